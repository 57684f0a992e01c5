"""Doors, windows and openings in the plan editor, and closets that are cut out of a room."""

import pytest
from playwright.sync_api import expect

from tests.browser.pages import assert_usable, settled
from tests.browser.plans import Fingers, corners, outlines, plan_of, saved_design, square_rooms, tab_to

# A wall of 6 in. stands between them, from x = 14 to 14.5.
AS_DRAWN = {"Den": corners([(0, 0), (14, 14)]), "Study": corners([(14.5, 0), (28.5, 14)])}


def openings(design):
    """Return each opening's kind, its two ends from the lower left, and its lintel."""
    return [
        (opening["type"], *sorted([opening["from_ft"], opening["to_ft"]]), opening.get("lintel_depth_in"))
        for opening in design.get("openings", ())
    ]


def test_openings_are_dragged_along_one_wall_slid_resized_and_removed_by_mouse(visit):
    plan = plan_of(visit, square_rooms("Den", "Study"))
    plan.tool("Opening")
    plan.drag((14, 2), (13.7, 5))
    expect(plan.panel.get_by_role("heading", name="Door between Den and Study")).to_be_visible()
    plan.drag((14.25, 3.5), (15, 4.5))
    # The grip of an end stands a little past it.
    plan.drag((14, 6.4), (14, 5.9))
    plan.field("To add").select_option("window")
    plan.click((7, 14), (22, 0))
    plan.page.keyboard.press("Delete")
    plan.field("To add").select_option("opening")
    plan.drag((14, 8), (14, 12))
    expect(plan.field("Lintel depth (in.)")).to_be_focused()
    expect(plan.field("Lintel depth (in.)")).to_have_value("")
    expect(plan.canvas).to_contain_text("Lintel?")
    plan.page.keyboard.type("deep\n")
    expect(plan.field("Lintel depth (in.)")).to_have_attribute("aria-invalid", "true")
    expect(plan.field("Lintel depth (in.)")).to_have_value("deep")
    assert_usable(plan.page)
    plan.type("Lintel depth (in.)", "1 ft")
    expect(plan.field("Lintel depth (in.)")).to_have_value("12")

    design = saved_design(plan.page)
    assert outlines(design) == AS_DRAWN
    assert openings(design) == [
        ("door", [14, 3], [14, 5.5], None),
        ("window", [5.5, 14], [8.5, 14], None),
        ("opening", [14, 8], [14, 12], 12),
    ]


def test_a_door_is_dragged_and_a_whole_wall_is_taken_out_by_touch(visit):
    plan = plan_of(visit, square_rooms("Den", "Study"), by_touch=True)
    fingers = Fingers(plan)
    plan.tool("Opening")
    fingers.drag(((3, 0), (6, 0.4)))
    fingers.tap((14.25, 10))
    expect(plan.canvas.locator(".door")).to_have_count(2)
    plan.field("To add").select_option(label="No wall, and no lintel")
    fingers.tap((0, 7))
    expect(plan.page.locator("#plan-hint")).to_contain_text("No room is beyond that wall")
    fingers.tap((14.25, 3))
    settled(plan.page)
    assert_usable(plan.page)

    design = saved_design(plan.page)
    assert outlines(design) == AS_DRAWN
    # The second door went with its wall.
    assert openings(design) == [("door", [3, 0], [6, 0], None), ("opening", [14, 0], [14, 14], 0)]


def test_an_opening_is_added_typed_and_nudged_by_keyboard(visit):
    plan = plan_of(visit, square_rooms("Den", "Study"))
    keys = plan.page.keyboard
    tab_to(plan.page, plan.page.get_by_role("button", name="Opening"), "Shift+Tab")
    keys.press("Enter")
    tab_to(plan.page, plan.field("To add"))
    for text in ("O", "Den: right"):
        keys.type(text)
        keys.press("Tab")
    keys.press("Enter")
    expect(plan.field("Width")).to_be_focused()
    for text in ("5", "2", "4"):
        keys.type(text)
        keys.press("Tab")
    plan.has_read()
    tab_to(plan.page, plan.canvas, "Shift+Tab")
    for key in ("ArrowUp", "ArrowRight", "ArrowUp", "Control+z"):
        keys.press(key)
    assert openings(saved_design(plan.page)) == [("opening", [14, 2.5], [14, 7.5], 4)]


