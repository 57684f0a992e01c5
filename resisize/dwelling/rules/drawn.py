"""What only a plan can show: where each sprinkler stands, how far apart they are, and whether pipe reaches them."""

from math import dist, hypot
from typing import TYPE_CHECKING

from resisize.core.checks import Tally
from resisize.core.figures import figure
from resisize.dwelling.document.room import HEAT_SOURCES, LIGHTS
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.sizing.flow import RoomFlow

if TYPE_CHECKING:
    from resisize.dwelling.house.geometry.spaces import Space
    from resisize.dwelling.house.plan import Drawing

# Ours: no residential sprinkler is listed to hang lower under its ceiling.
_LOWEST_HUNG_FT = 1.0
_IN_A_WALL_FT = 0.35
_SLACK_FT = 1e-4
_ROUNDING_FT = 0.05


def _places(job: Job, tally: Tally) -> None:
    tally.does_not_apply()
    if not (drawing := job.demand.drawing):
        return
    for index in drawing.keys:
        _room_as_drawn(job.demand.rooms[index], drawing, tally)
    for pair in drawing.open_but_apart():
        first, second = (job.demand.rooms[index] for index in pair)
        message = (
            f"{first.room.name} and {second.room.name} are open to each other, but share no wall on the plan. They "
            "flow as one room and keep their spacing, but neither is covered from the other."
        )
        tally.warn(f"{first.pointer}/outline_ft", message)
    heads = {head.pointer: head for head in job.demand.heads}
    for space in drawing.spaces:
        in_space = [heads[placed.pointer] for placed in drawing.sprinklers_in(space)]
        for head in in_space:
            tally.met()
            _in_its_place(head, space, drawing, tally)
            _at_its_ceiling(head, drawing, tally)
            _apart_across_levels(head, heads, drawing, tally)
        _apart(in_space, space, drawing, tally)


def _room_as_drawn(flow: RoomFlow, drawing: "Drawing", tally: Tally) -> None:
    room = flow.room
    for index, fixture in enumerate(room.fixtures):
        # A fireplace or a register may be set into the wall.
        in_the_wall_ft = _IN_A_WALL_FT if fixture.type in HEAT_SOURCES.labels and fixture.type not in LIGHTS else 0.05
        if drawing.feet_outside(fixture, flow.index) > in_the_wall_ft + max(fixture.width_ft, fixture.length_ft) / 2:
            place = f"x = {figure(fixture.x_ft, 2)} ft, y = {figure(fixture.y_ft, 2)} ft"
            message = (
                f"A fixture of {room.name} is at {place}, outside that room. Move it in, or to its own room's list."
            )
            tally.broken(f"{flow.pointer}/fixtures/{index}", message)
    _as_large_as_typed(flow, drawing, tally)


def _as_large_as_typed(flow: RoomFlow, drawing: "Drawing", tally: Tally) -> None:
    room = flow.room
    typed_sides = sorted(filter(None, (room.width_ft, room.length_ft)), reverse=True)
    if not (typed_sides or room.area_sqft):
        return
    # As slow to import as the drawing itself.
    from resisize.dwelling.house.geometry.directions import sides_ft

    # A room's sides are typed along its ceiling.
    floor, along_the_ceiling = drawing.floor_of(flow.index), hypot(12, room.ceiling_slope_in_12 or 0) / 12
    for typed_ft, drawn_ft in zip(typed_sides, reversed(sides_ft(floor)), strict=False):
        if typed_ft > drawn_ft * along_the_ceiling + _ROUNDING_FT:
            what = f"an outline as large as the {figure(typed_ft)} ft side that was typed"
            tally.needs(what, f"{flow.pointer}/outline_ft", room.name)
    if room.area_sqft and room.area_sqft > floor.area * along_the_ceiling + 1:
        what = f"an outline as large as the {figure(room.area_sqft)} sq ft that was typed"
        tally.needs(what, f"{flow.pointer}/outline_ft", room.name)


