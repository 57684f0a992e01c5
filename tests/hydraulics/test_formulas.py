import numpy as np
import pytest

from resisize.hydraulics.curves import Curve, SupplyCurve
from resisize.hydraulics.friction import darcy_psi_per_ft, moody_factor, resistance_per_ft

# "Friction Loss Based on Various Pipe Flows", printed beside NFPA 13 (2013) 23.4.2.1 in R. F. Al-Najjar, Hydraulic
# Calculation Procedures for Sprinklers: gpm, bore, C, psi/ft.
PRINTED = [
    (25, 1.049, 120, 0.197), (25, 1.049, 100, 0.276), (25, 1.097, 120, 0.158), (25, 1.097, 100, 0.222),
    (25, 0.995, 150, 0.168), (25, 1.109, 150, 0.099), (50, 1.610, 120, 0.088), (50, 1.610, 100, 0.123),
    (50, 1.682, 120, 0.071), (50, 1.682, 100, 0.100), (50, 1.481, 150, 0.087), (50, 1.602, 150, 0.060),
    (100, 2.067, 120, 0.094), (100, 2.067, 100, 0.132), (100, 2.157, 120, 0.076), (100, 2.157, 100, 0.107),
    (100, 1.959, 150, 0.081), (100, 2.003, 150, 0.072),
]  # fmt: skip


@pytest.mark.parametrize(("flow", "bore", "c", "printed"), PRINTED)
def test_the_printed_friction_table(flow, bore, c, printed):
    assert resistance_per_ft(bore, c) * flow**1.85 == pytest.approx(printed, abs=0.0005)


@pytest.mark.parametrize("reynolds", [4e3, 1e5, 1e8])
@pytest.mark.parametrize("roughness", [0, 1e-4, 0.05])
def test_turbulent_friction_satisfies_colebrook(reynolds, roughness):
    (f,) = moody_factor(np.array([reynolds]), np.array([roughness]))
    assert f**-0.5 == pytest.approx(-2 * np.log10(roughness / 3.7 + 2.51 / (reynolds * f**0.5)), rel=1e-9)


def test_laminar_loss_is_hagen_poiseuille():
    # 128 μ L Q / (π d⁴) in SI: 0.2 Pa s, one foot, 10 gpm, a bore of one inch.
    pascals = 128 * 0.2 * 0.3048 * 6.309e-4 / (np.pi * 0.0254**4)
    loss = darcy_psi_per_ft(np.array([10.0]), np.array([1.0]), np.array([0.004]), 70, 200)
    assert loss[0] == pytest.approx(pascals / 6894.76, rel=0.002)


def test_more_flow_always_loses_more_through_the_transition():
    loss = darcy_psi_per_ft(np.linspace(0, 100, 2000), np.array([1.0]), np.array([0.0]), 70, 50)
    assert loss[0] == 0 and (np.diff(loss) > 0).all()


def test_a_supply_passes_through_its_test_points_and_a_pump_adds_to_it():
    pump = Curve(np.array([0.0, 1000]), np.array([100.0, 60]))
    assert SupplyCurve(80, 20, 1000).available_psi(np.array([0, 1000])).tolist() == [80, 60]
    assert SupplyCurve(80, 20, 1000, pump).available_psi(np.array([0, 1000])).tolist() == [180, 120]
