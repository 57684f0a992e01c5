"""The flow and pressure that NFPA 14 asks of a system."""

from collections.abc import Iterator

from resisize.commercial.result import Basis
from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.result import StandpipeDesign
from resisize.commercial.standpipe.tables import outlet_limits, rule
from resisize.core.checks import Tally
from resisize.core.errors import quoted
from resisize.core.figures import feet, gpm, psi, square_feet
from resisize.core.result import error, warning
from resisize.core.sentences import say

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
        text: str = gpm(flows[0]) + " at the most remote hose station, however many standpipes there are (5.9.2)."
    else:
        second = ""
        if _has_large_floor(system):
            second = say(
                "{flow} for the second, as the floor is over {large_floor}, ",
                flow=gpm(2 * rule("outlet_gpm")),
                large_floor=square_feet(rule("large_floor_sqft")),
            )
        why = " in a combined system, sprinklered throughout" if _cap_gpm(system) < rule("most_gpm") else ""
        text = say(
            "{remote} for the most remote standpipe, {second}and {outlet} for each other, up to {most}{why} (5.9.1). "
            "Here that is {total}.",
            remote=gpm(flows[0]),
            second=second,
            outlet=gpm(rule("outlet_gpm")),
            most=gpm(_cap_gpm(system)),
            why=why,
            total=gpm(sum(flows)),
        )
    yield Basis(subject="Hose flow", text=text, origin="standard")
    if hazard := system.partial_sprinklers:
        text = say(
            "{sprinkler_addition} more: the lesser of the sprinkler demand, if given, and {flow} for {hazard} hazard "
            "(5.9.1.3). It is drawn at the top of the most remote standpipe, where it costs the most pressure.",
            sprinkler_addition=gpm(design.sprinkler_addition_gpm),
            flow=gpm(rule(f"partial_{hazard}_gpm")),
            hazard=hazard,
        )
        yield Basis(subject="Partial sprinklers", text=text, origin="standard")
    if design.combined:
        text = "The standpipes feed the sprinklers. Each demand is calculated alone, and the supply must meet both."
        stated = system.combined or system.partial_sprinklers or system.sprinkler_demand
        yield Basis(subject="Combined system", text=text, origin="given" if stated else "default")
    text = say(
        "{outlet_pressure} at each {outlet_size} in. outlet that flows (5.7).",
        outlet_pressure=psi(design.outlet_pressure_psi, 3),
        outlet_size=design.outlet_size_in,
    )
    yield Basis(subject="Pressure", text=text, origin="given" if system.outlet_pressure_psi else "standard")


def judge_outlet_pressure(tally: Tally, system: Standpipe, design: StandpipeDesign) -> None:
    """Hold the pressure that the outlets are calculated at against NFPA 14 5.7."""
    given_psi, least_psi = design.outlet_pressure_psi, outlet_limits(design.outlet_size_in).least_psi
    if given_psi >= least_psi:
        tally.met()
        return
    floor_psi, pointer = rule("least_approved_psi"), "/outlet_pressure_psi"
    below = say(
        "{given} at the top outlet is under the {least} of the standard",
        given=psi(given_psi, 3),
        least=psi(least_psi, 3),
    )
    if given_psi < floor_psi and (system.is_high_rise or not system.sprinklered):
        advice = "Raise the pressure, or say that this is such a building."
        if system.height_ft > (high_ft := rule("high_rise_over_ft")):
            advice = say("With an outlet over {high} up, this is a high-rise. Raise the pressure.", high=feet(high_ft))
        message = say(
            "{below}. The authority may allow less than {floor} only in a building that is sprinklered throughout and "
            "is no high-rise. {advice}",
            below=below,
            floor=psi(floor_psi, 3),
            advice=advice,
        )
        tally.add([error("outlet_pressure_too_low", _PRESSURE, pointer, message)])
    elif not (authority := system.pressure_approved_by):
        message = below + ", which only the authority may allow. Raise it, or name them in pressure_approved_by."
        tally.add([error("outlet_pressure_not_approved", _PRESSURE, pointer, message)])
    else:
        message = say(
            "{below}. The design says that {name} allowed it: attach the approval.", below=below, name=quoted(authority)
        )
        tally.add([warning("outlet_pressure_reduced", _PRESSURE, pointer, message)])
        tally.needs_declaration(
            say("The authority has approved {given} at the top outlet, in writing.", given=psi(given_psi, 3))
        )
