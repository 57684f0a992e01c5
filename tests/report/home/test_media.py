"""The terminal, the page and the PDF show a home's sections with the same words and figures."""

import html
import re
from collections import Counter

import pytest

import resisize
from resisize.dwelling.house.resolve import House
from resisize.dwelling.sizing.tables.calculation import TableCalculation
from resisize.report.blocks import Bars, Cell, Changes, Table
from resisize.report.display import Display
from resisize.report.home import inspection as inspected
from resisize.report.home.plan import materials_section
from resisize.report.home.sizing import flow_section, pipe_options_section, steps_section
from resisize.report.home.verdict import remedies_section
from resisize.report.text import result_text
from resisize.web import create_app
from tests.homes import example, home
from tests.pdfs import pages
from tests.report.cases import inspection, packet
from tests.web.forms.posting import opened, press

DESIGNS = {
    "passing": home(),
    "failing": example("needs-a-remedy"),
    "well": example("well-and-tank"),
    "si": home(display_units="si"),
    "drawn": example("drawn-house"),
}


def page_text(response):
    answer = response.text.partition('id="explanation"')[2]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", answer)).split())


def in_each_medium(design):
    show = Display(design.get("display_units", "us"))
    return {
        "terminal": " ".join(result_text(resisize.size(design), show).split()),
        "page": page_text(opened(create_app().test_client(), design)),
        "paper": " ".join(pages(packet(design))),
    }


def figures_of(block):
    """Return the sentences of a list, or the cells of a table's columns of figures."""
    if isinstance(block, Bars):
        block = block.table
    if isinstance(block, Changes):
        return [change.text for change in block.changes]
    if isinstance(block, Table):
        cells = [row[column] for row in block.rows for column in block.numeric]
        return [cell.text if isinstance(cell, Cell) else cell for cell in cells]
    return list(getattr(block, "items", ()))


@pytest.mark.slow
@pytest.mark.parametrize("name", DESIGNS)
def test_each_medium_has_the_figures_of_each_section_in_order(name):
    design = DESIGNS[name]
    result, show = resisize.size(design), Display(design.get("display_units", "us"))
    sections = [flow_section(result, show), steps_section(result, show), pipe_options_section(result, show)]
    sections += remedies_section(result, show) + materials_section(result, show)
    for medium, text in in_each_medium(design).items():
        for section in sections:
            figures = figures_of(section.blocks[0])
            assert figures
            rest = text
            for words in (section.title, *figures):
                _, found, rest = rest.partition(words)
                assert found, f"The {medium} lacks {words} in {section.title}."


def test_a_packet_resolves_and_sizes_its_home_once(monkeypatch):
    made = Counter()

    def count_each(kind):
        make = kind.__init__

        def counted(self, *arguments, **fields):
            made[kind.__name__] += 1
            make(self, *arguments, **fields)

        monkeypatch.setattr(kind, "__init__", counted)

    count_each(House)
    count_each(TableCalculation)
    client = create_app().test_client()
    assert client.post("/api/v1/report", json=example("from-a-data-sheet")).data.startswith(b"%PDF")
    assert made == {"House": 1, "TableCalculation": 1}


def test_each_medium_has_the_figures_worked_by_hand():
    for text in in_each_medium(home()).values():
        assert re.search(r"Service pipe loss (PLsvc )?22\.4 psi Table 2904\.6\.2\(1\), row 26 gpm", text)
        assert "70 − 22.4 − 6 − 0 − 8.7 − 12 = 20.9 psi" in text
        assert "26 gpm × 10 min = 260 gal" in text
        assert "To spare: 80 ft of pipe" in text


def test_each_medium_has_an_inspections_items_in_order_with_their_results():
    answers = {"pipe_size": "pass", "pipe_support": "fail"}
    record = {"design": home(), "stage": "preconcealment", "answers": answers}
    result, client = resisize.inspect(record), create_app().test_client()
    fields = {f"/answers/{item}": answer for item, answer in answers.items()}
    page = press(client, opened(client, home(), "/inspect"), "size", fields, "/inspect")
    assert page_text(page).count("The piping has passed its test") == 1
    title = inspected.items_section(result, Display()).title
    for text in (result_text(result, Display()), page_text(page), " ".join(pages(inspection(record)))):
        outcomes = re.findall("Not answered|Passes|Fails", text.partition(title)[2])
        assert outcomes[:8] == ["Not answered"] * 3 + ["Passes"] + ["Not answered"] * 2 + ["Fails", "Not answered"]
