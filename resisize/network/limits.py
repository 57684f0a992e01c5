"""How much one network may ask for. It is judged from counts, so that it can be before the document is checked."""

from collections import Counter
from collections.abc import Mapping
from math import comb
from typing import Any

from pydantic import BaseModel

from resisize.core.errors import InputError, quoted
from resisize.network import tables

MOST_AREAS, MOST_AREAS_TIMES_NODES, MOST_LINKS = 20_000, 100_000_000, 20_000_000
# About what the solver's reduction keeps of each, and the positions that a search finds for each sprinkler.
_LINKS_PER_LOOP, _LINKS_PER_VALVE, _AREAS_PER_SEARCHED = 3, 2, 2
_VALVES = ("loss_psi", "loss_curve", "check_valve", "prv_setting_psi")

Fields = Mapping[str, Any]
"""Of a document or a part of one, checked or not. What cannot be read yet counts once it has been checked."""


def refuse_too_much(network: Fields) -> None:
    nodes, given = _entries(network, "nodes"), _entries(network, "design_areas")
    rooms = Counter(room for node in nodes if isinstance(room := node.get("compartment"), str))
    searched = _AREAS_PER_SEARCHED * sum(bool(it.get("line")) for it in nodes) if _is_searched(network) else 0
    groups = _groups(network.get("standard"), rooms)
    count = len(given) + groups + searched + sum(bool(node.get("omitted")) for node in nodes)
    if count <= 1 or count <= (most := most_areas(network)):
        return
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


def most_areas(network: Fields) -> int:
    nodes, pipes = _entries(network, "nodes"), _entries(network, "pipes")
    volume_gal = _fields(network.get("antifreeze")).get("volume_gal")
    darcy = isinstance(volume_gal, int | float) and volume_gal > tables.DARCY_OVER_GAL
    links = len(pipes)
    if not darcy and network.get("velocity_pressure") is not True:
        loops, valves = max(len(pipes) - len(nodes) + 1, 0), sum(any(map(it.get, _VALVES)) for it in pipes)
        links = min(links, _LINKS_PER_LOOP * loops + _LINKS_PER_VALVE * valves)
    # These are open in every area.
    links += len(_list(network, "added_sprinklers"))
    links += sum(bool(it.get("fixed_flow_gpm") or it.get("min_pressure_psi")) for it in nodes if not it.get("k_factor"))
    named = sum(len(_list(area, "nodes")) for area in _entries(network, "design_areas"))
    return min(MOST_AREAS, MOST_AREAS_TIMES_NODES // max(len(nodes), 1), max(MOST_LINKS - named, 0) // (links + 1))


def fewest_open(network: Fields) -> int:
    """How many nodes flow, at the least, whichever area governs."""
    nodes = _entries(network, "nodes")
    if _is_searched(network) or any(node.get("compartment") or node.get("omitted") for node in nodes):
        return 0
    if areas := _entries(network, "design_areas"):
        return min(len(_list(area, "nodes")) for area in areas)
    return sum(bool(node.get("k_factor")) for node in nodes)


def search_pointer(network: Fields) -> str:
    return "/storage" if network.get("storage") else "/design_area_sqft"


def _is_searched(network: Fields) -> bool:
    return bool(network.get("storage") or network.get("design_area_sqft"))


def _groups(standard: object, rooms: Counter[str]) -> int:
    if standard not in ("nfpa13d", "nfpa13r") or not (rule := tables.residential_rule(str(standard))):
        return len(rooms)
    return sum(comb(heads, size) for heads in rooms.values() for size in range(1, rule.sprinklers + 1))


def _fields(part: object) -> Fields:
    return part if isinstance(part, dict) else vars(part) if isinstance(part, BaseModel) else {}


def _list(fields: Fields, key: str) -> list[object]:
    return entries if isinstance(entries := fields.get(key), list) else []


def _entries(network: Fields, key: str) -> list[Fields]:
    return list(map(_fields, _list(network, key)))
