"""An ESFR or CMSA building: its spacing limits, and what its ceiling and its layout rule out."""

from collections.abc import Iterator, Sequence

from resisize.commercial.building.document import Building
from resisize.commercial.building.result import PartSize
from resisize.commercial.tables import SpacingLimit
from resisize.core.figures import figure
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.result import Finding, error, warning
from resisize.network import tables
from resisize.network.parts import STORAGE_SECTIONS, Storage

# The tables know only obstructed and unobstructed. Close members are taken as obstructed.
_UNOBSTRUCTED_OR_NONCOMBUSTIBLE = ("noncombustible", "combustible_unobstructed")


def _by_construction(building: Building, storage: Storage) -> tables.StorageLimit | None:
    if building.construction in _UNOBSTRUCTED_OR_NONCOMBUSTIBLE:
        return storage.limit
    return tables.storage_limit(storage.type, "combustible_obstructed")


def storage_of(building: Building) -> Storage | None:
    """Return the storage design for the generated network, with the building's racks and construction."""
    if not (storage := building.storage):
        return None
    storage = storage.model_copy(update={"racks": storage.racks or building.has_in_rack})
    limit = _by_construction(building, storage) or storage.limit
    return storage.model_copy(update={"max_coverage_sqft": min(limit.area_sqft, storage.most_sqft)})


def spacing_limit(building: Building, storage: Storage) -> SpacingLimit:
    """Return the limit for ESFR or CMSA. Our sources give no least spacing for these sprinklers."""
    limit = _by_construction(building, storage) or storage.limit
    high = building.ceiling_height_ft > tables.storage_rule("high_ceiling_over_ft")
    most_ft = limit.high_ceiling_spacing_ft if high else limit.spacing_ft
    return SpacingLimit(storage.most_sqft, most_ft, most_ft, 0, storage.pressure_psi)


def storage_findings(building: Building, storage: Storage) -> Iterator[Finding]:
    """Yield the errors of a construction or slope that rules out ESFR."""
    section, steepest = STORAGE_SECTIONS[storage.type], tables.storage_rule("esfr_steepest_in_12")
    if not _by_construction(building, storage):
        message = "ESFR is not permitted under combustible obstructed construction. Use CMSA or spray sprinklers."
        yield error("esfr_construction", section, "/construction", message)
    if storage.type == "esfr" and building.slope_in_12 > steepest:
        message = f"ESFR is for a ceiling no steeper than {figure(steepest)} in 12. Use other sprinklers."
        yield error("esfr_slope", section, "/slope_in_12", message)


def layout_findings(storage: Storage, sizes: Sequence[PartSize]) -> Iterator[Finding]:
    """Yield a warning where CMSA sprinklers need nipples that the layout lacks."""
    section = STORAGE_SECTIONS[storage.type]
    under_in = tables.storage_rule("cmsa_direct_line_under_in")
    lines_in = (NOMINAL_INCHES[size.size_in] for size in sizes if size.part == "branch_line")
    if storage.type == "cmsa" and max(lines_in) >= under_in:
        message = (
            f"A large-drop sprinkler may sit directly on a line only where that is under {figure(under_in)} in. These "
            "lines need offsets or riser nipples, whose loss is not counted: add them to the generated network."
        )
        yield warning("sprinkler_nipples_not_checked", section, "/sizes/branch_line_in", message)
