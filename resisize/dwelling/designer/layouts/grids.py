"""The even grids in which one model of sprinkler covers a rectangular room."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from resisize.dwelling.document.listing import Listing, Setting
from resisize.dwelling.document.room import area_sqft
from resisize.dwelling.rules.coverage import SIDEWALL_ROWS, SLACK_FT

_MOST_IN_A_GRID = 100
_INCH_FT = 1 / 12
LEAST_TO_A_WALL_FT = 4 * _INCH_FT
"""NFPA 13D, second-hand."""


@dataclass(frozen=True)
class SprinklerGrid:
    """Rows of like sprinklers, each in the middle of its share of the room unless it was moved off a fan."""

    along_ft: float
    across_ft: float
    per_row: int
    rows: int
    width_ft: float
    """What each must cover along its row."""
    length_ft: float
    """And across it: a sidewall's throw."""
    from_the_middle_ft: float | None = None
    """From the room's middle to the nearest sprinkler, where that was asked for."""

    @property
    def count(self) -> int:
        return self.per_row * self.rows


def grids_of(
    listing: Listing, setting: Setting, sides_ft: tuple[float, float], most_sqft: float, clear_ft: float | None = None
) -> list[SprinklerGrid]:
    """For each row of the listing, the coarsest grids that it covers. `clear_ft` keeps them off the room's middle."""
    sidewall = listing.orientation == "sidewall"
    found = list(dict.fromkeys(_coarsest(listing, setting, sides_ft, most_sqft)))
    if clear_ft is not None:
        # One more in a row, or one more row, leaves the middle free.
        finer = (
            _even(it.along_ft, it.across_ft, it.per_row + more_per_row, it.rows + more_rows)
            for it in found
            for more_per_row in (0, 1)
            for more_rows in (0, 1)
        )
        found = [moved for grid in dict.fromkeys(finer) for moved in _off_the_middle(grid, clear_ft, sidewall)]
    return [grid for grid in found if _is_allowed(grid, listing, most_sqft)]


def _coarsest(
    listing: Listing, setting: Setting, sides_ft: tuple[float, float], most_sqft: float
) -> Iterator[SprinklerGrid]:
    for along, across in (sides_ft[::-1], sides_ft):
        for row in filter(setting.allows, listing.rows):
            # A row may list more than the code lets one sprinkler cover; then either side gives way.
            for width, length in (
                (min(row.width_ft, most_sqft / row.length_ft), row.length_ft),
                (row.width_ft, min(row.length_ft, most_sqft / row.width_ft)),
            ):
                yield _even(along, across, _parts(along, width), _parts(across, length))


def _parts(side_ft: float, span_ft: float) -> int:
    return max(1, math.ceil(side_ft / span_ft - SLACK_FT))


def _rounded_up(span_ft: float) -> float:
    return max(1.0, math.ceil(span_ft * 100 - SLACK_FT) / 100)


def _even(along_ft: float, across_ft: float, per_row: int, rows: int) -> SprinklerGrid:
    return SprinklerGrid(
        along_ft, across_ft, per_row, rows, _rounded_up(along_ft / per_row), _rounded_up(across_ft / rows)
    )


def _off_the_middle(grid: SprinklerGrid, clear_ft: float, sidewall: bool) -> Iterator[SprinklerGrid]:
    """The grid as it is, or with the sprinklers that are too near moved out: along, across, or a little of both."""
    spacing, row_spacing = grid.along_ft / grid.per_row, grid.across_ft / grid.rows
    along = 0 if grid.per_row % 2 else spacing / 2
    across = grid.across_ft / 2 if sidewall else 0 if grid.rows % 2 else row_spacing / 2
    wanted = clear_ft + _INCH_FT
    if math.hypot(along, across) >= wanted:
        yield replace(grid, from_the_middle_ft=math.floor(math.hypot(along, across) * 100) / 100)
        return
    spots = [(math.sqrt(wanted**2 - across**2), across)]
    if not sidewall:
        spots.append((along, math.sqrt(wanted**2 - along**2)))
        # Where the two sides that it must then cover are equal, the larger of them is least.
        gap = ((row_spacing - 2 * across) - (spacing - 2 * along)) / 2
        if abs(gap) < wanted:
            mean = math.sqrt(wanted**2 / 2 - gap**2 / 4)
            spots.append((mean + gap / 2, mean - gap / 2))
    for to_along, to_across in spots:
        moves = ((to_along - along, spacing), (to_across - across, row_spacing))
        if all(0 <= move <= span / 2 - LEAST_TO_A_WALL_FT or move == 0 for move, span in moves):
            width, length = (_rounded_up(span + 2 * move) for move, span in moves)
            yield replace(grid, width_ft=width, length_ft=length, from_the_middle_ft=math.floor(wanted * 100) / 100)


def _is_allowed(grid: SprinklerGrid, listing: Listing, most_sqft: float) -> bool:
    sidewall, least_ft = listing.orientation == "sidewall", listing.least_spacing_ft
    if grid.count > _MOST_IN_A_GRID or (sidewall and grid.rows > SIDEWALL_ROWS):
        return False
    if grid.per_row > 1 and grid.along_ft / grid.per_row < least_ft:
        return False
    if grid.rows > 1 and grid.across_ft / (1 if sidewall else grid.rows) < least_ft:
        return False
    return area_sqft(grid.width_ft, grid.length_ft) <= most_sqft
