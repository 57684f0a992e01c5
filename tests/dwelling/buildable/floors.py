"""Draw the rooms of a seeded house: a row at the front and one at the back, with a hall between them.

Every figure here is the center line of a wall. A room's outline stands half a wall in from those lines. Each room of a
row has the hall's wall along its whole width and is at most 14 ft deep, so sidewalls on interior walls can cover it.
"""

from tests.dwelling.buildable import documents

FRONT = "front"
BACK = "back"
DOOR_WIDTH_FT = 2.5
HALL_WIDTH_FT = 4

DAY_ROOMS = [("Living room", "living"), ("Kitchen", "kitchen"), ("Dining room", "dining"), ("Study", "other")]
NIGHT_ROOMS = [("Bedroom", "bedroom")]


class Drawing:
    """Collect the rooms and openings of one house."""

    def __init__(self, random, is_plain):
        self.random = random
        self.is_plain = is_plain
        self.wall = random.choice([0, 0.35, 0.4, 0.5, 0.5, 0.6])
        self.width = self.feet(24, 36)
        self.hall_front = self.feet(10.5, 14)
        self.hall_back = self.hall_front + HALL_WIDTH_FT
        self.depth = self.hall_back + self.feet(10.5, 14)
        self.rooms = []
        self.openings = []

    def feet(self, least, most):
        """Choose a length, to 3 in."""
        return round(self.random.uniform(least, most) * 4) / 4

    def chance(self, share):
        return self.random.random() < share

    def row_lines(self, row):
        """Give the line of a row's wall on the hall, and that of its outside wall."""
        return (self.hall_front, 0) if row == FRONT else (self.hall_back, self.depth)

    def add_room(self, name, kind, level, across, deep, **more):
        half = self.wall / 2
        sides = (min(across) + half, min(deep) + half, max(across) - half, max(deep) - half)
        outline = documents.rectangle(*(round(side, 3) for side in sides))
        room = documents.room(f"{name} {len(self.rooms) + 1}", kind, level["name"], outline, **more)
        self.rooms.append(room)
        return room

    def add_opening(self, level, kind, start, end, lintel_depth_in=None):
        opening = {"level": level["name"], "type": kind, "from_ft": list(start), "to_ft": list(end)}
        if lintel_depth_in is not None:
            opening["lintel_depth_in"] = lintel_depth_in
        self.openings.append(opening)

    def add_door(self, level, start, end):
        over_a_standard_door_in = level["ceiling_height_ft"] * 12 - 80
        self.add_opening(level, "door", start, end, self.random.choice([None, over_a_standard_door_in]))

    def add_archway(self, level, start, end):
        """Add an opening with no door. In a plain house it has a lintel that pipe can pass through."""
        self.add_opening(level, "opening", start, end, 12 if self.is_plain else self.random.choice([0, 0, 6, 12]))

    def add_well(self, name, level, reached, row, across, is_stair=True):
        """Add a stair or a tall room, which rises to the ceiling of the level that it reaches."""
        hall_line, outside_line = self.row_lines(row)
        more = {"ceiling_height_ft": ceiling_of(reached) - level["elevation_ft"]}
        if is_stair:
            more |= {"stair_to": reached["name"], "stair_up_deg": 90 if row == FRONT else 270}
        self.add_room(name, "hall", level, across, (hall_line, outside_line), **more)
        for landing in [level, reached] if is_stair else [level]:
            self.add_archway(landing, (across[0] + 0.5, hall_line), (across[1] - 0.5, hall_line))

    def add_floor(self, level, uses, wells, has_utility):
        """Fill a level with rooms. `wells` gives, for a row, the stretch of it that stairs and tall rooms take."""
        self.add_room("Hall", "hall", level, (0, self.width), (self.hall_front, self.hall_back))
        cells = []
        for row in (FRONT, BACK):
            well_left, well_right = wells.get(row, (self.width, self.width))
            cells += [(row, across) for across in self.divide(0, well_left) + self.divide(well_right, self.width)]
        cells.sort(key=lambda cell: cell[1][1] - cell[1][0])
        if has_utility:
            self.add_row_room("Utility room", "utility", level, *cells.pop(0))
        for index, (row, across) in enumerate(reversed(cells)):
            if across[1] - across[0] < 9:
                self.add_bath(level, row, across)
            else:
                self.add_row_room(*uses[index % len(uses)], level, row, across)

    def divide(self, left, right):
        """Cut a stretch of a row into cells, each from 5.5 to 18 ft wide."""
        if right == left:
            return []
        if right - left <= 18:
            return [(left, right)]
        if self.chance(0.3):
            cut = left + self.feet(5.5, 8)
        else:
            cut = left + self.feet(10, min(16, right - left - 5.5))
        return [(left, cut), *self.divide(cut, right)]

    def add_row_room(self, name, kind, level, row, across):
        hall_line, outside_line = self.row_lines(row)
        left, right = across
        room = self.add_room(name, kind, level, across, (hall_line, outside_line))
        if kind in ("living", "kitchen", "dining") and self.chance(0.6):
            self.add_archway(level, (left + 1, hall_line), (left + self.feet(4, 7), hall_line))
        else:
            door_left = self.feet(left + 0.75, right - 0.75 - DOOR_WIDTH_FT)
            self.add_door(level, (door_left, hall_line), (door_left + DOOR_WIDTH_FT, hall_line))
        if kind == "bedroom":
            face = room["outline_ft"][0 if row == FRONT else 2][1]
            self.add_opening(level, "window", (left + 1.5, face), (left + 4.5, face))
            if self.chance(0.5):
                self.cut_closet(room, level, row, right)

    def cut_closet(self, room, level, row, right):
        """Take a small closet out of a bedroom's outside corner, which leaves the bedroom an L."""
        outside_line = self.row_lines(row)[1]
        inward = 1 if row == FRONT else -1
        left, line = right - 4, outside_line + inward * 2.75
        self.add_room("Closet", "closet", level, (left, right), (outside_line, line))
        self.add_door(level, (left + 0.75, line), (left + 0.75 + DOOR_WIDTH_FT, line))
        x, y = round(left - self.wall / 2, 3), round(line + inward * self.wall / 2, 3)
        outline = room["outline_ft"]
        if row == FRONT:
            outline[1:2] = [[x, outline[1][1]], [x, y], [outline[1][0], y]]
        else:
            outline[2:3] = [[outline[2][0], y], [x, y], [x, outline[2][1]]]

    def add_bath(self, level, row, across):
        """Add a bath on the hall, with a walk-in closet behind it."""
        hall_line, outside_line = self.row_lines(row)
        line = hall_line + (outside_line - hall_line) * 5 / 8
        self.add_room("Bath", "bathroom", level, across, (hall_line, line))
        self.add_room("Walk-in closet", "closet", level, across, (line, outside_line))
        for y in (hall_line, line):
            self.add_door(level, (across[0] + 1, y), (across[0] + 1 + DOOR_WIDTH_FT, y))


def ceiling_of(level):
    return level["elevation_ft"] + level["ceiling_height_ft"]


def bounds(room):
    """Give the left, front, right and back of a room."""
    xs, ys = zip(*room["outline_ft"], strict=True)
    return min(xs), min(ys), max(xs), max(ys)
