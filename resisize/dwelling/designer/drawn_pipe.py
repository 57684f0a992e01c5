"""Give a plan its pipe: the routes to try, and the loops that could help. The pipe has no size yet."""

from collections.abc import Iterator

import shapely
from shapely.affinity import rotate
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.routing.loops import loops
from resisize.dwelling.designer.routing.routes import routes
from resisize.dwelling.designer.routing.space import RouteLevel
from resisize.dwelling.document import DrawnPipe, Joint, Piping
from resisize.dwelling.document.room import LIGHTS, OBSTRUCTIONS, Fixture
from resisize.dwelling.house.geometry.pipework import Pipework
from resisize.dwelling.house.interior import Interior

_SET_INTO_THE_CEILING = ("skylight", *OBSTRUCTIONS.labels, *LIGHTS)
_PASSING_FT = 0.5


def routed(interior: Interior, piping: Piping) -> Iterator[Piping]:
    """Yield the piping with pipe to every sprinkler: by the least pipe, then by shorter runs to the farthest."""
    levels, drawn = _to_route(interior, piping)
    for pipework in routes(levels, drawn):
        yield _with_pipework(piping, drawn, pipework)


def looped(interior: Interior, piping: Piping) -> Iterator[tuple[Piping, float]]:
    """Yield the piping with a loop closed, and the feet that it adds, in each of the few likeliest ways."""
    levels, drawn = _to_route(interior, piping)
    for pipework in loops(levels, drawn):
        yield _with_pipework(piping, drawn, pipework), pipework.total_ft - drawn.total_ft


def _to_route(interior: Interior, piping: Piping) -> tuple[list[RouteLevel], Pipework]:
    """Return the levels as routing takes them, and the pipe that is there already."""
    plan = interior.plan
    assert plan, "only a plan is routed"
    drawn = plan.pipework_of(piping)
    assert drawn, "routing starts from a valve"
    levels = []
    for level in plan.levels:
        rooms = plan.rooms_on(level)
        if not rooms:
            continue
        heated = [tuple(room.outline_ft) for room in rooms if room.is_heated]
        unheated = [tuple(room.outline_ft) for room in rooms if not room.is_heated]
        sprinkler_ids = [sprinkler.id for room in rooms for sprinkler in room.sprinklers]
        fixtures = [fixture for room in rooms for fixture in room.fixtures]
        obstacles = [_in_the_ceiling(fixture) for fixture in fixtures if fixture.type in _SET_INTO_THE_CEILING]
        ceiling_ft = level.elevation_ft + level.ceiling_height_ft
        levels.append(RouteLevel(ceiling_ft, heated, unheated, sprinkler_ids, obstacles))
    return levels, drawn


def _in_the_ceiling(fixture: Fixture) -> BaseGeometry:
    """Return a skylight's well, or the box of a fan or light, with room for a pipe to pass."""
    along_ft = across_ft = _PASSING_FT
    if fixture.type == "skylight":
        along_ft += fixture.length_ft / 2
        across_ft += fixture.width_ft / 2
    x_ft, y_ft = fixture.x_ft, fixture.y_ft
    return rotate(shapely.box(x_ft - along_ft, y_ft - across_ft, x_ft + along_ft, y_ft + across_ft), fixture.facing_deg)


def _with_pipework(piping: Piping, drawn: Pipework, pipework: Pipework) -> Piping:
    """Return the piping with this pipework. What the user drew stays as it was typed."""
    typed = dict(zip(drawn.pipes, piping.pipes or (), strict=True))
    pipes = []
    for pipe in pipework.pipes:
        new = DrawnPipe.model_construct(
            from_=pipe.start, to=pipe.end, material=pipe.material, size_in=pipe.size_in, extra_ft=pipe.extra_ft
        )
        pipes.append(typed.get(pipe, new))
    joints = list(piping.joints)
    known_ids = {joint.id for joint in joints}
    for point in pipework.joints:
        if point.id not in known_ids:
            x_ft, y_ft, elevation_ft = (round(value_ft, 6) for value_ft in point.position)
            joints.append(Joint.model_construct(id=point.id, x_ft=x_ft, y_ft=y_ft, elevation_ft=elevation_ft))
    return piping.model_copy(update={"pipes": pipes, "joints": joints})
