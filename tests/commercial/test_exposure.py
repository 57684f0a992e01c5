"""Exposure protection, against Table 23.7.1 as printed, hand calculations and EPANET."""

import json
from pathlib import Path

import pytest

from benchmarks.epanet_peer import Epanet
from resisize import InputError
from resisize.commercial.exposure.document import Exposure
from resisize.commercial.exposure.method import size_exposure
from resisize.network.document import Network
from resisize.network.method import size_network
from resisize.report.commercial.exposure import exposure_sections
from resisize.report.display import Display
from tests.commercial.declared import by_id
from tests.commercial.generated import with_bores

EXAMPLES = Path(__file__).parents[2] / "examples"
PIPING = {"height_ft": 40, "line_in": "2", "main_in": "4"}
WALL = {"sprinkler_type": "wall", "level_height_ft": 10}
CORNICE = {"sprinkler_type": "cornice", "levels": None}


def sized(**fields):
    plain = {"sprinkler_type": "window", "severity": "light", "length_ft": 80, "spacing_ft": 8, "levels": 1}
    return size_exposure(Exposure.parse({"kind": "exposure", **plain, **fields}))


def open_items(result):
    return {item.code: item.pointer for item in result.open_items}


def errors(result):
    return {finding.code for finding in result.findings if finding.severity == "error"}


@pytest.mark.parametrize(
    ("severity", "rows"),
    [
        ("light", [(2.8, 0.20), (1.9, 0.15), (1.4, 0.10)]),
        ("moderate", [(5.6, 0.30), (4.2, 0.25), (2.8, 0.20)]),
        ("severe", [(11.2, 0.40), (8.0, 0.35), (5.6, 0.30)]),
    ],
)
def test_section_a_two_levels_to_a_row(severity, rows):
    result = sized(severity=severity, levels=6)
    assert [(it.k_factor, it.rate_gpm_sqft) for it in result.levels] == [row for row in rows for _ in range(2)]


@pytest.mark.parametrize(
    ("guide_number", "k_factor", "rate_gpm_ft"),
    [(0.1, 2.8, 0.75), (1.5, 2.8, 0.75), (1.505, 5.6, 1.5), (2.2, 5.6, 1.5), (2.201, 11.2, 3), (20, 11.2, 3)],
)
def test_section_b_at_the_edges_of_the_guide_number(guide_number, k_factor, rate_gpm_ft):
    (level,) = sized(**CORNICE, severity=None, guide_number=guide_number).levels
    assert (level.k_factor, level.rate_gpm_ft) == (k_factor, rate_gpm_ft)


@pytest.mark.parametrize(
    ("fields", "flow_gpm", "pressure_psi", "governed_by"),
    [
        # 0.20 x 25 sq ft is 5 gpm, which K2.8 gives at 3.19 psi. At 7 psi it gives 7.408.
        ({"directional": True}, 7.408, 7, "least_pressure"),
        # Half counts, so 10 gpm: (10 / 2.8)^2.
        ({}, 10, 12.755, "rate"),
        ({"spacing_ft": 4}, 10, 12.755, "rate"),
        # 0.20 x 8 x 10 ft.
        ({**WALL, "directional": True}, 16, 32.653, "rate"),
        (WALL, 32, 130.612, "rate"),
        ({**WALL, "k_factors": {"top": 8}}, 32, 16, "rate"),
        # 0.75 x 8 ft, doubled.
        (CORNICE, 12, 18.367, "rate"),
    ],
)
def test_one_sprinkler_by_hand(fields, flow_gpm, pressure_psi, governed_by):
    (level,) = sized(**fields).levels
    assert (level.flow_gpm, level.pressure_psi) == pytest.approx((flow_gpm, pressure_psi), abs=0.001)
    assert level.governed_by == governed_by


def test_the_total_and_its_hour():
    # Ten to a level, at 10, 10 and 7.5 gpm.
    result = sized(levels=3)
    assert (result.least_flow_gpm, result.least_volume_gal) == pytest.approx((275, 16_500))
    assert (result.status, result.method, result.network) == ("calculated", "tabular", None)
    assert (result.open_items[0].code, result.open_items[0].pointer) == ("demand_met", "/piping")


