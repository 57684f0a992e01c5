"""Small sheets, and ways to save them."""

import io
import re
import zipfile
from pathlib import Path

import pytest
from hypothesis import settings
from openpyxl import Workbook

from resisize import InputError

EXAMPLES = Path(__file__).parents[2] / "examples"
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=200)

HEADER = ["Maker", "Model", "K", "Orientation", "Width", "Length", "Flow", "Pressure"]
FIRST = ["Peña Fictional", "F1", 4.9, "pendent", 16, 16, 13, 7.0]
SECOND = ["", "", "", "", 18, 20, 20, 16.7]
LISTING = {
    "id": "F1",
    "maker": "Peña Fictional",
    "model": "F1",
    "k_factor": 4.9,
    "orientation": "pendent",
    "rows": [
        {"width_ft": 16, "length_ft": 16, "flow_gpm": 13, "pressure_psi": 7},
        {"width_ft": 18, "length_ft": 20, "flow_gpm": 20, "pressure_psi": 16.7},
    ],
}


def delimited(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def workbook(rows, change=None):
    book = Workbook()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    if change:
        change(book.active)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def long_workbook(header, row, count, after=b""):
    """The row is repeated in the XML, which openpyxl would take seconds to write. `after` follows the last one."""

    def repeated(second):
        template = re.sub(rb'( r="[A-Z]*)2"', rb'\1#"', second[0])
        return b"".join(template.replace(b"#", b"%d" % number) for number in range(2, count + 2)) + after

    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook([header, row]))) as short,
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as long,
    ):
        for name in short.namelist():
            long.writestr(name, re.sub(rb'<row r="2".*</row>', repeated, short.read(name)))
    return saved.getvalue()


def faults(read, *given):
    with pytest.raises(InputError) as caught:
        read(*given)
    return [str(fault) for fault in caught.value.errors]
