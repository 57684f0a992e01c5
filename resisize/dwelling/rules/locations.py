"""Which rooms need sprinklers (P2904.1.1)."""

from itertools import pairwise
from math import hypot
from typing import TYPE_CHECKING, NamedTuple

from resisize.core.checks import Tally
from resisize.core.figures import figure, joined
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import HEATERS, OUTDOOR, UNOCCUPIED, Room
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.sizing.flow import RoomFlow

if TYPE_CHECKING:
    from resisize.dwelling.house.plan import Drawing

ABOVE_WITHIN_FT = 3
"""Ours: a sprinkler this near an appliance, on the plan, is above it."""


class Need(NamedTuple):
    """Why a room needs sprinklers, or what must be known to say that it does not. Neither: it is excepted."""

    because: str = ""
    unknown: str = ""
    field: str = ""
    """The room's field that would settle what is unknown. Without one, only the authority can."""
    section: str = ""
    """Where the need comes from another part than the exceptions."""

    @property
    def excepted(self) -> bool:
        return not (self.because or self.unknown)


def need_of(room: Room, edition: Edition) -> Need:
    """Whether a room needs sprinklers, by the exceptions of P2904.1.1."""
    if room.type in OUTDOOR:
        return _outdoor_need(room, edition)
    if room.type == "similar_area":
        return Need(unknown="the authority's agreement that it is like a garage or porch")
    if room.type in UNOCCUPIED:
        return _unoccupied_need(room, edition)
    if room.type == "bathroom":
        return _by_area(room, edition.limits.bathroom_sqft)
    if room.type in ("closet", "pantry"):
        return _closet_need(room, edition)
    return Need("no exception covers it" if room.type else "no kind of room was given that could except it")


def must_be_covered(room: Room, edition: Edition) -> bool:
    """Whether its whole floor needs cover. An attic needs a sprinkler only over its appliance."""
    if room.type in UNOCCUPIED:
        return room.type == "attic" and room.habitable is True
    return not need_of(room, edition).excepted


def _outdoor_need(room: Room, edition: Edition) -> Need:
    if room.type == "garage" and edition.rules.garage_sprinklers:
        return Need("an attached garage needs them here", section=edition.cite_option("garage_sprinklers", "garages"))
    if room.type == "carport" and edition.rules.carport_sprinklers:
        if room.living_space_above is None:
            return Need(unknown="an answer on living space above it", field="living_space_above")
        if room.living_space_above:
            return Need("a carport under living space needs them here", section=edition.cite("garages"))
    return Need()


def _unoccupied_need(room: Room, edition: Edition) -> Need:
    if room.type == "attic" and room.habitable:
        return Need("a habitable attic is living space")
    if room.has_fuel_fired_appliance:
        return Need("it holds a fuel-fired appliance, which needs one above it")
    if room.has_fuel_fired_appliance is None:
        return Need(unknown="an answer on fuel-fired appliances", field="fuel_fired_appliance")
    if room.type == "attic" and edition.rules.habitable_attic_sprinklers and room.habitable is None:
        return Need(unknown="an answer on whether it is habitable", field="habitable")
    return Need()


def _by_area(room: Room, most_sqft: int) -> Need:
    if (area := room.floor_sqft) is None:
        return Need(unknown="the room's width and length", field="width_ft")
    return Need(f"its {figure(area)} sq ft is over the {most_sqft} sq ft exception" if area > most_sqft else "")


def _narrow_side_ft(room: Room) -> float | None:
    """As typed, or of the narrowest band that holds its outline, whichever is more."""
    sides = [min(room.width_ft, room.length_ft)] if room.width_ft and room.length_ft else []
    if corners := room.outline_ft:
        bands = []
        for (x, y), (next_x, next_y) in pairwise([*corners, corners[0]]):
            if edge_ft := hypot(next_x - x, next_y - y):
                offsets = [((next_x - x) * at_y - (next_y - y) * at_x) / edge_ft for at_x, at_y in corners]
                bands.append(round(max(offsets) - min(offsets), 4))
        sides.append(min(bands, default=0))
    return max(sides, default=None)


