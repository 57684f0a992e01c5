"""A plan must be the whole house, and what is typed beside it still counts."""

import pytest
import shapely

import resisize
from resisize.core.pointers import with_changes
from resisize.dwelling.house.geometry.footprint import gaps_between, sqft_with_walls
from tests.dwelling.drawn_rooms import turned
from tests.dwelling.helpers import check, covering
from tests.dwelling.whole_plans import PLAIN, box, declaration, declared, head, level, open_at, room, whole
from tests.homes import example

DEN = room("Den", box(0, 0, 16, 14), head(8, 7))
GROUND, UPPER, CELLAR = level("Ground", 2), level("Upper", 11), level("Cellar", -7)


def on(name, **more):
    return DEN | {"name": f"{name} room", "level": name, **more}


@pytest.mark.parametrize(
    ("other_level", "other_room", "minutes"),
    [
        (UPPER, on("Upper"), 10),
        (UPPER, on("Upper", type="attic", habitable=True), 10),
        (UPPER, on("Upper", type="attic", habitable=False), 7),
        (CELLAR, on("Cellar", type="bedroom"), 10),
        (CELLAR, on("Cellar", type="basement"), 7),
        (level("Sunken", 1), on("Sunken", outline_ft=box(20, 0, 36, 14), sprinklers=[head(28, 7)]), 7),
    ],
)
def test_the_plans_floors_of_living_space_count_as_stories(other_level, other_room, minutes):
    assert resisize.size(whole(DEN, other_room, levels=[GROUND, other_level])).duration_min == minutes


def test_a_story_or_level_with_no_rooms_is_open():
    assert open_at(whole(DEN, on("Upper"), levels=[GROUND, UPPER], stories=2)) == []
    assert open_at(whole(DEN, levels=[GROUND, UPPER])) == ["/rooms"]
    assert open_at(whole(DEN, stories=2)) == ["/rooms"]
    assert open_at(whole(DEN, on("Upper", type="porch", sprinklers=[]), levels=[GROUND, UPPER], stories=2)) == [
        "/rooms"
    ]


def test_a_basement_does_not_stand_in_for_a_story_unseen():
    design = whole(DEN, on("Cellar", type="basement"), levels=[GROUND, CELLAR])
    assert declaration(design, "floor_accounted_for") is None
    assert "basement counts as the lowest of the 2" in declaration(design | {"stories": 2}, "floor_accounted_for")


@pytest.mark.parametrize(("floor_ft", "asked"), [(10, []), (9, ["/levels/1/elevation_ft"])])
def test_an_upper_floor_is_above_the_ceiling_under_it(floor_ft, asked):
    assert open_at(whole(DEN, on("Upper"), levels=[GROUND, level("Upper", floor_ft)], stories=2)) == asked


@pytest.mark.parametrize(("floor_area_sqft", "asked"), [(503, []), (504, ["/rooms"])])
def test_the_rooms_with_their_walls_make_95_percent_of_the_floor(floor_area_sqft, asked):
    # With the 6 in. wall between them and 3 in. all round: 33 x 14.5 = 478.5 sq ft, which is 95% of 503.7.
    other = room("Study", box(16.5, 0, 32.5, 14), head(24.5, 7))
    assert open_at(whole(DEN, other, floor_area_sqft=floor_area_sqft)) == asked


@pytest.mark.parametrize(("left_out", "place"), [("Powder room", "x = 26."), ("Walk-in closet", "x = 14.")])
def test_a_gap_that_could_be_a_room_is_pointed_out(left_out, place):
    design = example("to-design/floor-plan")
    assert declaration(resisize.design(design).design, "floor_accounted_for") is None
    design["rooms"] = [each for each in design["rooms"] if each["name"] != left_out]
    assert place in declaration(resisize.design(design).design, "floor_accounted_for")


def test_a_plan_is_not_said_to_show_a_room_that_is_only_listed():
    bath = {"name": "Bath", "type": "bathroom", "width_ft": 5, "length_ft": 8}
    assert declaration(whole(DEN, bath), "obstructions").startswith("Apart from Bath, the plan shows every room")


@pytest.mark.parametrize("fixtures", [[], [{"type": "ceiling_light", "x_ft": 1, "y_ft": 1}]])
def test_a_center_fan_counts_and_is_shown_and_designed_around(fixtures):
    den = DEN | {"center_fan": True, "fixtures": fixtures}
    result = declared(whole(den))
    assert check(result, "fans_and_lights") == "fail"
    assert result.plan.levels[0].rooms[0].fixtures[-1].at_ft == (8, 7)
    assert open_at(resisize.design(whole(den | {"sprinklers": []})).design) == []


