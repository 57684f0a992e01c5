"""Describe a two-story house of about 1,900 sq ft. This is the truth that a reading is compared with.

Positions are in inches from the inside of the lower floor's front left corner, with x to the right and y to the back.
"""

import math
from dataclasses import dataclass

import shapely

OUTER_WALL_IN = 6
INNER_WALL_IN = 4.5


@dataclass(frozen=True)
class Room:
    name: str
    """As it is printed. It is empty where the drafter left it off."""
    floor: shapely.Polygon
    """To the inside faces of its walls."""
    is_walled: bool = True
    """False where it runs into another room with no wall between, so that the drawing does not show its size."""
    label_at: tuple[float, float] | None = None

    @property
    def size_ft(self) -> tuple[float, float]:
        """Return its size along x and along y."""
        left, front, right, back = self.floor.bounds
        return (right - left) / 12, (back - front) / 12


@dataclass(frozen=True)
class Gap:
    """A hole in a wall, by its two ends on the wall's center line.

    A door is hinged at `start`, and swings to the left of the way to `end`, unless it `swings_right`.
    """

    kind: str
    """One of door, garage_door, opening and window."""
    start: tuple[float, float]
    end: tuple[float, float]
    wall_in: float = INNER_WALL_IN
    swings_right: bool = False

    @property
    def width_in(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def middle(self) -> tuple[float, float]:
        return (self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2


@dataclass(frozen=True)
class Floor:
    title: str
    ceiling_note: str
    shells: tuple[shapely.Polygon, ...]
    """The inside of the outer walls: the house's, and then the garage's."""
    rooms: tuple[Room, ...]
    gaps: tuple[Gap, ...]
    furniture: tuple[shapely.Polygon, ...]
    dimension_strings: tuple[tuple[str, float, float, tuple[float, ...]], ...]
    """Each has its axis, where its extension lines start, where its own line lies, and the faces that it measures."""
    stair_label: str
    water_heater: tuple[float, float] | None = None
    kitchen_range: tuple[float, float] | None = None

    def room(self, name: str) -> Room:
        """Return the first room that has this name."""
        return next(room for room in self.rooms if room.name == name)

    def gaps_of(self, kind: str) -> list[Gap]:
        return [gap for gap in self.gaps if gap.kind == kind]

    @property
    def walled_rooms(self) -> list[Room]:
        """Return the rooms whose size the drawing shows."""
        return [room for room in self.rooms if room.is_walled]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Return the box round its rooms."""
        return shapely.union_all(self.shells).bounds


def _window(start: tuple[float, float], end: tuple[float, float]) -> Gap:
    return Gap("window", start, end, OUTER_WALL_IN)


box = shapely.box
STAIR = box(213, 48, 255, 175.5)
"""It climbs toward the back."""
TREAD_COUNT = 13
_FOYER = shapely.Polygon([(136.5, 0), (255, 0), (255, 48), (208.5, 48), (208.5, 175.5), (136.5, 175.5)])

LOWER = Floor(
    title="FIRST FLOOR PLAN",
    ceiling_note="9'-0\" CLG.",
    shells=(box(0, 0, 432, 348), box(438, -48, 690, 216)),
    rooms=(
        Room("LIVING", box(0, 180, 180, 348), is_walled=False, label_at=(100, 230)),
        Room("DINING", box(180, 180, 294, 348), is_walled=False, label_at=(237, 222)),
        Room("KITCHEN", box(294, 180, 432, 348), is_walled=False, label_at=(356, 222)),
        Room("STUDY", box(0, 0, 132, 175.5)),
        Room("FOYER", _FOYER, is_walled=False, label_at=(172, 85)),
        Room("", STAIR, is_walled=False),
        Room("POWDER", box(259.5, 0, 325.5, 67.5), label_at=(294, 44)),
        Room("", box(259.5, 72, 325.5, 111)),
        Room("PANTRY", box(259.5, 115.5, 325.5, 175.5), label_at=(292, 135)),
        Room("MECH.", box(330, 0, 432, 67.5), label_at=(362, 24)),
        Room("LAUNDRY", box(330, 72, 432, 175.5), label_at=(385, 124)),
        Room("GARAGE", box(438, -48, 690, 216)),
    ),
    gaps=(
        Gap("door", (154, -3), (190, -3), OUTER_WALL_IN),
        Gap("door", (134.25, 158), (134.25, 126), swings_right=True),
        Gap("door", (257.25, 6), (257.25, 34), swings_right=True),
        Gap("door", (327.75, 78), (327.75, 104), swings_right=True),
        Gap("door", (278, 177.75), (306, 177.75)),
        Gap("door", (338, 177.75), (370, 177.75), swings_right=True),
        Gap("door", (392, 69.75), (362, 69.75)),
        Gap("door", (435, 80), (435, 112), OUTER_WALL_IN),
        Gap("door", (186, 351), (222, 351), OUTER_WALL_IN, swings_right=True),
        Gap("opening", (145.5, 177.75), (199.5, 177.75)),
        Gap("garage_door", (468, -51), (660, -51), OUTER_WALL_IN),
        _window((36, -3), (96, -3)),
        _window((-3, 60), (-3, 96)),
        _window((-3, 236), (-3, 296)),
        _window((54, 351), (126, 351)),
        _window((240, 351), (276, 351)),
        _window((435, 270), (435, 306)),
        _window((282, -3), (306, -3)),
        _window((693, 66), (693, 102)),
    ),
    furniture=(
        box(45, 300, 135, 336),
        box(66, 258, 114, 282),
        box(8, 246, 40, 278),
        box(218, 244, 256, 304),
        box(300, 323, 345, 348),
        shapely.Polygon([(375, 323), (407, 323), (407, 228), (432, 228), (432, 348), (375, 348)]),
        box(318, 254, 372, 284),
        box(400, 190, 430, 226),
        box(30, 24, 90, 54),
        box(376, 147, 402, 174),
        box(404, 147, 430, 174),
        box(305, 6, 324, 28),
        box(260, 116, 325, 126),
    ),
    dimension_strings=(
        ("x", -60, -90, (0, 132, 136.5, 255, 259.5, 325.5, 330, 432, 438, 690)),
        ("x", -60, -114, (-6, 696)),
        ("x", 360, 390, (-6, 54, 126, 186, 222, 438, 696)),
        ("y", -12, -42, (0, 175.5, 180, 348)),
        ("y", -12, -66, (-6, 354)),
        ("y", 702, 732, (-54, 66, 102, 222)),
    ),
    stair_label="UP",
    water_heater=(414, 18),
    kitchen_range=(360, 335),
)

_UPPER_HALL = shapely.union_all([box(200.5, 180, 360, 222), box(213, 175.5, 255, 180)])

UPPER = Floor(
    title="SECOND FLOOR PLAN",
    ceiling_note="8'-0\" CLG.",
    shells=(box(0, 48, 432, 348),),
    rooms=(
        Room("PRIMARY BEDROOM", box(0, 180, 196, 348), label_at=(98, 236)),
        Room("PRIMARY BATH", box(0, 48, 108, 175.5), label_at=(62, 112)),
        Room("W.I.C.", box(112.5, 48, 208.5, 175.5)),
        Room("HALL", _UPPER_HALL, is_walled=False, label_at=(290, 201)),
        Room("", STAIR, is_walled=False),
        Room("BEDROOM 2", box(259.5, 48, 432, 175.5), label_at=(318, 112)),
        Room("CLOSET", box(364.5, 180, 432, 222)),
        Room("BATH", box(200.5, 226.5, 266.5, 348), label_at=(226, 280)),
        Room("BEDROOM 3", box(271, 226.5, 403.5, 348), label_at=(340, 272)),
        Room("CLO.", box(408, 226.5, 432, 348)),
    ),
    gaps=(
        Gap("door", (198.25, 185), (198.25, 217)),
        Gap("door", (102, 177.75), (72, 177.75)),
        Gap("door", (120, 177.75), (148, 177.75), swings_right=True),
        Gap("door", (266, 177.75), (296, 177.75), swings_right=True),
        Gap("door", (412, 177.75), (384, 177.75)),
        Gap("door", (206, 224.25), (234, 224.25)),
        Gap("door", (277, 224.25), (307, 224.25)),
        Gap("door", (405.75, 236), (405.75, 264)),
        _window((-3, 246), (-3, 294)),
        _window((140, 351), (176, 351)),
        _window((20, 351), (56, 351)),
        _window((314, 351), (362, 351)),
        _window((36, 45), (72, 45)),
        _window((310, 45), (370, 45)),
    ),
    furniture=(
        box(60, 266, 136, 346),
        box(38, 328, 56, 346),
        box(140, 328, 158, 346),
        box(0, 48, 60, 80),
        box(0, 108, 21, 175.5),
        box(370, 62, 430, 138),
        box(200.5, 318, 266.5, 348),
        box(245.5, 232, 266.5, 268),
        box(240, 284, 265, 303),
        box(274, 302, 349, 341),
    ),
    dimension_strings=(
        ("x", 36, 6, (0, 108, 112.5, 208.5, 213, 255, 259.5, 432)),
        ("x", 36, -18, (-6, 438)),
        ("x", 360, 390, (0, 196, 200.5, 266.5, 271, 403.5, 408, 432)),
        ("y", -12, -42, (48, 175.5, 180, 348)),
        ("y", -12, -66, (42, 354)),
    ),
    stair_label="DN",
)
