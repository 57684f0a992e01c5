"""What passes between drawn rooms that are open to each other, and how far a pendent reaches."""

import pytest

import resisize
from tests.dwelling.drawn_rooms import turned
from tests.dwelling.helpers import check, found, listing
from tests.dwelling.whole_plans import box, declaration, declared, head, level, open_at, room, whole


def living_and_den(living=None, den=None):
    first = room("Living", box(0, 0, 10, 14), head(8, 7), open_to=["Den"], **living or {})
    return whole(first, room("Den", box(10, 0, 16, 14), **den or {}))


@pytest.mark.parametrize("side", ["living", "den"])
@pytest.mark.parametrize("hanging", [{"lintel_depth_in": 24}, {"lintel_depth_in": 1}])
def test_any_lintel_blocks_spray_and_the_designer_adds_a_sprinkler(side, hanging):
    design = living_and_den(**{side: hanging})
    assert "Den has no sprinkler" in found(declared(design), "required_locations")[0].message
    design["rooms"][0]["sprinklers"] = []
    designed = resisize.design(design)
    assert [each.sprinkler_count for each in designed.result.rooms] == [1, 1]
    assert open_at(designed.design) == []


def test_no_spray_is_counted_under_another_rooms_beams():
    assert declared(living_and_den(den={"ceiling_beams": True})).status == "fail"


def test_cover_through_an_opening_is_vouched_for_and_needs_that_rooms_answers():
    assert "no header or lintel" in declaration(living_and_den(), "obstructions")
    assert "no header or lintel" not in declaration(whole(room("Den", box(0, 0, 9, 9), head(4, 4))), "obstructions")
    assert open_at(living_and_den(den={"lintel_depth_in": 0})) == []
    for field in ("ceiling_slope_in_12", "ceiling_beams", "freezing"):
        assert open_at(living_and_den(den={field: None})) == [f"/rooms/1/{field}"]


def test_a_garage_that_needs_sprinklers_is_not_covered_from_the_house():
    design = living_and_den(den={"type": "garage"})
    assert open_at(design) == []
    assert open_at(design | {"code_edition": "california_2025"}) == ["/rooms/1/sprinklers"]


@pytest.mark.parametrize("between", [{"wall_ft": 0.4}, {"wall_ft": 1.25}, {"wall_ft": 0, "lintel_depth_in": 6}])
@pytest.mark.parametrize(
    ("x_ft", "fixture", "code"),
    [
        (4, None, "sprinkler_places"),
        (1, {"type": "ceiling_light"}, "fans_and_lights"),
        (1, {"type": "wood_stove", "width_ft": 1, "length_ft": 1, "top_ft": 8}, "temperature_rating"),
    ],
)
def test_spacing_fans_and_heat_count_across_any_opening(between, x_ft, fixture, code):
    fixtures = [fixture | {"x_ft": 7.4, "y_ft": 7}] if fixture else []
    kitchen = room("Kitchen", box(0, 0, 8, 14), head(x_ft, 7), fixtures=fixtures)
    hall = room("Hall", box(8 + between["wall_ft"], 0, 16, 14), head(10.15, 7))
    assert open_at(whole(kitchen, hall)) == []
    opened = kitchen | {"open_to": ["Hall"], "lintel_depth_in": between.get("lintel_depth_in")}
    assert check(declared(whole(opened, hall)), code) == "fail"
    assert open_at(resisize.design(whole(opened | {"sprinklers": []}, hall | {"sprinklers": []})).design) == []


def test_a_shallow_lintel_on_a_plan_must_name_its_opening():
    rooms = (
        room("Kitchen", box(0, 0, 8, 14), head(4, 7), lintel_depth_in=0),
        room("Hall", box(8, 0, 16, 14), head(10, 7)),
    )
    assert open_at(whole(*rooms)) == ["/rooms/0/open_to"]


