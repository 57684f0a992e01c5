"""Where the pipe as built departs from the pipe that was calculated (P2904.8.1, items 4 and 5)."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import TypeAlias

from resisize.core.figures import exact, figure, joined
from resisize.core.pipe import NOMINAL_INCHES
from resisize.dwelling.document import SAME_LENGTH_FT, Segment, Service
from resisize.dwelling.house.pipes import (
    PipeKind,
    fitting_name,
)
from resisize.dwelling.inspection.marks import moves_ft
from resisize.dwelling.inspection.resizing import Resizing
from resisize.dwelling.result.models import DwellingResult

Pipe: TypeAlias = Segment | Service
Pipes: TypeAlias = Sequence[Pipe]
Rank: TypeAlias = Callable[[Pipe], float]
_REVISE = "Rebuild it, or have a revised design approved."


def departures_from_the_calculation(again: Resizing) -> Iterator[tuple[str, str]]:
    """A calculation holds only for the sizes, lengths and fittings that went into it."""
    design, built = again.design, again.built
    stretches: list[tuple[str, Pipes, Pipes]] = [("run", design.piping.run or [], built.piping.run or [])]
    if design.piping.pipes:
        stretches = [("system", _drawn(again.approved), _drawn(again.as_typed))]
        if built.piping.developed_ft > exact(again.approved.run_ft) + SAME_LENGTH_FT:
            lengths = (
                f"{figure(built.piping.developed_ft)} ft, and the calculation has {figure(again.approved.run_ft)} ft"
            )
            yield "pipe_length", f"The run to the farthest sprinkler is {lengths}. {_REVISE}"
    if design.service and built.service:
        services = design.service, built.service
        if not again.house.water.calculated_service:
            services = _as_tabled(design.service), _as_tabled(built.service)
        stretches.append(("service", services[:1], services[1:]))
    moves = list(moves_ft(design, built))
    moved = f"Moving {joined(moves)} takes more pipe. " if moves else ""
    for name, planned, found in stretches:
        smaller, longer = _smaller(planned, found), list(_longer(planned, found))
        if smaller:
            yield "pipe_size", f"The {name} has {smaller}. {_REVISE}"
        elif not longer:
            longer = _fittings_moved(planned, found)
        why = moved if name != "service" else ""
        yield from (("pipe_length", f"{why}The {name} has {it}. {_REVISE}") for it in longer)


def _drawn(result: DwellingResult) -> Pipes:
    """Their fittings follow from the drawing, and a changed drawing never passes."""
    pipes = result.plan.pipes if result.plan else ()
    return [Segment.model_construct(material=it.material, size_in=it.size_in, length_ft=it.length_ft) for it in pipes]


def _as_tabled(service: Service) -> Service:
    """The table's loss rests on size and length alone."""
    return Service(size_in=service.size_in, length_ft=service.length_ft)


def _kind(pipe: Pipe) -> PipeKind:
    return PipeKind(pipe.material or "", pipe.size_in)


def _size(pipe: Pipe) -> float:
    return NOMINAL_INCHES[pipe.size_in]


def _capacity(pipe: Pipe) -> float:
    return _kind(pipe).capacity if pipe.material else _size(pipe)


def _up_to(limit: Pipe, rank: Rank, pipes: Pipes) -> Pipes:
    return [pipe for pipe in pipes if rank(pipe) <= rank(limit)]


def _smaller(planned: Pipes, found: Pipes) -> str | None:
    """By trade size, and then by what it carries: 1 in. PEX has a smaller bore than 3/4 in. CPVC."""
    added = max(_length_ft(found) - _length_ft(planned), Decimal(0))
    for rank in (_size, _capacity):
        for pipe in sorted(found, key=rank):
            allowed, laid = (_length_ft(_up_to(pipe, rank, pipes)) for pipes in (planned, found))
            # More of a pipe that was calculated is a fault of length alone, as far as the whole has grown.
            if laid > allowed + (added if allowed else 0) + SAME_LENGTH_FT:
                what = f"{pipe.size_in} in. pipe or smaller" if rank is _size else f"{_kind(pipe).name} or weaker pipe"
                return f"{figure(laid)} ft of {what}, and the calculation has {figure(allowed)} ft"
    return None


def _longer(planned: Pipes, found: Pipes) -> Iterator[str]:
    if (laid := _length_ft(found)) > (allowed := _length_ft(planned)) + SAME_LENGTH_FT:
        yield f"{figure(laid)} ft of pipe, and the calculation has {figure(allowed)} ft"
    yield from _more_fittings(planned, found)


def _more_fittings(planned: Pipes, found: Pipes, where: str = "") -> Iterator[str]:
    if (laid := _equivalent_ft(found)) > (allowed := _equivalent_ft(planned)) + SAME_LENGTH_FT:
        yield f"other fittings equal to {figure(laid)} ft{where}, and the calculation has {figure(allowed)} ft"
    counted, seen = _fittings(planned), _fittings(found)
    for name in seen - counted:
        yield f"{seen[name]} × {fitting_name(name)}{where}, and the calculation has {counted[name]}"


def _fittings_moved(planned: Pipes, found: Pipes) -> list[str]:
    """A fitting loses more on a weaker pipe, so the same count in all is not enough."""
    for pipe in sorted(planned, key=_capacity):
        calculated, laid = (_up_to(pipe, _capacity, pipes) for pipes in (planned, found))
        if pipe.material and (more := list(_more_fittings(calculated, laid, f" on {_kind(pipe).name} or weaker pipe"))):
            return more
    return []


def _length_ft(pipes: Pipes) -> Decimal:
    return sum((exact(pipe.length_ft) for pipe in pipes), Decimal(0))


def _equivalent_ft(pipes: Pipes) -> Decimal:
    return sum((exact(pipe.equivalent_length_ft or 0) for pipe in pipes), Decimal(0))


def _fittings(pipes: Pipes) -> Counter[str]:
    return sum((Counter(dict(pipe.fittings.counts())) for pipe in pipes if pipe.fittings), Counter())
