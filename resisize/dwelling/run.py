"""What a run of segments comes to: its pipes, the weakest of them, and whether the design contradicts it."""

from typing import NamedTuple

from resisize.core.figures import figure
from resisize.core.pipe import NOMINAL_INCHES, bore_in, pipe_name
from resisize.dwelling.document import Dwelling, Piping, Segment, Service
from resisize.dwelling.edition import Edition
from resisize.network.parts import Fittings
from resisize.network.tables import c_factor


class PipeKind(NamedTuple):
    material: str
    size_in: str

    @classmethod
    def of(cls, segment: Segment) -> "PipeKind":
        return cls(segment.material, segment.size_in)

    @property
    def name(self) -> str:
        return pipe_name(*self)

    @property
    def capacity(self) -> float:
        """Its flow at a given friction, by Hazen-Williams, for ranking pipes. With no known bore it ranks last."""
        return float(c_factor(self.material, "wet") * (bore_in(*self) or 0) ** (4.87 / 1.85))


def weakest(piping: Piping) -> PipeKind:
    """The segment of the run that carries least."""
    return min(map(PipeKind.of, piping.run or ()), key=lambda pipe: pipe.capacity)


def pipe_not_in_run(piping: Piping) -> PipeKind | None:
    """The pipe that `material` and `size_in` describe, if the run has no such segment."""
    material, size = piping.material, piping.size_in
    if not piping.run or any(material in (None, it.material) and size in (None, it.size_in) for it in piping.run):
        return None
    return PipeKind(material or weakest(piping).material, size or weakest(piping).size_in)


def placed_pipes(piping: Piping) -> list[tuple[str, PipeKind]]:
    """Each pipe that a design with a run names, and the pointer to where it does."""
    pipes = [(f"/piping/run/{index}", PipeKind.of(segment)) for index, segment in enumerate(piping.run or ())]
    return [*pipes, ("/piping", stray)] if (stray := pipe_not_in_run(piping)) else pipes


def smallest_size(piping: Piping) -> str | None:
    """The smallest trade size that the design names, if it names any."""
    sizes = [*(segment.size_in for segment in piping.run or ()), *filter(None, [piping.size_in])]
    return min(sizes, key=lambda size: NOMINAL_INCHES[size], default=None)


def materials(piping: Piping) -> set[str]:
    """The materials that the design names. Empty where the material is left open."""
    return {*(segment.material for segment in piping.run or ()), *filter(None, [piping.material])}


def states_fittings(pipe: Segment | Service) -> bool:
    """Whether the fittings are given, if only as none."""
    return pipe.fittings is not None or pipe.equivalent_length_ft is not None


def calculated_service(home: Dwelling) -> Service | None:
    """The service, if it is known well enough to calculate as pipe. Otherwise the table gives its loss."""
    service = home.service
    return service if service and service.material and states_fittings(service) else None


def fitting_name(key: str) -> str:
    """A fitting, for a sentence."""
    return (Fittings.model_fields[key].title or key).lower()


def fittings_wording(pipe: Segment | Service) -> str:
    """A pipe's fittings, for a sentence.

    >>> fittings_wording(Segment(material="cpvc", size_in=1, length_ft=9, fittings={"tee": 2}, equivalent_length_ft=7))
    '2 × tee or cross, fittings equal to 7 ft'
    """
    counts = [f"{count} × {fitting_name(name)}" for name, count in (pipe.fittings.counts() if pipe.fittings else ())]
    if pipe.equivalent_length_ft:
        counts.append(f"fittings equal to {figure(pipe.equivalent_length_ft)} ft")
    return ", ".join(counts) or ("no fittings" if states_fittings(pipe) else "fittings not stated")


def is_undersized(size_in: str | None, edition: Edition) -> bool:
    """Whether a pipe is below the least size of P2904.6.1."""
    return size_in is not None and NOMINAL_INCHES[size_in] < NOMINAL_INCHES[edition.limits.least_pipe_in]


def bore_of(pipe: Segment | Service) -> float | None:
    """Its inside diameter: the lesser of the one entered and ours, if there is either."""
    ours = bore_in(pipe.material, pipe.size_in) if pipe.material else None
    return min(filter(None, (pipe.inside_diameter_in, ours)), default=None)
