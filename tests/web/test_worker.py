"""The real server, and clients that are idle, slow or waiting when it stops."""

import json
import socket
import subprocess
from contextlib import ExitStack
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest

from resisize.web.heavy import THREADS
from tests.homes import home
from tests.servers import started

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
    with client, client.makefile("rb") as received:
        return received.read()


def test_idle_and_slow_clients_hold_nobody_up(server):
    address, _, connect = server
    idle, slow = connect(b""), [connect(REQUEST[:cut]) for cut in (10, -10)]
    with urlopen(f"{address}/healthz", timeout=60) as health:
        assert health.status == 200
    for client, rest in zip(slow, (REQUEST[10:], REQUEST[-10:]), strict=True):
        client.sendall(rest)
        assert b"1 in. CPVC works" in answer(client)
    assert answer(idle) == b""


def test_a_thread_relieved_of_the_door_comes_back_for_more(server):
    _, _, connect = server
    for _ in range(3):
        slow = [connect(REQUEST[:-10]) for _ in range(THREADS - 1)]
        assert b"1 in. CPVC works" in answer(connect(REQUEST))
        for client in slow:
            client.sendall(REQUEST[-10:])
            assert b"1 in. CPVC works" in answer(client)


def test_sigterm_answers_the_requests_in_hand_and_those_waiting(server):
    _, process, connect = server
    in_hand, waiting = connect(REQUEST[:-10]), [connect(REQUEST) for _ in range(10)]
    process.terminate()
    assert all(b"1 in. CPVC works" in answer(client) for client in waiting)
    in_hand.sendall(REQUEST[-10:])
    assert b"1 in. CPVC works" in answer(in_hand)
    assert process.wait(60) == 0


def test_a_malformed_request_leaves_nothing_of_itself_in_the_log(server):
    _, process, connect = server
    assert answer(connect(b"12 Elm Street\r\n\r\n")).startswith(b"HTTP/1.1 400")
    process.terminate()
    log = process.communicate()[0]
    assert b"GET /healthz 200" in log and b"Elm" not in log and b"ip=" not in log
