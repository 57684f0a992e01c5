"""The remedy of more sprinklers at a closer spacing, each of which then needs less water."""

from collections.abc import Iterator
from contextlib import suppress

from resisize.core.errors import InputError
from resisize.core.figures import counted, joined
from resisize.core.pointers import with_changes
from resisize.dwelling.designer.layouts.options import Option, option_of, room_options, whole_home_options, worthwhile
from resisize.dwelling.designer.remedies.changes import system_rules_hold
from resisize.dwelling.designer.remedies.trial import pipe_and_water_pass
from resisize.dwelling.designer.remedies.typed_losses import confirm_losses, flows_of_losses
from resisize.dwelling.house.sprinklers import Surroundings
from resisize.dwelling.house.water import losses_without_flow
from resisize.dwelling.result.models import Remedy
from resisize.dwelling.sizing.flow import RoomFlow, demand_of
from resisize.dwelling.sizing.tables.calculation import TableCalculation

_ROOMS_NAMED = 3


def closer_spacing(tabled: TableCalculation) -> list[Remedy]:
    """The fewest more sprinklers with which the home passes, if any would do. It needs a listing and room sizes."""
    home, profile = tabled.home, tabled.profile
    if tabled.budget.unknowns or home.piping.pipes or not system_rules_hold(tabled):
        return []
    flow_gpm, losses = tabled.demand.service_gpm, losses_without_flow(home)
    loss_flows = flows_of_losses(losses, flow_gpm)
    for option in whole_home_options(list(_options_by_room(tabled))):
        changed = {index: it for index, it in option.sprinklers.items() if it is not home.rooms[index].sprinklers}
        if not changed:
            continue
        respaced = with_changes(option.put_in(home), loss_flows)
        demand = demand_of(respaced, profile)
        if not pipe_and_water_pass(TableCalculation(respaced, demand, profile)):
            continue
        remedy = _remedy(tabled, Option(changed, option.flow_gpm, option.pressure_psi))
        # Two small sprinklers can flow more than one large one.
        if loss_flows and demand.service_gpm > flow_gpm:
            confirm = confirm_losses(losses, flow_gpm, demand.service_gpm)
            remedy = Remedy(summary=remedy.summary, changes=remedy.changes | loss_flows, confirm=confirm)
        return [remedy]
    return []


def _options_by_room(tabled: TableCalculation) -> Iterator[list[Option]]:
    for compartment in tabled.demand.compartments:
        around = Surroundings.of(tabled.home, [flow.index for flow in compartment], tabled.edition)
        sprinklered = [flow for flow in compartment if flow.heads]
        for flow in sprinklered:
            has_neighbors = len(sprinklered) > 1
            present = option_of({flow.index: flow.room.sprinklers}, flow.heads, has_neighbors)
            closer = (it for it in _respaced(flow, around, has_neighbors) if it.count > present.count)
            yield worthwhile([present, *closer])


def _respaced(flow: RoomFlow, around: Surroundings, has_neighbors: bool) -> list[Option]:
    room, listing = flow.room, flow.heads[0].listing
    if not listing or room.design_flow_gpm or room.outline_ft:
        return []
    hottest = max(room.sprinklers, key=lambda it: it.temperature_f or 0)
    # Its distances were to the old places.
    like = hottest.model_copy(update={"heat_sources": None, "obstructions": None})
    with suppress(InputError):
        if all(head.listing is listing for head in flow.heads):
            return room_options(room, flow.index, listing, around, has_neighbors, like)
    return []


def _remedy(tabled: TableCalculation, option: Option) -> Remedy:
    rooms = tabled.home.rooms
    more = option.count - sum(rooms[index].sprinkler_count for index in option.sprinklers)
    each = [f"{entries[0].count} in {rooms[index].name}" for index, entries in option.sprinklers.items()]
    if len(each) > _ROOMS_NAMED + 1:
        each[_ROOMS_NAMED:] = [f"more in {len(each) - _ROOMS_NAMED} other rooms"]
    return Remedy(
        summary=f"Use {counted(more, 'more sprinkler')} at a closer spacing: {joined(each)}",
        changes={
            f"/rooms/{index}/sprinklers": [sprinkler.as_document() for sprinkler in entries]
            for index, entries in option.sprinklers.items()
        },
    )
