"""Ceilings that fall away from a ridge."""

import pytest

from tests.dwelling.helpers import faults, listing, row
from tests.dwelling.whole_plans import box, declared, head, open_at, room, uncovered_sqft, whole

ANY_SLOPE = listing(row(20, 20, 20, max_slope_in_12=12))
WIDE = {"coverage_width_ft": 20, "coverage_length_ft": 20}


def vault(outline, *points, ridge=((8, 0), (8, 20)), name="Vault", **more):
    """At 9 in 12, 20 ft of ceiling is 16 ft of floor."""
    ceiling = {"ceiling_slope_in_12": 9, "ceiling_height_ft": 15, "ridge_ft": ridge and [list(end) for end in ridge]}
    return room(name, outline, *(head(*point, **WIDE) for point in points), **ceiling | more)


def home(*rooms, **fields):
    return whole(*rooms, listings=[ANY_SLOPE], **fields)


@pytest.mark.parametrize(
    ("ridge", "sqft"),
    [(((10, 0), (10, 5)), 400 - 16 * 20), (((0, 10), (5, 10)), 80), (((0, 0), (5, 5)), 400 - 256), (None, 400 - 256)],
)
def test_only_the_reach_across_a_ridge_is_shortened(ridge, sqft):
    assert uncovered_sqft(home(vault(box(0, 0, 20, 20), (10, 10), ridge=ridge)), "Vault") == pytest.approx(sqft)


def test_the_result_shows_that_reach_and_the_sprinklers_own_height():
    result = declared(home(vault(box(0, 0, 12, 20), (6, 10))))
    (sprinkler,) = result.plan.levels[0].rooms[0].sprinklers
    assert sprinkler.at_ft == (6, 10, 2 + 15 - 1.5)
    assert sorted(sprinkler.reach_ft) == [pytest.approx((x, y)) for x in (-2, 14) for y in (0, 20)]
    assert result.complete


def test_a_slope_with_no_ridge_is_open_only_where_it_has_sprinklers():
    assert open_at(home(vault(box(0, 0, 16, 16), (8, 8), ridge=None))) == ["/rooms/0/ridge_ft"]
    garage = vault(box(17, 0, 30, 16), ridge=None, name="Garage", type="garage")
    assert open_at(home(vault(box(0, 0, 16, 16), (8, 8)), garage)) == []


@pytest.mark.parametrize(("x_ft", "asked"), [(4, []), (4.01, ["/rooms/0/sprinklers"])])
def test_a_sprinkler_is_within_3_ft_of_the_ridge(x_ft, asked):
    assert open_at(home(vault(box(0, 0, 8, 20), (x_ft, 10), ridge=((0, 0), (0, 20))))) == asked


@pytest.mark.parametrize(("elevation_ft", "is_asked"), [(15.5, False), (15.17, False), (15.16, True), (17, True)])
def test_a_stated_height_is_held_to_the_ceiling_over_it(elevation_ft, is_asked):
    design = home(vault(box(0, 0, 12, 20), (6, 10)))
    design["rooms"][0]["sprinklers"][0]["elevation_ft"] = elevation_ft
    assert open_at(design) == ["/rooms/0/sprinklers/0/elevation_ft"] * is_asked


@pytest.mark.parametrize("slope", [0, None])
def test_a_ridge_with_no_slope_is_not_flat(slope):
    design = home(vault(box(0, 0, 12, 20), (8, 10), ceiling_slope_in_12=slope))
    assert set(open_at(design)) == {"/rooms/0/ceiling_slope_in_12"}
    design["rooms"].append(room("Nook", box(12, 0, 14, 20), ceiling_height_ft=15, open_to=["Vault"]))
    assert uncovered_sqft(design, "Nook") == 40


def test_a_ridge_that_is_no_line_or_has_no_room_is_refused():
    point = home(vault(box(0, 0, 16, 16), (8, 8), ridge=((8, 8), (8, 8))))
    assert "ends where it starts" in faults(point)["/rooms/0/ridge_ft"]
    listed = {"name": "Listed", "ridge_ft": [[0, 0], [0, 9]]}
    assert "Draw its outline too" in faults(home(vault(box(0, 0, 16, 16), (8, 8)), listed))["/rooms/1/outline_ft"]


@pytest.mark.parametrize(("x_ft", "asked"), [(-1.25, []), (-1.3, ["/rooms/0/ridge_ft"])])
def test_a_ridge_may_be_in_the_wall_but_not_beyond_it(x_ft, asked):
    assert open_at(home(vault(box(0, 0, 8, 20), (2, 10), ridge=((x_ft, 0), (x_ft, 20))))) == asked


@pytest.mark.parametrize(
    ("kind", "height_ft", "is_asked"), [("living", 6, False), ("living", 5.9, True), ("attic", 5, False)]
)
def test_only_an_attics_ceiling_may_run_into_its_floor(kind, height_ft, is_asked):
    low = vault(box(0, 0, 16, 20), (8, 10), ceiling_height_ft=height_ft, type=kind, habitable=True)
    low["sprinklers"][0]["temperature_f"] = 175 if kind == "attic" else 155
    assert open_at(home(low)) == ["/rooms/0/ceiling_height_ft"] * is_asked


SAME_VAULT = {"ceiling_slope_in_12": 9, "ceiling_height_ft": 15, "ridge_ft": [[8, 0], [8, 20]]}


@pytest.mark.parametrize(
    ("ceiling", "sqft"),
    [
        (SAME_VAULT, 0),
        (SAME_VAULT | {"ceiling_height_ft": 14.34}, 0),
        (SAME_VAULT | {"ceiling_height_ft": 14.3}, 64),
        # These are as high as the vault, and meet it only at its ridge.
        ({"ceiling_height_ft": 15}, 64),
        (SAME_VAULT | {"ridge_ft": [[0, 14], [16, 14]]}, 64),
    ],
)
def test_spray_enters_the_next_room_only_where_the_ceilings_meet(ceiling, sqft):
    design = home(vault(box(0, 0, 16, 14), (8, 9), open_to=["Nook"]), room("Nook", box(0, 14, 16, 18), **ceiling))
    assert uncovered_sqft(design, "Nook") == pytest.approx(sqft)


@pytest.mark.parametrize(("left_ft", "height_ft", "sqft"), [(-2, 15, 0), (6, 15, 40), (6, 10.5, 40)])
def test_a_shed_covers_a_flat_room_at_its_top_and_not_at_its_foot(left_ft, height_ft, sqft):
    shed = vault(box(0, 0, 6, 20), (3, 10), ridge=((0, 0), (0, 20)), open_to=["Nook"])
    nook = room("Nook", box(left_ft, 0, left_ft + 2, 20), ceiling_height_ft=height_ft)
    assert uncovered_sqft(home(shed, nook), "Nook") == pytest.approx(sqft)
