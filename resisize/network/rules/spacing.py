"""The spacing of a network's sprinklers, from their places on the plan and the walls (NFPA 13 8.5 and 8.6)."""

from collections.abc import Iterator
from math import hypot, inf
from statistics import median

import numpy as np

from resisize.core.checks import Tally
from resisize.core.errors import quoted
from resisize.core.figures import figure, gpm, joined, square_feet
from resisize.core.result import Finding, error, warning
from resisize.core.sentences import say
from resisize.network.areas.rows import Side
from resisize.network.basis.design import DesignBasis, use_words
from resisize.network.basis.spacing import Spread, limits_of, section_of, violations
from resisize.network.basis.sprinklers import (
    MOST_COVERAGE_SQFT,
    is_over_any_limit,
    judge_esfr_spacing,
    judge_sprinkler_kind,
    over_any_limit,
)
from resisize.network.basis.storage import with_racks
from resisize.network.basis.tables import SpacingLimit
from resisize.network.model import NetworkModel
from resisize.network.rules.wording import ids, others
from resisize.network.solved import EPSILON_PSI, worst_first

# Spacing may be this many times the coverage for rounding, and this many for walls between the sprinklers.
_ROUNDING_RATIO, _WALLS_RATIO = 1.01, 1.1
# Positions and elevations are rounded.
_ROUNDING_FT = 0.002

_Sides = tuple[list[Side], list[Side]]


def judge_spacing(tally: Tally, model: NetworkModel, basis: DesignBasis) -> None:
    """Settle the check on coverage and spacing."""
    network = model.network
    heads = [at for at, node in enumerate(network.nodes) if node.k_factor and not node.addition]
    if not heads:
        tally.does_not_apply()
        return
    _greatest_coverage(tally, model, heads)
    if network.standard != "nfpa13":
        _declare_listed_flows(tally, model, heads)
        return
    _ask_for_basis(tally, basis)
    found = list(_understated(model)) if network.is_searched else []
    if basis.hazard or basis.storage:
        found = [*_against_limits(tally, model, basis, heads), *found]
    worst: dict[str, Finding] = {}
    for finding in found:
        if finding.code not in worst or worst[finding.code].severity != "error":
            worst[finding.code] = finding
    tally.judged(worst.values())


def _greatest_coverage(tally: Tally, model: NetworkModel, heads: list[int]) -> None:
    """Hold every sprinkler to the most floor that any may protect. Under 13D it only asks: a home has its own rule."""
    nodes = model.network.nodes
    at = max(heads, key=lambda head: nodes[head].coverage_sqft or 0)
    coverage_sqft, pointer = nodes[at].coverage_sqft or 0, f"/nodes/{at}/coverage_sqft"
    if not is_over_any_limit(coverage_sqft):
        return
    if model.network.standard == "nfpa13d":
        tally.needs("a coverage of no more than " + square_feet(MOST_COVERAGE_SQFT), pointer, nodes[at].id)
    else:
        tally.add([over_any_limit(f"Sprinkler {quoted(nodes[at].id)}", coverage_sqft, pointer)])


def _declare_listed_flows(tally: Tally, model: NetworkModel, heads: list[int]) -> None:
    uses = set()
    for at in heads:
        node = model.network.nodes[at]
        use = f"K{figure(node.k_factor or 0, 2)}"
        if node.min_flow_gpm:
            use += " at " + gpm(node.min_flow_gpm, 1)
        if node.coverage_sqft:
            use += " over " + square_feet(node.coverage_sqft, 1)
        uses.add(use)
    tally.needs_declaration(
        say("Each sprinkler's flow is listed for its spacing and its ceiling: {uses}.", uses=joined(sorted(uses)))
    )


def judge_sprinkler_kinds(tally: Tally, model: NetworkModel, basis: DesignBasis) -> None:
    """Settle the check on K-factors, and on how close ESFR sprinklers stand."""
    network = model.network
    heads = [at for at, node in enumerate(network.nodes) if node.k_factor and not node.water_curtain]
    if network.standard != "nfpa13" or not heads:
        tally.does_not_apply()
        return
    if not (basis.hazard or basis.storage):
        tally.needs("the hazard", "/hazard")
        return
    is_esfr = basis.storage is not None and basis.storage.type == "esfr"
    sides = _sides(model) if is_esfr else {}
    for at in heads:
        node = network.nodes[at]
        is_light = basis.hazard == "light" and not (node.in_rack or model.at_racks[at])
        judge_sprinkler_kind(tally, node.k_factor or 0, None, is_light, f"/nodes/{at}/k_factor", node.id)
        if at in sides and node.is_storage_sprinkler(network.storage):
            nearest_ft = min(_spread(pair, 0, "").nearest_ft for pair in sides[at])
            judge_esfr_spacing(tally, nearest_ft, f"/nodes/{at}", node.id)