@pytest.mark.parametrize(
    ("fields", "length_ft", "sprinklers"),
    [
        ({"system": "dry", "length_ft": 81}, 81, 11),
        ({"system": "dry", "length_ft": 300}, 300, 38),
        ({"system": "wet", "length_ft": 900}, 300, 38),
        ({"length_ft": 900}, 900, 113),
        # 300 ft can start in one system of 100 ft and end in the fourth; or reach over one of 200 ft into both others.
        ({"length_ft": 900, "deluge_systems": 9}, 400, 52),
        ({"length_ft": 1000, "deluge_systems": 5}, 600, 75),
        ({"length_ft": 1200, "deluge_systems": 3}, 800, 100),
        ({"length_ft": 160, "deluge_systems": 2}, 160, 20),
    ],
)
def test_the_length_that_flows(fields, length_ft, sprinklers):
    result = sized(**fields, piping=PIPING | {"line_in": "6", "main_in": "8"})
    assert (result.design_length_ft, result.flowing_per_level) == (length_ft, sprinklers)
    assert sum(node.flowing for node in result.hydraulics.nodes) == sprinklers
    assert next(node for node in result.hydraulics.nodes if node.id == f"S1-{result.sprinklers_per_level}").flowing


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"spacing_ft": 8}, set()),
        ({"spacing_ft": 8.1}, {"spacing_too_wide"}),
        ({"spacing_ft": 10, "listed_spacing_ft": 10}, set()),
        ({"spacing_ft": 8, "listed_spacing_ft": 6}, {"spacing_too_wide"}),
        ({**CORNICE, "spacing_ft": 10.1, "listed_spacing_ft": 10}, {"spacing_too_wide"}),
        ({"k_factors": {"top": "40 metric"}}, set()),
        ({"k_factors": {"top": 2.7}}, {"k_factor_too_small"}),
        ({"levels": 3, "k_factors": {"middle": 1.4}}, {"k_factor_too_small"}),
        # 0.20 x 8 x 12 x 2 is 38.4 gpm: 188 psi through K2.8, and 164 through K3.
        ({**WALL, "level_height_ft": 12}, {"over_pressure"}),
        ({**WALL, "level_height_ft": 12, "k_factors": {"top": 3}}, set()),
    ],
)
def test_each_rule_at_its_limit(fields, expected):
    result = sized(**fields)
    assert (errors(result), result.status) == (expected, "fail" if expected else "calculated")


def test_the_spacing_of_wall_sprinklers_is_not_checked_without_a_listing():
    assert open_items(sized(**WALL))["spacing"] == "/listed_spacing_ft"


FED = PIPING | {"feed_main_ft": 60, "devices": [{"name": "Reduced pressure backflow preventer", "loss_psi": 6}]}
SETTLED = {
    "piping": FED,
    "supply": {"static_psi": 75, "residual_psi": 60, "flow_gpm": 1200},
    "project": {"prepared_by": "The designer"},
    "declared": ["severity", "placement", "layout"],
}


@pytest.mark.parametrize(
    ("fields", "status", "expected"),
    [
        ({}, "pass", {}),
        ({"declared": ["severity", "layout"]}, "pass", {"placement": "/declared"}),
        ({"piping": PIPING}, "pass", {"devices": "/declared", "feed_main": "/declared"}),
        (
            {"piping": FED | {"devices": [{"name": "PRV", "loss_psi": 6}]}},
            "calculated",
            {"reducing_valve": "/piping/devices/0"},
        ),
    ],
)
def test_what_is_unsettled_is_open(fields, status, expected):
    result = by_id(sized, SETTLED | fields)
    assert (result.status, open_items(result), result.complete) == (status, expected, not expected)


