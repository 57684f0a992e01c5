"""A pass is earned: every check starts as not checked."""

import pytest

from resisize.core.checks import Checks, Rule
from resisize.core.document import Document
from resisize.core.result import error, open_checks

RULES = (Rule("pipe", "1", "The pipe reaches", essential=True), Rule("beams", "2", "Beams are clear"))


def verdict(settle, preliminary=False, **fields):
    checks = Checks(RULES)
    settle(checks["pipe"], checks["beams"])
    return checks.verdict(Document(kind="any", **fields), "calculated", preliminary)


def gist(found):
    return (
        found["status"],
        found["complete"],
        found["headline"],
        [check.pointer for check in open_checks(found["checks"])],
    )


def test_a_rule_that_never_ran_is_not_passed():
    assert gist(verdict(lambda pipe, beams: None)) == ("calculated", False, "Does not pass yet", ["", ""])


def test_an_open_item_leaves_the_status_and_is_not_complete():
    found = verdict(lambda pipe, beams: (pipe.met(), beams.met(), beams.needs("their depth", "/depth", "Den")))
    assert gist(found) == ("pass", False, "Passes, with 1 item open", ["/depth"])
    assert found["checks"][1].open_item().message == "Needs their depth (Den)."


@pytest.mark.parametrize(
    ("preliminary", "headline"), [(False, "Ready for permit"), (True, "Passes, on preliminary figures")]
)
def test_only_a_settled_design_from_data_sheets_is_complete(preliminary, headline):
    found = verdict(lambda pipe, beams: (pipe.met(), beams.does_not_apply()), preliminary)
    assert gist(found) == ("pass", not preliminary, headline, [])


def test_a_warning_settles_nothing():
    assert verdict(lambda pipe, beams: (pipe.warn("/x", "Look again."), beams.met()))["status"] == "calculated"


def test_a_breach_fails_whatever_is_declared():
    def settle(pipe, beams):
        pipe.judged([error("too_long", "1", "/length", "Too long.")])
        pipe.needs_declaration("It reaches.")
        beams.met()

    assert verdict(settle, declared=["pipe"], project={"prepared_by": "A. Plumber"})["status"] == "fail"


@pytest.mark.parametrize(
    ("fields", "pointers"),
    [
        ({"project": {"prepared_by": "A. Plumber"}}, ["/declared"]),
        ({"declared": ["beams"]}, ["/project/prepared_by"]),
        ({"declared": ["beams"], "project": {"prepared_by": "A. Plumber"}}, []),
    ],
)
def test_a_declaration_needs_a_named_designer(fields, pointers):
    found = verdict(
        lambda pipe, beams: (pipe.met(), beams.needs_declaration("No beam is near.", general=True)), **fields
    )
    assert gist(found)[3] == pointers
    assert found["checks"][1].declared_by == (None if pointers else "A. Plumber")


def test_arithmetic_cannot_be_declared():
    fields = {"declared": ["pipe", "nonsense"], "project": {"prepared_by": "A. Plumber"}}
    found = verdict(lambda pipe, beams: (pipe.needs("its length", "/length"), beams.met()), **fields)
    assert found["status"] == "calculated"
    assert [(it.code, it.pointer) for it in found["findings"]] == [("not_declarable", f"/declared/{n}") for n in (0, 1)]


def declare(sentence, declared=(), designer="A. Plumber", general=False):
    def settle(pipe, beams):
        pipe.met()
        beams.needs_declaration(sentence, general=general)

    return verdict(settle, declared=list(declared), project={"prepared_by": designer})


@pytest.mark.parametrize("general", [True, False])
def test_an_id_declares_only_its_own_sentence_for_its_own_author(general):
    shown = declare("The Den has no beam.", general=general)["checks"][1].declaration_id
    assert shown.startswith("beams:")
    assert declare("The Den has no beam.", [shown], general=general)["complete"]
    for changed in (
        declare("The Hall has no beam.", [shown], general=general),
        declare("The Den has no beam.", [shown], "B. Fitter", general=general),
    ):
        assert (changed["complete"], changed["checks"][1].declared_by, changed["findings"]) == (False, None, [])


def test_a_bare_code_does_not_cover_a_sentence_about_this_design():
    found = declare("The Den has no beam.", ["beams"])
    assert not found["complete"]
    assert found["checks"][1].declaration_id in found["findings"][0].message


def test_a_bare_code_does_not_cover_a_general_sentence_joined_to_another():
    def settle(pipe, beams):
        pipe.met()
        beams.needs_declaration("The Den has no beam.")
        beams.needs_declaration("No beam is near.", general=True)

    assert not verdict(settle, declared=["beams"], project={"prepared_by": "A. Plumber"})["complete"]


def test_an_id_that_no_longer_applies_goes_away_quietly():
    fields = {"declared": ["beams:0123456789", "gone:0123456789"], "project": {"prepared_by": "A. Plumber"}}
    found = verdict(lambda pipe, beams: (pipe.met(), beams.met()), **fields)
    assert (found["complete"], found["findings"], found["checks"][1].declared_by) == (True, [], None)
