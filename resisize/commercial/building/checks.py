"""The fixed list of a building's checks, and the rules that only a building has."""

from functools import partial

from resisize.commercial.building import occupancies
from resisize.commercial.building.criteria import Criteria
from resisize.commercial.building.document import HAZARDS, Building
from resisize.commercial.building.piping.layout import FloorPiping
from resisize.commercial.building.result import PartSize
from resisize.commercial.building.spacing import spacing_findings
from resisize.commercial.building.storage import layout_findings
from resisize.commercial.building.stories import (
    HIGHEST_13R_FT,
    MOST_13R_STORIES,
    height_words,
    is_too_tall_for_13r,
    judge_lift,
    lacking_lift,
    lift_rule,
)
from resisize.commercial.generated import device_of, no_devices_warning, valve_findings
from resisize.core.checks import Checks, Rule, Tally
from resisize.core.errors import quoted
from resisize.core.figures import feet, figure, gpm, psi, sides, square_feet
from resisize.core.pipe import PLASTICS, WATER_PSI_PER_FT
from resisize.core.result import Check, Finding, error, note, warning
from resisize.core.sentences import say, with_words_changed
from resisize.network.basis.criteria import judge_criteria
from resisize.network.basis.design import judge_dry_system, use_words
from resisize.network.basis.sprinklers import judge_esfr_spacing, judge_sprinkler_kind
from resisize.network.basis.storage import judge_storage_basis
from resisize.network.basis.tables import hazard_criteria
from resisize.network.checks import BASIS_RULES, HYDRAULIC_RULES, take_hydraulics
from resisize.network.document import CONSTRUCTIONS
from resisize.network.result import NetworkResult
from resisize.network.rules.listing import declare_plastic
from resisize.network.rules.storage import judge_storage_count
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
_REPLACED_CODES = ("below_usual_criteria", "protection_area_too_large")
_POINTERS = {"k_factor": "/sprinkler/k_factor", "elevation_ft": "/slope_in_12"}
# A design default, not a limit.
_GROUND_FLOOR_CEILING_FT = 10
_LEAST_ATTIC_SLOPE_IN_12 = 4


def is_preliminary(building: Building) -> bool:
    """Return whether the result rests on a planning figure in place of a sprinkler's listing."""
    return building.residential and not (building.sprinkler.k_factor and building.sprinkler.flow_gpm)


def checks_of(layout: FloorPiping, criteria: Criteria, sizes: list[PartSize], result: NetworkResult) -> Checks:
    """Return the building's checks, given the result of the network that it generates."""
    building, checks = layout.building, Checks([*RULES, lift_rule(layout.building)])
    of_network = {check.code: check for check in result.checks}
    judge_criteria(checks["design_criteria"], building.basis, criteria.figures, criteria.findings)
    _occupancy(checks["design_criteria"], building)
    checks["sprinkler_spacing"].judged(spacing_findings(building, criteria, layout.spacing))
    checks["remote_area"].met()  # Every position is calculated.
    judge_dry_system(checks["dry_system"], building.system, layout.spacing.sprinklers)
    _sprinkler_kind(checks["sprinkler_kind"], layout)
    judge_lift(checks["lift"], building)
    if building.added_demands:  # Each flows in every area.
        checks["added_demands"].met()
    else:
        checks["added_demands"].does_not_apply()

    storage_codes = set(of_network["storage_design"].finding_codes).difference(_REPLACED_CODES)
    of_storage = [_placed(layout, set(), it) for it in result.findings if it.code in storage_codes]
    _storage(checks["storage_design"], layout, criteria, sizes, [finding for finding in of_storage if finding])
    left_out = storage_codes.union(_REPLACED_CODES, *(of_network[code].finding_codes for code in _JUDGED_HERE))
    take_hydraulics(checks, result, partial(_placed, layout, left_out))

    _lowest_floor(checks["lowest_floor"], building, result)
    _riser_area(checks["riser_area"], building)
    _riser_losses(checks["riser_losses"], building)
    _pipe_listing(checks["pipe_listing"], building, of_network["pipe_listing"])
    _residential(checks, layout)
    _floor_layout(checks["floor_layout"], building)
    return checks


