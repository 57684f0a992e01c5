"""A drawn home is inspected on its approved plan, with its sprinklers as they were marked."""

import pytest

import resisize
from resisize.dwelling.inspection.as_built import homes as as_built_homes
from resisize.dwelling.result.verdict import result_of
from tests.dwelling.inspection.drawn_records import (
    FAN,
    box,
    drawn,
    failing,
    head,
    judged,
    pipes,
)
from tests.dwelling.inspection.records import items, record
from tests.homes import home


def codes(result):
    return {finding.code for finding in result.findings}


both_methods = pytest.mark.parametrize("method", ["auto", "hydraulic"])


@both_methods
@pytest.mark.parametrize(
    "same",
    [
        None,
        {"piping": {"length_ft": 35, "material": "cpvc", "size_in": "1"}},
        {"piping": drawn()["piping"], "rooms": drawn()["rooms"][::-1], "levels": drawn()["levels"]},
        {"rooms": [{"name": "Hall", "sprinklers": [{"count": 2}]}]},
        {"rooms": [{"name": "Hall", "sprinklers": [{"id": "C"}, {"id": "B"}]}]},
        {"elevation_ft": 8},
    ],
)
def test_what_is_found_as_drawn_passes(method, same):
    assert judged(drawn(method), same, {"id": "A"}, {"id": "B", "x_ft": 19}).status == "pass"


def test_the_checklist_gives_each_room_and_drawn_sprinkler_beside_the_sentence():
    checklist = resisize.checklist(drawn())
    assert checklist.items[0].expected == f"3 sprinklers in all. Den: 1; Hall: 2. {checklist.beyond_rooms}"
    assert "lintel" in checklist.beyond_rooms
    assert [(it.id, it.name, it.level, it.sprinkler_count, it.expected) for it in checklist.rooms] == [
        ("R1", "Den", "Ground", 1, "1 sprinkler, 155 °F."),
        ("R2", "Hall", "Ground", 2, "2 sprinklers, 155 °F."),
    ]
    assert [(it.id, it.at_ft) for it in checklist.rooms[1].sprinklers] == [("B", (19, 6, 8)), ("C", (31, 6, 8))]
    assert [(it.name, it.level, it.sprinklers) for it in resisize.checklist(home()).rooms] == [
        ("Living room", None, []),
        ("Bedroom", None, []),
    ]


@both_methods
def test_the_checklist_expects_the_pipe_that_is_drawn(method):
    expected = items(drawn(method, laid=pipes(last="3/4")))
    assert "23 ft of 1 in. CPVC and 12 ft of 3/4 in. CPVC" in expected["pipe_size"].expected
    limit = 35 if method == "hydraulic" else resisize.size(drawn(laid=pipes(last="3/4"))).pipe.allowable_length_ft
    assert f"t most {limit:g} ft to the farthest sprinkler" in expected["pipe_length"].expected


@both_methods
@pytest.mark.parametrize(
    ("found", "item"),
    [
        ({"piping": {"size_in": "3/4"}}, "pipe_size"),
        ({"piping": {"size_in": "3/4", "pipes": pipes()}}, "pipe_size"),
        ({"piping": {"length_ft": 900}}, "pipe_length"),
        ({"piping": {"length_ft": 900}, "supply": {"pressure_psi": 150}}, "pipe_length"),
        ({"piping": {"pipes": pipes(extra_ft=900)}}, "pipe_length"),
        ({"elevation_ft": 120}, "pipe_length"),
        ({"rooms": [{"name": "Hall", "sprinklers": [{"count": 1}]}]}, "sprinkler_locations"),
        ({"rooms": [{"name": "Den", "sprinklers": []}]}, "sprinkler_locations"),
        ({"rooms": [{"name": "Den", "fixtures": [FAN]}]}, "obstructions"),
    ],
)
def test_a_shortfall_fails_its_item(method, found, item):
    assert item in failing(judged(drawn(method), found))


