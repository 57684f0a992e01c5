"""Writes out the work: the design flow, the eight steps of 2904.6.2.2, and the room schedule."""

from decimal import Decimal

from resisize.core.figures import as_float, figure
from resisize.core.profile import Profile
from resisize.core.result import Fields
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import SMALL_HOME_SQFT, Demand, Head, RoomFlow
from resisize.dwelling.prescriptive.calculation import Calculation, Reach
from resisize.dwelling.prescriptive.pressure import SHARED_SERVICE_GPM
from resisize.dwelling.prescriptive.tables import Reading
from resisize.dwelling.rules.capacity import stored_work
from resisize.dwelling.run import placed_pipes

PRESSURE_TERMS = (
    ("Psup", "Supply pressure"),
    ("PLsvc", "Service pipe loss"),
    ("PLm", "Meter loss"),
    ("PLd", "Device loss"),
    ("PLe", "Elevation loss"),
    ("Psp", "Sprinkler pressure"),
    ("Pt", "Pressure left for the pipe"),
)
_STEPS = [
    (number, term, "ft" if term[0] == "L" else "psi", "2904.6.2.1" if term[0] == "Pt" else "2904.6.2.2")
    for number, term in enumerate((*PRESSURE_TERMS, ("L", "Allowable pipe length")), 1)
]


def flow_work(home: Dwelling, demand: Demand, profile: Profile) -> list[str]:
    lines = [
        f"Design flow (2904.4.2): {demand.governing.room.name} needs the most. {demand.governing.work}",
        *domestic_work(demand, profile),
    ]
    return lines + water_work(home, demand.flow_gpm, demand.duration_min)


def domestic_work(demand: Demand, profile: Profile) -> list[str]:
    if not profile.domestic_flow_gpm:
        return []
    return [
        f"Local rule: {figure(profile.domestic_flow_gpm)} gpm of domestic flow makes {figure(demand.flow_gpm)} gpm."
    ]


def water_work(home: Dwelling, flow_gpm: Decimal, minutes: int) -> list[str]:
    size = f"{home.stories} {'story' if home.stories == 1 else 'stories'}, {figure(home.floor_area_sqft)} sq ft"
    lines = [
        f"Duration (2904.5.2): {minutes} minutes for {size} (7 only for one story under {SMALL_HOME_SQFT:,} sq ft). "
        f"{figure(flow_gpm)} gpm × {minutes} min = {figure(flow_gpm * minutes)} gal."
    ]
    if home.supply.source == "private":
        lines.append(f"Tank and well (2904.5.2): {stored_work(home.supply, minutes)}.")
    return lines


def supply_work(home: Dwelling) -> str:
    source = "Static pressure of the public main" if home.supply.source == "public" else "Pump cut-in (2904.5.1)"
    return f"{source}, as entered."


def step(number: int, term: tuple[str, str], reading: Reading, value: float | None, unit: str, section: str) -> Fields:
    return {
        "number": number,
        "symbol": term[0],
        "title": term[1],
        "value": value,
        "unit": unit,
        "section": section,
        "table": reading.table,
        "row": reading.row,
        "column": reading.column,
        "work": reading.work,
    }


def steps(calculation: Calculation) -> list[Fields]:
    home, budget, demand = calculation.home, calculation.budget, calculation.demand
    shared = ""
    if budget.service_flow_gpm != demand.flow_gpm:
        shared = (
            "Shared service: "
            f"{figure(demand.flow_gpm)} + {SHARED_SERVICE_GPM} = {figure(budget.service_flow_gpm)} gpm. "
        )
    service = (
        f"{shared}{figure(home.service.length_ft)} ft of {home.service.size_in} in. pipe. " if home.service else ""
    )
    readings = (
        Reading(budget.supply_psi, supply_work(home)),
        budget.service._replace(work=service + budget.service.work),
        budget.meter._replace(work=shared + budget.meter.work) if home.meter else budget.meter,
        Reading(budget.device_psi, device_work(home, budget.service_flow_gpm)),
        budget.elevation,
        Reading(budget.sprinkler_psi, _sprinkler_work(demand.neediest)),
        Reading(calculation.available_psi, _equation(calculation)),
        _length_reading(calculation),
    )
    return [
        step(number, term, reading, as_float(reading.value), unit, section)
        for (number, term, unit, section), reading in zip(_STEPS, readings, strict=True)
    ]


