"""What the calculation found wrong, in any area. Each finding names the worst place and counts the rest."""

from collections.abc import Iterator

import numpy as np

from resisize.core.figures import exact, figure, gpm, psi
from resisize.core.profile import LOCAL_RULE
from resisize.core.result import Finding, error, warning
from resisize.hydraulics.curves import Water
from resisize.network.model import Model
from resisize.network.rules.wording import ids, in_area, others, pipe_ends
from resisize.network.survey import HAIR_GPM, HAIR_PSI, Survey, worst_first
from resisize.network.tables import LEAST_SPRINKLER_PSI, MEND_SUPPLY, RATED_PSI

SUPPLY_SECTION = "NFPA 13 23.4.1"
_LEAST_PRESSURE, _MOST_PRESSURE, _FRICTION = "NFPA 13 23.4.4.10", "NFPA 13 23.4.4.11", "NFPA 13 23.4.4.7"


def calculated_findings(survey: Survey) -> Iterator[Finding]:
    if water := survey.model.water:
        yield from _pump(survey, water)
        yield from _margin(survey, water)
        yield from _flow_test(survey, water)
    yield from _reducing_valves(survey)
    yield from _starving(survey)
    yield from _storage(survey)
    yield from _vacuum(survey)
    yield from _over_pressure(survey)
    yield from _high_rating(survey)
    yield from _devices(survey)
    yield from _velocity(survey)


def required_margin_psi(model: Model, available_psi: float) -> float:
    return float(model.profile.margin_psi(exact(max(available_psi, 0))))


def _pump(survey: Survey, water: Water) -> Iterator[Finding]:
    if not water.pump:
        return
    model, total = survey.model, survey.most_flow_gpm
    if len(past := worst_first(total, water.last_gpm)):
        message = (
            f"The demand of {gpm(total[past[0]])}{in_area(model, past[0])} is past the end of the pump's curve, "
            f"{gpm(water.last_gpm)}.{others(past, 'area')} Use a larger pump."
        )
        yield error("past_pump_curve", SUPPLY_SECTION, "/supply/pump_curve", message)
    lack = -water.suction_psi(total)
    if len(drawn := worst_first(lack, HAIR_PSI)):
        message = f"The pump's suction is {psi(lack[drawn[0]])} below atmospheric{in_area(model, drawn[0])}. "
        if water.drop_psi:
            message += "The main cannot give this flow: lower the demand, or feed the pump from a tank."
        else:
            message += "Confirm that the pump is made to lift water so far."
        yield (error if water.drop_psi else warning)(
            "pump_suction_below_atmospheric", SUPPLY_SECTION, "/supply", message
        )


def _margin(survey: Survey, water: Water) -> Iterator[Finding]:
    model, hose = survey.model, survey.model.network.hose_allowance_gpm
    total = survey.flow_gpm + hose
    available = water.available_psi(total)
    lack = np.where(total <= water.last_gpm, survey.demand_psi - available, -np.inf)
    if len(short := worst_first(lack, HAIR_PSI)):
        area = short[0]
        message = (
            f"The system needs {psi(survey.demand_psi[area])}{in_area(model, area)}, and the supply has "
            f"{psi(available[area])} at {gpm(total[area])}{', hose allowance included' if hose else ''}: "
            f"{psi(lack[area])} short.{others(short, 'area')} {MEND_SUPPLY}"
        )
        yield error("supply_too_weak", SUPPLY_SECTION, "/supply", message)
    elif model.profile.safety_margin:
        wanted = np.array([required_margin_psi(model, it) for it in available.tolist()])
        if len(short := worst_first(lack + wanted, HAIR_PSI)):
            area = short[0]
            message = (
                f"The margin{in_area(model, area)} is {psi(-lack[area])}, and the local rule asks for "
                f"{psi(wanted[area])}.{others(short, 'area')} {MEND_SUPPLY}"
            )
            yield error("margin_too_small", LOCAL_RULE, "/supply", message)


def _flow_test(survey: Survey, water: Water) -> Iterator[Finding]:
    model, total = survey.model, survey.most_flow_gpm
    # Below atmospheric at the source too, the supply fails by another finding.
    unseen = np.where(water.suction_psi(total) >= -HAIR_PSI if water.drop_psi else True, total, 0)
    if len(past := worst_first(unseen, water.main_gpm + HAIR_GPM)):
        cause = (
            f"At {gpm(water.main_gpm)} the main is down to 0 psi at the test's gauge. Lower the demand, or use a tank."
            if water.drop_psi
            else f"The flow test lost no pressure at {gpm(water.main_gpm)}, so it shows nothing past that. Test at a "
            "flow that lowers the pressure. For a tank, give static_psi with no test."
        )
        message = f"The demand is {gpm(total[past[0]])}{in_area(model, past[0])}.{others(past, 'area')} {cause}"
        yield error("past_flow_test", SUPPLY_SECTION, "/supply/flow_gpm", message)


