"""What the ceiling allows of an ESFR or CMSA design, and what of any storage design is left to its designer."""

from collections.abc import Iterable

from resisize.core.checks import Tally
from resisize.core.figures import feet, figure, gpm, joined, psi
from resisize.core.result import error
from resisize.core.sentences import say
from resisize.network import tables
from resisize.network.basis.design import DesignBasis, DesignFigures
from resisize.network.parts import STORAGE_SECTIONS, STORAGE_SPRINKLERS, Storage

# The tables know only obstructed and unobstructed. Close members are taken as obstructed.
_UNOBSTRUCTED_OR_NONCOMBUSTIBLE = ("noncombustible", "combustible_unobstructed")


def with_racks(basis: DesignBasis) -> Storage | None:
    """Return the storage design. In-rack sprinklers show rack storage, whatever `racks` says."""
    storage = basis.storage
    return storage.model_copy(update={"racks": True}) if storage and basis.has_in_rack else storage


def limit_under(construction: str | None, storage: Storage) -> tables.StorageLimit | None:
    """Return the sprinkler's limits under this construction, or None where it is not permitted."""
    if construction is None or construction in _UNOBSTRUCTED_OR_NONCOMBUSTIBLE:
        return storage.limit
    return tables.storage_limit(storage.type, "combustible_obstructed")


def judge_storage_basis(
    tally: Tally, basis: DesignBasis, figures: DesignFigures, k_factors: Iterable[float], in_rack_gpm: float
) -> None:
    """Settle what the construction and slope rule out. The figures come from a listing, so they must be declared."""
    criteria = figures.wording()
    if in_rack_gpm:
        criteria += say(", {in_rack} in the racks", in_rack=gpm(in_rack_gpm, 1))
    if not (storage := basis.storage):
        if basis.has_in_rack:
            tally.needs_declaration(say("These are the standard's for this storage: {criteria}.", criteria=criteria))
        else:
            tally.does_not_apply()
        return
    section, steepest = STORAGE_SECTIONS[storage.type], tables.storage_rule("esfr_steepest_in_12")
    if not limit_under(basis.construction, storage):
        message = "ESFR is not permitted under combustible obstructed construction. Use CMSA or spray sprinklers."
        tally.add([error("esfr_construction", section, "/construction", message)])
    if storage.type == "esfr" and basis.slope_in_12 > steepest:
        message = f"ESFR is for a ceiling no steeper than {figure(steepest)} in 12. Use other sprinklers."
        tally.add([error("esfr_slope", section, "/slope_in_12", message)])
    orifices = joined([f"K{figure(k_factor, 2)}" for k_factor in sorted(set(k_factors))])
    ceiling = "this ceiling"
    if basis.ceiling_height_ft:
        ceiling = say("a {ceiling_height} ceiling", ceiling_height=feet(basis.ceiling_height_ft, 1))
    tally.needs_declaration(
        say(
            "For this commodity and storage height, {ceiling} and a {system} system, the listing and the standard "
            "allow the least spacing, and ask for no more than this: {count} {orifices} {type} sprinklers at "
            "{pressure}, {criteria}.",
            ceiling=ceiling,
            system=basis.system,
            count=storage.count,
            orifices=orifices,
            type=STORAGE_SPRINKLERS.labels[storage.type],
            pressure=psi(storage.pressure_psi, 2),
            criteria=criteria,
        )
    )
