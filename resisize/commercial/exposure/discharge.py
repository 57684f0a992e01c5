"""What each sprinkler must discharge, level by level."""

from collections.abc import Iterator
from math import ceil, sqrt

from resisize.commercial.exposure.document import BANDS, Exposure
from resisize.commercial.exposure.result import ExposureLevel
from resisize.commercial.exposure.tables import TABLE, DischargeRow, band_of, cornice_row, rule, wall_row
from resisize.commercial.result import Basis
from resisize.core.figures import feet, figure, psi, sides, square_feet
from resisize.core.result import Finding, error
from resisize.core.sentences import say
from resisize.network.tables import LEAST_SPRINKLER_PSI, RATED_PSI


def _row(exposure: Exposure, severity: str, level: int) -> DischargeRow:
    return cornice_row(severity) if exposure.sprinkler_type == "cornice" else wall_row(severity, level)


def _band(level: int) -> str:
    return BANDS[band_of(level) - 1]


def _area_sqft(exposure: Exposure) -> float | None:
    if exposure.sprinkler_type == "wall":
        return exposure.spacing_ft * (exposure.level_height_ft or 0)
    return rule("window_sqft") if exposure.sprinkler_type == "window" else None


def levels_of(exposure: Exposure, severity: str, flowing: int) -> list[ExposureLevel]:
    """Return the discharge of each level by Table 23.7.1, from the top down."""
    return [_level(exposure, severity, level, flowing) for level in range(1, exposure.level_count + 1)]


def _level(exposure: Exposure, severity: str, level: int, flowing: int) -> ExposureLevel:
    row, area_sqft = _row(exposure, severity, level), _area_sqft(exposure)
    k_factor = getattr(exposure.k_factors, _band(level)) or row.k_factor
    share = 1 if exposure.directional else rule("non_directional_share")
    by_rate_gpm = row.rate * (area_sqft or exposure.spacing_ft) / share
    flow_gpm = max(by_rate_gpm, k_factor * sqrt(LEAST_SPRINKLER_PSI))
    return ExposureLevel(
        level=level,
        least_k_factor=row.k_factor,
        k_factor=k_factor,
        rate_gpm_sqft=row.rate if area_sqft else None,
        rate_gpm_ft=None if area_sqft else row.rate,
        area_sqft=area_sqft,
        flow_gpm=flow_gpm,
        pressure_psi=max((by_rate_gpm / k_factor) ** 2, LEAST_SPRINKLER_PSI),
        governed_by="rate" if flow_gpm == by_rate_gpm else "least_pressure",
        total_flow_gpm=flow_gpm * flowing,
    )


def level_findings(exposure: Exposure, severity: str, levels: list[ExposureLevel]) -> Iterator[Finding]:
    """Yield an error where a K-factor is under that of Table 23.7.1, or needs too much pressure."""
    for band, level in {_band(level.level): level for level in levels}.items():
        pointer = f"/k_factors/{band}"
        which = "The cornice sprinklers" if exposure.sprinkler_type == "cornice" else f"The {band} sprinklers"
        if not _row(exposure, severity, level.level).allows(level.k_factor):
            message = (
                f"{which} are K{figure(level.k_factor, 2)}, and the least for a {severity} exposure is "
                f"K{figure(level.least_k_factor)}. Use a larger orifice."
            )
            yield error("k_factor_too_small", TABLE, pointer, message)
        if level.pressure_psi > RATED_PSI:
            enough = ceil(level.flow_gpm / sqrt(RATED_PSI) * 10) / 10
            message = say(
                "{which} need {pressure}, over the rating of {rating}. Use K{enough} or more, or close them up.",
                which=which,
                pressure=psi(level.pressure_psi, 2),
                rating=psi(RATED_PSI),
                enough=figure(enough),
            )
            yield error("over_pressure", "NFPA 13 23.4.4.11", pointer, message)


def discharge_basis(exposure: Exposure, severity: str) -> Iterator[Basis]:
    """Yield how the severity and the flow of a sprinkler were found."""
    if exposure.guide_number:
        text = f"A guide number of {figure(exposure.guide_number)} is a {severity} exposure in Table 23.7.1."
        yield Basis(subject="Severity", text=text, origin="standard")
    else:
        yield Basis(subject="Severity", text=f"{severity.capitalize()}.", origin="given")
    over = {
        "wall": say("over {size} of wall", size=sides(exposure.spacing_ft, exposure.level_height_ft or 0)),
        "window": say("over {window} of window, whatever the window's size", window=square_feet(rule("window_sqft"))),
        "cornice": say("along {spacing} of cornice", spacing=feet(exposure.spacing_ft)),
    }[exposure.sprinkler_type]
    text = say(
        "The rate of Table 23.7.1 {over}, and never less than at {least}.", over=over, least=psi(LEAST_SPRINKLER_PSI)
    )
    yield Basis(subject="Flow of a sprinkler", text=text, origin="standard")
    if exposure.directional:
        yield Basis(subject="Direction", text="Directional sprinklers: all of the flow counts.", origin="given")
    else:
        text = "Only half the flow of a non-directional sprinkler counts, so each must give twice as much."
        yield Basis(subject="Direction", text=text, origin="standard")
