import io
import zlib

import pytest
from pypdf import PdfWriter
from pypdf.generic import NameObject

from resisize.core.errors import InputError
from resisize.files.packet import attachments
from tests.report.cases import packet_of


def written(writer):
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()


def pdf_with(*attachments, packing=None):
    writer = PdfWriter()
    writer.add_blank_page(612, 792)
    for name, data in attachments:
        entry = writer.add_attachment(name, data)
        if packing:
            entry.pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject(packing)
    return written(writer)


def encrypted():
    writer = PdfWriter(clone_from=io.BytesIO(pdf_with(("design.json", b"{}"))))
    writer.encrypt("secret", algorithm="RC4-128")
    return written(writer)


REFUSED = {
    "no attachment": (pdf_with, "no design attached"),
    "another attachment": (lambda: pdf_with(("plan.txt", b"{}")), "no design attached"),
    "two designs": (lambda: pdf_with(("design.json", b"{}"), ("design.json", b"[]")), "2 designs"),
    "encrypted": (encrypted, "encrypted"),
    "empty": (bytes, "damaged"),
    "only a header": (lambda: b"%PDF-1.7\nnothing", "damaged"),
    "cut short": (lambda: packet_of("passing")[:20_000], "damaged"),
    "stream cut short": (
        lambda: pdf_with(("design.json", zlib.compress(b"{}")[:-3]), packing="/FlateDecode"),
        "damaged",
    ),
    "too large": (lambda: pdf_with(("design.json", zlib.compress(b" " * 2**23)), packing="/FlateDecode"), "over 5 MB"),
    "too large, unpacked": (lambda: pdf_with(("design.json", b" " * (5 * 2**20 + 1))), "over 5 MB"),
    "packed another way": (lambda: pdf_with(("design.json", b"x"), packing="/LZWDecode"), "repacked"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refused_with_its_cause(case):
    make, cause = REFUSED[case]
    with pytest.raises(InputError, match=cause):
        attachments(make())


def test_the_design_outlives_saving_by_another_program():
    writer = PdfWriter(clone_from=io.BytesIO(packet_of("passing")))
    writer.add_attachment("stamp.txt", b"Received")
    assert attachments(written(writer)) == attachments(packet_of("passing"))
