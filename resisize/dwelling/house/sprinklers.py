"""What each sprinkler must flow, and at what pressure (P2904.4.1). Where figures disagree, the greater counts."""

from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Decimal
from math import sqrt
from typing import TYPE_CHECKING

from resisize.core.errors import InputError
from resisize.core.figures import exact, figure
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.listing import LEAST_SPACING_FT, Listing, ListingRow, choose_row, no_row_fits
from resisize.dwelling.document.room import Room, Sprinkler, area_sqft
from resisize.dwelling.house.ceilings import why_flat_flows_do_not_serve

if TYPE_CHECKING:
    from resisize.dwelling.house.plan import Drawing

LEAST_DENSITY_GPM_SQFT = Decimal("0.05")
LEAST_SPRINKLER_PSI = Decimal(7)
# Data sheets round the pressure: 8 gpm from K3.0 takes 7.11 psi, and is printed as 7.0.
_PRINTED_ROUNDING_PSI = Decimal("0.15")
_HUNDREDTH = Decimal("0.01")
# Past any supply that a home can state. It keeps absurd figures finite.
_UNREACHABLE_PSI = 1000


@dataclass(frozen=True)
class Head:
    """An entered sprinkler, with the figures that its listing or its planning settles."""

    entered: Sprinkler
    room: Room
    pointer: str
    flow_gpm: Decimal
    pressure_psi: Decimal
    orifice_k: float
    """Its K-factor, or the one that its typed flow and pressure imply."""
    planned: bool = False
    listing: Listing | None = None
    row_index: int | None = None
    on_flat_row: bool = False
    """Its ceiling slopes or has beams, and the edition lets a flat ceiling's row serve."""
    raised: tuple[str, ...] = ()
    """Why its flow or pressure is above the one given, a sentence each."""

    @property
    def count(self) -> int:
        return self.entered.count

    @property
    def room_pointer(self) -> str:
        return self.pointer.rpartition("/sprinklers/")[0]

    @property
    def coverage_ft(self) -> tuple[float, float] | None:
        return self.entered.coverage_ft

    @property
    def covered_sqft(self) -> Decimal | None:
        return _planned_sqft(self.entered) if self.planned else _stated_sqft(self.entered)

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

    @property
    def least_spacing_ft(self) -> float:
        return self.listing.least_spacing_ft if self.listing else LEAST_SPACING_FT

    @property
    def is_preliminary(self) -> bool:
        return self.planned or bool(self.listing and self.listing.is_preliminary)

    @property
    def name(self) -> str:
        """To start a sentence."""
        tag, x_ft, y_ft = self.entered.id, self.entered.x_ft, self.entered.y_ft
        place = "" if x_ft is None or y_ft is None else f" at {figure(x_ft, 1)}, {figure(y_ft, 1)}"
        return f"Sprinkler {tag} in {self.room.name}" if tag else f"A sprinkler{place} in {self.room.name}"

    def pointer_to(self, field: str, index: int, figure_field: str) -> str:
        """Where one of its heat sources or obstructions was entered: with it, for the whole room, or on the plan."""
        typed = self.room.sprinklers[int(self.pointer.rpartition("/")[2])]
        for owner, pointer in ((typed, self.pointer), (self.room, self.room_pointer)):
            if index < (entries := len(getattr(owner, field) or ())):
                return f"{pointer}/{field}/{index}/{figure_field}"
            index -= entries
        return self.pointer

    def at_pressure(self, needed_psi: float, why: str) -> "Head":
        """With at least this pressure, allowing for a data sheet's rounding. `why` starts the sentence."""
        needed = round(Decimal(needed_psi), 6)
        if needed <= self.pressure_psi + _PRINTED_ROUNDING_PSI:
            return self
        pressure = _rounded_up(needed)
        reason = f"{why} takes {figure(pressure)} psi, not {figure(self.pressure_psi)}."
        return replace(self, pressure_psi=pressure, raised=(*self.raised, reason))

    def at_flow(self, flow_gpm: Decimal, why: str) -> "Head":
        """With at least this flow, and the pressure that its orifice then takes. `why` starts the sentence."""
        if flow_gpm <= self.flow_gpm:
            return self
        flow = _rounded_up(flow_gpm)
        reason = f"{why} takes {figure(flow)} gpm, not {figure(self.flow_gpm)}."
        pressure = max(self.pressure_psi, _rounded_up(round(Decimal(pressure_for(float(flow), self.orifice_k)), 6)))
        return replace(self, flow_gpm=flow, pressure_psi=pressure, raised=(*self.raised, reason))


