"""Which rooms need sprinklers (2904.1.1)."""

from typing import NamedTuple

from resisize.core.figures import figure
from resisize.dwelling.flow import Demand, area_sqft
from resisize.dwelling.room import Room
from resisize.dwelling.rules.tally import Rule, Tally

BATHROOM_SQFT, CLOSET_SQFT, CLOSET_NARROW_FT = 55, 24, 3
UNOCCUPIED = ("attic", "crawl_space", "concealed_space")
_OUTDOOR = ("garage", "carport", "porch", "unheated_entry")


class Need(NamedTuple):
    """Why a room needs sprinklers, or what must be known to say that it does not. Neither: it is excepted."""

    because: str = ""
    unknown: str = ""


def need_of(room: Room) -> Need:
    """Whether a room needs sprinklers, by the exceptions of 2904.1.1."""
    if room.type in _OUTDOOR:
        return Need()
    if room.type == "similar_area":
        return Need(unknown="the authority's word that it is like a garage or porch")
    if room.type in UNOCCUPIED:
        if room.fuel_fired_appliance is None:
            return Need(unknown="an answer on fuel-fired appliances")
        return Need("it holds a fuel-fired appliance, which needs one above it" if room.fuel_fired_appliance else "")
    if room.type == "bathroom":
        return _by_area(room, BATHROOM_SQFT)
    if room.type in ("closet", "pantry"):
        return _closet_need(room)
    return Need("no exception covers it" if room.type else "no kind of room was given that could except it")


def _by_area(room: Room, most_sqft: int) -> Need:
    if room.width_ft is None or room.length_ft is None:
        return Need(unknown="the room's width and length")
    area = area_sqft(room.width_ft, room.length_ft)
    return Need(f"its {figure(area)} sq ft is over the {most_sqft} sq ft exception" if area > most_sqft else "")


def _closet_need(room: Room) -> Need:
    if room.fuel_fired_appliance:
        return Need("it holds a fuel-fired appliance, so it is no clothes closet, linen closet or pantry")
    if room.gypsum_surfaces is False:
        return Need("the exception needs gypsum walls and ceiling")
    if any(by_area := _by_area(room, CLOSET_SQFT)):
        return by_area
    if (narrow := min(room.width_ft or 0, room.length_ft or 0)) > CLOSET_NARROW_FT:
        return Need(f"its narrow side of {figure(narrow)} ft is over the {CLOSET_NARROW_FT} ft exception")
    return Need(unknown="" if room.gypsum_surfaces else "an answer on gypsum walls and ceiling")


def _judge(demand: Demand, tally: Tally) -> None:
    for flow in demand.rooms:
        room = flow.room
        because, unknown = ("", "") if flow.heads else need_of(room)
        if because:
            tally.broken(f"{flow.pointer}/sprinklers", f"{room.name} has no sprinkler, and {because}. Add one.")
        elif unknown:
            tally.unchecked(unknown, room.name)
            tally.warn(
                flow.pointer, f"{room.name} has no sprinkler, and its exception was not checked. It needs {unknown}."
            )
        else:
            tally.met()


RULES = (Rule("required_locations", "2904.1.1", "Each room entered has sprinklers, or an exception", _judge),)
