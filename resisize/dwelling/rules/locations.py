"""Check that each room has sprinklers, or an exception (P2904.1.1)."""

from math import dist, hypot
from typing import TYPE_CHECKING

from resisize.core.checks import Tally
from resisize.core.figures import feet, joined, sides, square_feet
from resisize.core.sentences import say
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import UNOCCUPIED
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.needs import Need, need_of
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.rules.rule import HomeRule

if TYPE_CHECKING:
    from resisize.dwelling.house.plan import Plan

ABOVE_WITHIN_FT = 3
"""Ours: a sprinkler this near an appliance, on the plan, is above it."""


def _required_locations(house: Interior, tally: Tally) -> None:
    tally.met()
    edition, plan = house.edition, house.plan
    for compartment in house.compartments:
        _ask_about_joined_small_rooms(compartment, ("bathroom",), edition.limits.bathroom_sqft, tally)
        _ask_about_joined_small_rooms(compartment, ("closet", "pantry"), edition.limits.closet_sqft, tally)
    for room in house.rooms:
        if plan and room.is_drawn:
            _drawn_room(room, plan, edition, tally)
        elif not room.sprinklers:
            _without_sprinklers(room, need_of(room, edition), tally)


def _ask_about_joined_small_rooms(
    compartment: list[Room], kinds: tuple[str, ...], most_sqft: int, tally: Tally
) -> None:
    """Ask about small rooms that are open to each other, since two halves of one bathroom are not two bathrooms."""
    bare_by_name = {room.name.casefold(): room for room in compartment if room.type in kinds and not room.sprinklers}
    bare = list(bare_by_name.values())
    for room in bare:
        together = [room]
        for name in room.open_to_names or ():
            other = bare_by_name.get(name.casefold())
            if other and other is not room:
                together.append(other)
        together += [other for other in room.open_rooms if other in bare and other not in room.wholly_open_rooms]
        if room.open_rooms != room.wholly_open_rooms:
            # Both of its rooms know a drawn opening. In one order, they make one sentence.
            together.sort(key=lambda member: member.index)
        if len(together) > 1 and sum(member.floor_sqft or 0 for member in together) > most_sqft:
            names = joined([member.name for member in together])
            tally.needs_declaration(f"The authority accepts {names}, which are open to each other, as separate rooms.")


def _without_sprinklers(room: Room, need: Need, tally: Tally) -> None:
    if need.because:
        way_on = "Add one."
        if room.type is None:
            way_on = "If it is a garage, a small bath or the like, give its kind. Otherwise add one."
        message = f"{room.name} has no sprinkler, and " + need.because + f". {way_on}"
        tally.broken(f"{room.pointer}/sprinklers", message, need.section)
    elif need.unknown:
        if need.field:
            tally.needs(need.unknown, f"{room.pointer}/{need.field}", room.name)
        else:
            tally.needs_declaration(f"The authority accepts {room.name} as an area like a garage or porch.")
        message = f"{room.name} has no sprinkler, and its exception was not checked. It needs {need.unknown}."
        tally.warn(room.pointer, message)
    else:
        _ask_about_a_doubtful_area(room, tally)


def _ask_about_a_doubtful_area(room: Room, tally: Tally) -> None:
    """Ask about an exception that rests on an area under half of what the sides enclose, as a slipped decimal would."""
    if room.type not in ("bathroom", "closet", "pantry") or not (room.stated_sqft and room.width_ft and room.length_ft):
        return
    if 2 * room.stated_sqft < room.width_ft * room.length_ft:
        statement = say(
            "{room} spans {sides}, and has only {area} of floor.",
            room=room.name,
            sides=sides(room.width_ft, room.length_ft),
            area=square_feet(room.stated_sqft),
        )
        tally.needs_declaration(statement)


def _drawn_room(room: Room, plan: "Plan", edition: Edition, tally: Tally) -> None:
    if room.sprinklers:
        _is_over_the_appliance(room, tally)
    elif room in plan.covered_through_an_opening:
        _covered_from_next_door(room, need_of(room, edition), tally)
    else:
        _without_sprinklers(room, need_of(room, edition), tally)
        _exception_fits_the_plan(room, plan, edition, tally)


def _is_over_the_appliance(room: Room, tally: Tally) -> None:
    """Check that an attic or a crawl space has a sprinkler above each fuel-fired appliance (exception 1)."""
    if room.type not in UNOCCUPIED or room.has_fuel_fired_appliance is False:
        return
    if room.has_fuel_fired_appliance and not room.heaters:
        tally.needs("the place of its fuel-fired appliance", f"{room.pointer}/fixtures", room.name)
    points = [(sprinkler.spot.x_ft, sprinkler.spot.y_ft) for sprinkler in room.sprinklers]
    for heater in room.heaters:
        nearest_ft = min(dist(point, (heater.x_ft, heater.y_ft)) for point in points)
        if nearest_ft <= hypot(heater.width_ft, heater.length_ft) / 2 + ABOVE_WITHIN_FT:
            continue
        if room.has_fuel_fired_appliance:
            message = "The nearest sprinkler in {room} is {distance} from its appliance. Put one above it."
            tally.broken(f"{room.pointer}/sprinklers", say(message, room=room.name, distance=feet(nearest_ft, 1)))
        else:
            tally.needs("an answer on fuel-fired appliances", f"{room.pointer}/fuel_fired_appliance", room.name)


def _covered_from_next_door(room: Room, need: Need, tally: Tally) -> None:
    """Ask what shows that a neighbor's sprinkler suits a room with none of its own."""
    if need.excepted:
        return
    if room.ceiling.slope_in_12 or not room.is_heated:
        what = "a sprinkler of its own, to suit its ceiling, its heat or its cold"
        tally.needs(what, f"{room.pointer}/sprinklers", room.name)
    if room.ceiling.slope_in_12 is None:
        tally.needs("the ceiling's slope", f"{room.pointer}/ceiling_slope_in_12", room.name)
    if room.ceiling.has_beams is None:
        tally.needs("an answer on beams", f"{room.pointer}/ceiling_beams", room.name)
    if room.can_freeze is None:
        tally.needs("an answer on freezing", f"{room.pointer}/freezing", room.name)


def _exception_fits_the_plan(room: Room, plan: "Plan", edition: Edition, tally: Tally) -> None:
    """Ask about a room that goes without sprinklers on an answer that the plan contradicts."""
    if room.type == "carport" and edition.rules.carport_sprinklers and room.has_living_space_above is False:
        above = [other.name for other in plan.living_space_over(room)]
        if above:
            what = f"an answer on living space above it that fits the plan, which has {joined(above)} there"
            tally.needs(what, f"{room.pointer}/living_space_above", room.name)
    elif room.type in ("unheated_entry", "garage") and plan.is_inside_the_house(room):
        what = "another kind of room, or a sprinkler: on the plan it has no outside wall for a door"
        tally.needs(what, f"{room.pointer}/type", room.name)


RULES = (
    HomeRule("required_locations", "1.1", "Each room entered has sprinklers, or an exception", _required_locations),
)
