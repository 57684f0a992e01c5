"""The five properties of a verdict, for placements, schedules, standpipes and exposures."""

from collections import Counter
from itertools import pairwise
from random import Random

import pytest

import resisize
from resisize.sizing import KINDS
from tests import properties
from tests.commercial import seeded
from tests.commercial.generated import assert_edits_never_complete
from tests.properties import scaled

pytestmark = pytest.mark.slow
SEEDS = {"placement": 60, "schedule": 30, "standpipe": 24, "exposure": 24}
# No such tank, pump or fall from the gauge; no pump to be sized.
ANOTHER_SUPPLY = ("supply/elevation_ft", "supply/pump_curve", "pump", "pump/safety_factor")
ANOTHER_DESIGN = {
    # A listing only tightens the tables, and `other_placement_rules` vouches that its limits are all given.
    "placement": ("sprinklers/*/type", "sprinklers/*/listing", "sprinklers/*/listing/m*"),
    "schedule": (
        *ANOTHER_SUPPLY,
        *("sprinklers_opposite", "above_and_below", "pipes/*/sprinklers*", "pipes/*/size_in"),
        *("flow_gpm", "duration_min", "residual_psi"),
    ),
    "standpipe": (*ANOTHER_SUPPLY, "sizes", "sizes/*", "sizing", "outlet_pressure_psi", "equivalent_length_ft"),
    "exposure": (*ANOTHER_SUPPLY, "k_factors", "k_factors/*"),
}


def stepped(key, order):
    """A change to the next value in this order."""
    following = dict(pairwise(order))
    return lambda document: document | {key: following[document[key]]} if document.get(key) in following else document


def worse(factor, *paths):
    return {path: scaled(path, factor) for path in paths}


def higher_hazard(document):
    """Table 8.6.2.2.1 itself holds a light hazard attic closer than ordinary hazard."""
    if document.get("construction") == "combustible_attic":
        return document
    return stepped("hazard", ["light", "ordinary_1", "ordinary_2", "extra_1", "extra_2"])(document)


def less_pressure(document):
    """Above 175 psi, less is better."""
    supply = document["supply"]
    if "pump_curve" in supply or supply["static_psi"] > 175:
        return document
    return scaled("supply/static_psi", 0.8)(scaled("supply/residual_psi", 0.8)(document))


WEAKER_SUPPLY = {
    "pressure": less_pressure,
    **worse(0.7, "supply/residual_psi", "supply/flow_gpm", "supply/tank_gal", "supply/pump_curve/*/flow_gpm"),
}
WORSE = {
    "placement": {
        "hazard": higher_hazard,
        "racks": lambda document: document | {"rack_storage": True},
        "pipe schedule": lambda document: document | {"pipe_schedule": True},
        "finish": lambda document: document | {"combustible_finish": True},
        **worse(1.3, "ceiling_height_ft", "slope_in_12", "ceiling_temperature_f"),
        **worse(1.3, *(f"sprinklers/*/{key}_ft" for key in ("spacing", "line_spacing", "end_wall", "throw"))),
        **worse(0.6, "sprinklers/*/pressure_psi", "sprinklers/*/nearest_sprinkler_ft"),
        **worse(1.5, "sprinklers/*/obstructions/*/width_in", "sprinklers/*/obstructions/*/deflector_above_bottom_in"),
    },
    "schedule": {
        "hazard": higher_hazard,
        **WEAKER_SUPPLY,
        **worse(1.3, "sprinkler_spacing_ft", "highest_sprinkler_ft", "supply_loss_psi", "floor_area_sqft"),
        **worse(0.5, "lowest_sprinkler_ft"),
    },
    "standpipe": {
        "hazard": stepped("partial_sprinklers", ["light", "ordinary"]),
        **WEAKER_SUPPLY,
        **worse(1.3, "height_ft", "travel_to_exit_ft", "travel_to_station_ft", "sprinkler_demand/pressure_psi"),
        **worse(3, "feed_main_ft", "floor_area_sqft", "hose_valve_loss_psi", "devices/*/loss_psi", "duration_min"),
        **worse(0.6, "rated_pressure_psi", "regulator_rated_psi"),
    },
    "exposure": {
        "severity": stepped("severity", ["light", "moderate", "severe"]),
        "direction": lambda document: document | {"directional": False},
        **WEAKER_SUPPLY,
        **worse(2, "guide_number", "length_ft", "piping/height_ft", "piping/feed_main_ft", "piping/devices/*/loss_psi"),
        **worse(0.7, "listed_spacing_ft"),
    },
}
LABELS = ("supply/measured", "sprinklers/*/obstructions/*/name")
OTHER_VALUES = {
    "placement": {"hazard": "ordinary_2", "construction": "combustible_obstructed", "sprinklers/*/name": "B"}
    | {"sprinklers/*/obstructions/*/type": "capped_column"},
    "schedule": {"hazard": "extra_1", "construction": "combustible_close_members", "material": "steel"}
    | {"pipes/*/id": "Other", "pipes/*/fed_by": "Riser"},
    "standpipe": {"class": "III", "sprinklered": True, "devices/*/name": "PRV", "partial_sprinklers": "light"},
    "exposure": {"sprinkler_type": "wall", "severity": "severe", "piping/devices/*/name": "PRV"}
    | {"piping/line_in": "3", "piping/main_in": "6"},
}


@pytest.fixture(scope="module", params=SEEDS)
def designs(request):
    """A kind, and its documents with all declared: only those can be ready."""
    kind = request.param
    return kind, [properties.with_all_declared(getattr(seeded, kind)(seed)) for seed in range(SEEDS[kind])]


def test_the_seeds_fall_on_both_sides(designs):
    ranks = Counter(properties.rank(resisize.size(document)) for document in designs[1])
    assert min(ranks[properties.FAILS], ranks[properties.READY]) >= 3


def test_leaving_out_an_input_never_completes_a_design(designs):
    kind, documents = designs
    for document in documents:
        properties.assert_leaving_out_never_completes(document, ANOTHER_DESIGN[kind])


def test_a_worse_input_never_improves_the_verdict(designs):
    kind, documents = designs
    for document in documents:
        properties.assert_worse_never_improves(document, WORSE[kind])


def test_an_export_never_improves_the_verdict(designs):
    for document in designs[1]:
        properties.assert_exports_never_improve(document)
        properties.assert_exports_never_improve(document | {"declared": []})


def test_only_what_was_shown_is_declared(designs):
    kind, documents = designs
    for seed, document in enumerate(documents):
        properties.assert_declared_was_shown(document, dict(Random(seed).sample(list(WORSE[kind].items()), 4)))


@pytest.mark.parametrize("kind", ["standpipe", "exposure"])
def test_editing_a_generated_network_never_completes_it(kind):
    for seed in range(SEEDS[kind]):
        assert_edits_never_complete(properties.with_all_declared(getattr(seeded, kind)(seed)), seed)


def test_every_input_can_change_a_result(designs):
    kind, declared = designs
    # Some inputs are rare, and a document is sized again only for those that have changed nothing yet.
    documents = [*declared, *map(getattr(seeded, kind), range(SEEDS[kind], 3 * SEEDS[kind]))]
    properties.assert_every_input_matters(KINDS[kind].document, documents, LABELS, OTHER_VALUES[kind])
