"""Read the sprinklers and pipe of a finished document, and cut the pipe into stretches by where it lies."""

import math
from dataclasses import dataclass
from itertools import groupby

from tests.dwelling.buildable.geometry import ALLOWANCE_FT, along_and_across, name_point, points_along
from tests.dwelling.buildable.spaces import FINISHED_ROOM, THICKEST_WALL_FT, Building, Room

VALVE = "valve"
BY_THE_VALVE = "by the valve"
DROP = "sprinkler's own drop"
STUB = "sidewall's own stub"

VALVE_REACH_FT = 3
SAMPLE_FT = 0.1


@dataclass(frozen=True)
class Sprinkler:
    name: str
    at: tuple
    room: Room
    listing: str
    is_sidewall: bool
    facing_deg: float


@dataclass(frozen=True)
class Pipe:
    names: tuple
    start: tuple
    end: tuple
    size_in: str

    @property
    def length(self):
        return math.dist(self.start, self.end)

    def __str__(self):
        return f"{self.names[0]}-{self.names[1]} {name_point(self.start)} to {name_point(self.end)}"


@dataclass(frozen=True)
class Stretch:
    pipe: Pipe
    kind: str
    room: Room | None
    start: tuple
    length: float

    def __str__(self):
        where = f"{self.kind}, {self.room.name}" if self.room else self.kind
        return f"{self.length:.1f} ft of {'-'.join(self.pipe.names)} from {name_point(self.start)} ({where})"


class Pipework:
    def __init__(self, document):
        piping = document["piping"]
        self.building = Building(document)
        self.sprinklers = {sprinkler.name: sprinkler for sprinkler in read_sprinklers(document, self.building)}
        self.bends = {joint["id"] for joint in piping.get("joints", []) if joint.get("bend")}
        self.valve = point_of(piping[VALVE])
        points = {joint["id"]: point_of(joint) for joint in piping.get("joints", [])}
        points |= {name: sprinkler.at for name, sprinkler in self.sprinklers.items()}
        points[VALVE] = self.valve
        self.pipes = [
            Pipe((pipe["from"], pipe["to"]), points[pipe["from"]], points[pipe["to"]], pipe["size_in"])
            for pipe in piping.get("pipes", [])
        ]

    @property
    def length(self):
        return sum(pipe.length for pipe in self.pipes)

    def sprinkler_ends(self, pipe):
        """Give each sprinkler that a pipe ends at, with the pipe's other end."""
        ends = zip(pipe.names, (pipe.end, pipe.start), strict=True)
        return [(self.sprinklers[name], other_end) for name, other_end in ends if name in self.sprinklers]

    def is_stub(self, pipe):
        """Say whether a pipe only goes straight back from a sidewall into its own wall."""
        for sprinkler, other_end in self.sprinkler_ends(pipe):
            along, across = along_and_across(other_end, sprinkler.at, sprinkler.facing_deg)
            is_square = math.hypot(across, other_end[2] - sprinkler.at[2]) <= ALLOWANCE_FT
            if sprinkler.is_sidewall and is_square and -THICKEST_WALL_FT <= along <= 0:
                return True
        return False

    def is_drop_in(self, pipe, room):
        """Say whether a pipe comes straight down to one of a room's sprinklers."""
        return any(
            sprinkler.room is room
            and other_end[2] > sprinkler.at[2]
            and math.dist(other_end[:2], sprinkler.at[:2]) <= ALLOWANCE_FT
            for sprinkler, other_end in self.sprinkler_ends(pipe)
        )

    def locate(self, pipe, point):
        """Give the kind of place that a point of a pipe is in, and the room if it has one."""
        if self.is_stub(pipe):
            return STUB, None
        place = self.building.locate(point)
        if place.kind == FINISHED_ROOM:
            if self.is_drop_in(pipe, place.room):
                return DROP, place.room
            # The valve excuses nothing in a room on another floor.
            is_near_valve = math.dist(point[:2], self.valve[:2]) <= VALVE_REACH_FT + ALLOWANCE_FT
            if is_near_valve and place.room.floor <= self.valve[2] <= place.room.top:
                return BY_THE_VALVE, place.room
        return place.kind, place.room

    def stretches(self, locate):
        """Cut every pipe wherever `locate(pipe, point)` gives another kind of place or another room."""
        stretches = []
        for pipe in self.pipes:
            points = points_along(pipe.start, pipe.end, SAMPLE_FT)
            for (kind, room), group in groupby(points, key=lambda point, pipe=pipe: locate(pipe, point)):
                inside = list(group)
                stretches.append(Stretch(pipe, kind, room, inside[0], pipe.length * len(inside) / len(points)))
        return stretches


def point_of(entry):
    return (entry["x_ft"], entry["y_ft"], entry["elevation_ft"])


def read_sprinklers(document, building):
    """Read the sprinklers. One with no elevation is on its ceiling, at its own place."""
    sidewalls = {listing["id"] for listing in document["listings"] if listing["orientation"] == "sidewall"}
    for room in building.rooms:
        for entry in room.entry.get("sprinklers", []):
            x, y = entry["x_ft"], entry["y_ft"]
            at = (x, y, entry.get("elevation_ft", room.ceiling_at((x, y))))
            listing = entry["listing"]
            yield Sprinkler(entry["id"], at, room, listing, listing in sidewalls, entry.get("facing_deg", 0))
