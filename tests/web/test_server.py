"""What docs/deployment.md promises of `resisize serve`: slow clients, SIGTERM, a killed worker and the log."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPResponse
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest

from resisize.web.routes import MOST_BODY_BYTES
from resisize.web.server import THREADS
from tests.homes import home
from tests.servers import started

pytestmark = pytest.mark.slow

WORKS = b"1 in. CPVC works"
BODY = json.dumps(home()).encode()
REQUEST = b"POST /api/v1/size HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s" % (
    len(BODY),
    BODY,
)


@pytest.fixture
def server():
    with started(stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as (address, process), ExitStack() as clients:

        def connect(first_bytes):
            client = clients.enter_context(socket.create_connection(("127.0.0.1", urlsplit(address).port), 60))
            client.sendall(first_bytes)
            return client

        yield address, process, connect


def answer(client):
    with client, HTTPResponse(client) as response:
        response.begin()
        return response.status, response.read()


def assert_sized(client):
    status, body = answer(client)
    assert status == 200 and WORKS in body


def assert_healthy(address):
    """Connections are accepted in order, so this also shows that the worker has every earlier one."""
    with urlopen(f"{address}/healthz", timeout=60) as health:
        assert health.status == 200


def test_slow_clients_hold_nobody_up_while_a_thread_is_free(server):
    address, _, connect = server
    cuts = [10] + [-10] * (THREADS - 2)
    slow = [connect(REQUEST[:cut]) for cut in cuts]
    assert_healthy(address)
    for client, cut in zip(slow, cuts, strict=True):
        client.sendall(REQUEST[cut:])
        assert_sized(client)


def test_a_connection_that_sends_nothing_is_closed(server):
    _, _, connect = server
    assert connect(b"").recv(1) == b""


def test_sigterm_answers_the_requests_in_flight(server):
    address, process, connect = server
    in_flight = [connect(REQUEST[:-10]) for _ in range(3)]
    assert_healthy(address)
    process.terminate()
    with pytest.raises(subprocess.TimeoutExpired):
        process.wait(1)
    for client in in_flight:
        client.sendall(REQUEST[-10:])
        assert_sized(client)
    assert process.wait(60) == 0


@pytest.mark.skipif(sys.platform != "linux", reason="finds the worker in /proc")
def test_a_killed_worker_loses_its_requests_and_is_replaced(server):
    address, process, connect = server
    in_flight = connect(REQUEST[:-10])
    assert_healthy(address)
    worker = int(Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text())
    os.kill(worker, signal.SIGKILL)
    with pytest.raises(ConnectionError):
        answer(in_flight)
    assert_sized(connect(REQUEST))


def test_a_malformed_request_leaves_nothing_of_itself_in_the_log(server):
    _, process, connect = server
    assert answer(connect(b"12 Elm Street\r\n\r\n"))[0] == 400
    process.terminate()
    log = process.communicate()[0]
    assert b"GET /healthz 200" in log and b"Elm" not in log and b"ip=" not in log


def test_a_script_name_header_moves_no_link(server):
    _, _, connect = server
    for name in (b"/embed", b"/elsewhere"):
        status, page = answer(connect(b"GET /embed HTTP/1.1\r\nHost: x\r\nSCRIPT_NAME: %s\r\n\r\n" % name))
        assert status == 200 and b'href="/static/' in page


def test_a_chunked_body_is_read_whole_or_refused(server):
    address, _, _ = server
    for over, status in ((0, 200), (1, 413), (100, 413)):
        chunks = iter([BODY, b" " * (MOST_BODY_BYTES - len(BODY) + over)])
        with closing(HTTPConnection(urlsplit(address).netloc, timeout=60)) as connection:
            connection.request("POST", "/api/v1/size", chunks, {"Content-Type": "application/json"})
            with connection.getresponse() as response:
                assert response.status == status
