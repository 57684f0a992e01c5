"""Made-up rooms with outlines, as a document gives them, and the same rooms as the geometry takes them."""

import math
import random

from resisize.dwelling.house.geometry.outlines import Outline
from resisize.dwelling.house.geometry.spaces import spaces_of

SHAPES = ("rectangle", "L", "T", "U", "bay", "skewed", "dogleg", "open")


def box(x, y, width, length):
    return (x, y), (x + width, y), (x + width, y + length), (x, y + length)


def space_of(*outlines):
    (space,) = spaces_of(outlines)
    return space


def outlines_of(rooms):
    return [
        Outline(
            room["name"],
            tuple(map(tuple, room["outline_ft"])),
            tuple(room.get("open_to", ())),
            room.get("ceiling_slope_in_12", 0),
        )
        for room in rooms
    ]


def turned(rooms, degrees, mirrored=False, places=9):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def move(x, y):
        x = -x if mirrored else x
        return round(x * cos - y * sin, places), round(x * sin + y * cos, places)

    def moved(fixture):
        x, y = move(fixture["x_ft"], fixture["y_ft"])
        return {**fixture, "x_ft": x, "y_ft": y}

    return [
        {
            **room,
            "outline_ft": [move(*corner) for corner in room["outline_ft"]],
            "fixtures": [moved(fixture) for fixture in room.get("fixtures", ())],
        }
        for room in rooms
    ]


def generated(shape, seed):
    """One room of this shape, or three that are open to each other. Half have a fan, and some a sloped ceiling."""
    chance = random.Random(f"{shape} {seed}")

    def feet(least, most):
        return round(chance.uniform(least, most), 1)

    w, d, arm, leg, at = feet(20, 34), feet(12, 22), feet(4, 8), feet(5, 14), feet(3, 8)
    base = [(0, 0), (w, 0), (w, d)]
    corners = {
        "rectangle": box(0, 0, w, d),
        "L": [*base, (2 * arm, d), (2 * arm, d + leg), (0, d + leg)],
        "T": [*base, (at + arm, d), (at + arm, d + leg), (at, d + leg), (at, d), (0, d)],
        "U": [(0, 0), (w, 0), (w, d + leg), (w - arm, d + leg), (w - arm, d), (at, d), (at, d + leg), (0, d + leg)],
        "bay": [*base, (at + 10, d), (at + 8, d + 3), (at + 2, d + 3), (at, d), (0, d)],
        "skewed": [(0, 0), (w, 0), (w - at, d), (0, d + arm)],
        "dogleg": [
            (0, 0),
            (w, 0),
            (w + leg, leg),
            (w + leg - d / 2**0.5, leg + d / 2**0.5),
            (w - d * 0.4142, d),
            (0, d),
        ],
        "open": box(0, 0, w, d),
    }[shape]
    if shape == "dogleg":
        corners[2:4] = [(x + 6, y + 6) for x, y in corners[2:4]]
    rooms = [{"name": "Living", "outline_ft": list(corners), "ceiling_slope_in_12": chance.choice([0, 0, 0, 4])}]
    if chance.random() < 0.5:
        rooms[0]["fixtures"] = [{"type": "ceiling_fan", "x_ft": chance.choice([w / 2, w / 4]), "y_ft": d / 2}]
    if shape == "open":
        rooms += [
            {"name": "Kitchen", "outline_ft": list(box(w, at, feet(9, 18), feet(9, 16))), "open_to": ["Living"]},
            {"name": "Hall", "outline_ft": list(box(at, d, arm, leg)), "open_to": ["Living"]},
        ]
    return rooms
