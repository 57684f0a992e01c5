"""Whether the areas that are calculated include the most demanding one, over the floor that it stands for."""

from collections.abc import Iterator
from itertools import combinations
from math import sqrt

import numpy as np
from scipy.spatial import KDTree

from resisize.core.checks import Tally
from resisize.core.errors import quoted
from resisize.core.figures import counted, gpm
from resisize.core.result import Finding, error, warning
from resisize.core.sentences import say
from resisize.network.areas.design_areas import EVERYTHING
from resisize.network.areas.rows import zones_of
from resisize.network.model import NetworkModel
from resisize.network.rules.spacing import lacks_walls
from resisize.network.rules.wording import every_id, ids, in_area, others
from resisize.network.solved import SolvedNetwork, worst_first
from resisize.network.tables import AREA_SECTION

# Sprinklers share a ceiling within this many spacings, a foot of height counting as this many on the plan.
_NEIGHBORING, _RISE = 1.5, 6
# The largest area on any curve, 5,000 sq ft, at 100 sq ft each.
_MANY_OPEN = 50
_MOST_AREAS_NAMED = 20


def judge_remote_area(tally: Tally, solved: SolvedNetwork) -> None:
    """Settle the check by a search, by every group of each room, or by the designer's word (23.4.4)."""
    model, network = solved.model, solved.model.network
    sprinklers = [node for node in network.nodes if node.is_ceiling]
    has_rooms = any(node.compartment for node in sprinklers)
    if not sprinklers:
        tally.does_not_apply()
    elif network.is_searched:
        _searched(tally, solved)
    elif network.system == "deluge":
        if np.any(model.open.totals(np.array([float(it.is_ceiling) for it in network.nodes])) == len(sprinklers)):
            tally.met()
        else:
            tally.needs_declaration(f"Each area holds every sprinkler that its deluge valve opens: {_chosen(model)}.")
    elif network.standard != "nfpa13" and all(node.compartment for node in sprinklers):
        tally.met()
    else:
        _declare_most_demanding(tally, model)
    if has_rooms and network.standard == "nfpa13":
        rooms = every_id(node.compartment for node in sprinklers if node.compartment)
        tally.needs_declaration(f"The walls and openings of {rooms} are as the room design method requires.")


def _chosen(model: NetworkModel) -> str:
    """Return the sprinklers that the designer, and no search, put in each area."""
    nodes = model.network.nodes
    chosen = [area for area in model.areas if not area.searched]
    areas = [every_id(nodes[index].id for index in area.nodes) for area in chosen[:_MOST_AREAS_NAMED]]
    if len(chosen) > _MOST_AREAS_NAMED:
        areas.append(counted(len(chosen) - _MOST_AREAS_NAMED, "other area"))
    return "; or ".join(areas)


def _declare_most_demanding(tally: Tally, model: NetworkModel) -> None:
    sprinklers = counted(sum(bool(node.k_factor) for node in model.network.nodes), "sprinkler")
    statement = f"Of the {sprinklers}, those chosen to flow include the most demanding area, in its full size and shape"
    chosen = _chosen(model)
    tally.needs_declaration(f"{statement}: {chosen}." if chosen else f"{statement}.")


def area_left_out(model: NetworkModel) -> str | None:
    """Return the question to ask where more closed sprinklers flow at once than a design area would hold."""
    count = sum(node.is_ceiling for node in model.network.nodes)
    if model.areas[0].name != EVERYTHING or model.network.system == "deluge" or count <= _MANY_OPEN:
        return None
    return (
        f"All {count:,} sprinklers flow at once. Was a design area left out? Give design_area_sqft to search for it, "
        "or list its sprinklers in design_areas."
    )


def _searched(tally: Tally, solved: SolvedNetwork) -> None:
    model, nodes = solved.model, solved.model.network.nodes
    findings = [*_make_up(solved), *_zones(model), *_not_searched(model)]
    tally.judged(findings)
    warned = {finding.code for finding in findings if finding.severity == "warning"}
    if "make_up_flow_assumed" in warned:
        places = every_id(node.id for node in nodes if node.make_up)
        tally.needs_declaration(f"The make-up flow, at {places}, leaves where the farthest line meets its cross main.")
    if "zones_adjoin" in warned:
        zones = every_id(node.zone for node in nodes if node.zone)
        tally.needs_declaration(f"A fire wall parts the zones that adjoin, of {zones}.")
    if model.network.design_area_sqft and lacks_walls(model):
        tally.needs("the distances to the walls, without which the search may count floor beyond them", "/walls")
    in_search = {at for area in model.areas if area.searched for at in area.nodes}
    added_apart = any(nodes[at].addition and at not in in_search for at in model.open.nodes.tolist())
    if added_apart or "not_searched" in warned:
        _declare_most_demanding(tally, model)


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
    wanted = "The floor is smaller than the design area, and the demand must still be " + gpm(least_gpm, 1)
    if len(short := worst_first(shortfall, 1e-3)):
        same_zone = ", in the same zone" if len(zones) > 1 else ""
        add_gpm = np.ceil(shortfall[short[0]] * 10) / 10
        message = say(
            "{wanted}{in_area}.{others} Add {add} of fixed_flow_gpm where the farthest branch line meets its cross "
            "main, and mark that node as make_up{same_zone}.",
            wanted=wanted,
            in_area=in_area(model, short[0]),
            others=others(short, "area"),
            add=gpm(add_gpm, 1),
            same_zone=same_zone,
        )
        yield error("make_up_flow_needed", section, "/design_area_sqft", message)
    elif len(helped := worst_first(shortfall + made_up_gpm, 1e-3)):
        message = say(
            "{wanted}{in_area}. It is, with the make-up flow: confirm that this leaves where the farthest branch line "
            "meets its cross main.",
            wanted=wanted,
            in_area=in_area(model, helped[0]),
        )
        yield warning("make_up_flow_assumed", section, "/design_area_sqft", message)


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
