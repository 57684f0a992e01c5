"""What a design still lacks for a hydraulic calculation."""

from collections.abc import Iterator
from math import comb

from resisize.core.figures import figure
from resisize.core.input import reader_of
from resisize.dwelling.document import Segment, Service
from resisize.dwelling.house.pipes import (
    PipeKind,
    bore_of,
    fitting_name,
    is_laid_out,
    pipe_not_in_run,
    states_fittings,
    weakest,
)
from resisize.dwelling.result.models import Missing
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.sizing.hydraulics.outlets import Compartment
from resisize.network.parts import Node
from resisize.network.tables import tabled_fitting_ft

_K_FACTOR = reader_of(Node.model_fields["k_factor"])
_MOST_GROUPS = 1000
_STATE_THE_FITTINGS = "Count them, give their equivalent length, or say that there are none."


def missing_inputs(demand: HydraulicDemand) -> list[Missing]:
    """Each input to add, with its place. Empty where the home can be calculated."""
    unknown = ((it.pointer, f"Give {it.what}.") for it in demand.budget.unknowns)
    gaps = (*unknown, *_in_the_run(demand), *_in_the_service(demand), *_in_the_system(demand))
    return [Missing(pointer=pointer, message=message) for pointer, message in gaps]


def _in_the_run(demand: HydraulicDemand) -> Iterator[tuple[str, str]]:
    piping = demand.home.piping
    if not is_laid_out(piping):
        message = "Give the run from the service valve to the farthest sprinkler, segment by segment"
        yield "/piping/run", f"{message}: material, size, length and fittings."
        return
    if (drawing := demand.listed.drawing) and piping.pipes and (pipework := drawing.as_drawn):
        unreached = set(pipework.unreached())
        for placed in drawing.sprinklers.values():
            if placed.id in unreached:
                yield placed.pointer, f"No pipe reaches sprinkler {placed.id}. Draw one."
    for link in demand.layout.links:
        if not states_fittings(link.segment):
            yield f"{link.place}/fittings", f"{link.name} does not state its fittings. {_STATE_THE_FITTINGS}"
        for pointer, message in _unknown_figures(link.place, PipeKind.of(link.segment), link.segment):
            yield pointer if piping.run else link.place, message
    if (stray := pipe_not_in_run(piping)) and stray.capacity < weakest(piping).capacity:
        yield (
            "/piping/size_in" if piping.size_in not in (None, weakest(piping).size_in) else "/piping/material",
            f"The pipe is given as {stray.name}, which carries less than any segment of the run. Put it in the "
            "run, or leave the material and size to the segments.",
        )


def _in_the_service(demand: HydraulicDemand) -> Iterator[tuple[str, str]]:
    service, flow = demand.home.service, f"{figure(demand.balanced.service_gpm)} gpm"
    if service and (demand.calculated_service or demand.budget.service.value is None):
        why = f"Table {demand.budget.service.table} has no loss for this service at {flow}."
        if not service.material:
            yield "/service/material", f"{why} Give the service pipe's material."
        if not states_fittings(service):
            yield "/service/fittings", f"{why} State its fittings. {_STATE_THE_FITTINGS}"
    if service and service.material:
        yield from _unknown_figures("/service", PipeKind(service.material, service.size_in), service)
    if demand.budget.meter.value is None:
        why = f"Table {demand.budget.meter.table} has no loss for this meter at {flow}."
        yield "/meter/loss_psi", f"{why} Give its actual loss at that flow, from its maker or the utility."


def _in_the_system(demand: HydraulicDemand) -> Iterator[tuple[str, str]]:
    assert _K_FACTOR, "a node's K-factor has a reader"
    for head in (head for it in demand.compartments for head in it.heads):
        try:
            _K_FACTOR.read(head.orifice_k)
        except ValueError:
            point = f"{figure(head.flow_gpm)} gpm at {figure(head.pressure_psi)} psi"
            yield f"{head.pointer}/k_factor", f"{head.room.name}: no sprinkler gives {point}. Give its K-factor."
    if (groups := sum(_groups_in(it, demand) for it in demand.compartments)) > _MOST_GROUPS:
        yield (
            "/rooms",
            f"The rooms make {groups:,} groups of sprinklers to try, and the most for a home is {_MOST_GROUPS:,}. "
            "Enter like sprinklers with like figures, or enter the system as a pipe network.",
        )
    if demand.home.system.dry_pipe:
        yield "/system/dry_pipe", "A home is calculated as wet pipe only. Size a dry-pipe system as its listing says."
    if demand.home.system.antifreeze:
        yield (
            "/system/antifreeze",
            "A home is calculated with water only. Leave the antifreeze out, or enter the system as a pipe "
            "network, with the solution's volume, density and viscosity.",
        )


def _groups_in(compartment: Compartment, demand: HydraulicDemand) -> int:
    if demand.layout.end:
        return comb(len(compartment.outlets) + 1, 2)
    if demand.listed.domestic_gpm:
        # Each group is tried with the plumbing's flow beside each of its sprinklers.
        return sum(size * comb(len(compartment.outlets), size) for size in compartment.group_sizes)
    return compartment.group_count


def _unknown_figures(pointer: str, kind: PipeKind, pipe: Segment | Service) -> Iterator[tuple[str, str]]:
    if not bore_of(pipe):
        yield f"{pointer}/inside_diameter_in", f"No inside diameter is on file for {kind.name}. Give the maker's."
    for name, _ in pipe.fittings.counts() if pipe.fittings else ():
        if tabled_fitting_ft(name, kind.size_in) is None:
            yield (
                f"{pointer}/fittings/{name}",
                f"NFPA 13 has no length for a {kind.size_in} in. {fitting_name(name)}. Leave it out of the count, "
                "and add its maker's figure to the equivalent length.",
            )
