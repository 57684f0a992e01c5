"""Standpipes, against hand calculations, a published sheet and EPANET."""

import json
from pathlib import Path

import pytest

from benchmarks.epanet_peer import Epanet
from resisize import InputError
from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.method import size_standpipe
from resisize.commercial.standpipe.tables import scheduled_size
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.network.document import Network
from resisize.network.method import size_network
from resisize.report.blocks import Facts
from resisize.report.commercial.standpipe import standpipe_sections
from resisize.report.display import Display
from tests.commercial.declared import by_id
from tests.commercial.generated import with_bores
from tests.commercial.standpipes import PLAIN, SETTLED, flow_test

EXAMPLES = Path(__file__).parents[2] / "examples"
LOW_RISE = {"outlet_pressure_psi": 64, "pressure_approved_by": "Marshal", "sprinklered": True, "high_rise": False}


def sized(class_="I", profile=NO_AMENDMENTS, **fields):
    return size_standpipe(Standpipe.parse({"kind": "standpipe", **PLAIN, "class": class_, **fields}), profile)


def open_codes(result):
    return {item.code for item in result.open_items}


def codes(result, severity=None):
    return {finding.code for finding in result.findings if severity in (None, finding.severity)}


def sizes(result):
    return tuple(part.size_in for part in result.sizes)


@pytest.mark.parametrize(
    ("fields", "flows_gpm"),
    [
        ({}, [500, 750, 1000, 1250, 1250, 1250]),
        ({"class_": "III"}, [500, 750, 1000, 1250, 1250]),
        ({"sprinklered": True}, [500, 750, 1000, 1000, 1000]),
        ({"sprinklered": True, "combined": False}, [500, 750, 1000, 1250, 1250]),
        ({"floor_area_sqft": 80_000}, [500, 750, 1000, 1250]),
        ({"floor_area_sqft": 80_001}, [500, 1000, 1250, 1250]),
        ({"floor_area_sqft": 80_001, "sprinklered": True}, [500, 1000, 1000]),
        ({"class_": "II", "floor_area_sqft": 90_000}, [100, 100, 100]),
        ({"class_": "II", "sprinklered": True}, [100, 100]),
        ({"height_ft": 4}, [500, 750]),
        ({"partial_sprinklers": "light"}, [650, 900, 1150, 1400, 1400]),
        ({"partial_sprinklers": "ordinary"}, [1000, 1250, 1500, 1750, 1750]),
        ({"partial_sprinklers": "ordinary", "sprinkler_demand": {"flow_gpm": 320, "pressure_psi": 60}}, [820, 1070]),
        ({"partial_sprinklers": "light", "sprinkler_demand": {"flow_gpm": 320, "pressure_psi": 60}}, [650, 900]),
    ],
)
def test_flow_for_one_standpipe_and_each_further_one(fields, flows_gpm):
    for count, flow_gpm in enumerate(flows_gpm, 1):
        result = sized(standpipes=count, **fields)
        assert result.design.flow_gpm == flow_gpm
        assert result.demand.flow_gpm == pytest.approx(flow_gpm, abs=1e-6)
        assert size_network(Network.parse(result.network)).demand == result.demand


def test_the_remote_standpipes_flow_at_their_top_outlets():
    result = sized(standpipes=5, floor_area_sqft=90_000)
    drawn = {node.id: (node.elevation_ft, node.discharge_gpm) for node in result.nodes if node.discharge_gpm}
    top, below = (100, 250), (88, 250)
    assert drawn == {"H1-9": top, "H1-8": below, "H2-9": top, "H2-8": below, "H3-9": top}
    assert result.governing_node == "H1-9"


