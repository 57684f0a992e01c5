"""Seeded houses for the routing tests: rows of rooms with walls between, a ragged back wall, and a sprinkler grid."""

import math
import random

from resisize.dwelling.designer.routing.space import RouteLevel

from resisize.dwelling.house.geometry.pipework import Pipework, Point

WALL_FT = 0.4


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def turned(x, y, angle_deg):
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    return x * cos - y * sin, x * sin + y * cos


def seeded_house(seed, angle_deg=0, mirrored=False, stories=2, rows=3, columns=3):
    """Return levels and unpiped pipework, with positions rounded to 0.01 ft as a drawing's are."""
    rng = random.Random(seed)

    def place(x, y):
        return tuple(round(ft, 2) for ft in turned(-x if mirrored else x, y, angle_deg))

    depths_ft = [rng.randint(8, 19) for _ in range(rows)]
    levels, sprinklers = [], []
    for story in range(stories):
        ceiling_ft, rooms, first, bottom = 10 * story + 9, [], len(sprinklers), 0
        for depth_ft in depths_ft:
            left = 0
            for _ in range(columns - (story > 0 and rng.random() < 0.3)):
                width_ft = rng.randint(7, 19)
                rooms.append([place(*corner) for corner in box(left, bottom, left + width_ft, bottom + depth_ft)])
                for x in _centers(width_ft):
                    for y in _centers(depth_ft):
                        sprinklers.append(Point(f"S{len(sprinklers) + 1}", *place(left + x, bottom + y), ceiling_ft))
                left += width_ft + WALL_FT
            bottom += depth_ft + WALL_FT
        levels.append(RouteLevel(ceiling_ft, rooms, sprinklers=[sprinkler.id for sprinkler in sprinklers[first:]]))
    valve = Point("valve", *place(*rng.choice([(1, rng.randint(1, 7)), (rng.randint(1, 20) + 0.25, 1)])), 2)
    return levels, Pipework(valve, tuple(sprinklers))


def _centers(span_ft):
    count = math.ceil(span_ft / 16)
    return [span_ft * (2 * number + 1) / (2 * count) for number in range(count)]
