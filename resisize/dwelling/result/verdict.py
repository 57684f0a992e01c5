"""Builds a home's result from the sizing of its pipe and the rest of the rules."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from resisize.core.checks import Checks
from resisize.core.figures import figure, joined
from resisize.core.profile import LOCAL_RULE, NO_AMENDMENTS
from resisize.core.result import PRELIMINARY, AppliedProfile, Check, Finding, has_error, note, warning
from resisize.dwelling.document.edition import LOCAL_OPTIONS
from resisize.dwelling.house.pipes import is_laid_out, pipe_not_in_run
from resisize.dwelling.house.water import stored_gal
from resisize.dwelling.result.models import DwellingResult, Missing, Remedy, Spare
from resisize.dwelling.result.riser import riser_of
from resisize.dwelling.result.schedule import scheduled_room
from resisize.dwelling.rules import PIPE_SIZED, PLAN_RULES, ROOM_RULES, check_rules
from resisize.dwelling.rules.backflow import backflow_finding
from resisize.dwelling.rules.job import Job
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation
from resisize.dwelling.sizing.tables.steps import pipe_option
from resisize.dwelling.sizing.worksheet import PipeSizing


def build_result(
    job: Job,
    sizing: PipeSizing,
    reason: str,
    find_remedies: Callable[[], list[Remedy]],
    missing: Sequence[Missing] = (),
) -> DwellingResult:
    """The result of a home. `reason` says why this method decided, and `missing` what hydraulics would need."""
    tabled = job.tabled
    home, demand, edition = tabled.home, tabled.demand, tabled.edition
    checks = check_rules(job)
    _settle_the_sizing(checks, job, sizing, missing)
    preliminary = any(head.is_preliminary for head in demand.heads)
    verdict = checks.verdict(home, "outside_tables", preliminary)
    passes = verdict["status"] == "pass"
    may_omit_backflow, backflow = backflow_finding(job, None if passes and preliminary else passes)
    summary = _summary(sizing, verdict["findings"], verdict["checks"])
    verdict["findings"] += [*_unchecked_sections(verdict["checks"], job), backflow]
    rooms_hold = not any(checks[rule.code].failed for rule in (*ROOM_RULES, *PLAN_RULES))
    private = home.supply.source == "private"
    return DwellingResult(
        **verdict,
        method="hydraulic" if sizing.hydraulic else "prescriptive",
        summary=(PRELIMINARY if preliminary else "") + summary,
        design_id=home.design_id(),
        edition=f"{edition.title}; calculated by {sizing.hydraulic.edition}" if sizing.hydraulic else edition.title,
        code_edition=edition.key,
        profile=_applied_profile(job, sizing),
        method_reason=reason,
        design_flow_gpm=float(sizing.flow_gpm),
        service_flow_gpm=float(job.demand.service_gpm),
        domestic_flow_gpm=float(demand.domestic_gpm),
        governing_room=sizing.governing.room.name,
        duration_min=demand.duration_min,
        required_volume_gal=float(sizing.volume_gal),
        available_volume_gal=float(stored_gal(home.supply, demand.duration_min)) if private else None,
        flow_work=sizing.flow_work,
        pressure=sizing.pressure,
        riser=riser_of(job, sizing),
        run_ft=float(tabled.run_ft),
        pipe=sizing.pipe,
        pipe_options=[pipe_option(reach) for reach in tabled.options],
        spare=_spare(job, sizing) if passes else None,
        steps=sizing.steps,
        remedies=find_remedies() if not passes and rooms_hold else [],
        rooms=[scheduled_room(room) for room in demand.rooms],
        backflow_preventer_may_be_omitted=may_omit_backflow,
        hydraulic=sizing.hydraulic,
        network=sizing.network.as_document() if sizing.network else None,
        missing_for_hydraulics=list(missing),
        **_drawn(job, sizing),
    )


def _spare(job: Job, sizing: PipeSizing) -> Spare | None:
    """Return what is to spare. Drawn pipe has no more pressure to spare than its hydraulic calculation shows."""
    if not (sizing.spare and isinstance(job.as_drawn, HydraulicCalculation)):
        return sizing.spare
    pressure_psi = min(sizing.spare.pressure_psi, job.as_drawn.spare().pressure_psi)
    return Spare(length_ft=sizing.spare.length_ft, pressure_psi=pressure_psi)


def _drawn(job: Job, sizing: PipeSizing) -> dict[str, Any]:
    if not job.demand.drawing:
        return {}
    # As slow to import as the drawing itself.
    from resisize.dwelling.result.plan import materials_of, plan_of

    return {"plan": plan_of(job, sizing.governing.index), "materials": materials_of(job)}


def _settle_the_sizing(checks: Checks, job: Job, sizing: PipeSizing, missing: Sequence[Missing]) -> None:
    home, tally, section = job.home, checks[PIPE_SIZED], job.edition.cite("6.1")
    others, checks.findings[:] = list(checks.findings), []
    if missing and home.method != "prescriptive" and (is_laid_out(home.piping) or home.method == "hydraulic"):
        message = f"The hydraulic calculation cannot be made yet. {missing[0].message}"
        tally.add([warning("hydraulics_incomplete", section, missing[0].pointer, message)])
    tally.add(sizing.findings)
    if sizing.hydraulic and (stray := pipe_not_in_run(home.piping)):
        message = f"The pipe is given as {stray.name}, and the run has none. The run was calculated. Make them agree."
        tally.add([warning("pipe_not_in_run", section, "/piping", message)])
    if sizing.spare:
        tally.met()
    else:
        what = "a pipe and supply that the tables pass, or what a hydraulic calculation lacks"
        tally.needs(what, missing[0].pointer if missing else "/piping")
    # What was found about the pipe is read first.
    checks.findings += others


def _unchecked_sections(checks: list[Check], job: Job) -> Iterator[Finding]:
    """The note that programs read before results had `open_items`."""
    # No part of a section's number has two digits, so text order is the book's order.
    if sections := sorted({check.section for check in checks if check.status == "not_checked"}):
        message = f"Not checked in full, so check on site or give the inputs: {joined(sections)}."
        yield note("not_checked", job.edition.cite(), "", message)


def _summary(sizing: PipeSizing, findings: list[Finding], checks: list[Check]) -> str:
    errors = [finding for finding in findings if finding.severity == "error"]
    unsettled = [check for check in checks if check.essential and check.status == "not_checked" and check.needs]
    if unsettled and sizing.spare and not errors:
        return f"The pipe cannot be passed without {unsettled[0].needs[0]}."
    if sizing.summary and (not errors or has_error(sizing.findings)):
        return sizing.summary
    section = "a local rule" if errors[0].section == LOCAL_RULE else errors[0].section
    return f"This design does not meet {section}" + (f", with {len(errors)} faults in all." if errors[1:] else ".")


def _applied_profile(job: Job, sizing: PipeSizing) -> AppliedProfile | None:
    profile = job.profile
    if profile is NO_AMENDMENTS:
        return None
    amendments = [f"The code is {job.edition.name}."] if profile.code_edition else []
    amendments += [wording for option, wording in LOCAL_OPTIONS.items() if getattr(profile, option)]
    if not profile.prescriptive_accepted:
        amendments.append("The prescriptive method is not accepted.")
    if profile.domestic_flow_gpm:
        amendments.append(f"{figure(profile.domestic_flow_gpm)} gpm of domestic flow is added to the design flow.")
    if margin := profile.safety_margin:
        amendments.append(f"A safety margin of {margin.wording()} is kept: {figure(sizing.pressure.margin_psi)} psi.")
    if profile.max_velocity_fps:
        limited_pipe = "the sprinkler piping" + (" and any calculated service" if sizing.hydraulic else "")
        amendments.append(f"Velocity in {limited_pipe} is limited to {figure(profile.max_velocity_fps)} ft/s.")
    return AppliedProfile(authority=profile.authority, amendments=amendments)
