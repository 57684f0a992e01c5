"""The kinds of change that can fix a home's pipe sizing, and the most that each could gain."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal
from functools import partial

from resisize.core.figures import exact, figure
from resisize.core.pipe import NOMINAL_INCHES, pipe_name
from resisize.core.pointers import with_changes
from resisize.dwelling.designer.remedies.pressure import more_pressure
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import is_laid_out, laid_pipes
from resisize.dwelling.house.water import loss_at
from resisize.dwelling.result.models import Remedy
from resisize.dwelling.rules import SYSTEM_RULES, hold
from resisize.dwelling.rules.job import Job
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation
from resisize.dwelling.sizing.hydraulics.drawn_pipe import calculate_as_drawn
from resisize.dwelling.sizing.tables import lookup as tables
from resisize.dwelling.sizing.tables.calculation import TableCalculation
from resisize.dwelling.sizing.tables.lookup import TENTH
from resisize.network.tables import RATED_PSI

NEW_EQUIVALENT_LENGTH = "Enter the maker's equivalent length for the fittings of the new size."
_MOST_BYPASSES = 3
_OVERSIZES = ("1-1/4", "1-1/2", "2")
# No meter in Table P2904.6.2(2) loses less, so a smaller target would be wishful.
_LEAST_METER_LOSS_PSI = 1


@dataclass(frozen=True, eq=False)
class ChangeKind:
    """One kind of change. At its greatest it brings one of the home's `costs_psi` down to `least_psi`."""

    cost: str
    least_psi: float
    variants: Callable[[TableCalculation], Iterable[Remedy]]
    """Least disruptive first."""


def changed(calculation: TableCalculation, changes: Mapping[str, object]) -> TableCalculation:
    """The same calculation for the home with these changes made."""
    return TableCalculation(with_changes(calculation.home, changes), calculation.demand, calculation.profile)


def system_rules_hold(calculation: TableCalculation) -> bool:
    """Whether the pipe's material, the valves and the system break no rule."""
    return hold(SYSTEM_RULES, Job(calculation))


def costs_psi(calculation: TableCalculation) -> dict[str, float]:
    """Equation 29-1 with the pipe's own need as a term. No home passes while these add up to more than zero."""
    home, budget = calculation.home, calculation.budget
    devices = {}
    for index, device in enumerate(home.devices):
        if device.counts:
            devices[f"device {index}"] = float(loss_at(device, calculation.demand.service_gpm))
    return {
        "pipe": _pipe_cost_psi(calculation),
        "service": _psi(budget.service.value),
        "meter": _psi(budget.meter.value),
        **devices,
        "elevation": _psi(budget.elevation.value),
        "sprinkler": float(budget.sprinkler_psi),
        "supply": float(budget.margin_psi - budget.supply_psi),
    }


def _psi(loss: Decimal | None) -> float:
    return math.inf if loss is None else float(loss)


def _pipe_cost_psi(calculation: TableCalculation) -> float:
    return _psi(_pipe_need_psi(calculation)) if system_rules_hold(calculation) else math.inf


def pipe_change(calculation: TableCalculation, pipes: Iterable[Remedy]) -> ChangeKind:
    """Changing the pipe. Beside another change only the widest of each material is tried: it asks the least."""
    widest = {pipe.changes["/piping/material"]: pipe for pipe in pipes}.values()
    least = min((_pipe_cost_psi(changed(calculation, pipe.changes)) for pipe in widest), default=math.inf)
    return ChangeKind("pipe", least, lambda _: widest)


def supply_changes(calculation: TableCalculation) -> Iterator[ChangeKind]:
    """Each kind of change to the meter, service, devices and supply."""
    home, flow, rated = calculation.home, calculation.demand.service_gpm, Decimal(RATED_PSI)
    edition = calculation.edition
    if home.meter:
        yield ChangeKind(
            "meter",
            _psi(tables.meter_loss(tables.METER_SIZES[-1], flow, edition).value),
            lambda it: larger_meter(it.home),
        )
    if home.service:
        widest = tables.service_loss(tables.SERVICE_SIZES[-1], exact(home.service.length_ft), flow, edition)
        yield ChangeKind("service", _psi(widest.value), lambda it: larger_service(it.home))
    for index in devices_to_bypass(home):
        yield ChangeKind(f"device {index}", 0, partial(_bypass_in, index))
    # These two work out their figure from what the others leave, so they come last.
    if home.meter:
        yield ChangeKind("meter", _LEAST_METER_LOSS_PSI, _actual_meter_loss)
    yield ChangeKind("supply", float(calculation.profile.margin_psi(rated) - rated), _more_pressure)


def _larger(size_in: str, sizes: Sequence[str]) -> Iterator[str]:
    return (size for size in sizes if NOMINAL_INCHES[size] > NOMINAL_INCHES[size_in])


