"""Builds a home's result from the sizing of its pipe and the rest of the rules."""

from collections.abc import Callable, Sequence

from resisize.core.figures import figure
from resisize.core.profile import LOCAL_RULE, NO_AMENDMENTS, Profile
from resisize.core.result import (
    PRELIMINARY,
    AppliedProfile,
    Finding,
    gravest_first,
    has_error,
    marked_preliminary,
    warning,
)
from resisize.dwelling.pipe_sizing import PipeSizing
from resisize.dwelling.prescriptive.calculation import TableCalculation
from resisize.dwelling.prescriptive.steps import pipe_option
from resisize.dwelling.prescriptive.tables import EDITION
from resisize.dwelling.result import DwellingResult, Missing, Remedy
from resisize.dwelling.rules import check_rules
from resisize.dwelling.rules.backflow import backflow_finding
from resisize.dwelling.run import pipe_not_in_run
from resisize.dwelling.schedule import scheduled_room
from resisize.dwelling.supply import stored_gal


def build_result(
    tabled: TableCalculation,
    sizing: PipeSizing,
    reason: str,
    find_remedies: Callable[[], list[Remedy]],
    missing: Sequence[Missing] = (),
) -> DwellingResult:
    """The result of a home. `reason` says why this method decided, and `missing` what hydraulics would need."""
    home, demand = tabled.home, tabled.demand
    rules = check_rules(home, demand)
    findings = [*sizing.findings, *rules.findings]
    if missing and home.method != "prescriptive" and (home.piping.run or home.method == "hydraulic"):
        message = f"The hydraulic calculation cannot be made yet. {missing[0].message}"
        findings.insert(0, warning("hydraulics_incomplete", "2904.6.1", missing[0].pointer, message))
    if sizing.hydraulic and (stray := pipe_not_in_run(home.piping)):
        message = f"The pipe is given as {stray.name}, and the run has none. The run was calculated. Make them agree."
        findings.append(warning("pipe_not_in_run", "2904.6.1", "/piping", message))

    passes = sizing.spare is not None and not has_error(findings)
    preliminary = any(head.planned for head in demand.heads)
    complies = None if passes and preliminary else passes
    may_omit_backflow, backflow = backflow_finding(home, complies)
    network = sizing.network.as_document() if sizing.network else None
    private = home.supply.source == "private"
    return DwellingResult(
        status="pass" if passes else "fail" if has_error(findings) else "outside_tables",
        method="hydraulic" if sizing.hydraulic else "prescriptive",
        summary=(PRELIMINARY if preliminary else "") + _summary(sizing, findings),
        preliminary=preliminary,
        design_id=home.design_id(),
        edition=f"{EDITION}; calculated by {sizing.hydraulic.edition}" if sizing.hydraulic else EDITION,
        profile=_applied_profile(tabled.profile, sizing),
        findings=gravest_first([*findings, backflow]),
        method_reason=reason,
        design_flow_gpm=float(sizing.flow_gpm),
        governing_room=sizing.governing_room,
        duration_min=demand.duration_min,
        required_volume_gal=float(sizing.volume_gal),
        available_volume_gal=float(stored_gal(home.supply, demand.duration_min)) if private else None,
        flow_work=sizing.flow_work,
        pressure=sizing.pressure,
        run_ft=float(tabled.run_ft),
        pipe=sizing.pipe,
        pipe_options=[pipe_option(reach) for reach in tabled.options],
        spare=sizing.spare if passes else None,
        steps=sizing.steps,
        remedies=find_remedies() if not passes and rules.rooms_hold else [],
        rooms=[scheduled_room(room) for room in demand.rooms],
        checks=rules.checks,
        backflow_preventer_may_be_omitted=may_omit_backflow,
        hydraulic=sizing.hydraulic,
        network=marked_preliminary(network) if network and preliminary else network,
        missing_for_hydraulics=list(missing),
    )


def _summary(sizing: PipeSizing, findings: list[Finding]) -> str:
    errors = [finding for finding in findings if finding.severity == "error"]
    if sizing.summary and (not errors or has_error(sizing.findings)):
        return sizing.summary
    section = "a local rule" if errors[0].section == LOCAL_RULE else errors[0].section
    return f"This design does not meet {section}" + (f", with {len(errors)} faults in all." if errors[1:] else ".")


def _applied_profile(profile: Profile, sizing: PipeSizing) -> AppliedProfile | None:
    if profile is NO_AMENDMENTS:
        return None
    amendments = []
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
