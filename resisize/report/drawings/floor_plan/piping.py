"""Share a plan's pipe out among its stories, by where each pipe lies."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from resisize.dwelling.document import VALVE_ID
from resisize.dwelling.house.geometry.outlines import TOUCH_FT
from resisize.dwelling.house.locations import Location
from resisize.dwelling.house.pipes import PipeKind
from resisize.dwelling.result.plan_models import XY, XYZ, FloorPlan, PlanHead, PlanPipe
from resisize.report.drawings.floor_plan.risers import UPRIGHT_FT, Riser, is_drop, is_upright, risers_of
from resisize.report.drawings.floor_plan.stories import LevelRoom, Place, Places, Story

# Where along a pipe its place is looked up. The middle is first, and settles a tie.
_SHARES = (0.5, 0.3, 0.7, 0.1, 0.9)
_LONGEST_STUB_FT = 0.75
_WALLS = (Location.INTERIOR_WALL, Location.EXTERIOR_WALL)


@dataclass(frozen=True)
class Run:
    """Hold a pipe that is a line on the plan."""

    pipe: PlanPipe
    place: Place
    is_stub: bool
    """It only goes through the face of a wall to a sidewall."""

    @property
    def kind(self) -> PipeKind:
        return PipeKind(self.pipe.material, self.pipe.size_in)

    @property
    def is_sloped(self) -> bool:
        return abs(self.pipe.start_ft[2] - self.pipe.end_ft[2]) >= UPRIGHT_FT

    @property
    def is_in_a_wall(self) -> bool:
        in_walls_ft = sum(stretch.length_ft for stretch in self.pipe.stretches if stretch.location in _WALLS)
        return in_walls_ft > self.pipe.length_ft * 0.6

    @property
    def heights_ft(self) -> list[float]:
        """Return the heights of its ends above the floor, the lower first, if it is in a wall or under a ceiling.

        Any other run lies over its ceiling, and needs none.
        """
        own = self.place.room
        middle = np.mean([self.pipe.start_ft, self.pipe.end_ft], axis=0).tolist()
        is_under = middle[2] < own.level.elevation_ft + own.ceiling_at(middle) - 2 * TOUCH_FT
        if not (is_under or self.is_in_a_wall):
            return []
        return sorted(end[2] - self.place.level.elevation_ft for end in (self.pipe.start_ft, self.pipe.end_ft))


class Head(NamedTuple):
    """Hold a sprinkler with its room, and the place where it is piped."""

    head: PlanHead
    room: LevelRoom
    place: Place


@dataclass
class StoryPiping:
    """Hold the sprinklers and the pipe that one story shows."""

    story: Story
    is_mixed: bool
    """The home has pipe of more than one material."""
    sprinklers: list[Head] = field(default_factory=list)
    elsewhere: list[Head] = field(default_factory=list)
    """The sprinklers in this story's stairs and tall rooms that are drawn and piped on another story."""
    runs: list[Run] = field(default_factory=list)
    risers: list[Riser] = field(default_factory=list)
    drops: dict[str, PlanPipe] = field(default_factory=dict)
    """By the sprinkler's id."""
    bends: list[XY] = field(default_factory=list)
    continuations: list[tuple[XY, Story]] = field(default_factory=list)
    """Where a run goes on in another story's drawing, with no riser between them."""
    valve_ft: XYZ | None = None

    @property
    def usual_pipe(self) -> PipeKind | None:
        """Return the kind of pipe that most of the runs are. The notes name it, so a short run need not."""
        kinds = Counter(run.kind for run in self.runs)
        return kinds.most_common(1)[0][0] if kinds else None


def piping_by_story(plan: FloorPlan, stories: Sequence[Story]) -> list[StoryPiping]:
    """Return what each story shows. A run is where most of it lies, and a riser on each story that it passes."""
    places = Places(stories)
    is_mixed = len({pipe.material for pipe in plan.pipes}) > 1
    piping = {story: StoryPiping(story, is_mixed) for story in stories}
    heads = _place_sprinklers(piping, places)
    met = defaultdict[str, list[Place]](list, {name: [head.place] for name, head in heads.items()})
    if plan.valve_ft:
        met[VALVE_ID].append(places.at(plan.valve_ft))
        piping[met[VALVE_ID][0].story].valve_ft = plan.valve_ft

    sidewalls = {name for name, head in heads.items() if head.head.orientation == "sidewall"}
    pendents = set(heads) - sidewalls
    uprights = []
    for pipe in plan.pipes:
        if is_drop(pipe, pendents):
            bottom, top = (pipe.start, pipe.end) if pipe.start_ft[2] < pipe.end_ft[2] else (pipe.end, pipe.start)
            piping[heads[bottom].place.story].drops[bottom] = pipe
            met[top].append(heads[bottom].place)
        elif is_upright(pipe):
            uprights.append(pipe)
        else:
            place = _place_of(pipe, heads, places)
            is_stub = pipe.length_ft <= _LONGEST_STUB_FT and not sidewalls.isdisjoint((pipe.start, pipe.end))
            piping[place.story].runs.append(Run(pipe, place, is_stub))
            met[pipe.start].append(place)
            met[pipe.end].append(place)

    for riser in risers_of(plan, uprights, stories, places, met):
        for story in riser.stories:
            piping[story].risers.append(riser)
    _mark_joints(plan, piping, met, on_risers={name for pipe in uprights for name in (pipe.start, pipe.end)})
    return list(piping.values())


def risers_in(pipings: Sequence[StoryPiping]) -> list[Riser]:
    """Return each riser once, in the order of the tags."""
    risers = {riser for piping in pipings for riser in piping.risers}
    return sorted(risers, key=lambda riser: (len(riser.tag), riser.tag))


def _place_sprinklers(piping: dict[Story, StoryPiping], places: Places) -> dict[str, Head]:
    heads = {}
    for story in piping:
        for own in story.rooms:
            for sprinkler in own.room.sprinklers:
                head = Head(sprinkler, own, places.in_room(own, sprinkler.at_ft[2]))
                heads[sprinkler.id] = head
                piping[head.place.story].sprinklers.append(head)
                if head.place.story is not story:
                    piping[story].elsewhere.append(head)
    return heads


def _place_of(pipe: PlanPipe, heads: dict[str, Head], places: Places) -> Place:
    """Return the place of most of a run. One that ends at a sprinkler stays on that sprinkler's story."""
    start, end = np.array([pipe.start_ft, pipe.end_ft])
    along = [places.at(tuple(start + share * (end - start))) for share in _SHARES]
    at_sprinklers = [heads[name].place for name in (pipe.end, pipe.start) if name in heads]
    if at_sprinklers:
        allowed = {place.story for place in at_sprinklers}
        along = [place for place in along if place.story in allowed] or at_sprinklers
    ((story, _),) = Counter(place.story for place in along).most_common(1)
    return next(place for place in along if place.story is story)


def _mark_joints(
    plan: FloorPlan, piping: dict[Story, StoryPiping], met: dict[str, list[Place]], on_risers: set[str]
) -> None:
    """Note the bends, and the joints where pipe goes from one drawing to another. A riser's are in its schedule."""
    points = {name: at for pipe in plan.pipes for name, at in ((pipe.start, pipe.start_ft), (pipe.end, pipe.end_ft))}
    bends = set(plan.bends)
    for name, at_ft in points.items():
        if name in on_risers:
            continue
        stories = list(dict.fromkeys(place.story for place in met[name]))
        for story in stories:
            if name in bends:
                piping[story].bends.append(at_ft[:2])
            piping[story].continuations += [(at_ft[:2], other) for other in stories if other is not story]
