"""Doors, openings and windows: which rooms they join, what spray passes, and where a sidewall may hang."""

import pytest
import shapely

import resisize
from resisize.dwelling.house.resolve import resolve
from tests.dwelling.drawn_rooms import turned
from tests.dwelling.helpers import check, faults, found, listing, row
from tests.dwelling.whole_plans import (
    box,
    declaration,
    declared,
    head,
    level,
    open_at,
    opening,
    room,
    uncovered_sqft,
    whole,
)

LIVING = room("Living", box(0, 0, 12, 12), head(6, 6))
DEN = room("Den", box(12.5, 0, 24.5, 12), head(18.5, 6))


def between(kind="opening", lintel_in=0, x_ft=12.25):
    return opening(kind, (x_ft, 4), (x_ft, 8), lintel_in)


@pytest.mark.parametrize(
    ("kind", "lintel_in", "flow_gpm"),
    [
        *[("opening", 0, 26), ("opening", 7.9, 26), ("opening", 8, 13), ("opening", None, 26)],
        *[("door", None, 13), ("door", 8, 13), ("door", 7.9, 26), ("window", 0, 13), ("window", None, 13)],
    ],
)
def test_a_lintel_under_8_in_makes_one_compartment(kind, lintel_in, flow_gpm):
    result = declared(whole(LIVING, DEN, openings=[between(kind, lintel_in)]))
    assert result.design_flow_gpm == flow_gpm
    assert [room.governs for room in result.plan.levels[0].rooms] == [True, flow_gpm == 26]


def test_only_an_opening_of_unknown_depth_is_asked_about():
    assert open_at(whole(LIVING, DEN, openings=[between("opening", None)])) == ["/openings/0/lintel_depth_in"]
    assert open_at(whole(LIVING, DEN, openings=[between("door", None), between("window", None)])) == []


@pytest.mark.parametrize("x_ft", [11.76, 12, 12.25, 12.5, 12.74])
def test_it_may_be_drawn_on_either_face_or_between_them(x_ft):
    plan = declared(whole(LIVING, DEN, openings=[between(x_ft=x_ft)])).plan.levels[0]
    (shown,) = plan.openings
    assert (shown.from_ft, shown.to_ft, shown.wall_thickness_ft) == ((12.25, 4), (12.25, 8), 0.5)
    assert shown.rooms == ["/rooms/0", "/rooms/1"]
    assert [shapely.MultiLineString(room.walls_ft).length for room in plan.rooms] == [44, 44]


@pytest.mark.parametrize("stray", [between(x_ft=11.7), opening("door", (11, 6), (14, 6)), between(x_ft=40)])
def test_one_on_no_wall_is_an_open_item(stray):
    design = whole(LIVING, DEN, openings=[stray])
    assert open_at(design) == ["/openings/0/from_ft"]
    assert "lies along no wall" in found(declared(design), "lintels")[0].message


def test_one_with_no_length_no_level_or_no_plan_is_refused():
    assert "ends where it starts" in faults(whole(DEN, openings=[opening("door", (1, 1), (1, 1))]))["/openings/0/to_ft"]
    misspelled = whole(DEN, openings=[between() | {"level": "Grond"}])
    assert 'Did you mean "Ground"?' in faults(misspelled)["/openings/0/level"]
    two_levels = whole(DEN, openings=[between() | {"level": None}], levels=[level("Ground", 2), level("Upper", 11)])
    assert "Name the one that this opening is on" in faults(two_levels)["/openings/0/level"]
    typed = {"name": "Den", "sprinklers": [{"flow_gpm": 13, "pressure_psi": 7}]}
    assert "Draw the rooms too" in faults(whole(typed, elevation_ft=10, openings=[between()]))["/openings"]


@pytest.mark.parametrize(("gap_ft", "flow_gpm"), [(1.25, 26), (1.3, 13)])
def test_past_the_thickest_wall_an_opening_must_be_declared_to_lead_outdoors(gap_ft, flow_gpm):
    design = whole(LIVING, room("Den", box(12 + gap_ft, 0, 24, 12), head(19, 6)), openings=[between(x_ft=12)])
    assert declared(design).design_flow_gpm == flow_gpm
    assert ("leads outdoors" in str(declaration(design, "lintels"))) is (flow_gpm == 13)


