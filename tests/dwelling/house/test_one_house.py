"""A home is resolved once, and rules and sizing read only what that gives."""

import ast

import pytest

from resisize import Dwelling
from resisize.core.pointers import with_changes
from resisize.dwelling.house.resolve import resolve
from resisize.dwelling.result.verdict import result_of
from resisize.dwelling.sizing.method import Sizing
from tests.homes import ROOT, example

READERS = sorted(path for part in ("rules", "sizing") for path in (ROOT / "resisize/dwelling" / part).rglob("*.py"))


def test_no_rule_or_calculation_reads_the_document():
    assert READERS
    readers = []
    for path in READERS:
        for node in ast.walk(ast.parse(path.read_text())):
            reads_it = isinstance(node, ast.Attribute) and node.attr == "document"
            if reads_it or (isinstance(node, ast.alias) and node.name in ("Dwelling", "Piping")):
                readers.append(f"{path.name}:{node.lineno}")
    assert readers == []


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("from-a-data-sheet", {"/supply/pressure_psi": 41}),
        ("from-a-data-sheet", {"/piping/length_ft": 400}),
        ("from-a-data-sheet", {"/rooms/0/freezing": True}),
        ("from-a-data-sheet", {"/code_edition": "california_2025"}),
        ("drawn-house", {"/piping/pipes/0/extra_ft": 90}),
        ("drawn-house", {"/piping/joints/0/elevation_ft": -3}),
        ("drawn-house", {"/levels/0/ceiling_height_ft": 20}),
        ("drawn-house", {"/rooms/0/sprinklers/0/x_ft": 1}),
    ],
)
def test_a_revised_house_is_judged_as_one_that_is_resolved_afresh(name, changes):
    house = resolve(Dwelling.parse(example(name)))
    before = result_of(Sizing(house))
    document = with_changes(house.document, changes)
    revised = result_of(Sizing(house.revised(document)))
    assert revised == result_of(Sizing(resolve(document)))
    assert revised.model_dump(exclude={"design_id"}) != before.model_dump(exclude={"design_id"})
