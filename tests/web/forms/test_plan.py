"""The server's side of the floor-plan editor: what is designed again, what is the user's, and what is saved."""

import io
import json
from urllib.parse import urlencode

import pytest

import resisize
from resisize.sizing import parse
from resisize.web.links import fragment_of
from tests.homes import EXAMPLES, example
from tests.web.forms.drawn_pages import LEVEL, VALVE, WATER, around, drawn, held, places, plan, room
from tests.web.forms.home_pages import answered, saved, state
from tests.web.forms.posting import Submission, opened, press

pytestmark = pytest.mark.slow


def test_a_square_room_gets_one_sprinkler_in_its_middle_and_pipe_to_it(client):
    page = drawn(client, plan())
    assert places(page) == [[(7, 7)], [(21.5, 7)]]
    pipes = state(page)["plan"]["piping"]["pipes"]
    assert {"valve", "S1", "S2"} <= {pipe[end] for pipe in pipes for end in ("from", "to")}
    assert all(pipe["designed"] and pipe["shown"]["material"] == "cpvc" for pipe in pipes)


def test_a_moved_sprinkler_is_judged_as_it_stands_though_the_designer_alone_would_add_one(client):
    page = drawn(client, plan(held(3, 7), room("Bedroom", 14.5, 28.5)))
    assert places(page) == [[(3, 7)], [(21.5, 7)]] and "Does not pass" in page.text
    # It reaches to x = 11, which leaves 3 x 14 ft.
    [problem] = state(page)["problems"]
    assert problem["pointer"].startswith("/rooms/0") and "42 sq ft" in problem["message"]
    design = saved(client, page)
    assert resisize.size(design).status == "fail"
    assert len(resisize.design(design).design["rooms"][0]["sprinklers"]) == 2


def test_a_room_whose_sprinklers_were_removed_gets_none_back(client):
    page = drawn(client, plan(room("Den", 0, 14, designed=False), room("Bedroom", 14.5, 28.5)))
    assert places(page) == [[], [(21.5, 7)]] and "Does not pass" in page.text


def test_a_saved_plan_reopens_with_the_same_rooms_held_and_the_same_id(client):
    design = saved(client, drawn(client, plan(held(6.5, 7), room("Bedroom", 14.5, 28.5))))
    page = answered(client, opened(client, design))
    reopened = state(page)["plan"]
    assert [each["designed"] for each in reopened["rooms"]] == [False, True]
    assert all(pipe["designed"] for pipe in reopened["piping"]["pipes"])
    assert saved(client, page) == design


def test_pipe_of_the_users_stays_and_is_only_added_to(client):
    joints = [{"id": "J1", "x_ft": 1, "y_ft": 1, "elevation_ft": 9}]
    pipes = [{"from": "valve", "to": "J1", "size_in": "1-1/4"}, {"from": "J1", "to": "S1"}, {"from": "S1", "to": "S9"}]
    page = drawn(client, plan(held(7, 7), room("Bedroom", 14.5, 28.5), joints=joints, pipes=pipes))
    shown = state(page)["plan"]["piping"]["pipes"]
    assert [(it["from"], it["to"]) for it in shown if not it.get("designed")] == [("valve", "J1"), ("J1", "S1")]
    assert shown[0]["shown"]["size_in"] == "1-1/4" and "S2" in {shown[-1]["from"], shown[-1]["to"]}
    design = saved(client, page)
    assert saved(client, opened(client, design)) == design


def test_a_drawn_home_from_elsewhere_is_only_judged(client):
    design = example("drawn-house")
    design["piping"]["pipes"].pop()
    page = answered(client, opened(client, design))
    assert "has no pipe from the valve" in page.text
    assert not any(each["designed"] for each in state(page)["plan"]["rooms"])


def test_a_plan_with_no_sprinklers_is_designed_as_it_opens_and_shown_without_a_script(client):
    brief = json.loads((EXAMPLES / "to-design" / "floor-plan.json").read_text())
    page = opened(client, brief)
    assert page.text.count("data-sprinkler=") == resisize.design(brief).sprinkler_count
    assert "plan-state" not in page.text
    assert press(client, page, "pdf").data.startswith(b"%PDF")


def test_with_no_water_or_heights_there_is_a_sketch_but_no_verdict_or_size(client):
    page = drawn(client, plan(level={"name": "Ground"}), fields={})
    assert places(page) == [[(7, 7)], [(21.5, 7)]] and "No answer yet" in page.text
    assert not any(pipe["shown"] for pipe in state(page)["plan"]["piping"]["pipes"])
    design = saved(client, page)
    assert design["levels"] == [{"name": "Ground"}] and design["supply"] == {}


