"""Lengths typed in the plan editor, which the server reads, however fast the user and however slow the connection."""

import json

import pytest
from playwright.sync_api import expect

from tests import lengths
from tests.browser.pages import assert_usable, downloaded, field, open_design, settled
from tests.browser.plans import open_plan, square_rooms
from tests.servers import until


class SlowServer:
    """Holds back each length that is sent to be read."""

    def __init__(self, plan):
        self.plan, self.held = plan, []
        plan.page.route("**/plan/length", lambda route: self.held.append(route))

    def answer(self, count):
        """Answer that many lengths, the last one first."""
        until(lambda: self.plan.page.evaluate("true") and len(self.held) == count)
        for route in reversed(self.held):
            route.continue_()
        self.held.clear()
        self.plan.has_read()


@pytest.fixture
def plan(visit):
    """The editor on two rooms of 14 x 14 ft, with the first selected."""
    page = visit()
    open_design(page, square_rooms("Den", "Study"))
    plan = open_plan(page)
    plan.field("Selected").select_option(label="Den")
    return plan


def retype(plan, label, keys):
    plan.field(label).select_text()
    first, *others = keys.split("\t")
    plan.page.keyboard.type(first)
    for text in others:
        plan.page.keyboard.press("Tab")
        plan.page.keyboard.type(text)


def far_corners(plan):
    """Return each room's top right corner, as it is saved."""
    expect(plan.canvas).to_have_count(0)
    rooms = json.loads(downloaded(plan.page, "Save as a file"))["rooms"]
    return {room["name"]: room["outline_ft"][2] for room in rooms}


def test_the_editor_takes_and_refuses_every_spelling_in_the_table(plan):
    floor_ft = "async () => (await import('/static/plan/store.js')).level().elevation_ft"
    plan.field("Selected").select_option("")
    # No design is asked for: only the reading is under test.
    plan.page.route("/", lambda route: None)
    box, error = plan.field("Floor height"), plan.panel.get_by_role("alert")
    for typed, feet in lengths.READ.items():
        plan.type("Floor height", "7")
        plan.type("Floor height", typed)
        assert (typed, plan.page.evaluate(floor_ft), error.count()) == (typed, feet, 0)
    plan.type("Floor height", "7")
    for typed, words in {**lengths.REFUSED, "": "Type a length", "2000": "Give from"}.items():
        plan.type("Floor height", typed)
        expect(error).to_contain_text(words)
        assert (box.input_value(), plan.page.evaluate(floor_ft)) == (typed, 7)
    box.press("Escape")
    expect(box).to_have_value("7'")
    expect(error).to_have_count(0)


def test_lengths_go_to_the_room_they_were_typed_for_whatever_is_clicked_next(plan):
    server = SlowServer(plan)
    retype(plan, "Width", "12½\t11' 6\"\t-1\n")
    retype(plan, "Left side at x", "-2")
    plan.click((18, 11))
    plan.page.keyboard.press("ArrowUp")
    plan.press("Done")
    server.answer(4)
    assert far_corners(plan) == {"Den": [10.5, 11.5], "Study": [28.5, 14.5]}


def test_what_is_being_typed_outlasts_the_answer_to_what_was_typed_before(plan):
    server = SlowServer(plan)
    retype(plan, "Width", "12\n.")
    server.answer(1)
    expect(plan.field("Width")).to_have_value("12.")
    plan.page.keyboard.type("5\n")
    server.answer(1)
    expect(plan.field("Width")).to_have_value("12'-6\"")


def test_a_link_that_leaves_the_plan_waits_for_the_length(visit):
    page = visit()
    brief = square_rooms("Den")
    open_design(page, brief | {"project": {}, "piping": brief["piping"] | {"avoid_attic": False}})
    plan = open_plan(page)
    plan.field("Selected").select_option(label="Den")
    server = SlowServer(plan)
    retype(plan, "Length", "13½")
    page.get_by_role("link", name="Next: Who prepared").click()
    server.answer(1)
    expect(field(page, "/project/prepared_by")).to_be_focused()
    assert far_corners(plan) == {"Den": [14, 13.5]}


def test_a_refusal_is_shown_though_the_user_has_moved_on(plan):
    server, notice = SlowServer(plan), plan.page.locator("#plan-hint")
    retype(plan, "Width", "12-6")
    plan.click((18, 11))
    server.answer(1)
    expect(notice).to_contain_text('Width was not changed. "12-6" is not a number')
    expect(plan.field("Name")).to_have_value("Study")
    expect(plan.field("Width")).to_have_value("14'")
    retype(plan, "Length", "12 6")
    plan.press("Done")
    server.answer(1)
    expect(notice).to_contain_text('Length was not changed. "12 6" is not a number')
    plan.press("Done")
    assert far_corners(plan) == {"Den": [14, 14], "Study": [28.5, 14]}


def test_rooms_are_typed_ahead_of_the_server_and_a_refused_one_is_kept_in_sight(plan):
    plan.tool("Room")
    server = SlowServer(plan)
    retype(plan, "Name", "Office\t10\t12\nHall\t4-6\t12\nBedroom\t11½\t13\nKit")
    server.answer(6)
    expect(plan.panel.get_by_role("alert")).to_contain_text('"Hall, 4-6, 12" was not used. "4-6" is not a number')
    expect(plan.field("Name")).to_have_value("Kit")
    settled(plan.page)
    assert_usable(plan.page)
    plan.press("Done")
    expect(plan.page.locator("#plan-hint")).to_contain_text('"Hall, 4-6, 12" was not used')
    plan.press("Done")
    assert far_corners(plan) == {"Den": [14, 14], "Study": [28.5, 14], "Office": [39, 12], "Bedroom": [51, 13]}


def test_with_no_connection_the_text_stays_and_enter_tries_again(plan, console):
    plan.page.context.set_offline(True)
    plan.type("Width", "12½")
    expect(plan.panel.get_by_role("alert")).to_contain_text("No answer from the server")
    expect(plan.field("Width")).to_have_value("12½")
    plan.page.context.set_offline(False)
    plan.field("Width").press("Enter")
    expect(plan.field("Width")).to_have_value("12'-6\"")
    expect(plan.panel.get_by_role("alert")).to_have_count(0)
    console.clear()
