"""The checklist and the inspection of a home that gives its run."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.helpers import faults, friction_psi, segment, with_run
from tests.homes import example

DESIGN = example("long-service")
COPPER, CPVC = DESIGN["piping"]["run"]


def record(as_built, design=DESIGN):
    answers = {item.id: "pass" for item in resisize.checklist(design).items if item.applies}
    return {"design": design, "stage": "preconcealment", "answers": answers, "as_built": as_built}


def failed(as_built, design=DESIGN):
    result = resisize.inspect(record(as_built, design))
    items = {item.id for item in result.items if item.status == "fail"}
    assert result.status == ("fail" if items else "pass")
    return items


def expected(design):
    return {item.id: item.expected for item in resisize.checklist(design).items}


def test_the_checklist_gives_the_run_as_calculated():
    items = expected(DESIGN)
    assert items.keys() == expected(example("two-story")).keys()
    assert "1-1/4 in. type M copper or larger for 20 ft, then 1 in. CPVC or larger for 65 ft" in items["pipe_size"]
    for part in ("at most 85 ft", "3 × 90° elbow", "fittings equal to 38 ft", "at most 200 ft of 1-1/4 in. type K"):
        assert part in items["pipe_length"]


def test_a_mixed_run_that_the_tables_pass_is_expected_as_designed():
    design = with_run(COPPER, CPVC, method="auto")
    assert resisize.size(design).method == "prescriptive"
    assert "copper or larger for 20 ft, then 1 in. CPVC or larger for 65 ft" in expected(design)["pipe_size"]


def test_the_narrowest_pipe_is_named_where_the_tables_give_no_length():
    assert resisize.size({**DESIGN, "method": "prescriptive"}).pipe.name == "1 in. CPVC"


def test_a_run_that_fails_sets_nothing_to_inspect_against():
    assert "No pipe passes" in expected(with_changes(DESIGN, {"/supply/pressure_psi": 40}))["pipe_length"]


@pytest.mark.parametrize(
    ("as_built", "items"),
    [
        (None, set()),
        ({"piping": {"length_ft": 85, "size_in": "1", "material": "cpvc"}}, set()),
        ({"piping": {"length_ft": 70}}, set()),
        ({"piping": {"size_in": "1-1/4"}}, set()),
        ({"piping": {"run": [COPPER, {**CPVC, "length_ft": 60}]}}, set()),
        ({"piping": {"length_ft": 86}}, {"pipe_length"}),
        ({"piping": {"length_ft": 400}}, {"pipe_length"}),
        ({"piping": {"run": [COPPER, {**CPVC, "length_ft": 66}]}}, {"pipe_length"}),
        ({"piping": {"run": [COPPER, {**CPVC, "fittings": {"elbow_90": 1}}]}}, {"pipe_length"}),
        ({"piping": {"run": [COPPER, {**CPVC, "equivalent_length_ft": 39}]}}, {"pipe_length"}),
        ({"piping": {"run": [COPPER, {**CPVC, "equivalent_length_ft": None}]}}, {"pipe_length"}),
        ({"piping": {"run": [{**COPPER, "length_ft": 10}, {**CPVC, "length_ft": 75}]}}, {"pipe_size"}),
        ({"piping": {"size_in": "3/4"}}, {"pipe_size"}),
        ({"piping": {"material": "pex"}}, {"pipe_size"}),
        ({"service": {"length_ft": 210}}, {"pipe_length"}),
        ({"service": {"size_in": "1"}}, {"pipe_size"}),
        ({"devices": [{"name": "Softener", "loss_psi": 25}]}, {"no_added_devices"}),
    ],
)
def test_a_departure_fails_its_item(as_built, items):
    assert failed(as_built) == items


STRONG = with_changes(DESIGN, {"/supply/pressure_psi": 150})


@pytest.mark.parametrize(
    ("design", "as_built", "item"),
    [
        (STRONG, {"piping": {"run": [COPPER, {**CPVC, "material": "pex"}]}}, "pipe_size"),
        (STRONG, {"service": {"material": "pex"}}, "pipe_size"),
        (
            STRONG,
            {"piping": {"run": [{**COPPER, "fittings": {}}, {**CPVC, "fittings": COPPER["fittings"]}]}},
            "pipe_length",
        ),
        (with_run(changes={"/service/size_in": "1-1/4"}), {"service": {"size_in": "1"}}, "pipe_size"),
        (with_run(), {"service": {"length_ft": 70}}, "pipe_length"),
    ],
)
def test_a_departure_fails_though_the_home_would_still_pass(design, as_built, item):
    assert resisize.inspect(record(as_built, design)).as_built.status == "pass"
    assert failed(as_built, design) == {item}


def test_a_calculation_cannot_first_appear_at_the_inspection():
    design = {**DESIGN, "piping": {"material": "cpvc", "size_in": "1", "length_ft": 85}}
    as_built = {"piping": DESIGN["piping"]}
    assert resisize.size(design).status == "outside_tables"
    assert resisize.inspect(record(as_built, design)).as_built.status == "pass"
    assert failed(as_built, design)


def test_added_length_is_sized_as_the_weakest_pipe():
    built = resisize.inspect(record({"piping": {"length_ft": 105}})).as_built
    more = built.hydraulic.demand.pressure_psi - resisize.size(DESIGN).hydraulic.demand.pressure_psi
    assert (built.method, built.run_ft) == ("hydraulic", 105)
    assert more == pytest.approx(friction_psi(26, 1.101, 20), abs=0.005)


def test_a_design_that_passed_by_the_tables_is_held_to_them():
    design = with_run(segment(), method="auto")
    assert failed({"piping": {"length_ft": 165}}, design) == set()
    assert failed({"piping": {"length_ft": 170}}, design) == {"pipe_length"}
    assert failed({"piping": {"run": [segment(80), segment(5, size_in="3/4")]}}, example("two-story")) == {"pipe_size"}


def test_faults_of_the_record_are_placed():
    assert list(faults(record({"method": "prescriptive"}), resisize.inspect)) == ["/as_built/method"]
    assert list(faults(record({"piping": {"length_ft": "far"}}), resisize.inspect)) == ["/as_built/piping/length_ft"]
