"""The four properties of a verdict, on seeded homes: typed, calculated hydraulically, and drawn."""

from random import Random

import pytest

import resisize
from resisize.core.editions import CODE_EDITIONS
from resisize.core.pointers import with_changes
from tests import properties
from tests.dwelling.helpers import HEAD, covering, listing, row, segment
from tests.homes import example
from tests.properties import scaled, with_all_declared

pytestmark = pytest.mark.slow
VALVE = {"name": "Unit 1", "type": "pressure_reducing_valve", "setting_psi": 55, "loss_psi": 4, "elevation_ft": -6}
BOOSTER = {"pressure_psi": 30, "flow_gpm": 40, "shutoff_psi": 40, "elevation_ft": 2}
WELL = {"source": "private", "pump_cut_in_psi": 55, "tank_gal": 200, "well_yield_gpm": 9, "pump_flow_gpm": 35}
SERVICE = {"size_in": "1-1/4", "length_ft": 90, "material": "copper_k", "fittings": {"elbow_90": 2}}
VARIANTS = [
    {},
    {"/devices": [VALVE]},
    {"/supply/booster": BOOSTER, "/supply/pressure_psi": 22},
    {"/supply": WELL, "/meter": None},
    {"/rooms/4/open_to": ["Hall and stairs"]},
    {"/piping/material": "pex", "/piping/rated_psi": 130, "/lowest_sprinkler_ft": -4},
    {"/rooms/2/ceiling_slope_in_12": 6, "/rooms/2/ceiling_height_ft": 14},
    {"/rooms/0/ceiling_slope_in_12": 4, "/rooms/0/design_flow_gpm": 34},
    {"/method": "hydraulic", "/piping/run": [segment(110, fittings={"elbow_90": 6})], "/service": SERVICE},
]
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


def seeded_home(seed):
    rng = Random(seed)
    home = example("drawn-house") if seed % 10 == 9 else with_changes(example("from-a-data-sheet"), VARIANTS[seed % 10])
    home["code_edition"] = rng.choice([it for it in CODE_EDITIONS.labels if it != "california_2025" or seed > 20])
    if home["supply"]["source"] == "public":
        static = home["supply"]["pressure_psi"] * rng.choice([0.75, 0.85, 1, 1.2])
        home["supply"] |= {"pressure_psi": static, "residual_psi": static * 0.9, "flow_gpm": rng.choice([60, 500])}
    return with_all_declared(resisize.Dwelling.parse(home).as_document())


@pytest.mark.parametrize("seed", range(30))
def test_nothing_left_out_made_worse_or_exported_improves_a_home(seed):
    home = seeded_home(seed)
    if seed < 19:
        properties.assert_leaving_out_never_completes(home, ANOTHER_DESIGN)
    properties.assert_worse_never_improves(home, WORSE)
    properties.assert_exports_never_improve(home)


def test_the_seeded_homes_reach_every_verdict():
    assert {properties.rank(resisize.size(seeded_home(seed))) for seed in range(30)} >= {0, 1, 3}


