"""What the calculation found wrong, in any area. Each finding names the worst place and counts the rest."""

from collections.abc import Iterator

import numpy as np

from resisize.core.figures import figure, gpm, psi
from resisize.core.profile import LOCAL_RULE
from resisize.core.result import Finding, error, note, warning
from resisize.hydraulics.curves import SupplyCurve
from resisize.network.pump import with_margin_psi
from resisize.network.result import PumpDuty
from resisize.network.rules.wording import ids, in_area, others, pipe_ends
from resisize.network.solved import EPSILON_GPM, EPSILON_PSI, SolvedNetwork, worst_first
from resisize.network.tables import FIX_SUPPLY, LEAST_SPRINKLER_PSI, RATED_PSI

SUPPLY_SECTION = "NFPA 13 23.4.1"
_FRICTION_SECTION = "NFPA 13 23.4.4.7"
_MIN_PRESSURE_SECTION = "NFPA 13 23.4.4.10"
_MAX_PRESSURE_SECTION = "NFPA 13 23.4.4.11"


def calculated_findings(solved: SolvedNetwork) -> Iterator[Finding]:
    """Yield the findings on the supply, pressures, devices and velocities (23.4.1, 23.4.4)."""
    if water := solved.model.water:
        yield from _pump(solved, water)
        yield from _margin(solved, water)
        yield from _flow_test(solved, water)
    yield from _reducing_valves(solved)
    yield from _least_pressure(solved)
    yield from _tank(solved)
    yield from _vacuum(solved)
    yield from _over_pressure(solved)
    yield from _high_rating(solved)
    yield from _devices(solved)
    yield from _velocity(solved)


def _pump(solved: SolvedNetwork, water: SupplyCurve) -> Iterator[Finding]:
    if not water.pump:
        return
    model, total = solved.model, solved.most_flow_gpm
    if len(past := worst_first(total, water.last_gpm)):
        message = (
            f"The demand of {gpm(total[past[0]])}{in_area(model, past[0])} is past the end of the pump's curve, "
            f"{gpm(water.last_gpm)}.{others(past, 'area')} Use a larger pump."
        )
        yield error("past_pump_curve", SUPPLY_SECTION, "/supply/pump_curve", message)
    shortfall = -water.suction_psi(total)
    if len(drawn := worst_first(shortfall, EPSILON_PSI)):
        message = f"The pump's suction is {psi(shortfall[drawn[0]])} below atmospheric{in_area(model, drawn[0])}. "
        if water.drop_psi:
            message += "The main cannot give this flow: lower the demand, or feed the pump from a tank."
        else:
            message += "Confirm that the pump is made to lift water so far."
        severity = error if water.drop_psi else warning
        yield severity("pump_suction_below_atmospheric", SUPPLY_SECTION, "/supply", message)


def _margin(solved: SolvedNetwork, water: SupplyCurve) -> Iterator[Finding]:
    model, hose = solved.model, solved.model.network.hose_allowance_gpm
    total = solved.flow_gpm + hose
    available = water.available_psi(total)
    shortfall = np.where(total <= water.last_gpm, solved.demand_psi - available, -np.inf)
    if len(short := worst_first(shortfall, EPSILON_PSI)):
        area = short[0]
        message = (
            f"The system needs {psi(solved.demand_psi[area])}{in_area(model, area)}, and the supply has "
            f"{psi(available[area])} at {gpm(total[area])}{', hose allowance included' if hose else ''}: "
            f"{psi(shortfall[area])} short.{others(short, 'area')} {FIX_SUPPLY}"
        )
        yield error("supply_too_weak", SUPPLY_SECTION, "/supply", message)
    elif model.profile.safety_margin:
        wanted = np.array([model.required_margin_psi(it) for it in available.tolist()])
        if len(short := worst_first(shortfall + wanted, EPSILON_PSI)):
            area = short[0]
            message = (
                f"The margin{in_area(model, area)} is {psi(-shortfall[area])}, and the local rule asks for "
                f"{psi(wanted[area])}.{others(short, 'area')} {FIX_SUPPLY}"
            )
            yield error("margin_too_small", LOCAL_RULE, "/supply", message)


def _flow_test(solved: SolvedNetwork, water: SupplyCurve) -> Iterator[Finding]:
    model, total = solved.model, solved.most_flow_gpm
    # Below atmospheric at the source too, the supply fails by another finding.
    checked_gpm = np.where(water.suction_psi(total) >= -EPSILON_PSI, total, 0) if water.drop_psi else total
    if len(past := worst_first(checked_gpm, water.main_gpm + EPSILON_GPM)):
        cause = (
            f"At {gpm(water.main_gpm)} the main is down to 0 psi at the test's gauge. Lower the demand, or use a tank."
            if water.drop_psi
            else f"The flow test lost no pressure at {gpm(water.main_gpm)}, so it shows nothing past that. Test at a "
            "flow that lowers the pressure. For a tank, give static_psi with no test."
        )
        message = f"The demand is {gpm(total[past[0]])}{in_area(model, past[0])}.{others(past, 'area')} {cause}"
        yield error("past_flow_test", SUPPLY_SECTION, "/supply/flow_gpm", message)


