"""Write a plan's pipe as a result gives it, with where each part of it lies."""

from collections import defaultdict

from resisize.dwelling.house.geometry.pipework import Pipework
from resisize.dwelling.house.locations import Location
from resisize.dwelling.house.stretches import Stretch
from resisize.dwelling.result.plan_models import PipeLocation, PipeStretch, PlanPipe


def plan_pipes(pipework: Pipework, stretches: list[Stretch]) -> list[PlanPipe]:
    """Return each drawn pipe, with its stretches."""
    farthest = pipework.farthest_run()
    on_farthest_run = set(farthest.pipes) if farthest else set()
    by_pipe = defaultdict(list)
    for stretch in stretches:
        shown = PipeStretch(
            location=stretch.location,
            length_ft=round(stretch.length_ft, 6),
            start_ft=stretch.start_ft,
            end_ft=stretch.end_ft,
            rooms=[room.name for room in stretch.rooms],
        )
        by_pipe[stretch.pipe].append(shown)
    pipes = []
    for index, pipe in enumerate(pipework.pipes):
        plan_pipe = PlanPipe(
            pointer=f"/piping/pipes/{index}",
            start=pipe.start,
            end=pipe.end,
            start_ft=pipework.point(pipe.start).position,
            end_ft=pipework.point(pipe.end).position,
            material=pipe.material or "",
            size_in=pipe.size_in or "",
            length_ft=pipework.lengths_ft[index],
            on_farthest_run=index in on_farthest_run,
            stretches=by_pipe[index],
        )
        pipes.append(plan_pipe)
    return pipes


def pipe_locations(stretches: list[Stretch]) -> list[PipeLocation]:
    """Return the length of pipe in each kind of place that has any."""
    lengths_ft = dict.fromkeys(Location, 0.0)
    for stretch in stretches:
        lengths_ft[stretch.location] += stretch.length_ft
    rounded_ft = {location: round(length_ft, 2) for location, length_ft in lengths_ft.items()}
    return [PipeLocation(location=location, length_ft=feet) for location, feet in rounded_ft.items() if feet]
