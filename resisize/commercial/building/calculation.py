"""Takes a building from its criteria to a calculated network."""

from typing import Any

from resisize.commercial.building import areas
from resisize.commercial.building.checks import checks_of, is_preliminary
from resisize.commercial.building.criteria import Criteria, criteria_of
from resisize.commercial.building.document import Building
from resisize.commercial.building.piping.groups import SizeGroups
from resisize.commercial.building.piping.layout import FloorPiping, layout_basis
from resisize.commercial.building.piping.materials import materials_of, part_sizes
from resisize.commercial.building.piping.sizes import ChosenSizes, choose_sizes
from resisize.commercial.building.piping.trial import SizeTrial
from resisize.commercial.building.pump import pump_finding, pump_needed, pump_words
from resisize.commercial.building.result import BuildingResult, DesignCriteria, FloorLayout
from resisize.commercial.building.spacing import Spacing, choose_spacing, spacing_basis
from resisize.commercial.building.sprinkler import choose_sprinkler, sprinkler_basis
from resisize.commercial.generated import base_network
from resisize.commercial.result import Basis
from resisize.core.errors import InputError
from resisize.core.profile import Profile
from resisize.core.result import PRELIMINARY
from resisize.core.sentences import say
from resisize.hydraulics.newton import NotConverged
from resisize.network.calculation import calculate, duty_summary, summary_of
from resisize.network.document import Network
from resisize.network.model import NetworkModel
from resisize.network.result import NetworkResult

_LEAST_SEARCHED_SQFT = 100
_NOT_SOLVABLE = "These figures give no workable network. Check the density, design area, sprinkler and sizes."


def calculate_building(building: Building, profile: Profile) -> BuildingResult:
    """Return the result: criteria, spacing, layout, pipe sizes, then the calculated network."""
    criteria = criteria_of(building)
    spacing = choose_spacing(building, criteria)
    shape = areas.shape_of(criteria, spacing)
    areas.refuse_too_large(spacing, shape)
    layout = FloorPiping(building, spacing, choose_sprinkler(building, criteria, spacing))
    try:
        design_areas = []
        if shape:
            unsized = Network.parse(_network_document(layout, criteria, [], None, 0))
            design_areas = areas.design_areas(unsized, shape)
        flowing = [area["nodes"] for area in design_areas] or [list(layout.places)]
        most_per_line = max(max(areas.per_line(layout, nodes).values()) for nodes in flowing)
        groups = SizeGroups(layout, most_per_line)
        least_gpm = 0.0
        if criteria.area_sqft and areas.floor_is_small(criteria, spacing):
            least_gpm = criteria.density_gpm_sqft * criteria.area_sqft
        model = NetworkModel(Network.parse(_network_document(layout, criteria, design_areas, None, least_gpm)), profile)
        choice = choose_sizes(SizeTrial(layout, model, groups.of_run, least_gpm), groups, building.spare_psi)
        size_of_run = [choice.sizes[group] for group in groups.of_run]
        document = _network_document(layout, criteria, design_areas, size_of_run, choice.make_up_gpm)
        result = calculate(Network.parse(document), profile)
    except (NotConverged, InputError):
        raise InputError.at("", _NOT_SOLVABLE) from None
    pump = pump_needed(result, model, building.spare_psi)
    sizes = part_sizes(groups, choice.sizes)
    checks = checks_of(layout, criteria, sizes, result)
    if pump:
        checks.findings.append(pump_finding(pump, sizes_given=any(group.given for group in groups.all)))
    verdict = checks.verdict(building, "calculated", is_preliminary(building))
    governing = next(area for area in result.areas if area.name == result.governing_area)
    summary = (PRELIMINARY if verdict["preliminary"] else "") + summary_of(governing, verdict["findings"])
    if pump:
        summary += say(" It would take {duty}.", duty=pump_words(pump))
    else:
        summary += duty_summary(result.pump, result.supply)
    own = {"kind": building.kind, "summary": summary, "design_id": building.design_id()}
    fields: dict[str, Any] = {**vars(result), **verdict, **own, "design_area_sqft": criteria.area_sqft}
    return BuildingResult(
        **fields,
        design=_design(layout, criteria, result, choice.make_up_gpm),
        basis=[
            *criteria.basis,
            *spacing_basis(building, criteria, spacing),
            *sprinkler_basis(building, criteria, spacing, layout.sprinkler),
            *areas.area_basis(criteria, spacing, len(design_areas), choice.make_up_gpm),
            *layout_basis(building),
            _size_basis(groups, choice),
        ],
        layout=_floor(layout),
        sizes=sizes,
        peak=list(areas.peak_of(layout, design_areas, result)),
        materials=materials_of(layout, size_of_run),
        pump_needed=pump,
        network=document | _network_basis(building, criteria, layout.spacing),
    )


