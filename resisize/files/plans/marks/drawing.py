"""Hold one part of a sheet at one scale, which is what rooms are looked for in."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.files.plans.marks.arcs import Swings, swings_in
from resisize.files.plans.marks.frames import Shape
from resisize.files.plans.marks.ink import Ink
from resisize.files.plans.marks.names import Label, labels_among
from resisize.files.plans.marks.strips import PenStrips, strips_of
from resisize.files.plans.sheet import Box, Sheet, texts_within

_NARROWEST_DOOR_FT, _WIDEST_DOOR_FT = 1.2, 4.2
_LEAST_PAIRED_FT = 8
# The walls of a large house make about a thousand. A pen with many more draws a pattern.
_MOST_STRIPS = 12_000


@dataclass(frozen=True, eq=False)
class Drawing:
    """Hold what is drawn in a box. All that it returns is in feet, from the box's lower left corner."""

    sheet: Sheet
    sheet_ink: Ink
    box: Box
    feet_per_unit: float

    def in_feet(self, shape: Shape) -> Shape:
        """Return a shape of the sheet as it is here."""
        return shapely.transform(shape, lambda points: (points - self.box[:2]) * self.feet_per_unit)

    def on_sheet(self, shape: Shape) -> Shape:
        """Undo `in_feet`."""
        return shapely.transform(shape, lambda points: points / self.feet_per_unit + self.box[:2])

    @cached_property
    def extent(self) -> BaseGeometry:
        return self.in_feet(shapely.box(*self.box))

    @cached_property
    def ink(self) -> Ink:
        return self.sheet_ink.within(self.box).in_feet(self.box[:2], self.feet_per_unit)

    @cached_property
    def swings(self) -> Swings:
        return swings_in(self.ink, _NARROWEST_DOOR_FT, _WIDEST_DOOR_FT)

    @cached_property
    def labels(self) -> list[Label]:
        scale = self.feet_per_unit
        texts = []
        for text in texts_within(self.sheet, self.box):
            center = (text.center[0] - self.box[0]) * scale, (text.center[1] - self.box[1]) * scale
            in_feet = {"center": center, "length": text.length * scale, "height": text.height * scale}
            texts.append(text.model_copy(update=in_feet))
        return labels_among(texts)

    @cached_property
    def names(self) -> list[Label]:
        """Return the labels that surely name rooms."""
        return [label for label in self.labels if label.names_a_room]

    @cached_property
    def strips_by_pen(self) -> dict[int, PenStrips]:
        """Return the strips of each pen that has some, with the most wall-like pen first."""
        found = {}
        is_a_leaf = np.isin(np.arange(len(self.ink.segments)), self.swings.leaves)
        pen_indexes, firsts, counts = np.unique(self.ink.pen_indexes, return_index=True, return_counts=True)
        for pen_index, first, count in zip(pen_indexes.tolist(), firsts, counts, strict=True):
            own = slice(first, first + count)
            strips = strips_of(self.ink.segments[own][~is_a_leaf[own]], self.ink.widths[first])
            if strips.paired_ft >= _LEAST_PAIRED_FT and strips.count <= _MOST_STRIPS:
                found[pen_index] = strips
        return dict(sorted(found.items(), key=lambda entry: -entry[1].paired_ft * entry[1].purity))
