"""The findings that need no calculation: pipe sizes, and input that a reviewer would question."""

from collections.abc import Iterator

import numpy as np

from resisize.core.checks import Tally
from resisize.core.errors import quoted
from resisize.core.figures import counted, figure, gallons, gpm, joined, psi
from resisize.core.pipe import NOMINAL_INCHES, PLASTICS, bore_in
from resisize.core.profile import LOCAL_RULE
from resisize.core.result import Finding, error, note, warning
from resisize.core.sentences import say
from resisize.hydraulics.reduction import parts_without
from resisize.network import tables
from resisize.network.document import STANDARDS
from resisize.network.model import NetworkModel
from resisize.network.parts import Fittings, Pipe
from resisize.network.rules.plausibility import judge_fittings_given, judge_lengths, judge_named_devices
from resisize.network.rules.wording import others, pipe_ends
from resisize.network.tables import AREA_SECTION

_FITTINGS = "NFPA 13 23.4.3.1"
# Wider than any tabled pipe in inches, and narrower than any sprinkler pipe in millimeters.
_LIKE_MM = 15


def judge_pipes(tally: Tally, model: NetworkModel) -> None:
    """Settle the check on pipe sizes, lengths, bores, C factors, fittings and devices."""
    tally.met()
    _pipes(tally, model)
    _fittings(tally, model)
    judge_fittings_given(tally, model)
    _bores(tally, model)
    _swing_checks(tally, model)
    judge_lengths(tally, model)
    judge_named_devices(tally, model)


def input_findings(model: NetworkModel) -> Iterator[Finding]:
    """Yield the remarks on the input that belong to no one check."""
    yield from _sprinklers(model)
    yield from _options(model)


def _doubt(tally: Tally, finding: Finding, needs: str) -> None:
    """The input may be wrong in the design's favor, so the check stays open."""
    tally.add([finding])
    tally.needs(needs, finding.pointer)


def _too_small(pipe: Pipe, bore: float) -> bool:
    ferrous = pipe.material and tables.family_of(pipe.material) not in ("copper", "plastic")
    if pipe.size_in:
        return NOMINAL_INCHES[pipe.size_in] < (1 if ferrous else 0.75)
    # With no nominal size, go by the narrowest pipe of the least size.
    least_bore = bore_in("steel_sch40", "1") if ferrous else bore_in("pex", "3/4")
    return bore < (least_bore or 0)


def _pipes(tally: Tally, model: NetworkModel) -> None:
    pipes, pipework = model.network.pipes, model.pipework

    def named(at: int) -> str:
        return f"The pipe {pipe_ends(model, at)}"

    bores = pipework.bore_in.tolist()
    small = [at for at, pipe in enumerate(pipes) if _too_small(pipe, bores[at])]
    least = "the least size: 1 in. for steel, and 3/4 in. for copper and plastic."
    if small:
        message = f"{named(small[0])} is below {least}{others(small, 'pipe')} Use a larger pipe."
        tally.add([error("pipe_too_small", "NFPA 13 23.4.1.2", f"/pipes/{small[0]}", message)])
    like_steel = np.flatnonzero((pipework.bore_in < 1) & (pipework.c_factor <= 120)).tolist()
    if maybe_steel := [at for at in like_steel if not pipes[at].material and not _too_small(pipes[at], bores[at])]:
        message = f"{named(maybe_steel[0])} names no material. If it is steel, it is below {least}"
        _doubt(
            tally,
            warning("pipe_may_be_too_small", "NFPA 13 23.4.1.2", f"/pipes/{maybe_steel[0]}", message),
            "the material of each pipe under 1 inch",
        )
    system = model.network.system
    # A pipe of no stated material may be the smoothest.
    given = [(at, it.c_factor, it.material or "cpvc") for at, it in enumerate(pipes) if it.c_factor]
    tabled_c = {material: tables.c_factor(material, system) for material in {material for _, _, material in given}}
    if smooth := [at for at, c, material in given if c > tabled_c[material]]:
        message = (
            f"{named(smooth[0])} has a higher C than Table 23.4.4.7.1 gives for its material in a {system} system, "
            f"which only the authority may allow.{others(smooth, 'pipe')}"
        )
        tally.add([warning("c_factor_above_table", "NFPA 13 23.4.4.7", f"/pipes/{smooth[0]}/c_factor", message)])
        factors = joined([figure(c) for c in sorted({pipes[at].c_factor or 0 for at in smooth})])
        tally.needs_declaration(
            f"The authority allows a C of {factors}, above Table 23.4.4.7.1, in {counted(len(smooth), 'pipe')} of this "
            f"{system} system."
        )


