"""A drawn home judged from its positions, against hand calculations and EPANET."""

from decimal import Decimal
from itertools import combinations

import pytest

import resisize
from benchmarks.epanet_peer import Epanet
from resisize.core.pointers import with_changes
from resisize.dwelling.document.edition import load_edition
from resisize.dwelling.sizing.tables.lookup import meter_loss, service_loss
from tests.dwelling.drawn_homes import DEN, TREE, VALVE, drawn, head, room
from tests.dwelling.helpers import check, faults, found, friction_psi, listing, local, row
from tests.dwelling.whole_plans import box
from tests.homes import example

TALL_STOVE = {"type": "wood_stove", "width_ft": 2, "length_ft": 2, "top_ft": 8}


def test_positions_settle_the_rules_that_a_list_leaves_open():
    result = resisize.size(drawn(DEN, room("Bath", box(0, 17, 5, 28), type="bathroom"), piping=TREE))
    settled = "room_coverage", "sprinkler_places", "fans_and_lights", "heat_source_distance", "temperature_rating"
    assert {check(result, code) for code in (*settled, "lintels", "required_locations", "pipe_reaches")} == {"pass"}
    assert (result.run_ft, result.pressure.elevation_loss_psi, result.plan.farthest_sprinkler) == (40, 4.4, "b")
    assert [(it.description, it.quantity) for it in result.materials if it.item in ("pipe", "sprinkler")] == [
        ("Pipe, 1 in. CPVC", 40),
        ("Fictional One, pendent, 155 °F", 2),
    ]


def test_a_typed_figure_counts_only_where_it_is_more_demanding():
    less = resisize.size(drawn(DEN, piping=TREE | {"length_ft": 10}, elevation_ft=3))
    more = resisize.size(drawn(DEN, piping=TREE | {"length_ft": 70}, elevation_ft=18))
    assert [(it.run_ft, it.pressure.elevation_loss_psi) for it in (less, more)] == [(40, 4.4), (70, 8.7)]
    unpiped = resisize.size(drawn(DEN, piping={"length_ft": 5, "valve": VALVE}))
    assert unpiped.run_ft == pytest.approx((24**2 + 8**2 + 8**2) ** 0.5, abs=0.01)


@pytest.mark.parametrize(("width", "status"), [(16.06, "pass"), (16.07, "fail")])
def test_one_square_foot_may_stay_dry(width, status):
    result = resisize.size(drawn(room("Den", box(0, 0, width, 16), head("a", 8, 8))))
    assert check(result, "room_coverage") == status
    assert status == "pass" or "around x = 16 ft, y = 8 ft" in found(result, "room_coverage")[0].message
    assert bool(result.plan.levels[0].rooms[0].dry_ft) == (status == "fail")


@pytest.mark.parametrize(("open_to", "status"), [(["Den"], "pass"), (None, "fail")])
def test_a_sprinkler_covers_the_next_room_only_through_an_opening(open_to, status):
    rooms = room("Den", box(0, 0, 10, 16), head("a", 8, 8)), room("Nook", box(10, 0, 16, 16), open_to=open_to)
    assert resisize.size(drawn(*rooms)).status == status


@pytest.mark.parametrize(
    ("heads", "status"),
    [
        ([head("a", 8, 8), head("b", 16, 8)], "pass"),
        ([head("a", 8, 8), head("b", 15.9, 8)], "fail"),
        ([head("a", 8, 8), head("b", 19.66, 8)], "pass"),
        ([head("a", 8, 8), head("b", 19.7, 8)], "fail"),
        ([head("a", 8, 8), head("b", 21, 8)], "fail"),
    ],
)
def test_spacing_walls_and_a_sprinkler_outside_its_room(heads, status):
    result = resisize.size(drawn(room("Den", box(0, 0, 20, 16), *heads)))
    assert check(result, "sprinkler_places") == status
    assert status == "pass" or found(result, "sprinkler_places")[0].message.startswith("Sprinkler b in Den")


@pytest.mark.parametrize(("spot", "status"), [((0, 8, 0), "pass"), ((0, 8, 180), "fail"), ((4, 8, 0), "fail")])
def test_a_sidewall_hangs_on_a_wall_and_throws_away_from_it(spot, status):
    den = room("Den", box(0, 0, 16, 16), head("a", *spot[:2], facing_deg=spot[2]))
    assert resisize.size(drawn(den, listings=[listing(orientation="sidewall")])).status == status


