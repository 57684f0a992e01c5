"""Where drawn pipe lies, and what that asks for. Every length is worked by hand from the rooms' outlines."""

import pytest

import resisize
from tests.dwelling.helpers import found
from tests.dwelling.whole_plans import box, declaration, declared, head, level, room, whole

TWO_STORIES = [level("Ground", 2), level("Upstairs", 11)]
DEN = room("Den", box(0, 0, 12, 12), head(6, 6, id="S"))
STUDY = room("Study", box(12.5, 0, 24, 12))
LOFT = room("Loft", box(0, 0, 12, 12), level="Upstairs")
BEDROOM = room("Bedroom", box(12.5, 0, 24, 12), level="Upstairs")
VAULT = {"ceiling_slope_in_12": 6, "ceiling_height_ft": 11, "ridge_ft": [[18.25, 0], [18.25, 12]]}


def with_a_pipe(start, end, *rooms, levels=None, openings=(), **piping):
    """The den is fed from above its valve. One more pipe, from A to B, stands alone to be located."""
    places = {"up": (6, 1, 10), "A": start, "B": end}
    joints = [{"id": name, "x_ft": x, "y_ft": y, "elevation_ft": z} for name, (x, y, z) in places.items()]
    pipes = [{"from": "A", "to": "B"}, {"from": "valve", "to": "up"}, {"from": "up", "to": "S"}]
    answers = whole()["piping"]
    drawn = {"valve": {"x_ft": 6, "y_ft": 1, "elevation_ft": 4}, "joints": joints, "pipes": pipes, "length_ft": None}
    levels = levels or [level("Ground", 2)]
    return whole(DEN, *rooms, levels=levels, openings=list(openings), piping=answers | drawn | piping)


def lies(*arguments, **more):
    lengths_ft = {}
    for stretch in resisize.size(with_a_pipe(*arguments, **more)).plan.pipes[0].stretches:
        lengths_ft[stretch.location] = lengths_ft.get(stretch.location, 0) + stretch.length_ft
    return lengths_ft


def near(lengths_ft):
    """A surface has 0.05 ft of tolerance on each side, and pipe is looked at every half inch."""
    return pytest.approx(lengths_ft, abs=0.2)


def route_check(design):
    return next(check for check in declared(design).checks if check.code == "pipe_route")


@pytest.mark.parametrize(
    ("start", "end", "rooms", "expected"),
    [
        ((14, 6, 10), (22, 6, 10), [STUDY], {"attic": 8}),
        ((14, 6, 9.5), (22, 6, 9.5), [STUDY], {"exposed": 8}),
        ((12.25, 6, 3), (12.25, 6, 9), [STUDY], {"interior wall": 6}),
        ((12, 6, 3), (12, 6, 9), [room("Study", box(12, 0, 24, 12))], {"interior wall": 6}),
        ((24.25, 6, 3), (24.25, 6, 9), [STUDY], {"exterior wall": 6}),
        ((24, 6, 3), (24, 6, 9), [STUDY], {"exterior wall": 6}),
        ((12.25, 6, 3), (12.25, 6, 9), [STUDY | {"type": "garage"}], {"exterior wall": 6}),
        ((12.25, 6, 3), (12.25, 6, 9), [STUDY | {"freezing": True}], {"exterior wall": 6}),
        ((12.7, 6, 3), (12.7, 6, 9), [room("Study", box(13.5, 0, 24, 12))], {"exterior wall": 6}),
        ((14, 6, 9), (22, 6, 9), [STUDY | {"type": "garage"}], {"unheated space": 8}),
        ((14, 6, 10), (22, 6, 10), [STUDY | {"type": "garage"}], {"unheated space": 8}),
        ((14, 6, 9), (22, 6, 9), [STUDY | {"type": "utility"}], {"closet or utility room": 8}),
        ((14, 6, 9), (22, 6, 9), [STUDY | {"type": "basement"}], {"exposed": 8}),
        ((14, 6, 9), (22, 6, 9), [STUDY | {"type": "basement", "unfinished": True}], {"unfinished space": 8}),
        ((14, 6, 1.5), (22, 6, 1.5), [STUDY], {"cold floor": 8}),
        ((30, 6, 10), (38, 6, 10), [STUDY], {"outside": 8}),
        ((14, 6, 10), (22, 6, 10), [STUDY | {"ceiling_height_ft": 10}], {"exposed": 8}),
        ((12.25, 6, 10), (12.25, 6, 12), [STUDY | {"ceiling_height_ft": 10}], {"attic": 2}),
        # The vault is 13 ft high at its ridge, and 11 ft high at 4 ft to each side.
        ((14.25, 6, 11), (18.25, 6, 13), [STUDY | VAULT], {"attic": 20**0.5}),
        ((14.25, 6, 11), (22.25, 6, 11), [STUDY | VAULT], {"attic": 0.2, "exposed": 7.8}),
        ((14.25, 6, 12), (22.25, 6, 12), [STUDY | VAULT], {"attic": 4.2, "exposed": 3.8}),
        ((14.25, 6, 12), (22.25, 6, 12), [STUDY | VAULT | {"ridge_ft": None}], {"exposed": 8}),
    ],
)
def test_pipe_on_one_story(start, end, rooms, expected):
    assert lies(start, end, *rooms) == near(expected)


