"""Decide whether a room needs sprinklers, by the exceptions of P2904.1.1."""

from typing import NamedTuple

from resisize.core.figures import feet, square_feet
from resisize.core.sentences import say
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import HEATERS, OUTDOOR, UNOCCUPIED
from resisize.dwelling.house.rooms import Room


class Need(NamedTuple):
    """Say why a room needs sprinklers, or what must be known to say that it does not. With neither, it is excepted."""

    because: str = ""
    unknown: str = ""
    field: str = ""
    """The room's field that would settle what is unknown. Without one, only the authority can."""
    section: str = ""
    """Where the need comes from another part than the exceptions."""

    @property
    def excepted(self) -> bool:
        return not (self.because or self.unknown)


_EXCEPTED = Need()
_SIZE_UNKNOWN = Need(unknown="the room's width and length", field="width_ft")


def need_of(room: Room, edition: Edition) -> Need:
    """Return whether a room needs sprinklers, and why."""
    if room.type in OUTDOOR:
        return _outdoor_need(room, edition)
    if room.type == "similar_area":
        return Need(unknown="the authority's agreement that it is like a garage or porch")
    if room.type in UNOCCUPIED:
        return _unoccupied_need(room, edition)
    if room.type == "bathroom":
        return _need_by_area(room, edition.limits.bathroom_sqft)
    if room.type in ("closet", "pantry"):
        return _closet_need(room, edition)
    if room.type is None:
        return Need("no kind of room was given that could except it")
    return Need("no exception covers it")


def must_be_covered(room: Room, edition: Edition) -> bool:
    """Return whether a room's whole floor needs cover. An attic needs a sprinkler only over its appliance."""
    if room.type in UNOCCUPIED:
        return room.type == "attic" and room.is_habitable is True
    return not need_of(room, edition).excepted


def _outdoor_need(room: Room, edition: Edition) -> Need:
    if room.type == "garage" and edition.rules.garage_sprinklers:
        return Need("an attached garage needs them here", section=edition.cite_option("garage_sprinklers", "garages"))
    if room.type == "carport" and edition.rules.carport_sprinklers:
        if room.has_living_space_above is None:
            return Need(unknown="an answer on living space above it", field="living_space_above")
        if room.has_living_space_above:
            return Need("a carport under living space needs them here", section=edition.cite("garages"))
    return _EXCEPTED


def _unoccupied_need(room: Room, edition: Edition) -> Need:
    if room.type == "attic" and room.is_habitable:
        return Need("a habitable attic is living space")
    if room.has_fuel_fired_appliance:
        return Need("it holds a fuel-fired appliance, which needs one above it")
    if room.has_fuel_fired_appliance is None:
        return Need(unknown="an answer on fuel-fired appliances", field="fuel_fired_appliance")
    if room.type == "attic" and edition.rules.habitable_attic_sprinklers and room.is_habitable is None:
        return Need(unknown="an answer on whether it is habitable", field="habitable")
    return _EXCEPTED


def _need_by_area(room: Room, most_sqft: int) -> Need:
    if room.floor_sqft is None:
        return _SIZE_UNKNOWN
    if room.floor_sqft > most_sqft:
        area, most = square_feet(room.floor_sqft), square_feet(most_sqft)
        return Need(say("its {area} is over the {most} exception", area=area, most=most))
    return _EXCEPTED


def _closet_need(room: Room, edition: Edition) -> Need:
    if room.has_fuel_fired_appliance:
        return Need("it holds a fuel-fired appliance, so it is no clothes closet, linen closet or pantry")
    if room.has_gypsum_surfaces is False:
        return Need("the exception needs gypsum walls and ceiling")
    by_area = _need_by_area(room, edition.limits.closet_sqft)
    if not by_area.excepted:
        return by_area
    if room.narrow_side_ft is None:
        return _SIZE_UNKNOWN
    if room.narrow_side_ft > edition.limits.closet_narrow_ft:
        side, most = feet(room.narrow_side_ft), feet(edition.limits.closet_narrow_ft)
        return Need(say("its narrow side of {side} is over the {most} exception", side=side, most=most))
    if room.has_fuel_fired_appliance is None and _has_a_heater_or_a_flue(room):
        return Need(unknown="an answer on whether its heater is fuel-fired", field="fuel_fired_appliance")
    if room.has_gypsum_surfaces is None:
        return Need(unknown="an answer on gypsum walls and ceiling", field="gypsum_surfaces")
    return _EXCEPTED


def _has_a_heater_or_a_flue(room: Room) -> bool:
    kinds = {heat.type for heat in room.near.heat or ()} | {fixture.type for fixture in room.fixtures}
    return not kinds.isdisjoint((*HEATERS, "vent_connector"))
