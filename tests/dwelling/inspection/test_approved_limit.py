"""As built, the approved limit holds: only what an inspector can see earns more pipe."""

import pytest

import resisize
from tests.dwelling.helpers import HEAD, covering, faults, found, listing, with_room
from tests.dwelling.inspection.records import (
    BOOSTER,
    OPEN_PLAN,
    SOFTENER,
    VALVE,
    WELL,
    WITH_BOOSTER,
    WITH_VALVE,
    failed,
    inspected,
    record,
    room,
)
from tests.homes import home

FLAT_AND_SMOOTH = {"ceiling_slope_in_12": 0, "ceiling_beams": False}
STAND_ALONE = {"system": {"type": "stand_alone"}}
WITH_SOFTENER = home({"/supply/pressure_psi": 74}, devices=[SOFTENER])
TESTED = home(supply={"source": "public", "pressure_psi": 80, "residual_psi": 70, "flow_gpm": 26})


# Each design leaves 20.9 psi at 26 gpm, as the plain home does, and so allows 165 ft. 43.6 - 2 - 8.7 - 12 = 20.9.
@pytest.mark.parametrize(
    ("design", "retyped"),
    [
        (home(), {"supply": {"pressure_psi": 100}}),
        (home(), {"supply": {"booster": BOOSTER}}),
        (home(), {"supply": WELL | {"pump_cut_in_psi": 100}}),
        (home(), {"meter": {"loss_psi": 1}}),
        (home(), {"meter": {"size_in": "3/4", "loss_psi": 5}, "supply": {"unmetered": True}}),
        (home(), {"elevation_ft": 15}),
        (home(), {"service": {"length_ft": 20}}),
        (home(), {"rooms": [room("Living room", 2, flow_gpm=9)]}),
        (home(), {"rooms": [room("Bedroom")]}),
        (home(), {"rooms": [{"name": "Living room", "design_flow_gpm": 18, **FLAT_AND_SMOOTH}]}),
        (home({"/rooms/0/design_flow_gpm": 26}), {"rooms": [{"name": "Living room", "design_flow_gpm": 18}]}),
        (home({"/meter/loss_psi": 6}), {"meter": {"loss_psi": 1}}),
        (home(supply=WELL), {"supply": {"pump_cut_in_psi": 90}}),
        (home(supply=WELL), {"supply": {"source": "public", "pressure_psi": 90}}),
        (home(rooms=OPEN_PLAN), {"rooms": [{"name": "Living room", "open_to": []}]}),
        (TESTED, {"supply": {"residual_psi": 79}}),
        (TESTED, {"supply": {"flow_gpm": 500}}),
        (TESTED, {"supply": {"pressure_psi": 100}}),
        (WITH_SOFTENER, {"devices": [SOFTENER | {"loss_psi": 1}]}),
        (WITH_VALVE, {"devices": [{"name": "Valve", "setting_psi": 70}]}),
        (WITH_BOOSTER, {"supply": {"booster": {"pressure_psi": 50}}}),
        (
            home({"/supply/pressure_psi": 74}, devices=[{"name": "Unit", "type": "check_valve", "loss_psi": 4}]),
            {"devices": [{"name": "Unit", "type": "filter", "bypassed": True}]},
        ),
    ],
)
def test_a_retyped_figure_earns_no_more_pipe(design, retyped):
    # Multipurpose pipe may not stand at the higher pressures that are retyped.
    design = design | STAND_ALONE
    within, beyond = (inspected(design, retyped | {"piping": {"length_ft": length}}) for length in (165, 166))
    assert (within.status, within.as_built.pipe.allowable_length_ft) == ("pass", 165)
    assert beyond.status == "fail" and found(beyond, "pipe_length") and found(beyond, "figure_not_counted")


def test_a_retyped_listing_earns_no_more_pipe():
    design = home({"/rooms/0/sprinklers": [covering(12, 12, listing="A", count=2)]}, listings=[listing()])
    rows = [{"width_ft": 12, "length_ft": 12, "flow_gpm": 8, "pressure_psi": 7}]
    built = {"listings": [{"id": "A", "k_factor": 3, "rows": rows}], "piping": {"length_ft": 166}}
    assert list(failed(design, as_built=built)) == ["pipe_length"]


