"""Floor inside the outer walls that belongs to no room keeps a design open."""

import pytest
import shapely

import resisize
from resisize.core.profile import NO_AMENDMENTS
from resisize.dwelling.designer.sketch import SketchRequest, sketch_of
from resisize.dwelling.house.geometry.footprint import unassigned_floor
from tests.dwelling.helpers import check
from tests.dwelling.whole_plans import box, declaration, declared, head, level, room, whole
from tests.properties import with_all_declared

CODE = "floor_accounted_for"
DEN = room("Den", box(0, 0, 16, 14), head(8, 7))
STUDY = room("Study", box(16.5, 0, 26, 14), head(21, 7))


def walled(*rooms, outline=None, **fields):
    """Return a home of one level, whose outer walls are 26 by 14 ft inside."""
    ground = level("Ground", 2) | {"outer_walls_ft": [outline or box(0, 0, 26, 14)]}
    return whole(*rooms, levels=[ground], **fields)


def areas_sqft(outer_walls, *floors):
    pieces = unassigned_floor([shapely.Polygon(outer_walls)], [shapely.Polygon(floor) for floor in floors])
    return [pytest.approx(piece.area) for piece in pieces]


@pytest.mark.parametrize(("between_ft", "expected_sqft"), [(0, []), (0.5, []), (1.49, []), (1.6, [16]), (5, [50])])
def test_a_wall_is_not_floor_but_a_wider_strip_is(between_ft, expected_sqft):
    assert areas_sqft(box(0, 0, 20, 10), box(0, 0, 10, 10), box(10 + between_ft, 0, 20, 10)) == expected_sqft


@pytest.mark.parametrize(("side_ft", "expected_sqft"), [(1.9, []), (2, [4])])
def test_a_corner_of_4_sq_ft_is_floor(side_ft, expected_sqft):
    assert areas_sqft(box(0, 0, 10, 10), box(side_ft, 0, 10, 10), box(0, side_ft, side_ft, 10)) == expected_sqft


def test_thick_walls_that_cross_are_not_floor():
    quarters = [box(x_ft, y_ft, x_ft + 10, y_ft + 10) for x_ft in (0, 11.25) for y_ft in (0, 11.25)]
    assert areas_sqft(box(0, 0, 21.25, 21.25), *quarters) == []


def test_a_piece_is_found_in_a_house_that_is_not_square_with_the_sheet():
    outer_walls, den = (shapely.Polygon(corners) for corners in (box(0, 0, 26, 14), box(0, 0, 16, 14)))
    outer_walls, den = (shapely.affinity.rotate(area, 31, origin=(0, 0)) for area in (outer_walls, den))
    assert [piece.area for piece in unassigned_floor([outer_walls], [den])] == [pytest.approx(140)]


def test_a_room_missed_at_the_end_of_a_house_is_asked_about():
    assert declaration(whole(DEN), CODE) is None
    assert declaration(walled(DEN), CODE) == (
        "On Ground, the 140 sq ft of floor at x = 21 ft, y = 7 ft, beside Den, "
        "is outdoors, open to below, a chase or the like. It is not a room."
    )
    assert check(resisize.size(walled(DEN)), CODE) == "not_checked"


def test_it_is_settled_by_drawing_the_room_or_by_declaring():
    assert check(resisize.size(walled(DEN, STUDY)), CODE) == "pass"
    assert check(declared(walled(DEN)), CODE) == "pass"


def test_a_declaration_does_not_cover_another_piece_and_the_bare_code_covers_none():
    signed = with_all_declared(walled(DEN))["declared"]
    assert check(resisize.size(walled(DEN, outline=box(0, 0, 30, 14), declared=signed)), CODE) == "not_checked"
    assert check(resisize.size(walled(DEN, declared=[CODE])), CODE) == "not_checked"