def test_class_i_pressure_by_hand():
    # psi/ft = 4.52 Q^1.85 / (120^1.85 d^4.87). Two standpipes, 200 ft apart.
    # Outlet       250 gpm, 2.469 in.  0.21550 x (1 + 12)                     2.802
    # Top floor    250 gpm, 4.026 in.  0.01992 x 12                           0.239
    # Standpipe    500 gpm, 4.026 in.  0.07181 x (88 + 20 + 2)                7.899
    # Between      500 gpm, 6.065 in.  0.009762 x 200                         1.952
    # Feed         750 gpm, 6.065 in.  0.020669 x (100 + 3 + 32 + 2 x 14)     3.369
    # 100 at the outlet, 5 in its valve, 6 in the device, 43.3 of height    154.3
    result = sized(standpipes=2, hose_valve_loss_psi=5, devices=[{"name": "Backflow", "loss_psi": 6}])
    assert sizes(result) == ("4", "6")
    assert result.demand.pressure_psi == pytest.approx(170.561, abs=0.01)


def test_class_ii_pressure_by_hand():
    # Outlet     1.610 in.  0.31737 x (1 + 8)                  2.856
    # Standpipe  2.067 in.  0.09400 x (40 + 10 + 1)            4.794
    # Feed       3.068 in.  0.013736 x (100 + 1 + 16 + 14)     1.799
    # 65 at the outlet and 17.32 of height                    82.32
    result = sized("II", height_ft=40)
    assert sizes(result) == ("2", "3")
    assert result.demand.pressure_psi == pytest.approx(91.769, abs=0.01)


def test_the_published_sheet():
    """A. El-Beltagy, Design of Water-Based Fire Protection Systems, part 1: 500 gpm at 98.664 psi.

    Its 4 in. pipe at 500 gpm is 207.18 ft with fittings, of which our base and feed have 13.123 + 22 + 44 ft. What
    our layout has no place for goes in as the sheet prints it: 0.601 psi in 6 in. pipe, and 3.923 psi beyond the
    lower outlet, less the 0.392 psi of our top floor and the 2.802 psi of our outlet.
    """
    result = sized(
        "III",
        sprinklered=True,
        height_ft="10 m",
        floor_height_ft="6 m",
        outlet_pressure_psi=65,
        pressure_approved_by="Civil Defense",
        feed_main_ft=207.18 - 13.123 - 22 - 44,
        devices=[{"name": "6 in. pipe", "loss_psi": 0.601}],
        hose_valve_loss_psi=3.923 - 0.392 - 2.802,
    )
    assert (result.status, sizes(result)) == ("calculated", ("4", "4"))
    assert result.demand.flow_gpm == pytest.approx(500)
    assert result.demand.pressure_psi == pytest.approx(98.664, rel=0.002)


@pytest.mark.parametrize(
    "fields",
    [
        {"standpipes": 4, "height_ft": 250},
        {"standpipes": 6, "floor_area_sqft": 100_000, "material": "steel_sch10"},
        {"standpipes": 3, "partial_sprinklers": "ordinary"},
        {"class_": "II", "standpipes": 2},
    ],
)
def test_epanet_agrees_at_every_node(fields):
    result = sized(**fields)
    with Epanet(with_bores(result.network, result)) as peer:
        peer.solve_at(result.demand.pressure_psi)
        for node in result.nodes[1:]:
            assert peer.pressure_psi(node.id) == pytest.approx(node.pressure_psi, rel=0.005)
        assert peer.flow_gpm(0) == pytest.approx(result.design.flow_gpm, abs=0.01)


@pytest.mark.parametrize(
    ("flows_gpm", "row"),
    [
        ((100,), ("2", "2-1/2", "3")),
        ((100.5, 101, 500), ("4", "4", "6")),
        ((501, 750), ("5", "5", "6")),
        ((751, 1250), ("6", "6", "6")),
        ((1251, 5000), ("8", "8", "8")),
    ],
)
def test_the_schedule_at_its_edges(flows_gpm, row):
    short, middle, long = row
    for flow_gpm in flows_gpm:
        assert [scheduled_size(flow_gpm, feet) for feet in (49.9, 50, 100, 100.1)] == [short, middle, middle, long]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, ("4", "4")),
        ({"sprinklered": True}, ("4", "4")),
        ({"partial_sprinklers": "light"}, ("6", "6")),
        ({"sizing": "schedule", "height_ft": 40}, ("4", "6")),
        ({"sizing": "schedule", "height_ft": 120}, ("6", "6")),
        ({"sizing": "schedule", "height_ft": 40, "sprinklered": True}, ("6", "6")),
        ({"sizing": "schedule", "standpipes": 4, "partial_sprinklers": "light"}, ("6", "8")),
    ],
)
def test_chosen_sizes(fields, expected):
    assert sizes(sized(**fields)) == expected


