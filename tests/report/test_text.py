import re

import pytest

import resisize
from resisize.report.display import Display
from resisize.report.text import checklist_text, result_text
from tests.homes import home
from tests.report.cases import FOUND_DIFFERENT, HOMES, PROFILE


def text_of(name):
    design, profile = HOMES[name]
    return result_text(resisize.size(design, profile=profile), Display(design.get("display_units", "us")))


def on_one_line(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("name", "opening"),
    [
        ("passing", "READY FOR PERMIT: "),
        ("failing", "DOES NOT PASS: "),
        ("outside", "OUTSIDE THE TABLES: "),
        ("preliminary", r"PASSES, WITH \d+ ITEMS OPEN: Preliminary: 1 in."),
    ],
)
def test_the_verdict_comes_first(name, opening):
    assert re.match(opening, text_of(name))


@pytest.mark.parametrize("name", HOMES)
def test_lines_fit_the_terminal(name):
    assert max(map(len, text_of(name).splitlines())) <= 100


@pytest.mark.parametrize("name", ["passing", "failing", "si", "profile"])
def test_no_line_break_parts_a_figure_from_its_unit(name):
    assert not re.search(r"\d-?\n +(in\.|(ft|psi|gpm|1/4)\b)", text_of(name))


def test_the_figures_worked_by_hand_and_their_tables():
    result = resisize.size(home())
    text = on_one_line(result_text(result, Display()))
    assert "Service pipe loss PLsvc 22.4 psi Table 2904.6.2(1), row 26 gpm" in text
    assert "Pressure left for the pipe Pt 20.9 psi" in text and "1 in. CPVC 2904.6.2(7) 165 ft Fits" in text
    assert f"Design {result.design_id}" in text and result.edition in text


def test_a_rule_that_was_not_checked_says_what_it_needs():
    assert on_one_line(text_of("failing")).split("Open items")[1].count("The system has no antifreeze Needs") == 1


def test_a_pipe_over_the_local_velocity_limit_is_not_called_too_long():
    # 28 gpm in the 1.101 in. bore of 1 in. CPVC is 0.4085 x 28 / 1.101² = 9.4 ft/s.
    profile = PROFILE.model_copy(update={"max_velocity_fps": 5})
    text = result_text(resisize.size(HOMES["passing"][0], profile=profile), Display())
    assert re.search(r"\n  1 in\. CPVC +\S+ +[\d.]+ ft +Too fast", text)


def test_a_checklist_and_an_inspection():
    checklist = resisize.checklist(HOMES["failing"][0])
    text = checklist_text(checklist, resisize.size(HOMES["failing"][0]), Display())
    assert text.startswith("The design: does not pass") and all(item.id in text for item in checklist.items)
    text = on_one_line(result_text(resisize.inspect(FOUND_DIFFERENT), Display()))
    assert (
        text.startswith("DOES NOT PASS: ")
        and "2904.8.1(8) The piping has passed its test Needs an answer" in text
        and "The pipe, sized again as built" in text
    )
