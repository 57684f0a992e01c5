"""Check that drawn pipe is hidden (P2904.3.1.1) and warm (P2904.2.3), from where each foot of it lies."""

import math
from typing import TYPE_CHECKING

from resisize.core.checks import Tally
from resisize.core.figures import feet, joined, position
from resisize.core.pipe import PLASTICS
from resisize.core.sentences import say
from resisize.dwelling.house.locations import COLD, WORDING, Location
from resisize.dwelling.house.resolve import House
from resisize.dwelling.rules.rule import HomeRule

if TYPE_CHECKING:
    from resisize.dwelling.house.stretches import Stretch

PIPE_ROUTE = "pipe_route"
_MOST_PLACES_SHOWN = 10
_AT_THE_VALVE_FT = 0.001


def _pipe_route(house: House, tally: Tally) -> None:
    if not house.piping.is_drawn:
        tally.does_not_apply()
        return
    tally.met()
    by_location: dict[Location, list[Stretch]] = {location: [] for location in Location}
    for stretch in house.piping.stretches:
        by_location[stretch.location].append(stretch)
    _exposed_pipe(house, by_location[Location.EXPOSED], tally)
    _plastic_in_unfinished_rooms(house, tally)
    _barred_pipe(house, tally)
    _attic_pipe(house, by_location[Location.ATTIC], tally)
    for location in COLD:
        _cold_pipe(by_location[location], tally)
    _cold_valve(house, tally)
    _pipe_between_two_flights(house, by_location[Location.FLOOR], tally)
    if house.piping.wants_a_loop and house.piping.pipework and not house.piping.pipework.has_a_loop:
        message = "A loop was asked for, and this pipe has none. It is judged as drawn. Close one where there is room."
        tally.warn("/piping/layout", message)
    for pointer, joint, why in house.piping.false_bends:
        tally.needs("a fitting in place of a bend", pointer, joint)
        tally.warn(
            pointer, f"The tube cannot be bent at {joint}: {why.removesuffix('.')}. It was counted as a fitting."
        )


def _exposed_pipe(house: House, exposed: list["Stretch"], tally: Tally) -> None:
    """Ask for another route for plastic in a finished room. Pipe that may show there is for the designer to declare."""
    piping = house.piping
    may_show = []
    for stretch in exposed:
        if _is_plastic(house, stretch) and piping.protection != "listed_exposed":
            what = "another route, a chase or a soffit for the plastic pipe that crosses a finished room"
            tally.needs(what, _pointer(stretch), stretch.rooms[0].name)
        else:
            may_show.append(stretch)
    if may_show:
        statement = say(
            "The {length} of pipe that crosses {rooms} is meant to show, and is metal or listed to be exposed there.",
            length=_length(may_show),
            rooms=_rooms(may_show),
        )
        tally.needs_declaration(statement)
    _point_out([stretch for stretch in exposed if stretch not in may_show], "crosses {rooms} in the open", tally)


def _plastic_in_unfinished_rooms(house: House, tally: Tally) -> None:
    """Ask for the cover of plastic in or over an unfinished room with sprinklers, which has no ceiling to hide it."""
    piping = house.piping
    if piping.protection == "listed_exposed":
        return
    names = []
    for stretch in piping.stretches:
        if _is_plastic(house, stretch) and stretch.location != Location.INTERIOR_WALL:
            names += [room.name for room in stretch.rooms if room.is_unfinished and room.sprinklers]
    for name in dict.fromkeys(names):
        tally.needs_declaration(
            f"{name} is unfinished and has sprinklers, so it gets a ceiling under its plastic pipe, and a box around "
            "any that is lower."
        )


def _barred_pipe(house: House, tally: Tally) -> None:
    barred = []
    for stretch in house.piping.stretches:
        if stretch.barred_in:
            tally.needs(
                "a route around each skylight and place that pipe must avoid", _pointer(stretch), stretch.barred_in.name
            )
            barred.append(stretch)
    _point_out(barred, "passes through a skylight or a place that it must avoid", tally)


