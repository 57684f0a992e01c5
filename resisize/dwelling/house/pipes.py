"""What a typed run or the drawn pipe comes to: its pipes, the weakest, and any contradiction."""

from typing import NamedTuple

from resisize.core.figures import figure
from resisize.core.pipe import NOMINAL_INCHES, bore_in, pipe_name
from resisize.dwelling.document import Dwelling, Piping, Segment, Service
from resisize.dwelling.document.edition import Edition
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


def laid_pipes(piping: Piping) -> list[tuple[str, PipeKind]]:
    """Each segment of the run, or each drawn pipe, with its pointer."""
    if piping.pipes:
        kinds = (
            PipeKind(str(it.material or piping.material), str(it.size_in or piping.size_in)) for it in piping.pipes
        )
        return [(f"/piping/pipes/{index}", kind) for index, kind in enumerate(kinds)]
    return [(f"/piping/run/{index}", PipeKind.of(segment)) for index, segment in enumerate(piping.run or ())]


def is_laid_out(piping: Piping) -> bool:
    """Whether the pipe is given piece by piece, as a hydraulic calculation needs it."""
    return bool(piping.run or piping.pipes)


def weakest(piping: Piping) -> PipeKind:
    """The piece that carries least."""
    return min(dict.fromkeys(kind for _, kind in laid_pipes(piping)), key=lambda pipe: pipe.capacity)


def pipe_not_in_run(piping: Piping) -> PipeKind | None:
    """The pipe that `material` and `size_in` describe, if no piece is such."""
    material, size, laid = piping.material, piping.size_in, laid_pipes(piping)
    if not laid or any(material in (None, it.material) and size in (None, it.size_in) for _, it in laid):
        return None
    return PipeKind(material or weakest(piping).material, size or weakest(piping).size_in)


def placed_pipes(piping: Piping) -> list[tuple[str, PipeKind]]:
    """Each pipe that a design with a run or drawn pipe names, and the pointer to where it does."""
    pipes = laid_pipes(piping)
    return [*pipes, ("/piping", stray)] if (stray := pipe_not_in_run(piping)) else pipes


def smallest_size(piping: Piping) -> str | None:
    """The smallest trade size that the design names, if it names any."""
    sizes = [*(pipe.size_in for _, pipe in laid_pipes(piping)), *filter(None, [piping.size_in])]
    return min(sizes, key=lambda size: NOMINAL_INCHES[size], default=None)


def materials(piping: Piping) -> set[str]:
    """The materials that the design names. Empty where the material is left open."""
    return {*(pipe.material for _, pipe in laid_pipes(piping)), *filter(None, [piping.material])}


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


def friction_psi_per_ft(flow_gpm: float, bore_in: float, c: float) -> float:
    """By Hazen-Williams, for one pipe outside a network."""
    # numpy is slow to import, and most homes never come here.
    import numpy as np

    from resisize.hydraulics.friction import FLOW_EXPONENT, resistance_per_ft

    return float(resistance_per_ft(np.array(bore_in), np.array(c)) * flow_gpm**FLOW_EXPONENT)