def _in_its_place(head: Head, space: "Space", drawing: "Drawing", tally: Tally) -> None:
    # As slow to import as the drawing itself.
    from resisize.dwelling.house.geometry.coverage import is_in_its_room
    from resisize.dwelling.house.geometry.distances import LEAST_FROM_WALL_FT, hangs_on_a_wall, nearest_wall

    placed = drawing.sprinklers[head.pointer]
    spot = placed.spot
    if head.orientation is None:
        tally.needs("to know whether it is a pendent or a sidewall", f"{head.pointer}/orientation", head.room.name)
    if not is_in_its_room(space, spot):
        place = f"x = {figure(spot.x_ft, 2)} ft, y = {figure(spot.y_ft, 2)} ft"
        tally.broken(
            head.pointer, f"{head.name} is at {place}, outside that room. Move it in, or to its own room's list."
        )
    elif spot.sidewall and (not hangs_on_a_wall(space, spot) or drawing.hangs_in_an_opening(placed)):
        tally.broken(head.pointer, f"{head.name} is a sidewall with no wall behind it. Move it to a wall, facing away.")
    elif (wall := nearest_wall(space, spot)) and wall.distance_ft < LEAST_FROM_WALL_FT - _SLACK_FT:
        inches, least = figure(wall.distance_ft * 12, 1), figure(LEAST_FROM_WALL_FT * 12)
        tally.broken(head.pointer, f"{head.name} is {inches} in. from a wall. Move it to {least} in. or more.")


def _at_its_ceiling(head: Head, drawing: "Drawing", tally: Tally) -> None:
    room, home = head.room, drawing.home
    below_ft = home.ceiling_ft(room) - home.height_of(head.entered, room)
    deepest_in = _LOWEST_HUNG_FT * 12
    if head.listing and head.row:
        deepest_in = min(head.listing.deflector_range_in(head.row)[1], max(deepest_in, head.row.max_deflector_in or 0))
    fall_ft = drawing.ceiling_fall_ft(drawing.sprinklers[head.pointer].room_index)
    if below_ft < -_LOWEST_HUNG_FT:
        tally.needs("a height that is no more than its ceiling's", f"{head.pointer}/elevation_ft", room.name)
    elif not room.has_beams and (below_ft - fall_ft) * 12 > deepest_in + 0.01:
        what = f"a height within the {figure(deepest_in)} in. of the ceiling that its listing allows"
        tally.needs(what, f"{head.pointer}/elevation_ft", room.name)
    elif room.ceiling_slope_in_12 and room.ceiling_height_ft is None:
        tally.needs("the highest point of a sloped ceiling", f"{head.room_pointer}/ceiling_height_ft", room.name)
    elif below_ft > _LOWEST_HUNG_FT + (room.beam_depth_in or 0) / 12:
        tally.needs_declaration(
            f"{head.name} is at the ceiling, though {figure(below_ft, 1)} ft below its highest point."
        )


def _apart(heads: list[Head], space: "Space", drawing: "Drawing", tally: Tally) -> None:
    if len(heads) < 2:
        return
    from resisize.dwelling.house.geometry.distances import pairs_in_sight

    spots = [drawing.sprinklers[head.pointer].spot for head in heads]
    for pair in pairs_in_sight(space, spots, max(head.least_spacing_ft for head in heads)):
        _far_enough(heads[pair.second], heads[pair.first], pair.distance_ft, drawing, tally)


def _apart_across_levels(head: Head, heads: dict[str, Head], drawing: "Drawing", tally: Tally) -> None:
    placed = drawing.sprinklers[head.pointer]
    for other in drawing.sprinklers_beyond(placed.room_index):
        if other.room_index < placed.room_index:
            _far_enough(head, heads[other.pointer], dist(placed.position_ft, other.position_ft), drawing, tally)


def _far_enough(head: Head, other: Head, distance_ft: float, drawing: "Drawing", tally: Tally) -> None:
    least_ft = max(head.least_spacing_ft, other.least_spacing_ft)
    if distance_ft < least_ft - _SLACK_FT:
        message = (
            f"{head.name} is {figure(distance_ft, 2)} ft from {drawing.sprinklers[other.pointer].id}, and one would "
            f"wet the other. Move them at least {figure(least_ft)} ft apart."
        )
        tally.broken(head.pointer, message)


def _reached(job: Job, tally: Tally) -> None:
    drawing = job.demand.drawing
    if not (drawing and job.home.piping.pipes and (pipework := drawing.as_drawn)):
        return tally.does_not_apply()
    unreached = set(pipework.unreached())
    for head in job.demand.heads:
        if drawing.sprinklers[head.pointer].id in unreached:
            tally.broken(head.pointer, f"{head.name} has no pipe from the valve. Draw one, or let it be designed.")
    return tally.met()


RULES = (
    HomeRule("sprinkler_places", "2", "Drawn sprinklers keep their distance from walls and from each other", _places),
    HomeRule("pipe_reaches", "3", "The drawn pipe reaches every sprinkler", _reached, essential=True),
)
