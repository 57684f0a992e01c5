"""Values as people type them."""

from decimal import Decimal
from enum import Enum
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from resisize.core import units
from resisize.core.fields import Count, Quantity, Text
from resisize.core.pipe import MATERIALS, NominalSize
from tests import lengths

FEET = Quantity(units.FEET, least=-100, most=10_000)
SIZE = NominalSize.between("1/2", "2")


@pytest.mark.parametrize(
    ("typed", "feet"),
    [
        *lengths.READ.items(),
        *((value, 12.5) for value in (Decimal("12.5"), Fraction(25, 2), np.float32(12.5))),
        ("1,200", 1200),
    ],
)
def test_lengths(typed, feet):
    assert FEET.read(typed) == feet


@pytest.mark.parametrize(
    ("unit", "typed", "value"),
    [
        (units.PSI, "4.5 bar", 65.267),
        (units.PSI, "689.5 kPa", 100.004),
        (units.GPM, "60 L/min", 15.850),
        (units.GPM, "1 L/s", 15.850),
        (units.GALLONS, "1000 L", 264.172),
        (units.SQUARE_FEET, "100 m²", 1076.391),
        (units.FAHRENHEIT, "68 °C", 154.4),
        (units.K_FACTOR, "80.7 metric", 5.598),
    ],
)
def test_other_units(unit, typed, value):
    assert Quantity(unit, most=2000).read(typed) == pytest.approx(value, abs=0.001)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        *lengths.REFUSED.items(),
        *((value, "not a number") for value in ("", True, [1])),
        (float("inf"), "not a finite"),
        (10_000.1, "too large"),
        (Fraction(10**400), "too large"),
        (-100.1, "too small"),
    ],
)
def test_what_is_unclear_is_refused_not_guessed(typed, cause):
    with pytest.raises(ValueError, match=cause):
        FEET.read(typed)


def test_a_range_of_losses_is_no_fraction():
    assert [units.PSI.read(typed) for typed in ("1/2", "5 5/8")] == [0.5, 5.625]
    with pytest.raises(ValueError, match="two figures"):
        units.PSI.read("5/8")


def test_every_trade_size_is_read_as_itself():
    sizes = NominalSize.between("3/8", "12")
    assert [sizes.read(size) for size in sizes.labels] == list(sizes.labels)


def test_a_choice_is_read_as_plain_text():
    size, material = Enum("Choices", {"size": "1", "material": "pex"}, type=str)
    assert f"{SIZE.read(size)} {MATERIALS.read(material)}" == "1 pex"


@pytest.mark.slow
@settings(derandomize=True, deadline=None, database=None, max_examples=400)
@given(st.text("0123456789 ./,-+e'\"ftinm½⁄²") | st.text())
def test_any_text_is_read_within_bounds_or_refused(text):
    try:
        feet = FEET.read(text)
    except ValueError:
        return
    assert -100 <= feet <= 10_000


@pytest.mark.parametrize(
    ("reader", "typed", "value"),
    [
        *((SIZE, typed, "3/4") for typed in (0.75, "¾", '3/4"', ".75 in")),
        *((SIZE, typed, "1-1/4") for typed in (1.25, "1 1/4 in", "1¼")),
        *((MATERIALS, typed, "copper_m") for typed in ("Type M copper", "COPPER M", "type m")),
        (MATERIALS, "PE-RT", "pe_rt"),
        *((Count(1, 9), typed, 2) for typed in ("2", 2.0, np.int64(2))),
        (Text(), "  Sala \n de estar ", "Sala de estar"),
        (Text(), 1042, "1042"),
    ],
)
def test_sizes_choices_counts_and_text(reader, typed, value):
    assert reader.read(typed) == value


@pytest.mark.parametrize(
    ("reader", "typed"),
    [
        *((SIZE, typed) for typed in (0.8, 3, True, "25 mm")),
        (MATERIALS, "copper"),
        *((Count(1, 9), typed) for typed in (0, 10, 1.5, True, float("inf"))),
        *((Text(5), typed) for typed in (" ", "sixsix", "a\x00", "\ud800", 1.5)),
    ],
)
def test_refused(reader, typed):
    with pytest.raises(ValueError, match=r"\.$"):
        reader.read(typed)
