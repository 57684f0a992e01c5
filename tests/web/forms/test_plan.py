"""The server's side of the floor-plan editor: what is designed again, what is the user's, and what is saved."""

import json

import pytest

import resisize
from tests.homes import EXAMPLES, example
from tests.web.forms.home_pages import answered, state
from tests.web.forms.posting import opened, press

pytestmark = pytest.mark.slow
LEVEL = {"name": "Ground", "elevation_ft": 1, "ceiling_height_ft": 8}
VALVE = {"x_ft": 1, "y_ft": 1, "elevation_ft": 1}
WATER = {
    **{"/stories": "1", "/floor_area_sqft": "400", "/supply/source": "public", "/supply/pressure_psi": "70"},
    **{"/service/size_in": "1", "/service/length_ft": "30", "/meter/size_in": "1", "/piping/material": "cpvc"},
}


def room(name, left, right, **more):
    outline = [[left, 0], [right, 0], [right, 14], [left, 14]]
    return {"name": name, "level": "Ground", "outline_ft": outline, "designed": True} | more


def plan(*rooms, level=LEVEL, **piping):
    rooms = rooms or (room("Den", 0, 14), room("Bedroom", 14.5, 28.5))
    return {"levels": [level], "rooms": rooms, "piping": {"valve": VALVE} | piping}


def held(x_ft, y_ft):
    """The den, with one 16 x 16 ft sprinkler of the user's."""
    model = {"listing": "Typical", "coverage_width_ft": 16, "coverage_length_ft": 16, "temperature_f": 155}
    return room("Den", 0, 14, designed=False, sprinklers=[model | {"id": "S1", "count": 1, "x_ft": x_ft, "y_ft": y_ft}])


def drawn(client, sent, fields=WATER):
    page = client.post("/", data={"action": "typical", "/code_edition": "irc_2021"})
    return answered(client, page, fields | {"/_plan": json.dumps(sent)})


def places(page):
    return [[(it["x_ft"], it["y_ft"]) for it in each["sprinklers"]] for each in state(page)["plan"]["rooms"]]


def saved(client, page):
    return press(client, page, "save").json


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
