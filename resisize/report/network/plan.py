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
from resisize.report.blocks import Block, Paragraph
from resisize.report.display import Display
from resisize.report.network.layout import plan_positions, schematic_positions
from resisize.report.network.runs import MOST_DOTS, Run, along, distinct, straight_runs
from resisize.report.network.words import carries, ends
from resisize.report.svg import INK, MUTED, PAPER, SHADE, WATER, WIDTH, Box, Drawing, Point, round_step, text_width

_MARGIN, _TOP, _TALLEST, _LABEL_SIZE = 42, 48, 340, 11.5
_COLUMN, _ROW, _MOST_MAINS_KEPT_CLEAR = 90, 46, 5
_MOST_NODES_IN_DETAIL, _MOST_LABELS, _LABELS_PER_SIZE, _LONGEST_NAME = 40, 300, 3, 10
_FRACTIONS = {"1/4": "¼", "1/2": "½", "3/4": "¾"}


def plan_blocks(result: NetworkResult, show: Display) -> tuple[str, list[Block]]:
    """A title, and what goes under it."""
    plan = plan_positions(result)
    places = plan or schematic_positions(result)
    kind, small = "Plan" if plan else "Schematic", len(places) <= _MOST_NODES_IN_DETAIL
    whole = _View(result, places, _bounds(places.values()), show, to_scale=bool(plan))
    blocks: list[Block] = [whole.chart("The whole system" if plan else "Schematic, not to scale", small)]
    wet = [places[node.id] for node in result.nodes if node.flowing and node.k_factor and node.id in places]
    if wet and not small and (window := _around(wet, places, result)) != _bounds(places.values()):
        close = _View(result, places, window, show, to_scale=False)
        blocks.append(close.chart("The design area, not to scale", detailed=True))
    key = f"Pipes show nominal size (or ø, the bore, {show.symbol(INCHES)}) and flow in {show.symbol(GPM)}"
    key += "." if small else "; on the whole system, the greatest flow of a straight run."
    key += " A label with no room is left out: the worksheet has every pipe that flows."
    if not plan:
        key += " A plan needs the nodes' x and y, so this shows only what joins what."
    else:
        key += " Risers and drops do not show from above."
        if unplaced := len(result.nodes) - len(plan):
            key += f" Not drawn: {counted(unplaced, 'node')} with no position."
    return f"{kind} of the pipes", [*blocks, Paragraph(key)]


def _bounds(points: Iterable[Point]) -> Box:
    across, down = zip(*points, strict=True)
    return min(across), min(down), max(across), max(down)


def _gap(values: Iterable[float]) -> float:
    """The usual distance between neighboring rows, or 0 where there is only one."""
    return median([high - low for low, high in pairwise(sorted({round(value, 2) for value in values}))] or [0])


def _around(wet: list[Point], places: dict[str, Point], result: NetworkResult) -> Box:
    """The flowing sprinklers and one spacing more, so that the pipes which feed them show."""
    heads = [places[node.id] for node in result.nodes if node.k_factor and node.id in places]
    across, down = (_gap(values) * 1.001 for values in zip(*heads, strict=True))
    (left, top, right, foot), whole = _bounds(wet), _bounds(places.values())
    near = [
        (x, y) for x, y in places.values() if left - across <= x <= right + across and top - down <= y <= foot + down
    ]
    return _bounds(near) if len(set(near)) > 1 else whole


