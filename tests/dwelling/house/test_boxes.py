"""Beams, soffits, cabinets and chases."""

import numpy as np
import pytest
import shapely

import resisize
from resisize.dwelling.house.geometry.blocks import spray_reaches
from resisize.dwelling.house.resolve import resolve
from tests.dwelling.helpers import check, faults, found, listing
from tests.dwelling.whole_plans import box, declaration, declared, head, open_at, room, uncovered_sqft, whole


def hung(kind, left, bottom, right, top, depth_in=12):
    middle = {"x_ft": (left + right) / 2, "y_ft": (bottom + top) / 2}
    return {"type": kind, **middle, "length_ft": right - left, "width_ft": top - bottom, "depth_in": depth_in}


def den(*fixtures, sprinklers=None, listings=None, beams=False, **sprinkler):
    """One sprinkler in the middle just covers the room."""
    heads = sprinklers or [head(8, 8, **sprinkler)]
    drawn = room("Den", box(0, 0, 16, 16), *heads, fixtures=list(fixtures), ceiling_beams=beams)
    return whole(drawn, listings=listings or [listing()])


def beam(depth_in):
    """There are 3 x 16 ft of floor behind it, and its near side is 4 ft from the sprinkler."""
    return hung("beam", 12, 0, 13, 16, depth_in)


@pytest.mark.parametrize(("depth_in", "sqft"), [(3, 0), (3.1, 48)])
def test_a_beam_below_the_deflector_hides_the_floor_behind_it(depth_in, sqft):
    design = den(beam(depth_in), deflector_distance_in=3)
    assert uncovered_sqft(design, "Den") == pytest.approx(sqft)
    assert check(declared(design), "room_coverage") == ("fail" if sqft else "pass")


def test_a_height_that_contradicts_the_deflectors_distance_earns_nothing():
    assert uncovered_sqft(den(beam(3), deflector_distance_in=2, elevation_ft=9.7), "Den") == pytest.approx(48)


def test_a_sprinkler_on_each_side_covers_the_room():
    assert open_at(den(beam(12), sprinklers=[head(6, 8), head(14.5, 8)])) == []


@pytest.mark.parametrize(
    ("depth_in", "sprinkler", "asked"),
    [
        (1, {}, []),
        (4, {}, ["/rooms/0/sprinklers/0/deflector_distance_in"]),
        (None, {"deflector_distance_in": 3}, ["/rooms/0/fixtures/0/depth_in"]),
        (3, {"elevation_ft": 9.75}, []),
    ],
)
def test_an_unknown_depth_is_asked_for_where_it_decides(depth_in, sprinkler, asked):
    assert open_at(den(beam(depth_in), **sprinkler)) == asked


def test_nothing_is_asked_where_no_answer_would_change_the_outcome():
    assert open_at(den(beam(None), sprinklers=[head(6, 8), head(14.5, 8)])) == []
    # A pendent with no range of its own hangs 4 in. down at most.
    assert declared(den(beam(4.1))).status == "fail"
    assert declared(den(beam(None), sprinklers=[head(3, 8)])).status == "fail"


def test_a_short_beam_casts_a_shadow():
    # From 4 ft away its near corners are 1 ft to each side, so the shadow is 4 ft wide at the wall: a trapezoid of
    # 12 sq ft, less the 2 sq ft under the beam.
    assert uncovered_sqft(den(hung("beam", 12, 7, 13, 9)), "Den") == pytest.approx(10)


def test_cabinets_around_a_room_leave_it_covered():
    runs = hung("cabinet", 0, 0, 16, 1), hung("cabinet", 0, 1, 2, 16, 30), hung("soffit", 2, 14, 16, 16, None)
    assert open_at(den(*runs)) == []


def test_the_floor_under_a_cabinet_must_still_be_in_reach():
    assert uncovered_sqft(den(hung("cabinet", 0, 0, 1, 16), sprinklers=[head(9, 8)]), "Den") == pytest.approx(16)


@pytest.mark.parametrize(("width_ft", "sqft"), [(2.5, 0), (3, 8), (6, 56)])
def test_spray_reaches_only_30_in_under_a_soffit(width_ft, sqft):
    assert uncovered_sqft(den(hung("soffit", 0, 0, width_ft, 16)), "Den") == pytest.approx(sqft, abs=0.001)


def test_a_sprinkler_under_a_soffit_covers_only_the_floor_under_that():
    soffit, under = hung("soffit", 0, 0, 6, 16), head(2, 8, elevation_ft=8.8)
    assert uncovered_sqft(den(soffit, sprinklers=[under]), "Den") == pytest.approx(160)
    assert open_at(den(soffit, sprinklers=[under, head(11, 8)])) == []


