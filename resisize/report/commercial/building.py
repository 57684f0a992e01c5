"""The sections that explain a building: those of its network, with how that network came about."""

from resisize.commercial.building.document import HAZARDS, LAYOUTS
from resisize.commercial.building.piping.layout import PARTS
from resisize.commercial.building.result import BuildingResult, PartSize
from resisize.core.figures import counted, figure
from resisize.core.pipe import MATERIALS, pipe_name
from resisize.core.units import FEET, GALLONS, GPM, GPM_PER_SQFT, K_FACTOR, POUNDS, PSI, SQUARE_FEET
from resisize.network.parts import STORAGE_SPRINKLERS, Fittings
from resisize.report.blocks import Block, Facts, Paragraph, Section, Table, known_facts
from resisize.report.commercial.generated import basis_table, network_parts
from resisize.report.display import Display

_DEFAULTS = Paragraph("A default is a design choice that you can change, not a rule of the standard.")
_SHIFTS = {
    "none": "The most demanding",
    "sprinkler_back": "One sprinkler back",
    "sprinkler_on": "One sprinkler on",
    "line_back": "One line back",
    "line_on": "One line on",
}


def building_sections(result: BuildingResult, show: Display) -> list[Section]:
    """A building's report: the building and its sizes join the summary sheet, and the rest follows the calculation."""
    summary, findings, calculation = network_parts(result, show)
    return [
        summary,
        Section("The building", [_building(result, show)]),
        *findings,
        Section("Pipe sizes", [_sizes(result)]),
        *calculation,
        Section("Design criteria", [_DEFAULTS, basis_table(result.basis, show)], new_page=True),
        *_peak(result, show),
        Section("Pipe, fittings and sprinklers", _materials(result, show)),
    ]


def _building(result: BuildingResult, show: Display) -> Facts:
    design, layout, pump = result.design, result.layout, result.pump_needed

    floor = show.dimensions(layout.length_ft, layout.width_ft, 2)
    spacing = show.dimensions(layout.sprinkler_spacing_ft, layout.line_spacing_ft, 2)
    sprinklers = f"{counted(layout.sprinklers, 'sprinkler')} on {counted(layout.lines, 'line')}"
    if storage := result.storage:
        criteria = f"{STORAGE_SPRINKLERS.labels[storage.type]} at {show.quantity(storage.pressure_psi, PSI)}"
    else:
        density = show.quantity(design.density_gpm_sqft, GPM_PER_SQFT)
        criteria = f"{density} over {show.quantity(design.area_sqft, SQUARE_FEET, 0)}"
    pairs = [
        ("Occupancy", design.occupancy),
        ("Hazard", design.hazard and HAZARDS.labels[design.hazard]),
        ("Floor", f"{floor}, {show.quantity(layout.floor_area_sqft, SQUARE_FEET, 0)}"),
        ("Layout", f"{LAYOUTS.labels[layout.shape]} of {sprinklers}, at {spacing}"),
        ("Design", f"{criteria}: {counted(design.sprinklers, 'sprinkler')}, {design.sprinklers_per_line} on a line"),
        ("Make-up flow", design.make_up_flow_gpm and show.quantity(design.make_up_flow_gpm, GPM, 1)),
        ("Pump needed", pump and f"{show.quantity(pump.pressure_psi, PSI)} at {show.quantity(pump.flow_gpm, GPM)}"),
    ]
    return known_facts(pairs)


def _peak(result: BuildingResult, show: Display) -> list[Section]:
    if len(result.peak) < 2:
        return []
    psi, supplied = show.symbol(PSI), result.supply is not None
    columns = 5 if supplied else 4  # Only a supply gives a margin.
    rows = [
        (
            _SHIFTS[area.shift],
            area.name,
            show.number(area.flow_gpm, GPM, 2),
            show.number(area.pressure_psi, PSI, 2),
            show.number(area.margin_psi, PSI, 2),
        )[:columns]
        for area in result.peak
    ]
    headings = ("Position", "Area", f"Flow {show.symbol(GPM)}", f"Needs {psi}", f"Margin {psi}")[:columns]
    measure = "least margin" if supplied else "highest pressure"
    text = (
        f"Of all {len(result.areas):,} positions, this one has the {measure}. "
        "The same area is shown moved one step each way that the walls allow. S4-2 is the second sprinkler of line 4."
    )
    return [Section("Proof of the peak", [Paragraph(text), Table(headings, rows, range(2, len(headings)))])]


def _part(size: PartSize) -> str:
    feeding = f", feeding up to {counted(size.most_sprinklers, 'sprinkler')}" if size.most_sprinklers else ""
    return PARTS[size.part] + feeding


def _sizes(result: BuildingResult) -> Table:
    rows = [(_part(it), pipe_name(it.material, it.size_in), "Given" if it.given else "Chosen") for it in result.sizes]
    return Table(("Part", "Pipe", "From"), rows)


def _materials(result: BuildingResult, show: Display) -> list[Block]:
    materials, fittings = result.materials, Fittings.model_fields
    rows = [
        (f"Pipe, {MATERIALS.labels[it.material]}", f"{it.size_in} in.", show.quantity(it.length_ft, FEET, 1))
        for it in materials.pipe
    ]
    rows += [(fittings[it.name].title or it.name, f"{it.size_in} in.", figure(it.count)) for it in materials.fittings]
    rows += [(name, "", "1") for name in materials.devices]
    for it in materials.sprinklers:
        rows.append((it.model or "Sprinkler", f"K{show.number(it.k_factor, K_FACTOR, 2)}", figure(it.count)))
    volume = show.quantity(materials.volume_gal, GALLONS, 0)
    steel = f"The steel pipe weighs {show.quantity(materials.steel_weight_lb, POUNDS, 0)}. "
    text = (
        f"{steel if materials.steel_weight_lb else ''}The system holds {volume} "
        "above ground. Lengths are center to center, and a fitting is listed by its largest end. Hangers, couplings, "
        "caps, drains, trim and the fire department connection are not listed."
    )
    return [Table(("Item", "Size", "Quantity"), rows, (2,)), Paragraph(text)]