@pytest.mark.parametrize(
    ("start", "end", "rooms", "expected"),
    [
        ((2, 8, 10), (22, 8, 10), [STUDY, LOFT, BEDROOM], {"floor": 20}),
        ((2, 8, 10), (22, 8, 10), [STUDY, LOFT], {"floor": 10, "attic": 10}),
        ((12.25, 6, 10), (12.25, 6, 18), [STUDY, LOFT, BEDROOM], {"floor": 1, "interior wall": 7}),
        ((12.25, 6, 12), (12.25, 6, 18), [STUDY, LOFT], {"exterior wall": 6}),
        ((18, 6, 10), (18, 6, 18), [STUDY, LOFT, BEDROOM], {"floor": 1, "exposed": 7}),
        ((14, 6, 10), (22, 6, 10), [STUDY | {"type": "garage"}, LOFT, BEDROOM], {"cold floor": 8}),
        ((12.25, 6, 12), (12.25, 6, 18), [STUDY | {"type": "garage"}, LOFT, BEDROOM], {"interior wall": 6}),
        ((14, 6, 10), (22, 6, 10), [STUDY | {"stair_to": "Upstairs"}, LOFT], {"exposed": 8}),
        ((14, 6, 19), (22, 6, 19), [STUDY | {"stair_to": "Upstairs"}, LOFT], {"attic": 8}),
    ],
)
def test_pipe_on_two_stories(start, end, rooms, expected):
    assert lies(start, end, *rooms, levels=TWO_STORIES) == near(expected)


def test_no_heat_passes_through_a_garage():
    levels = [level("Basement", -7), *TWO_STORIES]
    rooms = room("Cellar", box(12.5, 0, 24, 12), level="Basement"), STUDY | {"type": "garage"}, BEDROOM
    assert lies((14, 6, 1), (22, 6, 1), *rooms, levels=levels) == near({"unheated space": 8})
    assert lies((14, 6, 10), (22, 6, 10), *rooms, levels=levels) == near({"cold floor": 8})


def test_the_wall_of_a_split_level_is_interior_only_where_both_sides_are_heated():
    # The den is from 2 to 10 ft, the loft from 11 to 19, and the study beside them from 6.5 to 14.5.
    levels = [*TWO_STORIES, level("Half", 6.5)]
    found_ft = lies((12.25, 6, 3), (12.25, 6, 18), STUDY | {"level": "Half"}, LOFT, levels=levels)
    assert found_ft == near({"exterior wall": 3.5, "interior wall": 8, "attic": 3.5})


def test_a_wall_hides_no_pipe_where_it_is_open():
    assert lies((12.25, 6, 3), (12.25, 6, 9), STUDY | {"open_to": ["Den"]}) == near({"exposed": 6})
    door = {"type": "door", "from_ft": [12, 5], "to_ft": [12, 8], "lintel_depth_in": 18}
    assert lies((12.25, 6, 3), (12.25, 6, 9.5), STUDY, openings=[door]) == near({"exposed": 5.5, "interior wall": 1})
    assert lies((12.25, 4, 3), (12.25, 4, 9), STUDY, openings=[door]) == near({"interior wall": 6})


@pytest.mark.parametrize("wall_ft", [0, 0.5])
@pytest.mark.parametrize(("open_to", "location"), [(["Study", "Hall"], "exposed"), (["Study"], "interior wall")])
def test_no_post_hides_pipe_where_four_rooms_are_open_to_each_other(wall_ft, open_to, location):
    far_ft = 12 + wall_ft
    study = room("Study", box(far_ft, 0, 24, 12), open_to=["Den"])
    hall = room("Hall", box(0, far_ft, 12, 24), open_to=["Den"])
    kitchen = room("Kitchen", box(far_ft, far_ft, 24, 24), open_to=open_to)
    middle = 12 + wall_ft / 2, 12 + wall_ft / 2
    assert lies((*middle, 3), (*middle, 9), study, hall, kitchen) == near({location: 6})


