"""The linear system of one Newton step: a weighted graph of links, with some junctions tied to ground."""

import numpy as np
from scipy.linalg import solveh_banded
from scipy.sparse import csc_array, csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from resisize.hydraulics.friction import Floats, Ints

# Sprinkler piping is long and thin, so its matrix orders into a narrow band. A wide mesh does not.
_WIDEST_BAND = 40


class LinearSystem:
    """Ordered once, then solved for each new set of weights."""

    def __init__(self, size: int, start: Ints, end: Ints) -> None:
        self._size, self._start, self._end = size, start, end
        self._joins_two = start != end
        ends = np.concatenate([start, end]).astype(np.int32), np.concatenate([end, start]).astype(np.int32)
        graph = csr_array((np.ones(2 * len(start), np.bool_), ends), shape=(size, size))
        self._order = reverse_cuthill_mckee(graph, symmetric_mode=True).astype(np.intp)
        self._rank = np.empty(size, np.intp)
        self._rank[self._order] = np.arange(size)
        first, second = self._rank[start], self._rank[end]
        apart = np.abs(first - second)
        self._width = int(apart.max(initial=0)) + 1
        self._cell = np.minimum(first, second) * self._width + apart

    def solve(self, weight: Floats, start_weight: Floats | None, ground: Floats, sides: Floats) -> Floats:
        """Solve for each row of `sides`. `start_weight` is given where a link weights its two ends unequally."""
        size, start, end = self._size, self._start, self._end
        weight = weight * self._joins_two
        upstream = weight if start_weight is None else start_weight
        diagonal = ground + np.bincount(start, upstream, size) + np.bincount(end, weight, size)
        if start_weight is None and self._width <= _WIDEST_BAND and size > 2:
            band = np.bincount(self._cell, -weight, size * self._width).reshape(size, self._width)
            band[:, 0] = diagonal[self._order]
            ordered = sides.take(self._order, axis=1).T
            found = solveh_banded(band.T, ordered, overwrite_ab=True, overwrite_b=True, lower=True, check_finite=False)
            return np.asarray(found.T.take(self._rank, axis=1), np.float64)
        every = np.arange(size)
        cells = np.concatenate([every, start, end]), np.concatenate([every, end, start])
        matrix = csc_array((np.concatenate([diagonal, -weight, -upstream]), cells), shape=(size, size))
        try:
            factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})
        except RuntimeError as error:
            raise np.linalg.LinAlgError(str(error)) from error
        return np.asarray(factors.solve(sides.T).T, np.float64)