def test_a_porch_joins_no_rooms():
    porch = room("Porch", box(0, -6.5, 24.5, -0.5), type="porch")
    doors = [opening("door", (x_ft, 0), (x_ft + 3, 0), 0) for x_ft in (2, 15)]
    assert declared(whole(LIVING, DEN, porch, openings=doors)).design_flow_gpm == 13


def test_one_opening_may_lead_to_two_rooms():
    south = room("South", box(12.5, 0, 20, 6), head(18, 2))
    north = room("North", box(12.5, 6.5, 20, 12), head(18, 10))
    plan = declared(whole(LIVING, south, north, openings=[between()])).plan.levels[0]
    assert [(shown.from_ft[1], shown.to_ft[1]) for shown in plan.openings] == [(4, 6), (6.5, 8)]
    assert all(room.governs for room in plan.rooms)


def with_a_nook(*openings, wall_ft=1, **living):
    """The sprinkler is 4 ft from the wall, and reaches 8 ft. The nook ends there, and is 12 ft wide."""
    rooms = room("Living", box(0, 0, 12, 12), head(8, 6), **living), room("Nook", box(12 + wall_ft, 0, 16, 12))
    return whole(*rooms, openings=list(openings))


@pytest.mark.parametrize(
    ("wall_ft", "wet_sqft"),
    # The wet floor is a trapezoid. It is 4 ft wide at the far jambs, and widens in step with the distance.
    [(0, (4 + 8) / 2 * 4), (1, (4 + 4 * 8 / 5) / 2 * 3)],
)
def test_spray_passes_only_between_the_jambs(wall_ft, wet_sqft):
    design = with_a_nook(between(x_ft=12), wall_ft=wall_ft)
    assert uncovered_sqft(design, "Nook") == pytest.approx(12 * (4 - wall_ft) - wet_sqft)


def test_a_turned_house_has_the_same_floor_left():
    design = with_a_nook()
    rooms = turned([*design["rooms"], room("Marks", [(8, 6), (12, 4), (12, 8)])], 37, mirrored=True)
    spot, start, end = rooms.pop()["outline_ft"]
    rooms[0]["sprinklers"] = [head(*spot)]
    design |= {"rooms": rooms, "openings": [opening("opening", start, end, 0)]}
    assert uncovered_sqft(design, "Nook") == pytest.approx(36 - 15.6, abs=0.001)


@pytest.mark.parametrize(("kind", "lintel_in"), [("opening", 0.5), ("opening", None), ("door", None), ("window", 0)])
def test_no_spray_passes_under_a_lintel_or_through_a_window(kind, lintel_in):
    assert uncovered_sqft(with_a_nook(between(kind, lintel_in, 12)), "Nook") == 36


def test_two_openings_that_meet_have_no_jamb_between_them():
    halves = opening("opening", (12, 4), (12, 7), 0), opening("opening", (12, 7), (12, 8), 0)
    assert uncovered_sqft(with_a_nook(*halves), "Nook") == pytest.approx(36 - 15.6)


@pytest.mark.parametrize(("door_from_ft", "sqft"), [(7, 36), (8, 36 - 15.6)])
def test_a_door_that_is_drawn_over_an_opening_gives_it_a_lintel(door_from_ft, sqft):
    door = opening("door", (12, door_from_ft), (12, 11))
    assert uncovered_sqft(with_a_nook(between(x_ft=12), door), "Nook") == pytest.approx(sqft)


def test_a_room_may_be_covered_through_an_opening():
    design = with_a_nook(opening("opening", (12, 0), (12, 12), 0))
    assert open_at(design) == []
    assert [room.covered_from for room in declared(design).plan.levels[0].rooms] == [[], ["Living"]]
    assert "door or opening with a lintel under 8 in." in declaration(design, "obstructions")


@pytest.mark.parametrize(
    ("lintel_in", "openings", "sqft"), [(0, [], 0), (None, [], 36), (2, [], 36), (0, [between("door", None, 12)], 36)]
)
def test_a_whole_thick_wall_passes_spray_only_if_nothing_shows_a_lintel(lintel_in, openings, sqft):
    design = with_a_nook(*openings, open_to=["Nook"], lintel_depth_in=lintel_in)
    assert uncovered_sqft(design, "Nook") == pytest.approx(sqft)


