"""The size of the main drain and the pressure of the hydrostatic test."""

import numpy as np

from resisize.core.pipe import NOMINAL_INCHES, SIZE_OF_INCHES
from resisize.network import tables
from resisize.network.result import Acceptance, PumpDuty
from resisize.network.solved import EPSILON_PSI, SolvedNetwork


def acceptance_of(solved: SolvedNetwork, duty: PumpDuty | None) -> Acceptance | None:
    """Return the test pressure and main drain size; None under NFPA 13D and 13R."""
    network = solved.model.network
    if network.standard != "nfpa13":
        return None
    working_psi = _working_psi(solved, duty)
    least_psi, above_psi = tables.hydrostatic_rule("least_psi"), tables.hydrostatic_rule("above_working_psi")
    riser = network.riser_size_in
    drain_in, or_larger = tables.main_drain_in(NOMINAL_INCHES[riser]) if riser else (0, None)
    return Acceptance(
        working_pressure_psi=working_psi,
        test_pressure_psi=None if working_psi is None else max(least_psi, working_psi + above_psi),
        least_test_pressure_psi=least_psi,
        test_duration_min=tables.hydrostatic_rule("minutes"),
        riser_size_in=riser,
        main_drain_size_in=SIZE_OF_INCHES.get(drain_in),
        main_drain_may_be_larger=or_larger,
    )


def _working_psi(solved: SolvedNetwork, duty: PumpDuty | None) -> float | None:
    """None while a pump is still to be chosen, since its churn will decide."""
    water = solved.model.water
    if not water or solved.static_psi is None or solved.run.deficit_psi.max() > EPSILON_PSI:
        return None
    if duty and duty.pressure_psi and not water.pump:
        return None
    return float(np.max(solved.static_psi[solved.model.pipework.wet]))
