"""What must hold of any home, tried on seeded random ones."""

from collections import Counter
from decimal import Decimal
from random import Random

import pytest

import resisize
from resisize.core.editions import CODE_EDITIONS
from resisize.core.pointers import with_changes
from tests.dwelling.by_the_book import work_out
from tests.dwelling.helpers import local

pytestmark = pytest.mark.slow

PROFILES = {
    "no profile": None,
    "margin": local(safety_margin={"psi": 5, "percent": 7}, domestic_flow_gpm=3),
    "velocity": local(max_velocity_fps=8),
}
any_profile = pytest.mark.parametrize("profile", PROFILES.values(), ids=PROFILES)


def random_home(rng):
    def tenths(low, high):
        """Half are whole numbers, so that many land on a table's row or limit."""
        return rng.choice([rng.randint(low, high), rng.randint(low * 10, high * 10) / 10])

    def some(**fields):
        return {key: value for key, value in fields.items() if rng.random() < 0.8}

    def room(number):
        heads = [
            {"flow_gpm": tenths(6, rng.choice([13, 13, 21])), "pressure_psi": tenths(7, 17), "count": rng.randint(1, 2)}
            for _ in range(rng.randint(1, 2))
        ]
        by_maker = {"design_flow_gpm": tenths(21, 42)} if rng.random() < 0.05 else {}
        return {"name": f"Room {number}", "sprinklers": heads, **by_maker}

    well = {"tank_gal": tenths(0, 400), "well_yield_gpm": tenths(0, 20), "pump_flow_gpm": tenths(20, 60)}
    public = {"source": "public", "pressure_psi": tenths(40, 130)}
    if rng.random() < 0.2:
        public |= {"residual_psi": public["pressure_psi"] - rng.randint(0, 30), "flow_gpm": tenths(20, 200)}
    valve = {"name": "PRV", "loss_psi": tenths(0, 10), "bypassed": False, "setting_psi": tenths(40, 80)}
    service = {
        "size_in": rng.choices(["1/2", "3/4", "1", "1-1/4", "2"], [1, 4, 10, 10, 3])[0],
        "length_ft": rng.choice([40, 75, 100, 150, tenths(5, 160), tenths(5, 60)]),
        "dwellings_served": rng.choice([1, 1, 1, 2]),
    }
    known_loss = {"loss_psi": tenths(0, 12)} if rng.random() < 0.2 else {}
    pipe = some(
        material=rng.choice(["cpvc", "cpvc", "pex", "pe_rt", "copper_m", "copper_l"]),
        size_in=rng.choices(["1/2", "3/4", "1", "1-1/4"], [1, 10, 10, 2])[0],
    )
    return {
        "kind": "dwelling",
        "stories": rng.randint(1, 2),
        "floor_area_sqft": rng.choice([1200, 2000, 3000]),
        "supply": rng.choice([public, public, {"source": "private", "pump_cut_in_psi": tenths(30, 90), **well}]),
        **some(service=service, meter={"size_in": rng.choice(["5/8", "3/4", "1", "1-1/2"]), **known_loss}),
        "devices": [
            {
                "name": rng.choice(["Softener", "Filter", "RPZ"]),
                "loss_psi": tenths(0, 14),
                "bypassed": rng.random() < 0.2,
            }
            for _ in range(rng.choice([0, 0, 1, 3]))
        ]
        + [valve] * (rng.random() < 0.2),
        **some(code_edition=rng.choice(list(CODE_EDITIONS.labels))),
        "elevation_ft": tenths(-5, 42),
        "rooms": [room(number) for number in range(rng.randint(1, 3))],
        "piping": {"length_ft": tenths(10, 220), **pipe},
    }


def homes(count, seed):
    rng = Random(seed)
    return [random_home(rng) for _ in range(count)]


def lengths(home):
    return [pipe.allowable_length_ft or 0 for pipe in resisize.size(home).pipe_options]


def plus(value, more):
    return float(Decimal(str(value)) + Decimal(str(more)))


