"""A reviewer signs the sheet that has the verdict."""

import json
from pathlib import Path

import pytest

import resisize
from resisize.report.pdf.reports import design_pdf
from resisize.sizing import parse
from tests.pdfs import pages

EXAMPLES = Path(__file__).parents[2] / "examples"
NAMES = [
    path.name for kind in ("standpipe", "exposure", "schedule", "placement") for path in EXAMPLES.glob(f"{kind}*.json")
]


@pytest.mark.parametrize("name", sorted(NAMES))
def test_the_signatures_are_on_the_first_page(name):
    document = parse(json.loads((EXAMPLES / name).read_text(encoding="utf-8")))
    assert "Plan reviewer" in pages(design_pdf(document, resisize.size(document)))[0]
