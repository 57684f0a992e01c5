import io
import logging
import re

import pytest

import resisize
from resisize import sizing
from resisize.web import create_app, middleware
from tests.homes import home


@pytest.mark.parametrize("path", ["/sprinklers/embed", "/embed"], ids=["prefix passed on", "prefix taken off"])
def test_every_link_carries_the_prefix(path):
    client = create_app(prefix="/sprinklers").test_client()
    page = client.post(f"{path}?accent=036", data={"action": "link"}).text
    links = re.findall(r'(?:href|src|action|hx-post)="(/[^"]*)"', page)
    assert len(links) > 8
    assert [link for link in links if not link.startswith("/sprinklers/")] == []
    assert client.get("/sprinklers/api/v1/openapi.json").json["servers"] == [{"url": "/sprinklers"}]


def test_a_malformed_host_is_refused_in_words(client):
    response = client.get("/", environ_overrides={"HTTP_HOST": "a..b"})
    assert (response.status_code, response.json["title"]) == (400, "Bad Request")


def test_a_bad_prefix_stops_start_up():
    with pytest.raises(resisize.InputError, match="not a path"):
        create_app(prefix="https://example.org/sprinklers")


def test_the_log_has_one_line_a_request_and_nothing_that_was_sent(client, caplog):
    caplog.set_level(logging.INFO)
    client.post("/api/v1/size?address=12+Elm", json=home(project={"address": "12 Elm"}))
    client.get("/12%20Elm%0Aforged")
    lines = [re.sub(r"\d+ ms$", "ms", record.getMessage()) for record in caplog.records]
    assert lines == ["POST /api/v1/size 200 ms", "GET - 404 ms"]


def test_requests_are_answered_with_no_standard_output(client, monkeypatch, caplog):
    caplog.set_level(logging.INFO, middleware.log.name)
    monkeypatch.setattr(middleware.log, "handlers", [])
    monkeypatch.setattr("sys.stdout", None)
    middleware.log_to_stdout()
    assert client.get("/healthz").status_code == 200


def test_a_sender_that_stalls_gets_a_refusal(client):
    class Stalled(io.BytesIO):
        def readinto(self, buffer):
            raise TimeoutError

    assert client.post("/api/v1/size", json=home(), environ_overrides={"wsgi.input": Stalled()}).status_code == 400


def test_a_bug_in_sizing_is_a_logged_problem_and_no_answer(monkeypatch, caplog):
    monkeypatch.setattr(sizing, "size_parsed", lambda *given, **options: 1 / 0)
    response = create_app().test_client().post("/api/v1/size", json=home())
    assert (response.status_code, response.mimetype) == (500, "application/problem+json")
    assert "ZeroDivisionError" in caplog.text
