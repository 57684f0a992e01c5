"""Build a house's result from the sizing of its pipe and the rest of the rules."""

from dataclasses import replace

from resisize.core.checks import Checks
from resisize.core.figures import gpm, psi, speed
from resisize.core.profile import NO_AMENDMENTS
from resisize.core.result import PRELIMINARY, AppliedProfile, Check, Finding, has_error, note, warning
from resisize.core.sentences import say
from resisize.dwelling.document.edition import LOCAL_OPTIONS, load_edition
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.riser import riser_of
from resisize.dwelling.result.schedule import scheduled_room
from resisize.dwelling.rules.backflow import backflow_finding
from resisize.dwelling.rules.book import PIPE_SIZED, check_rules, code_accepts
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation
from resisize.dwelling.sizing.method import Sizing
from resisize.dwelling.sizing.tables.worksheet import pipe_option
from resisize.dwelling.sizing.worksheet import Spare, Worksheet
from resisize.network.carried import carrying_its_verdict


def result_of(sizing: Sizing) -> DwellingResult:
    """Return the result of a house. It has no remedies, which take a search that only some callers want."""
    house = sizing.house
    result, governing = _judged(sizing)
    if house.plan:
        # As slow to import as the plan itself.
        from resisize.dwelling.result.materials import materials_of
        from resisize.dwelling.result.plan import plan_of
        from resisize.dwelling.result.plan_pipes import pipe_locations

        drawn = {
            "plan": plan_of(house, house.piping, governing, house.north_deg),
            "pipe_locations": pipe_locations(house.piping.stretches),
            "materials": materials_of(house),
        }
        result = result.model_copy(update=drawn)
    return carrying_its_verdict(result)


def verdict_of(sizing: Sizing) -> DwellingResult:
    """Return the result of a house with nothing drawn or listed, for a search that only reads its checks."""
    result, _ = _judged(sizing)
    return result


def _judged(sizing: Sizing) -> tuple[DwellingResult, Room]:
    """Return the result without its plan, and the room that governs it."""
    house, demand, solved = sizing.house, sizing.demand, sizing.solved
    worksheet = sizing.worksheet()
    checks = check_rules(sizing)
    _settle_the_sizing(checks, sizing, worksheet)
    preliminary = any(sprinkler.is_preliminary for sprinkler in house.sprinklers)
    verdict = checks.verdict(house.document, "outside_tables", preliminary)
    passes = verdict["status"] == "pass"

    summary = _summary(worksheet, verdict["findings"], verdict["checks"])
    if preliminary:
        summary = PRELIMINARY + summary
    may_omit_backflow, backflow = backflow_finding(house, complies=None if passes and preliminary else passes)
    verdict["findings"].append(backflow)
    verdict["findings"] += _newer_meter_table(sizing, passes)
    edition = house.edition.title
    if solved:
        edition += f"; calculated by {solved.result.edition}"

    result = DwellingResult(
        **verdict,
        method="hydraulic" if solved else "prescriptive",
        method_reason=sizing.reason(),
        summary=summary,
        design_id=house.document.design_id(),
        edition=edition,
        code_edition=house.edition.key,
        profile=_applied_profile(sizing, worksheet),
        design_flow_gpm=float(demand.flow_gpm),
        service_flow_gpm=float(demand.service_gpm),
        domestic_flow_gpm=float(demand.domestic_gpm),
        governing_room=worksheet.governing.name,
        duration_min=demand.duration_min,
        required_volume_gal=float(sizing.drawn_gpm * demand.duration_min),
        available_volume_gal=float(house.water.stored_gal(demand.duration_min)) if house.water.is_private else None,
        flow_work=worksheet.flow_work,
        pressure=worksheet.pressure,
        riser=riser_of(sizing, worksheet),
        run_ft=float(house.piping.run_ft),
        pipe=worksheet.pipe,
        pipe_options=[pipe_option(reach) for reach in sizing.tabled.options],
        spare=_spare(sizing, worksheet) if passes else None,
        steps=worksheet.steps,
        remedies=[],
        rooms=[scheduled_room(room, demand.room_flows[room]) for room in house.rooms],
        backflow_preventer_may_be_omitted=may_omit_backflow,
        hydraulic=solved.result if solved else None,
        network=solved.model.network.as_document() if solved else None,
        missing_for_hydraulics=sizing.missing,
    )
    return result, worksheet.governing


