"""Trace rooms over a scan or a photo, and keep the drawing on the device."""

import json
import math

import numpy as np
from playwright.sync_api import expect

from tests.browser.builders import BuildersPlan, as_file, on_scan, open_plans, photographed, size_of, to_the_inch
from tests.browser.pages import assert_usable, press
from tests.browser.plans import open_plan, saved_design
from tests.builders_plans import LOWER

# The house and its garage measure 58' 6" over their outer walls.
LONG_DIMENSION = (-6, -114), (696, -114)
_IS_INKED = """async points => {
    const { toScreen } = await import('/static/plan/canvas/view.js');
    await new Promise(requestAnimationFrame);
    const pen = document.getElementById('plan-drawing').getContext('2d');
    const hasInk = ({ data }) => data.some((red, at) => at % 4 === 0 && red < 235 && data[at + 3] > 0);
    return points.map(toScreen).map(([x, y]) => hasInk(pen.getImageData(x - 1, y - 1, 3, 3)));
}"""


def trace(plan, place_of, name):
    left, front, right, back = LOWER.room(name).floor.bounds
    plan.drag(place_of((left, front)), place_of((right, back)))
    plan.type("Name", name)


def reloaded(page):
    page.reload()
    open_plan(page)
    return BuildersPlan(page)


def test_a_scan_is_traced_to_the_inch_and_outlasts_a_reload_back_and_undo(visit):
    page = visit()
    sent = []
    page.on("request", lambda request: sent.append(len(request.post_data_buffer or b"")))
    plan = open_plans(page, "photo.heic", b"no picture")
    expect(plan.panel).to_contain_text("cannot read the picture in photo.heic")
    page.set_input_files("#plan-file", as_file("scan.png", photographed(np.eye(3))))
    plan.says("to set the scale")

    def place_of(point_in):
        return plan.in_feet(on_scan(point_in))

    plan.tool("Room")
    plan.drag(place_of((0, 0)), place_of((132, 175.5)))
    plan.says("has no scale yet")
    expect(page.locator("#sheet .room")).to_have_count(0)
    plan.tool("Plans")
    plan.click(place_of((0, 0)), place_of((132, 0)))
    plan.says("too small on the screen")
    plan.click(*map(place_of, LONG_DIMENSION))
    assert_usable(page)
    page.keyboard.type("58' 6\"\n")
    plan.says("The scale is set")
    # The whole sheet is in view. No size is on the 6 in. grid, and the rooms are 4 1/2 in. apart.
    for name in ("LAUNDRY", "MECH.", "STUDY"):
        trace(plan, place_of, name)

    plan = reloaded(page)
    plan.shows_the_drawing()
    plan.tool("Plans")
    plan.unfold("File, sheet and plan")
    plan.press("Remove the drawing")
    expect(page.locator("#plan-drawing")).to_be_hidden()
    plan.press("Undo")
    plan.shows_the_drawing()
    page.goto("/inspect")
    page.go_back()
    open_plan(page)
    BuildersPlan(page).shows_the_drawing()

    design = saved_design(page)
    for room in design["rooms"]:
        assert size_of(room) == to_the_inch(LOWER.room(room["name"]).size_ft)
    assert len(design["rooms"]) == 3 and "drawing" not in json.dumps(design)
    assert max(sent) < 20_000 and len(page.evaluate("JSON.stringify(localStorage)")) < 20_000
    press(page, "Start over")
    open_plan(page)
    expect(page.locator("#plan-drawing")).to_be_hidden()


def test_a_photo_taken_at_a_slant_is_straightened_by_four_corners(visit):
    slant = np.array([[0.95, 0.1, 60], [-0.04, 0.9, 160], [0.00004, 0.00009, 1]])

    def on_photo(point_in):
        x, y, depth = slant @ [*on_scan(point_in), 1]
        return plan.in_feet((x / depth, y / depth))

    plan = open_plans(visit(), "photo.png", photographed(slant))
    plan.press("Zoom in")
    plan.press("Straighten by four corners")
    corners = [on_photo(corner) for corner in [(0, 0), (432, 348), (0, 348), (432, 0)]]
    plan.click(*corners)
    plan.field("Left to right").fill("36")
    plan.type("Top to bottom", "29")
    plan.says("The scale is set")

    plan.press("Show it all")
    # The straightened picture starts at the farthest corner of the photo. The garage is outside what was tapped.
    top_left = plan.in_feet((0, 0))
    unslanted = np.linalg.inv(slant) @ np.array([[x, y, 1] for x in (0, 3168) for y in (0, 2112)]).T
    px_per_ft = math.dist(on_scan((0, 0)), on_scan((12, 0)))
    first_px = (unslanted[:2] / unslanted[2]).min(axis=1)

    def is_inked(points_in):
        places = [(top_left + (on_scan(point) - first_px) / px_per_ft * (1, -1)).tolist() for point in points_in]
        return plan.page.evaluate(_IS_INKED, places)

    garage_walls = [(690, -30), (690, 200), (450, 216), (680, 216)]
    assert is_inked(garage_walls) == [True] * 4
    assert is_inked([(670, -20), (670, 196), (460, 196)]) == [False] * 3


def test_a_tilted_scan_is_straightened_along_a_wall_and_an_embedded_page_keeps_it_only_for_its_tab(visit):
    cos, sin = math.cos(math.radians(4)), math.sin(math.radians(4))
    tilt = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    page = visit("/embed")
    plan = open_plans(page, "scan.png", photographed(tilt))
    plan.press("Straighten along a wall")
    plan.click(*(plan.in_feet((tilt @ [*on_scan(end), 1])[:2]) for end in LONG_DIMENSION))
    plan.says("to set the scale")
    # Turned back, the picture's old top right corner is its highest point, and its top left is the farthest left.
    ends = [plan.in_feet(on_scan((x, -114)) + np.array([0, 3168 * sin])) for x in (20, 200, 500, 680)]
    assert page.evaluate(_IS_INKED, ends) == [True] * 4

    reloaded(page).shows_the_drawing()
    # Only the tab has the key to what is stored.
    page.evaluate("sessionStorage.removeItem('resisize-drawing-key-1')")
    plan = reloaded(page)
    plan.tool("Plans")
    expect(plan.panel).to_contain_text("is not on this device now")


def test_a_browser_that_refuses_storage_still_shows_the_drawing(visit):
    page = visit(before="Object.defineProperty(window, 'indexedDB', { get() { throw new Error('refused'); } })")
    plan = open_plans(page, "scan.png", photographed(np.eye(3)))
    plan.shows_the_drawing()
    expect(plan.panel).to_contain_text("will not store the drawing")
