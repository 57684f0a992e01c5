"""The water and the rooms, as an inspector enters them."""

from tests.dwelling.inspection.drawn_records import drawn
from tests.dwelling.inspection.records import WITH_BOOSTER, WITH_VALVE
from tests.homes import home
from tests.web.forms.posting import Submission, opened, press


def ticked(client, design, action="size"):
    page = opened(client, design, "/inspect")
    passes = {name: "pass" for name in Submission(page.text).names if name.startswith(("/answers/", "/rooms/"))}
    return press(client, page, action, passes, "/inspect")


def test_a_designed_valves_setting_is_entered_as_found(client):
    page = ticked(client, WITH_VALVE, "found_devices")
    assert "inspection passes, but the design has" in press(client, page, "size", {}, "/inspect").text
    # 38.6 - 2 - 8.7 - 12 = 15.9 psi: 118 + 40 x 0.9 / 5 = 125.2 ft.
    found = {"/as_built/devices/0/setting_psi": "38.6", "/as_built/piping/length_ft": "126"}
    text = press(client, page, "size", found, "/inspect").text
    assert "inspection fails" in text and "125.2 ft" in text and "not allowed for" not in text


def test_a_stronger_booster_is_said_not_to_count(client):
    found = {"/as_built/supply/booster/pressure_psi": "50"}
    assert "is not counted" in press(client, ticked(client, WITH_BOOSTER), "size", found, "/inspect").text


def test_the_item_waits_for_its_rooms_except_in_a_draft_from_before_they_were_listed(client):
    page = opened(client, home(), "/inspect")
    passes = {name: "pass" for name in Submission(page.text).names if name.startswith("/answers/")}
    assert "Still to tick: Living room and Bedroom" in press(client, page, "size", passes, "/inspect").text
    assert "inspection passes" in press(client, page, "size", passes | {"/_by_room": ""}, "/inspect").text


def test_a_partly_drawn_home_takes_marks_on_its_plan_and_its_other_rooms_as_found(client):
    design = drawn(elevation_ft=8, piping=home()["piping"])
    design["rooms"].insert(0, home()["rooms"][1])
    page = ticked(client, design, "found_rooms")
    assert "inspection passes" in press(client, page, "size", {}, "/inspect").text
    assert "Missing: B" in press(client, page, "size", {"/sprinklers/1/is_missing": "true"}, "/inspect").text
    assert "Bedroom has 0" in press(client, page, "remove:/as_built/rooms/0/sprinklers/0", {}, "/inspect").text


def test_a_designed_valve_that_is_removed_from_the_list_is_missing(client):
    page = ticked(client, WITH_VALVE, "found_devices")
    text = press(client, page, "remove:/as_built/devices/0", {}, "/inspect").text
    assert "inspection fails" in text and "is in the design, and was not found" in text
