"""`resisize plan` reads a builder's file."""

import json

import pytest

import resisize
from resisize.files.plans.limits import MOST_PLAN_BYTES
from tests.builders_plans import FEET_PER_POINT, UPPER, UPPER_PAGE, dxf, region_on_page, two_story_pdf
from tests.builders_plans.faulty import FAULTY_PDFS
from tests.command import run

pytestmark = pytest.mark.slow


@pytest.fixture
def plan(tmp_path):
    def run_on(content, *options):
        (tmp_path / "plans").write_bytes(content)
        return run("plan", tmp_path / "plans", *options)

    return run_on


def test_it_prints_the_reading_and_puts_the_questions_on_standard_error(plan):
    content, region = two_story_pdf(one_sheet=True), region_on_page(UPPER, one_sheet=True)
    done = plan(content, "--page", 3, "--feet-per-unit", "1/11", "--region", ",".join(map(str, region)))
    reading = resisize.read_plan(content, 3, FEET_PER_POINT, region)
    assert isinstance(reading, resisize.PlanReading) and reading.questions
    assert (done.exit_code, json.loads(done.stdout)) == (0, reading.model_dump(mode="json"))
    assert done.stderr.splitlines() == [f"{question.code}: {question.message}" for question in reading.questions]


def test_with_out_it_writes_the_reading_and_prints_a_summary(plan, tmp_path):
    done = plan(two_story_pdf(), "--page", UPPER_PAGE, "--out", tmp_path / "rooms.json")
    written = json.loads((tmp_path / "rooms.json").read_text())
    assert written["feet_per_unit"] == pytest.approx(1 / 11, rel=0.002)
    assert done.stdout.lower().startswith(f"page 4 of 4, second floor plan: {len(written['rooms'])} rooms, ")
    assert done.exit_code == 0 and "dimensions confirm the scale" in done.stdout


def test_a_scale_that_nothing_confirms_is_said_to_be_unchecked(plan, tmp_path):
    done = plan(dxf(dimensions=False), "--feet-per-unit", "1/12", "--out", tmp_path / "rooms.json")
    assert done.exit_code == 0 and "does not confirm the scale" in done.stdout


@pytest.mark.parametrize("name", FAULTY_PDFS)
def test_a_faulty_file_exits_2_with_its_cause(plan, name):
    make, cause = FAULTY_PDFS[name]
    done = plan(make())
    assert (done.exit_code, done.stdout) == (2, "") and cause in done.stderr


def test_an_oversized_file_exits_2_with_the_limit(plan):
    done = plan(two_story_pdf().ljust(MOST_PLAN_BYTES + 1))
    assert done.exit_code == 2 and "larger than 64 MB" in done.stderr


@pytest.mark.parametrize(
    ("option", "value", "words"),
    [("--page", "9", "no page 9"), ("--feet-per-unit", "1/0", "divided by zero"), ("--region", "1,2", "four numbers")],
)
def test_a_bad_option_exits_2(plan, option, value, words):
    done = plan(two_story_pdf(), option, value)
    assert (done.exit_code, done.stdout) == (2, "") and words in done.stderr