def _placed(layout: FloorPiping, left_out: set[str], finding: Finding) -> Finding | None:
    """A finding of the generated network, pointing into the building's document."""
    if finding.code in left_out:
        return None
    _, key, *rest = finding.pointer.split("/") if finding.pointer else ("", "")
    if (device := device_of(finding, first_pipe=1)) is not None:  # The underground comes first.
        pointer = f"/devices/{device}"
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
        stated = HAZARDS.labels[building.hazard].lower()
        tally.needs_declaration(f"The authority accepts {stated} for {quoted(building.occupancy)}.")


def _sprinkler_kind(tally: Tally, layout: FloorPiping) -> None:
    building = layout.building
    if building.residential:
        tally.met()
        examples = occupancies.search(building.occupancy) if building.occupancy else []
        # The search is forgiving, and "board and care" finds a car park. So a match only asks.
        if examples and all(hazard != "light" for _, hazard in examples):
            tally.needs_declaration(
                f"The use given, {quoted(building.occupancy)}, is residential, so residential sprinklers suit it."
            )
        return
    is_light = building.hazard == "light" and not (building.storage or building.has_in_rack)
    judge_sprinkler_kind(tally, layout.sprinkler.k_factor, building.sprinkler.model, is_light, "/sprinkler/k_factor")
    if building.has_esfr:
        judge_esfr_spacing(tally, layout.spacing.nearest_ft, "/sprinkler_spacing_ft")


def _storage(
    tally: Tally, layout: FloorPiping, criteria: Criteria, sizes: list[PartSize], of_network: list[Finding]
) -> None:
    building = layout.building
    in_rack_gpm = sum(added.flow_gpm for added in building.added_demands if added.type == "in_rack")
    judge_storage_basis(tally, building.basis, criteria.figures, [layout.sprinkler.k_factor], in_rack_gpm)
    tally.add(of_network)
    if building.storage:
        judge_storage_count(tally, building.storage, layout.spacing.sprinklers)
        for finding in layout_findings(building.storage, sizes):
            tally.add([finding])
            tally.needs(
                "the loss in the sprinklers' nipples, which only a network of your own can count", finding.pointer
            )
    elif building.has_in_rack and building.hazard:
        message = (
            "With in-rack sprinklers, the spacing and the floor on the riser are held to the limits of high-piled "
            "storage too."
        )
        tally.add([note("held_to_storage_limits", "NFPA 13 chapter 12", "/added_demands", message)])


