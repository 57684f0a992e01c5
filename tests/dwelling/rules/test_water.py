"""The water that real houses have: reducing valves, boosters, flow tests and unmetered lines, by both methods."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.helpers import check, faults, found, friction_psi, local, segment, with_run
from tests.homes import home

VALVE = {"name": "Valve", "type": "pressure_reducing_valve", "setting_psi": 50, "loss_psi": 10}
# The plain home's 26 gpm, beyond the meter: 18 ft of rise, 7 psi at the sprinklers, and 85 ft of 1 in. CPVC.
IN_THE_HOUSE_PSI = 18 * 0.433 + 7 + friction_psi(26, 1.101, 85)


def main(pressure_psi, **more):
    return {"source": "public", "pressure_psi": pressure_psi, **more}


def open_codes(result):
    return [item.code for item in result.open_items]


@pytest.mark.parametrize(
    "name", ["PRV", "P.R.V.", "Pressure-reducing valve", "pressure reducer", "Regulator", "Reducing valve", "Reducer"]
)
@pytest.mark.parametrize("make", [home, with_run])
def test_nothing_passes_behind_a_valve_with_no_setting(name, make):
    result = resisize.size(make(supply=main(110), devices=[{"name": name, "type": "other", "loss_psi": 10}]))
    assert (result.status, result.remedies) == ("outside_tables", [])
    assert "/devices/0/setting_psi" in [item.pointer for item in result.open_items]
    assert not any(pipe.fits for pipe in result.pipe_options)


@pytest.mark.parametrize("name", ["Reduced pressure zone backflow preventer", "RPZ", "Iron-reducing filter"])
def test_these_are_no_reducing_valves(name):
    assert resisize.size(home(supply=main(110), devices=[{"name": name, "loss_psi": 10}])).status == "pass"


@pytest.mark.parametrize(
    ("main_psi", "available", "reduction"),
    # 22.4 and 6 psi are lost before the valve; its own 10, then 8.7 and 12, after it.
    [(110, 19.3, 31.6), (78.4, 19.3, 0), (75, 15.9, 0)],
)
def test_what_leaves_a_valve_is_the_lesser_of_its_setting_and_what_reaches_it(main_psi, available, reduction):
    pressure = resisize.size(home(supply=main(main_psi), devices=[VALVE])).pressure
    assert (pressure.available_psi, pressure.valve_reduction_psi) == (available, reduction)
    assert pressure.device_loss_psi == 10 + reduction


def test_the_lowest_of_two_valves_governs_and_both_lose():
    devices = [VALVE | {"setting_psi": 80, "loss_psi": 3}, VALVE]
    assert resisize.size(home(supply=main(140), devices=devices)).pressure.available_psi == 16.3


def test_a_valve_below_the_gauge_lifts_from_where_it_stands():
    design = home(supply=main(110), devices=[VALVE | {"elevation_ft": -30}], elevation_ft=-5)
    assert resisize.size(design).pressure.available_psi == pytest.approx(50 - 25 * 0.433 - 10 - 12)
    unplaced = resisize.size(with_changes(design, {"/devices/0/elevation_ft": None}))
    assert "/devices/0/elevation_ft" in [item.pointer for item in unplaced.open_items]


@pytest.mark.parametrize(("over", "status"), [(0.01, "pass"), (-0.01, "fail")])
def test_hydraulically_the_verdict_turns_at_the_setting(over, status):
    valve = VALVE | {"setting_psi": 10 + IN_THE_HOUSE_PSI + over}
    result = resisize.size(with_run(supply=main(110), devices=[valve]))
    assert result.status == status
    assert result.pressure.available_psi == pytest.approx(friction_psi(26, 1.101, 85) + over, abs=0.005)
    assert result.spare.pressure_psi == 0 if result.spare else result.findings[0].pointer == "/devices/0/setting_psi"


@pytest.mark.parametrize("make", [home, with_run])
def test_a_local_margin_is_kept_beyond_the_valve(make):
    design = make(supply=main(150), devices=[VALVE])
    assert resisize.size(design).status == "pass"
    assert resisize.size(design, profile=local(safety_margin={"psi": 20})).status != "pass"


@pytest.mark.parametrize("make", [home, with_run])
def test_the_remedy_is_the_setting_and_not_the_main(make):
    design = make(supply=main(110), devices=[VALVE | {"setting_psi": 30}])
    remedies = resisize.size(design).remedies
    assert any("/devices/0/setting_psi" in it.changes for it in remedies)
    for remedy in remedies:
        assert not any(at.startswith(("/supply", "/service", "/meter")) or "bypass" in at for at in remedy.changes)
        assert resisize.size(with_changes(design, remedy.changes)).status == "pass"


@pytest.mark.parametrize(
    ("device", "loss"),
    [
        ({"name": "Softener"}, 0),
        ({"name": "Unit 7", "type": "filter"}, 0),
        ({"name": "RPZ"}, 14),
        ({"name": "Filter and check valve"}, 14),
        ({"name": "Filter", "type": "backflow_preventer"}, 14),
        ({"name": "Unit 7"}, 14),
    ],
)
def test_only_a_softener_or_filter_is_bypassed(device, loss):
    result = resisize.size(home(devices=[device | {"loss_psi": 14, "bypassed": True}]))
    assert result.pressure.device_loss_psi == loss
    unbypassed = resisize.size(home(devices=[device | {"loss_psi": 14}]))
    assert any("/devices/0/bypassed" in it.changes for it in unbypassed.remedies) == (loss == 0)


def test_a_device_of_no_known_kind_is_open():
    assert "devices" in open_codes(resisize.size(home(devices=[{"name": "Watts 25AUB", "loss_psi": 1}])))
    assert check(resisize.size(home(devices=[{"name": "Softener", "loss_psi": 1}])), "devices") == "pass"


@pytest.mark.parametrize("make", [home, with_run])
def test_a_public_main_needs_its_service(make):
    result = resisize.size(make(service=None))
    assert (result.status, open_codes(result)[0]) == ("outside_tables", "water_service")


def test_a_missing_meter_is_open_until_the_line_is_unmetered():
    assert check(resisize.size(home(meter=None)), "water_meter") == "not_checked"
    assert check(resisize.size(home(meter=None, supply=main(70, unmetered=True))), "water_meter") == "not_applicable"
    assert resisize.size(home(supply=main(70, unmetered=True))).pressure.meter_loss_psi == 6


@pytest.mark.parametrize("make", [home, with_run])
def test_a_flow_test_gives_the_pressure_at_the_design_flow(make):
    result = resisize.size(make(supply=main(80, residual_psi=60, flow_gpm=52)))
    assert result.pressure.supply_psi == pytest.approx(80 - 20 * 0.5**1.85, abs=0.001)
    assert check(result, "water_supply") == "pass"


def test_static_pressure_alone_or_a_small_test_is_open():
    assert check(resisize.size(home()), "water_supply") == "pass"
    assert check(resisize.size(with_run()), "water_supply") == "not_checked"
    assert check(resisize.size(home(supply=main(90, residual_psi=89, flow_gpm=25.9))), "water_supply") == "not_checked"


def test_half_a_flow_test_is_refused():
    assert list(faults(home(supply=main(70, residual_psi=60)))) == ["/supply/flow_gpm"]
    assert "swapped" in faults(home(supply=main(70, residual_psi=71, flow_gpm=50)))["/supply/residual_psi"]


@pytest.mark.parametrize("make", [home, with_run])
@pytest.mark.parametrize(
    ("main_psi", "booster", "status"),
    [
        (40, {"flow_gpm": 26}, "pass"),
        (40, {"flow_gpm": 25.9}, "outside_tables"),
        (40, {}, "outside_tables"),
        # Service and meter lose 28.4 psi, and the booster could stand as high as the sprinklers.
        (28.4, {"flow_gpm": 26, "elevation_ft": 0}, "pass"),
        (28.3, {"flow_gpm": 26, "elevation_ft": 0}, "fail"),
        (30, {"flow_gpm": 26}, "outside_tables"),
        (30, {"flow_gpm": 26, "elevation_ft": 4}, "fail"),
    ],
)
def test_a_booster_adds_its_pressure_and_must_be_fed(make, main_psi, booster, status):
    result = resisize.size(make(supply=main(main_psi, booster={"pressure_psi": 45, **booster})))
    assert (result.status, result.pressure.supply_psi) == (status, main_psi + 45)


@pytest.mark.parametrize("make", [home, with_run])
@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"supply": main(150), "elevation_ft": -57, "lowest_sprinkler_ft": -57}, "pass"),
        ({"supply": main(150), "elevation_ft": -58}, "fail"),
        ({"supply": main(150), "lowest_sprinkler_ft": -58}, "fail"),
        ({"supply": main(150), "elevation_ft": -57}, "not_checked"),
        ({"supply": main(176)}, "fail"),
        ({"supply": main(200), "devices": [VALVE]}, "pass"),
        ({"supply": main(100, booster={"pressure_psi": 50, "flow_gpm": 30, "shutoff_psi": 76})}, "fail"),
        ({"supply": main(100, booster={"pressure_psi": 50, "flow_gpm": 30})}, "not_checked"),
    ],
)
def test_175_psi_with_the_fall_from_the_gauge(make, fields, status):
    result = resisize.size(make(**fields))
    assert (check(result, "pressure_rating"), result.status) == (status, "fail" if status == "fail" else "pass")


@pytest.mark.parametrize(
    ("main_psi", "rated", "status"),
    [(80, None, "pass"), (81, None, "not_checked"), (81, 130, "pass"), (81, 80, "fail")],
)
def test_pex_over_80_psi_needs_its_rating(main_psi, rated, status):
    piping = {"material": "pex", "size_in": "1", "length_ft": 40, "rated_psi": rated}
    design = home(supply=main(main_psi), piping=piping, lowest_sprinkler_ft=8)
    assert check(resisize.size(design), "pressure_rating") == status


@pytest.mark.parametrize(
    ("material", "loss"), [("pex", friction_psi(26, 0.862, 75)), ("copper_k", 22.4), (None, 22.4)], ids=str
)
def test_a_service_of_known_material_loses_at_least_its_own_friction(material, loss):
    result = resisize.size(with_run(service={"size_in": "1", "length_ft": 75, "material": material}))
    assert result.pressure.service_loss_psi == pytest.approx(loss, abs=0.011)
    assert check(result, "calculated_losses") == ("pass" if material == "copper_k" else "not_checked")


@pytest.mark.parametrize("word", ["HDPE", "poly", "PVC"])
def test_a_pipe_with_no_known_bore_is_asked_for_it(word):
    service = {"size_in": "1-1/4", "length_ft": 200, "material": word, "fittings": {}}
    assert resisize.size(home(service=service | {"length_ft": 60})).status == "pass"
    assert [it.pointer for it in resisize.size(with_run(service=service)).missing_for_hydraulics] == [
        "/service/inside_diameter_in"
    ]
    result = resisize.size(with_run(service=service | {"inside_diameter_in": 1.38}))
    assert result.pressure.service_loss_psi == pytest.approx(friction_psi(26, 1.38, 200), abs=0.005)


def test_a_typed_bore_never_enlarges_a_known_one():
    design = with_run(segment(fittings={}, inside_diameter_in=1.3))
    assert resisize.size(design).steps[-1].value == pytest.approx(friction_psi(26, 1.101, 85), abs=0.005)


@pytest.mark.parametrize(
    ("typed", "size"),
    [("5/8 x 3/4", "5/8"), ('5/8" X 3/4"', "5/8"), ("⅝×¾", "5/8"), ("3/4 by 1", "3/4"), ("5/8x1/2", "5/8")],
)
def test_a_meter_with_larger_ends(typed, size):
    assert resisize.Dwelling.parse(home(meter={"size_in": typed})).meter.size_in == size


def test_pex_by_its_trade_names():
    assert resisize.Dwelling.parse(home({"/piping/material": "PEX-a"})).piping.material == "pex"


def test_eight_cpvc_elbows_are_56_ft():
    design = with_run(segment(fittings={"elbow_90": 8}))
    assert resisize.size(design).steps[-1].value == pytest.approx(friction_psi(26, 1.101, 85 + 56), abs=0.005)
    assert not found(resisize.size(design), "plastic_fittings")
