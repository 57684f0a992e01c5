"""A home calculated hydraulically, against hand calculations and EPANET."""

import random
from itertools import combinations

import pytest

import resisize
from benchmarks.epanet_peer import Epanet
from resisize.core.pointers import with_changes
from tests.dwelling.helpers import HEAD, covering, faults, found, friction_psi, listing, local, row, segment, with_run
from tests.homes import example

BORES = {("cpvc", "3/4"): 0.874, ("cpvc", "1"): 1.101, ("pex", "1"): 0.862, ("copper_m", "1-1/4"): 1.291}
WELL = {"source": "private", "pump_cut_in_psi": 80, "tank_gal": 400, "pump_flow_gpm": 40}
NO_LOSS_ON_THE_WAY_IN = {"supply": WELL | {"tank_gal": 900, "pump_flow_gpm": 90}, "service": None, "meter": None}
# 26 gpm: service and meter from the tables, 18 ft of rise, 7 psi at the sprinklers, 85 ft of 1 in. CPVC.
PLAIN_PSI = 22.4 + 6 + 18 * 0.433 + 7 + friction_psi(26, 1.101, 85)


def one_room(*sprinklers, room=None, **fields):
    rooms = [{"name": "Den", "sprinklers": list(sprinklers), **(room or {})}]
    return with_run(**{"rooms": rooms, **NO_LOSS_ON_THE_WAY_IN, **fields})


def demand(design, profile=None):
    point = resisize.size(design, profile=profile).hydraulic.demand
    return point.flow_gpm, point.pressure_psi


def at_the_end(flow_gpm, pressure_psi):
    return pytest.approx((flow_gpm, pressure_psi + 18 * 0.433 + friction_psi(flow_gpm, 1.101, 85)), abs=0.005)


def test_the_long_service_by_hand():
    # A 1-1/4 in. elbow is 3 ft and a tee 6 ft of 1.38 in. steel; copper takes 1.51 times that, scaled for its bore.
    service = friction_psi(26, 1.245, 200 + 10 + 2 * 3 * 1.51 * (1.245 / 1.38) ** 4.87)
    run = friction_psi(26, 1.291, 20 + 15 * 1.51 * (1.291 / 1.38) ** 4.87) + friction_psi(26, 1.101, 65 + 38)
    needs = service + 6 + run + 18 * 0.433 + (13 / 4.9) ** 2
    result = resisize.size(example("long-service"))
    assert (result.status, result.method, result.pipe) == ("pass", "hydraulic", None)
    assert result.missing_for_hydraulics == []
    assert demand(example("long-service")) == pytest.approx((26, needs), abs=0.005)
    assert (result.pressure.service_loss_psi, result.steps[-1].value) == pytest.approx((service, run), abs=0.005)
    assert result.pressure.available_psi - run == pytest.approx(65 - needs, abs=0.005)
    assert "2904.6.2(1)" in result.method_reason


@pytest.mark.parametrize(("over", "status"), [(0.01, "pass"), (-0.01, "fail")])
def test_the_verdict_turns_at_the_demand(over, status):
    assert resisize.size(with_run(changes={"/supply/pressure_psi": PLAIN_PSI + over})).status == status


def test_what_is_to_spare_can_be_used():
    spare = resisize.size(with_run()).spare
    assert spare.pressure_psi == pytest.approx(70 - PLAIN_PSI, abs=0.1)
    assert resisize.size(with_run(segment(85 + spare.length_ft))).status == "pass"
    assert resisize.size(with_run(segment(85.2 + spare.length_ft))).status == "fail"


def test_unlike_sprinklers_are_balanced_at_the_higher_pressure():
    design = one_room({"flow_gpm": 16, "pressure_psi": 16}, {"flow_gpm": 15, "pressure_psi": 9})
    assert demand(design) == at_the_end(4 * 4 + 5 * 4, 16)
    assert resisize.size(design).design_flow_gpm == 36


def test_unlike_sprinklers_never_need_less_than_twice_the_highest_flow():
    # Balanced at 16 psi, K5 and K3 give 32 gpm. 2904.5 and 2904.6 ask for the 2 x 20 gpm of 2904.4.2.
    heads = {"flow_gpm": 20, "pressure_psi": 16}, {"flow_gpm": 9, "pressure_psi": 9}
    assert demand(one_room(*heads)) == at_the_end(40, 16)
    result = resisize.size(one_room(*heads, supply={**WELL, "tank_gal": 399, "pump_flow_gpm": 39}))
    assert found(result, "capacity_short") and found(result, "pump_too_small")
    assert any(line.startswith("Unlike sprinklers") for line in result.flow_work)
    assert not any(line.startswith("Unlike sprinklers") for line in resisize.size(with_run()).flow_work)


