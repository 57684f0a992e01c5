"""Search for the least changes that make a house pass. None is offered until the changed house has been sized."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations, islice

from resisize.core.figures import exact
from resisize.dwelling.designer import changes
from resisize.dwelling.designer.spacing import closer_spacing
from resisize.dwelling.designer.trial import Change, together, tried, would_pass, would_pass_by_tables
from resisize.dwelling.house.water import loss_at
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.verdict import result_of
from resisize.dwelling.rules.book import ROOM_CHECKS, system_passes
from resisize.dwelling.rules.water import LEAST_METER_LOSS_PSI
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation
from resisize.dwelling.sizing.hydraulics.missing import missing_inputs
from resisize.dwelling.sizing.hydraulics.outlets import deciding_groups
from resisize.dwelling.sizing.method import Sizing
from resisize.dwelling.sizing.tables import lookup
from resisize.network.tables import RATED_PSI

_MOST_COMBINED = 3
_FLOAT_SLACK_PSI = 1e-6
# What a remedy edits first, from the least disruptive.
_BY_DISRUPTION = ("/piping/material", "/meter/size_in", "/service", "/meter/loss_psi", "/devices", "/supply")


def result_with_remedies(sizing: Sizing) -> DwellingResult:
    """Judge a sized house, and add the changes that would make it pass."""
    return with_remedies(result_of(sizing), sizing)


def with_remedies(result: DwellingResult, sizing: Sizing) -> DwellingResult:
    """Return the result with the changes that would make it pass. More sprinklers cost less than digging, and lead."""
    if not can_be_remedied(result):
        return result
    found = closer_spacing(sizing) + pipe_and_water_remedies(sizing)
    return result.model_copy(update={"remedies": [change.as_remedy() for change in found]})


def can_be_remedied(result: DwellingResult) -> bool:
    """Return whether a house does not pass, though its rooms break no rule."""
    rooms_fail = any(check.status == "fail" and check.code in ROOM_CHECKS for check in result.checks)
    return result.status != "pass" and not rooms_fail


def pipe_and_water_remedies(sizing: Sizing) -> list[Change]:
    """Return each single change to pipe or water that is enough, and else a few sets of changes that are."""
    water = changes.more_water(sizing)
    if sizing.solved:
        sets = _by_hydraulics(sizing.solved, water)
    else:
        sets = _by_the_tables(sizing, water)
    return [together([*found, *water]) for found in sets if found or water]


# The tables take no time to read, so every combination that could do is tried, the smallest first.


@dataclass(frozen=True, eq=False)
class _Offer:
    """Describe one kind of change. At its greatest it brings one of the house's costs down to `least_psi`."""

    cost: str
    least_psi: float
    variants: Callable[[Sizing], Sequence[Change]]


def _by_the_tables(sizing: Sizing, water: list[Change]) -> list[list[Change]]:
    if sizing.tabled.not_allowed_because or sizing.tabled.budget.unknowns:
        return []
    sizing = tried(sizing, together(water).edits)
    if would_pass_by_tables(sizing):
        return [[]]
    pipes = changes.other_pipes(sizing.tabled)
    found = [[pipe] for pipe in pipes if would_pass_by_tables(tried(sizing, pipe.edits))]
    offers = _water_offers(sizing)
    if not found:
        offers.insert(0, _pipe_offer(sizing, pipes))
    costs_psi = _costs_psi(sizing)
    enough: list[set[_Offer]] = []
    for count in range(1, len(offers) + 1):
        for chosen in combinations(offers, count):
            is_needless = any(fewer.issubset(chosen) for fewer in enough)
            if is_needless or not _could_be_enough(chosen, costs_psi):
                continue
            passing = _first_that_passes(sizing, chosen)
            if passing:
                enough.append(set(chosen))
                found.append(passing)
            if sum(len(changes_made) > 1 for changes_made in found) >= _MOST_COMBINED:
                break
        if found and count >= 2:
            break
    return sorted(found, key=lambda made: (len(made), min(_disruption(change) for change in made)))


def _first_that_passes(sizing: Sizing, offers: Sequence[_Offer]) -> list[Change] | None:
    """Return the least disruptive variant of each offer with which the house passes, if there are such."""
    if not offers:
        return [] if would_pass_by_tables(sizing) else None
    for change in offers[0].variants(sizing):
        rest = _first_that_passes(tried(sizing, change.edits), offers[1:])
        if rest is not None:
            return [change, *rest]
    return None


def _disruption(change: Change) -> int:
    first_edit = next(iter(change.edits))
    return next(rank for rank, start in enumerate(_BY_DISRUPTION) if first_edit.startswith(start))


def _costs_psi(sizing: Sizing) -> dict[str, float]:
    """Return Equation 29-1 with the pipe's own need as a term. No house passes while these add up to over zero."""
    budget = sizing.tabled.budget
    costs_psi = {
        "pipe": _pipe_cost_psi(sizing),
        "service": _or_infinite(budget.service.value),
        "meter": _or_infinite(budget.meter.value),
    }
    for index, device in enumerate(sizing.house.water.devices):
        if device.counts:
            costs_psi[f"device {index}"] = float(loss_at(device, sizing.tabled.demand.service_gpm))
    costs_psi["elevation"] = _or_infinite(budget.elevation.value)
    costs_psi["sprinkler"] = float(budget.sprinkler_psi)
    costs_psi["supply"] = float(budget.margin_psi - budget.supply_psi)
    return costs_psi


def _or_infinite(loss_psi: Decimal | None) -> float:
    if loss_psi is None:
        return math.inf
    return float(loss_psi)


def _pipe_cost_psi(sizing: Sizing) -> float:
    if not system_passes(sizing.house):
        return math.inf
    return _or_infinite(changes.pipe_need_psi(sizing.tabled))


