"""What fails, what is warned of, and what is refused."""

import pytest

import resisize
from resisize import Profile
from tests.network.systems import close, codes, faults, friction, head, network, one_head, pipe

NEEDS = 25 + friction(28)


def pump(last_gpm, psi=100, **main):
    curve = [{"flow_gpm": 0, "pressure_psi": psi}, {"flow_gpm": last_gpm, "pressure_psi": psi - 10}]
    return {"static_psi": 0, **main, "pump_curve": curve}


def beside_a_harder_area(nodes, pipes, **more):
    """Area "other" flows B and has the fault; area "hard" needs 100 psi and governs."""
    areas = [{"name": "hard", "nodes": ["A"]}, {"name": "other", "nodes": ["B"]}]
    nodes = [head("A", min_pressure_psi=100), *nodes]
    return network(nodes, [pipe("S", "A", 1, 4), *pipes], design_areas=areas, **more)


@pytest.mark.parametrize(
    ("more", "errors"),
    [
        ({"supply": {"static_psi": NEEDS + 0.001}}, set()),
        ({"supply": {"static_psi": NEEDS - 0.001}}, {"supply_too_weak"}),
        ({"supply": {"static_psi": 7}}, {"supply_too_weak", "under_7_psi"}),
        ({"supply": {"static_psi": 175}}, set()),
        ({"supply": {"static_psi": 176}}, {"over_pressure"}),
        ({"supply": {"static_psi": 176}, "rated_pressure_psi": 250}, set()),
        ({"supply": pump(500, 120, static_psi=60)}, {"over_pressure"}),
        ({"supply": pump(28.1)}, set()),
        ({"supply": pump(27.9)}, {"past_pump_curve"}),
        ({"supply": pump(100), "hose_allowance_gpm": 100}, {"past_pump_curve"}),
        ({"supply": pump(500, static_psi=20, residual_psi=10, flow_gpm=15)}, {"pump_suction_below_atmospheric"}),
        ({"supply": pump(500, tank_gal=3840), "duration_min": 30, "hose_allowance_gpm": 100}, set()),
        ({"supply": pump(500, tank_gal=3839), "duration_min": 30, "hose_allowance_gpm": 100}, {"tank_too_small"}),
    ],
)
def test_each_limit_of_a_supply(more, errors):
    result = resisize.size(one_head(**more))
    assert (codes(result), result.status) == (errors, "fail" if errors else "pass")


def test_a_pump_s_curve_is_never_extrapolated():
    supply = resisize.size(one_head(supply=pump(20))).supply
    assert (supply.available_psi, supply.margin_psi, supply.operating_flow_gpm) == (None, None, None)
    assert supply.curve[-1].flow_gpm == 20


SWING = {"size_in": "1", "fittings": {"swing_check": 1}}
CURVE_TO_20 = [{"flow_gpm": 0, "loss_psi": 1}, {"flow_gpm": 20, "loss_psi": 2}]
CREST = [head("B"), {"id": "crest", "elevation_ft": 90}], [pipe("S", "crest", 90, 2), pipe("crest", "B", 90, 2)]


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (beside_a_harder_area(*CREST), "below_atmospheric"),
        (beside_a_harder_area([head("B", -400, min_pressure_psi=180)], [pipe("S", "B", 400, 4)]), "over_pressure"),
        (beside_a_harder_area([head("B")], [pipe("S", "B", loss_curve=CURVE_TO_20)]), "past_device_curve"),
        (beside_a_harder_area([head("B")], [pipe("S", "B", prv_setting_psi=20)]), "reducing_valve_too_low"),
        (beside_a_harder_area([head("B")], [pipe("S", "B", 1, 0.7)]), "velocity_over_limit"),
        (beside_a_harder_area([head("B")], [pipe("S", "B")], supply={"static_psi": 7}), "under_7_psi"),
    ],
)
def test_an_area_that_does_not_govern_is_checked_too(document, code):
    profile = Profile(authority="Town", max_velocity_fps=20) if code == "velocity_over_limit" else None
    result = resisize.size(document, profile=profile)
    assert (result.governing_area, result.status) == ("hard", "fail")
    (finding,) = (it for it in result.findings if it.code == code)
    assert '"other"' in finding.message or '"B"' in finding.message


@pytest.mark.parametrize(("static", "severity"), [(30, "error"), (60, "warning")])
def test_a_crest_fails_unless_the_supply_keeps_it_full(static, severity):
    result = resisize.size(network(*CREST, supply={"static_psi": static}))
    assert result.supply.margin_psi > 0 and codes(result, severity) == {"below_atmospheric"}


