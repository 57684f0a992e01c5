"""Storage designs, demands that are added to the ceiling's, and sprinklers that are left out of it."""

from collections.abc import Iterator

import numpy as np

from resisize.core.errors import quoted
from resisize.core.figures import figure
from resisize.core.result import Finding, error, warning
from resisize.network import tables
from resisize.network.areas import search
from resisize.network.connections import listed
from resisize.network.document import HAZARDS, Network
from resisize.network.model import Model
from resisize.network.parts import ADDITIONS, STORAGE_SECTIONS, STORAGE_SPRINKLERS, Storage
from resisize.network.result import BalancedDemand, NodeState, StorageDesign
from resisize.network.rules.wording import ids

_ADDED, _OMITTED = "NFPA 13 chapter 23", "NFPA 13 23.4.4.6"


def storage_design(network: Network) -> StorageDesign | None:
    if not (storage := network.storage):
        return None
    length_ft = max(search.storage_shape(storage).lengths_ft, default=None)
    return StorageDesign(
        type=storage.type, sprinklers=storage.count, pressure_psi=storage.pressure_psi, length_ft=length_ft
    )


def balanced_demands(network: Network, states: list[NodeState]) -> list[BalancedDemand]:
    return [
        BalancedDemand(
            type=node.addition,
            node=node.id,
            flow_gpm=node.min_flow_gpm,
            pressure_psi=node.min_pressure_psi,
            k_factor=node.balancing_k,
            balanced_flow_gpm=state.discharge_gpm,
            balanced_pressure_psi=state.pressure_psi,
        )
        for node, state in zip(network.nodes, states, strict=True)
        if node.balancing_k and state.flowing
    ]


def special_findings(model: Model) -> Iterator[Finding]:
    if storage := model.network.storage:
        yield from _storage(model, storage)
        yield from _spray_beside(model, storage)
    for addition in ADDITIONS.labels:
        yield from _added(model, addition)
    yield from _small_rooms(model)
    if under := [node.id for node in model.network.nodes if node.omitted == "under_obstruction"]:
        message = (
            f"Left out as under an obstruction, and calculated alone: {listed(under)}. That is enough only where such "
            "pipe is sized like the branch lines, which is not checked. If it is not, give them a design area."
        )
        yield warning("under_obstruction_omitted", _OMITTED, f"/nodes/{model.index[under[0]]}/omitted", message)


def _storage(model: Model, storage: Storage) -> Iterator[Finding]:
    network, name, section = model.network, STORAGE_SPRINKLERS.labels[storage.type], STORAGE_SECTIONS[storage.type]
    heads = [(at, node) for at, node in enumerate(network.nodes) if node.takes(storage)]
    least_k = tables.storage_rule("least_k_factor")
    if small := [(at, node) for at, node in heads if not node.has_storage_k]:
        at, node = small[0]
        message = f"Sprinkler {quoted(node.id)} is K{figure(node.k_factor or 0)}, and {name} is K{least_k:g} or more."
        yield error("k_factor_too_small", section, f"/nodes/{at}/k_factor", f"{message} Check its data sheet.")
    # In-rack sprinklers show rack storage, whatever `racks` says.
    most_sqft = np.where(model.at_racks, storage.model_copy(update={"racks": True}).most_sqft, storage.most_sqft)
    at, node = max(heads, key=lambda it: (it[1].coverage_sqft or 0) - most_sqft[it[0]])
    if (node.coverage_sqft or 0) > most_sqft[at] + 0.01:
        what = f"{name} over racks" if most_sqft[at] < storage.most_sqft else name
        message = (
            f"Sprinkler {quoted(node.id)} protects {figure(node.coverage_sqft or 0, 2)} sq ft, and the most for {what} "
            f"is {figure(float(most_sqft[at]))} sq ft. Close up the spacing."
        )
        if not node.is_searched:
            message += " If it is a spray sprinkler, give it a min_pressure_psi below the storage pressure."
        yield error("protection_area_too_large", section, f"/nodes/{at}/coverage_sqft", message)
    if (searched := sum(node.is_searched for _, node in heads)) < storage.count:
        message = (
            f"The design is for {storage.count} sprinklers, and the floor has only {searched}. All of them flow and "
            "nothing is added: whether the rest must be made up is not checked."
        )
        yield warning("storage_count_not_checked", section, "/storage", message)
    if storage.type == "esfr" and network.system not in (("wet", "dry") if storage.listed_for_dry else ("wet",)):
        message = "ESFR is for wet systems, and for dry ones only with listed_for_dry. Make the system wet."
        yield error("esfr_not_wet", section, "/system", message)
    if not (network.hose_allowance_gpm and network.duration):
        message = "A storage design has a hose allowance and a duration. Give both, from the standard's storage tables."
        yield error(
            "storage_water_missing",
            section,
            "/duration_min" if network.hose_allowance_gpm else "/hose_allowance_gpm",
            message,
        )
    message = (
        f"The {name} pressure, count, hose allowance and duration are taken as given. Not checked: that they suit the "
        "commodity, heights, slope and system, the least spacing and area of a sprinkler, and obstructions."
    )
    yield warning("storage_criteria_not_checked", section, "/storage", message)
    message = f"The most spacing for {name}, and the construction of the ceiling, are not checked in a network."
    yield warning("storage_spacing_not_checked", section, "/storage", message)


