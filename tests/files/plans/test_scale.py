"""Mark no false scale as checked. Each sketch is in feet, so its true scale is 1 unless it says otherwise."""

import math

import pytest
from shapely import box

from resisize.files.plans.finder import find_rooms
from tests.files.plans.sketches import dimension, sheet_of, text, walls_round

ROOMS = {"BEDROOM": box(0, 0, 14, 12), "DEN": box(14.4, 0, 25.4, 12), "BATH": box(25.8, 0, 30.8, 7)}
WALLS = walls_round(*ROOMS.values())
NAMES = [text(name, floor.centroid.x, floor.centroid.y) for name, floor in ROOMS.items()]
ALONG_X = [(0, 14), (14.4, 25.4), (25.8, 30.8)]


def feet_and_inches(feet):
    return "{}'-{}\"".format(*divmod(round(feet * 12), 12))


def dimensions(x_scale=1, y_scale=1):
    across = [dimension(feet_and_inches((end - start) * x_scale), (start, -3), (end, -3)) for start, end in ALONG_X]
    up = [dimension(feet_and_inches(top * y_scale), (x, 0), (x, top)) for x, top in ((-3, 12), (34, 7))]
    return across + up


def printed_sizes(names, scale=1, more_ft=0):
    sizes = []
    for name in names:
        left, bottom, right, top = ROOMS[name].bounds
        words = " x ".join(feet_and_inches(side * scale + more_ft) for side in (right - left, top - bottom))
        sizes.append(text(words, (left + right) / 2, (bottom + top) / 2 - 0.8))
    return sizes


def scale_of(texts=(), **more):
    reading = find_rooms(sheet_of(WALLS, [*NAMES, *texts], **more))
    assert reading.rooms
    return reading.feet_per_unit if reading.scale_checked else None


@pytest.mark.parametrize("true_scale", [1, 0.8, 1.03, 1.25])
def test_dimensions_give_the_scale_whatever_the_header_says(true_scale):
    found = scale_of(dimensions=dimensions(true_scale, true_scale), stated_feet_per_unit=1)
    assert found == pytest.approx(true_scale, rel=0.003)


def test_one_dimension_that_was_typed_over_does_not_change_the_scale():
    assert scale_of(dimensions=[*dimensions(), dimension("33'-0\"", (0, -6), (30.8, -6))]) == 1


def test_two_dimensions_are_too_few():
    assert scale_of(dimensions=dimensions()[:2], stated_feet_per_unit=1) is None


def test_a_sheet_that_was_stretched_one_way_has_no_scale():
    assert scale_of(dimensions=dimensions(y_scale=1.06)) is None


def test_the_dimensions_of_a_detail_beside_the_plan_do_not_check_the_plan():
    spans = [(3, 11), (11, 17.5), (17.5, 28), (3, 28)]
    detail = [
        dimension(feet_and_inches(0.75 * (end - start)), (start, -9 - end), (end, -9 - end)) for start, end in spans
    ]
    assert scale_of(dimensions=detail) is None


@pytest.mark.parametrize("true_scale", [1, 1.06])
def test_printed_room_sizes_give_the_scale(true_scale):
    assert scale_of(printed_sizes(ROOMS, true_scale)) == pytest.approx(true_scale, rel=0.003)


@pytest.mark.parametrize("names", [["BEDROOM", "DEN"], list(ROOMS)])
def test_sizes_that_are_printed_to_the_middle_of_the_walls_check_no_scale(names):
    assert scale_of(printed_sizes(names, more_ft=0.4)) is None


def test_an_elevation_at_another_scale_that_stands_close_by_is_no_room_and_checks_nothing():
    elevation = walls_round(box(0, -17, 28, -4))
    spans = [((0, -19), (28, -19)), ((-0.4, -21), (28.4, -21)), ((31, -17), (31, -4))]
    reduced = [dimension(feet_and_inches(0.75 * math.dist(*span)), *span) for span in spans]
    reading = find_rooms(sheet_of([*WALLS, *elevation], NAMES, dimensions=reduced))
    assert (reading.scale_checked, len(reading.rooms)) == (False, len(ROOMS))


def test_sizes_that_may_be_rounded_do_not_set_a_scale():
    # Each of these is 2% over the true size, give or take half an inch.
    rooms = {"BEDROOM": (box(0, 0, 13.75, 11.75), "14' x 12'"), "BATH": (box(14.15, 0, 19.05, 6.9), "5' x 7'")}
    texts = []
    for name, (floor, size) in rooms.items():
        texts += [text(name, floor.centroid.x, floor.centroid.y), text(size, floor.centroid.x, floor.centroid.y - 0.8)]
    walls = walls_round(*(floor for floor, _ in rooms.values()))
    assert not find_rooms(sheet_of(walls, texts, stated_feet_per_unit=1)).scale_checked
