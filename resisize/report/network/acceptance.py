"""The figures for a system's acceptance: the main drain and the hydrostatic test."""

from resisize.core.figures import figure
from resisize.core.units import PSI
from resisize.network.result import Acceptance
from resisize.report.display import Display


def acceptance_facts(acceptance: Acceptance | None, show: Display) -> list[tuple[str, str]]:
    """Labels and values for the main drain and the hydrostatic test, if the result has them."""
    if not acceptance:
        return []
    return [("Main drain", _main_drain(acceptance)), ("Hydrostatic test", _hydrostatic_test(acceptance, show))]


def _main_drain(acceptance: Acceptance) -> str:
    if not acceptance.main_drain_size_in:
        return "Not sized: the riser's size was not given"
    leeway = "or larger" if acceptance.main_drain_may_be_larger else "only"
    return f"{acceptance.main_drain_size_in} in. {leeway}, on a {acceptance.riser_size_in} in. riser"


def _hydrostatic_test(acceptance: Acceptance, show: Display) -> str:
    held = f"for {figure(acceptance.test_duration_min)} minutes"
    if acceptance.test_pressure_psi is None:
        return (
            f"At least {show.quantity(acceptance.least_test_pressure_psi, PSI)} {held}; the final supply may raise it"
        )
    working = show.quantity(acceptance.working_pressure_psi, PSI, 1)
    return f"{show.quantity(acceptance.test_pressure_psi, PSI, 1)} {held}; working pressure {working}"
