"""Each thing that is calculated, against a hand calculation."""

import pytest

import resisize
from resisize.core.pipe import bore_in
from resisize.network.tables import fitting_factor
from tests.network.systems import by_id, close, codes, friction, head, network, one_head, pipe, random_network, root

# "Common Types and Sizes of Pipe", printed beside NFPA 13 (2013) Table 23.4.3.2.1 in R. F. Al-Najjar, Hydraulic
# Calculation Procedures for Sprinklers. We have no bore for 10 in. copper or for lined iron.
SIZES = ("3/4", "1", "1-1/4", "1-1/2", "2", "2-1/2", "3", "4", "6", "8", "10")
BORE_FACTORS = {
    "copper_k": (0.61, 0.77, 0.61, 0.67, 0.77, 0.93, 0.77, 0.81, 0.77, 0.78, None),
    "copper_l": (0.79, 0.89, 0.65, 0.72, 0.82, 0.99, 0.82, 0.86, 0.84, 0.85, None),
    "copper_m": (0.93, 1.03, 0.72, 0.77, 0.87, 1.05, 0.87, 0.89, 0.86, 0.86, None),
    "steel_sch5": (None, 1.81, 1.65, 1.58, 1.51, 1.57, 1.50, 1.43, 1.31, None, None),
    "steel_sch10": (1.41, 1.24, 1.24, 1.24, 1.23, 1.37, 1.34, 1.32, 1.26, 1.17, 1.18),
}
# Three cells do not follow from the formula printed with them:
# (7.785 / 7.981)^4.87 = 0.886, (1.770 / 1.610)^4.87 = 1.586 and (2.245 / 2.067)^4.87 = 1.495.
MISPRINTS = {"copper_m": {"8": 0.886}, "steel_sch5": {"1-1/2": 1.586, "2": 1.495}}


@pytest.mark.parametrize("material", BORE_FACTORS)
def test_the_printed_bore_factors(material):
    printed = {size: factor for size, factor in zip(SIZES, BORE_FACTORS[material], strict=True) if factor}
    ours = {size: fitting_factor(size, bore_in(material, size), 120) for size in printed}
    assert ours == pytest.approx(printed | MISPRINTS.get(material, {}), abs=0.005)


@pytest.mark.parametrize(
    ("given", "system", "bore", "c", "multiplier"),
    [
        ({"material": "steel_sch40"}, "wet", 1.049, 120, 1),
        ({"material": "steel_sch40"}, "deluge", 1.049, 120, 1),
        ({"material": "steel_sch10"}, "dry", 1.097, 100, 0.713),
        ({"material": "steel_sch5"}, "preaction", 1.185, 100, 0.713),
        ({"material": "copper_m"}, "dry", 1.055, 150, 1.51),
        ({"material": "pvc_c900_dr18", "inside_diameter_in": 1.109}, "wet", 1.109, 150, 1.51),
        ({"material": "lined_iron", "inside_diameter_in": 1.2}, "wet", 1.2, 140, 1.33),
        ({"material": "stainless", "inside_diameter_in": 1.2}, "wet", 1.2, 150, 1.51),
        ({"inside_diameter_in": 1.2, "c_factor": 110}, "wet", 1.2, 110, (110 / 120) ** 1.85),
    ],
)
def test_bore_c_and_fittings(given, system, bore, c, multiplier):
    link = {"from": "S", "to": "A", "length_ft": 10, "size_in": "1", "equivalent_length_ft": 3, **given}
    result = resisize.size(network([head("A")], [link | {"fittings": {"tee": 1, "elbow_90": 2}}], system=system))
    total = 10 + 3 + (5 + 2 * 2) * multiplier * (bore / 1.049) ** 4.87
    assert (result.pipes[0].total_length_ft, result.pipes[0].c_factor) == (close(total), c)
    assert result.demand.pressure_psi == close(25 + friction(28, total, bore, c))


