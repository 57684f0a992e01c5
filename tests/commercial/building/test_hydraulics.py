"""The layout, the design area and the sizes, against hand calculations and EPANET."""

import json
from itertools import product

import pytest

import resisize
from benchmarks.building import for_epanet
from benchmarks.epanet_peer import Epanet
from resisize.core.pipe import NOMINAL_INCHES
from resisize.report.display import Display
from resisize.report.sections import sections_of
from tests.commercial.building.buildings import FLOW_TEST, block, building, flowing, sized, sizes_of, spaced
from tests.homes import example
from tests.network.systems import codes, friction

LAYOUTS = ("tree", "loop", "grid")
SIZES = {
    "branch_line_in": "1-1/2",
    "riser_nipple_in": "2",
    "cross_main_in": "3",
    "riser_in": "4",
    "underground_in": "4",
}


def test_one_line_by_hand():
    sizes = {"branch_line_in": 1, "riser_nipple_in": 2, "cross_main_in": 2, "riser_in": 2, "underground_in": 2}
    result = spaced(
        length_ft=10,
        width_ft=26,
        system="deluge",
        feed="side",
        sizes=sizes,
        feed_main_ft=30,
        underground={"length_ft": 40, "material": "steel_sch40", "equivalent_length_ft": 7},
        devices=[{"name": "Backflow preventer", "loss_psi": 4}],
    )
    psi = (19.5 / 5.6) ** 2 + friction(19.5, 13)
    flow = 19.5 + 5.6 * psi**0.5
    psi += friction(flow, 3.25 + 5)  # To the riser nipple, with the tee at its top.
    # Nipple and tee; main; feed main and elbow; riser, gate, check and elbow; underground, tee, gate, elbow and more.
    psi += friction(flow, (1 + 10) + 5 + (30 + 5) + (19 + 1 + 11 + 5) + (40 + 10 + 1 + 5 + 7), 2.067) + 4 + 0.433 * 20
    assert (result.demand.flow_gpm, result.demand.pressure_psi) == pytest.approx((flow, psi), abs=1e-3)
    materials = result.materials
    assert [(it.size_in, it.length_ft) for it in materials.pipe] == [("1", 16.25), ("2", 1 + 5 + 30 + 19 + 40)]
    # Schedule 40 weighs 1.68 lb/ft at 1 in. and 3.65 at 2 in.; 2 in. holds 0.174 gal/ft and 1 in. 0.045.
    assert materials.steel_weight_lb == pytest.approx(16.25 * 1.68 + 95 * 3.65, rel=0.002)
    assert materials.volume_gal == pytest.approx(16.25 * 0.045 + 55 * 0.174, rel=0.005)
    assert {(it.name, it.size_in): it.count for it in materials.fittings} == {
        ("elbow_90", "1"): 1,
        ("tee", "1"): 1,
        ("elbow_90", "2"): 3,
        ("tee", "2"): 3,
        ("gate_valve", "2"): 2,
        ("swing_check", "2"): 1,
    }


@pytest.mark.parametrize(("layout", "loops"), [("tree", 0), ("loop", 1), ("grid", 5)])
def test_each_layout_has_its_loops_and_every_node_a_position(layout, loops):
    result = spaced(layout=layout)
    assert len(result.pipes) - len(result.nodes) + 1 == loops
    assert all(-10 <= node.x_ft <= 60 and 0 < node.y_ft < 78 for node in result.nodes)
    assert result.materials.sprinklers[0].count == 36


def test_the_odd_sprinkler_is_next_to_the_cross_main():
    result = spaced(12, width_ft=48, feed="side", sizes=SIZES)
    assert flowing(result) == block((4, 5, 6), (1, 2, 3, 4)) | {"S3-1"}
    result = spaced(12, width_ft=72, feed="side", sizes=SIZES)
    assert flowing(result) == block((4, 5, 6), (3, 4, 5, 6)) | {"S3-3"}


