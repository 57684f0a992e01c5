"""Generate networks from a seed, and put one just short of passing."""

import random

from tests.homes import example
from tests.network.floors import MAIN, stated
from tests.properties import with_all_declared


def just_failing():
    return example("network-bakery") | {"supply": {"static_psi": 39, "residual_psi": 30, "flow_gpm": 1000}}


PUMP = [{"flow_gpm": 0, "pressure_psi": 130}, {"flow_gpm": 900, "pressure_psi": 110}]
FLAWS = [
    {},
    {},
    {"hazard": "ordinary_2"},
    {"hazard": "light"},
    {"hazard": "light", "construction": "combustible_attic"},
    {"design_area_sqft": 1200},
    {"design_area_sqft": 1200, "quick_response": True, "ceiling_height_ft": 24},
    {"hose_allowance_gpm": 100},
    {"duration_min": 30},
    {"walls": {"end_ft": 9, "side_ft": 5}},
    {"system": "dry"},
    {"supply": {"static_psi": 45, "residual_psi": 10, "flow_gpm": 600}},
    {"supply": {"static_psi": 90, "residual_psi": 89, "flow_gpm": 100}},
    {"supply": MAIN | {"tank_gal": 5000}},
    {"supply": MAIN | {"elevation_ft": 60}},
    {"supply": {"static_psi": 25, "residual_psi": 10, "flow_gpm": 700, "pump_curve": PUMP}},
    {"carried_over": {"faults": "The floor is too large for one riser."}},
]


def generated(seed):
    """A searched floor, or one with its own area, with at most one flaw and everything declared."""
    draw = random.Random(seed)
    along_ft, between_ft = draw.choice([10, 12, 13]), draw.choice([9, 10])
    place = range(0, along_ft * draw.randint(5, 6), along_ft), range(0, between_ft * 4, between_ft)
    static_psi = draw.uniform(70, 150)
    more = {
        "walls": {"end_ft": along_ft / 2, "side_ft": between_ft / 2},
        "supply": {"static_psi": static_psi, "residual_psi": 0.8 * static_psi, "flow_gpm": draw.uniform(800, 1500)},
    }
    document = stated(place, along_ft * between_ft, **more | FLAWS[seed % len(FLAWS)])
    if seed % 3 == 1:
        sprinklers = [node["id"] for node in document["nodes"] if "k_factor" in node]
        del document["design_area_sqft"]
        document["design_areas"] = [{"name": "Far end", "nodes": sprinklers[-17:]}]
    document["pipes"][0] |= draw.choice([{}, {"device": "Meter", "loss_psi": 5}, {"prv_setting_psi": 70}])
    return with_all_declared(document)
