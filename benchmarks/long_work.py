"""Time short work beside a long job, and how soon an abandoned job stops, in one worker on loopback.

python -m benchmarks.long_work
"""

import json
import statistics
import subprocess
import sys
import time

from benchmarks.load import HOME, status_of
from tests.homes import example
from tests.servers import started, until
from tests.web.long_jobs import has_ended, start_endless

MOST_TIMES_SLOWER, MOST_STOP_S = 2, 2
# Each with its route, and how many times it is asked.
WORK = {
    "a home": (HOME, "size", 100),
    "a placement check": (example("placement"), "size", 100),
    "a shop": (example("building-shop"), "size", 7),
    "a design from a plan": (example("to-design/floor-plan"), "design", 3),
}


def median_ms(address, design, route, repeats):
    body, times = json.dumps(design).encode(), []
    for _ in range(1 + repeats):
        start = time.perf_counter()
        assert status_of(address, body, route) == 200
        times.append((time.perf_counter() - start) * 1000)
    return statistics.median(times[1:])


def main():
    with started(stdout=subprocess.DEVNULL) as (address, server):
        median_ms(address, *WORK["a design from a plan"][:2], 1)  # Once this is answered, nothing is starting up.
        alone = {name: median_ms(address, *work) for name, work in WORK.items()}
        client, child = start_endless(address, server)
        beside = {name: median_ms(address, *work) for name, work in WORK.items()}
        client.close()
        left = time.perf_counter()
        until(lambda: has_ended(child))
        stop_s = time.perf_counter() - left
    for name in WORK:
        print(f"{name}: {alone[name]:.1f} ms alone, {beside[name]:.1f} ms beside a long job")
    print(f"an abandoned job stops in {stop_s:.1f} s")
    return int(stop_s > MOST_STOP_S or any(beside[name] > MOST_TIMES_SLOWER * alone[name] for name in WORK))


if __name__ == "__main__":
    sys.exit(main())
