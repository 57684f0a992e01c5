"""An edit redesigns only what it can affect, and nothing that comes back with the form is trusted."""

import json

import pytest

import resisize
from resisize.web import links
from resisize.web.forms.draft import UNDRAWN
from tests.web.forms.drawn_pages import WATER, around, drawn, places, plan, room
from tests.web.forms.home_pages import answered, saved, state
from tests.web.forms.posting import Submission, opened, press

pytestmark = pytest.mark.slow
EARLIER = "/_earlier_design"
BEDROOM = room("Bedroom", 14.5, 28.5)


def earlier_design(page):
    return links.document_in(json.loads(Submission(page.text).fields[UNDRAWN])[EARLIER])


def with_the_bedrooms_sprinkler_at(page, x_ft):
    """Return a field that no designer would have written. Where it shows, the room was not designed again."""
    design = earlier_design(page)
    design["sprinklers"][1][0]["x_ft"] = x_ft
    return {EARLIER: links.fragment_of(design)}


@pytest.mark.parametrize(
    "edit",
    [
        {"/project/owner": "Another owner"},
        {"/rooms/1/name": "Guest bedroom"},
        {"/listings/0/data_sheet": "Bulletin 1"},
        {"/display_units": "si"},
    ],
)
def test_an_edit_that_moves_nothing_designs_nothing(client, edit):
    page = drawn(client, plan())
    assert places(answered(client, page, with_the_bedrooms_sprinkler_at(page, 22) | edit)) == [[(7, 7)], [(22, 7)]]


@pytest.mark.parametrize(
    "edit", [{"/supply/pressure_psi": "69"}, {"/listings/0/min_spacing_ft": "9"}, {"/design_margin_psi": "1"}]
)
def test_any_other_edit_designs_the_whole_house(client, edit):
    page = drawn(client, plan())
    assert places(answered(client, page, with_the_bedrooms_sprinkler_at(page, 22) | edit)) == [[(7, 7)], [(21.5, 7)]]


def test_a_drag_keeps_the_other_rooms_sprinklers_and_the_file_reopens_so(client):
    page = drawn(client, plan())
    drag = {"/_plan": json.dumps(plan(around(3, 7), BEDROOM))}
    page = answered(client, page, with_the_bedrooms_sprinkler_at(page, 22) | drag)
    den, bedroom = places(page)
    assert den[0] == (3, 7) and len(den) == 2 and bedroom == [(22, 7)]
    design = saved(client, page)
    assert resisize.size(design).status == "pass"
    page = answered(client, opened(client, design))
    assert [each["designed"] for each in state(page)["plan"]["rooms"]] == [True, True]
    assert saved(client, page) == design


def test_a_drag_that_leaves_another_room_failing_designs_the_whole_house(client):
    page = drawn(client, plan())
    drag = {"/_plan": json.dumps(plan(around(6.5, 7), BEDROOM))}
    page = answered(client, page, with_the_bedrooms_sprinkler_at(page, 16) | drag)
    assert places(page) == [[(6.5, 7)], [(21.5, 7)]]


def test_a_lower_pressure_gives_the_design_that_it_gives_afresh(client):
    large = plan(room("Den", 0, 20), room("Bedroom", 20.5, 34.5))
    water = WATER | {"/floor_area_sqft": "500"}
    weak = water | {"/supply/pressure_psi": "46"}
    page = drawn(client, large, water)
    # One sprinkler covers 20 ft at 16.7 psi, and two cover it at 7, which the tables pass on less.
    assert len(places(page)[0]) == 1
    page = answered(client, page, weak)
    assert len(places(page)[0]) == 2
    assert saved(client, page) == saved(client, drawn(client, large, weak))


def test_a_design_that_was_tampered_with_is_judged_like_any_other(client):
    page = drawn(client, plan())
    # From x = 16 it reaches to 24, which leaves 4.5 x 14 ft.
    page = answered(client, page, with_the_bedrooms_sprinkler_at(page, 16))
    assert "Does not pass" in page.text and "63 sq ft" in page.text


@pytest.mark.parametrize(
    "damage",
    [{"sprinklers": []}, {"sprinklers": [[{"x_ft": "far"}], []]}, {"piping": {"pipes": 7}}, {"fingerprint": 3}, None],
)
def test_a_design_that_cannot_be_read_is_made_again(client, damage):
    page = drawn(client, plan())
    text = links.fragment_of(earlier_design(page) | damage) if damage else "design=1.AAAA"
    assert saved(client, answered(client, page, {EARLIER: text})) == saved(client, page)


def from_the_script(client, page, changes=None):
    fields = Submission(page.text).fields | {"action": "answer"} | (changes or {})
    return client.post("/", data=fields, headers={"HX-Request": "true"})


def test_drawings_are_sent_again_only_when_they_change(client):
    page = drawn(client, plan())
    assert "data-sprinkler=" not in from_the_script(client, page, {"/project/owner": "Another owner"}).text
    assert "data-sprinkler=" in from_the_script(client, page, {"/rooms/1/name": "Guest bedroom"}).text
    assert "data-sprinkler=" in from_the_script(client, page, {"/display_units": "si"}).text
    assert "data-sprinkler=" in press(client, page, "answer").text


def test_a_drawn_homes_alternatives_are_found_when_their_fold_is_opened(client):
    water = WATER | {"/floor_area_sqft": "500", "/supply/pressure_psi": "46"}
    page = from_the_script(client, drawn(client, plan(room("Den", 0, 20), room("Bedroom", 20.5, 34.5)), water))
    assert "Other ways to build it" in page.text and "1 fewer sprinkler" not in page.text
    assert "1 fewer sprinkler" in from_the_script(client, page, {"/_open_alternatives": "true"}).text
