"""What a building breaks beyond its hydraulics, and what is not checked at all."""

from collections.abc import Iterable, Iterator

from resisize.commercial.building import occupancies
from resisize.commercial.building.document import HAZARDS, Building
from resisize.commercial.building.piping.layout import FloorPiping
from resisize.commercial.generated import no_devices_warning, valve_findings
from resisize.commercial.tables import hazard_criteria
from resisize.core.errors import quoted
from resisize.core.figures import figure
from resisize.core.result import Finding, error, note, warning
from resisize.network.tables import storage_rule

# The building has its own finding for each of these, in terms of its own fields.
_REPLACED_CODES = (
    "plastic_fittings",
    "below_usual_criteria",
    "protection_area_too_large",
    "storage_spacing_not_checked",
    "criteria_not_checked",
)
_POINTERS = {"k_factor": "/sprinkler/k_factor", "elevation_ft": "/slope_in_12"}


def is_preliminary(building: Building) -> bool:
    """Return whether the result rests on a planning figure in place of a sprinkler's listing."""
    return building.residential and not (building.sprinkler.k_factor and building.sprinkler.flow_gpm)


def building_findings(building: Building) -> Iterator[Finding]:
    """Yield the findings on the riser area, system, devices and materials."""
    if building.storage:
        yield from _riser_area(building, storage_rule("riser_sqft"))
    elif building.hazard:
        yield from _by_hazard(building, building.hazard)
    else:
        yield from _residential(building)
    if building.system in ("dry", "preaction"):
        grid = ", and whether it may be gridded," if building.layout == "grid" else ""
        message = f"The volume and water delivery time of a {building.system} system{grid} are not checked."
        yield warning("dry_pipe_not_checked", "NFPA 13", "/system", message)
    yield from valve_findings(building.system, "/devices")
    if building.supply and not building.devices:
        yield no_devices_warning("NFPA 13 23.4.4.7", "/devices")
    for key in ("line_material", "main_material"):
        if getattr(building, key) == "cpvc":
            message = (
                "CPVC fittings are counted from the steel table, and makers list longer lengths: put theirs in the "
                "generated network. Whether the pipe is listed for this hazard and system is not checked."
            )
            yield warning("plastic_fittings", "NFPA 13 23.4.3.1", f"/{key}", message)
            break
    message = (
        "The floor is laid out as one open rectangle. Walls, obstructions, concealed spaces, storage and the "
        "distance below the ceiling are not checked. Where the real pipe differs, edit the generated network."
    )
    yield note("layout_is_generated", "NFPA 13 8.6", "/layout", message)


def _riser_area(building: Building, most_sqft: float) -> Iterator[Finding]:
    floor_sqft = building.length_ft * building.width_ft
    if floor_sqft > most_sqft + 1e-6:
        message = (
            f"The floor is {figure(floor_sqft, 1)} sq ft, and one riser may serve {figure(most_sqft)} sq ft of this "
            "hazard. Divide the floor among more risers, and size each part as a building."
        )
        yield error("riser_area_too_large", "NFPA 13 8.2", "/length_ft", message)


def _by_hazard(building: Building, hazard: str) -> Iterator[Finding]:
    most_sqft = hazard_criteria(hazard).riser_sqft
    if building.has_in_rack:
        most_sqft = min(most_sqft, storage_rule("riser_sqft"))
        message = (
            "With in-rack sprinklers, the spacing and the floor on the riser are held to the limits of high-piled "
            "storage too. That the density, area, hose allowance and duration suit the storage is not checked."
        )
        yield warning("storage_criteria_not_checked", "NFPA 13 chapter 12", "/added_demands", message)
    yield from _riser_area(building, most_sqft)
    order = list(HAZARDS.labels)
    examples = occupancies.search(building.occupancy) if building.occupancy else []
    if examples and all(order.index(example_hazard) > order.index(hazard) for _, example_hazard in examples):
        name, example_hazard = examples[0]
        message = (
            f"The standard's example {quoted(name)} is {HAZARDS.labels[example_hazard].lower()}. Check the hazard."
        )
        yield warning("hazard_below_example", "NFPA 13 A.5", "/hazard", message)


def _residential(building: Building) -> Iterator[Finding]:
    if is_preliminary(building):
        message = "The sprinkler is planned, not listed. Give its k_factor and flow_gpm from its data sheet."
        yield warning("sprinkler_planned", "NFPA 13R", "/sprinkler", message)
    if not building.sprinkler.max_spacing_ft:
        message = "Spacing is not checked. Give the spacing at which the sprinkler's flow is listed."
        yield warning("spacing_not_checked", "NFPA 13R", "/sprinkler/max_spacing_ft", message)
    message = (
        "Only the top floor is laid out, as dwelling units. Not checked: that the building is low enough for NFPA 13R, "
        "the area per riser, the least spacing, the listing under a slope, and other rooms such as garages. Add any "
        "domestic flow on the same main to hose_allowance_gpm."
    )
    yield warning("residential_not_checked", "NFPA 13R", "/standard", message)


def network_findings(findings: Iterable[Finding], layout: FloorPiping) -> Iterator[Finding]:
    """Yield the findings of the generated network, pointing into the building's document."""
    for finding in findings:
        _, key, *rest = finding.pointer.split("/") if finding.pointer else ("", "")
        if key == "pipes" and rest:
            pointer = f"/sizes/{layout.runs[int(rest[0])].part}_in"
        elif key == "nodes" and rest and rest[-1] in _POINTERS:
            pointer = _POINTERS[rest[-1]]
        else:
            pointer = finding.pointer if key in Building.model_fields else "/supply"
        if finding.code not in _REPLACED_CODES:
            yield finding.model_copy(update={"pointer": pointer})
