"""The water supply against the demand of every area (NFPA 13 23.4.1)."""

from collections.abc import Iterator

import numpy as np

from resisize.core.checks import Checks, Tally
from resisize.core.figures import figure, gallons, gpm, psi
from resisize.core.profile import LOCAL_RULE
from resisize.core.result import Finding, error, note, warning
from resisize.core.sentences import say
from resisize.hydraulics.curves import SupplyCurve
from resisize.network.pump import with_margin_psi
from resisize.network.result import PumpDuty
from resisize.network.rules.wording import in_area, others, pipe_ends
from resisize.network.solved import EPSILON_GPM, EPSILON_PSI, SolvedNetwork, worst_first
from resisize.network.tables import FIX_SUPPLY

SUPPLY_SECTION = "NFPA 13 23.4.1"
_FRICTION_SECTION = "NFPA 13 23.4.4.7"
_FULL_VACUUM_PSI = 14.7
# Our own limit: no source gives one. At 1.5 times the test's flow, an error in its drop is more than doubled.
_MOST_PAST_TEST = 1.5


def judge_supply(checks: Checks, solved: SolvedNetwork, duty: PumpDuty | None) -> None:
    """Settle the checks on the margin, the flow test, the pump's suction and the stored water."""
    demand = checks["demand_met"]
    if not (water := solved.model.water):
        for code in ("demand_met", "supply_tested", "pump_suction", "water_stored"):
            checks[code].needs("the water supply", "/supply")
    else:
        demand.add(_past_pump_curve(solved, water))
        _suction(checks["pump_suction"], solved, water)
        demand.judged(_margin(solved, water))
        _tested(checks["supply_tested"], solved, water)
        _stored(checks["water_stored"], solved)
    demand.add(_reducing_valves(solved))
    if duty:
        demand.add(_duty(solved, duty))


def _past_pump_curve(solved: SolvedNetwork, water: SupplyCurve) -> Iterator[Finding]:
    model, total = solved.model, solved.most_flow_gpm
    if len(past := worst_first(total, water.last_gpm)):
        message = say(
            "The demand of {demand}{in_area} is past the end of the pump's curve, {last_flow}.{others} Use a larger "
            "pump.",
            demand=gpm(total[past[0]], 1),
            in_area=in_area(model, past[0]),
            last_flow=gpm(water.last_gpm, 1),
            others=others(past, "area"),
        )
        yield error("past_pump_curve", SUPPLY_SECTION, "/supply/pump_curve", message)


def _suction(tally: Tally, solved: SolvedNetwork, water: SupplyCurve) -> None:
    if not water.pump:
        tally.does_not_apply()
        return
    tally.met()
    shortfall = -water.suction_psi(solved.most_flow_gpm)
    if not len(drawn := worst_first(shortfall, EPSILON_PSI)):
        return
    lift_psi, severity = shortfall[drawn[0]], error
    if water.drop_psi:
        advice = "The main cannot give this flow: lower the demand, or feed the pump from a tank."
    elif lift_psi >= _FULL_VACUUM_PSI:
        advice = (
            "That is past a full vacuum, and no pump can draw it. Lower the pump. For one that stands in the water, "
            "put the source node there, with a pipe up from it."
        )
    else:
        advice, severity = "Confirm that the pump is made to lift water so far.", warning
        tally.needs_declaration(say("The pump is made to draw water at {lift} below atmospheric.", lift=psi(lift_psi)))
    message = say(
        "The pump's suction is {lift} below atmospheric{in_area}. {advice}",
        lift=psi(lift_psi),
        in_area=in_area(solved.model, drawn[0]),
        advice=advice,
    )
    tally.add([severity("pump_suction_below_atmospheric", SUPPLY_SECTION, "/supply", message)])


def _tested(tally: Tally, solved: SolvedNetwork, water: SupplyCurve) -> None:
    """A tank holds its pressure at any flow. A main does not, and a gauge with nothing flowing cannot show it."""
    network, most_gpm = solved.model.network, float(solved.most_flow_gpm.max())
    supply = network.supply
    assert supply, "the curve comes from it"
    if supply.flow_gpm:
        tally.judged(_past_flow_test(solved, water))
        if most_gpm > _MOST_PAST_TEST * supply.flow_gpm:
            what = say(
                "a flow test nearer the demand of {most}: one at {flow} says too little",
                most=gpm(most_gpm, 1),
                flow=gpm(supply.flow_gpm, 1),
            )
            tally.needs(what, "/supply/flow_gpm")
    elif not supply.static_psi:
        tally.does_not_apply()
    elif supply.tank_gal is not None:
        tally.needs_declaration(
            say("The tank still gives {static} at the demand, when nearly empty.", static=psi(supply.static_psi))
        )
    else:
        tally.needs("a flow test: the static pressure alone is taken to hold at any flow", "/supply/residual_psi")


def _stored(tally: Tally, solved: SolvedNetwork) -> None:
    network = solved.model.network
    assert network.supply, "the curve comes from it"
    if network.supply.tank_gal is not None:
        tally.judged(_tank(solved))
    elif network.supply.static_psi == 0:
        tally.needs("the usable volume of the tank", "/supply/tank_gal")
    else:
        tally.does_not_apply()