def _reducing_valves(solved: SolvedNetwork) -> Iterator[Finding]:
    for at, area in solved.too_low_valves.items():
        message = (
            f"At its setting, the reducing valve {pipe_ends(solved.model, at)} leaves too little pressure beyond it"
            f"{in_area(solved.model, area)}, whatever the supply. That demand is shown with reducing valves wide open. "
            "Raise the setting, or use larger pipe beyond the valve."
        )
        yield error("reducing_valve_too_low", _FRICTION_SECTION, f"/pipes/{at}/prv_setting_psi", message)


def _least_pressure(solved: SolvedNetwork) -> Iterator[Finding]:
    model, pipework = solved.model, solved.model.pipework
    if solved.static_psi is None:
        return
    # A sprinkler in no design area must work too, and it never sees more than the static pressure.
    below_zero_psi = np.maximum(solved.supplied_shortfall_psi.value, -solved.static_psi)
    shortfall = np.where(pipework.k_factor > 0, below_zero_psi, -np.inf)
    if len(starved := worst_first(shortfall, -EPSILON_PSI)):
        message = (
            f"The supply cannot lift water to {ids(model, starved)}: starved, with no flow at all. "
            "Use a stronger supply or a pump."
        )
        yield error("sprinkler_starved", _MIN_PRESSURE_SECTION, f"/nodes/{starved[0]}", message)
    shortfall[starved] = -np.inf
    if len(weak := worst_first(shortfall, EPSILON_PSI - LEAST_SPRINKLER_PSI)):
        message = (
            f"On this supply sprinkler {ids(model, weak[:1])} gets no more than {psi(-shortfall[weak[0]])}, under the "
            f"least of 7 psi.{others(weak, 'sprinkler')} Use larger pipe or a stronger supply."
        )
        yield error("under_7_psi", _MIN_PRESSURE_SECTION, f"/nodes/{weak[0]}", message)
    never_open = (pipework.k_factor > 0) & (np.bincount(model.open.nodes, minlength=len(shortfall)) == 0)
    unmet = np.where(never_open & (solved.static_psi >= LEAST_SPRINKLER_PSI), pipework.required_psi, -np.inf)
    if len(weak := worst_first(unmet - solved.static_psi, EPSILON_PSI)):
        message = (
            f"Sprinkler {ids(model, weak[:1])} is in no design area, but needs {psi(unmet[weak[0]])} and has only "
            f"{psi(solved.static_psi[weak[0]])} with nothing flowing.{others(weak, 'sprinkler')} Add an area for it."
        )
        yield error("static_pressure_too_low", _MIN_PRESSURE_SECTION, f"/nodes/{weak[0]}", message)


def _tank(solved: SolvedNetwork) -> Iterator[Finding]:
    network, needed = solved.model.network, solved.required_volume_gal
    stored = network.supply.tank_gal if network.supply else None
    if needed and stored is not None and stored < needed - 1e-3:
        area = solved.most_flow_gpm.argmax()
        message = (
            f"{gpm(solved.most_flow_gpm[area])}{in_area(solved.model, area)} for {figure(network.duration or 0)} "
            f"minutes is {figure(needed, 1)} gal, and {figure(stored, 1)} gal are stored. Use a larger tank."
        )
        yield error("tank_too_small", SUPPLY_SECTION, "/supply/tank_gal", message)


def _vacuum(solved: SolvedNetwork) -> Iterator[Finding]:
    model = solved.model
    supplied = solved.supplied_vacuum_psi.value.max() > EPSILON_PSI
    peak = solved.supplied_vacuum_psi if supplied else solved.vacuum_psi
    if not len(nodes := worst_first(peak.value, EPSILON_PSI)):
        return
    message = (
        f"{'On this supply' if supplied else 'At the demand'}, the pressure at {ids(model, nodes[:1])} is "
        f"{psi(peak.value[nodes[0]])} below atmospheric{in_area(model, peak.area[nodes[0]])}.{others(nodes, 'node')} "
    )
    fix = "Lower that pipe, or give the node a min_pressure_psi above 0 to find the pressure that keeps it full."
    margin, pump, pointer = model.profile.safety_margin, model.network.pump, f"/nodes/{nodes[0]}"
    if supplied or not model.water or solved.past_pump_curve.intersection(peak.area[nodes].tolist()):
        yield error("below_atmospheric", SUPPLY_SECTION, pointer, message + fix)
    elif (margin and (margin.psi or margin.percent)) or (pump and pump.safety_factor > 1):
        message += "The true margin is less than the one shown, so the one that is asked for is not proved. "
        yield error("below_atmospheric", SUPPLY_SECTION, pointer, message + fix)
    else:
        message += "The supply keeps it full, but the true margin is less than the one shown."
        yield warning("below_atmospheric", SUPPLY_SECTION, pointer, message)