def _lowest_floor(tally: Tally, building: Building, result: NetworkResult) -> None:
    """Only the top floor is laid out, and the pressure is greatest on the lowest."""
    lowest_ft = building.lowest_sprinkler_ft
    if not result.supply:
        tally.needs("the water supply", "/supply")
        return
    source_psi = result.supply.no_flow_psi
    # Apartments have a ground floor. A building that does not give its stories may be one tall one.
    height_ft = _GROUND_FLOOR_CEILING_FT if lowest_ft is None else lowest_ft
    is_known = lowest_ft is not None or building.residential or (building.stories or 1) > 1
    static_psi = source_psi - WATER_PSI_PER_FT * height_ft
    if is_known and static_psi > RATED_PSI + 1e-6:
        or_give = ", or give lowest_sprinkler_ft if none is so low" if lowest_ft is None else ""
        message = say(
            "With nothing flowing, a sprinkler {height} above the source has {static}, over the rating of {rating}. "
            "Calculate it as a network of your own, with a reducing valve{or_give}.",
            height=feet(height_ft, 1),
            static=psi(static_psi),
            rating=psi(RATED_PSI),
            or_give=or_give,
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
        message = say(
            "The floor is {floor}, and one riser may serve {most} of this hazard. Divide the floor among more risers, "
            "and size each part as a building.",
            floor=square_feet(floor_sqft, 1),
            most=square_feet(most_sqft),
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
    tally.does_not_apply()
    if of_network.declaration:
        materials = [building.line_material, building.main_material]
        plastics = [material for material in materials if material in PLASTICS]
        declare_plastic(tally, plastics or [building.underground_material], building.basis)
    if keys := [key for key in ("line_material", "main_material") if getattr(building, key) == "cpvc"]:
        message = (
            "CPVC fittings are counted from one maker's figures, second-hand: put your maker's in the generated "
            "network. Whether the pipe is listed for this hazard and system is not checked."
        )
        tally.add([warning("plastic_fittings", "NFPA 13 23.4.3.1", f"/{keys[0]}", message)])


def _residential(checks: Checks, layout: FloorPiping) -> None:
    building, sprinkler = layout.building, layout.sprinkler
    scope, spacing = checks["residential_scope"], checks["sprinkler_spacing"]
    if not building.residential:
        scope.does_not_apply()
        return
    if is_preliminary(building):
        message = "The sprinkler is planned, not listed. Give its k_factor and flow_gpm from its data sheet."
        checks["design_criteria"].add([warning("sprinkler_planned", "NFPA 13R", "/sprinkler", message)])
        checks["design_criteria"].needs("the sprinkler's K-factor and listed flow", "/sprinkler/flow_gpm")
    if not building.sprinkler.max_spacing_ft:
        spacing.needs("the spacing at which the sprinkler's flow is listed", "/sprinkler/max_spacing_ft")
    message = "Only the top floor is laid out. Not covered: the area per riser, and the least spacing."
    scope.add([note("top_floor_only", "NFPA 13R", "/standard", message)])
    if is_too_tall_for_13r(building):
        scope.needs(
            say(
                "a design to NFPA 13: 13R covers up to {stories} stories and {height}",
                stories=MOST_13R_STORIES,
                height=feet(HIGHEST_13R_FT),
            ),
            "/stories",
        )
        return
    scope.needs_declaration(
        say(
            "The building, {ceiling_height} to its top ceiling with {area} a floor, is within NFPA 13R, and no room "
            "needs more than a dwelling unit. The K{k_factor} sprinkler is listed for this ceiling at {flow}, spaced "
            "{size}. Any domestic flow is in the hose allowance of {hose_allowance}.",
            ceiling_height=feet(building.ceiling_height_ft, 1),
            area=square_feet(building.length_ft * building.width_ft, 0),
            k_factor=figure(sprinkler.k_factor, 2),
            flow=gpm(sprinkler.flow_gpm, 2),
            size=sides(layout.spacing.along_line_ft, layout.spacing.between_lines_ft, 1),
            hose_allowance=gpm(building.hose_allowance_gpm or 0, 1),
        )
    )


def _floor_layout(tally: Tally, building: Building) -> None:
    """The declaration names what was taken by default, since leaving any of it out makes the design easier."""
    message = (
        "The floor is laid out as one open rectangle. Walls, obstructions, concealed spaces, storage and the "
        "distance below the ceiling are not checked. Where the real pipe differs, calculate it as a network."
    )
    tally.add([note("layout_is_generated", "NFPA 13 8.6", "/layout", message)])
    if building.construction == "combustible_attic" and building.slope_in_12 < _LEAST_ATTIC_SLOPE_IN_12:
        tally.needs(f"the slope of the attic, which is {_LEAST_ATTIC_SLOPE_IN_12} in 12 or steeper", "/slope_in_12")
        return
    if lacking_lift(building):
        tally.needs("a height that fits the stories", "/ceiling_height_ft")
        return
    use = f"a {building.system} system to NFPA 13R" if building.residential else use_words(building.basis)
    slope = f"sloped {figure(building.slope_in_12)} in 12" if building.slope_in_12 else "flat"
    construction = with_words_changed(CONSTRUCTIONS.labels[building.construction], str.lower)
    tally.needs_declaration(
        say(
            "The {size} floor will have {use}, built as the {layout} laid out, with {length} of underground and "
            "{feed_main} of feed main. {height} The ceiling is {slope} ({construction}), and no wall, obstruction, "
            "concealed space or storage calls for more.",
            size=sides(building.length_ft, building.width_ft, 1),
            use=use,
            layout=building.layout,
            length=feet(building.underground.length_ft, 1),
            feed_main=feet(building.feed_main_ft, 1),
            height=height_words(building),
            slope=slope,
            construction=construction,
        )
    )
