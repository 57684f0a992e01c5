"""What a standpipe system breaks beyond its hydraulics, and what is not checked."""

from collections.abc import Callable, Iterable, Iterator

from resisize.commercial.generated import no_devices_warning
from resisize.commercial.standpipe.document import SprinklerDemand, Standpipe
from resisize.commercial.standpipe.tables import rule
from resisize.commercial.tables import hazard_criteria
from resisize.core.figures import counted, figure
from resisize.core.result import Finding, error, note, warning

_LOCATIONS, _NUMBER, _FLOW = "NFPA 14 5.3", "NFPA 14 5.4", "NFPA 14 5.9"
_GOALS = {"exit": "an exit with a hose connection", "station": "a hose station"}
# Both groups of ordinary hazard have the same duration.
_HAZARDS = {"light": "light", "ordinary": "ordinary_1"}
# Standpipes have their own findings on pressure.
_REPLACED_CODES = ("pipe_over_pressure", "high_pressure_rating")


def standpipe_findings(system: Standpipe) -> Iterator[Finding]:
    """Yield the findings on losses, stored water, number (NFPA 14 5.4) and location (5.3)."""
    yield from _losses_and_supply(system)
    if system.sprinkler_demand and system.duration_min:
        yield from _sprinkler_water(system, system.sprinkler_demand)
    yield from _number(system)
    if system.class_ != "II":
        limit = "sprinklered_exit_travel_ft" if system.sprinklered else "exit_travel_ft"
        advice = "Add connections where the fire department or the authority requires them."
        yield from _travel(system, "exit", limit, warning, advice)
    if system.class_ != "I":
        limit = "small_hose_travel_ft" if system.small_hose else "station_travel_ft"
        yield from _travel(system, "station", limit, error, "Add stations.")
    places = (
        "The places of hose stations are"
        if system.class_ == "II"
        else "Connections belong at the landings of each exit stair, on both sides of horizontal exits, at entrances "
        "to exit passageways and malls, and at the roof, with one more on the most remote standpipe for testing. "
        "Their places are"
    )
    message = f"{places} not checked, nor is the fire department connection."
    yield note("locations_not_checked", _LOCATIONS, "/class", message)
    message = (
        "The standpipes are laid out wet, equal and in a row. Where the real pipe differs, edit the generated network."
    )
    yield note("layout_is_generated", _FLOW, "/standpipes", message)


def _losses_and_supply(system: Standpipe) -> Iterator[Finding]:
    if system.hose_valve_loss_psi is None:
        message = (
            "The pressure is required at the outlet of the hose valve, whose loss is not counted. Give its maker's "
            "figure in hose_valve_loss_psi: the demand rises by as much."
        )
        yield warning("hose_valve_not_checked", "NFPA 14 5.7", "/hose_valve_loss_psi", message)
    if system.is_combined and not system.sprinkler_demand:
        message = "The supply must also meet the sprinklers' own demand, which is not checked. Give sprinkler_demand."
        yield warning("sprinkler_demand_not_checked", "NFPA 14 5.9.1.3", "/sprinkler_demand", message)
    if not system.duration_min:
        message = "How long the supply lasts is not checked. Give duration_min, from your edition."
        yield note("duration_not_checked", "NFPA 14", "/duration_min", message)
    if system.supply and not system.devices:
        yield no_devices_warning(_FLOW, "/devices")
    if system.supply and (system.supply.elevation_ft or 0) >= system.height_ft:
        message = (
            "The supply is above the top outlet, and the system is calculated as fed from below. The pipe down from "
            "it is not checked: count it in feed_main_ft, or edit the generated network."
        )
        if system.standpipes > 1:
            message += " Standpipes on a tank at the top need a tie there too, and a check valve at the base of each."
        yield warning("top_feed_not_checked", "NFPA 14 5.5", "/supply/elevation_ft", message)


def _sprinkler_water(system: Standpipe, demand: SprinklerDemand) -> Iterator[Finding]:
    """The network holds both demands to the standpipes' duration, and the sprinklers' own may be longer."""
    stored_gal = system.supply.tank_gal if system.supply else None
    if system.partial_sprinklers and stored_gal is not None:
        minutes = hazard_criteria(_HAZARDS[system.partial_sprinklers]).least_duration_min
        if minutes > (system.duration_min or 0) and stored_gal < demand.flow_gpm * minutes:
            message = (
                f"Sprinklers in {system.partial_sprinklers} hazard flow for at least {figure(minutes)} minutes. At "
                f"{figure(demand.flow_gpm, 1)} gpm that is {figure(demand.flow_gpm * minutes, 1)} gal, and "
                f"{figure(stored_gal, 1)} gal are stored. Use a larger tank."
            )
            yield error("tank_too_small", "NFPA 13 Table 11.2.3.1.1", "/supply/tank_gal", message)
    if system.pump or (stored_gal is not None and not system.partial_sprinklers):
        message = (
            f"The tank is for {figure(system.duration_min or 0)} minutes of either demand. The sprinklers' own "
            "duration may be longer, and is not checked: size the tank for that too."
        )
        yield warning("sprinkler_duration_not_checked", "NFPA 13 Table 11.2.3.1.1", "/duration_min", message)


def _number(system: Standpipe) -> Iterator[Finding]:
    if system.exit_stairways is None:
        message = "That each required exit stair has its standpipe is not checked. Give exit_stairways."
        yield note("stairways_not_checked", _NUMBER, "/exit_stairways", message)
    elif system.standpipes < system.exit_stairways:
        message = (
            f"{counted(system.exit_stairways, 'required exit stair')} have only "
            f"{counted(system.standpipes, 'standpipe')}. Give each its own."
        )
        yield error("too_few_standpipes", _NUMBER, "/standpipes", message)


def _travel(
    system: Standpipe, place: str, limit: str, make_finding: Callable[..., Finding], advice: str
) -> Iterator[Finding]:
    key, goal, most_ft = f"travel_to_{place}_ft", _GOALS[place], rule(limit)
    if (travel_ft := getattr(system, key)) is None:
        message = f"Travel to {goal}, at most {figure(most_ft)} ft, is not checked. Give {key}."
        yield note(f"{place}_travel_not_checked", _LOCATIONS, f"/{key}", message)
    elif travel_ft > most_ft:
        message = (
            f"Part of the floor is {figure(travel_ft)} ft from {goal}, which is over {figure(most_ft)} ft. {advice}"
        )
        yield make_finding(f"{place}_travel_too_far", _LOCATIONS, f"/{key}", message)


def network_findings(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Yield the findings of the generated network, pointing into the standpipe document."""
    for finding in findings:
        key = finding.pointer.removeprefix("/").partition("/")[0]
        pointer = finding.pointer
        if key not in Standpipe.model_fields:
            pointer = "/sizes" if key == "pipes" else "/supply"
        if finding.code not in _REPLACED_CODES:
            yield finding.model_copy(update={"pointer": pointer})
