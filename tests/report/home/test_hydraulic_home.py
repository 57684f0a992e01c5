"""The terminal text and the PDFs of a home follow the method that decided."""

import re

import pytest

import resisize
from resisize.core.pointers import with_changes
from resisize.report.display import Display
from resisize.report.text import result_text
from tests.dwelling.sizing.short_pipe import CODE, short_example
from tests.homes import example, home
from tests.pdfs import pages
from tests.properties import declaring
from tests.report.cases import HOMES, PROFILE, inspection, packet

DESIGN = example("long-service")
OPEN_BAR = r"NOT READY FOR PERMIT: \d+ ITEMS OPEN"
OF_THE_TABLES = ("prescriptive method", "Allowable pipe length", "The eight steps", "Table 2904.6.2(7)", "Fits")


def text_of(design):
    return " ".join(result_text(resisize.size(design), Display()).split())


def test_the_terminal_shows_the_calculation_and_no_verdict_of_the_tables():
    text = text_of(DESIGN)
    assert re.match(r"PASSES, WITH \d+ ITEMS? OPEN: The run works by hydraulic calculation", text)
    assert "Friction in the run Pf 13.24 psi" in text and "Living room: S1 + S2" in text
    assert not any(words in text for words in OF_THE_TABLES)


def test_the_sheets_print_and_graph_the_flow_test_as_it_was_made():
    design = DESIGN | {"supply": {"source": "public", "pressure_psi": 75, "residual_psi": 50, "flow_gpm": 40}}
    sheets = " ".join(pages(packet(design)))
    for text in (text_of(design), sheets):
        assert re.search("Static pressure:? 75 psi", text) and re.search("Flow test:? 40 gpm at 50 psi", text)
    assert "Supply: 75 psi at no flow" in sheets


@pytest.mark.slow
def test_page_1_prints_a_declared_shortfall():
    design = declaring(short_example(), CODE)
    first = pages(packet(design))[0]
    assert "READY FOR PERMIT" in first and "NOT READY" not in first and "To spare" not in first
    assert re.search(
        r"Declared by Example Plumbing: By hydraulic calculation the drawn pipe is [\d.]+ psi short", first
    )


def test_the_worksheet_is_one_page_and_the_calculation_follows():
    first, second, *others = pages(packet(DESIGN))
    for part in ("PASSES", "NFPA 13D", "Friction in the run", "3 × 90° elbow", "type K copper", "Plan reviewer"):
        assert part in first
    assert not any(words in first for words in OF_THE_TABLES)
    assert re.match(f"{OPEN_BAR} Hydraulic calculation", second)
    assert any("As calculated, at most 85 ft" in text for text in others)


@pytest.mark.parametrize("change", [{"/supply/pressure_psi": 45}, {"/system/drain": False}])
def test_a_failure_is_on_every_page(change):
    for text in pages(packet(with_changes(DESIGN, change))):
        assert "THIS DESIGN FAILS" in text and "PASSES" not in text


@pytest.mark.slow
def test_a_crowded_worksheet_keeps_to_its_page():
    segment = {"material": "copper_m", "size_in": "2", "length_ft": 1, "fittings": {"elbow_45": 1, "tee": 1}}
    design = {**HOMES["crowded"][0], "method": "hydraulic", "piping": {"run": [segment] * 50}}
    first, second, *_ = pages(packet(design, PROFILE))
    assert "45 more, in the calculation" in first and "Plan reviewer" in first
    assert re.match(f"{OPEN_BAR} Worksheet, continued", second)


def test_what_is_missing_is_listed():
    design = home({"/service/length_ft": 200})
    for text in (text_of(design), " ".join(pages(packet(design)))):
        assert "What a hydraulic calculation needs" in text and "Give the service pipe's material" in text


def test_the_inspectors_report_shows_the_segment_that_grew():
    record = {"design": DESIGN, "stage": "preconcealment", "as_built": {"piping": {"length_ft": 105}}}
    text = " ".join(pages(inspection(record)))
    assert "Segment 2: Length 65 ft 85 ft" in text and "Friction in the run" in text
