"""The room schedule of a result: each room's sprinklers, and where their figures came from."""

from resisize.core.figures import figure
from resisize.dwelling.document.listing import usual_deflector_range_in
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.result.models import ScheduledRoom, ScheduledSprinkler
from resisize.dwelling.sizing.flow import RoomFlow


def scheduled_room(flow: RoomFlow) -> ScheduledRoom:
    """One room's line of the schedule."""
    return ScheduledRoom(
        name=flow.room.name,
        sprinkler_count=flow.room.sprinkler_count,
        flow_gpm=float(flow.flow_gpm),
        work=flow.work,
        sprinklers=[*map(_scheduled_sprinkler, flow.heads)],
    )


def _scheduled_sprinkler(head: Head) -> ScheduledSprinkler:
    row, coverage, listing = head.row, head.coverage_ft, head.listing
    if row and head.row_index is not None:
        basis, work = "listing", f"Listing row {head.row_index + 1}: {row.wording()}."
        if head.is_preliminary:
            basis, work = "planned", f"Preliminary: typical figures for {row.coverage}, from no data sheet."
        elif row.min_deflector_in is None and row.max_deflector_in is None:
            least_in, most_in = usual_deflector_range_in(head.orientation)
            work += f" It holds with the deflector {figure(least_in)} to {figure(most_in)} in. down, the usual range."
        if head.on_flat_row:
            work += " The code lets it serve this ceiling."
    elif head.planned:
        basis, work = "planned", "Preliminary: the greater of 0.05 gpm/sq ft and the flow at 7 psi."
    else:
        basis, work = "entered", "As entered."
    return ScheduledSprinkler(
        count=head.count,
        flow_gpm=float(head.flow_gpm),
        pressure_psi=float(head.pressure_psi),
        basis=basis,
        model=listing.name if listing else head.entered.model,
        listing=listing.id if listing else None,
        listing_row=head.row_index,
        k_factor=head.k_factor,
        orientation=head.orientation,
        temperature_f=head.temperature_f,
        coverage=f"{figure(coverage[0])} x {figure(coverage[1])} ft" if coverage else None,
        work=" ".join([work, *head.raised]),
        raised=list(head.raised),
    )
