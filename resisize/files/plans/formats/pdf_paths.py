"""Read the stroked and filled paths of a PDF page.

A sheet has tens of thousands, so this calls PDFium's own functions, which pypdfium2 exports as `raw`.
"""

import ctypes
import math
from functools import lru_cache
from typing import Any

import pypdfium2
from pypdfium2 import raw

from resisize.files.plans.formats.pdf_pages import display_matrix
from resisize.files.plans.formats.pens import PenCollector, Style
from resisize.files.plans.sheet import Point

_MM_PER_POINT = 25.4 / 72
_WHITE = 249
_STEPS_IN_A_CURVE = 6


def add_paths(page: pypdfium2.PdfPage, collector: PenCollector) -> float:
    """Add all that the page draws with lines and fills, as it is displayed. Return the area of its pictures."""
    reader = _PathReader(collector)
    matrix = display_matrix(page)
    for index in range(raw.FPDFPage_CountObjects(page.raw)):
        reader.read(raw.FPDFPage_GetObject(page.raw, index), matrix)
    return reader.picture_area


class _PathReader:
    """Hold what has been read, and the variables that PDFium writes its answers to."""

    def __init__(self, collector: PenCollector) -> None:
        self.collector = collector
        self.picture_area = 0.0
        self._matrix = raw.FS_MATRIX()
        self._x, self._y, self._width = ctypes.c_float(), ctypes.c_float(), ctypes.c_float()
        self._fill_mode, self._is_stroked = ctypes.c_int(), ctypes.c_int()
        self._color = [ctypes.c_uint() for _ in "rgba"]

    def read(self, item: Any, outer_matrix: pypdfium2.PdfMatrix) -> None:
        """Read a path or every path of a form, or measure a picture."""
        self.collector.count_shape()
        kind = raw.FPDFPageObj_GetType(item)
        if kind not in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_FORM, raw.FPDF_PAGEOBJ_IMAGE):
            return
        raw.FPDFPageObj_GetMatrix(item, self._matrix)
        matrix = pypdfium2.PdfMatrix.from_raw(self._matrix).multiply(outer_matrix)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            for index in range(raw.FPDFFormObj_CountObjects(item)):
                self.read(raw.FPDFFormObj_GetObject(item, index), matrix)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            # A picture fills the unit square.
            self.picture_area += _area_scale(matrix)
        else:
            lines = self._lines_of(item, matrix)
            for style in self._styles_of(item, matrix):
                for line in lines:
                    self.collector.add(style, line)

    def _styles_of(self, path: Any, matrix: pypdfium2.PdfMatrix) -> list[Style]:
        """Return how the path is filled, and how it is stroked."""
        styles = []
        red, green, blue, alpha = self._color
        raw.FPDFPath_GetDrawMode(path, self._fill_mode, self._is_stroked)
        if self._fill_mode.value:
            raw.FPDFPageObj_GetFillColor(path, red, green, blue, alpha)
            styles.append(_fill_style(red.value, green.value, blue.value))
        if self._is_stroked.value:
            raw.FPDFPageObj_GetStrokeColor(path, red, green, blue, alpha)
            raw.FPDFPageObj_GetStrokeWidth(path, self._width)
            width = self._width.value * math.sqrt(_area_scale(matrix))
            is_dashed = raw.FPDFPageObj_GetDashCount(path) > 0
            styles.append(_stroke_style(red.value, green.value, blue.value, round(width, 2), is_dashed))
        return styles

    def _lines_of(self, path: Any, matrix: pypdfium2.PdfMatrix) -> list[list[Point]]:
        """Return each part of the path as points. PDFium ends a closed part with its first point."""
        a, b, c, d, e, f = matrix.get()
        lines: list[list[Point]] = []
        controls = []
        for index in range(raw.FPDFPath_CountSegments(path)):
            segment = raw.FPDFPath_GetPathSegment(path, index)
            raw.FPDFPathSegment_GetPoint(segment, self._x, self._y)
            x, y = self._x.value, self._y.value
            point = round(a * x + c * y + e, 2), round(b * x + d * y + f, 2)
            kind = raw.FPDFPathSegment_GetType(segment)
            if kind == raw.FPDF_SEGMENT_MOVETO or not lines:
                lines.append([point])
            elif kind == raw.FPDF_SEGMENT_LINETO:
                lines[-1].append(point)
            else:
                controls.append(point)
                if len(controls) == 3:
                    lines[-1].extend(_along_curve(lines[-1][-1], *controls))
                    controls = []
        return lines


def _area_scale(matrix: pypdfium2.PdfMatrix) -> float:
    return float(abs(matrix.a * matrix.d - matrix.b * matrix.c))


def _along_curve(start: Point, first: Point, second: Point, end: Point) -> list[Point]:
    """Return points along a cubic Bézier curve, after its start."""
    points = []
    for step in range(1, _STEPS_IN_A_CURVE + 1):
        done = step / _STEPS_IN_A_CURVE
        left = 1 - done
        a, b, c, d = left**3, 3 * left**2 * done, 3 * left * done**2, done**3
        x = a * start[0] + b * first[0] + c * second[0] + d * end[0]
        y = a * start[1] + b * first[1] + c * second[1] + d * end[1]
        points.append((round(x, 2), round(y, 2)))
    return points


@lru_cache
def _fill_style(red: int, green: int, blue: int) -> Style:
    return Style(f"{_color_name(red, green, blue)} fill", is_fill=True, is_white=min(red, green, blue) >= _WHITE)


@lru_cache
def _stroke_style(red: int, green: int, blue: int, width: float, is_dashed: bool) -> Style:
    noun = "dashed lines" if is_dashed else "lines"
    return Style(f"{_color_name(red, green, blue)} {noun}, {width * _MM_PER_POINT:.2f} mm", width, is_dashed)


def _color_name(red: int, green: int, blue: int) -> str:
    """Name a color coarsely, so that a shaded picture does not count as thousands of pens.

    >>> _color_name(0, 0, 0), _color_name(128, 128, 128), _color_name(250, 10, 10)
    ('Black', '50% gray', 'Color #ff0000')
    """
    if max(red, green, blue) - min(red, green, blue) > 8:
        return "Color #" + "".join(f"{round(part / 51) * 51:02x}" for part in (red, green, blue))
    darkness = round((255 - green) / 255 * 20) * 5
    return {0: "White", 100: "Black"}.get(darkness, f"{darkness}% gray")
