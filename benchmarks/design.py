"""Times `resisize.design` on a list of rooms, a two-story plan and an open plan, and each with ten times the rooms.

Run it from the checkout: python -m benchmarks.design. It exits 1 if a target is missed.
"""

import json
import sys
import timeit

import resisize
from benchmarks.plans import BRIEFS, open_plan, ten_times, two_story_plan

MOST_GROWTH = 15


def best_ms(call, given, repeat):
    return min(timeit.repeat(lambda: call(given), number=1, repeat=repeat)) * 1000


def report(name, call, given, target_ms, repeat):
    """Print how long the call takes, and return whether that meets the target."""
    took_ms = best_ms(call, given, repeat)
    print(f"{name:28}{took_ms:8.1f} ms (target {target_ms})")
    return took_ms < target_ms


def report_growth(name, call, small, large, repeat):
    """Print how much longer ten times the rooms take, and return whether that meets the target."""
    growth = best_ms(call, large, max(repeat // 5, 1)) / best_ms(call, small, repeat)
    print(f"{name:28}{growth:8.1f} times as long with ten times the rooms (target {MOST_GROWTH})")
    return growth <= MOST_GROWTH


def main():
    rooms = json.loads((BRIEFS / "room-list.json").read_text())
    plans = two_story_plan(), ten_times(two_story_plan())
    drawn = [resisize.design(brief) for brief in plans]
    print("The plans take", " and ".join(f"{each.sprinkler_count} sprinklers ({each.result.status})" for each in drawn))
    designs = [each.design for each in drawn]
    met = [
        report("A room list, designed", resisize.design, rooms, 50, repeat=30),
        report("A two-story plan, designed", resisize.design, plans[0], 1000, repeat=5),
        report("That plan, judged", resisize.size, designs[0], 50, repeat=20),
        report("12 open rooms, designed", resisize.design, open_plan(4, 3), 2000, repeat=3),
        report_growth("A room list, designed", resisize.design, rooms, ten_times(rooms), repeat=30),
        report_growth("A two-story plan, designed", resisize.design, *plans, repeat=5),
        report_growth("That plan, judged", resisize.size, *designs, repeat=20),
        report_growth("4 open rooms, designed", resisize.design, open_plan(2, 2), open_plan(8, 5), repeat=5),
    ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
