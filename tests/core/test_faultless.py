"""Whatever is built without pydantic must be what pydantic builds. Giving up is always safe."""

from copy import deepcopy
from decimal import Decimal
from types import MappingProxyType
from typing import Annotated

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import BaseModel, Field, ValidationError, field_validator, model_validator

from resisize import InputError
from resisize.core.faultless import if_faultless
from resisize.core.fields import Line
from resisize.core.input import Input, model_of
from resisize.core.pointers import with_changes
from resisize.dwelling.document import Dwelling
from tests.homes import designs, home

SPRINKLER = {"flow_gpm": 13, "pressure_psi": 7}
HOMES = {name: design for name, design in designs().items() if design["kind"] == "dwelling"} | {
    "every part": home(
        {
            "/piping/run": [{"material": "pex", "size_in": 1, "length_ft": "85 ft", "fittings": {"tee": 1}}],
            "/rooms/0/sprinklers/0/heat_sources": [{"type": "oven", "distance_in": 30}],
            "/rooms/0/sprinklers/0/obstructions": [{"type": "Ceiling fan", "distance_ft": "4' 6\""}],
        },
        devices=[{"name": "Softener", "loss_psi": 3}],
        project={"name": "Lot 4"},
        system={"drain": "yes"},
    )
}
ODD = [
    *(None, True, 0, 1, -1, 2.5, 101, 10**400, float("nan"), float("inf"), Decimal(12)),
    *("", " ", "1", "3/4", "12 psi", "no", "private", "\0", b"1"),
    *([], [{}], [None], (SPRINKLER,), [SPRINKLER] * 51, {}, {1: 1}, MappingProxyType({})),
]


def places(model, tree, at=""):
    """Every field that could be given, whether or not it is, and a stray one in each object."""
    yield f"{at}/stray"
    for key, info in model.fields_by_key().items():
        yield f"{at}/{key}"
        if (inner := model_of(info)) and (part := tree.get(key)):
            listed = isinstance(part, list)
            yield from places(inner, part[0] if listed else part, f"{at}/{key}" + "/0" * listed)


def without(design, pointer):
    parent = design = deepcopy(design)
    *path, last = pointer.split("/")[1:]
    for key in path:
        parent = parent[int(key) if isinstance(parent, list) else key]
    parent.pop(last, None)
    return design


def state(value):
    """All that a model holds, with the type of each value: 1 equals 1.0, but gives another design id."""
    if isinstance(value, BaseModel):
        fields = [(name, state(part)) for name, part in vars(value).items()]
        return type(value), fields, value.model_fields_set, value.model_extra, value.__pydantic_private__
    return [*map(state, value)] if isinstance(value, list) else (type(value), value)


def agrees(design):
    """True if both build it, False if it is left to pydantic."""
    if (built := if_faultless(Dwelling, design)) is None:
        return False
    assert state(built) == state(Dwelling.model_validate(design))
    return True


@pytest.mark.parametrize("name", HOMES)
def test_a_sound_home_is_built_and_its_input_left_alone(name):
    design = deepcopy(HOMES[name])
    assert agrees(design)
    assert design == HOMES[name]


@pytest.mark.parametrize("name", ["every part", "from-a-data-sheet", "well-and-tank"])
def test_any_one_field_odd_or_missing(name):
    design, outcomes = HOMES[name], set()
    for pointer in places(Dwelling, design):
        outcomes |= {agrees(without(design, pointer)), *(agrees(with_changes(design, {pointer: odd})) for odd in ODD)}
    assert outcomes == {True, False}


@settings(max_examples=500, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(list(HOMES.values())), st.data())
def test_several_fields_odd_at_once(design, data):
    values = st.sampled_from([None, 1, 16, "no", [], {}])
    changes = data.draw(st.dictionaries(st.sampled_from([*places(Dwelling, design)]), values, min_size=2, max_size=3))
    # The deepest first, so that no change is made inside what another has replaced.
    agrees(with_changes(design, dict(sorted(changes.items(), key=lambda change: -len(change[0])))))


@pytest.mark.parametrize(
    "design",
    [
        home(rooms=[{"name": "Hall", "sprinklers": [SPRINKLER]}] * 301),
        home(rooms=[{"name": "Hall", "sprinklers": [{**SPRINKLER, "count": 100}] * 7}]),
        home({"/piping/run": [{"material": "pex", "size_in": 1, "length_ft": 84}]}),
        home({"/rooms/0/sprinklers/0": {"listing": "none", "coverage_width_ft": 12, "coverage_length_ft": 12}}),
        HOMES["from-a-data-sheet"] | {"listings": HOMES["from-a-data-sheet"]["listings"] * 2},
    ],
    ids=["too many rooms", "too many sprinklers", "a run of another length", "an unknown listing", "a repeated id"],
)
def test_a_fault_between_fields_is_left_to_pydantic(design):
    assert if_faultless(Dwelling, design) is None
    with pytest.raises(ValidationError):
        Dwelling.model_validate(design)


def test_two_homes_share_no_list():
    Dwelling.parse(home()).devices.append(None)
    assert Dwelling.parse(home()).devices == []


def test_a_callers_subclass_keeps_its_own_fields_and_their_rules():
    class Lot(Dwelling):
        number: int = Field(gt=0)

    assert Lot.parse(home(number=4)).number == 4
    with pytest.raises(InputError):
        Lot.parse(home(number=0))


class Bounded(Input):
    number: int = Field(gt=0)


class Patterned(Input):
    name: Annotated[Line, Field(pattern="a")]


class Aliased(Input):
    name: Line = Field(alias="from")


class Prepared(Input):
    @model_validator(mode="before")
    @classmethod
    def _prepare(cls, given):
        return given


class Replaced(Input):
    name: Line

    @field_validator("name", mode="plain")
    @classmethod
    def _replace(cls, name):
        return name


@pytest.mark.parametrize("model", [Bounded, Patterned, Aliased, Prepared, Replaced])
def test_a_rule_that_it_cannot_apply_is_an_error_and_not_skipped(model):
    with pytest.raises(TypeError, match="Only pydantic"):
        if_faultless(model, {})
