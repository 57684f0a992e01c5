"""Input just past each limit, with words that its refusal must hold. Tests check the words, a benchmark the time."""

import io
import json
import zipfile
import zlib
from base64 import urlsafe_b64encode

from pypdf import PdfWriter
from pypdf.generic import NameObject
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from benchmarks.grids import area, grid
from resisize.core.resources import DATA
from resisize.files.packet import ATTACHMENT_NAME
from resisize.web.downloads import WORKBOOK
from resisize.web.forms.network import NetworkForm
from tests.files.samples import long_workbook
from tests.homes import example, home


def _api(design, route="size"):
    body = design if isinstance(design, bytes) else json.dumps(design).encode()
    return lambda client: client.post(f"/api/v1/{route}", data=body, content_type="application/json")


def _opened(content):
    boundary, body = encode_multipart({"action": "open", "design_file": FileStorage(io.BytesIO(content), "file")})
    return lambda client: client.post("/", data=body, content_type=f'multipart/form-data; boundary="{boundary}"')


def _page_pdf(design):
    form = NetworkForm()
    body = form.packed(form.draft_of(design)) + "&action=pdf"
    return lambda client: client.post("/", data=body, content_type="application/x-www-form-urlencoded")


def _listings(content, content_type="text/csv"):
    return lambda client: client.post("/api/v1/listings/import", data=content, content_type=content_type)


def _plans(content):
    return lambda client: client.post("/api/v1/plans/import", data=content, content_type="application/pdf")