@pytest.mark.parametrize(
    ("minimum", "psi"),
    [
        ({"min_flow_gpm": 10}, 7),
        ({"min_pressure_psi": 36}, 36),
        ({"min_pressure_psi": 3}, 25),
        ({"coverage_sqft": 168}, 36),
    ],
)
def test_the_greatest_minimum_applies(minimum, psi):
    density = {"density_gpm_sqft": "8.149167 mm/min"} if "coverage_sqft" in minimum else {}  # 0.2 gpm/sq ft
    result = resisize.size(network([head("A", **minimum)], [pipe("S", "A")], **density))
    assert by_id(result)["A"].pressure_psi == close(psi)


def test_the_solver_finds_that_the_near_sprinkler_governs():
    result = resisize.size(
        network([head("near", min_pressure_psi=49), head("far")], [pipe("S", "near"), pipe("near", "far")])
    )
    far = root(lambda q: (q / 5.6) ** 2 + friction(q) - 49, 0, 100)
    assert (result.governing_node, result.demand.flow_gpm) == ("near", close(5.6 * 7 + far))


def test_racks_and_hose_are_balanced_where_they_join():
    nodes = [head("roof", 30), head("rack", 10, in_rack=True), {"id": "hose", "fixed_flow_gpm": 50}, "J"]
    pipes = [pipe("S", "J", 10, 2.067), pipe("J", "roof", 30), pipe("J", "rack"), pipe("J", "hose")]
    result = resisize.size(network(nodes, pipes))
    junction = 25 + 30 * 0.433 + friction(28, 30)
    rack = root(lambda q: (q / 5.6) ** 2 + 4.33 + friction(q) - junction, 0, 100)
    assert (result.in_rack_flow_gpm, result.fixed_flow_gpm) == (close(rack), 50)
    assert result.demand.pressure_psi == close(junction + friction(78 + rack, 10, 2.067))


def test_the_source_may_be_high_and_draw_water_itself():
    nodes = [{"id": "S", "elevation_ft": 500, "fixed_flow_gpm": 100}, head("A", 510)]
    result = resisize.size(network(nodes, [pipe("S", "A")]))
    assert (result.demand.flow_gpm, result.demand.pressure_psi) == (close(128), close(29.33 + friction(28)))


def test_margin_and_operating_point_with_a_hose_allowance():
    def available(flow):
        return 60 - 20 * (flow / 500) ** 1.85

    result = resisize.size(
        one_head(supply={"static_psi": 60, "residual_psi": 40, "flow_gpm": 500}, hose_allowance_gpm=250)
    )
    assert (result.status, result.demand.flow_gpm) == ("pass", close(28))
    assert result.supply.margin_psi == close(available(278) - 25 - friction(28))
    operating = root(lambda q: (q / 5.6) ** 2 + friction(q) - available(q + 250), 0, 100)
    assert result.supply.operating_flow_gpm == close(operating)
    assert [it.pressure_psi for it in result.supply.curve] == [
        close(available(it.flow_gpm)) for it in result.supply.curve
    ]


@pytest.mark.parametrize(("tank_ft", "status"), [(100, "pass"), (60, "fail")])
def test_a_gravity_tank_as_the_source_or_above_it(tank_ft, status):
    nodes = [{"id": "S", "elevation_ft": tank_ft}, head("A")]
    as_source = resisize.size(network(nodes, [pipe("S", "A")], supply={"static_psi": 0}))
    above = resisize.size(one_head(supply={"static_psi": 0, "elevation_ft": tank_ft}))
    for result in (as_source, above):
        assert (result.status, result.supply.margin_psi) == (status, close(0.433 * tank_ft - 25 - friction(28)))


@pytest.mark.parametrize("main", [{"static_psi": 0}, {"static_psi": 30, "residual_psi": 20, "flow_gpm": 28}])
def test_a_pump_alone_or_boosting_a_main(main):
    curve = [{"flow_gpm": 0, "pressure_psi": 50}, {"flow_gpm": 100, "pressure_psi": 30}]
    supply = resisize.size(one_head(supply=main | {"pump_curve": curve})).supply
    assert supply.available_psi == close(main.get("residual_psi", 0) + 50 - 0.2 * 28)
    assert supply.operating_pressure_psi == close(
        (supply.operating_flow_gpm / 5.6) ** 2 + friction(supply.operating_flow_gpm)
    )


