"""Find where the pipe as built departs from the approved pipe (P2904.8.1, items 4 and 5)."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from resisize.core.figures import exact, feet, joined
from resisize.core.pipe import NOMINAL_INCHES, pipe_name
from resisize.core.sentences import say
from resisize.dwelling.document import SAME_LENGTH_FT, Piping, Segment, Service
from resisize.dwelling.house.pipes import PipeKind, fitting_counts, fitting_name, pieces_of
from resisize.dwelling.inspection.as_built.homes import AsBuilt
from resisize.dwelling.inspection.as_built.sprinklers import moved_sprinklers
from resisize.dwelling.result.models import DwellingResult

Pipe: TypeAlias = Segment | Service
Pipes: TypeAlias = Sequence[Pipe]
_REBUILD = " Rebuild it, or have a revised design approved."
_REPLACE = " Replace it, or have a revised design approved."


class Shortfall(NamedTuple):
    """Describe one way in which a home as built falls short."""

    item_id: str | None
    """The checklist item that it fails, if it belongs to one."""
    message: str


def pipe_departures(built: AsBuilt) -> Iterator[Shortfall]:
    """Yield each way in which the pipe is smaller than designed or, where it was calculated, takes more pressure."""
    designed_size = built.design.piping.smallest_size_in
    found_size = built.piping.smallest_size_in
    is_smaller = designed_size and found_size and NOMINAL_INCHES[found_size] < NOMINAL_INCHES[designed_size]
    if built.approved.result.hydraulic:
        yield from _departures_of_the_sprinkler_pipe(built)
        yield from _departures_of_the_service(built)
    elif is_smaller:
        yield Shortfall("pipe_size", f"The pipe is {found_size} in.; the design has {designed_size} in." + _REPLACE)
    if not is_smaller:
        # A main that is cut down to the size of its branches leaves the smallest size as it was.
        yield from _smaller_drawn_pipes(built.design.document.piping, built.document.piping)


def _smaller_drawn_pipes(designed: Piping, found: Piping) -> Iterator[Shortfall]:
    designed_sizes = _sizes_by_ends(designed)
    for ends, size_in in _sizes_by_ends(found).items():
        designed_in = designed_sizes.get(ends, size_in)
        if NOMINAL_INCHES[size_in] < NOMINAL_INCHES[designed_in]:
            message = f"The pipe between {joined(ends)} is {size_in} in.; the design has {designed_in} in."
            yield Shortfall("pipe_size", message + _REPLACE)


def _sizes_by_ends(piping: Piping) -> dict[tuple[str, ...], str]:
    sizes = {}
    for pipe, kind in zip(piping.pipes or (), pieces_of(piping).values(), strict=False):
        ends = tuple(sorted([pipe.from_, pipe.to]))
        sizes[ends] = kind.size_in
    return sizes


# A calculation holds only for the sizes, lengths and fittings that went into it.


def _departures_of_the_sprinkler_pipe(built: AsBuilt) -> Iterator[Shortfall]:
    moved_tags = [sprinkler.designed.id for sprinkler in moved_sprinklers(built.design, built.document)]
    cause = ""
    if moved_tags:
        cause = f"Moving {joined(moved_tags)} takes more pipe. "
    if not built.design.piping.is_drawn:
        yield from _departures("run", built.design.piping.segments, built.piping.segments, cause)
        return
    approved = built.approved.result
    if built.piping.stated_ft > exact(approved.run_ft) + SAME_LENGTH_FT:
        lengths = _against(feet(built.piping.stated_ft), feet(approved.run_ft))
        yield Shortfall("pipe_length", "The run to the farthest sprinkler is " + lengths + _REBUILD)
    yield from _departures("system", _drawn_pipes(approved), _drawn_pipes(built.as_typed.result), cause)


def _drawn_pipes(result: DwellingResult) -> Pipes:
    """Return the pipes of a plan without their fittings. Those follow from the drawing, which may not change."""
    if not result.plan:
        return []
    return [
        Segment.model_construct(material=pipe.material, size_in=pipe.size_in, length_ft=pipe.length_ft)
        for pipe in result.plan.pipes
    ]


def _departures_of_the_service(built: AsBuilt) -> Iterator[Shortfall]:
    designed = built.design.water.service
    found = built.document.service
    if not (designed and found):
        return
    if not built.design.water.calculated_service:
        # The table's loss rests on size and length alone.
        designed = Service(size_in=designed.size_in, length_ft=designed.length_ft)
        found = Service(size_in=found.size_in, length_ft=found.length_ft)
    yield from _departures("service", [designed], [found])


def _departures(name: str, calculated: Pipes, found: Pipes, cause: str = "") -> Iterator[Shortfall]:
    """Compare one stretch of pipe with its calculation. `cause` comes ahead of any fault of length."""
    smaller = _more_small_pipe(calculated, found)
    if smaller:
        yield Shortfall("pipe_size", f"The {name} has " + smaller + _REBUILD)
    excesses = _more_pipe(calculated, found) + _more_fittings(calculated, found)
    if not (smaller or excesses):
        excesses = _fittings_on_weaker_pipe(calculated, found)
    for excess in excesses:
        yield Shortfall("pipe_length", f"{cause}The {name} has " + excess + _REBUILD)


def _against(found: str, calculated: object) -> str:
    """End a sentence with what was found, and what was calculated."""
    return say("{found}, and the calculation has {calculated}.", found=found, calculated=calculated)


def _more_small_pipe(calculated: Pipes, found: Pipes) -> str | None:
    """Compare by trade size, and then by what a pipe carries: 1 in. PEX has a smaller bore than 3/4 in. CPVC."""
    added_ft = max(_length_ft(found) - _length_ft(calculated), Decimal(0))
    for rank, describe in ((_size, _this_size_or_smaller), (_capacity, _this_pipe_or_weaker)):
        for pipe in sorted(found, key=rank):
            calculated_ft = _length_ft(_up_to(pipe, rank, calculated))
            found_ft = _length_ft(_up_to(pipe, rank, found))
            allowed_ft = calculated_ft + SAME_LENGTH_FT
            if calculated_ft:
                # More of a pipe that was calculated is a fault of length alone, as far as the whole has grown.
                allowed_ft += added_ft
            if found_ft > allowed_ft:
                return _against(feet(found_ft) + " of " + describe(pipe), feet(calculated_ft))
    return None


def _more_pipe(calculated: Pipes, found: Pipes) -> list[str]:
    calculated_ft = _length_ft(calculated)
    found_ft = _length_ft(found)
    if found_ft > calculated_ft + SAME_LENGTH_FT:
        return [_against(feet(found_ft) + " of pipe", feet(calculated_ft))]
    return []


def _more_fittings(calculated: Pipes, found: Pipes, where: str = "") -> list[str]:
    excesses = []
    calculated_ft = _equivalent_ft(calculated)
    found_ft = _equivalent_ft(found)
    if found_ft > calculated_ft + SAME_LENGTH_FT:
        excesses.append(_against("other fittings equal to " + feet(found_ft) + where, feet(calculated_ft)))
    calculated_counts = _count_fittings(calculated)
    for name, count in _count_fittings(found).items():
        if count > calculated_counts[name]:
            excesses.append(_against(f"{count} × {fitting_name(name)}{where}", calculated_counts[name]))
    return excesses


def _fittings_on_weaker_pipe(calculated: Pipes, found: Pipes) -> list[str]:
    """Compare the fittings pipe by pipe. One loses more on a weaker pipe, so the same count in all is not enough."""
    for pipe in sorted(calculated, key=_capacity):
        if not pipe.material:
            continue
        where = " on " + _this_pipe_or_weaker(pipe)
        excesses = _more_fittings(_up_to(pipe, _capacity, calculated), _up_to(pipe, _capacity, found), where)
        if excesses:
            return excesses
    return []


def _size(pipe: Pipe) -> float:
    return NOMINAL_INCHES[pipe.size_in]


def _capacity(pipe: Pipe) -> float:
    """Rank a pipe by what it carries, or by its size where it names no material."""
    if not pipe.material:
        return _size(pipe)
    return PipeKind(pipe.material, pipe.size_in).capacity


def _this_size_or_smaller(pipe: Pipe) -> str:
    return f"{pipe.size_in} in. pipe or smaller"


def _this_pipe_or_weaker(pipe: Pipe) -> str:
    return pipe_name(pipe.material or "", pipe.size_in) + " or weaker pipe"


def _up_to(limit: Pipe, rank: Callable[[Pipe], float], pipes: Pipes) -> Pipes:
    """Return the pipes that rank no higher than this one."""
    return [pipe for pipe in pipes if rank(pipe) <= rank(limit)]


def _length_ft(pipes: Pipes) -> Decimal:
    return sum((exact(pipe.length_ft) for pipe in pipes), Decimal(0))


def _equivalent_ft(pipes: Pipes) -> Decimal:
    return sum((exact(pipe.equivalent_length_ft or 0) for pipe in pipes), Decimal(0))


def _count_fittings(pipes: Pipes) -> Counter[str]:
    counts = Counter[str]()
    for pipe in pipes:
        counts += Counter(fitting_counts(pipe))
    return counts
