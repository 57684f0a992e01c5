"""Draw the typical sections that a fitter needs beside the plans. They are not to scale."""

from collections.abc import Sequence

from resisize.core.figures import degrees
from resisize.report.blocks import Chart
from resisize.report.display import Display
from resisize.report.drawings.svg import INK, MUTED, PAPER, WATER, Box, Drawing, Point

ATTIC_PIPE_AIM_F = 40
"""Trade practice, second-hand."""
_TYPE, _LINE, _BOARD, _WOOD, _INSULATION = 8.5, 10.5, "#999", "#eee", "#e4e4e4"


def attic_detail(show: Display) -> Chart:
    """Draw a section across the ceiling joists, with the pipe under a tent of insulation."""
    drawing = Drawing()
    with drawing.group(font_family="Libertinus Serif, serif"):
        blanket = [(8, 124), (8, 62), (52, 62), (96, 34), (164, 34), (208, 62), (252, 62), (252, 124), (8, 124)]
        drawing.lines([blanket], MUTED, 0.6, fill=_INSULATION)
        rows = [(y, range(16 + y % 4 * 2, 250, 9)) for y in range(41, 122, 6)]
        drawing.dots(
            [(x, y) for y, row in rows for x in row if y > 66 or abs(x - 130) < 30 + (y - 38) * 1.5], MUTED, 1.2
        )
        tent = [(76, 96), (116, 74), (144, 74), (184, 96)]
        drawing.lines([[*tent, (184, 124), (76, 124)]], "none", fill=PAPER)
        for left in (66, 184):
            _lumber(drawing, (left, 96, left + 10, 124))
        drawing.lines([[(66, 95), *tent, (194, 95)]], INK, 1.6)
        drawing.boxes([(8, 124, 252, 129)], _BOARD, INK)
        drawing.lines([[(130, 86), (130, 130)]], WATER, 4)
        drawing.add("circle", cx=130, cy=86, r=6.5, fill=PAPER, stroke=WATER, stroke_width=2.2)
        drawing.lines([[(122, 130), (138, 130)], [(130, 130), (130, 137)], [(124, 137), (136, 137)]], INK, 1.6)

        drawing.text("ATTIC THAT CAN FREEZE", (10, 16), "start", size=_TYPE, bold=True)
        drawing.text("HEATED ROOM", (10, 148), "start", size=_TYPE, bold=True)
        aim = show.sentence(degrees(ATTIC_PIPE_AIM_F))
        _call_out(drawing, (150, 44), 14, ["Insulation goes OVER the pipe."])
        _call_out(drawing, (160, 82), 42, ["Under blown insulation, tack a", "sheet over the pipe first."])
        _call_out(drawing, (137, 88), 75, ["The aim is to keep the pipe at", f"{aim} or more."])
        _call_out(drawing, (158, 114), 108, ["NO insulation between the pipe", "and the heated room."])
        _call_out(drawing, (222, 127), 144, ["Ceiling, on its joists"])
    return drawing.chart(158, "Section through an attic: insulation lies over the pipe, and none under it.")


def sidewall_detail() -> Chart:
    """Draw a section through an interior wall, with a riser from the floor below to a sidewall sprinkler."""
    drawing = Drawing()
    with drawing.group(font_family="Libertinus Serif, serif"):
        drawing.boxes([(8, 8, 252, 24)], _INSULATION, MUTED)
        drawing.boxes([(8, 24, 96, 28), (120, 24, 252, 28), (96, 28, 100, 122), (116, 28, 120, 122)], _BOARD, INK)
        _lumber(drawing, (100, 24, 116, 32))
        drawing.boxes([(8, 122, 252, 126)], _WOOD, INK)
        drawing.boxes([(8, 150, 252, 154)], _BOARD, INK)
        drawing.lines([[(8, 139), (108, 139), (108, 48), (121, 48)]], WATER, 3.5)
        drawing.lines([[(121, 42), (121, 54)], [(121, 48), (130, 48)], [(130, 53), (130, 44), (137, 44)]], INK, 1.5)
        drawing.lines([[(102, 70), (114, 70)], [(102, 104), (114, 104)]], INK, 1.5)
        drawing.lines([[(140, 44), (164, 44)], [(160, 28), (160, 44)], [(158, 46), (162, 42)]], INK, 0.5)

        drawing.text("HEATED ROOM", (12, 76), "start", size=_TYPE, bold=True)
        drawing.text("HEATED ROOM", (150, 110), "start", size=_TYPE, bold=True)
        _call_out(drawing, (230, 16), 12, ["Ceiling. This pipe stays below it."])
        _call_out(drawing, (160, 36), 34, ["Deflector below the ceiling: as on", "the plan, and within its listing."])
        _call_out(drawing, (118, 49), 66, ["Stub through the face of the wall"])
        _call_out(drawing, (110, 88), 88, ["Riser in the middle of the wall,", "fastened to the framing."])
        _call_out(drawing, (110, 137), 134, ["Pipe under the floor"])
    return drawing.chart(160, "Section through a wall: a riser from the floor below feeds a sidewall sprinkler.")


def _lumber(drawing: Drawing, box: Box) -> None:
    left, top, right, bottom = box
    drawing.boxes([box], _WOOD, INK)
    drawing.lines([[(left, top), (right, bottom)], [(left, bottom), (right, top)]], MUTED, 0.5)


def _call_out(drawing: Drawing, subject: Point, top: float, lines: Sequence[str]) -> None:
    """Write lines at the right of the section, with a leader to their subject."""
    drawing.lines([[subject, (262, top), (270, top)]], INK, 0.5)
    drawing.dots([subject], INK, 2.6)
    for index, line in enumerate(lines):
        drawing.text(line, (274, top + index * _LINE), "start", size=_TYPE * 1.1)