def test_piping_by_hand():
    # Two sprinklers of 10 gpm at 12.755 psi, one each side of the riser.
    # Line   10 gpm, 1.049 in.  0.03611 x (4 + 5)                       0.325
    # Riser  20 gpm, 2.067 in.  0.004787 x (40 + 10 + 1 + 11)           0.297
    # Feed   20 gpm, 2.067 in.  0.004787 x (100 + 8 + 2 x 5)            0.565
    # 40 ft of height                                                  17.32
    def on(supply):
        return sized(length_ft=16, piping={"height_ft": 40, "line_in": 1, "main_in": 2}, supply=supply)

    result = on({"static_psi": 31.3, "tank_gal": 1200})
    assert (result.hydraulics.demand.flow_gpm, result.hydraulics.demand.pressure_psi) == pytest.approx(
        (20, 31.262), abs=0.002
    )
    assert (result.status, result.method) == ("pass", "hydraulic")
    assert errors(on({"static_psi": 31.2})) == {"supply_too_weak"}
    assert errors(on({"static_psi": 31.3, "tank_gal": 1199})) == {"tank_too_small"}


def test_the_main_drain_is_sized_for_the_riser():
    # Table 8.15.2.4.2: 2 in. on a riser of 4 in.
    assert sized(piping=PIPING).hydraulics.acceptance.main_drain_size_in == "2"


def test_a_supply_that_serves_does_not_pass_a_broken_rule():
    result = sized(spacing_ft=9, piping=PIPING, supply={"static_psi": 100})
    assert (result.hydraulics.status, result.status) == ("pass", "fail")


@pytest.mark.parametrize(
    "fields",
    [
        {"levels": 4, "level_height_ft": 11},
        {**WALL, "levels": 2, "directional": True, "length_ft": 500, "deluge_systems": 10},
        {**CORNICE, "system": "dry", "length_ft": 700},
    ],
)
def test_the_network_stands_alone_and_epanet_agrees(fields):
    result = sized(**fields, piping=PIPING | {"line_in": "3", "main_in": "6"})
    demand = result.hydraulics.demand
    assert size_network(Network.parse(result.network)).demand == demand
    assert demand.flow_gpm > result.least_flow_gpm
    with Epanet(with_bores(result.network, result.hydraulics), accuracy=1e-5) as peer:
        theirs = peer.demand(result.network["design_areas"][0]["nodes"])
    assert (demand.flow_gpm, demand.pressure_psi) == pytest.approx(theirs, rel=0.005)


@pytest.mark.parametrize(
    ("fields", "pointers"),
    [
        ({"levels": 7}, {"/levels"}),
        ({"severity": None, "spacing_ft": 0}, {"/severity", "/spacing_ft"}),
        ({"guide_number": 2}, {"/severity"}),
        ({"sprinkler_type": "wall", "levels": None}, {"/levels", "/level_height_ft"}),
        ({"sprinkler_type": "cornice"}, {"/levels"}),
        ({"levels": 2, "k_factors": {"middle": 5.6}}, {"/k_factors/middle"}),
        ({"supply": {"static_psi": 80}}, {"/piping"}),
        ({"levels": 2, "piping": PIPING}, {"/level_height_ft"}),
        ({"levels": 6, "level_height_ft": 10, "piping": PIPING}, {"/piping/height_ft"}),
        ({"system": "dry", "deluge_systems": 2}, {"/deluge_systems"}),
        ({"deluge_systems": 11}, {"/deluge_systems"}),
    ],
)
def test_refusals(fields, pointers):
    with pytest.raises(InputError) as refused:
        sized(**fields)
    assert {fault.pointer for fault in refused.value.errors} == pointers


@pytest.mark.parametrize(
    ("name", "status", "least_gpm"),
    [
        # 12 x (5.6 + 5.6 + 4.2) x √7; 60 x (16 + 16 + 12); 15 x 1.5 x 8 x 2.
        ("exposure", "pass", 488.93),
        ("exposure-wall", "calculated", 2640),
        ("exposure-cornice", "calculated", 360),
    ],
)
def test_examples_and_their_reports(name, status, least_gpm):
    result = size_exposure(Exposure.parse(json.loads((EXAMPLES / f"{name}.json").read_text())))
    assert (result.status, result.least_flow_gpm) == (status, pytest.approx(least_gpm, abs=0.01))
    for units in ("us", "si"):
        titles = [section.title for section in exposure_sections(result, Display(units))]
        assert titles.count("Findings") == (status == "pass")
        assert ("Worksheet" in titles) == (status == "pass")
