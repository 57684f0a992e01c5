"""Takes a building from its criteria to a calculated network."""

from typing import Any

from resisize.commercial.building import areas
from resisize.commercial.building import findings as review
from resisize.commercial.building.criteria import Criteria, criteria_of
from resisize.commercial.building.document import Building
from resisize.commercial.building.piping.groups import SizeGroups
from resisize.commercial.building.piping.layout import FloorPiping, layout_basis
from resisize.commercial.building.piping.materials import materials_of, part_sizes
from resisize.commercial.building.piping.sizes import ChosenSizes, choose_sizes
from resisize.commercial.building.piping.trial import SizeTrial
from resisize.commercial.building.pump import pump_finding, pump_needed, pump_words
from resisize.commercial.building.result import BuildingResult, DesignCriteria, FloorLayout
from resisize.commercial.building.spacing import space, spacing_basis, spacing_findings
from resisize.commercial.building.sprinkler import choose_sprinkler, sprinkler_basis
from resisize.commercial.building.storage import layout_findings
from resisize.commercial.generated import base_network, result_fields
from resisize.commercial.result import Basis
from resisize.core.errors import InputError
from resisize.core.profile import Profile
from resisize.core.result import count_unchecked, gravest_first, unchecked_sentence
from resisize.hydraulics.newton import NotConverged
from resisize.network.calculation import calculate, duty_summary, summary_of
from resisize.network.document import Network
from resisize.network.model import Model
from resisize.network.result import NetworkResult

_UNSOUND = "No sound network comes of these figures. Check the density, design area, sprinkler and sizes."


def calculate_building(building: Building, profile: Profile) -> BuildingResult:
    criteria = criteria_of(building)
    spacing = space(building, criteria)
    shape = areas.shape_of(criteria, spacing)
    areas.refuse_too_large(spacing, shape)
    layout = FloorPiping(building, spacing, choose_sprinkler(building, criteria, spacing))
    try:
        found = areas.design_areas(Network.parse(_document(layout, criteria, [], None, 0)), shape) if shape else []
        flowing = [area["nodes"] for area in found] or [list(layout.places)]
        groups = SizeGroups(layout, max(max(areas.per_line(layout, it).values()) for it in flowing))
        least_gpm = criteria.density_gpm_sqft * (criteria.area_sqft or 0) * areas.floor_is_small(criteria, spacing)
        model = Model(Network.parse(_document(layout, criteria, found, None, least_gpm)), profile)
        choice = choose_sizes(SizeTrial(layout, model, groups.of_run, least_gpm), groups, building.spare_psi)
        size_of_run = [choice.sizes[group] for group in groups.of_run]
        document = _document(layout, criteria, found, size_of_run, choice.make_up_gpm)
        result = calculate(Network.parse(document), profile)
    except (NotConverged, InputError):
        raise InputError.at("", _UNSOUND) from None
    pump, sizes = pump_needed(result, model, building.spare_psi), part_sizes(groups, choice.sizes)
    findings = gravest_first(
        [
            *criteria.findings,
            *spacing_findings(building, criteria, spacing),
            *(layout_findings(criteria.storage, sizes) if criteria.storage else ()),
            *([pump_finding(pump, any(group.given for group in groups.all))] if pump else []),
            *review.network_findings(result.findings, layout),
            *review.building_findings(building),
        ]
    )
    summary = summary_of(next(it for it in result.areas if it.name == result.governing_area), findings)
    summary += f" It would take {pump_words(pump)}." if pump else duty_summary(result.pump, result.supply)
    summary += unchecked_sentence(count_unchecked(findings))
    own = result_fields(result, building, findings, summary, review.is_preliminary(building))
    return BuildingResult(
        **own | {"design_area_sqft": criteria.area_sqft},
        design=_design(layout, criteria, result, choice.make_up_gpm),
        basis=[
            *criteria.basis,
            *spacing_basis(building, criteria, spacing),
            *sprinkler_basis(building, criteria, spacing, layout.head),
            *areas.area_basis(criteria, spacing, len(found), choice.make_up_gpm),
            *layout_basis(building),
            _size_basis(groups, choice),
        ],
        layout=_floor(layout),
        sizes=sizes,
        peak=list(areas.peak_of(layout, found, result)),
        materials=materials_of(layout, size_of_run),
        pump_needed=pump,
        network=document,
    )


def _document(
    layout: FloorPiping, criteria: Criteria, found: list[dict[str, Any]], sizes: list[str] | None, make_up_gpm: float
) -> dict[str, Any]:
    building, nodes = layout.building, dict(layout.nodes)
    if make_up_gpm:
        nodes[layout.far_connection] = {**nodes[layout.far_connection], "fixed_flow_gpm": make_up_gpm, "make_up": True}
    storage = criteria.storage
    # A storage network finds its own areas.
    decides = {"storage": storage.as_document()} if storage else {"density_gpm_sqft": criteria.density_gpm_sqft}
    riser_in = (
        next(size for run, size in zip(layout.runs, sizes, strict=True) if run.part == "riser") if sizes else None
    )
    return {
        **base_network(building),
        "standard": building.standard,
        "system": building.system,
        **decides,
        "hose_allowance_gpm": criteria.hose_allowance_gpm,
        "duration_min": criteria.duration_min,
        "nodes": list(nodes.values()),
        "pipes": layout.pipes(sizes),
        **({"riser_size_in": riser_in} if riser_in and not building.residential else {}),
        **({"design_areas": found} if found and not storage else {}),
    }


def _design(layout: FloorPiping, criteria: Criteria, result: NetworkResult, make_up_gpm: float) -> DesignCriteria:
    flowing = [node.id for node in result.nodes if node.flowing and node.k_factor]
    return DesignCriteria(
        hazard=layout.building.hazard,
        occupancy=layout.building.occupancy,
        density_gpm_sqft=criteria.density_gpm_sqft or layout.head.flow_gpm / layout.spacing.coverage_sqft,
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
    return Basis(subject="Pipe sizes", text=f"The lightest found that {choice.aim}.", origin="calculated")
