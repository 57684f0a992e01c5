import io
import json
import zlib

import pytest
from pypdf import PdfWriter

from resisize.core.errors import InputError
from resisize.files.documents import read_document
from resisize.files.packet import LARGEST_PDF_MB, attachments
from resisize.web.routes import MOST_BODY_BYTES
from tests.homes import home
from tests.report.cases import packet, packet_of
from tests.report.pdf.attachments import pdf_with, written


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
    "too large": (lambda: pdf_with(("design.json", zlib.compress(b" " * 2**25)), packing="/FlateDecode"), "over 16 MB"),
    "too large, unpacked": (lambda: pdf_with(("design.json", b" " * (16 * 2**20 + 1))), "over 16 MB"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refused_with_its_cause(case):
    make, cause = REFUSED[case]
    with pytest.raises(InputError, match=cause):
        attachments(make())


def test_a_design_that_is_cut_short_is_refused():
    packed = zlib.compress(json.dumps(home()).encode())
    with pytest.raises(InputError, match="This is not JSON"):
        read_document(pdf_with(("design.json", packed[:-20]), packing="/FlateDecode"))


def test_a_design_that_another_program_has_repacked_is_read():
    assert read_document(pdf_with(("design.json", b"7B7D>"), packing="/ASCIIHexDecode")) == {}


def test_the_design_outlives_saving_by_another_program():
    writer = PdfWriter(clone_from=io.BytesIO(packet_of("passing")))
    writer.add_attachment("stamp.txt", b"Received")
    assert attachments(written(writer)) == attachments(packet_of("passing"))


@pytest.mark.parametrize(
    ("limit", "cause"), [("_LARGEST_BYTES", "This design is"), ("LARGEST_PDF_MB", "The report is")]
)
def test_a_pdf_that_could_not_be_reopened_is_not_written(monkeypatch, limit, cause):
    monkeypatch.setattr(f"resisize.files.packet.{limit}", 0)
    with pytest.raises(InputError, match=f"{cause} over .* too large for a PDF that can be reopened"):
        packet(home())


def test_the_page_takes_the_largest_pdf_that_is_written():
    assert (LARGEST_PDF_MB + 1) * 2**20 <= MOST_BODY_BYTES


@pytest.mark.slow
def test_a_long_report_goes_without_the_tags_that_would_make_it_too_large(monkeypatch):
    tagged = packet(home())
    monkeypatch.setattr("resisize.report.pdf.typesetter._MOST_TAGGED_CHARACTERS", 0)
    plain = packet(home())
    assert b"/StructTreeRoot" in tagged and b"/StructTreeRoot" not in plain
    assert attachments(plain) == attachments(tagged)