@pytest.mark.parametrize("bore_in", [1.049, 2.067, 4.026])
def test_a_still_loop_upstairs_is_no_vacuum(bore_in):
    # The loop has no outlet, and both ways into it stay shut, so A needs what it would without it.
    loop = [pipe(*ends, 10, bore_in) for ends in ("UV", "VW", "WU")]
    ways = [pipe("J", "U", 80, bore_in, loss_psi=5), pipe("A", "W", 80, bore_in, check_valve=True)]
    nodes = [head("A"), "J", *({"id": name, "elevation_ft": 80} for name in "UVW")]
    result = resisize.size(network(nodes, [pipe("S", "J", 20, 2.067), pipe("J", "A"), *ways, *loop]))
    assert (codes(result), result.demand.pressure_psi) == (set(), close(NEEDS + friction(28, 20, 2.067)))


def test_a_trickle_over_a_crest_is_a_vacuum():
    result = resisize.size(network(CREST[0], [pipe("S", "B", 0.1, 6), *CREST[1]]))
    assert 0 < result.pipes[1].flow_gpm < 0.1 and codes(result) == {"below_atmospheric"}


def test_a_crest_proves_no_margin():
    # The crest takes 90 x 0.433 = 38.97 psi of the 42, and the sprinkler's demand would leave 15 to spare.
    document, profile = network(*CREST, supply={"static_psi": 42}), Profile(authority="Town", safety_margin={"psi": 10})
    assert codes(resisize.size(document, profile=profile)) == {"below_atmospheric"}
    assert codes(resisize.size(document | {"pump": {"safety_factor": 1.2}})) == {"below_atmospheric"}


@pytest.mark.parametrize(
    ("test", "flow_gpm", "errors"),
    [
        ({"residual_psi": 40}, 500, set()),
        ({"residual_psi": 40}, 501, {"past_flow_test"}),
        # The gauge reads 0 at 500 x (40 / 20)^(1 / 1.85) = 727.3 gpm, when the source 100 ft below still has 43 psi.
        ({"residual_psi": 20, "elevation_ft": 100}, 727, set()),
        ({"residual_psi": 20, "elevation_ft": 100}, 728, {"past_flow_test"}),
    ],
)
def test_a_flow_test_is_not_followed_past_what_it_shows(test, flow_gpm, errors):
    supply = {"static_psi": 40, "flow_gpm": 500, **test}
    assert codes(resisize.size(one_head(supply=supply, hose_allowance_gpm=flow_gpm - 28))) == errors


def test_a_device_s_curve_is_never_extrapolated():
    curve = [{"flow_gpm": 0, "loss_psi": 1}, {"flow_gpm": 40, "loss_psi": 2}]
    result = resisize.size(network([head("A")], [pipe("S", "A", loss_curve=curve)], supply={"static_psi": 100}))
    assert (result.status, result.supply.operating_flow_gpm, result.pipes[0].operating_flow_gpm) == ("pass", None, None)
    # Only a loss beyond the maker's last point could show that this crest stays full.
    pipes = [CREST[1][0], pipe("crest", "B", 90, 2, loss_curve=curve)]
    assert codes(resisize.size(network(CREST[0], pipes, supply={"static_psi": 100}))) == {"past_device_curve"}


@pytest.mark.parametrize(("least_psi", "errors"), [(175, set()), (176, {"over_175_psi"})])
def test_no_rating_lets_a_storage_sprinkler_operate_over_175_psi(least_psi, errors):
    def errors_of(**more):
        nodes = [head("A", min_pressure_psi=least_psi, **more)]
        return codes(resisize.size(network(nodes, [pipe("S", "A")], rated_pressure_psi=250)))

    assert (errors_of(in_rack=True), errors_of()) == (errors, set())


@pytest.mark.parametrize(("flowing", "errors"), [(["A", "R"], {"over_175_psi"}), (["B", "R"], set())])
def test_the_ceiling_over_racks_is_held_to_175_psi_too(flowing, errors):
    nodes = [head("A", min_pressure_psi=180), head("B"), head("R", in_rack=True)]
    pipes = [pipe("S", "A"), pipe("S", "B", prv_setting_psi=100), pipe("S", "R", prv_setting_psi=100)]
    areas = [{"name": "racks", "nodes": flowing}, {"name": "other", "nodes": ["A"]}]
    assert codes(resisize.size(network(nodes, pipes, design_areas=areas, rated_pressure_psi=250))) == errors


