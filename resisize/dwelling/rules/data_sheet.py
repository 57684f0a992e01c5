"""Whether each flow and pressure can be traced to a data sheet (2904.4.1), and is believable."""

from resisize.core.figures import figure, joined
from resisize.dwelling.flow import LEAST_SPRINKLER_PSI, Demand, RoomFlow, standard_room_flow
from resisize.dwelling.listing import Listing
from resisize.dwelling.rules.tally import Rule, Tally

# Data sheets round flow to a whole gpm and pressure to a tenth; beyond this share it is a misreading.
_K_TOLERANCE = 0.05


def _disagreement(k_factor: float, flow_gpm: float, pressure_psi: float) -> str | None:
    if abs(k_factor * pressure_psi**0.5 - flow_gpm) <= _K_TOLERANCE * flow_gpm:
        return None
    return (
        f"{figure(flow_gpm)} gpm at {figure(pressure_psi)} psi disagrees with K{figure(k_factor)}, which takes "
        f"{figure((flow_gpm / k_factor) ** 2, 1)} psi for that flow. Check the data sheet."
    )


def _listing_rows(listings: list[Listing], tally: Tally) -> None:
    for index, listing in enumerate(listings):
        for number, row in enumerate(listing.rows):
            if wrong := _disagreement(listing.k_factor, row.flow_gpm, row.pressure_psi):
                tally.warn(f"/listings/{index}/rows/{number}", f"{listing.name}, row {number + 1}: {wrong}")


def _makers_flow(flow: RoomFlow, tally: Tally) -> None:
    lead = f"{flow.room.name}: the maker's {figure(flow.flow_gpm)} gpm is less than the"
    pointer = f"{flow.pointer}/design_flow_gpm"
    tally.unchecked("the maker's instructions, to hold the room's flow against", flow.room.name)
    if flow.flow_gpm < (highest := max(head.flow_gpm for head in flow.heads)):
        message = f"{lead} {figure(highest)} gpm of one sprinkler. Give the flow for the whole room."
        tally.broken(pointer, message, "2904.4.2")
    elif flow.flow_gpm < (standard := standard_room_flow(flow.heads)[0]):
        message = (
            f"{lead} {figure(standard)} gpm that its sprinklers would otherwise take. "
            "It must be the flow for the whole room; check it."
        )
        tally.warn(pointer, message)


def _judge(demand: Demand, tally: Tally) -> None:
    _listing_rows(demand.listings, tally)
    for flow in demand.rooms:
        room = flow.room
        if room.design_flow_gpm:
            _makers_flow(flow, tally)
        elif (room.ceiling_slope_in_12 or room.ceiling_beams) and any(not head.listing for head in flow.heads):
            message = f"{flow.room.name} has a sloped or beamed ceiling. Use the maker's flow for that ceiling."
            tally.warn(flow.pointer, message)
    for head in demand.heads:
        name = head.room.name
        if head.pressure_psi < LEAST_SPRINKLER_PSI:
            tally.warn(
                head.pointer, f"{name}: {figure(head.pressure_psi)} psi is under the usual least of 7 psi. Check it."
            )
        if row := head.row:
            if unstated := [condition for condition, _ in head.room.setting_of(head.entered).unstated(row)]:
                tally.unchecked(f"the {joined(unstated)}, so the most demanding row was used", name)
            else:
                tally.met()
            if head.k_factor and _disagreement(head.k_factor, row.flow_gpm, row.pressure_psi):
                tally.unchecked("a listing row that agrees with its K", name)
        elif head.planned:
            tally.unchecked("a data sheet", name)
            message = (
                f"Preliminary: a sprinkler in {name} is planned from K and coverage. Use its data sheet for the permit."
            )
            tally.warn(head.pointer, message)
        else:
            tally.unchecked("a listing, to hold typed flows against", name)
            if head.k_factor and (
                wrong := _disagreement(head.k_factor, float(head.flow_gpm), float(head.pressure_psi))
            ):
                tally.warn(head.pointer, f"{name}: {wrong}")


RULES = (Rule("data_sheet", "2904.4.1", "Flows match the maker's data for the ceiling and rating", _judge),)
