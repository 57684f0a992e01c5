"""Hold a gap in a wall, and weigh the signs that it is a door, a window or a doorway."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.frames import axes_of
from resisize.files.plans.marks.ink import INCH
from resisize.files.plans.walls.solid import SEAL_FT

# All are ours. A double garage door is 16 to 20 ft wide.
WIDEST_GAP_FT = 24
WIDEST_DOORWAY_FT = 9
_WIDEST_BESIDE_A_STUB_FT = 6.5
_CRACK_FT = 1.2


@dataclass(frozen=True, eq=False)
class Gap:
    """Hold a straight stretch where a wall is missing."""

    start: Floats
    along: Floats
    length_ft: float
    thickness_ft: float
    jamb_count: int
    """How many of its two ends are the free end of a wall, and not a corner or a wall's side."""
    has_swing: bool = False
    lines_across: float = 0
    """How many lines span it, as those of a window or a sliding door do."""

    @property
    def end(self) -> Floats:
        return self.start + self.along * self.length_ft

    @property
    def middle(self) -> Floats:
        return self.start + self.along * self.length_ft / 2

    @cached_property
    def plug(self) -> shapely.Polygon:
        """Return the wall that would fill it, and reach a little into the walls at its ends."""
        return self._rectangle(INCH, SEAL_FT)

    @property
    def core(self) -> shapely.Polygon:
        """Return its middle part, which no other gap may cross. Two gaps may meet at their ends."""
        beyond_faces_ft = -0.4 * INCH
        if self.has_swing:
            # One door must not be found twice, side by side.
            beyond_faces_ft = 3 * INCH
        return self._rectangle(-min(0.7, 0.4 * self.length_ft), beyond_faces_ft)

    def _rectangle(self, beyond_ends_ft: float, beyond_faces_ft: float) -> shapely.Polygon:
        near, far = -beyond_ends_ft, self.length_ft + beyond_ends_ft
        side = self.thickness_ft / 2 + beyond_faces_ft
        corners = np.array([(near, -side), (far, -side), (far, side), (near, side)])
        return shapely.Polygon(corners @ axes_of(self.along) + self.start)

    def beside(self, shares: Sequence[float], distances_ft: Sequence[float]) -> Floats:
        """Return points beside it, indexed by side, by share of the way along it, and by distance from its face."""
        along_it = self.start + np.outer(shares, self.along) * self.length_ft
        to_side = np.outer(np.add(distances_ft, self.thickness_ft / 2), axes_of(self.along)[1])
        return np.array([along_it[:, None] + to_side, along_it[:, None] - to_side])

    @property
    def is_endless(self) -> bool:
        """Return whether no wall is within reach ahead."""
        return self.length_ft > WIDEST_GAP_FT

    @property
    def has_a_line(self) -> bool:
        """Return whether a line spans it, such as a threshold or a garage door."""
        return self.lines_across > 0.7

    @property
    def is_glazed(self) -> bool:
        """Return whether two or more lines span it."""
        return self.lines_across > 1.5

    @property
    def is_a_guess(self) -> bool:
        """Return whether nothing in the drawing suggests a wall here."""
        return not (self.is_in_a_wall or self.may_part_rooms or self.has_a_line)

    @property
    def is_crack(self) -> bool:
        """Return whether it is too narrow to walk through."""
        return self.length_ft < _CRACK_FT

    @property
    def is_in_a_wall(self) -> bool:
        """Return whether it is plainly a door, a window or a doorway, whatever lies on its two sides."""
        if self.has_swing:
            return True
        if self.jamb_count == 2:
            return self.length_ft <= WIDEST_DOORWAY_FT or self.has_a_line
        return self.jamb_count == 1 and (self.is_crack or self.is_glazed)

    @property
    def may_part_rooms(self) -> bool:
        """Return whether it could be a doorway, if rooms of different names lie on its two sides."""
        if self.jamb_count == 1:
            return self.length_ft <= _WIDEST_BESIDE_A_STUB_FT
        return self.jamb_count == 2 or self.is_glazed
