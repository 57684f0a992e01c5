"""Build drawn homes: a den with its pipe, a long house, and seeded houses."""

from random import Random

from tests.dwelling.drawn_rooms import turned
from tests.dwelling.helpers import covering, listing, row
from tests.dwelling.whole_plans import box
from tests.homes import home

STRONG = {"supply": {"source": "public", "pressure_psi": 90}, "service": {"size_in": "1-1/4", "length_ft": 40}}
VALVE = {"x_ft": 0, "y_ft": 0, "elevation_ft": 2}


def head(tag, x, y, **more):
    return covering(16, 16, listing="A", id=tag, x_ft=x, y_ft=y, temperature_f=155) | more


def room(name, outline, *heads, **more):
    return {"name": name, "type": "living", "outline_ft": outline, "sprinklers": list(heads), **more}


def drawn(*rooms, **fields):
    """One level with its ceiling at 10 ft. Unless it is given pipes, its run is typed."""
    levels = [{"name": "Ground", "elevation_ft": 2, "ceiling_height_ft": 8}]
    plan = {"levels": levels, "rooms": list(rooms), "elevation_ft": None, "stories": 1, "listings": [listing()]}
    return home(**{**plan, **STRONG, **fields})


def piped(*ends, joints=(), **more):
    pipes = [{"from": start, "to": end} for start, end in ends]
    points = [{"id": name, "x_ft": x, "y_ft": y, "elevation_ft": 10} for name, x, y in (("up", 0, 0), *joints)]
    return {"material": "cpvc", "size_in": "1", "valve": VALVE, "joints": points, "pipes": pipes, **more}


DEN = room("Den", box(0, 0, 32, 16), head("a", 8, 8), head("b", 24, 8))
# Up 8 ft, along 8, then 8 and 16 across: 40 ft.
TREE = piped(("valve", "up"), ("up", "c"), ("c", "a"), ("a", "b"), joints=[("c", 0, 8)])
TO_ROUTE = {"material": "cpvc", "valve": VALVE | {"x_ft": 1, "y_ft": 1}}


def generated_house(seed):
    """Rows of rooms on one or two levels, some cut to an L, open to the next or with a fixture; then turned."""
    rng, rooms = Random(seed), []
    levels = [
        {"name": f"Level {n}", "elevation_ft": 2 + 10 * n, "ceiling_height_ft": 8} for n in range(rng.randint(1, 2))
    ]
    depths = [rng.randint(10, 22) for _ in range(2)]
    for level in levels:
        for bottom, depth in ((0, depths[0]), (depths[0] + 0.5, depths[1])):
            left = 0
            for column in range(2):
                right, top, is_open = left + rng.randint(9, 24), bottom + depth, column == 0 and rng.random() < 0.4
                outline = box(left, bottom, right, top)
                if rng.random() < 0.3:
                    outline[3:] = [[left + 4, top], [left + 4, top - 4], [left, top - 4]]
                kind = rng.choice(["ceiling_fan", "wood_stove", "kitchen_range", None, None])
                spot = {"x_ft": (left + right) / 2, "y_ft": bottom + (depth / 2 if kind == "ceiling_fan" else 1)}
                more = {"fixtures": [{"type": kind, **spot}]} if kind else {}
                more |= {"open_to": [f"Room {len(rooms) + 1}"]} if is_open else {}
                rooms.append(room(f"Room {len(rooms)}", outline, level=level["name"], **more))
                left = right + (0 if is_open else 0.5)
    degrees, mirrored = rng.choice([0, 90, rng.uniform(0, 360)]), rng.random() < 0.5
    (corner,) = turned([room("Valve", [[1, 1]])], degrees, mirrored)[0]["outline_ft"]
    piping = {"material": "cpvc", "valve": {"x_ft": corner[0], "y_ft": corner[1], "elevation_ft": 4}}
    supply = {"source": "public", "pressure_psi": rng.choice([55, 90])}
    return drawn(*turned(rooms, degrees, mirrored), levels=levels, stories=len(levels), piping=piping, supply=supply)


def long_house(pressure_psi, **piping):
    rooms = [
        room(f"Room {n}", box(30.5 * (n // 2), 14.5 * (n % 2), 30.5 * (n // 2) + 30, 14.5 * (n % 2) + 14))
        for n in range(6)
    ]
    supply = {"source": "public", "pressure_psi": pressure_psi}
    return drawn(*rooms, piping=TO_ROUTE | piping, supply=supply, listings=[listing(row(16, 16, 13))])