def _closet_need(room: Room, edition: Edition) -> Need:
    if room.has_fuel_fired_appliance:
        return Need("it holds a fuel-fired appliance, so it is no clothes closet, linen closet or pantry")
    if room.gypsum_surfaces is False:
        return Need("the exception needs gypsum walls and ceiling")
    if not (by_area := _by_area(room, edition.limits.closet_sqft)).excepted:
        return by_area
    if (narrow := _narrow_side_ft(room)) is None:
        return Need(unknown="the room's width and length", field="width_ft")
    if narrow > (most := edition.limits.closet_narrow_ft):
        return Need(f"its narrow side of {figure(narrow)} ft is over the {figure(most)} ft exception")
    heat = {source.type for source in room.heat_sources or ()} | {fixture.type for fixture in room.fixtures}
    if room.has_fuel_fired_appliance is None and heat & {*HEATERS, "vent_connector"}:
        return Need(unknown="an answer on whether its heater is fuel-fired", field="fuel_fired_appliance")
    if room.gypsum_surfaces is None:
        return Need(unknown="an answer on gypsum walls and ceiling", field="gypsum_surfaces")
    return Need()


def _area_is_in_doubt(room: Room) -> bool:
    """Whether its exception rests on an area under half of what its sides enclose, as a slipped decimal would."""
    by_area = room.type in ("bathroom", "closet", "pantry")
    return by_area and bool(room.area_sqft) and 2 * (room.area_sqft or 0) < (room.width_ft or 0) * (room.length_ft or 0)


def _without_sprinklers(flow: RoomFlow, need: Need, tally: Tally) -> None:
    name = flow.room.name
    if need.because and flow.room.type is None:
        message = (
            f"{name} has no sprinkler, and {need.because}. If it is a garage, a small bath or the like, give its "
            "kind. Otherwise add one."
        )
        tally.broken(f"{flow.pointer}/sprinklers", message)
    elif need.because:
        tally.broken(
            f"{flow.pointer}/sprinklers", f"{name} has no sprinkler, and {need.because}. Add one.", need.section
        )
    elif need.excepted and _area_is_in_doubt(flow.room):
        sides = f"{figure(flow.room.width_ft or 0)} x {figure(flow.room.length_ft or 0)} ft"
        tally.needs_declaration(
            f"{name} spans {sides}, and has only {figure(flow.room.area_sqft or 0)} sq ft of floor."
        )
    elif need.unknown:
        if need.field:
            tally.needs(need.unknown, f"{flow.pointer}/{need.field}", name)
        else:
            tally.needs_declaration(f"The authority accepts {name} as an area like a garage or porch.")
        tally.warn(
            flow.pointer, f"{name} has no sprinkler, and its exception was not checked. It needs {need.unknown}."
        )


def dry_floor_of(flow: RoomFlow, job: Job) -> str | None:
    """For a drawn room that is not covered: how much of its floor is dry, and where."""
    assert job.demand.drawing, "only a drawn room has a dry floor"
    if (dry := job.demand.drawing.dry[flow.index]).covered:
        return None
    x_ft, y_ft = (figure(value, 1) for value in dry.patches[0].point_ft)
    where = f"{'most of it ' if dry.patches[1:] else ''}around x = {x_ft} ft, y = {y_ft} ft"
    return f"{figure(dry.area_sqft, 1)} sq ft of floor that no sprinkler covers, {where}"


def _covered_from_next_door(flow: RoomFlow, need: Need, tally: Tally) -> None:
    """Ask what shows that a neighbor's sprinkler suits a room with none of its own."""
    room = flow.room
    if need.excepted:
        return
    if room.ceiling_slope_in_12 or room.freezing or not room.is_living_space:
        what = "a sprinkler of its own, to suit its ceiling, its heat or its cold"
        tally.needs(what, f"{flow.pointer}/sprinklers", room.name)
    answers = (
        (room.ceiling_slope_in_12, "the ceiling's slope", "ceiling_slope_in_12"),
        (room.has_beams, "an answer on beams", "ceiling_beams"),
        (room.freezing, "an answer on freezing", "freezing"),
    )
    for answer, what, field in answers:
        if answer is None:
            tally.needs(what, f"{flow.pointer}/{field}", room.name)


