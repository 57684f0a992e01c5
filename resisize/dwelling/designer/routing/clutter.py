"""What an installer would not build, though it takes no more pipe: pipes side by side, and stubs between fittings."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from resisize.dwelling.designer.routing.grid import Grid

# All are ours. Costs are in feet of pipe.
_STUB_FT = 0.35
"""Two fittings hardly fit on a shorter pipe."""
_STUB_COST_FT = 10.0
_SIDE_BY_SIDE_WITHIN_FT = 2.0
_SIDE_BY_SIDE_PER_FT = 2.0


def clutter_ft(grid: Grid, paths: Sequence[Sequence[int]]) -> float:
    """Return the cost of the clutter along these paths of nodes."""
    stops = {*grid.point_nodes.tolist(), *(path[0] for path in paths)}
    pieces: list[tuple[int, int]] = []
    for path in (path for path in paths if len(path) > 1):
        axes = np.abs(np.diff(grid.nodes[list(path)], axis=0)).argmax(axis=1)
        turns = [True, *(np.diff(axes) != 0), True]
        pieces += pairwise(node for node, turn in zip(path, turns, strict=True) if turn or node in stops)
    ends = grid.nodes[np.array(pieces, dtype=np.intp).reshape(-1, 2)]
    low, high = ends.min(axis=1), ends.max(axis=1)
    cost_ft = _STUB_COST_FT * ((high - low).sum(axis=1) < _STUB_FT).sum()
    for axis in (0, 1):
        own = (high - low).argmax(axis=1) == axis
        start, end, line, height = low[own, axis], high[own, axis], low[own, 1 - axis], low[own, 2]
        shared_ft = np.maximum(np.minimum.outer(end, end) - np.maximum.outer(start, start), 0)
        near = (np.abs(np.subtract.outer(line, line)) < _SIDE_BY_SIDE_WITHIN_FT) & np.equal.outer(height, height)
        cost_ft += _SIDE_BY_SIDE_PER_FT * np.triu(shared_ft * near, 1).sum()
    return float(cost_ft)
