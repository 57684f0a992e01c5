"""Density, design area, hose allowance and duration, and how each was found."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from resisize.commercial.building import tables
from resisize.commercial.building.document import HAZARDS, Building
from resisize.commercial.building.storage import storage_findings, storage_of
from resisize.commercial.result import Basis
from resisize.commercial.tables import Hazard, hazard_criteria
from resisize.core.figures import figure
from resisize.core.result import Finding, error, warning
from resisize.network.parts import ADDITIONS, STORAGE_SPRINKLERS, Storage
from resisize.network.tables import residential_rule

_CURVES, _HOSE = "NFPA 13 Figure 11.2.3.1.1", "NFPA 13 Table 11.2.3.1.1"
_TOLERANCE = 1e-6
# The SI figures that texts print, such as 8.1 mm/min over 139 m², are under the US ones by 0.6% and 0.25%.
_ROUNDED, _AREA_ROUNDED = 0.993, 0.997


@dataclass
class Criteria:
    density_gpm_sqft: float
    hose_allowance_gpm: float
    duration_min: float
    area_sqft: float | None = None
    """None where a count of sprinklers decides, or every one flows."""
    least_sprinklers: int = 0
    storage: Storage | None = None
    """With it, a pressure decides and the density is 0."""
    basis: list[Basis] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def record(self, subject: str, given: float | None, text: str, source: str) -> None:
        """Add to the basis where a figure came from: the user, or the standard's `source`."""
        if given is None:
            self.basis.append(Basis(subject=subject, text=f"{text}: {source}.", origin="standard"))
        else:
            self.basis.append(Basis(subject=subject, text=f"{text}.", origin="given"))

    def round_up_to_standard(
        self, subject: str, given: float, standard: float, unit: str, share: float = _ROUNDED
    ) -> float:
        """The standard's figure, where the one given is only rounding below it. Nothing is designed to less."""
        if not standard * share <= given < standard - _TOLERANCE:
            return given
        text = f"Yours is only rounding below the standard's {figure(standard, 4)} {unit}, so that is used."
        self.basis.append(Basis(subject=f"{subject} used", text=text, origin="standard"))
        return standard


def criteria_of(building: Building) -> Criteria:
    """Return the design criteria, with their basis and findings (NFPA 13 11.2.3, or NFPA 13R)."""
    if storage := storage_of(building):
        criteria = _for_storage(building, storage)
    elif building.hazard:
        criteria = _by_hazard(building, building.hazard)
    else:
        criteria = _residential(building)
    for added in building.added_demands:
        text = (
            f"{figure(added.flow_gpm, 1)} gpm at {figure(added.pressure_psi, 2)} psi, with its sprinklers "
            f"{figure(added.height_ft, 1)} ft up. Added at the base of the riser, and balanced to the higher pressure."
        )
        criteria.basis.append(Basis(subject=ADDITIONS.labels[added.type], text=text, origin="given"))
    if building.criteria_source:
        criteria.basis.append(Basis(subject="Criteria set by", text=building.criteria_source, origin="given"))
    return criteria


def _for_storage(building: Building, storage: Storage) -> Criteria:
    criteria = Criteria(0, building.hose_allowance_gpm or 0, building.duration_min or 0, storage=storage)
    text = f"{STORAGE_SPRINKLERS.labels[storage.type]}, at {figure(storage.pressure_psi, 2)} psi or more"
    if building.hazard:
        text += ", in place of the hazard's density"
    criteria.record("Storage design", storage.pressure_psi, text, "")
    given = storage.sprinklers if storage.type == "cmsa" else None
    criteria.record("Design area", given, f"{storage.count} sprinklers", "four on each of three lines (NFPA 13 23.4.4)")
    criteria.record("Hose allowance", criteria.hose_allowance_gpm, f"{figure(criteria.hose_allowance_gpm, 1)} gpm", "")
    criteria.record("Duration", criteria.duration_min, f"{figure(criteria.duration_min)} minutes", "")
    criteria.findings += storage_findings(building, storage)
    return criteria


