"""Chooses the lightest pipe sizes that it can find to meet the supply.

Sizes are tried on the few areas known to be demanding. A choice is then calculated in every area, and any that it
fails join those few, until it fails none.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from resisize.commercial.building.piping.groups import SizeGroups, at_least
from resisize.commercial.building.piping.trial import Demands, Sizes, SizeTrial
from resisize.core.figures import psi, speed
from resisize.core.profile import Profile
from resisize.core.sentences import say
from resisize.hydraulics.curves import SupplyCurve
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
    """Return the lightest sizes found that meet the supply, or the default goal where none can."""
    all_areas = np.arange(len(trial.model.areas))
    local_fps = trial.model.profile.max_velocity_fps
    at_largest = trial.demands(groups.largest, all_areas, local_fps)
    goal = _supply_goal(trial, at_largest, spare_psi) or _default_goal(trial, groups, at_largest)
    search = _SizeSearch(trial, groups, goal)
    first_guess = tuple(at_least(group.options, _FIRST_GUESS_IN.get(group.part, 4))[0] for group in groups.all)
    sizes = groups.raise_feeders(first_guess)
    search.add_failing_areas(goal.excess(trial.demands(sizes, all_areas, goal.most_fps)), at_largest.pressure_psi)
    while True:
        sizes = search.lightest(sizes)
        demands = trial.demands(sizes, all_areas, goal.most_fps)
        if not search.add_failing_areas(goal.excess(demands)):
            return ChosenSizes(sizes, demands.make_up_gpm, goal.aim)


def _margin_psi(profile: Profile, available_psi: Floats) -> Floats:
    margin = profile.safety_margin
    return np.maximum(margin.psi, available_psi * margin.percent / 100) if margin else np.zeros_like(available_psi)


def _supply_goal(trial: SizeTrial, at_largest: Demands, spare_psi: float) -> _Goal | None:
    """None where there is no supply, or the largest pipe does not meet it."""
    model, network = trial.model, trial.model.network
    if not (model.water and network.supply):
        return None
    water: SupplyCurve = model.water
    if water.pump and network.pump:
        water = replace(water, pump=replace(water.pump, psi=water.pump.psi / network.pump.safety_factor))
    hose_gpm, pipework = network.hose_allowance_gpm, model.pipework
    rated_psi = network.rated_pressure_psi + float(pipework.height_psi[pipework.k_factor > 0].min())

    def usable_psi(flow_gpm: Floats, spare_psi: float) -> Floats:
        available = water.available_psi(flow_gpm + hose_gpm)
        usable = available - np.maximum(_margin_psi(model.profile, available), spare_psi)
        return np.minimum(usable, rated_psi) - _TOLERANCE

    # A pump's curve must reach the flow, and the main must give it.
    suction_gpm = np.inf
    if water.pump and water.drop_psi:
        suction_gpm = water.test_gpm * (max(water.static_psi, 0) / water.drop_psi) ** (1 / 1.85)
    most_gpm = min(water.last_gpm, water.main_gpm, suction_gpm) - hose_gpm - _TOLERANCE
    if (at_largest.pressure_psi > usable_psi(at_largest.flow_gpm, 0)).any() or at_largest.flow_gpm.max() > most_gpm:
        return None
    if network.supply.tank_gal is not None and network.duration:
        stored_gpm = network.supply.tank_gal / network.duration - hose_gpm - _TOLERANCE
        most_gpm = min(most_gpm, stored_gpm) if at_largest.flow_gpm.max() <= stored_gpm else most_gpm
    # The last psi that the largest pipe could save would cost more steel than all the others.
    attainable_psi = float((water.available_psi(at_largest.flow_gpm + hose_gpm) - at_largest.pressure_psi).min())
    kept_psi = min(spare_psi, attainable_psi / 2)
    aim = say("meet the supply with {kept} spare", kept=psi(kept_psi, 1))
    aim += ", half of what the largest pipe would leave" if kept_psi < spare_psi else ""
    aim += ", or the local margin if that is more" if model.profile.safety_margin else ""
    most_fps = None if at_largest.too_fast_fps.any() else model.profile.max_velocity_fps
    return _Goal(lambda flow_gpm: usable_psi(flow_gpm, kept_psi), aim, most_gpm, most_fps)


def _default_goal(trial: SizeTrial, groups: SizeGroups, at_largest: Demands) -> _Goal:
    most_psi = float(at_largest.pressure_psi.max()) + USUAL_FRICTION_PSI
    aim = say(
        "need no more than {usual_friction} above what the largest pipe would", usual_friction=psi(USUAL_FRICTION_PSI)
    )
    local_fps, all_areas = trial.model.profile.max_velocity_fps, np.arange(len(at_largest.flow_gpm))
    for fps in sorted({USUAL_MOST_FPS, local_fps or USUAL_MOST_FPS}):
        if not trial.demands(groups.largest, all_areas, fps).too_fast_fps.any():
            return _Goal(
                lambda _: most_psi, say("{aim}, and keep within {velocity}", aim=aim, velocity=speed(fps)), most_fps=fps
            )
    return _Goal(lambda _: most_psi, aim)


class _SizeSearch:
    """A local search. The largest sizes meet the goal, so it always ends with sizes that do."""

    def __init__(self, trial: SizeTrial, groups: SizeGroups, goal: _Goal) -> None:
        self._trial, self._groups, self._goal, self._weight = trial, groups, goal, groups.weight_lb
        self._areas: set[int] = set()
        self._excess: dict[Sizes, float] = {}

    def add_failing_areas(self, excess: Floats, pressure_psi: Floats | None = None) -> bool:
        """Add the areas furthest from the goal, and that of the highest pressure. Return whether any failed."""
        worst_first = np.argsort(-excess).tolist()
        failing = [area for area in worst_first if excess[area] > 0 and area not in self._areas]
        self._areas.update(failing[:_AREAS_ADDED])
        if pressure_psi is not None:
            self._areas.add(int(pressure_psi.argmax()))
        self._excess.clear()
        return bool(failing)

    def excess(self, sizes: Sizes) -> float:
        if sizes not in self._excess:
            demands = self._trial.demands(sizes, np.array(sorted(self._areas)), self._goal.most_fps)
            self._excess[sizes] = float(self._goal.excess(demands).max())
        return self._excess[sizes]

    def lightest(self, start: Sizes) -> Sizes:
        best = self._reduce(self._enlarge(start) or self._groups.largest)
        while True:
            lighter = (sizes for sizes in self._tradeoffs(best) if self._weight(sizes) < self._weight(best))
            found = next(lighter, None)
            if not found:
                return best
            best = found

    def _steps(self, sizes: Sizes, step: int, keeping: int | None = None) -> list[Sizes]:
        found = (self._groups.resize(sizes, group, step) for group in range(len(sizes)))
        return [option for option in found if option and (keeping is None or option[keeping] == sizes[keeping])]

    def _enlarge(self, sizes: Sizes, keeping: int | None = None, under_lb: float = np.inf) -> Sizes | None:
        """Enlarge whatever helps most for its weight, until the goal is met."""
        while excess := self.excess(sizes):
            weight = self._weight(sizes)
            gains = {
                option: (excess - self.excess(option)) / max(self._weight(option) - weight, _TOLERANCE)
                for option in self._steps(sizes, 1, keeping)
                if self._weight(option) < under_lb
            }
            if not gains:
                return None
            sizes = max(gains, key=gains.__getitem__)
        return sizes

    def _reduce(self, sizes: Sizes, keeping: int | None = None) -> Sizes:
        """Reduce whatever saves most, while the goal is still met."""
        while True:
            smaller = sorted(self._steps(sizes, -1, keeping), key=self._weight)
            found = next((option for option in smaller if not self.excess(option)), None)
            if not found:
                return sizes
            sizes = found

    def _tradeoffs(self, sizes: Sizes) -> Iterator[Sizes]:
        """One group smaller and others larger to make up for it, or one larger so that others can be smaller."""
        for group in range(len(sizes)):
            smaller = self._groups.resize(sizes, group, -1)
            if smaller and (compensated := self._enlarge(smaller, group, self._weight(sizes))):
                yield self._reduce(compensated)
        for group in range(len(sizes)):
            if (larger := self._groups.resize(sizes, group, 1)) and not self.excess(larger):
                yield self._reduce(self._reduce(larger, group))
