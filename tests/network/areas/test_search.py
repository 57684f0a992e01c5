"""The search for the most demanding area, and the room design method, on a user's own network."""

import pytest

import resisize
from tests.network.floors import REGULAR, floor, flowing, searched
from tests.network.systems import codes, faults, head, network, pipe


@pytest.mark.parametrize("turn", [0, 90, 37, 180])
def test_the_far_corner_of_a_tree_at_any_bearing(turn):
    result = resisize.size(searched(*floor(*REGULAR, turn=turn)))
    assert flowing(result) == "C3 C4 C5 C6 D3 D4 D5 D6 E3 E4 E5 E6"
    assert (len(result.areas), result.design_area_sqft) == (3 * 3, 1500)
    assert result.nodes[2].x_ft == result.nodes[2].y_ft == 0 and result.nodes[0].x_ft is None


def test_irregular_spacing():
    # From the far end the sprinklers cover 8, 8, 8, 10.5 and 13 ft: five make 47.5 ft, against 1.2 x root 1,500 = 46.5.
    # At 10 ft between lines, three lines hold 1,425 sq ft, and the sprinkler nearest the main on the fourth holds 130.
    result = resisize.size(searched(*floor([0, 13, 26, 39, 47, 55, 63], range(0, 50, 10))))
    assert "C3 to E7 and B3" in [area.name for area in result.areas]
    assert flowing(result) == "B3 C3 C4 C5 C6 C7 D3 D4 D5 D6 D7 E3 E4 E5 E6 E7"


def test_an_overstated_coverage_does_not_shrink_the_count():
    result = resisize.size(searched(*floor(range(0, 60, 10), range(0, 50, 10), coverage=225)))
    assert len(flowing(result).split()) == 15  # Each has 100 sq ft to itself.


def test_a_gap_in_the_lines_is_not_counted_as_floor():
    result = resisize.size(searched(*floor([0, 13, 26, 39, 139, 152, 165, 178], range(0, 30, 10))))
    assert flowing(result) == "A5 A6 A7 A8 B5 B6 B7 B8 C5 C6 C7 C8"


def test_floors_are_searched_apart_and_must_be_named():
    def two_floors(low, high):
        below, above = floor(*REGULAR, **low), floor(*REGULAR, prefix="u", elevation_ft=22, **high)
        return searched(below[0] + above[0], below[1] + above[1])

    assert "different levels" in faults(two_floors({}, {}))["/nodes/2/zone"]
    result = resisize.size(two_floors({"zone": "Ground"}, {"zone": "Upper"}))
    assert len(result.areas) == 18 and flowing(result).count("u") == 12


def test_lines_that_run_another_way_need_their_own_zone():
    nodes, pipes = floor(*REGULAR)
    wing, more = floor(range(200, 239, 13), [0], turn=90, prefix="w")
    assert "own zone" in next(iter(faults(searched(nodes + wing, pipes + more)).values()))


def test_a_small_floor_must_make_up_its_flow():
    nodes, pipes = floor([0, 13], [0, 10])
    result = resisize.size(searched(nodes, pipes))
    assert codes(result) == {"make_up_flow_needed"}
    nodes[3] |= {"fixed_flow_gpm": 225.1 - result.demand.flow_gpm}
    assert codes(resisize.size(searched(nodes, pipes))) == {"make_up_flow_needed"}  # It may be a hose outlet.
    nodes[3] |= {"make_up": True}
    result = resisize.size(searched(nodes, pipes))
    assert not codes(result) and "make_up_flow_assumed" in codes(result, "warning")


def test_a_generated_network_is_searched_alike():
    fields = {"hazard": "light", "layout": "grid", "length_ft": 97, "width_ft": 83, "ceiling_height_ft": 30}
    built = resisize.size({"kind": "building", "slope_in_12": 3, **fields})
    result = resisize.size(built.network | {"design_areas": None, "design_area_sqft": built.design.area_sqft})
    assert result.areas == built.areas


def test_the_room_design_method_flows_each_room_whole():
    nodes = [head(name, compartment="hall") for name in "ABCDE"] + [head("F", 50, compartment="attic")]
    result = resisize.size(network(nodes, [pipe("S", name) for name in "ABCDEF"]))
    assert [(area.name, round(area.flow_gpm)) for area in result.areas] == [("hall", 140), ("attic", 28)]
    assert result.governing_area == "attic" and "room_design" in codes(result, "warning")


