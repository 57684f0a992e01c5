"""Finds the changes with which a hydraulic calculation would pass a home."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from itertools import combinations, islice
from typing import TypeAlias

from resisize.core.figures import figure, joined
from resisize.core.pipe import MATERIALS, NOMINAL_INCHES
from resisize.core.pointers import with_changes
from resisize.dwelling.designer.remedies import changes as change_kinds
from resisize.dwelling.designer.remedies.by_tables import MOST_COMBINED, more_water, passes_by_tables
from resisize.dwelling.designer.remedies.pressure import more_pressure
from resisize.dwelling.designer.remedies.together import together
from resisize.dwelling.designer.remedies.trial import passes_by_hydraulics
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import laid_pipes, states_fittings
from resisize.dwelling.result.models import Remedy
from resisize.dwelling.rules import SYSTEM_RULES, hold
from resisize.dwelling.rules.job import Job
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation, calculate_or_list_missing
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.sizing.hydraulics.missing import missing_inputs
from resisize.dwelling.sizing.hydraulics.outlets import deciding_groups
from resisize.dwelling.sizing.tables.calculation import TableCalculation

_SIZES = ("3/4", "1", "1-1/4", "1-1/2", "2")
_FITTINGS_SHARE = 0.25
"""What note b of Table P2904.6.2(1) allows for a service's fittings."""
Variants: TypeAlias = Callable[[Dwelling], Iterator[Remedy]]


def hydraulic_remedies(failed: HydraulicCalculation) -> list[Remedy]:
    """For a home whose rooms break no rule: each single change that is enough, or else a few sets of changes."""
    demand = failed.demand
    if not hold(SYSTEM_RULES, Job.by_hydraulics(failed)):
        return []
    water = list(more_water(demand.home.supply, demand.balanced.service_gpm, demand.balanced.duration_min))
    search = _RemedySearch(demand, water)
    if water and search.passes([]):
        return [together(water)]
    kinds: list[Variants] = [_wider_run, change_kinds.larger_meter, partial(change_kinds.larger_service, sizes=_SIZES)]
    kinds += [partial(change_kinds.bypass, index) for index in change_kinds.devices_to_bypass(demand.home)]
    offers = [variants for kind in kinds if (variants := search.calculable(kind))]
    found: list[list[Remedy]] = []
    for count in range(1, len(offers) + 1):
        sets = filter(None, map(search.least_that_passes, combinations(offers, count)))
        found = list(islice(sets, None if count == 1 else MOST_COMBINED))
        if found or not search.passes([variants[-1] for variants in offers]):
            break
    # Naming the service's pipe costs nothing, so where that alone could do it comes first.
    found[:0] = [[it] for it in search.calculable(_service_as_pipe) if search.passes([it])]
    # More pressure comes last: alone if it is enough, else on top of all that the pipework can give.
    pressure = search.with_pressure([])
    if not pressure and not found:
        pressure = search.with_pressure([variants[-1] for variants in offers])
    if pressure:
        found.append(pressure)
    return [together([*changes, *water]) for changes in found]


class _RemedySearch:
    """Sizes one changed home after another, each with only the sprinklers that could govern."""

    def __init__(self, demand: HydraulicDemand, water: Sequence[Remedy]) -> None:
        self._demand, self._water = demand, water
        self._passes: dict[tuple[str, ...], bool] = {}
        # On drawn pipe each group has a path of its own, so none can stand for the rest.
        self._only = None
        if demand.layout.end:
            self._only = [group.alone() for group in deciding_groups(demand.compartments)]

    def _changed(self, changes: Sequence[Remedy]) -> HydraulicDemand:
        demand = self._demand
        edits = {pointer: value for it in (*changes, *self._water) for pointer, value in it.changes.items()}
        home = with_changes(demand.home, edits)
        return HydraulicDemand(home, demand.listed, demand.profile, self._only)

    def _holds(self, demand: HydraulicDemand) -> bool:
        """By whichever method would decide the changed home."""
        if (tabled := TableCalculation(demand.home, demand.listed, demand.profile)).pipe_fits:
            return passes_by_tables(tabled)
        return passes_by_hydraulics(calculate_or_list_missing(demand))

    def calculable(self, kind: Variants) -> list[Remedy]:
        return [change for change in kind(self._demand.home) if not missing_inputs(self._changed([change]))]

    def passes(self, changes: Sequence[Remedy]) -> bool:
        key = tuple(repr(change.changes) for change in changes)
        if key not in self._passes:
            self._passes[key] = self._holds(self._changed(changes))
        return self._passes[key]

    def least_that_passes(self, offers: Sequence[list[Remedy]]) -> list[Remedy] | None:
        """Start from the greatest of each, and ease each in turn as far as the home still passes."""
        chosen = [variants[-1] for variants in offers]
        if not self.passes(chosen):
            return None
        for at, variants in enumerate(offers):
            chosen[at] = next(it for it in variants if self.passes([*chosen[:at], it, *chosen[at + 1 :]]))
        return chosen

    def with_pressure(self, changes: list[Remedy]) -> list[Remedy] | None:
        demand = self._changed(changes)
        solved = calculate_or_list_missing(demand)
        if not isinstance(solved, HydraulicCalculation) or solved.spare_psi >= 0:
            return None
        short_psi = round(Decimal(-solved.spare_psi), 4)
        more = more_pressure(demand.home, solved.pressure, short_psi, demand.profile)
        return next(([*changes, it] for it in more if self.passes([*changes, it])), None)


def _wider_run(home: Dwelling) -> Iterator[Remedy]:
    """Every segment under a size brought up to it, for each size in turn."""
    laid = laid_pipes(home.piping)
    for size in _SIZES:
        narrow = [index for index, (_, it) in enumerate(laid) if NOMINAL_INCHES[it.size_in] < NOMINAL_INCHES[size]]
        if not narrow:
            continue
        changes = {f"{laid[index][0]}/size_in": size for index in narrow}
        if home.piping.size_in and NOMINAL_INCHES[home.piping.size_in] < NOMINAL_INCHES[size]:
            changes["/piping/size_in"] = size
        run = home.piping.run or []
        where = "the whole run" if run else "all that is smaller"
        if len(narrow) < len(run):
            where = f"segment{'s' if narrow[1:] else ''} {joined([str(index + 1) for index in narrow])}"
        by_maker = run and any(run[index].equivalent_length_ft for index in narrow)
        yield Remedy(
            summary=f"Use {size} in. pipe for {where}",
            changes=changes,
            confirm=change_kinds.NEW_EQUIVALENT_LENGTH if by_maker else None,
        )


def _service_as_pipe(home: Dwelling) -> Iterator[Remedy]:
    """The table is for the narrowest pipe that a service may be. Copper is wider, and loses less."""
    service = home.service
    if not service or states_fittings(service) or service.material not in (None, "copper_k", "copper_l"):
        return
    material, fittings_ft = service.material or "copper_k", round(service.length_ft * _FITTINGS_SHARE, 1)
    pipe = MATERIALS.labels[material]
    yield Remedy(
        summary=f"Calculate the service as {pipe}, if it is, with fittings of up to {figure(fittings_ft)} ft",
        changes={"/service/material": material, "/service/equivalent_length_ft": fittings_ft},
        confirm="Enter the service pipe's true material, and count its fittings.",
    )