def with_more_pressure(home, psi):
    key = "pressure_psi" if home["supply"]["source"] == "public" else "pump_cut_in_psi"
    changes = {f"/supply/{it}": plus(home["supply"][it], psi) for it in (key, "residual_psi") if it in home["supply"]}
    return with_changes(home, changes)


def test_random_homes_agree_with_an_independent_calculation():
    seen = Counter()
    for home in homes(2500, seed=1):
        result = resisize.size(home)
        allowed = (pipe.allowable_length_ft for pipe in result.pipe_options)
        assert (result.status, result.design_flow_gpm, result.pressure.available_psi, *allowed) == work_out(home), home
        seen[result.status] += 1
    assert len(seen) == 3 and min(seen.values()) > 200


def test_more_pressure_never_shortens_and_more_flow_never_lengthens():
    rng = Random(2)
    for home in homes(200, seed=2):
        if "design_flow_gpm" in home["rooms"][0]:
            continue  # There more flow at one pressure is a larger orifice, which needs less for the maker's flow.
        step, flow = rng.choice([0.1, 1, 7.3]), home["rooms"][0]["sprinklers"][0]["flow_gpm"]
        thirstier = with_changes(home, {"/rooms/0/sprinklers/0/flow_gpm": plus(flow, step)})
        for less, same, more in zip(*map(lengths, (thirstier, home, with_more_pressure(home, step))), strict=True):
            assert less <= same <= more, home


def test_room_order_does_not_change_the_verdict():
    same = {"status", "design_flow_gpm", "pressure", "pipe_options", "remedies"}
    for home in homes(150, seed=3):
        first, second = resisize.size(home), resisize.size({**home, "rooms": home["rooms"][::-1]})
        assert first.model_dump(include=same) == second.model_dump(include=same), home


@any_profile
def test_every_remedy_passes_when_applied(profile):
    changed = set()
    for home in homes(300, seed=4):
        result = resisize.size(home, profile=profile).model_dump(mode="json")
        assert result["status"] != "pass" or not result["remedies"]
        for remedy in result["remedies"]:
            assert resisize.size(with_changes(home, remedy["changes"]), profile=profile).status == "pass", (
                home,
                remedy,
            )
            changed |= {pointer.rpartition("/")[2] for pointer in remedy["changes"]}
    assert changed == {
        *("material", "size_in", "loss_psi", "bypassed"),
        *("pressure_psi", "pump_cut_in_psi", "tank_gal", "pump_flow_gpm", "setting_psi", "residual_psi"),
    }


def test_a_home_that_the_best_of_everything_would_save_gets_a_remedy():
    saved = 0
    for home in homes(400, seed=5):
        if home["supply"]["source"] == "private" or resisize.size(home).status == "pass":
            continue
        best = {"/piping/material": "cpvc", "/piping/size_in": "1", "/supply/pressure_psi": 175}
        if "flow_gpm" in home["supply"]:
            continue
        best |= {f"/{part}/size_in": "2" for part in ("service", "meter") if part in home}
        if work_out(with_changes(home, best))[0] == "pass":
            assert resisize.size(home).remedies, home
            saved += 1
    assert saved > 50


@any_profile
def test_what_is_spare_can_be_spent(profile):
    passing = [(home, it.spare) for home in homes(400, seed=6) if (it := resisize.size(home, profile=profile)).spare]
    assert len(passing) > 25
    for home, spare in passing:
        longer = with_changes(home, {"/piping/length_ft": plus(home["piping"]["length_ft"], spare.length_ft)})
        for spent in (longer, with_more_pressure(home, -spare.pressure_psi)):
            assert resisize.size(spent, profile=profile).status == "pass", home
        if profile is None and {"material", "size_in"} <= home["piping"].keys() and "PRV" not in str(home["devices"]):
            too_long = with_changes(longer, {"/piping/length_ft": plus(longer["piping"]["length_ft"], 0.1)})
            for overspent in (too_long, with_more_pressure(home, plus(-spare.pressure_psi, -0.1))):
                assert resisize.size(overspent).status != "pass", home
