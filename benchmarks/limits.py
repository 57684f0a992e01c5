"""Time the refusal of input that is past each limit.

python -m benchmarks.limits
"""

import importlib
import json
import time

from resisize.web import create_app
from resisize.web.long_work.measures import LARGEST_SHORT_BYTES
from tests.homes import example
from tests.oversize import OVERSIZE


def wait_for_children(client):
    """A large body ends the child that read it, and the next one's start is no part of a refusal."""
    large_shop = json.dumps(example("building-shop") | {"length_ft": 130}) + " " * LARGEST_SHORT_BYTES
    assert client.post("/api/v1/size", data=large_shop, content_type="application/json").status_code == 200


def main() -> None:
    importlib.import_module("resisize.network.calculation")  # A process loads the solver once.
    client, slowest = create_app().test_client(), 0.0
    for name, (prepare, words) in OVERSIZE.items():
        send = prepare()
        wait_for_children(client)
        start = time.perf_counter()
        assert words in send(client).text, name
        seconds = time.perf_counter() - start
        slowest = max(slowest, seconds)
        print(f"{name}: {seconds:.2f} s")
    print(f"the slowest: {slowest:.2f} s")


if __name__ == "__main__":
    main()
