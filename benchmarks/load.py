"""Report how many homes a second the API sizes on loopback, at 50 connections. The target is no errors.

python -m benchmarks.load [SECONDS]
"""

import json
import statistics
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException

from tests.homes import example
from tests.servers import served

WORKERS, CONNECTIONS, ROUNDS = 2, 50, 5
HOME = example("from-a-data-sheet")  # 12 rooms


def sent(address, body, route="size"):
    """Return a connection of its own, as from nginx, on which this request has been sent."""
    connection = HTTPConnection(address.removeprefix("http://"), timeout=300)
    connection.request("POST", f"/api/v1/{route}", body, {"Content-Type": "application/json"})
    return connection


def status_of(address, body, route="size"):
    """Return the status once the whole answer has come, or the name of what went wrong."""
    try:
        with closing(sent(address, body, route)) as connection:
            response = connection.getresponse()
            response.read()
            return response.status
    except (OSError, HTTPException) as error:
        return type(error).__name__


def one_round(address, seconds):
    """Return the count of each status, and the requests a second."""
    body, start = json.dumps(HOME).encode(), time.perf_counter()

    def keep_posting(_):
        statuses = Counter()
        while time.perf_counter() < start + seconds:
            statuses[status_of(address, body)] += 1
        return statuses

    with ThreadPoolExecutor(CONNECTIONS) as clients:
        statuses = sum(clients.map(keep_posting, range(CONNECTIONS)), Counter())
    return statuses, statuses.total() / (time.perf_counter() - start)


def main(seconds=3.0):
    with served("--workers", str(WORKERS), stdout=subprocess.DEVNULL) as address:
        counts, rates = zip(*(one_round(address, seconds) for _ in range(ROUNDS)), strict=True)
    statuses = sum(counts, Counter())
    errors = {status: count for status, count in statuses.items() if status != 200}
    print(f"{statistics.median(rates):.0f} homes a second ({min(rates):.0f} to {max(rates):.0f})")
    print(f"{statuses.total():,} requests at {CONNECTIONS} connections; errors: {errors or 'none'}")
    return int(bool(errors))


if __name__ == "__main__":
    sys.exit(main(*map(float, sys.argv[1:])))