def _attic_pipe(house: House, in_the_attic: list["Stretch"], tally: Tally) -> None:
    if not in_the_attic:
        return
    length = _length(in_the_attic)
    if house.piping.avoids_attic:
        what = say("another route for the {length} of pipe in the attic, or leave to put pipe there", length=length)
        tally.needs(what, _pointer(in_the_attic[0]))
        _point_out(in_the_attic, "is in the attic", tally)
        return
    statement = (
        "The {length} of pipe in the attic is kept from freezing. Where the attic can freeze, insulation goes over "
        "the pipe, and none between it and the heated room."
    )
    tally.needs_declaration(say(statement, length=length))
    for room in house.rooms:
        if room.is_unoccupied_attic and room.can_freeze is False:
            tally.needs_declaration(f"{room.name} itself cannot freeze: it is heated, or is insulated at its roof.")


def _cold_pipe(stretches: list["Stretch"], tally: Tally) -> None:
    if not stretches:
        return
    rooms = _rooms(stretches)
    statement = say(
        "The {length} of pipe {where}{rooms} is kept from freezing.",
        length=_length(stretches),
        where=WORDING[stretches[0].location],
        rooms=f", at {rooms}," if rooms else "",
    )
    tally.needs_declaration(statement)


def _cold_valve(house: House, tally: Tally) -> None:
    """Point out a service valve in the cold, since no route from there is warm."""
    if not house.piping.pipework:
        return
    valve_ft = house.piping.pipework.valve.position
    for stretch in house.piping.stretches:
        from_valve_ft = min(math.dist(valve_ft, stretch.start_ft), math.dist(valve_ft, stretch.end_ft))
        if stretch.location in COLD and from_valve_ft < _AT_THE_VALVE_FT:
            message = (
                f"The service valve is {WORDING[stretch.location]}, so all of the water passes through the cold. "
                "Bring the service in at a heated room if you can."
            )
            tally.warn("/piping/valve", message)
            return


def _pipe_between_two_flights(house: House, in_a_floor: list["Stretch"], tally: Tally) -> None:
    """Ask about pipe over a stair that is under another. The plan does not show how the upper flight slopes."""
    for stair in house.plan.stacked_stairs if house.plan else ():
        if any(stair in stretch.rooms for stretch in in_a_floor):
            tally.needs_declaration(f"The pipe over {stair.name} is above its ceiling, clear of the flight over it.")


def _point_out(stretches: list["Stretch"], fault: str, tally: Tally) -> None:
    """Mark the longest few of these stretches, each at its pipe. `fault` may name the `rooms`."""
    for stretch in sorted(stretches, key=lambda stretch: -stretch.length_ft)[:_MOST_PLACES_SHOWN]:
        x_ft, y_ft, _ = ((start + end) / 2 for start, end in zip(stretch.start_ft, stretch.end_ft, strict=True))
        message = say(
            "Around {place}, {length} of pipe " + fault + ". Reroute it.",
            place=position(x_ft, y_ft),
            length=_length([stretch]),
            rooms=_rooms([stretch]),
        )
        tally.warn(_pointer(stretch), message)


def _is_plastic(house: House, stretch: "Stretch") -> bool:
    return house.piping.pieces[_pointer(stretch)].material in PLASTICS


def _pointer(stretch: "Stretch") -> str:
    return f"/piping/pipes/{stretch.pipe}"


def _length(stretches: list["Stretch"]) -> str:
    """Word the length of these stretches, rounded up to a foot."""
    total_ft = math.fsum(stretch.length_ft for stretch in stretches)
    return feet(max(math.ceil(round(total_ft, 2)), 1))


def _rooms(stretches: list["Stretch"]) -> str:
    names = list(dict.fromkeys(room.name for stretch in stretches for room in stretch.rooms))
    return joined(names) if names else ""


RULES = (HomeRule(PIPE_ROUTE, "3.1.1", "Drawn pipe is hidden, and kept warm", _pipe_route),)
