"""Hold the levels of a drawn home, and check that its rooms, sprinklers and pipes agree."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import Field

from resisize.core.errors import quoted
from resisize.core.fields import Choice, Line, Quantity, Text
from resisize.core.input import Input, Located, Path, unknown_name
from resisize.core.units import FEET
from resisize.dwelling.document.piping import VALVE_ID, DrawnPipe, Piping
from resisize.dwelling.document.room import Direction, Height, LintelDepth, PlanPoint, Room

MOST_IDS_TO_SUGGEST_FROM = 200
MOST_OUTER_WALLS = 20
MOST_OUTER_CORNERS = 200
_MOST_TO_CHECK = 1000
# Two points that are nearer than an inch give no direction.
_SHORTEST_LINE_FT = 1 / 12
OPENING_TYPES = Choice({"door": "Door", "opening": "Opening", "window": "Window"})
OuterWall = Annotated[list[PlanPoint], Field(min_length=3, max_length=MOST_OUTER_CORNERS)]


class Level(Input):
    name: Line = Field(title="Level")
    elevation_ft: Height = Field(title="Its floor", description="Above the point where the pressure was measured.")
    ceiling_height_ft: Annotated[float, Quantity(FEET, above=0, most=200)] = Field(title="Ceiling height")
    joists_deg: Direction | None = Field(
        None, title="Direction of the joists over it", description="Counterclockwise from x."
    )
    listing: Line | None = Field(
        None, title="Sprinkler model for this level", description="The id of the listing that `design` uses here."
    )
    outer_walls_ft: list[OuterWall] = Field(
        [],
        title="Outer walls",
        description="For each building, its inside corners as [x, y]. Floor there that is in no room is asked about.",
        max_length=MOST_OUTER_WALLS,
    )
    to_check: list[Annotated[str, Text(500)]] = Field(
        [],
        title="Still to check",
        description="Doubts from reading the builder's plans. The design is open until each is settled and taken out.",
        max_length=_MOST_TO_CHECK,
    )


class Opening(Input):
    """A door, an opening or a window, as a stretch of one wall."""

    level: Line | None = Field(None, title="Level", description="The name of one of the plan's levels.")
    type: Annotated[str, OPENING_TYPES] = Field(title="Kind of opening")
    from_ft: PlanPoint = Field(title="One end", description="As [x, y], on either face of the wall or inside it.")
    to_ft: PlanPoint = Field(title="Other end")
    lintel_depth_in: LintelDepth | None = Field(
        None,
        title="Lintel depth",
        description="Solid wall from its top to the ceiling; 0 if none. A door has 8 in. or more, unless you say so.",
    )


def level_of(entry: Room | Opening, levels: list[Level]) -> Level | None:
    """Return the level that a room or an opening names. Where there is only one level, it need not name it."""
    if entry.level is None and len(levels) == 1:
        return levels[0]
    return level_named(entry.level, levels)


def level_named(name: str | None, levels: list[Level]) -> Level | None:
    """Return the level that has this name, if one has."""
    for level in levels:
        if level.name == name:
            return level
    return None


def stands_on(room: Room, levels: list[Level]) -> Level | None:
    """Return the level that a room is drawn on or names. A room that is only listed may be on any."""
    if room.outline_ft or room.level:
        return level_of(room, levels)
    return None


def plan_faults(levels: list[Level], rooms: list[Room], openings: list[Opening], piping: Piping) -> Iterator[Located]:
    """Yield what keeps the plan from being read at all. Its geometry is checked when it is sized."""
    names = [level.name for level in levels]
    for index, name in enumerate(names):
        if name in names[:index]:
            yield ("levels", index, "name"), f"{quoted(name)} is the name of an earlier level too. Give each its own."
    for index, room in enumerate(rooms):
        path = ("rooms", index)
        yield from room_faults(room, path, levels)
        if not room.outline_ft:
            yield from _missing_outline_faults(room, path, levels, piping)
    if openings and not any(room.outline_ft for room in rooms):
        yield ("openings",), "A door, opening or window is in the wall of a drawn room. Draw the rooms too."
    else:
        yield from opening_faults(openings, levels)
    yield from pipe_faults(rooms, piping)


def opening_faults(openings: list[Opening], levels: list[Level]) -> Iterator[Located]:
    """Yield a fault for each opening that has no length, or whose level cannot be found."""
    for index, opening in enumerate(openings):
        noun = OPENING_TYPES.labels[opening.type].lower()
        if levels and not level_of(opening, levels):
            yield ("openings", index, "level"), _no_such_level(opening.level, noun, levels)
        if _has_no_length([opening.from_ft, opening.to_ft]):
            yield ("openings", index, "to_ft"), f"This {noun} ends where it starts. Give its two ends along the wall."


def _has_no_length(ends: Sequence[Sequence[float]]) -> bool:
    return math.dist(ends[0], ends[1]) < _SHORTEST_LINE_FT


def _no_such_level(name: str | None, noun: str, levels: list[Level]) -> str:
    if name is None:
        return f"The plan has more than one level. Name the one that this {noun} is on."
    return unknown_name("level named", name, [level.name for level in levels])


def room_faults(room: Room, path: Path, levels: list[Level]) -> Iterator[Located]:
    """Yield what keeps one room from standing on its level, and its sprinklers from having places in its outline."""
    yield from _level_faults(room, path, levels)
    yield from _stair_faults(room, path, levels)
    yield from _ridge_faults(room, path)
    if room.outline_ft:
        yield from _drawn_sprinkler_faults(room, path)


def _level_faults(room: Room, path: Path, levels: list[Level]) -> Iterator[Located]:
    """Yield a fault if a room is drawn or names a level, and its level cannot be found."""
    needs_a_level = room.outline_ft or room.level
    if not needs_a_level or level_of(room, levels):
        return
    if not levels:
        yield ("levels",), "A drawn room stands on a level. Give each level's name, elevation and ceiling height."
    else:
        yield (*path, "level"), _no_such_level(room.level, "room", levels)


def _stair_faults(room: Room, path: Path, levels: list[Level]) -> Iterator[Located]:
    """Yield a fault if a stair does not join its own level to another."""
    if room.stair_to is None:
        return
    own, other = stands_on(room, levels), level_named(room.stair_to, levels)
    if other is None:
        yield (*path, "stair_to"), unknown_name("level named", room.stair_to, [level.name for level in levels])
    elif other is own:
        yield (*path, "stair_to"), f"{room.name} is on {other.name} already. Name the level at its other end."
    elif not (room.outline_ft or room.level):
        yield (*path, "level"), f"{room.name} is a stair to {other.name}. Name the level that it starts from."


def _ridge_faults(room: Room, path: Path) -> Iterator[Located]:
    """Yield a fault if a ridge is no line, or has no room to be in."""
    if room.ridge_ft is None:
        return
    if _has_no_length(room.ridge_ft):
        yield (*path, "ridge_ft"), f"The ridge of {room.name} ends where it starts. Give two points along it."
    elif not room.outline_ft:
        yield (*path, "outline_ft"), f"{room.name} has a ridge on the plan. Draw its outline too."


def _drawn_sprinkler_faults(room: Room, path: Path) -> Iterator[Located]:
    """Yield a fault for each entry of a drawn room that is not one sprinkler at one place."""
    for index, sprinkler in enumerate(room.sprinklers):
        sprinkler_path = (*path, "sprinklers", index)
        if sprinkler.x_ft is None:
            yield (*sprinkler_path, "x_ft"), f"{room.name} is drawn, so give each sprinkler its x_ft and y_ft."
        elif sprinkler.count > 1:
            yield (*sprinkler_path, "count"), "On a plan, one entry is one sprinkler. Give each its own."


def _missing_outline_faults(room: Room, path: Path, levels: list[Level], piping: Piping) -> Iterator[Located]:
    """Yield a fault if a room that is not drawn has something on the plan."""
    has_placed_sprinkler = any(sprinkler.x_ft is not None for sprinkler in room.sprinklers)
    needs_drawn_pipe = room.sprinklers and piping.pipes
    if not (room.fixtures or has_placed_sprinkler or needs_drawn_pipe):
        return
    if levels or piping.pipes or room.fixtures or room.level is not None:
        message = f"{room.name} has a fixture, sprinkler or pipe on the plan. Draw its outline too."
    else:
        message = "A sprinkler is placed in this room. Draw the room's outline too."
    yield (*path, "outline_ft"), message


def pipe_faults(rooms: list[Room], piping: Piping) -> Iterator[Located]:
    """Yield a fault for each id that is used twice, and for each pipe that does not join two different points."""
    # This is a set that keeps its order, so that the same ids are always suggested.
    known_ids = {VALVE_ID: None}
    for path, point_id in _point_ids(rooms, piping):
        if point_id in known_ids:
            message = f"{quoted(point_id)} is the id of the valve, or of another sprinkler or joint. Give each its own."
            yield path, message
        known_ids[point_id] = None
    for index, pipe in enumerate(piping.pipes or ()):
        for key, end in (("from", pipe.from_), ("to", pipe.to)):
            if end not in known_ids:
                suggestions = list(known_ids)[:MOST_IDS_TO_SUGGEST_FROM]
                yield ("piping", "pipes", index, key), unknown_name("joint or sprinkler with the id", end, suggestions)
        if pipe.from_ == pipe.to:
            yield ("piping", "pipes", index, "to"), "This pipe ends where it starts. Give it two different ends."


def _point_ids(rooms: list[Room], piping: Piping) -> Iterator[tuple[Path, str]]:
    """Yield the id of each sprinkler that has one and of each joint, with its place in the document."""
    for room_index, room in enumerate(rooms):
        for index, sprinkler in enumerate(room.sprinklers):
            if sprinkler.id:
                yield ("rooms", room_index, "sprinklers", index, "id"), sprinkler.id
    for index, joint in enumerate(piping.joints):
        yield ("piping", "joints", index, "id"), joint.id


def unsized_pipes(piping: Piping) -> Iterator[Located]:
    """Yield a fault for the first drawn pipe with no material and the first with no size, unless the piping has one."""
    for key in ("material", "size_in"):
        if getattr(piping, key):
            continue
        for index, pipe in enumerate(piping.pipes or ()):
            if not getattr(pipe, key):
                _, message = DrawnPipe.missing(key, "here, or for all the piping")
                yield ("piping", "pipes", index, key), message
                break
