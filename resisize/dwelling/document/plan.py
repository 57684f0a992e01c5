"""The levels of a drawn home, and what must agree between its rooms, sprinklers and pipes."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from resisize.core.errors import quoted
from resisize.core.fields import Line, Quantity
from resisize.core.input import Input, Located, Path, unknown_name
from resisize.core.units import FEET
from resisize.dwelling.document.piping import VALVE_ID, DrawnPipe, Piping
from resisize.dwelling.document.room import Height, Room


class Level(Input):
    name: Line = Field(title="Level")
    elevation_ft: Height = Field(title="Its floor", description="Above the point where the pressure was measured.")
    ceiling_height_ft: Annotated[float, Quantity(FEET, above=0, most=200)] = Field(title="Ceiling height")


def level_of(room: Room, levels: list[Level]) -> Level | None:
    """The level that a room names. Where there is only one, it need not."""
    if room.level is None:
        return levels[0] if len(levels) == 1 else None
    return next((level for level in levels if level.name == room.level), None)


def stands_on(room: Room, levels: list[Level]) -> Level | None:
    """Return the level that a room is drawn on or names. A room that is only listed may be on any."""
    if room.outline_ft or room.level:
        return level_of(room, levels)
    return None


def plan_faults(levels: list[Level], rooms: list[Room], piping: Piping) -> Iterator[Located]:
    """What keeps the plan from being read at all. Its geometry is checked when it is sized."""
    names = [level.name for level in levels]
    for index, name in enumerate(names):
        if name in names[:index]:
            yield ("levels", index, "name"), f"{quoted(name)} is the name of an earlier level too. Give each its own."
    for index, room in enumerate(rooms):
        if room.level is not None or room.outline_ft or room.fixtures or piping.pipes or levels:
            yield from _room_faults(room, ("rooms", index), levels, piping)
        elif any(sprinkler.x_ft is not None for sprinkler in room.sprinklers):
            yield ("rooms", index, "outline_ft"), "A sprinkler is placed in this room. Draw the room's outline too."
    yield from _pipe_faults(rooms, piping)


def _room_faults(room: Room, at: Path, levels: list[Level], piping: Piping) -> Iterator[Located]:
    if (room.outline_ft or room.level) and not level_of(room, levels):
        if not levels:
            yield ("levels",), "A drawn room stands on a level. Give each level's name, elevation and ceiling height."
        elif room.level is None:
            yield (*at, "level"), "The plan has more than one level. Name the one that this room is on."
        else:
            yield (*at, "level"), unknown_name("level named", room.level, [level.name for level in levels])
    is_placed = [sprinkler.x_ft is not None for sprinkler in room.sprinklers]
    if not room.outline_ft:
        if room.fixtures or any(is_placed) or (room.sprinklers and piping.pipes):
            yield (
                (*at, "outline_ft"),
                f"{room.name} has a fixture, sprinkler or pipe on the plan. Draw its outline too.",
            )
        return
    for index, sprinkler in enumerate(room.sprinklers):
        if not is_placed[index]:
            yield (*at, "sprinklers", index, "x_ft"), f"{room.name} is drawn, so give each sprinkler its x_ft and y_ft."
        elif sprinkler.count > 1:
            yield (*at, "sprinklers", index, "count"), "On a plan, one entry is one sprinkler. Give each its own."


def _pipe_faults(rooms: list[Room], piping: Piping) -> Iterator[Located]:
    named: list[tuple[Path, str]] = [
        (("rooms", room_index, "sprinklers", index, "id"), sprinkler.id)
        for room_index, room in enumerate(rooms)
        for index, sprinkler in enumerate(room.sprinklers)
        if sprinkler.id
    ]
    named += [(("piping", "joints", index, "id"), joint.id) for index, joint in enumerate(piping.joints)]
    ids = {VALVE_ID: None}
    for at, name in named:
        if name in ids:
            yield at, f"{quoted(name)} is the id of the valve, or of another sprinkler or joint. Give each its own."
        ids[name] = None
    for index, pipe in enumerate(piping.pipes or ()):
        for key, end in (("from", pipe.from_), ("to", pipe.to)):
            if end not in ids:
                yield (
                    ("piping", "pipes", index, key),
                    unknown_name("joint or sprinkler with the id", end, list(ids)[:200]),
                )
        if pipe.from_ == pipe.to:
            yield ("piping", "pipes", index, "to"), "This pipe ends where it starts. Give it two different ends."


def unsized_pipes(piping: Piping) -> Iterator[Located]:
    """The drawn pipes that have no material or size, of their own or from the piping."""
    for key in ("material", "size_in"):
        for index, pipe in enumerate(piping.pipes or ()):
            if not (getattr(pipe, key) or getattr(piping, key)):
                yield ("piping", "pipes", index, key), DrawnPipe.missing(key, "here, or for all the piping")[1]
                break
