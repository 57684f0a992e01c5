"""Finds the changes that mend a hydraulic failure. None is offered until the changed home has been sized and passed."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from itertools import combinations, islice
from typing import TypeAlias, TypeGuard

from resisize.core.figures import joined
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.pointers import with_changes
from resisize.core.result import has_error
from resisize.dwelling.document import Dwelling
from resisize.dwelling.hydraulic.balance import Balance, solved_or_missing
from resisize.dwelling.hydraulic.demand import Plan
from resisize.dwelling.prescriptive.calculation import Calculation
from resisize.dwelling.remedies import changes as levers
from resisize.dwelling.remedies.by_tables import MOST_COMBINED, more_water, passes_by_tables, together
from resisize.dwelling.result import Missing, Remedy
from resisize.dwelling.rules import system_rules_hold

_SIZES = ("3/4", "1", "1-1/4", "1-1/2", "2")
Variants: TypeAlias = Callable[[Dwelling], Iterator[Remedy]]


def hydraulic_remedies(failed: Balance) -> list[Remedy]:
    """For a home whose rooms break no rule: each single change that is enough, or else a few sets of changes."""
    plan = failed.plan
    if not system_rules_hold(plan.home):
        return []
    water = list(more_water(plan.home.supply, plan.budget.service_flow_gpm, plan.demand.duration_min))
    search = _Search(plan, water)
    if water and search.passes([]):
        return [together(water)]
    kinds: list[Variants] = [_wider_run, levers.larger_meter, partial(levers.larger_service, sizes=_SIZES)]
    kinds += [partial(levers.bypass, index) for index in levers.devices_to_bypass(plan.home)]
    offers = [variants for kind in kinds if (variants := search.calculable(kind))]
    found: list[list[Remedy]] = []
    for count in range(1, len(offers) + 1):
        sets = filter(None, map(search.least_that_passes, combinations(offers, count)))
        found = list(islice(sets, None if count == 1 else MOST_COMBINED))
        if found or not search.passes([variants[-1] for variants in offers]):
            break
    # More pressure comes last: alone if it is enough, else on top of all that the pipework can give.
    pressure = search.with_pressure([]) or (not found and search.with_pressure([it[-1] for it in offers]))
    return [together([*changes, *water]) for changes in (*found, *([pressure] if pressure else []))]


class _Search:
    """Sizes one changed home after another, each with only the sprinklers that flow most and those that govern."""

    def __init__(self, plan: Plan, water: Sequence[Remedy]) -> None:
        self._plan, self._water = plan, water
        self._passes: dict[tuple[str, ...], bool] = {}

    def _changed(self, changes: Sequence[Remedy]) -> Plan:
        plan = self._plan
        edits = {pointer: value for it in (*changes, *self._water) for pointer, value in it.changes.items()}
        return Plan(with_changes(plan.home, edits), plan.listed, plan.profile, [plan.thirstiest.alone()])

    def _with_the_governing(self, balance: Balance) -> Balance | list[Missing]:
        plan, governing = balance.plan, balance.neediest_of(self._plan.groups)
        if governing is self._plan.thirstiest:
            return balance
        return solved_or_missing(Plan(plan.home, plan.listed, plan.profile, [*plan.compartments, governing.alone()]))

    def _holds(self, plan: Plan) -> bool:
        """By whichever method would decide the changed home."""
        if (tabled := Calculation(plan.home, plan.listed, plan.profile)).pipe_fits:
            return passes_by_tables(tabled)
        balance = solved_or_missing(plan)
        return _is_sound(balance) and _is_sound(self._with_the_governing(balance))

    def calculable(self, kind: Variants) -> list[Remedy]:
        return [change for change in kind(self._plan.home) if not self._changed([change]).missing()]

    def passes(self, changes: Sequence[Remedy]) -> bool:
        key = tuple(repr(change.changes) for change in changes)
        if key not in self._passes:
            self._passes[key] = self._holds(self._changed(changes))
        return self._passes[key]

    def least_that_passes(self, offers: Sequence[list[Remedy]]) -> list[Remedy] | None:
        """Start from the utmost of each, and ease each in turn as far as the home still passes."""
        chosen = [variants[-1] for variants in offers]
        if not self.passes(chosen):
            return None
        for at, variants in enumerate(offers):
            chosen[at] = next(it for it in variants if self.passes([*chosen[:at], it, *chosen[at + 1 :]]))
        return chosen

    def with_pressure(self, changes: list[Remedy]) -> list[Remedy] | None:
        plan = self._changed(changes)
        if isinstance(balance := solved_or_missing(plan), Balance):
            balance = self._with_the_governing(balance)
        if not isinstance(balance, Balance) or balance.spare_psi >= 0:
            return None
        needed_psi = round(Decimal(balance.result.demand.pressure_psi), 6)
        more = levers.pressure_of(needed_psi, plan.home.supply, plan.profile)
        return next(([*changes, it] for it in more if self.passes([*changes, it])), None)


def _is_sound(balance: Balance | list[Missing]) -> TypeGuard[Balance]:
    return isinstance(balance, Balance) and not has_error(balance.findings())


def _wider_run(home: Dwelling) -> Iterator[Remedy]:
    """Every segment under a size brought up to it, for each size in turn."""
    run = home.piping.run or []
    for size in _SIZES:
        narrow = [index for index, it in enumerate(run) if NOMINAL_INCHES[it.size_in] < NOMINAL_INCHES[size]]
        if not narrow:
            continue
        changes = {f"/piping/run/{index}/size_in": size for index in narrow}
        if home.piping.size_in and NOMINAL_INCHES[home.piping.size_in] < NOMINAL_INCHES[size]:
            changes["/piping/size_in"] = size
        numbers = joined([str(index + 1) for index in narrow])
        where = "the whole run" if len(narrow) == len(run) else f"segment{'s' if narrow[1:] else ''} {numbers}"
        by_maker = any(run[index].equivalent_length_ft for index in narrow)
        yield Remedy(
            summary=f"Use {size} in. pipe for {where}",
            changes=changes,
            confirm=levers.NEW_EQUIVALENT_LENGTH if by_maker else None,
        )
