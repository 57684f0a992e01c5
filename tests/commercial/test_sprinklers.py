"""What holds for the sprinklers of any commercial work, and for the stories of a building."""

import pytest

import resisize
from tests.commercial.building.variants import APARTMENTS, RACKS, WATER, building
from tests.commercial.declared import check_of
from tests.homes import example
from tests.network.floors import ESFR, floor, stated
from tests.network.systems import codes, head, network, pipe
from tests.properties import with_all_declared

pytestmark = pytest.mark.slow


def once_declared(document, code):
    """Return the check's status before and after the designer declares all that can be."""
    return check_of(document, code).status, check_of(with_all_declared(document), code).status


MET, DECLARABLE, OPEN = ("pass", "pass"), ("not_checked", "pass"), ("not_checked", "not_checked")


@pytest.mark.parametrize("basis", [{}, {"standard": "nfpa13r"}, {"hazard": "light"}])
@pytest.mark.parametrize(("coverage_sqft", "fails"), [(400, False), (401, True)])
def test_no_sprinkler_of_a_network_protects_over_400_sq_ft(basis, coverage_sqft, fails):
    document = network([head("A", coverage_sqft=coverage_sqft)], [pipe("S", "A")], density_gpm_sqft=0.1, **basis)
    assert ("over_400_sqft" in codes(resisize.size(document))) == fails


def test_a_homes_network_is_open_over_400_sq_ft():
    document = network([head("A", coverage_sqft=401)], [pipe("S", "A")], standard="nfpa13d")
    assert once_declared(document, "sprinkler_spacing") == OPEN


def test_apartments_fail_over_400_sq_ft_and_are_never_laid_out_so():
    listed = APARTMENTS | {"sprinkler": {"k_factor": 5.8, "flow_gpm": 30, "max_spacing_ft": 24}}
    wide = building(**listed, length_ft=48, width_ft=48)
    assert codes(resisize.size(wide | {"sprinkler_spacing_ft": 24, "line_spacing_ft": 24})) == {"over_400_sqft"}
    laid_out = resisize.size(wide)
    assert (laid_out.status, laid_out.layout.coverage_sqft) == ("pass", 24 * 16)


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ({"sprinkler": {"k_factor": 5.6}}, MET),
        ({"sprinkler": {"k_factor": 4.9}}, OPEN),
        ({"sprinkler": {"k_factor": 5.8, "model": "Residential pendent"}}, OPEN),
        ({"hazard": "light", "sprinkler": {"k_factor": 4.2}}, MET),
        ({"hazard": "light", "sprinkler": {"k_factor": 4.2}, "added_demands": [RACKS]}, OPEN),
        ({"hazard": "light", "sprinkler": {"k_factor": 4.9}}, DECLARABLE),
        ({"hazard": "light", "sprinkler": {"k_factor": 5.8, "model": "Residential pendent"}}, DECLARABLE),
        (APARTMENTS | {"occupancy": "Apartments"}, MET),
        (APARTMENTS | {"occupancy": "Bakery"}, DECLARABLE),
    ],
)
def test_a_buildings_sprinkler_suits_its_use(more, expected):
    assert once_declared(building(**more), "sprinkler_kind") == expected


@pytest.mark.parametrize(("k_factor", "expected"), [(5.6, MET), (4.2, OPEN)])
def test_a_small_k_factor_is_open_outside_light_hazard(k_factor, expected):
    searched = stated()
    searched["nodes"][-1]["k_factor"] = k_factor
    space = example("placement") | {"hazard": "ordinary_1"}
    space["sprinklers"] = [space["sprinklers"][0] | {"k_factor": k_factor, "obstructions": []}]
    assert once_declared(searched, "sprinkler_kind") == once_declared(space, "sprinkler_kind") == expected


@pytest.mark.parametrize(("apart_ft", "expected"), [(8, MET), (7, OPEN)])
def test_esfr_sprinklers_under_8_ft_apart_are_open(apart_ft, expected):
    warehouse = building(**WATER, storage=ESFR, length_ft=56, width_ft=40, line_spacing_ft=apart_ft)
    rows = floor(range(0, 50, 10), range(0, 4 * apart_ft, apart_ft), coverage=100, k_factor=14)
    typed = network(*rows, storage=ESFR, hose_allowance_gpm=250, duration_min=60)
    space = example("placement-warehouse")
    space["sprinklers"][0]["nearest_sprinkler_ft"] = apart_ft
    assert [once_declared(document, "sprinkler_kind") for document in (warehouse, typed, space)] == [expected] * 3


def test_esfr_sprinklers_are_laid_out_8_ft_apart_where_they_can_be():
    # The fewest are eight, at 12 x 7.75 ft. Nine stand at 8 x 10.33 ft.
    layout = resisize.size(building(**WATER, storage=ESFR, length_ft=31, width_ft=24)).layout
    assert (layout.sprinklers, layout.sprinkler_spacing_ft) == (9, 8)


@pytest.mark.parametrize(
    ("more", "state", "pointers"),
    [
        ({}, "ready", []),
        ({"stories": None}, "open", ["/stories"]),
        ({"ceiling_height_ft": 9}, "not_passing", ["/ceiling_height_ft"]),
        # A 7 ft ceiling over two stories of 8 ft.
        ({"ceiling_height_ft": 22.9}, "not_passing", ["/ceiling_height_ft"]),
        ({"ceiling_height_ft": 23}, "ready", []),
        ({"ceiling_height_ft": 9, "stories": 1}, "ready", []),
        ({"ceiling_height_ft": 45, "stories": 5}, "open", ["/stories"]),
    ],
)
def test_an_apartment_buildings_lift_is_counted(more, state, pointers):
    result = resisize.size(with_all_declared(example("building-apartments") | more))
    assert (result.state, {item.pointer for item in result.open_items}) == (state, set(pointers))


def test_the_lift_of_any_building_is_held_against_its_stories():
    offices = example("building-office")
    assert "No ceiling, on any story, is more than 11 ft" in check_of(offices, "floor_layout").declaration
    assert resisize.size(with_all_declared(offices | {"stories": 3})).status == "calculated"
