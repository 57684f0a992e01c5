"""What each sprinkler, each room and the whole home must flow (2904.4), and for how long (2904.5.2)."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal

from resisize.core.figures import exact, figure
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.listing import Listing, ListingRow, choose_row, flowing_together
from resisize.dwelling.room import Room, Sprinkler

PLANNING_DENSITY_GPM_SQFT = Decimal("0.05")
LEAST_SPRINKLER_PSI = Decimal(7)
SMALL_HOME_SQFT = 2000
SHARED_SERVICE_GPM = 5
_HUNDREDTH = Decimal("0.01")


@dataclass(frozen=True)
class Head:
    """An entered sprinkler, with the figures that its listing or its planning settles."""

    entered: Sprinkler
    room: Room
    pointer: str
    flow_gpm: Decimal
    pressure_psi: Decimal
    planned: bool = False
    listing: Listing | None = None
    row_index: int | None = None

    @property
    def count(self) -> int:
        return self.entered.count

    @property
    def coverage_ft(self) -> tuple[float, float] | None:
        return self.entered.coverage_ft

    @property
    def row(self) -> ListingRow | None:
        return self.listing.rows[self.row_index] if self.listing and self.row_index is not None else None

    @property
    def k_factor(self) -> float | None:
        return (self.listing or self.entered).k_factor

    @property
    def orientation(self) -> str | None:
        return (self.listing or self.entered).orientation

    @property
    def temperature_f(self) -> float | None:
        return self.entered.temperature_f or (self.listing.sole_rating() if self.listing else None)


@dataclass(frozen=True)
class RoomFlow:
    """A room's design flow (2904.4.2), and how it was found."""

    room: Room
    pointer: str
    heads: list[Head]
    flow_gpm: Decimal
    work: str


@dataclass(frozen=True)
class Demand:
    """What the whole home needs from its supply."""

    rooms: list[RoomFlow]
    heads: list[Head]
    listings: list[Listing]
    governing: RoomFlow
    highest_pressure: Head
    """The sprinkler that needs the most pressure, in any room."""
    flow_gpm: Decimal
    duration_min: int

    @property
    def volume_gal(self) -> Decimal:
        return self.flow_gpm * self.duration_min


def area_sqft(width_ft: float, length_ft: float) -> Decimal:
    """The area of a rectangle, exact at the limits of the code."""
    # Inches become repeating decimals of a foot; six places put 6' 8" x 8' 3" on 55, where it belongs.
    return round(exact(width_ft) * exact(length_ft), 6)


def planned_point(k_factor: float, coverage_sqft: Decimal) -> tuple[Decimal, Decimal]:
    """Flow and pressure to plan with: the greater of 0.05 gpm/sq ft and K √7, at P = (Q/K)², each rounded up.

    >>> planned_point(4.9, Decimal(400))
    (Decimal('20.00'), Decimal('16.66'))
    """
    by_density = PLANNING_DENSITY_GPM_SQFT * coverage_sqft
    flow = max(by_density, exact(k_factor) * LEAST_SPRINKLER_PSI.sqrt())
    pressure = max((by_density / exact(k_factor)) ** 2, LEAST_SPRINKLER_PSI)
    return flow.quantize(_HUNDREDTH, ROUND_CEILING), pressure.quantize(_HUNDREDTH, ROUND_CEILING)


def _head(sprinkler: Sprinkler, room: Room, pointer: str, listings: dict[str, Listing]) -> Head:
    if sprinkler.flow_gpm and sprinkler.pressure_psi:
        return Head(sprinkler, room, pointer, exact(sprinkler.flow_gpm), exact(sprinkler.pressure_psi))
    coverage = sprinkler.coverage_ft
    assert coverage, "the document requires coverage without a flow"
    if sprinkler.k_factor:
        flow, pressure = planned_point(sprinkler.k_factor, area_sqft(*coverage))
        return Head(sprinkler, room, pointer, flow, pressure, planned=True)
    listing = listings[str(sprinkler.listing)]
    index = choose_row(listing, *coverage, room.setting_of(sprinkler), room.sprinkler_count)
    assert index is not None, "the document requires a row that fits"
    row = listing.rows[index]
    return Head(
        sprinkler, room, pointer, exact(row.flow_gpm), exact(row.pressure_psi), listing=listing, row_index=index
    )


def design_sprinklers(heads: list[Head]) -> int:
    """How many of one room's sprinklers flow together."""
    by_maker = max((head.row.design_sprinklers or 0 for head in heads if head.row), default=0)
    return flowing_together(sum(head.count for head in heads), by_maker)


def standard_room_flow(heads: list[Head]) -> tuple[Decimal, str]:
    """A room's flow by 2904.4.2, with the work: its highest flow times the number that flow together."""
    if not heads:
        return Decimal(0), "No sprinklers."
    together = design_sprinklers(heads)
    highest = max(head.flow_gpm for head in heads)
    if together == 1:
        return highest, f"One sprinkler: {figure(highest)} gpm."
    why = "The maker's design sprinklers" if together > 2 else "Twice the highest flow"
    return highest * together, f"{why}: {together} × {figure(highest)} = {figure(highest * together)} gpm."


def _room_flow(room: Room, pointer: str, listings: dict[str, Listing]) -> RoomFlow:
    heads = [_head(it, room, f"{pointer}/sprinklers/{index}", listings) for index, it in enumerate(room.sprinklers)]
    if makers_gpm := room.design_flow_gpm:
        work = f"The maker's flow for this ceiling: {figure(makers_gpm)} gpm."
        return RoomFlow(room, pointer, heads, exact(makers_gpm), work)
    return RoomFlow(room, pointer, heads, *standard_room_flow(heads))


def demand_of(home: Dwelling, profile: Profile) -> Demand:
    """The home's design flow and duration, room by room."""
    listings = {listing.id: listing for listing in home.listings}
    rooms = [_room_flow(room, f"/rooms/{index}", listings) for index, room in enumerate(home.rooms)]
    heads = [head for room in rooms for head in room.heads]
    governing = max(rooms, key=lambda room: room.flow_gpm)
    return Demand(
        rooms=rooms,
        heads=heads,
        listings=home.listings,
        governing=governing,
        highest_pressure=max(heads, key=lambda head: head.pressure_psi),
        flow_gpm=governing.flow_gpm + exact(profile.domestic_flow_gpm),
        duration_min=7 if home.stories == 1 and home.floor_area_sqft < SMALL_HOME_SQFT else 10,
    )


def shared_gpm(home: Dwelling) -> int:
    """What a service that feeds more than one dwelling adds (Table 2904.6.2(1), note c)."""
    return SHARED_SERVICE_GPM if home.service and home.service.dwellings_served > 1 else 0


def service_flow_gpm(home: Dwelling, demand: Demand) -> Decimal:
    """The flow through the service and the meter."""
    return demand.flow_gpm + shared_gpm(home)