@pytest.mark.parametrize(
    ("fields", "part", "too_small", "enough"),
    [
        ({}, "standpipe_in", "3-1/2", "4"),
        ({"sprinklered": True}, "standpipe_in", "3", "4"),
        ({"partial_sprinklers": "light"}, "standpipe_in", "5", "6"),
        ({"sprinklered": True, "sizing": "schedule", "height_ft": 30}, "standpipe_in", "5", "6"),
        ({"sizing": "schedule"}, "main_in", "5", "6"),
        ({}, "main_in", "3-1/2", "4"),
        ({"partial_sprinklers": "light"}, "main_in", "5", "6"),
    ],
)
def test_a_size_under_the_least_fails(fields, part, too_small, enough):
    small = sized(sizes={part: too_small}, **fields)
    assert (small.status, small.findings[0].code, small.findings[0].pointer) == (
        "fail",
        "below_least_size",
        f"/sizes/{part}",
    )
    assert sized(sizes={part: enough}, **fields).status == "calculated"


def test_pipe_grows_only_where_that_meets_the_supply():
    # 4 in. throughout needs 100 + 43.3 + 2.80 + 0.24 + 7.90 + 10.34 = 164.58 psi; no size does with under 146.1.
    assert sizes(sized(supply={"static_psi": 164.7})) == ("4", "4")
    enlarged, hopeless = sized(supply={"static_psi": 164.5}), sized(supply={"static_psi": 146})
    assert (enlarged.status, sizes(enlarged)) == ("pass", ("4", "6"))
    assert (hopeless.status, sizes(hopeless), codes(hopeless, "error")) == ("fail", ("4", "4"), {"supply_too_weak"})
    assert sized(supply={"static_psi": 164.5}, sizes={"standpipe_in": 4, "main_in": 4}).status == "fail"


def test_a_local_velocity_limit_enlarges_the_pipe():
    # 1,750 gpm is 19.4 ft/s in 6 in. pipe, and an outlet has 16.75 ft/s.
    slow = Profile(authority="Town", max_velocity_fps=17)
    assert sizes(sized(standpipes=4, partial_sprinklers="ordinary", profile=slow)) == ("6", "8")


def test_outlets_that_need_regulators():
    # 200 - 0.433 h is over 175 psi below 57.74 ft, and over 100 psi everywhere. Levels are at 4, 16, ... 100 ft.
    result = sized("III", supply={"static_psi": 200})
    assert [(it.size_in, it.levels) for it in result.regulation] == [("2-1/2", 5), ("1-1/2", 9)]
    assert result.regulation[0].below_elevation_ft == pytest.approx(57.74, abs=0.005)
    assert [it.regulated_sizes_in for it in result.outlets] == [["1-1/2"]] * 4 + [["2-1/2", "1-1/2"]] * 5
    assert result.static_known
    assert {"outlet_regulators", "pressure_rating", "zoning"} <= open_codes(result)


@pytest.mark.parametrize(("class_", "most_psi"), [("I", 175), ("II", 100)])
def test_regulation_starts_just_over_the_limit(class_, most_psi):
    at, over = (sized(class_, height_ft=24, supply={"static_psi": most_psi + more}) for more in (0, 0.01))
    assert (at.regulation[0].levels, over.regulation[0].levels) == (0, 1)
    assert "outlets_need_regulators" in codes(over) - codes(at)


def test_a_pump_at_churn_decides_regulation():
    curve = [{"flow_gpm": 0, "pressure_psi": 190}, {"flow_gpm": 600, "pressure_psi": 165}]
    result = sized(supply={"static_psi": 0, "pump_curve": curve})
    assert result.outlets[-1].static_psi == pytest.approx(190 - 0.433 * 4)
    assert result.regulation[0].levels == 3


