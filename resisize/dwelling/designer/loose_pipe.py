"""Take away the pipe that is left hanging when sprinklers are removed, so that their room can be designed again."""

from collections import defaultdict
from collections.abc import Iterable

from resisize.dwelling.document import VALVE_ID, Piping


def without_loose_pipe(piping: Piping, sprinkler_ids: Iterable[str | None]) -> Piping:
    """Return the piping without any pipe that ends at nothing, or that then leads only to an open end."""
    pipes = dict(enumerate(piping.pipes or ()))
    joint_ids = {joint.id for joint in piping.joints}
    pipes_at = defaultdict(set)
    for index, pipe in pipes.items():
        pipes_at[pipe.from_].add(index)
        pipes_at[pipe.to].add(index)
    known_ids = {VALVE_ID, *joint_ids, *sprinkler_ids}
    to_remove = [point for point in pipes_at if point not in known_ids]
    if not to_remove:
        return piping

    while to_remove:
        point = to_remove.pop()
        joint_ids.discard(point)
        for index in pipes_at.pop(point, ()):
            pipe = pipes.pop(index)
            other = pipe.to if pipe.from_ == point else pipe.from_
            pipes_at[other].discard(index)
            if other in joint_ids and len(pipes_at[other]) <= 1:
                to_remove.append(other)
    joints = [joint for joint in piping.joints if joint.id in joint_ids]
    return piping.model_copy(update={"pipes": list(pipes.values()) or None, "joints": joints})
