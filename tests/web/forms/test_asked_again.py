"""What the home's form asks again after an edit, and what it will not let leave the page."""

import json

import pytest

import resisize
from resisize.dwelling.document.room import FIXTURES, OBSTRUCTIONS
from resisize.web.forms.plan.fixtures import usual_fixtures
from tests.homes import complete_home, example
from tests.web.forms.home_pages import NO, answered, house, outcomes, saved, state, to_answer
from tests.web.forms.posting import opened, press

pytestmark = pytest.mark.slow
SOFTENER = {"name": "Softener", "loss_psi": 2}


def edited_on_the_plan(client, page, edit):
    """Return the page after the editor has sent its plan back with this edit."""
    page = answered(client, page)
    plan = state(page)["plan"]
    edit(plan)
    return answered(client, page, {"/_plan": json.dumps(plan)})


@pytest.mark.parametrize("typed", [["Bonus bedroom"], ["", "Studio"]], ids=["at once", "erased first"])
def test_a_renamed_garage_has_sprinklers_until_its_kind_is_confirmed_again(client, typed):
    page = house(client)
    for name in typed:
        page = press(client, page, "answer", {"/rooms/2/name": name})
    assert outcomes(page)[2] == "Confirm its kind below" and "f-_ask-kinds" in to_answer(page)
    assert saved(client, page)["rooms"][2]["sprinklers"]
    assert outcomes(press(client, page, "answer", {"/_tick_kinds": "true"}))[2] == "None needed"


def test_a_kind_that_the_user_chose_is_asked_again_too(client):
    page = press(client, house(client, "Den 12x12\nShop 12x12"), "answer", {"/rooms/1/type": "garage"})
    assert outcomes(page)[1] == "None needed"
    assert outcomes(press(client, page, "answer", {"/rooms/1/name": "shop "}))[1] == "None needed"
    assert outcomes(press(client, page, "answer", {"/rooms/1/name": "Gym"}))[1] == "Confirm its kind below"


def test_a_reopened_garage_is_asked_again_from_the_form_and_from_the_plan(client):
    page = opened(client, example("drawn-house"))
    assert "Ready for permit" in page.text
    by_form = press(client, page, "answer", {"/rooms/7/name": "Bonus bedroom"})
    by_plan = edited_on_the_plan(client, page, lambda plan: plan["rooms"][7].update(name="Bonus bedroom"))
    for renamed in (by_form, by_plan):
        assert '<a href="#f-_ask-kinds">Go to it' in renamed.text and "Bonus bedroom: garage" in renamed.text
        assert resisize.size(saved(client, renamed)).status == "fail"


@pytest.mark.parametrize("edit", [{"/rooms/0/name": "Furnace room"}, {"/rooms/0/type": "kitchen"}])
def test_a_room_with_another_use_is_asked_about_heat_and_cold_again(client, edit):
    page = press(client, house(client, "Den 12x12"), "answer", NO)
    asked = [place for place in to_answer(press(client, page, "answer", edit)) if place.startswith("f-_ask")]
    assert asked == ["f-_ask-heat", "f-_ask-freezing", "f-_ask-model"]
    assert "f-_ask-heat" not in to_answer(press(client, page, "answer", {"/rooms/0/name": "Dad's den"}))


def test_a_renamed_attic_is_asked_about_its_appliance_again(client):
    page = press(client, house(client, "Den 12x12\nAttic 12x12"), "answer", {"/_tick_fuel_fired_appliance": "true"})
    assert "f-_ask-fuel_fired_appliance" not in to_answer(page)
    page = press(client, page, "answer", {"/rooms/1/name": "Furnace attic"})
    assert "f-_ask-fuel_fired_appliance" in to_answer(press(client, page, "answer", {"/_tick_kinds": "true"}))


@pytest.mark.parametrize("action", ["save", "link", "pdf", "answer"])
def test_nothing_leaves_the_page_without_a_room_that_is_typed(client, action):
    page = press(client, opened(client, complete_home()), action, {"/_lines": "Sunroom 12x14"}, "/embed")
    assert page.mimetype == "text/html" and "Sunroom 12x14</textarea>" in page.text
    assert "#design=" not in page.text and 'id="payload"' not in page.text and "Ready for permit" not in page.text


@pytest.mark.parametrize("part", ["/devices/0", "/meter"])
def test_a_typed_loss_needs_its_flow_even_after_saving(client, part):
    page = press(client, house(client), "device:softener")
    losses = {"/devices/0/loss_psi": "2", "/devices/0/at_flow_gpm": "30"}
    page = press(client, page, "answer", losses | {f"{part}/loss_psi": "2", f"{part}/at_flow_gpm": ""})
    place = f"f{part}/at_flow_gpm".replace("/", "-")
    for shown in (page, opened(client, saved(client, page))):
        assert "No answer yet" in shown.text and place in to_answer(shown) and "a loss grows" in shown.text
    assert "No answer yet" not in press(client, page, "answer", {f"{part}/at_flow_gpm": "30"}).text


def test_a_bypassed_softener_needs_no_flow(client):
    page = press(client, house(client), "device:softener")
    bypassed = {"/devices/0/loss_psi": "2", "/devices/0/bypassed": "true"}
    assert "No answer yet" not in press(client, page, "answer", bypassed).text


def test_an_opened_loss_stands_until_it_is_retyped_or_the_flow_rises(client):
    page = opened(client, example("two-story") | {"devices": [SOFTENER]})
    page = press(client, page, "answer", {"/piping/length_ft": "80"})
    assert "CPVC works" in page.text and saved(client, page)["devices"] == [SOFTENER]
    for edit in ({"/devices/0/loss_psi": "1"}, {"/rooms/0/sprinklers/0/flow_gpm": "14"}):
        assert "f-devices-0-at_flow_gpm" in to_answer(press(client, page, "answer", edit))
        with pytest.raises(resisize.InputError, match="at_flow_gpm"):
            resisize.size(press(client, page, "save", edit).json)


def test_every_fixture_that_is_measured_from_its_edge_has_a_usual_size():
    assert set(usual_fixtures()) == set(FIXTURES.labels) - set(OBSTRUCTIONS.labels)
    assert all(usual["width_ft"] and usual["length_ft"] for usual in usual_fixtures().values())


def test_a_register_stays_on_its_ceiling_in_a_reopened_design(client):
    design = example("drawn-house")
    register = {"type": "register_side", "x_ft": 1, "y_ft": 19, "width_ft": 1, "length_ft": 1}
    design["rooms"][0]["fixtures"] = [register | {"top_ft": 9}, register | {"top_ft": 1}]
    page = press(client, opened(client, design), "answer", {"/levels/0/ceiling_height_ft": "9.5"})
    assert [fixture["top_ft"] for fixture in saved(client, page)["rooms"][0]["fixtures"]] == [9.5, 1]
