"""A home designed from its list of rooms, against an exhaustive search and hand calculations."""

from itertools import product
from math import hypot
from random import Random

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.helpers import HEAD, check, covering, faults, listing, local, row, segment
from tests.homes import example, home

PENDENT = listing(min_spacing_ft=8)
STRONG = {"supply": {"source": "public", "pressure_psi": 90}, "service": {"size_in": "1-1/4", "length_ft": 40}}


def room(name, width, length, kind="living", **more):
    return {"name": name, "type": kind, "width_ft": width, "length_ft": length, **more}


def brief(*rooms, **fields):
    return home(**{"rooms": list(rooms), "listings": [PENDENT], **fields})


def counts(design):
    return [room.sprinkler_count for room in design.result.rooms]


def sprinkler(design, at=0):
    return design.design["rooms"][at]["sprinklers"][0]


def test_fourteen_rooms():
    # The 1 in. service carries at most 28 gpm, so the great room takes four at 13 gpm, not two at 17.
    design = resisize.design(example("to-design/room-list"))
    assert (design.result.status, design.sprinkler_count, counts(design)[0]) == ("pass", 17, 4)
    assert design.result == resisize.size(design.design)
    # At 34 gpm the larger service alone leaves 65 - 13.9 - 8 - 5 - 8.7 - 12 = 17.4 psi: 84 ft, for a run of 90.
    assert [it.summary for it in design.alternatives] == [
        "3 fewer sprinklers, with a 1 in. meter and a 1-1/4 in. service pipe",
        "1 fewer sprinkler, with a 1-1/4 in. service pipe",
    ]
    for alternative in design.alternatives:
        assert resisize.size(alternative.design).status == "pass"


def test_excepted_rooms_are_skipped_and_an_unsettled_exception_stays_open():
    rooms = [room("Den", 12, 12), room("Bath", 5, 11, "bathroom"), room("Big bath", 7, 8, "bathroom")]
    rooms += [room("Garage", 22, 22, "garage"), room("Linen", 2, 4, "closet")]
    rooms += [{"name": "Attic", "type": "attic", "fuel_fired_appliance": True}]
    design = resisize.design(brief(*rooms, **STRONG))
    assert counts(design) == [1, 0, 1, 0, 0, 1]
    assert (check(design.result, "required_locations"), sprinkler(design, 5)["temperature_f"]) == ("not_checked", 175)
    assert counts(resisize.design(brief(*rooms, code_edition="california_2025", **STRONG)))[3] == 4


def test_open_rooms_are_designed_as_one():
    # Alone, one at 17 gpm serves. Open to the den it would make 34 gpm, which this service cannot give.
    assert counts(resisize.design(brief(room("Dining", 12, 18), room("Den", 12, 12)))) == [1, 1]
    assert counts(resisize.design(brief(room("Dining", 12, 18, open_to=["Den"]), room("Den", 12, 12)))) == [2, 1]


def test_what_the_user_fixed_is_kept():
    fixed = room("Den", 12, 12, sprinklers=[HEAD | {"count": 3}])
    design = resisize.design(brief(fixed, room("Hall", 4, 10)))
    assert design.design["rooms"][0]["sprinklers"] == [HEAD | {"count": 3}] and counts(design) == [3, 1]
    assert design.design["piping"] == home()["piping"]


@pytest.mark.parametrize(("length_ft", "size_in"), [(60, "3/4"), (700, "1")])
def test_the_smallest_pipe_where_it_is_left_open(length_ft, size_in):
    design = resisize.design(brief(room("Den", 12, 12), piping={"length_ft": length_ft}))
    assert (design.result.status, design.design["piping"]["size_in"]) == ("pass", size_in)


def test_pipe_that_breaks_a_rule_or_a_local_limit_is_not_chosen():
    unlisted = brief(room("Den", 12, 12), piping={"length_ft": 60, "listed_for_sprinklers": False})
    assert resisize.design(unlisted).design["piping"]["material"] == "copper_m"
    slow = resisize.design(brief(room("Den", 12, 12), piping={"length_ft": 60}), local(max_velocity_fps=4))
    assert (slow.result.status, slow.design["piping"]["size_in"]) == ("pass", "1-1/4")


def test_a_run_is_designed_hydraulically():
    design = resisize.design(brief(room("Great room", 18, 22), piping={"run": [segment()]}, method="hydraulic"))
    assert (design.result.status, design.result.method, counts(design)) == ("pass", "hydraulic", [4])


def test_ratings_and_the_deflector_are_chosen_from_the_listing():
    deep = {"min_deflector_in": 4, "max_deflector_in": 6}
    rows = [row(16, 16, 13, temperature_f=162, **deep), row(16, 16, 15, temperature_f=200, **deep)]
    fireplace = [{"type": "fireplace_front", "distance_in": 48}]
    rooms = room("Den", 12, 12), room("Study", 12, 12, heat_sources=fireplace)
    design = resisize.design(brief(*rooms, listings=[listing(*rows)]))
    assert [sprinkler(design, at)["temperature_f"] for at in (0, 1)] == [162, 200]
    assert (design.result.design_flow_gpm, sprinkler(design)["deflector_distance_in"]) == (15, 5)


