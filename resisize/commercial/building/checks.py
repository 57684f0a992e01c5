"""The fixed list of a building's checks, and the rules that only a building has."""

from collections.abc import Iterator
from functools import partial

from resisize.commercial.building import occupancies
from resisize.commercial.building.criteria import Criteria
from resisize.commercial.building.document import HAZARDS, Building
from resisize.commercial.building.piping.layout import FloorPiping
from resisize.commercial.building.result import PartSize
from resisize.commercial.building.spacing import spacing_findings
from resisize.commercial.building.storage import layout_findings
from resisize.commercial.generated import no_devices_warning, valve_findings
from resisize.core.checks import Checks, Rule, Tally
from resisize.core.errors import quoted
from resisize.core.figures import figure, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import Check, Finding, error, note, warning
from resisize.network.basis.criteria import judge_criteria
from resisize.network.basis.design import judge_dry_system
from resisize.network.basis.storage import judge_storage_basis
from resisize.network.basis.tables import hazard_criteria
from resisize.network.checks import BASIS_RULES, HYDRAULIC_RULES, take_hydraulics
from resisize.network.document import CONSTRUCTIONS
from resisize.network.result import NetworkResult
from resisize.network.rules.storage import DECLARATIONS
from resisize.network.tables import RATED_PSI, storage_rule

RULES = (
    *HYDRAULIC_RULES,
    *BASIS_RULES,
    Rule("lowest_floor", "NFPA 13 23.4.4.11", "The pressure on the lowest floor is within the rating"),
    Rule("riser_area", "NFPA 13 8.2", "The floor that one riser serves"),
    Rule("riser_losses", "NFPA 13 23.4.4.7", "Every device and valve at the riser is counted"),
    Rule("residential_scope", "NFPA 13R", "The building is one that NFPA 13R covers"),
    Rule("floor_layout", "NFPA 13 8.6", "The floor and its pipe are as laid out"),
)

# The building judges these itself, in terms of its own fields.
_JUDGED_HERE = ("design_criteria", "sprinkler_spacing", "pipe_listing", "elevations")
_REPLACED_CODES = ("below_usual_criteria", "protection_area_too_large", "storage_spacing_not_checked")
_POINTERS = {"k_factor": "/sprinkler/k_factor", "elevation_ft": "/slope_in_12"}
# A design default, not a limit.
_GROUND_FLOOR_CEILING_FT = 10


def is_preliminary(building: Building) -> bool:
    """Return whether the result rests on a planning figure in place of a sprinkler's listing."""
    return building.residential and not (building.sprinkler.k_factor and building.sprinkler.flow_gpm)


def checks_of(layout: FloorPiping, criteria: Criteria, sizes: list[PartSize], result: NetworkResult) -> Checks:
    """Return the building's checks, given the result of the network that it generates."""
    building, checks = layout.building, Checks(RULES)
    of_network = {check.code: check for check in result.checks}
    judge_criteria(checks["design_criteria"], building.basis, criteria.findings)
    _occupancy(checks["design_criteria"], building)
    checks["sprinkler_spacing"].judged(spacing_findings(building, criteria, layout.spacing))
    checks["remote_area"].met()  # Every position is calculated.
    judge_dry_system(checks["dry_system"], building.system)
    if building.added_demands:  # Each flows in every area.
        checks["added_demands"].met()
    else:
        checks["added_demands"].does_not_apply()

    storage_codes = set(of_network["storage_design"].finding_codes).difference(_REPLACED_CODES)
    of_storage = [_placed(layout, set(), it) for it in result.findings if it.code in storage_codes]
    _storage(checks["storage_design"], building, sizes, [finding for finding in of_storage if finding])
    left_out = storage_codes.union(_REPLACED_CODES, *(of_network[code].finding_codes for code in _JUDGED_HERE))
    take_hydraulics(checks, result, partial(_placed, layout, left_out))

    _lowest_floor(checks["lowest_floor"], building, result)
    _riser_area(checks["riser_area"], building)
    _riser_losses(checks["riser_losses"], building)
    _pipe_listing(checks["pipe_listing"], building, of_network["pipe_listing"])
    _residential(checks, building)
    _floor_layout(checks["floor_layout"], building)
    checks.findings += _dry_pipe(building)
    return checks


