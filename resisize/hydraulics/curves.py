"""Pressure against flow: of a device, a pump and a water supply."""

from dataclasses import dataclass

import numpy as np

from resisize.hydraulics.friction import FLOW_EXPONENT, Floats


@dataclass(frozen=True)
class Curve:
    """A maker's points, joined by straight lines, and level below the first.

    Past the last point it goes on only so that the solver can iterate. Callers must check `last_gpm`.
    """

    flow_gpm: Floats
    psi: Floats

    @property
    def last_gpm(self) -> float:
        return float(self.flow_gpm[-1])

    def _interpolate(self, flow_gpm: Floats) -> Floats:
        return np.interp(flow_gpm, self.flow_gpm, self.psi)

    def loss_psi(self, flow_gpm: Floats) -> Floats:
        """Return a device's loss at each flow."""
        return np.asarray(self._interpolate(flow_gpm) * np.maximum(flow_gpm / self.last_gpm, 1) ** 2)

    def loss_slope(self, flow_gpm: Floats) -> Floats:
        """Return how fast a device's loss grows at each flow, in psi per gpm."""
        slopes = np.concatenate(([0], np.diff(self.psi) / np.diff(self.flow_gpm), [0]))
        within = slopes[np.searchsorted(self.flow_gpm, flow_gpm, side="right")]
        return np.where(flow_gpm < self.last_gpm, within, 2 * self.psi[-1] * flow_gpm / self.last_gpm**2)

    def boost_psi(self, flow_gpm: Floats) -> Floats:
        """Return a pump's net pressure at each flow."""
        overrun = np.maximum(flow_gpm / self.last_gpm - 1, 0)
        return self._interpolate(flow_gpm) - float(self.psi[0]) * overrun


@dataclass(frozen=True)
class SupplyCurve:
    """A supply as the source sees it: static - drop x (Q / test flow)^1.85, plus a pump's net pressure.

    >>> round(float(SupplyCurve(80, 20, 1000).available_psi(np.array(500))), 2)
    74.45
    """

    static_psi: float
    drop_psi: float = 0
    test_gpm: float = 1
    pump: Curve | None = None
    main_gpm: float = np.inf
    """The most flow that the flow test supports."""

    def suction_psi(self, flow_gpm: Floats) -> Floats:
        """Return the supply's pressure at each flow, ahead of any pump."""
        return self.static_psi - self.drop_psi * (np.maximum(flow_gpm, 0) / self.test_gpm) ** FLOW_EXPONENT

    def available_psi(self, flow_gpm: Floats) -> Floats:
        """Return the pressure at the source at each flow, with any pump."""
        return self.suction_psi(flow_gpm) + (self.pump.boost_psi(flow_gpm) if self.pump else 0)

    @property
    def last_gpm(self) -> float:
        return self.pump.last_gpm if self.pump else np.inf
