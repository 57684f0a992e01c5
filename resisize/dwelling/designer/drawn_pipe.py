"""Give a plan its pipe: the routes to try, and the loops that could help. The pipe has no size yet."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from resisize.dwelling.designer.frame import Frame
from resisize.dwelling.designer.routing.grid import is_new_joint
from resisize.dwelling.designer.routing.loops import loops
from resisize.dwelling.designer.routing.routes import routes
from resisize.dwelling.designer.routing.surfaces import Structure
from resisize.dwelling.document import DrawnPipe, Joint, Piping
from resisize.dwelling.house.drawn_pipe import pipework_of
from resisize.dwelling.house.geometry.pipework import Pipework, Point
from resisize.dwelling.house.interior import Interior


class Router:
    """Route the pipe of one house, for any set of sprinklers. The work is done in the house's own frame."""

    def __init__(self, structure: Structure, frame: Frame) -> None:
        self._structure = structure
        self._frame = frame

    def routed(self, interior: Interior, piping: Piping) -> Iterator[Piping]:
        """Yield the piping with pipe to every sprinkler: by the least pipe, then by shorter runs to the farthest."""
        drawn = self._in_the_frame(interior, piping)
        for pipework in routes(self._structure, drawn):
            routed = self._with_pipework(piping, drawn, pipework)
            if piping.layout == "loop" and pipework is not drawn:
                routed = [routed, *self.looped(interior, routed)][-1]
            yield routed

    def looped(self, interior: Interior, piping: Piping) -> Iterator[Piping]:
        """Yield the piping with one more loop closed each time."""
        drawn = self._in_the_frame(interior, piping)
        for pipework in loops(self._structure, drawn):
            yield self._with_pipework(piping, drawn, pipework)

    def _in_the_frame(self, interior: Interior, piping: Piping) -> Pipework:
        """Return the valve, the sprinklers and the pipe that is there already."""
        drawn = pipework_of(piping, interior.sprinklers)
        assert drawn, "routing starts from a valve"
        places = self._frame.points([point.position[:2] for point in drawn.points])
        valve, *others = (
            Point(point.id, x_ft, y_ft, point.elevation_ft)
            for point, (x_ft, y_ft) in zip(drawn.points, places, strict=True)
        )
        return replace(
            drawn,
            valve=valve,
            sprinklers=tuple(others[: len(drawn.sprinklers)]),
            joints=tuple(others[len(drawn.sprinklers) :]),
            sidewalls={name: self._frame.direction(facing_deg) for name, facing_deg in drawn.sidewalls.items()},
        )

    def _with_pipework(self, piping: Piping, drawn: Pipework, pipework: Pipework) -> Piping:
        """Return the piping with this pipework, back on the plan. What the user drew stays as it was typed."""
        joints = []
        for joint in piping.joints:
            # Tube can be bent only where nothing branches from it.
            if joint.bend and len(pipework.pipes_at[joint.id]) != len(drawn.pipes_at[joint.id]):
                joint = joint.model_copy(update={"bend": False})
            joints.append(joint)
        free_ids = (f"J{number}" for number in count(1) if f"J{number}" not in drawn.index_of)
        id_of = {point.id: point.id for point in pipework.points}
        back = self._frame.back
        for point in pipework.joints:
            if is_new_joint(point.id):
                id_of[point.id] = next(free_ids)
                ((x_ft, y_ft),) = back.points([point.position[:2]])
                elevation_ft = round(point.elevation_ft, 6)
                joints.append(
                    Joint.model_construct(id=id_of[point.id], x_ft=x_ft, y_ft=y_ft, elevation_ft=elevation_ft)
                )

        typed = dict(zip(drawn.pipes, piping.pipes or (), strict=True))
        pipes = []
        for pipe in pipework.pipes:
            ends = {"from_": id_of[pipe.start], "to": id_of[pipe.end]}
            new = DrawnPipe.model_construct(
                None, **ends, material=pipe.material, size_in=pipe.size_in, extra_ft=pipe.extra_ft
            )
            pipes.append(typed.get(pipe, new))
        return piping.model_copy(update={"pipes": pipes, "joints": joints})