def _placed(layout: FloorPiping, left_out: set[str], finding: Finding) -> Finding | None:
    """A finding of the generated network, pointing into the building's document."""
    if finding.code in left_out:
        return None
    _, key, *rest = finding.pointer.split("/") if finding.pointer else ("", "")
    if finding.code == "device_without_loss":
        pointer = "/devices"
    elif key == "pipes" and rest:
        pointer = f"/sizes/{layout.runs[int(rest[0])].part}_in"
    elif key == "nodes" and rest and rest[-1] in _POINTERS:
        pointer = _POINTERS[rest[-1]]
    else:
        pointer = finding.pointer if key in Building.model_fields else "/supply"
    return finding.model_copy(update={"pointer": pointer})


def _occupancy(tally: Tally, building: Building) -> None:
    if building.storage or not (building.hazard and building.occupancy):
        return
    order, examples = list(HAZARDS.labels), occupancies.search(building.occupancy)
    if examples and all(order.index(hazard) > order.index(building.hazard) for _, hazard in examples):
        name, hazard = examples[0]
        message = f"The standard's example {quoted(name)} is {HAZARDS.labels[hazard].lower()}. Check the hazard."
        tally.add([warning("hazard_below_example", "NFPA 13 A.5", "/hazard", message)])
        tally.needs_declaration(f"The authority accepts {HAZARDS.labels[building.hazard].lower()} for this occupancy.")


def _storage(tally: Tally, building: Building, sizes: list[PartSize], of_network: list[Finding]) -> None:
    judge_storage_basis(tally, building.basis)
    tally.add(of_network)
    for finding in of_network:
        if statement := DECLARATIONS.get(finding.code):
            tally.needs_declaration(statement)
    if building.storage:
        for finding in layout_findings(building.storage, sizes):
            tally.add([finding])
            tally.needs("the loss in the sprinklers' nipples: add them to the generated network", finding.pointer)
    elif building.has_in_rack and building.hazard:
        message = (
            "With in-rack sprinklers, the spacing and the floor on the riser are held to the limits of high-piled "
            "storage too. That the density, area, hose allowance and duration suit the storage is not checked."
        )
        tally.add([warning("storage_criteria_not_checked", "NFPA 13 chapter 12", "/added_demands", message)])


def _lowest_floor(tally: Tally, building: Building, result: NetworkResult) -> None:
    """Only the top floor is laid out, and the pressure is greatest on the lowest."""
    lowest_ft = building.lowest_sprinkler_ft
    if not result.supply:
        tally.needs("the water supply", "/supply")
        return
    source_psi = result.supply.no_flow_psi
    # Apartments have a ground floor. Any other building may be one tall story.
    height_ft = _GROUND_FLOOR_CEILING_FT if lowest_ft is None else lowest_ft
    is_known = lowest_ft is not None or building.residential
    static_psi = source_psi - WATER_PSI_PER_FT * height_ft
    if is_known and static_psi > RATED_PSI + 1e-6:
        message = (
            f"With nothing flowing, a sprinkler {figure(height_ft, 1)} ft above the source has {psi(static_psi)}, over "
            f"the rating of {psi(RATED_PSI)}. Add a reducing valve in the generated network"
            f"{', or give lowest_sprinkler_ft if none is so low' if lowest_ft is None else ''}."
        )
        tally.add([error("lowest_floor_over_pressure", tally.rule.section, "/lowest_sprinkler_ft", message)])
    elif lowest_ft is None and source_psi > RATED_PSI:
        tally.needs("the height of the lowest sprinkler", "/lowest_sprinkler_ft")
    else:
        tally.met()


def _riser_area(tally: Tally, building: Building) -> None:
    if building.residential:
        tally.does_not_apply()
        return
    most_sqft = storage_rule("riser_sqft")
    if building.hazard and not building.storage:
        by_hazard_sqft = hazard_criteria(building.hazard).riser_sqft
        most_sqft = min(most_sqft, by_hazard_sqft) if building.has_in_rack else by_hazard_sqft
    tally.met()
    if (floor_sqft := building.length_ft * building.width_ft) > most_sqft + 1e-6:
        message = (
            f"The floor is {figure(floor_sqft, 1)} sq ft, and one riser may serve {figure(most_sqft)} sq ft of this "
            "hazard. Divide the floor among more risers, and size each part as a building."
        )
        tally.add([error("riser_area_too_large", "NFPA 13 8.2", "/length_ft", message)])


