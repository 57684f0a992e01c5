"""Which hose outlets need a pressure regulator, and whether the parts are rated for the pressure.

No supply gives more while water flows than at rest, so the static pressure decides for the residual one too.
"""

from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.result import OutletLevel, Regulation
from resisize.commercial.standpipe.risers import levels_ft
from resisize.commercial.standpipe.tables import outlet_limits
from resisize.core.checks import Checks, Tally
from resisize.core.figures import feet, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import error, warning
from resisize.core.sentences import say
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

    def judge(self, checks: Checks) -> None:
        """Settle the checks on regulators and pressure ratings (NFPA 14 5.8)."""
        self._regulators(checks["outlet_regulators"])
        self._lowest_outlet(checks["lowest_outlet"])
        self._rating(checks["pressure_rating"])
        self._zoning(checks["zoning"])
        self._low_sprinklers(checks["sprinkler_pressure"])

    @property
    def lacks_a_rating(self) -> bool:
        """Whether a maker's rating is needed and not given. Our text has no figure to stand in for one."""
        regulated = any(outlets.levels for outlets in self.regulation)
        lacks_regulators = regulated and not self._system.regulator_rated_psi
        return lacks_regulators or (self._is_high and not self._system.rated_pressure_psi)

    def _met_if_known(self, tally: Tally) -> None:
        """The least static pressure can prove a breach, but only the true one can prove a pass."""
        if self.known:
            tally.met()
        else:
            tally.needs("a supply that meets the demand, with the curve of any pump", "/supply")

    @property
    def _is_high(self) -> bool:
        return self.source_psi > RATED_PSI + EPSILON_PSI

    def _reaches(self, pressure_psi: float) -> str:
        if self.known:
            return "reaches " + psi(pressure_psi)
        return "reaches at least " + psi(pressure_psi)

    def _regulators(self, tally: Tally) -> None:
        self._met_if_known(tally)
        needed, lowest_psi = [outlets for outlets in self.regulation if outlets.levels], self.outlets[-1].static_psi
        for outlets in needed:
            where = f"levels 1 to {outlets.levels}" if outlets.levels > 1 else "level 1"
            message = say(
                "The {size} in. outlets on {where} are over {most}. Give each a regulator that holds both static and "
                "residual pressure to that.",
                size=outlets.size_in,
                where=where,
                most=psi(outlets.most_psi, 3),
            )
            tally.add([warning("outlets_need_regulators", _SECTION, "/height_ft", message)])
        if not needed:
            return
        pointer = "/regulator_rated_psi"
        rated_psi = self._system.regulator_rated_psi
        if not rated_psi:
            tally.needs("the rating of the pressure regulators", pointer)
        elif lowest_psi > rated_psi + EPSILON_PSI:
            message = say(
                "The inlet of the lowest regulator {reaches}, over its rating of {rated}. Use one rated for more, or "
                "divide the height.",
                reaches=self._reaches(lowest_psi),
                rated=psi(rated_psi),
            )
            tally.add([error("regulator_over_rating", _SECTION, pointer, message)])

    def _lowest_outlet(self, tally: Tally) -> None:
        """The levels are counted down from the top, so the real lowest outlet may be nearer the source."""
        self._met_if_known(tally)
        lowest = self.outlets[-1]
        limits_psi = [outlets.most_psi for outlets in self.regulation]
        if (rated_psi := self._system.regulator_rated_psi) and self.source_psi > min(limits_psi):
            limits_psi.append(rated_psi)
        if any(lowest.static_psi <= limit_psi + EPSILON_PSI < self.source_psi for limit_psi in limits_psi):
            tally.needs_declaration(
                say("No hose outlet is less than {elevation} above the source.", elevation=feet(lowest.elevation_ft))
            )

    def _rating(self, tally: Tally) -> None:
        self._met_if_known(tally)
        rated_psi, pointer = self._system.rated_pressure_psi, "/rated_pressure_psi"
        if rated_psi and self.source_psi > rated_psi + EPSILON_PSI:
            message = say(
                "The pressure at the source {reaches}, over the rating of {rated}. Use parts rated for more, or "
                "divide the height.",
                reaches=self._reaches(self.source_psi),
                rated=psi(rated_psi),
            )
            tally.add([error("over_pressure", _SECTION, pointer, message)])
        elif self._is_high and not rated_psi:
            tally.needs("the rating of pipe, fittings and valves", pointer)

    def _zoning(self, tally: Tally) -> None:
        self._met_if_known(tally)
        if self._is_high:
            tally.needs_declaration(
                say(
                    "The edition in force allows {source} and a height of {height} in one zone.",
                    source=psi(self.source_psi),
                    height=feet(self._system.height_ft),
                )
            )

    def _low_sprinklers(self, tally: Tally) -> None:
        if not self._system.is_combined:
            tally.does_not_apply()
            return
        self._met_if_known(tally)
        if self._is_high:
            below = "below " + feet((self.source_psi - RATED_PSI) / WATER_PSI_PER_FT, 1)
            message = say(
                "Sprinklers {below} would have over {rating}. Feed them through reducing valves, or use sprinklers "
                "listed for more.",
                below=below,
                rating=psi(RATED_PSI),
            )
            tally.add([warning("sprinklers_over_pressure", tally.rule.section, "/combined", message)])
            tally.needs_declaration(
                say("Sprinklers {below} are behind reducing valves, or are listed for the pressure.", below=below)
            )
