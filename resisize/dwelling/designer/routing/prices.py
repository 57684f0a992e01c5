"""Price pipe by where it would lie. It is hidden first, then warm, and then easy to install."""

import numpy as np
import shapely

from resisize.dwelling.designer.routing.lattice import NO_SURFACE, UP, Lattice
from resisize.dwelling.designer.routing.surfaces import Kind, Structure
from resisize.dwelling.document.room import HEATERS, LIGHTS, OBSTRUCTIONS
from resisize.dwelling.house.cavities import CODE, LOCATIONS, Ints
from resisize.dwelling.house.fixtures import box_of
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.pipework import Pipework
from resisize.dwelling.house.geometry.sight import Flags
from resisize.dwelling.house.geometry.vectors import axes_of, cross
from resisize.dwelling.house.locations import Location
from resisize.dwelling.house.stretches import locate_pipe, points_along

_PER_FOOT = {
    Location.FLOOR: 1.0,
    Location.CHASE: 1.0,
    Location.ATTIC: 1.15,
    Location.INTERIOR_WALL: 1.5,
    Location.UNFINISHED: 2.0,
    Location.CLOSET: 3.0,
    Location.AT_THE_VALVE: 8.0,
    Location.COLD_FLOOR: 20.0,
    Location.UNHEATED: 25.0,
    Location.EXTERIOR_WALL: 40.0,
    Location.OUTSIDE: 80.0,
    # A soffit may hold a duct or a beam, so only the user puts pipe in one.
    Location.SOFFIT: 400.0,
    Location.DROP: 400.0,
    Location.EXPOSED: 800.0,
}
_IN_A_BARRED_ATTIC_PER_FOOT = 380.0
# Each of these multiplies the price.
_OVER_A_WALL = 1.5
_AT_THE_EAVE = 2.0
_ACROSS_THE_JOISTS = 1.6
_BY_KIND = {Kind.OVERHEAD: 1.0, Kind.IN_THE_WALLS: 1.6, Kind.AT_THE_VALVE: 3.0}
# Each of these is paid once.
_UP_THROUGH_A_CEILING_FT = 15.0
_AMONG_THE_STUDS_FT = 12.0
_DOWN_FROM_THE_ATTIC_FT = 40.0
_UP_INTO_A_PENDENT_FT = 100.0
_PAST_A_FIXTURE_FT = 20.0
_PAST_A_FLUE_FT = 40.0
_OVER_A_STAIR_FT = 60.0
_THROUGH_A_HEADER_FT = 40.0
_THROUGH_A_BARRED_PLACE_FT = 3000.0

_SET_INTO_THE_CEILING = (*OBSTRUCTIONS.labels, *LIGHTS)
_WITH_A_FLUE = (*HEATERS, "fireplace_side", "fireplace_front", "vent_connector", "kitchen_range")
_FROM_A_FLUE_FT = 0.5
_PASSING_FT = 0.5
_PAST_THE_SILL_FT = 4.0
_UNDER_THE_CEILING_FT = 0.1
_STEP_FT = 0.75
# A line may lie in one place but for its very end. So it also pays for this much pipe at each end.
_AT_EACH_END_FT = 0.1


def prices_per_foot(structure: Structure, drawn: Pipework, points: Floats) -> Floats:
    """Return what a foot of pipe costs at each point."""
    return _prices_of(structure, locate_pipe(points, drawn, structure.plan.cavities).codes)


def _prices_of(structure: Structure, codes: Ints) -> Floats:
    prices = np.array([_PER_FOOT[location] for location in LOCATIONS])
    if structure.avoids_attic:
        prices[CODE[Location.ATTIC]] = _IN_A_BARRED_ATTIC_PER_FOOT
    return prices[codes]


def edge_costs_ft(structure: Structure, drawn: Pipework, lattice: Lattice) -> Floats:
    """Return the cost of pipe along each edge of a lattice."""
    ends = lattice.nodes[lattice.edges]
    samples, edges, counts = points_along(ends, _STEP_FT)
    codes, _ = locate_pipe(np.concatenate([lattice.nodes, samples]), drawn, structure.plan.cavities)
    node_codes = codes[: len(lattice.nodes)]
    node_prices, sample_prices = np.split(_prices_of(structure, codes), [len(lattice.nodes)])
    mean_prices = np.bincount(edges, sample_prices, len(ends)) / counts

    costs_ft: Floats = mean_prices * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) * _factors(structure, lattice)
    costs_ft += _AT_EACH_END_FT * np.maximum(node_prices[lattice.edges] - mean_prices[:, None], 0).sum(axis=1)
    costs_ft += obstacle_costs_ft(structure, ends)

    is_upright = lattice.edge_surfaces == NO_SURFACE
    lower_nodes, upper_nodes = lattice.edges.T
    costs_ft[is_upright & lattice.is_overhead[upper_nodes]] += _UP_THROUGH_A_CEILING_FT
    costs_ft[is_upright & lattice.is_in_a_corner[upper_nodes]] += _AMONG_THE_STUDS_FT
    costs_ft *= np.where(_is_at_the_eave(structure, lattice, node_codes), _AT_THE_EAVE, 1)
    # A pendent's deflector is in the way of pipe from below. Only in an attic is there no other way to it.
    pendents = [drawn.index_of[sprinkler.id] for sprinkler in drawn.sprinklers if sprinkler.id not in drawn.sidewalls]
    is_under_a_pendent = is_upright & np.isin(upper_nodes, lattice.point_nodes[pendents])
    costs_ft[is_under_a_pendent & (node_codes[lower_nodes] != CODE[Location.ATTIC])] += _UP_INTO_A_PENDENT_FT
    # A sidewall is there to keep pipe out of the attic.
    sidewall_nodes = lattice.point_nodes[[drawn.index_of[sidewall] for sidewall in drawn.sidewalls]]
    is_over_a_sidewall = is_upright & np.isin(lower_nodes, sidewall_nodes)
    costs_ft[is_over_a_sidewall & (node_codes[upper_nodes] == CODE[Location.ATTIC])] += _DOWN_FROM_THE_ATTIC_FT
    return costs_ft


