"""Sizes exposure protection. Without piping it does not import the solver."""

from collections.abc import Iterator

from resisize.commercial.exposure import discharge, extent, piping
from resisize.commercial.exposure.document import Exposure
from resisize.commercial.exposure.result import ExposureResult
from resisize.commercial.exposure.tables import SECTION, rule, severity_of
from resisize.core.errors import InputError
from resisize.core.figures import counted, figure
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import (
    Finding,
    count_unchecked,
    error,
    gravest_first,
    has_error,
    note,
    unchecked_sentence,
    warning,
)
from resisize.network.document import Network
from resisize.network.method import size_network
from resisize.network.result import NetworkResult
from resisize.network.tables import EDITION


def size_exposure(exposure: Exposure, profile: Profile = NO_AMENDMENTS) -> ExposureResult:
    """Return the discharge of each level (NFPA 13 23.7) and, with piping, the demand at the source."""
    severity = exposure.severity or severity_of(exposure.guide_number or 0)
    flowing = extent.extent_of(exposure)
    levels = discharge.levels_of(exposure, severity, flowing.sprinklers)
    findings = [*discharge.level_findings(exposure, severity, levels), *_spacing(exposure), *_unchecked(exposure)]
    network, hydraulics = None, None
    if exposure.piping:
        network = piping.network_of(exposure, exposure.piping, levels, flowing)
        hydraulics = _calculated(network, profile)
        findings += piping.findings_of(exposure, exposure.piping, hydraulics)
    findings = gravest_first(findings)
    least_gpm = sum(level.total_flow_gpm for level in levels)
    least = f"{counted(flowing.sprinklers * len(levels), 'sprinkler')} must give at least {figure(least_gpm, 1)} gpm"
    status = hydraulics.status if hydraulics else "calculated"
    return ExposureResult(
        status="fail" if has_error(findings) else status,
        summary=_summary(least, hydraulics, findings) + unchecked_sentence(count_unchecked(findings)),
        method="hydraulic" if hydraulics else "tabular",
        design_id=exposure.design_id(),
        edition=EDITION,
        profile=hydraulics.profile if hydraulics else None,
        findings=findings,
        sprinkler_type=exposure.sprinkler_type,
        severity=severity,
        guide_number=exposure.guide_number,
        system=exposure.system,
        directional=exposure.directional,
        length_ft=exposure.length_ft,
        spacing_ft=exposure.spacing_ft,
        design_length_ft=flowing.length_ft,
        sprinklers_per_level=flowing.per_system * exposure.deluge_systems,
        flowing_per_level=flowing.sprinklers,
        levels=levels,
        least_flow_gpm=least_gpm,
        duration_min=rule("duration_min"),
        least_volume_gal=least_gpm * rule("duration_min"),
        basis=[
            *discharge.discharge_basis(exposure, severity),
            extent.extent_basis(exposure, flowing),
            *([piping.piping_basis(exposure.piping)] if exposure.piping else []),
        ],
        hydraulics=hydraulics,
        network=network,
    )


def _calculated(network: dict[str, object], profile: Profile) -> NetworkResult:
    try:
        return size_network(Network.parse(network), profile)
    except InputError:
        message = "No sound network comes of these figures. Use larger pipe, or check the spacing and the level height."
        raise InputError.at("/piping", message) from None


def _summary(least: str, hydraulics: NetworkResult | None, findings: list[Finding]) -> str:
    faults = counted(sum(finding.severity == "error" for finding in findings), "fault")
    if not hydraulics:
        advice = f" The design has {faults} to mend." if has_error(findings) else ""
        return f"{least} for {figure(rule('duration_min'))} minutes, before any loss in the pipe.{advice}"
    from resisize.network.calculation import duty_summary, summary_of

    return summary_of(hydraulics.areas[0], findings) + duty_summary(hydraulics.pump, hydraulics.supply)


def _spacing(exposure: Exposure) -> Iterator[Finding]:
    listed_ft, windows = exposure.listed_spacing_ft, exposure.sprinkler_type == "window"
    most_ft = listed_ft or (rule("window_spacing_ft") if windows else None)
    if not most_ft:
        message = f"The spacing of {exposure.sprinkler_type} sprinklers is not checked. Give listed_spacing_ft."
        yield warning("spacing_not_checked", SECTION, "/listed_spacing_ft", message)
    elif exposure.spacing_ft > most_ft + 1e-6:
        advice = (
            "Close them up." if listed_ft else "Close them up, or give the listed_spacing_ft of one listed for more."
        )
        message = (
            f"The sprinklers are {figure(exposure.spacing_ft)} ft apart, and the most is {figure(most_ft)} ft. {advice}"
        )
        yield error("spacing_too_wide", SECTION, "/spacing_ft", message)


def _unchecked(exposure: Exposure) -> Iterator[Finding]:
    if not exposure.supply:
        message = (
            "The water supply is not checked. Give the piping and the supply, or put each level's k_factor, and its "
            "flow as min_flow_gpm, on the sprinklers of a network."
        )
        yield warning("supply_not_checked", SECTION, "/supply", message)
    message = (
        "The severity is taken as given. Where each sprinkler stands against the wall, window or cornice, and how the "
        "system is set off, drained and kept from freezing, are not checked."
    )
    yield note("placement_not_checked", SECTION, "/sprinkler_type", message)
