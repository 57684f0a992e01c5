"""Check how much one sprinkler covers, and whether a room's sprinklers cover it (P2904.2.4.1)."""

from itertools import product
from math import hypot, sqrt

from resisize.core.checks import Tally
from resisize.core.figures import counted, feet, position, sides, square_feet
from resisize.core.sentences import say
from resisize.dwelling.document.edition import CodeLimits
from resisize.dwelling.document.listing import LEAST_FROM_WALL_FT
from resisize.dwelling.document.room import area_sqft
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.needs import must_be_covered
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.rules.rule import HomeRule

USUAL_REACH_FT = 20
"""The longest side that residential sprinklers are commonly listed for."""
SIDEWALL_ROWS = 2
"""Sidewalls have only two facing walls to hang on."""
# Thirds of a foot are stored to nine places, and three of them must still make a foot.
SLACK_FT = 1e-6


def _coverage_limit(house: Interior, tally: Tally) -> None:
    most_sqft = house.edition.limits.coverage_sqft
    for sprinkler in house.sprinklers:
        if sprinkler.covered_sqft is None:
            _ask_for_its_coverage(sprinkler, tally)
            continue
        tally.met()
        if sprinkler.covered_sqft > most_sqft:
            message = say(
                "{sprinkler} covers {area}{why}. Keep each to {most}.",
                sprinkler=sprinkler.name,
                area=square_feet(sprinkler.covered_sqft),
                why=" (a pendent is listed for the square of its longer side)" if sprinkler.is_planned else "",
                most=square_feet(most_sqft),
            )
            tally.broken(f"{sprinkler.pointer}/coverage_width_ft", message)
        elif not sprinkler.listing and max(sprinkler.coverage_ft or ()) > USUAL_REACH_FT:
            what = "a listing that shows a reach of over " + feet(USUAL_REACH_FT)
            tally.needs(what, f"{sprinkler.pointer}/listing", sprinkler.room.name)


def _ask_for_its_coverage(sprinkler: Sprinkler, tally: Tally) -> None:
    tally.needs("each sprinkler's coverage", f"{sprinkler.pointer}/coverage_width_ft", sprinkler.room.name)


def _first_without_coverage(room: Room) -> Sprinkler | None:
    return next((sprinkler for sprinkler in room.sprinklers if sprinkler.coverage_ft is None), None)


def _room_coverage(house: Interior, tally: Tally) -> None:
    tally.does_not_apply()
    for room in house.rooms:
        if not room.sprinklers or not must_be_covered(room, house.edition):
            continue
        if room.is_drawn:
            _covered_as_drawn(room, house, tally)
        elif room.width_ft is None or room.length_ft is None:
            field = "width_ft" if room.width_ft is None else "length_ft"
            tally.needs("the room's width and length", f"{room.pointer}/{field}", room.name)
        else:
            _has_space_for_them(room, room.width_ft, room.length_ft, tally)
            _could_be_covered(room, room.width_ft, room.length_ft, house.edition.limits.coverage_sqft, tally)


def _covered_as_drawn(room: Room, house: Interior, tally: Tally) -> None:
    # As slow to import as the plan itself.
    from resisize.dwelling.rules.boxes import ask_what_hangs_lower

    assert house.plan, "a drawn room is on a plan"
    tally.met()
    uncovered = house.plan.uncovered[room]
    if uncovered.covered:
        return
    unstated = _first_without_coverage(room)
    if unstated:
        _ask_for_its_coverage(unstated, tally)
        return
    if ask_what_hangs_lower(room, house.plan, tally):
        return
    way_on = "Move a sprinkler, cover more with one, or add one."
    if house.plan.outline_of[room].blocks:
        way_on += " A beam, soffit or cabinet that hangs below a deflector stops its spray, as a wall does."
    message = say(
        "{room} has {area} of floor that no sprinkler covers, {most}around {place}. " + way_on,
        room=room.name,
        area=square_feet(uncovered.area_sqft, 1),
        most="most of it " if len(uncovered.patches) > 1 else "",
        place=position(*uncovered.patches[0].point_ft),
    )
    tally.broken(f"{room.pointer}/sprinklers", message)


def _has_space_for_them(room: Room, width_ft: float, length_ft: float, tally: Tally) -> None:
    least_ft = max(sprinkler.least_spacing_ft for sprinkler in room.sprinklers)
    if room.sprinkler_count > most_that_fit(off_the_walls_ft(width_ft), off_the_walls_ft(length_ft), least_ft):
        what = say("fewer sprinklers, since the room cannot hold so many at least {least} apart", least=feet(least_ft))
        tally.needs(what, f"{room.pointer}/sprinklers", room.name)