@pytest.mark.parametrize(
    ("changes", "more", "pointer", "words"),
    [
        ({"line": None}, {}, "/nodes/2/line", "to search"),
        ({"coverage_sqft": None, "min_flow_gpm": 20}, {}, "/nodes/2/coverage_sqft", "to search"),
        ({"x_ft": None, "y_ft": None}, {}, "/nodes/2/x_ft", "to search"),
        ({"y_ft": None}, {}, "/nodes/2/y_ft", "with x_ft"),
        ({"x_ft": 13}, {}, "/nodes/3/x_ft", "This is where"),
        ({"in_rack": True}, {}, "/nodes/2/line", "ceiling"),
        ({}, {"standard": "nfpa13r"}, "/design_area_sqft", "compartment"),
        ({}, {"system": "deluge"}, "/design_area_sqft", "every sprinkler"),
        ({}, {"density_gpm_sqft": None}, "/density_gpm_sqft", "needed"),
    ],
)
def test_a_search_that_would_miss_a_sprinkler_is_refused(changes, more, pointer, words):
    nodes, pipes = floor(*REGULAR)
    nodes[1] |= changes
    assert words in faults(searched(nodes, pipes, **more))[pointer]


def test_short_lines_spill_over_on_their_own_cross_main():
    # Two trees stand side by side, with 2 sprinklers to a line. The area wants 4, and may lie all on one of them.
    lines = range(0, 70, 10)
    (near, near_pipes), (far, far_pipes) = floor([0, 13], lines), floor([26, 39], lines, prefix="f")
    result = resisize.size(searched(near + far, near_pipes + far_pipes))
    assert flowing(result) == "B1 B2 C1 C2 D1 D2 E1 E2 F1 F2 G1 G2"
    assert "E1 to fG2" in [area.name for area in result.areas]


def test_a_long_corridor_does_not_stretch_the_area_in_the_room_beside_it():
    # The zone is 520 ft long and holds 8,320 sq ft, so an area of its mean depth would be 94 ft long.
    room, corridor = floor(range(0, 104, 13), range(0, 30, 10)), floor(range(0, 520, 13), [30], prefix="c")
    result = resisize.size(searched(room[0] + corridor[0], room[1] + corridor[1]))
    assert "A5 to C8" in [area.name for area in result.areas]


def test_a_sprinkler_outside_the_search_and_a_slope_are_pointed_out():
    nodes, pipes = floor(*REGULAR)
    assert not {"not_searched", "sprinklers_on_a_slope"} & codes(resisize.size(searched(nodes, pipes)), "warning")
    nodes[1] |= {"line": None}
    nodes[2] |= {"elevation_ft": 12.3}  # 2.3 ft in 13 is 2.12 in 12.
    result = resisize.size(searched(nodes, pipes, design_areas=[{"name": "Office", "nodes": ["A1"]}]))
    assert {"not_searched", "sprinklers_on_a_slope"} <= codes(result, "warning")


def test_a_coverage_that_the_plan_contradicts():
    # At 15 x 15 ft, 0.15 gpm/sq ft takes 33.75 gpm from each sprinkler, and 100 sq ft would ask for only 15.
    wide = range(0, 90, 15), range(0, 75, 15)
    assert codes(resisize.size(searched(*floor(*wide, coverage=100)))) == {"coverage_below_spacing"}
    nodes, pipes = floor(*wide, coverage=225)
    assert [it.code for it in resisize.size(searched(nodes, pipes)).findings] == ["no_hose_allowance"]
    nodes[1] |= {"coverage_sqft": 100}  # It may be in a room of its own.
    result = resisize.size(searched(nodes, pipes))
    assert (codes(result), codes(result, "warning")) == (set(), {"coverage_below_spacing"})


@pytest.mark.parametrize(("feet", "elevation_ft", "warned"), [(50, 10, True), (80, 10, False), (5, 19, False)])
def test_zones_under_one_ceiling_are_pointed_out(feet, elevation_ft, warned):
    one = floor(*REGULAR, zone="One")
    two = floor(REGULAR[0], range(feet, feet + 50, 10), prefix="t", elevation_ft=elevation_ft, zone="Two")
    result = resisize.size(searched(one[0] + two[0], one[1] + two[1]))
    assert ("zones_adjoin" in codes(result, "warning"), codes(result)) == (warned, set())
