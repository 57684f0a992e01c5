"""Times a 52,000 sq ft grid from its few numbers to its result. Run `python -m benchmarks.building`.

EPANET can neither lay out nor size, so beside it stands one search of the same positions at the sizes chosen.
It exits with 1 if a target is missed.
"""

import json
import subprocess
import sys
import time

import resisize
from benchmarks.epanet_peer import Epanet
from benchmarks.networks import best_of

TARGET_SECONDS = 3
GRID = {
    "kind": "building",
    "hazard": "ordinary_2",
    "layout": "grid",
    "length_ft": 260,
    "width_ft": 200,
    "ceiling_height_ft": 22,
    "supply": {"static_psi": 85, "residual_psi": 65, "flow_gpm": 1400},
}
CASES = {
    "wet, on a flow test": GRID,
    "wet, with no supply": GRID | {"supply": None},
    "closely spaced, at 8 x 8 ft": GRID | {"sprinkler_spacing_ft": 8, "line_spacing_ft": 8},
}


def for_epanet(result):
    """The generated network with each pipe as a bore, a C and a length that includes its fittings."""
    pipes = [
        {"from": it.from_, "to": it.to, "length_ft": it.total_length_ft}
        | {"inside_diameter_in": it.inside_diameter_in, "c_factor": it.c_factor}
        for it in result.pipes
    ]
    return result.network | {"pipes": pipes}


def timed(name, document):
    cpu, wall, result = best_of(lambda: resisize.size(document))
    with Epanet(for_epanet(result), accuracy=1e-5) as epanet:
        started = time.process_time()
        demands = [epanet.demand(area["nodes"]) for area in result.network["design_areas"]]
        peer = time.process_time() - started
    apart = max(abs(ours.pressure_psi / psi - 1) for ours, (_, psi) in zip(result.areas, demands, strict=True))
    print(
        f"{name}: {result.layout.sprinklers} sprinklers and {len(result.areas):,} positions laid out, searched and "
        f"sized in {cpu:.2f} s ({wall:.2f} s wall); EPANET, one search, {peer:.2f} s; pressures within {apart:.2%}"
    )
    return cpu < TARGET_SECONDS and apart < 0.01 and result.status != "fail"


def from_cold():
    script = "import json, sys, resisize; resisize.size(json.load(sys.stdin))"
    started = time.perf_counter()
    subprocess.run([sys.executable, "-c", script], input=json.dumps(GRID), text=True, check=True)
    print(f"The first of these in a new process, imports included: {time.perf_counter() - started:.2f} s wall")


if __name__ == "__main__":
    met = [timed(name, document) for name, document in CASES.items()]
    from_cold()
    print(f"Under {TARGET_SECONDS} s: {'met' if all(met) else 'MISSED'}")
    sys.exit(not all(met))