def test_openings_follow_their_wall_and_their_level_and_go_with_their_room(visit):
    drawn = [
        {"type": "window", "from_ft": [9, 14], "to_ft": [12, 14]},
        {"type": "opening", "from_ft": [14, 0], "to_ft": [14, 14], "lintel_depth_in": 0},
        {"type": "door", "from_ft": [28.5, 2], "to_ft": [28.5, 5]},
        {"type": "door", "from_ft": [43, 2], "to_ft": [43, 5]},
    ]
    plan = plan_of(visit, square_rooms("Den", "Study", "Office") | {"openings": drawn})
    plan.type("Level name", "Main")
    plan.select("Office")
    plan.press("Remove")
    plan.select("Den")
    plan.type("Length", "16")
    plan.type("Bottom at y", "3")
    plan.select("Study")
    plan.type("Length", "10")
    design = saved_design(plan.page)
    # The two rooms now face each other from y = 3 to y = 10.
    assert openings(design) == [("window", [9, 19], [12, 19], None), ("opening", [14, 3], [14, 10], 0)]
    assert {opening["level"] for opening in design["openings"]} == {"Main"}


def test_a_saved_open_wall_shows_and_is_closed_or_given_a_lintel(visit):
    brief = square_rooms("Den", "Study", "Office")
    brief["rooms"][1]["open_to"] = ["Den", "Office"]
    plan = plan_of(visit, brief)
    expect(plan.canvas.locator(".in-a-wall")).to_have_count(2)
    plan.click((28.75, 11))
    plan.press("Remove")
    plan.select("Open wall between Study and Den")
    plan.press("Give it a width and a lintel")
    expect(plan.field("Lintel depth (in.)")).to_have_value("")
    plan.press("No lintel")
    design = saved_design(plan.page)
    assert not any(room.get("open_to") for room in design["rooms"])
    assert openings(design) == [("opening", [14, 0], [14, 14], 0)]


def test_closets_are_cut_out_of_a_corner_and_a_side_with_a_wall_around_them(visit):
    plan = plan_of(visit, square_rooms("Den", "Study"))
    plan.tool("Room")
    plan.drag((4, 11), (0, 14))
    expect(plan.page.locator("#plan-hint")).to_contain_text("It is cut out of Den")
    plan.drag((19, 0), (24, 2))
    plan.tool("Room")
    plan.field("Name").fill("Linen")
    plan.field("Width").fill("2")
    plan.field("Length").fill("3")
    plan.field("Next to").select_option(label="Study")
    plan.field("On which side").select_option(label="In its top right corner")
    plan.press("Add the room")
    plan.has_read()
    drawn = outlines(saved_design(plan.page))
    assert drawn["Den"] == [[0, 0], [14, 0], [14, 14], [4.5, 14], [4.5, 10.5], [0, 10.5]]
    notch = [[18.5, 0], [18.5, 2.5], [24.5, 2.5], [24.5, 0]]
    assert drawn["Study"] == [[14.5, 0], *notch, [28.5, 0], [28.5, 10.5], [26, 10.5], [26, 14], [14.5, 14]]
    assert drawn["Room 1"] == corners([(0, 11), (4, 14)])
    assert drawn["Linen"] == corners([(26.5, 11), (28.5, 14)])


@pytest.mark.parametrize("closet", [((5, 5), (9, 9)), ((5, 0), (9, 14))], ids=["an island", "right across"])
def test_a_room_that_would_leave_a_hole_or_two_pieces_is_an_overlap(visit, closet):
    plan = plan_of(visit, square_rooms("Den"))
    plan.tool("Room")
    plan.drag(*closet)
    expect(plan.panel.locator(".plan-problems")).to_contain_text("overlap")
    assert outlines(saved_design(plan.page))["Den"] == AS_DRAWN["Den"]
