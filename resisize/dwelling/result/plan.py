"""Write a drawn house's plan as a result gives it."""

import shapely

from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.plan import Level
from resisize.dwelling.house.geometry.coverage import rectangle_of
from resisize.dwelling.house.geometry.distances import dimensions_of
from resisize.dwelling.house.geometry.outlines import point_in
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.needs import must_be_covered
from resisize.dwelling.house.pipes import HousePiping
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.result.plan_models import (
    FloorPlan,
    PlanHead,
    PlanLevel,
    PlanObject,
    PlanOpening,
    PlanRoom,
    Rating,
    WallDimension,
)
from resisize.dwelling.result.plan_pipes import plan_pipes
from resisize.dwelling.result.schedule import coverage_wording


def plan_of(
    interior: Interior, piping: HousePiping | None, governing: Room | None = None, north_deg: float | None = None
) -> FloorPlan:
    """Return the plan of an interior that has one, with this pipe, and with the governing compartment marked."""
    plan = interior.plan
    assert plan, "only a drawn house has a plan"
    pipework = piping.pipework if piping else None
    runs_ft = pipework.developed_lengths_ft() if pipework else {}
    compartment = governing.compartment if governing else []
    levels = []
    for level in plan.levels:
        rooms = [_room(room, plan, interior.edition, runs_ft, room in compartment) for room in plan.rooms_on(level)]
        plan_level = PlanLevel(
            name=level.name,
            elevation_ft=level.elevation_ft,
            ceiling_height_ft=level.ceiling_height_ft,
            joists_deg=level.joists_deg,
            rooms=rooms,
            openings=_openings_on(level, plan),
            unassigned_ft=[_rings_of(piece) for piece in plan.unassigned_on(level)],
        )
        levels.append(plan_level)
    if not (piping and pipework):
        return FloorPlan(levels=levels, pipes=[], valve_ft=None, farthest_sprinkler=None, north_deg=north_deg)
    farthest = pipework.farthest_run()
    return FloorPlan(
        levels=levels,
        pipes=plan_pipes(pipework, piping.stretches),
        bends=[joint.id for joint in pipework.joints if joint.id in pipework.bends],
        valve_ft=pipework.valve.position,
        farthest_sprinkler=farthest.points[-1] if farthest else None,
        north_deg=north_deg,
    )


def _openings_on(level: Level, plan: Plan) -> list[PlanOpening]:
    """Return a level's doors, openings and windows. One that leads to several rooms has an entry for each."""
    openings = []
    for opening in plan.openings:
        if opening.level is not level:
            continue
        for stretch in opening.stretches:
            start_ft, end_ft = stretch.center_line.round(6).tolist()
            plan_opening = PlanOpening(
                pointer=opening.pointer,
                type=opening.type,
                from_ft=start_ft,
                to_ft=end_ft,
                wall_thickness_ft=round(stretch.thickness_ft, 6),
                lintel_depth_in=opening.lintel_depth_in,
                rooms=[room.pointer for room in stretch.rooms],
            )
            openings.append(plan_opening)
    return openings


def _rings_of(area: shapely.Polygon) -> list[list[tuple[float, ...]]]:
    """Return the corners of an area's edge, and then those of each hole."""
    return [list(ring.coords) for ring in shapely.get_rings(area)]


def _room(room: Room, plan: Plan, edition: Edition, runs_ft: dict[str, float], governs: bool) -> PlanRoom:
    floor = plan.floor_of(room)
    needs_cover = must_be_covered(room, edition)
    patches = []
    if needs_cover and not plan.uncovered[room].covered:
        patches = [_rings_of(patch.polygon) for patch in plan.uncovered[room].patches]
    fixtures = []
    for fixture in plan.fixtures_of(room):
        shape = fixture.model_dump(include={"type", "width_ft", "length_ft", "facing_deg", "depth_in"})
        fixtures.append(PlanObject(at_ft=(fixture.x_ft, fixture.y_ft), **shape))
    return PlanRoom(
        name=room.name,
        pointer=room.pointer,
        outline_ft=room.outline_ft,
        walls_ft=plan.built_walls[room].tolist(),
        label_at_ft=point_in(floor),
        area_sqft=round(floor.area, 2),
        ceiling_height_ft=room.ceiling.height_ft,
        ceiling_slope_in_12=room.ceiling.slope_in_12,
        ceiling_beams=room.ceiling.has_beams,
        beam_depth_in=room.ceiling.beam_depth_in,
        needs_cover=needs_cover,
        dry_ft=patches,
        governs=governs,
        covered_from=[other.name for other in plan.sprays.helpers.get(room, ())],
        ridge_ft=room.ceiling.ridge_ft or None,
        stair_to=room.stair_to.name if room.stair_to else None,
        stair_up_deg=room.stair_up_deg,
        under_a_flight=room in plan.stacked_stairs,
        also_on=[level.name for level in plan.other_levels_of(room)],
        sprinklers=[_sprinkler(sprinkler, plan, edition, runs_ft.get(sprinkler.id)) for sprinkler in room.sprinklers],
        fixtures=fixtures,
    )


def _sprinkler(sprinkler: Sprinkler, plan: Plan, edition: Edition, run_ft: float | None) -> PlanHead:
    space, spot = plan.space_of[sprinkler.room], sprinkler.spot
    reach_ft = []
    if sprinkler.coverage_ft:
        reach_ft = rectangle_of(space, spot).tolist()
    walls = dimensions_of(space, spot)
    return PlanHead(
        id=sprinkler.id,
        pointer=sprinkler.pointer,
        at_ft=sprinkler.position_ft,
        facing_deg=spot.facing_deg,
        orientation=sprinkler.orientation,
        model=sprinkler.model,
        temperature_f=sprinkler.temperature_f,
        rating=_rating(sprinkler.temperature_f or 0, edition),
        flow_gpm=float(sprinkler.flow_gpm),
        pressure_psi=float(sprinkler.pressure_psi),
        coverage=coverage_wording(sprinkler),
        reach_ft=reach_ft,
        dimensions=[WallDimension(wall_ft=wall.wall_point_ft, distance_ft=wall.distance_ft) for wall in walls],
        run_ft=run_ft,
    )


def _rating(temperature_f: float, edition: Edition) -> Rating:
    """Return the code's class for a temperature rating."""
    # Intermediate comes first: the newer editions allow it anywhere, so their usual range takes it in.
    least_f, most_f = edition.limits.intermediate_rating_f
    if least_f <= temperature_f <= most_f:
        return "intermediate"
    least_f, most_f = edition.limits.usual_rating_f
    if least_f <= temperature_f <= most_f:
        return "ordinary"
    return "other"