def _list_of(entry, size=16_000_000, last=b"0"):
    return b"[" + (entry + b",") * (size // (len(entry) + 1)) + last + b"]"


def _workbook(xml, parts=1):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(parts):
            archive.writestr(f"xl/{number}.xml", xml)
    return _opened(content.getvalue())


def _packet():
    writer, content = PdfWriter(), io.BytesIO()
    writer.add_blank_page(72, 72)
    entry = writer.add_attachment(ATTACHMENT_NAME, zlib.compress(b" " * 17 * 2**20))
    entry.pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject("/FlateDecode")
    writer.write(content)
    return _opened(content.getvalue())


def _indexed_objects():
    index = zlib.compress(b"\x01\x09\x00" * 500_001)
    start = b"%%PDF-1.7\n1 0 obj\n<</Type/XRef/Size 500001/W[1 1 1]/Filter/FlateDecode/Length %d>>" % len(index)
    return _opened(start + b"stream\n" + index + b"\nendstream\nendobj\nstartxref\n9\n%%EOF")


def _link():
    fragment = "design=1." + urlsafe_b64encode(zlib.compress(b" " * 10**8)).decode()
    return lambda client: client.post("/", data={"action": "open_link", "carried": fragment})


def _many_areas():
    areas = [area(at % 98, at // 98 % 97) | {"name": str(at)} for at in range(19_000)]
    return _api(grid(100, 100) | {"design_areas": areas})


def _search(area_sqft, unevenness_ft):
    """Few enough sprinklers to pass the estimate of two positions each."""
    design = grid(68, 68) | {"design_area_sqft": area_sqft, "density_gpm_sqft": 0.15}
    for at, node in enumerate(node for node in design["nodes"] if "k_factor" in node):
        line, head = divmod(at, 68)
        x_ft = head * 12 + (head * head + line * 7) % 5 / 4 * unevenness_ft
        node |= {"x_ft": x_ft, "y_ft": line * 10, "line": str(line), "coverage_sqft": 130}
    return _api(design)


def _full_sheet():
    """24,000 rows of 20 columns, which is nearly the most cells."""
    header = (DATA / "listings" / "blank.csv").read_text(encoding="utf-8").strip().removesuffix(",Notes")
    row = "F1,Fictional,F1,F1,4.9,pendent,8,Made up,2026-01-01,16,16,{},7.0,155,0,2,no,1,4,2"
    return "\n".join([header, *(row.format(13 + at / 10_000) for at in range(400))]).encode()


def _full_workbook():
    header, row = (line.split(",") for line in _full_sheet().decode().split("\n")[:2])
    return long_workbook(header, row, 400)


_LONG = b"123456789012345678"
_HEADER = b"Maker,Model,K,Orientation,Width,Length,Flow,Pressure\n"
_CROWDED = {"name": "Hall", "sprinklers": [{"flow_gpm": 13, "pressure_psi": 7, "count": 100}]}
OVERSIZE = {
    "body": (lambda: _api(b" " * (16 * 2**20 + 1)), "at most 16 MB"),
    "body of a builder's plans": (lambda: _plans(b"%PDF-1.7".ljust(64 * 2**20 + 1)), "at most 64 MB"),
    "nesting": (lambda: _api(b"[" * 101 + b"]" * 101), "more than 100 deep"),
    "fields": (lambda: _api(home(supply={str(key): 1 for key in range(200_000)})), "200,000 fields"),
    "rooms": (lambda: _api(home(rooms=home()["rooms"] * 151)), "at most 300"),
    "sprinklers of a home": (lambda: _api(home(rooms=[_CROWDED] * 7)), "at most 600 sprinklers"),
    "nodes": (lambda: _api(grid(3, 4) | {"nodes": [{"id": at} for at in range(200_001)]}), "at most 200,000"),
    "faults of a network": (lambda: _api(grid(3, 4) | {"nodes": [{}] * 200_000, "pipes": [{}] * 200_000}), "first 200"),
    "sprinklers": (lambda: _api(example("building-shop") | {"length_ft": 2000, "width_ft": 2000}), "3,000"),
    "areas times nodes": (_many_areas, "too many"),
    "positions of a search": (lambda: _search(1500, 2), "too many positions"),
    "open sprinklers of a search": (lambda: _search(50_000, 0), "too many positions"),
    "rows of a PDF": (lambda: _api(grid(200, 200), "report"), "over 5,000 rows"),
    "rows of a PDF, on the page": (lambda: _page_pdf(grid(71, 71)), "over 5,000 rows"),
    "values": (lambda: _api(_list_of(b"1.5")), "2,000,000 values"),
    "objects": (lambda: _api(_list_of(b'{"a":1.5}')), "600,000 lists and objects"),
    "nested lists": (lambda: _api(_list_of(b"[" * 90 + b"]" * 90)), "600,000 lists and objects"),
    "field names": (lambda: _api(b"{%s}" % b",".join(b'"%x":1' % at for at in range(1_400_000))), "1,400,000 fields"),
    "nesting at the end": (lambda: _api(_list_of(_LONG, last=b"[" * 101 + b"]" * 101)), "more than 100 deep"),
    "digits at the end": (lambda: _api(_list_of(_LONG, last=b"9" * 5000)), "too many digits"),
    "key repeated at the end": (lambda: _api(_list_of(_LONG, last=b'{"a":1,"a":2}')), "given twice"),
    "blank lines": (lambda: _api(b"\n" * 16_000_000 + b"x"), "Line 16000001"),
    "accents": (lambda: _api(_list_of(b'"caf\xe9"')), "2,000,000 values"),
    "values of listings": (lambda: _listings(_list_of(b"{}")), "500,000 values"),
    "faults of listings": (lambda: _listings(_list_of(b'{"rows":%s}' % _list_of(b"{}", 890), 1_400_000)), "first 200"),
    "faults of a sheet": (
        lambda: _listings(_HEADER + b"".join(b"%d," % at * 199 + b"\n" for at in range(2400))),
        "first 200",
    ),
    "rows of a listing": (lambda: _listings(_full_sheet()), "at most 300"),
    "rows of a listing, in a workbook": (lambda: _listings(_full_workbook(), WORKBOOK), "at most 300"),
    "cells": (lambda: _listings((b";" * 600 + b"\n") * 24_000), "500,000 cells"),
    "line": (lambda: _listings(b"a\f" * 8_000_000), "100,000 characters"),
    "workbook": (lambda: _workbook(b" " * 41_000_000), "40 MB"),
    "parts of a workbook": (lambda: _workbook(b"", parts=50_000), "1,000 parts"),
    "styles of a workbook": (lambda: _workbook(b"<xf/>" * 7_000_000), "250,000 styles"),
    "PDF with no end": (lambda: _opened(b"%PDF-1.7\n" + b"x\n" * 8_000_000), "damaged"),
    "PDF with no index": (lambda: _opened(b"%PDF-1.7\n" + b"1 0 obj\n" * 400_000 + b"startxref\n5\n%%EOF"), "damaged"),
    "index of a PDF": (_indexed_objects, "damaged"),
    "objects of a PDF": (
        lambda: _opened(b"%PDF-1.7\n" + b"1 0 obj\n" * 2_000_000 + b"startxref\n5\n%%EOF"),
        "500,000 objects",
    ),
    "packet": (_packet, "over 16 MB"),
    "link": (_link, "over 8 MB"),
}