def test_the_density_raises_a_listed_flow():
    assert demand(one_room({**HEAD, "k_factor": 4.9, **covering(20, 20)})) == at_the_end(20, (20 / 4.9) ** 2)


def test_a_listed_pressure_above_that_of_the_flow_is_met():
    assert demand(one_room({"flow_gpm": 13, "pressure_psi": 9, "k_factor": 4.9})) == at_the_end(14.7, 9)


def test_only_two_of_many_flow_unless_the_maker_says_more():
    assert demand(one_room({**HEAD, "count": 100})) == at_the_end(26, 7)
    three = listing(row(16, 16, 14.7, design_sprinklers=3))
    design = one_room({"listing": "A", "count": 5, **covering(16, 16)}, listings=[three])
    assert demand(design) == at_the_end(44.1, 9)


@pytest.mark.parametrize(
    ("count", "makers_gpm", "flow_gpm", "pressure_psi"),
    [(4, 39, 39, 7), (2, 39, 39, 7 * 1.5**2), (1, 26, 26, 28), (2, 20, 26, 7)],
)
def test_a_makers_room_flow_comes_out_of_the_sprinklers(count, makers_gpm, flow_gpm, pressure_psi):
    design = one_room({**HEAD, "count": count}, room={"design_flow_gpm": makers_gpm})
    assert demand(design) == at_the_end(flow_gpm, pressure_psi)


@pytest.mark.parametrize("name", ["Den", "Long name " * 19])
def test_rooms_of_one_name_do_not_flow_together(name):
    design = with_run(rooms=[{"name": name, "sprinklers": [HEAD]}] * 3, **NO_LOSS_ON_THE_WAY_IN)
    assert demand(design) == at_the_end(13, 7)


def test_a_sprinkler_below_the_gauge_earns_nothing():
    assert demand(with_run(elevation_ft=-20))[1] == pytest.approx(PLAIN_PSI - 18 * 0.433, abs=0.005)


def test_shared_and_domestic_flows_and_the_margin_count_once():
    service = {"size_in": "1-1/4", "length_ft": 200, "material": "copper_m", "fittings": {}, "dwellings_served": 2}
    devices = [{"name": "Filter", "loss_psi": 3}, {"name": "Softener", "loss_psi": 20, "bypassed": True}]
    design, profile = with_run(service=service, devices=devices), local(domestic_flow_gpm=2, safety_margin={"psi": 5})
    # 26 + 2 in the run, and 5 more in the service and the meter, whose 34 gpm row has 8 psi.
    needs = friction_psi(33, 1.291, 200) + 8 + 3 + friction_psi(28, 1.101, 85) + 18 * 0.433 + 7
    assert demand(design, profile) == pytest.approx((33, needs), abs=0.005)
    for over, status in ((5.01, "pass"), (4.99, "fail")):
        result = resisize.size(with_changes(design, {"/supply/pressure_psi": needs + over}), profile=profile)
        assert (result.status, result.design_flow_gpm, result.pressure.margin_psi) == (status, 28, 5)
    alone = resisize.size(result.network, profile=profile)
    assert (alone.demand, alone.status) == (result.hydraulic.demand, "fail")


def test_a_loss_of_nothing_leaves_a_network_that_can_be_sized():
    result = resisize.size(with_run(meter={"size_in": "1", "loss_psi": 0}, devices=[{"name": "Tee", "loss_psi": 0}]))
    # The 1 in. meter takes the table's 2 psi, where the plain home's takes 6.
    assert resisize.size(result.network).demand.pressure_psi == pytest.approx(PLAIN_PSI - 4, abs=0.005)


def test_the_velocity_limit_names_the_segment_and_spares_it_the_shared_flow():
    # 0.4085 x 26 / 1.101^2 = 8.76 ft/s; with the other dwelling's 5 gpm it would be 10.45.
    shared = {"size_in": "1-1/4", "length_ft": 40, "dwellings_served": 2}
    assert resisize.size(with_run(service=shared), profile=local(max_velocity_fps=9)).status == "pass"
    design = with_run(segment(20, size_in="1-1/4"), segment(20))
    (finding,) = found(resisize.size(design, profile=local(max_velocity_fps=8)), "velocity_over_limit")
    assert finding.pointer == "/piping/run/1" and "8.76 ft/s" in finding.message