def test_a_room_that_overlaps_is_named_and_the_others_keep_their_sprinklers(client):
    page = drawn(client, plan(room("Den", 0, 14), room("Bedroom", 10, 24)))
    assert places(page) == [[(7, 7)], []] and "No answer yet" in page.text
    [problem] = state(page)["problems"]
    assert problem["pointer"] == "/rooms/1/outline_ft" and "Den and Bedroom overlap" in problem["message"]


def test_a_kind_guessed_from_a_name_spares_no_sprinkler_until_it_is_confirmed(client):
    page = drawn(client, plan(room("Den", 0, 14), room("Garage", 14.5, 28.5)))
    assert places(page)[1] and state(page)["plan"]["rooms"][1]["shown"]["rests_on_a_guess"]
    assert places(answered(client, page, {"/_tick_kinds": "true"}))[1] == []


def test_a_plan_with_no_valve_asks_for_one_and_not_for_a_length(client):
    page = drawn(client, plan(valve=None))
    assert 'href="#f-piping-valve"' in page.text and "f-piping-length_ft" not in page.text


def test_a_remedy_applies_to_pipe_that_was_only_designed(client):
    page = drawn(client, plan(), WATER | {"/piping/size_in": "3/4"})
    changes = {"/piping/pipes/0/size_in": "1"}
    page = press(client, page, "apply:" + json.dumps({"summary": "Use 1 in.", "changes": changes}))
    assert [pipe["size_in"] for pipe in saved(client, page)["piping"]["pipes"]][:2] == ["1", "3/4"]


def test_an_editor_that_was_opened_and_left_empty_asks_nothing_of_a_listed_home(client):
    listed = {"name": "Den", "type": "other", "width_ft": 14, "length_ft": 14, "designed": True}
    typed = WATER | {"/elevation_ft": "9", "/piping/length_ft": "40"}
    design = saved(client, drawn(client, plan(listed, level={"name": "First floor"}, valve=None), typed))
    assert "levels" not in design and resisize.size(design).acceptable


@pytest.mark.parametrize(
    "sent", ["{", "7", "[[]]", '{"rooms": [7, {"outline_ft": 3, "open_to": [[]]}], "levels": [{}], "piping": []}']
)
def test_a_damaged_plan_is_no_server_error(client, sent):
    assert client.post("/", data={"action": "answer", "planning": "", "/_plan": sent}).status_code in (200, 400)


def test_a_kept_sprinkler_stays_and_its_room_is_designed_around_it(client):
    page = drawn(client, plan(around(3, 7), room("Bedroom", 14.5, 28.5)))
    den = state(page)["plan"]["rooms"][0]
    # It reaches to x = 11, so the last 3 ft take another.
    assert den["designed"] and [sprinkler.get("kept") for sprinkler in den["sprinklers"]] == [True, None]
    assert places(page)[0][0] == (3, 7)
    assert resisize.size(saved(client, page)).status == "pass"


@pytest.mark.parametrize("x_ft", [3, 6.5])
def test_a_kept_sprinkler_is_still_kept_when_the_file_is_opened(client, x_ft):
    design = saved(client, drawn(client, plan(around(x_ft, 7), room("Bedroom", 14.5, 28.5))))
    page = answered(client, opened(client, design))
    den = state(page)["plan"]["rooms"][0]
    assert den["designed"] and den["sprinklers"][0]["kept"]
    assert saved(client, page) == design


def test_a_saved_room_that_its_kept_sprinkler_does_not_cover_opens_as_saved(client):
    design = saved(client, drawn(client, plan(around(6.5, 7), room("Bedroom", 14.5, 28.5))))
    design["rooms"][0]["sprinklers"][0]["x_ft"] = 3
    page = answered(client, opened(client, design))
    assert places(page)[0] == [(3, 7)] and "Does not pass" in page.text


def two_levels():
    upper = {"name": "Upper", "elevation_ft": 10, "ceiling_height_ft": 8}
    ground = LEVEL | {"joists_deg": 90, "listing": "Typical"}
    rooms = [
        room("Den", 0, 14, listing="Typical", fixtures=[{"type": "soffit", "x_ft": 7, "y_ft": 13.5, "depth_in": 4}]),
        room("Stairs", 14.5, 18, stair_to="Upper", stair_up_deg=90, unfinished=False),
        room("Bedroom", 0, 14, level="Upper", ceiling_slope_in_12=2, ridge_ft=[[7, 0], [7, 14]]),
    ]
    door = {"level": "Upper", "type": "door", "from_ft": [14, 10], "to_ft": [14, 13]}
    return {"levels": [ground, upper], "rooms": rooms, "openings": [door], "piping": {"valve": VALVE}}


