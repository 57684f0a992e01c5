"""Describe a house's sprinkler pipe: what it is made of, how long it is, and any contradiction in that."""

import math
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from resisize.core.figures import feet
from resisize.core.pipe import NOMINAL_INCHES, PLASTICS, bore_in, pipe_name
from resisize.core.sentences import run_together
from resisize.dwelling.document import Piping, Segment, Service
from resisize.dwelling.document.edition import Edition
from resisize.network.parts import Fittings
from resisize.network.tables import c_factor

if TYPE_CHECKING:
    from resisize.dwelling.house.geometry.pipework import Pipework
    from resisize.dwelling.house.plan import Plan
    from resisize.dwelling.house.stretches import Stretch


class PipeKind(NamedTuple):
    """Name a material and a trade size."""

    material: str
    size_in: str

    @property
    def name(self) -> str:
        return pipe_name(self.material, self.size_in)

    @property
    def capacity(self) -> float:
        """Return its flow at a given friction, by Hazen-Williams, for ranking. With no known bore it ranks last."""
        bore = bore_in(self.material, self.size_in) or 0
        return float(c_factor(self.material, "wet") * bore ** (4.87 / 1.85))


@dataclass(frozen=True)
class Pipe:
    """Describe one pipe of the graph, between two of its points."""

    start: str
    end: str
    pointer: str
    name: str
    """To start a sentence."""
    material: str
    size_in: str
    length_ft: float
    fittings: Fittings | None
    equivalent_length_ft: float | None = None
    inside_diameter_in: float | None = None

    @property
    def kind(self) -> PipeKind:
        return PipeKind(self.material, self.size_in)


AnyPipe: TypeAlias = Pipe | Segment | Service


class HousePiping:
    """Hold the sprinkler pipe, whether it was given by its length alone, as a run of segments, or on the plan."""

    def __init__(self, entry: Piping, plan: "Plan | None") -> None:
        self._entry = entry
        self._plan = plan
        self.material = entry.material
        self.size_in = entry.size_in
        """These two are as named for the whole piping. None leaves the choice to the pieces, or leaves it open."""
        self.rated_psi = entry.rated_psi
        self.is_listed_for_sprinklers = entry.listed_for_sprinklers
        self.protection = entry.protection
        self.is_freeze_protected = entry.freeze_protected
        self.meets_plumbing_code = entry.meets_plumbing_code
        self.avoids_attic = bool(entry.avoid_attic)
        self.wants_a_loop = entry.layout == "loop"
        self.valve_ft = entry.valve.elevation_ft if entry.valve else None
        """The height of the service valve, where it is known."""
        self.heights_ft = [joint.elevation_ft for joint in entry.joints]
        """Each height that the pipe is shown to reach."""
        if entry.valve:
            self.heights_ft.append(entry.valve.elevation_ft)
        self.stated_ft = entry.developed_ft
        """The length to the farthest sprinkler, as typed."""
        self.segments = entry.run or []
        self.is_drawn = bool(entry.pipes)
        self.pieces = pieces_of(entry)
        """The kind of each segment or drawn pipe, by its pointer. Empty where only a length is given."""

    @property
    def pieces_pointer(self) -> str:
        """Return the field that lists the pieces."""
        return "/piping/pipes" if self.is_drawn else "/piping/run"

    @property
    def is_chosen(self) -> bool:
        """Return whether every pipe has its material and size."""
        return bool(self.pieces or (self.material and self.size_in))

    @cached_property
    def kinds(self) -> list[PipeKind]:
        """Return each kind that a piece is of, once, in order."""
        return list(dict.fromkeys(self.pieces.values()))

    @property
    def weakest(self) -> PipeKind:
        """Return the kind of piece that carries least."""
        return min(self.kinds, key=lambda kind: kind.capacity)

    @cached_property
    def stray(self) -> PipeKind | None:
        """Return the pipe that `material` and `size_in` describe, if there are pieces and none is such."""
        if not self.pieces:
            return None
        for kind in self.kinds:
            if self.material in (None, kind.material) and self.size_in in (None, kind.size_in):
                return None
        return PipeKind(self.material or self.weakest.material, self.size_in or self.weakest.size_in)

    @property
    def named_pieces(self) -> dict[str, PipeKind]:
        """Return the pieces, and then any stray pipe. The tables must pass them all."""
        if self.stray:
            return self.pieces | {"/piping": self.stray}
        return self.pieces

    @property
    def materials(self) -> set[str]:
        """Return the materials that are named. The set is empty where the material is left open."""
        materials = {kind.material for kind in self.kinds}
        if self.material:
            materials.add(self.material)
        return materials

    @property
    def may_be_plastic(self) -> bool:
        """Return whether any pipe is plastic, or its material is left open."""
        return not self.materials or not self.materials.isdisjoint(PLASTICS)

    @property
    def smallest_size_in(self) -> str | None:
        """Return the smallest trade size that is named, if any is."""
        sizes = [kind.size_in for kind in self.kinds]
        if self.size_in:
            sizes.append(self.size_in)
        return min(sizes, key=lambda size: NOMINAL_INCHES[size], default=None)

    @property
    def pipework(self) -> "Pipework | None":
        """Return the geometry of the valve, the sprinklers and any drawn pipe, once the plan has the valve."""
        pipework, _ = self._as_bent
        return pipework

    @property
    def false_bends(self) -> list[tuple[str, str, str]]:
        """Return the pointer and id of each joint that is drawn as a bend and needs a fitting, and why it does."""
        _, faults = self._as_bent
        joints = enumerate(self._entry.joints)
        return [(f"/piping/joints/{at}/bend", joint.id, faults[joint.id]) for at, joint in joints if joint.id in faults]

    @cached_property
    def _as_bent(self) -> tuple["Pipework | None", dict[str, str]]:
        if not self._plan:
            return None, {}
        # As slow to import as the plan itself.
        from resisize.dwelling.house.drawn_pipe import pipework_of, with_bends

        pipework = pipework_of(self._entry, self._plan.sprinklers)
        wanted = {joint.id for joint in self._entry.joints if joint.bend}
        if not (pipework and wanted):
            return pipework, {}
        return with_bends(pipework, wanted, self._entry.bend_radius_diameters, self._plan.cavities)

    @cached_property
    def plan_run_ft(self) -> Decimal:
        """Return the plan's length to the farthest sprinkler: along the pipe, and no less than the straight line."""
        pipework = self.pipework
        if not pipework:
            return Decimal(0)
        lengths_ft = [math.dist(pipework.valve.position, sprinkler.position) for sprinkler in pipework.sprinklers]
        if pipework.pipes:
            lengths_ft += pipework.developed_lengths_ft().values()
        return round(Decimal(max(lengths_ft, default=0)), 6).quantize(Decimal("0.01"), ROUND_CEILING)

    @property
    def run_ft(self) -> Decimal:
        """Return the length to the farthest sprinkler: as typed or as the plan shows it, whichever is more."""
        return max(self.stated_ft, self.plan_run_ft)

    @property
    def unreached_ids(self) -> set[str]:
        """Return the ids of the sprinklers and joints that drawn pipe does not join to the valve."""
        if not (self.pipework and self.pipework.pipes):
            return set()
        return set(self.pipework.unreached())

    @property
    def doubled_pipes(self) -> list[tuple[tuple[str, str], tuple[str, str]]]:
        """Return the ends of each two drawn pipes that lie along each other."""
        if not (self.pipework and self.pipework.pipes):
            return []
        ends = [(pipe.start, pipe.end) for pipe in self.pipework.pipes]
        return [(ends[first], ends[second]) for first, second in self.pipework.doubled_pipes()]

    @cached_property
    def stretches(self) -> list["Stretch"]:
        """Return the drawn pipe, cut wherever it passes from one kind of place to another."""
        if not (self._plan and self.pipework):
            return []
        # As slow to import as the plan itself.
        from resisize.dwelling.house.stretches import stretches_of

        return stretches_of(self.pipework, self._plan.cavities)


