"""Time `resisize.size` on homes, validation included, and exit 1 if a failing home's remedies miss their target.

Run it from the checkout: python benchmarks/homes.py
"""

import json
import platform
import sys
import timeit
from pathlib import Path

import resisize

ROUNDS, CALLS = 60, 10
FAILING_TARGET_MS = 10

EXAMPLES = Path(__file__).parent.parent / "examples"
DATA_SHEET = json.loads((EXAMPLES / "from-a-data-sheet.json").read_text())
TYPED = json.loads((EXAMPLES / "two-story.json").read_text()) | {
    "rooms": [
        {"name": f"Room {number}", "sprinklers": [{"flow_gpm": 13, "pressure_psi": 7, "count": 1 + number % 2}]}
        for number in range(12)
    ]
}


def troubled(psi, device_psi, run_ft):
    """The data-sheet home, with a service and meter that are not permitted, the narrowest pipe and four devices."""
    return {
        **DATA_SHEET,
        "supply": {"source": "public", "pressure_psi": psi},
        "service": {"size_in": "3/4", "length_ft": 60},
        "meter": {"size_in": "5/8"},
        "devices": [
            {"name": name, "loss_psi": device_psi} for name in ("Softener", "Filter", "Iron filter", "UV unit")
        ],
        "piping": {"material": "pex", "size_in": "3/4", "length_ft": run_ft},
    }


PASSING = {"passes, flows typed": TYPED, "passes, from a data sheet": DATA_SHEET}
FAILING = {
    "needs one change": {**TYPED, "piping": {"material": "pex", "size_in": "1", "length_ft": 85}},
    "needs three changes": troubled(psi=90, device_psi=4, run_ft=110),
    "needs four changes": troubled(psi=45, device_psi=8, run_ft=200),
    "needs seven changes": troubled(psi=45, device_psi=60, run_ft=450),
}
HOMES = PASSING | FAILING


def main():
    best_ms = dict.fromkeys(HOMES, float("inf"))
    # Taking turns spreads a busy moment of the machine over all the homes.
    for _ in range(ROUNDS):
        for name, home in HOMES.items():
            seconds = timeit.repeat(lambda home=home: resisize.size(home), number=1, repeat=CALLS)
            best_ms[name] = min(best_ms[name], min(seconds) * 1000)
    print(f"Python {platform.python_version()}, best of {ROUNDS * CALLS} calls, 12 rooms each")
    for name, home in HOMES.items():
        result = resisize.size(home)
        if (result.status == "pass") != (name in PASSING) or not (result.acceptable or result.remedies):
            sys.exit(f"The home that {name} no longer does.")
        print(f"{name:28}{best_ms[name]:6.2f} ms  {len(result.remedies)} remedies")
    print(f"The target for a failing home is {FAILING_TARGET_MS} ms.")
    return any(best_ms[name] >= FAILING_TARGET_MS for name in FAILING)


if __name__ == "__main__":
    sys.exit(main())
