"""Read a plan's pipe as geometry, and settle where its tube can be bent."""

import math
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from resisize.core.figures import figure
from resisize.core.pipe import NOMINAL_INCHES
from resisize.dwelling.document import VALVE_ID, Piping
from resisize.dwelling.house.cavities import CODE, Cavities
from resisize.dwelling.house.geometry.fittings import SLACK_DEG, turn_deg
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point
from resisize.dwelling.house.locations import Location
from resisize.dwelling.house.rooms import Sprinkler
from resisize.dwelling.house.stretches import locate_pipe

USUAL_BEND_DIAMETERS = 8.0
"""Ours. Makers allow a radius of about 6 outside diameters."""
# PEX has the outside diameter of copper tube.
_OVER_NOMINAL_IN = 1 / 8
# Ours: tube runs straight for this long into a fitting.
_STRAIGHT_AT_A_FITTING_FT = 0.25


def pipework_of(piping: Piping, sprinklers: list[Sprinkler]) -> Pipework | None:
    """Return the geometry of this piping among these drawn sprinklers, with no bends. It is None with no valve."""
    valve = piping.valve
    if not valve:
        return None
    pipes = []
    for pipe in piping.pipes or ():
        material = pipe.material or piping.material
        size_in = pipe.size_in or piping.size_in
        pipes.append(Pipe(pipe.from_, pipe.to, material, size_in, pipe.extra_ft))
    return Pipework(
        valve=Point(VALVE_ID, valve.x_ft, valve.y_ft, valve.elevation_ft),
        sprinklers=tuple(Point(sprinkler.id, *sprinkler.position_ft) for sprinkler in sprinklers),
        joints=tuple(Point(joint.id, joint.x_ft, joint.y_ft, joint.elevation_ft) for joint in piping.joints),
        pipes=tuple(pipes),
        sidewalls={sprinkler.id: sprinkler.spot.facing_deg for sprinkler in sprinklers if sprinkler.spot.sidewall},
    )


def with_bends(
    pipework: Pipework, wanted: Collection[str], diameters: float | None, cavities: Cavities
) -> tuple[Pipework, dict[str, str]]:
    """Return the pipework bent at those of these joints that allow it, and why each other joint needs a fitting."""
    faults = {}
    middles = {}
    for joint in wanted:
        fault = _why_no_tube(pipework, joint)
        if fault:
            faults[joint] = fault
            continue
        size_in = str(pipework.pipes[pipework.pipes_at[joint][0]].size_in)
        radius_in = (diameters or USUAL_BEND_DIAMETERS) * (NOMINAL_INCHES[size_in] + _OVER_NOMINAL_IN)
        if _legs_are_long_enough(pipework, joint, radius_in / 12, wanted):
            middles[joint] = _middle_of_the_arc(pipework, joint, radius_in / 12)
        else:
            faults[joint] = f"a pipe beside it is too short for a radius of {figure(radius_in, 1)} in."
    if middles:
        corners = [pipework.point(joint).position for joint in middles]
        codes, _ = locate_pipe(np.array([*corners, *middles.values()]), pipework, cavities)
        for joint, at_corner, at_middle in zip(middles, *np.split(codes == CODE[Location.EXPOSED], 2), strict=True):
            if at_middle and not at_corner:
                faults[joint] = "the curve would come out into the room"
    return replace(pipework, bends=frozenset(wanted) - faults.keys()), faults


def _why_no_tube(pipework: Pipework, joint: str) -> str | None:
    """Return why the pipes at a joint cannot be one bent tube, whatever their lengths."""
    indexes = pipework.pipes_at[joint]
    if len(indexes) != 2:
        return "it does not join just two pipes"
    first, second = (pipework.pipes[index] for index in indexes)
    if not (first.material == second.material == "pex"):
        return "only PEX is bent"
    if first.size_in != second.size_in or not first.size_in:
        return "the pipe changes size there"
    if turn_deg(pipework, joint, *indexes) > 90 + SLACK_DEG:
        return "it turns by more than a right angle"
    return None


def _legs_are_long_enough(pipework: Pipework, joint: str, radius_ft: float, bent: Collection[str]) -> bool:
    """Return whether each pipe has room for its part of the curve. Two bends on one pipe get half of it each."""
    indexes = pipework.pipes_at[joint]
    curved_ft = radius_ft * math.tan(math.radians(turn_deg(pipework, joint, *indexes)) / 2)
    for index in indexes:
        length_ft = math.dist(*pipework.ends_ft[index])
        free_ft = length_ft - _STRAIGHT_AT_A_FITTING_FT
        if pipework.pipes[index].other_end(joint) in bent:
            free_ft = min(free_ft, length_ft / 2)
        if free_ft <= 0 or curved_ft > free_ft:
            return False
    return True


def _middle_of_the_arc(pipework: Pipework, joint: str, radius_ft: float) -> Floats:
    """Return the point of a bend that is farthest inside its corner."""
    indexes = pipework.pipes_at[joint]
    corner = np.array(pipework.point(joint).position)
    legs = np.array([pipework.point(pipework.pipes[index].other_end(joint)).position for index in indexes]) - corner
    inward = (legs / np.linalg.norm(legs, axis=1, keepdims=True)).sum(axis=0)
    half_turn = math.radians(turn_deg(pipework, joint, *indexes)) / 2
    middle: Floats = corner + inward / (np.linalg.norm(inward) or 1) * radius_ft * (1 / math.cos(half_turn) - 1)
    return middle