@pytest.mark.parametrize(
    ("change", "code"), [({"tank_gal": 359}, "capacity_short"), ({"pump_flow_gpm": 35}, "pump_too_small")]
)
def test_tank_and_pump_are_held_against_the_balanced_flow(change, code):
    # 2904.4.2 makes it 32 gpm; balanced, the two flow 36.
    heads = {"flow_gpm": 16, "pressure_psi": 16}, {"flow_gpm": 15, "pressure_psi": 9}
    assert resisize.size(one_room(*heads, supply={**WELL, "tank_gal": 360, "pump_flow_gpm": 36})).status == "pass"
    result = resisize.size(one_room(*heads, supply={**WELL, **change}))
    assert result.status == "fail" and found(result, code) and len(result.remedies) == 1


def test_a_typed_loss_is_questioned_at_a_higher_flow():
    heads = {"flow_gpm": 16, "pressure_psi": 16}, {"flow_gpm": 15, "pressure_psi": 9}
    devices = [{"name": "Filter", "loss_psi": 3}]
    assert "36 gpm" in found(resisize.size(one_room(*heads, devices=devices)), "loss_at_calculated_flow")[0].message
    assert not found(resisize.size(with_run(devices=devices)), "loss_at_calculated_flow")


@pytest.mark.parametrize(
    ("design", "code"),
    [
        (with_run(changes={"/rooms/1": {"name": "Den"}}), "required_locations"),
        (with_run(system={"drain": False}), "drain"),
        (with_run(changes={"/piping/listed_for_sprinklers": False}), "plastic_pipe_listed"),
        (with_run(segment(50), segment(1, "pex", "1/2")), "pipe_below_minimum"),
        (with_run(segment(5, "steel_sch40", "3/4")), "pipe_too_small"),
    ],
)
def test_the_other_rules_still_fail_it(design, code):
    result = resisize.size(design)
    assert (result.status, result.method) == ("fail", "hydraulic")
    assert [it.code for it in result.findings if it.severity == "error"] == [code]


def test_a_failure_says_where_most_is_lost_and_what_mends_it():
    result = resisize.size(with_changes(example("long-service"), {"/supply/pressure_psi": 45}))
    assert "2.16 psi short. Most is lost in the service" in found(result, "supply_too_weak")[0].message
    assert [remedy.changes for remedy in result.remedies] == [
        {"/piping/run/1/size_in": "1-1/4"},
        {"/meter/size_in": "1"},
        {"/service/size_in": "1-1/2"},
        {"/supply/pressure_psi": 47.2},
    ]


def random_home(rng):
    def head():
        return {"flow_gpm": rng.randint(10, 20), "pressure_psi": rng.randint(7, 18), "count": rng.randint(1, 2)}

    run = [
        segment(rng.randint(5, 70), *rng.choice(list(BORES)), equivalent_length_ft=rng.randint(0, 30))
        for _ in range(rng.randint(1, 3))
    ]
    service = {"size_in": "1-1/4", "length_ft": rng.randint(20, 300), "material": "copper_m", "fittings": {}}
    return with_run(
        *run,
        changes={"/supply/pressure_psi": rng.randint(30, 110)},
        service={**service, "dwellings_served": rng.randint(1, 2)},
        meter=None,
        elevation_ft=rng.randint(0, 50),
        rooms=[{"name": f"Room {at}", "sprinklers": [head() for _ in range(rng.randint(1, 3))]} for at in range(3)],
    )


def by_epanet(design):
    """From the home itself and every one of its sprinklers, not from the network that was generated."""
    service = design["service"]
    nodes = [{"id": "main"}, {"id": "0", "fixed_flow_gpm": 5 * (service["dwellings_served"] - 1)}]
    pipes, groups = [], []

    def lay(start, end, length_ft, bore_in):
        pipes.append({"from": start, "to": end, "length_ft": length_ft, "inside_diameter_in": bore_in, "c_factor": 150})

    lay("main", "0", service["length_ft"], 1.291)
    for at, it in enumerate(design["piping"]["run"], 1):
        nodes.append({"id": str(at)})
        lay(str(at - 1), str(at), it["length_ft"] + it["equivalent_length_ft"], BORES[it["material"], it["size_in"]])
    end = nodes[-1]["id"]
    for room in design["rooms"]:
        names = []
        heads = [each for each in room["sprinklers"] for _ in range(each["count"])]
        flows = [it["flow_gpm"] for it in heads]
        # 2904.4.2: twice the highest flow, also where the room has only one such sprinkler.
        twice = [heads[flows.index(max(flows))]] if heads[1:] and flows.count(max(flows)) == 1 else []
        for it in heads + twice:
            names.append(f"s{len(nodes)}")
            point = {"k_factor": it["flow_gpm"] / it["pressure_psi"] ** 0.5, "min_flow_gpm": it["flow_gpm"]}
            nodes.append({"id": names[-1], "elevation_ft": design["elevation_ft"], **point})
            lay(end, names[-1], 0.01, 2)
        groups += [*combinations(names, 1), *combinations(names, 2)]
    with Epanet({"source": "main", "nodes": nodes, "pipes": pipes}, accuracy=1e-5) as epanet:
        demands = [epanet.demand(group) for group in groups]
    listed_gpm = {node["id"]: node.get("min_flow_gpm") for node in nodes}
    charged = []
    for group, (flow_gpm, pressure_psi) in zip(groups, demands, strict=True):
        # The service carries no less than twice the flow of a pair's highest sprinkler.
        least_gpm = len(group) * max(listed_gpm[name] for name in group) + nodes[1]["fixed_flow_gpm"]
        own_psi, least_psi = (friction_psi(flow, 1.291, service["length_ft"]) for flow in (flow_gpm, least_gpm))
        charged.append((flow_gpm, pressure_psi + max(least_psi - own_psi, 0)))
    return charged