def _margin(solved: SolvedNetwork, water: SupplyCurve) -> Iterator[Finding]:
    model, hose = solved.model, solved.model.network.hose_allowance_gpm
    total = solved.flow_gpm + hose
    available = water.available_psi(total)
    shortfall = np.where(total <= water.last_gpm, solved.demand_psi - available, -np.inf)
    if len(short := worst_first(shortfall, EPSILON_PSI)):
        area = short[0]
        with_hose = ", hose allowance included" if hose else ""
        message = say(
            "The system needs {demand}{in_area}, and the supply has {available} at {total}{with_hose}: {shortfall} "
            "short.{others} {fix}",
            demand=psi(solved.demand_psi[area]),
            in_area=in_area(model, area),
            available=psi(available[area]),
            total=gpm(total[area], 1),
            with_hose=with_hose,
            shortfall=psi(shortfall[area]),
            others=others(short, "area"),
            fix=FIX_SUPPLY,
        )
        yield error("supply_too_weak", SUPPLY_SECTION, "/supply", message)
    elif model.profile.safety_margin:
        wanted = np.array([model.required_margin_psi(it) for it in available.tolist()])
        margin = np.minimum(-shortfall, solved.valve_margin_psi)
        # A valve that is set too low has a finding of its own.
        if len(short := worst_first(np.where(margin >= -EPSILON_PSI, wanted - margin, 0), EPSILON_PSI)):
            area = short[0]
            where = ""
            fix: str = FIX_SUPPLY
            if np.isfinite(solved.valve_margin_psi[area]):
                where, fix = " beyond the reducing valve", "Raise its setting, or use larger pipe beyond it."
            message = say(
                "The margin{where}{in_area} is {margin}, and the local rule asks for {wanted}.{others} {fix}",
                where=where,
                in_area=in_area(model, area),
                margin=psi(margin[area]),
                wanted=psi(wanted[area]),
                others=others(short, "area"),
                fix=fix,
            )
            yield error("margin_too_small", LOCAL_RULE, "/supply", message)


def _past_flow_test(solved: SolvedNetwork, water: SupplyCurve) -> Iterator[Finding]:
    model, total = solved.model, solved.most_flow_gpm
    # Below atmospheric at the source too, the supply fails by another finding.
    checked_gpm = np.where(water.suction_psi(total) >= -EPSILON_PSI, total, 0) if water.drop_psi else total
    if len(past := worst_first(checked_gpm, water.main_gpm + EPSILON_GPM)):
        main_flow = gpm(water.main_gpm, 1)
        if water.drop_psi:
            cause = say(
                "At {main_flow} the main is down to {pressure} at the test's gauge. Lower the demand, or use a tank.",
                main_flow=main_flow,
                pressure=psi(0),
            )
        else:
            cause = say(
                "The flow test lost no pressure at {main_flow}, so it shows nothing past that. Test at a flow that "
                "lowers the pressure. For a tank, give static_psi with no test.",
                main_flow=main_flow,
            )
        message = say(
            "The demand is {demand}{in_area}.{others} {cause}",
            demand=gpm(total[past[0]], 1),
            in_area=in_area(model, past[0]),
            others=others(past, "area"),
            cause=cause,
        )
        yield error("past_flow_test", SUPPLY_SECTION, "/supply/flow_gpm", message)


def _reducing_valves(solved: SolvedNetwork) -> Iterator[Finding]:
    for at, area in solved.too_low_valves.items():
        message = (
            f"At its setting, the reducing valve {pipe_ends(solved.model, at)} leaves too little pressure beyond it"
            f"{in_area(solved.model, area)}, whatever the supply. That demand is shown with reducing valves wide open. "
            "Raise the setting, or use larger pipe beyond the valve."
        )
        yield error("reducing_valve_too_low", _FRICTION_SECTION, f"/pipes/{at}/prv_setting_psi", message)


def _tank(solved: SolvedNetwork) -> Iterator[Finding]:
    network, needed = solved.model.network, solved.required_volume_gal
    stored = network.supply.tank_gal if network.supply else None
    if needed and stored is not None and stored < needed - 1e-3:
        area = solved.most_flow_gpm.argmax()
        message = say(
            "{most_flow}{in_area} for {duration} minutes is {needed}, and {stored} are stored. Use a larger tank.",
            most_flow=gpm(solved.most_flow_gpm[area], 1),
            in_area=in_area(solved.model, area),
            duration=figure(network.duration or 0),
            needed=gallons(needed, 1),
            stored=gallons(stored, 1),
        )
        yield error("tank_too_small", SUPPLY_SECTION, "/supply/tank_gal", message)


def _duty(solved: SolvedNetwork, duty: PumpDuty) -> Iterator[Finding]:
    """Yield the findings on a pump and tank that the document asks to have sized (23.4.1)."""
    model, total_gpm, demand_psi = solved.model, solved.most_flow_gpm, solved.demand_psi
    water = model.water
    if water and water.pump:
        needed = duty.safety_factor * (with_margin_psi(model, demand_psi) - water.suction_psi(total_gpm))
        gives = water.pump.boost_psi(total_gpm)
        # Past the curve there is no figure to judge, and another finding says so.
        shortfall = np.where(total_gpm <= water.last_gpm, needed - gives, -np.inf)
        at = shortfall.argmax()
        if duty.safety_factor > 1 and shortfall[at] > EPSILON_PSI:
            message = say(
                "At {total} the pump adds {gives}, and with your safety factor of {safety_factor} it must add "
                "{needed}. Use a stronger pump, or larger pipe.",
                total=gpm(total_gpm[at], 1),
                gives=psi(gives[at]),
                safety_factor=figure(duty.safety_factor),
                needed=psi(needed[at]),
            )
            yield error("pump_below_duty", SUPPLY_SECTION, "/supply/pump_curve", message)
    elif duty.pressure_psi:
        message = (
            "The duty is what a pump must give. No pump is checked, nor its pressure at churn, until you give the "
            "curve of one in the supply's pump_curve."
        )
        yield note("pump_not_chosen", SUPPLY_SECTION, "/pump", message)
    if duty.tank_gal is None:
        yield warning("tank_not_sized", SUPPLY_SECTION, "/duration_min", "The tank is not sized. Give duration_min.")