def test_a_chase_and_a_soffit_hide_only_what_is_inside_them():
    chase = {"type": "chase", "x_ft": 14, "y_ft": 6, "width_ft": 2, "length_ft": 2}
    assert lies((13.5, 6, 5), (17, 6, 5), STUDY | {"fixtures": [chase]}) == near({"chase": 1.5, "exposed": 2})
    soffit = chase | {"type": "soffit", "depth_in": 12}
    assert lies((14, 6, 7), (14, 6, 9.5), STUDY | {"fixtures": [soffit]}) == near({"exposed": 2, "soffit": 0.5})


def test_pipe_may_show_within_three_feet_of_the_valve_and_only_in_its_room():
    assert lies((6, 2, 4), (6, 8, 4), STUDY) == near({"at the valve": 2, "exposed": 4})
    assert lies((6, 2, 12), (6, 2, 18), STUDY, LOFT, levels=TWO_STORIES) == near({"exposed": 6})


def test_a_valve_on_the_floor_has_no_pipe_under_it():
    design = with_a_pipe((2, 8, 10), (10, 8, 10), valve={"x_ft": 6, "y_ft": 1, "elevation_ft": 2})
    assert [entry.location for entry in resisize.size(design).pipe_locations] == ["at the valve", "attic"]


def test_the_locations_add_up_to_the_pipe_with_its_extra_length():
    design = with_a_pipe((2, 8, 10), (10, 8, 10))
    design["piping"]["pipes"][0]["extra_ft"] = 4
    locations = {entry.location: entry.length_ft for entry in resisize.size(design).pipe_locations}
    assert locations == near({"at the valve": 6, "attic": 5 + 8 + 4})
    assert sum(locations.values()) == pytest.approx(23, abs=0.02)


def test_attic_pipe_is_declared_by_its_length_and_no_bare_code_covers_it():
    design = with_a_pipe((2, 8, 10), (10, 8, 10)) | {"declared": ["pipe_route"]}
    assert declaration(design, "pipe_route").startswith("The 14 ft of pipe in the attic is kept from freezing.")
    assert "pipe_route" in [item.code for item in resisize.size(design).open_items]
    assert route_check(design).status == "pass"


@pytest.mark.parametrize("protection", ["gypsum", "plywood", "rated_15_min", "exempt_areas"])
def test_no_declaration_settles_plastic_in_a_finished_room(protection):
    design = with_a_pipe((2, 10, 9), (10, 10, 9), protection=protection)
    check = route_check(design)
    assert (check.status, check.pointer) == ("not_checked", "/piping/pipes/0") and "(Den)" in check.message
    assert "8 ft of pipe crosses Den" in found(resisize.size(design), "pipe_route")[0].message


@pytest.mark.parametrize("piping", [{"protection": "listed_exposed"}, {"material": "copper_m"}])
def test_pipe_that_may_be_exposed_is_still_open_until_it_is_declared(piping):
    design = with_a_pipe((2, 10, 9), (10, 10, 9), **piping)
    assert "The 8 ft of pipe that crosses Den is meant to show" in declaration(design, "pipe_route")
    assert route_check(design).status == "pass"


def test_cold_pipe_is_declared_with_its_place():
    design = with_a_pipe((-0.25, 6, 3), (-0.25, 6, 9))
    assert "The 6 ft of pipe in an exterior wall, at Den, is kept" in declaration(design, "pipe_route")


def test_no_declaration_settles_pipe_in_an_attic_that_it_must_avoid():
    assert route_check(with_a_pipe((2, 8, 10), (10, 8, 10), avoid_attic=True)).status == "not_checked"


@pytest.mark.parametrize(("y_ft", "status"), [(8.5, "not_checked"), (9.2, "pass")])
def test_a_place_to_avoid_takes_in_the_space_over_its_ceiling(y_ft, status):
    design = with_a_pipe((2, y_ft, 10), (10, y_ft, 10))
    design["rooms"] = [DEN | {"fixtures": [{"type": "no_pipe", "x_ft": 4, "y_ft": 8, "width_ft": 2, "length_ft": 2}]}]
    assert route_check(design).status == status


def test_pipe_between_two_flights_is_declared():
    levels = [level("Basement", -7), *TWO_STORIES]
    lower = room("Cellar stair", box(12.5, 0, 16, 12), level="Basement", stair_to="Ground")
    upper = room("Stair", box(12.5, 0, 16, 12), stair_to="Upstairs")
    design = with_a_pipe((13, 6, 1), (15, 6, 1), lower, upper, levels=levels)
    assert "The pipe over Cellar stair is above its ceiling" in declaration(design, "pipe_route")


