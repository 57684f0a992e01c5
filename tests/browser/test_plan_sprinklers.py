"""Sprinklers and pipe in the plan editor: models, sidewalls, kept sprinklers, and where the pipe lies."""

import math

from playwright.sync_api import expect

import resisize
from tests.browser.pages import assert_usable, open_design, says, settled
from tests.browser.plans import Fingers, corners, open_plan, plan_of, saved_design, square_rooms, with_a_sidewall


def places(room):
    return [(sprinkler["x_ft"], sprinkler["y_ft"]) for sprinkler in room["sprinklers"]]


def hung(room):
    """Return the place and the direction of a room's first sprinkler."""
    return (*places(room)[0], room["sprinklers"][0].get("facing_deg", 0))


def two_stories():
    """Two square rooms over two others. The floors are 2 ft and 12 ft up, and each ceiling is 9 ft high."""
    brief = square_rooms("Den", "Study")
    levels = [
        {"name": "Down", "elevation_ft": 2, "ceiling_height_ft": 9},
        {"name": "Up", "elevation_ft": 12, "ceiling_height_ft": 9},
    ]
    lower = [room | {"level": "Down"} for room in brief["rooms"]]
    upper = [room | {"level": "Up", "name": f"Over the {room['name']}"} for room in brief["rooms"]]
    return brief | {"stories": 2, "floor_area_sqft": 784, "levels": levels, "rooms": lower + upper}


def with_pipe_across_the_den():
    """The den's sprinkler is fed by pipe that crosses the room 2 ft under its ceiling."""
    design = resisize.design(square_rooms("Den", "Study")).design
    joints = [(1, 1, 9), (7, 1, 9), (7, 7, 9)]
    piping = {
        "joints": [{"id": f"J{n}", "x_ft": x, "y_ft": y, "elevation_ft": z} for n, (x, y, z) in enumerate(joints)],
        "pipes": [
            {"from": start, "to": end, "size_in": "1-1/4"}
            for start, end in (("valve", "J0"), ("J0", "J1"), ("J1", "J2"), ("J2", "S1"), ("S1", "S2"))
        ],
    }
    return design | {"piping": design["piping"] | piping | {"valve": {"x_ft": 1, "y_ft": 1, "elevation_ft": 4}}}


def test_a_moved_sprinkler_is_kept_and_its_room_is_designed_around_it(visit):
    plan = plan_of(visit, square_rooms("Den", "Study"))
    page = plan.page
    # From x = 3 it reaches only to x = 11, so the room needs a second.
    plan.drag((7, 7), (3, 7))
    says(page, "works")
    expect(plan.sprinklers()).to_have_count(3)
    expect(plan.canvas.locator("[data-sprinkler]:not(.designed)")).to_have_count(1)
    expect(plan.field("From the left")).to_have_value("3'")
    expect(plan.canvas.locator(".pipe:not(.designed)")).to_have_count(0)
    design = saved_design(page)
    den = design["rooms"][0]
    assert den["designed"] and [sprinkler.get("kept") for sprinkler in den["sprinklers"]] == [True, None]
    assert places(den)[0] == (3, 7)

    open_design(page, design)
    plan = open_plan(page)
    plan.click((3, 7))
    assert_usable(page)
    plan.press("Release: place it for me")
    assert places(saved_design(page)["rooms"][0]) == [(7, 7)]


def test_a_pendent_that_becomes_a_sidewall_goes_to_a_wall_and_stays_on_one(visit):
    plan = plan_of(visit, with_a_sidewall(square_rooms("Den", "Study")))
    plan.drag((7, 7), (9, 7))
    plan.field("Model").select_option("Wall")
    expect(plan.field("It hangs on").locator(":checked")).to_have_text("The right wall")
    plan.canvas.focus()
    for key in ("ArrowLeft", "ArrowRight", "ArrowUp"):
        plan.page.keyboard.press(key)
    says(plan.page, "works")
    assert hung(saved_design(plan.page)["rooms"][0]) == (14, 7.5, 180)

    plan = open_plan(plan.page)
    plan.drag((14, 7.5), (6.5, 12.5))
    plan.select("Den")
    plan.type("Length", "15")
    says(plan.page, "works")
    assert hung(saved_design(plan.page)["rooms"][0]) == (6.5, 15, 270)

    plan = open_plan(plan.page)
    plan.click((6.5, 15))
    plan.field("It hangs on").select_option(label="The left wall")
    plan.field("Model").select_option(index=0)
    assert places(saved_design(plan.page)["rooms"][0]) == [(7, 7.5)]


