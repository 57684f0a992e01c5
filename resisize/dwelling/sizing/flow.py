"""Find what each room and the whole house must flow (P2904.4.2), and for how long (P2904.5.2)."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from resisize.core.figures import exact, figure, first_few, gpm
from resisize.core.sentences import say
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.sprinklers import code_flow_gpm, design_sprinklers, highest_flow_gpm


class RoomFlow(NamedTuple):
    """Hold a room's design flow, and how it was found."""

    flow_gpm: Decimal
    work: str


@dataclass(frozen=True)
class Demand:
    """Hold what the whole house needs from its supply."""

    room_flows: dict[Room, RoomFlow]
    governing: Room
    """The room that needs the most flow."""
    highest_pressure: Sprinkler
    """The sprinkler that needs the most pressure, in any room."""
    flow_gpm: Decimal
    """Through the sprinkler pipe."""
    domestic_gpm: Decimal
    """For the plumbing, carried all the way. It is part of `flow_gpm`."""
    connection_gpm: Decimal
    """For the plumbing of a stand-alone system, carried only to where the two part."""
    shared_gpm: int
    """For the other dwellings on the service (Table P2904.6.2(1), note c)."""
    duration_min: int

    @property
    def supply_gpm(self) -> Decimal:
        """Return what this home draws from its source."""
        return self.flow_gpm + self.connection_gpm

    @property
    def service_gpm(self) -> Decimal:
        """Return the flow through the service, the meter and the devices."""
        return self.supply_gpm + self.shared_gpm


def demand_of(house: House) -> Demand:
    """Return the design flow and duration of a house that has sprinklers."""
    limits = house.edition.limits
    room_flows: dict[Room, RoomFlow] = {}
    for compartment in house.compartments:
        room_flows |= _flows_in(compartment)
    governing = max(house.rooms, key=lambda room: room_flows[room].flow_gpm)
    domestic_gpm, connection_gpm = _plumbing_gpm(house)
    service = house.water.service
    is_shared = service is not None and service.dwellings_served > 1
    is_small = house.stories == 1 and house.floor_sqft < limits.small_home_sqft
    return Demand(
        room_flows=room_flows,
        governing=governing,
        highest_pressure=max(house.sprinklers, key=lambda sprinkler: sprinkler.pressure_psi),
        flow_gpm=room_flows[governing].flow_gpm + domestic_gpm,
        domestic_gpm=domestic_gpm,
        connection_gpm=connection_gpm,
        shared_gpm=limits.shared_service_gpm if is_shared else 0,
        duration_min=limits.small_home_duration_min if is_small else limits.duration_min,
    )


def _flows_in(compartment: list[Room]) -> dict[Room, RoomFlow]:
    """Return the flow of each room. One with sprinklers takes the flow of all that are open to it."""
    flows = {room: _own_flow(room) for room in compartment}
    sprinklered = [room for room in compartment if room.sprinklers]
    if len(sprinklered) < 2:
        return flows
    as_one_room = _flow_by_the_code([sprinkler for room in sprinklered for sprinkler in room.sprinklers])
    greatest = max(as_one_room, *(flows[room] for room in sprinklered), key=lambda flow: flow.flow_gpm)
    names = first_few([room.name for room in sprinklered])
    shared = RoomFlow(greatest.flow_gpm, f"{names} count as one room. " + greatest.work)
    return flows | dict.fromkeys(sprinklered, shared)


def _own_flow(room: Room) -> RoomFlow:
    if not room.sprinklers:
        return RoomFlow(Decimal(0), "No sprinklers.")
    if room.makers_gpm:
        return RoomFlow(room.makers_gpm, say("The maker's flow for this ceiling: {flow}.", flow=gpm(room.makers_gpm)))
    return _flow_by_the_code(room.sprinklers)


def _flow_by_the_code(sprinklers: list[Sprinkler]) -> RoomFlow:
    flow_gpm = code_flow_gpm(sprinklers)
    together = design_sprinklers(sprinklers)
    if together == 1:
        return RoomFlow(flow_gpm, say("One sprinkler: {flow}.", flow=gpm(flow_gpm)))
    work = say(
        "{why}: {together} × {each} = {flow}.",
        why="The maker's design sprinklers" if together > 2 else "Twice the highest flow",
        together=together,
        each=figure(highest_flow_gpm(sprinklers)),
        flow=gpm(flow_gpm),
    )
    return RoomFlow(flow_gpm, work)


def _plumbing_gpm(house: House) -> tuple[Decimal, Decimal]:
    """Return the plumbing's flow that is carried all the way, and what more goes only to the connection (R309.3.5)."""
    local_gpm = exact(house.profile.domestic_flow_gpm)
    by_code_gpm = Decimal(0)
    if not house.system.domestic_shutoff:
        by_code_gpm = Decimal(house.edition.limits.domestic_gpm)
    if house.system.type == "stand_alone":
        return local_gpm, max(by_code_gpm - local_gpm, Decimal(0))
    return max(local_gpm, by_code_gpm), Decimal(0)