@pytest.mark.parametrize(
    ("fixture", "code", "status"),
    [
        ({"type": "ceiling_fan", "x_ft": 11}, "fans_and_lights", "fail"),
        ({"type": "ceiling_fan", "x_ft": 11.01, "width_ft": 4, "length_ft": 4}, "fans_and_lights", "pass"),
        (TALL_STOVE | {"x_ft": 12.5}, "temperature_rating", "fail"),
        (TALL_STOVE | {"x_ft": 12.51}, "temperature_rating", "pass"),
        (TALL_STOVE | {"x_ft": 9.99}, "heat_source_distance", "fail"),
        ({"type": "skylight", "x_ft": 9, "length_ft": 2, "width_ft": 2}, "temperature_rating", "fail"),
        ({"type": "skylight", "x_ft": 9.1, "length_ft": 2, "width_ft": 2}, "temperature_rating", "pass"),
    ],
)
def test_fans_heat_and_skylights(fixture, code, status):
    result = resisize.size(drawn(room("Den", box(0, 0, 16, 16), head("a", 8, 8), fixtures=[fixture | {"y_ft": 8}])))
    assert check(result, code) == status
    assert status == "pass" or found(result, code)[0].pointer.startswith("/rooms/0/sprinklers/0")


def test_an_outline_gives_a_bath_its_area_and_a_closet_its_narrow_side():
    def excepted(kind, outline):
        other = room("Other", [[x + 40, y] for x, y in outline], type=kind, gypsum_surfaces=True)
        return check(resisize.size(drawn(DEN, other)), "required_locations") == "pass"

    assert excepted("bathroom", [[0, 0], [8, 0], [8, 5], [4, 5], [4, 8.75], [0, 8.75]])
    assert not excepted("bathroom", [[0, 0], [8, 0], [8, 5], [4, 5], [4, 8.8], [0, 8.8]])
    assert excepted("closet", [[0, 0], [2.4, 1.8], [-1.2, 6.6], [-3.6, 4.8]])
    assert not excepted("closet", box(0, 0, 3.1, 6))


def test_a_sprinkler_that_no_pipe_reaches_fails_by_either_method():
    for method in ("auto", "hydraulic"):
        result = resisize.size(drawn(DEN, piping=TREE | {"pipes": TREE["pipes"][:-1]}, method=method))
        assert result.status == "fail" and found(result, "pipe_reaches")[0].message.startswith("Sprinkler b in Den")


@pytest.mark.parametrize(
    ("changes", "pointer", "words"),
    [
        ({"/rooms/0/outline_ft": [[0, 0], [32, 16], [32, 0], [0, 16]]}, "/rooms/0/outline_ft", "x = 16 ft, y = 8 ft"),
        ({"/rooms/1/outline_ft": box(30, 0, 40, 10)}, "/rooms/1/outline_ft", "Den and Garage overlap"),
        ({"/rooms/0/outline_ft/1": [1, 2, 3]}, "/rooms/0/outline_ft/1", "2"),
        ({"/rooms/0/level": "Attic"}, "/rooms/0/level", "Attic"),
        ({"/rooms/0/sprinklers/1/id": "a"}, "/rooms/0/sprinklers/1/id", "its own"),
        ({"/rooms/0/sprinklers/0/count": 2}, "/rooms/0/sprinklers/0/count", "one entry is one sprinkler"),
        ({"/rooms/0/sprinklers/0/y_ft": None}, "/rooms/0/sprinklers/0/y_ft", "needed"),
        ({"/rooms/0/outline_ft": None}, "/rooms/0/outline_ft", "Draw its outline"),
        ({"/piping/pipes/3/to": "z"}, "/piping/pipes/3/to", '"z"'),
        ({"/piping/size_in": None}, "/piping/pipes/0/size_in", "needed"),
        ({"/piping/valve": None}, "/piping/valve", "service valve"),
        ({"/piping/pipes": None}, "/piping/length_ft", "until the pipes are drawn"),
        ({"/levels": [], "/elevation_ft": 9}, "/levels", "level"),
    ],
)
def test_a_plan_that_cannot_be_read_names_the_place(changes, pointer, words):
    design = drawn(DEN, room("Garage", box(40, 0, 50, 10), type="garage"), piping=TREE)
    assert words in faults(with_changes(design, changes))[pointer]


def test_the_tables_take_the_shortest_way_round_a_loop_and_the_weakest_pipe():
    loop = with_changes(TREE, {"/pipes": [*TREE["pipes"], {"from": "up", "to": "b", "size_in": "3/4"}]})
    result = resisize.size(drawn(DEN, piping=loop))
    assert (result.run_ft, result.pipe.size_in) == (pytest.approx(8 + (24**2 + 8**2) ** 0.5, abs=0.01), "3/4")


