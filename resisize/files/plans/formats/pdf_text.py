"""Read the text of a PDF page, a line at a time, with its place and direction."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import pypdfium2
from pypdfium2 import raw

from resisize.files.plans.formats.pdf_pages import display_matrix
from resisize.files.plans.formats.pens import too_busy
from resisize.files.plans.limits import MOST_TEXTS
from resisize.files.plans.sheet import Text

_MOST_CHARACTERS = 10 * MOST_TEXTS
# These are shares of the font's size.
_CAPITAL_HEIGHT = 0.7
_NARROWEST_SPACE = 0.2
_WIDEST_SPACE = 0.9
_MOST_RISE = 0.55


@dataclass
class _Run:
    """Hold characters that follow each other. Positions are measured along the text, and up from it."""

    words: str
    angle_deg: int
    start: float
    end: float
    baseline: float
    size: float

    def goes_on_with(self, other: "_Run") -> bool:
        """Return whether the other is next in the same line."""
        gap = other.start - self.end
        is_level = abs(other.baseline - self.baseline) <= _MOST_RISE * self.size
        return other.angle_deg == self.angle_deg and is_level and -self.size < gap < _WIDEST_SPACE * self.size

    def as_text(self) -> Text:
        """Return it with its place on the page."""
        height = _CAPITAL_HEIGHT * self.size
        along, up = (self.start + self.end) / 2, self.baseline + height / 2
        cos, sin = math.cos(math.radians(self.angle_deg)), math.sin(math.radians(self.angle_deg))
        center = along * cos - up * sin, along * sin + up * cos
        words = " ".join(self.words.split())
        return Text(words=words, center=center, length=self.end - self.start, height=height, angle_deg=self.angle_deg)


def texts_on(page: pypdfium2.PdfPage) -> list[Text]:
    """Return each line of text on the page, as it is displayed. Letters that are drawn as strokes are not text."""
    runs: list[_Run] = []
    for character in _characters(page):
        if runs and runs[-1].goes_on_with(character):
            run = runs[-1]
            is_apart = character.start - run.end > _NARROWEST_SPACE * run.size
            # The top of a stacked fraction is raised, and must not run into the whole number.
            is_raised = character.baseline - run.baseline > 0.15 * run.size
            if is_apart or is_raised:
                run.words += " "
            run.words += character.words
            run.end = max(run.end, character.end)
        elif not character.words.isspace():
            runs.append(character)
    return [run.as_text() for run in runs]


def _characters(page: pypdfium2.PdfPage) -> Iterator[_Run]:
    """Yield each character that the page prints, as a run of its own."""
    to_display = display_matrix(page)
    text_page = page.get_textpage()
    if text_page.count_chars() > _MOST_CHARACTERS:
        raise too_busy(f"{_MOST_CHARACTERS:,} letters")
    own_matrix = raw.FS_MATRIX()
    for index in range(text_page.count_chars()):
        letter = chr(raw.FPDFText_GetUnicode(text_page.raw, index) & 0xFFFF)
        # PDFium takes a hyphen at the end of a line for a soft one, and marks it so.
        if raw.FPDFText_IsHyphen(text_page.raw, index):
            letter = "-"
        if raw.FPDFText_IsGenerated(text_page.raw, index) or not (letter.isprintable() or letter.isspace()):
            continue
        raw.FPDFText_GetMatrix(text_page.raw, index, own_matrix)
        matrix = pypdfium2.PdfMatrix.from_raw(own_matrix).multiply(to_display)
        size = abs(raw.FPDFText_GetFontSize(text_page.raw, index)) * math.hypot(matrix.c, matrix.d)
        angle = math.atan2(matrix.b, matrix.a)
        angle_deg = round(math.degrees(angle)) % 360
        cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
        left, bottom, right, top = to_display.on_rect(*text_page.get_charbox(index, loose=True))
        x, y = (left + right) / 2, (bottom + top) / 2
        along, up = x * cos + y * sin, y * cos - x * sin
        width = (right - left) * cos**2 + (top - bottom) * sin**2
        # The middle of a loose box is about as high as the middle of a capital.
        baseline = up - _CAPITAL_HEIGHT * size / 2
        yield _Run(letter, angle_deg, along - width / 2, along + width / 2, baseline, size)
