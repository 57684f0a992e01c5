"""Lengths, elevations and device losses that the rest of the document belies. Each slip is in the design's favor."""

import re

import numpy as np

from resisize.core.checks import Tally
from resisize.core.devices import REDUCING_VALVE
from resisize.core.errors import quoted
from resisize.core.figures import feet
from resisize.core.result import warning
from resisize.core.sentences import say
from resisize.network.model import NetworkModel
from resisize.network.parts import Pipe
from resisize.network.rules.wording import every_id, others, pipe_ends

_SECTION = "NFPA 13 23.4.4.7"
# These allowances are ours. For rounding, and for a sprinkler that stands a little off its pipe:
_SHORT_BY_FT = 1
# For a source above the floor and sprinklers below the peak, together:
_UNDER_CEILING_FT = 6
# No ceiling is lower:
_LEAST_RISE_FT = 4
_ALWAYS_LOSES = re.compile(r"back\W*flow|\bmeter\b|double\W*check|\brpz\b", re.IGNORECASE)


def judge_lengths(tally: Tally, model: NetworkModel) -> None:
    """Leave the check open where a pipe cannot reach from one of its nodes to the other."""
    network, pipework = model.network, model.pipework
    start, end = pipework.start, pipework.end
    length_ft = np.array([pipe.length_ft for pipe in network.pipes])
    rise_ft = np.abs(pipework.elevation_ft[start] - pipework.elevation_ft[end])
    # A link of no length may carry only a height: to a home's sprinkler, or to a demand that was calculated apart.
    apart = np.array([bool(node.balancing_k) for node in network.nodes])
    rise_ft[(length_ft == 0) & (apart[start] | apart[end] | (network.standard == "nfpa13d"))] = 0
    place_ft = np.array([(node.x_ft, node.y_ft) for node in network.nodes], np.float64)
    plan_ft = np.nan_to_num(np.linalg.norm(place_ft[start] - place_ft[end], axis=1))
    under_rise = length_ft < rise_ft - _SHORT_BY_FT
    span_ft = np.hypot(plan_ft, rise_ft)
    under_span = (length_ft < span_ft - _SHORT_BY_FT) & ~under_rise
    for is_short, apart_ft, code, how, least in (
        (under_rise, rise_ft, "pipe_shorter_than_rise", "in height", "its rise"),
        (under_span, span_ft, "pipe_shorter_than_span", "by x, y and elevation", "the distance between its ends"),
    ):
        if short := np.flatnonzero(is_short).tolist():
            at, pointer = short[0], f"/pipes/{short[0]}/length_ft"
            message = say(
                "The pipe {ends} is {length} long, but its ends are {apart} apart {how}. Check its length and its "
                "nodes.{others}",
                ends=pipe_ends(model, at),
                length=feet(float(length_ft[at])),
                apart=feet(float(apart_ft[at]), 2),
                how=how,
                others=others(short, "pipe"),
            )
            tally.add([warning(code, _SECTION, pointer, message)])
            tally.needs(f"a length for each pipe that is no less than {least}", pointer)


def judge_fittings_given(tally: Tally, model: NetworkModel) -> None:
    """Ask for a declaration where no pipe has a fitting. A home's own document must say so of each of its pipes."""
    network = model.network
    counted = (pipe.equivalent_length_ft or (pipe.fittings and pipe.fittings.counts()) for pipe in network.pipes)
    if network.standard != "nfpa13d" and not any(counted):
        tally.needs_declaration(
            "No fitting is counted, since each pipe's length already allows for its own.", general=True
        )


def judge_named_devices(tally: Tally, model: NetworkModel) -> None:
    """Ask for a declaration where a device has a name and no loss. A valve may be one of its pipe's fittings."""
    pipes, standard = model.network.pipes, model.network.standard
    if bare := [at for at, pipe in enumerate(pipes) if pipe.device and _lacks_loss(pipe, standard)]:
        names = list(dict.fromkeys(pipes[at].device or "" for at in bare))
        message = (
            f"The device {quoted(names[0])} has no loss of its own, so none is counted.{others(bare, 'device')} "
            "Give its maker's loss."
        )
        tally.add([warning("device_without_loss", _SECTION, f"/pipes/{bare[0]}/loss_psi", message)])
        if losing := [at for at in bare if _ALWAYS_LOSES.search(pipes[at].device or "")]:
            tally.needs("the maker's loss", f"/pipes/{losing[0]}/loss_psi", pipes[losing[0]].device or "")
        else:
            tally.needs_declaration(f"No pressure is lost in {every_id(names)} beyond the fittings that are counted.")


def judge_reducing_valves(tally: Tally, model: NetworkModel) -> None:
    """Settle the check that a device named as a reducing valve has its setting, which limits all beyond it."""
    pipes = model.network.pipes
    tally.does_not_apply()
    if any(pipe.prv_setting_psi for pipe in pipes):
        tally.met()
        if model.network.standard == "nfpa13d":
            return  # A home's network gives the valve's setting one link, and its loss another.
    for at, pipe in enumerate(pipes):
        if pipe.device and REDUCING_VALVE.search(pipe.device) and not pipe.prv_setting_psi:
            what = "its setting, which is given on the valve's pipe in a network"
            tally.needs(what, f"/pipes/{at}/prv_setting_psi", pipe.device)


def _lacks_loss(pipe: Pipe, standard: str) -> bool:
    if standard == "nfpa13d" and pipe.prv_setting_psi and not pipe.length_ft:
        return False  # A home's network gives the valve's setting one link, and its loss another.
    return not (pipe.loss_psi or pipe.equivalent_length_ft or any(it.loss_psi for it in pipe.loss_curve or ()))


def judge_elevations(tally: Tally, model: NetworkModel) -> None:
    """Settle the check that the sprinklers are as high as a ceiling. An elevation that is left out reads as 0."""
    network, elevation_ft = model.network, model.pipework.elevation_ft
    sprinklers = np.flatnonzero([bool(node.k_factor) for node in network.nodes])
    if not len(sprinklers):
        tally.does_not_apply()
        return
    tally.met()
    top = sprinklers[elevation_ft[sprinklers].argmax()]
    gauge_ft = network.supply.elevation_ft if network.supply else None
    rise_ft = float(elevation_ft[top] - min(elevation_ft.min(), np.inf if gauge_ft is None else gauge_ft))
    height = say(
        "highest sprinkler is only {rise} above the lowest point of the pipe and its supply", rise=feet(rise_ft, 1)
    )
    ceiling_ft = network.ceiling_height_ft
    if ceiling_ft and rise_ft < ceiling_ft - _UNDER_CEILING_FT:
        message = say(
            "The ceiling is {ceiling} high, but the {height}. Give each node its elevation.",
            ceiling=feet(ceiling_ft),
            height=height,
        )
        tally.add([warning("sprinklers_below_ceiling", _SECTION, f"/nodes/{top}/elevation_ft", message)])
    elif rise_ft >= _LEAST_RISE_FT:
        return
    tally.needs_declaration(say("No node's elevation is left out, and the {height}.", height=height))
    if at_zero := [node.id for node in network.nodes if not node.elevation_ft]:
        tally.needs_declaration(f"These are at elevation 0: {every_id(at_zero)}.")