def every_input():
    ready = example("from-a-data-sheet")
    fittings = dict.fromkeys(("elbow_45", "elbow_90", "elbow_90_long", "tee", "tee_run", "coupling"), 1)
    fittings |= dict.fromkeys(("butterfly_valve", "gate_valve", "swing_check"), 1)
    pipe = {
        "size_in": "2",
        "material": "pe",
        "inside_diameter_in": 1.9,
        "fittings": fittings,
        "equivalent_length_ft": 9,
    }
    heat = [{"type": "oven", "distance_in": 10, "listed_min_distance_in": 11}]
    fan = [{"type": "ceiling_fan", "distance_ft": 2.5, "additional_sprinkler": True}]
    typed = HEAD | covering(12, 12, k_factor=4.9, model="X", orientation="pendent", count=2, dry=True)
    typed |= {"heat_sources": heat, "obstructions": fan, "exposure": "neither", "temperature_f": 155}
    vault = {"ceiling_slope_in_12": 0, "ceiling_beams": True, "beam_depth_in": 12, "ceiling_height_ft": 20}
    vault |= {"width_ft": 12, "length_ft": 12, "sprinklers": [covering(12, 12, listing="A", deflector_distance_in=2)]}
    rooms = [
        {"name": "Typed", "freezing": True, "sprinklers": [typed], "design_flow_gpm": 40, "lintel_depth_in": 6},
        {
            "name": "Shared",
            "heat_sources": heat,
            "obstructions": fan,
            "exposure": "skylight",
            "sprinklers": [HEAD | {"count": 2}],
        },
        {"name": "Fan", "center_fan": True, "sprinklers": [HEAD | {"obstructions": []}], "open_to": ["Shared"]},
        {"name": "Vault", **vault},
        {"name": "Attic", "type": "attic", "habitable": True},
        {"name": "Lit", "obstructions": fan, "sprinklers": [HEAD | {"obstructions": fan}]},
        {"name": "Crawl", "type": "crawl_space", "fuel_fired_appliance": True},
    ]
    ends = [
        {"name": "Carport", "type": "carport", "living_space_above": True},
        {"name": "Closet", "type": "closet", "width_ft": 3, "length_ft": 9, "area_sqft": 20, "gypsum_surfaces": True},
    ]
    conditions = {"temperature_f": 155, "min_deflector_in": 1, "max_deflector_in": 4, "design_sprinklers": 3}
    sloped = row(16, 16, 13, min_slope_in_12=3, max_slope_in_12=8, beams=True, **conditions)
    beamed = {"name": "Beamed", "sprinklers": [covering(12, 12, listing="A", count=3)]}
    system = ready["system"] | {"type": "stand_alone", "domestic_shutoff": True}
    odd = ready | {"listings": [listing(identification_number="N", typical=True)], "code_edition": "california_2025"}
    yield from (with_changes(ready, variant) for variant in VARIANTS)
    yield from (odd | {"rooms": some} for some in (rooms[:4], rooms[4:], [rooms[3], *ends]))
    yield odd | {"rooms": [beamed], "listings": [listing(sloped)], "system": system | {"domestic_shutoff": None}}
    yield odd | {"rooms": [beamed], "system": system}
    yield with_changes(ready, {"/system/dry_pipe": True, "/meter": None, "/supply/unmetered": True})
    yield with_changes(ready, {"/devices/0/bypassed": True, "/meter/loss_psi": 3, "/service/dwellings_served": 2})
    yield with_changes(ready, {"/supply/residual_psi": 60, "/supply/flow_gpm": 60, "/lowest_sprinkler_ft": 30})
    yield with_changes(ready, {"/supply/booster": BOOSTER | {"elevation_ft": 130}, "/devices/0/name": "Unit 2"})
    run = [pipe | {"length_ft": 110}]
    yield with_changes(ready, {"/service": pipe | {"length_ft": 50}, "/piping": {"run": run}, "/method": "hydraulic"})
    drawn = {"/rooms/0/sprinklers/0/elevation_ft": 10.5, "/rooms/0/sprinklers/0/facing_deg": 1}
    drawn |= {"/piping/pipes/0/extra_ft": 2, "/rooms/0/fixtures/1/facing_deg": 5}
    yield with_changes(example("drawn-house"), drawn)


def test_every_input_can_change_a_result():
    labels = ("supply/measured", "listings/*/data_sheet*", "listings/*/id", "default_listing", "*/designed")
    # A name that others refer to, and the one place that a point has, cannot change alone and stay valid.
    labels += ("levels/*/name", "rooms/*/level", "rooms/*/outline_ft", "piping/joints/*/id", "piping/pipes/*/from")
    labels += ("piping/pipes/*/to", "rooms/*/sprinklers/*/id", "rooms/*/sprinklers/*/listing", "supply/source")
    others = {
        **dict.fromkeys(("service/size_in", "meter/size_in", "piping/run/*/size_in", "piping/pipes/*/size_in"), "3"),
        **dict.fromkeys(("rooms/*/name", "devices/*/name", "listings/*/maker", "listings/*/model"), "Other"),
        **dict.fromkeys(("rooms/*/heat_sources/*/type", "rooms/*/sprinklers/*/heat_sources/*/type"), "wood_stove"),
        **dict.fromkeys(("rooms/*/obstructions/*/type", "rooms/*/sprinklers/*/obstructions/*/type"), "similar"),
        **dict.fromkeys(("piping/run/*/material", "piping/pipes/*/material"), "copper_m"),
        "rooms/*/fixtures/*/type": "oven",
        "listings/*/orientation": "upright",
        "listings/*/min_spacing_ft": 30,
        "piping/rated_psi": 20,
        "rooms/*/beam_depth_in": 0.1,
    }
    properties.assert_every_input_matters(resisize.Dwelling, every_input(), labels, others)