@pytest.mark.parametrize(("edition", "status"), [("irc_2018", "not_checked"), ("irc_2021", "pass")])
def test_heat_that_is_answered_for_a_room_speaks_of_its_nearest_sprinkler(edition, status):
    den = room("Den", 12, 30, heat_sources=[{"type": "wood_stove", "distance_in": 30}])
    assert check(resisize.design(brief(den, code_edition=edition, **STRONG)).result, "temperature_rating") == status


@pytest.mark.parametrize(("sides", "count"), [((9, 12), 1), ((12, 13), 1), ((17, 17), 2), ((12, 30), 2), ((12, 45), 3)])
def test_sprinklers_are_set_clear_of_a_fan_in_the_middle(sides, count):
    design = resisize.design(brief(room("Den", *sides, center_fan=True), **STRONG))
    entry = sprinkler(design)
    assert (counts(design), check(design.result, "fans_and_lights")) == ([count], "pass")
    assert entry["obstructions"][0]["distance_ft"] > 3
    if count == 1:
        covers = sorted((entry["coverage_width_ft"], entry["coverage_length_ft"]))
        spare = (
            hypot(a - sides[0], b - sides[1]) for a, b in (covers, covers[::-1]) if a >= sides[0] and b >= sides[1]
        )
        assert max(spare) / 2 > 3


def test_a_lone_sprinkler_cannot_be_clear_of_the_middle_and_cover_no_more_than_the_room():
    fan = [{"type": "ceiling_fan", "distance_ft": 4}]
    den = room("Den", 12, 12, center_fan=True, sprinklers=[covering(12, 12, listing="A", obstructions=fan)])
    assert check(resisize.size(brief(den)), "fans_and_lights") == "fail"


def test_a_vault_is_designed_on_flat_rows_only_where_the_edition_allows():
    vault = brief(room("Vault", 14, 14, ceiling_slope_in_12=6, ceiling_beams=False), **STRONG)
    assert resisize.design(vault | {"code_edition": "irc_2021"}).result.status == "pass"
    assert "slope of 6 in 12" in faults(vault, resisize.design)["/rooms/0/sprinklers"]


def test_with_no_data_sheet_the_design_is_preliminary_until_the_model_is_named():
    design = resisize.design(brief(room("Den", 18, 18), listings=[]))
    assert (design.result.preliminary, design.result.complete, design.result.design_flow_gpm) == (True, False, 17)
    confirmed = with_changes(design.design, {"/listings/0/typical": False})
    assert resisize.size(confirmed).preliminary
    assert not resisize.size(with_changes(confirmed, {"/listings/0/maker": "A", "/listings/0/model": "B"})).preliminary


def test_where_nothing_passes_the_nearest_comes_with_its_remedies():
    design = resisize.design(brief(room("Great room", 18, 22), supply={"source": "public", "pressure_psi": 45}))
    assert (design.result.status, design.result.design_flow_gpm) == ("outside_tables", 26) and design.result.remedies


def test_faults_name_their_place():
    two = [PENDENT, PENDENT | {"id": "B"}]
    assert list(faults(brief(room("Den", 9, 9), listings=two), resisize.design)) == ["/default_listing"]
    assert sprinkler(resisize.design(brief(room("Den", 9, 9), listings=two, default_listing="B")))["listing"] == "B"
    assert list(faults(brief({"name": "Den"}, room("Hall", 4, None)), resisize.design)) == [
        "/rooms/0/width_ft",
        "/rooms/1/length_ft",
    ]
    assert "fan" in faults(brief(room("Nook", 5, 5, center_fan=True)), resisize.design)["/rooms/0/sprinklers"]
    assert list(faults(brief(room("Garage", 20, 20, "garage")), resisize.design)) == ["/rooms"]


def test_more_sprinklers_are_the_first_remedy():
    great = room("Great room", 18, 22, sprinklers=[covering(18, 11, listing="A", count=2)])
    remedy = resisize.size(brief(great)).remedies[0]
    assert remedy.summary == "Use 2 more sprinklers at a closer spacing: 4 in Great room"
    assert resisize.size(with_changes(brief(great), remedy.changes)).status == "pass"


def every_grid(den):
    """Up to 4 x 4, wherever the sprinklers are 8 ft apart and some row covers their share."""
    for across, along in product(range(1, 5), repeat=2):
        width, length = den["width_ft"] / across, den["length_ft"] / along
        if max(width, length) <= 20 and (across == 1 or width >= 8) and (along == 1 or length >= 8):
            yield den | {"sprinklers": [covering(width, length, listing="A", count=across * along)]}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_no_exhaustive_search_finds_fewer(seed):
    rng = Random(seed)
    rooms = [room(f"Room {n}", rng.randint(8, 24), rng.randint(12, 38)) for n in range(3)]
    rooms[0]["open_to"] = rng.choice([[], ["Room 1"]])
    given = brief(*rooms, supply={"source": "public", "pressure_psi": rng.randint(50, 85)})
    given["service"]["size_in"] = rng.choice(["1", "1-1/4"])
    tried = sorted(product(*map(every_grid, rooms)), key=lambda it: sum(r["sprinklers"][0]["count"] for r in it))
    passing = (it for it in tried if resisize.size(given | {"rooms": list(it)}).status == "pass")
    fewest, design = next(passing, None), resisize.design(given)
    assert (design.result.status == "pass") == bool(fewest)
    assert not fewest or design.sprinkler_count == sum(it["sprinklers"][0]["count"] for it in fewest)
