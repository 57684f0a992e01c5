"""A network's density, design area, hose allowance and duration, against the basis that it states."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from resisize.core.checks import Tally
from resisize.core.figures import figure, gpm, joined, psi, quantity, square_feet
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.result import Finding, note, warning
from resisize.core.sentences import say
from resisize.core.units import GPM, GPM_PER_SQFT, SQUARE_FEET, Unit
from resisize.network.basis import criteria
from resisize.network.basis.design import DesignBasis, DesignFigures
from resisize.network.basis.tables import adjustment, hazard_criteria
from resisize.network.model import NetworkModel
from resisize.network.rules.spacing import shows_its_slope, slope_on_plan
from resisize.network.tables import AREA_SECTION, ResidentialRule, residential_rule

# What NFPA 13D, like P2904.5.2, allows a home of one story and under 2,000 sq ft.
_SMALL_HOME_MIN = 7


def basis_of(model: NetworkModel) -> DesignBasis:
    """Return the network's basis. Where its sprinklers are steeper than the slope that it states, they decide."""
    network, slope = model.network, model.network.slope_in_12
    return DesignBasis(
        hazard=network.hazard,
        system=network.system,
        construction=network.construction,
        slope_in_12=0 if slope is None else max(slope, slope_on_plan(model)),
        ceiling_height_ft=network.ceiling_height_ft,
        quick_response=network.quick_response,
        has_in_rack=any(node.in_rack for node in network.nodes),
        storage=network.storage,
        criteria_source=network.criteria_source,
    )


def figures_of(model: NetworkModel) -> DesignFigures:
    """Return the network's criteria. Without a search, its design area is the floor of the smallest that it lists."""
    network = model.network
    area_sqft = network.design_area_sqft
    if not (area_sqft or network.storage) and network.standard == "nfpa13":
        area_sqft = min((sqft for sqft in model.covered_sqft.tolist() if sqft), default=None)
    return DesignFigures(network.density, area_sqft, network.hose_allowance_gpm, network.duration)


def judge_design_criteria(tally: Tally, model: NetworkModel, basis: DesignBasis) -> None:
    """Settle the check on the design criteria. What the network does not state stays open."""
    network = model.network
    if not any(node.is_ceiling for node in network.nodes):
        if any(node.addition for node in network.nodes):
            tally.needs("the ceiling's demand, which this one is added to", "/nodes")
        else:
            _declare_outlets(tally, model)
    elif rule := residential_rule(network.standard):
        criteria.judge_criteria(tally, basis, figures_of(model), _residential(tally, model, basis, rule))
    elif network.storage:
        _ask_for_slope(tally, model, basis)
        criteria.judge_criteria(tally, basis, figures_of(model), _spray_beside_storage(tally, model, basis))
    elif network.hazard:
        _ask_for_slope(tally, model, basis)
        criteria.judge_criteria(tally, basis, figures_of(model), _by_hazard(tally, model, basis, network.hazard))
    else:
        tally.needs("the hazard", "/hazard")
        tally.add(_taken_as_given(model))


def _declare_outlets(tally: Tally, model: NetworkModel) -> None:
    """Ask the designer to vouch for a network of outlets alone, since it does not say which standard they follow."""
    network = model.network
    draws = Counter((node.fixed_flow_gpm or 0, node.min_pressure_psi or 0) for node in network.nodes if node.is_outlet)
    outlets = [
        say("{count} of {flow} at {pressure}", count=count, flow=gpm(flow, 1), pressure=psi(pressure))
        for (flow, pressure), count in sorted(draws.items())
    ]
    tally.needs_declaration(
        say(
            "The outlets have the flows and pressures that their standard requires: {outlets}.", outlets=joined(outlets)
        )
    )
    if sizes := sorted({pipe.size_in for pipe in network.pipes if pipe.size_in}, key=NOMINAL_INCHES.__getitem__):
        tally.needs_declaration(f"That standard allows each pipe's size: {joined(sizes)} in.")


