"""Time the refusal of input that is past each limit.

python -m benchmarks.limits
"""

import importlib
import sys
import time

from resisize.web import create_app
from tests.oversize import OVERSIZE

TARGET_S = 1


def main() -> int:
    importlib.import_module("resisize.network.calculation")  # A process loads the solver once.
    client, slowest = create_app().test_client(), 0.0
    for name, (prepare, words) in OVERSIZE.items():
        send = prepare()
        start = time.perf_counter()
        assert words in send(client).text, name
        seconds = time.perf_counter() - start
        slowest = max(slowest, seconds)
        print(f"{name}: {seconds:.2f} s")
    return int(slowest >= TARGET_S)


if __name__ == "__main__":
    sys.exit(main())
