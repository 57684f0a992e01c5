"""What each sprinkler, each room and the whole home must flow (2904.4), and for how long (2904.5.2)."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from operator import attrgetter, itemgetter

from resisize.core.figures import exact, figure, remembered
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.listing import Listing, ListingRow, choose_row, flowing_together
from resisize.dwelling.room import Room, Sprinkler

PLANNING_DENSITY_GPM_SQFT = Decimal("0.05")
LEAST_SPRINKLER_PSI = Decimal(7)
SMALL_HOME_SQFT = 2000
_NO_FLOW, _HUNDREDTH = Decimal(0), Decimal("0.01")
_FLOW, _PRESSURE = attrgetter("flow_gpm"), attrgetter("pressure_psi")
_ENTERED = itemgetter(
    "count",
    "flow_gpm",
    "pressure_psi",
    "coverage_width_ft",
    "coverage_length_ft",
    "k_factor",
    "orientation",
    "temperature_f",
)


@dataclass(slots=True)
class Head:
    """An entered sprinkler, with what its listing or its planning settles."""

    entered: Sprinkler
    room: Room
    room_name: str
    pointer: str
    count: int
    flow_gpm: Decimal
    pressure_psi: Decimal
    coverage_ft: tuple[float, float] | None
    k_factor: float | None
    orientation: str | None
    temperature_f: float | None
    planned: bool = False
    listing: Listing | None = None
    row_index: int | None = None
    row: ListingRow | None = None


@dataclass(slots=True)
class RoomFlow:
    room: Room
    name: str
    pointer: str
    heads: list[Head]
    count: int
    flow_gpm: Decimal
    work: str


@dataclass(slots=True)
class Demand:
    rooms: list[RoomFlow]
    heads: list[Head]
    listings: list[Listing]
    governing: RoomFlow
    neediest: Head
    """The sprinkler that needs the most pressure, in any room."""
    flow_gpm: Decimal
    duration_min: int

    @property
    def volume_gal(self) -> Decimal:
        return self.flow_gpm * self.duration_min


@remembered
def area_sqft(width_ft: float, length_ft: float) -> Decimal:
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


def _head(sprinkler: Sprinkler, room: Room, name: str, pointer: str, listings: dict[str, Listing]) -> Head:
    count, flow, pressure, width, length, k_factor, orientation, rating = _ENTERED(vars(sprinkler))
    coverage = (width, length) if width and length else None
    if flow and pressure:
        gpm, psi = exact(flow), exact(pressure)
        return Head(sprinkler, room, name, pointer, count, gpm, psi, coverage, k_factor, orientation, rating)
    assert coverage, "the document requires coverage without a flow"
    where = sprinkler, room, name, pointer, count
    if k_factor:
        point = planned_point(k_factor, area_sqft(*coverage))
        return Head(*where, *point, coverage, k_factor, orientation, rating, planned=True)
    listing = listings[str(sprinkler.listing)]
    index = choose_row(listing, *coverage, room.setting_of(sprinkler), room.sprinkler_count)
    assert index is not None, "the document requires a row that fits"
    row = listing.rows[index]
    point, rating = (exact(row.flow_gpm), exact(row.pressure_psi)), rating or listing.sole_rating()
    return Head(*where, *point, coverage, listing.k_factor, listing.orientation, rating, False, listing, index, row)


def _together(heads: list[Head]) -> tuple[int, Decimal, int]:
    """A room's number of sprinklers, the highest flow among them, and the most design sprinklers that a maker sets."""
    count, highest, by_maker = 0, _NO_FLOW, 0
    for head in heads:
        count += head.count
        if head.flow_gpm > highest:
            highest = head.flow_gpm
        if head.row:
            by_maker = max(by_maker, head.row.design_sprinklers or 0)
    return count, highest, by_maker


def design_sprinklers(heads: list[Head]) -> int:
    """How many of one room's sprinklers flow together."""
    count, _, by_maker = _together(heads)
    return flowing_together(count, by_maker)


def standard_room_flow(heads: list[Head]) -> tuple[Decimal, str]:
    return _standard_flow(*_together(heads))


@remembered
def _standard_flow(count: int, highest: Decimal, by_maker: int) -> tuple[Decimal, str]:
    """2904.4.2: one sprinkler's flow, or the highest flow in the room times the number that flow together."""
    if not (together := flowing_together(count, by_maker)):
        return _NO_FLOW, "No sprinklers."
    if together == 1:
        return highest, f"One sprinkler: {figure(highest)} gpm."
    why = "The maker's design sprinklers" if together > 2 else "Twice the highest flow"
    return highest * together, f"{why}: {together} × {figure(highest)} = {figure(highest * together)} gpm."


def _room_flow(room: Room, pointer: str, listings: dict[str, Listing]) -> RoomFlow:
    name, heads = room.name, []
    for index, sprinkler in enumerate(room.sprinklers):
        heads.append(_head(sprinkler, room, name, f"{pointer}/sprinklers/{index}", listings))
    count, highest, by_maker = _together(heads)
    if makers_gpm := room.design_flow_gpm:
        flow, work = exact(makers_gpm), f"The maker's flow for this ceiling: {figure(makers_gpm)} gpm."
    else:
        flow, work = _standard_flow(count, highest, by_maker)
    return RoomFlow(room, name, pointer, heads, count, flow, work)


def demand_of(home: Dwelling, profile: Profile) -> Demand:
    listings = {listing.id: listing for listing in home.listings}
    rooms = [_room_flow(room, f"/rooms/{index}", listings) for index, room in enumerate(home.rooms)]
    heads = [head for room in rooms for head in room.heads]
    governing = max(rooms, key=_FLOW)
    return Demand(
        rooms=rooms,
        heads=heads,
        listings=home.listings,
        governing=governing,
        neediest=max(heads, key=_PRESSURE),
        flow_gpm=governing.flow_gpm + exact(profile.domestic_flow_gpm),
        duration_min=7 if home.stories == 1 and home.floor_area_sqft < SMALL_HOME_SQFT else 10,
    )
