"""Design a range of seeded houses, and print a line of faults for each that has any."""

import argparse
import json
import sys
from collections import Counter
from pathlib import Path

import resisize
from tests.dwelling.buildable.faults import Fault, Survey
from tests.dwelling.buildable.houses import make_house
from tests.dwelling.buildable.turning import TURNS, differences


def turn_for(seed):
    return TURNS[seed % len(TURNS)]


def reported_lengths(result):
    return {row["location"]: row["length_ft"] for row in result.model_dump(mode="json")["pipe_locations"]}


def failures(code, result):
    if result.status == "pass":
        return []
    messages = [check.message for check in result.checks if check.status == "fail"]
    return [Fault(code, " ".join(messages) or result.summary)]


def design_faults(house, turns):
    """Design a house, as it is and turned each way, and list every fault."""
    answer = resisize.design(house.document)
    survey = Survey(answer.design, house.can_stay_warm)
    faults = failures("fails", answer.result)
    faults += failures("fails-by-hydraulics", resisize.size(answer.design | {"method": "hydraulic"}))
    faults += survey.faults()
    faults += survey.misreported_lengths(reported_lengths(answer.result))
    for turn in turns:
        faults += differences(answer.design, turn, resisize.design(turn.document(house.document)).design)
    return faults


def summarize(faults):
    """Give the first fault of each kind, and how many more there are."""
    parts = []
    for code, count in Counter(fault.code for fault in faults).items():
        first = next(fault for fault in faults if fault.code == code)
        parts.append(f"{first} (+{count - 1} more)" if count > 1 else str(first))
    return " | ".join(parts)


def save(folder, seed, house, turns):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{seed}.json").write_text(json.dumps(house.document, indent=1))
    for turn in turns:
        (folder / f"{seed}-{turn.name}.json").write_text(json.dumps(turn.document(house.document), indent=1))


def read_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("last", type=int, help="the last seed, which is included")
    parser.add_argument("--save", type=Path, metavar="DIR", help="write each house that has a fault there, as JSON")
    parser.add_argument("--turns", choices=["none", "one", "all"], default="one", help="the ways to turn each house")
    parser.add_argument("--every", action="store_true", help="print every fault, not the first of each kind")
    return parser.parse_args()


def main():
    arguments = read_arguments()
    seeds = range(arguments.first, arguments.last + 1)
    houses_by_code = Counter()
    faulty_count = 0
    for seed in seeds:
        house = make_house(seed)
        turns = {"none": [], "one": [turn_for(seed)], "all": TURNS}[arguments.turns]
        try:
            faults = design_faults(house, turns)
        except Exception as error:  # One house that is refused, or that breaks the designer, must not end the sweep.
            faults = [Fault("error", " ".join(f"{type(error).__name__}: {error}".split()))]
        if not faults:
            continue
        faulty_count += 1
        houses_by_code.update({fault.code for fault in faults})
        line = " | ".join(map(str, faults)) if arguments.every else summarize(faults)
        print(f"{seed} ({house.style}): {line}", flush=True)
        if arguments.save:
            save(arguments.save, seed, house, turns)
    tally = [f"{code}: {count}." for code, count in houses_by_code.most_common()]
    print(f"{faulty_count} of {len(seeds)} houses have faults.", *tally)
    return 1 if faulty_count else 0


if __name__ == "__main__":
    sys.exit(main())