def test_the_least_margin_governs_even_at_a_lower_pressure():
    nodes = [head("A", min_pressure_psi=40), {"id": "big", "fixed_flow_gpm": 400, "min_pressure_psi": 20}]
    areas = [{"name": "high", "nodes": ["A"]}, {"name": "thirsty", "nodes": ["big"]}]
    document = network(nodes, [pipe("S", "A"), pipe("S", "big", 10, 6)], design_areas=areas)
    assert resisize.size(document).governing_area == "high"
    result = resisize.size(document | {"supply": {"static_psi": 60, "residual_psi": 30, "flow_gpm": 400}})
    assert result.governing_area == "thirsty"
    assert [area.flow_gpm for area in result.areas] == [close(5.6 * 40**0.5), 400]


def test_an_outlet_that_no_area_names_flows_in_all():
    nodes = [head("A"), head("B"), {"id": "hose", "fixed_flow_gpm": 50}]
    areas = [{"name": name, "nodes": [name]} for name in "AB"]
    result = resisize.size(network(nodes, [pipe("S", name) for name in ("A", "B", "hose")], design_areas=areas))
    assert [area.flow_gpm for area in result.areas] == [close(78), close(78)]


@pytest.mark.parametrize(("standard", "groups", "most", "minutes"), [("nfpa13d", 15, 2, 10), ("nfpa13r", 30, 4, 30)])
def test_every_group_in_a_compartment_is_tried(standard, groups, most, minutes):
    nodes = [head(name, compartment="hall") for name in "ABCDE"] + [head("F", 50, compartment="attic")]
    result = resisize.size(network(nodes, [pipe("S", name) for name in "ABCDEF"], standard=standard))
    assert (len(result.areas), result.governing_area) == (groups + 1, "attic: F")
    assert result.required_volume_gal == pytest.approx(28 * most * minutes)


def test_a_residential_sprinkler_flows_at_least_its_density():
    node = head("A", k_factor=4.9, min_flow_gpm=17, coverage_sqft=400)
    assert resisize.size(network([node], [pipe("S", "A")], standard="nfpa13d")).demand.flow_gpm == close(20)


def reduced(*settings, **more):
    pipes = [*(pipe("S", "J", 0, prv_setting_psi=setting) for setting in settings), pipe("J", "A")]
    return resisize.size(network(["J", head("A")], pipes, supply={"static_psi": 250}, **more))


@pytest.mark.parametrize("settings", [(60,), (50, 60), (60, 60)])
def test_a_reducing_valve_holds_its_setting(settings):
    result = reduced(*settings)
    assert (result.status, result.demand.pressure_psi) == ("pass", close(25 + friction(28)))
    assert result.supply.operating_flow_gpm == close(root(lambda q: (q / 5.6) ** 2 + friction(q) - 60, 0, 100))


def test_a_reducing_valve_set_too_low_fails_on_any_supply():
    assert codes(reduced(27.4)) == {"reducing_valve_too_low"} and reduced(27.5).status == "pass"


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("flowing", [["A"], ["A", "B"]])
def test_the_valve_that_is_named_is_the_one_set_too_low(order, flowing):
    # A needs 27.43 psi at its valve. B is 50 ft down, and needs 25 + 12.15 - 21.65 = 15.5 psi at its own.
    low, ahead, beside = (pipe(*ends, 0, prv_setting_psi=psi) for ends, psi in (("IJ", 20), ("SI", 26), ("SK", 25)))
    pipes = [ahead, low, beside, pipe("J", "A"), pipe("K", "B", 50)][::order]
    areas = [{"name": "Area", "nodes": flowing}]
    (finding, *_) = resisize.size(network([*"IJK", head("A"), head("B", -50)], pipes, design_areas=areas)).findings
    assert (finding.code, finding.pointer) == ("reducing_valve_too_low", f"/pipes/{pipes.index(low)}/prv_setting_psi")


