"""Sizes a home's pipe by the prescriptive method (P2904.6.2)."""

from decimal import ROUND_FLOOR

from resisize.core.figures import figure
from resisize.core.result import Finding, has_error
from resisize.dwelling.result.models import Spare
from resisize.dwelling.sizing.tables.calculation import TableCalculation
from resisize.dwelling.sizing.tables.findings import table_findings
from resisize.dwelling.sizing.tables.lookup import TENTH
from resisize.dwelling.sizing.tables.steps import pipe_option, steps
from resisize.dwelling.sizing.work import flow_work
from resisize.dwelling.sizing.worksheet import PipeSizing


def size_by_tables(calculation: TableCalculation) -> PipeSizing:
    """What the tables make of the home's pipe."""
    home, demand = calculation.home, calculation.demand
    findings = list(table_findings(calculation))
    return PipeSizing(
        summary=_summary(calculation, findings),
        findings=findings,
        spare=_spare(calculation) if calculation.pipe_fits else None,
        flow_gpm=demand.flow_gpm,
        governing=demand.governing,
        volume_gal=demand.volume_gal,
        flow_work=flow_work(home, demand, calculation.profile),
        pressure=calculation.budget.as_result(),
        steps=steps(calculation),
        pipe=pipe_option(calculation.pipe) if calculation.pipe else None,
    )


def _summary(calculation: TableCalculation, findings: list[Finding]) -> str | None:
    pipe = calculation.pipe
    run = f"{figure(calculation.run_ft)} ft"
    allowed = pipe.reading.value if pipe else None
    if pipe and any(finding.code == "pipe_too_long" for finding in findings):
        if allowed is None:
            return f"{pipe.name} is not permitted at this flow and pressure."
        return f"{pipe.name} does not reach: {run} needed, {figure(allowed)} ft allowed."
    if has_error(findings):
        return None
    if pipe and allowed and pipe.fits:
        return f"{pipe.name} works: {run} of {figure(allowed)} ft allowed."
    if unknowns := calculation.budget.unknowns:
        return f"The pipe cannot be sized without {unknowns[0].what}."
    if calculation.home.method == "hydraulic":
        return "The hydraulic calculation cannot be made from this home as entered."
    if pipe and allowed and not pipe.reaches:
        return f"The tables do not cover this run: {run} needed, {figure(allowed)} ft allowed in {pipe.name}."
    return "The tables do not cover this home as entered."


def _spare(calculation: TableCalculation) -> Spare:
    pipe = calculation.pipe
    assert pipe and pipe.reading.value, "only a pipe that fits has anything to spare"
    return Spare(
        length_ft=float(pipe.reading.value - calculation.run_ft),
        pressure_psi=float(calculation.spare_psi.quantize(TENTH, ROUND_FLOOR)),
    )
