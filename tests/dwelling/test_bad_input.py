"""Bad input raises InputError with every fault, and nothing else."""

from decimal import Decimal
from fractions import Fraction
from types import MappingProxyType

import numpy as np
import pandas as pd
import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.helpers import HEAD, covering, faults, listing, row, with_room
from tests.homes import home

ODD = [
    *(None, True, 0, -1, 1e-320, 1e308, 10**5000, float("nan"), float("-inf"), 1j),
    *("", "x" * 5000, "\ud800", "\x00", "1/0", "9e99", b"\xff"),
    *(Decimal("sNaN"), Decimal("1e999"), Fraction(10**400), np.array([1, 2]), pd.NA, object()),
    *([], [None], [[]], (1,), {1}, {}, {1: 2}, {None: 2}, {"\ud800": 1}, {(1, 2): 3}, {10**5000: 1}),
]
HEAT = {"heat_sources": [{"type": "oven", "distance_in": 30}], "obstructions": [{"type": "similar", "distance_ft": 9}]}
FULL = home(
    format=1,
    project={"name": "Job"},
    supply={"source": "private", "pump_cut_in_psi": 70, "tank_gal": 300},
    devices=[{"name": "Filter", "loss_psi": 1, "bypassed": False}],
    listings=[listing(row(16, 16, 13, temperature_f=155))],
    rooms=[
        {"name": "A", "width_ft": 9, "length_ft": 9, "sprinklers": [covering(9, 9, listing="A", count=1, **HEAT)]},
        {"name": "B", "type": "hall", "design_flow_gpm": 20, "sprinklers": [HEAD | {"k_factor": 4.9}]},
    ],
    system={"drain": True},
)
AS_BUILT = {
    "meter": {"size_in": "1"},
    "supply": {"source": "public"},
    "devices": [{"name": "Filter"}],
    "rooms": [{"name": "Bedroom", "sprinklers": [HEAD]}],
}


def pointers(tree, at=""):
    children = tree.items() if isinstance(tree, dict) else enumerate(tree) if isinstance(tree, list) else ()
    for key, child in children:
        yield f"{at}/{key}"
        yield from pointers(child, f"{at}/{key}")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("call", "given"),
    [
        (resisize.size, FULL),
        (resisize.inspect, {"stage": "final", "answers": {"pipe_test": "pass"}, "as_built": AS_BUILT}),
        (resisize.layouts, {"listing": listing(row(16, 16, 13)), "width_ft": 12, "length_ft": 20}),
        (resisize.Profile.parse, {"authority": "A", "safety_margin": {"psi": 1}, "checklist": []}),
    ],
    ids=["home", "record", "layout", "profile"],
)
def test_any_value_anywhere_gives_a_result_or_an_input_error(call, given):
    design, escaped, reported = {"design": home()} if call is resisize.inspect else {}, [], []
    for pointer in ["", *pointers(given)]:
        for index, value in enumerate(ODD):
            try:
                call(with_changes(given | design, {pointer: value})).model_dump_json()
            except resisize.InputError as refused:
                reported += refused.errors
            except Exception as error:
                escaped.append((pointer, index, type(error).__name__))
    assert escaped == []
    assert reported and all(len(it.model_dump_json()) < 800 and "Input should" not in it.message for it in reported)


def test_every_fault_comes_at_once_with_its_place_and_what_is_accepted():
    changes = {"/piping/length_ft": -5, "/supply/pressure_psi": float("nan"), "/meter/size_in": "7/8"}
    design = home({**changes, "/rooms/0/sprinklers/0": {"flow_gpm": 13}, "/supply/tank_gal": 9}, storeys=2)
    del design["stories"]
    expected = {
        "/piping/length_ft": "-5 is too small. Give a number above 0",
        "/supply/pressure_psi": "not a finite number",
        "/supply/tank_gal": "for a private supply",
        "/meter/size_in": "Give 5/8, 3/4, 1,",
        "/rooms/0/sprinklers/0/pressure_psi": "This is needed from the data sheet",
        "/storeys": 'Did you mean "stories"?',
        "/stories": "This is needed. Give a whole number from 1 to 10.",
    }
    refused = faults(design)
    assert refused.keys() == expected.keys()
    assert all(words in refused[pointer] for pointer, words in expected.items())


@pytest.mark.parametrize(
    ("design", "pointer"),
    [
        (home(rooms=[]), "/rooms"),
        (home(rooms=[{"name": "Garage", "type": "garage"}]), "/rooms"),
        (home(kind="house"), "/kind"),
        (home(format=2), "/format"),
        (home(supply={"source": "private"}), "/supply/pump_cut_in_psi"),
        (home({"/rooms/0/sprinklers/0/count": 0}), "/rooms/0/sprinklers/0/count"),
        (with_room({"design_flow_gpm": 30}), "/rooms/1/design_flow_gpm"),
        (with_room({"sprinklers": [HEAD | {"coverage_width_ft": 9}]}), "/rooms/1/sprinklers/0/coverage_length_ft"),
        ([home()], ""),
        (home() | {"\ud800": 1}, ""),
        (home() | {"rooms": tuple(home()["rooms"])}, "/rooms"),
    ],
)
def test_one_fault_is_reported_once(design, pointer):
    assert list(faults(design)) == [pointer]


def test_a_bad_room_does_not_hide_the_listing_fault_of_another():
    design = with_changes(FULL, {"/rooms/0/sprinklers/0/coverage_width_ft": 17, "/rooms/1/type": "lair"})
    assert set(faults(design)) == {"/rooms/0/sprinklers/0/listing", "/rooms/1/type"}


def test_a_model_is_validated_afresh():
    model = resisize.Dwelling.parse(home())
    assert resisize.size(model) == resisize.size(MappingProxyType(home())) == resisize.size(home())
    assert list(faults(model.model_copy(update={"elevation_ft": float("nan")}))) == ["/elevation_ft"]