def test_a_sidewall_is_added_and_dragged_by_touch_and_keeps_only_a_typed_height(visit):
    brief = with_a_sidewall(square_rooms("Den", "Study"))
    plan = plan_of(visit, brief | {"default_listing": "Wall"}, by_touch=True)
    fingers = Fingers(plan)
    plan.tool("Sprinkler")
    fingers.tap((7, 2))
    expect(plan.field("Above the floor")).to_have_value("")
    plan.type("Above the floor", "8' 7\"")
    fingers.drag(((7, 0), (6, 1)))
    settled(plan.page)
    # The designer put the study's on its one interior wall.
    fingers.drag(((14.9, 7), (15, 8)))
    expect(plan.field("Above the floor")).to_have_value("")
    says(plan.page, "works")
    assert_usable(plan.page)
    den, study = saved_design(plan.page)["rooms"]
    assert hung(den) == (6, 0, 90) and math.isclose(den["sprinklers"][0]["elevation_ft"], 2 + 8 + 7 / 12, abs_tol=1e-5)
    assert hung(study) == (14.5, 8, 0)
    # A sidewall hangs 4 to 6 in. under the ceiling, which is 11 ft up.
    assert 10.5 <= study["sprinklers"][0]["elevation_ft"] <= 11 - 4 / 12 + 1e-3


def test_a_level_takes_its_own_model_and_shows_the_riser_to_its_sidewalls(visit):
    brief = with_a_sidewall(two_stories())
    brief["piping"]["avoid_attic"] = True
    plan = plan_of(visit, brief)
    plan.show_level("Up")
    plan.field("Model for this level").select_option("Wall")
    says(plan.page, "works")
    expect(plan.canvas.locator("path.head")).to_have_count(2)
    expect(plan.canvas.locator(".riser").first).to_be_visible()
    expect(plan.canvas.locator(".attic, .valve")).to_have_count(0)
    plan.show_level("Down")
    plan.select("Study")
    plan.field("Model for this room").select_option("Wall")
    expect(plan.canvas.locator("path.head")).to_have_count(1)
    design = saved_design(plan.page)
    assert [level.get("listing") for level in design["levels"]] == [None, "Wall"]
    assert [room.get("listing") for room in design["rooms"]] == [None, "Wall", None, None]


def test_exposed_pipe_is_marked_and_rerouted(visit):
    plan = plan_of(visit, with_pipe_across_the_den())
    plan.click((7, 4))
    expect(plan.panel).to_contain_text("It has 6 ft exposed in a finished room.")
    plan.click((11, 7))
    expect(plan.panel).to_contain_text("It has 14.5 ft in the attic.")
    dashes = "element => getComputedStyle(element).strokeDasharray"
    exposed, attic = (plan.canvas.locator(f".pipe .{look} .over").first for look in ("exposed", "attic"))
    assert exposed.evaluate(dashes) != attic.evaluate(dashes)
    expect(plan.canvas.locator(".key")).to_have_text(["Exposed", "In the attic"])
    assert_usable(plan.page)
    plan.press("Reroute the pipe")
    expect(plan.canvas.locator(".exposed")).to_have_count(0)
    design = saved_design(plan.page)
    assert [places(room) for room in design["rooms"]] == [[(7, 7)], [(21.5, 7)]]
    assert "exposed" not in [each.location for each in resisize.size(design).pipe_locations]


def test_the_valve_moves_to_another_level_and_leaves_no_diagonal_pipe(visit):
    plan = plan_of(visit, resisize.design(two_stories()).design)
    plan.show_level("Up")
    plan.tool("Valve")
    plan.click((27, 13))
    says(plan.page, "works")
    result = resisize.size(saved_design(plan.page))
    assert result.plan.valve_ft == (27, 13, 12)
    for pipe in result.plan.pipes:
        assert sum(abs(start - end) > 0.01 for start, end in zip(pipe.start_ft, pipe.end_ft, strict=True)) == 1


def test_one_room_is_designed_again_while_the_rest_of_the_pipe_stays(visit):
    plan = plan_of(visit, resisize.design(square_rooms("Den", "Study", "Office")).design)
    plan.select("Study")
    plan.press("Release: place them for me")
    says(plan.page, "works")
    plan.drag((21.5, 7), (17.5, 7))
    says(plan.page, "works")
    expect(plan.sprinklers()).to_have_count(4)
    design = saved_design(plan.page)
    assert design["rooms"][1]["outline_ft"] == corners([(14.5, 0), (28.5, 14)]) and resisize.size(design).acceptable


def test_a_bend_in_pex_is_changed_to_an_elbow(visit):
    brief = square_rooms("Den", "Study")
    design = resisize.design(brief | {"piping": brief["piping"] | {"material": "pex"}}).design
    index = next(index for index, joint in enumerate(design["piping"]["joints"]) if joint.get("bend"))
    plan = plan_of(visit, design)
    plan.field("Selected").select_option(f"/piping/joints/{index}")
    plan.field("The tube is bent here, with no elbow").uncheck()
    del design["piping"]["joints"][index]["bend"]
    assert saved_design(plan.page)["piping"]["joints"] == design["piping"]["joints"]
