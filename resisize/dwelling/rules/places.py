"""Check what only a plan can show: where each sprinkler stands, how far apart they are, and that pipe reaches them."""

from math import dist, hypot
from typing import TYPE_CHECKING

from resisize.core.checks import Tally
from resisize.core.figures import feet, figure, position, square_feet
from resisize.core.sentences import say
from resisize.dwelling.document.listing import LEAST_FROM_WALL_FT
from resisize.dwelling.document.room import HEAT_SOURCES, LIGHTS
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.rules.rule import HomeRule

if TYPE_CHECKING:
    from resisize.dwelling.house.plan import Plan

# Ours: no residential sprinkler is listed to hang lower under its ceiling.
_LOWEST_HUNG_FT = 1.0
_IN_A_WALL_FT = 0.35
_SLACK_FT = 1e-4
_ROUNDING_FT = 0.05
_OUTSIDE_ITS_ROOM = "{thing} is at {place}, outside that room. Move it in, or to its own room's list."


def _sprinkler_places(house: Interior, tally: Tally) -> None:
    tally.does_not_apply()
    plan = house.plan
    if not plan:
        return
    for room in plan.rooms:
        _fixtures_are_inside(room, plan, tally)
        _is_as_large_as_typed(room, plan, tally)
    for first_room, second_room in plan.open_but_apart():
        message = (
            f"{first_room.name} and {second_room.name} are open to each other, but share no wall on the plan. They "
            "flow as one room and keep their spacing, but neither is covered from the other."
        )
        tally.warn(f"{first_room.pointer}/outline_ft", message)
    for space in plan.spaces:
        for sprinkler in plan.sprinklers_in(space):
            tally.met()
            _is_in_its_place(sprinkler, plan, tally)
            _is_at_its_ceiling(sprinkler, plan, tally)
            for other in plan.sprinklers_beyond(sprinkler.room):
                if other.room.index < sprinkler.room.index:
                    _are_far_enough_apart(sprinkler, other, dist(sprinkler.position_ft, other.position_ft), tally)
        for first, second, distance_ft in plan.close_pairs(space):
            _are_far_enough_apart(second, first, distance_ft, tally)


def _fixtures_are_inside(room: Room, plan: "Plan", tally: Tally) -> None:
    for index, fixture in enumerate(room.fixtures):
        allowed_ft = _ROUNDING_FT
        if fixture.type in HEAT_SOURCES.labels and fixture.type not in LIGHTS:
            # A fireplace or a register may be set into the wall.
            allowed_ft = _IN_A_WALL_FT
        if plan.feet_outside(fixture, room) > allowed_ft + max(fixture.width_ft, fixture.length_ft) / 2:
            place = position(fixture.x_ft, fixture.y_ft, 2)
            message = say(_OUTSIDE_ITS_ROOM, thing=f"A fixture of {room.name}", place=place)
            tally.broken(f"{room.pointer}/fixtures/{index}", message)


def _is_as_large_as_typed(room: Room, plan: "Plan", tally: Tally) -> None:
    pointer = f"{room.pointer}/outline_ft"
    # A room's sides are typed along its ceiling.
    along_the_ceiling = hypot(12, room.ceiling.slope_in_12 or 0) / 12
    typed_sides_ft = sorted((side_ft for side_ft in (room.width_ft, room.length_ft) if side_ft), reverse=True)
    if typed_sides_ft:
        for typed_ft, drawn_ft in zip(typed_sides_ft, reversed(plan.sides_of(room)), strict=False):
            if typed_ft > drawn_ft * along_the_ceiling + _ROUNDING_FT:
                what = say("an outline as large as the {side} side that was typed", side=feet(typed_ft))
                tally.needs(what, pointer, room.name)
    if room.stated_sqft and room.stated_sqft > plan.floor_of(room).area * along_the_ceiling + 1:
        what = say("an outline as large as the {area} that was typed", area=square_feet(room.stated_sqft))
        tally.needs(what, pointer, room.name)


