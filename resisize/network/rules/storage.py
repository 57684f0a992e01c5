"""The rules of an ESFR or CMSA design (NFPA 13, 8.12 and 8.11)."""

from collections.abc import Iterator

import numpy as np

from resisize.core.checks import Tally
from resisize.core.errors import quoted
from resisize.core.figures import figure, square_feet
from resisize.core.result import Finding, error, note, warning
from resisize.core.sentences import say
from resisize.network import tables
from resisize.network.basis.design import DesignBasis
from resisize.network.basis.storage import judge_storage_basis
from resisize.network.model import NetworkModel
from resisize.network.parts import STORAGE_SECTIONS, STORAGE_SPRINKLERS, Storage
from resisize.network.rules.criteria import figures_of
from resisize.network.rules.wording import every_id, ids


def judge_storage(tally: Tally, model: NetworkModel, basis: DesignBasis) -> None:
    """Settle the check on a storage design, or on the criteria over in-rack sprinklers."""
    network = model.network
    k_factors = [
        node.k_factor for node in network.nodes if node.k_factor and node.is_storage_sprinkler(network.storage)
    ]
    in_rack_gpm = sum(node.min_flow_gpm or 0 for node in network.nodes if node.in_rack)
    judge_storage_basis(tally, basis, figures_of(model), k_factors, in_rack_gpm)
    if not (storage := model.network.storage):
        return
    tally.add(_design(model, storage))
    on_the_floor = sum(node.is_searched for node in network.nodes if node.is_storage_sprinkler(storage))
    judge_storage_count(tally, storage, on_the_floor)
    _spray_beside(tally, model, storage)


def judge_storage_count(tally: Tally, storage: Storage, on_the_floor: int) -> None:
    """Ask for a declaration where the floor has too few sprinklers. All of them flow, and nothing is added."""
    if on_the_floor < storage.count:
        tally.needs_declaration(
            "The floor has fewer sprinklers than the design, and the rest need not be made up.", general=True
        )


def _design(model: NetworkModel, storage: Storage) -> Iterator[Finding]:
    network, name, section = model.network, STORAGE_SPRINKLERS.labels[storage.type], STORAGE_SECTIONS[storage.type]
    heads = [(at, node) for at, node in enumerate(network.nodes) if node.is_storage_sprinkler(storage)]
    least_k = tables.storage_rule("least_k_factor")
    if small := [(at, node) for at, node in heads if not node.has_storage_k]:
        at, node = small[0]
        message = f"Sprinkler {quoted(node.id)} is K{figure(node.k_factor or 0)}, and {name} is K{least_k:g} or more."
        yield error("k_factor_too_small", section, f"/nodes/{at}/k_factor", message + " Check its data sheet.")
    # In-rack sprinklers show rack storage, whatever `racks` says.
    most_sqft = np.where(model.at_racks, storage.model_copy(update={"racks": True}).most_sqft, storage.most_sqft)
    at, node = max(heads, key=lambda it: (it[1].coverage_sqft or 0) - most_sqft[it[0]])
    if (node.coverage_sqft or 0) > most_sqft[at] + 0.01:
        what = f"{name} over racks" if most_sqft[at] < storage.most_sqft else name
        message = say(
            "Sprinkler {name} protects {coverage}, and the most for {what} is {most}. Close up the spacing.",
            name=quoted(node.id),
            coverage=square_feet(node.coverage_sqft or 0, 2),
            what=what,
            most=square_feet(float(most_sqft[at])),
        )
        if not node.is_searched:
            message += " If it is a spray sprinkler, give it a min_pressure_psi below the storage pressure."
        yield error("protection_area_too_large", section, f"/nodes/{at}/coverage_sqft", message)
    esfr_systems = ("wet", "dry") if storage.listed_for_dry else ("wet",)
    if storage.type == "esfr" and network.system not in esfr_systems:
        message = "ESFR is for wet systems, and for dry ones only with listed_for_dry. Make the system wet."
        yield error("esfr_not_wet", section, "/system", message)
    if not (network.hose_allowance_gpm and network.duration):
        message = "A storage design has a hose allowance and a duration. Give both, from the standard's storage tables."
        pointer = "/duration_min" if network.hose_allowance_gpm else "/hose_allowance_gpm"
        yield error("storage_water_missing", section, pointer, message)
    message = f"Not covered for {name}: obstructions, the least area of a sprinkler, and its listing under a slope."
    yield note("storage_scope", section, "/storage", message)


def _spray_beside(tally: Tally, model: NetworkModel, storage: Storage) -> None:
    nodes = model.network.nodes
    sprinklers = [at for at, node in enumerate(nodes) if node.k_factor and not node.addition]
    if spray := [at for at in sprinklers if not nodes[at].is_storage_sprinkler(storage)]:
        message = (
            f"Calculated as spray and not {STORAGE_SPRINKLERS.labels[storage.type]}, for a small K or a lower pressure "
            f"of its own: {ids(model, spray)}. Confirm that none protects the storage. The pressure, floor and design "
            "area of each are taken as given."
        )
        tally.add([warning("taken_as_spray", STORAGE_SECTIONS[storage.type], f"/nodes/{spray[0]}", message)])
        names = every_id(nodes[at].id for at in spray)
        tally.needs_declaration(f"No sprinkler that is calculated as spray protects the storage: {names}.")
