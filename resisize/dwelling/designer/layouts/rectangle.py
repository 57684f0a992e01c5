"""Proposes how many sprinklers of one model a room takes, and shows what each count costs in flow."""

from typing import Any

from pydantic import Field

from resisize.core.errors import InputError
from resisize.core.fields import Flag, Slope
from resisize.core.figures import counted, exact, figure
from resisize.core.input import Input
from resisize.core.result import Output
from resisize.dwelling.designer.layouts.grids import SprinklerGrid, grids_of
from resisize.dwelling.document.edition import DEFAULT_EDITION, load_edition
from resisize.dwelling.document.listing import (
    Deflector,
    Listing,
    Setting,
    Temperature,
    choose_row,
    flowing_together,
    no_row_fits,
)
from resisize.dwelling.document.room import RoomSide


class LayoutRequest(Input):
    """A rectangular room and the sprinkler model to use in it."""

    listing: Listing
    width_ft: RoomSide
    length_ft: RoomSide
    ceiling_slope_in_12: Slope | None = None
    ceiling_beams: Flag | None = None
    temperature_f: Temperature | None = None
    deflector_distance_in: Deflector | None = None

    @property
    def setting(self) -> Setting:
        return Setting(self.temperature_f, self.ceiling_slope_in_12, self.ceiling_beams, self.deflector_distance_in)


class Layout(Output):
    summary: str
    count: int
    rows: int
    per_row: int
    spacing_ft: float = Field(description="Between the sprinklers of a row; half of it to each end wall.")
    row_spacing_ft: float = Field(description="Between rows; half of it to each side wall. For a sidewall, its throw.")
    listing_row: int
    flow_gpm: float
    pressure_psi: float
    room_flow_gpm: float
    sprinkler: dict[str, Any] = Field(description="The entry to put in the room's `sprinklers`.")


class Layouts(Output):
    layouts: list[Layout] = Field(
        description="Fewest sprinklers first. Each gains in flow or pressure on those before."
    )


def propose(request: LayoutRequest) -> Layouts:
    """The layouts worth considering, fewest sprinklers first. Raises InputError if no row fits."""
    sides_ft, most_sqft = (request.width_ft, request.length_ft), load_edition(DEFAULT_EDITION).limits.coverage_sqft
    found = (_layout(request, grid) for grid in grids_of(request.listing, request.setting, sides_ft, most_sqft))
    worthwhile: list[Layout] = []
    for layout in sorted(filter(None, found), key=lambda it: (it.count, it.room_flow_gpm, it.pressure_psi, it.rows)):
        if all(
            layout.room_flow_gpm < kept.room_flow_gpm or layout.pressure_psi < kept.pressure_psi for kept in worthwhile
        ):
            worthwhile.append(layout)
    if not worthwhile:
        room = f"a room of {figure(request.width_ft)} x {figure(request.length_ft)} ft at a permitted spacing"
        raise InputError.at("/listing", no_row_fits(request.listing, room, request.setting))
    return Layouts(layouts=worthwhile)


def _layout(request: LayoutRequest, grid: SprinklerGrid) -> Layout | None:
    listing, count, rows, per_row = request.listing, grid.count, grid.rows, grid.per_row
    width, length = grid.width_ft, grid.length_ft
    if (index := choose_row(listing, width, length, request.setting, count)) is None:
        return None
    row = listing.rows[index]
    room_flow = exact(row.flow_gpm) * flowing_together(count, row.design_sprinklers)
    makes = f", which make {figure(room_flow)} gpm for the room" if count > 1 else ""
    stated = request.model_dump(include={"temperature_f", "deflector_distance_in"}, exclude_none=True)
    summary = (
        f"{counted(count, 'sprinkler')} at {figure(row.flow_gpm)} gpm and {figure(row.pressure_psi)} psi{makes}: "
        f"{counted(rows, 'row')} of {per_row}, each covering {figure(width)} x {figure(length)} ft."
    )
    return Layout(
        summary=summary,
        count=count,
        rows=rows,
        per_row=per_row,
        spacing_ft=width,
        row_spacing_ft=length,
        listing_row=index,
        flow_gpm=row.flow_gpm,
        pressure_psi=row.pressure_psi,
        room_flow_gpm=float(room_flow),
        sprinkler={
            "listing": listing.id,
            "count": count,
            "coverage_width_ft": width,
            "coverage_length_ft": length,
            **stated,
        },
    )