def _is_in_its_place(sprinkler: Sprinkler, plan: "Plan", tally: Tally) -> None:
    spot = sprinkler.spot
    if sprinkler.orientation is None:
        what = "to know whether it is a pendent or a sidewall"
        tally.needs(what, f"{sprinkler.pointer}/orientation", sprinkler.room.name)
    if plan.is_in_a_chase(sprinkler):
        tally.broken(sprinkler.pointer, f"{sprinkler.name} is inside a chase. Move it out into the room.")
        return
    if not plan.is_in_its_room(sprinkler):
        message = say(_OUTSIDE_ITS_ROOM, thing=sprinkler.name, place=position(spot.x_ft, spot.y_ft, 2))
        tally.broken(sprinkler.pointer, message)
        return
    if spot.sidewall and not plan.has_a_wall_behind(sprinkler):
        message = f"{sprinkler.name} is a sidewall with no wall behind it. Move it to a wall, facing away."
        if plan.hangs_in_a_hole(sprinkler):
            message = (
                f"{sprinkler.name} is a sidewall with no wall behind it, in a door, an opening or a window. "
                "Move it along the wall, or give a lintel deep enough to hold it."
            )
        tally.broken(sprinkler.pointer, message)
        return
    wall_ft = plan.wall_distance_ft(sprinkler)
    if wall_ft < LEAST_FROM_WALL_FT - _SLACK_FT:
        message = (
            f"{sprinkler.name} is {figure(wall_ft * 12, 1)} in. from a wall. "
            f"Move it to {figure(LEAST_FROM_WALL_FT * 12)} in. or more."
        )
        tally.broken(sprinkler.pointer, message)


def _is_at_its_ceiling(sprinkler: Sprinkler, plan: "Plan", tally: Tally) -> None:
    room, ceiling = sprinkler.room, sprinkler.room.ceiling
    x_ft, y_ft, _ = sprinkler.position_ft
    below_ft = room.ceiling_at(x_ft, y_ft) - sprinkler.elevation_ft
    # Under a soffit, that is its ceiling.
    soffits_in = [box.depth_in or 0 for box in room.boxes_at(x_ft, y_ft).values() if box.type != "beam"]
    below_ft -= min(max(soffits_in, default=0) / 12, max(below_ft, 0))
    unknown_fall_ft = 0 if ceiling.has_known_shape else plan.ceiling_fall_ft(room)
    deepest_in = _deepest_allowed_in(sprinkler)
    if below_ft < -_LOWEST_HUNG_FT:
        tally.needs("a height that is no more than its ceiling's", f"{sprinkler.pointer}/elevation_ft", room.name)
    elif not ceiling.has_beams and (below_ft - unknown_fall_ft) * 12 > deepest_in + 0.01:
        what = f"a height within the {figure(deepest_in)} in. of the ceiling that its listing allows"
        tally.needs(what, f"{sprinkler.pointer}/elevation_ft", room.name)
    elif ceiling.slope_in_12 and ceiling.own_height_ft is None:
        tally.needs("the highest point of a sloped ceiling", f"{room.pointer}/ceiling_height_ft", room.name)
    elif below_ft > _LOWEST_HUNG_FT + (ceiling.beam_depth_in or 0) / 12:
        statement = "{sprinkler} is at the ceiling, though {below} below its highest point."
        tally.needs_declaration(say(statement, sprinkler=sprinkler.name, below=feet(below_ft, 1)))


def _deepest_allowed_in(sprinkler: Sprinkler) -> float:
    """Return how far below its ceiling a sprinkler may hang. A range with no lower end allows only the usual foot."""
    usual_in = _LOWEST_HUNG_FT * 12
    if not (sprinkler.listing and sprinkler.row):
        return usual_in
    _, listed_in = sprinkler.listing.deflector_range_in(sprinkler.row)
    return min(listed_in, max(usual_in, sprinkler.row.max_deflector_in or 0))


def _are_far_enough_apart(sprinkler: Sprinkler, other: Sprinkler, distance_ft: float, tally: Tally) -> None:
    least_ft = max(sprinkler.least_spacing_ft, other.least_spacing_ft)
    if distance_ft < least_ft - _SLACK_FT:
        message = say(
            "{sprinkler} is {distance} from {other}, and one would wet the other. Move them at least {least} apart.",
            sprinkler=sprinkler.name,
            distance=feet(distance_ft, 2),
            other=other.id,
            least=feet(least_ft),
        )
        tally.broken(sprinkler.pointer, message)


def _pipe_reaches(house: House, tally: Tally) -> None:
    if not house.piping.is_drawn:
        tally.does_not_apply()
        return
    for sprinkler in house.unreached_sprinklers:
        tally.broken(
            sprinkler.pointer, f"{sprinkler.name} has no pipe from the valve. Draw one, or let it be designed."
        )
    tally.met()


SPRINKLER_PLACES = HomeRule(
    "sprinkler_places", "2", "Drawn sprinklers keep their distance from walls and from each other", _sprinkler_places
)
RULES: tuple[HomeRule[House], ...] = (
    SPRINKLER_PLACES,
    HomeRule("pipe_reaches", "3", "The drawn pipe reaches every sprinkler", _pipe_reaches, essential=True),
)
