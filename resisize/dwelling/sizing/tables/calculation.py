"""Hold the run of pipe against the length tables, and decide whether the prescriptive method passes it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from resisize.core.pipe import NOMINAL_INCHES, bore_in, velocity_fps
from resisize.dwelling.house.pipes import PipeKind, is_undersized
from resisize.dwelling.house.resolve import House
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.tables import lookup
from resisize.dwelling.sizing.tables.pressure import pressure_budget
from resisize.dwelling.sizing.worksheet import Reading


@dataclass(frozen=True)
class PipeReach:
    """Say how far one kind of pipe may run."""

    kind: PipeKind
    tabled_as: PipeKind
    """The pipe whose table it reads."""
    reading: Reading
    reaches: bool
    velocity_fps: float
    too_fast: bool

    @property
    def allowed_ft(self) -> Decimal:
        """Return the length that its table allows, or 0 where it has none."""
        return self.reading.value or Decimal(0)

    @property
    def fits(self) -> bool:
        return self.reaches and not self.too_fast


class TableCalculation:
    """Work the eight steps for one house. The pipes are looked up only when asked for, since a search tries many."""

    def __init__(self, house: House, demand: Demand) -> None:
        self.house = house
        self.demand = demand
        self.budget = pressure_budget(house, demand)
        self.available_psi = self.budget.available_psi
        self.not_allowed_because = self._why_not_allowed()

    def _why_not_allowed(self) -> str | None:
        """Say why the tables may not be used at all, if they may not."""
        house = self.house
        if house.system.antifreeze:
            return f"Section {house.edition.cite()} does not cover a system with antifreeze."
        if house.system.dry_pipe:
            return "The tables are for wet pipe, and do not size a dry-pipe system."
        if not house.profile.prescriptive_accepted:
            return f"{house.profile.authority} does not accept the prescriptive method."
        if house.method == "hydraulic":
            return "The design asks for a hydraulic calculation."
        return None

    def reach(self, kind: PipeKind) -> PipeReach:
        """Return how far this pipe, of a material that the tables cover, may run in this house."""
        edition = self.house.edition
        size_in = lookup.tabled_size(kind.size_in, lookup.PIPE_SIZES) or kind.size_in
        tabled_as = PipeKind(lookup.TABLED_AS[kind.material], size_in)
        if self.not_allowed_because or self.available_psi is None or self.budget.unknowns:
            why = self.not_allowed_because or "The available pressure is not known."
            reading = Reading(None, why, edition.cite(lookup.LENGTH_TABLES[tabled_as]))
        else:
            reading = lookup.allowable_length(tabled_as, self.demand.flow_gpm, self.available_psi, edition)
        bore = bore_in(*kind) or bore_in(*tabled_as)
        assert bore, "every tabled pipe has a bore"
        velocity = velocity_fps(float(self.demand.flow_gpm), bore)
        limit = self.house.profile.max_velocity_fps
        return PipeReach(
            kind=kind,
            tabled_as=tabled_as,
            reading=reading,
            reaches=reading.value is not None and self.house.piping.run_ft <= reading.value,
            velocity_fps=velocity,
            too_fast=limit is not None and velocity > limit,
        )

    @cached_property
    def options(self) -> list[PipeReach]:
        """Return the reach of every tabled pipe."""
        return [self.reach(kind) for kind in lookup.LENGTH_TABLES]

    @cached_property
    def candidates(self) -> list[PipeReach]:
        """Return the tabled pipes that the design's choice of material and size leaves open."""
        piping = self.house.piping
        if piping.pieces:
            return self._weakest_piece()
        if not self._is_tabled(piping.material, piping.size_in):
            return []
        if not piping.material and not piping.size_in:
            return self.options
        materials = [piping.material] if piping.material else list(dict.fromkeys(lookup.TABLED_AS.values()))
        sizes = [piping.size_in] if piping.size_in else list(lookup.PIPE_SIZES)
        return [self.reach(PipeKind(material, size_in)) for material in materials for size_in in sizes]

    def _is_tabled(self, material: str | None, size_in: str | None) -> bool:
        """Return whether the tables cover this material and size, as far as each is given."""
        return material in (None, *lookup.TABLED_AS) and not is_undersized(size_in, self.house.edition)

    def _weakest_piece(self) -> list[PipeReach]:
        """Return the worst piece. The tables know one pipe from end to end, so the whole length is held against it."""
        # In order of what they carry, which settles it where the tables have no length for any.
        kinds = sorted(dict.fromkeys(self.house.piping.named_pieces.values()), key=lambda kind: kind.capacity)
        if not all(self._is_tabled(kind.material, kind.size_in) for kind in kinds):
            return []
        reaches = [self.reach(kind) for kind in kinds]
        return [min(reaches, key=lambda reach: (reach.fits, reach.allowed_ft))]

    @cached_property
    def pipe(self) -> PipeReach | None:
        """Return the pipe that the verdict is about: the smallest that fits, or else the nearest miss."""
        fitting = [reach for reach in self.candidates if reach.fits]
        if fitting:
            return min(fitting, key=lambda reach: (NOMINAL_INCHES[reach.kind.size_in], -reach.allowed_ft))
        return max(self.candidates, key=lambda reach: reach.allowed_ft, default=None)

    @property
    def pipe_fits(self) -> bool:
        return self.pipe is not None and self.pipe.fits

    def pressure_to_reach(self, reach: PipeReach) -> Decimal | None:
        """Return the least available pressure at which this pipe would cover the run."""
        run_ft = self.house.piping.run_ft
        return lookup.pressure_to_reach(reach.tabled_as, self.demand.flow_gpm, run_ft, self.house.edition)

    @property
    def spare_psi(self) -> Decimal:
        """Return how much less pressure a pipe that fits could do with."""
        assert self.pipe and self.available_psi, "only a pipe that fits has anything to spare"
        needed_psi = self.pressure_to_reach(self.pipe) or self.available_psi
        return max(self.available_psi - needed_psi, Decimal(0))
