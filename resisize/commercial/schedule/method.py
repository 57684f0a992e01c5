"""Sizes or checks a tree by the pipe schedules. Importing it does not import the solver."""

from collections.abc import Iterator
from typing import Any

from resisize.commercial.checks import EDITION, RuleCheck, settle, with_figures
from resisize.commercial.schedule.document import Schedule
from resisize.commercial.schedule.pipes import pipe_findings, scheduled_pipes, whole_load
from resisize.commercial.schedule.result import RequiredSupply, ScheduledPipe, ScheduleResult
from resisize.commercial.schedule.rules import RULES, rule_checks
from resisize.commercial.schedule.supply import judge_supply
from resisize.commercial.schedule.tables import SECTIONS, WIDE_OVER_FT, Load, Schedules
from resisize.core.checks import Checks, Tally
from resisize.core.errors import Fault, InputError
from resisize.core.figures import counted, feet, figure, gpm, psi
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import (
    AppliedProfile,
    Finding,
    error,
    open_checks,
    warning,
)
from resisize.core.sentences import say
from resisize.network.result import SupplyAnalysis

_EXTRA_HAZARD = "Extra hazard must be calculated hydraulically, not sized by a schedule."
_LIMITED_USE = (
    "Confirm with the authority that a pipe schedule is allowed for a system of this size, new or existing, and at "
    "this residual pressure. Otherwise calculate it."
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
    pipes, outcomes = scheduled_pipes(system, schedules), list(rule_checks(system, load))
    checks = Checks(RULES)
    checks["method_allowed"].add([warning("method_is_limited", "NFPA 13 11.2.2", "/kind", _LIMITED_USE)])
    checks["pipe_sizes"].judged(pipe_findings(pipes, schedules))
    settle(checks, outcomes)
    required, solved = judge_supply(checks, system, _riser_in(system, pipes), profile)
    _velocity(checks["velocity"], profile)
    verdict, supply = _verdict(checks, system, outcomes), solved.supply
    return ScheduleResult(
        **verdict,
        summary=_summary(load, required, supply, verdict["findings"]),
        design_id=system.design_id(),
        edition=EDITION,
        profile=_applied_profile(profile, supply),
        hazard=system.hazard,
        material=system.material,
        sprinklers=sum(load),
        pipes=pipes,
        required_supply=required,
        supply=supply,
        acceptance=solved.acceptance,
    )


def _verdict(checks: Checks, system: Schedule, outcomes: list[RuleCheck]) -> dict[str, Any]:
    verdict = checks.verdict(system, unsettled_status="calculated")
    shown = [with_figures(check, outcomes) for check in verdict["checks"]]
    return {**verdict, "checks": shown, "not_checked": len(open_checks(shown))}


def _velocity(tally: Tally, profile: Profile) -> None:
    """A schedule finds no flows in the pipes, and arithmetic cannot be declared."""
    if profile.max_velocity_fps:
        tally.needs("a hydraulic calculation, as a building or a network", "/kind")
    else:
        tally.does_not_apply()


def _riser_in(system: Schedule, pipes: list[ScheduledPipe]) -> str:
    if not system.pipes:
        return pipes[-1].size_in
    riser = [pipe.fed_by for pipe in system.pipes].index(None)
    return pipes[riser].size_in


def _extra_hazard_result(system: Schedule, load: Load) -> ScheduleResult:
    message = f'{_EXTRA_HAZARD} Describe it as a design of kind "building" or "network".'
    checks = Checks(RULES)
    for rule in RULES:
        checks[rule.code].needs("a hazard that the schedules cover", "/hazard")
    checks["method_allowed"].add([error("calculation_required", "NFPA 13 14.5", "/hazard", message)])
    return ScheduleResult(
        **_verdict(checks, system, []),
        summary=_EXTRA_HAZARD,
        design_id=system.design_id(),
        edition=EDITION,
        hazard=system.hazard,
        material=system.material,
        sprinklers=sum(load),
        pipes=[],
        required_supply=None,
        supply=None,
        acceptance=None,
    )


def _outside_tables(schedules: Schedules, load: Load) -> Iterator[Fault]:
    for applies, schedule, what in (
        (schedules.wide, "ordinary_wide", "spacing over " + feet(WIDE_OVER_FT)),
        (all(load), f"{schedules.hazard}_two_levels", "sprinklers above and below a ceiling"),
    ):
        if applies and schedules.material == "copper":
            message = f"{SECTIONS[schedule]}, for {what}, is on file in steel only. Use steel, or calculate the system."
            yield Fault(pointer="/material", message=message)


def _summary(load: Load, required: RequiredSupply, supply: SupplyAnalysis | None, findings: list[Finding]) -> str:
    needs = say(
        "By schedule, the tree of {sprinklers} needs {flow} at {pressure} for {duration} minutes",
        sprinklers=counted(sum(load), "sprinkler"),
        flow=gpm(required.flow_gpm, 1),
        pressure=psi(required.pressure_psi, 2),
        duration=figure(required.duration_min),
    )
    if errors := sum(finding.severity == "error" for finding in findings):
        return say("{needs}, and has {faults} to fix.", needs=needs, faults=counted(errors, "fault"))
    if supply and supply.margin_psi is not None:
        return say("{needs}, and the supply has {margin} to spare.", needs=needs, margin=psi(supply.margin_psi, 2))
    return needs + "."


def _applied_profile(profile: Profile, supply: SupplyAnalysis | None) -> AppliedProfile | None:
    if profile is NO_AMENDMENTS:
        return None
    amendments: list[str] = []
    if margin := profile.safety_margin:
        outcome = "not checked without a supply"
        if supply:
            outcome = psi(supply.required_margin_psi, 2)
        amendments.append(
            say("The supply must keep a margin of {margin}: {outcome}.", margin=margin.wording(), outcome=outcome)
        )
    if profile.max_velocity_fps:
        amendments.append("The limit on velocity is not checked: a schedule finds no flows in the pipes.")
    return AppliedProfile(authority=profile.authority, amendments=amendments)
