"""Time `resisize batch` on 10,000 varied homes, start-up and the results workbook included.

python benchmarks/batch.py
"""

import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HOMES = 10_000


def row(number: int, pick: random.Random) -> str:
    water = [pick.randint(55, 95), pick.choice(["1", "1-1/4"]), pick.randint(20, 110), pick.choice(["3/4", "1"]), ""]
    rooms = [2, pick.randint(10, 14), 7, 1, pick.randint(13, 20), 12]
    pipe = [pick.randint(40, 160), pick.choice(["CPVC", "PEX", "Type M copper"]), pick.choice(["3/4", "1"])]
    return ",".join(map(str, [f"Lot {number}", 2, 2400, *water, pick.randint(9, 30), *rooms, *pipe]))


def main() -> None:
    header = (Path(__file__).parent.parent / "examples" / "subdivision.csv").read_text().splitlines()[0]
    pick = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        homes = Path(folder, "homes.csv")
        homes.write_text("\n".join([header, *(row(number, pick) for number in range(HOMES))]))
        command = [Path(sys.executable).with_name("resisize"), "batch", homes, "--out", Path(folder, "results.xlsx")]
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True)
        seconds = time.perf_counter() - start
    assert done.returncode == 1, done.stderr
    print(f"{HOMES:,} homes in {seconds:.1f} s: {done.stderr.splitlines()[-1]}")


if __name__ == "__main__":
    main()
