"""List what a design still lacks for a hydraulic calculation."""

from collections.abc import Iterator

from resisize.core.errors import give
from resisize.core.figures import gpm, psi
from resisize.core.input import reader_of
from resisize.core.sentences import say
from resisize.dwelling.document import Service
from resisize.dwelling.house.pipes import Pipe, PipeKind, bore_of, fitting_counts, fitting_name, states_fittings
from resisize.dwelling.house.resolve import House
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.sizing.hydraulics.outlets import OutletSet
from resisize.dwelling.sizing.worksheet import Missing, Reading
from resisize.network.parts import Node
from resisize.network.tables import tabled_fitting_ft

_K_FACTOR = reader_of(Node.model_fields["k_factor"])
_MOST_GROUPS = 1000
_STATE_THE_FITTINGS = "Count them, give their equivalent length, or say that there are none."


def missing_inputs(demand: HydraulicDemand) -> list[Missing]:
    """Return each input to add, with its place. The list is empty where the house can be calculated."""
    missing = [_missing(unknown.pointer, give(unknown.what)) for unknown in demand.budget.unknowns]
    missing += _in_the_pipe(demand.house)
    missing += _in_the_service_and_meter(demand)
    missing += _in_the_sprinklers(demand)
    missing += _in_the_system(demand.house)
    return missing


def _missing(pointer: str, message: str) -> Missing:
    return Missing(pointer=pointer, message=message)


def _in_the_pipe(house: House) -> Iterator[Missing]:
    piping = house.piping
    if not piping.pieces:
        message = "Give the run from the service valve to the farthest sprinkler, segment by segment"
        yield _missing("/piping/run", f"{message}: material, size, length and fittings.")
        return
    for sprinkler in house.unreached_sprinklers:
        yield _missing(sprinkler.pointer, f"No pipe reaches sprinkler {sprinkler.id}. Draw one.")
    for pipe in house.graph.pipes:
        if not states_fittings(pipe):
            yield _missing(
                f"{pipe.pointer}/fittings", f"{pipe.name} does not state its fittings. {_STATE_THE_FITTINGS}"
            )
        for field, message in _unknown_figures(pipe.kind, pipe):
            # A drawn pipe has no field for its bore or its fittings.
            yield _missing(pipe.pointer if piping.is_drawn else f"{pipe.pointer}/{field}", message)
    if piping.stray and piping.stray.capacity < piping.weakest.capacity:
        field = "material" if piping.size_in in (None, piping.weakest.size_in) else "size_in"
        message = (
            f"The pipe is given as {piping.stray.name}, which carries less than any segment of the run. Put it in the "
            "run, or leave the material and size to the segments."
        )
        yield _missing(f"/piping/{field}", message)


def _in_the_service_and_meter(demand: HydraulicDemand) -> Iterator[Missing]:
    service = demand.house.water.service
    if service and demand.budget.service.value is None:
        why = _no_loss_in(demand.budget.service, "service", demand)
        if not service.material:
            yield _missing("/service/material", why + " Give the service pipe's material.")
        if not states_fittings(service):
            yield _missing("/service/fittings", why + f" State its fittings. {_STATE_THE_FITTINGS}")
    if service and service.material:
        for field, message in _unknown_figures(PipeKind(service.material, service.size_in), service):
            yield _missing(f"/service/{field}", message)
    if demand.budget.meter.value is None:
        why = _no_loss_in(demand.budget.meter, "meter", demand)
        yield _missing("/meter/loss_psi", why + " Give its actual loss at that flow, from its maker or the utility.")


def _no_loss_in(reading: Reading, part: str, demand: HydraulicDemand) -> str:
    flow = gpm(demand.balanced.service_gpm)
    return say("Table {table} has no loss for this {part} at {flow}.", table=reading.table, part=part, flow=flow)


def _unknown_figures(kind: PipeKind, pipe: Pipe | Service) -> Iterator[tuple[str, str]]:
    """Yield the field and the message for each figure of a pipe that is not on file."""
    if not bore_of(pipe):
        yield "inside_diameter_in", f"No inside diameter is on file for {kind.name}. Give the maker's."
    for fitting in fitting_counts(pipe):
        if tabled_fitting_ft(fitting, kind.size_in) is None:
            message = (
                f"NFPA 13 has no length for a {kind.size_in} in. {fitting_name(fitting)}. Leave it out of the count, "
                "and add its maker's figure to the equivalent length."
            )
            yield f"fittings/{fitting}", message


def _in_the_sprinklers(demand: HydraulicDemand) -> Iterator[Missing]:
    assert _K_FACTOR, "a node's K-factor has a reader"
    rooms = [room for outlet_set in demand.outlet_sets for room in outlet_set.rooms]
    for room in rooms:
        for sprinkler in room.sprinklers:
            try:
                _K_FACTOR.read(sprinkler.orifice_k)
            except ValueError:
                message = say(
                    "{room}: no sprinkler gives {flow} at {pressure}. Give its K-factor.",
                    room=room.name,
                    flow=gpm(sprinkler.flow_gpm),
                    pressure=psi(sprinkler.pressure_psi, 3),
                )
                yield _missing(f"{sprinkler.pointer}/k_factor", message)
    groups = sum(_groups_in(outlet_set, demand) for outlet_set in demand.outlet_sets)
    if groups > _MOST_GROUPS:
        message = (
            f"The rooms make {groups:,} groups of sprinklers to try, and the most for a home is {_MOST_GROUPS:,}. "
            "Enter like sprinklers with like figures, or enter the system as a pipe network."
        )
        yield _missing("/rooms", message)


def _groups_in(outlet_set: OutletSet, demand: HydraulicDemand) -> int:
    if demand.house.graph.only_tap:
        return outlet_set.count_groups(1) + outlet_set.count_groups(2)
    if demand.listed.domestic_gpm:
        # Each group is tried with the plumbing's flow beside each of its sprinklers.
        return sum(size * outlet_set.count_groups(size) for size in outlet_set.group_sizes)
    return sum(outlet_set.count_groups(size) for size in outlet_set.group_sizes)


def _in_the_system(house: House) -> Iterator[Missing]:
    if house.system.dry_pipe:
        message = "A home is calculated as wet pipe only. Size a dry-pipe system as its listing says."
        yield _missing("/system/dry_pipe", message)
    if house.system.antifreeze:
        message = (
            "A home is calculated with water only. Leave the antifreeze out, or enter the system as a pipe "
            "network, with the solution's volume, density and viscosity."
        )
        yield _missing("/system/antifreeze", message)
