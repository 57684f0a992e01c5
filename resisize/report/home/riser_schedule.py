"""Word the schedule of a drawn home's risers: what a fitter needs to stand each one up."""

from collections.abc import Sequence

from resisize.core.figures import counted, joined
from resisize.core.pipe import pipe_name
from resisize.dwelling.house.locations import WORDING, Location
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.report.blocks import Cell, Paragraph, Row, Section, Table
from resisize.report.display import Display
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.risers import End, Riser, Stand
from resisize.report.home.compass import way_to
from resisize.report.home.plan_notes import as_ranges, cut

_INSIDE_A_ROOM = {
    Location.CLOSET: "Stands in {}",
    Location.UNFINISHED: "Stands in {}",
    Location.AT_THE_VALVE: "At the valve, in {}",
    Location.EXPOSED: "EXPOSED in {}",
    Location.UNHEATED: "In or over {}, unheated",
    Location.CHASE: "In the chase in {}",
    Location.SOFFIT: "In the soffit in {}",
}
_LONGEST_NAME = 40
_HOW_TO_READ = (
    "A riser has the same tag on every plan that shows it. Its pipes are listed from the bottom up. Heights are to the "
    "center of the pipe, above the finished floor of the level that is named. Directions follow the north arrow."
)


def riser_schedule(risers: Sequence[Riser], plan: FloorPlan, show: Display) -> list[Section]:
    """List the risers, if there are any."""
    if not risers:
        return []
    total = sum(len(room.sprinklers) for level in plan.levels for room in level.rooms)
    rows: list[Row] = []
    for riser in risers:
        pipes = [f"{pipe_name(pipe.material, pipe.size_in)}, {tape(pipe.length_ft, show)}" for pipe in riser.pipes]
        places = [_place(stand, riser, plan.north_deg, show) for stand in riser.stands]
        ends = [_height(end, plan, show) for end in (riser.bottom, riser.top)]
        rows.append((Cell(riser.tag, strong=True), "\n".join(pipes), *ends, "\n".join(places), _feeds(riser, total)))
    headings = ("Tag", "Pipe", "Bottom", "Top", "Where it stands", "Feeds")
    return [Section("Riser schedule", [Table(headings, rows), Paragraph(_HOW_TO_READ)])]


def _height(end: End, plan: FloorPlan, show: Display) -> Cell:
    height = tape(end.above_floor_ft, show)
    if end.id in plan.bends:
        height += ", bent"
    return Cell(height, below=cut(end.place.level.name, _LONGEST_NAME))


def _place(stand: Stand, riser: Riser, north_deg: float | None, show: Display) -> str:
    """Say where a part of a riser stands, and how far that is from the walls."""
    place = _wall_or_room(stand)
    if len({other.story for other in riser.stands}) > 1:
        place = f"{cut(stand.room.level.name, _LONGEST_NAME)}: {place[0].lower()}{place[1:]}"
    room = cut(stand.room.room.name, _LONGEST_NAME)
    if not stand.measures:
        toward = way_to(riser.at_ft, stand.room.floor.centroid.coords[0], north_deg)
        return f"{place}, at the {toward} corner of {room}."
    distances = []
    for measure in stand.measures:
        toward = way_to(measure.wall_ft, measure.start_ft, north_deg)
        edge = "wall" if measure.is_to_a_wall else "edge"
        distances.append(f"{tape(measure.distance_ft, show)} from the {toward} {edge}")
    if stand.stretch.location in _INSIDE_A_ROOM and stand.stretch.rooms == [stand.room.room.name]:
        return f"{place}, {joined(distances)}."
    return f"{place}, {joined(distances)} of {room}."


def _wall_or_room(stand: Stand) -> str:
    location = stand.stretch.location
    names = [cut(name, _LONGEST_NAME) for name in stand.stretch.rooms]
    if location == Location.INTERIOR_WALL and stand.across:
        sides = [cut(own.room.name, _LONGEST_NAME) for own in (stand.room, stand.across)]
        return f"In the wall between {joined(sides)}"
    if location in _INSIDE_A_ROOM and names:
        return _INSIDE_A_ROOM[location].format(joined(names))
    place = WORDING[location].capitalize()
    if location == Location.EXTERIOR_WALL and names:
        return f"{place} of {joined(names)}"
    if location == Location.ATTIC and len(stand.measures) == 1:
        return f"On the attic side of a wall of {cut(stand.room.room.name, _LONGEST_NAME)}"
    return place


def _feeds(riser: Riser, total: int) -> str:
    if not riser.feeds:
        return "Part of a loop" if riser.is_in_a_loop else "No sprinkler"
    if len(riser.feeds) == total > 1:
        return f"All {counted(total, 'sprinkler')}"
    return as_ranges(riser.feeds)
