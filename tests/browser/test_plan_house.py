"""Vaults, stairs, half levels and beams in the plan editor."""

from playwright.sync_api import expect

import resisize
from resisize.files.documents import read_saved
from tests.browser.pages import assert_usable, downloaded, open_design, pdf_text, says, settled
from tests.browser.plans import Fingers, corners, open_plan, outlines, plan_of, saved_design, square_rooms


def for_slopes(brief):
    """The same home, with a model that is listed for ceilings of up to 8 in 12."""
    listing = brief["listings"][0]
    return brief | {"listings": [listing | {"rows": [row | {"max_slope_in_12": 8} for row in listing["rows"]]}]}


def test_a_flat_house_of_one_story_is_asked_nothing_new(visit):
    plan = plan_of(visit, square_rooms("Den"))
    labels = plan.panel.locator("label").locator("visible=true")
    expect(labels).to_have_text(["Level name", "Floor height", "Ceiling height", "Selected"])
    plan.select("Den")
    expect(labels).to_have_text(["Name", "Kind", "Width", "Length", "Left side at x", "Bottom at y", "Selected"])
    plan.unfold("Sloped or tall ceiling")
    expect(plan.field("Ridge")).to_have_count(0)


def test_a_house_with_a_stair_a_vault_a_door_and_a_beam_is_drawn_saved_reopened_edited_and_printed(visit):
    empty = {"stories": 2, "floor_area_sqft": 600, "piping": square_rooms()["piping"] | {"valve": None}}
    plan = plan_of(visit, for_slopes(square_rooms()) | empty)
    page = plan.page
    for name, *points in (
        ("Den", (0, 0), (12, 14)),
        ("Stairs", (12.5, 0), (16, 14)),
        ("Great room", (16.5, 0), (36.5, 14)),
    ):
        plan.drag(*points)
        page.keyboard.type(f"{name}\n")
    plan.unfold("Sloped or tall ceiling")
    plan.type("Slope (in. per 12)", "6")
    plan.type("Its greatest height", "14")
    plan.field("Ridge").select_option(label="Across it, up and down")
    plan.tool("Opening")
    plan.drag((12, 1), (12, 4))
    plan.tool("Fixture")
    plan.field("To add").select_option("beam")
    plan.click((6, 7))
    page.keyboard.type("10\n")
    plan.tool("Valve")
    plan.click((11.5, 13))
    plan.show_level("Add a level above")
    plan.tool("Room")
    plan.drag((0, 0), (12, 14))
    page.keyboard.type("Bedroom\n")
    plan.show_level("First floor")
    plan.select("Stairs")
    plan.field("A stair to").select_option("Second floor")
    plan.field("It climbs toward").select_option(label="The top")
    expect(plan.canvas.locator(".stair")).to_have_text("Up")
    plan.show_level("Second floor")
    expect(plan.canvas.locator(".reaching .stair")).to_have_text("Down")
    expect(plan.canvas.locator(".reaching", has_text="Great room")).to_contain_text("Open to below")
    says(page, "works")
    assert_usable(page)
    design = saved_design(page)

    page = visit()
    open_design(page, design)
    assert saved_design(page) == design
    plan = open_plan(page)
    plan.drag((26.5, 12.5), (25.5, 13))
    plan.select("Great room")
    plan.type("Bottom at y", "1")
    plan.select("Door between Den and Stairs")
    plan.type("Width", "2' 6\"")
    plan.show_level("Second floor")
    plan.type("Level name", "Upstairs")
    says(page, "works")
    plan.press("Done")
    packet = downloaded(page, "Get the permit PDF")

    design = read_saved(packet)[0]
    den, stairs, great_room, _ = design["rooms"]
    assert (stairs["stair_to"], stairs["stair_up_deg"]) == ("Upstairs", 90)
    assert great_room["ridge_ft"] == [[25.5, 1], [25.5, 15]]
    assert (great_room["ceiling_slope_in_12"], great_room["ceiling_height_ft"]) == (6, 14)
    assert den["fixtures"] == [{"type": "beam", "x_ft": 6, "y_ft": 7, "width_ft": 0.5, "length_ft": 12, "depth_in": 10}]
    assert design["openings"] == [{"level": "First floor", "type": "door", "from_ft": [12, 1], "to_ft": [12, 3.5]}]
    assert resisize.size(design).acceptable and "Upstairs" in pdf_text(packet)