def pieces_of(entry: Piping) -> dict[str, PipeKind]:
    """Return the kind of each drawn pipe, or else of each segment of the run, by its pointer."""
    pieces = {}
    if entry.pipes:
        for index, pipe in enumerate(entry.pipes):
            material = pipe.material or entry.material
            size_in = pipe.size_in or entry.size_in
            pieces[f"/piping/pipes/{index}"] = PipeKind(str(material), str(size_in))
    else:
        for index, segment in enumerate(entry.run or ()):
            pieces[f"/piping/run/{index}"] = PipeKind(segment.material, segment.size_in)
    return pieces


def is_undersized(size_in: str | None, edition: Edition) -> bool:
    """Return whether a pipe is below the least size of P2904.6.1."""
    return size_in is not None and NOMINAL_INCHES[size_in] < NOMINAL_INCHES[edition.limits.least_pipe_in]


def bore_of(pipe: AnyPipe) -> float | None:
    """Return a pipe's inside diameter: the lesser of the one entered and ours, if there is either."""
    bores_in = [pipe.inside_diameter_in]
    if pipe.material:
        bores_in.append(bore_in(pipe.material, pipe.size_in))
    return min((bore for bore in bores_in if bore), default=None)


def states_fittings(pipe: AnyPipe) -> bool:
    """Return whether a pipe's fittings are given, if only as none."""
    return pipe.fittings is not None or pipe.equivalent_length_ft is not None


def fitting_counts(pipe: AnyPipe) -> dict[str, int]:
    """Return the count of each fitting that a pipe has."""
    if not pipe.fittings:
        return {}
    return dict(pipe.fittings.counts())


def fitting_name(key: str) -> str:
    """Name a fitting for a sentence."""
    return (Fittings.model_fields[key].title or key).lower()


def fittings_wording(pipe: AnyPipe) -> str:
    """List a pipe's fittings for a sentence.

    >>> fittings_wording(Segment(material="cpvc", size_in=1, length_ft=9, fittings={"tee": 2}, equivalent_length_ft=7))
    '2 × tee or cross, fittings equal to 7 ft'
    """
    if not states_fittings(pipe):
        return "fittings not stated"
    parts = [f"{count} × {fitting_name(key)}" for key, count in fitting_counts(pipe).items()]
    if pipe.equivalent_length_ft:
        parts.append("fittings equal to " + feet(pipe.equivalent_length_ft))
    return run_together(parts, ", ") or "no fittings"