def test_a_tree_by_hand():
    # CPVC at 1 in.: an elbow is 7 ft, and a tee's run 1. For its branch the 5 ft of steel, corrected, is the greater.
    tee_ft = 5 * 1.51 * (1.101 / 1.049) ** 4.87
    far_psi = (13 / 4.9) ** 2
    at_a_psi = far_psi + friction_psi(13, 1.101, 16 + 1 + 7)
    near_gpm = 13
    for _ in range(20):
        near_gpm = 4.9 * (at_a_psi - friction_psi(near_gpm, 1.101, tee_ft)) ** 0.5
    at_the_valve_psi = at_a_psi + friction_psi(13 + near_gpm, 1.101, 24 + 14) + 10 * 0.433
    result = resisize.size(drawn(DEN, piping=TREE, method="hydraulic"))
    # The pair flows over 26 gpm, so the service and meter are read at 28: 5.7 and 6 psi.
    assert result.hydraulic.demand.flow_gpm == pytest.approx(13 + near_gpm, abs=0.01)
    assert result.hydraulic.demand.pressure_psi == pytest.approx(at_the_valve_psi + 5.7 + 6, abs=0.01)
    assert result.pressure.available_psi - result.steps[-1].value == pytest.approx(result.spare.pressure_psi, abs=0.1)


@pytest.mark.parametrize(
    ("fields", "profile"), [({"code_edition": "california_2025"}, None), ({}, local(domestic_flow_gpm=5))]
)
def test_the_plumbing_flows_beside_each_group_and_only_once(fields, profile):
    result = resisize.size(drawn(DEN, piping=TREE, method="hydraulic", **fields), profile=profile)
    assert [area.flow_gpm for area in result.hydraulic.areas][:2] == pytest.approx([18, 18], abs=0.01)
    assert next(it.flow_gpm for it in result.hydraulic.pipes if it.to == "At b") == pytest.approx(18, abs=0.01)


@pytest.mark.parametrize("method", ["prescriptive", "hydraulic"])
def test_the_remedies_of_a_drawn_home_pass(method):
    design = drawn(
        DEN, piping=TREE | {"size_in": "3/4"}, method=method, supply={"source": "public", "pressure_psi": 37}
    )
    remedies = resisize.size(design).remedies
    assert remedies and {resisize.size(with_changes(design, it.changes)).status for it in remedies} == {"pass"}


def inlet_loss_psi(flow_gpm):
    """Return what IRC 2024's tables give the example's service and meter at this flow."""
    edition, flow = load_edition("irc_2024"), Decimal(f"{flow_gpm:.2f}")
    return float(service_loss("1-1/4", Decimal(70), flow, edition).value + meter_loss("1", flow, edition).value)


@pytest.mark.slow
def test_a_looped_house_agrees_with_epanet():
    design = example("drawn-house") | {"method": "hydraulic"}
    tags = [[it["id"] for it in room.get("sprinklers", [])] for room in design["rooms"]]
    design["piping"]["pipes"] += [
        {"from": tags[0][0], "to": tags[5][0], "size_in": "3/4"},
        {"from": tags[8][0], "to": tags[14][0], "size_in": "3/4"},
    ]
    result = resisize.size(design)
    first = next(at for at, pipe in enumerate(result.hydraulic.pipes) if pipe.to == "Service valve")
    pipes = [
        {"from": it.from_, "to": it.to, "length_ft": max(it.total_length_ft, 0.001), "c_factor": 150}
        | {"inside_diameter_in": {"3/4": 0.874, "1": 1.101}[it.size_in]}
        for it in result.hydraulic.pipes[first:]
    ]
    names = {end: f"n{at}" for at, end in enumerate(dict.fromkeys(it[key] for it in pipes for key in ("from", "to")))}
    peer = {
        "source": "n0",
        "nodes": [node | {"id": names[node["id"]]} for node in result.network["nodes"] if node["id"] in names],
        "pipes": [pipe | {"from": names[pipe["from"]], "to": names[pipe["to"]]} for pipe in pipes],
    }
    # The living room, dining room and kitchen are open to one another.
    rooms = [[names[f"Sprinkler {tag}"] for tag in it] for it in (tags[0] + tags[1] + tags[2], *tags[3:])]
    groups = [group for heads in rooms for size in (1, 2) for group in combinations(heads, size)]
    with Epanet(peer, accuracy=1e-5) as epanet:
        flows, pressures = zip(*map(epanet.demand, groups), strict=True)
    assert len(result.hydraulic.areas) == len(groups)
    needs = [pressure + inlet_loss_psi(flow) for flow, pressure in zip(flows, pressures, strict=True)]
    assert result.hydraulic.demand.pressure_psi == pytest.approx(max(needs), rel=0.01)
    assert result.design_flow_gpm == pytest.approx(max(flows), rel=0.01)


