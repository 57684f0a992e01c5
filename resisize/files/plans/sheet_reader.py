"""Open a builder's file, whatever its kind, and find the floor plans among its pages."""

import math
import re
from typing import NamedTuple

import pypdfium2
from pydantic import ValidationError

from resisize.core.errors import InputError
from resisize.files.content import binary_format
from resisize.files.plans.formats.pdf_pages import is_shown, opened_pdf, page_of
from resisize.files.plans.formats.pdf_paths import add_paths
from resisize.files.plans.formats.pdf_pixels import add_pixel_edges
from resisize.files.plans.formats.pdf_text import texts_on
from resisize.files.plans.formats.pens import PenCollector
from resisize.files.plans.limits import MOST_PLAN_BYTES
from resisize.files.plans.marks.words import floor_plan_likeness, title_among
from resisize.files.plans.sheet import Sheet
from resisize.files.text.places import UnreadableError

_DWG = re.compile(rb"AC\d[.\d]{2}")
_DXF = re.compile(rb"\n\s*SECTION\s*\n")
_LEAST_LIKENESS = 3
# A scan may have a stamp, or text that was recognized. A page that a program printed has many lines too.
_FEWEST_LINES_IF_PRINTED = 50
# Pictures that fill less of a page are a logo or a stamp.
_LEAST_PICTURE_SHARE = 0.1


class PageSummary(NamedTuple):
    page: int
    title: str
    likeness: float
    """How much its text reads like a floor plan's."""

    @property
    def is_floor_plan(self) -> bool:
        """Return whether it is worth offering as a floor plan."""
        return self.likeness >= _LEAST_LIKENESS


def read_sheet(content: bytes, page: int | None = None) -> Sheet:
    """Return one sheet of a PDF, DXF or DWG file. With no page, return the likeliest floor plan."""
    if page is None:
        page = likeliest_page(list_pages(content))
    if _is_pdf(content):
        return _read_pdf(content, page)
    # ezdxf takes a third of a second to import.
    from resisize.files.plans.formats.cad import read_dwg, read_dxf

    if page != 1:
        raise InputError.at("", f"A CAD drawing has no page {page}. All of it is read as page 1.")
    if _DWG.match(content):
        return read_dwg(content)
    return read_dxf(content)


def list_pages(content: bytes) -> list[PageSummary]:
    """Return what each page seems to be, from its text alone."""
    if not _is_pdf(content):
        return [PageSummary(1, "", _LEAST_LIKENESS)]
    summaries = []
    with opened_pdf(content) as pdf:
        for index in range(len(pdf)):
            page = pdf[index]
            lines = []
            if is_shown(page):
                lines = [(text.words, text.height) for text in texts_on(page)]
            summaries.append(PageSummary(index + 1, title_among(lines), floor_plan_likeness(lines)))
            page.close()
    return summaries


def likeliest_page(summaries: list[PageSummary]) -> int:
    """Return the page that reads most like a floor plan. Of several that read alike, return the first."""
    return max(summaries, key=lambda summary: summary.likeness).page


def _is_pdf(content: bytes) -> bool:
    """Return True for a PDF, and False for a CAD drawing. Raise UnreadableError for anything else."""
    if len(content) > MOST_PLAN_BYTES:
        advice = "Print the floor plans to a PDF of their own."
        raise UnreadableError.at("", f"This file is larger than {MOST_PLAN_BYTES // 2**20} MB. {advice}")
    if b"%PDF-" in content[:1024]:
        return True
    if _DWG.match(content) or _DXF.search(content[:10_000]):
        return False
    if content.startswith(b"AutoCAD Binary DXF"):
        raise UnreadableError.at("", "This is a binary DXF file. Save it as an ordinary (ASCII) DXF, a DWG or a PDF.")
    what = binary_format(content) or "no PDF, DXF or DWG file"
    if not content:
        what = "empty"
    raise UnreadableError.at("", f"This is {what}. Open the builder's plans as a PDF, DXF or DWG file.")


def _read_pdf(content: bytes, number: int) -> Sheet:
    with opened_pdf(content) as pdf:
        page: pypdfium2.PdfPage = page_of(pdf, number)
        try:
            bounds = (0, 0, *page.get_size())
            texts = texts_on(page)
            collector = PenCollector()
            picture_share = add_paths(page, collector) / math.prod(page.get_size())
            if texts and collector.line_count >= _FEWEST_LINES_IF_PRINTED and picture_share >= _LEAST_PICTURE_SHARE:
                add_pixel_edges(page, number, collector)
            pens = collector.pens()
            return Sheet(page=number, page_count=len(pdf), is_pdf=True, bounds=bounds, pens=pens, texts=texts)
        except ValidationError:
            cause = f"Page {number} has too many words, or draws far beyond its edges."
            raise UnreadableError.at("", f"{cause} Open a screenshot of the floor plan, and trace that.") from None
