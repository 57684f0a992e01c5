"""What each room and the whole home must flow (P2904.4.2), and for how long (P2904.5.2)."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import TYPE_CHECKING

from resisize.core.errors import InputError
from resisize.core.figures import exact, figure, first_few
from resisize.core.input import first_faults
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.edition import Edition, edition_in_force
from resisize.dwelling.document.listing import flowing_together
from resisize.dwelling.document.room import Room
from resisize.dwelling.house.stories import living_floors
from resisize.dwelling.house.openings import compartments
from resisize.dwelling.house.sprinklers import Head, Surroundings, heads_of, pressure_for

if TYPE_CHECKING:
    from resisize.dwelling.house.plan import Drawing


@dataclass(frozen=True)
class RoomFlow:
    """A room's design flow (P2904.4.2), and how it was found."""

    room: Room
    pointer: str
    heads: list[Head]
    flow_gpm: Decimal
    work: str
    makers_gpm: Decimal | None = None
    """The maker's flow for the room, where that is what the room by itself takes."""

    @property
    def index(self) -> int:
        """Its place among the home's rooms."""
        return int(self.pointer.rpartition("/")[2])


@dataclass(frozen=True)
class Demand:
    """What the whole home needs from its supply."""

    edition: Edition
    rooms: list[RoomFlow]
    compartments: list[list[RoomFlow]]
    """The rooms, in sets that are open to one another."""
    heads: list[Head]
    governing: RoomFlow
    highest_pressure: Head
    """The sprinkler that needs the most pressure, in any room."""
    domestic_gpm: Decimal
    """For the plumbing, carried all the way. It is part of `flow_gpm`."""
    connection_gpm: Decimal
    """For the plumbing of a stand-alone system, carried only to where the two part."""
    shared_gpm: int
    """For the other dwellings on the service (Table P2904.6.2(1), note c)."""
    flow_gpm: Decimal
    floor_sqft: Decimal
    """The floor area, or that of the rooms where they add up to more."""
    stories: int
    """The stories as entered, or the plan's floors of living space where those are more."""
    duration_min: int
    drawing: "Drawing | None"

    @property
    def supply_gpm(self) -> Decimal:
        """What this home draws from its source."""
        return self.flow_gpm + self.connection_gpm

    @property
    def service_gpm(self) -> Decimal:
        """The flow through the service, the meter and the devices."""
        return self.supply_gpm + self.shared_gpm

    @property
    def volume_gal(self) -> Decimal:
        return self.supply_gpm * self.duration_min


def design_sprinklers(heads: list[Head]) -> int:
    """How many of one room's sprinklers flow together."""
    by_maker = max((head.row.design_sprinklers or 0 for head in heads if head.row), default=0)
    return flowing_together(sum(head.count for head in heads), by_maker)


def sharing_makers_flow(heads: list[Head], makers_gpm: Decimal) -> int:
    """How many of a room's sprinklers the maker's flow for it is taken to come from."""
    at_listed_flow = int(makers_gpm / max(head.flow_gpm for head in heads))
    return max(design_sprinklers(heads), min(at_listed_flow, sum(head.count for head in heads)))


def makers_flow_psi(heads: list[Head], makers_gpm: Decimal) -> float:
    """The pressure at which the maker's flow for a room comes out of its sprinklers, even the smallest of them."""
    orifices = sorted(head.orifice_k for head in heads for _ in range(head.count))
    return pressure_for(float(makers_gpm), sum(orifices[: sharing_makers_flow(heads, makers_gpm)]))


def standard_room_flow(heads: list[Head]) -> tuple[Decimal, str]:
    """A room's flow by P2904.4.2, with the work: its highest flow times the number that flow together."""
    if not heads:
        return Decimal(0), "No sprinklers."
    together = design_sprinklers(heads)
    highest = max(head.flow_gpm for head in heads)
    if together == 1:
        return highest, f"One sprinkler: {figure(highest)} gpm."
    why = "The maker's design sprinklers" if together > 2 else "Twice the highest flow"
    return highest * together, f"{why}: {together} × {figure(highest)} = {figure(highest * together)} gpm."


def is_flat_and_smooth(room: Room) -> bool:
    """Whether the ceiling is stated to be one for which item 3 of P2904.4.2 gives the maker no say."""
    return room.ceiling_slope_in_12 == 0 and room.has_beams is False


def _makers_flow_may_lower(room: Room, heads: list[Head]) -> bool:
    """Return whether the maker's flow for a room may be under the code's: only where no row serves its ceiling."""
    return not is_flat_and_smooth(room) and not any(head.row for head in heads)


