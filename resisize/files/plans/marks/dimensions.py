"""Measure the lines that a sheet's dimensions stand for. Lengths here are in the sheet's own units."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.frames import unit_vector
from resisize.files.plans.marks.ink import Ink
from resisize.files.plans.marks.words import length_ft
from resisize.files.plans.sheet import Text

_SHORTEST_FT = 2
_MOST_DIMENSIONS = 300
_MOST_SPANS = 6
# These are in heights of the dimension's text.
_FARTHEST_LINE = 2.2
_LONGEST_HALF = 250
_LONGEST_TICK = 3
_OVERSHOOT = 1.5
_ON_THE_LINE = 0.03


@dataclass(frozen=True, eq=False)
class Dimension:
    """Hold a printed length, and each stretch of line that it could be the length of."""

    printed_ft: float
    along: Floats
    spans: Floats
    """Indexed by span, end and coordinate."""


def dimensions_among(texts: Iterable[Text], ink: Ink) -> list[Dimension]:
    """Return the texts that are lengths, and are centered on a stretch of line that runs their way."""
    printed = [(length_ft(text.words) or 0, text) for text in dict.fromkeys(texts) if text.height > 0]
    printed.sort(key=lambda entry: -entry[0])
    dimensions = []
    for printed_ft, text in printed[:_MOST_DIMENSIONS]:
        if printed_ft >= _SHORTEST_FT:
            # Some drawings keep every figure level, whichever way its line runs.
            for turn_deg in (0, 90):
                along = unit_vector(np.radians(text.angle_deg + turn_deg))
                spans = list(_spans_at(text, along, ink))[:_MOST_SPANS]
                if spans:
                    dimensions.append(Dimension(printed_ft, along, np.array(spans)))
                    break
    return dimensions


def _spans_at(text: Text, along: Floats, ink: Ink) -> Iterator[Floats]:
    """Yield each span that has the text at its middle, on the nearest lines first."""
    center, height = np.array(text.center), text.height
    reach = (-_LONGEST_HALF * height, -_FARTHEST_LINE * height, _LONGEST_HALF * height, _FARTHEST_LINE * height)
    near = ink.seen_from(center, along, reach) / height
    xs, ys = near[:, :, 0], near[:, :, 1]
    is_parallel = np.abs(ys[:, 0] - ys[:, 1]) < _ON_THE_LINE
    beside_text = text.length / height / 2 + 2
    passes_by = (
        is_parallel
        & (xs.min(axis=1) < beside_text)
        & (xs.max(axis=1) > -beside_text)
        & (np.abs(xs[:, 0] - xs[:, 1]) > 0.3)
    )
    offsets = np.unique(ys[passes_by, 0].round(2))
    left = np.array([-along[1], along[0]])
    for offset in sorted(offsets[np.abs(offsets) < _FARTHEST_LINE], key=abs)[:4]:
        stops = _stops_on(near, float(offset), is_parallel)
        before, after = stops[stops < 0][::-1][:8], stops[stops > 0][:8]
        for start in before:
            for end in after:
                if abs(start + end) / 2 <= max(0.2 * text.length / height, 0.01 * (end - start)) and end - start > 1:
                    yield center + height * (np.outer([start, end], along) + left * offset)


def _stops_on(near: Floats, offset: float, is_parallel: NDArray[np.bool_]) -> Floats:
    """Return where a dimension could end on a line: at a tick, an arrow, or an extension line near its end."""
    xs, ys = near[:, :, 0], near[:, :, 1] - offset
    line_ends = xs[is_parallel & (np.abs(ys[:, 0]) < _ON_THE_LINE)].ravel()
    crosses = ~is_parallel & (ys.min(axis=1) < _ON_THE_LINE) & (ys.max(axis=1) > -_ON_THE_LINE)
    xs, ys = xs[crosses], ys[crosses]
    run, rise = xs[:, 1] - xs[:, 0], ys[:, 1] - ys[:, 0]
    crossings = xs[:, 0] - ys[:, 0] * run / rise
    is_square = np.abs(run) < 0.02 * np.abs(rise)
    marks = np.concatenate([line_ends, crossings[~is_square & (np.hypot(run, rise) < _LONGEST_TICK)]])
    extensions = crossings[is_square]
    is_near = np.abs(extensions[:, None] - marks) < _OVERSHOOT
    stops = np.sort(np.concatenate([extensions[is_near.any(axis=1)], marks[~is_near.any(axis=0)]]))
    distinct: Floats = stops[np.diff(stops, prepend=-np.inf) > 0.1]
    return distinct
