"""Drawn pipe that the tables pass is calculated hydraulically too."""

import pytest
from scipy.optimize import brentq

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.drawn_homes import DEN, TREE, drawn, generated_house, piped
from tests.dwelling.helpers import check, found, friction_psi, segment, with_run
from tests.dwelling.sizing.short_pipe import CODE, short_example
from tests.homes import example
from tests.properties import declaring

PEX = TREE | {"material": "pex"}


def on_a_main(pressure_psi, piping=PEX, **fields):
    return drawn(DEN, piping=piping, supply={"source": "public", "pressure_psi": pressure_psi}, **fields)


def by_hand_psi():
    """Return what the den needs in 1 in. PEX, whose elbow is 11.5 ft, tee 12.7 ft and straight run 1.3 ft."""
    at_a_psi = (13 / 4.9) ** 2 + friction_psi(13, 0.862, 16 + 1.3 + 11.5)
    a_gpm = brentq(lambda flow: (flow / 4.9) ** 2 + friction_psi(flow, 0.862, 12.7) - at_a_psi, 10, 20)
    # The two flow just over 26 gpm, and the 28 gpm rows have 5.7 psi for the service and 6 for the meter.
    return at_a_psi + friction_psi(13 + a_gpm, 0.862, 24 + 2 * 11.5) + 10 * 0.433 + 5.7 + 6


@pytest.mark.parametrize(("over", "status"), [(0.01, "pass"), (-0.01, "not_checked")])
def test_the_check_turns_at_the_hand_calculation(over, status):
    result = resisize.size(on_a_main(by_hand_psi() + over))
    assert (result.status, result.method, check(result, CODE)) == ("pass", "prescriptive", status)
    assert result.spare.pressure_psi == 0


@pytest.mark.parametrize("method", ["auto", "prescriptive"])
def test_a_shortfall_is_declared_with_its_figure(method):
    design = on_a_main(by_hand_psi() - 2, method=method)
    assert "2 psi short in Den" in found(resisize.size(design), "short_by_hydraulics")[0].message
    declared = declaring(design, CODE)
    assert check(resisize.size(declared), CODE) == "pass"
    assert check(resisize.size(declared | {"declared": [CODE]}), CODE) == "not_checked"
    assert check(resisize.size(with_changes(declared, {"/elevation_ft": 10.5})), CODE) != "pass"


@pytest.mark.slow
def test_it_is_the_only_new_question():
    assert [item.code for item in resisize.size(short_example()).open_items] == [CODE]
    poly = {"size_in": "1-1/4", "length_ft": 70, "material": "pe", "fittings": {}}
    assert resisize.size(example("drawn-house") | {"service": poly}).complete


def test_a_plastic_fitting_with_no_figure_counts_as_a_worse_one():
    slanting = piped(("valve", "up"), ("up", "a"), ("a", "b"), material="pex")
    result = resisize.size(on_a_main(90, slanting, method="hydraulic"))
    assert {fitting.name for pipe in result.hydraulic.pipes for fitting in pipe.fittings} == {
        "elbow_90",
        "tee",
        "tee_run",
    }
    assert check(resisize.size(on_a_main(90, slanting)), CODE) == "pass"


def test_what_cannot_be_calculated_is_not_passed_and_cannot_be_declared():
    # The pair flows over 26 gpm, where this booster's pressure is not known.
    booster = {"pressure_psi": 20, "flow_gpm": 26}
    result = resisize.size(with_changes(on_a_main(60), {"/supply/booster": booster}))
    own = next(found for found in result.checks if found.code == CODE)
    assert (result.status, own.status, own.declaration) == ("pass", "not_checked", None)
    assert own.pointer == "/supply/booster/flow_gpm"


@pytest.mark.slow
@pytest.mark.parametrize("method", ["auto", "prescriptive"])
def test_no_remedy_leaves_the_pipe_short(method):
    design = on_a_main(36, method=method)
    remedies = resisize.size(design).remedies
    assert any("/supply/pressure_psi" in remedy.changes for remedy in remedies)
    for remedy in remedies:
        fixed = with_changes(design, remedy.changes) | {"method": "hydraulic"}
        assert resisize.size(fixed).status == "pass", remedy.summary


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "material"), [(0, "pex"), (1, "pex"), (2, "pex"), (3, "pex"), (4, "copper_m")])
def test_the_designer_proposes_only_pipe_that_passes_both_ways(seed, material):
    brief = with_changes(generated_house(seed), {"/piping/material": material, "/supply/pressure_psi": 60})
    designed = resisize.design(brief)
    for design in (designed.design, *(other.design for other in designed.alternatives)):
        assert resisize.size(design).status == resisize.size(design | {"method": "hydraulic"}).status == "pass"


def test_where_no_pipe_is_left_to_choose_the_design_says_that_it_is_short():
    sized = PEX | {"pipes": [pipe | {"size_in": "1"} for pipe in PEX["pipes"]]}
    result = resisize.design(on_a_main(by_hand_psi() - 2, sized)).result
    assert found(result, "short_by_hydraulics") and not result.complete


def test_the_plumbing_is_tried_beside_each_sprinkler_of_a_pair():
    # The nearer sprinkler is on the weaker branch, so the plumbing's 5 gpm costs most beside it.
    branches = piped(("valve", "up"), ("up", "a"), ("up", "b"))
    branches["pipes"][1] |= {"size_in": "3/4", "extra_ft": 13}
    result = resisize.size(on_a_main(90, branches, method="hydraulic", code_edition="california_2025"))
    pairs = {area.name: area.pressure_psi for area in result.hydraulic.areas if "+" in area.name}
    assert list(pairs) == ["Den: a + b, with plumbing at a", "Den: a + b, with plumbing at b"]
    assert result.hydraulic.demand.pressure_psi == max(pairs.values()) == pairs["Den: a + b, with plumbing at a"]


@pytest.mark.parametrize(
    ("ends", "is_asked"), [(("a", "b"), True), (("b", "a"), True), (("c", "b"), True), (("up", "b"), False)]
)
def test_a_pipe_drawn_along_another_is_no_loop_until_it_is_declared(ends, is_asked):
    piping = TREE | {"pipes": [*TREE["pipes"], dict(zip(("from", "to"), ends, strict=True))]}
    assert check(resisize.size(on_a_main(90, piping)), "pipe_chosen") == ("not_checked" if is_asked else "pass")


@pytest.mark.parametrize(("bore_in", "status"), [(1.09, "not_applicable"), (0.86, "not_checked")])
def test_the_tables_do_not_pass_a_run_whose_bore_is_narrower_than_theirs(bore_in, status):
    design = with_run(segment(inside_diameter_in=bore_in), method="auto")
    assert check(resisize.size(design), "calculated_losses") == status
