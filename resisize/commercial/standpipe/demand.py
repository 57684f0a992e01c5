"""The flow and pressure that NFPA 14 asks of a system."""

from collections.abc import Iterator

from resisize.commercial.result import Basis
from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.result import StandpipeDesign
from resisize.commercial.standpipe.tables import outlet_limits, rule
from resisize.core.checks import Tally
from resisize.core.errors import quoted
from resisize.core.figures import figure
from resisize.core.result import error, warning

_PRESSURE = "NFPA 14 5.7"


def design_of(system: Standpipe) -> StandpipeDesign:
    """Return the flow (NFPA 14 5.9) and outlet pressure (5.7) that the system must have."""
    flows, addition_gpm, size = _hose_flows(system), _addition_gpm(system), system.outlet_sizes[0]
    return StandpipeDesign.model_validate(
        {
            "class": system.class_,
            "standpipes": system.standpipes,
            "sprinklered": system.sprinklered,
            "combined": system.is_combined,
            "height_ft": system.height_ft,
            "floor_area_sqft": system.floor_area_sqft,
            "flow_gpm": sum(flows) + addition_gpm,
            "standpipe_flows_gpm": flows,
            "sprinkler_addition_gpm": addition_gpm,
            "outlet_size_in": size,
            "outlet_pressure_psi": system.outlet_pressure_psi or outlet_limits(size).least_psi,
        }
    )


def _has_large_floor(system: Standpipe) -> bool:
    return system.floor_area_sqft > rule("large_floor_sqft")


def _cap_gpm(system: Standpipe) -> float:
    return rule("most_sprinklered_gpm" if system.sprinklered and system.is_combined else "most_gpm")


def _hose_flows(system: Standpipe) -> list[float]:
    """The cap leaves out the nearest standpipes, whose flow would cost the least pressure."""
    if system.class_ == "II":
        return [rule("class_ii_gpm")] + [0.0] * (system.standpipes - 1)
    flows: list[float] = []
    for index in range(system.standpipes):
        outlets = 2 if index == 0 or (index == 1 and _has_large_floor(system)) else 1
        flows.append(min(outlets * rule("outlet_gpm"), _cap_gpm(system) - sum(flows)))
    return flows


def _addition_gpm(system: Standpipe) -> float:
    if not system.partial_sprinklers:
        return 0
    tabled_gpm = rule(f"partial_{system.partial_sprinklers}_gpm")
    return min(tabled_gpm, system.sprinkler_demand.flow_gpm) if system.sprinkler_demand else tabled_gpm


def demand_basis(system: Standpipe, design: StandpipeDesign) -> Iterator[Basis]:
    """Yield how the flow and pressure were found."""
    flows = design.standpipe_flows_gpm
    if system.class_ == "II":
        text = f"{figure(flows[0])} gpm at the most remote hose station, however many standpipes there are (5.9.2)."
    else:
        second = f"{figure(2 * rule('outlet_gpm'))} gpm for the second, as the floor is over "
        second += f"{figure(rule('large_floor_sqft'))} sq ft, "
        why = " in a combined system, sprinklered throughout" if _cap_gpm(system) < rule("most_gpm") else ""
        text = (
            f"{figure(flows[0])} gpm for the most remote standpipe, {second if _has_large_floor(system) else ''}and "
            f"{figure(rule('outlet_gpm'))} gpm for each other, up to {figure(_cap_gpm(system))} gpm{why} (5.9.1). "
            f"Here that is {figure(sum(flows))} gpm."
        )
    yield Basis(subject="Hose flow", text=text, origin="standard")
    if hazard := system.partial_sprinklers:
        text = (
            f"{figure(design.sprinkler_addition_gpm)} gpm more: the lesser of the sprinkler demand, if given, and "
            f"{figure(rule(f'partial_{hazard}_gpm'))} gpm for {hazard} hazard (5.9.1.3). It is drawn at the top of "
            "the most remote standpipe, where it costs the most pressure."
        )
        yield Basis(subject="Partial sprinklers", text=text, origin="standard")
    if design.combined:
        text = "The standpipes feed the sprinklers. Each demand is calculated alone, and the supply must meet both."
        stated = system.combined or system.partial_sprinklers or system.sprinkler_demand
        yield Basis(subject="Combined system", text=text, origin="given" if stated else "default")
    text = f"{figure(design.outlet_pressure_psi)} psi at each {design.outlet_size_in} in. outlet that flows (5.7)."
    yield Basis(subject="Pressure", text=text, origin="given" if system.outlet_pressure_psi else "standard")


def judge_outlet_pressure(tally: Tally, system: Standpipe, design: StandpipeDesign) -> None:
    """Hold the pressure that the outlets are calculated at against NFPA 14 5.7."""
    given_psi, least_psi = design.outlet_pressure_psi, outlet_limits(design.outlet_size_in).least_psi
    if given_psi >= least_psi:
        tally.met()
        return
    floor_psi, pointer = rule("least_approved_psi"), "/outlet_pressure_psi"
    below = f"{figure(given_psi)} psi at the top outlet is under the {figure(least_psi)} psi of the standard"
    if given_psi < floor_psi and (system.is_high_rise or not system.sprinklered):
        advice = "Raise the pressure, or say that this is such a building."
        if system.height_ft > (high_ft := rule("high_rise_over_ft")):
            advice = f"With an outlet over {figure(high_ft)} ft up, this is a high-rise. Raise the pressure."
        message = (
            f"{below}. The authority may allow less than {figure(floor_psi)} psi only in a building that is "
            f"sprinklered throughout and is no high-rise. {advice}"
        )
        tally.add([error("outlet_pressure_too_low", _PRESSURE, pointer, message)])
    elif not (authority := system.pressure_approved_by):
        message = f"{below}, which only the authority may allow. Raise it, or name them in pressure_approved_by."
        tally.add([error("outlet_pressure_not_approved", _PRESSURE, pointer, message)])
    else:
        message = f"{below}. The design says that {quoted(authority)} allowed it: attach the approval."
        tally.add([warning("outlet_pressure_reduced", _PRESSURE, pointer, message)])
        tally.needs_declaration(f"The authority has approved {figure(given_psi)} psi at the top outlet, in writing.")