class _View:
    def __init__(self, result: NetworkResult, places: dict[str, Point], window: Box, show: Display, to_scale: bool):
        self.result, self.show, self.drawing, self.to_scale = result, show, Drawing(), to_scale
        self._taken: list[Box] = []
        left, top, right, foot = window
        inside = {name: (x, y) for name, (x, y) in places.items() if left <= x <= right and top <= y <= foot}
        wide, tall = (WIDTH - 2 * _MARGIN) / (right - left or 1e-9), _TALLEST / (foot - top or 1e-9)
        if to_scale:
            wide = tall = min(wide, tall)
        else:
            across, down = (_gap(values) or 1 for values in zip(*inside.values(), strict=True))
            wide, tall = min(wide, _COLUMN / across), min(tall, _ROW / down)
        self.scale, self.foot, shift = wide, _TOP + (foot - top) * tall, (WIDTH - (right - left) * wide) / 2
        every = {name: (shift + (x - left) * wide, _TOP + (y - top) * tall) for name, (x, y) in places.items()}
        self.spots = {name: every[name] for name in inside}
        self.pipes = [Run(*span, pipe) for pipe in result.pipes if (span := self._span(pipe, every))]
        self.heads = [node for node in result.nodes if node.k_factor and node.id in inside]

    def _span(self, pipe: PipeFlow, every: dict[str, Point]) -> tuple[Point, Point] | None:
        """With the flow. A pipe that leaves the view is a stub."""
        names = ends(pipe)
        if self.spots.keys().isdisjoint(names) or not all(name in every for name in names):
            return None
        start, end = every[names[0]], every[names[1]]
        if (length := dist(start, end)) < 0.01:
            return None
        stub = min(length, 14)
        return (
            start if names[0] in self.spots else along(end, start, stub),
            end if names[1] in self.spots else along(start, end, stub),
        )

    def chart(self, title: str, detailed: bool) -> Block:
        drawing, result = self.drawing, self.result
        drawing.text(title, (0, 8), "start", size=13)
        across, down = (_gap(self.spots[node.id][axis] for node in self.heads) for axis in (0, 1))
        wet = distinct(self.spots[node.id] for node in self.heads if node.flowing)
        half_wide, half_tall = (min(max(gap or 36, 5) / 2 + 0.3, most) for gap, most in ((across, 60), (down, 60)))
        area = [
            (x - half_wide, max(y - half_tall, 22), x + half_wide, min(y + half_tall, self.foot + 28)) for x, y in wet
        ]
        drawing.boxes(area, SHADE)
        runs = straight_runs(self.pipes)
        spacing = min(across or 36, down or 36)
        self._draw_pipes(runs, thickest=min(4.5, max(spacing / 2.5, 2)), thinnest=min(1.2, spacing / 10))
        self._draw_nodes(wet, radius=min(4, max(spacing / 5, 1.2)), detailed=detailed)
        if detailed:
            self._label_in_detail()
        else:
            self._label_runs(runs, [_bounds(corner for box in area for corner in (box[:2], box[2:]))] if area else [])
        sprinklers = sum(node.flowing for node in self.heads)
        outlets = sum(node.flowing for node in result.nodes if not node.k_factor)
        flowing = counted(sprinklers, "sprinkler") if sprinklers else counted(outlets, "outlet")
        return drawing.chart(self._key(), f"{title}, with {flowing} flowing in {result.governing_area}.")

    def _draw_pipes(self, runs: list[Run], thickest: float, thinnest: float) -> None:
        bores, strokes = {pipe.inside_diameter_in for pipe in self.result.pipes}, defaultdict(list)
        least, most = min(bores), max(bores)
        for run in runs:
            share = (run.pipe.inside_diameter_in - least) / (most - least or 1)
            strokes[carries(run.pipe), round(max(thinnest, 0.3) + share * (thickest - thinnest), 1)].append(run[:2])
        for (flowing, width), lines in sorted(strokes.items()):
            self.drawing.lines(lines, WATER if flowing else MUTED, width if flowing else max(width * 0.7, 0.3))

    def _draw_nodes(self, wet: list[Point], radius: float, detailed: bool) -> None:
        drawing, source = self.drawing, self.spots.get(self.result.source)
        if detailed and len(self.spots) <= MOST_DOTS:
            drawing.dots(self.spots.values(), INK, radius)
        if len(dry := [self.spots[node.id] for node in self.heads if not node.flowing]) <= MOST_DOTS:
            drawing.dots(dry, MUTED, radius * 2)
            drawing.dots(dry, PAPER, radius * 2 - min(2, radius * 0.7))
        drawing.dots(wet, INK, radius * 2 + 1)
        outlets = [it for it in self.result.nodes if it.flowing and not it.k_factor and it.id in self.spots]
        for spot in distinct(self.spots[node.id] for node in outlets)[:_MOST_LABELS]:
            drawing.mark("diamond", spot)
        if source:
            drawing.mark("square", source, 5)
        if governing := self.spots.get(self.result.governing_node):
            drawing.add("circle", cx=governing[0], cy=governing[1], r=radius + 3, fill="none", stroke=INK)
        marked = [*filter(None, (source, governing)), *(wet[:_MOST_LABELS] if detailed else ())]
        self._taken += [(x - radius, y - radius, x + radius, y + radius) for x, y in marked]

    def _label(self, text: str, choices: Iterable[Point], color: str, turn: bool = False, backed: bool = False) -> bool:
        """At the first of the choices that is clear of other labels and inside the picture."""
        half = (text_width(text, _LABEL_SIZE) / 2, _LABEL_SIZE / 2 - 0.5)[:: -1 if turn else 1]
        for x, y in choices:
            left, top, right, foot = x - half[0], y - half[1], x + half[0], y + half[1]
            fits = left >= 0 and right <= WIDTH and top >= 18 and foot <= self.foot + 30
            if fits and not any(left < it[2] and it[0] < right and top < it[3] and it[1] < foot for it in self._taken):
                self._taken.append((left - 2, top, right + 2, foot))
                self.drawing.boxes([(left - 1, top - 1, right + 1, foot + 1)] if backed else [], PAPER)
                self.drawing.text(text, (x, y), color=color, size=_LABEL_SIZE, turn=turn)
                return True
        return False

    def _size(self, pipe: PipeFlow) -> str:
        if not pipe.size_in:
            return f"ø{self.show.number(pipe.inside_diameter_in, INCHES, 2)}"
        whole, _, part = pipe.size_in.rpartition("-")
        return f'{whole}{_FRACTIONS.get(part, part)}"'

    def _flow(self, pipe: PipeFlow) -> str:
        flow = GPM.to_si(abs(pipe.flow_gpm)) if self.show.system == "si" else abs(pipe.flow_gpm)
        return f"{flow:.{1 if flow < 100 else 0}f}" if carries(pipe) else ""

    def _label_in_detail(self) -> None:
        pipes = [run for run in self.pipes if dist(run.start, run.end) >= 13]
        for start, end, pipe in sorted(pipes, key=lambda run: (not carries(run.pipe), -dist(*run[:2])))[:_MOST_LABELS]:
            x, y = middle = along(start, end, dist(start, end) / 2)
            upright = abs(end[1] - start[1]) > abs(end[0] - start[0])
            for text, side, color in ((self._flow(pipe), 1, WATER), (self._size(pipe), -1, INK)):
                beside = x + side * (text_width(text, _LABEL_SIZE) / 2 + 6), y
                if text and dist(start, end) >= 20:
                    self._label(text, [beside if upright else (x, y + side * 10)], color)
            if carries(pipe):
                tip, tail = along(middle, end, 4), along(middle, start, 4)
                wing_x, wing_y = (tip[1] - tail[1]) * 0.45, (tail[0] - tip[0]) * 0.45
                arrow = [tip, (tail[0] + wing_x, tail[1] + wing_y), (tail[0] - wing_x, tail[1] - wing_y), tip]
                self.drawing.lines([arrow], WATER, 0.6, fill=WATER)
        passed = {name for run in self.pipes if carries(run.pipe) for name in ends(run.pipe)}
        nodes = [node for node in self.result.nodes if node.id in self.spots and (node.flowing or node.id in passed)]
        level = {spot for start, end, _ in self.pipes if abs(end[0] - start[0]) > 1 for spot in (start, end)}
        named = set()
        for node in sorted(nodes, key=lambda it: (it.id != self.result.source, not it.flowing))[:_MOST_LABELS]:
            name = node.id if len(node.id) <= _LONGEST_NAME else f"{node.id[: _LONGEST_NAME - 1]}…"
            (x, y), aside = self.spots[node.id], text_width(name, _LABEL_SIZE) / 2 + 8
            choices = [(x + side * aside, y + rise) for rise in (-8, 8) for side in (-1, 1)]
            if (x, y) not in level:
                choices = [(x + aside + 1, y), (x - aside - 1, y), *choices]
            elif node.k_factor:
                choices = [(x, y - 13), (x, y - 22), *choices]
            if (x, y) not in named and self._label(name, choices, "#444"):
                named.add((x, y))

    def _label_runs(self, runs: list[Run], keep_clear: list[Box]) -> None:
        # A label has a white back, which must not cut a main.
        mains = nlargest(_MOST_MAINS_KEPT_CLEAR, runs, key=lambda run: run.pipe.inside_diameter_in)
        self._taken += [*keep_clear, *(_bounds(run[:2]) for run in mains)]
        labeled: Counter[tuple[str, bool]] = Counter()
        for start, end, pipe in sorted(runs, key=lambda run: (-abs(run.pipe.flow_gpm), -dist(*run[:2]))):
            size, length, upright = self._size(pipe), dist(start, end), abs(end[1] - start[1]) > abs(end[0] - start[0])
            if labeled[size, carries(pipe)] >= (_LABELS_PER_SIZE if carries(pipe) else 1) or length < 9:
                continue
            text = " · ".join(filter(None, (size, self._flow(pipe))))
            # Along a run that is long enough, and otherwise upright, between its line and the next.
            turn = upright and length > max(text_width(text, _LABEL_SIZE), 50)
            shift = text_width(text, _LABEL_SIZE) / 2 + 3 if upright and not turn else 10
            spots = (along(start, end, length * share) for share in (0.5, 0.25, 0.75))
            choices = [(x + it, y) if upright else (x, y + it) for x, y in spots for it in (-shift, shift)]
            labeled[size, carries(pipe)] += self._label(text, choices, INK, turn, backed=True)
            if labeled.total() >= _MOST_NODES_IN_DETAIL:
                break

    def _key(self) -> float:
        """Returns the height of the picture."""
        drawing, y, x = self.drawing, self.foot + 44, 8.0
        outlets = any(it.flowing and not it.k_factor and it.id in self.spots for it in self.result.nodes)
        entries = {
            "square": self.result.source in self.spots and "Source",
            "dot": any(node.flowing for node in self.heads) and "Design area",
            "ring": 0 < sum(not node.flowing for node in self.heads) <= MOST_DOTS and "Closed",
            "diamond": outlets and "Outlet",
            "governs": "Governs",
        }
        for shape, label in entries.items():
            if isinstance(label, str):
                drawing.boxes([(x - 8, y - 8, x + 8, y + 8)] if shape == "dot" else [], SHADE)
                drawing.mark("ring" if shape == "governs" else shape, (x, y), 6.5 if shape == "governs" else 3.5)
                drawing.dots([(x, y)] if shape == "governs" else [], INK, 8)
                drawing.text(label, (x + 12, y), "start")
                x += text_width(label) + 32
        if self.to_scale:
            per_unit = self.scale / (FEET.to_si(1) if self.show.system == "si" else 1)
            length = round_step(35 / per_unit)
            left = WIDTH - 2 - length * per_unit
            drawing.lines([[(left, 4), (left, 11), (WIDTH - 2, 11), (WIDTH - 2, 4)]])
            drawing.text(f"{figure(length)} {self.show.symbol(FEET)}", (left - 5, 8), "end")
        return y + 10
