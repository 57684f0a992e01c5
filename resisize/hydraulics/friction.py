"""What flowing water loses, with the constants of NFPA 13 (2013), 23.4.2."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
Bools: TypeAlias = NDArray[np.bool_]

FLOW_EXPONENT = 1.85
_TURBULENT_FROM = 2000.0


def resistance_per_ft(bore_in: Floats, c_factor: Floats) -> Floats:
    """Hazen-Williams: psi/ft = 4.52 Q^1.85 / (C^1.85 d^4.87). This is all of it but Q^1.85.

    >>> round(float(resistance_per_ft(1.049, 120) * 25**1.85), 3)
    0.197
    """
    return 4.52 / (c_factor**FLOW_EXPONENT * bore_in**4.87)


def velocity_pressure_psi(flow_gpm: Floats, bore_in: Floats) -> Floats:
    """Pv = 0.001123 Q² / d⁴.

    >>> round(velocity_pressure_psi(100, 2), 3)
    0.702
    """
    return 0.001123 * flow_gpm**2 / bore_in**4


def moody_factor(reynolds: Floats, relative_roughness: Floats) -> Floats:
    """The Moody diagram: the greater of laminar 64/Re and Colebrook's equation, which is held level below Re 2,000.

    Flow near the transition may be either. With the greater, a thicker liquid never loses less.

    >>> moody_factor(np.array([1000, 1e5]), np.array([0, 0.001])).round(4).tolist()
    [0.064, 0.0222]
    """
    turbulent = np.maximum(reynolds, _TURBULENT_FROM)
    inverse_root = np.full_like(turbulent, 7.0)
    for _ in range(16):  # Each pass gains most of a digit.
        inverse_root = -2 * np.log10(relative_roughness / 3.7 + 2.51 * inverse_root / turbulent)
    return np.asarray(np.maximum(64 / reynolds, 1 / inverse_root**2))


def darcy_psi_per_ft(
    flow_gpm: Floats, bore_in: Floats, roughness_in: Floats, density_lb_ft3: float, viscosity_cp: float
) -> Floats:
    """Darcy-Weisbach: psi/ft = 0.000216 f ρ Q² / d⁵, with Re = 50.6 Q ρ / (d μ). `flow_gpm` has no sign."""
    reynolds = np.maximum(50.6 * flow_gpm * density_lb_ft3 / (bore_in * viscosity_cp), 1e-30)
    factor = moody_factor(reynolds, roughness_in / bore_in)
    return np.asarray(0.000216 * factor * density_lb_ft3 * flow_gpm**2 / bore_in**5)