def other_pipes(calculation: TableCalculation) -> Iterator[Remedy]:
    """Each tabled pipe, its own material first; and where 1 in. is over a velocity limit, the next size that is not."""
    piping = calculation.home.piping
    own = [piping.material] if piping.material in tables.TABLED_AS else []
    others = [each for each in ("cpvc", "copper_m", "pex") if each != tables.TABLED_AS.get(str(piping.material))]
    for material in (*own, *others):
        slow = (size for size in (*tables.PIPE_SIZES, *_OVERSIZES) if not calculation.reach(material, size).too_fast)
        for size in slow:
            if is_laid_out(piping) or (material, size) != (piping.material, piping.size_in):
                places = ["/piping", *(pointer for pointer, _ in laid_pipes(piping))]
                changes = {
                    f"{at}/{key}": it for at in places for key, it in (("material", material), ("size_in", size))
                }
                yield Remedy(summary=f"Use {pipe_name(material, size)}", changes=changes)
            if size != tables.PIPE_SIZES[0]:
                break


def larger_meter(home: Dwelling) -> Iterator[Remedy]:
    """Each larger tabled meter."""
    if meter := home.meter:
        # A known loss belongs to the old meter.
        forgotten = {f"/meter/{key}": None for key in ("loss_psi", "at_flow_gpm") if getattr(meter, key) is not None}
        for size in _larger(meter.size_in, tables.METER_SIZES):
            yield Remedy(summary=f"Use a {size} in. meter", changes={"/meter/size_in": size, **forgotten})


def larger_service(home: Dwelling, sizes: Sequence[str] = tables.SERVICE_SIZES) -> Iterator[Remedy]:
    """Each larger service pipe."""
    if service := home.service:
        confirm = NEW_EQUIVALENT_LENGTH if service.equivalent_length_ft else None
        for size in _larger(service.size_in, sizes):
            yield Remedy(summary=f"Use a {size} in. service pipe", changes={"/service/size_in": size}, confirm=confirm)


def devices_to_bypass(home: Dwelling) -> list[int]:
    """The indexes of the devices that may be bypassed, greatest loss first."""
    losses = {
        index: device.loss_psi
        for index, device in enumerate(home.devices)
        if device.loss_psi and device.counts and device.may_be_bypassed
    }
    return sorted(losses, key=lambda index: -losses[index])[:_MOST_BYPASSES]


def _bypass_in(index: int, calculation: TableCalculation) -> Iterator[Remedy]:
    return bypass(index, calculation.home)


def bypass(index: int, home: Dwelling) -> Iterator[Remedy]:
    """The bypass of one device."""
    name = home.devices[index].name
    yield Remedy(summary=f"Fit an automatic bypass around {name}", changes={f"/devices/{index}/bypassed": True})


def _pipe_need_psi(calculation: TableCalculation) -> Decimal | None:
    needs = (calculation.pressure_to_reach(reach) for reach in calculation.candidates if not reach.too_fast)
    return min((need for need in needs if need is not None), default=None)


def _pressure_short(calculation: TableCalculation) -> Decimal | None:
    """How much more available pressure the design's pipe needs (negative if it has some over), if any would do."""
    if calculation.available_psi is None or (least := _pipe_need_psi(calculation)) is None:
        return None
    short = least - calculation.available_psi
    if calculation.home.piping.pipes:
        solved = calculate_as_drawn(calculation.home, calculation.demand, calculation.profile)
        if isinstance(solved, HydraulicCalculation):
            short = max(short, round(Decimal(-solved.spare_psi), 4))
    return short


def _actual_meter_loss(calculation: TableCalculation) -> Iterator[Remedy]:
    meter = calculation.home.meter
    if not meter or meter.loss_psi:
        return
    # A flow that was typed with no loss is not this loss's flow.
    forgotten = {} if meter.at_flow_gpm is None else {"/meter/at_flow_gpm": None}
    short = _pressure_short(changed(calculation, {"/meter/loss_psi": _LEAST_METER_LOSS_PSI, **forgotten}))
    if short is not None and short <= 0:
        most = (_LEAST_METER_LOSS_PSI - short).quantize(TENTH, ROUND_FLOOR)
        flow = figure(calculation.demand.service_gpm)
        yield Remedy(
            summary=f"Use the meter's actual loss, if it is {figure(most)} psi or less at {flow} gpm",
            changes={"/meter/loss_psi": float(most), **forgotten},
            confirm="Get the meter's loss from its maker or the utility, and enter that figure.",
        )


def _more_pressure(calculation: TableCalculation) -> Iterator[Remedy]:
    short = _pressure_short(calculation)
    if short is not None and short > 0:
        yield from more_pressure(calculation.home, calculation.budget.as_result(), short, calculation.profile)
