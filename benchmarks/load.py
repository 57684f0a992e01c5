"""Load the service on loopback, beside a bare Flask route under the same gunicorn settings. Needs Linux and wrk.

python -m benchmarks.load
"""

import json
import os
import random
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from urllib.request import Request, urlopen

from flask import Flask, request

from resisize.web import server
from tests.homes import example, home
from tests.servers import COMMAND, free_port, once_up

WORKERS, CONNECTIONS, SECONDS, ROUNDS, SOAK_REQUESTS = 2, 50, 3, 9, 50_000
ROOM = {"sprinklers": [{"flow_gpm": 13, "pressure_psi": 7, "count": 2}]}
HOME = home(rooms=[{"name": f"Room {number}", **ROOM} for number in range(12)])
ROOM_NAMES = [
    "Attic",
    "Basement",
    "Bedroom",
    "Den",
    "Dining",
    "Foyer",
    "Gym",
    "Hall",
    "Kitchen",
    "Laundry",
    "Living",
    "Loft",
    "Nursery",
    "Office",
    "Stairs",
]
FLOWS_AND_PRESSURES = (8, 7), (10, 7), (11, 7.6), (12, 7.6), (13, 7), (14, 8.2)
HEAVY = example("building-shop") | {"layout": "grid", "length_ft": 260, "width_ft": 200}
WRK_SCRIPT = """
local requests, sent = {%s}, 0
function init()
  for at, body in ipairs(requests) do
    requests[at] = wrk.format("POST", nil, {["Content-Type"] = "application/json"}, body)
  end
end
function request()
  sent = sent + 1
  return requests[sent %% #requests + 1]
end
"""


def another_home(chance):
    """Table look-ups are remembered, so one home over and over is the easier load. These have 12 rooms, and pass."""
    rooms = []
    for name in chance.sample(ROOM_NAMES, 12):
        (flow, pressure), count = chance.choice(FLOWS_AND_PRESSURES), chance.choice((1, 2))
        rooms.append({"name": name, "sprinklers": [{"flow_gpm": flow, "pressure_psi": pressure, "count": count}]})
    figures = {
        "/supply/pressure_psi": chance.randrange(750, 1100) / 10,
        "/service/length_ft": chance.randrange(20, 75),
        "/piping/length_ft": chance.randrange(50, 110),
        "/floor_area_sqft": chance.randrange(1800, 4000),
        "/elevation_ft": chance.randrange(10, 21),
    }
    return home(figures, rooms=rooms)


def bare_app():
    app = Flask("echo")
    app.add_url_rule("/healthz", "healthz", lambda: "ok")
    app.add_url_rule("/api/v1/size", "echo", lambda: request.get_json(), methods=["POST"])
    return app


