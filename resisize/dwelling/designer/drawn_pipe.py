"""Gives a drawn home its pipe: the routes to try, the loops that could help, and which pipes are trunk."""

from collections.abc import Iterator

import shapely
from shapely.affinity import rotate
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.routing.loops import loops
from resisize.dwelling.designer.routing.routes import routes
from resisize.dwelling.designer.routing.space import RouteLevel
from resisize.dwelling.document import DrawnPipe, Dwelling, Joint
from resisize.dwelling.document.plan import level_of
from resisize.dwelling.document.room import LIGHTS, OBSTRUCTIONS, Fixture
from resisize.dwelling.house.geometry.pipework import Pipework
from resisize.dwelling.house.plan import Drawing
from resisize.dwelling.sizing.flow import Demand

# Ours: whatever the flow, an installer runs a trunk to this many sprinklers.
_TRUNK_FEEDS = 4
_SET_INTO_THE_CEILING = ("skylight", *OBSTRUCTIONS.labels, *LIGHTS)
_PASSING_FT = 0.5


def with_ids(home: Dwelling) -> Dwelling:
    """The home with a tag on every drawn sprinkler."""
    placed = Drawing(home).sprinklers
    rooms = [
        room.model_copy(
            update={
                "sprinklers": [
                    it.model_copy(update={"id": placed[f"/rooms/{index}/sprinklers/{at}"].id})
                    for at, it in enumerate(room.sprinklers)
                ]
            }
        )
        if room.outline_ft
        else room
        for index, room in enumerate(home.rooms)
    ]
    return home.model_copy(update={"rooms": rooms})


def routed(home: Dwelling) -> Iterator[Dwelling]:
    """The home with unsized pipe to every sprinkler: by the least pipe, then by shorter runs to the farthest."""
    drawing = Drawing(home)
    assert drawing.as_drawn, "only a home with a valve is routed"
    for pipework in routes(_route_levels(drawing), drawing.as_drawn):
        yield _with_pipework(home, drawing.as_drawn, pipework)


def looped(home: Dwelling) -> Iterator[tuple[Dwelling, float]]:
    """The home with unsized pipe that closes a loop, and the feet that it adds, in each of the few likeliest ways."""
    drawing = Drawing(home)
    assert drawing.as_drawn, "only a home with pipe is looped"
    for pipework in loops(_route_levels(drawing), drawing.as_drawn):
        yield _with_pipework(home, drawing.as_drawn, pipework), pipework.total_ft - drawing.as_drawn.total_ft


def trunk_pipes(demand: Demand) -> list[bool]:
    """For each drawn pipe, whether it feeds two sprinklers that flow together, or many."""
    drawing = demand.drawing
    assert drawing and drawing.as_drawn, "only drawn pipe has a trunk"
    compartment_of = {
        drawing.sprinklers[head.pointer].id: number
        for number, compartment in enumerate(demand.compartments)
        for flow in compartment
        for head in flow.heads
    }
    fed = drawing.as_drawn.downstream()
    return [len(ids) >= _TRUNK_FEEDS or len({compartment_of[it] for it in ids}) < len(ids) for ids in fed]


def _route_levels(drawing: Drawing) -> list[RouteLevel]:
    home, found = drawing.home, []
    for level in home.levels:
        indexes = {index for index in drawing.keys if level_of(home.rooms[index], home.levels) is level}
        heated, unheated = list[tuple[tuple[float, float], ...]](), list[tuple[tuple[float, float], ...]]()
        for outline in drawing.outlines[level.name]:
            room = home.rooms[drawing.index_of[outline.name]]
            (heated if room.is_heated else unheated).append(outline.corners_ft)
        ids = [placed.id for placed in drawing.sprinklers.values() if placed.room_index in indexes]
        fixtures = (it for index in sorted(indexes) for it in home.rooms[index].fixtures)
        obstacles = [_in_the_ceiling(it) for it in fixtures if it.type in _SET_INTO_THE_CEILING]
        if indexes:
            found.append(RouteLevel(level.elevation_ft + level.ceiling_height_ft, heated, unheated, ids, obstacles))
    return found


def _in_the_ceiling(fixture: Fixture) -> BaseGeometry:
    """A skylight's well, or the box of a fan or light, with room for a pipe to pass."""
    width_ft, length_ft = (fixture.width_ft, fixture.length_ft) if fixture.type == "skylight" else (0, 0)
    along, across = length_ft / 2 + _PASSING_FT, width_ft / 2 + _PASSING_FT
    box = shapely.box(fixture.x_ft - along, fixture.y_ft - across, fixture.x_ft + along, fixture.y_ft + across)
    return rotate(box, fixture.facing_deg)


def _with_pipework(home: Dwelling, drawn: Pipework, pipework: Pipework) -> Dwelling:
    """What the user drew stays as it was typed."""
    typed = dict(zip(drawn.pipes, home.piping.pipes or (), strict=True))
    pipes = [
        typed.get(it)
        or DrawnPipe.model_construct(
            from_=it.start, to=it.end, material=it.material, size_in=it.size_in, extra_ft=it.extra_ft
        )
        for it in pipework.pipes
    ]
    known = {joint.id for joint in home.piping.joints}
    joints = [
        Joint.model_construct(
            id=it.id, x_ft=round(it.x_ft, 6), y_ft=round(it.y_ft, 6), elevation_ft=round(it.elevation_ft, 6)
        )
        for it in pipework.joints
        if it.id not in known
    ]
    piping = home.piping.model_copy(update={"pipes": pipes, "joints": [*home.piping.joints, *joints]})
    return home.model_copy(update={"piping": piping})
