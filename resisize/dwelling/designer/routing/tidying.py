"""Take out the pieces of a route that are too short to hold two fittings."""

import math
from dataclasses import replace

import numpy as np

from resisize.dwelling.designer.routing.grid import is_new_joint
from resisize.dwelling.designer.routing.lattice import IN_LINE_FT
from resisize.dwelling.designer.routing.prices import obstacle_costs_ft, prices_per_foot
from resisize.dwelling.designer.routing.surfaces import Structure
from resisize.dwelling.house.geometry.fittings import SLACK_DEG
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework
from resisize.dwelling.house.stretches import points_along

SHORTEST_PIECE_FT = 0.499
_STEP_FT = 0.1


def without_short_pieces(structure: Structure, pipework: Pipework) -> Pipework:
    """Return the pipework with a joint of each short piece left out, where the pipes beyond can take up the offset."""
    short = [pipe for pipe, feet in zip(pipework.pipes, pipework.lengths_ft, strict=True) if feet < SHORTEST_PIECE_FT]
    for piece in short:
        if piece not in pipework.pipes:
            continue
        for joint, kept in ((piece.start, piece.end), (piece.end, piece.start)):
            if _can_do_without(structure, pipework, piece, joint):
                pipework = _joined(pipework, piece, joint, kept)
                break
    return pipework


def _can_do_without(structure: Structure, pipework: Pipework, piece: Pipe, joint: str) -> bool:
    """Return whether the joint's other pipes could run to the piece's far end, all but in line and as well hidden."""
    if not is_new_joint(joint) or all(joint != point.id for point in pipework.joints):
        return False
    others = [pipework.pipes[index] for index in pipework.pipes_at[joint] if pipework.pipes[index] != piece]
    if len(others) + len(pipework.pipes_at[piece.other_end(joint)]) > 4:
        return False
    here = pipework.point(joint).position
    there = pipework.point(piece.other_end(joint)).position
    for pipe in others:
        far_end = pipework.point(pipe.other_end(joint)).position
        before, after = np.array([far_end, here]), np.array([far_end, there])
        is_plumb = math.dist(far_end[:2], here[:2]) <= IN_LINE_FT
        if _turn_deg(before, after) > (0.5 if is_plumb else SLACK_DEG - 0.1):
            return False
        if _worst_price(structure, pipework, after) > 1.5 * _worst_price(structure, pipework, before):
            return False
    return True


def _turn_deg(before: Floats, after: Floats) -> float:
    first, second = before[1] - before[0], after[1] - after[0]
    return math.degrees(math.atan2(np.linalg.norm(np.cross(first, second)), first @ second))


def _worst_price(structure: Structure, pipework: Pipework, ends: Floats) -> float:
    points, _, _ = points_along(ends[None], _STEP_FT)
    return float(prices_per_foot(structure, pipework, points).max() + obstacle_costs_ft(structure, ends[None])[0])


def _joined(pipework: Pipework, piece: Pipe, joint: str, kept: str) -> Pipework:
    """Return the pipework without this piece and this joint, whose other pipes end at the point that is kept."""
    pipes = []
    for pipe in pipework.pipes:
        if pipe == piece:
            continue
        if pipe.start == joint:
            pipe = replace(pipe, start=kept)
        elif pipe.end == joint:
            pipe = replace(pipe, end=kept)
        pipes.append(pipe)
    joints = tuple(point for point in pipework.joints if point.id != joint)
    return replace(pipework, joints=joints, pipes=tuple(pipes))
