"""Read our own two-story house as drafters would draw it. The true sizes are those that it was drawn from."""

import json
import math
from functools import cache
from pathlib import Path

import ezdwg
import pytest
import shapely

import resisize
from resisize import read_plan
from resisize.files.plans.sheet_reader import list_pages
from tests.builders_plans import (
    DXF_ORIGIN,
    FEET_PER_POINT,
    LOWER,
    LOWER_PAGE,
    STATED_FEET_PER_POINT,
    UPPER,
    UPPER_PAGE,
    WALL_STYLES,
    dxf,
    point_on_page,
    region_on_page,
    two_story_pdf,
)
from tests.builders_plans.house import STAIR
from tests.builders_plans.scans import printed_as_pixels, scanned_pdf
from tests.files.plans.sketches import asked, floor_of, room_named

pytestmark = pytest.mark.slow
INCH = 1 / 12
PAGES = {"lower": (LOWER, LOWER_PAGE), "upper": (UPPER, UPPER_PAGE)}


@cache
def lower_floor():
    return read_plan(two_story_pdf(), LOWER_PAGE)


def in_feet(shape, floor):
    """Return a part of the true house as a reading places it: from the corner of the rooms."""
    return shapely.transform(shape, lambda inches: (inches - floor.bounds[:2]) / 12)


def assert_rooms_are_right(reading, floor, within_ft=INCH):
    for true_room in floor.walled_rooms:
        true_floor = in_feet(true_room.floor, floor)
        [found] = [room for room in reading.rooms if floor_of(room).contains(true_floor.centroid)]
        assert found.name.startswith(true_room.name or "Unnamed room")
        assert floor_of(found).bounds == pytest.approx(true_floor.bounds, abs=within_ft), found.name


def assert_doors_are_right(reading, floor):
    middles = [
        shapely.LineString([each.from_ft, each.to_ft]).centroid for each in reading.openings if each.type == "door"
    ]
    true_doors = [*floor.gaps_of("door"), *floor.gaps_of("garage_door")]
    assert len(middles) == len(true_doors)
    for door in true_doors:
        assert in_feet(shapely.Point(door.middle), floor).distance(shapely.MultiPoint(middles)) < 4 * INCH


@pytest.mark.parametrize("walls", WALL_STYLES)
@pytest.mark.parametrize("which", PAGES)
def test_a_pdf_gives_its_rooms_doors_and_true_scale_however_its_walls_are_drawn(which, walls):
    floor, page = PAGES[which]
    reading = read_plan(two_story_pdf(walls=walls), page)
    assert reading.scale_checked
    assert reading.feet_per_unit == pytest.approx(FEET_PER_POINT, rel=0.001)
    assert_rooms_are_right(reading, floor)
    assert_doors_are_right(reading, floor)
    assert reading.title == floor.title
    # With one pen, two extension lines side by side look like a wall, and the floor between such walls is asked about.
    assert walls == "one_pen" or reading.unassigned_ft == []


@pytest.mark.parametrize("walls", WALL_STYLES)
def test_a_dxf_in_inches_is_read_so_though_its_header_says_millimeters(walls):
    reading = read_plan(dxf(walls=walls))
    assert (reading.feet_per_unit, reading.scale_checked) == (pytest.approx(1 / 12), True)
    assert_rooms_are_right(reading, LOWER)
    assert_doors_are_right(reading, LOWER)
    assert reading.origin == pytest.approx((DXF_ORIGIN[0], DXF_ORIGIN[1] - 48), abs=1)


def test_a_dwg_gives_the_rooms_of_the_same_drawing(tmp_path):
    drawing = ezdwg.new()
    space = drawing.modelspace()
    floors = shapely.union_all([room.floor for room in UPPER.rooms])
    for ring in shapely.get_rings(shapely.get_parts(floors.buffer(6, join_style="mitre").difference(floors))):
        space.add_lwpolyline(list(ring.coords))
    for room in UPPER.walled_rooms:
        space.add_text(room.name, insert=(room.floor.bounds[0] + 2, room.floor.centroid.y), height=4)
    drawing.save(str(tmp_path / "plan.dwg"))
    content = (tmp_path / "plan.dwg").read_bytes()
    assert content.startswith(b"AC10")
    assert_rooms_are_right(read_plan(content, feet_per_unit=1 / 12), UPPER)


@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_a_rotated_page_is_read_as_it_is_displayed(rotation):
    reading = read_plan(two_story_pdf(rotation=rotation), UPPER_PAGE, region=region_on_page(UPPER))
    assert_rooms_are_right(reading, UPPER)
    assert reading.origin == pytest.approx(point_on_page(UPPER, UPPER.bounds[:2]), abs=0.5)


def test_hatching_and_furniture_are_not_walls():
    assert_rooms_are_right(read_plan(two_story_pdf(clutter=3000), LOWER_PAGE), LOWER)


def test_walls_that_are_printed_as_a_picture_are_read_but_a_scan_is_not():
    reading = read_plan(printed_as_pixels())
    assert (reading.feet_per_unit, reading.scale_checked) == (pytest.approx(STATED_FEET_PER_POINT, rel=0.001), True)
    assert_rooms_are_right(reading, LOWER)
    scan = read_plan(scanned_pdf("flate", 50, "L"))
    assert scan.rooms == [] and "it is a scan" in scan.questions[0].message


def test_the_floor_plans_are_found_in_a_set():
    pages = list_pages(two_story_pdf())
    assert [(page.page, page.title) for page in pages if page.is_floor_plan] == [(3, LOWER.title), (4, UPPER.title)]
    assert read_plan(two_story_pdf()).page == LOWER_PAGE