def _fittings(tally: Tally, model: NetworkModel) -> None:
    """Plastic fittings lose several times what the steel table gives, so its figure cannot stand in for theirs."""
    lacking = [
        (at, name)
        for at, pipe in enumerate(model.network.pipes)
        if pipe.material in PLASTICS and pipe.fittings
        for name, _ in pipe.fittings.counts()
        if tables.lacks_plastic_figure(name, pipe.material, pipe.size_in or "")
    ]
    if lacking:
        at, name = lacking[0]
        fitting = (Fittings.model_fields[name].title or name).lower()
        message = (
            f"The pipe {pipe_ends(model, at)} is plastic, and only the steel table's length is on file for its "
            f"{fitting}. Put the maker's in equivalent_length_ft, in place of the count."
            f"{others(dict(lacking), 'pipe')}"
        )
        finding = warning("plastic_fittings", _FITTINGS, f"/pipes/{at}/fittings", message)
        _doubt(tally, finding, f"the maker's equivalent length for a plastic {fitting}")


def _bores(tally: Tally, model: NetworkModel) -> None:
    """A bore that is typed too wide loses next to nothing."""
    pipes, bores = model.network.pipes, model.pipework.bore_in
    sizes = {pipe.size_in for pipe in pipes if pipe.size_in and pipe.inside_diameter_in}
    too_wide_in = {size: tables.next_bore_in(size) or np.inf for size in sizes}
    given = [(at, it.inside_diameter_in, it.size_in) for at, it in enumerate(pipes) if it.size_in]
    if wide := [at for at, bore, size in given if bore and bore >= too_wide_in[size]]:
        message = (
            f"The pipe {pipe_ends(model, wide[0])} is {pipes[wide[0]].size_in} in., which cannot have a bore of "
            f"{figure(bores[wide[0]])} in.{others(wide, 'pipe')} Correct one of them. A bare number is in inches."
        )
        tally.add([error("bore_not_of_size", "NFPA 13 23.4.2.1", f"/pipes/{wide[0]}/inside_diameter_in", message)])
    elif wide := np.flatnonzero((bores > _LIKE_MM) & (model.pipework.length_ft > 0)).tolist():
        message = (
            f"The pipe {pipe_ends(model, wide[0])} has a bore of {figure(bores[wide[0]])} in.{others(wide, 'pipe')} "
            'If millimeters are meant, add "mm".'
        )
        tally.add([warning("bore_looks_metric", "NFPA 13 23.4.2.1", f"/pipes/{wide[0]}/inside_diameter_in", message)])
        tally.needs_declaration(
            f"The bores of {joined([figure(bore) for bore in np.unique(bores[wide])])} are in inches."
        )


def _swing_checks(tally: Tally, model: NetworkModel) -> None:
    """In a loop, water is calculated through one whichever way helps."""
    pipework, size = model.pipework, len(model.network.nodes)
    checks = [
        at for at, it in enumerate(model.network.pipes) if it.fittings and it.fittings.swing_check and not it.one_way
    ]
    if not checks:
        return
    part = parts_without(np.array(checks), size, pipework.start, pipework.end)
    for at in checks:
        one, two = part[pipework.start[at]], part[pipework.end[at]]
        if one == two:
            message = (
                f"The pipe {pipe_ends(model, at)} has a swing check in a loop, and water is calculated through it "
                "either way. Set check_valve, with from and to in the direction that it opens."
            )
            _doubt(
                tally,
                warning("swing_check_in_loop", _FITTINGS, f"/pipes/{at}/check_valve", message),
                "the direction of each swing check in a loop",
            )
            return
        part[part == two] = one


