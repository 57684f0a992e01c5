"""Sizes exposure protection. Without piping it does not import the solver."""

from resisize.commercial.exposure import discharge, extent, piping
from resisize.commercial.exposure.document import Exposure
from resisize.commercial.exposure.result import ExposureResult
from resisize.commercial.exposure.rules import RULES, judge_exposure
from resisize.commercial.exposure.tables import rule, severity_of
from resisize.core.checks import Checks
from resisize.core.errors import InputError
from resisize.core.figures import counted, figure, gpm
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import (
    Finding,
    has_error,
)
from resisize.core.sentences import say
from resisize.network.carried import carrying_its_verdict
from resisize.network.document import Network
from resisize.network.method import size_network
from resisize.network.result import NetworkResult
from resisize.network.tables import EDITION


def size_exposure(exposure: Exposure, profile: Profile = NO_AMENDMENTS) -> ExposureResult:
    """Return the discharge of each level (NFPA 13 23.7) and, with piping, the demand at the source."""
    severity = exposure.severity or severity_of(exposure.guide_number or 0)
    flowing = extent.extent_of(exposure)
    levels = discharge.levels_of(exposure, severity, flowing.sprinklers)
    checks = Checks(RULES)
    checks["discharge"].judged(discharge.level_findings(exposure, severity, levels))
    judge_exposure(checks, exposure, severity)
    network, hydraulics = None, None
    if exposure.piping:
        network = piping.network_of(exposure, exposure.piping, levels, flowing)
        hydraulics = _calculated(network, profile)
        piping.judge_piping(checks, exposure, exposure.piping, hydraulics)
    verdict = checks.verdict(exposure, "calculated")
    least_gpm = sum(level.total_flow_gpm for level in levels)
    least = say(
        "{sprinklers} must give at least {least}",
        sprinklers=counted(flowing.sprinklers * len(levels), "sprinkler"),
        least=gpm(least_gpm, 1),
    )
    result = ExposureResult(
        **verdict,
        summary=_summary(least, hydraulics, verdict["findings"]),
        method="hydraulic" if hydraulics else "tabular",
        design_id=exposure.design_id(),
        edition=EDITION,
        profile=hydraulics.profile if hydraulics else None,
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
    return carrying_its_verdict(result)


def _calculated(network: dict[str, object], profile: Profile) -> NetworkResult:
    try:
        return size_network(Network.parse(network), profile)
    except InputError:
        message = "These figures give no workable network. Use larger pipe, or check the spacing and the level height."
        raise InputError.at("/piping", message) from None


def _summary(least: str, hydraulics: NetworkResult | None, findings: list[Finding]) -> str:
    faults = counted(sum(finding.severity == "error" for finding in findings), "fault")
    if not hydraulics:
        advice = f" The design has {faults} to fix." if has_error(findings) else ""
        return say(
            "{least} for {duration} minutes, before any loss in the pipe.{advice}",
            least=least,
            duration=figure(rule("duration_min")),
            advice=advice,
        )
    from resisize.network.calculation import duty_summary, summary_of

    return summary_of(hydraulics.areas[0], findings) + duty_summary(hydraulics.pump, hydraulics.supply)
