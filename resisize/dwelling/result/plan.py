"""Writes a drawn home's plan and its materials into the result."""

from collections import Counter
from collections.abc import Sequence

import shapely

from resisize.core.figures import figure
from resisize.core.pipe import pipe_name
from resisize.dwelling.document.plan import Level, level_of
from resisize.dwelling.house.geometry.coverage import rectangle_of
from resisize.dwelling.house.geometry.distances import dimensions_of
from resisize.dwelling.house.geometry.outlines import point_in
from resisize.dwelling.house.geometry.pipework import Pipework
from resisize.dwelling.house.plan import Drawing
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.result.materials import ITEM_LABELS, MaterialLine, materials_list
from resisize.dwelling.result.plan_models import (
    FloorPlan,
    MaterialItem,
    PlanHead,
    PlanLevel,
    PlanObject,
    PlanPipe,
    PlanRoom,
    Rating,
    WallDimension,
)
from resisize.dwelling.rules.job import Job
from resisize.dwelling.rules.locations import must_be_covered
from resisize.dwelling.sizing.flow import RoomFlow


def plan_of(job: Job, governing_index: int) -> FloorPlan:
    """The plan, with that room marked as the one that governs."""
    drawing, home = _drawing(job), job.home
    pipework = drawing.as_drawn
    runs_ft = pipework.developed_lengths_ft() if pipework else {}
    farthest = pipework.farthest_run() if pipework else None
    levels = [
        PlanLevel(
            name=level.name,
            elevation_ft=level.elevation_ft,
            ceiling_height_ft=level.ceiling_height_ft,
            rooms=[
                _room(flow, level, job, runs_ft, flow.index == governing_index)
                for flow in job.demand.rooms
                if flow.room.outline_ft and level_of(flow.room, home.levels) is level
            ],
        )
        for level in home.levels
    ]
    return FloorPlan(
        levels=levels,
        pipes=_pipes(pipework, set(farthest.pipes if farthest else ())) if pipework else [],
        valve_ft=pipework.valve.position if pipework else None,
        farthest_sprinkler=farthest.points[-1] if farthest else None,
        north_deg=home.north_deg,
    )


def _drawing(job: Job) -> Drawing:
    assert job.demand.drawing, "only a drawn home has a plan"
    return job.demand.drawing


def _room(flow: RoomFlow, level: Level, job: Job, runs_ft: dict[str, float], governs: bool) -> PlanRoom:
    drawing, room = _drawing(job), flow.room
    space, key, dry = drawing.space_of[flow.index], drawing.keys[flow.index], drawing.dry[flow.index]
    needs_cover = must_be_covered(room, job.edition)
    patches = dry.patches if needs_cover and not dry.covered else ()
    return PlanRoom(
        name=room.name,
        pointer=flow.pointer,
        outline_ft=room.outline_ft,
        walls_ft=space.room_walls[key].tolist(),
        label_at_ft=point_in(space.floors[key]),
        area_sqft=round(space.floors[key].area, 2),
        ceiling_height_ft=room.ceiling_height_ft or level.ceiling_height_ft,
        ceiling_slope_in_12=room.ceiling_slope_in_12,
        ceiling_beams=room.has_beams,
        beam_depth_in=room.beam_depth_in,
        needs_cover=needs_cover,
        dry_ft=[[list(ring.coords) for ring in shapely.get_rings(patch.polygon)] for patch in patches],
        governs=governs,
        sprinklers=[_head(head, job, runs_ft) for head in flow.heads],
        fixtures=[
            PlanObject(at_ft=(fixture.x_ft, fixture.y_ft), **fixture.model_dump(exclude={"x_ft", "y_ft"}))
            for fixture in drawing.fixtures_of(flow.index)
        ],
    )


def _model(head: Head) -> str | None:
    return head.listing.name if head.listing else head.entered.model


def _rating(temperature_f: float | None, job: Job) -> Rating:
    limits = job.edition.limits
    # Intermediate first: the newer editions allow it anywhere, so their usual range takes it in.
    classes: dict[Rating, Sequence[float]] = {
        "intermediate": limits.intermediate_rating_f,
        "ordinary": limits.usual_rating_f,
    }
    return next((name for name, (low, high) in classes.items() if low <= (temperature_f or 0) <= high), "other")


def _head(head: Head, job: Job, runs_ft: dict[str, float]) -> PlanHead:
    drawing = _drawing(job)
    placed, coverage = drawing.sprinklers[head.pointer], head.coverage_ft
    space, spot = drawing.space_of[placed.room_index], placed.spot
    return PlanHead(
        id=placed.id,
        pointer=head.pointer,
        at_ft=(spot.x_ft, spot.y_ft, placed.elevation_ft),
        facing_deg=spot.facing_deg,
        orientation=head.orientation,
        model=_model(head),
        temperature_f=head.temperature_f,
        rating=_rating(head.temperature_f, job),
        flow_gpm=float(head.flow_gpm),
        pressure_psi=float(head.pressure_psi),
        coverage=f"{figure(coverage[0])} x {figure(coverage[1])} ft" if coverage else None,
        reach_ft=rectangle_of(spot, space.rooms[spot.room].plan_per_ceiling_ft).tolist() if coverage else [],
        dimensions=[
            WallDimension(wall_ft=it.wall_point_ft, distance_ft=it.distance_ft) for it in dimensions_of(space, spot)
        ],
        run_ft=runs_ft.get(placed.id),
    )


def _pipes(pipework: Pipework, on_farthest_run: set[int]) -> list[PlanPipe]:
    return [
        PlanPipe(
            pointer=f"/piping/pipes/{index}",
            start=pipe.start,
            end=pipe.end,
            start_ft=pipework.point(pipe.start).position,
            end_ft=pipework.point(pipe.end).position,
            material=pipe.material,
            size_in=pipe.size_in,
            length_ft=pipework.lengths_ft[index],
            on_farthest_run=index in on_farthest_run,
        )
        for index, pipe in enumerate(pipework.pipes)
    ]


def materials_of(job: Job) -> list[MaterialItem]:
    """Pipe by size, then fittings, then sprinklers by model and rating."""
    pipework = _drawing(job).as_drawn
    items = [_pipe_or_fitting(line) for line in (materials_list(pipework) if pipework else ())]
    sprinklers = Counter[str]()
    for head in job.demand.heads:
        rating = f"{figure(head.temperature_f)} °F" if head.temperature_f else "rating not given"
        dry = ["dry"] if head.entered.dry else []
        sprinklers[", ".join(filter(None, [_model(head) or "Sprinkler", head.orientation, *dry, rating]))] += head.count
    return items + [
        MaterialItem(item="sprinkler", material=None, size_in=None, quantity=count, unit="each", description=name)
        for name, count in sprinklers.items()
    ]


def _pipe_or_fitting(line: MaterialLine) -> MaterialItem:
    description = f"{ITEM_LABELS[line.item]}, {pipe_name(str(line.material), str(line.size_in))}"
    if line.to_size_in:
        description += f" to {pipe_name(line.to_material or str(line.material), line.to_size_in)}"
    return MaterialItem(
        item=line.item,
        material=line.material,
        size_in=line.size_in,
        quantity=line.quantity,
        unit=line.unit,
        description=description,
    )
