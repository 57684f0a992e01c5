"""Time the reading of a builder's plans, and measure the memory that a scan takes. Exit 1 if a target is missed.

python -m benchmarks.builders_plans
"""

import os
import platform
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait

import psutil

import resisize
from resisize.web import create_app
from resisize.web.children import stop_children
from tests.builders_plans import LOWER_PAGE, dxf, two_story_pdf
from tests.builders_plans.scans import large_set, scanned_pdf

ROUNDS = 5
PATHS, MOST_SECONDS, MOST_GROWTH, MOST_MB = 40_000, 3, 15, 800
SCANS = {
    "color JPEG, 600 dpi": ("jpeg", 600, "RGB"),
    "color Flate, 600 dpi": ("flate", 600, "RGB"),
    "black and white Flate, 600 dpi": ("flate", 600, "1"),
    "color JPEG 2000, 600 dpi": ("jpeg2000", 600, "RGB"),
    "color progressive JPEG, 300 dpi": ("progressive", 300, "RGB"),
    "color progressive JPEG, 600 dpi": ("progressive", 600, "RGB"),
}


def seconds_to_read(content, page):
    """Return the median time. A reading that misses the study is not worth timing."""
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        reading = resisize.read_plan(content, page)
        times.append(time.perf_counter() - start)
        assert "study" in [room.name.lower() for room in reading.rooms]
    return statistics.median(times)


def reading_is_fast():
    plain = seconds_to_read(two_story_pdf(), LOWER_PAGE)
    tenth, busy = (seconds_to_read(two_story_pdf(clutter=count), LOWER_PAGE) for count in (PATHS // 10, PATHS))
    print(f"A plain sheet: {plain:.2f} s")
    print(f"With {PATHS // 10:,} more paths: {tenth:.2f} s")
    print(f"With {PATHS:,} more paths: {busy:.2f} s (target {MOST_SECONDS} s)")
    print(f"Ten times the paths: {busy / tenth:.1f} times as long (target {MOST_GROWTH})")
    print(f"A DXF with {PATHS:,} more lines: {seconds_to_read(dxf(clutter=PATHS), None):.2f} s")
    content = large_set()
    print(f"One page of a 40-sheet set of {len(content) >> 20} MB: {seconds_to_read(content, LOWER_PAGE):.2f} s")
    print(f"The same set, with no page named: {seconds_to_read(content, None):.2f} s", flush=True)
    return busy < MOST_SECONDS and busy / tenth <= MOST_GROWTH


def largest_child_mb():
    largest_bytes = 0
    for child in psutil.Process().children():
        try:
            largest_bytes = max(largest_bytes, child.memory_info().rss)
        except psutil.NoSuchProcess:
            continue
    return largest_bytes >> 20


def open_on_the_page(client, content):
    """Return the answer that the page gets, and the most memory that the service's child held meanwhile."""
    peak_mb = 0
    with ThreadPoolExecutor(1) as sender:
        sent = sender.submit(client.post, "/plan/sheet", data=content, content_type="application/pdf")
        while not wait([sent], 0.005).done:
            peak_mb = max(peak_mb, largest_child_mb())
    return sent.result().json, peak_mb


def scans_are_light():
    client, peaks_mb = create_app().test_client(), []
    print(f"A scan of a 36 x 24 in. sheet, opened on the page (target {MOST_MB} MB):")
    for name, recipe in SCANS.items():
        content = scanned_pdf(*recipe)
        # This waits for a child to start.
        open_on_the_page(client, b"")
        start = time.perf_counter()
        answer, peak_mb = open_on_the_page(client, content)
        outcome = "shown" if "picture" in answer else "refused"
        print(f"  {name}: {outcome} in {time.perf_counter() - start:.1f} s, {peak_mb} MB", flush=True)
        peaks_mb.append(peak_mb)
    stop_children()
    return max(peaks_mb) <= MOST_MB


def main():
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    targets_met = [reading_is_fast(), scans_are_light()]
    return int(not all(targets_met))


if __name__ == "__main__":
    sys.exit(main())