@dataclass(frozen=True)
class Surroundings:
    """What a room's sprinklers depend on, beyond the room itself."""

    listings: dict[str, Listing]
    edition: Edition
    sprinkler_count: int
    """In the room and those open to it, as is the area."""
    known_sqft: Decimal
    drawing: "Drawing | None" = None

    @classmethod
    def of(
        cls, home: Dwelling, members: list[int], edition: Edition, drawing: "Drawing | None" = None
    ) -> "Surroundings":
        """For the rooms of these indexes, which are open to one another."""
        rooms = [home.rooms[index] for index in members]
        return cls(
            listings={listing.id: listing for listing in home.listings},
            edition=edition,
            sprinkler_count=sum(room.sprinkler_count for room in rooms),
            known_sqft=sum((room.floor_sqft or Decimal(0) for room in rooms), Decimal(0)),
            drawing=drawing,
        )


def pressure_for(flow_gpm: float, k_factor: float) -> float:
    """P = (Q/K)².

    >>> round(pressure_for(20, 4.9), 2)
    16.66
    """
    return _UNREACHABLE_PSI if flow_gpm >= k_factor * sqrt(_UNREACHABLE_PSI) else (flow_gpm / k_factor) ** 2


def _rounded_up(number: Decimal) -> Decimal:
    return number.quantize(_HUNDREDTH, ROUND_CEILING)


def _stated_sqft(sprinkler: Sprinkler) -> Decimal | None:
    return area_sqft(*sprinkler.coverage_ft) if sprinkler.coverage_ft else None


def _planned_sqft(sprinkler: Sprinkler) -> Decimal:
    """Only sidewalls are listed in oblongs, so any other covers the square of its longer side."""
    assert sprinkler.coverage_ft, "the document requires coverage without a flow"
    width, length = sprinkler.coverage_ft
    if sprinkler.orientation != "sidewall":
        width = length = max(width, length)
    return area_sqft(width, length)


def planned_point(k_factor: float, coverage_sqft: Decimal) -> tuple[Decimal, Decimal]:
    """Flow and pressure to plan with: the greater of 0.05 gpm/sq ft and K √7, at P = (Q/K)², each rounded up.

    >>> planned_point(4.9, Decimal(400))
    (Decimal('20.00'), Decimal('16.66'))
    """
    by_density = LEAST_DENSITY_GPM_SQFT * coverage_sqft
    flow = max(by_density, exact(k_factor) * LEAST_SPRINKLER_PSI.sqrt())
    pressure = max((by_density / exact(k_factor)) ** 2, LEAST_SPRINKLER_PSI)
    return _rounded_up(flow), _rounded_up(pressure)


def heads_of(room: Room, room_index: int, around: Surroundings) -> list[Head]:
    """The room's sprinklers. Raises InputError where the edition leaves one with no row of its listing."""
    given = []
    for index, sprinkler in enumerate(room.sprinklers):
        pointer, answered = f"/rooms/{room_index}/sprinklers/{index}", room.with_its_answers(sprinkler)
        if around.drawing and room.outline_ft:
            answered = around.drawing.with_what_is_near(answered, room_index, pointer)
        given.append(_as_given(answered, room, pointer, around))
    return _for_the_rooms_size([_for_its_coverage(head) for head in given], room, around.edition)