def test_normal_pressure_drives_a_sprinkler_that_water_runs_past():
    result = resisize.size(
        network([head("A", min_flow_gpm=1), head("B")], [pipe("S", "A"), pipe("A", "B")], velocity_pressure=True)
    )
    total = 25 + friction(28)
    near = root(lambda q: (q / 5.6) ** 2 + 0.001123 * (q + 28) ** 2 / 1.049**4 - total, 0, 100)
    a, b = by_id(result)["A"], by_id(result)["B"]
    assert (a.discharge_gpm, a.normal_pressure_psi, b.velocity_pressure_psi) == (
        close(near),
        close((near / 5.6) ** 2),
        None,
    )
    assert result.demand.pressure_psi == close(total + friction(near + 28))


def test_normal_pressure_drives_a_branch_that_the_main_runs_past():
    nodes = ["J", head("side"), {"id": "end", "fixed_flow_gpm": 100}]
    pipes = [pipe("S", "J", 10, 2.067), pipe("side", "J"), pipe("J", "end", 10, 2.067)]
    result = resisize.size(network(nodes, pipes, velocity_pressure=True))
    velocity = 0.001123 * 128**2 / 2.067**4
    assert [found.velocity_loss_psi for found in result.pipes] == [0, close(velocity), 0]
    assert by_id(result)["J"].pressure_psi == close(25 + friction(28) + velocity)


def test_normal_pressure_goes_by_the_pipes_that_meet_at_the_fork():
    nodes = [*"abcJdef", head("side"), {"id": "end", "fixed_flow_gpm": 100}]
    feed = [pipe("S", "a", 10, 4.026), pipe("a", "b", 10, 1.61), pipe("b", "c", 10, 4.026), pipe("c", "J", 10, 2.469)]
    branch = [pipe("J", "d"), pipe("d", "e", 10, 3.068), pipe("e", "f", 10, 3.068), pipe("f", "side", 10, 3.068)]
    result = resisize.size(network(nodes, [*feed, *branch, pipe("J", "end", 10, 2.067)], velocity_pressure=True))
    velocity = 0.001123 * 128**2 / 2.469**4
    assert [found.velocity_loss_psi for found in result.pipes] == [0, 0, 0, 0, close(velocity), 0, 0, 0, 0]
    assert by_id(result)["J"].pressure_psi == close(25 + friction(28) + friction(28, 30, 3.068) + velocity)


@pytest.mark.parametrize("order", [1, -1])
def test_the_side_branch_of_a_ring_loses_it_at_the_fork_however_the_pipes_are_listed(order):
    branch = [pipe("J", "a"), pipe("a", "b", 10, 3.068), pipe("b", "c", 10, 3.068), pipe("c", "end", 10, 3.068)]
    pipes = [pipe("S", "J", 10, 2.469), *branch, pipe("J", "end", 200, 2.067)]
    nodes = [*"Jabc", {"id": "end", "fixed_flow_gpm": 100, "min_pressure_psi": 20}]
    found = by_id(resisize.size(network(nodes, pipes[::order], velocity_pressure=True)))
    velocity = 0.001123 * 100**2 / 2.469**4
    side = root(lambda q: velocity + friction(q) + friction(q, 30, 3.068) - friction(100 - q, 200, 2.067), 0, 100)
    assert found["J"].pressure_psi == close(20 + friction(100 - side, 200, 2.067))
    assert found["a"].pressure_psi == close(20 + friction(side, 30, 3.068))