def _ask_for_basis(tally: Tally, basis: DesignBasis) -> None:
    if not (basis.hazard or basis.storage):
        tally.needs("the hazard", "/hazard")
    elif not basis.construction and (basis.storage or basis.hazard == "light"):
        tally.needs("the construction of the ceiling", "/construction")
    if basis.storage and basis.storage.type == "esfr" and not basis.ceiling_height_ft:
        tally.needs("the height of the ceiling", "/ceiling_height_ft")


def _sides(model: NetworkModel) -> dict[int, _Sides]:
    rows = (row for zone in model.rows.values() for row in zone)
    return {head.node: sides for row in rows for head, sides in zip(row.heads, row.sides, strict=True)}


def lacks_walls(model: NetworkModel) -> bool:
    """Return whether some sprinkler on the plan has neither a neighbor nor a wall to one side."""
    return any(Side() in (*along, *across) for along, across in _sides(model).values())


def _rise_in_12(model: NetworkModel, at: int, sides: list[Side]) -> float:
    nodes, steepest = model.network.nodes, 0.0
    for other in (nodes[side.neighbor] for side in sides if side.neighbor is not None):
        run_ft = hypot((other.x_ft or 0) - (nodes[at].x_ft or 0), (other.y_ft or 0) - (nodes[at].y_ft or 0))
        steepest = max(steepest, 12 * (abs(other.elevation_ft - nodes[at].elevation_ft) - 5 * _ROUNDING_FT) / run_ft)
    return steepest


def slope_on_plan(model: NetworkModel) -> float:
    """Return the steepest rise in 12 between neighbors on the plan."""
    if _is_level(model):
        return 0
    return max((_rise_in_12(model, at, [*along, *across]) for at, (along, across) in _sides(model).items()), default=0)


def shows_its_slope(model: NetworkModel) -> bool:
    """Return whether the ceiling's sprinklers are level, or all have their places on the plan."""
    sides = _sides(model)
    return _is_level(model) or all(at in sides for at, node in enumerate(model.network.nodes) if node.is_ceiling)


def _is_level(model: NetworkModel) -> bool:
    return len({node.elevation_ft for node in model.network.nodes if node.is_ceiling}) <= 1


def _against_limits(tally: Tally, model: NetworkModel, basis: DesignBasis, heads: list[int]) -> Iterator[Finding]:
    network, sides = model.network, _sides(model)
    as_spray, clear_of_racks = basis._replace(storage=None), basis._replace(has_in_rack=False)
    limits = {own: limits_of(own, network.density or 0) for own in (basis, as_spray, clear_of_racks)}
    unplaced_sqft = []
    for at in heads:
        node = network.nodes[at]
        is_storage = node.is_storage_sprinkler(network.storage)
        as_storage = basis if model.at_racks[at] else clear_of_racks
        own = as_storage if is_storage else as_spray
        if not is_storage and not basis.hazard:
            tally.needs("the hazard that the spray sprinklers protect", "/hazard")
            continue
        if not node.coverage_sqft:
            tally.needs("the floor that each sprinkler covers", f"/nodes/{at}/coverage_sqft", node.id)
            continue
        usable = [it for it in limits[own] if it.least_psi <= model.pipework.required_psi[at] + EPSILON_PSI]
        most_sqft = max(limit.area_sqft for limit in usable)
        if node.coverage_sqft > most_sqft + 0.01:
            message = say(
                "Sprinkler {name} protects {coverage}, and the most for this hazard and construction is {most}. Close "
                "up the spacing.",
                name=quoted(node.id),
                coverage=square_feet(node.coverage_sqft, 2),
                most=square_feet(most_sqft),
            )
            # The storage rules have said so already, unless it is the construction that sets the limit.
            storage = with_racks(own)
            if not (storage and node.coverage_sqft > storage.most_sqft + 0.01):
                yield error("protection_area_too_large", section_of(own), f"/nodes/{at}/coverage_sqft", message)
        elif at in sides:
            yield from _on_plan(tally, model, own, usable, at, sides[at])
        elif not node.omitted:
            unplaced_sqft.append(node.coverage_sqft)
    if unplaced_sqft:
        *smaller_sqft, largest_sqft = sorted(set(unplaced_sqft))
        smaller = [figure(sqft, 1) for sqft in smaller_sqft]
        floors = joined([*smaller, square_feet(largest_sqft, 1)], "or")
        tally.needs_declaration(
            say(
                "Each sprinkler with no line and place on the plan ({count} in all) is within the limits of spacing "
                "and of distance to a wall for {use}, and covers no more than the {floors} given for it.",
                count=figure(len(unplaced_sqft)),
                use=use_words(basis),
                floors=floors,
            )
        )


