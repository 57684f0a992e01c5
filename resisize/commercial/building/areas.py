"""The design areas of a building, and the neighbors that prove which one is the peak."""

from collections import Counter
from collections.abc import Iterator
from math import ceil
from typing import Any

from resisize.commercial.building.criteria import Criteria
from resisize.commercial.building.piping.layout import FloorPiping
from resisize.commercial.building.result import PeakArea
from resisize.commercial.building.spacing import Spacing
from resisize.commercial.result import Basis
from resisize.core.errors import InputError
from resisize.core.figures import counted, figure, gpm
from resisize.core.sentences import say
from resisize.network.areas import search
from resisize.network.areas.search import AreaShape
from resisize.network.document import Network
from resisize.network.result import AreaDemand, NetworkResult

MOST_SPRINKLERS, MOST_AREAS_TIMES_NODES = 3000, 20_000_000
_SHIFTS = {
    "none": (0, 0),
    "sprinkler_back": (0, -1),
    "sprinkler_on": (0, 1),
    "line_back": (-1, 0),
    "line_on": (1, 0),
}


def shape_of(criteria: Criteria, spacing: Spacing) -> AreaShape | None:
    """Return the shape of the design area (NFPA 13 23.4.4); None where every sprinkler flows."""
    if criteria.storage:
        return search.storage_shape(criteria.storage)
    by_count_sqft = criteria.least_sprinklers * spacing.coverage_sqft
    if criteria.area_sqft:
        return AreaShape(max(criteria.area_sqft, by_count_sqft), [search.design_length_ft(criteria.area_sqft)])
    if by_count_sqft:
        return AreaShape(by_count_sqft, [spacing.along_floor_ft * n for n in range(criteria.least_sprinklers, 0, -1)])
    return None


def refuse_too_large(spacing: Spacing, shape: AreaShape | None) -> None:
    """Raise InputError for a floor that would take too long to calculate."""
    # Each sprinkler starts about two areas of each length.
    areas = 2 * spacing.sprinklers * max(len(shape.lengths_ft), 1) if shape else 1
    nodes = spacing.sprinklers + 4 * spacing.lines
    if spacing.sprinklers > MOST_SPRINKLERS:
        cause = f"{spacing.sprinklers:,} sprinklers, and the most is {MOST_SPRINKLERS:,}"
    elif areas * nodes > MOST_AREAS_TIMES_NODES:
        cause = f"about {areas:,} areas of {nodes:,} nodes, and their product may be {MOST_AREAS_TIMES_NODES:,} at most"
    else:
        return
    raise InputError.at("/length_ft", f"This floor makes {cause}. Size the part on each riser as its own building.")


def design_areas(network: Network, shape: AreaShape) -> list[dict[str, Any]]:
    """Return every position of the design area, as entries of a network document."""
    found = search.named(network, search.positions(network, shape), set())
    return [{"name": name, "nodes": [network.nodes[at].id for at in nodes]} for name, nodes in found]


def per_line(layout: FloorPiping, sprinklers: list[str]) -> Counter[int]:
    """Return how many of these sprinklers are on each branch line."""
    return Counter(layout.places[name][0] for name in sprinklers)


def peak_of(layout: FloorPiping, areas: list[dict[str, Any]], result: NetworkResult) -> Iterator[PeakArea]:
    """Yield the governing area, then the same shape moved one step each way."""

    def position(sprinklers: list[str]) -> tuple[int, int, list[int]]:
        counts = per_line(layout, sprinklers)
        first_place = min(layout.places[name][1] for name in sprinklers)
        return min(counts), first_place, [counts[line] for line in sorted(counts)]

    demands = {area.name: area for area in result.areas}
    places = {area["name"]: position(area["nodes"]) for area in areas}
    if result.governing_area not in places:
        return
    line, at, counts = places[result.governing_area]
    for shift, (lines, heads) in _SHIFTS.items():
        moved = [demands[name] for name, place in places.items() if place == (line + lines, at + heads, counts)]
        if moved:
            # They differ only in their odd sprinklers.
            worst = demands[result.governing_area] if shift == "none" else max(moved, key=_severity)
            yield PeakArea.model_validate({**vars(worst), "shift": shift})


def _severity(area: AreaDemand) -> float:
    return area.pressure_psi if area.margin_psi is None else -area.margin_psi


def area_basis(criteria: Criteria, spacing: Spacing, tried: int, make_up_gpm: float) -> Iterator[Basis]:
    """Yield how the design area was laid over the sprinklers."""

    def entry(subject: str, text: str) -> Basis:
        return Basis(subject=subject, text=text, origin="calculated")

    area_sqft = criteria.area_sqft
    if area_sqft and floor_is_small(criteria, spacing):
        least_gpm = criteria.density_gpm_sqft * area_sqft
        added = "they discharge that, and nothing is added"
        if make_up_gpm:
            added = gpm(make_up_gpm, 1) + " is added where the last line meets the main"
        text = say(
            "The floor is smaller than the design area, so every sprinkler flows. The density over the design area is "
            "{least}: {added}.",
            least=gpm(least_gpm, 1),
            added=added,
        )
        yield entry("Make-up flow", text)
    elif area_sqft:
        share, length_ft = area_sqft / spacing.coverage_sqft, search.design_length_ft(area_sqft)
        count = max(ceil(share - 1e-4), criteria.least_sprinklers)
        text = f"{figure(area_sqft, 1)} / {figure(spacing.coverage_sqft, 2)} = {figure(share, 2)}, so {count}."
        yield entry("Sprinklers in the area", text)
        along = length_ft / spacing.along_floor_ft
        on_a_line = ceil(along - 1e-3)
        text = (
            f"1.2 x √{figure(area_sqft, 1)} / {figure(spacing.along_floor_ft, 2)} = {figure(along, 2)}, so "
            f"{on_a_line}. Any odd sprinklers are those nearest a cross main."
        )
        if on_a_line > spacing.per_line:
            text += f" A line has only {spacing.per_line}, so the area spills over to more lines."
        elif on_a_line * spacing.lines < count:
            text += f" With only {counted(spacing.lines, 'line')}, the area is longer."
        yield entry("Sprinklers on a line", text)
    elif (storage := criteria.storage) and storage.type == "cmsa":
        along = search.design_length_ft(storage.count * storage.most_sqft) / spacing.along_floor_ft
        text = (
            f"1.2 x √({storage.count} x {figure(storage.most_sqft)}) / {figure(spacing.along_floor_ft, 2)} = "
            f"{figure(along, 2)}, so {ceil(along - 1e-3)}, from the most floor that a sprinkler may protect."
        )
        yield entry("Sprinklers on a line", text)
    if tried > 1:
        yield entry("Most demanding area", f"Found by calculating all {tried:,} positions at the final sizes.")


def floor_is_small(criteria: Criteria, spacing: Spacing) -> bool:
    """Return whether the floor is smaller than the design area."""
    return spacing.sprinklers * spacing.coverage_sqft < (criteria.area_sqft or 0) - 0.01
