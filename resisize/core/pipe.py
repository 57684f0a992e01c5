"""Pipe materials, nominal sizes and bores."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Self

from resisize.core.errors import quoted
from resisize.core.fields import Choice
from resisize.core.tables import read_table
from resisize.core.units import INCHES

MATERIALS = Choice(
    {
        "cpvc": "CPVC",
        "pex": "PEX",
        "pe_rt": "PE-RT",
        "copper_m": "type M copper",
        "copper_l": "type L copper",
        "copper_k": "type K copper",
        "steel_sch40": "schedule 40 steel",
        "steel_sch30": "schedule 30 steel",
        "steel_sch10": "schedule 10 steel",
        "steel_sch5": "schedule 5 steel",
        "pe_cts_sdr11": "PE tubing (CTS, SDR 11)",
        "pvc_c900_dr18": "PVC (C900, DR 18)",
        "pe": "poly (PE, HDPE)",
        "pvc": "PVC",
        "stainless": "stainless steel",
        "lined_iron": "cement-lined iron",
        "unlined_iron": "unlined iron",
    },
    aliases={
        **dict.fromkeys(("PEX-a", "PEX-b", "PEX-c"), "pex"),
        **dict.fromkeys(("poly", "HDPE", "polyethylene", "black poly", "poly pipe"), "pe"),
        **{name: f"copper_{kind}" for kind in "klm" for name in (f"copper type {kind}", f"type {kind}")},
        **{
            name: f"steel_sch{wall}"
            for wall in (5, 10, 30, 40)
            for name in (f"sch {wall} steel", f"steel schedule {wall}", f"sch {wall}", f"schedule {wall}")
        },
    },
)
WATER_PSI_PER_FT = 0.433
PLASTICS = frozenset({"cpvc", "pex", "pe_rt", "pe_cts_sdr11", "pvc_c900_dr18", "pe", "pvc"})

_PIPE_SIZES = (
    "3/8",
    "1/2",
    "5/8",
    "3/4",
    "1",
    "1-1/4",
    "1-1/2",
    "2",
    "2-1/2",
    "3",
    "3-1/2",
    "4",
    "5",
    "6",
    "8",
    "10",
    "12",
)
NOMINAL_INCHES = {size: INCHES.read(size) for size in _PIPE_SIZES}
SIZE_OF_INCHES = {inches: size for size, inches in NOMINAL_INCHES.items()}


@dataclass(frozen=True, eq=False)
class NominalSize(Choice):
    """A trade size, as text. 0.75, "¾" and "1 1/4 in" are read too."""

    @classmethod
    def between(cls, smallest: str, largest: str) -> Self:
        sizes = _PIPE_SIZES[_PIPE_SIZES.index(smallest) : _PIPE_SIZES.index(largest) + 1]
        return cls({size: f"{size} in." for size in sizes})

    def read(self, value: object) -> str:
        inches = value
        if isinstance(value, str):
            # A generated network has thousands of sizes, and the table is far quicker than exact fractions.
            inches = NOMINAL_INCHES.get(value) or INCHES.read(value)
        if isinstance(inches, int | float) and not isinstance(inches, bool):
            size = SIZE_OF_INCHES.get(inches)
            if size in self.labels:
                return size
        raise ValueError(f"This is {quoted(value)}, which is not a trade size in inches.")

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [super().json_schema(), {"type": "string"}, {"type": "number"}]}


Material = Annotated[str, MATERIALS]
PipeSize = Annotated[str, NominalSize.between("3/8", "12")]


def pipe_name(material: str, size_in: str) -> str:
    """A pipe as the trade names it.

    >>> pipe_name("copper_m", "3/4")
    '3/4 in. type M copper'
    """
    return f"{size_in} in. {MATERIALS.labels[material]}"


@cache
def _bores() -> dict[tuple[str, ...], float]:
    tables = (read_table(name, keys=2) for name in ("pipe/bores.csv", "nfpa13-2013/steel_bores.csv"))
    return {key: float(bore) for table in tables for key, (bore,) in table.rows.items() if bore}


def bore_in(material: str, size_in: str) -> float | None:
    """The inside diameter, or None where we have no figure. PE-RT is made to the dimensions of PEX."""
    return _bores().get(("pex" if material == "pe_rt" else material, size_in))


def velocity_fps(flow_gpm: float, inside_diameter_in: float) -> float:
    """Mean velocity: v = 0.4085 Q / d², from 231 cubic inches to the gallon.

    >>> round(velocity_fps(26, 1.101), 1)
    8.8
    """
    return 0.4085 * flow_gpm / inside_diameter_in**2
