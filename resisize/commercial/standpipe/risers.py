"""The generated pipework: a level main from the source, with equal standpipes rising from it.

Standpipe 1 is the most remote. B1 is its base, R1-5 its fifth level and H1-5 the hose outlet there.
"""

from collections.abc import Iterator, Mapping
from math import ceil, sqrt
from typing import Any

from resisize.commercial.generated import SOURCE, TreeBuilder, base_network
from resisize.commercial.result import Basis
from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.result import StandpipeDesign
from resisize.commercial.standpipe.tables import rule
from resisize.core.figures import counted, exact, feet
from resisize.core.sentences import say

HOSE_AREA, SPRINKLER_AREA = "Standpipes", "Sprinklers"
OUTLET_PIPE_FT = 1.0


def levels_ft(system: Standpipe) -> list[float]:
    """Return the height of each level of outlets, from the lowest up. None is below the source."""
    top, step = exact(system.height_ft), exact(system.floor_height_ft)
    return [float(top - step * below) for below in range(int(top // step), -1, -1)]


def spacing_ft(system: Standpipe) -> float:
    if system.standpipe_spacing_ft is not None:
        return system.standpipe_spacing_ft
    return round(2 * sqrt(system.floor_area_sqft) / (system.standpipes - 1), 1) if system.standpipes > 1 else 0


def main_ft(system: Standpipe) -> float:
    """Return the length of the main, from the source to the most remote standpipe."""
    return system.feed_main_ft + spacing_ft(system) * (system.standpipes - 1)


def network_of(system: Standpipe, design: StandpipeDesign, sizes: Mapping[str, str]) -> dict[str, Any]:
    """Return the network document of the standpipes at these sizes."""
    risers = _Risers(system, design, sizes)
    hose_nodes = [node["id"] for node in risers.nodes if "fixed_flow_gpm" in node]
    document = {
        **base_network(system, "duration_min", "rated_pressure_psi"),
        "nodes": risers.nodes,
        "pipes": risers.pipes,
        "design_areas": [{"name": HOSE_AREA, "nodes": hose_nodes}],
    }
    if demand := system.sprinkler_demand:
        draw = {"fixed_flow_gpm": demand.flow_gpm, "min_pressure_psi": demand.pressure_psi}
        risers.add(SOURCE, {"id": "Sprinklers", **draw}, 0, sizes["main"])
        document["design_areas"].append({"name": SPRINKLER_AREA, "nodes": ["Sprinklers"]})
    return document


class _Risers(TreeBuilder):
    def __init__(self, system: Standpipe, design: StandpipeDesign, sizes: Mapping[str, str]) -> None:
        super().__init__(system.material)
        self._system, self._design, self._sizes = system, design, sizes
        last = self.add_devices(system.devices, sizes["main"])
        last = self.add(
            last,
            {"id": f"B{system.standpipes}"},
            system.feed_main_ft,
            sizes["main"],
            fittings={"gate_valve": 1, "swing_check": 1, "elbow_90": 2},
            equivalent_length_ft=system.equivalent_length_ft,
        )
        for number in range(system.standpipes, 0, -1):
            self._standpipe(number)
            if number > 1:
                last = self.add(last, {"id": f"B{number - 1}"}, spacing_ft(system), sizes["main"])

    def _standpipe(self, number: int) -> None:
        """Only the levels that flow get a node, and the top."""
        heights, flow_gpm = levels_ft(self._system), self._design.standpipe_flows_gpm[number - 1]
        top = len(heights)
        outlets = min(ceil(flow_gpm / rule("outlet_gpm")), 2)
        flowing = [max(top - below, 1) for below in range(outlets)]
        last, last_ft = f"B{number}", 0.0
        for level in sorted({top, *flowing}):
            node = {"id": f"R{number}-{level}", "elevation_ft": heights[level - 1]}
            if (number, level) == (1, top) and self._design.sprinkler_addition_gpm:
                node["fixed_flow_gpm"] = self._design.sprinkler_addition_gpm
            at_base = {"fittings": {"tee": 1, "gate_valve": 1}} if last == f"B{number}" else {}
            last = self.add(last, node, heights[level - 1] - last_ft, self._sizes["standpipe"], **at_base)
            last_ft = heights[level - 1]
            for suffix in ("", "b")[: flowing.count(level)]:
                self._outlet(last, f"H{number}-{level}{suffix}", last_ft, flow_gpm / outlets)

    def _outlet(self, riser: str, name: str, elevation_ft: float, flow_gpm: float) -> None:
        design, loss_psi = self._design, self._system.hose_valve_loss_psi
        draw = {"fixed_flow_gpm": flow_gpm, "min_pressure_psi": design.outlet_pressure_psi}
        valve = {"device": "Hose valve", "loss_psi": loss_psi} if loss_psi else {}
        node = {"id": name, "elevation_ft": elevation_ft, **draw}
        self.add(riser, node, OUTLET_PIPE_FT, design.outlet_size_in, fittings={"tee": 1}, **valve)


def layout_basis(system: Standpipe) -> Iterator[Basis]:
    """Yield what the layout assumes: levels, feed main and fittings."""
    given = system.as_document()

    def basis(subject: str, key: str, text: str) -> Basis:
        return Basis(subject=subject, text=text, origin="given" if key in given else "default")

    heights = levels_ft(system)
    text = say(
        "{levels} of outlets, the highest at {height}", levels=counted(len(heights), "level"), height=feet(heights[-1])
    )
    if len(heights) > 1:
        text += say(", {floor_height} apart", floor_height=feet(system.floor_height_ft))
    yield basis("Levels", "floor_height_ft", text + ".")
    more = ""
    if system.equivalent_length_ft:
        more = say(", and {equivalent_length} of other fittings", equivalent_length=feet(system.equivalent_length_ft))
    text = say(
        "{feed_main}, with a gate valve, a swing check and two elbows{more}.",
        feed_main=feet(system.feed_main_ft),
        more=more,
    )
    yield basis("Feed main", "feed_main_ft", text)
    if system.standpipes > 1:
        text = feet(spacing_ft(system)) + " apart, joined at the bottom by a level main (5.5)."
        yield basis("Standpipes", "standpipe_spacing_ft", text)
    text = say(
        "A tee and a gate valve at the base of each standpipe; a tee and {outlet_pipe} of pipe to each outlet. B1 is "
        "the base of the most remote standpipe, R1-5 its fifth level and H1-5 the outlet there.",
        outlet_pipe=feet(OUTLET_PIPE_FT),
    )
    yield Basis(subject="Fittings and names", text=text, origin="default")
