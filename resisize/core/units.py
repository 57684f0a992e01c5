"""Units of measure, and numbers read the way people type them."""

import re
import unicodedata
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd

from resisize.core.errors import quoted

_METRES_PER_FOOT = Fraction("0.3048")
_LITRES_PER_GALLON = Fraction("3.785411784")
_KPA_PER_PSI = Fraction("6.894757293168")


@dataclass(frozen=True)
class Unit:
    """A US unit, its SI counterpart for display, and the factor of each spelling that converts to it."""

    symbol: str
    si_symbol: str
    factors: dict[str, Fraction] = field(compare=False, repr=False)

    def to_si(self, value: float) -> float:
        if self == FAHRENHEIT:
            return (value - 32) / 1.8
        return value / float(self.factors[_spelling(self.si_symbol)])

    def read(self, text: str) -> float:
        """Read a number in this unit, or in any other that fits.

        >>> FEET.read("12' 6\\""), FEET.read("12.192 m"), PSI.read("1,200"), INCHES.read("1¼"), FAHRENHEIT.read("80 C")
        (12.5, 40.0, 1200.0, 1.25, 176.0)
        """
        # Most of a form's fields are so, and exact fractions take far longer.
        if _PLAIN_DECIMAL.fullmatch(text):
            return float(text)
        sign, rest = _signed(_tidy(text))
        if self in (FEET, INCHES) and (parts := _FEET_AND_INCHES.fullmatch(rest)):
            inches = _number(parts["inches"])
            if inches >= 12:
                raise ValueError(f"{quoted(text)} has 12 inches or more after the feet.")
            amount, spelling = _number(parts["feet"]) + inches / 12, "ft"
        elif parts := _NUMBER_AND_UNIT.fullmatch(rest):
            amount, spelling = _number(parts["number"]), _spelling(parts["unit"])
            if "/" in parts["number"] and _may_be_two_figures(parts["number"], spelling or _spelling(self.symbol)):
                raise ValueError(f"{quoted(text)} could be two figures or a fraction: write one figure, as a decimal.")
        elif re.search(r"\d,\d", rest):
            raise ValueError(f"The comma in {quoted(text)} is unclear: use a point for decimals.")
        else:
            raise ValueError(f"{quoted(text)} is not a number.")
        if spelling and spelling not in self.factors:
            raise ValueError(f"The unit in {quoted(text)} does not fit here.")
        value = sign * amount * self.factors.get(spelling, 1)
        if self == FAHRENHEIT and self.factors.get(spelling, 1) != 1:
            value += 32
        # Nine places keep a converted limit on its limit: 12.192 m is 40 ft, not a hair over.
        return float(round(value, 9))


_PLAIN_DECIMAL = re.compile(r"\d{1,9}(?:\.\d{1,9})?", re.ASCII)
_DECIMAL = r"(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,2})?"
_NUMBER = rf"(?:\d+[ -])?\d+/0*[1-9]\d*|{_DECIMAL}"
_NUMBER_AND_UNIT = re.compile(rf"(?P<number>{_NUMBER}) ?(?P<unit>(?:[a-z'\"°%][^,]*)?)", re.ASCII)
_FEET_AND_INCHES = re.compile(
    rf"(?P<feet>\d+) ?(?:'|ft\.?|feet|foot)[ -]*(?P<inches>{_NUMBER}) ?(?:\"|in\.?|inch|inches)?", re.ASCII
)
_TYPOGRAPHY = str.maketrans("‘’′“”″−–º", "'''\"\"\"--°")
_LONGEST_TEXT = 60
_INCH_PARTS, _FOOT_PARTS = (2, 3, 4, 8, 16, 32, 64), (2, 3, 4, 8)


def _tidy(text: str) -> str:
    if len(text.strip()) > _LONGEST_TEXT or re.search(r"\d[²³¹⁰⁴-⁹]", text):
        raise ValueError(f"{quoted(text)} is not a number.")
    # The space keeps 1¼ from being read as 11/4.
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text.translate(_TYPOGRAPHY))
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("''", '"')
    return " ".join(plain.lower().split())


def _signed(text: str) -> tuple[int, str]:
    return (-1 if text[0] == "-" else 1, text[1:].lstrip()) if text.startswith(("-", "+")) else (1, text)


def _number(text: str) -> Fraction:
    parts = re.split("[ -]", text) if "/" in text else [text.replace(",", "")]
    if len(parts) == 1 and re.fullmatch(r"\d\d+/[248]", text):
        raise ValueError(f"{quoted(text)} is unclear: put a space before the fraction, as in 1 1/4.")
    return sum(map(Fraction, parts), Fraction(0))


