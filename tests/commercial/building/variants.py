"""Vary an example building, by hand or from a seed."""

import random

from tests.properties import with_all_declared

SMALL = {"kind": "building", "hazard": "ordinary_1", "length_ft": 40, "width_ft": 39, "ceiling_height_ft": 12}
MAIN = {"static_psi": 90, "residual_psi": 75, "flow_gpm": 1500}
PUMP = [{"flow_gpm": 0, "pressure_psi": 90}, {"flow_gpm": 900, "pressure_psi": 70}]
RACKS = {"type": "in_rack", "flow_gpm": 100, "pressure_psi": 30, "height_ft": 8}
WATER = {"hazard": None, "hose_allowance_gpm": 250, "duration_min": 60, "sprinkler": {"k_factor": 16.8}}
APARTMENTS = {
    "standard": "nfpa13r",
    "hazard": None,
    "sprinkler": {"k_factor": 4.9, "flow_gpm": 13, "max_spacing_ft": 16},
}
VARIANTS = [
    {},
    {"hazard": "light", "construction": "combustible_attic", "slope_in_12": 4, "ceiling_height_ft": 20},
    {"density_gpm_sqft": 0.1},
    {"sprinkler_spacing_ft": 16},
    {"system": "dry", "adjust_area": False},
    {"supply": {"static_psi": 90}},
    {"supply": {"static_psi": 20, "residual_psi": 10, "flow_gpm": 500}},
    {"hazard": "light", "quick_response": True, "line_material": "cpvc"},
    {"added_demands": [RACKS]},
    WATER | {"storage": {"type": "esfr", "pressure_psi": 25}, "construction": "combustible_obstructed"},
    APARTMENTS | {"ceiling_height_ft": 55, "supply": MAIN | {"static_psi": 190}},
    APARTMENTS | {"sprinkler": {}},
    APARTMENTS | {"stories": 3, "ceiling_height_ft": 29},
    APARTMENTS | {"stories": 3, "ceiling_height_ft": 9},
    {"stories": 3},
    {"sprinkler": {"k_factor": 4.9}},
    {"supply": {"static_psi": 30, "residual_psi": 12, "flow_gpm": 600, "pump_curve": PUMP}},
]
SEEDS = range(len(VARIANTS))


def building(**more):
    return {key: value for key, value in (SMALL | {"supply": MAIN} | more).items() if value is not None}


def generated(seed):
    draw = random.Random(seed)
    more = {
        "length_ft": draw.uniform(36, 48),
        "layout": draw.choice(["tree", "loop", "grid"]),
        "devices": [{"name": "Backflow preventer", "loss_psi": draw.uniform(3, 8)}],
        "sizes": {"branch_line_in": "2", "riser_nipple_in": "2", "cross_main_in": "4", "riser_in": "4"},
    }
    return with_all_declared(building(**more | VARIANTS[seed]))
