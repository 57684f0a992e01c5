"""A home's riser diagram, read from the bottom up. Each part has a band of its own, so no label can cover another."""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

from resisize.core.units import GPM, PSI
from resisize.dwelling.result.models import DwellingResult, RiserPart
from resisize.report.blocks import Chart, Paragraph, Section
from resisize.report.display import Display
from resisize.report.drawings.riser_symbols import PIPE_WIDTH, Pen, draw_symbol, flow_arrow
from resisize.report.drawings.svg import FAINT, INK, WIDTH, Drawing, text_width
from resisize.report.wrapping import NO_BREAK_SPACE, for_wrapping

_PIPE_X, _LABEL_X, _LABEL_WIDTH = 54, 100, 236
_NAME_SIZE, _DETAIL_SIZE, _LINE, _BOLD_WIDER = 12, 11, 13.5, 1.08
_HEADER, _LEAST_BAND, _PADDING, _CONTINUED, _TALLEST = 32, 41, 10, 24, 680
_MOST_NAME_LINES = 3
_NOTE = (
    "Not to scale. Devices are in the order entered. Up to the rise, pressures are at the level where the supply was "
    "measured."
)
_BY_THE_TABLES = " The tables give the piping an allowable length, not a loss."
_UNKNOWN = " Past a figure that is missing, the pressure is unknown."


class _Band(NamedTuple):
    part: RiserPart
    name: list[str]
    detail: list[str]
    pressure: str
    change: str

    @property
    def height(self) -> float:
        return max(_LEAST_BAND, _LINE * (len(self.name) + len(self.detail)) + _PADDING)


def riser_section(result: DwellingResult, show: Display) -> Section:
    """The riser diagram, in as many parts as it takes pages, and a note on reading it."""
    bands = [_band(part, result, show) for part in result.riser.parts]
    sheets, flow = _sheets(bands), show.quantity(result.riser.flow_gpm, GPM, 2)
    note = _NOTE + ("" if result.hydraulic else _BY_THE_TABLES)
    if any(band.pressure == "unknown" for band in bands):
        note += _UNKNOWN
    charts = [_chart(sheet, number, len(sheets), flow) for number, sheet in enumerate(sheets, 1)]
    return Section("Riser diagram", [Paragraph(note), *charts], new_page=True)


def _band(part: RiserPart, result: DwellingResult, show: Display) -> _Band:
    change = ""
    if part.change_psi:
        change = f"{'+' if part.change_psi > 0 else '−'} {show.quantity(abs(part.change_psi), PSI, 2)}"
    name = list(_wrapped(part.name, _NAME_SIZE * _BOLD_WIDER))
    if len(name) > _MOST_NAME_LINES:
        # The worksheet has it in full.
        name[_MOST_NAME_LINES - 1 :] = [f"{name[_MOST_NAME_LINES - 1][:-2]}…"]
    detail = list(_wrapped(show.sentence(part.detail), _DETAIL_SIZE))
    return _Band(part, name, detail, _pressure(part, result, show), change)


def _pressure(part: RiserPart, result: DwellingResult, show: Display) -> str:
    if part.kind == "well":
        return ""
    if part.kind in ("piping", "sprinkler") and not result.hydraulic:
        return "by table" if part.kind == "piping" else ""
    if part.pressure_psi is None:
        return "unknown"
    return "none left" if part.pressure_psi < 0 else show.quantity(part.pressure_psi, PSI, 2)


def _wrapped(text: str, size: float) -> Iterator[str]:
    """Lines that fit beside the pipe. `textwrap` counts letters, which are not of one width here."""
    rest = for_wrapping(text)
    while rest:
        end = len(rest)
        while text_width(rest[:end], size) > _LABEL_WIDTH:
            end -= 1
        if end < len(rest) and " " in rest[1 : end + 1]:
            end = rest.rindex(" ", 1, end + 1)
        yield rest[:end].replace(NO_BREAK_SPACE, " ")
        rest = rest[end:].lstrip()


def _sheets(bands: list[_Band]) -> list[list[_Band]]:
    """The bands in runs that fit a page, of about equal height."""
    total, room = sum(band.height for band in bands), _TALLEST - _HEADER
    if total <= room:
        return [bands]
    room -= 2 * _CONTINUED
    share = total / ceil(total / room)
    sheets: list[list[_Band]] = [[]]
    for band in bands:
        used = sum(it.height for it in sheets[-1])
        if used >= share or used + band.height > room:
            sheets.append([])
        sheets[-1].append(band)
    return sheets


def _chart(bands: list[_Band], number: int, of: int, flow: str) -> Chart:
    drawing, first, last = Drawing(), number == 1, number == of
    if of > 1:
        drawing.text(f"Part {number} of {of}", (0, 22), "start", size=_DETAIL_SIZE)
    drawing.text("Pressure after it,", (WIDTH - 1, 8), "end", size=_DETAIL_SIZE)
    drawing.text(f"at {flow}", (WIDTH - 1, 22), "end", size=_DETAIL_SIZE)
    drawing.lines([[(0, _HEADER), (WIDTH, _HEADER)]], INK, 0.8)
    bottom: float = _HEADER + (0 if last else _CONTINUED)
    placed = []
    for band in reversed(bands):
        placed.append((band, bottom + band.height / 2))
        bottom += band.height
        drawing.lines([[(_LABEL_X, bottom), (WIDTH, bottom)]], FAINT, 0.6)
    start_y = placed[-1][1] if first else bottom + _CONTINUED / 2
    end_y = placed[0][1] if last else _HEADER + _CONTINUED / 2
    drawing.lines([[(_PIPE_X, start_y), (_PIPE_X, end_y)]], INK, PIPE_WIDTH)
    for band, middle in placed:
        draw_symbol(Pen(drawing, (_PIPE_X, middle)), band.part.kind, band.part.stated, band.part.bypassed)
        _label(drawing, band, middle)
    for continues, y, words in (
        (not first, start_y, f"From part {number - 1}"),
        (not last, end_y, f"To part {number + 1}"),
    ):
        if continues:
            flow_arrow(Pen(drawing, (_PIPE_X, y)))
            drawing.text(words, (_LABEL_X, y), "start", size=_DETAIL_SIZE)
    described = "; ".join(", ".join(filter(None, [band.part.name, band.pressure])) for band in bands)
    height = bottom + (1 if first else _CONTINUED)
    return drawing.chart(height, f"Riser, with the pressure after each part at {flow}: {described}.", full_page=True)


def _label(drawing: Drawing, band: _Band, middle: float) -> None:
    lines = [*band.name, *band.detail]
    for index, line in enumerate(lines):
        y, is_name = middle + _LINE * (index - (len(lines) - 1) / 2), index < len(band.name)
        drawing.text(line, (_LABEL_X, y), "start", size=_NAME_SIZE if is_name else _DETAIL_SIZE, bold=is_name)
    for text, y, bold in ((band.pressure, middle - _LINE / 2, True), (band.change, middle + _LINE / 2, False)):
        if text:
            drawing.text(text, (WIDTH - 1, y), "end", size=_NAME_SIZE if bold else _DETAIL_SIZE, bold=bold)