@pytest.mark.parametrize(("nook_ft", "status"), [(8.6, "pass"), (8.7, "fail"), (7.3, "fail")])
def test_a_sprinkler_covers_no_room_under_another_ceiling(nook_ft, status):
    nook = room("Nook", box(10, 0, 16, 16), open_to=["Den"], ceiling_height_ft=nook_ft)
    brief = drawn(room("Den", box(0, 0, 10, 16), head("a", 8, 8)), nook)
    assert resisize.size(brief).status == status
    assert resisize.design(with_changes(brief, {"/rooms/0/sprinklers": []})).result.status == "pass"


@pytest.mark.parametrize(
    ("x_ft", "fired", "status"), [(7, True, "pass"), (7.1, True, "fail"), (30, None, "not_checked")]
)
def test_an_attics_sprinkler_is_above_its_appliance(x_ft, fired, status):
    heater = [{"type": "water_heater", "x_ft": 4, "y_ft": 24}]
    attic = room("Attic", box(0, 20, 40, 30), head("c", x_ft, 24, temperature_f=175), type="attic", fixtures=heater)
    design = drawn(DEN, attic | {"fuel_fired_appliance": fired})
    assert check(resisize.size(design), "required_locations") == status
    designed = resisize.design(drawn(DEN, attic | {"fuel_fired_appliance": True, "sprinklers": []}))
    assert (designed.result.status, designed.result.rooms[1].sprinkler_count) == ("pass", 1)


def beside_the_den(*rooms, **den):
    return drawn(DEN | den, *rooms, piping=TREE | {"freeze_protected": True})


HALF_BATH = {"type": "bathroom", "open_to": ["Left", "Right"]}
FURNACE = {"type": "closet", "gypsum_surfaces": True, "fixtures": [{"type": "water_heater", "x_ft": 1, "y_ft": 19}]}


@pytest.mark.parametrize(
    ("design", "code", "status"),
    [
        (beside_the_den(), "freeze_protection", "pass"),
        (beside_the_den(freezing=True), "pipe_route", "not_checked"),
        (beside_the_den(room("Closet", box(0, 17, 3, 21), **FURNACE)), "required_locations", "not_checked"),
        (
            beside_the_den(
                room("Left", box(0, 17, 7, 24), **HALF_BATH), room("Right", box(7, 17, 14, 24), **HALF_BATH)
            ),
            "required_locations",
            "not_checked",
        ),
        (beside_the_den(fixtures=[{"type": "ceiling_fan", "x_ft": 8, "y_ft": 17}]), "sprinkler_places", "fail"),
        (beside_the_den(fixtures=[{"type": "light_to_250w", "x_ft": 8, "y_ft": 10}]), "fans_and_lights", "not_checked"),
        (beside_the_den(width_ft=16, length_ft=32), "sprinkler_places", "pass"),
        (beside_the_den(width_ft=18, length_ft=32), "sprinkler_places", "not_checked"),
        (with_changes(beside_the_den(), {"/rooms/0/sprinklers/0/elevation_ft": 30}), "sprinkler_places", "not_checked"),
        (with_changes(beside_the_den(), {"/rooms/0/sprinklers/0/elevation_ft": 8}), "sprinkler_places", "not_checked"),
        (
            with_changes(
                beside_the_den(),
                {"/rooms/0/sprinklers/0/elevation_ft": 9.2, "/listings/0/rows": [row(16, 16, 13, max_deflector_in=4)]},
            ),
            "sprinkler_places",
            "not_checked",
        ),
    ],
)
def test_what_the_drawing_puts_in_doubt(design, code, status):
    assert check(resisize.size(design), code) == status


def test_open_rooms_that_share_no_wall_flow_as_one_and_say_that_they_keep_their_wall():
    nook = room("Nook", box(17.3, 0, 26, 16), head("b", 21, 8), open_to=["Den"])
    result = resisize.size(drawn(room("Den", box(0, 0, 16, 16), head("a", 8, 8)), nook))
    assert (result.status, result.design_flow_gpm) == ("pass", 26)
    assert "share no wall" in found(result, "sprinkler_places")[0].message
