"""Report what one worker and its children hold after 20 PDFs of a 52,000 sq ft grid, and then 6 of homes and shops.

python -m benchmarks.memory
"""

import json
import subprocess
import sys

import psutil

from benchmarks.load import HOME, status_of
from tests.homes import example
from tests.servers import started

PDFS, MOST_MB = 20, 600
GRID = example("building-shop") | {"layout": "grid", "length_ft": 260, "width_ft": 200}


def held_mb(address, server, designs):
    """Resident sizes are added, which counts a shared library once for each process."""
    for number, design in enumerate(designs):
        named = design | {"project": {"name": f"Job {number}"}}
        assert status_of(address, json.dumps(named).encode(), "report") == 200
    # A child that has just been replaced is counted once it has started.
    assert status_of(address, json.dumps(GRID).encode()) == 200
    return [it.memory_info().rss >> 20 for it in psutil.Process(server.pid).children(recursive=True)]


def main():
    with started(stdout=subprocess.DEVNULL) as (address, server):
        large = held_mb(address, server, [GRID] * PDFS)
        print(f"after {PDFS} large PDFs: {sum(large)} MB, of {large}", flush=True)
        mixed = held_mb(address, server, [HOME, example("building-shop")] * 3)
        print(f"and 6 small ones: {sum(mixed)} MB, of {mixed}")
    return int(sum(large) > MOST_MB)


if __name__ == "__main__":
    sys.exit(main())