def _over_pressure(solved: SolvedNetwork) -> Iterator[Finding]:
    model, rated = solved.model, solved.model.network.rated_pressure_psi
    flowing = solved.pressure_psi.value
    highest = flowing if solved.static_psi is None else np.fmax(flowing, solved.static_psi)
    sprinkler = model.pipework.k_factor > 0
    for among, noun, severity, code, fix in (
        (sprinkler, "sprinkler", error, "over_pressure", "Add a reducing valve, or use sprinklers listed for more"),
        (~sprinkler, "node", warning, "pipe_over_pressure", "Confirm that pipe, valves and outlets are rated for it"),
    ):
        if len(nodes := worst_first(np.where(among, highest, -np.inf), rated + EPSILON_PSI)):
            at = nodes[0]
            while_flowing = flowing[at] == highest[at]
            when = in_area(model, solved.pressure_psi.area[at]) if while_flowing else " with nothing flowing"
            message = (
                f"The pressure at {noun} {ids(model, nodes[:1])} is {psi(highest[at])}{when}, over the rating of "
                f"{psi(rated)}.{others(nodes, noun)} {fix}."
            )
            yield severity(code, _MAX_PRESSURE_SECTION, f"/nodes/{at}", message)


def _high_rating(solved: SolvedNetwork) -> Iterator[Finding]:
    model, network, peak = solved.model, solved.model.network, solved.pressure_psi
    if network.rated_pressure_psi <= RATED_PSI:
        return
    storage = [network.storage and (it.is_storage_sprinkler(network.storage) or it.omitted) for it in network.nodes]
    extra_hazard = "extra" in (network.hazard or "")
    limited = (model.at_racks | np.array(storage, np.bool_) | extra_hazard) & (model.pipework.k_factor > 0)
    if len(nodes := worst_first(np.where(limited, peak.value, -np.inf), RATED_PSI + EPSILON_PSI)):
        message = (
            f"The pressure at sprinkler {ids(model, nodes[:1])} is {psi(peak.value[nodes[0]])}"
            f"{in_area(model, peak.area[nodes[0]])}. In extra hazard and storage the most is {psi(RATED_PSI)}, "
            f"whatever the rating.{others(nodes, 'sprinkler')} Use larger pipe, or a larger K-factor."
        )
        yield error("over_175_psi", _MAX_PRESSURE_SECTION, f"/nodes/{nodes[0]}", message)
    message = (
        f"Pressures are checked against {psi(network.rated_pressure_psi)}, so every part must be listed for that. In "
        "extra hazard and storage, sprinklers may still operate at no more than 175 psi. That is checked only at the "
        "demand, and only where storage, in_rack or hazard says that it applies."
    )
    yield warning("high_pressure_rating", _MAX_PRESSURE_SECTION, "/rated_pressure_psi", message)


def _devices(solved: SolvedNetwork) -> Iterator[Finding]:
    model, peak = solved.model, solved.device_gpm
    for at, curve in model.pipework.curves.items():
        if peak.value[at] > curve.last_gpm + EPSILON_GPM:
            message = (
                f"The device {pipe_ends(model, at)} passes {gpm(peak.value[at])}{in_area(model, peak.area[at])}, "
                f"and its curve ends at {gpm(curve.last_gpm)}, so the loss shown is not its maker's. Extend the curve, "
                "or use a larger device."
            )
            yield error("past_device_curve", _FRICTION_SECTION, f"/pipes/{at}/loss_curve", message)


def _velocity(solved: SolvedNetwork) -> Iterator[Finding]:
    model, peak, limit = solved.model, solved.velocity_fps, solved.model.profile.max_velocity_fps
    if limit and len(pipes := worst_first(peak.value, limit + 1e-6)):
        at = pipes[0]
        message = (
            f"Water moves at {figure(float(peak.value[at]), 2)} ft/s {pipe_ends(model, at)}"
            f"{in_area(model, peak.area[at])}, over the local limit of {figure(limit)} ft/s.{others(pipes, 'pipe')} "
            "Use a larger pipe."
        )
        yield error("velocity_over_limit", LOCAL_RULE, f"/pipes/{at}", message)


def duty_findings(solved: SolvedNetwork, duty: PumpDuty) -> Iterator[Finding]:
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
            message = (
                f"At {gpm(total_gpm[at])} the pump adds {psi(gives[at])}, and with your safety factor of "
                f"{figure(duty.safety_factor)} it must add {psi(needed[at])}. Use a stronger pump, or larger pipe."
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
