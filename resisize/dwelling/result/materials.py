"""List what to buy for a drawn house, with nothing added for waste or for couplings between stock lengths."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from resisize.core.figures import degrees
from resisize.core.pipe import NOMINAL_INCHES, pipe_name
from resisize.core.sentences import run_together
from resisize.dwelling.house.geometry.fittings import joining_fittings, outlet_fittings
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Sprinkler
from resisize.dwelling.result.plan_models import MaterialItem

_LABELS = {
    "pipe": "Pipe",
    "elbow_90": "90° elbow",
    "elbow_45": "45° elbow",
    "tee": "Tee",
    "coupling": "Coupling",
    "reducer": "Reducer",
    "transition": "Transition adapter",
    "cap": "Cap",
    "sprinkler_adapter": "Sprinkler adapter",
}


class Stock(NamedTuple):
    """Name one kind of pipe or fitting. A reducer or a transition also says what it leads to."""

    item: str
    material: str | None
    size_in: str | None
    to_material: str | None = None
    to_size_in: str | None = None


def materials_of(house: House) -> list[MaterialItem]:
    """Return the pipe by size, then the fittings, then the sprinklers by model and rating."""
    items = []
    if house.piping.pipework:
        for stock, quantity in pipe_and_fittings(house.piping.pipework).items():
            items.append(_stock_item(stock, quantity))
    counts = Counter[str]()
    for sprinkler in house.sprinklers:
        counts[_description_of(sprinkler)] += sprinkler.count
    for description, count in counts.items():
        item = MaterialItem(
            item="sprinkler", material=None, size_in=None, quantity=count, unit="each", description=description
        )
        items.append(item)
    return items


def pipe_and_fittings(pipework: Pipework) -> dict[Stock, int]:
    """Return the feet of each pipe, rounded up, and then the count of each fitting, the largest first."""
    amounts: defaultdict[Stock, float] = defaultdict(float)
    for pipe, length_ft in zip(pipework.pipes, pipework.lengths_ft, strict=True):
        amounts[_for_pipe("pipe", pipe)] += length_ft
    for fitting in _fittings(pipework):
        amounts[fitting] += 1
    return {stock: math.ceil(round(amounts[stock], 6)) for stock in sorted(amounts, key=_order)}


def _fittings(pipework: Pipework) -> Iterator[Stock]:
    outlets = outlet_fittings(pipework)
    for point, indexes in pipework.pipes_at.items():
        if not indexes:
            continue
        # A fitting takes the size of its largest pipe, and each other pipe is adapted to that.
        pipes = [pipework.pipes[index] for index in indexes]
        largest = max(pipes, key=lambda pipe: _inches(pipe.size_in))
        adapters = [adapter for pipe in pipes for adapter in _adapters(largest, pipe)]
        yield from adapters
        for fitting in joining_fittings(pipework, point):
            if fitting != "coupling" or not adapters:
                yield _for_pipe(fitting, largest)
        if point in outlets:
            yield _for_pipe("sprinkler_adapter", largest)
            outlet = outlets[point]
            if outlet:
                yield _for_pipe(outlet, largest)
        elif len(pipes) == 1 and point != pipework.valve.id:
            yield _for_pipe("cap", largest)


def _adapters(largest: Pipe, pipe: Pipe) -> Iterator[Stock]:
    if pipe.size_in != largest.size_in:
        yield Stock("reducer", largest.material, largest.size_in, to_size_in=pipe.size_in)
    if pipe.material != largest.material:
        yield Stock("transition", largest.material, pipe.size_in, to_material=pipe.material)


def _for_pipe(item: str, pipe: Pipe) -> Stock:
    return Stock(item, pipe.material, pipe.size_in)


def _inches(size_in: str | None) -> float:
    return NOMINAL_INCHES.get(size_in or "", 0)


def _order(stock: Stock) -> tuple[int, str, float, float]:
    return list(_LABELS).index(stock.item), stock.material or "", -_inches(stock.size_in), -_inches(stock.to_size_in)


def _stock_item(stock: Stock, quantity: int) -> MaterialItem:
    description = f"{_LABELS[stock.item]}, {pipe_name(str(stock.material), str(stock.size_in))}"
    if stock.to_size_in:
        description += f" to {pipe_name(str(stock.material), stock.to_size_in)}"
    return MaterialItem(
        item=stock.item,
        material=stock.material,
        size_in=stock.size_in,
        quantity=quantity,
        unit="ft" if stock.item == "pipe" else "each",
        description=description,
    )


def _description_of(sprinkler: Sprinkler) -> str:
    parts = [sprinkler.model or "Sprinkler"]
    if sprinkler.orientation:
        parts.append(sprinkler.orientation)
    if sprinkler.is_dry:
        parts.append("dry")
    parts.append(degrees(sprinkler.temperature_f) if sprinkler.temperature_f else "rating not given")
    return run_together(parts, ", ")