@pytest.mark.parametrize(
    ("design", "seen"),
    [
        (home(), {"piping": {"size_in": "1", "material": "cpvc"}, "service": {"size_in": "1-1/4"}}),
        (home(), {"meter": {"size_in": "1"}}),
        (WITH_SOFTENER, {"devices": [SOFTENER | {"bypassed": True}]}),
    ],
)
def test_what_can_be_seen_earns_more_pipe(design, seen):
    result = inspected(design, seen | {"piping": {"length_ft": 170}})
    assert result.status == "pass" and not found(result, "figure_not_counted")


# Each takes 5 psi, which leaves 15.9: 118 + 40 x 0.9 / 5 = 125.2 ft.
@pytest.mark.parametrize(
    ("design", "worse"),
    [
        (home(), {"supply": {"pressure_psi": 65}}),
        (home(), {"supply": {"residual_psi": 65, "flow_gpm": 26}}),
        (home(), {"meter": {"loss_psi": 11}, "supply": {"pressure_psi": 100}}),
        (TESTED, {"supply": {"pressure_psi": 75}}),
        (WITH_VALVE, {"devices": [{"name": "Valve", "setting_psi": 38.6}]}),
        (WITH_BOOSTER, {"supply": {"booster": {"pressure_psi": 15}}}),
    ],
)
def test_a_worse_figure_counts_and_no_better_one_makes_up_for_it(design, worse):
    assert inspected(design, worse).as_built.pipe.allowable_length_ft == 125.2


def test_a_valve_found_below_the_gauge_loses_the_rise():
    built = inspected(WITH_VALVE, {"devices": [{"name": "Valve", "elevation_ft": -10}]}).as_built
    assert built.pressure.available_psi == pytest.approx(20.9 - 4.33, abs=0.01)


def test_a_higher_pressure_still_counts_against_the_rating():
    assert inspected(home(**STAND_ALONE), {"supply": {"pressure_psi": 175}, "lowest_sprinkler_ft": 8}).status == "pass"
    assert (
        "175 psi"
        in found(inspected(home(**STAND_ALONE), {"supply": {"pressure_psi": 176}}), "as_built_fails")[0].message
    )


@pytest.mark.parametrize(("kind", "status"), [("multipurpose", "fail"), (None, "incomplete"), ("stand_alone", "pass")])
def test_over_80_psi_found_is_judged_by_the_designs_kind_of_system(kind, status):
    design, high = home(system={"type": kind}), {"supply": {"pressure_psi": 100}}
    assert inspected(design, high).status == status
    assert (inspected(design, high | STAND_ALONE).status == "pass") == (kind == "stand_alone")


def test_rooms_stay_open_to_one_another_when_their_sprinklers_change():
    rooms = [room("Living room", flow_gpm=14, pressure_psi=8.2) | {"open_to": []}]
    assert inspected(home(rooms=OPEN_PLAN), {"rooms": rooms}).as_built.design_flow_gpm == 28


@pytest.mark.parametrize("system", [{"domestic_shutoff": True}, {"type": "stand_alone"}])
def test_californias_5_gpm_is_not_answered_away(system):
    design = home({"/service/size_in": "1-1/4", "/meter/size_in": "1"}, code_edition="california_2025")
    assert inspected(design, {"system": system}).as_built.design_flow_gpm == 31


def test_a_well_is_not_retyped_to_fill_a_smaller_tank():
    built = {"supply": {"tank_gal": 200, "well_yield_gpm": 30}}
    assert "60 gal" in failed(home(supply=WELL), as_built=built)["pump_starts"]


def test_the_edition_and_the_declarations_are_the_designs():
    # The 2021 meter table takes 14 psi, not 6, which leaves 12.9: below the length table.
    assert inspected(home(code_edition="irc_2021"), {"code_edition": "irc_2018"}).status == "fail"
    assert inspected(home(code_edition="irc_2018"), {"code_edition": "irc_2021"}).status == "incomplete"
    assert inspected(home(code_edition="irc_2018"), {"code_edition": "irc_2018"}).status == "pass"
    result = inspected(home(), {"declared": ["obstructions"], "project": {"prepared_by": "Example Designer"}})
    assert result.as_built is None and "obstructions" in {item.code for item in result.design_open_items}