def _reducing_valves(survey: Survey) -> Iterator[Finding]:
    for at, area in survey.too_low_valves.items():
        message = (
            f"At its setting, the reducing valve {pipe_ends(survey.model, at)} leaves too little pressure beyond it"
            f"{in_area(survey.model, area)}, whatever the supply. That demand is shown with reducing valves wide open. "
            "Raise the setting, or use larger pipe beyond the valve."
        )
        yield error("reducing_valve_too_low", _FRICTION, f"/pipes/{at}/prv_setting_psi", message)


def _starving(survey: Survey) -> Iterator[Finding]:
    model, pipework = survey.model, survey.model.pipework
    if survey.static_psi is None:
        return
    # A sprinkler in no design area must work too, and it never sees more than the static pressure.
    lack = np.where(pipework.k_factor > 0, np.maximum(survey.supplied_lack_psi.value, -survey.static_psi), -np.inf)
    if len(starved := worst_first(lack, -HAIR_PSI)):
        message = (
            f"The supply cannot lift water to {ids(model, starved)}: starved, with no flow at all. "
            "Use a stronger supply or a pump."
        )
        yield error("sprinkler_starved", _LEAST_PRESSURE, f"/nodes/{starved[0]}", message)
    lack[starved] = -np.inf
    if len(weak := worst_first(lack, HAIR_PSI - LEAST_SPRINKLER_PSI)):
        message = (
            f"On this supply sprinkler {ids(model, weak[:1])} gets no more than {psi(-lack[weak[0]])}, under the "
            f"least of 7 psi.{others(weak, 'sprinkler')} Use larger pipe or a stronger supply."
        )
        yield error("under_7_psi", _LEAST_PRESSURE, f"/nodes/{weak[0]}", message)
    never_open = (pipework.k_factor > 0) & (np.bincount(model.open.nodes, minlength=len(lack)) == 0)
    unmet = np.where(never_open & (survey.static_psi >= LEAST_SPRINKLER_PSI), pipework.required_psi, -np.inf)
    if len(weak := worst_first(unmet - survey.static_psi, HAIR_PSI)):
        message = (
            f"Sprinkler {ids(model, weak[:1])} is in no design area, but needs {psi(unmet[weak[0]])} and has only "
            f"{psi(survey.static_psi[weak[0]])} with nothing flowing.{others(weak, 'sprinkler')} Add an area for it."
        )
        yield error("static_pressure_too_low", _LEAST_PRESSURE, f"/nodes/{weak[0]}", message)


def required_volume_gal(survey: Survey) -> float | None:
    duration = survey.model.network.duration
    return float(survey.most_flow_gpm.max()) * duration if duration else None


def _storage(survey: Survey) -> Iterator[Finding]:
    network, needed = survey.model.network, required_volume_gal(survey)
    stored = network.supply.tank_gal if network.supply else None
    if needed and stored is not None and stored < needed - 1e-3:
        area = survey.most_flow_gpm.argmax()
        message = (
            f"{gpm(survey.most_flow_gpm[area])}{in_area(survey.model, area)} for {figure(network.duration or 0)} "
            f"minutes is {figure(needed, 1)} gal, and {figure(stored, 1)} gal are stored. Use a larger tank."
        )
        yield error("tank_too_small", SUPPLY_SECTION, "/supply/tank_gal", message)


def _vacuum(survey: Survey) -> Iterator[Finding]:
    model = survey.model
    supplied = survey.supplied_vacuum_psi.value.max() > HAIR_PSI
    peak = survey.supplied_vacuum_psi if supplied else survey.vacuum_psi
    if not len(nodes := worst_first(peak.value, HAIR_PSI)):
        return
    message = (
        f"{'On this supply' if supplied else 'At the demand'}, the pressure at {ids(model, nodes[:1])} is "
        f"{psi(peak.value[nodes[0]])} below atmospheric{in_area(model, peak.area[nodes[0]])}.{others(nodes, 'node')} "
    )
    mend = "Lower that pipe, or give the node a min_pressure_psi above 0 to find the pressure that keeps it full."
    margin, pump, pointer = model.profile.safety_margin, model.network.pump, f"/nodes/{nodes[0]}"
    if supplied or not model.water or survey.past_pump_curve.intersection(peak.area[nodes].tolist()):
        yield error("below_atmospheric", SUPPLY_SECTION, pointer, message + mend)
    elif (margin and (margin.psi or margin.percent)) or (pump and pump.safety_factor > 1):
        message += "The true margin is less than the one shown, so the one that is asked for is not proved. "
        yield error("below_atmospheric", SUPPLY_SECTION, pointer, message + mend)
    else:
        message += "The supply keeps it full, but the true margin is less than the one shown."
        yield warning("below_atmospheric", SUPPLY_SECTION, pointer, message)


