import io
import logging
import re

import pytest
from click.testing import CliRunner

import resisize
from resisize import cli, sizing
from resisize.web import create_app, middleware, server
from resisize.web.settings import DEADLINE_S
from tests.homes import EXAMPLES, home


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


@pytest.mark.parametrize(("given", "port"), [("tcp://192.0.2.1:80", 8000), ("8123", 8123)])
def test_the_address_that_kubernetes_sets_is_no_port(monkeypatch, given, port):
    ports = []
    monkeypatch.setattr(server, "serve", lambda app, host, port, workers: ports.append(port))
    assert CliRunner().invoke(cli.main, ["serve"], env={"RESISIZE_PORT": given}).exit_code == 0
    assert ports == [port]


def test_the_page_and_the_nginx_example_wait_past_the_deadline():
    def page_waits_s(**options):
        return int(re.search(r'"defaultTimeout": (\d+)', create_app(**options).test_client().get("/").text)[1]) / 1000

    nginx_waits_s = int(re.search(r"proxy_read_timeout (\d+)s", (EXAMPLES / "nginx.conf").read_text())[1])
    assert page_waits_s() == nginx_waits_s > DEADLINE_S
    assert page_waits_s(deadline=900) > 900
