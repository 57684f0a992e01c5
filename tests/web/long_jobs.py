"""Long jobs, and ways to send them to a real server and watch its children."""

import json
import socket
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

import psutil

from tests.homes import example
from tests.servers import until

GRID = example("building-shop") | {"layout": "grid", "length_ft": 100, "width_ft": 80}
# Half a minute's work, which no test waits for.
ENDLESS = GRID | {"length_ft": 400, "width_ft": 300, "system": "dry", "sprinkler_spacing_ft": 7, "line_spacing_ft": 7}
JSON = {"Content-Type": "application/json"}


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def send(address, design):
    body = json.dumps(design).encode()
    client = socket.create_connection(("127.0.0.1", urlsplit(address).port), 60)
    head = f"POST /api/v1/size HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
    client.sendall(f"{head}\r\n\r\n".encode() + body)
    return client


def post(address, route, design):
    with urlopen(Request(f"{address}/api/v1/{route}", json.dumps(design).encode(), JSON), timeout=60) as answer:
        return json.load(answer)


def start_endless(address, server):
    """Return the client of an endless job, and the child that is at work on it."""
    post(address, "size", GRID)
    child = max(psutil.Process(server.pid).children(recursive=True), key=lambda child: (child.create_time(), child.pid))
    before_s = child.cpu_times().user
    client = send(address, ENDLESS)
    until(lambda: child.cpu_times().user > before_s + 0.3)
    return client, child
