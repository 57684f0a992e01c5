"""The water, as an inspector enters it."""

from tests.dwelling.inspection.test_approved_limit import WITH_BOOSTER, WITH_VALVE
from tests.web.forms.test_forms import Submission, opened, press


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
