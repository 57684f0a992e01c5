"""The three verdicts read the same in the terminal, on the page and on paper."""

import re

import pytest

import resisize
from resisize.report.display import Display
from resisize.report.text import result_text
from resisize.web import create_app
from tests.command import run
from tests.homes import DECLARATIONS, complete_home, example, home, schedule_to_declare
from tests.pdfs import pages
from tests.properties import declaring
from tests.report.cases import packet
from tests.web.forms.posting import opened

DECLARED = declaring(schedule_to_declare(project={"prepared_by": "Example Designer"}), *DECLARATIONS)
MARKS = re.compile("NOT READY FOR PERMIT|THIS DESIGN|PRELIMINARY")
# The design, its state, its headline, the bar on each page, and the exit status without and with --strict.
STATES = {
    "ready": (DECLARED, "ready", "Ready for permit", None, (0, 0)),
    "home": (complete_home(), "ready", "Ready for permit", None, (0, 0)),
    "open": (schedule_to_declare(), "open", "Passes, with 2 items open", "NOT READY FOR PERMIT: 2 ITEMS OPEN", (0, 1)),
    "unsigned": (DECLARED | {"project": {}}, "open", "Passes, with 2 items open", "2 ITEMS OPEN", (0, 1)),
    "no supply": (DECLARED | {"supply": None}, "not_passing", "Does not pass yet", "HAS NOT PASSED", (1, 1)),
    "fails": (home({"/piping/material": "pex"}), "not_passing", "Does not pass", "THIS DESIGN FAILS", (1, 1)),
    "outside": (home(elevation_ft=41), "not_passing", "Outside the tables", "OUTSIDE THE TABLES", (1, 1)),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", STATES)
def test_one_verdict_everywhere(name):
    design, state, headline, mark, exits = STATES[name]
    plain, strict = run("size", "-", given=design), run("size", "-", "--strict", given=design)
    assert plain.stdout.startswith(f"{headline.upper()}: ") and (plain.exit_code, strict.exit_code) == exits

    page = opened(create_app().test_client(), design, "/embed").text
    assert f'class="verdict {state}"' in page and f'<span class="status">{headline}</span>' in page
    assert f'data-verdict="{state}"' in page

    texts = pages(packet(design))
    assert headline.upper() in texts[0]
    assert all(mark in text if mark else not MARKS.search(text) for text in texts)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["two-story", "network-shop", "standpipe", "schedule"])
def test_a_pdf_lists_each_open_item(name):
    result, text = resisize.size(example(name)), " ".join(pages(packet(example(name))))
    still_open = [check for check in result.checks if check.status == "not_checked"]
    assert still_open and [it.code for it in still_open if f"Open {it.section} {it.title}" not in text] == []


def test_what_is_declared_is_printed_as_declared_and_not_as_passed():
    paper, terminal = " ".join(pages(packet(DECLARED))), result_text(resisize.size(DECLARED), Display())
    for text in (paper, " ".join(terminal.split())):
        assert text.count("Declared by Example Designer, not calculated") == 2
    assert "Declared NFPA 13 11.2.2 Use of the method" in paper
