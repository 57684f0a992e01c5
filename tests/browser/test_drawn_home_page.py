"""The form and the answer of a drawn home, outside the editor."""

import json

import pytest
from playwright.sync_api import expect

import resisize
from tests.browser.pages import DESKTOP, PHONE, assert_usable, downloaded, field, open_design, press, settled
from tests.browser.plans import Plan
from tests.homes import example


def test_the_drawings_stay_through_an_edit_that_moves_nothing_and_follow_one_that_does(visit):
    page = visit()
    open_design(page, example("to-design/floor-plan"))
    drawings = page.locator("[id^=drawings-]")
    count = drawings.locator("[data-sprinkler]").count()
    assert count
    for owner in ("One owner", "Another owner"):
        field(page, "/project/owner").evaluate("input => input.closest('details')?.setAttribute('open', '')")
        field(page, "/project/owner").fill(owner)
        settled(page)
        expect(drawings.locator("[data-sprinkler]")).to_have_count(count)
    page.locator("#f-rooms-0-type").select_option("garage")
    settled(page)
    expect(drawings.locator("[data-sprinkler]")).not_to_have_count(count)
    expect(drawings.locator("[data-sprinkler]").first).to_be_visible()


def test_the_drawings_show_what_was_done_in_the_editor_once_it_closes(visit):
    page = visit()
    open_design(page, example("to-design/floor-plan"))
    page.locator("#open-plan").click()
    plan = Plan(page)
    plan.click((2, 14))
    plan.type("Name", "Parlor")
    settled(page)
    plan.press("Done")
    expect(page.locator("[id^=drawings-]")).to_contain_text("Parlor")


def test_the_other_ways_to_build_it_are_found_when_they_are_asked_for(visit):
    page = visit()
    open_design(page, example("to-design/floor-plan"))
    page.get_by_text("Other ways to build it").click()
    press(page, "Smaller pipe")
    expect(page.locator("#sentence")).to_contain_text("hydraulic calculation")


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE])
def test_one_answer_keeps_pipe_out_of_the_attic(visit, viewport):
    page = visit(viewport=viewport)
    open_design(page, example("to-design/floor-plan"))
    page.get_by_role("group", name="May pipe go in the attic?").get_by_label("No").check()
    expect(page.locator("#f-listings")).to_contain_text("A typical sidewall")
    settled(page)
    assert_usable(page)
    result = resisize.size(json.loads(downloaded(page, "Save")))
    assert "attic" not in {place.location for place in result.pipe_locations}