@pytest.mark.parametrize("kind", ["beam", "soffit", "cabinet"])
def test_a_sprinkler_may_not_be_inside_a_box(kind):
    result = declared(den(hung(kind, 7.5, 0, 8.5, 16)))
    assert f"is inside a {kind} that hangs 12 in." in found(result, "obstructions")[0].message


def test_a_pendent_may_hang_under_a_beam_of_a_beamed_ceiling():
    design = den(hung("beam", 7.5, 0, 8.5, 16), beams=True, elevation_ft=8.85, deflector_distance_in=2)
    design["rooms"][0] |= {"beam_depth_in": 12, "ceiling_height_ft": 8}
    assert open_at(design | {"code_edition": "irc_2021"}) == []
    # The flat ceiling's flows serve under beams of up to 14 in., and the drawn beam counts where it is deeper.
    design["rooms"][0]["fixtures"][0]["depth_in"] = 15
    assert "over 14 in. deep" in faults(design | {"code_edition": "irc_2021"})["/rooms/0/sprinklers/0/listing"]


def test_a_drawn_beam_is_held_against_the_answer_on_beams():
    assert "Den has 1 beam drawn, and is said to have no beamed ceiling" in declaration(den(beam(1)), "ceilings")
    assert set(open_at(den(beam(1), beams=None))) == {"/rooms/0/ceiling_beams"}
    assert declaration(den(hung("soffit", 0, 0, 1, 16)), "ceilings") is None


@pytest.mark.parametrize(("x_ft", "depth_in", "sqft"), [(8, 8, 0), (8, 8.1, 48), (8.01, 8, 48), (8.01, 5, 0)])
def test_the_makers_table_counts_without_interpolation(x_ft, depth_in, sqft):
    table = [{"distance_ft": 4, "below_deflector_in": 5}, {"distance_ft": 2, "below_deflector_in": 2}]
    table.append({"distance_ft": 6, "below_deflector_in": 9})
    model = listing(obstruction_rows=table)
    design = den(beam(depth_in), sprinklers=[head(x_ft, 8, deflector_distance_in=3)], listings=[model])
    assert uncovered_sqft(design, "Den") == pytest.approx(sqft, abs=0.2)


def test_a_beam_under_a_lower_ceiling_next_door_hangs_lower_by_the_step():
    nook = room("Nook", box(12, 0, 16, 16), ceiling_height_ft=7.75, fixtures=[hung("beam", 12, 0, 13, 16, 1)])
    for deflector_in, sqft in ((4, 0), (3.9, 48)):
        living = room("Living", box(0, 0, 12, 16), head(8, 8, deflector_distance_in=deflector_in), open_to=["Nook"])
        assert uncovered_sqft(whole(living, nook), "Nook") == pytest.approx(sqft)


def test_a_chase_needs_no_cover_and_casts_a_shadow():
    assert open_at(den(hung("chase", 0, 0, 2, 2, None))) == []
    assert uncovered_sqft(den(hung("chase", 12, 7, 13, 9, None)), "Den") == pytest.approx(10)
    assert "inside a chase" in found(declared(den(hung("chase", 7, 7, 9, 9))), "sprinkler_places")[0].message


def test_a_chase_that_cuts_its_room_in_two_is_an_open_item():
    assert open_at(den(hung("chase", 12, 0, 13, 16))) == ["/rooms/0/fixtures/0/length_ft"]


def test_a_place_that_pipe_must_avoid_stops_no_spray():
    assert open_at(den(hung("no_pipe", 7, 0, 13, 16))) == []


@pytest.mark.parametrize("kind", ["beam", "soffit", "cabinet", "chase", "no_pipe"])
def test_one_with_no_size_is_asked_for_it(kind):
    assert open_at(den({"type": kind, "x_ft": 15.9, "y_ft": 15.9})) == ["/rooms/0/fixtures/0/width_ft"]


def test_points_are_reached_just_where_the_floor_is_covered():
    fixtures = hung("beam", 11, 3, 12, 9), hung("soffit", 0, 0, 4, 10), hung("chase", 6, 12, 8, 14)
    plan = resolve(resisize.Dwelling.parse(den(*fixtures))).plan
    (space,), (drawn,) = plan.spaces, plan.rooms
    points = np.random.default_rng(1).uniform(0, 16, (2000, 2))
    points = points[shapely.contains_xy(space.floors["Den"], points)]
    dry = shapely.MultiPolygon([patch.polygon for patch in plan.uncovered[drawn].patches])
    reached = spray_reaches(space, "Den", 1, np.array([[8.0, 8.0]]), points)[0]
    assert 0 < reached.sum() < len(points)
    assert reached.tolist() == (~shapely.contains_xy(dry, points)).tolist()
