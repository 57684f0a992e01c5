"""Ceilings on which a flat ceiling's flows are used (P2904.4.1.1), and those too high for that (P2904.4.1.2)."""

from resisize.core.checks import Tally
from resisize.core.figures import figure, joined
from resisize.dwelling.document.edition import CeilingLimits
from resisize.dwelling.house.ceilings import UNDER_A_BEAM_IN, hangs_under_beams, is_steep, site_conditions
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.sizing.flow import RoomFlow

# These are ours, and only decide when to ask. The second is the limit that the code itself has from 2021.
_LOWEST_FT, _USUALLY_LISTED_FT, _TALLEST_FT = 6, 24, 50


def _on_flat_rows(flow: RoomFlow, compartment: list[RoomFlow], limits: CeilingLimits, tally: Tally) -> None:
    room = flow.room
    if room.ceiling_height_ft is None:
        tally.needs("the ceiling's height", f"{flow.pointer}/ceiling_height_ft", room.name)
    if room.has_beams is None:
        tally.needs("an answer on beams", f"{flow.pointer}/ceiling_beams", room.name)
    if room.ceiling_slope_in_12 is None:
        tally.needs("the ceiling's slope", f"{flow.pointer}/ceiling_slope_in_12", room.name)
    if room.has_beams:
        if room.beam_depth_in is None and not is_steep(room, limits):
            tally.needs("the depth of the beams", f"{flow.pointer}/beam_depth_in", room.name)
        for other in compartment:
            if other.room.floor_sqft is None:
                tally.needs("the room's width and length", f"{other.pointer}/width_ft", other.room.name)
    for head in flow.heads:
        if head.on_flat_row:
            (least, most), deflector = UNDER_A_BEAM_IN, head.entered.deflector_distance_in
            if (
                deflector is not None
                and hangs_under_beams(room, head.orientation, limits)
                and not least <= deflector <= most
            ):
                what = f"a deflector {least} to {most} in. below its beam"
                tally.needs(what, f"{head.pointer}/deflector_distance_in", room.name)
            tally.needs_declaration(f"In {room.name}, {joined(site_conditions(room, head.orientation, limits))}.")


def _height(flow: RoomFlow, job: Job, tally: Tally) -> None:
    room, height_ft = flow.room, job.home.ceiling_height_of(flow.room)
    if height_ft is None:
        return
    height = f"{figure(height_ft)} ft"
    if height_ft > _TALLEST_FT:
        what = f"the ceiling's height in feet, not inches: {height} is more than a home has"
        tally.needs(what, job.home.ceiling_pointer(flow.index), room.name)
    elif not flow.heads:
        return
    elif height_ft < _LOWEST_FT and room.is_living_space:
        tally.needs_declaration(f"The ceiling of {room.name} is only {height} high.")
    elif limits := job.edition.ceilings:
        if height_ft > limits.height_ft:
            tally.needs_declaration(
                f"The sprinklers in {room.name} are listed for a ceiling {height} high, or the "
                f"building official has approved their flow ({job.edition.cite('4.1.3')})."
            )
    elif height_ft > _USUALLY_LISTED_FT:
        tally.needs_declaration(f"The sprinklers in {room.name} are listed for a ceiling {height} high.")


def _judge(job: Job, tally: Tally) -> None:
    tally.does_not_apply()
    limits = job.edition.ceilings
    for compartment in job.demand.compartments:
        for flow in compartment:
            _height(flow, job, tally)
            if limits and any(head.on_flat_row for head in flow.heads):
                _on_flat_rows(flow, compartment, limits, tally)


RULES = (HomeRule("ceilings", "4.1", "Sloped, beamed and high ceilings meet the code's conditions", _judge),)
