"""Limits on the work that one network may ask for. They go by counts, so they can be applied before validation."""

from collections import Counter
from collections.abc import Mapping
from math import comb
from typing import Any

from pydantic import BaseModel

from resisize.core.errors import InputError, quoted
from resisize.network import tables

MAX_AREAS, MAX_AREAS_TIMES_NODES, MAX_LINKS = 20_000, 100_000_000, 20_000_000
# About what the solver's reduction keeps of each, and the positions that a search finds for each sprinkler.
_LINKS_PER_LOOP, _LINKS_PER_VALVE, _AREAS_PER_SEARCHED = 3, 2, 2
_VALVES = ("loss_psi", "loss_curve", "check_valve", "prv_setting_psi")

RawFields = Mapping[str, Any]
"""A document or a part of one, validated or not. What cannot be read yet counts once it has been validated."""


def refuse_too_many_areas(network: RawFields) -> None:
    """Raise InputError if the network has more areas than `max_areas` allows."""
    count = area_count(network)
    if count <= 1:
        return
    most = max_areas(network)
    if count <= most:
        return
    nodes, given = _entries(network, "nodes"), _entries(network, "design_areas")
    rooms, searched = _compartments(nodes), _searched_areas(network)
    groups = _groups(network.get("standard"), rooms)
    if groups > max(len(given), searched):
        largest, heads = rooms.most_common(1)[0]
        raise InputError.at(
            f"/nodes/{[node.get('compartment') for node in nodes].index(largest)}/compartment",
            f"The compartments make {groups:,} groups of sprinklers to try, and the most areas for this network is "
            f"{most:,}. Give the {heads:,} sprinklers of {quoted(largest)} as design_areas, or split the job.",
        )
    raise InputError.at(
        search_pointer(network) if searched > len(given) else "/design_areas",
        f"{'About ' if searched else ''}{count:,} areas are too many for a network with this many nodes, loops and "
        f"valves. The most is {most:,}: calculate it in several parts.",
    )


def area_count(network: RawFields) -> int:
    """Return about how many areas the network asks to have calculated."""
    nodes = _entries(network, "nodes")
    groups = _groups(network.get("standard"), _compartments(nodes))
    omitted = sum(bool(node.get("omitted")) for node in nodes)
    return len(_list(network, "design_areas")) + groups + _searched_areas(network) + omitted


def max_areas(network: RawFields) -> int:
    """Return how many areas may be calculated on a network with this many nodes, loops and valves."""
    nodes, pipes = _entries(network, "nodes"), _entries(network, "pipes")
    volume_gal = _fields(network.get("antifreeze")).get("volume_gal")
    darcy = isinstance(volume_gal, int | float) and volume_gal > tables.DARCY_OVER_GAL
    links = len(pipes)
    if not darcy and network.get("velocity_pressure") is not True:
        loops = max(len(pipes) - len(nodes) + 1, 0)
        valves = sum(any(map(pipe.get, _VALVES)) for pipe in pipes)
        links = min(links, _LINKS_PER_LOOP * loops + _LINKS_PER_VALVE * valves)
    # These are open in every area.
    links += len(_list(network, "added_sprinklers"))
    links += sum(bool(it.get("fixed_flow_gpm") or it.get("min_pressure_psi")) for it in nodes if not it.get("k_factor"))
    named = sum(len(_list(area, "nodes")) for area in _entries(network, "design_areas"))
    return min(MAX_AREAS, MAX_AREAS_TIMES_NODES // max(len(nodes), 1), max(MAX_LINKS - named, 0) // (links + 1))


def fewest_open(network: RawFields) -> int:
    """Return how many nodes flow, at the least, whichever area governs."""
    nodes = _entries(network, "nodes")
    if _is_searched(network) or any(node.get("compartment") or node.get("omitted") for node in nodes):
        return 0
    if areas := _entries(network, "design_areas"):
        return min(len(_list(area, "nodes")) for area in areas)
    return sum(bool(node.get("k_factor")) for node in nodes)


def search_pointer(network: RawFields) -> str:
    """Return the JSON pointer of the field that asks for the area search."""
    return "/storage" if network.get("storage") else "/design_area_sqft"


def _is_searched(network: RawFields) -> bool:
    return bool(network.get("storage") or network.get("design_area_sqft"))


def _searched_areas(network: RawFields) -> int:
    if not _is_searched(network):
        return 0
    return _AREAS_PER_SEARCHED * sum(bool(node.get("line")) for node in _entries(network, "nodes"))


def _compartments(nodes: list[RawFields]) -> Counter[str]:
    return Counter(room for node in nodes if isinstance(room := node.get("compartment"), str))


def _groups(standard: object, rooms: Counter[str]) -> int:
    if standard not in ("nfpa13d", "nfpa13r") or not (rule := tables.residential_rule(str(standard))):
        return len(rooms)
    return sum(comb(heads, size) for heads in rooms.values() for size in range(1, rule.sprinklers + 1))


def _fields(part: object) -> RawFields:
    if isinstance(part, dict):
        return part
    return vars(part) if isinstance(part, BaseModel) else {}


def _list(fields: RawFields, key: str) -> list[object]:
    return entries if isinstance(entries := fields.get(key), list) else []


def _entries(network: RawFields, key: str) -> list[RawFields]:
    return list(map(_fields, _list(network, key)))
