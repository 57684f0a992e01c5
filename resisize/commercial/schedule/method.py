"""Sizes or checks a tree by the pipe schedules. Importing it does not import the solver."""

from collections.abc import Iterator
from typing import Literal

from resisize.commercial.checks import EDITION, failures
from resisize.commercial.schedule.document import Schedule
from resisize.commercial.schedule.pipes import pipe_findings, scheduled_pipes, whole_load
from resisize.commercial.schedule.result import RequiredSupply, ScheduledPipe, ScheduleResult
from resisize.commercial.schedule.rules import rule_checks
from resisize.commercial.schedule.supply import judge_supply
from resisize.commercial.schedule.tables import SECTIONS, WIDE_OVER_FT, Load, Schedules
from resisize.core.errors import Fault, InputError
from resisize.core.figures import counted, figure
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import (
    AppliedProfile,
    Finding,
    count_unchecked,
    error,
    gravest_first,
    has_error,
    unchecked_sentence,
    warning,
)
from resisize.network.result import SupplyAnalysis

_EXTRA_HAZARD = "Extra hazard must be calculated hydraulically, not sized by a schedule."
_LIMITED_USE = (
    "The pipe schedule method may not be used everywhere. Our texts list three limits on its use, and only the bar on "
    "extra hazard is legible. Before relying on this, confirm that the authority allows the method for a system of "
    "this size, new or existing, and at this residual pressure. Otherwise calculate it."
)


def size_schedule(system: Schedule, profile: Profile = NO_AMENDMENTS) -> ScheduleResult:
    """Return the pipe sizes (NFPA 13 14.5) and required supply (11.2.2) of a schedule system."""
    load = whole_load(system)
    if system.hazard_class == "extra":
        return _extra_hazard_result(system, load)
    wide = system.hazard_class == "ordinary" and max(system.sprinkler_spacing_ft, system.line_spacing_ft) > WIDE_OVER_FT
    schedules = Schedules(system.hazard_class, system.material, wide)
    if faults := list(_outside_tables(schedules, load)):
        raise InputError(faults)
    pipes, checks = scheduled_pipes(system, schedules), list(rule_checks(system, load))
    required, solved, supply_findings = judge_supply(system, _riser_in(system, pipes), profile)
    supply = solved.supply
    limited = warning("method_is_limited", "NFPA 13 11.2.2", "/kind", _LIMITED_USE)
    findings = gravest_first([limited, *pipe_findings(pipes, schedules), *failures(checks), *supply_findings])
    unchecked = sum(check.status == "not_checked" for check in checks) + count_unchecked(findings)
    status: Literal["pass", "fail", "calculated"] = "pass" if supply else "calculated"
    summary = _summary(load, required, supply, findings) + unchecked_sentence(unchecked).removesuffix(".")
    return ScheduleResult(
        status="fail" if has_error(findings) else status,
        summary=f"{summary}, among them whether the method is allowed here.",
        design_id=system.design_id(),
        edition=EDITION,
        profile=_applied_profile(profile, supply),
        findings=findings,
        hazard=system.hazard,
        material=system.material,
        sprinklers=sum(load),
        pipes=pipes,
        required_supply=required,
        supply=supply,
        acceptance=solved.acceptance,
        checks=checks,
        not_checked=unchecked,
    )


def _riser_in(system: Schedule, pipes: list[ScheduledPipe]) -> str:
    if not system.pipes:
        return pipes[-1].size_in
    riser = [pipe.fed_by for pipe in system.pipes].index(None)
    return pipes[riser].size_in


def _extra_hazard_result(system: Schedule, load: Load) -> ScheduleResult:
    message = f'{_EXTRA_HAZARD} Describe it as a design of kind "building" or "network".'
    return ScheduleResult(
        status="fail",
        summary=_EXTRA_HAZARD,
        design_id=system.design_id(),
        edition=EDITION,
        findings=[error("calculation_required", "NFPA 13 14.5", "/hazard", message)],
        hazard=system.hazard,
        material=system.material,
        sprinklers=sum(load),
        pipes=[],
        required_supply=None,
        supply=None,
        acceptance=None,
        checks=[],
        not_checked=0,
    )


def _outside_tables(schedules: Schedules, load: Load) -> Iterator[Fault]:
    for applies, schedule, what in (
        (schedules.wide, "ordinary_wide", f"spacing over {WIDE_OVER_FT} ft"),
        (all(load), f"{schedules.hazard}_two_levels", "sprinklers above and below a ceiling"),
    ):
        if applies and schedules.material == "copper":
            message = f"We hold {SECTIONS[schedule]}, for {what}, in steel only. Use steel, or calculate the system."
            yield Fault(pointer="/material", message=message)


def _summary(load: Load, required: RequiredSupply, supply: SupplyAnalysis | None, findings: list[Finding]) -> str:
    needs = (
        f"By schedule, the tree of {counted(sum(load), 'sprinkler')} needs {figure(required.flow_gpm, 1)} gpm at "
        f"{figure(required.pressure_psi, 2)} psi for {figure(required.duration_min)} minutes"
    )
    if errors := sum(finding.severity == "error" for finding in findings):
        return f"{needs}, and has {counted(errors, 'fault')} to mend."
    if supply and supply.margin_psi is not None:
        return f"{needs}, and the supply has {figure(supply.margin_psi, 2)} psi to spare."
    return f"{needs}."


def _applied_profile(profile: Profile, supply: SupplyAnalysis | None) -> AppliedProfile | None:
    if profile is NO_AMENDMENTS:
        return None
    amendments = []
    if margin := profile.safety_margin:
        outcome = f"{figure(supply.required_margin_psi, 2)} psi" if supply else "not checked without a supply"
        amendments.append(f"The supply must keep a margin of {margin.wording()}: {outcome}.")
    if profile.max_velocity_fps:
        amendments.append("The limit on velocity is not checked: a schedule finds no flows in the pipes.")
    return AppliedProfile(authority=profile.authority, amendments=amendments)