@both_methods
def test_a_main_cut_down_to_the_size_of_its_branch_fails(method):
    result = judged(drawn(method, laid=pipes(last="3/4")), {"piping": {"pipes": pipes("3/4", "3/4")}})
    assert "between J and valve is 3/4 in.; the design has 1 in." in failing(result)["pipe_size"]


def test_the_tables_allow_more_or_weaker_pipe_up_to_their_limit_and_a_calculation_allows_none():
    for found, item in (({"length_ft": 40}, "pipe_length"), ({"material": "pex"}, "pipe_size")):
        assert judged(drawn(), {"piping": found}).status == "pass"
        assert list(failing(judged(drawn("hydraulic"), {"piping": found}))) == [item]
    as_pex = judged(drawn(), {"piping": {"material": "pex"}}).as_built
    assert {it.material for it in as_pex.plan.pipes} == {"pex"}


@pytest.mark.parametrize(("piping", "marks"), [({"material": "pex"}, []), ({}, [{"id": "C", "x_ft": 30}])])
def test_a_lower_flow_does_not_excuse_weaker_or_longer_pipe(piping, marks):
    at_the_limit = drawn(laid=pipes(extra_ft=resisize.size(drawn()).pipe.allowable_length_ft - 35))
    small = {"flow_gpm": 7.5, "pressure_psi": 7, "coverage_width_ft": 12, "coverage_length_ft": 12}
    wide = small | {"flow_gpm": 8.5, "coverage_length_ft": 14} if marks else small
    rooms = [{"name": "Den", "sprinklers": [small]}, {"name": "Hall", "sprinklers": [wide | {"count": 2}]}]
    # Typed flows in place of the listing's leave the record open, and fail nothing.
    assert judged(at_the_limit, {"rooms": rooms}).status == "incomplete"
    assert "the pipe does not pass" in str(failing(judged(at_the_limit, {"rooms": rooms, "piping": piping}, *marks)))


def test_larger_pipe_does_not_lengthen_the_approved_limit():
    design = drawn(laid=[it | {"size_in": "3/4"} for it in pipes()])
    over_ft = resisize.size(design).pipe.allowable_length_ft + 1
    assert resisize.size(drawn(laid=pipes(extra_ft=over_ft - 35))).method == "prescriptive"
    assert "pipe_length" in failing(judged(design, {"piping": {"size_in": "1", "length_ft": over_ft}}))


@both_methods
@pytest.mark.parametrize(
    ("flaw", "edit"),
    [
        ({"den": {"outline_ft": box(-6, 12)}}, {"rooms": [{"name": "Den", "outline_ft": box(0, 12)}]}),
        ({"den": {"outline_ft": box(-6, 12)}}, {"rooms": [{"name": "Den", "type": "garage"}]}),
        ({"den": {"fixtures": [FAN]}}, {"rooms": [{"name": "Den", "fixtures": []}]}),
        ({"den": {"fixtures": [FAN]}}, {"rooms": [{"name": "Den", "fixtures": [FAN | {"x_ft": 1}]}]}),
        (
            {"den": {"sprinklers": [head("A", 6) | {"temperature_f": 175}]}},
            {"rooms": [{"name": "Den", "fixtures": [FAN | {"type": "skylight"}]}]},
        ),
        ({"levels": [{"name": "Ground", "elevation_ft": 120, "ceiling_height_ft": 8}]}, {"levels": drawn()["levels"]}),
        ({"laid": pipes(extra_ft=2000)}, {"piping": {"pipes": pipes()}}),
        ({"laid": pipes(extra_ft=2000)}, {"piping": {"pipes": [], "length_ft": 35, "material": "cpvc"}}),
        ({"laid": pipes()[:-1]}, {"piping": {"pipes": pipes()}}),
        (
            {"piping": drawn()["piping"] | {"joints": [{"id": "J", "x_ft": -900, "y_ft": 6, "elevation_ft": 8}]}},
            {"piping": {"joints": drawn()["piping"]["joints"]}},
        ),
    ],
)
def test_redrawing_never_earns_a_pass(method, flaw, edit):
    design = drawn(method, **flaw)
    assert judged(design).status == "fail"
    assert judged(design, edit).status in ("fail", "incomplete")