def off_the_walls_ft(side_ft: float) -> float:
    """Return how much of a room's side a sprinkler may stand on, once it keeps its distance from both walls."""
    return max(side_ft - 2 * LEAST_FROM_WALL_FT, 0)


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


def _could_be_covered(room: Room, width_ft: float, length_ft: float, most_sqft: int, tally: Tally) -> None:
    """Judge a room whose sprinklers have no places, by whether some layout of them covers it."""
    rectangle_sqft = area_sqft(width_ft, length_ft)
    floor_sqft = room.floor_sqft or rectangle_sqft
    unstated = _first_without_coverage(room)
    if floor_sqft > room.sprinkler_count * most_sqft:
        _cannot_cover(
            room, sides(width_ft, length_ft), "at " + square_feet(most_sqft) + " each. Add sprinklers.", tally
        )
    elif unstated:
        _ask_for_its_coverage(unstated, tally)
    elif floor_sqft > rectangle_sqft:
        tally.needs("a width and length that hold the room's area", f"{room.pointer}/width_ft", room.name)
    elif _some_rows_cover(room.sprinklers, width_ft, length_ft):
        tally.met()
    elif floor_sqft < rectangle_sqft and _reach_enough(room.sprinklers, float(floor_sqft), max(width_ft, length_ft)):
        tally.needs_declaration(f"The sprinklers of {room.name}, which is no rectangle, cover all of its floor.")
    else:
        why = "in rows of the coverage given. Add sprinklers, or cover more with each."
        _cannot_cover(room, sides(width_ft, length_ft), why, tally)


def _cannot_cover(room: Room, size: str, why: str, tally: Tally) -> None:
    count = counted(room.sprinkler_count, "sprinkler")
    message = say("{count} cannot cover {room}, {size}, {why}", count=count, room=room.name, size=size, why=why)
    tally.broken(f"{room.pointer}/sprinklers", message)


def _some_rows_cover(sprinklers: list[Sprinkler], width_ft: float, length_ft: float) -> bool:
    """Return whether rows of these sprinklers cover a rectangle, with the rows and the sprinklers turned either way."""
    for along_ft, across_ft in ((width_ft, length_ft), (length_ft, width_ft)):
        for long_side_along in (True, False):
            if _depth_covered_ft(sprinklers, along_ft, long_side_along) >= across_ft - SLACK_FT:
                return True
    return False


def _depth_covered_ft(sprinklers: list[Sprinkler], along_ft: float, long_side_along: bool) -> float:
    """Lay the sprinklers in rows this long, deepest first, and return the depth of the full rows.

    A row is as deep as its shallowest sprinkler. Sidewalls do not turn.
    """
    patches = []
    for sprinkler in sprinklers:
        width_ft, depth_ft = sprinkler.coverage_ft or (0, 0)
        is_sidewall = sprinkler.orientation == "sidewall"
        if not is_sidewall:
            width_ft, depth_ft = sorted((width_ft, depth_ft), reverse=long_side_along)
        patches += [(depth_ft, width_ft, is_sidewall)] * sprinkler.count

    covered_ft = 0.0
    rows_on_a_wall = 0
    row_ft = 0.0
    row_is_on_a_wall = False
    for depth_ft, width_ft, is_sidewall in sorted(patches, reverse=True):
        if is_sidewall and rows_on_a_wall == SIDEWALL_ROWS:
            continue
        row_ft += width_ft
        row_is_on_a_wall = row_is_on_a_wall or is_sidewall
        if row_ft >= along_ft - SLACK_FT:
            covered_ft += depth_ft
            if row_is_on_a_wall:
                rows_on_a_wall += 1
            row_ft = 0.0
            row_is_on_a_wall = False
    return covered_ft


def _reach_enough(sprinklers: list[Sprinkler], floor_sqft: float, longest_ft: float) -> bool:
    """Return whether their areas and their lengths are enough for some shape of that area and length."""
    total_sqft = 0.0
    total_ft = 0.0
    for sprinkler in sprinklers:
        width_ft, length_ft = sprinkler.coverage_ft or (0, 0)
        total_sqft += width_ft * length_ft * sprinkler.count
        total_ft += max(width_ft, length_ft) * sprinkler.count
    return total_sqft >= floor_sqft - SLACK_FT and total_ft >= longest_ft - SLACK_FT


def _coverage_limit_title(limits: CodeLimits) -> str:
    return "No sprinkler covers over " + square_feet(limits.coverage_sqft)


RULES = (
    HomeRule("coverage_limit", "2.4.1", _coverage_limit_title, _coverage_limit),
    HomeRule("room_coverage", "2.4.1", "The sprinklers can cover each room", _room_coverage),
)