def _is_at_the_eave(structure: Structure, lattice: Lattice, node_codes: Ints) -> Flags:
    """Return which edges lie over a top ceiling, close by an outside wall. There is no room for insulation there."""
    nodes = np.flatnonzero(np.isin(node_codes, [CODE[Location.ATTIC], CODE[Location.UNHEATED]]) & lattice.is_overhead)
    is_at_the_eave = np.zeros(len(lattice.nodes), dtype=bool)
    is_at_the_eave[nodes] = ~shapely.contains_xy(structure.clear_of_the_eaves, lattice.nodes[nodes, :2])
    starts, ends = lattice.edges.T
    both_ends: Flags = is_at_the_eave[starts] & is_at_the_eave[ends]
    return both_ends


def _factors(structure: Structure, lattice: Lattice) -> Floats:
    """Return how much harder each edge is to install than a clear run."""
    factors = np.where(lattice.follows_a_wall, _OVER_A_WALL, 1.0)
    runs = np.diff(lattice.nodes[lattice.edges, :2], axis=1)[:, 0]
    for number, surface in enumerate(lattice.surfaces):
        is_on_it = lattice.edge_surfaces == number
        factors[is_on_it] *= _BY_KIND[surface.kind]
        joists_deg = structure.plan.levels[surface.story].joists_deg
        if surface.kind is Kind.OVERHEAD and joists_deg is not None:
            along_the_joists, _ = axes_of(joists_deg)
            across = np.abs(cross(along_the_joists, runs[is_on_it])) / np.linalg.norm(runs[is_on_it], axis=1)
            factors[is_on_it] *= 1 + (_ACROSS_THE_JOISTS - 1) * across
    return factors


def obstacle_costs_ft(structure: Structure, ends: Floats) -> Floats:
    """Return what each line pays for places to avoid, stairwells, doorways, flues, and what is set into a ceiling."""
    costs_ft = np.zeros(len(ends))
    footprints = np.asarray(shapely.linestrings(ends[..., :2]))
    is_upright = (ends[:, 0, :2] == ends[:, 1, :2]).all(axis=1)
    footprints[is_upright] = shapely.points(ends[is_upright, 0, :2])
    tree = shapely.STRtree(footprints)
    lowest_ft, highest_ft = np.sort(ends[..., UP], axis=1).T

    def charge(cost_ft: float, box: shapely.Geometry, bottom_ft: float, top_ft: float) -> None:
        over_it = tree.query(box, "intersects")
        costs_ft[over_it[(highest_ft[over_it] > bottom_ft) & (lowest_ft[over_it] <= top_ft)]] += cost_ft

    for barred in structure.plan.cavities.barred_places:
        charge(_THROUGH_A_BARRED_PLACE_FT, barred.area, barred.bottom_ft, barred.top_ft)
    for stair in structure.plan.stacked_stairs:
        well = structure.plan.floor_of(stair).buffer(-_PASSING_FT, join_style="mitre")
        charge(_OVER_A_STAIR_FT, well, stair.ceiling_ft - _PASSING_FT, stair.ceiling_ft + _PASSING_FT)
    for passage in structure.plan.passages:
        beside_it = tree.query(passage.area, "dwithin", _PASSING_FT)
        is_riser = is_upright[beside_it] & (lowest_ft[beside_it] < passage.bottom_ft + _PAST_THE_SILL_FT)
        is_riser &= highest_ft[beside_it] > passage.bottom_ft + _PAST_THE_SILL_FT
        costs_ft[beside_it[is_riser]] += _AMONG_THE_STUDS_FT
        ceiling_ft = min(room.ceiling_ft for room in passage.rooms)
        charge(_THROUGH_A_HEADER_FT, passage.area, passage.bottom_ft, ceiling_ft - _UNDER_THE_CEILING_FT)
    for room in structure.plan.rooms:
        for fixture in structure.plan.fixtures_of(room):
            if fixture.type in _WITH_A_FLUE:
                flue = box_of(fixture, _FROM_A_FLUE_FT)
                charge(
                    _PAST_A_FLUE_FT, flue, room.ceiling_at(fixture.x_ft, fixture.y_ft) - _PASSING_FT, room.ceiling_ft
                )
            if fixture.type not in _SET_INTO_THE_CEILING:
                continue
            ceiling_ft = room.ceiling_at(fixture.x_ft, fixture.y_ft)
            box = shapely.Point(fixture.x_ft, fixture.y_ft).buffer(_PASSING_FT, cap_style="square")
            charge(_PAST_A_FIXTURE_FT, box, ceiling_ft - _PASSING_FT, ceiling_ft + _PASSING_FT)
    return costs_ft
