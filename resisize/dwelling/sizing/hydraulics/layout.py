"""The pipe from the service valve on, as links between points. A typed run is the layout with one path and one tap."""

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from resisize.dwelling.document import VALVE_ID, Dwelling, Segment
from resisize.dwelling.house.pipes import PipeKind, weakest
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.house.water import rise_ft
from resisize.dwelling.sizing.flow import Demand
from resisize.network.parts import Fittings
from resisize.network.tables import lacks_plastic_figure

if TYPE_CHECKING:
    from resisize.dwelling.house.plan import Drawing

INLET = ""
"""The point where the service, the meter and the devices end."""
_NEXT_WORSE_FITTING = {"elbow_45": "elbow_90", "coupling": "tee_run"}


class Link(NamedTuple):
    start: str
    end: str
    place: str
    """Its pointer in the home."""
    name: str
    segment: Segment


class Tap(NamedTuple):
    """Where a sprinkler draws from the pipe."""

    point: str
    elevation_ft: float
    feed: int
    """The index of a link that reaches it, whose pipe its own fitting is of."""
    fitting: str | None = None
    sprinkler_id: str | None = None
    run_ft: float = 0


@dataclass(frozen=True)
class PipeLayout:
    links: list[Link]
    elevations_ft: dict[str, float]
    """Of each point but the inlet."""
    taps: dict[str, Tap]
    """By each drawn sprinkler's pointer."""
    end: Tap | None = None
    """Of a typed run, where every sprinkler is taken to be."""

    def tap_of(self, head: Head) -> Tap:
        return self.end or self.taps[head.pointer]


def layout_of(home: Dwelling, demand: Demand) -> PipeLayout:
    """The drawn pipe, or else the typed run. With neither it has no links."""
    if demand.drawing and home.piping.pipes:
        return _drawn(home, demand.drawing)
    links = [
        Link(f"Run {index}" if index else INLET, f"Run {index + 1}", f"/piping/run/{index}", f"Segment {index + 1}", it)
        for index, it in enumerate(home.piping.run or ())
    ]
    # No run is shorter than the plan's straight line from the valve to a sprinkler.
    if links and demand.drawing and demand.drawing.run_ft > home.piping.developed_ft:
        rest = _segment(weakest(home.piping), float(demand.drawing.run_ft - home.piping.developed_ft))
        links.append(Link(links[-1].end, f"Run {len(links) + 1}", "/piping/run", "The rest of the way", rest))
    end = Tap(f"Run {len(links)}", max(rise_ft(home), 0), len(links) - 1)
    return PipeLayout(links, {link.end: 0 for link in links}, {}, end)


def _segment(kind: PipeKind, length_ft: float, **fittings: int) -> Segment:
    counted = Fittings.model_construct(None, **fittings)
    return Segment.model_construct(material=kind.material, size_in=kind.size_in, length_ft=length_ft, fittings=counted)


def _with_known_lengths(fittings: list[str], kind: PipeKind) -> Counter[str]:
    """Return the count of each fitting. One that has no length on file counts as the next that loses more."""
    counts = Counter[str]()
    for name in fittings:
        if lacks_plastic_figure(name, *kind):
            counts[_NEXT_WORSE_FITTING.get(name, name)] += 1
        else:
            counts[name] += 1
    return counts


def _drawn(home: Dwelling, drawing: "Drawing") -> PipeLayout:
    # As slow to import as the drawing itself.
    from resisize.dwelling.house.geometry.fittings import outlet_fittings, pipe_fittings

    pipework = drawing.pipework(home)
    assert pipework, "the document requires the valve of drawn pipe"
    names = {point.id: f"At {point.id}" for point in pipework.points} | {VALVE_ID: "Service valve"}
    # A typed height that is greater lifts the whole plan, and so does a plan below the gauge: a fall earns nothing.
    lift_ft = max(rise_ft(home), 0) - max(point.elevation_ft for point in pipework.sprinklers)
    reached = [pipe is not None for pipe in pipework.feeds()]
    links, feeds = [], dict[str, int]()
    for index, (pipe, fittings) in enumerate(zip(pipework.pipes, pipe_fittings(pipework), strict=True)):
        if reached[index]:
            kind = PipeKind(str(pipe.material), str(pipe.size_in))
            segment = _segment(kind, pipework.lengths_ft[index], **_with_known_lengths(list(fittings.elements()), kind))
            name = f"The pipe from {pipe.start} to {pipe.end}"
            links.append(Link(names[pipe.start], names[pipe.end], f"/piping/pipes/{index}", name, segment))
            for end in (pipe.start, pipe.end):
                if end not in feeds or kind.capacity < PipeKind.of(links[feeds[end] - 1].segment).capacity:
                    feeds[end] = len(links)
    # A typed length that is greater is laid where all the water passes.
    more_ft = max(float(home.piping.developed_ft - drawing.run_ft), 0)
    first = weakest(home.piping) if more_ft or not links else PipeKind.of(links[feeds[VALVE_ID] - 1].segment)
    links.insert(0, Link(INLET, names[VALVE_ID], "/piping/valve", "The pipe at the valve", _segment(first, more_ft)))
    outlets, runs_ft = outlet_fittings(pipework), pipework.developed_lengths_ft()
    taps = {
        pointer: Tap(
            names[it.id],
            it.elevation_ft + lift_ft,
            feeds.get(it.id, 0),
            outlets.get(it.id),
            it.id,
            runs_ft.get(it.id, 0),
        )
        for pointer, it in drawing.sprinklers.items()
    }
    elevations = {
        names[it.id]: it.elevation_ft + lift_ft for it in pipework.points if it.id in feeds or it.id == VALVE_ID
    }
    return PipeLayout(links, elevations, taps)
