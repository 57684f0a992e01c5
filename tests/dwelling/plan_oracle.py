"""Judges a floor plan in plain Python, by sample points and crossing segments. It imports nothing of resisize.

A room is a dict with the document's `name`, `outline_ft`, and perhaps `open_to` and `ceiling_slope_in_12`. A sprinkler
is a dict with `room`, `x_ft`, `y_ft`, `width_ft`, `length_ft`, `facing_deg` and `sidewall`. Give one level at a time.
"""

import itertools
import math
import random


def edges(room):
    corners = [tuple(corner) for corner in room["outline_ft"]]
    return list(zip(corners, corners[1:] + corners[:1], strict=True))


def position(sprinkler):
    return sprinkler["x_ft"], sprinkler["y_ft"]


def side(a, b, point):
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])


def between(a, b, share):
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def distance_to_edge(point, a, b):
    share = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / math.dist(a, b) ** 2
    return math.dist(point, between(a, b, min(1, max(0, share))))


def inside(room, point):
    x, y = point
    crossings = [a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in edges(room) if (a[1] > y) != (b[1] > y)]
    return sum(crossing > x for crossing in crossings) % 2 == 1


class Level:
    def __init__(self, rooms):
        self.rooms = {room["name"]: room for room in rooms}
        self.edges = [(room["name"], a, b) for room in rooms for a, b in edges(room)]
        self.open_to = {
            name: [it for it in rooms if it["name"] in room.get("open_to", ()) or name in it.get("open_to", ())]
            for name, room in self.rooms.items()
        }

    def is_opening(self, name, point):
        """Whether this point of a room's edge lies on an edge of a room that is open to it."""
        return any(distance_to_edge(point, *edge) < 0.02 for other in self.open_to[name] for edge in edges(other))

    def sees(self, eye, target):
        for name, a, b in self.edges:
            first, second = side(a, b, eye), side(a, b, target)
            crosses = first * second < 0 and side(eye, target, a) * side(eye, target, b) <= 0
            if crosses and not self.is_opening(name, between(eye, target, first / (first - second))):
                return False
        return True

    def covers(self, sprinkler, name, point):
        own = self.rooms[sprinkler["room"]]
        if name != own["name"] and own not in self.open_to[name]:
            return False
        slope = own.get("ceiling_slope_in_12", 0)
        if self.rooms[name].get("ceiling_slope_in_12", 0) > slope:
            return False
        stretch = 1 / math.cos(math.atan(slope / 12))
        dx, dy = (point[0] - sprinkler["x_ft"]) * stretch, (point[1] - sprinkler["y_ft"]) * stretch
        angle = math.radians(sprinkler["facing_deg"])
        ahead, aside = dx * math.cos(angle) + dy * math.sin(angle), dy * math.cos(angle) - dx * math.sin(angle)
        back = 0 if sprinkler["sidewall"] else -sprinkler["length_ft"] / 2
        within = back <= ahead <= back + sprinkler["length_ft"] and abs(aside) <= sprinkler["width_ft"] / 2
        return within and self.sees(position(sprinkler), point)

    def samples(self, name, step_ft):
        """A random point in each square of a grid, so that a thin strip is neither always hit nor always missed."""
        room, chance = self.rooms[name], random.Random(0)
        xs, ys = zip(*room["outline_ft"], strict=True)
        columns, rows = (range(math.ceil((max(values) - min(values)) / step_ft)) for values in (xs, ys))
        for column, row in itertools.product(columns, rows):
            point = min(xs) + (column + chance.random()) * step_ft, min(ys) + (row + chance.random()) * step_ft
            if inside(room, point):
                yield point

    def dry_sqft(self, name, sprinklers, step_ft=0.25):
        dry = sum(not any(self.covers(it, name, point) for it in sprinklers) for point in self.samples(name, step_ft))
        return dry * step_ft**2

    def least_spacing_ft(self, sprinklers):
        pairs = itertools.combinations(map(position, sprinklers), 2)
        return min((math.dist(*pair) for pair in pairs if self.sees(*pair)), default=math.inf)

    def wall_distance_ft(self, sprinkler):
        """To the nearest wall of its room, to within a quarter inch."""
        name, point = sprinkler["room"], position(sprinkler)
        nearest = math.inf
        for a, b in sorted(edges(self.rooms[name]), key=lambda edge: distance_to_edge(point, *edge)):
            if distance_to_edge(point, a, b) >= nearest:
                break
            steps = math.ceil(math.dist(a, b) * 24)
            along = sorted(
                (between(a, b, step / steps) for step in range(steps + 1)), key=lambda it: math.dist(it, point)
            )
            wall = next((it for it in along if not self.is_opening(name, it)), None)
            nearest = min(nearest, math.dist(wall, point) if wall else math.inf)
        return nearest