@pytest.mark.parametrize("fields", [{}, {"supply": {"static_psi": 60}}])
def test_static_pressure_is_not_checked_without_a_supply_that_serves(fields):
    result = sized(**fields)
    assert not result.static_known
    assert {"outlet_regulators", "pressure_rating"} <= open_codes(result)
    assert result.outlets[0].static_psi == pytest.approx(164.58 - 43.3, abs=0.01)


@pytest.mark.parametrize(
    ("fields", "errors"),
    [
        ({"rated_pressure_psi": 200, "regulator_rated_psi": 198.3}, set()),
        ({"rated_pressure_psi": 199}, {"over_pressure"}),
        ({"regulator_rated_psi": 198.2}, {"regulator_over_rating"}),
        ({"outlet_pressure_psi": 99}, {"outlet_pressure_not_approved"}),
        ({"outlet_pressure_psi": 65, "pressure_approved_by": "Marshal"}, set()),
        (
            {"outlet_pressure_psi": 64, "pressure_approved_by": "Marshal", "high_rise": False},
            {"outlet_pressure_too_low"},
        ),
        (
            {"outlet_pressure_psi": 64, "pressure_approved_by": "Marshal", "sprinklered": True},
            {"outlet_pressure_too_low"},
        ),
        (LOW_RISE | {"height_ft": 75}, set()),
        (LOW_RISE | {"height_ft": 75.1}, {"outlet_pressure_too_low"}),
        ({"class_": "II", "outlet_pressure_psi": 64, "pressure_approved_by": "Marshal"}, {"outlet_pressure_too_low"}),
        ({"exit_stairways": 1}, set()),
        ({"exit_stairways": 2}, {"too_few_standpipes"}),
        ({"class_": "II", "travel_to_station_ft": 130}, set()),
        ({"class_": "III", "travel_to_station_ft": 130.1}, {"station_travel_too_far"}),
        ({"class_": "II", "travel_to_station_ft": 120, "small_hose": True}, set()),
        ({"class_": "II", "travel_to_station_ft": 120.1, "small_hose": True}, {"station_travel_too_far"}),
        ({"duration_min": 30, "supply": {"static_psi": 200, "tank_gal": 15_000}}, set()),
        ({"duration_min": 30, "supply": {"static_psi": 200, "tank_gal": 14_999}}, {"tank_too_small"}),
        ({"sprinklered": True, "sprinkler_demand": {"flow_gpm": 300, "pressure_psi": 200}}, set()),
        ({"sprinklered": True, "sprinkler_demand": {"flow_gpm": 300, "pressure_psi": 201}}, {"supply_too_weak"}),
    ],
)
def test_each_rule_at_its_limit(fields, errors):
    result = sized(**{"supply": {"static_psi": 200}} | fields)
    assert (codes(result, "error"), result.status) == (errors, "fail" if errors else "pass")


@pytest.mark.parametrize(("sprinklered", "most_ft"), [(False, 150), (True, 200)])
def test_travel_to_an_exit(sprinklered, most_ft):
    at, over = (sized(sprinklered=sprinklered, travel_to_exit_ft=most_ft + more) for more in (0, 0.1))
    assert codes(over) - codes(at) == {"exit_travel_too_far"}