@pytest.mark.parametrize("shape", ["tree", "loop", "grid"])
@pytest.mark.parametrize("seed", range(10))
def test_every_side_branch_of_a_network_loses_its_feeds_velocity_pressure(seed, shape):
    document = random_network(seed, shape)
    result = resisize.size(document | {"velocity_pressure": True})
    heads = {it["id"]: by_id(result)[it["id"]].pressure_psi + 0.433 * it["elevation_ft"] for it in document["nodes"]}
    running = [
        (*(link["from"], link["to"])[:: 1 if found.flow_gpm > 0 else -1], abs(found.flow_gpm), link, found)
        for link, found in zip(document["pipes"], result.pipes, strict=True)
        if abs(found.flow_gpm) > 0.01
    ]
    for start, end, flow, link, found in running:
        bore = link["inside_diameter_in"]
        left = heads[start] - heads[end] - friction(flow, link["length_ft"], bore, link["c_factor"])
        assert left == close(abs(found.velocity_loss_psi))
        if any(other["inside_diameter_in"] > bore for leaves, _, _, other, _ in running if leaves == start):
            feeds = [(gpm, other["inside_diameter_in"]) for _, enters, gpm, other, _ in running if enters == start]
            assert left == close(max(0.001123 * gpm**2 / inches**4 for gpm, inches in feeds))


@pytest.mark.parametrize(("gallons", "viscosity", "darcy"), [(41, 200, True), (40, 200, False), (41, 0.3, False)])
def test_antifreeze_over_40_gal_takes_the_worse_formula(gallons, viscosity, darcy):
    fluid = {"volume_gal": gallons, "density_lb_ft3": 62, "viscosity_cp": viscosity}
    result = resisize.size(network([head("A", 10)], [pipe("S", "A", 100, c_factor=150)], antifreeze=fluid))
    reynolds = 50.6 * 28 * 62 / (1.049 * 200)  # 419: laminar.
    by_darcy = 0.000216 * 64 / reynolds * 100 * 62 * 28**2 / 1.049**5 + 10 * 62 / 144
    assert result.demand.pressure_psi == close(25 + (by_darcy if darcy else 4.33 + friction(28, 100, c=150)))
    assert result.friction_formula == ("darcy_weisbach" if darcy else "hazen_williams")


def test_antifreeze_at_rest_has_its_own_weight():
    # 72 lb/cu ft is 0.5 psi a foot, so 100 ft up 70 psi leaves 20 of the 25 that are needed. Water would leave 26.7.
    fluid, areas = {"volume_gal": 41, "density_lb_ft3": 72, "viscosity_cp": 0.3}, [{"name": "down", "nodes": ["A"]}]
    pipes = [pipe("S", "A", roughness_in=0), pipe("A", "up", 100)]
    more = {"antifreeze": fluid, "design_areas": areas, "supply": {"static_psi": 70}}
    result = resisize.size(network([head("A"), head("up", 100)], pipes, **more))
    assert (result.friction_formula, codes(result)) == ("hazen_williams", {"static_pressure_too_low"})


def test_a_tower_with_a_reducing_valve_on_each_floor():
    nodes, pipes, floors = [], [], range(1, 31)
    for floor in floors:
        riser, valve, feet = f"r{floor}", f"v{floor}", 12 * floor
        nodes += [{"id": riser, "elevation_ft": feet}, {"id": valve, "elevation_ft": feet}, head(f"h{floor}", feet)]
        pipes.append(pipe(f"r{floor - 1}" if floor > 1 else "S", riser, 12, 4.026))
        pipes += [pipe(riser, valve, 0, prv_setting_psi=100), pipe(valve, f"h{floor}")]
    areas = [{"name": f"floor {floor}", "nodes": [f"h{floor}"]} for floor in floors]
    result = resisize.size(network(nodes, pipes, design_areas=areas, supply={"static_psi": 220}))
    needs = [25 + friction(28) + 0.433 * 12 * floor + friction(28, 12 * floor, 4.026) for floor in floors]
    assert [area.pressure_psi for area in result.areas] == pytest.approx(needs, abs=1e-4)
    assert (result.status, codes(result, "warning")) == ("pass", {"pipe_over_pressure"})
    assert by_id(result)["h1"].pressure_psi == close(100) == by_id(result)["h1"].operating_pressure_psi
