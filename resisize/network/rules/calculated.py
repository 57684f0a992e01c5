"""Pressures, devices and velocities in every area. Each finding names the worst place and counts the rest."""

from collections.abc import Iterator

import numpy as np

from resisize.core.checks import Checks, Tally
from resisize.core.figures import gpm, psi, speed
from resisize.core.profile import LOCAL_RULE
from resisize.core.result import Finding, error, warning
from resisize.core.sentences import say
from resisize.hydraulics.friction import Floats
from resisize.network.rules.supply import SUPPLY_SECTION
from resisize.network.rules.wording import ids, in_area, others, pipe_ends
from resisize.network.solved import EPSILON_GPM, EPSILON_PSI, SolvedNetwork, worst_first
from resisize.network.tables import LEAST_SPRINKLER_PSI, RATED_PSI

_FRICTION_SECTION = "NFPA 13 23.4.4.7"
_MIN_PRESSURE_SECTION = "NFPA 13 23.4.4.10"
_MAX_PRESSURE_SECTION = "NFPA 13 23.4.4.11"


def judge_calculated(checks: Checks, solved: SolvedNetwork) -> None:
    """Settle the checks on pressures, devices and velocities (23.4.4)."""
    model, least, rated = solved.model, checks["least_pressures"], checks["rated_pressures"]
    least.judged([*_least_pressure(solved), *_vacuum(solved)])
    _rating(rated, solved)
    if solved.static_psi is None:
        least.needs("the water supply", "/supply")
        rated.needs("the water supply", "/supply")
    for code, applies, findings in (
        ("device_curves", model.pipework.curves, _devices(solved)),
        ("pipe_velocities", model.profile.max_velocity_fps, _velocity(solved)),
    ):
        if applies:
            checks[code].judged(findings)
        else:
            checks[code].does_not_apply()


def _rating(tally: Tally, solved: SolvedNetwork) -> None:
    over = list(_over_pressure(solved))
    tally.judged([*over, *_high_rating(solved)])
    rated_psi = solved.model.network.rated_pressure_psi
    if any(finding.code == "pipe_over_pressure" for finding in over):
        highest = psi(float(np.nanmax(_highest_psi(solved))))
        if rated_psi == RATED_PSI:
            tally.needs_declaration(
                say("The pipe, valves and outlets are rated for the pressure, of up to {highest}.", highest=highest)
            )
        else:  # The network states its rating, and that is too low.
            tally.needs("pipe, valves and outlets that are rated for " + highest, "/rated_pressure_psi")
    if rated_psi > RATED_PSI:
        tally.needs_declaration(
            say(
                "Every part that sees over {rating} is listed for {rated}.", rating=psi(RATED_PSI), rated=psi(rated_psi)
            )
        )


def _highest_psi(solved: SolvedNetwork) -> Floats:
    """Return the highest pressure at each node, flowing or at rest."""
    flowing = solved.pressure_psi.value
    return flowing if solved.static_psi is None else np.fmax(flowing, solved.static_psi)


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
        message = say(
            "On this supply sprinkler {name} gets no more than {pressure}, under the least of {least}.{others} Use "
            "larger pipe or a stronger supply.",
            name=ids(model, weak[:1]),
            pressure=psi(-shortfall[weak[0]]),
            least=psi(LEAST_SPRINKLER_PSI),
            others=others(weak, "sprinkler"),
        )
        yield error("under_7_psi", _MIN_PRESSURE_SECTION, f"/nodes/{weak[0]}", message)
    never_open = (pipework.k_factor > 0) & (np.bincount(model.open.nodes, minlength=len(shortfall)) == 0)
    unmet = np.where(never_open & (solved.static_psi >= LEAST_SPRINKLER_PSI), pipework.required_psi, -np.inf)
    if len(weak := worst_first(unmet - solved.static_psi, EPSILON_PSI)):
        message = say(
            "Sprinkler {name} is in no design area, but needs {required} and has only {static} with nothing "
            "flowing.{others} Add an area for it.",
            name=ids(model, weak[:1]),
            required=psi(unmet[weak[0]]),
            static=psi(solved.static_psi[weak[0]]),
            others=others(weak, "sprinkler"),
        )
        yield error("static_pressure_too_low", _MIN_PRESSURE_SECTION, f"/nodes/{weak[0]}", message)


