"""The fixed list of a standpipe system's checks, and its rules beyond hydraulics and static pressure."""

from resisize.commercial.assumptions import judge_devices, judge_feed_main
from resisize.commercial.generated import device_of
from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.tables import rule
from resisize.core.checks import Checks, Rule, Tally
from resisize.core.figures import counted, feet, figure, gallons, gpm
from resisize.core.result import Finding, error, note, warning
from resisize.core.sentences import say
from resisize.network.basis.tables import hazard_criteria
from resisize.network.checks import HYDRAULIC_RULES

_LOCATIONS, _FLOW, _STATIC = "NFPA 14 5.3", "NFPA 14 5.9", "NFPA 14 5.8"
RULES = (
    # Standpipes have their own rules on pressure.
    *(hydraulic for hydraulic in HYDRAULIC_RULES if hydraulic.code != "rated_pressures"),
    Rule("outlet_pressure", "NFPA 14 5.7", "Pressure at the top outlet"),
    Rule("hose_valve", "NFPA 14 5.7", "Loss in the hose valve"),
    Rule("least_sizes", "NFPA 14 5.6", "Least pipe sizes"),
    Rule("outlet_regulators", _STATIC, "Pressure regulators"),
    Rule("lowest_outlet", _STATIC, "Height of the lowest outlet"),
    Rule("pressure_rating", _STATIC, "Rating of pipe, fittings and valves"),
    Rule("zoning", "NFPA 14", "Pressure and height of one zone"),
    Rule("sprinkler_pressure", "NFPA 13 23.4.4.11", "Pressure at the lowest sprinklers"),
    Rule("sprinkler_demand", "NFPA 14 5.9.1.3", "The sprinklers' own demand"),
    Rule("duration", "NFPA 14", "Duration"),
    Rule("sprinkler_duration", "NFPA 13 Table 11.2.3.1.1", "Stored water for the sprinklers"),
    Rule("stairways", "NFPA 14 5.4", "A standpipe in each exit stair"),
    Rule("exit_travel", _LOCATIONS, "Travel to an exit with a connection"),
    Rule("station_travel", _LOCATIONS, "Travel to a hose station"),
    Rule("locations", _LOCATIONS, "Places of the connections"),
    Rule("devices", _FLOW, "Devices at the source"),
    Rule("feed_main", _FLOW, "Length of the feed main"),
    Rule("standpipe_spacing", _FLOW, "Pipe between standpipes"),
    Rule("top_feed", "NFPA 14 5.5", "A supply from above"),
    Rule("layout", _FLOW, "The real pipe is as generated"),
)
# Both groups of ordinary hazard have the same duration.
_HAZARDS = {"light": "light", "ordinary": "ordinary_1"}
_REPLACED_CODES = ("pipe_over_pressure", "high_pressure_rating")


def judge_standpipes(checks: Checks, system: Standpipe) -> None:
    """Settle the checks on losses, stored water, number (NFPA 14 5.4), location (5.3) and layout."""
    _hose_valve(checks["hose_valve"], system)
    _sprinkler_demand(checks["sprinkler_demand"], system)
    _duration(checks["duration"], system)
    _sprinkler_water(checks["sprinkler_duration"], system)
    _number(checks["stairways"], system)
    _exit_travel(checks["exit_travel"], system)
    _station_travel(checks["station_travel"], system)
    _locations(checks["locations"])
    judge_devices(checks["devices"], system.devices, "/devices", system.supply is not None)
    judge_feed_main(checks["feed_main"], system.feed_main_ft)
    _top_feed(checks["top_feed"], system)
    _layout(checks, system)


def _hose_valve(tally: Tally, system: Standpipe) -> None:
    if system.hose_valve_loss_psi is not None:
        tally.met()
        return
    tally.needs("the maker's loss in a hose valve", "/hose_valve_loss_psi")


def _sprinkler_demand(tally: Tally, system: Standpipe) -> None:
    if system.sprinkler_demand:
        tally.met()
    elif system.is_combined:
        tally.needs("the sprinklers' own demand", "/sprinkler_demand")
    elif system.class_ != "II" and system.combined is None:
        tally.needs("whether the standpipes feed any sprinklers", "/combined")
    else:
        tally.does_not_apply()


def _duration(tally: Tally, system: Standpipe) -> None:
    if system.duration_min:
        tally.met()
        # We hold no figure to judge it by, and a volume rests on it.
        if system.pump or (system.supply and system.supply.tank_gal is not None):
            tally.needs_declaration(
                f"The edition in force asks for no more than {figure(system.duration_min)} minutes."
            )
        return
    tally.needs("the duration that your edition requires", "/duration_min")


