"""Whether each flow and pressure can be traced to a data sheet (P2904.4.1), and is believable."""

from resisize.core.checks import Tally
from resisize.core.figures import exact, figure, joined
from resisize.core.result import warning
from resisize.dwelling.document.listing import Listing, ListingRow, agrees_with_k
from resisize.dwelling.house.sprinklers import LEAST_SPRINKLER_PSI, Head, pressure_for
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.sizing.flow import RoomFlow, is_flat_and_smooth, standard_room_flow

# Ours: residential sprinklers are not commonly listed to hang lower.
_USUAL_DEFLECTOR_IN = 12
_ROOM_FIELDS = {"ceiling slope": "ceiling_slope_in_12", "ceiling beams": "ceiling_beams"}
_SPRINKLER_FIELDS = {"temperature rating": "temperature_f", "deflector distance": "deflector_distance_in"}


def _disagreement(k_factor: float, flow_gpm: float, pressure_psi: float) -> str | None:
    if agrees_with_k(k_factor, flow_gpm, pressure_psi):
        return None
    return (
        f"{figure(flow_gpm)} gpm at {figure(pressure_psi)} psi disagrees with K{figure(k_factor)}, which takes "
        f"{figure(pressure_for(flow_gpm, k_factor), 1)} psi for that flow. Check the data sheet."
    )


def _listing_rows(listings: list[Listing], tally: Tally) -> None:
    for index, listing in enumerate(listings):
        for number, row in enumerate(listing.rows):
            if wrong := _disagreement(listing.k_factor, row.flow_gpm, row.pressure_psi):
                tally.warn(f"/listings/{index}/rows/{number}", f"{listing.name}, row {number + 1}: {wrong}")


def _makers_flow(flow: RoomFlow, job: Job, tally: Tally) -> None:
    room, makers_gpm = flow.room, exact(flow.room.design_flow_gpm or 0)
    lead = f"{room.name}: the maker's {figure(makers_gpm)} gpm is less than the"
    pointer, standard = f"{flow.pointer}/design_flow_gpm", standard_room_flow(flow.heads)[0]
    if not flow.makers_gpm:
        tally.warn(pointer, f"{lead} {figure(standard)} gpm that the code takes under this ceiling, so it is not used.")
        return
    if is_flat_and_smooth(room):
        return
    if room.ceiling_slope_in_12 or room.has_beams:
        tally.needs_declaration(
            f"For the ceiling of {room.name}, the maker gives {figure(makers_gpm)} gpm for the whole room."
        )
    else:
        tally.needs("the slope or beams that the maker's flow is for", f"{flow.pointer}/ceiling_slope_in_12", room.name)
    if makers_gpm < (highest := max(head.flow_gpm for head in flow.heads)):
        message = f"{lead} {figure(highest)} gpm of one sprinkler. Give the flow for the whole room."
        tally.broken(pointer, message, job.edition.cite("4.2"))
    elif makers_gpm < standard:
        message = (
            f"{lead} {figure(standard)} gpm that its sprinklers would otherwise take. "
            "It must be the flow for the whole room; check it."
        )
        tally.warn(pointer, message)


def _listed(head: Head, listing: Listing, row: ListingRow, tally: Tally) -> None:
    name, deflector_in = head.room.name, head.entered.deflector_distance_in
    if deflector_in is not None and not listing.is_listed_at(row, deflector_in):
        least_in, most_in = listing.deflector_range_in(row)
        what = (
            f"a deflector {figure(least_in)} to {figure(most_in)} in. below the ceiling, or the data sheet's row for "
            f"{figure(deflector_in)} in. with its deflector range"
        )
        tally.needs(what, f"{head.pointer}/deflector_distance_in", name)
    if unstated := [condition for condition, _ in head.room.setting_of(head.entered).unstated(row)]:
        first = unstated[0]
        pointer = (
            f"{head.room_pointer}/{_ROOM_FIELDS[first]}"
            if first in _ROOM_FIELDS
            else f"{head.pointer}/{_SPRINKLER_FIELDS[first]}"
        )
        tally.needs(f"the {joined(unstated)}, so the most demanding row was used", pointer, name)
    if _disagreement(head.orifice_k, row.flow_gpm, row.pressure_psi):
        tally.needs("a listing row that agrees with its K", "/listings", name)
    tally.met()


def _not_listed(head: Head, tally: Tally) -> None:
    name, entered = head.room.name, head.entered
    if head.planned:
        tally.needs("a data sheet", f"{head.pointer}/listing", name)
        message = (
            f"Preliminary: a sprinkler in {name} is planned from K and coverage. Use its data sheet for the permit."
        )
        tally.warn(head.pointer, message)
        return
    tally.needs("a listing, to hold typed flows against", f"{head.pointer}/listing", name)
    if head.k_factor and (wrong := _disagreement(head.k_factor, entered.flow_gpm or 0, entered.pressure_psi or 0)):
        tally.warn(head.pointer, f"{name}: {wrong}")


def _typical_listings(job: Job, tally: Tally) -> None:
    used = {head.listing.id for head in job.demand.heads if head.listing}
    for index, listing in enumerate(job.home.listings):
        if listing.id in used and listing.is_preliminary:
            what = "the sprinkler's make, model and data sheet, with the typical rows confirmed or corrected"
            tally.needs(what, f"/listings/{index}/maker")


def _judge(job: Job, tally: Tally) -> None:
    _typical_listings(job, tally)
    _listing_rows(job.home.listings, tally)
    for flow in job.demand.rooms:
        room = flow.room
        if room.design_flow_gpm:
            _makers_flow(flow, job, tally)
        elif (room.ceiling_slope_in_12 or room.has_beams) and any(not head.listing for head in flow.heads):
            message = f"{room.name} has a sloped or beamed ceiling. Use the maker's flow for that ceiling."
            tally.warn(flow.pointer, message)
        for head in flow.heads:
            if head.pressure_psi < LEAST_SPRINKLER_PSI:
                message = f"{room.name}: {figure(head.pressure_psi)} psi is under the usual least of 7 psi. Check it."
                tally.warn(head.pointer, message)
                tally.needs_declaration(f"The data sheet lists {figure(head.pressure_psi)} psi, which is under 7.")
            if (below_in := head.entered.deflector_distance_in or 0) > _USUAL_DEFLECTOR_IN:
                tally.needs_declaration(
                    f"The sprinklers of {room.name} are listed to hang {figure(below_in)} in. down."
                )
            if head.listing and head.row:
                _listed(head, head.listing, head.row, tally)
            else:
                _not_listed(head, tally)
            if head.raised:
                message = f"{room.name} is calculated with more than was entered. {' '.join(head.raised)}"
                tally.add([warning("figure_raised", tally.rule.section, head.pointer, message)])


RULES = (HomeRule("data_sheet", "4.1", "Flows match the maker's data for the ceiling and rating", _judge),)
