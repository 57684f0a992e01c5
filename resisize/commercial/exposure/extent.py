"""How much of the face flows at once."""

from math import ceil
from typing import NamedTuple

from resisize.commercial.exposure.document import Exposure
from resisize.commercial.exposure.tables import rule
from resisize.commercial.result import Basis
from resisize.core.figures import counted, feet
from resisize.core.sentences import say


class Extent(NamedTuple):
    """The counts of sprinklers are for one level."""

    length_ft: float
    systems: int
    per_system: int
    sprinklers: int


def _to_cover(length_ft: float, each_ft: float) -> int:
    return ceil(round(length_ft / each_ft, 9))


def extent_of(exposure: Exposure) -> Extent:
    """Return the length of the face that flows together (NFPA 13 23.7), and its sprinklers."""
    system_ft, design_ft = exposure.system_length_ft, rule("design_length_ft")
    per_system = _to_cover(system_ft, exposure.spacing_ft)
    if exposure.system != "deluge":
        length_ft = min(system_ft, design_ft)
        return Extent(length_ft, 1, per_system, _to_cover(length_ft, exposure.spacing_ft))
    # A length that starts just inside one system reaches one more than it takes to cover it.
    systems = min(exposure.deluge_systems, _to_cover(design_ft, system_ft) + 1)
    return Extent(systems * system_ft, systems, per_system, systems * per_system)


def extent_basis(exposure: Exposure, extent: Extent) -> Basis:
    """Return how that length was found."""
    design = feet(rule("design_length_ft"))
    if exposure.system == "deluge":
        why = say(
            "Open sprinklers flow by whole systems, and a length of {design} can reach {systems}",
            design=design,
            systems=counted(extent.systems, "system"),
        )
    else:
        why = "The sprinklers along the face flow together, for up to " + design
    text = say(
        "{why}: {length}, with {sprinklers} on each level.",
        why=why,
        length=feet(extent.length_ft),
        sprinklers=counted(extent.sprinklers, "sprinkler"),
    )
    return Basis(subject="Length that flows", text=text, origin="standard")