@pytest.mark.parametrize(("layout", "per_line"), [("grid", 10), ("grid", 6), ("loop", 6), ("loop", 4)])
@pytest.mark.slow
def test_no_place_for_the_odd_sprinkler_or_on_one_main_beats_the_area_found(layout, per_line):
    result = spaced(12, layout=layout, width_ft=12 * per_line, length_ft=100)
    every = [
        block(range(x, x + 3), range(y, y + 4)) | {f"S{line}-{at}"}
        for x, y in product(range(2, 9), range(1, per_line - 2))
        for line, at in product({x - 1, min(x + 3, 10)} - {x + 2}, range(y, y + 4))
    ]
    if layout == "loop":
        half = per_line // 2
        lines = range(11 - 12 // half, 11)
        every += [block(lines, range(y, y + half)) | {f"S{lines[0] - 1}-{y + 1}"} for y in (1, half + 1)]
    areas = [{"name": str(number), "nodes": sorted(area)} for number, area in enumerate(every)]
    worst = resisize.size(result.network | {"design_areas": areas})
    assert result.demand.pressure_psi == pytest.approx(worst.demand.pressure_psi, abs=1e-3)


@pytest.mark.slow
def test_an_area_takes_both_sides_of_the_main_and_spills_over_short_lines():
    assert flowing(spaced(width_ft=52)) == block((4, 5, 6), (1, 2, 3, 4))
    assert flowing(spaced(width_ft=26, length_ft=100)) == block(range(5, 11), (1, 2))
    assert flowing(spaced(width_ft=130, length_ft=20, feed="side")) == block((1, 2), range(5, 11))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_small_floor_makes_up_its_flow(layout):
    result = spaced(layout=layout, length_ft=30, width_ft=26, sizes=SIZES)
    (made_up,) = [node for node in result.network["nodes"] if "fixed_flow_gpm" in node]
    assert made_up["id"] == ("M3" if layout == "tree" else "F3") and result.design.sprinklers == 6
    bare = [node | {"fixed_flow_gpm": None, "make_up": False} for node in result.network["nodes"]]
    discharge_gpm = resisize.size(result.network | {"nodes": bare}).demand.flow_gpm
    assert 0 <= made_up["fixed_flow_gpm"] - (225 - discharge_gpm) < 0.1  # 0.15 x 1,500
    assert result.demand.flow_gpm >= 225
    assert result.fixed_flow_gpm == result.design.make_up_flow_gpm == made_up["fixed_flow_gpm"]


def test_no_make_up_where_the_sprinklers_discharge_enough():
    result = spaced(length_ft=30, width_ft=26, sprinkler={"k_factor": 16.8})  # 6 x 16.8 x root 7 = 267 gpm
    assert result.design.make_up_flow_gpm == 0 and result.demand.flow_gpm > 266


@pytest.mark.slow
def test_a_deluge_flows_every_sprinkler():
    result = spaced(system="deluge")
    assert (len(flowing(result)), result.design.area_sqft, len(result.areas)) == (36, 60 * 78, 1)


def test_on_a_grid_the_peak_is_not_the_far_corner_and_no_position_beats_it():
    result = spaced(layout="grid", length_ft=200, width_ft=130, sizes=SIZES | {"far_main_in": "2-1/2"})
    every = [sorted(block(range(x, x + 3), range(y, y + 4))) for x in range(1, 19) for y in range(1, 8)]
    with Epanet(for_epanet(result), accuracy=1e-6) as epanet:
        needs = {tuple(area): epanet.demand(area)[1] for area in every}
    peak = max(needs, key=needs.get)
    assert flowing(result) == set(peak) and "S20-10" not in peak and "S20-1" not in peak
    assert result.demand.pressure_psi == pytest.approx(needs[peak], rel=0.005)
    governing, *neighbours = result.peak
    assert [area.shift for area in neighbours] == ["sprinkler_back", "sprinkler_on", "line_back"]
    assert governing.name == result.governing_area
    assert all(area.pressure_psi < governing.pressure_psi for area in neighbours)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "fields",
    [
        {"supply": FLOW_TEST},
        {"system": "dry", "hazard": "extra_1", "main_material": "steel_sch10"},
        {"hazard": "light", "slope_in_12": 4, "supply": FLOW_TEST, "line_material": "copper_m"},
        {"length_ft": 25, "width_ft": 33},
        {"system": "deluge", "length_ft": 30},
        {"standard": "nfpa13r", "hazard": None, "supply": FLOW_TEST, "width_ft": 20},
    ],
)
def test_the_network_gives_the_same_demand_by_itself_and_in_epanet(layout, fields):
    result = sized(layout=layout, **fields)
    alone = resisize.size(json.loads(result.model_dump_json())["network"])
    assert (alone.demand, alone.status) == (result.demand, result.status) and result.status != "fail"
    with Epanet(for_epanet(result), accuracy=1e-6) as epanet:
        theirs = epanet.demand(sorted(flowing(result)))
    assert (result.demand.flow_gpm, result.demand.pressure_psi) == pytest.approx(theirs, rel=0.01)


