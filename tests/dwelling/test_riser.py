"""The pressure after each part of a riser, worked by hand."""

import pytest

import resisize
from tests.homes import example, home, home_with_every_water_input


def pressures(design):
    return [(part.kind, part.pressure_psi) for part in resisize.size(design).riser.parts]


def valve(setting_psi, **more):
    return {"name": "PRV", "loss_psi": 2, "setting_psi": setting_psi, **more}


def test_a_flow_test_a_booster_and_a_valve():
    design = home_with_every_water_input() | {"system": {"drain": True, "shutoff_valve": "none"}}
    assert pressures(design) == [
        ("main", 54.452),
        ("service", 32.052),
        ("meter", 26.052),
        ("shutoff", 26.052),
        ("booster", 66.052),
        ("pressure_reducing_valve", 56),
        ("drain", 56),
        ("rise", 47.3),
        ("piping", None),
        ("sprinkler", None),
    ]


@pytest.mark.parametrize(
    ("devices", "after"),
    [
        ([{"name": "Softener", "loss_psi": 9, "bypassed": True}], [91.6]),
        ([{"name": "RPZ", "loss_psi": 9, "bypassed": True}], [82.6]),
        ([valve(100)], [89.6]),
        ([valve(80), valve(60)], [78, 56]),
        ([valve(60), valve(80)], [58, 56]),
        ([{"name": "Filter", "loss_psi": 3}, valve(60)], [88.6, 55]),
        ([valve(60, elevation_ft=-10)], [53.67]),
    ],
)
def test_devices_leave_what_the_sizing_counts_on(devices, after):
    # 120 - 22.4 - 6 = 91.6 psi enters the first.
    result = resisize.size(home({"/supply/pressure_psi": 120}, devices=devices))
    assert [part.pressure_psi for part in result.riser.parts[4 : 4 + len(devices)]] == pytest.approx(after)
    assert result.riser.parts[-3].pressure_psi == pytest.approx(result.pressure.available_psi + 12)


@pytest.mark.parametrize(
    ("changes", "first_unknown"),
    [
        ({"/service": None}, "service"),
        ({"/service/length_ft": 400}, "service"),
        ({"/meter": None}, "meter"),
        ({"/supply/booster": {"pressure_psi": 20}}, "booster"),
        ({"/supply/booster": {"pressure_psi": 20, "flow_gpm": 25}}, "booster"),
        ({"/devices": [valve(None), valve(50)]}, "pressure_reducing_valve"),
        ({"/elevation_ft": 50}, "rise"),
        ({"/meter": None, "/supply/unmetered": True}, "piping"),
    ],
)
def test_no_pressure_is_known_past_a_missing_figure(changes, first_unknown):
    kinds, figures = zip(*pressures(home(changes)), strict=True)
    at = kinds.index(first_unknown)
    assert None not in figures[:at] and set(figures[at:]) == {None}


def test_a_calculated_home_has_a_pressure_at_its_sprinkler():
    result = resisize.size(example("long-service"))
    service, *_, sprinkler = result.riser.parts[1:]
    # 4.52 x 26^1.85 / (150^1.85 x 1.245^4.87) = 0.0607 psi/ft, on 200 ft and about 15 ft for fittings.
    assert (result.riser.flow_gpm, service.change_psi) == pytest.approx((26, -13.1), abs=0.1)
    assert sprinkler.pressure_psi == pytest.approx(result.pressure.sprinkler_psi + result.hydraulic.supply.margin_psi)


def test_a_well_and_a_shared_service():
    assert pressures(example("well-and-tank"))[:2] == [("well", None), ("tank", 50)]
    assert resisize.size(home({"/service/dwellings_served": 2})).riser.flow_gpm == 31


def test_a_drawn_home_ends_at_its_governing_sprinkler():
    result = resisize.size(example("drawn-house") | {"method": "hydraulic"})
    rise, _, sprinkler = result.riser.parts[-3:]
    assert rise.detail.endswith(f"ft to {result.hydraulic.governing_node}")
    assert sprinkler.pressure_psi == pytest.approx(result.pressure.sprinkler_psi + result.hydraulic.supply.margin_psi)