@pytest.mark.parametrize(
    "device", [{"name": "PRV", "loss_psi": 0}, {"name": "Softener", "type": "prv"}, VALVE | {"setting_psi": 70}]
)
def test_a_reducing_valve_that_the_design_lacks_fails(device):
    assert list(failed(WITH_SOFTENER, "final", {"devices": [device]})) == ["no_added_devices"]


def test_a_designed_valve_without_its_setting_waits_for_it():
    design = home(devices=[{"name": "PRV", "loss_psi": 0}])
    waiting, read = inspected(design, None), inspected(design, {"devices": [{"name": "PRV", "setting_psi": 60}]})
    assert (waiting.status, waiting.open_items[0].pointer) == ("incomplete", "/as_built/devices/0/setting_psi")
    assert (read.status, read.complete) == ("pass", False) and found(read, "design_does_not_pass")


def test_a_bypass_counts_only_for_a_softener_or_filter():
    preventer = {"name": "Backflow preventer", "loss_psi": 1, "bypassed": True}
    assert not failed(home(devices=[preventer]), "final", {"devices": [preventer | {"bypassed": False}]})
    assert failed(home(devices=[preventer]), "final", {"devices": [preventer | {"loss_psi": 2}]})


@pytest.mark.parametrize(
    ("designed", "seen", "status"),
    [
        ({}, {"ceiling_slope_in_12": 0, "ceiling_beams": False, "ceiling_height_ft": 9}, "pass"),
        ({}, {"ceiling_slope_in_12": 4}, "incomplete"),
        ({}, {"ceiling_beams": True}, "incomplete"),
        ({"ceiling_beams": False}, {"beam_depth_in": 10}, "incomplete"),
        ({"beam_depth_in": 10}, {"beam_depth_in": 16}, "incomplete"),
        ({"ceiling_slope_in_12": 4}, {"ceiling_slope_in_12": 4}, "pass"),
        ({"ceiling_slope_in_12": 4}, {"ceiling_slope_in_12": 0}, "incomplete"),
        ({"ceiling_height_ft": 9}, {"ceiling_height_ft": 12}, "incomplete"),
    ],
)
def test_a_changed_ceiling_leaves_the_record_incomplete(designed, seen, status):
    result = inspected(with_room({"sprinklers": [HEAD], **designed}), {"rooms": [{"name": "Den", **seen}]})
    assert (result.status, bool(found(result, "ceiling_changed"))) == (status, status == "incomplete")


# At 20.9 psi, 1 in. CPVC reaches 165 ft, and 3/4 in. CPVC about a third of that.
@pytest.mark.parametrize(
    ("designed", "seen", "lacks"),
    [
        ({}, {}, None),
        ({}, {"size_in": "1"}, "material"),
        ({}, {"length_ft": 150}, "material"),
        ({}, {"material": "cpvc"}, "size_in"),
        ({}, {"material": "cpvc", "length_ft": 20}, None),
        ({"size_in": "1"}, {"material": "cpvc", "length_ft": 150}, None),
    ],
)
def test_a_pipe_that_is_not_known_leaves_the_record_incomplete(designed, seen, lacks):
    result = inspected(home(piping={"length_ft": 85, **designed}), {"piping": seen})
    assert result.status == ("incomplete" if lacks else "pass")
    assert [it.pointer for it in found(result, "pipe_not_known")] == [f"/as_built/piping/{lacks}"] * bool(lacks)


def test_a_pressure_rating_does_not_pass_to_another_material():
    design = home({"/supply/pressure_psi": 100, "/piping/rated_psi": 175})
    for piping, is_open in (({"material": "pex"}, True), ({"material": "pex", "rated_psi": 130}, False)):
        codes = {item.code for item in inspected(design, {"piping": piping}).design_open_items}
        assert ("pressure_rating" in codes) == is_open


def test_a_fault_of_the_design_or_of_the_record_is_placed():
    den = {"sprinklers": [covering(16, 16, listing="A")], "ceiling_slope_in_12": 4}
    for given, pointer in (
        (record(with_room(den, listings=[listing()])), "/design/rooms/1/sprinklers/0/listing"),
        (record(as_built={"rooms": [{"name": "Bedroom", "open_to": ["Loft"]}]}), "/as_built/rooms/0/open_to/0"),
    ):
        assert list(faults(given, resisize.inspect)) == [pointer]