def _settle_the_sizing(checks: Checks, sizing: Sizing, worksheet: Worksheet) -> None:
    """Settle the check that the pipe carries the design flow, and put its findings ahead of the other rules'."""
    house, missing = sizing.house, sizing.missing
    tally = checks[PIPE_SIZED]
    section = house.edition.cite("6.1")
    other_findings = list(checks.findings)
    checks.findings.clear()
    hydraulics_are_wanted = house.method == "hydraulic" or (house.method == "auto" and house.piping.pieces)
    if missing and hydraulics_are_wanted:
        message = "The hydraulic calculation cannot be made yet. " + missing[0].message
        tally.add([warning("hydraulics_incomplete", section, missing[0].pointer, message)])
    tally.add(worksheet.findings)
    stray = house.piping.stray
    if sizing.solved and stray:
        message = f"The pipe is given as {stray.name}, and the run has none. The run was calculated. Make them agree."
        tally.add([warning("pipe_not_in_run", section, "/piping", message)])
    if worksheet.spare:
        tally.met()
    else:
        what = "a pipe and supply that the tables pass, or what a hydraulic calculation lacks"
        tally.needs(what, missing[0].pointer if missing else "/piping")
    checks.findings += other_findings


def _summary(worksheet: Worksheet, findings: list[Finding], checks: list[Check]) -> str:
    errors = [finding for finding in findings if finding.severity == "error"]
    unsettled = [check for check in checks if check.essential and check.status == "not_checked" and check.needs]
    if unsettled and worksheet.spare and not errors:
        return say("The pipe cannot be passed without {what}.", what=unsettled[0].needs[0])
    if worksheet.summary and (not errors or has_error(worksheet.findings)):
        return worksheet.summary
    first = errors[0]
    broken = next(check for check in checks if check.status == "fail" and first.code in check.finding_codes)
    summary = say("This rule is not met: {rule} ({section}).", rule=broken.title, section=first.section)
    if len(errors) > 1:
        summary += f" There are {len(errors)} faults in all."
    return summary


def _spare(sizing: Sizing, worksheet: Worksheet) -> Spare | None:
    """Return what is to spare. Pipe that was also calculated has no more pressure to spare than that showed."""
    spare = worksheet.spare
    if not (spare and isinstance(sizing.cross_check, HydraulicCalculation)):
        return spare
    pressure_psi = min(spare.pressure_psi, sizing.cross_check.spare().pressure_psi)
    return Spare(length_ft=spare.length_ft, pressure_psi=pressure_psi)


def _newer_meter_table(sizing: Sizing, passes: bool) -> list[Finding]:
    """Return a note if the meter table of a later edition would change whether the pipe passes."""
    house = sizing.house
    meter = house.water.meter
    if not house.edition.rules.newer_meter_edition or not meter or meter.loss_psi:
        return []
    newer = load_edition(house.edition.rules.newer_meter_edition)
    with_newer_tables = replace(house, edition=house.edition.model_copy(update={"tables": newer.tables}))
    would_pass = code_accepts(Sizing(with_newer_tables, sizing.tabled.demand))
    if would_pass == (passes or code_accepts(sizing)):
        return []
    outcome = "pass" if would_pass else "not pass"
    message = (
        f"{newer.name} replaced the meter table, and under it this pipe would {outcome}. "
        "Check which edition applies, or enter the meter's actual loss."
    )
    return [note("newer_meter_table", house.edition.cite("6.2.2"), "/meter/size_in", message)]


def _applied_profile(sizing: Sizing, worksheet: Worksheet) -> AppliedProfile | None:
    profile = sizing.house.profile
    if profile is NO_AMENDMENTS:
        return None
    amendments = []
    if profile.code_edition:
        amendments.append(f"The code is {sizing.house.edition.name}.")
    for option, wording in LOCAL_OPTIONS.items():
        if getattr(profile, option):
            amendments.append(wording)
    if not profile.prescriptive_accepted:
        amendments.append("The prescriptive method is not accepted.")
    if profile.domestic_flow_gpm:
        amendments.append(gpm(profile.domestic_flow_gpm) + " of domestic flow is added to the design flow.")
    if profile.safety_margin:
        rule, kept = profile.safety_margin.wording(), psi(worksheet.pressure.margin_psi, 3)
        amendments.append(say("A safety margin of {rule} is kept: {kept}.", rule=rule, kept=kept))
    if profile.max_velocity_fps:
        pipe = "the sprinkler piping and any calculated service" if sizing.solved else "the sprinkler piping"
        limit = speed(profile.max_velocity_fps)
        amendments.append(say("Velocity in {pipe} is limited to {limit}.", pipe=pipe, limit=limit))
    return AppliedProfile(authority=profile.authority, amendments=amendments)