def _vacuum(solved: SolvedNetwork) -> Iterator[Finding]:
    model = solved.model
    supplied = solved.supplied_vacuum_psi.value.max() > EPSILON_PSI
    peak = solved.supplied_vacuum_psi if supplied else solved.vacuum_psi
    if not len(nodes := worst_first(peak.value, EPSILON_PSI)):
        return
    when = "On this supply" if supplied else "At the demand"
    message = say(
        "{when}, the pressure at {name} is {pressure} below atmospheric{in_area}.{others} ",
        when=when,
        name=ids(model, nodes[:1]),
        pressure=psi(peak.value[nodes[0]]),
        in_area=in_area(model, peak.area[nodes[0]]),
        others=others(nodes, "node"),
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
    flowing, highest = solved.pressure_psi.value, _highest_psi(solved)
    sprinkler = model.pipework.k_factor > 0
    for among, noun, severity, code, fix in (
        (sprinkler, "sprinkler", error, "over_pressure", "Add a reducing valve, or use sprinklers listed for more"),
        (~sprinkler, "node", warning, "pipe_over_pressure", "Confirm that pipe, valves and outlets are rated for it"),
    ):
        if len(nodes := worst_first(np.where(among, highest, -np.inf), rated + EPSILON_PSI)):
            at = nodes[0]
            while_flowing = flowing[at] == highest[at]
            when = in_area(model, solved.pressure_psi.area[at]) if while_flowing else " with nothing flowing"
            message = say(
                "The pressure at {noun} {name} is {highest}{when}, over the rating of {rated}.{others} {fix}.",
                noun=noun,
                name=ids(model, nodes[:1]),
                highest=psi(highest[at]),
                when=when,
                rated=psi(rated),
                others=others(nodes, noun),
                fix=fix,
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
        message = say(
            "The pressure at sprinkler {name} is {pressure}{in_area}. In extra hazard and storage the most is "
            "{rating}, whatever the rating.{others} Use larger pipe, or a larger K-factor.",
            name=ids(model, nodes[:1]),
            pressure=psi(peak.value[nodes[0]]),
            in_area=in_area(model, peak.area[nodes[0]]),
            rating=psi(RATED_PSI),
            others=others(nodes, "sprinkler"),
        )
        yield error("over_175_psi", _MAX_PRESSURE_SECTION, f"/nodes/{nodes[0]}", message)
    message = say(
        "Pressures are checked against {rated_pressure}, so every part must be listed for that. In extra hazard and "
        "storage, sprinklers may still operate at no more than {rating}. That is checked only at the demand, and only "
        "where storage, in_rack or hazard says that it applies.",
        rated_pressure=psi(network.rated_pressure_psi),
        rating=psi(RATED_PSI),
    )
    yield warning("high_pressure_rating", _MAX_PRESSURE_SECTION, "/rated_pressure_psi", message)


def _devices(solved: SolvedNetwork) -> Iterator[Finding]:
    model, peak = solved.model, solved.device_gpm
    for at, curve in model.pipework.curves.items():
        if peak.value[at] > curve.last_gpm + EPSILON_GPM:
            message = say(
                "The device {ends} passes {flow}{in_area}, and its curve ends at {last_flow}, so the loss shown is "
                "not its maker's. Extend the curve, or use a larger device.",
                ends=pipe_ends(model, at),
                flow=gpm(peak.value[at], 1),
                in_area=in_area(model, peak.area[at]),
                last_flow=gpm(curve.last_gpm, 1),
            )
            yield error("past_device_curve", _FRICTION_SECTION, f"/pipes/{at}/loss_curve", message)


def _velocity(solved: SolvedNetwork) -> Iterator[Finding]:
    model, peak, limit = solved.model, solved.velocity_fps, solved.model.profile.max_velocity_fps
    if limit and len(pipes := worst_first(peak.value, limit + 1e-6)):
        at = pipes[0]
        message = say(
            "Water moves at {velocity} {ends}{in_area}, over the local limit of {limit}.{others} Use a larger pipe.",
            velocity=speed(float(peak.value[at]), 2),
            ends=pipe_ends(model, at),
            in_area=in_area(model, peak.area[at]),
            limit=speed(limit),
            others=others(pipes, "pipe"),
        )
        yield error("velocity_over_limit", LOCAL_RULE, f"/pipes/{at}", message)
