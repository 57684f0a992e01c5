"""The sheets of a hydraulic calculation, checked from what they print."""

import re
from decimal import Decimal
from xml.etree import ElementTree

import pytest

import resisize
from resisize import sizing
from resisize.report.blocks import Chart, Table
from resisize.report.display import Display
from resisize.report.drawings.supply_graph import BOTTOM, LEFT, RIGHT
from resisize.report.network.sections import network_sections
from resisize.report.pdf.reports import design_pdf
from resisize.report.text import result_text
from tests.homes import example
from tests.network.systems import awkward_network, head, network, pipe
from tests.pdfs import pages

ANTIFREEZE = {"antifreeze": {"volume_gal": 90, "density_lb_ft3": 67, "viscosity_cp": 60}}
DOCUMENTS = [
    *(example(name) for name in ("network-shop", "network-home", "network-warehouse", "building-factory")),
    *(example("network-warehouse") | more for more in ({"velocity_pressure": True}, ANTIFREEZE)),
    *(awkward_network(seed) | more for seed in range(6) for more in ({}, {"velocity_pressure": True})),
]
SVG = "{http://www.w3.org/2000/svg}"


def sections(result, units="us"):
    return {section.title: section for section in network_sections(result, Display(units))}


def charts(result, units="us"):
    blocks = (block for section in sections(result, units).values() for block in section.blocks)
    return [block.svg for block in blocks if isinstance(block, Chart)]


