"""Report how many homes a second the API sizes on loopback, and how long one takes beside commercial jobs.

python -m benchmarks.load [SECONDS]
"""

import json
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection

from tests.homes import example
from tests.servers import served

WORKERS, CONNECTIONS, ROUNDS, GRIDS = 2, 16, 5, 8
HOME = json.dumps(example("from-a-data-sheet")).encode()  # 12 rooms
GRID = json.dumps(example("building-shop") | {"layout": "grid", "length_ft": 260, "width_ft": 200}).encode()


def post(host, design):
    """Return the milliseconds that one request takes, on a connection of its own, as from nginx."""
    start = time.perf_counter()
    with closing(HTTPConnection(host)) as connection:
        connection.request("POST", "/api/v1/size", design, {"Content-Type": "application/json"})
        response = connection.getresponse()
        body = response.read()
    assert response.status == 200, body
    return (time.perf_counter() - start) * 1000


def homes_a_second(host, seconds):
    start = time.perf_counter()

    def keep_posting(_):
        count = 0
        while time.perf_counter() < start + seconds:
            post(host, HOME)
            count += 1
        return count

    with ThreadPoolExecutor(CONNECTIONS) as clients:
        answered = sum(clients.map(keep_posting, range(CONNECTIONS)))
    return answered / (time.perf_counter() - start)


def times_beside_grids(host):
    times = []
    with ThreadPoolExecutor(GRIDS) as clients:
        jobs = [clients.submit(post, host, GRID) for _ in range(GRIDS)]
        while not all(job.done() for job in jobs):
            times.append(post(host, HOME))
    for job in jobs:
        job.result()
    return times


def main(seconds=3.0):
    with served("--workers", str(WORKERS), stdout=subprocess.DEVNULL) as address:
        host = address.removeprefix("http://")
        rates = [homes_a_second(host, seconds) for _ in range(ROUNDS)]
        print(f"{statistics.median(rates):.0f} homes a second ({min(rates):.0f} to {max(rates):.0f})")
        print(f"one home alone: median {statistics.median(post(host, HOME) for _ in range(50)):.1f} ms")
        times = times_beside_grids(host)
        print(f"beside {GRIDS} large grids: median {statistics.median(times):.0f} ms, at worst {max(times):.0f} ms")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