def _over_the_appliance(flow: RoomFlow, tally: Tally) -> None:
    """In a drawn attic or crawl space (exception 1)."""
    room = flow.room
    if not (room.outline_ft and room.type in UNOCCUPIED) or room.has_fuel_fired_appliance is False:
        return
    if room.has_fuel_fired_appliance and not room.heaters:
        tally.needs("the place of its fuel-fired appliance", f"{flow.pointer}/fixtures", room.name)
    for heater in room.heaters:
        spots = ((head.entered.x_ft or 0, head.entered.y_ft or 0) for head in flow.heads)
        nearest_ft = min(hypot(x_ft - heater.x_ft, y_ft - heater.y_ft) for x_ft, y_ft in spots)
        if nearest_ft <= hypot(heater.width_ft, heater.length_ft) / 2 + ABOVE_WITHIN_FT:
            continue
        if room.has_fuel_fired_appliance:
            away = f"{figure(nearest_ft, 1)} ft from its appliance"
            message = f"The nearest sprinkler in {room.name} is {away}. Put one above it."
            tally.broken(f"{flow.pointer}/sprinklers", message)
        else:
            tally.needs("an answer on fuel-fired appliances", f"{flow.pointer}/fuel_fired_appliance", room.name)


def _exception_fits_the_plan(flow: RoomFlow, drawing: "Drawing", edition: Edition, tally: Tally) -> None:
    """Ask about a room that goes without sprinklers on an answer that the plan contradicts."""
    room = flow.room
    if room.type == "carport" and edition.rules.carport_sprinklers and room.living_space_above is False:
        if above := drawing.living_space_over(flow.index):
            what = f"an answer on living space above it that fits the plan, which has {joined(above)} there"
            tally.needs(what, f"{flow.pointer}/living_space_above", room.name)
    elif room.type in ("unheated_entry", "garage") and drawing.is_inside_the_house(flow.index):
        what = "another kind of room, or a sprinkler: on the plan it has no outside wall for a door"
        tally.needs(what, f"{flow.pointer}/type", room.name)


def _small_rooms_together(compartment: list[RoomFlow], edition: Edition, tally: Tally) -> None:
    """Two halves of one bathroom are not two bathrooms."""
    limits = edition.limits
    for kinds, most_sqft in ((("bathroom",), limits.bathroom_sqft), (("closet", "pantry"), limits.closet_sqft)):
        bare = {
            flow.room.name.casefold(): flow.room for flow in compartment if not flow.heads and flow.room.type in kinds
        }
        for room in bare.values():
            others = [
                bare[key] for name in room.open_to or () if (key := name.casefold()) in bare and bare[key] is not room
            ]
            if others and sum(it.floor_sqft or 0 for it in (room, *others)) > most_sqft:
                names = joined([it.name for it in (room, *others)])
                tally.needs_declaration(
                    f"The authority accepts {names}, which are open to each other, as separate rooms."
                )


def _judge(job: Job, tally: Tally) -> None:
    tally.met()
    for compartment in job.demand.compartments:
        if compartment[1:]:
            _small_rooms_together(compartment, job.edition, tally)
    drawing = job.demand.drawing
    for flow in job.demand.rooms:
        if flow.heads:
            _over_the_appliance(flow, tally)
        elif drawing and flow.index in drawing.covered_through_an_opening:
            _covered_from_next_door(flow, need_of(flow.room, job.edition), tally)
        else:
            _without_sprinklers(flow, need_of(flow.room, job.edition), tally)
            if drawing and flow.room.outline_ft:
                _exception_fits_the_plan(flow, drawing, job.edition, tally)


RULES = (HomeRule("required_locations", "1.1", "Each room entered has sprinklers, or an exception", _judge),)