def texts(svg):
    return [it.text for it in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def worksheet(result, units="us"):
    (table,) = (block for block in sections(result, units)["Worksheet"].blocks if isinstance(block, Table))
    names = ["C" if it.startswith("C") else it.split()[0] for it in table.headings]
    return [{name: cell.split("\n") for name, cell in zip(names, row, strict=True)} for row in table.rows]


def figures(lines):
    return [Decimal(line.split()[-1]) for line in lines]


@pytest.mark.parametrize(("units", "last_psi", "last_flow"), [("us", 0.01, 0.01), ("si", 0.001, 0.1)])
@pytest.mark.parametrize("document", DOCUMENTS)
@pytest.mark.slow
def test_the_worksheet_adds_up_from_its_printed_figures(document, units, last_psi, last_flow):
    result = resisize.size(document)
    rows, pressures, flow_above = worksheet(result, units), {}, 0
    assert len(rows) == sum(abs(it.flow_gpm) >= 0.005 for it in result.pipes)
    for row in rows:
        *terms, total = figures(row["Pressure"])
        length, fittings, whole = figures(row["Length"])
        assert sum(terms) == total and length + fittings == whole
        for name, pressure in zip(row["Node"], (terms[0], total), strict=True):
            assert pressures.setdefault(name, pressure) == pressure
        # A metre rounded to 0.01 is a large part of a short pipe's friction.
        per_length = float(row["C"][1])
        assert float(terms[2]) == pytest.approx(float(whole) * per_length, abs=3 * last_psi + 0.01 * per_length)
        (discharge, flow), notes = figures(row["Flow"]), row.get("Notes", [])
        named = [Decimal(it[1] + it[2]) for line in notes if (it := re.match(r"([-+]) ([\d.]+) ", line))]
        onward = named if "Q = q" in notes else [flow_above]
        assert float(discharge + sum(onward)) == pytest.approx(float(flow), abs=last_flow * (len(onward) / 2 + 1.5))
        flow_above = flow
    assert rows[-1]["Node"][1] == result.source


def test_a_tree_is_worked_from_its_remote_sprinkler_by_the_printed_formula():
    rows = worksheet(resisize.size(example("network-shop")))
    assert [row["Node"][0] for row in rows[:6]] == ["C4", "C3", "C2", "C1", "C", "B4"]
    # 0.15 gpm/sq ft x 130 sq ft = 19.5 gpm, and (19.5 / 5.6)² = 12.13 psi.
    assert (rows[0]["Flow"], rows[0]["Pressure"][0]) == (["q 19.50", "Q 19.50"], "Pt 12.13")
    for row in rows:
        flow, bore, c_factor = float(figures(row["Flow"])[1]), float(row["Size"][1]), float(row["C"][0])
        assert float(row["C"][1]) == pytest.approx(4.52 * (flow / c_factor) ** 1.85 / bore**4.87, abs=0.0002)


def test_pressures_that_do_not_add_up_are_not_made_to():
    result = resisize.size(example("network-shop"))
    wrong = [it.model_copy(update={"friction_psi": it.friction_psi + 0.1}) for it in result.pipes]
    *terms, total = figures(worksheet(result.model_copy(update={"pipes": wrong}))[0]["Pressure"])
    assert sum(terms) - total >= Decimal("0.08")


def test_the_sheets_come_in_the_reviewers_order_with_the_margin_first():
    document = sizing.parse(example("network-shop"))
    result = resisize.size(document)
    titles = ["Summary", "Supply and demand", "Supply analysis", "Node analysis", "Worksheet", "Schematic of the pipes"]
    printed = pages(design_pdf(document, result))
    for text in (" ".join(printed), result_text(result, Display())):
        places = [text.index(it) for it in ("PASSES", *titles, "Pipes that lose the most pressure")]
        assert places == sorted(places)
    assert all(it in printed[0] for it in ("Summary Margin", "12 of K5.6", "1,000 gpm at 55 psi", "signature"))
    assert [title for title, it in sections(result).items() if it.reference] == ["Node analysis", "Worksheet"]


def test_a_short_or_missing_supply_is_never_shown_as_a_margin():
    shop = example("network-shop")
    weak, none = resisize.size(shop | {"supply": {"static_psi": 20}}), resisize.size(shop | {"supply": None})
    assert sections(weak)["Summary"].blocks[0].pairs[0][1].endswith("psi short")
    assert any(text.startswith("Supply is short by") for text in texts(charts(weak)[0]))
    assert sections(none)["Summary"].blocks[0].pairs[0][1].startswith("Not checked")


def test_the_graph_places_flow_by_its_power():
    result = resisize.size(example("network-shop"))
    svg = ElementTree.fromstring(charts(result)[0])
    demand = svg.find(f"{SVG}circle")
    # The axes end at the flow test's 1,000 gpm and at 80 psi.
    assert float(demand.get("cx")) == pytest.approx(
        LEFT + (RIGHT - LEFT) * (result.demand.flow_gpm / 1000) ** 1.85, abs=0.1
    )
    assert float(demand.get("cy")) == pytest.approx(BOTTOM - 230 * result.demand.pressure_psi / 80, abs=0.1)
    assert "Pump alone, net" in texts(charts(resisize.size(example("network-warehouse")))[0])


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("document", DOCUMENTS)
@pytest.mark.slow
def test_charts_suit_a_strict_policy(document, units):
    for svg in charts(resisize.size(document), units):
        root = ElementTree.fromstring(svg)
        assert root.get("viewBox") and not re.search(r"\b(nan|inf)\b", svg)
        assert {it.tag.removeprefix(SVG) for it in root.iter()} <= {"svg", "path", "circle", "text"}
        assert not {name for it in root.iter() for name in it.attrib} & {"style", "id", "class"}
        assert units == "us" or not re.search(r"psi|gpm", " ".join(texts(svg)))


def test_a_name_stays_text_in_a_plan():
    assert '<b a="&">' in texts(charts(resisize.size(network([head('<b a="&">')], [pipe("S", '<b a="&">')])))[1])


def floor(lines, heads):
    """A tree whose last line's last three sprinklers flow."""
    nodes, pipes = [], []
    for line in range(lines):
        nodes.append({"id": f"M{line}", "x_ft": 10 * line, "y_ft": 0})
        pipes.append(pipe(f"M{line - 1}" if line else "S", f"M{line}", 10, 6.065))
        for at in range(heads):
            nodes.append(head(f"{line}.{at}") | {"x_ft": 10 * line, "y_ft": 12 * (at + 1)})
            pipes.append(pipe(f"{line}.{at - 1}" if at else f"M{line}", f"{line}.{at}", 12, 2.067))
    return network(nodes, pipes, design_areas=[{"name": "Far", "nodes": [it["id"] for it in nodes[-3:]]}])


@pytest.mark.parametrize("placed", [True, False])
@pytest.mark.slow
def test_a_plan_of_ten_thousand_nodes_stays_small_and_shows_its_design_area(placed):
    document = floor(100, 99)
    if not placed:
        document["nodes"] = [it | {"x_ft": None, "y_ft": None} for it in document["nodes"]]
    _, whole, close = charts(resisize.size(document))
    assert len(whole) + len(close) < 60_000
    assert ("Schematic, not to scale" in texts(whole)) != placed
    assert {"99.96", "99.97", "99.98", "ø2.07"} <= set(texts(close))