@pytest.mark.slow
def test_no_lighter_grid_meets_the_supply():
    grid = {"layout": "grid", "length_ft": 40, "supply": FLOW_TEST | {"static_psi": 62, "residual_psi": 50}}
    chosen = spaced(sizes={"riser_in": 3, "underground_in": 4}, **grid)
    assert chosen.supply.margin_psi >= 5
    small, large, lighter = ("1", "1-1/4", "1-1/2"), ("1-1/4", "1-1/2", "2", "2-1/2", "3"), 0
    for line, nipple, cross, far in product(small[:2], small, large, large):
        if NOMINAL_INCHES[line] <= NOMINAL_INCHES[nipple] <= min(NOMINAL_INCHES[cross], NOMINAL_INCHES[far]):
            given = {"branch_line_in": line, "riser_nipple_in": nipple, "cross_main_in": cross, "far_main_in": far}
            other = spaced(sizes=sizes_of(chosen) | given, **grid)
            if other.materials.steel_weight_lb < chosen.materials.steel_weight_lb:
                lighter += 1
                assert other.supply.margin_psi < 5
    assert lighter > 10


@pytest.mark.parametrize("layout", LAYOUTS)
def test_sizes_are_as_an_installer_would_have_them(layout):
    result = sized(layout=layout, width_ft=130, supply=FLOW_TEST)
    inches = [NOMINAL_INCHES[size.size_in] for size in result.sizes if size.part != "far_main"]
    assert inches == sorted(inches)
    main = {pipe.size_in for pipe in result.pipes if pipe.to in ("M1", "M2", "M3", "M4")}
    assert main == {sizes_of(result)["cross_main_in"]}
    assert min(area.margin_psi for area in result.areas) >= 5


def test_given_sizes_are_kept_even_where_they_fail():
    result = spaced(supply=FLOW_TEST, feed="side", sizes={"branch_line_in": 1})
    assert [(size.size_in, size.given) for size in result.sizes if size.part == "branch_line"] == [("1", True)]
    assert result.status == "fail" and "supply_too_weak" in codes(result)
    (small,) = [it for it in spaced(sizes={"branch_line_in": "3/4"}).findings if it.code == "pipe_too_small"]
    assert small.pointer == "/sizes/branch_line_in"


@pytest.mark.slow
def test_local_rules_shape_the_sizes():
    profile = resisize.Profile.parse({"authority": "Test", "safety_margin": {"percent": 30}, "max_velocity_fps": 10})
    result = sized(profile, layout="grid", supply=FLOW_TEST)
    assert result.status == "pass" and max(pipe.velocity_fps for pipe in result.pipes) <= 10
    assert all(area.margin_psi >= 0.3 * area.available_psi for area in result.areas)