def _as_given(sprinkler: Sprinkler, room: Room, pointer: str, around: Surroundings) -> Head:
    flow, pressure, k_factor = sprinkler.flow_gpm, sprinkler.pressure_psi, sprinkler.k_factor
    if flow and pressure:
        return Head(sprinkler, room, pointer, exact(flow), exact(pressure), k_factor or flow / sqrt(pressure))
    if k_factor:
        point = planned_point(k_factor, _planned_sqft(sprinkler))
        return Head(sprinkler, room, pointer, *point, k_factor, planned=True)
    return _listed(sprinkler, room, pointer, around)


def _listed(sprinkler: Sprinkler, room: Room, pointer: str, around: Surroundings) -> Head:
    assert sprinkler.coverage_ft, "the document requires coverage with a listing"
    listing, setting = around.listings[str(sprinkler.listing)], room.setting_of(sprinkler)
    count = max(around.sprinkler_count, room.sprinkler_count)
    index = choose_row(listing, *sprinkler.coverage_ft, setting, count)
    on_flat_row = index is None
    if index is None:
        _require_flat_flows_to_serve(listing, sprinkler, room, pointer, around)
        index = choose_row(listing, *sprinkler.coverage_ft, setting.as_flat(), count)
    assert index is not None, "the document requires a row for this ceiling or for a flat one"
    row = listing.rows[index]
    point = exact(row.flow_gpm), exact(row.pressure_psi)
    head = Head(sprinkler, room, pointer, *point, listing.k_factor, False, listing, index, on_flat_row)
    if on_flat_row:
        # The maker's rows for this very ceiling all cover less, and covering more cannot take less water.
        for smaller in filter(setting.allows, listing.rows):
            head = head.at_flow(exact(smaller.flow_gpm), f"The maker's {smaller.coverage} row for this ceiling")
    return head


def _require_flat_flows_to_serve(
    listing: Listing, sprinkler: Sprinkler, room: Room, pointer: str, around: Surroundings
) -> None:
    edition = around.edition
    if not edition.ceilings:
        why = f"Under {edition.name}, a flat ceiling's flows serve no other ceiling."
    elif reason := why_flat_flows_do_not_serve(room, listing.orientation, around.known_sqft, edition.ceilings):
        why = f"A flat ceiling's flows do not serve here ({edition.cite('4.1.1')}), since {reason}."
    else:
        return
    coverage = f"{figure(sprinkler.coverage_width_ft or 0)} x {figure(sprinkler.coverage_length_ft or 0)} ft"
    raise InputError.at(f"{pointer}/listing", f"{no_row_fits(listing, coverage, room.setting_of(sprinkler))} {why}")


def _for_its_coverage(head: Head) -> Head:
    """At least 0.05 gpm/sq ft (NFPA 13D, second-hand), at no less than P = (Q/K)²."""
    if head.planned:
        return head
    if covered := head.covered_sqft:
        head = head.at_flow(LEAST_DENSITY_GPM_SQFT * covered, f"Covering {figure(covered, 1)} sq ft at 0.05 gpm/sq ft")
    needed_psi = pressure_for(float(head.flow_gpm), head.orifice_k)
    return head.at_pressure(needed_psi, f"{figure(head.flow_gpm)} gpm from K{figure(head.orifice_k, 2)}")


def _for_the_rooms_size(heads: list[Head], room: Room, edition: Edition) -> list[Head]:
    """The sprinklers with no stated coverage must between them cover what the others leave."""
    unstated = [head for head in heads if not head.coverage_ft]
    if not unstated or not room.is_living_space or not (floor_sqft := room.floor_sqft):
        return heads
    left_sqft = floor_sqft - sum((head.covered_sqft or 0) * head.count for head in heads)
    if sum(head.flow_gpm * head.count for head in unstated) >= LEAST_DENSITY_GPM_SQFT * left_sqft:
        return heads
    share = min(left_sqft / sum(head.count for head in unstated), Decimal(edition.limits.coverage_sqft))
    why = f"Its share of the room, {figure(share, 1)} sq ft, at 0.05 gpm/sq ft"
    return [head if head.coverage_ft else head.at_flow(LEAST_DENSITY_GPM_SQFT * share, why) for head in heads]