@pytest.mark.parametrize(
    ("typed", "is_open"),
    [
        ({"length_ft": 16}, False),
        ({"length_ft": 16.34}, True),
        ({"width_ft": 24}, True),
        ({"width_ft": 16, "length_ft": 14}, False),
        ({"width_ft": 15, "length_ft": 14.5}, True),
        ({"width_ft": 8, "length_ft": 24}, True),
        ({"area_sqft": 230}, True),
    ],
)
def test_a_typed_side_or_area_must_fit_the_outline(typed, is_open):
    assert open_at(whole(DEN | typed)) == ["/rooms/0/outline_ft"] * is_open


@pytest.mark.parametrize("edition", ["irc_2018", "irc_2024"])
def test_a_ceilings_height_counts_whether_the_room_or_its_level_gives_it(edition):
    def ceilings(design):
        return next(each for each in declared(design | {"code_edition": edition}).checks if each.code == "ceilings")

    assert ceilings(whole(DEN, levels=[level("Ground", 2, 24)])).declaration is None
    assert "a ceiling 26 ft high" in ceilings(whole(DEN, levels=[level("Ground", 2, 26)])).declaration
    assert "only 2.4 ft high" in ceilings(whole(DEN, levels=[level("Ground", 2, 2.4)])).declaration
    for design, pointer in (
        (whole(DEN, levels=[level("Ground", 2, 96)]), "/levels/0/ceiling_height_ft"),
        (with_changes(example("from-a-data-sheet"), {"/rooms/1/ceiling_height_ft": 96}), "/rooms/1/ceiling_height_ft"),
    ):
        assert (ceilings(design).status, ceilings(design).pointer) == ("not_checked", pointer)


def test_a_listed_room_is_as_high_as_the_level_that_it_names():
    loft = PLAIN | {"name": "Loft", "level": "Upper", "sprinklers": [covering(16, 16, listing="A")]}
    # Table P2904.6.2(3): 8.7 psi for 20 ft.
    assert resisize.size(whole(DEN, loft, levels=[GROUND, UPPER], elevation_ft=10)).pressure.elevation_loss_psi == 8.7


@pytest.mark.parametrize(
    ("below_in", "asked"),
    [(4, []), (8, ["/rooms/0/sprinklers/0/elevation_ft"]), (30, ["/rooms/0/sprinklers/0/elevation_ft"])],
)
def test_a_drawn_height_is_a_deflector_distance_too(below_in, asked):
    assert open_at(whole(DEN | {"sprinklers": [head(8, 7, elevation_ft=10 - below_in / 12)]})) == asked


@pytest.mark.parametrize(("left", "asked"), [(0, ["/rooms/1/living_space_above"]), (16, [])])
def test_a_carport_under_a_drawn_bedroom_has_living_space_above_it(left, asked):
    carport = room("Carport", box(left, 0, left + 16, 14), type="carport", living_space_above=False)
    design = whole(on("Upper"), carport, levels=[GROUND, UPPER], code_edition="california_2025")
    assert open_at(design) == asked


@pytest.mark.parametrize("kind", ["attic", "closet"])
def test_a_drawn_stove_is_fuel_fired_whatever_was_answered(kind):
    stove = {"type": "wood_stove", "x_ft": 21, "y_ft": 1}
    other = room("Other", box(20, 0, 23, 3), type=kind, fuel_fired_appliance=False, gypsum_surfaces=True)
    assert open_at(whole(DEN, other)) == []
    assert check(declared(whole(DEN, other | {"fixtures": [stove]})), "required_locations") == "fail"


def test_an_unheated_entry_has_an_outside_wall():
    entry = room("Entry", box(5, 5, 11, 11), type="unheated_entry")
    around = [box(0, 0, 16, 4.5), box(0, 11.5, 16, 16), box(0, 5, 4.5, 11), box(11.5, 5, 16, 11)]
    rooms = [
        room(f"Room {x} {y}", outline, head(x, y))
        for outline, (x, y) in zip(around, [(8, 2), (8, 14), (2, 8), (14, 8)], strict=True)
    ]
    assert open_at(whole(entry, *rooms)) == ["/rooms/0/type"]
    assert open_at(whole(entry, *rooms[:3])) == []


@pytest.mark.parametrize("degrees", [0, 7, 35, 63, 119])
def test_a_turned_house_has_the_same_area_and_gaps(degrees):
    # A notch 8 ft across between two rooms, and an inside corner where a third stands behind them.
    outlines = [box(0, 0, 10, 10), box(18, 0, 28, 10), box(0, 10.5, 50, 20)]
    rooms = turned([room("Room", outline) for outline in outlines], degrees, places=2)
    floors = [shapely.Polygon(each["outline_ft"]) for each in rooms]
    assert len(gaps_between(floors)) == 1
    assert sqft_with_walls(floors) == pytest.approx(50.5 * 10 + 2 * 10.5 * 10.5, abs=1.5)