HIGH = {"rated_pressure_psi": 300, "declared": ["locations", "layout", "zoning"]}
COMBINED = {"sprinklered": True, "combined": True, "sprinkler_demand": {"flow_gpm": 300, "pressure_psi": 80}}


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, {}),
        ({"hose_valve_loss_psi": None}, {"hose_valve": "/hose_valve_loss_psi"}),
        ({"duration_min": None}, {"duration": "/duration_min"}),
        ({"exit_stairways": None, "declared": ["locations", "layout", "stairways"]}, {"stairways": "/exit_stairways"}),
        ({"duration_min": 1, "supply": SETTLED["supply"] | {"tank_gal": 500}}, {"duration": "/declared"}),
        ({"travel_to_exit_ft": None}, {"exit_travel": "/travel_to_exit_ft"}),
        ({"travel_to_exit_ft": 151}, {"exit_travel": "/declared"}),
        ({"combined": None}, {"sprinkler_demand": "/combined"}),
        (COMBINED | {"sprinkler_demand": None}, {"sprinkler_demand": "/sprinkler_demand"}),
        ({"standpipes": 2}, {"standpipe_spacing": "/standpipe_spacing_ft"}),
        ({"devices": [], "feed_main_ft": 100}, {"devices": "/declared", "feed_main": "/declared"}),
        ({"outlet_pressure_psi": 65, "pressure_approved_by": "Marshal"}, {"outlet_pressure": "/declared"}),
        ({"supply": {"static_psi": 170}}, dict.fromkeys(["supply_tested", "main_pressure"], "/supply/residual_psi")),
        (HIGH | flow_test(200), {"outlet_regulators": "/regulator_rated_psi"}),
        (HIGH | flow_test(200) | {"regulator_rated_psi": 200}, {}),
        (HIGH | flow_test(200) | {"regulator_rated_psi": 200} | COMBINED, {"sprinkler_pressure": "/declared"}),
        # The one level is 40 ft up, at 172.7 psi. An outlet on the ground floor would need a regulator.
        (HIGH | flow_test(190) | {"floor_height_ft": 50}, {"lowest_outlet": "/declared"}),
    ],
)
def test_what_is_unsettled_is_open(fields, expected):
    result = by_id(sized, SETTLED | fields)
    assert {item.code: item.pointer for item in result.open_items} == expected
    assert (result.status, result.complete) == ("pass", not expected)


@pytest.mark.parametrize("name", ["PRV", "Pressure-reducing valve", "Regulator"])
def test_a_reducing_valve_among_the_devices_is_not_taken_as_a_loss_alone(name):
    result = sized(**SETTLED | {"devices": [{"name": name, "loss_psi": 6}]})
    assert (result.status, result.open_items[0].pointer) == ("calculated", "/devices/0")


def test_a_combined_system_meets_the_larger_demand_and_states_both():
    result = sized(sprinklered=True, sprinkler_demand={"flow_gpm": 700, "pressure_psi": 170}, duration_min=60)
    assert (result.governing_area, result.design.flow_gpm) == ("Sprinklers", 500)
    assert (result.demand.flow_gpm, result.demand.pressure_psi) == pytest.approx((700, 170))
    assert result.required_volume_gal == pytest.approx(42_000)
    # The main is 6 in. for 700 gpm, and loses 0.009762 x 163 = 1.59 psi where 4 in. loses 10.34 of 164.58.
    assert "the standpipes need 500 gpm at 155.83 psi" in result.summary


def test_what_is_not_given_stays_open():
    result = sized(sprinklered=True)
    unchecked = (
        "hose_valve",
        "sprinkler_demand",
        "outlet_regulators",
        "duration",
        "stairways",
        "exit_travel",
        "locations",
    )
    assert set(unchecked) <= open_codes(result)
    assert result.preliminary
    assert not sized(hose_valve_loss_psi=0).preliminary


@pytest.mark.parametrize(
    ("static_psi", "fields", "preliminary"),
    [
        (175, {}, False),
        # The lowest outlet is 4 ft up, and so has 1.73 psi less than the source.
        (176, {}, True),
        (176, {"rated_pressure_psi": 300}, False),
        (177, {"rated_pressure_psi": 300}, True),
        (177, {"rated_pressure_psi": 300, "regulator_rated_psi": 300}, False),
    ],
)
def test_a_pass_is_preliminary_until_the_ratings_that_it_needs_are_given(static_psi, fields, preliminary):
    result = sized(supply={"static_psi": static_psi}, hose_valve_loss_psi=0, **fields)
    assert (result.status, result.preliminary) == ("pass", preliminary)