def _residential(building: Building) -> Criteria:
    rule = residential_rule(building.standard)
    assert rule, "the document asks for a hazard under NFPA 13"
    density, duration = building.density_gpm_sqft or rule.density_gpm_sqft, building.duration_min or rule.duration_min
    criteria = Criteria(density, building.hose_allowance_gpm or 0, duration, least_sprinklers=rule.sprinklers)
    criteria.record("Density", building.density_gpm_sqft, f"{figure(density)} gpm/sq ft", "NFPA 13R")
    criteria.record(
        "Design area", None, f"{rule.sprinklers} sprinklers, as if any that adjoin shared a room", "NFPA 13R"
    )
    criteria.record("Duration", building.duration_min, f"{figure(duration)} minutes", "NFPA 13R")
    origin = "default" if building.hose_allowance_gpm is None else "given"
    hose = f"{figure(criteria.hose_allowance_gpm)} gpm."
    criteria.basis.append(Basis(subject="Hose allowance", text=hose, origin=origin))
    for key, value, least, unit in (
        ("density_gpm_sqft", density, rule.density_gpm_sqft, "gpm/sq ft"),
        ("duration_min", duration, rule.duration_min, "minutes"),
    ):
        if value < least - _TOLERANCE:
            criteria.findings.append(_below_standard(building, key, "NFPA 13R", f"{figure(least)} {unit} of NFPA 13R"))
    return criteria


def _by_hazard(building: Building, name: str) -> Criteria:
    hazard, label = hazard_criteria(name), HAZARDS.labels[name].lower()
    criteria = Criteria(
        density_gpm_sqft=building.density_gpm_sqft or hazard.density_gpm_sqft,
        hose_allowance_gpm=hazard.hose_gpm if building.hose_allowance_gpm is None else building.hose_allowance_gpm,
        duration_min=building.duration_min or hazard.duration_min,
    )
    on_curve = f"the first point of the curve for {label} ({_CURVES})"
    criteria.record("Density", building.density_gpm_sqft, f"{figure(criteria.density_gpm_sqft)} gpm/sq ft", on_curve)
    if building.system == "deluge":
        criteria.record("Design area", None, "The whole floor", "a deluge valve opens every sprinkler")
    else:
        criteria.area_sqft = building.design_area_sqft or hazard.area_sqft
        criteria.record("Design area", building.design_area_sqft, f"{figure(criteria.area_sqft, 1)} sq ft", on_curve)
    criteria.findings += _check_density_curve(building, criteria, hazard, label)
    if criteria.area_sqft:
        criteria.area_sqft = _enlarged(building, criteria, criteria.area_sqft)
    if building.quick_response:
        _reduce_for_quick_response(building, criteria)
    hose = f"{figure(criteria.hose_allowance_gpm, 1)} gpm"
    criteria.record("Hose allowance", building.hose_allowance_gpm, hose, f"inside and outside hose together ({_HOSE})")
    criteria.hose_allowance_gpm = criteria.round_up_to_standard(
        "Hose", criteria.hose_allowance_gpm, hazard.hose_gpm, "gpm"
    )
    span = f"the longer of {figure(hazard.least_duration_min)} to {figure(hazard.duration_min)} minutes ({_HOSE})"
    source = span if hazard.least_duration_min < hazard.duration_min else _HOSE
    criteria.record("Duration", building.duration_min, f"{figure(criteria.duration_min)} minutes", source)
    criteria.findings += _check_hose_and_duration(building, criteria, hazard, label)
    return criteria


def _increases(building: Building) -> Iterator[tuple[str, float, bool]]:
    """The cause of each, its percentage, and whether our sources require it."""
    if building.system in ("dry", "preaction"):
        yield f"{building.system.capitalize()} system", tables.adjustment("dry_percent"), building.system == "dry"
    if building.slope_in_12 > (flat := tables.adjustment("slope_over_in_12")):
        yield f"Slope over {figure(flat)} in 12", tables.adjustment("slope_percent"), True


def _enlarged(building: Building, criteria: Criteria, area_sqft: float) -> float:
    for cause, percent, required in _increases(building):
        if not building.adjust_area:
            criteria.basis.append(Basis(subject=cause, text="The area is not enlarged.", origin="given"))
            if not required:
                message = "The area is not enlarged. Confirm that it includes any increase for a preaction system."
                criteria.findings.append(warning("area_not_enlarged", "NFPA 13 11.2.3", "/adjust_area", message))
            continue
        area_sqft = round(area_sqft * (1 + percent / 100), 6)
        text = f"{figure(percent)}% more{'' if required else ', as for a dry system'}: {figure(area_sqft, 1)} sq ft."
        criteria.basis.append(Basis(subject=cause, text=text, origin="standard" if required else "default"))
    return area_sqft