def _could_be_enough(offers: Sequence[_Offer], costs_psi: dict[str, float]) -> bool:
    """Return whether there would be pressure enough with each of these changes at its greatest."""
    least_psi = dict(costs_psi)
    for offer in offers:
        least_psi[offer.cost] = min(least_psi[offer.cost], offer.least_psi)
    return sum(least_psi.values()) <= _FLOAT_SLACK_PSI


def _pipe_offer(sizing: Sizing, pipes: list[Change]) -> _Offer:
    """Offer other pipe. Beside another change only the widest of each material is tried, since it asks the least."""
    widest = list({pipe.edits["/piping/material"]: pipe for pipe in pipes}.values())
    least_psi = min((_pipe_cost_psi(tried(sizing, pipe.edits)) for pipe in widest), default=math.inf)
    return _fixed_offer("pipe", least_psi, widest)


def _water_offers(sizing: Sizing) -> list[_Offer]:
    house = sizing.house
    water = house.water
    flow_gpm = sizing.tabled.demand.service_gpm
    offers = []
    if water.meter:
        largest = lookup.meter_loss(lookup.METER_SIZES[-1], flow_gpm, house.edition)
        offers.append(_fixed_offer("meter", _or_infinite(largest.value), changes.larger_meters(water)))
    if water.service:
        largest = lookup.service_loss(lookup.SERVICE_SIZES[-1], exact(water.service.length_ft), flow_gpm, house.edition)
        services = changes.larger_services(water, lookup.SERVICE_SIZES)
        offers.append(_fixed_offer("service", _or_infinite(largest.value), services))
    for index, bypass in changes.bypasses(water).items():
        offers.append(_fixed_offer(f"device {index}", 0, [bypass]))
    # These two work out their figure from what the others leave, so they come last.
    if water.meter:
        offers.append(_Offer("meter", LEAST_METER_LOSS_PSI, changes.actual_meter_loss))
    rated_psi = Decimal(RATED_PSI)
    least_psi = float(house.profile.margin_psi(rated_psi) - rated_psi)
    offers.append(_Offer("supply", least_psi, changes.pressure_for_the_tables))
    return offers


def _fixed_offer(cost: str, least_psi: float, variants: list[Change]) -> _Offer:
    return _Offer(cost, least_psi, lambda _: variants)


# A hydraulic calculation is slow, so each set of changes is tried at its greatest, and then eased.


def _by_hydraulics(failed: HydraulicCalculation, water: list[Change]) -> list[list[Change]]:
    house = failed.house
    if not system_passes(house):
        return []
    trials = _HydraulicTrials(failed, water)
    if water and trials.pass_with([]):
        return [[]]
    kinds = [changes.wider_pipe(house), changes.larger_meters(house.water)]
    kinds.append(changes.larger_services(house.water, changes.PIPE_SIZES))
    kinds += [[bypass] for bypass in changes.bypasses(house.water).values()]
    offers = [variants for variants in map(trials.calculable, kinds) if variants]
    greatest = [variants[-1] for variants in offers]

    found: list[list[Change]] = []
    for count in range(1, len(offers) + 1):
        found = list(islice(trials.least_sets(offers, count), None if count == 1 else _MOST_COMBINED))
        if found or not trials.pass_with(greatest):
            break
    # Naming the service's pipe costs nothing, so where that alone could do it, it comes first.
    for named in trials.calculable(changes.service_as_pipe(house.water)):
        if trials.pass_with([named]):
            found.insert(0, [named])
    # More pressure comes last: alone if it is enough, and else on top of all that the pipework can give.
    with_pressure = trials.with_pressure([])
    if not with_pressure and not found:
        with_pressure = trials.with_pressure(greatest)
    if with_pressure:
        found.append(with_pressure)
    return found


class _HydraulicTrials:
    """Size one changed house after another, each once, and with only the sprinklers that could govern."""

    def __init__(self, failed: HydraulicCalculation, water: list[Change]) -> None:
        # At taps of their own each group of sprinklers has its own path, so none can stand for the rest.
        only = None
        if failed.house.graph.only_tap:
            only = [group.alone() for group in deciding_groups(failed.demand.outlet_sets)]
        self._start = tried(Sizing(failed.house, failed.demand.listed, only), together(water).edits)
        self._sizings: dict[str, Sizing] = {}

    def _sizing_with(self, made: Sequence[Change]) -> Sizing:
        edits = together(made).edits
        key = repr(edits)
        if key not in self._sizings:
            self._sizings[key] = tried(self._start, edits)
        return self._sizings[key]

    def pass_with(self, made: Sequence[Change]) -> bool:
        """Return whether the house passes with these changes."""
        return would_pass(self._sizing_with(made))

    def calculable(self, variants: list[Change]) -> list[Change]:
        """Return the changes that leave the house with every figure that a calculation needs."""
        return [change for change in variants if not missing_inputs(self._sizing_with([change]).hydraulic_demand)]

    def least_sets(self, offers: list[list[Change]], count: int) -> Iterator[list[Change]]:
        """Yield each set of this many offers that is enough, with each eased in turn as far as the house passes."""
        for chosen_offers in combinations(offers, count):
            chosen = [variants[-1] for variants in chosen_offers]
            if not self.pass_with(chosen):
                continue
            for index, variants in enumerate(chosen_offers):
                for variant in variants:
                    chosen[index] = variant
                    if self.pass_with(chosen):
                        break
            yield chosen

    def with_pressure(self, made: list[Change]) -> list[Change] | None:
        """Return these changes and the pressure that they still need, if the house then passes."""
        for pressure in changes.pressure_for_hydraulics(self._sizing_with(made)):
            if self.pass_with([*made, pressure]):
                return [*made, pressure]
        return None
