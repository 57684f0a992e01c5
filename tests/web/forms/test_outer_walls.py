"""A level's outer walls, and the notes of its drawing, on their way through the form."""

import json

import pytest
import shapely

from tests.web.forms.drawn_pages import LEVEL, drawn, places, plan, room
from tests.web.forms.home_pages import answered, saved, state
from tests.web.forms.posting import opened

pytestmark = pytest.mark.slow
OUTER_WALLS = [[[0, 0], [28.5, 0], [28.5, 14], [0, 14]]]
WALLED = LEVEL | {"outer_walls_ft": OUTER_WALLS, "_drawing": '{"id": "1-2"}'}


def unassigned_sqft(page):
    return [shapely.Polygon(outline).area for outline in state(page)["plan"]["levels"][0]["shown"]["unassigned_ft"]]


def test_outer_walls_are_saved_and_reopened_and_the_drawing_is_not(client):
    page = drawn(client, plan(level=WALLED))
    assert state(page)["plan"]["levels"][0]["_drawing"] == WALLED["_drawing"] and unassigned_sqft(page) == []
    design = saved(client, page)
    assert design["levels"] == [LEVEL | {"outer_walls_ft": OUTER_WALLS}]
    assert saved(client, opened(client, design)) == design
    assert state(answered(client, opened(client, design)))["plan"]["levels"][0]["outer_walls_ft"] == OUTER_WALLS


def test_floor_with_no_room_shows_whether_or_not_there_is_a_model_yet(client):
    sent = plan(room("Den", 0, 14), level=WALLED)
    with_no_model = answered(client, client.get("/"), {"/_plan": json.dumps(sent)})
    assert unassigned_sqft(with_no_model) == unassigned_sqft(drawn(client, sent)) == [14.5 * 14]


def test_floor_all_around_a_room_is_given_in_pieces_that_could_each_be_a_room(client):
    island = room("Closet", 0, 0) | {"outline_ft": [[10, 5], [14, 5], [14, 9], [10, 9]]}
    pieces_sqft = unassigned_sqft(drawn(client, plan(island, level=WALLED)))
    assert len(pieces_sqft) == 2 and sum(pieces_sqft) == pytest.approx(28.5 * 14 - 16)


def test_doubts_that_are_not_checked_off_show_on_the_form_as_text(client):
    doubts = {"questions": [{"code": "fixture", "message": "Add the <b>stove</b>."}], "stairs": []}
    assert "Add the &lt;b&gt;stove" in drawn(client, plan(level=LEVEL | {"_doubts": json.dumps(doubts)})).text
    for damaged in ("[1]", "{", '{"questions": [1]}'):
        assert "still to check" not in drawn(client, plan(level=LEVEL | {"_doubts": damaged})).text


def test_a_doubt_is_saved_with_the_design_and_comes_back_to_be_checked_off(client):
    questions = [
        {"code": "ceiling", "message": "It says VAULTED; look."},
        {"code": "unnamed_room", "message": "Name it."},
    ]
    design = saved(client, drawn(client, plan(level=LEVEL | {"_doubts": json.dumps({"questions": questions})})))
    assert design["levels"][0]["to_check"] == ["It says VAULTED; look."]
    reopened = answered(client, opened(client, design))
    assert saved(client, reopened) == design and "1 thing checked against the builder" in reopened.text
    [level] = state(reopened)["plan"]["levels"]
    assert [each["message"] for each in json.loads(level["_doubts"])["questions"]] == ["It says VAULTED; look."]
    checked = plan(level=level | {"_doubts": json.dumps({"questions": []})})
    assert "to_check" not in saved(client, answered(client, reopened, {"/_plan": json.dumps(checked)}))["levels"][0]


def test_no_sketch_is_made_while_the_rooms_are_checked(client):
    page = drawn(client, plan(), fields={})
    assert all(places(page)) and not any(places(answered(client, page, {"planning": "rooms"})))
