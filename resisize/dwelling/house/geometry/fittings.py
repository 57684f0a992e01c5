"""Counts fittings from the drawn pipe's geometry: those that water passes through, and those to buy.

A fitting is charged to the pipe that water leaves it by. Round a loop water may go either way, so a tee is charged to
every pipe that water could leave by, at the sharpest turn that could lead there.
"""

import math
from collections import Counter
from itertools import combinations
from typing import Literal

from resisize.core.pipe import NOMINAL_INCHES
from resisize.dwelling.house.geometry.pipework import Pipework

Fitting = Literal["elbow_90", "elbow_45", "tee", "tee_run", "coupling"]

# Ours: a drawing this close to an angle is taken to mean it. Any other angle gets the next sharper fitting.
_SLACK_DEG = 3


def pipe_fittings(pipework: Pipework) -> tuple[Counter[Fitting], ...]:
    """Return the fittings to charge to each pipe. A sprinkler's own outlet is in `outlet_fittings`."""
    counts: tuple[Counter[Fitting], ...] = tuple(Counter() for _ in pipework.pipes)
    feeds = pipework.feeds()
    sprinklers = {sprinkler.id for sprinkler in pipework.sprinklers}
    for point, pipes in pipework.pipes_at.items():
        inlets = [pipe for pipe in pipes if (feed := feeds[pipe]) and feed.entry != point]
        if point == pipework.valve.id:
            # The drawing does not say which way the valve faces, so every pipe from a split there turns.
            for pipe in pipes if len(pipes) > 1 else ():
                counts[pipe].update(_through_tees(len(pipes) + 1, 90))
        elif len(pipes) == 2 and inlets and point not in sprinklers:
            # Both pipes carry the same water, so the fitting counts once: in the smaller, where it loses most.
            smaller = min(pipes, key=lambda pipe: (_inches(pipework, pipe), pipe in inlets))
            counts[smaller].update(_bend(_turn_deg(pipework, point, *pipes)) or ["coupling"])
        else:
            for pipe in pipes:
                if turns_deg := [_turn_deg(pipework, point, inlet, pipe) for inlet in inlets if inlet != pipe]:
                    counts[pipe].update(_passed(pipework, point, max(turns_deg)))
                    counts[pipe].update(["tee_run"] if point in sprinklers else [])
    return counts


def outlet_fittings(pipework: Pipework) -> dict[str, Fitting | None]:
    """Return the fitting that turns water into each piped sprinkler; None for a pendent at the foot of a drop."""
    found: dict[str, Fitting | None] = {}
    for sprinkler in pipework.sprinklers:
        pipes = pipework.pipes_at[sprinkler.id]
        if len(pipes) > 1:
            found[sprinkler.id] = "tee"
        elif pipes:
            straight_down = _direction(pipework, sprinkler.id, pipes[0])[2] > math.cos(math.radians(_SLACK_DEG))
            found[sprinkler.id] = None if straight_down and sprinkler.id not in pipework.sidewalls else "elbow_90"
    return found


def joining_fittings(pipework: Pipework, point: str) -> list[Fitting]:
    """Return the fittings to buy to join the pipes at a point, without a sprinkler's outlet. A cross is two tees."""
    pipes = pipework.pipes_at[point]
    tee: list[Fitting] = ["tee"]
    if point == pipework.valve.id:
        return tee * (len(pipes) - 1)
    if len(pipes) < 2:
        return []
    found = tee * (len(pipes) - 2) + _bend(_least_turn_deg(pipework, point))
    is_sprinkler = pipework.index_of[point] <= len(pipework.sprinklers)
    return found if found or is_sprinkler else ["coupling"]


def _passed(pipework: Pipework, point: str, turn_deg: float) -> list[Fitting]:
    legs = len(pipework.pipes_at[point])
    if legs == 2:
        return _bend(turn_deg)
    # A tee has two legs in line. Where no two are, one of them needs an elbow, and it may be this one.
    return _through_tees(legs, turn_deg) + _bend(_least_turn_deg(pipework, point))


def _through_tees(legs: int, turn_deg: float) -> list[Fitting]:
    others: list[Fitting] = ["tee_run"] * (legs - 3)
    return ["tee_run" if turn_deg <= _SLACK_DEG else "tee", *others, *_bend(turn_deg - 90)]


def _bend(turn_deg: float) -> list[Fitting]:
    eighths = max(0, math.ceil((turn_deg - _SLACK_DEG) / 45))
    square: list[Fitting] = ["elbow_90"] * (eighths // 2)
    return [*square, "elbow_45"] if eighths % 2 else square


def _least_turn_deg(pipework: Pipework, point: str) -> float:
    return min(_turn_deg(pipework, point, *pair) for pair in combinations(pipework.pipes_at[point], 2))


def _turn_deg(pipework: Pipework, point: str, inlet: int, outlet: int) -> float:
    back, on = _direction(pipework, point, inlet), _direction(pipework, point, outlet)
    cosine = -sum(a * b for a, b in zip(back, on, strict=True))
    return math.degrees(math.acos(max(-1, min(1, cosine))))


def _direction(pipework: Pipework, point: str, pipe: int) -> list[float]:
    """A unit vector away from the point. A pipe of no length has zeros, and so is square to every other."""
    here, there = pipework.point(point).position, pipework.point(pipework.pipes[pipe].other_end(point)).position
    length_ft = math.dist(here, there) or 1
    return [(b - a) / length_ft for a, b in zip(here, there, strict=True)]


def _inches(pipework: Pipework, pipe: int) -> float:
    return NOMINAL_INCHES.get(pipework.pipes[pipe].size_in or "", 0)