def test_a_shed_ceiling_stays_on_its_wall_and_goes_when_the_ceiling_is_flat(visit):
    plan = plan_of(visit, for_slopes(square_rooms("Den", "Study")))
    for name in ("Den", "Study"):
        plan.select(name)
        plan.unfold("Sloped or tall ceiling")
        plan.type("Slope (in. per 12)", "2:12")
        plan.field("Ridge").select_option(label="Shed, high at the top wall")
    plan.type("Length", "12")
    plan.press("Turn")
    plan.select("Den")
    plan.type("Slope (in. per 12)", "0")
    den, study = saved_design(plan.page)["rooms"]
    assert "ridge_ft" not in den and study["ridge_ft"] == [[14.5, 14], [14.5, 0]]


def test_a_ridge_a_soffit_and_a_chase_are_dragged_by_touch(visit):
    brief = for_slopes(square_rooms("Den", "Study"))
    brief["rooms"][1] |= {"ceiling_slope_in_12": 4, "ceiling_height_ft": 12, "ridge_ft": [[21.5, 0], [21.5, 14]]}
    plan = plan_of(visit, brief, by_touch=True)
    fingers = Fingers(plan)
    fingers.drag(((21.5, 12), (23.5, 12)))
    plan.tool("Fixture")
    plan.field("To add").select_option("soffit")
    fingers.drag(((0, 12), (14, 14)))
    expect(plan.canvas).to_contain_text("Soffit: depth?")
    plan.type("Depth below the ceiling (in.)", "12")
    plan.field("To add").select_option("chase")
    fingers.drag(((0, 0), (2, 3)))
    settled(plan.page)
    assert_usable(plan.page)
    den, study = saved_design(plan.page)["rooms"]
    assert study["ridge_ft"] == [[23.5, 0], [23.5, 14]]
    assert den["fixtures"] == [
        {"type": "soffit", "x_ft": 7, "y_ft": 13, "length_ft": 14, "width_ft": 2, "depth_in": 12},
        {"type": "chase", "x_ft": 1, "y_ft": 1.5, "length_ft": 3, "width_ft": 2, "facing_deg": 90},
    ]


def test_a_split_level_is_drawn_beside_its_half_level(visit):
    brief = square_rooms("Den")
    brief["rooms"][0]["level"] = "First floor"
    lower = {"name": "Lower", "elevation_ft": -2, "ceiling_height_ft": 8}
    plan = plan_of(visit, brief | {"levels": [*brief["levels"], lower]})
    plan.show_level("Lower")
    expect(plan.canvas.locator(".beside, .reaching")).to_contain_text("Den")
    plan.unfold("Joists")
    plan.field("The joists over it run").select_option(label="Up and down")
    plan.tool("Room")
    # It starts on the den's wall, and snaps to a wall's thickness from it.
    plan.drag((14.2, 0), (24, 14))
    plan.field("Kind").select_option("basement")
    plan.field("Unfinished, so pipe may show").check()
    says(plan.page, "works")
    expect(plan.canvas.locator(".pipe").first).to_be_attached()
    expect(plan.canvas.locator(".valve")).to_have_count(0)
    design = saved_design(plan.page)
    assert outlines(design)["Basement"] == corners([(14.5, 0), (24, 14)])
    assert design["rooms"][1]["unfinished"] and design["levels"][1]["joists_deg"] == 90


def test_open_items_lead_to_the_ridge_and_the_lintel_that_they_ask_for(visit):
    brief = for_slopes(square_rooms("Den", "Study"))
    brief["rooms"][1]["ceiling_slope_in_12"] = 4
    brief["openings"] = [{"type": "opening", "from_ft": [14.25, 2], "to_ft": [14.25, 6]}]
    plan = plan_of(visit, brief)
    asked = {"/rooms/1/ridge_ft": "Ridge", "/openings/0/lintel_depth_in": "Lintel depth (in.)"}
    for pointer, label in asked.items():
        plan.page.locator(f'a[data-plan="{pointer}"]').first.click()
        expect(plan.field(label)).to_be_focused()
