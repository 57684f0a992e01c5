"""What a rule is given to judge, and how a rule is listed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from resisize.core.checks import Rule, Tally
from resisize.core.figures import as_float
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.result.models import Missing
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation
from resisize.dwelling.sizing.hydraulics.drawn_pipe import calculate_as_drawn
from resisize.dwelling.sizing.tables.calculation import TableCalculation


@dataclass(frozen=True)
class Job:
    """A home, with the calculation that decides its pipe."""

    tabled: TableCalculation
    solved: HydraulicCalculation | None = None

    @classmethod
    def by_hydraulics(cls, solved: HydraulicCalculation) -> "Job":
        return cls(TableCalculation(solved.demand.home, solved.demand.listed, solved.demand.profile), solved)

    @property
    def home(self) -> Dwelling:
        return self.tabled.home

    @property
    def profile(self) -> Profile:
        return self.tabled.profile

    @property
    def demand(self) -> Demand:
        """With the flow that the deciding method found."""
        return self.solved.demand.balanced if self.solved else self.tabled.demand

    @cached_property
    def as_drawn(self) -> HydraulicCalculation | list[Missing] | None:
        """Calculate drawn pipe that the tables pass, or say what the calculation lacks. Return None for other pipe."""
        if self.solved or not (self.home.piping.pipes and self.tabled.pipe_fits):
            return None
        return calculate_as_drawn(self.home, self.tabled.demand, self.profile)

    @property
    def inlet_loss_psi(self) -> float | None:
        """In the service and the meter. None where a table has no figure."""
        return self.solved.inlet_loss_psi() if self.solved else as_float(self.tabled.budget.inlet_loss_psi)

    @property
    def edition(self) -> Edition:
        return self.demand.edition

    @property
    def drawn_gpm(self) -> Decimal:
        """What a well or tank must keep up. The tables leave another dwelling's share out of it."""
        return self.demand.service_gpm if self.solved else self.demand.supply_gpm

    def answers(
        self, tally: Tally, answer_of: Callable[[Head], Any], needs: str, field: str
    ) -> Iterator[tuple[Head, Any]]:
        """Each sprinkler that has an answer, with it. For the others the rule `needs` that `field` of the sprinkler."""
        for head in self.demand.heads:
            if (answer := answer_of(head)) is None:
                tally.needs(needs, f"{head.pointer}/{field}", head.room.name)
            else:
                yield head, answer


class HomeRule(NamedTuple):
    code: str
    part: str
    """Of the sprinkler section, as `Edition.cite` takes it."""
    title: str
    """It may name the edition's limits, as in "{0.lintel_in:g} in."."""
    judge: Callable[[Job, Tally], None]
    essential: bool = False

    def under(self, edition: Edition) -> Rule:
        """The rule with that edition's number and figures."""
        return Rule(self.code, edition.cite(self.part), self.title.format(edition.limits), self.essential)