def _network_document(
    layout: FloorPiping,
    criteria: Criteria,
    design_areas: list[dict[str, Any]],
    sizes: list[str] | None,
    make_up_gpm: float,
) -> dict[str, Any]:
    building, nodes = layout.building, dict(layout.nodes)
    if make_up_gpm:
        nodes[layout.far_connection] = {**nodes[layout.far_connection], "fixed_flow_gpm": make_up_gpm, "make_up": True}
    storage = criteria.storage
    design = {"storage": storage.as_document()} if storage else {"density_gpm_sqft": criteria.density_gpm_sqft}
    document = {
        **base_network(building),
        "standard": building.standard,
        "system": building.system,
        **design,
        "hose_allowance_gpm": criteria.hose_allowance_gpm,
        "duration_min": criteria.duration_min,
        "nodes": list(nodes.values()),
        "pipes": layout.pipes(sizes),
    }
    if sizes and not building.residential:
        first_riser = [run.part for run in layout.runs].index("riser")
        document["riser_size_in"] = sizes[first_riser]
    if design_areas and not storage:  # A storage network finds its own areas.
        document["design_areas"] = design_areas
    return document


def _network_basis(building: Building, criteria: Criteria, spacing: Spacing) -> dict[str, Any]:
    """What the generated network needs to be judged by itself, once it is edited."""
    basis: dict[str, Any] = {"criteria_source": building.criteria_source}
    if not building.residential:
        basis |= {
            "hazard": building.hazard,
            "construction": building.construction,
            "ceiling_height_ft": building.ceiling_height_ft,
            "slope_in_12": building.slope_in_12,
            "quick_response": bool(criteria.least_sprinklers) or None,
            "design_area_sqft": criteria.area_sqft and max(criteria.area_sqft, _LEAST_SEARCHED_SQFT),
            "walls": {
                "end_ft": round(spacing.along_floor_ft / 2, 4),
                "side_ft": round(spacing.between_lines_ft / 2, 4),
            },
        }
    return {key: value for key, value in basis.items() if value is not None}


def _design(layout: FloorPiping, criteria: Criteria, result: NetworkResult, make_up_gpm: float) -> DesignCriteria:
    flowing = [node.id for node in result.nodes if node.flowing and node.k_factor]
    return DesignCriteria(
        hazard=layout.building.hazard,
        occupancy=layout.building.occupancy,
        density_gpm_sqft=criteria.density_gpm_sqft or layout.sprinkler.flow_gpm / layout.spacing.coverage_sqft,
        area_sqft=criteria.area_sqft or round(len(flowing) * layout.spacing.coverage_sqft, 1),
        sprinklers=len(flowing),
        sprinklers_per_line=max(areas.per_line(layout, flowing).values()),
        hose_allowance_gpm=criteria.hose_allowance_gpm,
        duration_min=criteria.duration_min,
        make_up_flow_gpm=make_up_gpm,
    )


def _floor(layout: FloorPiping) -> FloorLayout:
    building, spacing = layout.building, layout.spacing
    return FloorLayout(
        shape=building.layout,
        length_ft=building.length_ft,
        width_ft=building.width_ft,
        floor_area_sqft=building.length_ft * building.width_ft,
        lines=spacing.lines,
        sprinklers=spacing.sprinklers,
        sprinkler_spacing_ft=spacing.along_line_ft,
        line_spacing_ft=spacing.between_lines_ft,
        coverage_sqft=spacing.coverage_sqft,
    )


def _size_basis(groups: SizeGroups, choice: ChosenSizes) -> Basis:
    if all(group.given for group in groups.all):
        return Basis(subject="Pipe sizes", text="All are yours.", origin="given")
    return Basis(subject="Pipe sizes", text=say("The lightest found that {aim}.", aim=choice.aim), origin="calculated")