def _taken_as_given(model: NetworkModel) -> Iterator[Finding]:
    network = model.network
    if not (network.hose_allowance_gpm or any(node.fixed_flow_gpm and not node.make_up for node in network.nodes)):
        message = "No water is added for hose: give hose_allowance_gpm, unless none is required here."
        yield note("no_hose_allowance", criteria.SECTION, "/hose_allowance_gpm", message)
    if network.design_area_sqft and network.system in ("dry", "preaction"):
        message = "The design area is taken as given. Confirm that it includes the increase for dry pipe."
        yield warning("area_not_enlarged", AREA_SECTION, "/design_area_sqft", message)
    if network.is_searched and slope_on_plan(model) > adjustment("slope_over_in_12"):
        yield _steep("that the area includes the increase for")


def _steep(what: str) -> Finding:
    message = f"The sprinklers rise more than 2 in 12. Confirm {what} the slope, and give slope_in_12."
    return warning("sprinklers_on_a_slope", AREA_SECTION, "/slope_in_12", message)


def _ask_for_slope(tally: Tally, model: NetworkModel, basis: DesignBasis) -> None:
    stated, flat = model.network.slope_in_12, adjustment("slope_over_in_12")
    if stated is not None:
        if stated <= flat < basis.slope_in_12:
            message = f"The sprinklers rise {figure(basis.slope_in_12, 1)} in 12, so that is taken as the slope."
            tally.warn("/slope_in_12", message)
    elif (is_steep := slope_on_plan(model) > flat) or not shows_its_slope(model):
        tally.needs("the slope of the ceiling", "/slope_in_12")
        if is_steep:
            tally.add(
                [_steep("that the listing allows" if basis.storage else "that the area includes the increase for")]
            )


def _residential(tally: Tally, model: NetworkModel, basis: DesignBasis, rule: ResidentialRule) -> Iterator[Finding]:
    network = model.network
    for at, node in enumerate(network.nodes):
        if node.k_factor and not node.min_flow_gpm:
            tally.needs("each sprinkler's listed flow", f"/nodes/{at}/min_flow_gpm", node.id)
        if node.k_factor and not node.coverage_sqft:
            tally.needs("the floor that each sprinkler covers", f"/nodes/{at}/coverage_sqft", node.id)
    density, duration, least_min = network.density or 0, network.duration or 0, rule.duration_min
    if network.standard == "nfpa13d" and _SMALL_HOME_MIN <= duration < least_min:
        least_min = _SMALL_HOME_MIN
        statement = "The home has one story and under {area}, so 7 minutes of water are enough."
        tally.needs_declaration(say(statement, area=square_feet(2000)), general=True)
    yield from criteria.residential_findings(
        basis, network.standard, "density_gpm_sqft", density, rule.density_gpm_sqft
    )
    yield from criteria.residential_findings(basis, network.standard, "duration_min", duration, least_min)


def _spray_beside_storage(tally: Tally, model: NetworkModel, basis: DesignBasis) -> Iterator[Finding]:
    """The storage design has a check of its own. Spray sprinklers elsewhere still need their hazard's density."""
    network = model.network
    if all(node.is_storage_sprinkler(network.storage) for node in network.nodes if node.is_ceiling):
        return
    if not (network.hazard and network.density):
        tally.needs("the hazard and density of the spray sprinklers", "/hazard")
    else:
        yield from criteria.curve_findings(basis, network.hazard, network.density, None, 1, "")


