"""The fixed list of a network's checks, and how a design that generates a network takes them into its own."""

from collections.abc import Callable

from resisize.core.checks import Checks, Rule
from resisize.core.profile import LOCAL_RULE
from resisize.core.result import Finding, warning
from resisize.network.result import NetworkResult

HYDRAULIC_RULES = (
    Rule("demand_met", "NFPA 13 23.4.1", "The supply meets the demand, with any local margin", essential=True),
    Rule("supply_tested", "NFPA 13 23.4.1", "The supply is known at the flow of the demand"),
    Rule("pump_suction", "NFPA 13 23.4.1", "The pump can draw its water"),
    Rule("main_pressure", "Water utility", "The demand leaves enough pressure in the main"),
    Rule("water_stored", "NFPA 13 23.4.1", "The stored water lasts for the duration"),
    Rule("least_pressures", "NFPA 13 23.4.4.10", "Every sprinkler has its least pressure, and the pipe stays full"),
    Rule("rated_pressures", "NFPA 13 23.4.4.11", "No pressure is over the rating"),
    Rule("device_curves", "NFPA 13 23.4.4.7", "Each device is within its maker's curve"),
    Rule("reducing_valve", "NFPA 13 23.4.4.7", "The setting of each reducing valve is counted", essential=True),
    Rule("pipe_velocities", LOCAL_RULE, "Velocity is within the local limit"),
    Rule("pipe_figures", "NFPA 13 23.4.1.2", "Pipe sizes, bores, C factors and fittings"),
)
"""What the calculation itself settles. A generated network is judged on them again, so put no other rule's
findings under these codes."""

SPRINKLER_KIND = Rule("sprinkler_kind", "NFPA 13 chapter 8", "The kind of sprinkler suits its use")
BASIS_RULES = (
    Rule("design_criteria", "NFPA 13 11.2.3", "Density, design area, hose allowance and duration"),
    Rule("remote_area", "NFPA 13 23.4.4", "The most demanding area is calculated"),
    Rule("sprinkler_spacing", "NFPA 13 8.6", "Spacing, and the floor that each sprinkler protects"),
    SPRINKLER_KIND,
    Rule("storage_design", "NFPA 13 chapter 12", "The design suits the storage"),
    Rule("added_demands", "NFPA 13 chapter 23", "In-rack and curtain demands flow with the ceiling's", essential=True),
    Rule("dry_system", "NFPA 13", "Volume and water delivery time of a dry or preaction system"),
    Rule("pipe_listing", "Listing", "Plastic pipe is listed for this use"),
)
"""What the calculation stands on. A building has these too."""

RULES = (
    *HYDRAULIC_RULES,
    *BASIS_RULES,
    Rule("omitted_sprinklers", "NFPA 13 23.4.4.6", "Sprinklers left out of the design area"),
    Rule("elevations", "NFPA 13 23.4.4.7", "The height of the sprinklers is counted"),
)


def take_hydraulics(
    checks: Checks, result: NetworkResult, placed: Callable[[Finding], Finding | None] = lambda finding: finding
) -> None:
    """Settle those of `HYDRAULIC_RULES` that `checks` lists as the network did, and take all of its findings.

    `placed` gives a finding in the parent's own words, with a pointer into its document, or None to leave it out.
    It also places each open check, which it is shown as a warning with the check's code.
    """
    findings = [(finding.code, own) for finding in result.findings if (own := placed(finding))]
    codes = {rule.code for rule in HYDRAULIC_RULES}
    taken = [check for check in result.checks if check.code in codes and check.code in checks]
    for check in taken:
        place = placed(warning(check.code, check.section, check.pointer, check.message)) if check.pointer else None
        its_own = [finding for code, finding in findings if code in check.finding_codes]
        checks[check.code].adopt(check, its_own, place.pointer if place else "")
    checks.findings += [it for code, it in findings if not any(code in check.finding_codes for check in taken)]
