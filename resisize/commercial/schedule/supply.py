"""The supply that the method requires. A given one is judged as the source of a network with that one demand."""

from collections.abc import Iterator

from resisize.commercial.schedule.document import Schedule
from resisize.commercial.schedule.result import RequiredSupply
from resisize.commercial.schedule.tables import supply_row
from resisize.core.figures import figure
from resisize.core.profile import Profile
from resisize.core.result import Finding, error, warning
from resisize.network.document import Network
from resisize.network.method import size_network
from resisize.network.result import NetworkResult, SupplyAnalysis
from resisize.network.tables import FIX_SUPPLY, RATED_PSI

_SECTION = "NFPA 13 Table 11.2.2.1"
_BASE, _TOP = "base of the riser", "highest sprinkler"


def judge_supply(
    system: Schedule, riser_in: str, profile: Profile
) -> tuple[RequiredSupply, NetworkResult, list[Finding]]:
    """Return the supply that Table 11.2.2.1 requires, the network that checks it, and the findings."""
    row = supply_row(system.hazard_class)
    flow_gpm, duration_min = system.flow_gpm or row.flow_gpm, system.duration_min or row.duration_min
    residual_psi, loss_psi = system.residual_psi or row.residual_psi, system.supply_loss_psi or 0
    top = {"elevation_ft": system.highest_sprinkler_ft, "fixed_flow_gpm": flow_gpm, "min_pressure_psi": residual_psi}
    # The schedule's sizes stand in for friction, so the one pipe has no length.
    riser = {"length_ft": 0, "inside_diameter_in": 72, "c_factor": 120, "loss_psi": loss_psi}
    network = {
        "kind": "network",
        "standard": "nfpa13",
        "source": _BASE,
        "nodes": [{"id": _BASE}, {"id": _TOP, **top}],
        "pipes": [{"from": _BASE, "to": _TOP, **riser}],
        "duration_min": duration_min,
        "supply": system.supply,
        "riser_size_in": riser_in,
    }
    solved = size_network(Network.parse(network), profile)
    required = RequiredSupply(
        flow_gpm=flow_gpm,
        residual_psi=residual_psi,
        elevation_loss_psi=solved.pipes[0].elevation_loss_psi,
        supply_loss_psi=loss_psi,
        pressure_psi=solved.demand.pressure_psi,
        duration_min=duration_min,
        volume_gal=flow_gpm * duration_min,
    )
    findings = [_reworded(finding) for finding in solved.findings if finding.pointer.startswith("/supply")]
    findings += _against_table(system)
    if solved.supply:
        findings += _of_given_supply(system, required, solved.supply)
    return required, solved, findings


def _reworded(finding: Finding) -> Finding:
    """Larger pipe does not lower what a schedule requires."""
    message = finding.message.replace(FIX_SUPPLY, "Use a stronger supply, or calculate the system.")
    section = _SECTION if finding.code in ("supply_too_weak", "tank_too_small") else finding.section
    return finding.model_copy(update={"message": message, "section": section})


def _against_table(system: Schedule) -> Iterator[Finding]:
    row = supply_row(system.hazard_class)
    for key, noun, unit, least, usual in (
        ("flow_gpm", "flow", "gpm", row.least_flow_gpm, row.flow_gpm),
        ("duration_min", "duration", "minutes", row.least_duration_min, row.duration_min),
        ("residual_psi", "residual", "psi", row.residual_psi, row.residual_psi),
    ):
        if not (given := getattr(system, key)) or given >= usual:
            continue
        lead = f"A {noun} of {figure(given)} {unit} is below"
        if given < least:
            message = f"{lead} the table's least, {figure(least)} {unit}. Raise it, or leave it out."
            yield error("below_table_supply", _SECTION, f"/{key}", message)
        else:
            message = (
                f"{lead} the table's high end, {figure(usual)} {unit}. Our texts do not say when less is allowed: "
                "confirm it with the authority."
            )
            yield warning("low_end_of_range", _SECTION, f"/{key}", message)


def _of_given_supply(system: Schedule, required: RequiredSupply, supply: SupplyAnalysis) -> Iterator[Finding]:
    if system.supply_loss_psi is None:
        message = (
            "The supply is taken to be at the base of the riser. If underground pipe, a meter or a backflow preventer "
            f"lies between, give their loss at {figure(required.flow_gpm)} gpm as supply_loss_psi."
        )
        yield warning("supply_at_riser", _SECTION, "/supply_loss_psi", message)
    if supply.no_flow_psi > RATED_PSI:
        even_at_top = supply.no_flow_psi - required.elevation_loss_psi > RATED_PSI
        message = (
            f"With nothing flowing the riser has {figure(supply.no_flow_psi, 1)} psi, and "
            f"{'every sprinkler has' if even_at_top else 'a low sprinkler may have'} more than its rating of "
            f"{figure(RATED_PSI)} psi. Add a reducing valve."
        )
        yield (error if even_at_top else warning)("over_pressure", "NFPA 13 23.4.4.11", "/supply", message)
