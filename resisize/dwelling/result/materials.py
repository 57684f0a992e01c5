"""The pipe and fittings to buy for a drawn home: net of waste, and of couplings between stock lengths."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from resisize.core.pipe import NOMINAL_INCHES
from resisize.dwelling.house.geometry.fittings import joining_fittings, outlet_fittings
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework

ITEM_LABELS = {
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


@dataclass(frozen=True)
class MaterialLine:
    """One line of the list. `item` is a key of `ITEM_LABELS`; a reducer or transition also says what it leads to."""

    item: str
    material: str | None
    size_in: str | None
    quantity: int
    unit: Literal["ft", "each"]
    to_material: str | None = None
    to_size_in: str | None = None


_Kind = tuple[str, str | None, str | None, str | None, str | None]


def materials_list(pipework: Pipework) -> tuple[MaterialLine, ...]:
    """Return pipe by material and size, rounded up to the foot, then the fittings by kind, the largest first."""
    amounts: defaultdict[_Kind, float] = defaultdict(float)
    for pipe, length_ft in zip(pipework.pipes, pipework.lengths_ft, strict=True):
        amounts[_kind("pipe", pipe)] += length_ft
    for kind in _fittings(pipework):
        amounts[kind] += 1
    lines = [
        MaterialLine(item, material, size_in, math.ceil(round(amount, 6)), "ft" if item == "pipe" else "each", *to)
        for (item, material, size_in, *to), amount in amounts.items()
    ]
    return tuple(sorted(lines, key=_order))


def _fittings(pipework: Pipework) -> Iterator[_Kind]:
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
                yield _kind(fitting, largest)
        if point in outlets:
            yield _kind("sprinkler_adapter", largest)
            if outlet := outlets[point]:
                yield _kind(outlet, largest)
        elif len(pipes) == 1 and point != pipework.valve.id:
            yield _kind("cap", largest)


def _adapters(largest: Pipe, pipe: Pipe) -> Iterator[_Kind]:
    if pipe.size_in != largest.size_in:
        yield "reducer", largest.material, largest.size_in, None, pipe.size_in
    if pipe.material != largest.material:
        yield "transition", largest.material, pipe.size_in, pipe.material, None


def _kind(item: str, pipe: Pipe) -> _Kind:
    return item, pipe.material, pipe.size_in, None, None


def _inches(size_in: str | None) -> float:
    return NOMINAL_INCHES.get(size_in or "", 0)


def _order(line: MaterialLine) -> tuple[int, str, float, float]:
    return list(ITEM_LABELS).index(line.item), line.material or "", -_inches(line.size_in), -_inches(line.to_size_in)
