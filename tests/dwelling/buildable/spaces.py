"""Say what is at a point of a house: a room, a doorway, a wall, a floor or the attic.

Pipe at a ceiling's height lies just above it, and pipe on an outline is in the wall, each to within 0.1 ft. Walls are
taken to be no thicker than 0.6 ft, and rooms to be at least 2 ft across.
"""

import math
from dataclasses import dataclass

from tests.dwelling.buildable.geometry import (
    ALLOWANCE_FT,
    along_and_across,
    bearing,
    depth_inside,
    distance_to_segment,
    edges,
    step,
)

FINISHED_ROOM = "finished room"
SERVICE_ROOM = "service room"
CHASE = "chase"
DOORWAY = "doorway"
FLOOR = "floor"
INTERIOR_WALL = "interior wall"
EXTERIOR_WALL = "exterior wall"
ATTIC = "attic"
# At the eaves, beside a taller room or an upper story, or over a garage. It is cold, but need not be called attic.
ATTIC_EDGE = "edge of the attic"
GROUND = "ground"
OUTDOORS = "outdoors"

SERVICE_TYPES = {"closet", "pantry", "utility", "garage", "basement", "crawl_space", "concealed_space"}
UNHEATED_TYPES = {"garage", "carport", "porch", "unheated_entry", "crawl_space"}

WALL_FT = 0.6 + ALLOWANCE_FT
THICKEST_WALL_FT = 1.25
DEEPEST_FLOOR_FT = 2.5
DOOR_HEIGHT_FT = 80 / 12
LOOK_DISTANCES_FT = (0.85, 0.5, 1.2)
COMPASS = range(0, 360, 45)


class Room:
    """Hold a room as a volume."""

    def __init__(self, room, levels):
        level = levels[room["level"]]
        self.entry = room
        self.name = room["name"]
        self.outline = room["outline_ft"]
        self.floor = level["elevation_ft"]
        self.top = self.floor + room.get("ceiling_height_ft", level["ceiling_height_ft"])
        self.ridge = room.get("ridge_ft")
        self.is_heated = room["type"] not in UNHEATED_TYPES and not room.get("freezing")
        xs, ys = zip(*self.outline, strict=True)
        self.bounds = (min(xs), min(ys), max(xs), max(ys))

    def ceiling_at(self, point):
        if not self.ridge:
            return self.top
        _, across = along_and_across(point, self.ridge[0], bearing(*self.ridge))
        return self.top - abs(across) * self.entry["ceiling_slope_in_12"] / 12

    def is_near(self, point, reach):
        """Say whether a point is inside the outline on the plan, or within a reach of it."""
        left, front, right, back = self.bounds
        if not (left - reach <= point[0] <= right + reach and front - reach <= point[1] <= back + reach):
            return False
        return depth_inside(point, self.outline) > -reach

    def surrounds(self, point):
        return self.is_near(point, -ALLOWANCE_FT)

    def is_below(self, point):
        return point[2] >= self.ceiling_at(point) - ALLOWANCE_FT

    def is_above(self, point):
        return point[2] <= self.floor + ALLOWANCE_FT

    def is_level_with(self, point):
        return not self.is_below(point) and not self.is_above(point)

    def is_open_to(self, other):
        return other.name in self.entry.get("open_to", []) or self.name in other.entry.get("open_to", [])

    def has_box_at(self, kind, point, margin):
        """Say whether a point is on the plan of a fixture of some kind, grown by a margin."""
        for box in self.entry.get("fixtures", []):
            if box["type"] == kind:
                along, across = along_and_across(point, (box["x_ft"], box["y_ft"]), box.get("facing_deg", 0))
                if abs(along) < box["length_ft"] / 2 + margin and abs(across) < box["width_ft"] / 2 + margin:
                    return True
        return False


@dataclass(frozen=True)
class Place:
    kind: str
    room: Room | None = None


