"""Find what beams, soffits and cabinets hide from a sprinkler (P2904.2.4.2).

One that hangs below the deflector hides the floor behind it, as a wall does. Spray still wets the floor a little way
under it, so it is stopped at the far side. A face is such a side: it stops only spray that crosses from its left.
"""

from collections.abc import Sequence

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import TOUCH_FT, Block, Floats, all_edges_of
from resisize.dwelling.house.geometry.sight import Flags, in_sight
from resisize.dwelling.house.geometry.spaces import Space

WETS_UNDER_FT = 2.5
"""Ours: floor that is farther than this under a box needs a sprinkler below that box."""
Allowances = Sequence[tuple[float, float]]
"""The maker's table: from each distance in feet onward, the inches that a box may hang below the deflector."""


def blocks_below(
    space: Space, room: str, drop_in: float, point: Floats | None = None, allowances: Allowances = ()
) -> tuple[Block, ...]:
    """Return the boxes that stop the spray of a sprinkler whose deflector is this far below that room's ceiling.

    The maker's table counts only for a sprinkler at a known point, and only under level ceilings.
    """
    own = space.rooms[room]
    found = []
    for other in space.rooms.values():
        lower_by_in = max(own.ceiling_ft - other.ceiling_ft, 0) * 12
        blocks = other.blocks
        if lower_by_in and other.name in space.in_reach[room] and not other.ridge_ft:
            # A lower ceiling next door is a soffit over that whole room.
            blocks += (Block(space.floors[other.name], depth_in=0),)
        for block in blocks:
            allowed_in = 0.0
            if point is not None and allowances and not (own.slope_in_12 or other.slope_in_12):
                allowed_in = _allowed_in(allowances, block.footprint.distance(shapely.Point(point)))
            if block.depth_in + lower_by_in > drop_in + allowed_in + 1e-6:
                found.append(block)
    return tuple(found)


def _allowed_in(allowances: Allowances, distance_ft: float) -> float:
    """Return what the last row that a distance has reached allows. Nothing is interpolated."""
    reached = [row for row in allowances if row[0] <= distance_ft + 1e-6]
    _, allowed_in = max(reached, default=(0, 0))
    return allowed_in


def faces_of(space: Space, blocks: tuple[Block, ...]) -> Floats:
    """Return the faces at which these boxes stop spray. Boxes that touch count as one."""
    if not blocks:
        return np.empty((0, 2, 2))
    if blocks not in space.faces_by_blocks:
        grown = shapely.buffer([block.footprint for block in blocks], TOUCH_FT, join_style="mitre")
        boxes = shapely.union_all(grown).buffer(-TOUCH_FT, join_style="mitre")
        open_floor = shapely.union_all(list(space.floors.values())).difference(shapely.union_all(grown))
        far_under = boxes.difference(open_floor.buffer(WETS_UNDER_FT + TOUCH_FT + 1e-6, join_style="mitre"))
        # Spray stops as it leaves a box, and as it enters the part that is far under one.
        space.faces_by_blocks[blocks] = np.concatenate([all_edges_of(boxes), all_edges_of(far_under)[:, ::-1]])
    return space.faces_by_blocks[blocks]


def spray_reaches(space: Space, room: str, drop_in: float, eyes: Floats, targets: Floats) -> Flags:
    """Return whether no wall or box hides each target from a sprinkler at each eye, indexed by eye and target.

    The sprinklers are in that room, with their deflectors this far down. It agrees with `spray_of`, but takes no
    credit for a maker's table.
    """
    reaches = in_sight(space.screens, eyes, targets)
    faces = faces_of(space, blocks_below(space, room, drop_in))
    if len(faces):
        reaches &= in_sight(faces, eyes, targets, one_way=True)
    return reaches
