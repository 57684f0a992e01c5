"""Sizes a home by the prescriptive method."""

from collections.abc import Sequence
from decimal import ROUND_FLOOR

from resisize.core.figures import as_float, figure
from resisize.core.result import Fields, Finding, has_error, warning
from resisize.dwelling.prescriptive import steps as worksheet
from resisize.dwelling.prescriptive.calculation import Calculation
from resisize.dwelling.prescriptive.findings import table_findings
from resisize.dwelling.prescriptive.tables import EDITION, TENTH
from resisize.dwelling.remedies.by_tables import remedies_for
from resisize.dwelling.result import Missing
from resisize.dwelling.rules import check_rules
from resisize.dwelling.rules.capacity import capacity_findings
from resisize.dwelling.rules.supply import supply_findings
from resisize.dwelling.verdict import applied_profile, broken_rules, gathered


def size_by_tables(calculation: Calculation, reason: str, missing: Sequence[Missing] = ()) -> Fields:
    home, demand, profile, budget = calculation.home, calculation.demand, calculation.profile, calculation.budget
    rules = check_rules(home, demand)
    findings = [
        *table_findings(calculation),
        *capacity_findings(home.supply, demand.flow_gpm, demand.duration_min),
        *supply_findings(home, demand),
        *rules.findings,
    ]
    if missing and home.method != "prescriptive" and (home.piping.run or home.method == "hydraulic"):
        message = f"The hydraulic calculation cannot be made yet. {missing[0].message}"
        findings.insert(0, warning("hydraulics_incomplete", "2904.6.1", missing[0].pointer, message))
    passes = calculation.pipe_fits and not has_error(findings)
    by_tables = {
        "summary": _summary(calculation, findings),
        "method_reason": reason,
        "missing_for_hydraulics": list(missing),
        "edition": EDITION,
        "profile": applied_profile(profile, budget.margin_psi, "the sprinkler piping"),
        "design_flow_gpm": float(demand.flow_gpm),
        "governing_room": demand.governing.name,
        "required_volume_gal": float(demand.volume_gal),
        "flow_work": worksheet.flow_work(home, demand, profile),
        "pressure": {
            "supply_psi": float(budget.supply_psi),
            "service_loss_psi": as_float(budget.service.value),
            "meter_loss_psi": as_float(budget.meter.value),
            "device_loss_psi": float(budget.device_psi),
            "elevation_loss_psi": as_float(budget.elevation.value),
            "sprinkler_psi": float(budget.sprinkler_psi),
            "margin_psi": float(budget.margin_psi),
            "available_psi": as_float(calculation.available_psi),
        },
        "pipe": worksheet.pipe_option(calculation.pipe) if calculation.pipe else None,
        "spare": _spare(calculation) if passes else None,
        "steps": worksheet.steps(calculation),
        "remedies": remedies_for(calculation) if not passes and rules.rooms_hold else [],
    }
    return gathered(calculation, rules, findings, passes, by_tables)


def _summary(calculation: Calculation, findings: list[Finding]) -> str:
    pipe, run = calculation.pipe, f"{figure(calculation.run_ft)} ft"
    errors = [finding for finding in findings if finding.severity == "error"]
    allowed = pipe.reading.value if pipe else None
    if pipe and allowed and pipe.fits and not errors:
        return f"{pipe.name} works: {run} of {figure(allowed)} ft allowed."
    if not errors:
        if calculation.home.method == "hydraulic":
            return "The hydraulic calculation cannot be made from this home as entered."
        if pipe and allowed and not pipe.reaches:
            return f"The tables do not cover this run: {run} needed, {figure(allowed)} ft allowed in {pipe.name}."
        return "The tables do not cover this home as entered."
    if pipe and errors[0].code == "pipe_too_long":
        if allowed is None:
            return f"{pipe.name} is not permitted at this flow and pressure."
        return f"{pipe.name} does not reach: {run} needed, {figure(allowed)} ft allowed."
    return broken_rules(errors)


def _spare(calculation: Calculation) -> Fields:
    pipe, available = calculation.pipe, calculation.available_psi
    assert pipe and pipe.reading.value and available, "only a pipe that fits has anything to spare"
    needed = calculation.pressure_to_reach(pipe) or available
    return {
        "length_ft": float(pipe.reading.value - calculation.run_ft),
        "pressure_psi": float(max(available - needed, TENTH * 0).quantize(TENTH, ROUND_FLOOR)),
    }