class Building:
    """Hold the volumes and openings of a document. An attic that is drawn as a room is only the attic."""

    def __init__(self, document):
        self.levels = {level["name"]: level for level in document["levels"]}
        self.rooms = [Room(room, self.levels) for room in document["rooms"] if room["type"] != "attic"]
        self.doorways = [opening for opening in document.get("openings", []) if opening["type"] != "window"]

    def locate(self, point):
        if room := self.room_at(point):
            if room.has_box_at("chase", point, ALLOWANCE_FT):
                return Place(CHASE, room)
            return Place(SERVICE_ROOM if room.entry["type"] in SERVICE_TYPES else FINISHED_ROOM, room)
        near = self.rooms_near(point, WALL_FT)
        if not near:
            return Place(OUTDOORS)
        if all(room.is_above(point) for room in near):
            return Place(GROUND)
        if all(room.is_below(point) for room in self.rooms_near(point, THICKEST_WALL_FT + ALLOWANCE_FT)):
            is_at_the_eaves = not all(self.rooms_near(step(point, turn, WALL_FT), WALL_FT / 2) for turn in COMPASS)
            is_over_the_house = all(room.is_heated for room in near) and not is_at_the_eaves
            return Place(ATTIC if is_over_the_house else ATTIC_EDGE)
        if is_in_a_floor(point, [room for room in near if room.surrounds(point)]):
            return Place(FLOOR)
        return self.locate_in_a_wall(point, near)

    def locate_in_a_wall(self, point, near):
        """Tell the kind of wall by looking to each side, square to the nearest outline and diagonally."""
        beside = [room for room in near if room.is_level_with(point)]
        sides = [edge for room in beside or near for edge in edges(room.outline)]
        degrees = bearing(*min(sides, key=lambda edge: distance_to_segment(point[:2], *edge)))
        if beside and self.is_in_a_doorway(point, degrees):
            return Place(DOORWAY, beside[0])
        for turns in [(90, 270), (0, 180), (45, 135, 225, 315)]:
            if all(self.is_warm_toward(point, degrees + turn) for turn in turns):
                return Place(INTERIOR_WALL if beside else FLOOR)
        if any(self.is_in_the_attic(step(point, degrees + turn, LOOK_DISTANCES_FT[0])) for turn in COMPASS):
            return Place(ATTIC_EDGE)
        return Place(EXTERIOR_WALL)

    def rooms_near(self, point, reach):
        return [room for room in self.rooms if room.is_near(point, reach)]

    def room_at(self, point):
        return next((room for room in self.rooms if room.is_level_with(point) and room.surrounds(point)), None)

    def is_in_the_attic(self, point):
        near = self.rooms_near(point, WALL_FT / 2)
        return bool(near) and all(room.is_below(point) for room in near)

    def is_warm_toward(self, point, degrees):
        """Say whether a heated room, or a floor between two rooms, is just past a point."""
        for distance in LOOK_DISTANCES_FT:
            ahead = step(point, degrees, distance)
            if room := self.room_at(ahead):
                return room.is_heated and not room.is_below(point)
            near = self.rooms_near(ahead, WALL_FT / 2)
            if is_in_a_floor(ahead, near) and any(room.surrounds(ahead) for room in near):
                return True
        return False

    def is_in_a_doorway(self, point, wall_degrees):
        first, second = (self.room_at(step(point, wall_degrees + turn, LOOK_DISTANCES_FT[0])) for turn in (90, 270))
        if first and second and first.is_open_to(second):
            return True
        return any(self.is_in_opening(point, opening) for opening in self.doorways)

    def is_in_opening(self, point, opening):
        """Say whether a point is under an opening's lintel, which hangs from the lower of the two ceilings."""
        start, end = opening["from_ft"], opening["to_ft"]
        along, across = along_and_across(point, start, bearing(start, end))
        if not ALLOWANCE_FT < along < math.dist(start, end) - ALLOWANCE_FT or abs(across) > WALL_FT:
            return False
        floor = self.levels[opening["level"]]["elevation_ft"]
        head = floor + DOOR_HEIGHT_FT
        if "lintel_depth_in" in opening:
            joined = [room for room in self.rooms_near(point, WALL_FT) if room.floor <= floor < room.top]
            head = min((room.ceiling_at(point) for room in joined), default=floor) - opening["lintel_depth_in"] / 12
        return floor + ALLOWANCE_FT < point[2] < head - ALLOWANCE_FT

    def no_pipe_room_at(self, point):
        """Find the room whose `no_pipe` box holds a point. A box reaches from its room's floor to the next floor."""
        for room in self.rooms:
            if room.has_box_at("no_pipe", point, -ALLOWANCE_FT) and not room.is_above(point):
                floors = [other.floor for other in self.rooms_near(point, WALL_FT / 2) if other.floor > room.floor]
                if point[2] < min(floors, default=math.inf) - ALLOWANCE_FT:
                    return room
        return None


def is_in_a_floor(point, rooms):
    """Say whether a point is between the ceiling of one of these rooms and the floor of another, close above it."""
    ceiling = max((room.ceiling_at(point) for room in rooms if room.is_below(point)), default=-math.inf)
    floor = min((room.floor for room in rooms if room.is_above(point)), default=math.inf)
    return floor - ceiling <= DEEPEST_FLOOR_FT