@pytest.mark.parametrize(
    ("static", "errors"),
    [(80, set()), (60, {"static_pressure_too_low"}), (45, {"under_7_psi"}), (40, {"sprinkler_starved"})],
)
def test_an_upper_floor_in_no_area_is_no_vacuum_but_must_be_within_reach(static, errors):
    pipes, areas = [pipe("S", "A"), pipe("A", "up", 100)], [{"name": "down", "nodes": ["A"]}]
    result = resisize.size(
        network([head("A"), head("up", 100)], pipes, design_areas=areas, supply={"static_psi": static})
    )
    assert codes(result) == errors


@pytest.mark.parametrize(
    ("link", "errors", "warnings"),
    [
        ({"material": "steel_sch40", "size_in": "3/4"}, {"pipe_too_small"}, set()),
        ({"material": "steel_sch40", "size_in": "1"}, set(), set()),
        ({"material": "copper_m", "size_in": "3/4"}, set(), set()),
        ({"material": "pex", "size_in": "1/2"}, {"pipe_too_small"}, {"pipe_listing"}),
        ({"inside_diameter_in": 0.622, "c_factor": 150}, {"pipe_too_small"}, set()),
        ({"inside_diameter_in": 0.824, "c_factor": 120}, set(), {"pipe_may_be_too_small"}),
        (
            {"material": "cpvc", "size_in": "1", "fittings": {"elbow_90_long": 1}},
            set(),
            {"plastic_fittings", "pipe_listing"},
        ),
        ({"material": "steel_sch40", "size_in": "1", "c_factor": 140}, set(), {"c_factor_above_table"}),
        ({"inside_diameter_in": 1.049, "c_factor": 160}, set(), {"c_factor_above_table"}),
        ({"material": "steel_sch5", "size_in": "1-1/4", "inside_diameter_in": 1.53}, set(), set()),
        ({"material": "steel_sch40", "size_in": "1", "inside_diameter_in": 26.6}, {"bore_not_of_size"}, set()),
        ({"inside_diameter_in": 26.6, "c_factor": 120}, set(), {"bore_looks_metric"}),
    ],
)
def test_pipe_findings(link, errors, warnings):
    result = resisize.size(network([head("A")], [{"from": "S", "to": "A", "length_ft": 1, **link}]))
    assert (codes(result), codes(result, "warning")) == (errors, warnings)


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (network([head("A", 30)], [pipe("S", "A")]), "pipe_shorter_than_rise"),
        (network([head("A", min_flow_gpm=None)], [pipe("S", "A")]), "no_minimum_flow"),
        (one_head(standard="nfpa13r", duration_min=10), "below_usual_criteria"),
        (one_head(system="deluge", design_areas=[{"name": "some", "nodes": ["A"]}]), "deluge_with_areas"),
        (
            network([head("A", compartment="x")], [pipe("S", "A")], system="deluge", standard="nfpa13r"),
            "deluge_with_areas",
        ),
        (
            network([head("A", min_flow_gpm=None, coverage_sqft=256)], [pipe("S", "A")], standard="nfpa13d"),
            "no_listed_flow",
        ),
        (network([head("A")], [pipe("S", "A"), pipe("A", "S", **SWING)]), "swing_check_in_loop"),
        (network([head("A")], [pipe("S", "A", **SWING), pipe("A", "S", **SWING)]), "swing_check_in_loop"),
    ],
)
def test_doubtful_input_is_warned_of(document, code):
    assert codes(resisize.size(document), "warning") == {code}


@pytest.mark.parametrize(
    ("static", "errors"), [(NEEDS / 0.9 + 0.01, set()), (NEEDS / 0.9 - 0.01, {"margin_too_small"})]
)
def test_the_local_safety_margin(static, errors):
    profile = Profile(authority="Town", safety_margin={"psi": 2, "percent": 10})
    result = resisize.size(one_head(supply={"static_psi": static}), profile=profile)
    assert (codes(result), result.supply.required_margin_psi) == (errors, close(static / 10))
    assert "10%" in result.profile.amendments[0]


def test_local_domestic_flow_is_for_13d_and_passes_through_the_service():
    profile, document = (
        Profile(authority="Town", domestic_flow_gpm=5),
        network(["J", head("A")], [pipe("S", "J"), pipe("J", "A")]),
    )
    shared = resisize.size(document | {"standard": "nfpa13d", "domestic_node": "J"}, profile=profile)
    assert (shared.demand.flow_gpm, shared.demand.pressure_psi) == (close(33), close(NEEDS + friction(33)))
    assert "5 gpm" in shared.profile.amendments[0]
    unplaced = resisize.size(document | {"standard": "nfpa13d"}, profile=profile)
    assert (unplaced.demand.flow_gpm, codes(unplaced, "warning")) == (close(33), {"domestic_flow_at_source"})
    commercial = resisize.size(document, profile=profile)
    assert (commercial.demand.flow_gpm, commercial.profile.amendments) == (close(28), [])


