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
from resisize.network.model import NetworkModel
from resisize.network.rules.wording import ids, in_area, others
from resisize.network.solved import SolvedNetwork, worst_first
from resisize.network.tables import AREA_SECTION

# Spacing may be this many times the coverage for rounding, and this many for walls between the sprinklers.
_ROUNDING_RATIO, _WALLS_RATIO = 1.01, 1.1
# Sprinklers share a ceiling within this many spacings, a foot of height counting as this many on the plan.
_NEIGHBORING, _RISE = 1.5, 6


def coverage_findings(solved: SolvedNetwork) -> Iterator[Finding]:
    """Yield the findings on the floor that a search covers (23.4.4); none without a search."""
    if solved.model.network.is_searched:
        yield from _make_up(solved)
        yield from _spacing(solved.model)
        yield from _zones(solved.model)
        yield from _not_searched(solved.model)
        yield from _slope(solved.model)


def _make_up(solved: SolvedNetwork) -> Iterator[Finding]:
    """Where a zone is smaller than the design area, the demand must still be the density over that area."""
    model, nodes = solved.model, solved.model.network.nodes
    if not (area_sqft := model.network.design_area_sqft):
        return
    least_gpm, section = area_sqft * (model.network.density or 0), "NFPA 13 23.4.4.1"
    small = np.flatnonzero(np.array([area.searched for area in model.areas]) & (model.covered_sqft < area_sqft - 0.01))
    if not len(small):
        return
    # Hose, in-rack and curtain flows are on top of the density, and make up for nothing.
    ceiling = np.array([node.is_ceiling for node in nodes])
    zones = {node.zone for node in nodes if node.is_searched}
    spray_gpm, made_up_gpm = np.full(len(model.areas), np.inf), np.zeros(len(model.areas))
    for solution in solved.run.solver.demand(model.open.pick(small)):
        detail = solution.detail(np.ones(len(solution.areas), np.bool_))
        sprayed = (detail.discharge_gpm - model.pipework.fixed_gpm) * (detail.open & ceiling)
        spray_gpm[small[solution.areas]] = sprayed.sum(axis=1)
    for at in small:
        flowing = [nodes[it] for it in model.areas[at].nodes]
        own = (it for it in flowing if it.make_up and (len(zones) == 1 or it.zone == flowing[0].zone))
        made_up_gpm[at] = sum(it.fixed_flow_gpm or 0 for it in own)
    shortfall = least_gpm - spray_gpm - made_up_gpm
    wanted = f"The floor is smaller than the design area, and the demand must still be {gpm(least_gpm)}"
    if len(short := worst_first(shortfall, 1e-3)):
        add_gpm = np.ceil(shortfall[short[0]] * 10) / 10
        message = (
            f"{wanted}{in_area(model, short[0])}.{others(short, 'area')} Add {gpm(add_gpm)} "
            "of fixed_flow_gpm where the farthest branch line meets its cross main, and mark that node as make_up"
            f"{', in the same zone' if len(zones) > 1 else ''}."
        )
        yield error("make_up_flow_needed", section, "/design_area_sqft", message)
    elif len(helped := worst_first(shortfall + made_up_gpm, 1e-3)):
        message = (
            f"{wanted}{in_area(model, helped[0])}. It is, with the make-up flow: confirm that this leaves where the "
            "farthest branch line meets its cross main."
        )
        yield warning("make_up_flow_assumed", section, "/design_area_sqft", message)


def _spacing(model: NetworkModel) -> Iterator[Finding]:
    """A sprinkler's area is its spacing on the line times that of the lines. Only walls can make it less."""
    nodes = model.network.nodes
    spaced_sqft, excess, widespread = np.zeros(len(nodes)), np.zeros(len(nodes)), False
    for heads in zones_of(model.network).values():
        for row in rows_of(model.network, heads):
            for head, sqft in zip(row.heads, row.spacings_sqft, strict=True):
                spaced_sqft[head.node], excess[head.node] = sqft, sqft / head.coverage_sqft
        widespread |= median(excess[head.node] for head in heads) > _WALLS_RATIO
    if len(wide := worst_first(excess, _ROUNDING_RATIO)):
        message = (
            f"Sprinkler {ids(model, wide[:1])} is calculated for {figure(nodes[wide[0]].coverage_sqft or 0, 1)} sq ft, "
            f"and its spacing on the plan makes {figure(spaced_sqft[wide[0]], 1)} sq ft.{others(wide, 'sprinkler')} "
            "Correct the coverage or the positions. Where lines protect rooms that stand apart, give each its own zone."
        )
        severity = error if widespread else warning
        yield severity("coverage_below_spacing", "NFPA 13 23.4.4.5", f"/nodes/{wide[0]}/coverage_sqft", message)