def test_a_gap_between_rooms_is_asked_about_once():
    rooms = [DEN, room("Study", box(24, 0, 34, 14), head(29, 7)), room("Hall", box(0, 14.5, 34, 18), head(8, 16))]
    assert declaration(whole(*rooms), CODE).count("On Ground") == 1
    asked = declaration(walled(*rooms, outline=box(0, 0, 34, 18)), CODE)
    assert asked.count("On Ground") == 1
    # It is 8 ft by 14.5 ft, with the wall beside the hall.
    assert "116 sq ft" in asked and "beside Den, Study and Hall" in asked


@pytest.mark.parametrize(
    ("lower_room", "is_asked"),
    [
        (STUDY, True),
        (STUDY | {"stair_to": "Upper"}, False),
        (STUDY | {"ceiling_height_ft": 17}, False),
        (STUDY | {"type": "garage", "ceiling_height_ft": 11, "sprinklers": []}, True),
    ],
)
def test_a_stair_or_a_tall_room_of_another_level_fills_its_place(lower_room, is_asked):
    upper = level("Upper", 11) | {"outer_walls_ft": [box(0, 0, 26, 14)]}
    bedroom = DEN | {"name": "Bedroom", "level": "Upper"}
    design = whole(DEN, lower_room, bedroom, levels=[level("Ground", 2), upper], stories=2)
    assert ("On Upper, the 140 sq ft" in (declaration(design, CODE) or "")) == is_asked


def test_a_level_with_no_rooms_is_one_piece():
    upper = level("Upper", 11) | {"outer_walls_ft": [box(0, 0, 16, 14)]}
    result = resisize.size(whole(DEN, levels=[level("Ground", 2), upper]))
    assert shapely.Polygon(result.plan.levels[1].unassigned_ft[0][0]).equals(shapely.box(0, 0, 16, 14))
    assert check(result, CODE) == "not_checked"


def test_an_outline_that_crosses_itself_counts_for_all_it_encloses():
    # Each half of the bow tie is 10 ft by 10 ft, halved.
    bow_tie = [[30, 0], [50, 10], [50, 0], [30, 10]]
    assert declaration(walled(DEN, outline=bow_tie), CODE).count("the 50 sq ft") == 2
    assert declaration(walled(DEN, outline=[[0, 0], [5, 5], [9, 9]]), CODE) is None


@pytest.mark.parametrize(
    "outer_walls", [[[[0, 0], [5, 5]]], [[[0, 0, 0]] * 3], [box(0, 0, 1, 1)] * 21, [box(0, 0, 1, 1) * 51], "walls"]
)
def test_faulty_outer_walls_are_refused(outer_walls):
    with pytest.raises(resisize.InputError) as refused:
        resisize.size(whole(DEN, levels=[level("Ground", 2) | {"outer_walls_ft": outer_walls}]))
    assert refused.value.errors[0].pointer.startswith("/levels/0/outer_walls_ft")


def test_the_result_and_a_sketch_give_each_piece_with_its_holes():
    design = walled(DEN, outline=box(-5, -5, 21, 19))
    request = SketchRequest.parse({key: design[key] for key in ("levels", "rooms", "listings")})
    for plan in (resisize.size(design).plan, sketch_of(request, NO_AMENDMENTS).plan):
        [(edge, hole)] = plan.levels[0].unassigned_ft
        assert shapely.Polygon(edge).equals(shapely.box(-5, -5, 21, 19))
        assert shapely.Polygon(hole).equals(shapely.box(0, 0, 16, 14))


def test_the_designer_keeps_the_outer_walls():
    designed = resisize.design(walled(DEN | {"sprinklers": []})).design
    assert "the 140 sq ft" in declaration(designed, CODE)


def test_a_doubt_about_the_builders_plans_keeps_the_design_open_whatever_is_declared():
    home = walled(DEN, STUDY)
    assert check(resisize.size(with_all_declared(home)), CODE) == "pass"
    home["levels"][0]["to_check"] = ["Study was found as 9.5 x 14 ft, but the drawing prints 12 x 14 ft."]
    result = resisize.size(with_all_declared(home))
    assert not result.complete
    assert check(result, CODE) == "not_checked"
    assert home["levels"][0]["to_check"][0] in [finding.message for finding in result.findings]