def _riser_losses(tally: Tally, building: Building) -> None:
    tally.judged(valve_findings(building.system, "/devices"))
    if building.system != "wet":
        tally.needs_declaration(f"The {building.system} valve loses no more than a swing check, or is a device here.")
    if not building.devices:
        tally.needs_declaration(
            "There is no backflow preventer or meter between the supply and the riser.", general=True
        )
        if building.supply:
            tally.add([no_devices_warning(tally.rule.section, "/devices")])


def _pipe_listing(tally: Tally, building: Building, of_network: Check) -> None:
    tally.adopt(of_network, [], "")
    if keys := [key for key in ("line_material", "main_material") if getattr(building, key) == "cpvc"]:
        message = (
            "CPVC fittings are counted from one maker's figures, second-hand: put your maker's in the generated "
            "network. Whether the pipe is listed for this hazard and system is not checked."
        )
        tally.add([warning("plastic_fittings", "NFPA 13 23.4.3.1", f"/{keys[0]}", message)])


def _residential(checks: Checks, building: Building) -> None:
    scope, spacing = checks["residential_scope"], checks["sprinkler_spacing"]
    if not building.residential:
        scope.does_not_apply()
        return
    if is_preliminary(building):
        message = "The sprinkler is planned, not listed. Give its k_factor and flow_gpm from its data sheet."
        checks["design_criteria"].add([warning("sprinkler_planned", "NFPA 13R", "/sprinkler", message)])
        checks["design_criteria"].needs("the sprinkler's K-factor and listed flow", "/sprinkler/flow_gpm")
    if not building.sprinkler.max_spacing_ft:
        message = "Spacing is not checked. Give the spacing at which the sprinkler's flow is listed."
        spacing.add([warning("spacing_not_checked", "NFPA 13R", "/sprinkler/max_spacing_ft", message)])
        spacing.needs("the spacing at which the sprinkler's flow is listed", "/sprinkler/max_spacing_ft")
    message = (
        "Only the top floor is laid out, as dwelling units. Not checked: that the building is low enough for NFPA 13R, "
        "the area per riser, the least spacing, the listing under a slope, and other rooms such as garages. Add any "
        "domestic flow on the same main to hose_allowance_gpm."
    )
    scope.add([warning("residential_not_checked", "NFPA 13R", "/standard", message)])
    scope.needs_declaration(
        "The building's height and floor area are within NFPA 13R, the sprinkler is listed for this ceiling and least "
        "spacing, no room needs more than a dwelling unit, and any domestic flow is in the hose allowance.",
        general=True,
    )


def _floor_layout(tally: Tally, building: Building) -> None:
    """The declaration names what was taken by default, since leaving any of it out makes the design easier."""
    message = (
        "The floor is laid out as one open rectangle. Walls, obstructions, concealed spaces, storage and the "
        "distance below the ceiling are not checked. Where the real pipe differs, edit the generated network."
    )
    tally.add([note("layout_is_generated", "NFPA 13 8.6", "/layout", message)])
    slope = f"sloped {figure(building.slope_in_12)} in 12" if building.slope_in_12 else "flat"
    tally.needs_declaration(
        f"The {building.system} system will be built as laid out, with {figure(building.underground.length_ft, 1)} ft "
        f"of underground and {figure(building.feed_main_ft, 1)} ft of feed main. The ceiling is {slope} "
        f"({CONSTRUCTIONS.labels[building.construction].lower()}), and no wall, obstruction, concealed space or "
        "storage calls for more."
    )


def _dry_pipe(building: Building) -> Iterator[Finding]:
    if building.system in ("dry", "preaction"):
        grid = ", and whether it may be gridded," if building.layout == "grid" else ""
        message = f"The volume and water delivery time of a {building.system} system{grid} are not checked."
        yield warning("dry_pipe_not_checked", "NFPA 13", "/system", message)
