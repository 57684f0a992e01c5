"""Every printed figure against the relation that it was made from."""

from statistics import median

import pytest

from resisize.core.pipe import bore_in
from resisize.dwelling.sizing.tables.lookup import LENGTH_TABLES
from tests.dwelling.by_the_book import ELEVATION, LENGTH, METER, SERVICE

# Table 2904.6.2(5) prints 586 ft at 11 gpm and 20 psi, where its row calls for 596. The shorter figure is kept.
MISPRINTS = {("copper_m", "1"): [(11, 20, "586", 596)]}


def friction_psi_ft(flow_gpm, bore):
    return 4.52 * flow_gpm**1.85 / (150**1.85 * bore**4.87)


@pytest.mark.parametrize("pipe", LENGTH_TABLES)
def test_lengths_follow_hazen_williams(pipe):
    rows = {int(row["flow_gpm"]): row for row in LENGTH if (row["material"], row["size_in"]) == pipe}
    assert list(rows) == list(range(8, 41))
    cells = [
        (flow, psi, row[f"{psi}_psi"], psi / friction_psi_ft(flow, bore_in(*pipe)) / 1.25)
        for flow, row in rows.items()
        for psi in range(15, 61, 5)
    ]
    # The code does not say which bores it used, so one factor is fitted to each table's 330 cells.
    factor = median(int(cell) / feet for _, _, cell, feet in cells if cell != "NP")
    assert 0.99 < factor < 1.12
    off = [
        (flow, psi, cell, round(feet * factor))
        for flow, psi, cell, feet in cells
        if (feet * factor >= 15 if cell == "NP" else abs(int(cell) - feet * factor) > 1)
    ]
    assert off == MISPRINTS.get(pipe, [])


@pytest.mark.parametrize("row", SERVICE, ids=lambda row: f"{row['size_in']}, {row['max_length_ft']} ft")
def test_service_losses_follow_hazen_williams(row):
    # The lengths, fittings included, that fit all three sizes of SDR 11 pipe. Losses are printed to 0.1 psi.
    feet = {"40": 50, "75": 85, "100": 115, "150": 170}[row["max_length_ft"]]
    for flow in range(8, 37, 2):
        loss, cell = friction_psi_ft(flow, bore_in("pe_cts_sdr11", row["size_in"])) * feet, row[f"{flow}_gpm"]
        assert loss > 27.5 if cell == "NP" else float(cell) == pytest.approx(loss, abs=0.11)


def test_elevation_losses_are_the_weight_of_water():
    assert [int(row["elevation_ft"]) for row in ELEVATION] == list(range(5, 41, 5))
    for row in ELEVATION:
        assert float(row["loss_psi"]) == pytest.approx(0.434 * int(row["elevation_ft"]), abs=0.061)


def test_meter_losses_are_as_printed():
    # Table 2904.6.2(2), 8 to 36 gpm. It follows no formula.
    assert {size: " ".join(row[size] for row in METER) for size in ("5/8", "3/4", "1")} == {
        "5/8": "2 3 4 5 7 9 11 NP NP NP NP NP NP NP NP",
        "3/4": "1 1 1 2 3 4 4 5 5 6 6 7 7 8 8",
        "1": "1 1 1 1 1 1 2 2 2 2 2 2 3 3 3",
    }