def test_the_parts_of_a_house_survive_saving_and_opening(client):
    routing = {"/piping/avoid_attic": "false", "/piping/layout": "tree", "/piping/bend_radius_diameters": "10"}
    table = {
        "/listings/0/obstruction_rows/0/distance_ft": "3",
        "/listings/0/obstruction_rows/0/below_deflector_in": "2",
    }
    page = drawn(client, two_levels(), WATER | routing | table | {"/design_margin_psi": "7"})
    design = saved(client, page)
    den, stairs, bedroom = design["rooms"]
    assert design["openings"] == two_levels()["openings"] and design["levels"] == two_levels()["levels"]
    assert (den["listing"], den["fixtures"][0]["depth_in"], bedroom["ridge_ft"]) == ("Typical", 4, [[7, 0], [7, 14]])
    assert (stairs["stair_to"], stairs["stair_up_deg"], stairs["unfinished"]) == ("Upper", 90, False)
    assert {"avoid_attic": False, "layout": "tree", "bend_radius_diameters": 10}.items() <= design["piping"].items()
    assert design["design_margin_psi"] == 7
    assert design["listings"][0]["obstruction_rows"] == [{"distance_ft": 3, "below_deflector_in": 2}]
    assert saved(client, answered(client, opened(client, design))) == design


@pytest.mark.parametrize("way", ["file", "link", "packet", "draft", "embed"])
def test_the_cold_climate_house_comes_back_whole(client, way):
    page = opened(client, example("cold-climate"))
    design = saved(client, page)
    assert design | {"declared": []} == parse(example("cold-climate")).as_document() | {"declared": []}
    packet = {"design_file": (io.BytesIO(press(client, page, "pdf").data), "packet.pdf")} if way == "packet" else {}
    path, fields = {
        "file": ("/", {"action": "open", "design_file": (io.BytesIO(json.dumps(design).encode()), "design.json")}),
        "link": ("/", {"action": "open_link", "carried": fragment_of(design)}),
        "packet": ("/", {"action": "open"} | packet),
        "draft": ("/", {"action": "restore", "carried": urlencode(Submission(page.text).fields)}),
        "embed": ("/embed", {"action": "prefill", "carried": json.dumps(design)}),
    }[way]
    assert saved(client, client.post(path, data=fields)) == design


def test_the_inspector_has_the_cold_climate_house_whole(client):
    design = example("cold-climate")
    page = press(client, opened(client, design, "/inspect"), "size", path="/inspect")
    assert page.status_code == 200 and resisize.size(design).design_id in page.text


def test_an_opening_of_no_length_leaves_the_sketch_standing(client):
    door = {"level": "Ground", "type": "door", "from_ft": [14, 10], "to_ft": [14, 10]}
    page = drawn(client, plan() | {"openings": [door]})
    assert places(page) == [[(7, 7)], [(21.5, 7)]] and "This door ends where it starts" in page.text


def test_stairs_and_openings_follow_a_level_that_is_renamed_or_removed(client):
    page, sent = drawn(client, two_levels()), two_levels()
    sent["levels"][1]["name"] = sent["rooms"][2]["level"] = "Loft"
    design = saved(client, answered(client, page, {"/_plan": json.dumps(sent)}))
    assert (design["rooms"][1]["stair_to"], design["openings"][0]["level"]) == ("Loft", "Loft")
    del sent["levels"][1], sent["rooms"][2]
    design = saved(client, answered(client, page, {"/_plan": json.dumps(sent)}))
    assert "stair_to" not in design["rooms"][1] and "openings" not in design


def test_levels_and_rooms_follow_a_model_that_is_renamed_or_removed(client):
    page = drawn(client, two_levels())
    for typed in ("", "Mine"):
        page = answered(client, page, {"/listings/0/id": typed})
    design = saved(client, page)
    assert (design["levels"][0]["listing"], design["rooms"][0]["listing"]) == ("Mine", "Mine")
    design = saved(client, press(client, page, "remove_model:/listings/0"))
    assert "listing" not in design["levels"][0] and "listing" not in design["rooms"][0]