def _sprinklers(model: NetworkModel) -> Iterator[Finding]:
    nodes = model.network.nodes
    is_open = np.bincount(model.open.nodes, minlength=len(nodes)) > 0
    sprinklers = np.flatnonzero(is_open & (model.pipework.k_factor > 0)).tolist()
    least = psi(tables.LEAST_SPRINKLER_PSI)
    if low := [at for at in sprinklers if 0 < (nodes[at].min_pressure_psi or 0) < tables.LEAST_SPRINKLER_PSI]:
        message = say(
            "Sprinkler {name} asks for less than {least}, the least for any sprinkler, and is calculated at {least} "
            "or more.{others}",
            name=quoted(nodes[low[0]].id),
            least=least,
            others=others(low, "sprinkler"),
        )
        yield note("raised_to_7_psi", "NFPA 13 23.4.4.10", f"/nodes/{low[0]}/min_pressure_psi", message)
    unlisted = [at for at in sprinklers if not (nodes[at].min_flow_gpm or nodes[at].min_pressure_psi)]
    if bare := [at for at in unlisted if not nodes[at].coverage_sqft]:
        message = say(
            "Sprinkler {name} is held only to {least}, so neither density nor listing is checked. Give "
            "min_flow_gpm.{others}",
            name=quoted(nodes[bare[0]].id),
            least=least,
            others=others(bare, "sprinkler"),
        )
        yield warning("no_minimum_flow", AREA_SECTION, f"/nodes/{bare[0]}", message)
    elif unlisted and model.network.standard != "nfpa13":
        message = (
            f"Sprinkler {quoted(nodes[unlisted[0]].id)} is held only to the density, and a residential sprinkler's "
            f"listed flow is often more.{others(unlisted, 'sprinkler')} Give min_flow_gpm, from its data sheet."
        )
        yield warning("no_listed_flow", STANDARDS.labels[model.network.standard], f"/nodes/{unlisted[0]}", message)
    if closed := int((model.pipework.k_factor > 0).sum()) - len(sprinklers):
        message = f"No design area includes {counted(closed, 'sprinkler')}. Only the areas given were calculated."
        yield note("sprinklers_not_calculated", AREA_SECTION, "/design_areas", message)


def _options(model: NetworkModel) -> Iterator[Finding]:
    network, standard = model.network, STANDARDS.labels[model.network.standard]
    if network.system == "deluge" and (network.design_areas or any(node.compartment for node in network.nodes)):
        message = "A deluge valve opens all of its sprinklers at once. Check that each design area holds them all."
        yield warning("deluge_with_areas", AREA_SECTION, "/design_areas", message)
    if network.standard == "nfpa13" and any(node.compartment for node in network.nodes):
        message = (
            "Each compartment flows as a whole, by the room design method. Its walls and the protection of its "
            "openings are not checked: give spaces that communicate the same compartment, or an area in design_areas."
        )
        yield warning("room_design", AREA_SECTION, "/nodes", message)
    if network.preliminary:
        message = "This network is marked preliminary. Put in the data sheets' figures, then clear the mark."
        yield warning("preliminary", standard, "/preliminary", message)
    if network.antifreeze:
        message = "Each area is calculated by both Hazen-Williams and Darcy-Weisbach, and the worse is shown."
        if not network.needs_darcy:
            message = say(
                "With {volume} of antifreeze or less, Hazen-Williams alone applies.",
                volume=gallons(tables.DARCY_OVER_GAL),
            )
        yield note("antifreeze", "NFPA 13 23.4.2.1.3", "/antifreeze", message)
    if model.domestic_gpm and not network.domestic_node:
        message = say(
            "The {domestic} of domestic flow is drawn at the source. If it shares the service or the meter, give "
            "domestic_node, so that their losses include it.",
            domestic=gpm(model.domestic_gpm),
        )
        yield warning("domestic_flow_at_source", LOCAL_RULE, "/domestic_node", message)
    if rule := tables.residential_rule(network.standard):
        for key, given, usual, unit in (
            ("density_gpm_sqft", network.density_gpm_sqft, rule.density_gpm_sqft, "gpm/sq ft"),
            ("duration_min", network.duration_min, rule.duration_min, "minutes"),
        ):
            if given and given < usual:
                message = f"This is less than the usual {figure(usual)} {unit}. Confirm that {standard} allows it here."
                yield warning("below_usual_criteria", standard, f"/{key}", message)
