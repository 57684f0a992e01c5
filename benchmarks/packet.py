"""Times the permit packet of a 12-room home, from its JSON to the PDF's bytes, and exits 1 if the target is missed.

Run it from the checkout: python benchmarks/packet.py
"""

import json
import os
import platform
import statistics
import sys
import time
from pathlib import Path

from resisize import sizing
from resisize.report.pdf.reports import design_pdf

ROUNDS, TARGET_MS = 30, 300
HOME = json.loads((Path(__file__).parent.parent / "examples/from-a-data-sheet.json").read_text())


def packet_ms(number):
    # typst remembers what it has laid out, so no two rounds share a job, a pressure or a room's name.
    design = {
        **HOME,
        "project": {**HOME["project"], "address": f"{number} Example Lane"},
        "supply": {**HOME["supply"], "pressure_psi": 72 + number / 10},
        "rooms": [{**room, "name": f"{room['name']} {number}"} for room in HOME["rooms"]],
    }
    start = time.perf_counter()
    document = sizing.parse(design)
    design_pdf(*sizing.size_to_print(document))
    return (time.perf_counter() - start) * 1000


def main():
    first, *later = map(packet_ms, range(ROUNDS + 1))
    median = statistics.median(later)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    print(f"First packet of a process, loading the tables and typst: {first:.0f} ms")
    print(f"{ROUNDS} more: median {median:.0f} ms, slowest {max(later):.0f} ms (target {TARGET_MS} ms)")
    return median >= TARGET_MS


if __name__ == "__main__":
    sys.exit(main())
