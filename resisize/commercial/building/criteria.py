"""Density, design area, hose allowance and duration, and how each was found."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from resisize.commercial.building.document import HAZARDS, Building
from resisize.commercial.building.storage import storage_of
from resisize.commercial.result import Basis
from resisize.core.figures import feet, figure, gpm, psi, quantity, square_feet
from resisize.core.result import Finding
from resisize.core.sentences import say
from resisize.core.units import GPM, GPM_PER_SQFT, SQUARE_FEET, Unit
from resisize.network.basis.criteria import (
    AREA_ROUNDED,
    CURVES,
    HOSE_TABLE,
    ROUNDED,
    area_increases,
    curve_findings,
    is_only_rounding_below,
    preaction_not_enlarged,
    quick_response_not_taken,
    quick_response_percent,
    required_area_factor,
    residential_findings,
    water_findings,
)
from resisize.network.basis.design import DesignFigures
from resisize.network.basis.tables import adjustment, hazard_criteria
from resisize.network.parts import ADDITIONS, STORAGE_SPRINKLERS, Storage
from resisize.network.tables import residential_rule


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

    @property
    def figures(self) -> DesignFigures:
        return DesignFigures(self.density_gpm_sqft, self.area_sqft, self.hose_allowance_gpm, self.duration_min)

    def record(self, subject: str, given: float | None, text: str, source: str) -> None:
        """Add to the basis where a figure came from: the user, or the standard's `source`."""
        if given is None:
            self.basis.append(
                Basis(subject=subject, text=say("{text}: {source}.", text=text, source=source), origin="standard")
            )
        else:
            self.basis.append(Basis(subject=subject, text=text + ".", origin="given"))

    def round_up_to_standard(
        self, subject: str, given: float, standard: float, unit: Unit, share: float = ROUNDED
    ) -> float:
        """The standard's figure, where the one given is only rounding below it. Nothing is designed to less."""
        if not is_only_rounding_below(given, standard, share):
            return given
        text = say(
            "Yours is only rounding below the standard's {standard}, so that is used.",
            standard=quantity(standard, unit, 4),
        )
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
        text = say(
            "{flow} at {pressure}, with its sprinklers {height} up. Added at the base of the riser, and balanced to "
            "the higher pressure.",
            flow=gpm(added.flow_gpm, 1),
            pressure=psi(added.pressure_psi, 2),
            height=feet(added.height_ft, 1),
        )
        criteria.basis.append(Basis(subject=ADDITIONS.labels[added.type], text=text, origin="given"))
    if building.criteria_source:
        criteria.basis.append(Basis(subject="Criteria set by", text=building.criteria_source, origin="given"))
    return criteria


def _for_storage(building: Building, storage: Storage) -> Criteria:
    criteria = Criteria(0, building.hose_allowance_gpm or 0, building.duration_min or 0, storage=storage)
    text = say(
        "{type}, at {pressure} or more",
        type=STORAGE_SPRINKLERS.labels[storage.type],
        pressure=psi(storage.pressure_psi, 2),
    )
    if building.hazard:
        text += ", in place of the hazard's density"
    criteria.record("Storage design", storage.pressure_psi, text, "")
    given = storage.sprinklers if storage.type == "cmsa" else None
    criteria.record("Design area", given, f"{storage.count} sprinklers", "four on each of three lines (NFPA 13 23.4.4)")
    criteria.record("Hose allowance", criteria.hose_allowance_gpm, gpm(criteria.hose_allowance_gpm, 1), "")
    criteria.record("Duration", criteria.duration_min, f"{figure(criteria.duration_min)} minutes", "")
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
    hose = gpm(criteria.hose_allowance_gpm) + "."
    criteria.basis.append(Basis(subject="Hose allowance", text=hose, origin=origin))
    for key, given, least in (
        ("density_gpm_sqft", density, rule.density_gpm_sqft),
        ("duration_min", duration, rule.duration_min),
    ):
        criteria.findings += residential_findings(building.basis, building.standard, key, given, least)
    return criteria


