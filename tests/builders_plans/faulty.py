"""Make files that cannot be read. Each comes with words that its refusal must hold."""

import io

from pypdf import PdfWriter
from pypdf.generic import RectangleObject

from tests.builders_plans.sheets import bytes_of, two_story_pdf


def _cut_short() -> bytes:
    return two_story_pdf()[:2000]


def _encrypted() -> bytes:
    writer = PdfWriter(clone_from=io.BytesIO(two_story_pdf()))
    writer.encrypt("the builder's password")
    return bytes_of(writer)


def _cropped_off_the_page() -> bytes:
    writer = PdfWriter()
    writer.add_blank_page(600, 400).cropbox = RectangleObject([700, 500, 900, 700])
    return bytes_of(writer)


FAULTY_PDFS = {
    "damaged": (_cut_short, "damaged"),
    "encrypted": (_encrypted, "encrypted"),
    "crop box off the page": (_cropped_off_the_page, "crop box is off the page"),
}