@pytest.mark.parametrize("seed", range(20))
def test_epanet_agrees(seed):
    design = random_home(random.Random(seed))
    result, (flows, pressures) = resisize.size(design), zip(*by_epanet(design), strict=True)
    # EPANET's exponents are 1.852 and 4.871, and NFPA 13's are 1.85 and 4.87.
    assert result.hydraulic.demand.pressure_psi == pytest.approx(max(pressures), rel=0.01)
    assert result.required_volume_gal / 10 == pytest.approx(max(flows), abs=0.03)
    assert resisize.size(result.network).demand == result.hydraulic.demand


@pytest.mark.parametrize("seed", range(12))
def test_every_remedy_passes(seed):
    rng = random.Random(seed)
    design = {**random_home(rng), "method": rng.choice(["auto", "hydraulic"])}
    design |= {"meter": {"size_in": "3/4", "loss_psi": 9}, "devices": [{"name": "Softener", "loss_psi": 12}]}
    design["supply"] = rng.choice([{"source": "public", "pressure_psi": 50}, {**WELL, "pump_cut_in_psi": 50}])
    profile = rng.choice([None, local(safety_margin={"percent": 10}, domestic_flow_gpm=3, max_velocity_fps=15)])
    result = resisize.size(design, profile=profile)
    assert (result.status, result.method) == ("fail", "hydraulic") and result.remedies
    for remedy in result.remedies:
        assert resisize.size(with_changes(design, remedy.changes), profile=profile).status == "pass", remedy.summary


@pytest.mark.parametrize("supply_psi", [30, 40, 50])
def test_remedies_hold_as_the_governing_room_changes(supply_psi):
    # On narrow pipe the room of most flow governs; on wide pipe, that of most pressure; between, another.
    points = [(20, 7), (17, 21), (14, 27), (9, 30)]
    rooms = [{"name": "Den", "sprinklers": [{"flow_gpm": q, "pressure_psi": p, "count": 2}]} for q, p in points]
    design = with_run(segment(60, size_in="3/4"), rooms=rooms, **NO_LOSS_ON_THE_WAY_IN, elevation_ft=0)
    design = with_changes(design, {"/supply/pump_cut_in_psi": supply_psi})
    remedies = resisize.size(design).remedies
    assert remedies
    for remedy in remedies:
        assert resisize.size(with_changes(design, remedy.changes)).status == "pass", remedy.summary
    if supply_psi == 40:
        # 1 in. leaves the 17 gpm room needing 21 + 10.9 psi, and the 14 gpm room 27 + 7.6.
        assert remedies[0].changes == {"/piping/run/0/size_in": "1"}


@pytest.mark.parametrize("sprinklers", [[{**HEAD, "count": 100}], [HEAD] * 50, [{"flow_gpm": "bad"}] * 50])
def test_over_600_sprinklers_are_refused(sprinklers):
    rooms = [{"name": "Den", "sprinklers": sprinklers}] * 13
    (message,) = faults(with_run(rooms=rooms)).values()
    assert "at most 600 sprinklers" in message


def test_600_sprinklers_are_sized():
    assert resisize.size(with_run(rooms=[{"name": "Den", "sprinklers": [{**HEAD, "count": 100}]}] * 6)).status == "pass"


def test_naming_the_services_pipe_is_a_remedy_before_any_digging():
    # 75 ft of 1 in. type K copper, fittings included, loses 13.5 psi where the table gives 22.4.
    design = with_run(changes={"/supply/pressure_psi": PLAIN_PSI - 8})
    remedy = resisize.size(design).remedies[0]
    assert remedy.changes == {"/service/material": "copper_k", "/service/equivalent_length_ft": 15} and remedy.confirm
    fixed = resisize.size(with_changes(design, remedy.changes))
    assert (fixed.status, fixed.pressure.service_loss_psi) == (
        "pass",
        pytest.approx(friction_psi(26, 0.995, 75), abs=0.01),
    )
