import math

import pytest

import resisize
from benchmarks.grids import area, grid
from resisize import sizing
from resisize.report.pdf import reports as pdf
from resisize.web import children
from tests.command import run
from tests.homes import example, home
from tests.oversize import OVERSIZE


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    """A child would not see what a test patches, and each of these bodies would cost a new one."""
    monkeypatch.setattr(children, "LARGEST_SHORT_BYTES", math.inf)


@pytest.mark.slow
@pytest.mark.parametrize("name", OVERSIZE)
def test_past_a_limit_the_refusal_names_it(client, name):
    prepare, words = OVERSIZE[name]
    response = prepare()(client)
    assert response.status_code in (400, 413, 422)
    assert words in response.text


def test_a_flood_of_faults_is_cut_short_and_says_so():
    with pytest.raises(resisize.InputError) as refused:
        resisize.size(home(rooms=[{"sprinklers": [{}]}] * 300))
    assert len(refused.value.errors) == 201
    assert "there are more" in refused.value.errors[-1].message


def test_a_pdf_with_too_long_a_table_is_refused(client, monkeypatch):
    monkeypatch.setattr(pdf, "MOST_TABLE_ROWS", 5)
    response = client.post("/api/v1/report", json=example("network-shop"))
    assert (response.status_code, "over 5 rows" in response.text) == (422, True)


@pytest.mark.slow
def test_a_pdf_of_too_many_open_sprinklers_is_refused_unsized(client, monkeypatch, tmp_path):
    monkeypatch.delattr(sizing, "size_parsed")
    for name in ("rows of a PDF", "rows of a PDF, on the page"):
        prepare, words = OVERSIZE[name]
        assert words in prepare()(client).text
    one_area = grid(71, 71)
    one_area["design_areas"] = [{"name": "All", "nodes": [it["id"] for it in one_area["nodes"] if "k_factor" in it]}]
    assert "over 5,000 rows" in run("size", "-", "--pdf", tmp_path / "out.pdf", given=one_area).stderr


@pytest.mark.parametrize(
    "change",
    [
        lambda design: design.update(design_areas=[area(0, 0)]),
        lambda design: design.update(design_area_sqft=1500),
        lambda design: design["nodes"][3].update(compartment="Hall"),
        lambda design: design["nodes"][3].update(omitted="under_obstruction"),
    ],
)
def test_a_large_network_of_which_little_may_flow_is_left_to_its_flows(change):
    change(design := grid(71, 71))
    pdf.refuse_long_pdf(design)
