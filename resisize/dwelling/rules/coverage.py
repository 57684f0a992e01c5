"""How much one sprinkler may cover, and whether a room's sprinklers cover it (P2904.2.4.1)."""

from itertools import product
from math import hypot, sqrt

from resisize.core.checks import Tally
from resisize.core.figures import counted, figure
from resisize.dwelling.document.room import area_sqft
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.rules.locations import dry_floor_of, must_be_covered
from resisize.dwelling.sizing.flow import RoomFlow

USUAL_REACH_FT = 20
"""The longest side that residential sprinklers are commonly listed for."""
SIDEWALL_ROWS = 2
# Thirds of a foot are stored to nine places, and three of them must still make a foot.
SLACK_FT = 1e-6


def _limit(job: Job, tally: Tally) -> None:
    most_sqft = job.edition.limits.coverage_sqft
    for head, area in job.answers(
        tally, lambda head: head.covered_sqft, "each sprinkler's coverage", "coverage_width_ft"
    ):
        tally.met()
        if area > most_sqft:
            square = " (a pendent is listed for the square of its longer side)" if head.planned else ""
            message = f"{head.name} covers {figure(area)} sq ft{square}. Keep each to {most_sqft} sq ft."
            tally.broken(f"{head.pointer}/coverage_width_ft", message)
        elif not head.listing and max(head.coverage_ft or ()) > USUAL_REACH_FT:
            tally.needs(
                f"a listing that shows a reach of over {USUAL_REACH_FT} ft", f"{head.pointer}/listing", head.room.name
            )


def _rows_cover(heads: list[Head], along_ft: float, across_ft: float, long_side_along: bool) -> bool:
    """Lay the sprinklers in rows, deepest first. Sidewalls do not turn, and have only two facing walls to hang on."""
    patches = []
    for head in heads:
        width, depth = head.coverage_ft or (0, 0)
        if head.orientation != "sidewall":
            width, depth = sorted((width, depth), reverse=long_side_along)
        patches += [(depth, width, head.orientation == "sidewall")] * head.count
    covered, filled, wall_rows, on_wall = 0.0, 0.0, 0, False
    for depth, width, sidewall in sorted(patches, reverse=True):
        if sidewall and wall_rows == SIDEWALL_ROWS:
            continue
        filled, on_wall = filled + width, on_wall or sidewall
        if filled >= along_ft - SLACK_FT:
            covered, filled, wall_rows, on_wall = covered + depth, 0.0, wall_rows + on_wall, False
    return covered >= across_ft - SLACK_FT


def _room_covered(flow: RoomFlow, width: float, length: float, most_sqft: int, tally: Tally) -> None:
    room, count = flow.room, flow.room.sprinkler_count
    box_sqft = area_sqft(width, length)
    floor_sqft = room.floor_sqft or box_sqft
    ways = product(((width, length), (length, width)), (True, False))
    if floor_sqft > count * most_sqft:
        why = f"at {most_sqft} sq ft each. Add sprinklers."
    elif unstated := [head for head in flow.heads if head.coverage_ft is None]:
        return tally.needs("each sprinkler's coverage", f"{unstated[0].pointer}/coverage_width_ft", room.name)
    elif floor_sqft > box_sqft:
        return tally.needs("a width and length that hold the room's area", f"{flow.pointer}/width_ft", room.name)
    elif any(_rows_cover(flow.heads, *sides, turned) for sides, turned in ways):
        return tally.met()
    elif floor_sqft < box_sqft and _could_cover(flow.heads, float(floor_sqft), max(width, length)):
        return tally.needs_declaration(f"The sprinklers of {room.name}, which is no rectangle, cover all of its floor.")
    else:
        why = "in rows of the coverage given. Add sprinklers, or cover more with each."
    size = f"{room.name}, {figure(width)} x {figure(length)} ft"
    return tally.broken(f"{flow.pointer}/sprinklers", f"{counted(count, 'sprinkler')} cannot cover {size}, {why}")


def _room_holds_them(flow: RoomFlow, width_ft: float, length_ft: float, tally: Tally) -> None:
    count, least_ft = flow.room.sprinkler_count, max(head.least_spacing_ft for head in flow.heads)
    # Each stands 4 in. off the walls.
    if count > most_that_fit(max(width_ft - 8 / 12, 0), max(length_ft - 8 / 12, 0), least_ft):
        what = f"fewer sprinklers, since the room cannot hold so many at least {figure(least_ft)} ft apart"
        tally.needs(what, f"{flow.pointer}/sprinklers", flow.room.name)


def most_that_fit(width_ft: float, length_ft: float, apart_ft: float) -> int:
    """Return a count that no layout of points this far apart in a rectangle can exceed.

    No two can share a cell whose diagonal is under that distance. Oler's inequality (1961) bounds the count too:
    2 A / (√3 d²) + P / (2 d) + 1, for an area A and a perimeter P.

    >>> most_that_fit(5, 6, 8), most_that_fit(6, 10, 8), most_that_fit(8, 8, 8), most_that_fit(0, 16, 8)
    (1, 2, 4, 3)
    """
    bounds = [int(2 * width_ft * length_ft / (sqrt(3) * apart_ft**2) + (width_ft + length_ft) / apart_ft + 1)]
    for columns, rows in product((1, 2, 3), repeat=2):
        if hypot(width_ft / columns, length_ft / rows) < apart_ft - SLACK_FT:
            bounds.append(columns * rows)
    return min(bounds)


def _could_cover(heads: list[Head], floor_sqft: float, longest_ft: float) -> bool:
    """Whether their areas and their lengths are enough for some shape of that area and length."""
    sides = [head.coverage_ft or (0, 0) for head in heads for _ in range(head.count)]
    enough_area = sum(width * length for width, length in sides) >= floor_sqft - SLACK_FT
    return enough_area and sum(map(max, sides)) >= longest_ft - SLACK_FT


def _drawn_room_covered(flow: RoomFlow, job: Job, tally: Tally) -> None:
    tally.met()
    if not (dry := dry_floor_of(flow, job)):
        return
    if unstated := [head for head in flow.heads if head.coverage_ft is None]:
        tally.needs("each sprinkler's coverage", f"{unstated[0].pointer}/coverage_width_ft", flow.room.name)
    else:
        message = f"{flow.room.name} has {dry}. Move a sprinkler, cover more with one, or add one."
        tally.broken(f"{flow.pointer}/sprinklers", message)


def _rooms(job: Job, tally: Tally) -> None:
    tally.does_not_apply()
    for flow in job.demand.rooms:
        room = flow.room
        if not flow.heads or not must_be_covered(room, job.edition):
            continue
        if job.demand.drawing and room.outline_ft:
            _drawn_room_covered(flow, job, tally)
        elif room.width_ft is None or room.length_ft is None:
            field = "width_ft" if room.width_ft is None else "length_ft"
            tally.needs("the room's width and length", f"{flow.pointer}/{field}", room.name)
        else:
            _room_holds_them(flow, room.width_ft, room.length_ft, tally)
            _room_covered(flow, room.width_ft, room.length_ft, job.edition.limits.coverage_sqft, tally)


RULES = (
    HomeRule("coverage_limit", "2.4.1", "No sprinkler covers over {0.coverage_sqft} sq ft", _limit),
    HomeRule("room_coverage", "2.4.1", "The sprinklers can cover each room", _rooms),
)