def _by_hazard(tally: Tally, model: NetworkModel, basis: DesignBasis, name: str) -> Iterator[Finding]:
    network, hazard = model.network, hazard_criteria(name)
    bare = [at for at, node in enumerate(network.nodes) if node.is_ceiling and not node.coverage_sqft]
    for at in bare:
        tally.needs("the floor that each sprinkler covers", f"/nodes/{at}/coverage_sqft", network.nodes[at].id)
    reduction = criteria.quick_response_percent(basis)
    if basis.quick_response and not basis.ceiling_height_ft:
        tally.needs("the height of the ceiling, for the quick-response reduction", "/ceiling_height_ft")
        reduction = adjustment("quick_most_percent")
    elif basis.quick_response and not reduction:
        yield criteria.quick_response_not_taken()
    factor = criteria.required_area_factor(basis) * (1 - reduction / 100)
    least_sqft = hazard.area_sqft * factor
    area_key = "design_area_sqft" if network.design_area_sqft or not network.design_areas else "design_areas"
    area_sqft = None if bare else _area_sqft(tally, model, least_sqft, bool(reduction))
    if area_sqft:
        area_sqft = _exact(tally, area_key, area_sqft, least_sqft, SQUARE_FEET, criteria.AREA_ROUNDED)
        if network.system == "preaction" and area_sqft < least_sqft * (1 + adjustment("dry_percent") / 100) - 0.01:
            yield criteria.preaction_not_enlarged(f"/{area_key}")
    if density := network.density:
        least = hazard.density_at(area_sqft / factor if area_sqft else 0)
        density = _exact(tally, "density_gpm_sqft", density, least, GPM_PER_SQFT)
        yield from criteria.curve_findings(basis, name, density, area_sqft, factor, area_key)
    if not network.duration:
        tally.needs("the duration", "/duration_min")
    hose_gpm = _exact(tally, "hose_allowance_gpm", _hose_gpm(tally, model, hazard.hose_gpm), hazard.hose_gpm, GPM)
    yield from criteria.water_findings(basis, name, hose_gpm, network.duration)


def _exact(tally: Tally, key: str, given: float, least: float, unit: Unit, share: float = criteria.ROUNDED) -> float:
    """A figure that is only rounding below the standard's is no breach, but it is what was calculated."""
    if not criteria.is_only_rounding_below(given, least, share):
        return given
    tally.needs(say("the standard's {least} in full: yours is rounded down", least=quantity(least, unit, 4)), f"/{key}")
    return least


def _hose_gpm(tally: Tally, model: NetworkModel, least_gpm: float) -> float:
    """The allowance at the source, with any inside hose that flows in every area."""
    network = model.network
    fixed = np.array([0 if node.make_up else node.fixed_flow_gpm or 0 for node in network.nodes], np.float64)
    inside_gpm = float(model.open.totals(fixed).min())
    if inside_gpm and network.hose_allowance_gpm < least_gpm:
        tally.needs_declaration(
            say(
                "The fixed flows of {inside} are inside hose, and part of the hose allowance.",
                inside=gpm(inside_gpm, 1),
            )
        )
    return network.hose_allowance_gpm + inside_gpm


def _area_sqft(tally: Tally, model: NetworkModel, least_sqft: float, reduced: bool) -> float | None:
    """The design area. None where a deluge or the rooms decide what flows."""
    network, nodes = model.network, model.network.nodes
    if network.design_area_sqft:
        return network.design_area_sqft
    if network.system == "deluge" or any(node.compartment for node in nodes):
        return None
    floors = np.array([node.coverage_sqft if node.is_ceiling else 0 for node in nodes], np.float64)
    for row in (row for zone in model.rows.values() for row in zone):
        floors[[head.node for head in row.heads]] = row.floors_sqft
    sizes, counts = model.open.totals(floors), model.open.totals(np.sign(floors))
    sizes, counts = sizes[counts > 0] + 0.01, counts[counts > 0]
    if not len(sizes):
        tally.needs("a design area of ceiling sprinklers", "/design_areas")
        return None
    if sizes.max() < least_sqft and any(node.make_up for node in nodes):
        tally.needs("a search, to check the make-up flow of a small floor", "/design_area_sqft")
        return None
    too_few = reduced and counts.min() < adjustment("quick_least_sprinklers")
    if too_few or sizes.min() < least_sqft <= sizes.max():
        least = square_feet(least_sqft, 1)
        if reduced:
            least += " and five sprinklers"
        what = say("at least {least} in every design area, or a search beside the smaller ones", least=least)
        tally.needs(what, "/design_areas")
    whole = sizes[sizes >= least_sqft]
    return float(whole.min() if len(whole) else sizes.max())
