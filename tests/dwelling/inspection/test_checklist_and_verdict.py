"""The checklist under each edition and with each kind of water, and the three verdicts of an inspection."""

import re

import pytest

import resisize
from tests.dwelling.helpers import HEAD, check, covering, listing, local, with_room
from tests.dwelling.inspection.records import (
    COMPLETE,
    IDS,
    OPEN_PLAN,
    WELL,
    WITH_BOOSTER,
    WITH_VALVE,
    items,
    record,
    room,
)
from tests.homes import home
from tests.properties import declaring

ROOTS = {"ohio_2019": "2904", "california_2025": "R309"} | {f"irc_{it}": "P2904" for it in (2015, 2018, 2021, 2024)}
CALIFORNIA = {"code_edition": "california_2025"}


def expected(design, name, profile=None):
    return items(design, profile)[name].expected


@pytest.mark.parametrize(("edition", "root"), ROOTS.items())
def test_an_edition_cites_only_its_own_sections(edition, root):
    design = home({"/supply/pressure_psi": 100, "/service/size_in": "1-1/4"}, code_edition=edition)
    built = {"rooms": [room("Loft") | {"ceiling_slope_in_12": 4}], "supply": {"pressure_psi": 110}, "elevation_ft": 23}
    for answer in (resisize.checklist(design), resisize.inspect(record(design, as_built=built, pipe_test=None))):
        assert set(re.findall(r"P?2904|R309", answer.model_dump_json())) == {root}
    assert list(items(design)) == [*IDS["preconcealment"], *IDS["final"]]


@pytest.mark.parametrize(
    ("edition", "section", "test", "ratings"),
    [
        ("ohio_2019", "2904.8.1(8)", "Section 2503.7", "(135 to 170"),
        ("irc_2021", "P2904.8.1(8)", "Section P2503.7", "(135 to 225"),
        ("california_2025", "R309.3.8.1(8)", "the California Plumbing Code", "(135 to 225"),
    ],
)
def test_an_editions_numbers_and_limits(edition, section, test, ratings):
    listed = items(home(code_edition=edition))
    assert (listed["pipe_test"].section, listed["pipe_test"].expected) == (section, f"Tested as {test} requires.")
    assert ratings in listed["temperature_ratings"].expected


def test_the_water():
    assert "Valve is set at 43.6 psi" in expected(WITH_VALVE, "no_added_devices")
    assert "20 psi at 30 gpm" in expected(WITH_BOOSTER, "pump_starts")
    assert resisize.inspect(record(WITH_BOOSTER, "final", pump_starts=None)).status == "incomplete"
    assert "No meter" in expected(home({"/supply/unmetered": True}, meter=None), "pipe_size")
    assert "No meter" not in expected(home({"/supply/unmetered": True}), "pipe_size")
    devices = [{"name": name, "loss_psi": 1, "bypassed": True} for name in ("Filter", "RPZ")]
    assert "Filter (with an automatic bypass) and RPZ (1 psi)" in expected(home(devices=devices), "no_added_devices")


def test_rooms_counted_apart_have_their_lintels():
    assert "between rooms has a lintel of 8 in." in expected(home(), "sprinkler_locations")
    assert "as one room: Living room and Hall" in expected(home(rooms=OPEN_PLAN), "sprinkler_locations")
    assert "lintel" not in expected(home(rooms=OPEN_PLAN[:2]), "sprinkler_locations")


def test_what_no_calculation_shows_is_for_the_inspector_to_verify():
    def locations(slope, *declared):
        den = {"sprinklers": [covering(16, 16, listing="A")], "ceiling_slope_in_12": slope, "ceiling_height_ft": 12}
        design = with_room(den, listings=[listing()], code_edition="irc_2021")
        return expected(declaring(design, *declared), "sprinkler_locations")

    assert "Verify: In Den, the ceiling is one plane and the highest sprinkler is above every" in locations(4)
    assert "Verify" not in locations(0)
    assert "Verify what The designer declared: In Den" in locations(4, "ceilings")
    assert "Verify: The house lies below the gauge" in expected(home(elevation_ft=5), "pipe_length")


def test_californias_tank_garage_and_shutoff():
    assert "(R309.3.5.2.1) has a 240 V" in expected(home(supply=WELL, **CALIFORNIA), "pump_starts")
    assert "240 V" not in expected(home(supply=WELL, system={"type": "multipurpose"}, **CALIFORNIA), "pump_starts")
    assert "240 V" not in expected(home(supply=WELL, code_edition="irc_2024"), "pump_starts")
    assert "attached garage has sprinklers (R317.5.1)" in expected(home(**CALIFORNIA), "sprinkler_locations")
    assert "attached garage" in expected(home(), "sprinkler_locations", local(garage_sprinklers=True))
    assert "garage" not in expected(home(), "sprinkler_locations")
    shutoff = {"domestic_shutoff": True}
    assert "cuts off the plumbing" in expected(home(system=shutoff, **CALIFORNIA), "no_added_devices")
    assert "plumbing" not in expected(home(system=shutoff), "no_added_devices")


def test_only_the_inspection_of_a_complete_design_is_complete():
    whole, partial = resisize.inspect(record(COMPLETE)), resisize.inspect(record(COMPLETE | {"system": {}}))
    assert (whole.state, whole.headline, whole.open_items) == ("ready", "Passes", [])
    assert (partial.status, partial.complete) == ("pass", False)
    assert [item.code for item in partial.open_items] == ["design_complete"]
    assert partial.summary == "The preconcealment inspection passes, but the design has 5 items open."
    assert resisize.checklist(COMPLETE).design_complete and not resisize.checklist(home()).design_complete


def test_the_inspector_does_not_complete_a_design_and_can_open_one():
    assert not resisize.inspect(record(COMPLETE | {"system": {}}, as_built={"system": COMPLETE["system"]})).complete
    result = resisize.inspect(record(COMPLETE, as_built={"rooms": [{"name": "Loft", "sprinklers": [HEAD]}]}))
    assert (result.status, result.complete) == ("incomplete", False)


def test_the_checks_are_the_items_and_the_sizing():
    result = resisize.inspect(record(COMPLETE, "final", {"piping": {"length_ft": 2000}}, sign_and_manual=None))
    assert [it.code for it in result.checks] == [
        *("pipe_length", *IDS["final"]),
        *("as_built_sizing", "data_sheets", "design_complete"),
    ]
    assert (check(result, "as_built_sizing"), check(result, "sign_and_manual")) == ("fail", "not_checked")
    assert result.open_items[0].pointer == "/answers/sign_and_manual"


def test_a_run_built_too_long_is_not_blamed_on_the_design():
    as_built = {"piping": {"length_ft": 3000}}
    result = resisize.inspect({"design": COMPLETE, "stage": "preconcealment", "answers": {}, "as_built": as_built})
    assert (result.status, result.design_open_items) == ("fail", [])


def test_of_many_rooms_still_to_tick_only_the_first_are_named():
    design = home(rooms=[{"name": name, "sprinklers": [{"flow_gpm": 13, "pressure_psi": 7}]} for name in "ABCDEF"])
    record = {"design": design, "stage": "preconcealment", "answers": {"sprinkler_locations": "pass"}}
    result = resisize.inspect(record | {"rooms": {"R1": "pass"}})
    assert "Still to tick: B, C, D and 2 more." in result.items[0].message
