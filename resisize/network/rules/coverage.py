"""Whether the searched areas give the density over the floor that they stand for."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from math import hypot, sqrt
from statistics import median

import numpy as np
from scipy.spatial import KDTree

from resisize.core.errors import quoted
from resisize.core.figures import figure, gpm
from resisize.core.result import Finding, error, warning
from resisize.network.areas.rows import rows_of, zones_of
from resisize.network.model import Model
from resisize.network.rules.wording import ids, in_area, others
from resisize.network.survey import Survey, worst_first
from resisize.network.tables import AREA_SECTION

# Spacing may be this many times the coverage for rounding, and this many for walls between the sprinklers.
_ROUNDED, _WALLED = 1.01, 1.1
# Sprinklers share a ceiling within this many spacings, a foot of height counting as this many on the plan.
_NEIGHBOURING, _RISE = 1.5, 6


def coverage_findings(survey: Survey) -> Iterator[Finding]:
    if survey.model.network.is_searched:
        yield from _make_up(survey)
        yield from _spacing(survey.model)
        yield from _zones(survey.model)
        yield from _left_out(survey.model)
        yield from _slope(survey.model)


def _make_up(survey: Survey) -> Iterator[Finding]:
    """Where a zone is smaller than the design area, the demand must still be the density over that area."""
    model, nodes = survey.model, survey.model.network.nodes
    if not (area_sqft := model.network.design_area_sqft):
        return
    least_gpm, section = area_sqft * (model.network.density or 0), "NFPA 13 23.4.4.1"
    small = np.flatnonzero(np.array([area.searched for area in model.areas]) & (model.covered_sqft < area_sqft - 0.01))
    if not len(small):
        return
    # Hose, in-rack and curtain flows are on top of the density, and make up for nothing.
    ceiling, zones = np.array([node.is_ceiling for node in nodes]), {node.zone for node in nodes if node.is_searched}
    spray_gpm, made_up_gpm = np.full(len(model.areas), np.inf), np.zeros(len(model.areas))
    for solution in survey.run.solver.demand(model.open.pick(small)):
        detail = solution.detail(np.ones(len(solution.areas), np.bool_))
        sprayed = (detail.discharge_gpm - model.pipework.fixed_gpm) * (detail.open & ceiling)
        spray_gpm[small[solution.areas]] = sprayed.sum(axis=1)
    for at in small:
        flowing = [nodes[it] for it in model.areas[at].nodes]
        own = (it for it in flowing if it.make_up and (len(zones) == 1 or it.zone == flowing[0].zone))
        made_up_gpm[at] = sum(it.fixed_flow_gpm or 0 for it in own)
    lack = least_gpm - spray_gpm - made_up_gpm
    wanted = f"The floor is smaller than the design area, and the demand must still be {gpm(least_gpm)}"
    if len(short := worst_first(lack, 1e-3)):
        message = (
            f"{wanted}{in_area(model, short[0])}.{others(short, 'area')} Add {gpm(np.ceil(lack[short[0]] * 10) / 10)} "
            "of fixed_flow_gpm where the farthest branch line meets its cross main, and mark that node as make_up"
            f"{', in the same zone' if len(zones) > 1 else ''}."
        )
        yield error("make_up_flow_needed", section, "/design_area_sqft", message)
    elif len(helped := worst_first(lack + made_up_gpm, 1e-3)):
        message = (
            f"{wanted}{in_area(model, helped[0])}. It is, with the make-up flow: confirm that this leaves where the "
            "farthest branch line meets its cross main."
        )
        yield warning("make_up_flow_assumed", section, "/design_area_sqft", message)


def _spacing(model: Model) -> Iterator[Finding]:
    """A sprinkler's area is its spacing on the line times that of the lines. Only walls can make it less."""
    nodes = model.network.nodes
    spaced_sqft, excess, widespread = np.zeros(len(nodes)), np.zeros(len(nodes)), False
    for spots in zones_of(model.network).values():
        for row in rows_of(model.network, spots):
            for spot, sqft in zip(row.spots, row.spacings_sqft, strict=True):
                spaced_sqft[spot.node], excess[spot.node] = sqft, sqft / spot.coverage_sqft
        widespread |= median(excess[spot.node] for spot in spots) > _WALLED
    if len(wide := worst_first(excess, _ROUNDED)):
        message = (
            f"Sprinkler {ids(model, wide[:1])} is calculated for {figure(nodes[wide[0]].coverage_sqft or 0, 1)} sq ft, "
            f"and its spacing on the plan makes {figure(spaced_sqft[wide[0]], 1)} sq ft.{others(wide, 'sprinkler')} "
            "Correct the coverage or the positions. Where lines protect rooms that stand apart, give each its own zone."
        )
        make = error if widespread else warning
        yield make("coverage_below_spacing", "NFPA 13 23.4.4.5", f"/nodes/{wide[0]}/coverage_sqft", message)


