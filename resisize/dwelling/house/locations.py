"""Name the kinds of place where pipe can lie."""

from enum import StrEnum


class Location(StrEnum):
    """A kind of place where pipe lies."""

    FLOOR = "floor"
    INTERIOR_WALL = "interior wall"
    CHASE = "chase"
    SOFFIT = "soffit"
    UNFINISHED = "unfinished space"
    CLOSET = "closet or utility room"
    AT_THE_VALVE = "at the valve"
    DROP = "sprinkler drop"
    ATTIC = "attic"
    EXTERIOR_WALL = "exterior wall"
    COLD_FLOOR = "cold floor"
    UNHEATED = "unheated space"
    OUTSIDE = "outside"
    EXPOSED = "exposed"


COLD = (Location.EXTERIOR_WALL, Location.COLD_FLOOR, Location.UNHEATED, Location.OUTSIDE)
"""Besides the attic."""
WORDING = {
    Location.FLOOR: "between a ceiling and the floor above",
    Location.INTERIOR_WALL: "in an interior wall",
    Location.CHASE: "in a chase",
    Location.SOFFIT: "in a soffit",
    Location.UNFINISHED: "in an unfinished space",
    Location.CLOSET: "in a closet or utility room",
    Location.AT_THE_VALVE: "at the valve",
    Location.DROP: "in drops to sprinklers",
    Location.ATTIC: "in the attic",
    Location.EXTERIOR_WALL: "in an exterior wall",
    Location.COLD_FLOOR: "under a floor with no heated room below",
    Location.UNHEATED: "in or over an unheated space",
    Location.OUTSIDE: "outside the house as drawn",
    Location.EXPOSED: "exposed in a finished room",
}
"""Each follows a length of pipe, as in "12 ft in the attic"."""
