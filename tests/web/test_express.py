"""The express lane must give what Flask gives, whatever is sent."""

import io
import json
import logging

import pytest
from flask import abort

from resisize import sizing
from resisize.web import create_app
from tests.homes import EXAMPLES, designs, example, home

PORTAL, SIZE = "https://permits.example", "/api/v1/size"
SOUND = json.dumps(home()).encode()
HOSTS = {
    "plain": {},
    "with every setting": {"allowed_origins": [PORTAL], "prefix": "/fire", "profile": next(EXAMPLES.rglob("*.toml"))},
}
REQUESTS = {
    **{name: {"json": design} for name, design in designs().items() if design["kind"] == "dwelling"},
    "a network": {"json": example("network-shop")},
    "a fault": {"json": home(stories=0)},
    "no kind": {"json": {"stories": 2}},
    "a list": {"json": [home()]},
    "from the portal": {"json": home(), "headers": {"Origin": PORTAL}},
    "from a stranger": {"json": home(), "headers": {"Origin": "https://other.example"}},
    "under the prefix": {"json": home(), "path": f"/fire{SIZE}"},
    "another route": {"json": home(), "path": "/api/v1/checklist"},
    "another method": {"json": home(), "method": "PUT"},
    "another type": {"data": SOUND, "content_type": "text/plain"},
    "a charset": {"data": SOUND, "content_type": "application/json; charset=utf-8"},
    "UTF-16": {"data": SOUND.decode().encode("utf-16"), "content_type": "application/json"},
    "not JSON": {"data": SOUND[:-1], "content_type": "application/json"},
    "empty": {"data": b"", "content_type": "application/json"},
    "long": {"data": SOUND + b" " * 70_000, "content_type": "application/json"},
    **{
        f"a length of {length}": {"json": home(), "environ_overrides": {"CONTENT_LENGTH": length}}
        for length in ("5000", "50", "-1", "many", "", str(2**30))
    },
}


@pytest.fixture(scope="module", params=HOSTS.values(), ids=HOSTS)
def clients(request):
    return [create_app(express=lane, **request.param).test_client() for lane in (False, True)]


@pytest.mark.parametrize("sent", REQUESTS.values(), ids=REQUESTS)
def test_the_answer_is_flasks(clients, sent):
    usual, quick = (client.open(**{"path": SIZE, "method": "POST", **sent}) for client in clients)
    assert (quick.status, sorted(quick.headers), quick.data) == (usual.status, sorted(usual.headers), usual.data)


@pytest.mark.parametrize(
    ("options", "design", "status"),
    [({}, home(), 401), ({"express": True}, home(), 200), ({"express": True}, example("network-shop"), 401)],
    ids=["a home", "a home in the lane", "commercial work keeps to its queue"],
)
def test_a_hosts_hook_sees_every_request_unless_the_lane_is_asked_for(options, design, status):
    app = create_app(**options)
    app.before_request(lambda: abort(401))
    assert app.test_client().post(SIZE, json=design).status_code == status


def test_a_request_in_the_lane_has_its_line_in_the_log(caplog):
    caplog.set_level(logging.INFO)
    create_app(express=True).test_client().post(SIZE, json=home())
    assert [record.getMessage().split()[:3] for record in caplog.records] == [["POST", SIZE, "200"]]


def test_a_sender_that_stalls_gets_a_refusal():
    class Stalled(io.BytesIO):
        def read(self, size=-1):
            raise TimeoutError

    client = create_app(express=True).test_client()
    assert client.post(SIZE, json=home(), environ_overrides={"wsgi.input": Stalled()}).status_code == 400


def test_a_bug_in_sizing_is_a_logged_problem_and_no_answer(monkeypatch, caplog):
    def broken(*given):
        raise ZeroDivisionError

    monkeypatch.setattr(sizing, "size_as_json", broken)
    response = create_app(express=True).test_client().post(SIZE, json=home())
    assert (response.status_code, response.mimetype) == (500, "application/problem+json")
    assert "ZeroDivisionError" in caplog.text
