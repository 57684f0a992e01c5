"""Take out the pieces of a route that are too short to hold two fittings."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from resisize.dwelling.designer.routing.grid import is_new_joint
from resisize.dwelling.designer.routing.lattice import IN_LINE_FT
from resisize.dwelling.designer.routing.prices import obstacle_costs_ft, prices_per_foot
from resisize.dwelling.designer.routing.surfaces import Structure
from resisize.dwelling.house.cavities import LOCATIONS
from resisize.dwelling.house.geometry.fittings import SLACK_DEG
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point
from resisize.dwelling.house.locations import Location
from resisize.dwelling.house.stretches import points_along

SHORTEST_PIECE_FT = 0.499
UNSEEN_SKEW_FT = 0.1
"""A pipe that is this far out of square from end to end still looks square on a sheet, and fits in a wall."""
_STEP_FT = 0.1
_MOST_LEGS = 4
_ALL_BUT_THE_SAME = 1.5
_FARTHEST_MEETING_FT = 3.0
_OUT_OF_PLUMB_DEG = 0.5


def short_pieces(pipework: Pipework, drawn: Pipework) -> list[int]:
    """Return the indexes of the short pipes that were not drawn by the user."""
    short = [index for index, length_ft in enumerate(pipework.lengths_ft) if length_ft < SHORTEST_PIECE_FT]
    return [index for index in short if pipework.pipes[index] not in drawn.pipes]


def without_short_pieces(structure: Structure, pipework: Pipework, most_skew_ft: float = SHORTEST_PIECE_FT) -> Pipework:
    """Return the pipework with a joint of each short piece left out, where the pipes beyond can take up the offset."""
    short = [pipe for pipe, feet in zip(pipework.pipes, pipework.lengths_ft, strict=True) if feet < SHORTEST_PIECE_FT]
    for piece in short:
        if piece not in pipework.pipes:
            continue
        for joint, kept in _ways_to_join(pipework, piece):
            joined = _joined(pipework, piece, joint, kept)
            if _is_as_good(structure, pipework, joined, piece, most_skew_ft):
                pipework = joined
                break
    return pipework


def _ways_to_join(pipework: Pipework, piece: Pipe) -> Iterator[tuple[str, Point]]:
    """Yield each joint that could be left out of a piece, with the point that would stand for both of its ends."""
    ends = (piece.start, piece.end)
    if sum(len(pipework.pipes_at[end]) for end in ends) > _MOST_LEGS + 2:
        return
    movable = [joint.id for joint in pipework.joints if joint.id in ends and is_new_joint(joint.id)]
    if len(movable) == 2:
        meeting = _where_its_neighbors_meet(pipework, piece)
        if meeting is not None:
            yield piece.start, Point(piece.end, *meeting.tolist())
    for joint in movable:
        yield joint, pipework.point(piece.other_end(joint))


def _where_its_neighbors_meet(pipework: Pipework, piece: Pipe) -> Floats | None:
    """Return where the pipes at the two ends of a piece would meet, as a slope does a flat ceiling, if it is near."""
    neighbors = [index for end in (piece.start, piece.end) for index in pipework.pipes_at[end]]
    lines = pipework.ends_ft[[index for index in neighbors if pipework.pipes[index] != piece]]
    if len(lines) != 2:
        return None
    runs = lines[:, 1] - lines[:, 0]
    shares, *_ = np.linalg.lstsq(np.column_stack([runs[0], -runs[1]]), lines[1, 0] - lines[0, 0])
    on_first, on_second = lines[:, 0] + shares[:, None] * runs
    is_near = math.dist(on_first, pipework.point(piece.start).position) <= _FARTHEST_MEETING_FT
    if not is_near or math.dist(on_first, on_second) > IN_LINE_FT:
        return None
    meeting: Floats = on_first
    return meeting


def _is_as_good(structure: Structure, pipework: Pipework, joined: Pipework, piece: Pipe, most_skew_ft: float) -> bool:
    """Return whether each pipe that moved is all but in its old line, no new short piece, and as well hidden."""
    old_ends = pipework.ends_ft[[pipe != piece for pipe in pipework.pipes]]
    for before, after in zip(old_ends, joined.ends_ft, strict=True):
        if (before == after).all():
            continue
        is_plumb = math.dist(*before[:, :2]) <= IN_LINE_FT
        if _turn_deg(before, after) > (_OUT_OF_PLUMB_DEG if is_plumb else SLACK_DEG - 0.1):
            return False
        skew_ft = np.abs(after[1, :2] - after[0, :2]).min()
        if skew_ft > most_skew_ft or (skew_ft > UNSEEN_SKEW_FT and _is_in_a_wall(structure, before)):
            return False
        if math.dist(*after) < min(math.dist(*before), SHORTEST_PIECE_FT):
            return False
        if _worst_price(structure, pipework, after) > _ALL_BUT_THE_SAME * _worst_price(structure, pipework, before):
            return False
        obstacles_before_ft, obstacles_after_ft = obstacle_costs_ft(structure, np.array([before, after]))
        if obstacles_after_ft > obstacles_before_ft:
            return False
    return True


def _is_in_a_wall(structure: Structure, ends: Floats) -> bool:
    (code,) = structure.plan.cavities.locate(ends.mean(axis=0, keepdims=True)).codes
    return LOCATIONS[code] in (Location.INTERIOR_WALL, Location.EXTERIOR_WALL)


def _turn_deg(before: Floats, after: Floats) -> float:
    first, second = before[1] - before[0], after[1] - after[0]
    return math.degrees(math.atan2(np.linalg.norm(np.cross(first, second)), first @ second))


def _worst_price(structure: Structure, pipework: Pipework, ends: Floats) -> float:
    points, _, _ = points_along(ends[None], _STEP_FT)
    return float(prices_per_foot(structure, pipework, points).max())


def _joined(pipework: Pipework, piece: Pipe, joint: str, kept: Point) -> Pipework:
    """Return the pipework without this piece and this joint, whose other pipes end at the point that is kept."""
    pipes = []
    for pipe in pipework.pipes:
        if pipe == piece:
            continue
        if pipe.start == joint:
            pipe = replace(pipe, start=kept.id)
        elif pipe.end == joint:
            pipe = replace(pipe, end=kept.id)
        pipes.append(pipe)
    gone = pipework.point(joint)
    east_ft, north_ft = kept.x_ft - gone.x_ft, kept.y_ft - gone.y_ft
    on_its_riser = _on_the_riser(pipework, joint) - {kept.id}
    joints = []
    for point in pipework.joints:
        if point.id == kept.id:
            joints.append(kept)
        elif point.id in on_its_riser:
            joints.append(replace(point, x_ft=point.x_ft + east_ft, y_ft=point.y_ft + north_ft))
        elif point.id != joint:
            joints.append(point)
    return replace(pipework, joints=tuple(joints), pipes=tuple(pipes))


def _on_the_riser(pipework: Pipework, joint: str) -> set[str]:
    """Return the new joints that plumb pipe joins to this one. They move with it, so that the riser stays plumb."""
    place = pipework.point(joint).position[:2]
    found = {joint}
    waiting = [joint]
    while waiting:
        here = waiting.pop()
        for index in pipework.pipes_at[here]:
            other = pipework.pipes[index].other_end(here)
            is_plumb = math.dist(pipework.point(other).position[:2], place) <= IN_LINE_FT
            if is_plumb and is_new_joint(other) and other not in found:
                found.add(other)
                waiting.append(other)
    return found - {joint}
