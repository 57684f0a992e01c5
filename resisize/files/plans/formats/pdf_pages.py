"""Open a PDF and its pages, or say why that cannot be done."""

from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2

from resisize.core.errors import InputError
from resisize.files.plans.limits import MOST_PAGES
from resisize.files.text.places import UnreadableError

_LOCKED = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)


@contextmanager
def opened_pdf(content: bytes) -> Iterator[pypdfium2.PdfDocument]:
    """Open the PDF. If PDFium fails on it, then or within the block, raise UnreadableError."""
    try:
        with pypdfium2.PdfDocument(content) as pdf:
            if len(pdf) > MOST_PAGES:
                advice = "Print the floor plans to a PDF of their own."
                raise UnreadableError.at("", f"This PDF has more than {MOST_PAGES} pages. {advice}")
            yield pdf
    except pypdfium2.PdfiumError as error:
        # For some damage PDFium sets no code, and that of an earlier file is left.
        if error.err_code in _LOCKED and b"/Encrypt" in content:
            message = "This PDF is encrypted. Open it with its password, and print the floor plans to a new PDF."
        else:
            message = "This PDF is damaged or cut short. Download it again, or ask the builder for another copy."
        raise UnreadableError.at("", message) from None


def page_of(pdf: pypdfium2.PdfDocument, number: int) -> pypdfium2.PdfPage:
    """Return a page, counted from 1. Raise InputError if it is not there, or shows nothing."""
    if not 1 <= number <= len(pdf):
        raise InputError.at("", f"This PDF has no page {number}. Choose from 1 to {len(pdf)}.")
    page = pdf[number - 1]
    if not is_shown(page):
        cause = f"Page {number} is cropped to nothing: its crop box is off the page."
        raise UnreadableError.at("", f"{cause} Remove the crop, or ask the builder for another copy.")
    return page


def is_shown(page: pypdfium2.PdfPage) -> bool:
    """Return whether the page's crop box leaves any of it to be seen."""
    return bool(min(page.get_size()) >= 1)


def display_matrix(page: pypdfium2.PdfPage) -> pypdfium2.PdfMatrix:
    """Return the matrix from the page's own coordinates to the page as displayed, from its bottom left corner."""
    left, bottom, right, top = page.get_bbox()
    matrices = {
        0: (1, 0, 0, 1, -left, -bottom),
        90: (0, -1, 1, 0, -bottom, right),
        180: (-1, 0, 0, -1, right, top),
        270: (0, 1, -1, 0, top, -left),
    }
    return pypdfium2.PdfMatrix(*matrices[page.get_rotation()])
