"""The most pressure in the plumbing, the least in the main, and where a pump's rise starts."""

import pytest

import resisize
from tests.dwelling.drawn_homes import DEN, TREE, VALVE, drawn
from tests.dwelling.helpers import check, found, friction_psi, segment
from tests.homes import home
from tests.properties import with_all_declared

BOOSTER = {"pressure_psi": 30, "flow_gpm": 30, "shutoff_psi": 36, "elevation_ft": 0}
BASEMENT = {"/rooms/1/type": "basement"}
LOW_VALVE = TREE | {"valve": VALVE | {"elevation_ft": -8}}


def main(pressure_psi, **more):
    return {"source": "public", "pressure_psi": pressure_psi, **more}


def well(cut_in_psi):
    return {"source": "private", "pump_cut_in_psi": cut_in_psi, "tank_gal": 400, "pump_flow_gpm": 40}


def valve(setting_psi, **more):
    return [{"name": "PRV", "loss_psi": 2, "setting_psi": setting_psi, **more}]


def outcome(design, code):
    """Return the check's status, or "declared" where only a declaration passes it."""
    status = check(resisize.size(design), code)
    if status == "not_checked" and check(resisize.size(with_all_declared(design)), code) == "pass":
        return "declared"
    return status


@pytest.mark.parametrize(
    ("design", "expected"),
    [
        (home(supply=main(80)), "pass"),
        (home(supply=main(80.1)), "fail"),
        (home(supply=main(120), devices=valve(80)), "pass"),
        (home(supply=main(120), devices=valve(81)), "fail"),
        # 5 ft of fall adds 2.165 psi.
        (home(supply=main(78), lowest_sprinkler_ft=-4), "pass"),
        (home(supply=main(78), lowest_sprinkler_ft=-5), "fail"),
        (home(BASEMENT, supply=main(78)), "not_checked"),
        (home(supply=main(120), devices=valve(80, elevation_ft=-8), lowest_sprinkler_ft=-5), "pass"),
        (home(supply=main(120), devices=valve(78, elevation_ft=4), lowest_sprinkler_ft=-1), "fail"),
        (drawn(DEN, piping=TREE, supply=main(78)), "pass"),
        (drawn(DEN, piping=LOW_VALVE, supply=main(78)), "fail"),
        (home(supply=main(44, booster=BOOSTER)), "pass"),
        (home(supply=main(45, booster=BOOSTER)), "fail"),
        (home(supply=main(44, booster=BOOSTER | {"shutoff_psi": None})), "not_checked"),
        (home(supply=main(60, booster=BOOSTER), devices=valve(75)), "declared"),
        (home(supply=well(60)), "pass"),
        (home(supply=well(61)), "declared"),
        (home(supply=well(80)), "fail"),
        (home(supply=well(90), devices=valve(70)), "pass"),
    ],
)
def test_multipurpose_pipe_holds_80_psi_at_most(design, expected):
    assert outcome(design | {"system": {"type": "multipurpose"}}, "plumbing_pressure") == expected
    assert outcome(design, "plumbing_pressure") == ("pass" if expected == "pass" else "not_checked")
    assert outcome(design | {"system": {"type": "stand_alone"}}, "plumbing_pressure") == "not_applicable"


def test_the_way_on_is_a_reducing_valve():
    result = resisize.size(home(supply=main(120), system={"type": "multipurpose"}))
    assert "Add a reducing valve" in found(result, "plumbing_pressure")[0].message


def test_no_remedy_takes_the_plumbing_over_its_limit():
    def asks_for_pressure(system):
        remedies = resisize.size(home({"/piping/length_ft": 280}, system={"type": system})).remedies
        return any(remedy.changes.get("/supply/pressure_psi", 0) > 80 for remedy in remedies)

    assert asks_for_pressure("stand_alone") and not asks_for_pressure("multipurpose")


def test_drawn_pipe_below_the_sprinklers_counts_against_its_rating():
    for piping, status in ((TREE, "pass"), (LOW_VALVE, "fail")):
        design = drawn(DEN, piping=piping | {"rated_psi": 100}, supply=main(98))
        assert check(resisize.size(design), "pressure_rating") == status


@pytest.mark.parametrize(
    ("supply", "expected"),
    [
        (main(70, residual_psi=20, flow_gpm=26), "pass"),
        (main(70, residual_psi=19.9, flow_gpm=26), "declared"),
        (main(70, residual_psi=0, flow_gpm=26), "not_checked"),
        # The service and the meter lose 28.4 psi.
        (main(38.4, booster=BOOSTER), "pass"),
        (main(38.3, booster=BOOSTER), "declared"),
        (main(40, booster=BOOSTER | {"elevation_ft": 5}), "declared"),
        (main(40, booster=BOOSTER | {"elevation_ft": None}), "not_checked"),
        (main(28, booster=BOOSTER), "not_checked"),
        (well(40), "not_applicable"),
    ],
)
def test_drawing_down_the_main_is_the_utilitys_to_accept(supply, expected):
    assert outcome(home(supply=supply), "main_drawdown") == expected


@pytest.mark.parametrize(("method", "loss_psi"), [("prescriptive", 8.7), ("hydraulic", 18 * 0.433)])
def test_the_rise_counts_from_a_pressure_switch_at_the_valve(method, loss_psi):
    design = drawn(DEN, piping=LOW_VALVE, supply=well(60), service=None, meter=None, method=method)
    result = resisize.size(design)
    assert result.pressure.elevation_loss_psi == pytest.approx(loss_psi)
    assert next(part.detail for part in result.riser.parts if part.kind == "rise").startswith("18 ft")
    with_service = resisize.size(design | {"service": {"size_in": "1", "length_ft": 20}})
    assert with_service.pressure.elevation_loss_psi == pytest.approx(4.4, abs=0.1)


def test_a_typed_home_with_a_basement_says_that_its_height_is_from_the_switch():
    def declaration(changes):
        result = resisize.size(home(changes, supply=well(60), service=None, meter=None))
        return next(found.declaration for found in result.checks if found.code == "water_supply")

    assert "18 ft, is measured from that switch" in declaration(BASEMENT)
    assert "measured" not in declaration({})


def test_a_typed_run_is_no_shorter_than_the_plan_allows():
    # From the valve, sprinkler b is 24 ft along, 8 across and 8 up: 26.54 ft.
    result = resisize.size(drawn(DEN, piping={"valve": VALVE, "run": [segment(10)]}, method="hydraulic"))
    assert result.steps[-1].value == pytest.approx(friction_psi(26, 1.101, 26.54), abs=0.005)