@pytest.mark.parametrize(("y_ft", "status"), [(6, "not_checked"), (9, "pass")])
def test_pipe_may_not_cross_a_skylight(y_ft, status):
    skylight = {"type": "skylight", "x_ft": 18, "y_ft": 6, "width_ft": 4, "length_ft": 4}
    design = with_a_pipe((14, y_ft, 10), (22, y_ft, 10), STUDY | {"fixtures": [skylight]})
    assert route_check(design).status == status


@pytest.mark.parametrize(("protection", "is_asked"), [("gypsum", True), ("listed_exposed", False)])
def test_plastic_over_an_unfinished_room_with_sprinklers_needs_a_ceiling(protection, is_asked):
    shop = STUDY | {"name": "Shop", "unfinished": True, "sprinklers": [head(18, 6)]}
    design = with_a_pipe((14, 3, 10), (22, 3, 10), shop, BEDROOM, levels=TWO_STORIES, protection=protection)
    design["piping"]["material"] = "cpvc"
    assert ("Shop is unfinished" in declaration(design, "pipe_route")) == is_asked


@pytest.mark.parametrize("freezing", [True, False])
def test_an_attic_that_is_said_not_to_freeze_is_declared_to_be_kept_warm(freezing):
    attic = room("Attic", box(0, 0, 12, 12), level="Upstairs", type="attic", habitable=False, freezing=freezing)
    design = with_a_pipe((2, 3, 10), (2, 9, 10), attic, levels=TWO_STORIES)
    assert ("Attic itself cannot freeze" in declaration(design, "pipe_route")) != freezing


@pytest.mark.parametrize(("x_ft", "pointers"), [(6, []), (18, ["/piping/valve"])])
def test_a_valve_in_the_cold_is_pointed_out(x_ft, pointers):
    design = with_a_pipe((2, 3, 10), (2, 9, 10), STUDY | {"type": "garage"})
    design["piping"]["valve"]["x_ft"] = design["piping"]["joints"][0]["x_ft"] = x_ft
    assert [finding.pointer for finding in found(resisize.size(design), "pipe_route")] == pointers


def test_a_loop_that_was_asked_for_and_is_not_there_is_pointed_out():
    design = with_a_pipe((2, 1, 10), (2, 6, 10), layout="loop")
    assert [finding.pointer for finding in found(resisize.size(design), "pipe_route")] == ["/piping/layout"]
    design["piping"]["pipes"] += [{"from": "up", "to": "A"}, {"from": "B", "to": "S"}]
    assert not found(resisize.size(design), "pipe_route")


def bent(leg_ft=4, **piping):
    """From the top of the riser, the pipe goes aside by a leg, along, and back by a leg to the sprinkler."""
    design = with_a_pipe((6 + leg_ft, 1, 10), (6 + leg_ft, 6, 10), **{"material": "pex", "size_in": "1"} | piping)
    ends = [("valve", "up"), ("up", "A"), ("A", "B"), ("B", "S")]
    design["piping"]["pipes"] = [{"from": start, "to": end} for start, end in ends]
    design["piping"]["joints"][1]["bend"] = True
    return design


def elbows(design):
    return sum(item.quantity for item in resisize.size(design).materials if item.item == "elbow_90")


def test_a_bend_takes_no_fitting():
    # Elbows at the top of the riser, at B and at the sprinkler; and at A unless it is bent.
    assert elbows(bent()) == 3 and resisize.size(bent()).plan.bends == ["A"]
    assert route_check(bent()).status == "pass"


@pytest.mark.parametrize(
    ("design", "why"),
    [
        # 8 times 1.125 in. is 0.75 ft, and 0.25 ft runs straight into the next fitting.
        (bent(leg_ft=0.95), "too short for a radius of 9 in."),
        (bent(leg_ft=1.05, bend_radius_diameters=12), "too short for a radius of 13.5 in."),
        (bent(material="cpvc"), "only PEX is bent"),
    ],
)
def test_a_bend_that_cannot_be_made_counts_as_a_fitting_and_stays_open(design, why):
    assert elbows(design) == 4 and route_check(design).pointer == "/piping/joints/1/bend"
    assert why in found(resisize.size(design), "pipe_route")[0].message


def test_a_bend_just_fits():
    assert elbows(bent(leg_ft=1.05)) == 3