def _zones(model: Model) -> Iterator[Finding]:
    """A fire does not stop where a zone's name does."""
    network, zones = model.network, zones_of(model.network)
    if len(zones) == 1:
        return
    nodes, spots = network.nodes, [spot for zone in zones.values() for spot in zone]
    tree = KDTree([(spot.x_ft, spot.y_ft, _RISE * nodes[spot.node].elevation_ft) for spot in spots])
    reach_ft = _NEIGHBOURING * sqrt(max(spot.coverage_sqft for spot in spots))
    _, nearest = tree.query(tree.data, k=list(range(1, 10)), distance_upper_bound=reach_ft)
    borders: dict[frozenset[str | None], tuple[int, int]] = {}
    for spot, near in zip(spots, np.asarray(nearest).tolist(), strict=True):
        for other in (spots[it].node for it in near if it < len(spots)):
            if nodes[other].zone != nodes[spot.node].zone:
                borders.setdefault(frozenset((nodes[spot.node].zone, nodes[other].zone)), (spot.node, other))
    for area, full in zip(model.areas, model.full_size, strict=True):
        flowing = [] if area.searched else [nodes[at].zone for at in area.nodes if nodes[at].is_searched]
        if full or len(flowing) == sum(len(zones[it]) for it in set(flowing)):
            for pair in combinations(set(flowing), 2):
                borders.pop(frozenset(pair), None)
    # A small zone makes up its flow under a density. Nothing does so for a count of sprinklers.
    count = network.storage.count if network.storage else 0
    short = [ends for pair, ends in borders.items() if any(len(zones[it]) < count for it in pair)]
    why = f"One has fewer than the design's {count} sprinklers, so" if short else "Unless a fire wall parts them,"
    for ends in (short or [*borders.values()])[:1]:
        message = (
            f"Sprinklers {ids(model, ends)} are neighbors in different zones, and no area spans the two. {why} "
            "give them one zone, or add a whole area across both to design_areas."
        )
        yield (error if short else warning)("zones_adjoin", AREA_SECTION, f"/nodes/{ends[0]}/zone", message)


def _left_out(model: Model) -> Iterator[Finding]:
    nodes = model.network.nodes
    if apart := [at for at, node in enumerate(nodes) if node.is_ceiling and not node.line]:
        message = (
            f"Sprinkler {quoted(nodes[apart[0]].id)} names no line, so it flows in no searched area. If it shares a "
            f"ceiling with those that do, give it its line.{others(apart, 'sprinkler')}"
        )
        yield warning("not_searched", AREA_SECTION, f"/nodes/{apart[0]}/line", message)


def _slope(model: Model) -> Iterator[Finding]:
    nodes = model.network.nodes
    placed = sorted((node for node in nodes if node.is_searched), key=lambda it: (it.line, it.x_ft, it.y_ft))
    for one, two in pairwise(placed):
        run_ft = hypot((one.x_ft or 0) - (two.x_ft or 0), (one.y_ft or 0) - (two.y_ft or 0))
        if (one.line, one.zone) == (two.line, two.zone) and abs(
            one.elevation_ft - two.elevation_ft
        ) > run_ft / 6 + 0.01:
            mend = "that the listing allows" if model.network.storage else "that the area includes the increase for"
            message = f"Line {quoted(one.line)} is steeper than 2 in 12. Confirm {mend} the slope."
            yield warning("slope_not_checked", AREA_SECTION, f"/nodes/{model.index[one.id]}/elevation_ft", message)
            return
