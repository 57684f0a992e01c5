"""The generated pipework: a main along the foot of the wall, a riser to each system, and a line on each level.

B2 is the base of the second riser from the source, R2-1 its top level, and S1-30 the 30th sprinkler of that level.
"""

from typing import Any

from resisize.commercial.assumptions import judge_devices, judge_feed_main
from resisize.commercial.exposure.document import Exposure, ExposurePiping
from resisize.commercial.exposure.extent import Extent
from resisize.commercial.exposure.result import ExposureLevel
from resisize.commercial.exposure.tables import SECTION, rule
from resisize.commercial.generated import TreeBuilder, base_network, device_of, valve_findings
from resisize.commercial.result import Basis
from resisize.core.checks import Checks
from resisize.core.figures import feet
from resisize.core.result import Finding, note
from resisize.core.sentences import say
from resisize.network.checks import take_hydraulics
from resisize.network.result import NetworkResult

# The extent has settled which sprinklers flow.
_SETTLED = ("deluge_with_areas", "sprinklers_not_calculated", "no_hose_allowance")


def network_of(
    exposure: Exposure, piping: ExposurePiping, levels: list[ExposureLevel], extent: Extent
) -> dict[str, Any]:
    """Return the network document, with the far end of the wall flowing."""
    pipework = _WallPiping(exposure, piping, levels, extent)
    last = extent.per_system * exposure.deluge_systems
    far_end = [f"S{level.level}-{last - back}" for level in levels for back in range(extent.sprinklers)]
    return {
        **base_network(exposure),
        "system": exposure.system,
        "riser_size_in": piping.main_in,
        "duration_min": rule("duration_min"),
        "nodes": pipework.nodes,
        "pipes": pipework.pipes,
        "design_areas": [{"name": "Exposure", "nodes": far_end}],
    }


class _WallPiping(TreeBuilder):
    def __init__(self, exposure: Exposure, piping: ExposurePiping, levels: list[ExposureLevel], extent: Extent) -> None:
        super().__init__(piping.material)
        self._exposure, self._piping, self._levels, self._count = exposure, piping, levels, extent.per_system
        last, system_ft = self.add_devices(piping.devices, piping.main_in), exposure.system_length_ft
        for number in range(1, exposure.deluge_systems + 1):
            run_ft = piping.feed_main_ft + system_ft / 2 if number == 1 else system_ft
            fittings = {"elbow_90": 2} if number == 1 else None
            last = self.add(last, {"id": f"B{number}"}, run_ft, piping.main_in, fittings=fittings)
            self._riser(number)

    def _riser(self, number: int) -> None:
        piping, last, last_ft = self._piping, f"B{number}", 0.0
        for level in reversed(self._levels):
            height_ft = round(max(piping.height_ft - (level.level - 1) * (self._exposure.level_height_ft or 0), 0), 6)
            valves = {"tee": 1, "gate_valve": 1, "swing_check": 1} if last == f"B{number}" else None
            node = {"id": f"R{number}-{level.level}", "elevation_ft": height_ft}
            last = self.add(last, node, height_ft - last_ft, piping.main_in, fittings=valves)
            last_ft = height_ft
            # An odd sprinkler goes on the far side, which is the one that is sure to flow.
            before = (number - 1) * self._count
            middle = before + self._count // 2
            self._line(last, level, height_ft, range(middle, before, -1))
            self._line(last, level, height_ft, range(middle + 1, before + self._count + 1))

    def _line(self, riser: str, level: ExposureLevel, height_ft: float, places: range) -> None:
        last, spacing_ft = riser, self._exposure.spacing_ft
        sprinkler = {"elevation_ft": height_ft, "k_factor": level.k_factor, "min_flow_gpm": level.flow_gpm}
        for place in places:
            run_ft, fittings = (spacing_ft / 2, {"tee": 1}) if last == riser else (spacing_ft, None)
            node = {"id": f"S{level.level}-{place}", **sprinkler}
            last = self.add(last, node, run_ft, self._piping.line_in, fittings=fittings)


def piping_basis(piping: ExposurePiping) -> Basis:
    """Return what the generated piping assumes."""
    text = say(
        "{feed_main} of feed with two elbows, then a main along the wall. A riser at the middle of each system has a "
        "tee, a gate valve and a swing check, and a tee into each line. The far end flows. S1-30 is the 30th sprinkler "
        "of the top level.",
        feed_main=feet(piping.feed_main_ft),
    )
    return Basis(subject="Piping", text=text, origin="default")


def judge_piping(checks: Checks, exposure: Exposure, piping: ExposurePiping, hydraulics: NetworkResult) -> None:
    """Take the network's checks, and settle those on what generating it assumed."""
    take_hydraulics(checks, hydraulics, _placed)
    judge_devices(checks["devices"], piping.devices, "/piping/devices", exposure.supply is not None)
    judge_feed_main(checks["feed_main"], piping.feed_main_ft)
    layout = checks["layout"]
    layout.add(valve_findings(exposure.system, "/piping/devices"))
    message = (
        "The demand is that of these sprinklers alone. Where the real pipe differs, or the supply also feeds hose or "
        "sprinklers inside at the same time, edit the generated network."
    )
    layout.add([note("layout_is_generated", SECTION, "/piping", message)])
    layout.needs_declaration(
        say(
            "It is a {system} system along {length} of wall, up to {height} high, with {line} in. lines on a {main} "
            "in. main. Its pipe, fittings and valves lose no more than those shown, and the supply feeds nothing else "
            "at the same time.",
            system=exposure.system,
            length=feet(exposure.length_ft),
            height=feet(piping.height_ft),
            line=piping.line_in,
            main=piping.main_in,
        )
    )


def _placed(finding: Finding) -> Finding | None:
    if finding.code in _SETTLED:
        return None
    if (device := device_of(finding)) is not None:
        return finding.model_copy(update={"pointer": f"/piping/devices/{device}"})
    own = finding.pointer.startswith(("/supply", "/pump"))
    return finding if own else finding.model_copy(update={"pointer": "/piping"})
