"""The calculations that a network calls for, and what is open in each."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, combinations
from typing import NamedTuple

from resisize.network import tables
from resisize.network.areas import rows, search
from resisize.network.document import Network
from resisize.network.limits import refuse_too_many_areas
from resisize.network.parts import OMISSIONS

EVERYTHING = "All flowing"


class Area(NamedTuple):
    name: str
    nodes: list[int]
    searched: bool = False


def areas_of(network: Network, index: dict[str, int], also_open: list[int]) -> list[Area]:
    """Return the design areas, the compartments, each searched position, then each omitted sprinkler alone.

    The added sprinklers, and any other outlet that no area names, are open in all.
    """
    refuse_too_many_areas(vars(network))
    areas = [Area(area.name, [index[name] for name in area.nodes]) for area in network.design_areas or ()]
    areas += _compartment_groups(network, {area.name for area in areas})
    if shape := search.shape_asked(network):
        rows.refuse_stacked(network)
        positions = {frozenset(chain.from_iterable(it)): it for it in search.positions(network, shape)}
        # A position that is among the given areas is calculated once.
        areas = [area._replace(searched=bool(positions.pop(frozenset(area.nodes), None))) for area in areas]
        found = list(positions.values())
        areas += [Area(*area, searched=True) for area in search.named(network, found, {area.name for area in areas})]
    if not areas:
        flowing = [at for at, node in enumerate(network.nodes) if node.is_outlet and not node.omitted]
        areas = [Area(EVERYTHING, flowing)]
        named = {at for at in flowing if network.nodes[at].k_factor}
    else:
        named = {at for area in areas for at in area.nodes}
    taken = {area.name for area in areas}
    for at, node in enumerate(network.nodes):
        if node.omitted:
            name = f"{node.id}, alone {OMISSIONS.labels[node.omitted].lower()}"
            areas.append(Area(f"{name} (omitted)" if name in taken else name, [at]))
    always = [at for at, node in enumerate(network.nodes) if not node.k_factor and node.is_outlet and at not in named]
    added = [index[name] for name in network.added_sprinklers or ()]
    for area in areas:
        area.nodes[:] = dict.fromkeys([*area.nodes, *always, *added, *also_open])
    return areas


def _compartment_groups(network: Network, taken: set[str]) -> Iterator[Area]:
    rooms: dict[str, list[int]] = defaultdict(list)
    for at, node in enumerate(network.nodes):
        if node.compartment:
            rooms[node.compartment].append(at)
    if not (rule := tables.residential_rule(network.standard)):
        yield from (Area(f"{room} (compartment)" if room in taken else room, heads) for room, heads in rooms.items())
        return
    sizes = range(1, rule.sprinklers + 1)
    for room, heads in rooms.items():
        for group in chain.from_iterable(combinations(heads, size) for size in sizes):
            name = f"{room}: {' + '.join(network.nodes[at].id for at in group)}"
            yield Area(f"{name} (compartment)" if name in taken else name, list(group))
