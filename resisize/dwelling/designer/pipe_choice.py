"""Chooses a home's pipe, where its material or size is left open."""

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from typing import NamedTuple

from resisize.core.pipe import NOMINAL_INCHES, pipe_name
from resisize.core.pointers import with_changes
from resisize.core.profile import Profile
from resisize.dwelling.designer.remedies.changes import system_rules_hold
from resisize.dwelling.document import Dwelling, Piping
from resisize.dwelling.sizing.flow import Demand, demand_of
from resisize.dwelling.sizing.tables.calculation import TableCalculation

# Trunk and branch. The tables judge what is over 1 in. as 1 in., so only velocity or hydraulics calls for more.
_SIZES = (("3/4", "3/4"), ("1", "3/4"), ("1", "1"), ("1-1/4", "1"), ("1-1/4", "1-1/4"), ("1-1/2", "1-1/2"))
_MATERIALS = ("cpvc", "copper_m", "pex")
Passes = Callable[[TableCalculation], bool]


class PipeChoice(NamedTuple):
    material: str
    trunk_in: str
    branch_in: str

    @property
    def name(self) -> str:
        trunk = pipe_name(self.material, self.trunk_in)
        return trunk if self.trunk_in == self.branch_in else f"a trunk of {trunk} and {self.branch_in} in. branches"

    @property
    def inches(self) -> float:
        """To rank it by."""
        return NOMINAL_INCHES[self.trunk_in] + NOMINAL_INCHES[self.branch_in]


class Piped(NamedTuple):
    home: Dwelling
    choice: PipeChoice | None
    """None where the design leaves nothing open."""


class PipeTrials:
    """One home, with each pipe that it leaves open."""

    def __init__(self, home: Dwelling, profile: Profile) -> None:
        self.unsized, self._profile, self._demand = home, profile, demand_of(home, profile)
        self._is_trunk = _trunks(home, self._demand)
        self.choices: list[PipeChoice | None] = [*_choices(home.piping)] or [None]
        """Smallest first, and of one size the material that carries most."""

    def with_water(self, changes: Mapping[str, float]) -> "PipeTrials":
        """Return the same trials with these changes to the meter and the devices."""
        trials = copy(self)
        trials.unsized = with_changes(self.unsized, changes)
        return trials

    def with_choice(self, choice: PipeChoice | None) -> Piped:
        """The home with that pipe wherever it names none."""
        piping = self.unsized.piping
        if choice is None:
            return Piped(self.unsized, None)
        update: dict[str, object] = {"material": choice.material, "size_in": choice.trunk_in}
        if piping.pipes:
            sizes = (choice.trunk_in if is_trunk else choice.branch_in for is_trunk in self._is_trunk)
            update = {
                "pipes": [
                    pipe.model_copy(
                        update={"material": pipe.material or choice.material, "size_in": pipe.size_in or size}
                    )
                    for pipe, size in zip(piping.pipes, sizes, strict=True)
                ]
            }
        return Piped(self.unsized.model_copy(update={"piping": piping.model_copy(update=update)}), choice)

    def _calculation(self, choice: PipeChoice | None) -> TableCalculation:
        return TableCalculation(self.with_choice(choice).home, self._demand, self._profile)

    def smallest_that(self, passes: Passes, below: PipeChoice | None = None) -> Piped | None:
        """The home with the smallest pipe that passes, if any does. With `below`, only a smaller one will do."""
        choices = [it for it in self.choices if not below or (it and it.inches < below.inches)]
        # A rule that every pipe breaks, such as that of the drain, is for `size` to report.
        choices = [it for it in choices if system_rules_hold(self._calculation(it))] or choices
        widest = max(choices, key=lambda it: it.inches if it else 0, default=None)
        if not choices or not passes(self._calculation(widest)):
            return None
        return self.with_choice(next(it for it in choices if it == widest or passes(self._calculation(it))))

    def nearest(self) -> Piped:
        """For a home that no pipe passes: the tabled one that reaches farthest, where the choice is open."""
        return self.with_choice(next((it for it in self.choices if it and it.branch_in == "1"), self.choices[0]))


def _choices(piping: Piping) -> Iterator[PipeChoice]:
    if piping.run or (piping.pipes and all(pipe.material and pipe.size_in for pipe in piping.pipes)):
        return
    for trunk_in, branch_in in [(piping.size_in, piping.size_in)] if piping.size_in else _SIZES:
        if piping.pipes or trunk_in == branch_in:
            for material in [piping.material] if piping.material else _MATERIALS:
                yield PipeChoice(material, trunk_in, branch_in)


def _trunks(home: Dwelling, demand: Demand) -> list[bool]:
    if not home.piping.pipes:
        return []
    # shapely and scipy are slow to import, and a home with no plan has no use for them.
    from resisize.dwelling.designer.drawn_pipe import trunk_pipes

    return trunk_pipes(demand)
