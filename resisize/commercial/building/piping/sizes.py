"""Chooses the lightest pipe sizes that it can find to meet the supply.

Sizes are tried on the few areas known to be demanding. A choice is then calculated in every area, and any that it
fails join those few, until it fails none.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from resisize.commercial.building.piping.groups import SizeGroups
from resisize.commercial.building.piping.trial import Demands, Sizes, SizeTrial
from resisize.core.figures import figure
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.profile import Profile
from resisize.hydraulics.curves import Water
from resisize.hydraulics.friction import Floats

# Design defaults for where no supply decides. NFPA 13 limits neither.
USUAL_FRICTION_PSI, USUAL_MOST_FPS = 30.0, 20.0
_FIRST_GUESS_IN = {"branch_line": 1.25, "riser_nipple": 1.5, "far_main": 2, "cross_main": 3}
_AREAS_ADDED = 3
# Keeps a choice clear of the solver's rounding.
_TOLERANCE = 1e-4


class ChosenSizes(NamedTuple):
    sizes: Sizes
    make_up_gpm: float
    aim: str
    """What the sizes were chosen for, to follow "The lightest found that"."""


@dataclass(frozen=True)
class _Goal:
    most_psi: Callable[[Floats], Floats | float]
    """At the source, for the system's flow."""
    aim: str
    most_gpm: float = np.inf
    most_fps: float | None = None

    def excess(self, demands: Demands) -> Floats:
        """For each area, 0 where it is met. Elsewhere it mixes units, and only says which way is better."""
        psi = np.maximum(demands.pressure_psi - self.most_psi(demands.flow_gpm), 0)
        return psi + 0.1 * np.maximum(demands.flow_gpm - self.most_gpm, 0) + 0.1 * demands.too_fast_fps


def choose_sizes(trial: SizeTrial, groups: SizeGroups, spare_psi: float) -> ChosenSizes:
    every = np.arange(len(trial.model.areas))
    local_fps = trial.model.profile.max_velocity_fps
    best = trial.demands(groups.largest, every, local_fps)
    goal = _on_the_supply(trial, best, spare_psi) or _usual(trial, groups, best)
    search = _SizeSearch(trial, groups, goal)
    sizes = groups.in_order(
        tuple(
            next((it for it in group.options if NOMINAL_INCHES[it] >= _FIRST_GUESS_IN.get(group.part, 4)), largest)
            for group, largest in zip(groups.all, groups.largest, strict=True)
        )
    )
    search.watch(goal.excess(trial.demands(sizes, every, goal.most_fps)), best.pressure_psi)
    while True:
        sizes = search.lightest(sizes)
        demands = trial.demands(sizes, every, goal.most_fps)
        if not search.watch(goal.excess(demands)):
            return ChosenSizes(sizes, demands.make_up_gpm, goal.aim)


def margin_psi(profile: Profile, available_psi: Floats) -> Floats:
    margin = profile.safety_margin
    return np.maximum(margin.psi, available_psi * margin.percent / 100) if margin else np.zeros_like(available_psi)


def _on_the_supply(trial: SizeTrial, best: Demands, spare_psi: float) -> _Goal | None:
    """None where there is no supply, or the largest pipe does not meet it."""
    model, network = trial.model, trial.model.network
    if not (model.water and network.supply):
        return None
    water: Water = model.water
    if water.pump and network.pump:
        water = replace(water, pump=replace(water.pump, psi=water.pump.psi / network.pump.safety_factor))
    hose_gpm, pipework = network.hose_allowance_gpm, model.pipework
    rated_psi = network.rated_pressure_psi + float(pipework.height_psi[pipework.k_factor > 0].min())

    def usable_psi(flow_gpm: Floats, spare_psi: float) -> Floats:
        available = water.available_psi(flow_gpm + hose_gpm)
        usable = available - np.maximum(margin_psi(model.profile, available), spare_psi)
        return np.minimum(usable, rated_psi) - _TOLERANCE

    # A pump's curve must reach the flow, and the main must give it.
    suction_gpm = np.inf
    if water.pump and water.drop_psi:
        suction_gpm = water.test_gpm * (max(water.static_psi, 0) / water.drop_psi) ** (1 / 1.85)
    most_gpm = min(water.last_gpm, water.main_gpm, suction_gpm) - hose_gpm - _TOLERANCE
    if (best.pressure_psi > usable_psi(best.flow_gpm, 0)).any() or best.flow_gpm.max() > most_gpm:
        return None
    if network.supply.tank_gal is not None and network.duration:
        stored_gpm = network.supply.tank_gal / network.duration - hose_gpm - _TOLERANCE
        most_gpm = min(most_gpm, stored_gpm) if best.flow_gpm.max() <= stored_gpm else most_gpm
    # The last psi that the largest pipe could save would cost more steel than all the others.
    attainable_psi = float((water.available_psi(best.flow_gpm + hose_gpm) - best.pressure_psi).min())
    kept_psi = min(spare_psi, attainable_psi / 2)
    aim = f"meet the supply with {figure(kept_psi, 1)} psi spare"
    aim += ", half of what the largest pipe would leave" if kept_psi < spare_psi else ""
    aim += ", or the local margin if that is more" if model.profile.safety_margin else ""
    most_fps = None if best.too_fast_fps.any() else model.profile.max_velocity_fps
    return _Goal(lambda flow_gpm: usable_psi(flow_gpm, kept_psi), aim, most_gpm, most_fps)


