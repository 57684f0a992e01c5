"""Properties of a verdict on seeded homes: typed, calculated hydraulically, and drawn. The fourth has its own file."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests import properties
from tests.dwelling.seeded_homes import seeded_home, seeded_plan
from tests.dwelling.varied_homes import as_drawn
from tests.dwelling.whole_plans import level
from tests.properties import scaled

pytestmark = pytest.mark.slow
# Their absence is itself an answer, or the code lets its table stand in for them.
ANOTHER_DESIGN = (
    *("method", "supply/residual_psi", "supply/flow_gpm", "rooms/*/design_flow_gpm", "rooms/*/sprinklers/*/count"),
    *("rooms/*/open_to", "rooms/*/fixtures", "listings/*/min_spacing_ft", "listings/*/rows/*/*"),
)
WORSE = {
    **{path: scaled(path, 0.8) for path in ("supply/pressure_psi", "supply/residual_psi", "supply/pump_cut_in_psi")},
    **{path: scaled(path, 0.7) for path in ("supply/tank_gal", "supply/booster/pressure_psi", "devices/*/setting_psi")},
    **{path: scaled(path, 1.6) for path in ("service/length_ft", "devices/*/loss_psi", "piping/pipes/*/extra_ft")},
    "rooms": scaled("rooms/*/length_ft", 1.3),
    "run": lambda home: scaled("piping/run/*/length_ft", 2)(scaled("piping/length_ft", 2)(home)),
    "shared": lambda home: with_changes(home, {"/service/dwellings_served": 2}),
}
EDITS = {
    "a device": lambda home: home | {"devices": [{"name": "RPZ", "loss_psi": 0.5}]},
    "no device": lambda home: home | {"devices": []},
    "drawn": lambda home: home if "levels" in home else as_drawn(home),
    "renamed": lambda home: with_changes(home, {"/rooms/2/name": "Snug"}),
}


@pytest.mark.parametrize("seed", range(30))
def test_nothing_left_out_made_worse_or_exported_improves_a_home(seed):
    home = seeded_home(seed)
    if seed < 19:
        properties.assert_leaving_out_never_completes(home, ANOTHER_DESIGN)
    properties.assert_worse_never_improves(home, WORSE)
    properties.assert_exports_never_improve(home)
    properties.assert_declared_was_shown(home, WORSE | EDITS)


def test_the_seeded_homes_reach_every_verdict():
    assert {properties.rank(resisize.size(seeded_home(seed))) for seed in range(30)} >= {0, 1, 3}


# On a plan, leaving these out takes a stated fact away, and the designer vouches for the drawing that remains.
ANOTHER_PLAN = (*ANOTHER_DESIGN, "rooms/*/center_fan", "rooms/*/length_ft", "*/deflector_distance_in")
WORSE_PLAN = {
    **{path: scaled(path, 1.5) for path in ("rooms/*/fixtures/*/width_ft", "floor_area_sqft", "rooms/*/length_ft")},
    "a header": lambda home: with_changes(home, {"/rooms/0/lintel_depth_in": 2}),
    "less cover": scaled("rooms/*/sprinklers/*/coverage_width_ft", 0.8),
    "an empty level": lambda home: home | {"levels": [*home["levels"], level("Loft", 20)]},
}


@pytest.mark.parametrize("seed", range(24))
def test_nothing_left_out_made_worse_or_exported_improves_a_plan(seed):
    plan = seeded_plan(seed)
    properties.assert_leaving_out_never_completes(plan, ANOTHER_PLAN)
    properties.assert_worse_never_improves(plan, WORSE | WORSE_PLAN)
    properties.assert_exports_never_improve(plan)
    properties.assert_declared_was_shown(plan, WORSE_PLAN | EDITS)


def test_the_seeded_plans_reach_every_verdict():
    assert {properties.rank(resisize.size(seeded_plan(seed))) for seed in range(24)} >= {0, 2, 3}
