"""Lay out the pipe from the service valve on as a graph. A typed run is the simplest: one path, with one tap."""

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from resisize.dwelling.document import VALVE_ID
from resisize.dwelling.house.pipes import HousePiping, Pipe, PipeKind
from resisize.dwelling.house.rooms import Sprinkler
from resisize.network.parts import Fittings
from resisize.network.tables import lacks_plastic_figure

if TYPE_CHECKING:
    from resisize.dwelling.house.geometry.pipework import Pipework

INLET = ""
"""The point where the service, the meter and the devices end."""
_NEXT_WORSE_FITTING = {"elbow_45": "elbow_90", "coupling": "tee_run"}


class Tap(NamedTuple):
    """Describe where a sprinkler draws from the pipe."""

    point: str
    elevation_ft: float
    feed: int
    """The index of the weakest pipe that reaches it. Its own fitting is of that pipe."""
    fitting: str | None = None
    sprinkler_id: str | None = None


@dataclass(frozen=True)
class PipeGraph:
    """Hold the pipes, the heights of the points that they join, and the taps. With only a length there are no pipes."""

    pipes: list[Pipe]
    elevations_ft: dict[str, float]
    """Of each point but the inlet."""
    taps: dict[Sprinkler, Tap]
    only_tap: Tap | None = None
    """The end of a run, where every sprinkler is taken to be."""


def graph_of(piping: HousePiping, sprinklers: list[Sprinkler], rise_ft: float) -> PipeGraph:
    """Return the graph of the pipe, with its highest sprinkler this far above the supply. A fall earns nothing."""
    top_ft = max(rise_ft, 0)
    if piping.pipework and piping.pipework.pipes:
        return _drawn_graph(piping, piping.pipework, sprinklers, top_ft)
    return _run_graph(piping, sprinklers, top_ft)


def _run_graph(piping: HousePiping, sprinklers: list[Sprinkler], top_ft: float) -> PipeGraph:
    pipes: list[Pipe] = []
    start = INLET
    for index, segment in enumerate(piping.segments):
        pipe = Pipe(
            start=start,
            end=f"Run {index + 1}",
            pointer=f"/piping/run/{index}",
            name=f"Segment {index + 1}",
            material=segment.material,
            size_in=segment.size_in,
            length_ft=segment.length_ft,
            fittings=segment.fittings,
            equivalent_length_ft=segment.equivalent_length_ft,
            inside_diameter_in=segment.inside_diameter_in,
        )
        pipes.append(pipe)
        start = pipe.end
    # No run is shorter than the plan's straight line from the valve to a sprinkler.
    more_ft = float(piping.run_ft - piping.stated_ft)
    if pipes and more_ft:
        end = f"Run {len(pipes) + 1}"
        pipes.append(Pipe(start, end, "/piping/run", "The rest of the way", *piping.weakest, more_ft, Fittings()))
    tap = Tap(f"Run {len(pipes)}", top_ft, len(pipes) - 1)
    return PipeGraph(pipes, {pipe.end: 0 for pipe in pipes}, dict.fromkeys(sprinklers, tap), tap)


def _drawn_graph(piping: HousePiping, pipework: "Pipework", sprinklers: list[Sprinkler], top_ft: float) -> PipeGraph:
    # As slow to import as the plan itself.
    from resisize.dwelling.house.geometry.fittings import outlet_fittings, pipe_fittings

    pipes = []
    for index, (feed, fittings) in enumerate(zip(pipework.feeds(), pipe_fittings(pipework), strict=True)):
        is_reached = feed is not None
        if is_reached:
            pipes.append(_drawn_pipe(pipework, index, list(fittings.elements())))

    # For each point, the index of the weakest pipe there. The pipe at the valve will come ahead of them all.
    feeds: dict[str, int] = {}
    for index, pipe in enumerate(pipes, 1):
        for point in (pipe.start, pipe.end):
            if point not in feeds or pipe.kind.capacity < pipes[feeds[point] - 1].kind.capacity:
                feeds[point] = index

    # A typed length that is greater is laid where all the water passes.
    valve = _point_name(VALVE_ID)
    more_ft = float(piping.run_ft - piping.plan_run_ft)
    kind = piping.weakest
    if pipes and not more_ft:
        kind = pipes[feeds[valve] - 1].kind
    pipes.insert(0, Pipe(INLET, valve, "/piping/valve", "The pipe at the valve", *kind, more_ft, Fittings()))

    # A typed height that is greater lifts the whole plan, and so does a plan below the gauge.
    lift_ft = top_ft - max(point.elevation_ft for point in pipework.sprinklers)
    elevations_ft = {}
    for drawn_point in pipework.points:
        point = _point_name(drawn_point.id)
        if point in feeds or point == valve:
            elevations_ft[point] = drawn_point.elevation_ft + lift_ft

    outlets = outlet_fittings(pipework)
    taps = {}
    for sprinkler in sprinklers:
        point = _point_name(sprinkler.id)
        elevation_ft = sprinkler.elevation_ft + lift_ft
        taps[sprinkler] = Tap(point, elevation_ft, feeds.get(point, 0), outlets.get(sprinkler.id), sprinkler.id)
    return PipeGraph(pipes, elevations_ft, taps)


def _point_name(point_id: str) -> str:
    if point_id == VALVE_ID:
        return "Service valve"
    return f"At {point_id}"


def _drawn_pipe(pipework: "Pipework", index: int, fittings: list[str]) -> Pipe:
    """Return a drawn pipe with these fittings. One with no length on file counts as the next that loses more."""
    drawn = pipework.pipes[index]
    kind = PipeKind(str(drawn.material), str(drawn.size_in))
    counts = Counter[str]()
    for fitting in fittings:
        if lacks_plastic_figure(fitting, kind.material, kind.size_in):
            fitting = _NEXT_WORSE_FITTING.get(fitting, fitting)
        counts[fitting] += 1
    return Pipe(
        start=_point_name(drawn.start),
        end=_point_name(drawn.end),
        pointer=f"/piping/pipes/{index}",
        name=f"The pipe from {drawn.start} to {drawn.end}",
        material=kind.material,
        size_in=kind.size_in,
        length_ft=pipework.lengths_ft[index],
        fittings=Fittings.model_construct(None, **counts),
    )
