"""Finds the changes with which the tables would pass a home."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_CEILING, Decimal
from itertools import combinations

from resisize.core.figures import exact, figure
from resisize.dwelling.designer.remedies import trial
from resisize.dwelling.designer.remedies.changes import (
    ChangeKind,
    changed,
    costs_psi,
    other_pipes,
    pipe_change,
    supply_changes,
    system_rules_hold,
)
from resisize.dwelling.designer.remedies.together import together
from resisize.dwelling.document import Supply
from resisize.dwelling.house.water import stored_gal
from resisize.dwelling.result.models import Remedy
from resisize.dwelling.sizing.tables.calculation import TableCalculation

MOST_COMBINED = 3
_FLOAT_SLACK_PSI = 1e-6


def table_remedies(calculation: TableCalculation) -> list[Remedy]:
    """The remedies for a home that does not pass, and whose rooms break no rule."""
    if calculation.not_allowed_because or calculation.budget.unknowns:
        return []
    water = list(more_water(calculation.home.supply, calculation.demand.supply_gpm, calculation.demand.duration_min))
    for change in water:
        calculation = changed(calculation, change.changes)
    if passes_by_tables(calculation):
        return [together(water)] if water else []
    return [together([*changes, *water]) for changes in _search(calculation)]


def _search(calculation: TableCalculation) -> list[list[Remedy]]:
    """Every single change that is enough, then a few of the smallest sets of changes that are."""
    pipes = list(other_pipes(calculation))
    found = [[pipe] for pipe in pipes if passes_by_tables(changed(calculation, pipe.changes))]
    kinds = [*([] if found else [pipe_change(calculation, pipes)]), *supply_changes(calculation)]
    costs = costs_psi(calculation)
    enough: list[set[ChangeKind]] = []
    for count in range(1, len(kinds) + 1):
        for chosen in combinations(kinds, count):
            if any(smaller.issubset(chosen) for smaller in enough) or not _worth_sizing(costs, chosen):
                continue
            if passing := next(_passing(calculation, chosen), None):
                enough.append(set(chosen))
                found.append(passing)
            if sum(len(changes) > 1 for changes in found) >= MOST_COMBINED:
                break
        if found and count >= 2:
            break
    return sorted(found, key=lambda changes: (len(changes), min(map(_disruption, changes))))


def _worth_sizing(costs: Mapping[str, float], kinds: Sequence[ChangeKind]) -> bool:
    """Whether there would be pressure enough with each of these changes at its best."""
    best = dict(costs)
    for kind in kinds:
        best[kind.cost] = min(best[kind.cost], kind.least_psi)
    return sum(best.values()) <= _FLOAT_SLACK_PSI


def _disruption(change: Remedy) -> int:
    order = ("/piping/material", "/meter/size_in", "/service", "/meter/loss_psi", "/devices", "/supply")
    return next(rank for rank, start in enumerate(order) if next(iter(change.changes)).startswith(start))


def _passing(calculation: TableCalculation, kinds: Sequence[ChangeKind]) -> Iterator[list[Remedy]]:
    if not kinds:
        if passes_by_tables(calculation):
            yield []
        return
    for change in kinds[0].variants(calculation):
        for rest in _passing(changed(calculation, change.changes), kinds[1:]):
            yield [change, *rest]


def passes_by_tables(calculation: TableCalculation) -> bool:
    """Whether pipe, water and system all pass."""
    return trial.passes_by_tables(calculation) and system_rules_hold(calculation)


def more_water(supply: Supply, flow_gpm: Decimal, duration_min: int) -> Iterator[Remedy]:
    """The tank and pump that a private supply lacks."""
    if supply.source != "private":
        return
    if (short := flow_gpm * duration_min - stored_gal(supply, duration_min)) > 0:
        tank = (exact(supply.tank_gal or 0) + short).to_integral_value(ROUND_CEILING)
        yield Remedy(
            summary=f"Use a tank with {figure(tank)} gal of usable water", changes={"/supply/tank_gal": float(tank)}
        )
    if supply.pump_flow_gpm is not None and exact(supply.pump_flow_gpm) < flow_gpm:
        flow = flow_gpm.to_integral_value(ROUND_CEILING)
        yield Remedy(
            summary=f"Use a pump that delivers {figure(flow)} gpm", changes={"/supply/pump_flow_gpm": float(flow)}
        )
