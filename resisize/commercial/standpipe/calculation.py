"""Takes standpipes from their rules to a calculated network."""

from typing import Any, NamedTuple

from resisize.commercial.generated import result_fields
from resisize.commercial.result import Basis
from resisize.commercial.standpipe import demand, risers
from resisize.commercial.standpipe import findings as review
from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.regulation import Pressures
from resisize.commercial.standpipe.result import StandpipeDesign, StandpipeResult
from resisize.commercial.standpipe.sizes import candidates, part_sizes, parts_of, size_findings
from resisize.commercial.standpipe.tables import EDITION
from resisize.core.figures import gpm, psi
from resisize.core.profile import Profile
from resisize.core.result import Finding, count_unchecked, gravest_first, unchecked_sentence
from resisize.network.calculation import calculate, duty_summary, summary_of
from resisize.network.document import Network
from resisize.network.result import NetworkResult

_MENDED_BY_SIZE = {"supply_too_weak", "margin_too_small", "pump_below_duty", "velocity_over_limit"}
# The verdict hangs on each of these, and our text has no figure to stand in for the maker's.
_MAKERS_FIGURE_MISSING = {"hose_valve_not_checked", "pressure_rating_not_checked", "regulator_rating_not_checked"}


class _Trial(NamedTuple):
    sizes: dict[str, str]
    document: dict[str, Any]
    result: NetworkResult
    faults: int


def calculate_standpipe(system: Standpipe, profile: Profile) -> StandpipeResult:
    design = demand.design_of(system)
    parts = parts_of(system, design)
    options = candidates(system, parts)
    sizes, document, result, _ = _first_to_serve(system, design, options, profile)
    pressures = Pressures(system, result)
    findings = gravest_first(
        [
            *review.network_findings(result.findings),
            *demand.pressure_findings(system, design),
            *size_findings(parts),
            *pressures.findings(),
            *review.standpipe_findings(system),
        ]
    )
    preliminary = any(it.code in _MAKERS_FIGURE_MISSING for it in findings)
    own = result_fields(result, system, findings, _summary(result, findings), preliminary)
    return StandpipeResult(
        # The drain and the test of a network are those of NFPA 13, and our text gives none for a standpipe.
        **own | {"edition": EDITION, "acceptance": None},
        design=design,
        basis=[
            *demand.demand_basis(system, design),
            *risers.layout_basis(system),
            _size_basis(system, enlarged=sizes != options[0]),
        ],
        sizes=part_sizes(system, parts, sizes),
        static_known=pressures.known,
        outlets=pressures.outlets,
        regulation=pressures.regulation,
        network=document,
    )


def _first_to_serve(
    system: Standpipe, design: StandpipeDesign, options: list[dict[str, str]], profile: Profile
) -> _Trial:
    """Where no size mends a fault, larger pipe is no use, and the lightest with the fewest faults stands."""
    trials = []
    for sizes in options:
        document = risers.network_of(system, design, sizes)
        result = calculate(Network.parse(document), profile)
        faults = sum(it.code in _MENDED_BY_SIZE and it.severity == "error" for it in result.findings)
        trials.append(_Trial(sizes, document, result, faults))
        if not faults:
            break
    return min(trials, key=lambda trial: trial.faults)


def _summary(result: NetworkResult, findings: list[Finding]) -> str:
    summary = summary_of(next(it for it in result.areas if it.name == result.governing_area), findings)
    for other in (it for it in result.areas if it.name != result.governing_area):
        summary += (
            f" Calculated apart, the {other.name.lower()} need {gpm(other.flow_gpm)} at {psi(other.pressure_psi)}."
        )
    return summary + duty_summary(result.pump, result.supply) + unchecked_sentence(count_unchecked(findings))


def _size_basis(system: Standpipe, enlarged: bool) -> Basis:
    if system.sizes.standpipe_in and system.sizes.main_in:
        return Basis(subject="Pipe sizes", text="Both are yours.", origin="given")
    if system.sizing == "schedule":
        return Basis(subject="Pipe sizes", text="By Table 5.7 and the least sizes of 5.6.", origin="standard")
    if enlarged:
        text = "The usual sizes were too small for the supply or a local rule. These are the lightest that serve."
        return Basis(subject="Pipe sizes", text=text, origin="calculated")
    text = (
        "Those of Table 5.7."
        if system.class_ == "II"
        else "The usual 4 in. for two outlets and 6 in. for more, and never under the least sizes of 5.6."
    )
    return Basis(subject="Pipe sizes", text=text, origin="default")
