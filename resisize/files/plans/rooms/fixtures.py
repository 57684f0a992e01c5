"""Find the heat sources, fans and skylights that a plan names or plainly draws."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.arcs import circles_in
from resisize.files.plans.marks.drawing import Drawing
from resisize.files.plans.marks.frames import axes_of, in_frame, out_of_frame
from resisize.files.plans.marks.ink import INCH
from resisize.files.plans.marks.names import Label
from resisize.files.plans.marks.words import plain

_WORDS = {
    "water_heater": re.compile(r"\b(?:h?\.?w\.?/?h|water heater|furnace|furn|fau|boiler)\b"),
    "kitchen_range": re.compile(r"\b(?:range|cook ?top|(?<!wood )stove)\b"),
    "oven": re.compile(r"\bovens?\b"),
    "fireplace_front": re.compile(r"\b(?:fire ?place|f\.p)\b"),
    "wood_stove": re.compile(r"\b(?:wood|pellet) ?stove\b"),
    "skylight": re.compile(r"\bsky ?(?:light|lite)s?\b"),
    "ceiling_fan": re.compile(r"\b(?:ceiling|clg\.?|paddle) fan\b"),
}
_NOUNS = {
    "water_heater": "water heater or furnace",
    "kitchen_range": "range",
    "oven": "wall oven",
    "fireplace_front": "fireplace",
}
# All are ours.
_MOST_WORDS_ON_A_SYMBOL = 3
_SMALLEST_SYMBOL_FT, _LARGEST_SYMBOL_FT = 1.2, 4.5
_SMALLEST_BURNER_FT, _LARGEST_BURNER_FT = 2.2 * INCH, 6.5 * INCH
_AROUND_THE_BURNERS_FT = 4 * INCH
_SAME_FIXTURE_FT = 7


@dataclass(frozen=True, eq=False)
class FoundFixture:
    type: str
    point: shapely.Point
    words: str = ""
    footprint: shapely.Polygon | None = None
    """None where the plan mentions it, but its symbol was not found."""

    @property
    def is_in_the_attic(self) -> bool:
        return "attic" in plain(self.words)

    @property
    def noun(self) -> str:
        return _NOUNS.get(self.type, self.type.replace("_", " "))


def fixtures_in(drawing: Drawing, along: Floats) -> list[FoundFixture]:
    """Return the fixtures. Those whose place is known come first."""
    found = [FoundFixture("kitchen_range", top.centroid, footprint=top) for top in _cooktops(drawing, along)]
    for label in drawing.labels:
        for fixture_type, pattern in _WORDS.items():
            if pattern.search(plain(label.words)) and not label.names_a_room:
                found.append(
                    FoundFixture(fixture_type, label.point, label.words, _symbol_around(label, drawing, along))
                )
    kept: list[FoundFixture] = []
    for fixture in sorted(found, key=lambda fixture: fixture.footprint is None):
        if not any(_is_the_same(fixture, other) for other in kept):
            kept.append(fixture)
    return kept


def _is_the_same(fixture: FoundFixture, other: FoundFixture) -> bool:
    if fixture.type != other.type:
        return False
    if fixture.footprint and other.footprint:
        return other.footprint.intersects(fixture.footprint.centroid)
    return fixture.point.distance(other.point) < _SAME_FIXTURE_FT


def _cooktops(drawing: Drawing, along: Floats) -> Iterator[shapely.Polygon]:
    """Yield a box around each group of four to six small circles."""
    centers, radii = circles_in(drawing.ink)
    is_burner = (radii >= _SMALLEST_BURNER_FT) & (radii <= _LARGEST_BURNER_FT)
    rim_ft = _AROUND_THE_BURNERS_FT
    burners = shapely.buffer(shapely.points(centers[is_burner]), radii[is_burner])
    for group in shapely.get_parts(shapely.union_all(shapely.buffer(burners, 6 * INCH))):
        own = shapely.union_all(burners[shapely.intersects(group, burners)])
        left, bottom, right, top = in_frame(own, along).bounds
        shorter_ft, longer_ft = sorted([right - left, top - bottom])
        if 4 <= shapely.get_num_geometries(own) <= 6 and shorter_ft > 1 and longer_ft < _LARGEST_SYMBOL_FT:
            yield out_of_frame(shapely.box(left - rim_ft, bottom - rim_ft, right + rim_ft, top + rim_ft), along)


def _symbol_around(label: Label, drawing: Drawing, along: Floats) -> shapely.Polygon | None:
    """Return the box or circle that a short label is printed in, as the nearest lines on its four sides."""
    if len(label.words.split()) > _MOST_WORDS_ON_A_SYMBOL or "attic" in plain(label.words):
        return None
    center = np.mean([line.center for line in label.lines], axis=0)
    reach = _LARGEST_SYMBOL_FT
    near = drawing.ink.seen_from(center, along, (-reach, -reach, reach, reach))
    sides = []
    for axis in (0, 1):
        crossing = near[near[:, 0, 1 - axis] * near[:, 1, 1 - axis] <= 0]
        places = crossing[np.abs(crossing[:, 0, axis] - crossing[:, 1, axis]) < 4 * INCH, :, axis].mean(axis=1)
        low, high = places[places < 0].max(initial=-reach), places[places > 0].min(initial=reach)
        if not _SMALLEST_SYMBOL_FT <= high - low <= _LARGEST_SYMBOL_FT:
            return None
        sides.append((low, high))
    (left, right), (bottom, top) = sides
    return shapely.Polygon(
        np.array([(left, bottom), (right, bottom), (right, top), (left, top)]) @ axes_of(along) + center
    )
