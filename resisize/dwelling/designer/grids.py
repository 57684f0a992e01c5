"""Find the even grids in which one model of sprinkler covers a rectangular room."""

import math
from dataclasses import dataclass, replace

from resisize.dwelling.document.listing import LEAST_FROM_WALL_FT, Listing, Setting
from resisize.dwelling.document.room import area_sqft
from resisize.dwelling.rules.coverage import SIDEWALL_ROWS, SLACK_FT

MOST_IN_A_GRID = 100
_INCH_FT = 1 / 12


@dataclass(frozen=True)
class SprinklerGrid:
    """Describe rows of like sprinklers, each in the middle of its share of the room unless it was moved off a fan."""

    along_ft: float
    across_ft: float
    """The room's sides: along the rows, and across them."""
    per_row: int
    rows: int
    width_ft: float
    """The span that one sprinkler must cover, along its row."""
    length_ft: float
    """The span that one sprinkler must cover, across its row. For a sidewall, that is its throw."""
    from_the_middle_ft: float | None = None
    """From the room's middle to the nearest sprinkler, where that was asked for."""

    @property
    def count(self) -> int:
        return self.per_row * self.rows

    @property
    def spacing_ft(self) -> float:
        return self.along_ft / self.per_row

    @property
    def row_spacing_ft(self) -> float:
        return self.across_ft / self.rows


def grids_of(
    listing: Listing, setting: Setting, sides_ft: tuple[float, float], most_sqft: float, clear_ft: float | None = None
) -> list[SprinklerGrid]:
    """Return, for each row of the listing, the coarsest grids that it covers. `clear_ft` keeps them off the middle."""
    grids = _coarsest(listing, setting, sides_ft, most_sqft)
    if clear_ft is not None:
        moved = []
        for grid in _with_one_finer(grids):
            moved += _off_the_middle(grid, clear_ft, listing.orientation == "sidewall")
        grids = moved
    return [grid for grid in grids if _is_allowed(grid, listing, most_sqft)]


def _coarsest(
    listing: Listing, setting: Setting, sides_ft: tuple[float, float], most_sqft: float
) -> list[SprinklerGrid]:
    rows = [row for row in listing.rows if setting.allows(row)]
    grids = []
    for along_ft, across_ft in (sides_ft[::-1], sides_ft):
        for row in rows:
            # A row may list more than the code lets one sprinkler cover. Then either side gives way.
            narrowed = min(row.width_ft, most_sqft / row.length_ft), row.length_ft
            shortened = row.width_ft, min(row.length_ft, most_sqft / row.width_ft)
            for width_ft, length_ft in (narrowed, shortened):
                grids.append(_even(along_ft, across_ft, _parts(along_ft, width_ft), _parts(across_ft, length_ft)))
    return list(dict.fromkeys(grids))


def _with_one_finer(grids: list[SprinklerGrid]) -> list[SprinklerGrid]:
    """Return the grids, each also with one more in a row or one more row, which may leave the middle free."""
    finer = []
    for grid in grids:
        for per_row in (grid.per_row, grid.per_row + 1):
            for rows in (grid.rows, grid.rows + 1):
                finer.append(_even(grid.along_ft, grid.across_ft, per_row, rows))
    return list(dict.fromkeys(finer))


def _parts(side_ft: float, span_ft: float) -> int:
    return max(1, math.ceil(side_ft / span_ft - SLACK_FT))


def _rounded_up(span_ft: float) -> float:
    return max(1.0, math.ceil(span_ft * 100 - SLACK_FT) / 100)


def _rounded_down(distance_ft: float) -> float:
    return math.floor(distance_ft * 100) / 100


def _even(along_ft: float, across_ft: float, per_row: int, rows: int) -> SprinklerGrid:
    width_ft = _rounded_up(along_ft / per_row)
    length_ft = _rounded_up(across_ft / rows)
    return SprinklerGrid(along_ft, across_ft, per_row, rows, width_ft, length_ft)


def _off_the_middle(grid: SprinklerGrid, clear_ft: float, is_sidewall: bool) -> list[SprinklerGrid]:
    """Return the grid as it is, or with the sprinklers that are too near moved out: along, across, or some of each."""
    # Where the nearest sprinkler stands from the middle. An odd count puts one on the center line.
    along_ft = 0 if grid.per_row % 2 else grid.spacing_ft / 2
    across_ft = 0 if grid.rows % 2 else grid.row_spacing_ft / 2
    if is_sidewall:
        across_ft = grid.across_ft / 2
    wanted_ft = clear_ft + _INCH_FT
    if math.hypot(along_ft, across_ft) >= wanted_ft:
        return [replace(grid, from_the_middle_ft=_rounded_down(math.hypot(along_ft, across_ft)))]

    places = [(math.sqrt(wanted_ft**2 - across_ft**2), across_ft)]
    if not is_sidewall:
        places.append((along_ft, math.sqrt(wanted_ft**2 - along_ft**2)))
        # Where the two sides that it must then cover are equal, the larger of them is least.
        gap_ft = ((grid.row_spacing_ft - 2 * across_ft) - (grid.spacing_ft - 2 * along_ft)) / 2
        if abs(gap_ft) < wanted_ft:
            mean_ft = math.sqrt(wanted_ft**2 / 2 - gap_ft**2 / 4)
            places.append((mean_ft + gap_ft / 2, mean_ft - gap_ft / 2))
    grids = []
    for to_along_ft, to_across_ft in places:
        move_along_ft = to_along_ft - along_ft
        move_across_ft = to_across_ft - across_ft
        if _may_move(move_along_ft, grid.spacing_ft) and _may_move(move_across_ft, grid.row_spacing_ft):
            moved = replace(
                grid,
                width_ft=_rounded_up(grid.spacing_ft + 2 * move_along_ft),
                length_ft=_rounded_up(grid.row_spacing_ft + 2 * move_across_ft),
                from_the_middle_ft=_rounded_down(wanted_ft),
            )
            grids.append(moved)
    return grids


def _may_move(move_ft: float, share_ft: float) -> bool:
    """Return whether a sprinkler can move this far from the middle of its share, and stay off the wall."""
    return move_ft == 0 or 0 <= move_ft <= share_ft / 2 - LEAST_FROM_WALL_FT


def _is_allowed(grid: SprinklerGrid, listing: Listing, most_sqft: float) -> bool:
    is_sidewall = listing.orientation == "sidewall"
    if grid.count > MOST_IN_A_GRID or (is_sidewall and grid.rows > SIDEWALL_ROWS):
        return False
    if grid.per_row > 1 and grid.spacing_ft < listing.least_spacing_ft:
        return False
    # Two rows of sidewalls face each other across the whole room.
    between_rows_ft = grid.across_ft if is_sidewall else grid.row_spacing_ft
    if grid.rows > 1 and between_rows_ft < listing.least_spacing_ft:
        return False
    return area_sqft(grid.width_ft, grid.length_ft) <= most_sqft