def _on_plan(
    tally: Tally, model: NetworkModel, basis: DesignBasis, limits: list[SpacingLimit], at: int, sides: _Sides
) -> Iterator[Finding]:
    """A sprinkler protects S x L: each is the gap to its farther neighbor, or twice its distance to a wall (8.5.2)."""
    node, walls_given = model.network.nodes[at], model.network.walls is not None
    if any(Side() in pair for pair in sides):
        tally.needs("the distances to the walls", "/walls")
    floor_ft = [max(_reach_ft(side) for side in pair) for pair in sides]
    too_much_floor = floor_ft[0] * floor_ft[1] > (node.coverage_sqft or 0) * 1.002
    rises = [_rise_in_12(model, at, pair) for pair in sides]
    if basis.slope_in_12 > max(rises):
        rises[rises.index(max(rises))] = basis.slope_in_12
    along, between = (_spread(pair, rise, f"/nodes/{at}") for pair, rise in zip(sides, rises, strict=True))
    broken = min((list(violations(basis, it, along, between, f"/nodes/{at}")) for it in limits), key=len)
    if too_much_floor:
        message = say(
            "It is calculated for {coverage}, and its neighbors and walls make {area}. Correct the coverage or the "
            "positions.",
            coverage=square_feet(node.coverage_sqft or 0, 1),
            area=square_feet(floor_ft[0] * floor_ft[1], 1),
        )
        broken.append(error("coverage_below_spacing", "NFPA 13 23.4.4.5", f"/nodes/{at}/coverage_sqft", message))
    if broken and not walls_given and too_much_floor:  # The wide gap may be a wall.
        tally.needs("the distances to the walls", "/walls")
        return
    for finding in broken:
        message = say(
            "At sprinkler {name}: {message} A wall counts at twice its distance. If one stands between two "
            "sprinklers, give each its end_wall_ft or side_wall_ft.",
            name=quoted(node.id),
            message=finding.message,
        )
        yield finding.model_copy(update={"message": message})


def _reach_ft(side: Side) -> float:
    return max((side.gap_ft or 2 * (side.wall_ft or 0)) - _ROUNDING_FT, 0)


def _spread(sides: list[Side], rise_in_12: float, pointer: str) -> Spread:
    """Spacing is measured along the slope."""
    along_slope = hypot(12, rise_in_12) / 12
    nearest_ft = min(side.gap_ft or inf for side in sides) + _ROUNDING_FT
    return Spread(max(map(_reach_ft, sides)) * along_slope, nearest_ft * along_slope, pointer)


def _understated(model: NetworkModel) -> Iterator[Finding]:
    """A sprinkler's area is its spacing on the line times that of the lines. Only walls can make it less."""
    nodes = model.network.nodes
    spaced_sqft, excess, widespread = np.zeros(len(nodes)), np.zeros(len(nodes)), False
    for rows in model.rows.values():
        for row in rows:
            for head, sqft in zip(row.heads, row.spacings_sqft, strict=True):
                spaced_sqft[head.node], excess[head.node] = sqft, sqft / head.coverage_sqft
        widespread |= median(excess[head.node] for row in rows for head in row.heads) > _WALLS_RATIO
    if len(wide := worst_first(excess, _ROUNDING_RATIO)):
        message = say(
            "Sprinkler {name} is calculated for {coverage}, and its spacing on the plan makes {spaced}.{others} "
            "Correct the coverage or the positions. Where lines protect rooms that stand apart, give each its own "
            "zone.",
            name=ids(model, wide[:1]),
            coverage=square_feet(nodes[wide[0]].coverage_sqft or 0, 1),
            spaced=square_feet(spaced_sqft[wide[0]], 1),
            others=others(wide, "sprinkler"),
        )
        severity = error if widespread else warning
        yield severity("coverage_below_spacing", "NFPA 13 23.4.4.5", f"/nodes/{wide[0]}/coverage_sqft", message)
