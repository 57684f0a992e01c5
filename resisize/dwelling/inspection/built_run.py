"""The run as an inspector found it."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from resisize.core.errors import InputError
from resisize.core.figures import exact
from resisize.core.pipe import NOMINAL_INCHES
from resisize.dwelling.document import Piping, Segment
from resisize.dwelling.house.pipes import (
    HousePiping,
    PipeKind,
    pieces_of,
)

_OF_THE_WHOLE_RUN = ("length_ft", "material", "size_in")
_SHORTEST_SEGMENT_FT = Decimal("0.1")


def piping_to_build_on(designed: Piping, found: Mapping[str, Any]) -> dict[str, Any]:
    """The design's piping, with its run brought into line with what `found` says of the pipe as a whole."""
    piping = designed.as_document()
    whole = {key: found[key] for key in _OF_THE_WHOLE_RUN if found.get(key) is not None}
    if found.get("run") is not None:
        replaced = _OF_THE_WHOLE_RUN if designed.run else ("length_ft",)
        return {key: value for key, value in piping.items() if key not in replaced}
    if not (designed.run and whole):
        return piping
    try:
        seen = Piping.parse({"length_ft": float(designed.developed_ft), **whole})
    except InputError:
        return piping  # Parsing the merged home reports it.
    run = [
        it.model_copy(
            update=as_seen(PipeKind(it.material, it.size_in), designed, seen.material, seen.size_in)._asdict()
        )
        for it in designed.run
    ]
    run = _of_length(run, seen.developed_ft) if "length_ft" in whole else run
    return piping | {"run": [segment.as_document() for segment in run]}


def as_seen(pipe: PipeKind, designed: Piping, seen_material: str | None, seen_size: str | None) -> PipeKind:
    """One piece of the pipe as found. Nothing says which piece differs, so each that could be meant is taken to."""
    material, size = pipe
    if seen_size:
        smallest = min(NOMINAL_INCHES[it.size_in] for _, it in pieces_of(designed).items())
        if not smallest <= NOMINAL_INCHES[seen_size] <= NOMINAL_INCHES[size]:
            size = seen_size
    if seen_material and seen_material != designed.material:
        weaker = PipeKind(seen_material, size).capacity < PipeKind(material, size).capacity
        material = seen_material if weaker or seen_material not in HousePiping(designed, None).materials else material
    return PipeKind(material, size)


def _of_length(run: Sequence[Segment], length_ft: Decimal) -> list[Segment]:
    """Added length goes to the weakest pipe, and length saved comes off the strongest."""
    lengths = [exact(segment.length_ft) for segment in run]
    change = length_ft - sum(lengths)
    for at in sorted(
        range(len(run)), key=lambda at: PipeKind(run[at].material, run[at].size_in).capacity, reverse=change < 0
    ):
        taken = max(change, min(_SHORTEST_SEGMENT_FT - lengths[at], Decimal(0)))
        lengths[at], change = lengths[at] + taken, change - taken
    return [it.model_copy(update={"length_ft": float(length)}) for it, length in zip(run, lengths, strict=True)]