def _over_pressure(survey: Survey) -> Iterator[Finding]:
    model, rated = survey.model, survey.model.network.rated_pressure_psi
    flowing = survey.pressure_psi.value
    highest = flowing if survey.static_psi is None else np.fmax(flowing, survey.static_psi)
    sprinkler = model.pipework.k_factor > 0
    for among, noun, make, code, mend in (
        (sprinkler, "sprinkler", error, "over_pressure", "Add a reducing valve, or use sprinklers listed for more"),
        (~sprinkler, "node", warning, "pipe_over_pressure", "Confirm that pipe, valves and outlets are rated for it"),
    ):
        if len(nodes := worst_first(np.where(among, highest, -np.inf), rated + HAIR_PSI)):
            at = nodes[0]
            when = (
                in_area(model, survey.pressure_psi.area[at]) if flowing[at] == highest[at] else " with nothing flowing"
            )
            message = (
                f"The pressure at {noun} {ids(model, nodes[:1])} is {psi(highest[at])}{when}, over the rating of "
                f"{psi(rated)}.{others(nodes, noun)} {mend}."
            )
            yield make(code, _MOST_PRESSURE, f"/nodes/{at}", message)


def _high_rating(survey: Survey) -> Iterator[Finding]:
    model, network, peak = survey.model, survey.model.network, survey.pressure_psi
    if network.rated_pressure_psi <= RATED_PSI:
        return
    held = model.at_racks | [
        bool(network.storage and (node.takes(network.storage) or node.omitted)) for node in network.nodes
    ]
    held = (held | ("extra" in (network.hazard or ""))) & (model.pipework.k_factor > 0)
    if len(nodes := worst_first(np.where(held, peak.value, -np.inf), RATED_PSI + HAIR_PSI)):
        message = (
            f"The pressure at sprinkler {ids(model, nodes[:1])} is {psi(peak.value[nodes[0]])}"
            f"{in_area(model, peak.area[nodes[0]])}. In extra hazard and storage the most is {psi(RATED_PSI)}, "
            f"whatever the rating.{others(nodes, 'sprinkler')} Use larger pipe, or a larger K-factor."
        )
        yield error("over_175_psi", _MOST_PRESSURE, f"/nodes/{nodes[0]}", message)
    message = (
        f"Pressures are checked against {psi(network.rated_pressure_psi)}, so every part must be listed for that. In "
        "extra hazard and storage, sprinklers may still operate at no more than 175 psi. That is checked only at the "
        "demand, and only where storage, in_rack or hazard says that it applies."
    )
    yield warning("high_pressure_rating", _MOST_PRESSURE, "/rated_pressure_psi", message)


def _devices(survey: Survey) -> Iterator[Finding]:
    model, peak = survey.model, survey.device_gpm
    for at, curve in model.pipework.curves.items():
        if peak.value[at] > curve.last_gpm + HAIR_GPM:
            message = (
                f"The device {pipe_ends(model, at)} passes {gpm(peak.value[at])}{in_area(model, peak.area[at])}, "
                f"and its curve ends at {gpm(curve.last_gpm)}, so the loss shown is not its maker's. Extend the curve, "
                "or use a larger device."
            )
            yield error("past_device_curve", _FRICTION, f"/pipes/{at}/loss_curve", message)


def _velocity(survey: Survey) -> Iterator[Finding]:
    model, peak, limit = survey.model, survey.velocity_fps, survey.model.profile.max_velocity_fps
    if limit and len(pipes := worst_first(peak.value, limit + 1e-6)):
        at = pipes[0]
        message = (
            f"Water moves at {figure(float(peak.value[at]), 2)} ft/s {pipe_ends(model, at)}"
            f"{in_area(model, peak.area[at])}, over the local limit of {figure(limit)} ft/s.{others(pipes, 'pipe')} "
            "Use a larger pipe."
        )
        yield error("velocity_over_limit", LOCAL_RULE, f"/pipes/{at}", message)
