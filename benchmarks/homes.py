"""Times `resisize.size` on homes, validation included, and exits 1 if a target is missed.

Run it from the checkout: python benchmarks/homes.py
"""

import json
import platform
import sys
import timeit
from pathlib import Path

import resisize

ROUNDS, CALLS = 60, 10
PASSING_MS, FAILING_MS = 2, 10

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


HOMES = {
    "passes, flows typed": (TYPED, PASSING_MS),
    "passes, from a data sheet": (DATA_SHEET, PASSING_MS),
    "needs one change": ({**TYPED, "piping": {"material": "pex", "size_in": "1", "length_ft": 85}}, FAILING_MS),
    "needs three changes": (troubled(psi=90, device_psi=4, run_ft=110), FAILING_MS),
    "needs four changes": (troubled(psi=45, device_psi=8, run_ft=200), FAILING_MS),
    "needs seven changes": (troubled(psi=45, device_psi=60, run_ft=450), FAILING_MS),
}


def main():
    best_ms = dict.fromkeys(HOMES, float("inf"))
    # Taking turns spreads a busy moment of the machine over all the homes.
    for _ in range(ROUNDS):
        for name, (home, _) in HOMES.items():
            seconds = timeit.repeat(lambda home=home: resisize.size(home), number=1, repeat=CALLS)
            best_ms[name] = min(best_ms[name], min(seconds) * 1000)
    print(f"Python {platform.python_version()}, best of {ROUNDS * CALLS} calls, 12 rooms each")
    for name, (home, target_ms) in HOMES.items():
        result = resisize.size(home)
        if (result.status == "pass") != (target_ms == PASSING_MS) or not (result.acceptable or result.remedies):
            sys.exit(f"The home that {name} no longer does.")
        print(f"{name:28}{best_ms[name]:6.2f} ms (target {target_ms:2})  {len(result.remedies)} remedies")
    return any(best_ms[name] >= target_ms for name, (_, target_ms) in HOMES.items())


if __name__ == "__main__":
    sys.exit(main())