def device_work(home: Dwelling, service_flow_gpm: Decimal) -> str:
    if not home.devices:
        return "No devices were entered."
    each = (f"{it.name}: {'automatic bypass, 0' if it.bypassed else figure(it.loss_psi)} psi" for it in home.devices)
    return f"{'; '.join(each)}. Each loss must be the maker's at {figure(service_flow_gpm)} gpm."


def _sprinkler_work(head: Head) -> str:
    planned = " Planned, not from a data sheet." if head.planned else ""
    return f"The most that any sprinkler needs: {head.room_name}, at {figure(head.flow_gpm)} gpm.{planned}"


def _equation(calculation: Calculation) -> str:
    budget = calculation.budget
    if calculation.available_psi is None:
        return "Equation 29-1 cannot be finished: a table above gives no figure."
    terms = " − ".join(figure(term) for term in (budget.supply_psi, *budget.losses) if term is not None)
    margin = f" − {figure(budget.margin_psi)} (local safety margin)" if budget.margin_psi else ""
    return f"Equation 29-1: {terms}{margin} = {figure(calculation.available_psi)} psi."


def _length_reading(calculation: Calculation) -> Reading:
    if not (pipe := calculation.pipe):
        return Reading(None, "Tables 2904.6.2(4) to (9) do not cover this pipe.")
    judged = "" if pipe.size_in == pipe.tabled[1] else f", judged as {pipe.tabled[1]} in."
    judged += ", the weakest in the run" if len(placed_pipes(calculation.home.piping)) > 1 else ""
    work = f"{pipe.name}{judged}: {pipe.reading.work}"
    if pipe.reading.value is not None:
        work += f" The run of {figure(calculation.run_ft)} ft is {'within' if pipe.reaches else 'over'} that."
    return pipe.reading._replace(work=work)


def pipe_option(reach: Reach) -> Fields:
    reading = reach.reading
    return {
        "material": reach.material,
        "size_in": reach.size_in,
        "name": reach.name,
        "allowable_length_ft": as_float(reading.value),
        "fits": reach.fits,
        "velocity_fps": reach.velocity_fps,
        "table": reading.table,
        "row": reading.row,
        "column": reading.column,
        "work": reading.work + (" Over the local velocity limit." if reach.too_fast else ""),
    }


def scheduled_room(flow: RoomFlow) -> Fields:
    return {
        "name": flow.name,
        "sprinkler_count": flow.count,
        "flow_gpm": float(flow.flow_gpm),
        "work": flow.work,
        "sprinklers": [*map(_scheduled_sprinkler, flow.heads)],
    }


def _scheduled_sprinkler(head: Head) -> Fields:
    row, coverage, listing = head.row, head.coverage_ft, head.listing
    if row and head.row_index is not None:
        basis, work = "listing", f"Listing row {head.row_index + 1}: {row.wording()}."
    elif head.planned:
        basis, work = "planned", "Preliminary: the greater of 0.05 gpm/sq ft and the flow at 7 psi."
    else:
        basis, work = "entered", "As entered."
    return {
        "count": head.count,
        "flow_gpm": float(head.flow_gpm),
        "pressure_psi": float(head.pressure_psi),
        "basis": basis,
        "model": listing.name if listing else head.entered.model,
        "listing": listing.id if listing else None,
        "listing_row": head.row_index,
        "k_factor": head.k_factor,
        "orientation": head.orientation,
        "temperature_f": head.temperature_f,
        "coverage": f"{figure(coverage[0])} x {figure(coverage[1])} ft" if coverage else None,
        "work": work,
    }
