"""The sloped and beamed ceilings that a listing's flat-ceiling flows also serve (P2904.4.1.1, from 2021)."""

from decimal import Decimal

from resisize.core.figures import figure
from resisize.dwelling.document.edition import CeilingLimits
from resisize.dwelling.document.room import Room

UNDER_A_BEAM_IN = 1, 2
"""How far a deflector hangs below its beam."""


def is_steep(room: Room, limits: CeilingLimits) -> bool:
    """Whether the ceiling slopes more than one that counts as level."""
    return (room.ceiling_slope_in_12 or 0) > limits.level_slope_in_12


def hangs_under_beams(room: Room, orientation: str | None, limits: CeilingLimits) -> bool:
    """Whether the allowance is for pendents under the beams. The other, on a slope, is a sprinkler in each pocket."""
    suits = orientation == "pendent" and room.beam_depth_in is not None and room.beam_depth_in <= limits.beam_depth_in
    return bool(room.has_beams) and (suits or not is_steep(room, limits))


def why_flat_flows_do_not_serve(
    room: Room, orientation: str | None, compartment_sqft: Decimal, limits: CeilingLimits
) -> str | None:
    """What is stated that rules them out, to follow "since". None if nothing is; what is unstated stays open."""
    if (room.ceiling_slope_in_12 or 0) > limits.slope_in_12:
        return f"the slope is over {figure(limits.slope_in_12)} in 12"
    if (room.ceiling_height_ft or 0) > limits.height_ft:
        return f"the ceiling is over {figure(limits.height_ft)} ft high"
    if not room.has_beams:
        return None
    if compartment_sqft > limits.beamed_sqft:
        return f"the beamed room, with those open to it, is over {limits.beamed_sqft} sq ft"
    if not is_steep(room, limits):
        if (room.beam_depth_in or 0) > limits.beam_depth_in:
            return f"the beams of a level ceiling are over {figure(limits.beam_depth_in)} in. deep"
        if orientation != "pendent":
            return "a level ceiling with beams needs pendents"
    return None


def site_conditions(room: Room, orientation: str | None, limits: CeilingLimits) -> list[str]:
    """What the allowance asks of this room that a design cannot show, each to follow the room's name."""
    conditions = ["the ceiling is one plane"]
    if room.has_beams and not hangs_under_beams(room, orientation, limits):
        conditions.append("each pocket between beams has a sprinkler")
    elif room.has_beams:
        conditions.append(
            "the pendents are under the beams, with deflectors 1 to 2 in. below them (within 2 in. of the edge, if "
            "beside one)"
        )
    if room.has_beams or is_steep(room, limits):
        conditions.append("the highest sprinkler is above every opening to another space")
    return conditions
