"""The supply that the method requires. A given one is judged as the source of a network with that one demand."""

from functools import partial

from resisize.commercial.schedule.document import Schedule
from resisize.commercial.schedule.result import RequiredSupply
from resisize.commercial.schedule.tables import SUPPLY_TABLE, supply_row
from resisize.core.checks import Checks, Tally
from resisize.core.figures import feet, figure, gpm, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.profile import Profile
from resisize.core.result import Finding, error, warning
from resisize.core.sentences import say, with_phrase
from resisize.network.checks import take_hydraulics
from resisize.network.document import Network
from resisize.network.method import size_network
from resisize.network.result import NetworkResult, SupplyAnalysis
from resisize.network.tables import RATED_PSI, SUPPLY_ADVICE

_BASE, _TOP = "base of the riser", "highest sprinkler"


def judge_supply(
    checks: Checks, system: Schedule, riser_in: str, profile: Profile
) -> tuple[RequiredSupply, NetworkResult]:
    """Settle the checks of the supply. Return what Table 11.2.2.1 requires, and the network that checks it."""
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
    take_hydraulics(checks, solved, _reworded)
    _against_table(checks["required_supply"], system)
    _loss_before_riser(checks["supply_loss"], system, required)
    _over_pressure(checks["over_pressure"], system, solved.supply)
    return required, solved


def _reworded(finding: Finding) -> Finding | None:
    """Only the network's supply is the design's own, and larger pipe does not lower what a schedule requires."""
    if not finding.pointer.startswith("/supply"):
        return None
    message = with_phrase(finding.message, SUPPLY_ADVICE, "Use a stronger supply, or calculate the system.")
    section = SUPPLY_TABLE if finding.code in ("supply_too_weak", "tank_too_small") else finding.section
    return finding.model_copy(update={"message": message, "section": section})


def _minutes(duration_min: float) -> str:
    return f"{figure(duration_min)} minutes"


def _against_table(tally: Tally, system: Schedule) -> None:
    row = supply_row(system.hazard_class)
    for key, noun, word, least, usual in (
        ("flow_gpm", "flow", gpm, row.least_flow_gpm, row.flow_gpm),
        ("duration_min", "duration", _minutes, row.least_duration_min, row.duration_min),
        ("residual_psi", "residual", partial(psi, places=3), row.residual_psi, row.residual_psi),
    ):
        if not (given := getattr(system, key)) or given >= usual:
            tally.met()
            continue
        lead = say("A {noun} of {given} is below", noun=noun, given=word(given))
        if given < least:
            message = say("{lead} the table's least, {least}. Raise it, or leave it out.", lead=lead, least=word(least))
            tally.add([error("below_table_supply", SUPPLY_TABLE, f"/{key}", message)])
        else:
            message = say(
                "{lead} the table's high end, {usual}. Confirm that the authority allows it.",
                lead=lead,
                usual=word(usual),
            )
            tally.add([warning("low_end_of_range", SUPPLY_TABLE, f"/{key}", message)])
            tally.needs_declaration(say("The authority allows a {noun} of {given}.", noun=noun, given=word(given)))


def _loss_before_riser(tally: Tally, system: Schedule, required: RequiredSupply) -> None:
    if system.supply_loss_psi is not None:
        tally.met()
        return
    tally.needs("the loss between the supply and the riser, or 0 if there is none", "/supply_loss_psi")
    if system.supply:
        message = say(
            "The supply is taken to be at the base of the riser. If underground pipe, a meter or a backflow preventer "
            "lies between, give their loss at {flow} as supply_loss_psi.",
            flow=gpm(required.flow_gpm),
        )
        tally.add([warning("supply_at_riser", SUPPLY_TABLE, "/supply_loss_psi", message)])


def _over_pressure(tally: Tally, system: Schedule, supply: SupplyAnalysis | None) -> None:
    """The lowest sprinkler has the most. Where its height is not given, it is somewhere on the riser."""
    if not supply:
        tally.needs("the water supply", "/supply")
        return
    lowest_ft = system.lowest_sprinkler_ft
    known_ft = system.highest_sprinkler_ft if lowest_ft is None else lowest_ft
    known_psi = supply.no_flow_psi - WATER_PSI_PER_FT * known_ft
    if known_psi > RATED_PSI:
        message = say(
            "With nothing flowing, a sprinkler at {height} has {pressure}, over its rating of {rating}. Add a "
            "reducing valve, and calculate the system.",
            height=feet(known_ft),
            pressure=psi(known_psi, 1),
            rating=psi(RATED_PSI),
        )
        tally.broken("/supply", message)
    elif lowest_ft is None and supply.no_flow_psi > RATED_PSI:
        what = "the height of the lowest sprinkler, as the riser has " + psi(supply.no_flow_psi, 1)
        tally.needs(what, "/lowest_sprinkler_ft")
    else:
        tally.met()