@pytest.mark.parametrize(("tank_gal", "errors"), [(35_999, {"tank_too_small"}), (36_000, set())])
def test_the_tank_lasts_as_long_as_the_sprinklers_must(tank_gal, errors):
    # The standpipes take 1,000 gpm x 30 = 30,000 gal, and ordinary hazard sprinklers 600 gpm x 60 = 36,000.
    demand, supply = {"flow_gpm": 600, "pressure_psi": 80}, {"static_psi": 170, "tank_gal": tank_gal}
    fields = {"sprinkler_demand": demand, "duration_min": 30, "supply": supply, "height_ft": 50}
    assert codes(sized(partial_sprinklers="ordinary", **fields), "error") == errors
    assert "sprinkler_duration" in open_codes(sized(sprinklered=True, **fields))


def test_nothing_of_a_sprinkler_system_is_said_of_a_standpipe():
    result = sized(standpipes=2, hose_valve_loss_psi=5)
    shown = str(standpipe_sections(result, Display()))
    assert result.acceptance is None
    assert "with 3 outlets flowing" in shown and "'Hose valve, 5 psi at each of 3'" in shown


@pytest.mark.parametrize("standpipes", [1, 2])
def test_a_tank_at_the_top_is_not_checked(standpipes):
    below, level = (sized(standpipes=standpipes, supply={"static_psi": 130, "elevation_ft": ft}) for ft in (99, 100))
    assert open_codes(level) - open_codes(below) == {"top_feed"}


def test_a_pump_is_sized_from_the_demand():
    result = sized(pump={"safety_factor": 1.2}, duration_min=30)
    assert (result.pump.flow_gpm, result.pump.tank_gal) == pytest.approx((500, 15_000))
    assert result.pump.pressure_psi == pytest.approx(164.58 * 1.2, abs=0.02)
    assert result.outlets[-1].static_psi == pytest.approx(164.58 * 1.2 - 0.433 * 4, abs=0.02)
    assert size_network(Network.parse(result.network)).pump == result.pump


@pytest.mark.parametrize(
    ("fields", "pointers"),
    [
        ({"class_": "IV", "standpipes": 0, "sprinklered": "partly"}, {"/class", "/standpipes", "/sprinklered"}),
        ({"partial_sprinklers": "extra_1"}, {"/partial_sprinklers"}),
        ({"partial_sprinklers": "light", "sprinklered": True}, {"/partial_sprinklers"}),
        ({"partial_sprinklers": "light", "combined": False}, {"/partial_sprinklers"}),
        ({"combined": True}, {"/partial_sprinklers"}),
        ({"class_": "II", "combined": True, "outlet_pressure_psi": 101}, {"/combined", "/outlet_pressure_psi"}),
        ({"class_": "II", "travel_to_exit_ft": 10}, {"/travel_to_exit_ft"}),
        ({"small_hose": True, "standpipe_spacing_ft": 50}, {"/small_hose", "/standpipe_spacing_ft"}),
        ({"supply": {"static_psi": 0, "tank_gal": 100}}, {"/duration_min"}),
    ],
)
def test_refusals(fields, pointers):
    with pytest.raises(InputError) as refused:
        sized(**fields)
    assert {fault.pointer for fault in refused.value.errors} == pointers


@pytest.mark.parametrize(
    ("name", "status", "flow_gpm"),
    [
        ("standpipe", "pass", 750),
        ("standpipe-hose-stations", "pass", 100),
        ("standpipe-partly-sprinklered", "calculated", 1320),
    ],
)
def test_examples_and_their_reports(name, status, flow_gpm):
    result = size_standpipe(Standpipe.parse(json.loads((EXAMPLES / f"{name}.json").read_text())))
    assert (result.status, result.demand.flow_gpm) == (status, pytest.approx(flow_gpm))
    for units in ("us", "si"):
        sections = {section.title: section.blocks for section in standpipe_sections(result, Display(units))}
        facts = dict(pair for block in sections["Summary"] if isinstance(block, Facts) for pair in block.pairs)
        assert facts["Standard"].startswith("NFPA 14")
        regulators = {row[-1] for row in sections["Pressure at the outlets"][1].rows}
        assert "None" not in regulators or result.static_known
