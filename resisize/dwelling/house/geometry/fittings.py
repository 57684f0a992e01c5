"""Count fittings from the drawn pipe's geometry: those that water passes through, and those to buy.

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
SLACK_DEG = 3


def pipe_fittings(pipework: Pipework) -> tuple[Counter[Fitting], ...]:
    """Return the fittings to charge to each pipe. A sprinkler's own outlet is in `outlet_fittings`."""
    counts: tuple[Counter[Fitting], ...] = tuple(Counter() for _ in pipework.pipes)
    feeds = pipework.feeds()
    sprinklers = {sprinkler.id for sprinkler in pipework.sprinklers}
    for point, pipes in pipework.pipes_at.items():
        if point == pipework.valve.id:
            # The drawing does not say which way the valve faces, so every pipe from a split there turns.
            if len(pipes) > 1:
                for pipe in pipes:
                    counts[pipe].update(_through_tees(len(pipes) + 1, 90))
            continue
        if point in pipework.bends:
            continue

        # Water can arrive by any pipe that is fed from somewhere else.
        inlets = []
        for pipe in pipes:
            feed = feeds[pipe]
            if feed is not None and feed.entry != point:
                inlets.append(pipe)

        if len(pipes) == 2 and inlets and point not in sprinklers:
            # Both pipes carry the same water, so the fitting counts once: in the smaller, where it loses most.
            smaller = min(pipes, key=lambda pipe: (_nominal_inches(pipework, pipe), pipe in inlets))
            elbows = _elbows(turn_deg(pipework, point, *pipes))
            counts[smaller].update(elbows or ["coupling"])
            continue

        for pipe in pipes:
            turns_deg = [turn_deg(pipework, point, inlet, pipe) for inlet in inlets if inlet != pipe]
            if not turns_deg:
                continue
            counts[pipe].update(_fittings_passed(pipework, point, max(turns_deg)))
            if point in sprinklers:
                # Water for the pipe beyond runs straight through the tee that the sprinkler hangs from.
                counts[pipe]["tee_run"] += 1
    return counts


def outlet_fittings(pipework: Pipework) -> dict[str, Fitting | None]:
    """Return the fitting that turns water into each piped sprinkler; None where its pipe comes straight into it."""
    outlets: dict[str, Fitting | None] = {}
    for sprinkler in pipework.sprinklers:
        pipes = pipework.pipes_at[sprinkler.id]
        if not pipes:
            continue
        if len(pipes) > 1:
            outlets[sprinkler.id] = "tee"
        elif _comes_from_straight_behind(pipework, sprinkler.id, pipes[0]):
            outlets[sprinkler.id] = None
        else:
            outlets[sprinkler.id] = "elbow_90"
    return outlets


def joining_fittings(pipework: Pipework, point: str) -> list[Fitting]:
    """Return the fittings to buy to join the pipes at a point, without a sprinkler's outlet. A cross is two tees."""
    pipes = pipework.pipes_at[point]
    if point == pipework.valve.id:
        return ["tee"] * (len(pipes) - 1)
    if len(pipes) < 2 or point in pipework.bends:
        return []
    fittings: list[Fitting] = ["tee"] * (len(pipes) - 2)
    fittings += _elbows(_least_turn_deg(pipework, point))
    is_sprinkler = pipework.index_of[point] <= len(pipework.sprinklers)
    if not fittings and not is_sprinkler:
        return ["coupling"]
    return fittings


def _fittings_passed(pipework: Pipework, point: str, by_deg: float) -> list[Fitting]:
    """Return the fittings that water passes to turn by this much at a point."""
    legs = len(pipework.pipes_at[point])
    if legs == 2:
        return _elbows(by_deg)
    # A tee has two legs in line. Where no two are, one of them needs an elbow, and it may be this one.
    return _through_tees(legs, by_deg) + _elbows(_least_turn_deg(pipework, point))


def _through_tees(legs: int, by_deg: float) -> list[Fitting]:
    """Return the fittings that water passes to turn by this much where three or more pipes meet."""
    fittings: list[Fitting] = []
    if by_deg <= SLACK_DEG:
        fittings.append("tee_run")
    else:
        fittings.append("tee")
    # Each leg past the third has a tee of its own, and a turn sharper than the tee's needs elbows too.
    for _ in range(legs - 3):
        fittings.append("tee_run")
    return fittings + _elbows(by_deg - 90)


def _elbows(by_deg: float) -> list[Fitting]:
    """Return the fewest elbows that turn by this much or more."""
    steps_of_45 = max(0, math.ceil((by_deg - SLACK_DEG) / 45))
    elbows: list[Fitting] = ["elbow_90"] * (steps_of_45 // 2)
    if steps_of_45 % 2:
        elbows.append("elbow_45")
    return elbows


def _least_turn_deg(pipework: Pipework, point: str) -> float:
    """Return the turn between the two pipes at a point that are most nearly in line."""
    pairs = combinations(pipework.pipes_at[point], 2)
    return min(turn_deg(pipework, point, first, second) for first, second in pairs)


def turn_deg(pipework: Pipework, point: str, inlet: int, outlet: int) -> float:
    """Return how far water turns from one pipe into another. Straight on is 0."""
    backward = _direction(pipework, point, inlet)
    onward = _direction(pipework, point, outlet)
    cosine = -sum(back * on for back, on in zip(backward, onward, strict=True))
    # Rounding can leave a cosine just outside its range.
    cosine = max(-1, min(1, cosine))
    return math.degrees(math.acos(cosine))


def _comes_from_straight_behind(pipework: Pipework, sprinkler: str, pipe: int) -> bool:
    """Return whether a pipe is a pendent's drop, or a sidewall's stub through its wall."""
    east, north, upward = _direction(pipework, sprinkler, pipe)
    behind = upward
    if sprinkler in pipework.sidewalls:
        facing = math.radians(pipework.sidewalls[sprinkler])
        behind = -east * math.cos(facing) - north * math.sin(facing)
    return behind > math.cos(math.radians(SLACK_DEG))


def _direction(pipework: Pipework, point: str, pipe: int) -> list[float]:
    """Return the unit vector along a pipe, away from one of its ends.

    A pipe of no length has zeros, and so is square to every other.
    """
    other_end = pipework.pipes[pipe].other_end(point)
    here = pipework.point(point).position
    there = pipework.point(other_end).position
    length_ft = math.dist(here, there) or 1
    return [(end - start) / length_ft for start, end in zip(here, there, strict=True)]


def _nominal_inches(pipework: Pipework, pipe: int) -> float:
    """Return a pipe's nominal size, or 0 if it is not sized yet."""
    return NOMINAL_INCHES.get(pipework.pipes[pipe].size_in or "", 0)