@pytest.mark.parametrize("page", [1, 2])
def test_a_cover_sheet_and_an_elevation_have_no_rooms(page):
    reading = read_plan(two_story_pdf(), page)
    assert (reading.rooms, reading.scale_checked, reading.questions[0].code) == ([], False, "no_rooms")


@pytest.mark.parametrize("content", [two_story_pdf(one_sheet=True), dxf(LOWER, UPPER)], ids=["pdf", "dxf"])
def test_each_plan_on_one_sheet_is_found_and_can_be_read(content):
    first = read_plan(content)
    assert [plan.title for plan in first.plans] == [LOWER.title, UPPER.title]
    assert asked(first, "other_plans")
    assert_rooms_are_right(first, LOWER)
    assert_rooms_are_right(read_plan(content, first.page, region=first.plans[1].region), UPPER)


def test_a_stated_scale_is_not_checked_without_dimensions_even_if_it_is_true():
    for true_scale in (FEET_PER_POINT, STATED_FEET_PER_POINT):
        reading = read_plan(two_story_pdf(dimensions=False, feet_per_point=true_scale), LOWER_PAGE)
        assert not reading.scale_checked
        assert "Give one known length" in asked(reading, "scale")[0].message


def test_a_given_scale_is_used_and_is_checked_only_if_the_dimensions_agree():
    assert read_plan(two_story_pdf(), UPPER_PAGE, FEET_PER_POINT).scale_checked
    reading = read_plan(two_story_pdf(), UPPER_PAGE, FEET_PER_POINT * 0.98)
    assert (reading.feet_per_unit, reading.scale_checked) == (FEET_PER_POINT * 0.98, False)
    assert "2.0% shorter" in asked(reading, "scale")[0].message


def test_several_names_in_one_space_are_rooms_that_fill_it_and_are_open_to_each_other():
    rooms = [room_named(lower_floor(), name) for name in ("LIVING", "DINING", "KITCHEN")]
    assert [room.open_to for room in rooms] == [["DINING"], ["LIVING", "KITCHEN"], ["DINING"]]
    assert sum(floor_of(room).area for room in rooms) == pytest.approx(36 * 14, abs=1)


def test_a_gap_with_no_swing_is_an_opening_of_unknown_lintel_and_glazed_ones_are_windows():
    reading = lower_floor()
    [opening] = [each for each in reading.openings if each.type == "opening"]
    assert opening.lintel_depth_in is None
    assert math.dist(opening.from_ft, opening.to_ft) == pytest.approx(4.5, abs=INCH)
    assert [question.pointer for question in asked(reading, "lintel")] == [
        f"/openings/{reading.openings.index(opening)}"
    ]
    assert sum(each.type == "window" for each in reading.openings) == len(LOWER.gaps_of("window"))


def test_what_one_pen_may_hide_is_asked_about():
    reading = read_plan(two_story_pdf(walls="one_pen"), LOWER_PAGE)
    assert ["FOYER" in each.message or "STUDY" in each.message for each in asked(reading, "no_way_in")] == [True]
    assert asked(reading, "walls") and not asked(lower_floor(), "walls")


def test_no_room_comes_with_a_kind_that_could_spare_it_its_sprinklers():
    reading = lower_floor()
    guesses = {reading.rooms[int(each.pointer[7:])].name: each.suggested_type for each in asked(reading, "room_kind")}
    assert guesses == {"GARAGE": "garage", "POWDER": "bathroom", "PANTRY": "pantry"}
    assert {room_named(reading, name).type for name in guesses} == {None}
    assert room_named(reading, "Unnamed room 1").type == "other"


def test_fixtures_a_stair_and_a_ceiling_height_are_offered_where_they_are_drawn():
    reading = lower_floor()
    for name, kind, place in (
        ("MECH.", "water_heater", LOWER.water_heater),
        ("KITCHEN", "kitchen_range", LOWER.kitchen_range),
    ):
        [fixture] = room_named(reading, name).fixtures
        assert fixture.type == kind
        assert in_feet(shapely.Point(place), LOWER).distance(shapely.Point(fixture.x_ft, fixture.y_ft)) < 2 * INCH
    [stair] = reading.stairs
    assert (stair.leads, stair.up_deg) == ("up", 90)
    assert shapely.Polygon(stair.outline_ft).bounds == pytest.approx(in_feet(STAIR, LOWER).bounds, abs=INCH)
    assert [(room.name, room.ceiling_height_ft) for room in reading.rooms if room.ceiling_height_ft] == [("LIVING", 9)]


def test_a_reading_goes_into_a_home_as_it_is_and_every_room_gets_sprinklers_until_its_kind_is_given():
    reading = json.loads(read_plan(two_story_pdf(), UPPER_PAGE).model_dump_json())
    home = json.loads(Path("examples/to-design/floor-plan.json").read_text())
    level = {"name": "Main", "elevation_ft": 2, "ceiling_height_ft": 8, "outer_walls_ft": reading["outer_walls_ft"]}
    piping = {"material": "cpvc", "valve": {"x_ft": 1, "y_ft": 1, "elevation_ft": 3}}
    home |= {"levels": [level], "rooms": reading["rooms"], "openings": reading["openings"], "piping": piping}
    designed = resisize.design(home | {"stories": 1, "floor_area_sqft": 900, "declared": []})
    assert designed.result.status == "pass"
    assert all(room["sprinklers"] for room in designed.design["rooms"])
