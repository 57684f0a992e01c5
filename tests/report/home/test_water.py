"""A flow test, a booster and a reducing valve, in the chart and on paper."""

import pytest

import resisize
from resisize.report.display import Display
from resisize.report.home.sizing import pressure_section
from tests.homes import home, home_with_every_water_input
from tests.pdfs import pages
from tests.report.cases import inspection, packet, packet_of


def pressure_bars(result):
    (chart,) = pressure_section(result, Display()).blocks
    return chart.bars


def test_the_booster_and_the_valve_have_bars_of_their_own():
    bars = {bar.label: bar for bar in pressure_bars(resisize.size(home_with_every_water_input()))}
    # 60 psi leaves the valve, less its own 4, 8.7 for the height and 12 for the sprinkler.
    by_hand = {
        "Supply": "54.45 psi",
        "Booster": "+ 40 psi",
        "Reducing valve": "− 6.05 psi",
        "Devices": "− 4 psi",
        "Left for pipe": "35.3 psi",
    }
    assert {label: bars[label].value for label in by_hand} == by_hand
    assert bars["Left for pipe"].width == pytest.approx(35.3 / 94.452 * 100, abs=0.01)


def test_a_main_with_nothing_left_has_empty_bars():
    result = resisize.size(home({"/supply/residual_psi": 0, "/supply/flow_gpm": 10}))
    assert {bar.width for bar in pressure_bars(result)} == {0}


@pytest.mark.slow
def test_the_packet_prints_them_as_entered_and_cites_the_edition():
    first, *rest = pages(packet_of("water"))
    for line in ("60 psi static", "40 psi at 52 gpm", "Adds 40 psi at 30 gpm", "PRV set at 60 psi, loses 4 psi"):
        assert line in first
    assert "prescriptive method of P2904.6.2" in first
    for line in ("310 sq ft", "at no flow 48 psi", "PRV being set at 60 psi", "manual of Section P2904.7"):
        assert line in " ".join(rest)


@pytest.mark.slow
def test_a_bypass_that_does_not_count_is_not_printed_as_one():
    design = home({"/supply/unmetered": True}, meter=None, devices=[{"name": "RPZ", "loss_psi": 9, "bypassed": True}])
    texts = pages(packet(design))
    assert "RPZ, loses 9 psi" in texts[0] and "the line is unmetered" in texts[0]
    assert "automatic bypass" not in texts[-1]


@pytest.mark.slow
def test_an_inspection_prints_a_list_of_names_that_differs():
    found = {"rooms": [{"name": "Living room", "open_to": ["Bedroom"]}]}
    record = {"design": home({"/rooms/0/open_to": []}, declared=["devices"]), "stage": "final", "as_built": found}
    assert "Living room: Open to none Bedroom" in " ".join(pages(inspection(record)))
