"""The normal-pressure method: where water runs on past an outlet, only total less velocity pressure drives it."""

from collections.abc import Callable

import numpy as np

from resisize.hydraulics.friction import Bools, Floats, velocity_pressure_psi
from resisize.hydraulics.newton import TOLERANCE_PSI, Newton, NotConverged

_MAX_ROUNDS, _FREE_ROUNDS, _UNDAMPED_ROUNDS = 200, 4, 10
_RUNNING_GPM = 1e-3


class NormalPressure:
    """Takes the velocity pressure of the feeding pipe off each outlet and side branch that water runs past."""

    def __init__(self, newton: Newton) -> None:
        self._newton = newton
        self.side_psi: Floats = np.zeros(len(newton.flow))
        """What each link loses by leaving from the side of a run."""

    def settle(self, solve: Callable[[], None]) -> None:
        """Repeat `solve` until the velocity pressures that it is given are those that its flows make."""
        newton, batch = self._newton, self._newton.batch
        places = batch.outlet, batch.start, batch.end
        applied = [np.zeros(len(ends), np.bool_) for ends in places]
        taken = [np.zeros(len(flags)) for flags in applied]
        for count in range(_MAX_ROUNDS):
            newton.velocity_psi = taken[0]
            newton.valves.add_thresholds(taken[1], taken[2])
            solve()
            velocity_psi, *applies = self._deductions()
            # Where the flow splits in a grid, an outlet can be an end one only while it is not treated as one.
            # It then keeps the deduction, which is the safe side.
            sticks = count >= _FREE_ROUNDS
            applied = [now | (before & sticks) for now, before in zip(applies, applied, strict=True)]
            due = [velocity_psi[ends] * flags for ends, flags in zip(places, applied, strict=True)]
            if np.abs(np.concatenate(due) - np.concatenate(taken)).max() <= 10 * TOLERANCE_PSI:
                self.side_psi = taken[1] * (newton.flow > 0) + taken[2] * (newton.flow < 0)
                return
            taken = [(old + new) / 2 for old, new in zip(taken, due, strict=True)] if count > _UNDAMPED_ROUNDS else due
        raise NotConverged

    def _deductions(self) -> tuple[Floats, Bools, Bools, Bools]:
        """Velocity pressure at each junction; and the outlets, link starts and link ends that lose it."""
        newton, batch, pipework = self._newton, self._newton.batch, self._newton.pipework
        forward, running = newton.flow > 0, np.abs(newton.flow) > _RUNNING_GPM
        leaves, enters = np.where(forward, batch.start, batch.end), np.where(forward, batch.end, batch.start)
        bore = pipework.bore_in[batch.pipe]
        velocity_psi, widest_run = np.zeros(len(newton.head)), np.zeros(len(newton.head))
        np.maximum.at(velocity_psi, enters, velocity_pressure_psi(newton.flow, bore))
        straight = running & ~pipework.turns[batch.pipe]
        np.maximum.at(widest_run, leaves[straight], bore[straight])
        side = running & (widest_run[leaves] > 0) & (~straight | (bore < widest_run[leaves]))
        passed = np.bincount(leaves[running], minlength=len(newton.head))[batch.outlet] > 0
        return velocity_psi, passed & (newton.k_factor + newton.fixed_gpm > 0), side & forward, side & ~forward
