"""Which hose outlets need a pressure regulator, and whether the parts are rated for the pressure.

No supply gives more while water flows than at rest, so the static pressure decides for the residual one too.
"""

from collections.abc import Iterator

from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.result import OutletLevel, Regulation
from resisize.commercial.standpipe.risers import levels_ft
from resisize.commercial.standpipe.tables import outlet_limits
from resisize.core.figures import figure, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import Finding, error, warning
from resisize.network.result import NetworkResult
from resisize.network.solved import EPSILON_PSI
from resisize.network.tables import RATED_PSI

_SECTION = "NFPA 14 5.8"


class StaticPressures:
    def __init__(self, system: Standpipe, result: NetworkResult) -> None:
        self._system = system
        needed_psi = max(area.pressure_psi for area in result.areas)
        no_flow_psi = result.supply.no_flow_psi if result.supply else 0
        self.known = all(area.margin_psi is not None and area.margin_psi >= -EPSILON_PSI for area in result.areas)
        # A pump that meets its duty gives no less at churn.
        duty_psi = result.pump.suction_psi + result.pump.pressure_psi if result.pump and not self.known else 0
        self.source_psi = max(needed_psi, no_flow_psi, duty_psi)
        self.outlets = [self._level(*level) for level in enumerate(levels_ft(system), 1)][::-1]
        self.regulation = [self._regulation(size) for size in system.outlet_sizes]

    def _level(self, level: int, elevation_ft: float) -> OutletLevel:
        static_psi = self.source_psi - WATER_PSI_PER_FT * elevation_ft
        sizes = [size for size in self._system.outlet_sizes if static_psi > outlet_limits(size).most_psi + EPSILON_PSI]
        return OutletLevel(level=level, elevation_ft=elevation_ft, static_psi=static_psi, regulated_sizes_in=sizes)

    def _regulation(self, size_in: str) -> Regulation:
        most_psi = outlet_limits(size_in).most_psi
        return Regulation(
            size_in=size_in,
            most_psi=most_psi,
            below_elevation_ft=(self.source_psi - most_psi) / WATER_PSI_PER_FT,
            levels=sum(size_in in level.regulated_sizes_in for level in self.outlets),
        )

    def findings(self) -> Iterator[Finding]:
        """Yield the findings on regulators and pressure ratings (NFPA 14 5.8)."""
        yield from self._regulators()
        yield from self._rating()
        if not self.known:
            message = (
                "Static pressures are not checked without a supply that meets the demand. Those shown are the least "
                "that they can be: at a pump's churn, more outlets may need regulators. Give the supply, with the "
                "curve of any pump."
            )
            yield warning("static_pressure_not_checked", _SECTION, "/supply", message)

    def _reaches(self, pressure_psi: float) -> str:
        return f"{'reaches' if self.known else 'reaches at least'} {psi(pressure_psi)}"

    def _regulators(self) -> Iterator[Finding]:
        needed, lowest_psi = [outlets for outlets in self.regulation if outlets.levels], self.outlets[-1].static_psi
        for outlets in needed:
            where = f"levels 1 to {outlets.levels}" if outlets.levels > 1 else "level 1"
            message = (
                f"The {outlets.size_in} in. outlets on {where} are over {figure(outlets.most_psi)} psi. "
                "Give each a regulator that holds both static and residual pressure to that."
            )
            yield warning("outlets_need_regulators", _SECTION, "/height_ft", message)
        if not needed:
            return
        inlet = f"The inlet of the lowest regulator {self._reaches(lowest_psi)}"
        rated_psi = self._system.regulator_rated_psi
        if not rated_psi:
            message = f"{inlet}, and its rating is not checked. Give regulator_rated_psi."
            yield warning("regulator_rating_not_checked", _SECTION, "/regulator_rated_psi", message)
        elif lowest_psi > rated_psi + EPSILON_PSI:
            message = f"{inlet}, over its rating of {psi(rated_psi)}. Use one rated for more, or divide the height."
            yield error("regulator_over_rating", _SECTION, "/regulator_rated_psi", message)

    def _rating(self) -> Iterator[Finding]:
        rated_psi = self._system.rated_pressure_psi
        source = f"The pressure at the source {self._reaches(self.source_psi)}"
        high = self.source_psi > RATED_PSI + EPSILON_PSI
        if rated_psi and self.source_psi > rated_psi + EPSILON_PSI:
            message = f"{source}, over the rating of {psi(rated_psi)}. Use parts rated for more, or divide the height."
            yield error("over_pressure", _SECTION, "/rated_pressure_psi", message)
        elif high and not rated_psi:
            message = f"{source}, and the rating of pipe, fittings and valves is not checked. Give rated_pressure_psi."
            yield warning("pressure_rating_not_checked", _SECTION, "/rated_pressure_psi", message)
        if high:
            message = (
                f"{source}. The limits on a system's pressure and on the height of a zone are not checked: look them "
                "up in your edition."
            )
            yield warning("zoning_not_checked", "NFPA 14", "/height_ft", message)
        if high and self._system.is_combined:
            below_ft = (self.source_psi - RATED_PSI) / WATER_PSI_PER_FT
            message = (
                f"Sprinklers below {figure(below_ft, 1)} ft would have over {psi(RATED_PSI)}. Feed them through "
                "reducing valves, or use sprinklers listed for more."
            )
            yield warning("sprinklers_over_pressure", "NFPA 13 23.4.4.11", "/combined", message)
