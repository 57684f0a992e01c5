"""Gathers what a home's result holds whichever method sized the pipe."""

from decimal import Decimal

from resisize.core.figures import figure
from resisize.core.profile import LOCAL_RULE, NO_AMENDMENTS, Profile
from resisize.core.result import (
    PRELIMINARY,
    AppliedProfile,
    Fields,
    Finding,
    gravest_first,
    has_error,
    marked_preliminary,
)
from resisize.dwelling.prescriptive import steps as worksheet
from resisize.dwelling.prescriptive.calculation import Calculation
from resisize.dwelling.result import DwellingResult
from resisize.dwelling.rules import Checked
from resisize.dwelling.rules.backflow import backflow_finding
from resisize.dwelling.rules.capacity import stored_gal

# Its keys set the order of the JSON.
_DEFAULTS = {name: None if it.is_required() else it.default for name, it in DwellingResult.model_fields.items()}


def gathered(tabled: Calculation, rules: Checked, findings: list[Finding], passes: bool, by_method: Fields) -> Fields:
    home, demand = tabled.home, tabled.demand
    preliminary = any(head.planned for head in demand.heads)
    may_omit_backflow, backflow = backflow_finding(home, complies=None if passes and preliminary else passes)
    private = home.supply.source == "private"
    fields = {
        **_DEFAULTS,
        **by_method,
        "status": "pass" if passes else "fail" if has_error(findings) else "outside_tables",
        "preliminary": preliminary,
        "design_id": home.design_id(),
        "findings": gravest_first([*findings, backflow]),
        "duration_min": demand.duration_min,
        "available_volume_gal": float(stored_gal(home.supply, demand.duration_min)) if private else None,
        "run_ft": float(tabled.run_ft),
        "pipe_options": [*map(worksheet.pipe_option, tabled.options)],
        "rooms": [*map(worksheet.scheduled_room, demand.rooms)],
        "checks": rules.checks,
        "backflow_preventer_may_be_omitted": may_omit_backflow,
    }
    if preliminary:
        fields["summary"] = PRELIMINARY + fields["summary"]
        fields["network"] = fields["network"] and marked_preliminary(fields["network"])
    return fields


def broken_rules(errors: list[Finding]) -> str:
    section = "a local rule" if errors[0].section == LOCAL_RULE else errors[0].section
    return f"This design does not meet {section}" + (f", with {len(errors)} faults in all." if errors[1:] else ".")


def applied_profile(profile: Profile, margin_psi: float | Decimal, limited_pipe: str) -> AppliedProfile | None:
    if profile is NO_AMENDMENTS:
        return None
    amendments = []
    if not profile.prescriptive_accepted:
        amendments.append("The prescriptive method is not accepted.")
    if profile.domestic_flow_gpm:
        amendments.append(f"{figure(profile.domestic_flow_gpm)} gpm of domestic flow is added to the design flow.")
    if margin := profile.safety_margin:
        amendments.append(f"A safety margin of {margin.wording()} is kept: {figure(margin_psi)} psi.")
    if profile.max_velocity_fps:
        amendments.append(f"Velocity in {limited_pipe} is limited to {figure(profile.max_velocity_fps)} ft/s.")
    return AppliedProfile(authority=profile.authority, amendments=amendments)