@pytest.mark.parametrize(
    ("found", "code"),
    [
        ({"rooms": [{"name": "Den", "outline_ft": box(1, 12)}]}, "plan_changed"),
        ({"rooms": [{"name": "Den", "open_to": ["Hall"]}]}, "plan_changed"),
        ({"piping": {"valve": {"x_ft": 2}}}, "plan_changed"),
        ({"listings": [{"id": "M", "min_spacing_ft": 4}]}, "plan_changed"),
        ({"rooms": [{"name": "Den", "sprinklers": [{"count": 2}]}]}, "sprinklers_not_placed"),
        ({"rooms": [{"name": "Hall", "sprinklers": [{"temperature_f": 165}, {}]}]}, "sprinklers_not_placed"),
    ],
)
def test_what_only_a_revised_plan_can_settle_leaves_the_record_incomplete(found, code):
    result = judged(drawn(), found)
    assert (result.status, code in codes(result)) == ("incomplete", True)


def test_a_plan_drawn_over_a_typed_design_does_not_pass():
    typed = drawn(levels=[], elevation_ft=8, piping=home()["piping"])
    typed["rooms"] = [
        {"name": it["name"], "sprinklers": [{"flow_gpm": 13, "pressure_psi": 7}]} for it in typed["rooms"]
    ]
    result = judged(typed, {key: drawn()[key] for key in ("rooms", "levels", "piping")})
    assert (result.status, "plan_changed" in codes(result)) == ("incomplete", True)


@both_methods
def test_a_missing_sprinkler_fails_its_room_and_leaves_its_pipe(method):
    result = judged(drawn(method), None, {"id": "B", "is_missing": True}, rooms={"R1": "pass", "R2": "pass"})
    assert list(failing(result)) == ["sprinkler_locations"]
    # C reaches back to x = 23, and the hall starts at 13: 10 x 12 ft.
    assert "Missing: B. Hall has 120 sq ft of floor that no sprinkler covers" in result.rooms[1].message
    assert [room.status for room in result.rooms] == ["pass", "fail"]
    assert [bool(room.dry_ft) for room in result.plan.levels[0].rooms] == [False, True]
    assert result.as_built.run_ft == 35


def test_a_moved_sprinkler_keeps_its_pipe_lengthened_even_toward_the_valve():
    result = judged(drawn(), None, {"id": "C", "x_ft": 30, "y_ft": 7.5})
    assert (result.status, result.as_built.run_ft) == ("pass", 35 + 1 + 1.5)
    assert judged(drawn(), {"rooms": [{"name": "Den", "sprinklers": [{"x_ft": 5, "y_ft": 6}]}]}).status == "pass"
    undrawn = drawn(piping=home()["piping"] | {"length_ft": 50})
    assert judged(undrawn, None, {"id": "C", "x_ft": 30, "y_ft": 7.5}).as_built.run_ft == 52.5


def test_a_move_fails_past_the_tables_limit_and_against_a_calculation():
    limit_ft = resisize.size(drawn()).pipe.allowable_length_ft
    at_the_limit = drawn(laid=pipes(extra_ft=limit_ft - 35))
    assert judged(at_the_limit).status == "pass"
    assert list(failing(judged(at_the_limit, None, {"id": "C", "x_ft": 30}))) == ["pipe_length"]
    message = failing(judged(drawn("hydraulic"), None, {"id": "C", "x_ft": 30}))["pipe_length"]
    assert "Moving C takes more pipe. The system has 36 ft of pipe, and the calculation has 35 ft" in message


@pytest.mark.parametrize(
    ("mark", "item", "words"),
    [
        ({"id": "C", "x_ft": 28}, "sprinkler_locations", "Hall has 12 sq ft"),
        ({"id": "C", "x_ft": 26}, "sprinkler_locations", "7 ft from B"),
        ({"id": "A", "y_ft": 20}, "sprinkler_locations", "outside that room"),
        ({"id": "A", "x_ft": 4}, "obstructions", "Den"),
        ({"id": "A", "temperature_f": 200}, "temperature_ratings", "A in Den is rated 200 °F"),
    ],
)
def test_a_marked_sprinkler_is_judged_where_and_as_it_was_found(mark, item, words):
    assert words in failing(judged(drawn(den={"fixtures": [FAN | {"x_ft": 2}]}), None, mark))[item]