def _may_be_two_figures(fraction: str, spelling: str) -> bool:
    """13/17 gpm is two sprinklers, 40/60 psi a pressure switch, and 5/8 psi a range. Only lengths are cut so."""
    *whole, over, under = map(int, re.split("[ /-]", fraction))
    if whole:
        return over >= under or ("-" in fraction and under > _INCH_PARTS[-1])
    if INCHES.factors.get(spelling) == 1:
        usual = under in _INCH_PARTS or (over == 1 and under in (10, 100, 1000))
    else:
        in_feet = FEET.factors.get(spelling) == 1
        usual = (over == 1 and under in (2, 10)) or (in_feet and over < under and under in _FOOT_PARTS)
    return not usual or gcd(over, under) > 1


def _spelling(text: str) -> str:
    return re.sub(r"[ .^()°]", "", unicodedata.normalize("NFKC", text).lower())


def define_unit(symbol: str, si_symbol: str, spellings: dict[str, Fraction | int]) -> Unit:
    """`spellings` maps names, separated by `|`, to how many of the US unit one of them is."""
    factors = {_spelling(name): Fraction(factor) for names, factor in spellings.items() for name in names.split("|")}
    return Unit(symbol, si_symbol, factors)


_LENGTHS: dict[str, Fraction | int] = {
    "ft|feet|foot|'": 1,
    'in|inch|inches|"': Fraction(1, 12),
    "m|meter|meters|metre|metres": 1 / _METRES_PER_FOOT,
    "cm": 1 / _METRES_PER_FOOT / 100,
    "mm": 1 / _METRES_PER_FOOT / 1000,
}
_K_METRIC = Fraction(float(_KPA_PER_PSI / 100) ** 0.5) / _LITRES_PER_GALLON

NUMBER = define_unit("", "", {"": 1})
PERCENT = define_unit("%", "%", {"%|percent": 1})
FEET = define_unit("ft", "m", _LENGTHS)
INCHES = define_unit("in.", "mm", {names: factor * 12 for names, factor in _LENGTHS.items()})
SQUARE_FEET = define_unit("sq ft", "m²", {"sq ft|ft2|sf|square feet": 1, "m2|sq m": 1 / _METRES_PER_FOOT**2})
PSI = define_unit("psi", "bar", {"psi|psig": 1, "bar|bars": 100 / _KPA_PER_PSI, "kpa": 1 / _KPA_PER_PSI})
GPM = define_unit(
    "gpm",
    "L/min",
    {
        "gpm|gal/min": 1,
        "l/min|lpm": 1 / _LITRES_PER_GALLON,
        "l/s|lps": 60 / _LITRES_PER_GALLON,
        "m3/h|m3/hr": Fraction(1000, 60) / _LITRES_PER_GALLON,
    },
)
GALLONS = define_unit(
    "gal",
    "L",
    {
        "gal|gals|gallon|gallons": 1,
        "l|liter|liters|litre|litres": 1 / _LITRES_PER_GALLON,
        "m3": 1000 / _LITRES_PER_GALLON,
    },
)
FEET_PER_SECOND = define_unit("ft/s", "m/s", {"ft/s|fps": 1, "m/s": 1 / _METRES_PER_FOOT})
MINUTES = define_unit("min", "min", {"min|minute|minutes": 1, "h|hr|hour|hours": 60})
_MM_PER_MINUTE = _METRES_PER_FOOT**2 / _LITRES_PER_GALLON
GPM_PER_SQFT = define_unit(
    "gpm/sq ft",
    "mm/min",
    {
        "gpm/sq ft|gpm/ft2|gpm/sf": 1,
        "mm/min|l/min/m2|lpm/m2": _MM_PER_MINUTE,
        "l/s/m2|l/s.m2|l/s per sq m|l/s per m2|l/s/sq m": 60 * _MM_PER_MINUTE,
    },
)
POUNDS_PER_CUBIC_FOOT = define_unit(
    "lb/cu ft", "kg/m³", {"lb/cu ft|lb/ft3|pcf": 1, "kg/m3": _METRES_PER_FOOT**3 / Fraction("0.45359237")}
)
POUNDS = define_unit("lb", "kg", {"lb|lbs": 1, "kg": 1 / Fraction("0.45359237")})
HORSEPOWER = define_unit("hp", "kW", {"hp": 1, "kw": 1 / Fraction("0.74569987158227")})
CENTIPOISE = define_unit("cP", "mPa s", {"cp|centipoise|mpa s|mpa·s": 1, "pa s|pa·s": 1000})
FAHRENHEIT = define_unit("°F", "°C", {"f|deg f": 1, "c|deg c": Fraction(9, 5)})
K_FACTOR = define_unit(
    "gpm/√psi",
    "L/min/√bar",
    {
        "gpm/√psi|gpm/psi^0.5|gpm/psi^1/2|gpm/sqrt(psi)|us": 1,
        "l/min/√bar|l/min/bar^0.5|l/min/bar^1/2|l/min/sqrt(bar)|lpm/√bar|lpm/bar^0.5|lpm/bar^1/2|metric|si": _K_METRIC,
    },
)
