"""Takes standpipes from their rules to a calculated network."""

from typing import Any, NamedTuple

from resisize.commercial.result import Basis
from resisize.commercial.standpipe import demand, risers
from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.regulation import StaticPressures
from resisize.commercial.standpipe.result import StandpipeDesign, StandpipeResult
from resisize.commercial.standpipe.rules import RULES, judge_standpipes, placed
from resisize.commercial.standpipe.sizes import candidates, part_sizes, parts_of, size_findings
from resisize.commercial.standpipe.tables import EDITION
from resisize.core.checks import Checks
from resisize.core.figures import gpm, psi
from resisize.core.profile import Profile
from resisize.core.result import PRELIMINARY, Finding
from resisize.core.sentences import say
from resisize.network.calculation import calculate, duty_summary, summary_of
from resisize.network.checks import take_hydraulics
from resisize.network.document import Network
from resisize.network.result import NetworkResult

_FIXED_BY_LARGER_PIPE = {"supply_too_weak", "margin_too_small", "pump_below_duty", "velocity_over_limit"}


class _Attempt(NamedTuple):
    sizes: dict[str, str]
    document: dict[str, Any]
    result: NetworkResult
    faults: int


def calculate_standpipe(system: Standpipe, profile: Profile) -> StandpipeResult:
    """Return the result: required flow, pipe sizes, the calculated network and pressure regulation."""
    design = demand.design_of(system)
    parts = parts_of(system, design)
    options = candidates(system, parts)
    sizes, document, result, _ = _lightest_adequate(system, design, options, profile)
    pressures = StaticPressures(system, result)
    checks = Checks(RULES)
    take_hydraulics(checks, result, placed)
    demand.judge_outlet_pressure(checks["outlet_pressure"], system, design)
    checks["least_sizes"].judged(size_findings(parts))
    pressures.judge(checks)
    judge_standpipes(checks, system)
    preliminary = system.hose_valve_loss_psi is None or pressures.lacks_a_rating
    verdict = checks.verdict(system, "calculated", preliminary)
    summary = (PRELIMINARY if preliminary else "") + _summary(result, verdict["findings"])
    own = {"kind": system.kind, "summary": summary, "design_id": system.design_id(), "edition": EDITION}
    return StandpipeResult(
        # The drain and the test of a network are those of NFPA 13, and our text gives none for a standpipe.
        **{**vars(result), **verdict, **own, "acceptance": None},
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


def _lightest_adequate(
    system: Standpipe, design: StandpipeDesign, options: list[dict[str, str]], profile: Profile
) -> _Attempt:
    """Return the first sizes that serve; failing that, the lightest with the fewest faults."""
    attempts = []
    for sizes in options:
        document = risers.network_of(system, design, sizes)
        result = calculate(Network.parse(document), profile)
        faults = sum(
            finding.code in _FIXED_BY_LARGER_PIPE and finding.severity == "error" for finding in result.findings
        )
        attempts.append(_Attempt(sizes, document, result, faults))
        if not faults:
            break
    return min(attempts, key=lambda attempt: attempt.faults)


def _summary(result: NetworkResult, findings: list[Finding]) -> str:
    governing = next(area for area in result.areas if area.name == result.governing_area)
    summary = summary_of(governing, findings)
    for other in (area for area in result.areas if area is not governing):
        summary += say(
            " Calculated apart, the {name} need {flow} at {pressure}.",
            name=other.name.lower(),
            flow=gpm(other.flow_gpm, 1),
            pressure=psi(other.pressure_psi),
        )
    return summary + duty_summary(result.pump, result.supply)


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
