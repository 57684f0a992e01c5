"""Find the remedy of more sprinklers at a closer spacing, each of which then needs less water."""

from dataclasses import replace

from resisize.core.errors import InputError
from resisize.core.figures import counted, joined
from resisize.dwelling.designer.options import Option, option_of, room_options, whole_house_options, worthwhile
from resisize.dwelling.designer.trial import Change, change_to, confirm_losses, flows_of_losses, tried
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.rules.book import pipe_and_water_pass, system_passes
from resisize.dwelling.sizing.method import Sizing

_ROOMS_NAMED = 3


def closer_spacing(sizing: Sizing) -> list[Change]:
    """Return the fewest more sprinklers with which the house passes, if any would do.

    It takes a listing and the rooms' sizes. Drawn pipe would not reach the new sprinklers.
    """
    house = sizing.house
    if sizing.tabled.budget.unknowns or house.piping.is_drawn or not system_passes(house):
        return []
    flow_gpm = sizing.tabled.demand.service_gpm
    losses = house.water.losses_without_flow()
    loss_flows = flows_of_losses(losses, flow_gpm)
    for option in whole_house_options(_options_by_room(house)):
        respaced = {}
        for index, entries in option.entries.items():
            if entries != house.rooms[index].entries:
                respaced[house.rooms[index]] = entries
        if not respaced:
            continue
        edits = {f"{room.pointer}/sprinklers": entries for room, entries in respaced.items()}
        trial = tried(sizing, edits | loss_flows)
        if not pipe_and_water_pass(trial):
            continue
        change = _as_change(respaced)
        # Two small sprinklers can flow more than one large one.
        new_gpm = trial.tabled.demand.service_gpm
        if losses and new_gpm > flow_gpm:
            confirm = confirm_losses(losses, flow_gpm, new_gpm)
            change = replace(change, edits=change.edits | loss_flows, confirm=(confirm,))
        return [change]
    return []


def _options_by_room(house: House) -> list[list[Option]]:
    """Return, for each room with sprinklers, those that it has and each closer spacing that gains something."""
    by_room = []
    for compartment in house.compartments:
        rooms = [room for room in compartment if room.sprinklers]
        has_neighbors = len(rooms) > 1
        for room in rooms:
            present = option_of({room.index: room.entries}, room.sprinklers, has_neighbors)
            others = _other_spacings(room, house.edition, has_neighbors)
            by_room.append(worthwhile([present, *(option for option in others if option.count > present.count)]))
    return by_room


def _other_spacings(room: Room, edition: Edition, has_neighbors: bool) -> list[Option]:
    listing = room.sprinklers[0].listing
    if not listing or room.stated_flow_gpm or room.is_drawn:
        return []
    if any(sprinkler.listing is not listing for sprinkler in room.sprinklers):
        return []
    hottest = max(room.entries, key=lambda entry: entry.temperature_f or 0)
    # Its distances were to the old places.
    mounting = hottest.model_copy(update={"heat_sources": None, "obstructions": None})
    try:
        return room_options(room, listing, edition, has_neighbors, mounting)
    except InputError:
        return []


def _as_change(respaced: dict[Room, list[SprinklerEntry]]) -> Change:
    more = 0
    counts = []
    edits = {}
    for room, entries in respaced.items():
        count = sum(entry.count for entry in entries)
        more += count - room.sprinkler_count
        counts.append(f"{count} in {room.name}")
        edits[f"{room.pointer}/sprinklers"] = [entry.as_document() for entry in entries]
    if len(counts) > _ROOMS_NAMED + 1:
        counts[_ROOMS_NAMED:] = [f"more in {len(counts) - _ROOMS_NAMED} other rooms"]
    return change_to("use", f"{counted(more, 'more sprinkler')} at a closer spacing: {joined(counts)}", edits)
