"""The page's side of hidden, warm pipe: the attic, the sidewall's model, and rerouting."""

import re

import pytest

import resisize
from tests.web.forms.drawn_pages import WATER, drawn, held, plan, room
from tests.web.forms.home_pages import answered, saved, state, to_answer
from tests.web.forms.posting import Submission, opened, press

pytestmark = pytest.mark.slow
NO_ATTIC = {"/piping/avoid_attic": "true"}
BEDROOM = room("Bedroom", 14.5, 28.5)
# Made up.
SIDEWALL = {
    **{"maker": "Fictional", "model": "Wall 44", "data_sheet": "None", "k_factor": "4.4"},
    **{"rows/0/width_ft": "16", "rows/0/length_ft": "16", "rows/0/flow_gpm": "16", "rows/0/pressure_psi": "13.3"},
}


def models_used(design):
    return {sprinkler["listing"] for each in design["rooms"] for sprinkler in each.get("sprinklers", ())}


def locations(design):
    return {place.location for place in resisize.size(design).pipe_locations}


def test_the_attic_is_asked_about_once_and_its_pipe_is_declared_with_a_tick(client):
    page = drawn(client, plan(), WATER | {"/project/prepared_by": "A. Plumber"})
    assert {"f-piping-avoid_attic", "f-_declare-pipe_route"} <= set(to_answer(page))
    declaration_id = re.search(r'name="/_declare_pipe_route" value="([^"]+)"', page.text)[1]
    page = answered(client, page, {"/piping/avoid_attic": "false", "/_declare_pipe_route": declaration_id})
    assert not {"f-piping-avoid_attic", "f-_declare-pipe_route"} & set(to_answer(page))
    [check] = [check for check in resisize.size(saved(client, page)).checks if check.code == "pipe_route"]
    assert (check.status, check.declared_by) == ("pass", "A. Plumber")


def test_no_to_the_attic_gives_sidewalls_and_yes_takes_them_away_again(client):
    page = answered(client, drawn(client, plan()), NO_ATTIC)
    design = saved(client, page)
    assert "A typical sidewall" in page.text
    assert models_used(design) == {"Typical sidewall"} and "attic" not in locations(design)
    assert saved(client, opened(client, design)) == design
    design = saved(client, answered(client, page, {"/piping/avoid_attic": "false"}))
    assert [listing["id"] for listing in design["listings"]] == ["Typical"]


def test_a_sketch_has_sidewalls_too(client):
    page = drawn(client, plan(valve=None), NO_ATTIC)
    sprinklers = [sprinkler for each in state(page)["plan"]["rooms"] for sprinkler in each["sprinklers"]]
    assert {sprinkler["shown"]["orientation"] for sprinkler in sprinklers} == {"sidewall"}


def test_a_real_sidewall_replaces_the_typical_one_and_leaves_the_pendent(client):
    page = press(client, drawn(client, plan(), WATER | NO_ATTIC), "type_model:sidewall")
    design = saved(client, answered(client, page, {f"/listings/1/{key}": text for key, text in SIDEWALL.items()}))
    assert [listing["id"] for listing in design["listings"]] == ["Typical", "Model 1"]
    assert design["default_listing"] == "Typical" and models_used(design) == {"Model 1"}


def test_the_bend_radius_is_offered_only_for_pex(client):
    page = drawn(client, plan())
    assert "/piping/bend_radius_diameters" not in Submission(page.text).names
    page = answered(client, page, {"/piping/material": "pex"})
    assert "/piping/bend_radius_diameters" in Submission(page.text).names


def test_plastic_across_a_room_is_rerouted_by_one_action_that_can_be_undone(client):
    joints = [
        {"id": "J1", "x_ft": 1, "y_ft": 1, "elevation_ft": 6},
        {"id": "J2", "x_ft": 7, "y_ft": 7, "elevation_ft": 6},
    ]
    pipes = [{"from": "valve", "to": "J1"}, {"from": "J1", "to": "J2"}, {"from": "J2", "to": "S1"}]
    page = drawn(client, plan(held(7, 7), BEDROOM, joints=joints, pipes=pipes))
    before = saved(client, page)
    assert "exposed" in locations(before) and "Reroute the pipe" in page.text
    assert re.search(r'<li class="open"><a href="#f-piping-pipes-\d+" data-plan="/piping/pipes/\d+"', page.text)
    page = press(client, page, "reroute")
    after = saved(client, page)
    assert "exposed" not in locations(after) and "Reroute the pipe" not in page.text
    assert after["rooms"][0] == before["rooms"][0]
    assert saved(client, press(client, page, "undo")) == before


def test_rerouting_out_of_the_attic_puts_sidewalls_in_place_of_the_users_pendents(client):
    page = drawn(client, plan(held(7, 7), BEDROOM), WATER | NO_ATTIC)
    assert "attic" in locations(saved(client, page)) and "get sidewalls in place of" in page.text
    design = saved(client, press(client, page, "reroute"))
    assert "attic" not in locations(design) and models_used(design) == {"Typical sidewall"}