def test_a_mark_outdates_figures_that_were_typed():
    near = drawn(den={"obstructions": [{"type": "ceiling_fan", "distance_ft": 3.5}]})
    typed = {key: it for key, it in head("A", 6).items() if key != "listing"} | {"flow_gpm": 13, "pressure_psi": 7}
    for design, mark in ((near, {"x_ft": 5}), (drawn(den={"sprinklers": [typed]}), {"temperature_f": 165})):
        assert judged(design).status == "pass"
        assert judged(design, None, {"id": "A", **mark}).status == "incomplete"


def test_sprinklers_without_ids_are_marked_by_the_checklists():
    design = drawn(piping=home()["piping"])
    for sprinkler in (it for room in design["rooms"] for it in room["sprinklers"]):
        del sprinkler["id"]
    result = judged(design, None, {"id": "S1", "is_missing": True}, {"id": "S3", "x_ft": 30})
    assert result.design_id == resisize.size(design).design_id
    assert [(it.id, it.at_ft[0]) for it in result.plan.levels[0].rooms[1].sprinklers] == [("S2", 19), ("S3", 30)]


@pytest.mark.parametrize(
    ("ticks", "answer", "status"),
    [
        (None, "pass", "pass"),
        ({}, "pass", "incomplete"),
        ({"R1": "pass"}, "pass", "incomplete"),
        ({"R1": "pass", "R2": "pass"}, None, "incomplete"),
        ({"R1": "pass", "R2": "pass"}, "pass", "pass"),
        ({"R1": "pass", "R2": "pass"}, "fail", "fail"),
        ({"R2": "fail"}, "pass", "fail"),
    ],
)
def test_the_item_passes_on_every_rooms_tick_and_its_own_answer(ticks, answer, status):
    assert resisize.inspect(record(sprinkler_locations=answer) | {"rooms": ticks}).status == status


@pytest.mark.parametrize(
    ("design", "given", "pointer"),
    [
        (drawn(), {"rooms": {"R3": "pass"}}, "/rooms/R3"),
        (drawn(), {"rooms": {"R1": "not_applicable"}}, "/rooms/R1"),
        (drawn(), {"sprinklers": [{"id": "J", "is_missing": True}]}, "/sprinklers/0/id"),
        (drawn(), {"sprinklers": [{"id": "A", "is_missing": True}, {"id": "A"}]}, "/sprinklers/1/id"),
        (home(), {"sprinklers": [{"id": "S1", "is_missing": True}]}, "/sprinklers/0/id"),
        (drawn(), {"as_built": {"piping": {"joints": 3}}}, "/as_built/piping/joints"),
        (drawn(), {"as_built": {"rooms": [{"name": "Den", "sprinklers": [3]}]}}, "/as_built/rooms/0/sprinklers/0"),
    ],
)
def test_a_bad_tick_or_mark_is_refused_at_its_place(design, given, pointer):
    with pytest.raises(resisize.InputError) as refused:
        resisize.inspect(record(design) | given)
    assert [fault.pointer for fault in refused.value.errors] == [pointer]


@pytest.mark.parametrize(
    ("as_built", "homes"),
    [
        (None, 1),
        ({"supply": {"pressure_psi": 55}}, 2),
        # A higher pressure is sized as typed. With no credit for it, the home is the design again.
        ({"supply": {"pressure_psi": 79}}, 2),
    ],
)
def test_each_distinct_home_is_sized_once(monkeypatch, as_built, homes):
    sized = []
    monkeypatch.setattr(as_built_homes, "result_of", lambda sizing: sized.append(sizing) or result_of(sizing))
    judged(drawn(), as_built)
    assert len(sized) == homes
