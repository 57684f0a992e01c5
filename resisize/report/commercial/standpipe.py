"""The sections that explain standpipes: those of their network, with the rules that it came from."""

from dataclasses import replace

from resisize.commercial.standpipe.document import OUTLETS_OF_CLASS
from resisize.commercial.standpipe.result import StandpipeResult
from resisize.core.figures import figure, joined
from resisize.core.pipe import pipe_name
from resisize.core.units import FEET, GPM, PSI, SQUARE_FEET
from resisize.report.blocks import FINDINGS, Block, Facts, Paragraph, Section, Table, known_facts
from resisize.report.commercial.generated import basis_table, network_parts
from resisize.report.display import Display

_PARTS = {"standpipe": "Standpipes", "main": "Main"}
_MOST_FINDINGS_ON_THE_SUMMARY = 5
_DEFAULTS = Paragraph("Sections are those of NFPA 14. A default is a design choice that you can change, not a rule.")


def standpipe_sections(result: StandpipeResult, show: Display) -> list[Section]:
    """A standpipe report: the system joins the summary sheet, and the rest follows the calculation."""
    summary, findings, calculation = network_parts(result, show)
    if result.pump or len(result.findings) > _MOST_FINDINGS_ON_THE_SUMMARY:
        # They would push the signatures off the summary sheet.
        findings = [replace(section, new_page=section.title == FINDINGS) for section in findings]
    return [
        summary,
        Section("The standpipes", [_system(result, show)]),
        *findings,
        *calculation,
        Section("Pipe sizes", _sizes(result, show), new_page=True),
        Section("Pressure at the outlets", _outlets(result, show)),
        Section("Design criteria", [_DEFAULTS, basis_table(result.basis, show)]),
    ]


def _system(result: StandpipeResult, show: Display) -> Facts:
    design = result.design
    partial_extent = "In part" if design.combined else "Not throughout"
    extent = "Throughout" if design.sprinklered else partial_extent
    flows = " + ".join(show.number(flow, GPM) for flow in design.standpipe_flows_gpm if flow)
    added = design.sprinkler_addition_gpm
    pairs = [
        ("Class", f"{design.class_}: {OUTLETS_OF_CLASS[design.class_]}"),
        ("Standpipes", f"{design.standpipes}, with the highest outlet at {show.quantity(design.height_ft, FEET, 2)}"),
        ("Floor area", show.quantity(design.floor_area_sqft, SQUARE_FEET, 0)),
        ("Sprinklered", extent + (", from the standpipes (a combined system)" if design.combined else "")),
        ("Sizes", "; ".join(f"{_PARTS[it.part].lower()} {it.size_in} in." for it in result.sizes).capitalize()),
        ("Hose flow", f"{flows} {show.symbol(GPM)}"),
        ("Added for sprinklers", added and show.quantity(added, GPM, 1)),
        ("Least pressure", f"{show.quantity(design.outlet_pressure_psi, PSI)} at a {design.outlet_size_in} in. outlet"),
    ]
    return known_facts(pairs)


def _sizes(result: StandpipeResult, show: Display) -> list[Block]:
    rows = [
        (
            _PARTS[it.part],
            pipe_name(it.material, it.size_in),
            "Given" if it.given else "Chosen",
            f"{it.least_size_in} in." if it.least_size_in else "None set",
            f"{it.schedule_size_in} in. for {show.quantity(it.flow_gpm, GPM, 1)} "
            f"at {show.quantity(it.distance_ft, FEET, 1)}",
        )
        for it in result.sizes
    ]
    return [Table(("Part", "Pipe", "From", "Least", "By the schedule"), rows)]


def _outlets(result: StandpipeResult, show: Display) -> list[Block]:
    limits = joined([f"{show.quantity(it.most_psi, PSI)} at a {it.size_in} in. outlet" for it in result.regulation])
    text = f"A regulator is needed above {limits}. Any outlet below level 1 has more pressure than is shown there."
    if not result.static_known:
        text += " No supply meets the demand, so these are the least static pressures, and more levels may need one."
    rows = []
    no_regulator = "None" if result.static_known else "Not checked"
    for outlet in result.outlets:
        regulators = joined([f"{size} in." for size in outlet.regulated_sizes_in]) or no_regulator
        elevation = show.number(outlet.elevation_ft, FEET, 2)
        rows.append((figure(outlet.level), elevation, show.number(outlet.static_psi, PSI, 2), regulators))
    static = f"Static {show.symbol(PSI)}" + ("" if result.static_known else ", at least")
    return [
        Paragraph(text),
        Table(("Level", f"Elevation {show.symbol(FEET)}", static, "Regulators"), rows, (0, 1, 2)),
    ]