def _reduce_for_quick_response(building: Building, criteria: Criteria) -> None:
    height_ft, highest_ft = building.ceiling_height_ft, tables.adjustment("quick_highest_ft")
    severe = building.has_in_rack or (building.hazard or "").startswith("extra")
    if building.system != "wet" or severe or height_ft > highest_ft or not criteria.area_sqft:
        message = (
            f"The quick-response reduction is for wet light or ordinary hazard under a ceiling of up to "
            f"{figure(highest_ft)} ft, with no rack storage, so it is not taken."
        )
        criteria.findings.append(warning("quick_response_not_taken", "NFPA 13 11.2.3", "/quick_response", message))
        return
    by_height = tables.adjustment("quick_percent_at_0_ft") - tables.adjustment("quick_percent_per_ft") * height_ft
    percent = min(by_height, tables.adjustment("quick_most_percent"))
    criteria.area_sqft = round(criteria.area_sqft * (1 - percent / 100), 6)
    criteria.least_sprinklers = int(tables.adjustment("quick_least_sprinklers"))
    text = (
        f"{figure(percent)}% less under a {figure(height_ft, 1)} ft ceiling: {figure(criteria.area_sqft, 1)} sq ft, "
        f"and at least {criteria.least_sprinklers} sprinklers. Every sprinkler must be quick-response."
    )
    criteria.basis.append(Basis(subject="Quick response", text=text, origin="standard"))


def _below_standard(building: Building, key: str, section: str, least: str) -> Finding:
    if building.criteria_source:
        message = f"Your criteria are less than the {least}. They stand on the source that you name."
        return warning("criteria_below_standard", section, f"/{key}", message)
    message = f"Your criteria are less than the {least}. Raise them, or say who set them in criteria_source."
    return error("criteria_below_standard", section, f"/{key}", message)


def _check_density_curve(building: Building, criteria: Criteria, hazard: Hazard, label: str) -> Iterator[Finding]:
    """Yield what is below the curve. An area or density that is only rounding below it is raised instead."""
    included = 1.0
    if criteria.area_sqft and not building.adjust_area:
        for _, percent, required in _increases(building):
            if required:
                included *= 1 + percent / 100
    if criteria.area_sqft:
        least_sqft = round(hazard.area_sqft * included, 6)
        criteria.area_sqft = criteria.round_up_to_standard(
            "Design area", criteria.area_sqft, least_sqft, "sq ft", _AREA_ROUNDED
        )
    area_sqft = (criteria.area_sqft or hazard.area_sqft) / included
    least = hazard.density_at(area_sqft)
    for standard in (hazard.density_gpm_sqft, least):
        criteria.density_gpm_sqft = criteria.round_up_to_standard(
            "Density", criteria.density_gpm_sqft, standard, "gpm/sq ft"
        )
    if area_sqft < hazard.area_sqft - _TOLERANCE:
        key = "design_area_sqft" if building.design_area_sqft else "adjust_area"
        yield _below_standard(building, key, _CURVES, f"{figure(hazard.area_sqft * included)} sq ft for {label}")
    if criteria.density_gpm_sqft < least - _TOLERANCE:
        yield _below_standard(
            building, "density_gpm_sqft", _CURVES, f"{figure(least)} gpm/sq ft for {label}, over this area"
        )
    elif criteria.density_gpm_sqft < hazard.density_gpm_sqft - _TOLERANCE:
        message = (
            "This point is further along the curve, which we take as straight between its ends. Check it against "
            "the figure. From the 2022 edition, a new system may use only the first point."
        )
        yield warning("along_the_curve", _CURVES, "/density_gpm_sqft", message)


def _check_hose_and_duration(building: Building, criteria: Criteria, hazard: Hazard, label: str) -> Iterator[Finding]:
    if criteria.hose_allowance_gpm < hazard.hose_gpm - _TOLERANCE:
        yield _below_standard(
            building, "hose_allowance_gpm", _HOSE, f"{figure(hazard.hose_gpm)} gpm of hose for {label}"
        )
    if criteria.duration_min < hazard.least_duration_min:
        yield _below_standard(
            building, "duration_min", _HOSE, f"{figure(hazard.least_duration_min)} minutes for {label}"
        )