@pytest.mark.parametrize(("lintel_in", "y_ft", "status"), [(6, 6, "fail"), (8, 6, "pass"), (6, 3.9, "pass")])
def test_spacing_counts_where_sprinklers_see_each_other_through_it(lintel_in, y_ft, status):
    rooms = room("Living", box(4, 0, 12, 11), head(10, y_ft)), room("Den", box(12.5, 0, 20, 11), head(15, y_ft))
    assert check(declared(whole(*rooms, openings=[between(lintel_in=lintel_in)])), "sprinkler_places") == status


@pytest.mark.parametrize(("lintel_in", "status"), [(7, "fail"), (8, "pass")])
def test_a_fan_counts_across_it(lintel_in, status):
    den = room("Den", box(12.5, 0, 20, 12), head(13.5, 6))
    living = room("Living", box(0, 0, 12, 12), head(5, 6), fixtures=[{"type": "ceiling_fan", "x_ft": 11, "y_ft": 6}])
    assert check(declared(whole(living, den, openings=[between(lintel_in=lintel_in)])), "fans_and_lights") == status


@pytest.mark.parametrize(
    ("kind", "lintel_in", "y_ft", "deflector_in", "status"),
    [
        *[("opening", 7.9, 6, 4, "fail"), ("opening", 8, 6, 4, "pass"), ("opening", 0, 3.5, 4, "pass")],
        *[("door", None, 6, 6, "pass"), ("door", None, 6, 6.1, "fail"), ("door", 14, 6, 12, "pass")],
        *[("window", None, 6, 4, "fail"), ("window", 16, 6, 4, "pass"), ("opening", None, 6, 4, "fail")],
    ],
)
def test_a_sidewall_needs_a_lintel_that_can_hold_it(kind, lintel_in, y_ft, deflector_in, status):
    den = room("Den", box(12.5, 0, 24.5, 11), head(12.5, y_ft, deflector_distance_in=deflector_in))
    model = listing(row(16, 16, 13, min_deflector_in=4, max_deflector_in=12), orientation="sidewall")
    result = declared(whole(den, listings=[model], openings=[between(kind, lintel_in)]))
    assert check(result, "sprinkler_places") == status
    assert status == "pass" or "in a door, an opening or a window" in found(result, "sprinkler_places")[0].message


@pytest.mark.parametrize("drawn_on", ["Ground", "Half"])
def test_an_opening_joins_two_half_levels_and_passes_no_spray(drawn_on):
    levels = [level("Ground", 2), level("Half", 6)]
    design = whole(LIVING, DEN | {"level": "Half"}, levels=levels, openings=[between() | {"level": drawn_on}])
    assert declared(design).design_flow_gpm == 26
    design["rooms"][1]["sprinklers"] = []
    assert uncovered_sqft(design, "Den") == 144


def test_an_opening_joins_no_rooms_of_the_story_above():
    upstairs = [each | {"level": "Upper", "name": f"Upper {each['name']}"} for each in (LIVING, DEN)]
    levels = [level("Ground", 2), level("Upper", 11)]
    result = declared(whole(LIVING, DEN, *upstairs, levels=levels, stories=2, openings=[between()]))
    assert [room.governs for each in result.plan.levels for room in each.rooms] == [True, True, False, False]


@pytest.mark.parametrize(("kind", "asks"), [("opening", True), ("door", False)])
def test_two_halves_of_a_bathroom_are_asked_about_once(kind, asks):
    halves = [room(name, box(x, 13, x + 6, 20), type="bathroom") for name, x in (("Bath", 0), ("Shower", 6.5))]
    design = whole(LIVING, *halves, openings=[opening(kind, (6, 15), (6, 18))])
    sentence = "The authority accepts Bath and Shower, which are open to each other, as separate rooms."
    assert declaration(design, "required_locations") == (sentence if asks else None)


def test_a_passage_takes_only_its_own_stretch_of_wall():
    plan = resolve(resisize.Dwelling.parse(whole(LIVING, DEN, openings=[between("door", None)]))).plan
    (passage,) = plan.passages
    assert (passage.bottom_ft, passage.lintel_in, [room.name for room in passage.rooms]) == (2, 8, ["Living", "Den"])
    assert passage.area.bounds == pytest.approx((11.9, 4, 12.6, 8))
