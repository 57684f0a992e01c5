"""The kinds of value that a document's fields hold. Each reads itself and says what it accepts.

Use one as an annotation: `length_ft: Annotated[float, Quantity(FEET, above=0, most=10_000)]`.
"""

import math
import re
import unicodedata
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from numbers import Integral, Real
from typing import Annotated, Any

from pydantic_core import PydanticCustomError, core_schema

from resisize.core import units
from resisize.core.errors import give, quoted
from resisize.core.figures import figure, joined, pair, quantity
from resisize.core.sentences import say

WORDED = "worded"
DEFAULTED = "defaulted"
"""Annotate a choice with this where None means that the method picks one, so that a form can say so."""


def worded(message: str) -> PydanticCustomError:
    """A validation error whose message is ready for the user."""
    return PydanticCustomError("worded", "{message}", {"message": message})


class Reader(ABC):
    @abstractmethod
    def read(self, value: object) -> Any:
        """Return the normal form of `value`, or raise ValueError with the cause."""

    @property
    @abstractmethod
    def accepted(self) -> str:
        """What would be accepted, to follow the word "Give"."""

    @abstractmethod
    def json_schema(self) -> dict[str, Any]: ...

    def _validate(self, value: object) -> Any:
        try:
            return self.read(value)
        except ValueError as cause:
            raise worded(say("{cause} {advice}", cause=cause, advice=give(self.accepted))) from None

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self._validate)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return self.json_schema()


@dataclass(frozen=True, eq=False)
class Quantity(Reader):
    """A finite number in a US unit, or text with any unit that fits. `above` excludes its bound."""

    unit: units.Unit
    most: float
    least: float = 0
    above: float | None = None

    def read(self, value: object) -> float:
        if type(value) is not float and type(value) is not int:
            value = self._number_from(value)
        if self.least <= value <= self.most and (self.above is None or value > self.above):
            return value + 0.0
        if isinstance(value, float) and not math.isfinite(value):
            raise ValueError(f"{value} is not a finite number.")
        raise ValueError(self._out_of_range(value))

    def _number_from(self, value: object) -> float:
        if isinstance(value, str):
            return self.unit.read(value)
        if isinstance(value, Real | Decimal) and not isinstance(value, bool):
            try:
                return float(value)
            except OverflowError:
                raise ValueError("This is too large.") from None
        raise ValueError(f"This is {quoted(value)}, not a number.")

    def _out_of_range(self, value: float) -> str:
        return f"{quoted(value)} is too {'large' if value > self.most else 'small'}."

    @property
    def accepted(self) -> str:
        most = quantity(self.most, self.unit) if self.unit.symbol else figure(self.most)
        if self.above is not None:
            return say("a number above {least} and up to {most}", least=figure(self.above), most=most)
        if not self.unit.symbol:
            return f"a number from {figure(self.least)} to {most}"
        return "a number from " + pair(self.least, "to", self.most, self.unit)

    def json_schema(self) -> dict[str, Any]:
        low = {"minimum": self.least} if self.above is None else {"exclusiveMinimum": self.above}
        return {"anyOf": [{"type": "number", "maximum": self.most, **low}, {"type": "string"}]}


class _KFactor(Quantity):
    def _out_of_range(self, value: float) -> str:
        if self.most < value < 1000:
            return f'K {quoted(value)} looks metric: if so, write "{quoted(value)} metric".'
        return super()._out_of_range(value)


class _Pitch(Quantity):
    """A slope as data sheets print it: 8/12 is 8 in 12, not two thirds."""

    def _number_from(self, value: object) -> float:
        rise = re.sub(r"\s*(?:/|:|in)\s*12$", "", str(value).lower())
        if re.fullmatch(r"\d+/\d+|.*[°º].*", rise):
            raise ValueError(f"{quoted(value)} is unclear: write the rise in 12, as in 8 or 8/12.")
        return 0 if rise == "flat" else super()._number_from(rise if isinstance(value, str) else value)


@dataclass(frozen=True, eq=False)
class Count(Reader):
    least: int
    most: int

    def read(self, value: object) -> int:
        count = value if type(value) is int else self._whole_from(value)
        if not self.least <= count <= self.most:
            raise ValueError(f"{quoted(count)} is too {'large' if count > self.most else 'small'}.")
        return count

    def _whole_from(self, value: object) -> int:
        number = units.NUMBER.read(value) if isinstance(value, str) else value
        if isinstance(number, float) and number.is_integer():
            return int(number)
        if isinstance(number, Integral) and not isinstance(number, bool):
            return int(number)
        raise ValueError(f"This is {quoted(value)}, not a whole number.")

    @property
    def accepted(self) -> str:
        return f"a whole number from {self.least} to {self.most:,}"

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [{"type": "integer", "minimum": self.least, "maximum": self.most}, {"type": "string"}]}


def _key(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKC", text).lower())


@dataclass(frozen=True, eq=False)
class Choice(Reader):
    """One of a fixed set. `labels` gives each value its wording; a label or an alias is read as its value."""

    labels: dict[str, str]
    aliases: dict[str, str] = field(default_factory=dict)

    @cached_property
    def _by_key(self) -> dict[str, str]:
        names = {label: value for value, label in self.labels.items()} | {value: value for value in self.labels}
        return {_key(name): value for name, value in (self.aliases | names).items()}

    def read(self, value: object) -> str:
        if isinstance(value, str) and (found := self._by_key.get(_key(value))):
            return found
        raise ValueError(f"This is {quoted(value)}, which is not one of the choices.")

    @property
    def accepted(self) -> str:
        return joined(list(self.labels), "or")

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "enum": list(self.labels)}


class _Flag(Choice):
    def read(self, value: object) -> Any:
        return value if isinstance(value, bool) else super().read(value) == "true"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


@dataclass(frozen=True, eq=False)
class Text(Reader):
    """One line of text. A whole number is taken as its digits, as permit numbers and node ids often come."""

    longest: int = 200

    def read(self, value: object) -> str:
        if type(value) is int and abs(value) < 10**30:
            return str(value)
        if not isinstance(value, str):
            raise ValueError(f"This is {quoted(value)}, not text.")
        text = unicodedata.normalize("NFC", " ".join(value.split()))
        if not text:
            raise ValueError("This is empty.")
        if len(text) > self.longest:
            raise ValueError(f"This has {len(text):,} characters.")
        if not text.isprintable() and any(unicodedata.category(char) in ("Cc", "Cs") for char in text):
            raise ValueError("This holds a control character.")
        return text

    @property
    def accepted(self) -> str:
        return f"text of up to {self.longest:,} characters"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "minLength": 1, "maxLength": self.longest}


Line = Annotated[str, Text()]
Flag = Annotated[bool, _Flag({"true": "Yes", "false": "No"}, {"y": "true", "n": "false"})]
# The largest sprinkler made is K33.6 in US units, and nearly every metric K is above that.
KFactor = Annotated[float, _KFactor(units.K_FACTOR, least=1, most=36)]
Slope = Annotated[float, _Pitch(units.NUMBER, most=48)]