def _sprinkler_water(tally: Tally, system: Standpipe) -> None:
    """The network holds both demands to the standpipes' duration, and the sprinklers' own may be longer."""
    stored_gal = system.supply.tank_gal if system.supply else None
    if not system.is_combined or (stored_gal is None and not system.pump):
        tally.does_not_apply()
        return
    if not (demand := system.sprinkler_demand):
        tally.needs("the sprinklers' own demand", "/sprinkler_demand")
        return
    if not system.duration_min:
        tally.needs("the duration that your edition requires", "/duration_min")
        return
    lasts_min = system.duration_min if stored_gal is None else stored_gal / demand.flow_gpm
    hazard = hazard_criteria(_HAZARDS[system.partial_sprinklers]) if system.partial_sprinklers else None
    if hazard and stored_gal is not None and lasts_min < (minutes := hazard.least_duration_min):
        message = say(
            "Sprinklers in {hazard} hazard flow for at least {minutes} minutes. At {flow} that is {volume}, and "
            "{stored} are stored. Use a larger tank.",
            hazard=system.partial_sprinklers,
            minutes=figure(minutes),
            flow=gpm(demand.flow_gpm, 1),
            volume=gallons(demand.flow_gpm * minutes, 1),
            stored=gallons(stored_gal, 1),
        )
        tally.add([error("tank_too_small", tally.rule.section, "/supply/tank_gal", message)])
    elif hazard and lasts_min >= hazard.duration_min:
        tally.met()
    else:
        lasts = f"{figure(lasts_min, 1)} minutes"
        tally.needs_declaration(f"The sprinklers' own design calls for no more than {lasts} of water.")


def _number(tally: Tally, system: Standpipe) -> None:
    if system.exit_stairways is None:
        tally.needs("the number of required exit stairs", "/exit_stairways")
    elif system.standpipes < system.exit_stairways:
        message = (
            f"{counted(system.exit_stairways, 'required exit stair')} have only "
            f"{counted(system.standpipes, 'standpipe')}. Give each its own."
        )
        tally.add([error("too_few_standpipes", tally.rule.section, "/standpipes", message)])
    else:
        tally.met()


def _exit_travel(tally: Tally, system: Standpipe) -> None:
    if system.class_ == "II":
        tally.does_not_apply()
        return
    most_ft = rule("sprinklered_exit_travel_ft" if system.sprinklered else "exit_travel_ft")
    key = "travel_to_exit_ft"
    if too_far := _too_far(tally, system, key, "an exit with a hose connection", most_ft):
        message = too_far + " Add connections where the fire department or the authority requires them."
        tally.add([warning("exit_travel_too_far", _LOCATIONS, f"/{key}", message)])
        tally.needs_declaration(
            "Connections are added wherever the fire department or the authority requires them.", general=True
        )


def _station_travel(tally: Tally, system: Standpipe) -> None:
    if system.class_ == "I":
        tally.does_not_apply()
        return
    small_hose_ft, key = rule("small_hose_travel_ft"), "travel_to_station_ft"
    most_ft = small_hose_ft if system.small_hose else rule("station_travel_ft")
    if too_far := _too_far(tally, system, key, "a hose station", most_ft):
        tally.add([error("station_travel_too_far", _LOCATIONS, f"/{key}", too_far + " Add stations.")])
    elif (system.travel_to_station_ft or 0) > small_hose_ft:
        tally.needs_declaration("The stations have 1-1/2 in. hose.", general=True)


def _too_far(tally: Tally, system: Standpipe, key: str, goal: str, most_ft: float) -> str | None:
    """Settle a travel that is lacking or within its limit. Return a sentence for one that is over it."""
    if (travel_ft := getattr(system, key)) is None:
        tally.needs(f"the farthest travel to {goal}", f"/{key}")
    elif travel_ft <= most_ft:
        tally.met()
    else:
        return say(
            "Part of the floor is {travel} from {goal}, which is over {most}.",
            travel=feet(travel_ft),
            goal=goal,
            most=feet(most_ft),
        )
    return None


def _locations(tally: Tally) -> None:
    tally.needs_declaration(
        "The hose outlets and the fire department connection are where the standard puts them.", general=True
    )


def _top_feed(tally: Tally, system: Standpipe) -> None:
    if not system.supply or (system.supply.elevation_ft or 0) < system.height_ft:
        tally.does_not_apply()
        return
    tally.needs_declaration(
        say("The {feed_main} of feed main include the pipe down from the supply.", feed_main=feet(system.feed_main_ft))
    )
    if system.standpipes > 1:
        tally.needs_declaration(
            "Standpipes on a tank are tied at the top, with a check valve at the base of each.", general=True
        )


def _layout(checks: Checks, system: Standpipe) -> None:
    spacing = checks["standpipe_spacing"]
    if system.standpipes == 1:
        spacing.does_not_apply()
    elif system.standpipe_spacing_ft is None:
        spacing.needs("the length of pipe between standpipes", "/standpipe_spacing_ft")
    else:
        spacing.met()
    message = (
        "The standpipes are laid out wet, equal and in a row. Where the real pipe differs, edit the generated network."
    )
    checks["layout"].add([note("layout_is_generated", _FLOW, "/standpipes", message)])
    checks["layout"].needs_declaration(
        "The system is wet, with the sizes, levels and fittings shown, and no outlet is below the source.", general=True
    )


def placed(finding: Finding) -> Finding | None:
    """Return a finding of the generated network, pointing into the standpipe document; None for one replaced."""
    if finding.code in _REPLACED_CODES:
        return None
    key = finding.pointer.removeprefix("/").partition("/")[0]
    if key in Standpipe.model_fields:
        return finding
    if (device := device_of(finding)) is not None:
        return finding.model_copy(update={"pointer": f"/devices/{device}"})
    return finding.model_copy(update={"pointer": "/sizes" if key == "pipes" else "/supply"})
