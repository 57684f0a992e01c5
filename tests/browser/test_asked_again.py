"""Each edit that must ask for a declaration or an answer again, and the way from an open item to its field."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.pages import PHONE, assert_usable, downloaded, field, open_design, press, says, settled
from tests.browser.plans import Plan, open_plan, square_rooms
from tests.homes import complete_home, example, home
from tests.properties import with_all_declared


def box(page, code):
    return page.locator(f"#f-_declare-{code}")


def with_design(visit, design, **options):
    page = visit(**options)
    open_design(page, design)
    return page


def stored_draft(page):
    return page.evaluate("new URLSearchParams(sessionStorage.getItem('resisize-draft-1:/')).get('/declared')")


def test_a_backflow_preventer_takes_back_that_there_are_no_devices(visit):
    page = with_design(visit, example("drawn-house"))
    expect(box(page, "devices")).to_be_checked()
    press(page, "Backflow preventer")
    field(page, "/devices/0/loss_psi").fill("0.5")
    expect(page.locator("#next")).to_contain_text("Flow for that loss")
    field(page, "/devices/0/at_flow_gpm").fill("40")
    expect(page.get_by_label("I declare: The maker of Backflow preventer")).not_to_be_checked()
    expect(box(page, "obstructions")).to_be_checked()
    assert "devices" not in stored_draft(page)


def test_drawing_a_plan_takes_back_what_was_declared_for_a_list(visit):
    brief = square_rooms("Den")
    del brief["levels"], brief["piping"]["valve"], brief["rooms"][0]["outline_ft"]
    brief["rooms"][0] |= {"width_ft": 14, "length_ft": 14}
    page = with_design(visit, brief | {"elevation_ft": 10, "piping": brief["piping"] | {"length_ft": 30}})
    expect(box(page, "obstructions")).to_be_checked()
    plan = open_plan(page)
    plan.type("Floor height", "1")
    plan.type("Ceiling height", "8")
    plan.field("Selected").select_option(label="Den, to place")
    plan.press("Place it")
    plan.tool("Valve")
    plan.press("Place the valve")
    says(page, "works")
    plan.press("Done")
    expect(page.get_by_label("I declare: The plan shows")).not_to_be_checked()


def test_moving_the_valve_takes_back_the_length_of_cold_pipe(visit):
    brief = square_rooms("Den", "Garage")
    brief["rooms"][1] = {"name": "Garage", "type": "garage", "outline_ft": brief["rooms"][1]["outline_ft"]}
    brief["piping"]["valve"] = {"x_ft": 16, "y_ft": 7, "elevation_ft": 10}
    page = with_design(visit, brief)
    cold = page.get_by_label("ft of pipe in or over an unheated space")
    cold.check()
    settled(page)
    expect(cold).to_be_checked()
    before = cold.get_attribute("value")
    plan = open_plan(page)
    plan.field("Selected").select_option(label="Service valve")
    plan.type("x, to the right", "27")
    settled(page)
    plan.press("Done")
    expect(cold).not_to_have_attribute("value", before)
    expect(cold).not_to_be_checked()


def test_a_dry_system_takes_back_what_was_declared_of_a_wet_one(visit):
    page = with_design(visit, with_all_declared(example("building-office")))
    says(page, "Ready for permit")
    page.locator("details:has([name='/system']) > summary").evaluate_all("all => all.forEach(each => each.click())")
    field(page, "/system").select_option("dry")
    layout, item = box(page, "floor_layout"), page.locator("#item-floor_layout")
    expect(item).to_contain_text("dry")
    expect(layout).not_to_be_checked()
    settled(page)
    assert "floor_layout" not in stored_draft(page)

    # A tick made while the answer is pending is for the sentence that was beside it.
    field(page, "/system").select_option("wet")
    layout.check()
    expect(item).to_contain_text("wet")
    expect(layout).not_to_be_checked()


@pytest.mark.parametrize(
    ("design", "code"), [(complete_home(), "obstructions"), (example("placement"), "calculated_system")]
)
def test_another_name_asks_again_and_a_tick_just_after_it_counts(visit, design, code):
    page = with_design(visit, design)
    expect(box(page, code)).to_be_checked()
    field(page, "/project/prepared_by").fill("Someone Else")
    settled(page)
    expect(page.locator("[data-declares]:checked")).to_have_count(0)

    # Each script runs before any answer can come.
    rename = "name.value = text; name.dispatchEvent(new Event('input', {bubbles: true}));"
    handles = [field(page, "/project/prepared_by").element_handle(), box(page, code).element_handle()]
    page.evaluate(f"([name, box, text]) => {{ box.click(); {rename} }}", [*handles, "A Third"])
    settled(page)
    expect(box(page, code)).not_to_be_checked()
    page.evaluate(f"([name, box, text]) => {{ {rename} box.click(); }}", [*handles, "A Fourth"])
    settled(page)
    expect(box(page, code)).to_be_checked()


def test_a_garage_that_is_renamed_on_the_plan_is_asked_again(visit):
    page = with_design(visit, square_rooms("Den", "Room 2"))
    plan = open_plan(page)
    plan.field("Selected").select_option(label="Room 2")
    plan.field("Kind").select_option("garage")
    expect(plan.sprinklers()).to_have_count(1)
    plan.type("Name", "Bonus bedroom")
    expect(plan.panel.locator(".box.warning")).to_contain_text("Bonus bedroom: garage")
    expect(plan.sprinklers()).to_have_count(2)
    plan.press("These kinds are right")
    expect(plan.sprinklers()).to_have_count(1)


def test_a_fixture_starts_with_usual_figures_and_keeps_those_that_are_typed(visit):
    page = with_design(visit, square_rooms("Den"), viewport=PHONE)
    plan = open_plan(page)
    plan.tool("Fixture")
    plan.field("To add").select_option("water_heater")
    plan.press("Add the fixture")
    expect(plan.field("Top, above the floor")).to_have_value("6'")
    plan.type("From the left", "2")
    plan.type("Fixture width", "2")
    plan.field("Fixture").select_option("register_side")
    expect(plan.field("Top, above the floor")).to_have_value("9'")
    settled(page)
    assert_usable(page)
    plan.press("Done")
    fixture = json.loads(downloaded(page, "Save as a file"))["rooms"][0]["fixtures"][0]
    assert (fixture["length_ft"], fixture["width_ft"], fixture["top_ft"]) == (1.5, 2, 9)

    plan = open_plan(page)
    plan.field("Selected").select_option("/rooms/0/fixtures/0")
    plan.field("Fixture").select_option("ceiling_fan")
    settled(page)
    plan.press("Done")
    fixture = json.loads(downloaded(page, "Save as a file"))["rooms"][0]["fixtures"][0]
    assert fixture["type"] == "ceiling_fan" and "top_ft" not in fixture


def test_an_open_item_leads_to_its_field_on_the_plan(visit):
    design = example("drawn-house")
    design["rooms"][6]["fixtures"] = [{"type": "water_heater", "x_ft": 34, "y_ft": 23, "width_ft": 2, "length_ft": 2}]
    design["levels"][1]["ceiling_height_ft"] = 96
    page = with_design(visit, design)
    page.locator('.open-items a[href="#f-rooms-6-fixtures-0-top_ft"]').click()
    plan = Plan(page)
    expect(plan.field("Top, above the floor")).to_be_focused()
    plan.type("Top, above the floor", "5")
    expect(page.locator('a[href="#f-rooms-6-fixtures-0-top_ft"]')).to_have_count(0)
    page.locator('.open-items a[href="#f-levels-1-ceiling_height_ft"]').first.click()
    expect(plan.field("Ceiling height")).to_be_focused()
    expect(plan.field("Ceiling height")).to_have_value("96'")


@pytest.mark.parametrize(
    ("changes", "pointer", "focused"),
    [
        ({"/rooms/0/ceiling_height_ft": 96}, "/rooms/0/ceiling_height_ft", "/rooms/0/ceiling_height_ft"),
        ({"/supply/pressure_psi": 95}, "/system/type", "/system/type"),
        ({"/floor_area_sqft": 9000}, "/rooms", "/_lines"),
    ],
)
def test_an_open_item_leads_to_a_field_that_is_folded_away(visit, changes, pointer, focused):
    page = with_design(visit, home(changes))
    page.locator(f'.open-items a[href="#f{pointer.replace("/", "-")}"]').first.click()
    expect(field(page, focused).first).to_be_focused()
