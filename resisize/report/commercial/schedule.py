"""The sections that explain a pipe schedule system."""

from resisize.commercial.building.document import HAZARDS
from resisize.commercial.schedule.document import METALS
from resisize.commercial.schedule.result import RequiredSupply, ScheduledPipe, ScheduleResult
from resisize.core.figures import figure
from resisize.core.units import GALLONS, GPM, MINUTES, PSI
from resisize.network.result import SupplyAnalysis
from resisize.report.blocks import Block, Facts, Paragraph, Section, Table, findings_section, profile_section
from resisize.report.commercial.placement import check_blocks
from resisize.report.display import Display
from resisize.report.network.acceptance import acceptance_facts


def schedule_sections(result: ScheduleResult, show: Display) -> list[Section]:
    """The report of a pipe schedule system."""
    system = [
        ("Hazard", HAZARDS.labels[result.hazard]),
        ("Pipe", METALS.labels[result.material]),
        ("Sprinklers", figure(result.sprinklers)),
        *acceptance_facts(result.acceptance, show),
    ]
    sections = [Section("The system", [Facts(system)]), *findings_section(result, show)]
    if not result.required_supply:
        return sections
    supply = _required_supply(result.required_supply, show)
    if result.supply:
        supply += _given_supply(result.supply, show)
    return [
        *sections,
        Section("Pipe sizes", _pipes(result.pipes)),
        Section("Water supply (Table 11.2.2.1)", [Facts(supply)]),
        Section("Spacing and areas", check_blocks([it for it in result.checks if it.found], show), new_page=True),
        *profile_section(result, show),
    ]


def _pipes(pipes: list[ScheduledPipe]) -> list[Block]:
    rows = [_pipe_row(pipe) for pipe in pipes]
    text = "A pipe feeds every sprinkler beyond it, so counts run from the far end toward the riser."
    return [Paragraph(text), Table(("Pipe", "Feeds", "Size", "May feed", "Result", "NFPA 13"), rows, (1, 3))]


def _pipe_row(pipe: ScheduledPipe) -> tuple[str, ...]:
    above = f" ({pipe.sprinklers_above_ceiling} above)" if pipe.sprinklers_above_ceiling else ""
    per_level = " a level" if pipe.each_level else ""
    limit = "By area" if pipe.most_sprinklers is None else f"{pipe.most_sprinklers}{per_level}"
    verdict = "Passes" if pipe.fits else f"Fails: use {pipe.least_size_in} in."
    outcome = verdict if pipe.given else "Chosen"
    section = pipe.section.removeprefix("NFPA 13 ")
    return pipe.id, figure(pipe.sprinklers) + above, f"{pipe.size_in} in.", limit, outcome, section


def _required_supply(required: RequiredSupply, show: Display) -> list[tuple[str, str]]:
    volume = show.quantity(required.volume_gal, GALLONS, 0)
    return [
        ("Flow, with hose streams", show.quantity(required.flow_gpm, GPM, 1)),
        ("Residual at the highest sprinkler", show.quantity(required.residual_psi, PSI, 2)),
        ("Lift to it", show.quantity(required.elevation_loss_psi, PSI, 2)),
        ("Loss before the riser", show.quantity(required.supply_loss_psi, PSI, 2)),
        ("Pressure required", show.quantity(required.pressure_psi, PSI, 2)),
        ("Duration", f"{show.quantity(required.duration_min, MINUTES)}, {volume}"),
    ]


def _given_supply(supply: SupplyAnalysis, show: Display) -> list[tuple[str, str]]:
    test = f"{show.quantity(supply.static_psi, PSI, 2)} static"
    if supply.test_flow_gpm:
        test += f", {show.quantity(supply.residual_psi, PSI, 2)} at {show.quantity(supply.test_flow_gpm, GPM, 1)}"
    pairs = [
        ("Supply", test + (", and a pump" if supply.pump_curve else "")),
        ("Figures from", supply.measured or ""),
        ("Stored", "" if supply.tank_gal is None else show.quantity(supply.tank_gal, GALLONS, 0)),
        ("Available at that flow", show.quantity(supply.available_psi, PSI, 2)),
        ("Margin", show.quantity(supply.margin_psi, PSI, 2)),
    ]
    return [pair for pair in pairs if pair[1]]
