"""Find what would keep a finished document from being built, and what its result says wrongly of its pipe."""

import heapq
import math
from collections import Counter, defaultdict
from dataclasses import dataclass

from tests.dwelling.buildable import spaces
from tests.dwelling.buildable.geometry import ALLOWANCE_FT, name_point, spanning_tree_length, step
from tests.dwelling.buildable.pipework import STUB, VALVE, Pipework

RIDGE_REACH_FT = 3
SHORTEST_PIECE_FT = 0.5
ROUNDING_FT = 0.01
# "About 1.5 times the spanning tree" leaves room for one riser to reach a wall and come back.
TREE_FACTOR = 1.5
RISER_DETOUR_FT = 10
# Our own figure: enough for a riser of one story to a sidewall, and a short arm to it.
LONGEST_DEAD_END_FT = 15

IN_THE_OPEN = {
    spaces.FINISHED_ROOM: "exposed",
    spaces.DOORWAY: "doorway",
    spaces.OUTDOORS: "outside",
}


@dataclass(frozen=True)
class Fault:
    code: str
    detail: str

    def __str__(self):
        return f"{self.code}: {self.detail}"


class Survey:
    """Check one finished document. `can_stay_warm` says that no cold pipe is needed, even with `avoid_attic`."""

    def __init__(self, document, can_stay_warm=False):
        self.pipework = Pipework(document)
        self.building = self.pipework.building
        self.stretches = self.pipework.stretches(self.pipework.locate)
        self.avoids_attic = document["piping"].get("avoid_attic", False)
        self.is_loop = document["piping"].get("layout") == "loop"
        self.can_stay_warm = can_stay_warm

    def faults(self):
        faults = [*self.unfed_sprinklers(), *self.open_pipe(), *self.forbidden_pipe()]
        faults += [*self.bare_ridges(), *self.short_pieces()]
        if self.can_stay_warm or not self.avoids_attic:
            faults += [*self.pipe_in_exterior_walls(), *self.pipe_under_the_house()]
        if self.can_stay_warm and self.avoids_attic:
            faults += [*self.attic_pipe(), *self.cold_sidewalls()]
        if self.is_loop:
            faults += self.dead_ends()
        elif not any(sprinkler.is_sidewall for sprinkler in self.pipework.sprinklers.values()):
            faults += self.excess_pipe()
        return faults

    def stretches_in(self, *kinds):
        return [stretch for stretch in self.stretches if stretch.kind in kinds]

    def length_in(self, *kinds):
        return sum(stretch.length for stretch in self.stretches_in(*kinds))

    def unfed_sprinklers(self):
        fed = distances_from([VALVE], self.pipework.pipes)
        for name, sprinkler in self.pipework.sprinklers.items():
            if name not in fed:
                yield Fault("unfed", f"no pipe from the valve reaches {name} at {name_point(sprinkler.at)}")

    def open_pipe(self):
        for stretch in self.stretches_in(*IN_THE_OPEN):
            if stretch.length > ALLOWANCE_FT:
                yield Fault(IN_THE_OPEN[stretch.kind], str(stretch))

    def forbidden_pipe(self):
        for stretch in self.pipework.stretches(lambda _, point: ("box", self.building.no_pipe_room_at(point))):
            if stretch.room:
                yield Fault("no-pipe", str(stretch))

    def pipe_in_exterior_walls(self):
        """Find pipe that runs in an exterior wall. It may go through one, as it must from a garage."""
        for stretch in self.stretches_in(spaces.EXTERIOR_WALL):
            if stretch.length > spaces.THICKEST_WALL_FT + ALLOWANCE_FT:
                yield Fault("exterior-wall", str(stretch))

    def pipe_under_the_house(self):
        """Find pipe under a floor that has nothing drawn below it, and so may be a slab."""
        for stretch in self.stretches_in(spaces.GROUND):
            if stretch.length > 2 * ALLOWANCE_FT:
                yield Fault("under-floor", str(stretch))

    def attic_pipe(self):
        """Find pipe over a top ceiling. A riser may end at the ceiling's height, which counts as just above it."""
        for stretch in self.stretches_in(spaces.ATTIC, spaces.ATTIC_EDGE):
            if stretch.length > 2 * ALLOWANCE_FT:
                yield Fault("attic", str(stretch))

    def cold_sidewalls(self):
        for sprinkler in self.pipework.sprinklers.values():
            if sprinkler.is_sidewall:
                x, y, z = step(sprinkler.at, sprinkler.facing_deg, -ALLOWANCE_FT)
                behind = (x, y, min(z, sprinkler.room.ceiling_at(sprinkler.at) - 2 * ALLOWANCE_FT))
                if not self.building.is_warm_toward(behind, sprinkler.facing_deg + 180):
                    where = f"{sprinkler.name} at {name_point(sprinkler.at)} in {sprinkler.room.name}"
                    yield Fault("cold-sidewall", f"{where} is not on an interior wall")

    def bare_ridges(self):
        for room in self.building.rooms:
            heights = [sprinkler.at[2] for sprinkler in self.pipework.sprinklers.values() if sprinkler.room is room]
            below = room.top - max(heights, default=room.floor)
            if room.ridge and below > RIDGE_REACH_FT + ALLOWANCE_FT:
                yield Fault("ridge", f"{room.name} has no sprinkler in the {below:.1f} ft below its ridge")

    def short_pieces(self):
        """Find pieces under 6 in. A tube is one piece through its bends.

        A plumb step between two heights is as short as the house makes it, since pipe is drawn at its ceiling.
        """
        for pipe in self.pipework.pipes:
            piece = [pipe]
            for part in piece:
                bends = self.pipework.bends.intersection(part.names)
                piece += [other for other in self.pipework.pipes if other not in piece and bends & set(other.names)]
            length = sum(part.length for part in piece)
            is_a_step = math.dist(pipe.start[:2], pipe.end[:2]) < ROUNDING_FT
            if length < SHORTEST_PIECE_FT - ROUNDING_FT and not (is_a_step or self.pipework.is_stub(pipe)):
                yield Fault("short-piece", f"{length * 12:.1f} in., {pipe}")

    def excess_pipe(self):
        points = [self.pipework.valve, *(sprinkler.at for sprinkler in self.pipework.sprinklers.values())]
        tree, length = spanning_tree_length(points), self.pipework.length
        if length > TREE_FACTOR * tree + RISER_DETOUR_FT:
            yield Fault("too-long", f"{length:.0f} ft is {length / tree:.2f} times the spanning tree")

    def dead_ends(self):
        """Strip the branches, which leaves the loops and their feeds, and measure each branch back to those."""
        pipes = loops = self.pipework.pipes
        while tips := tips_of(loops):
            loops = [pipe for pipe in loops if not tips.intersection(pipe.names)]
        if not loops:
            yield Fault("no-loop", "the pipe is a tree")
            return
        distances = distances_from({name for pipe in loops for name in pipe.names}, pipes)
        for tip in sorted(tips_of(pipes) & distances.keys()):
            if distances[tip] > LONGEST_DEAD_END_FT:
                last = next(pipe for pipe in pipes if tip in pipe.names)
                yield Fault("dead-end", f"{distances[tip]:.0f} ft to {tip}, ending with {last}")

    def misreported_lengths(self, reported):
        """Compare a result's feet in each location with ours, allowing for each end of a stretch."""
        total = sum(reported.values())
        if abs(total - self.pipework.length) > ALLOWANCE_FT:
            yield Fault("locations", f"they add up to {total:.1f} ft, of {self.pipework.length:.1f} ft")
        for location, certain, possible in [
            ("attic", [spaces.ATTIC], [spaces.ATTIC_EDGE, STUB]),
            ("exposed", [spaces.FINISHED_ROOM, spaces.DOORWAY], [spaces.OUTDOORS]),
        ]:
            slack = 2 * ALLOWANCE_FT * (1 + len(self.stretches_in(*certain)))
            least, most = self.length_in(*certain), self.length_in(*certain, *possible)
            said = reported.get(location, 0)
            if not least - slack <= said <= most + slack:
                yield Fault("locations", f"{said:.1f} ft is called {location}, and we find {least:.1f} to {most:.1f}")


def tips_of(pipes):
    counts = Counter(name for pipe in pipes for name in pipe.names)
    return {name for name, count in counts.items() if count == 1 and name != VALVE}


def distances_from(starts, pipes):
    """Measure along the pipe to everything that it reaches, from the nearest start."""
    neighbors = defaultdict(list)
    for pipe in pipes:
        first, second = pipe.names
        neighbors[first].append((pipe.length, second))
        neighbors[second].append((pipe.length, first))
    distances = {}
    waiting = sorted((0, name) for name in starts)
    while waiting:
        distance, name = heapq.heappop(waiting)
        if name not in distances:
            distances[name] = distance
            for length, neighbor in neighbors[name]:
                heapq.heappush(waiting, (distance + length, neighbor))
    return distances
