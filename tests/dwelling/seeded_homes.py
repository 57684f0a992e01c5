"""Build a typed home or a drawn plan from a seed, with everything declared."""

from random import Random

import resisize
from resisize.core.editions import CODE_EDITIONS
from resisize.core.pointers import with_changes
from tests.dwelling.varied_homes import VARIANTS
from tests.dwelling.whole_plans import box, head, level, room, whole
from tests.homes import example
from tests.properties import with_all_declared

FIXTURES = [
    {"type": "wood_stove", "width_ft": 2, "length_ft": 2, "top_ft": 4},
    {"type": "register_side", "width_ft": 0.5, "length_ft": 1, "top_ft": 8},
    {"type": "kitchen_range", "width_ft": 2, "length_ft": 2.5, "top_ft": 3},
    {"type": "ceiling_fan"},
]
FLAWS = [
    {},
    {"/rooms/1/lintel_depth_in": 6},
    {"/rooms/1/ceiling_beams": True},
    {"/rooms/1/freezing": True},
    {"/rooms/0/center_fan": True},
    {"/rooms/0/sprinklers/0/deflector_distance_in": 8},
    {"/rooms/0/length_ft": 18},
    {"/stories": 3},
]


def seeded_home(seed):
    rng = Random(seed)
    home = example("drawn-house") if seed % 10 == 9 else with_changes(example("from-a-data-sheet"), VARIANTS[seed % 10])
    home["code_edition"] = rng.choice([it for it in CODE_EDITIONS.labels if it != "california_2025" or seed > 20])
    if home["supply"]["source"] == "public":
        static = home["supply"]["pressure_psi"] * rng.choice([0.75, 0.85, 1, 1.2])
        home["supply"] |= {"pressure_psi": static, "residual_psi": static * 0.9, "flow_gpm": rng.choice([60, 500])}
    return with_all_declared(resisize.Dwelling.parse(home).as_document())


def seeded_plan(seed):
    """A living room with a nook that it covers, a fixture at a random place, and a bedroom above."""
    rng = Random(seed)
    fixture = rng.choice(FIXTURES) | {"x_ft": rng.uniform(3, 9), "y_ft": rng.uniform(5, 12)}
    rooms = (
        room("Living", box(0, 0, 10, 14), head(8, 7), open_to=["Nook"], fixtures=[fixture]),
        room("Nook", box(10, 0, 16, 14)),
        room("Bedroom", box(0, 0, 16, 14), head(8, 7), level="Upper"),
    )
    plan = whole(*rooms, levels=[level("Ground", 2), level("Upper", 11)], stories=2, floor_area_sqft=470)
    plan["code_edition"] = rng.choice(list(CODE_EDITIONS.labels))
    return with_all_declared(resisize.Dwelling.parse(with_changes(plan, FLAWS[seed % len(FLAWS)])).as_document())
