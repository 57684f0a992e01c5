"""Lays out the pipe of a tree, a loop or a grid, with its riser and underground. Sizes come later.

x runs along the length and y along the width. The riser stands at the x = 0 wall, at the end of the cross main.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from resisize.commercial.building.document import FEEDS, LAYOUTS, ROOFS, Building
from resisize.commercial.building.spacing import Spacing
from resisize.commercial.building.sprinkler import DesignSprinkler
from resisize.commercial.fields import RiserDevice
from resisize.commercial.generated import SOURCE
from resisize.commercial.result import Basis, Origin
from resisize.core.figures import feet, figure, joined, psi
from resisize.core.pipe import MATERIALS, PLASTICS, bore_in
from resisize.core.sentences import say
from resisize.network.document import CONSTRUCTIONS, SYSTEMS

PARTS = {
    "branch_line": "Branch lines",
    "riser_nipple": "Riser nipples",
    "cross_main": "Cross main",
    "far_main": "Far main",
    "riser": "Riser",
    "underground": "Underground",
}
_NIPPLE_FT = 1.0
# A long underground is drawn short, so that the floor fills the plan.
_MOST_DRAWN_FT = 10.0


class UnsizedPipe(NamedTuple):
    """A pipe without its size."""

    start: str
    end: str
    length_ft: float
    part: str
    losses: tuple[str, ...] = ()
    """The fittings that the flow turns in or passes through."""
    hardware: tuple[str, ...] = ()
    """The fittings to buy in this size. A tee that the flow runs straight through is here, and is no loss."""
    feeds: int | None = None
    """On a dead-end line, the sprinklers beyond."""
    device: RiserDevice | None = None


class FloorPiping:
    def __init__(self, building: Building, spacing: Spacing, sprinkler: DesignSprinkler) -> None:
        self.building, self.spacing, self.sprinkler = building, spacing, sprinkler
        self.nodes: dict[str, dict[str, Any]] = {}
        self.runs: list[UnsizedPipe] = []
        self.places: dict[str, tuple[int, int]] = {}
        """The line of each sprinkler and its place along it, from 0."""
        self.far_connection = ""
        """Where the last branch line meets a cross main: any make-up flow leaves here."""
        {"tree": self._tree, "loop": self._loop, "grid": self._grid}[building.layout]()

    def pipes(self, sizes: Sequence[str] | None) -> list[dict[str, Any]]:
        """Return the pipes of the network document. Without `sizes`, each has any size that its material comes in."""
        sizes = sizes or ["2" if bore_in(self.building.material_of(run.part), "2") else "4" for run in self.runs]
        return [self.pipe(run, size) for run, size in zip(self.runs, sizes, strict=True)]

    def pipe(self, run: UnsizedPipe, size_in: str) -> dict[str, Any]:
        """Return one pipe of the network document."""
        pipe = {"from": run.start, "to": run.end, "length_ft": run.length_ft}
        pipe |= {"material": self.building.material_of(run.part), "size_in": size_in}
        if run.losses:
            pipe["fittings"] = {name: run.losses.count(name) for name in run.losses}
        if run.device:
            pipe |= {"device": run.device.name, "loss_psi": run.device.loss_psi}
        if run.part == "underground" and self.building.underground.equivalent_length_ft:
            pipe["equivalent_length_ft"] = self.building.underground.equivalent_length_ft
        return pipe

    def _tree(self) -> None:
        heads = range(self.spacing.per_line)
        gap = len(heads) // 2 if self.building.feed == "center" else 0
        self._dead_ends("M", gap, heads, self._riser(gap))

    def _loop(self) -> None:
        count, length_ft = self.spacing.per_line, self.building.length_ft
        half = (count + 1) // 2
        near, far = half // 2, (half + count + 1) // 2
        inset_ft = self.spacing.between_lines_ft / 4
        riser, elbow = self._riser(near), ("elbow_90",)
        first = self._overhead("M-start", inset_ft, self._gap_ft(near), _NIPPLE_FT)
        last = self._overhead("M-end", length_ft - inset_ft, self._gap_ft(near), _NIPPLE_FT)
        far_first = self._overhead("F-start", inset_ft, self._gap_ft(far), _NIPPLE_FT)
        far_last = self._overhead("F-end", length_ft - inset_ft, self._gap_ft(far), _NIPPLE_FT)
        self._join(riser, first, "cross_main")
        self._join(first, far_first, "cross_main", ("tee", "elbow_90"), ("tee", "elbow_90"))
        self._join(self._dead_ends("M", near, range(half), first), last, "cross_main", elbow, elbow)
        self._join(self._dead_ends("F", far, range(half, count), far_first), far_last, "cross_main", elbow, elbow)
        self._join(last, far_last, "cross_main")

    def _grid(self) -> None:
        count = self.spacing.per_line
        near, far = self._riser(0), None
        for line in range(self.spacing.lines):
            near, near_top = self._nipple("M", line, 0, near, "cross_main")
            far, far_top = self._nipple("F", line, count, far, "far_main")
            heads = [self._sprinkler(line, at) for at in range(count)]
            for start, end in pairwise([near_top, *heads, far_top]):
                turns = ("tee",) if start == near_top or end == far_top else ()
                self._join(start, end, "branch_line", turns, () if end == far_top else ("tee",))

    def _dead_ends(self, main: str, gap: int, heads: Sequence[int], upstream: str) -> str:
        """A cross main whose lines hold `heads`, fed at `gap` between them. Gives its last node."""
        for line in range(self.spacing.lines if heads else 0):
            upstream, top = self._nipple(main, line, gap, upstream, "cross_main")
            for side in ([at for at in reversed(heads) if at < gap], [at for at in heads if at >= gap]):
                ids = [self._sprinkler(line, at) for at in side]
                for passed, (start, end) in enumerate(pairwise([top, *ids])):
                    outlet = "elbow_90" if end == ids[-1] else "tee"
                    self._join(start, end, "branch_line", () if passed else ("tee",), (outlet,), len(ids) - passed)
        return upstream

    def _nipple(self, main: str, line: int, gap: int, upstream: str | None, part: str) -> tuple[str, str]:
        place = self._line_ft(line), self._gap_ft(gap)
        foot = self.far_connection = self._overhead(f"{main}{line + 1}", *place, _NIPPLE_FT)
        top = self._overhead(f"{foot}-top", *place)
        if upstream:
            # The first tee of a far main has no pipe before it, so it is counted with the second.
            tees = 2 if part == "far_main" and line == 1 else 1
            self._join(upstream, foot, part, hardware=("tee",) * tees)
        self.runs.append(UnsizedPipe(foot, top, _NIPPLE_FT, "riser_nipple", ("tee",), ("tee",)))
        return foot, top

    def _riser(self, gap: int) -> str:
        building, y_ft = self.building, self._gap_ft(gap)
        self._node(SOURCE, -min(building.underground.length_ft, _MOST_DRAWN_FT), y_ft, 0)
        below = self._node("BOR", 0, y_ft, 0)
        buried = ("tee", "gate_valve", "elbow_90")
        self.runs.append(UnsizedPipe(SOURCE, below, building.underground.length_ft, "underground", buried, buried))
        for number, device in enumerate(building.devices, 1):
            above = self._node(f"D{number}", 0, y_ft, 0)
            self.runs.append(UnsizedPipe(below, above, 0, "riser", device=device))
            below = above
        for number, added in enumerate(building.added_demands, 1):
            name = self._node(f"{'Rack' if added.type == 'in_rack' else 'Curtain'}{number}", 0, y_ft, added.height_ft)
            self.nodes[name] |= {
                added.type: True,
                "min_flow_gpm": added.flow_gpm,
                "min_pressure_psi": added.flowing_psi,
            }
            self.runs.append(UnsizedPipe(below, name, 0, "riser"))
        top, valves = self._overhead("TOR", 0, y_ft, _NIPPLE_FT), ("gate_valve", "swing_check", "elbow_90")
        self.runs.append(UnsizedPipe(below, top, self.nodes[top]["elevation_ft"], "riser", valves, valves))
        if building.feed_main_ft:
            feed, elbow = self._overhead("Feed", 0, y_ft, _NIPPLE_FT), ("elbow_90",)
            self.runs.append(UnsizedPipe(top, feed, building.feed_main_ft, "riser", elbow, elbow))
            return feed
        return top

    def _line_ft(self, line: int) -> float:
        return (line + 0.5) * self.spacing.between_lines_ft

    def _gap_ft(self, gap: int) -> float:
        """Midway between two sprinklers, or between the last one and its wall."""
        return min(max(gap, 0.25), self.spacing.per_line - 0.25) * self.spacing.along_floor_ft

    def _node(self, name: str, x_ft: float, y_ft: float, z_ft: float) -> str:
        self.nodes[name] = {"id": name, "x_ft": round(x_ft, 3), "y_ft": round(y_ft, 3), "elevation_ft": round(z_ft, 3)}
        return name

    def _overhead(self, name: str, x_ft: float, y_ft: float, below_ft: float = 0) -> str:
        return self._node(name, x_ft, y_ft, self.building.ceiling_at(y_ft) - below_ft)

    def _sprinkler(self, line: int, at: int) -> str:
        name = self._overhead(f"S{line + 1}-{at + 1}", self._line_ft(line), (at + 0.5) * self.spacing.along_floor_ft)
        self.places[name] = line, at
        self.nodes[name] |= {
            "line": f"{line + 1}",
            "k_factor": self.sprinkler.k_factor,
            "coverage_sqft": self.spacing.coverage_sqft,
            "min_flow_gpm": self.sprinkler.flow_gpm,
            "min_pressure_psi": self.sprinkler.pressure_psi,
        }
        return name

    def _join(
        self,
        start: str,
        end: str,
        part: str,
        losses: tuple[str, ...] = (),
        hardware: tuple[str, ...] = (),
        feeds: int | None = None,
    ) -> None:
        along_ft, across_ft = (abs(self.nodes[start][key] - self.nodes[end][key]) for key in ("x_ft", "y_ft"))
        length_ft = round(along_ft + across_ft * self.building.slope_factor, 3)
        # Straight through a tee, only plastic pipe loses anything.
        passes_a_tee = "tee" not in losses and (part == "branch_line" or "tee" in hardware)
        if passes_a_tee and self.building.material_of(part) in PLASTICS:
            losses += ("tee_run",)
        self.runs.append(UnsizedPipe(start, end, length_ft, part, losses, hardware, feeds))


def layout_basis(building: Building) -> Iterator[Basis]:
    """Yield what the layout assumes: system, ceiling, pipe, riser and underground."""

    def entry(subject: str, text: str, *keys: str) -> Basis:
        usual = (getattr(building, key) == Building.model_fields[key].default for key in keys)
        origin: Origin = "default" if all(usual) else "given"
        return Basis(subject=subject, text=text, origin=origin)

    fed = f", with lines fed {FEEDS.labels[building.feed].lower()}" if building.layout == "tree" else ""
    text = f"{SYSTEMS.labels[building.system]} {LAYOUTS.labels[building.layout].lower()}{fed}."
    yield entry("System", text, "system", "layout", "feed")
    shape = "Flat"
    if building.slope_in_12:
        shape = f"Sloped {figure(building.slope_in_12)} in 12. {ROOFS.labels[building.roof]}"
    text = say(
        "{shape}. The top is {ceiling_height} up.", shape=shape, ceiling_height=feet(building.ceiling_height_ft, 2)
    )
    yield entry("Ceiling", text, "ceiling_height_ft")
    if building.hazard == "light" or building.storage:
        yield entry("Construction", CONSTRUCTIONS.labels[building.construction] + ".", "construction")
    lines, mains = MATERIALS.labels[building.line_material], MATERIALS.labels[building.main_material]
    text = say(
        "Lines of {lines} at the ceiling, on {nipple} riser nipples; mains of {mains}.",
        lines=lines,
        nipple=feet(_NIPPLE_FT),
        mains=mains,
    )
    yield entry("Pipe", text, "line_material", "main_material")
    text = "At the end wall, with a gate valve, a swing check for the system valve, and an elbow."
    if building.feed_main_ft:
        text += say(" Then {feed_main} of feed main and an elbow.", feed_main=feet(building.feed_main_ft, 1))
    yield entry("Riser", text, "feed_main_ft")
    devices = joined(
        [say("{name} at {loss}", name=device.name, loss=psi(device.loss_psi, 2)) for device in building.devices]
    )
    yield entry("Devices", (devices or "None") + ".", "devices")
    more = ""
    if building.underground.equivalent_length_ft:
        more = say(
            ", and {equivalent_length} for other fittings",
            equivalent_length=feet(building.underground.equivalent_length_ft, 1),
        )
    text = say(
        "{length} of {underground_material}, with a tee, a gate valve and an elbow{more}.",
        length=feet(building.underground.length_ft, 1),
        underground_material=MATERIALS.labels[building.underground_material],
        more=more,
    )
    yield entry("Underground", text, "underground")