def _by_hazard(building: Building, name: str) -> Criteria:
    hazard, label = hazard_criteria(name), HAZARDS.labels[name].lower()
    criteria = Criteria(
        density_gpm_sqft=building.density_gpm_sqft or hazard.density_gpm_sqft,
        hose_allowance_gpm=hazard.hose_gpm if building.hose_allowance_gpm is None else building.hose_allowance_gpm,
        duration_min=building.duration_min or hazard.duration_min,
    )
    on_curve = f"the first point of the curve for {label} ({CURVES})"
    criteria.record("Density", building.density_gpm_sqft, f"{figure(criteria.density_gpm_sqft)} gpm/sq ft", on_curve)
    if building.system == "deluge":
        criteria.record("Design area", None, "The whole floor", "a deluge valve opens every sprinkler")
    else:
        criteria.area_sqft = building.design_area_sqft or hazard.area_sqft
        criteria.record("Design area", building.design_area_sqft, square_feet(criteria.area_sqft, 1), on_curve)
    criteria.findings += _check_density_curve(building, criteria, name)
    if criteria.area_sqft:
        criteria.area_sqft = _enlarged(building, criteria, criteria.area_sqft)
    if building.quick_response:
        _reduce_for_quick_response(building, criteria)
    hose = gpm(criteria.hose_allowance_gpm, 1)
    criteria.record(
        "Hose allowance", building.hose_allowance_gpm, hose, f"inside and outside hose together ({HOSE_TABLE})"
    )
    criteria.hose_allowance_gpm = criteria.round_up_to_standard(
        "Hose", criteria.hose_allowance_gpm, hazard.hose_gpm, GPM
    )
    span = f"the longer of {figure(hazard.least_duration_min)} to {figure(hazard.duration_min)} minutes ({HOSE_TABLE})"
    source = span if hazard.least_duration_min < hazard.duration_min else HOSE_TABLE
    criteria.record("Duration", building.duration_min, f"{figure(criteria.duration_min)} minutes", source)
    criteria.findings += water_findings(building.basis, name, criteria.hose_allowance_gpm, criteria.duration_min)
    return criteria


def _enlarged(building: Building, criteria: Criteria, area_sqft: float) -> float:
    for cause, percent, required in area_increases(building.basis):
        if not building.adjust_area:
            criteria.basis.append(Basis(subject=cause, text="The area is not enlarged.", origin="given"))
            if not required:
                criteria.findings.append(preaction_not_enlarged("/adjust_area"))
            continue
        area_sqft = round(area_sqft * (1 + percent / 100), 6)
        why = "" if required else ", as for a dry system"
        text = say("{percent}% more{why}: {area}.", percent=figure(percent), why=why, area=square_feet(area_sqft, 1))
        criteria.basis.append(Basis(subject=cause, text=text, origin="standard" if required else "default"))
    return area_sqft


def _reduce_for_quick_response(building: Building, criteria: Criteria) -> None:
    height_ft, percent = building.ceiling_height_ft, quick_response_percent(building.basis)
    if not (percent and criteria.area_sqft):
        criteria.findings.append(quick_response_not_taken())
        return
    criteria.area_sqft = round(criteria.area_sqft * (1 - percent / 100), 6)
    criteria.least_sprinklers = int(adjustment("quick_least_sprinklers"))
    text = say(
        "{percent}% less under a {height} ceiling: {area}, and at least {least_sprinklers} sprinklers. Every "
        "sprinkler must be quick-response.",
        percent=figure(percent),
        height=feet(height_ft, 1),
        area=square_feet(criteria.area_sqft, 1),
        least_sprinklers=criteria.least_sprinklers,
    )
    criteria.basis.append(Basis(subject="Quick response", text=text, origin="standard"))


def _check_density_curve(building: Building, criteria: Criteria, name: str) -> Iterator[Finding]:
    """Yield what is below the curve. An area or density that is only rounding below it is raised instead."""
    hazard = hazard_criteria(name)
    included = required_area_factor(building.basis) if criteria.area_sqft and not building.adjust_area else 1
    if criteria.area_sqft:
        least_sqft = round(hazard.area_sqft * included, 6)
        criteria.area_sqft = criteria.round_up_to_standard(
            "Design area", criteria.area_sqft, least_sqft, SQUARE_FEET, AREA_ROUNDED
        )
    area_sqft = (criteria.area_sqft or hazard.area_sqft) / included
    least = hazard.density_at(area_sqft)
    for standard in (hazard.density_gpm_sqft, least):
        criteria.density_gpm_sqft = criteria.round_up_to_standard(
            "Density", criteria.density_gpm_sqft, standard, GPM_PER_SQFT
        )
    key = "design_area_sqft" if building.design_area_sqft else "adjust_area"
    yield from curve_findings(building.basis, name, criteria.density_gpm_sqft, criteria.area_sqft, included, key)