def _zones(model: NetworkModel) -> Iterator[Finding]:
    """A fire does not stop where a zone's name does."""
    network, zones = model.network, zones_of(model.network)
    if len(zones) == 1:
        return
    nodes, heads = network.nodes, [head for zone in zones.values() for head in zone]
    tree = KDTree([(head.x_ft, head.y_ft, _RISE * nodes[head.node].elevation_ft) for head in heads])
    reach_ft = _NEIGHBORING * sqrt(max(head.coverage_sqft for head in heads))
    _, nearest = tree.query(tree.data, k=list(range(1, 10)), distance_upper_bound=reach_ft)
    borders: dict[frozenset[str | None], tuple[int, int]] = {}
    for head, near in zip(heads, np.asarray(nearest).tolist(), strict=True):
        for other in (heads[it].node for it in near if it < len(heads)):
            if nodes[other].zone != nodes[head.node].zone:
                borders.setdefault(frozenset((nodes[head.node].zone, nodes[other].zone)), (head.node, other))
    for area, full in zip(model.areas, model.full_size, strict=True):
        flowing = [] if area.searched else [nodes[at].zone for at in area.nodes if nodes[at].is_searched]
        if full or len(flowing) == sum(len(zones[it]) for it in set(flowing)):
            for pair in combinations(set(flowing), 2):
                borders.pop(frozenset(pair), None)
    # A small zone makes up its flow under a density. Nothing does so for a count of sprinklers.
    count = network.storage.count if network.storage else 0
    short = [ends for pair, ends in borders.items() if any(len(zones[it]) < count for it in pair)]
    why = f"One has fewer than the design's {count} sprinklers, so" if short else "Unless a fire wall parts them,"
    if adjoining := short or list(borders.values()):
        ends = adjoining[0]
        message = (
            f"Sprinklers {ids(model, ends)} are neighbors in different zones, and no area spans the two. {why} "
            "give them one zone, or add a whole area across both to design_areas."
        )
        severity = error if short else warning
        yield severity("zones_adjoin", AREA_SECTION, f"/nodes/{ends[0]}/zone", message)


def _not_searched(model: NetworkModel) -> Iterator[Finding]:
    nodes = model.network.nodes
    if apart := [at for at, node in enumerate(nodes) if node.is_ceiling and not node.line]:
        message = (
            f"Sprinkler {quoted(nodes[apart[0]].id)} names no line, so it flows in no searched area. If it shares a "
            f"ceiling with those that do, give it its line.{others(apart, 'sprinkler')}"
        )
        yield warning("not_searched", AREA_SECTION, f"/nodes/{apart[0]}/line", message)


def _slope(model: NetworkModel) -> Iterator[Finding]:
    nodes = model.network.nodes
    placed = sorted((node for node in nodes if node.is_searched), key=lambda it: (it.line, it.x_ft, it.y_ft))
    for one, two in pairwise(placed):
        run_ft = hypot((one.x_ft or 0) - (two.x_ft or 0), (one.y_ft or 0) - (two.y_ft or 0))
        rise_ft = abs(one.elevation_ft - two.elevation_ft)
        if (one.line, one.zone) == (two.line, two.zone) and rise_ft > run_ft / 6 + 0.01:
            what = "that the listing allows" if model.network.storage else "that the area includes the increase for"
            message = f"Line {quoted(one.line)} is steeper than 2 in 12. Confirm {what} the slope."
            yield warning("slope_not_checked", AREA_SECTION, f"/nodes/{model.index[one.id]}/elevation_ft", message)
            return
