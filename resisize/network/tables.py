"""The figures of NFPA 13 (2013), chapter 23: C factors, fittings and roughness; and the rules of other designs."""

from functools import cache
from typing import NamedTuple

from resisize.core.pipe import NOMINAL_INCHES, PLASTICS, bore_in
from resisize.core.sentences import phrase
from resisize.core.tables import DataTable, named_figure, read_table

EDITION = "NFPA 13 (2013)"
AREA_SECTION = "NFPA 13 23.4.4"
SUPPLY_ADVICE = "supply_advice"
FIX_SUPPLY = phrase(SUPPLY_ADVICE, "Use larger pipe where the most is lost, or a stronger supply.")
LEAST_SPRINKLER_PSI = 7.0
RATED_PSI = 175.0
LEAST_MAIN_PSI, LEAST_SUCTION_PSI = 20, 10
"""The least that utilities usually allow in a main and at a pump's suction. From memory, so they fail no design."""
DARCY_OVER_GAL = 40
# In metal pipe these count for nothing (23.4.4.7).
_STRAIGHT_THROUGH = ("tee_run", "coupling")
_VALVES = ("butterfly_valve", "gate_valve", "swing_check")


class ResidentialRule(NamedTuple):
    sprinklers: int
    density_gpm_sqft: float
    duration_min: float


class StorageLimit(NamedTuple):
    area_sqft: float
    spacing_ft: float
    high_ceiling_spacing_ft: float


@cache
def _table(name: str, folder: str = "nfpa13-2013", keys: int = 1) -> DataTable:
    return read_table(f"{folder}/{name}.csv", keys)


def _cell(name: str, row: str, column: str) -> float | None:
    table = _table(name)
    if (row,) not in table.rows or column not in table.columns:
        return None
    cell = table.rows[row,][table.columns.index(column)]
    return None if cell is None else float(cell)


def family_of(material: str) -> str:
    """Return the row of the C factor table that a material belongs to."""
    if material in PLASTICS:
        return "plastic"
    return material if material.endswith("iron") else material.split("_")[0]


def c_factor(material: str, system: str) -> float:
    """Return the Hazen-Williams C of a material in a type of system (Table 23.4.4.7.1).

    >>> c_factor("steel_sch10", "wet"), c_factor("steel_sch10", "dry"), c_factor("cpvc", "wet")
    (120.0, 100.0, 150.0)
    """
    found = _cell("c_factors", family_of(material), system)
    _table("c_factors").require(found is not None, f"there is no C for {material}")
    return found or 0


def tabled_fitting_ft(fitting: str, size_in: str) -> float | None:
    """Return a fitting's equivalent length in schedule 40 steel (Table 23.4.3.1.1), or None if it has none."""
    return 0 if fitting in _STRAIGHT_THROUGH else _cell("fittings", fitting, size_in)


def plastic_fitting_ft(fitting: str, material: str, size_in: str) -> float | None:
    """Return a plastic fitting's length in feet of its own pipe, or None. PE-RT takes the fittings of PEX."""
    table = _table("plastic_fittings", "pipe", 2)
    row = table.rows.get(("pex" if material == "pe_rt" else material, size_in))
    cell = row[table.columns.index(fitting)] if row and fitting in table.columns else None
    return None if cell is None else float(cell)


def lacks_plastic_figure(fitting: str, material: str, size_in: str) -> bool:
    """Return whether this is a fitting of plastic tube that we have no figure for. Valves are metal, as tabled."""
    is_tube = material in PLASTICS and material != "pvc_c900_dr18"
    return is_tube and fitting not in _VALVES and plastic_fitting_ft(fitting, material, size_in) is None


def fitting_ft(fitting: str, material: str, size_in: str, inside_diameter_in: float, c: float) -> float:
    """Return a fitting's length on this pipe: the greater of the corrected steel figure and the plastic one.

    >>> fitting_ft("elbow_90", "cpvc", "1", 1.101, 150), fitting_ft("coupling", "steel_sch40", "1", 1.049, 120)
    (7.0, 0.0)
    """
    tabled = tabled_fitting_ft(fitting, size_in)
    steel_ft = tabled * fitting_factor(size_in, inside_diameter_in, c) if tabled else 0.0
    return max(steel_ft, plastic_fitting_ft(fitting, material, size_in) or 0.0)


def fitting_factor(size_in: str, inside_diameter_in: float, c: float) -> float:
    """Return the factor that corrects the fitting table for bore and for C (23.4.3.1.3, 23.4.3.2).

    A C that the table lacks gets (C / 120)^1.85, which keeps a fitting's loss the same, as the table's own figures do.

    >>> round(fitting_factor("4", 4.26, 100), 2)
    0.94
    """
    schedule_40 = bore_in("steel_sch40", size_in)
    assert schedule_40, "the fitting table has only sizes that schedule 40 has"
    multiplier = _cell("c_multipliers", f"{c:g}", "multiplier") or (c / 120) ** 1.85
    return float((inside_diameter_in / schedule_40) ** 4.87 * multiplier)


def next_bore_in(size_in: str) -> float | None:
    """Return the bore of the next larger size in schedule 40. No wall is so thin that this size has it.

    >>> next_bore_in("1"), next_bore_in("12")
    (1.38, None)
    """
    larger = [size for size, inches in NOMINAL_INCHES.items() if inches > NOMINAL_INCHES[size_in]]
    bores = [bore_in("steel_sch40", size) for size in larger]
    return min(filter(None, bores), default=None)


def roughness_in(c: float) -> float | None:
    """Return the roughness of the nearest C at or below this one (Table A.23.4.4.7.2), or None."""
    rows = [cell for (tabled,), (cell,) in _table("roughness").rows.items() if float(tabled) <= c and cell]
    return float(min(rows)) if rows else None


def residential_rule(standard: str) -> ResidentialRule | None:
    """Return the design criteria of NFPA 13D or 13R; None for NFPA 13."""
    if standard == "nfpa13":
        return None
    sprinklers, density, duration = (float(cell or 0) for cell in _table("residential").rows[standard,])
    return ResidentialRule(int(sprinklers), density, duration)


def storage_rule(name: str) -> float:
    """Return a named figure of ESFR and CMSA design."""
    return named_figure("commercial/storage_rules", name)


def hydrostatic_rule(name: str) -> float:
    """Return a named figure of the hydrostatic test."""
    return named_figure("commercial/hydrostatic_test", name)


def hazard_density_gpm_sqft(hazard: str) -> float:
    """Return the density at the first point of a hazard's curve, which is the greatest."""
    return named_figure("commercial/hazards", hazard)


def storage_limit(sprinkler: str, case: str) -> StorageLimit | None:
    """Return a storage sprinkler's largest area and spacing, or None where it is not permitted."""
    cells = _table("storage", "commercial", 2).rows[sprinkler, case]
    return StorageLimit(*(float(cell or 0) for cell in cells)) if all(cells) else None


def small_room_area_sqft(hazard: str, system: str) -> float:
    """Return the least design area that may omit small rooms (Table 23.4.4.6.2). Preaction is taken as dry."""
    found = _cell("small_rooms", hazard.partition("_")[0], "wet" if system == "wet" else "dry")
    _table("small_rooms").require(found is not None, f"there is no area for {hazard}")
    return found or 0


def main_drain_in(riser_in: float) -> tuple[float, bool]:
    """Return the least size of the main drain, and whether it may be larger."""
    rows = [row for row in _table("main_drain", "commercial").rows.values() if (row[0] or 0) <= riser_in]
    _, least, most = rows[-1]
    return float(least or 0), most is None
