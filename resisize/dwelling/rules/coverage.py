"""How much one sprinkler may cover, and whether a room's sprinklers cover it (2904.2.4.1)."""

from itertools import product

from resisize.core.figures import counted, figure
from resisize.dwelling.flow import Demand, Head, RoomFlow, area_sqft
from resisize.dwelling.rules.locations import UNOCCUPIED, need_of
from resisize.dwelling.rules.tally import Rule, Tally

MOST_COVERAGE_SQFT = 400
SIDEWALL_ROWS = 2
# Thirds of a foot are stored to nine places, and three of them must still make a foot.
SLACK_FT = 1e-6


def _limit(demand: Demand, tally: Tally) -> None:
    for head, coverage_ft in tally.answered(demand, lambda head: head.coverage_ft, "each sprinkler's coverage"):
        if (area := area_sqft(*coverage_ft)) > MOST_COVERAGE_SQFT:
            message = (
                f"A sprinkler in {head.room.name} covers {figure(area)} sq ft. Keep each to {MOST_COVERAGE_SQFT} sq ft."
            )
            tally.broken(f"{head.pointer}/coverage_width_ft", message)
        else:
            tally.met()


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


def _room_covered(flow: RoomFlow, width: float, length: float, tally: Tally) -> None:
    count, pointer = flow.room.sprinkler_count, f"{flow.pointer}/sprinklers"
    ways = product(((width, length), (length, width)), (True, False))
    if area_sqft(width, length) > count * MOST_COVERAGE_SQFT:
        why = f"at {MOST_COVERAGE_SQFT} sq ft each. Add sprinklers."
    elif any(head.coverage_ft is None for head in flow.heads):
        return tally.unchecked("each sprinkler's coverage", flow.room.name)
    elif any(_rows_cover(flow.heads, *sides, turned) for sides, turned in ways):
        return tally.met()
    else:
        why = "in rows of the coverage given. Add sprinklers, or cover more with each."
    room = f"{flow.room.name}, {figure(width)} x {figure(length)} ft"
    return tally.broken(pointer, f"{counted(count, 'sprinkler')} cannot cover {room}, {why}")


def _rooms(demand: Demand, tally: Tally) -> None:
    for flow in demand.rooms:
        room = flow.room
        # An attic needs a sprinkler only over its appliance, and an excepted room need not be covered at all.
        if not flow.heads or (room.type and (room.type in UNOCCUPIED or not any(need_of(room)))):
            continue
        if room.width_ft is None or room.length_ft is None:
            tally.unchecked("the room's width and length", flow.room.name)
        else:
            _room_covered(flow, room.width_ft, room.length_ft, tally)


RULES = (
    Rule("coverage_limit", "2904.2.4.1", "No sprinkler covers over 400 sq ft", _limit),
    Rule("room_coverage", "2904.2.4.1", "The sprinklers can cover each room", _rooms),
)