def _usual(trial: SizeTrial, groups: SizeGroups, best: Demands) -> _Goal:
    most_psi = float(best.pressure_psi.max()) + USUAL_FRICTION_PSI
    aim = f"need no more than {figure(USUAL_FRICTION_PSI)} psi above what the largest pipe would"
    local_fps, every = trial.model.profile.max_velocity_fps, np.arange(len(best.flow_gpm))
    for fps in sorted({USUAL_MOST_FPS, local_fps or USUAL_MOST_FPS}):
        if not trial.demands(groups.largest, every, fps).too_fast_fps.any():
            return _Goal(lambda _: most_psi, f"{aim}, and keep within {figure(fps)} ft/s", most_fps=fps)
    return _Goal(lambda _: most_psi, aim)


class _SizeSearch:
    """A local search. The largest sizes meet the goal, so it always ends with sizes that do."""

    def __init__(self, trial: SizeTrial, groups: SizeGroups, goal: _Goal) -> None:
        self._trial, self._groups, self._goal, self._weight = trial, groups, goal, groups.weight_lb
        self._areas: set[int] = set()
        self._excess: dict[Sizes, float] = {}

    def watch(self, excess: Floats, otherwise: Floats | None = None) -> bool:
        """Add the areas that are furthest from the goal, and say whether there were any."""
        failing = [at for at in np.argsort(-excess).tolist() if excess[at] > 0 and at not in self._areas]
        self._areas.update(failing[:_AREAS_ADDED], [] if otherwise is None else [int(otherwise.argmax())])
        self._excess.clear()
        return bool(failing)

    def excess(self, sizes: Sizes) -> float:
        if sizes not in self._excess:
            demands = self._trial.demands(sizes, np.array(sorted(self._areas)), self._goal.most_fps)
            self._excess[sizes] = float(self._goal.excess(demands).max())
        return self._excess[sizes]

    def lightest(self, start: Sizes) -> Sizes:
        best = self._trimmed(self._raised(start) or self._groups.largest)
        while lighter := next((it for it in self._trades(best) if self._weight(it) < self._weight(best)), None):
            best = lighter
        return best

    def _steps(self, sizes: Sizes, step: int, keeping: int | None = None) -> list[Sizes]:
        found = (self._groups.stepped(sizes, group, step) for group in range(len(sizes)))
        return [it for it in found if it and (keeping is None or it[keeping] == sizes[keeping])]

    def _raised(self, sizes: Sizes, keeping: int | None = None, under_lb: float = np.inf) -> Sizes | None:
        """Enlarge whatever helps most for its weight, until the goal is met."""
        while excess := self.excess(sizes):
            weight = self._weight(sizes)
            gains = {
                it: (excess - self.excess(it)) / max(self._weight(it) - weight, _TOLERANCE)
                for it in self._steps(sizes, 1, keeping)
                if self._weight(it) < under_lb
            }
            if not gains:
                return None
            sizes = max(gains, key=gains.__getitem__)
        return sizes

    def _trimmed(self, sizes: Sizes, keeping: int | None = None) -> Sizes:
        """Reduce whatever saves most, while the goal is still met."""
        while True:
            smaller = sorted(self._steps(sizes, -1, keeping), key=self._weight)
            if not (found := next((it for it in smaller if not self.excess(it)), None)):
                return sizes
            sizes = found

    def _trades(self, sizes: Sizes) -> Iterator[Sizes]:
        """One group smaller and others larger to make up for it, or one larger so that others can be smaller."""
        for group in range(len(sizes)):
            smaller = self._groups.stepped(sizes, group, -1)
            if smaller and (mended := self._raised(smaller, group, self._weight(sizes))):
                yield self._trimmed(mended)
        for group in range(len(sizes)):
            if (larger := self._groups.stepped(sizes, group, 1)) and not self.excess(larger):
                yield self._trimmed(self._trimmed(larger, group))