def test_sizes_keep_the_flow_within_the_tank():
    free = spaced(supply=FLOW_TEST)
    held = spaced(supply=FLOW_TEST | {"tank_gal": (250 + 245) * 90})
    assert free.demand.flow_gpm > 245 >= held.demand.flow_gpm and held.status == "pass"
    assert codes(spaced(supply=FLOW_TEST | {"tank_gal": 10_000})) == {"tank_too_small"}


@pytest.mark.parametrize(("test_gpm", "from_tank"), [(900, False), (200, True)])
def test_a_weak_supply_is_told_the_pump_that_then_passes(test_gpm, from_tank):
    weak = {"static_psi": 22, "residual_psi": 12, "flow_gpm": test_gpm}
    result = spaced(supply=weak)
    pump = result.pump_needed
    assert (result.status, pump.from_tank) == ("fail", from_tank) and "pump" in result.summary
    curve = [{"flow_gpm": flow, "pressure_psi": pump.pressure_psi} for flow in (0, pump.flow_gpm)]
    supply = ({"static_psi": 0} if from_tank else weak) | {"pump_curve": curve}
    by_itself = resisize.size(result.network | {"supply": supply})
    assert by_itself.status == "pass" and 5 <= by_itself.supply.margin_psi < 6
    again = spaced(supply=supply)
    assert (again.status, again.pump_needed) == ("pass", None)


@pytest.mark.parametrize(
    "supply",
    [
        {"static_psi": 80, "residual_psi": 80, "flow_gpm": 495},
        {"static_psi": 20, "residual_psi": 0, "flow_gpm": 495, "elevation_ft": 200},
    ],
)
def test_sizes_keep_within_the_flow_test(supply):
    # Twelve sprinklers at 19.5 gpm and 250 gpm of hose are 484 gpm. Small pipe would draw more than 495.
    assert spaced(supply=supply).status == "pass"


@pytest.mark.slow
def test_a_main_that_runs_out_is_told_a_pump_and_tank():
    result = spaced(supply={"static_psi": 20, "residual_psi": 0, "flow_gpm": 480, "elevation_ft": 200})
    assert codes(result) == {"past_flow_test"} and result.pump_needed.from_tank
    # A test that lost no pressure calls for a larger test, and no pump.
    result = spaced(supply={"static_psi": 100, "residual_psi": 100, "flow_gpm": 480})
    assert (codes(result), result.pump_needed) == ({"past_flow_test"}, None)


@pytest.mark.slow
def test_a_steep_roof_is_no_fault_in_itself():
    result = sized(hazard="light", width_ft=180, slope_in_12=8, ceiling_height_ft=70)
    assert result.status == "calculated"


@pytest.mark.parametrize(
    ("name", "status"), [("shop", "pass"), ("factory", "pass"), ("apartments", "pass"), ("car-park", "fail")]
)
@pytest.mark.slow
def test_the_examples(name, status):
    result = resisize.size(example(f"building-{name}"))
    assert (result.status, result.preliminary, bool(result.pump_needed)) == (status, False, status == "fail")


@pytest.mark.parametrize(("units", "spacing"), [("us", "13 x 10 ft"), ("si", "3.96 x 3.05 m")])
def test_the_report_opens_with_the_summary_and_explains_the_building(units, spacing):
    result = resisize.size(building(layout="grid", sprinkler_spacing_ft=13, line_spacing_ft=10, supply=FLOW_TEST))
    sections = {section.title: section for section in sections_of(result, Display(units))}
    assert next(iter(sections)).startswith("Summary")
    assert spacing in dict(sections["The building"].blocks[0].pairs)["Layout"]
    assert any("1,500 / 130 = 11.54, so 12" in row[1] for row in sections["Design criteria"].blocks[1].rows)
    assert sections["Proof of the peak"].blocks[1].rows[0][1] == result.governing_area
    assert len(sections["Pipe sizes"].blocks[0].rows) == 6
    assert sections["Pipe, fittings and sprinklers"].blocks[0].rows[-1][2] == "36"