def with_pipe(**link):
    return network([head("A")], [{"from": "S", "to": "A", "length_ft": 10, **link}])


def with_area(*names):
    return one_head(design_areas=[{"name": "remote", "nodes": list(names)}])


TWO_PIPES = [pipe("S", "A"), pipe("S", "B")]
CROWD = [f"n{number}" for number in range(30)]


@pytest.mark.parametrize(
    ("document", "pointer", "words"),
    [
        (one_head(source="Q"), "/source", "no node"),
        (network(["A"], [pipe("S", "A")]), "/nodes", "Nothing draws water"),
        (network([head("A")], [pipe("S", "A"), pipe("A", "A")]), "/pipes/1/to", "starts and ends"),
        (network([head("A"), {"id": "B", "min_flow_gpm": 20}], TWO_PIPES), "/nodes/2/min_flow_gpm", "k_factor"),
        (network([head("A"), {"id": "B", "in_rack": True}], TWO_PIPES), "/nodes/2/in_rack", "k_factor"),
        (
            network([head("A", compartment="x"), head("B")], TWO_PIPES, standard="nfpa13d"),
            "/nodes/2/compartment",
            "too",
        ),
        (network([head("A", coverage_sqft=100)], TWO_PIPES[:1]), "/density_gpm_sqft", "needed"),
        (
            network([head(it, compartment="x") for it in CROWD], [pipe("S", it) for it in CROWD], standard="nfpa13r"),
            "/nodes/1/compartment",
            "31,930 groups",
        ),
        (one_head(density_gpm_sqft=0.2), "/density_gpm_sqft", "coverage_sqft"),
        (one_head(domestic_node="S"), "/domestic_node", "nfpa13d"),
        (with_pipe(), "/pipes/0/material", "needed"),
        (with_pipe(inside_diameter_in=1), "/pipes/0/c_factor", "needed"),
        (with_pipe(material="cpvc", size_in="6"), "/pipes/0/size_in", "No inside diameter"),
        (with_pipe(**pipe("S", "A", fittings={"tee": 1})), "/pipes/0/size_in", "fittings"),
        (
            with_pipe(material="cpvc", size_in="1", fittings={"gate_valve": 1}),
            "/pipes/0/fittings/gate_valve",
            "no length",
        ),
        (with_pipe(material="cpvc", size_in="1", fittings={"tees": 1}), "/pipes/0/fittings/tees", '"tee"'),
        (with_pipe(**pipe("S", "A", device="Meter")), "/pipes/0/device", "loss_psi"),
        (with_pipe(**pipe("S", "A", roughness_in=0.01)), "/pipes/0/roughness_in", "antifreeze"),
        (
            with_pipe(**pipe("S", "A", loss_curve=CURVE_TO_20[::-1])),
            "/pipes/0/loss_curve/1/flow_gpm",
            "low flow to high",
        ),
        (with_area("S"), "/design_areas/0/nodes/0", "draws no water"),
        (with_area("A", "A"), "/design_areas/0/nodes/1", "twice"),
        (
            with_area("S") | {"nodes": [{"id": "S", "min_pressure_psi": 9}, head("A")]},
            "/design_areas/0/nodes",
            "None of",
        ),
        (with_area("Z"), "/design_areas/0/nodes/0", "no node"),
        (one_head(supply={"static_psi": 50, "residual_psi": 40}), "/supply/flow_gpm", "flow test"),
        (one_head(supply={"static_psi": 50, "residual_psi": 60, "flow_gpm": 500}), "/supply/residual_psi", "swapped"),
        (one_head(supply={"static_psi": 50, "tank_gal": 500}), "/duration_min", "stored water"),
        (one_head(supply={"static_psi": 0, "pump_curve": []}), "/supply/pump_curve", "two points"),
    ],
)
def test_input_that_would_be_ignored_or_guessed_at_is_refused(document, pointer, words):
    assert words in faults(document)[pointer]


@pytest.mark.parametrize(
    ("more", "no_hose"), [({}, True), ({"hose_allowance_gpm": 100}, False), ({"standard": "nfpa13r"}, False)]
)
def test_criteria_are_never_shown_as_checked(more, no_hose):
    result = resisize.size(one_head(**more))
    assert "design_criteria" in [item.code for item in result.open_items]
    assert ("no_hose_allowance" in codes(result, "note")) == no_hose


def test_an_open_tank_needs_its_volume():
    result = resisize.size(one_head(supply=pump(100)))
    assert ("water_stored", "/supply/tank_gal") in [(item.code, item.pointer) for item in result.open_items]