def _spray_beside(model: Model, storage: Storage) -> Iterator[Finding]:
    nodes = model.network.nodes
    if spray := [at for at, node in enumerate(nodes) if node.k_factor and not (node.addition or node.takes(storage))]:
        message = (
            f"Calculated as spray and not {STORAGE_SPRINKLERS.labels[storage.type]}, for a small K or a lower pressure "
            f"of its own: {ids(model, spray)}. Confirm that none protects the storage. The pressure, floor and design "
            "area of each are taken as given."
        )
        yield warning("taken_as_spray", STORAGE_SECTIONS[storage.type], f"/nodes/{spray[0]}", message)


def _added(model: Model, addition: str) -> Iterator[Finding]:
    """Each that flows at all must flow with the ceiling somewhere, and so must at least one."""
    nodes, what = model.network.nodes, ADDITIONS.labels[addition].lower()
    if not (marked := {at for at, node in enumerate(nodes) if node.addition == addition}):
        return
    ceiling = model.open.totals(np.array([float(node.is_ceiling) for node in nodes])) > 0
    if not any(node.is_ceiling for node in nodes):
        message = f"This is the demand of the {what} alone. Add it to the ceiling's at the point of connection."
        yield warning("ceiling_not_included", _ADDED, f"/nodes/{min(marked)}/{addition}", message)
        return
    # A few of the searched or storage sprinklers are not the ceiling's demand.
    of_design = [node.is_searched or node.takes(model.network.storage) for node in nodes]
    ceiling &= model.full_size | (model.open.totals(np.array(of_design, np.float64)) == 0)
    flowing = marked.intersection(model.open.nodes.tolist())
    together = (area.nodes for area, with_ceiling in zip(model.areas, ceiling, strict=True) if with_ceiling)
    if apart := sorted(flowing.difference(*together) if flowing else marked):
        message = (
            f"The demand of the {what} must be added to the ceiling's, and no whole design area flows with "
            f"{ids(model, apart)}. Name those that flow in added_sprinklers."
        )
        yield error("demand_not_added", _ADDED, f"/nodes/{apart[0]}/{addition}", message)


def _small_rooms(model: Model) -> Iterator[Finding]:
    network, nodes = model.network, model.network.nodes
    if not (network.hazard and (small := [node.id for node in nodes if node.omitted == "small_room"])):
        return
    least_sqft = tables.small_room_area_sqft(network.hazard, network.system)
    pointer = f"/nodes/{model.index[small[0]]}/omitted"
    sizes = [
        (min(sqft, network.design_area_sqft or sqft) if area.searched else sqft, area.name)
        for area, sqft in zip(model.areas, model.covered_sqft.tolist(), strict=True)
        if any(nodes[at].is_ceiling for at in area.nodes)
    ]
    area_sqft, name = min(sizes, default=(0, model.areas[0].name))
    if area_sqft < least_sqft - 0.01:
        message = (
            f"Small rooms may be left out of a design area of {figure(least_sqft)} sq ft or more in "
            f"{HAZARDS.labels[network.hazard].lower()}, {network.system}, and area {quoted(name)} is "
            f"{figure(area_sqft, 1)} sq ft. Let {listed(small)} flow, or enlarge the area."
        )
        yield error("omission_not_allowed", "NFPA 13 Table 23.4.4.6.2", pointer, message)
    else:
        message = (
            f"Left out as in a small room, and calculated alone at the hazard's density or more: {listed(small)}. "
            "Confirm that each room is a closet, a washroom or the like: its size is not checked."
        )
        yield warning("small_room_omitted", _OMITTED, pointer, message)
