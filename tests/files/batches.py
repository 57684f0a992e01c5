"""Run a batch, and read its results."""

import csv
import io

from tests.command import run
from tests.homes import EXAMPLES

HEADER, FIRST, *OTHERS = (EXAMPLES / "subdivision.csv").read_text().splitlines()


def results(*rows, header=HEADER):
    done = run("batch", "-", given="\n".join([header, *rows]))
    return done, list(csv.DictReader(io.StringIO(done.stdout)))
