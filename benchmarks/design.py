"""Times `resisize.design` on a list of rooms and on a floor plan, each also ten times as large.

Run it from the checkout: python -m benchmarks.design [PLAN.json]. It exits 1 if a target is missed.
"""

import json
import sys
import timeit
from pathlib import Path

import resisize

BRIEFS = Path(__file__).parent.parent / "examples" / "to-design"
MOST_GROWTH = 15
STRONG = {"supply": {"source": "public", "pressure_psi": 150}, "service": {"size_in": "1-1/4", "length_ft": 40}}


def ten_times(brief):
    """Ten copies of its rooms, and on a plan five by two of them. The supply is one that so long a house passes on."""
    corners = [corner for room in brief["rooms"] for corner in room.get("outline_ft", ())]
    width, depth = (max(values) - min(values) + 0.5 for values in zip(*corners, strict=True)) if corners else (0, 0)

    def copied(room, number):
        dx, dy = number // 2 * width, number % 2 * depth
        moved = {
            "name": f"{room['name']} {number}",
            "open_to": [f"{name} {number}" for name in room.get("open_to", ())],
            "outline_ft": [[x + dx, y + dy] for x, y in room.get("outline_ft", ())],
            "fixtures": [it | {"x_ft": it["x_ft"] + dx, "y_ft": it["y_ft"] + dy} for it in room.get("fixtures", ())],
        }
        return room | {key: value for key, value in moved.items() if value}

    rooms = [copied(room, number) for number in range(10) for room in brief["rooms"]]
    return brief | {"rooms": rooms} | (STRONG if corners else {})


def best_ms(call, given, repeat):
    return min(timeit.repeat(lambda: call(given), number=1, repeat=repeat)) * 1000


def report(name, call, small, large, target_ms, repeat):
    small_ms, large_ms = best_ms(call, small, repeat), best_ms(call, large, max(repeat // 5, 1))
    growth = large_ms / small_ms
    print(f"{name:24}{small_ms:8.1f} ms (target {target_ms}); ten times the rooms {growth:4.1f} times that")
    return small_ms < target_ms and growth <= MOST_GROWTH


def main():
    rooms = json.loads((BRIEFS / "room-list.json").read_text())
    plan = json.loads(Path(sys.argv[1] if sys.argv[1:] else BRIEFS / "floor-plan.json").read_text())
    drawn = [resisize.design(brief) for brief in (plan, ten_times(plan))]
    print("The plans take", " and ".join(f"{it.sprinkler_count} sprinklers ({it.result.status})" for it in drawn))
    met = [
        report("A room list, designed", resisize.design, rooms, ten_times(rooms), 50, repeat=30),
        report("A plan, designed", resisize.design, plan, ten_times(plan), 1000, repeat=5),
        report("A plan, judged", resisize.size, *(it.design for it in drawn), 50, repeat=20),
    ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
