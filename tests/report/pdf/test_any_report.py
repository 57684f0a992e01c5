"""A kind of result that the template has never heard of."""

import io
import re

import pytest
from pypdf import PdfReader

from resisize.core.document import Document
from resisize.core.result import Result
from resisize.report import sections
from resisize.report.blocks import Bullets, Chart, Facts, Paragraph, Section, Table
from resisize.report.display import Display
from resisize.report.pdf.reports import design_pdf
from resisize.report.text import result_text
from tests.pdfs import pages

SVG = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 100">
<path d="M 0 90 L 400 10" stroke="#123456"/><text y="50">Curve &lt;A&gt;</text></svg>"""
WIDE = Table(
    [f"Col{column}" for column in range(14)],
    [[f"r{row}c{column}.125" for column in range(14)] for row in range(300)],
    numeric=range(14),
)
SECTIONS = [
    Section("Summary", [Paragraph("A *paragraph*."), Bullets(["- item"]), Facts([("Hazard", "Light")])]),
    Section("Stacked", [Table(["Flow", "Length"], [["\nQ 20.5", "L 13\nF 22\nT 35"]], numeric=[1])]),
    Section("Graph", [Chart(SVG, "Supply against demand.")]),
    Section("Pipes", [WIDE]),
    Section("Nodes", [Table(["Node"], []), Bullets([]), Facts([])]),
    Section("Last", [Paragraph("The end.")], new_page=True),
]


class OtherResult(Result):
    pass


@pytest.fixture
def sized(monkeypatch):
    monkeypatch.setitem(sections._SECTIONS, OtherResult, lambda result, show: SECTIONS)
    document = Document(kind="other")
    fields = {"method": "hydraulic", "summary": "It needs 40 psi.", "edition": "Some edition", "findings": []}
    return document, OtherResult(kind="other", status="calculated", design_id=document.design_id(), **fields)


@pytest.mark.slow
def test_every_block_is_drawn_and_a_wide_table_turns_the_paper(sized):
    pdf = design_pdf(*sized)
    first, *table_pages, nodes, last = pages(pdf)
    assert all(it in first for it in ("It needs 40 psi.", "A *paragraph*.", "- item", "Hazard Light", "Curve <A>"))
    assert all("Col0 Col1" in page for page in table_pages)
    assert all(" ".join(row) in " ".join(table_pages) for row in WIDE.rows)
    assert "Nodes" in nodes and "The end." in last and "Plan reviewer, signature" in first
    assert all("CALCULATED ONLY: THIS DESIGN HAS NOT PASSED" in page for page in (first, *table_pages, last))
    widths = [page.mediabox.width for page in PdfReader(io.BytesIO(pdf)).pages]
    assert widths == [612, *[792] * len(table_pages), 612, 612]


@pytest.mark.slow
def test_a_chart_reaches_the_page_unaltered(sized):
    drawing = PdfReader(io.BytesIO(design_pdf(*sized))).pages[0].get_contents().get_data()
    assert re.search(rb"0 90 m\s+400 10 l", drawing)


@pytest.mark.slow
def test_the_lines_of_a_cell_stay_level_with_its_neighbours(sized):
    on_paper = "\n".join(
        page.extract_text(extraction_mode="layout") for page in PdfReader(io.BytesIO(design_pdf(*sized))).pages
    )
    for text in (on_paper, result_text(sized[1], Display())):
        assert re.search(r"\n +L\s13\n+ *Q\s20.5 +F\s22\n+ +T\s35\n", text)


def test_the_terminal_describes_a_chart_and_cuts_no_figure(sized):
    text = " ".join(result_text(sized[1], Display()).split())
    assert "Supply against demand." in text and "Hazard Light" in text
    assert all(" ".join(row) in text for row in WIDE.rows)


@pytest.mark.slow
def test_the_signatures_stay_on_the_first_page_however_long_the_summary(sized, monkeypatch):
    long = Section("Summary", [Facts([(f"Fact {number}", "Value") for number in range(60)])])
    monkeypatch.setitem(sections._SECTIONS, OtherResult, lambda result, show: [long])
    first, second = pages(design_pdf(*sized))
    assert "Plan reviewer, signature" in first and "signature" not in second and "Fact 59" in second