@contextmanager
def running(name):
    port = free_port()
    program = [COMMAND, "serve"] if name == "resisize" else [sys.executable, "-m", "benchmarks.load"]
    command = [*program, "--port", str(port), "--workers", str(WORKERS)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield once_up(f"http://127.0.0.1:{port}", process) + "/api/v1/size", process
        finally:
            process.terminate()


def wrk(address, homes=(HOME,)):
    """Requests made, requests a second, and errors."""
    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        script.write(WRK_SCRIPT % ",".join(f"[==[{json.dumps(each)}]==]" for each in homes))
        script.flush()
        command = ["wrk", "-t1", f"-c{CONNECTIONS}", f"-d{SECONDS}s", "--timeout", "10s", "-s", script.name, address]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    errors = sum(
        int(count)
        for line in re.findall(r"(?:Socket errors|responses):.*", report)
        for count in re.findall(r"\d+", line)
    )
    return (
        int(re.search(r"(\d+) requests in", report)[1]),
        float(re.search(r"Requests/sec:\s*(\S+)", report)[1]),
        errors,
    )


def post(address, design):
    """Seconds taken, or None if the request was lost."""
    start = time.perf_counter()
    try:
        with urlopen(Request(address, json.dumps(design).encode(), {"Content-Type": "application/json"})) as answer:
            assert json.load(answer)["status"]
    except OSError:
        return None
    return time.perf_counter() - start


def workers_of(process):
    return [int(pid) for pid in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()]


def memory_mb(process):
    statuses = (Path(f"/proc/{pid}/status").read_text() for pid in workers_of(process))
    return sum(int(re.search(r"VmRSS:\s*(\d+)", status)[1]) for status in statuses) / 1024


def share_of(theirs, ours, load):
    shares = [mine[1] / bare[1] for mine, bare in zip(ours, theirs, strict=True)]
    rate, share = statistics.median(run[1] for run in ours), statistics.median(shares)
    print(f"resisize, {load}: {rate:.0f} requests/s, {share:.2f} of it ({min(shares):.2f} to {max(shares):.2f})")
    return share


def throughput_and_memory():
    many = [another_home(random.Random(seed)) for seed in range(4000)]
    with running("bare") as (bare, _), running("resisize") as (ours, process):
        wrk(ours, many)
        before = memory_mb(process)
        # Short rounds in turn, since the machine's speed drifts.
        rounds = [(wrk(bare), wrk(ours), wrk(ours, many)) for _ in range(ROUNDS)]
        theirs, same, different = zip(*rounds, strict=True)
        print(f"bare Flask: {statistics.median(run[1] for run in theirs):.0f} requests/s")
        shares = share_of(theirs, same, "the same home"), share_of(theirs, different, f"{len(many):,} different homes")
        runs = [*same, *different]
        while sum(run[0] for run in runs) < SOAK_REQUESTS:
            runs.append(wrk(ours))
        made, errors, after = sum(run[0] for run in runs), sum(run[2] for run in runs), memory_mb(process)
        print(
            f"{made:,} requests at {CONNECTIONS} connections: {errors} errors; workers {before:.1f} MB, "
            f"then {after:.1f} MB"
        )
    return min(shares) >= 0.5 and not errors and after < before * 1.05


def beside_heavy_jobs():
    with running("resisize") as (address, _), ThreadPoolExecutor(8) as pool:
        alone = statistics.median(post(address, HOME) for _ in range(50))
        jobs, times = [pool.submit(post, address, HEAVY) for _ in range(8)], []
        while not all(job.done() for job in jobs):
            times.append(post(address, HOME))
    median, worst = statistics.median(times) * 1000, max(times) * 1000
    print(
        f"a home takes {alone * 1000:.0f} ms alone; beside 8 grids, median {median:.0f} ms and at worst {worst:.0f} ms"
    )
    return all(job.result() for job in jobs) and worst < 1000


def killed_under_load():
    with running("resisize") as (address, process), ThreadPoolExecutor(1) as pool:
        wrk(address)
        load = pool.submit(wrk, address)
        time.sleep(SECONDS / 2)
        os.kill(workers_of(process)[0], signal.SIGKILL)
        made, _, lost = load.result()
    print(f"a worker killed at {CONNECTIONS} connections: {lost} of {made:,} requests lost")
    return lost <= 1


def stopped_with_work_in_hand():
    with running("resisize") as (address, process), ThreadPoolExecutor(4) as pool:
        jobs = [pool.submit(post, address, HEAVY) for _ in range(4)]
        time.sleep(0.3)
        in_flight = [job for job in jobs if not job.done()]
        process.terminate()
        answered = sum(bool(job.result()) for job in in_flight)
    print(f"SIGTERM: {answered} of {len(in_flight)} requests in flight answered")
    return 0 < answered == len(in_flight)


if __name__ == "__main__":
    if sys.argv[1:]:
        server.serve(bare_app(), "127.0.0.1", *map(int, sys.argv[2::2]))
    else:
        met = [
            check()
            for check in (throughput_and_memory, beside_heavy_jobs, killed_under_load, stopped_with_work_in_hand)
        ]
        sys.exit(int(not all(met)))