@pytest.mark.parametrize(("open_to", "status"), [([], "pass"), (["Hall"], "fail")])
def test_a_sidewall_does_not_hang_in_an_opening(open_to, status):
    den = room("Den", box(0, 0, 14, 14), head(0, 7), open_to=open_to)
    hall = room("Hall", box(-12.4, 0, -0.4, 14), head(-12.4, 7))
    assert declared(whole(den, hall, listings=[listing(orientation="sidewall")])).status == status


@pytest.mark.parametrize("house_deg", [0, 30])
@pytest.mark.parametrize(("length_ft", "status"), [(16, "pass"), (19, "fail")])
@pytest.mark.parametrize("facing_deg", [0, 30, 45, 75])
def test_turning_a_pendent_earns_no_reach(house_deg, length_ft, status, facing_deg):
    # On its diagonal, a 16 ft square would hold 19.6 ft of a 3 ft hall.
    (hall,) = turned([room("Hall", box(-length_ft / 2, -1.5, length_ft / 2, 1.5))], house_deg)
    hall |= {"outline_ft": list(map(list, hall["outline_ft"])), "sprinklers": [head(0, 0, facing_deg=facing_deg)]}
    assert declared(whole(hall)).status == status


def test_a_plan_is_not_told_to_add_a_sprinkler_that_would_earn_nothing():
    den = room("Den", box(0, 0, 14, 14), head(7, 7), fixtures=[{"type": "ceiling_fan", "x_ft": 9, "y_ft": 7}])
    assert found(declared(whole(den)), "fans_and_lights")[0].message.endswith("so that they are over 3 ft apart.")


def on_two_levels(first, second, **fields):
    """The second room is sunk 6 in., under the same ceiling."""
    return whole(first, second | {"level": "Sunken"}, levels=[level("Ground", 2), level("Sunken", 1.5, 8.5)], **fields)


@pytest.mark.parametrize(
    ("x_ft", "fixture", "code"),
    [
        (4, None, "sprinkler_places"),
        (1, {"type": "ceiling_light"}, "fans_and_lights"),
        (1, {"type": "wood_stove", "width_ft": 1, "length_ft": 1, "top_ft": 8}, "temperature_rating"),
    ],
)
def test_spacing_fans_and_heat_count_between_open_rooms_on_two_levels(x_ft, fixture, code):
    fixtures = [fixture | {"x_ft": 7.4, "y_ft": 7}] if fixture else []
    kitchen = room("Kitchen", box(0, 0, 8, 14), head(x_ft, 7), fixtures=fixtures)
    den = room("Den", box(8, 0, 15, 14), head(10.15, 7))
    assert open_at(on_two_levels(kitchen, den)) == []
    kitchen["open_to"] = ["Den"]
    assert check(declared(on_two_levels(kitchen, den)), code) == "fail"
    for kept in ([], kitchen["sprinklers"]):
        brief = on_two_levels(kitchen | {"sprinklers": kept}, den | {"sprinklers": []})
        assert open_at(resisize.design(brief).design) == []


def test_a_sidewall_does_not_hang_in_an_opening_to_another_level():
    sidewalls = {"listings": [listing(orientation="sidewall")]}
    den = room("Den", box(0, 0, 14, 14), head(0, 7), open_to=["Hall"])
    hall = room("Hall", box(-12, 0, 0, 14), head(-12, 7))
    assert "no wall behind it" in found(declared(on_two_levels(den, hall, **sidewalls)), "sprinkler_places")[0].message
    brief = on_two_levels(den | {"sprinklers": []}, hall | {"sprinklers": []}, **sidewalls)
    assert open_at(resisize.design(brief).design) == []


def test_rooms_that_a_stair_joins_keep_their_own_fans():
    fan = {"type": "ceiling_fan", "x_ft": 7, "y_ft": 7}
    below = room("Hall", box(0, 0, 14, 14), head(7, 7), open_to=["Landing"])
    above = room("Landing", box(0, 0, 9, 9), head(3, 3), level="Upper", fixtures=[fan])
    assert open_at(whole(below, above, levels=[level("Ground", 2), level("Upper", 11)], stories=2)) == []
