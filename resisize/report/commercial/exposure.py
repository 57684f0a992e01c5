"""The sections that explain exposure protection, and the calculation of its piping if there is one."""

from resisize.commercial.exposure.document import SEVERITIES, SPRINKLER_TYPES
from resisize.commercial.exposure.result import ExposureLevel, ExposureResult
from resisize.core.figures import counted, figure
from resisize.core.units import FEET, GALLONS, GPM, GPM_PER_SQFT, K_FACTOR, PSI, SQUARE_FEET
from resisize.report.blocks import Block, Facts, Paragraph, Section, findings_section
from resisize.report.commercial.generated import basis_table
from resisize.report.display import Display
from resisize.report.formatting import compact_table
from resisize.report.network.sections import network_sections

_GOVERNED_BY = {"rate": "The rate", "least_pressure": "Least pressure"}


def exposure_sections(result: ExposureResult, show: Display) -> list[Section]:
    # The findings of the network are among the exposure's own.
    """The report of exposure protection, set around the calculation of its piping if there is one."""
    hydraulics = result.hydraulics and result.hydraulics.model_copy(update={"findings": []})
    calculation = network_sections(hydraulics, show) if hydraulics else []
    return [
        *calculation[:1],
        Section("The exposure", [Facts(_exposure(result, show))]),
        *findings_section(result, show),
        Section("Each sprinkler, by level", _levels(result, show)),
        *calculation[1:],
        Section("Design criteria", [basis_table(result.basis, show)]),
    ]


def _exposure(result: ExposureResult, show: Display) -> list[tuple[str, str]]:
    guide = f", guide number {figure(result.guide_number)}" if result.guide_number else ""
    aimed = "directional" if result.directional else "non-directional"
    length, spacing = show.quantity(result.length_ft, FEET, 2), show.quantity(result.spacing_ft, FEET, 2)
    volume = f"{show.quantity(result.least_volume_gal, GALLONS, 0)} for {figure(result.duration_min)} minutes"
    return [
        ("Severity", SEVERITIES.labels[result.severity] + guide),
        ("Protection", f"{SPRINKLER_TYPES.labels[result.sprinkler_type]}, {aimed}, on a {result.system} system"),
        ("Face", f"{length}: {counted(len(result.levels), 'level')} of {result.sprinklers_per_level}, {spacing} apart"),
        ("Flowing", f"{show.quantity(result.design_length_ft, FEET, 2)}: {result.flowing_per_level} on each level"),
        ("Least flow, before piping", show.quantity(result.least_flow_gpm, GPM, 1)),
        *([] if result.hydraulics else [("Least water, before piping", volume)]),
    ]


def _rate(level: ExposureLevel, show: Display) -> str:
    if level.rate_gpm_ft is None:
        area = show.quantity(level.area_sqft, SQUARE_FEET, 1)
        return f"{show.quantity(level.rate_gpm_sqft, GPM_PER_SQFT)} over {area}"
    foot = show.quantity(1, FEET) if show.system == "si" else FEET.symbol
    return f"{show.quantity(level.rate_gpm_ft, GPM)} per {foot}"


def _levels(result: ExposureResult, show: Display) -> list[Block]:
    rows = [
        (
            figure(it.level),
            show.number(it.least_k_factor, K_FACTOR, 2),
            show.number(it.k_factor, K_FACTOR, 2),
            _rate(it, show),
            show.number(it.flow_gpm, GPM, 2),
            show.number(it.pressure_psi, PSI, 2),
            _GOVERNED_BY[it.governed_by],
        )
        for it in result.levels
    ]
    headings = ("Level", "Least K", "K", "Rate", f"Flow {show.symbol(GPM)}", f"Needs {show.symbol(PSI)}", "Set by")
    text = "Level 1 is the top. These are the least for each sprinkler: those nearer the supply will flow more."
    return [Paragraph(text), compact_table(headings, rows, text_columns=(3, 6))]
