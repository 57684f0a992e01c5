"""An ESFR or CMSA building: its storage design, and what its layout lacks."""

from collections.abc import Iterator, Sequence

from resisize.commercial.building.document import Building
from resisize.commercial.building.result import PartSize
from resisize.core.figures import figure
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.result import Finding, warning
from resisize.network import tables
from resisize.network.basis.storage import limit_under, with_racks
from resisize.network.parts import STORAGE_SECTIONS, Storage


def storage_of(building: Building) -> Storage | None:
    """Return the storage design for the generated network, with the building's racks and construction."""
    if not (storage := with_racks(building.basis)):
        return None
    limit = limit_under(building.construction, storage) or storage.limit
    return storage.model_copy(update={"max_coverage_sqft": min(limit.area_sqft, storage.most_sqft)})


def layout_findings(storage: Storage, sizes: Sequence[PartSize]) -> Iterator[Finding]:
    """Yield a warning where CMSA sprinklers need nipples that the layout lacks."""
    section = STORAGE_SECTIONS[storage.type]
    under_in = tables.storage_rule("cmsa_direct_line_under_in")
    lines_in = (NOMINAL_INCHES[size.size_in] for size in sizes if size.part == "branch_line")
    if storage.type == "cmsa" and max(lines_in) >= under_in:
        message = (
            f"A large-drop sprinkler may sit directly on a line only where that is under {figure(under_in)} in. These "
            "lines need offsets or riser nipples, whose loss is not counted: add them in a network of your own."
        )
        yield warning("sprinklers_need_nipples", section, "/sizes/branch_line_in", message)