def _room_flow(room: Room, index: int, around: Surroundings) -> RoomFlow:
    pointer, heads = f"/rooms/{index}", heads_of(room, index, around)
    standard_gpm, work = standard_room_flow(heads)
    makers_gpm = exact(room.design_flow_gpm or 0)
    if not makers_gpm or (makers_gpm < standard_gpm and not _makers_flow_may_lower(room, heads)):
        return RoomFlow(room, pointer, heads, standard_gpm, work)
    needed_psi = makers_flow_psi(heads, makers_gpm)
    heads = [head.at_pressure(needed_psi, f"The maker's {figure(makers_gpm)} gpm for the room") for head in heads]
    work = f"The maker's flow for this ceiling: {figure(makers_gpm)} gpm."
    return RoomFlow(room, pointer, heads, makers_gpm, work, makers_gpm)


def _as_one_room(flows: list[RoomFlow]) -> list[RoomFlow]:
    """Each room with sprinklers takes the flow of all that are open to it."""
    sprinklered = [flow for flow in flows if flow.heads]
    if len(sprinklered) < 2:
        return flows
    together = standard_room_flow([head for flow in sprinklered for head in flow.heads])
    flow_gpm, work = max(together, *((flow.flow_gpm, flow.work) for flow in sprinklered), key=lambda it: it[0])
    work = f"{first_few([flow.room.name for flow in sprinklered])} count as one room. {work}"
    return [replace(flow, flow_gpm=flow_gpm, work=work) if flow.heads else flow for flow in flows]


def drawing_of(home: Dwelling) -> "Drawing | None":
    """The plan's geometry, if there is a plan. Raises InputError where outlines cross or overlap."""
    if not home.is_drawn:
        return None
    # shapely and scipy are slow to import, and a home with no plan has no use for them.
    from resisize.dwelling.house.plan import Drawing

    return Drawing(home)


def _plumbing_gpm(home: Dwelling, edition: Edition, profile: Profile) -> tuple[Decimal, Decimal]:
    """The plumbing's flow that is carried all the way, and what more is carried only to the connection (R309.3.5)."""
    local = exact(profile.domestic_flow_gpm)
    by_code = Decimal(0 if home.system.domestic_shutoff else edition.limits.domestic_gpm)
    if home.system.type == "stand_alone":
        return local, max(by_code - local, Decimal(0))
    return max(local, by_code), Decimal(0)


def demand_of(home: Dwelling, profile: Profile) -> Demand:
    """The home's design flow and duration, room by room. Raises InputError where a listing lacks a row."""
    edition, drawing = edition_in_force(home.code_edition, profile), drawing_of(home)
    groups, by_index, faults = [], dict[int, RoomFlow](), []
    for members in compartments(home.rooms, edition):
        try:
            around = Surroundings.of(home, members, edition, drawing)
            groups.append(_as_one_room([_room_flow(home.rooms[index], index, around) for index in members]))
            by_index.update(zip(members, groups[-1], strict=True))
        except InputError as no_row:
            faults += no_row.errors
    if faults:
        raise first_faults(faults)
    rooms = [by_index[index] for index in range(len(home.rooms))]
    heads = [head for room in rooms for head in room.heads]
    governing = max(rooms, key=lambda room: room.flow_gpm)
    domestic_gpm, connection_gpm = _plumbing_gpm(home, edition, profile)
    rooms_sqft = sum((room.floor_sqft or Decimal(0) for room in home.rooms if room.is_living_space), Decimal(0))
    floor_sqft, limits = max(exact(home.floor_area_sqft), rooms_sqft), edition.limits
    stories = max(home.stories, len(living_floors(home.levels, home.rooms)))
    small = stories == 1 and floor_sqft < limits.small_home_sqft
    return Demand(
        edition=edition,
        rooms=rooms,
        compartments=groups,
        heads=heads,
        governing=governing,
        highest_pressure=max(heads, key=lambda head: head.pressure_psi),
        domestic_gpm=domestic_gpm,
        connection_gpm=connection_gpm,
        shared_gpm=limits.shared_service_gpm if home.service and home.service.dwellings_served > 1 else 0,
        flow_gpm=governing.flow_gpm + domestic_gpm,
        floor_sqft=floor_sqft,
        stories=stories,
        duration_min=limits.small_home_duration_min if small else limits.duration_min,
        drawing=drawing,
    )
