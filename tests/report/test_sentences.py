"""How the sentences of a result are put for a reader."""

import re

import pytest

import resisize
from resisize.report.blocks import Table, verdict_sentence
from resisize.report.display import Display
from resisize.report.labels import with_labels
from resisize.report.network.worksheet import longest_table
from resisize.report.pdf import reports as pdf
from resisize.report.sections import sections_of
from resisize.report.text import result_text
from resisize.sizing import KINDS
from tests.homes import example
from tests.pdfs import pages
from tests.report.cases import packet

FIELD_NAME = re.compile(r"[a-z]+_[a-z_]+")


@pytest.mark.parametrize(
    ("kind", "text", "pointer", "shown"),
    [
        ("dwelling", "Give meter.loss_psi.", "", "Give “Actual meter loss”."),
        ("dwelling", "Give loss_psi.", "/meter/size_in", "Give “Actual meter loss”."),
        ("dwelling", "Give loss_psi.", "", "Give loss_psi."),
        ("dwelling", '"floor_area_sqft" is in pump_room, e.g. 1.5 ft.', "", None),
        ("placement", "Give listing.min_wall_in.", "/sprinklers/3/name", "Give “Least wall distance”."),
        ("exposure", "As min_flow_gpm.", "/supply", "As “Least flow”."),
    ],
)
def test_a_name_gets_its_label_and_never_a_guess(kind, text, pointer, shown):
    assert with_labels(text, KINDS[kind].document, pointer) == (shown or text)


@pytest.mark.parametrize(
    "name", ["building-cmsa", "standpipe-partly-sprinklered", "exposure-wall", "placement-warehouse"]
)
@pytest.mark.slow
def test_the_pdf_has_labels_where_the_terminal_has_names(name):
    design = example(name)
    if design["kind"] in ("building", "standpipe"):  # The other two name no field, even in the terminal.
        assert FIELD_NAME.search(result_text(resisize.size(design), Display()))
    assert not FIELD_NAME.findall(" ".join(pages(packet(design))))


def test_in_si_the_verdict_has_the_flow_of_the_table():
    # 100.04 gpm is 378.69 L/min, and the 100 gpm that the verdict prints would be 378.54.
    pipe = {"from": "A", "to": "B", "length_ft": 10, "material": "steel_sch40", "size_in": "3"}
    nodes = [{"id": "A"}, {"id": "B", "fixed_flow_gpm": 100.04, "min_pressure_psi": 20}]
    result = resisize.size({"kind": "network", "source": "A", "nodes": nodes, "pipes": [pipe]})
    assert "100 gpm (378.7 L/min)" in verdict_sentence(result, Display("si"))
    assert "378.7 L/min" in dict(sections_of(result, Display("si"))[0].blocks[0].pairs)["Demand at A"]


@pytest.mark.parametrize("name", ["building-shop", "building-factory"])
def test_the_longest_table_is_known_before_it_is_made(name):
    result = resisize.size(example(name))
    tables = [it for section in sections_of(result, Display()) for it in section.blocks if isinstance(it, Table)]
    assert longest_table(result) == max(len(it.rows) for it in tables if it.headings[0].startswith("Node"))


@pytest.mark.parametrize("name", ["network-shop", "exposure"])
def test_too_long_a_table_is_refused_before_any_section_is_made(name, monkeypatch):
    monkeypatch.setattr(pdf, "MOST_TABLE_ROWS", 5)
    monkeypatch.delattr(pdf, "sections_of")
    with pytest.raises(resisize.InputError, match="over 5 rows"):
        packet(example(name))
