"""The pipes from above, or as a schematic: the whole system, and for a large one its design area close up."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from heapq import nlargest
from itertools import pairwise
from math import dist
from statistics import median

from resisize.core.figures import counted, figure
from resisize.core.units import FEET, GPM, INCHES
from resisize.network.result import NetworkResult, PipeFlow
from resisize.report.blocks import Block, Paragraph, Section
from resisize.report.display import Display
from resisize.report.drawings.positions import plan_positions, schematic_positions
from resisize.report.drawings.runs import MOST_DOTS, StraightRun, along, distinct, straight_runs
from resisize.report.drawings.svg import (
    INK,
    MUTED,
    PAPER,
    SHADE,
    WATER,
    WIDTH,
    Box,
    Drawing,
    Point,
    round_step,
    text_width,
)
from resisize.report.formatting import flow_ends, has_flow

_MARGIN, _TOP, _TALLEST, _LABEL_SIZE = 42, 48, 340, 11.5
_COLUMN, _ROW, _MOST_MAINS_KEPT_CLEAR = 90, 46, 5
_MOST_NODES_IN_DETAIL, _MOST_LABELS, _LABELS_PER_SIZE, _LONGEST_NAME = 40, 300, 3, 10
_FRACTIONS = {"1/4": "¼", "1/2": "½", "3/4": "¾"}


def plan_section(result: NetworkResult, show: Display) -> Section:
    """The drawings of the pipes and a note on reading them, on a new page."""
    plan = plan_positions(result)
    positions = plan or schematic_positions(result)
    extent = _bounds(positions.values())
    small = len(positions) <= _MOST_NODES_IN_DETAIL
    whole = _PlanView(result, positions, extent, show, to_scale=bool(plan))
    blocks = [whole.chart("The whole system" if plan else "Schematic, not to scale", detailed=small)]
    window = extent if small else _design_area_window(positions, result)
    if window != extent:
        close_up = _PlanView(result, positions, window, show, to_scale=False)
        blocks.append(close_up.chart("The design area, not to scale", detailed=True))
    note = f"Pipes show nominal size (or ø, the bore, {show.symbol(INCHES)}) and flow in {show.symbol(GPM)}"
    note += "." if small else "; on the whole system, the greatest flow of a straight run."
    note += " A label with no room is left out: the worksheet has every pipe that flows."
    if not plan:
        note += " A plan needs the nodes' x and y, so this shows only what joins what."
    else:
        note += " Risers and drops do not show from above."
        if unplaced := len(result.nodes) - len(plan):
            note += f" Not drawn: {counted(unplaced, 'node')} with no position."
    return Section("Plan of the pipes" if plan else "Schematic of the pipes", [*blocks, Paragraph(note)], new_page=True)


def _bounds(points: Iterable[Point]) -> Box:
    across, down = zip(*points, strict=True)
    return min(across), min(down), max(across), max(down)


def _spacing(values: Iterable[float]) -> float:
    """The usual distance between neighboring rows, or 0 where there is only one."""
    return median([high - low for low, high in pairwise(sorted({round(value, 2) for value in values}))] or [0])


def _design_area_window(positions: dict[str, Point], result: NetworkResult) -> Box:
    """The flowing sprinklers and one spacing more, so that the pipes which feed them show. Failing that, everything."""
    sprinklers = [node for node in result.nodes if node.k_factor and node.id in positions]
    flowing = [positions[node.id] for node in sprinklers if node.flowing]
    if not flowing:
        return _bounds(positions.values())
    dx, dy = (_spacing(positions[node.id][axis] for node in sprinklers) * 1.001 for axis in (0, 1))
    left, top, right, bottom = _bounds(flowing)
    near = {(x, y) for x, y in positions.values() if left - dx <= x <= right + dx and top - dy <= y <= bottom + dy}
    return _bounds(near if len(near) > 1 else positions.values())


class _PlanView:
    """One drawing of the nodes inside `window`, with their pipes, labels and legend."""

    def __init__(self, result: NetworkResult, positions: dict[str, Point], window: Box, show: Display, to_scale: bool):
        self.result, self.show, self.drawing, self.to_scale = result, show, Drawing(), to_scale
        self._taken: list[Box] = []
        left, top, right, bottom = window
        inside = {name: (x, y) for name, (x, y) in positions.items() if left <= x <= right and top <= y <= bottom}
        x_scale, y_scale = (WIDTH - 2 * _MARGIN) / (right - left or 1e-9), _TALLEST / (bottom - top or 1e-9)
        if to_scale:
            x_scale = y_scale = min(x_scale, y_scale)
        else:
            across, down = (_spacing(values) or 1 for values in zip(*inside.values(), strict=True))
            x_scale, y_scale = min(x_scale, _COLUMN / across), min(y_scale, _ROW / down)
        self.scale = x_scale
        self.bottom = _TOP + (bottom - top) * y_scale
        shift = (WIDTH - (right - left) * x_scale) / 2
        all_points = {
            name: (shift + (x - left) * x_scale, _TOP + (y - top) * y_scale) for name, (x, y) in positions.items()
        }
        self.points = {name: all_points[name] for name in inside}
        self.pipes = [StraightRun(*span, pipe) for pipe in result.pipes if (span := self._span(pipe, all_points))]
        self.sprinklers = [node for node in result.nodes if node.k_factor and node.id in inside]
        self.outlets = [node for node in result.nodes if node.flowing and not node.k_factor and node.id in inside]

    def _span(self, pipe: PipeFlow, all_points: dict[str, Point]) -> tuple[Point, Point] | None:
        """The pipe's two ends in the drawing, upstream first, or None. A pipe that leaves the view is a stub."""
        names = flow_ends(pipe)
        if self.points.keys().isdisjoint(names) or not all(name in all_points for name in names):
            return None
        start, end = all_points[names[0]], all_points[names[1]]
        if (length := dist(start, end)) < 0.01:
            return None
        stub = min(length, 14)
        return (
            start if names[0] in self.points else along(end, start, stub),
            end if names[1] in self.points else along(start, end, stub),
        )

    def chart(self, title: str, detailed: bool) -> Block:
        drawing, result = self.drawing, self.result
        drawing.text(title, (0, 8), "start", size=13)
        across, down = (_spacing(self.points[node.id][axis] for node in self.sprinklers) for axis in (0, 1))
        flowing = distinct(self.points[node.id] for node in self.sprinklers if node.flowing)
        dx, dy = (min(max(gap or 36, 5) / 2 + 0.3, 60) for gap in (across, down))
        area = [(x - dx, max(y - dy, 22), x + dx, min(y + dy, self.bottom + 28)) for x, y in flowing]
        drawing.boxes(area, SHADE)
        runs = straight_runs(self.pipes)
        spacing = min(across or 36, down or 36)
        self._draw_pipes(runs, thickest=min(4.5, max(spacing / 2.5, 2)), thinnest=min(1.2, spacing / 10))
        self._draw_nodes(flowing, radius=min(4, max(spacing / 5, 1.2)), detailed=detailed)
        if detailed:
            self._label_pipes()
            self._label_nodes()
        else:
            corners = [corner for box in area for corner in (box[:2], box[2:])]
            self._label_runs(runs, keep_clear=[_bounds(corners)] if corners else [])
        sprinklers = sum(node.flowing for node in self.sprinklers)
        outlets = sum(node.flowing for node in result.nodes if not node.k_factor)
        count = counted(sprinklers, "sprinkler") if sprinklers else counted(outlets, "outlet")
        return drawing.chart(self._draw_legend(), f"{title}, with {count} flowing in {result.governing_area}.")

    def _draw_pipes(self, runs: list[StraightRun], thickest: float, thinnest: float) -> None:
        bores = {pipe.inside_diameter_in for pipe in self.result.pipes}
        strokes = defaultdict(list)
        least, most = min(bores), max(bores)
        for run in runs:
            share = (run.pipe.inside_diameter_in - least) / (most - least or 1)
            width = round(max(thinnest, 0.3) + share * (thickest - thinnest), 1)
            strokes[has_flow(run.pipe), width].append((run.start, run.end))
        for (flowing, width), lines in sorted(strokes.items()):
            self.drawing.lines(lines, WATER if flowing else MUTED, width if flowing else max(width * 0.7, 0.3))

    def _draw_nodes(self, flowing: list[Point], radius: float, detailed: bool) -> None:
        drawing, source = self.drawing, self.points.get(self.result.source)
        if detailed and len(self.points) <= MOST_DOTS:
            drawing.dots(self.points.values(), INK, radius)
        closed = [self.points[node.id] for node in self.sprinklers if not node.flowing]
        if len(closed) <= MOST_DOTS:
            drawing.dots(closed, MUTED, radius * 2)
            drawing.dots(closed, PAPER, radius * 2 - min(2, radius * 0.7))
        drawing.dots(flowing, INK, radius * 2 + 1)
        for point in distinct(self.points[node.id] for node in self.outlets)[:_MOST_LABELS]:
            drawing.mark("diamond", point)
        if source:
            drawing.mark("square", source, 5)
        if governing := self.points.get(self.result.governing_node):
            drawing.add("circle", cx=governing[0], cy=governing[1], r=radius + 3, fill="none", stroke=INK)
        marked = [*filter(None, (source, governing)), *(flowing[:_MOST_LABELS] if detailed else ())]
        self._taken += [(x - radius, y - radius, x + radius, y + radius) for x, y in marked]

    def _label(
        self, text: str, choices: Iterable[Point], color: str, rotated: bool = False, backed: bool = False
    ) -> bool:
        """Draw the text at the first choice that is clear of other labels and inside the picture. False if none is."""
        dx, dy = text_width(text, _LABEL_SIZE) / 2, _LABEL_SIZE / 2 - 0.5
        if rotated:
            dx, dy = dy, dx
        for x, y in choices:
            left, top, right, bottom = x - dx, y - dy, x + dx, y + dy
            fits = left >= 0 and right <= WIDTH and top >= 18 and bottom <= self.bottom + 30
            if fits and not any(
                left < it[2] and it[0] < right and top < it[3] and it[1] < bottom for it in self._taken
            ):
                self._taken.append((left - 2, top, right + 2, bottom))
                if backed:
                    self.drawing.boxes([(left - 1, top - 1, right + 1, bottom + 1)], PAPER)
                self.drawing.text(text, (x, y), color=color, size=_LABEL_SIZE, vertical=rotated)
                return True
        return False

    def _size(self, pipe: PipeFlow) -> str:
        if not pipe.size_in:
            return f"ø{self.show.number(pipe.inside_diameter_in, INCHES, 2)}"
        whole, _, part = pipe.size_in.rpartition("-")
        return f'{whole}{_FRACTIONS.get(part, part)}"'

    def _flow(self, pipe: PipeFlow) -> str:
        flow = GPM.to_si(abs(pipe.flow_gpm)) if self.show.system == "si" else abs(pipe.flow_gpm)
        return f"{flow:.{1 if flow < 100 else 0}f}" if has_flow(pipe) else ""

    def _label_pipes(self) -> None:
        pipes = [run for run in self.pipes if run.length >= 13]
        pipes.sort(key=lambda run: (not has_flow(run.pipe), -run.length))
        for run in pipes[:_MOST_LABELS]:
            start, end, pipe = run
            x, y = middle = along(start, end, run.length / 2)
            for text, side, color in ((self._flow(pipe), 1, WATER), (self._size(pipe), -1, INK)):
                beside = x + side * (text_width(text, _LABEL_SIZE) / 2 + 6), y
                if text and run.length >= 20:
                    self._label(text, [beside if run.vertical else (x, y + side * 10)], color)
            if has_flow(pipe):
                tip, tail = along(middle, end, 4), along(middle, start, 4)
                wing_x, wing_y = (tip[1] - tail[1]) * 0.45, (tail[0] - tip[0]) * 0.45
                arrow = [tip, (tail[0] + wing_x, tail[1] + wing_y), (tail[0] - wing_x, tail[1] - wing_y), tip]
                self.drawing.lines([arrow], WATER, 0.6, fill=WATER)

    def _label_nodes(self) -> None:
        on_flow_path = {name for run in self.pipes if has_flow(run.pipe) for name in flow_ends(run.pipe)}
        nodes = [
            node for node in self.result.nodes if node.id in self.points and (node.flowing or node.id in on_flow_path)
        ]
        on_horizontal_pipe = {
            point for start, end, _ in self.pipes if abs(end[0] - start[0]) > 1 for point in (start, end)
        }
        named = set()
        nodes.sort(key=lambda node: (node.id != self.result.source, not node.flowing))
        for node in nodes[:_MOST_LABELS]:
            name = node.id if len(node.id) <= _LONGEST_NAME else f"{node.id[: _LONGEST_NAME - 1]}…"
            x, y = self.points[node.id]
            aside = text_width(name, _LABEL_SIZE) / 2 + 8
            choices = [(x + side * aside, y + rise) for rise in (-8, 8) for side in (-1, 1)]
            if (x, y) not in on_horizontal_pipe:
                choices = [(x + aside + 1, y), (x - aside - 1, y), *choices]
            elif node.k_factor:
                choices = [(x, y - 13), (x, y - 22), *choices]
            if (x, y) not in named and self._label(name, choices, "#444"):
                named.add((x, y))

    def _label_runs(self, runs: list[StraightRun], keep_clear: list[Box]) -> None:
        # A label has a white back, which must not cut a main.
        mains = nlargest(_MOST_MAINS_KEPT_CLEAR, runs, key=lambda run: run.pipe.inside_diameter_in)
        self._taken += [*keep_clear, *(_bounds(run[:2]) for run in mains)]
        labeled: Counter[tuple[str, bool]] = Counter()
        for run in sorted(runs, key=lambda run: (-abs(run.pipe.flow_gpm), -run.length)):
            size, flows = self._size(run.pipe), has_flow(run.pipe)
            if labeled[size, flows] >= (_LABELS_PER_SIZE if flows else 1) or run.length < 9:
                continue
            text = " · ".join(filter(None, (size, self._flow(run.pipe))))
            width = text_width(text, _LABEL_SIZE)
            # Text follows a vertical run that is long enough. Otherwise it is horizontal, between two lines.
            rotated = run.vertical and run.length > max(width, 50)
            shift = width / 2 + 3 if run.vertical and not rotated else 10
            anchors = [along(run.start, run.end, run.length * share) for share in (0.5, 0.25, 0.75)]
            choices = [(x + it, y) if run.vertical else (x, y + it) for x, y in anchors for it in (-shift, shift)]
            if self._label(text, choices, INK, rotated, backed=True):
                labeled[size, flows] += 1
            if labeled.total() >= _MOST_NODES_IN_DETAIL:
                break

    def _draw_legend(self) -> float:
        """Draw the legend and the scale bar, and return the height of the picture."""
        drawing, y, x = self.drawing, self.bottom + 44, 8.0
        entries = [
            ("square", "Source", self.result.source in self.points),
            ("dot", "Design area", any(node.flowing for node in self.sprinklers)),
            ("ring", "Closed", 0 < sum(not node.flowing for node in self.sprinklers) <= MOST_DOTS),
            ("diamond", "Outlet", bool(self.outlets)),
        ]
        for shape, label, drawn in entries:
            if drawn:
                if shape == "dot":
                    drawing.boxes([(x - 8, y - 8, x + 8, y + 8)], SHADE)
                drawing.mark(shape, (x, y), 3.5)
                drawing.text(label, (x + 12, y), "start")
                x += text_width(label) + 32
        drawing.mark("ring", (x, y), 6.5)
        drawing.dots([(x, y)], INK, 8)
        drawing.text("Governs", (x + 12, y), "start")
        if self.to_scale:
            per_unit = self.scale / self.show.scale(FEET)
            length = round_step(35 / per_unit)
            left = WIDTH - 2 - length * per_unit
            drawing.lines([[(left, 4), (left, 11), (WIDTH - 2, 11), (WIDTH - 2, 4)]])
            drawing.text(f"{figure(length)} {self.show.symbol(FEET)}", (left - 5, 8), "end")
        return y + 10
