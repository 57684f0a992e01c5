"""Holds the run of pipe against the length tables, and decides whether the prescriptive method passes it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from resisize.core.pipe import NOMINAL_INCHES, bore_in, pipe_name, velocity_fps
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import is_laid_out, is_undersized, placed_pipes
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.tables import lookup as tables
from resisize.dwelling.sizing.tables.lookup import Reading
from resisize.dwelling.sizing.tables.pressure import pressure_budget


@dataclass(frozen=True)
class PipeReach:
    """How far one pipe may run."""

    material: str
    size_in: str
    tabled: tuple[str, str]
    reading: Reading
    reaches: bool
    velocity_fps: float
    too_fast: bool

    @property
    def name(self) -> str:
        return pipe_name(self.material, self.size_in)

    @property
    def fits(self) -> bool:
        return self.reaches and not self.too_fast


def _tabled_pipe_and_bore(material: str, size_in: str) -> tuple[tuple[str, str], float]:
    tabled = tables.TABLED_AS[material], tables.tabled_size(size_in, tables.PIPE_SIZES) or size_in
    bore = bore_in(material, size_in) or bore_in(*tabled)
    assert bore, "every tabled pipe has a bore"
    return tabled, bore


class TableCalculation:
    """The eight steps for one home. The pipes are looked up only when asked for: remedies try many homes."""

    def __init__(self, home: Dwelling, demand: Demand, profile: Profile) -> None:
        self.home, self.demand, self.profile = home, demand, profile
        self.edition = demand.edition
        self.budget = pressure_budget(home, demand, profile)
        self.available_psi = self.budget.available_psi
        self.run_ft = max(home.piping.developed_ft, demand.drawing.run_ft if demand.drawing else Decimal(0))
        self.not_allowed_because = self._why_not_allowed()

    def _why_not_allowed(self) -> str | None:
        """Why the tables may not be used at all."""
        if self.home.system.antifreeze:
            return f"Section {self.edition.cite()} does not cover a system with antifreeze."
        if self.home.system.dry_pipe:
            return "The tables are for wet pipe, and do not size a dry-pipe system."
        if not self.profile.prescriptive_accepted:
            return f"{self.profile.authority} does not accept the prescriptive method."
        if self.home.method == "hydraulic":
            return "The design asks for a hydraulic calculation."
        return None

    @property
    def may_fall_back(self) -> bool:
        """Whether a hydraulic calculation may decide where the tables do not pass the pipe."""
        return self.home.method != "prescriptive" or not self.profile.prescriptive_accepted

    def reach(self, material: str, size_in: str) -> PipeReach:
        """How far this pipe may run in this home."""
        tabled, bore = _tabled_pipe_and_bore(material, size_in)
        if self.not_allowed_because or self.available_psi is None or self.budget.unknowns:
            why = self.not_allowed_because or "The available pressure is not known."
            reading = Reading(None, why, self.edition.cite(tables.LENGTH_TABLES[tabled]))
        else:
            reading = tables.allowable_length(tabled, self.demand.flow_gpm, self.available_psi, self.edition)
        velocity, limit = velocity_fps(float(self.demand.flow_gpm), bore), self.profile.max_velocity_fps
        reaches = reading.value is not None and self.run_ft <= reading.value
        return PipeReach(material, size_in, tabled, reading, reaches, velocity, limit is not None and velocity > limit)

    @cached_property
    def options(self) -> list[PipeReach]:
        """Every tabled pipe."""
        return [self.reach(*pipe) for pipe in tables.LENGTH_TABLES]

    @cached_property
    def candidates(self) -> list[PipeReach]:
        """The tabled pipes that the design's choice of material and size leaves open."""
        if is_laid_out(self.home.piping):
            return self._weakest_in_the_run()
        material, size = self.home.piping.material, self.home.piping.size_in
        if is_undersized(size, self.edition) or (material and material not in tables.TABLED_AS):
            return []
        if not material and not size:
            return self.options
        materials = [material] if material else dict.fromkeys(tables.TABLED_AS.values())
        return [self.reach(each, width) for each in materials for width in ([size] if size else tables.PIPE_SIZES)]

    def _weakest_in_the_run(self) -> list[PipeReach]:
        """The tables know one pipe from end to end, so the whole length is held against the worst in it."""
        # In order of what they carry, which settles it where the tables have no length for any.
        pipes = sorted(dict.fromkeys(pipe for _, pipe in placed_pipes(self.home.piping)), key=lambda it: it.capacity)
        if any(is_undersized(pipe.size_in, self.edition) or pipe.material not in tables.TABLED_AS for pipe in pipes):
            return []
        return [min((self.reach(*pipe) for pipe in pipes), key=lambda reach: (reach.fits, reach.reading.value or 0))]

    @cached_property
    def pipe(self) -> PipeReach | None:
        """The pipe that the verdict is about: the smallest that fits and reaches farthest, else the nearest miss."""
        if fitting := [reach for reach in self.candidates if reach.fits]:
            return min(fitting, key=lambda reach: (NOMINAL_INCHES[reach.size_in], -(reach.reading.value or 0)))
        return max(self.candidates, key=lambda reach: reach.reading.value or 0, default=None)

    @property
    def pipe_fits(self) -> bool:
        return self.pipe is not None and self.pipe.fits

    def pressure_to_reach(self, reach: PipeReach) -> Decimal | None:
        """The least available pressure at which this pipe would cover the run."""
        return tables.pressure_to_reach(reach.tabled, self.demand.flow_gpm, self.run_ft, self.edition)

    @property
    def spare_psi(self) -> Decimal:
        """How much less pressure a pipe that fits could do with."""
        assert self.pipe and self.available_psi, "only a pipe that fits has anything to spare"
        return max(self.available_psi - (self.pressure_to_reach(self.pipe) or self.available_psi), Decimal(0))
