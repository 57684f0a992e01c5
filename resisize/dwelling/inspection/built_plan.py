"""The drawn pipe of a home as built: of the kind that was seen, and still leading to each sprinkler."""

import math
from collections.abc import Mapping
from itertools import count
from typing import Any

from resisize.core.figures import exact
from resisize.dwelling.document import Dwelling, Piping
from resisize.dwelling.document.piping import DrawnPipe, Joint
from resisize.dwelling.document.room import Room, Sprinkler
from resisize.dwelling.house.pipes import (
    pieces_of,
)
from resisize.dwelling.inspection.built_run import as_seen, piping_to_build_on
from resisize.dwelling.inspection.marks import drawn_sprinklers, height_ft, moves_ft


def joints_for_the_missing(design: Dwelling, rooms: Any, joints: Any) -> Any:
    """These joints, and one where each drawn sprinkler is not among these rooms. Both may still be unreadable."""
    if not (design.piping.pipes and isinstance(joints, list)):
        return joints
    entries = [it for room in _mappings(rooms) for it in _mappings(room.get("sprinklers"))]
    taken = {str(it.get("id")) for it in (*entries, *_mappings(joints))}
    missing = ((name, place) for name, place in drawn_sprinklers(design).items() if name not in taken)
    return [*joints, *(_joint_at(design, *place, name).as_document() for name, place in missing)]


def _mappings(given: object) -> list[Mapping[str, Any]]:
    return [it for it in given if isinstance(it, Mapping)] if isinstance(given, list | tuple) else []


def _joint_at(design: Dwelling, room: Room, sprinkler: Sprinkler, name: str) -> Joint:
    return Joint(
        id=name, x_ft=sprinkler.x_ft or 0, y_ft=sprinkler.y_ft or 0, elevation_ft=height_ft(design, room, sprinkler)
    )


def repiped(design: Dwelling, built: Dwelling, found: Mapping[str, Any]) -> dict[str, Any]:
    """The document of a home as built, its pipe brought into line with its sprinklers and with `found`, the piping."""
    piping, moves = built.piping, moves_ft(design, built)
    if piping.pipes:
        piping = _of_the_kind_seen(design.piping, piping, found)
        piping = _to_the_moved(design, built, piping, moves)
    document = piping.as_document()
    if moves and piping.developed_ft and found.get("length_ft") is None and found.get("run") is None:
        # Any of them may be the farthest.
        longer = {"length_ft": float(piping.developed_ft + exact(max(moves.values())))}
        document = piping_to_build_on(piping, longer) | longer
    home = built.as_document()
    if piping.pipes:
        document["joints"] = joints_for_the_missing(design, home["rooms"], document.get("joints", []))
    return home | {"piping": document}


def _of_the_kind_seen(designed: Piping, piping: Piping, found: Mapping[str, Any]) -> Piping:
    whole = {key: getattr(piping, key) for key in ("material", "size_in") if found.get(key) is not None}
    if not (whole and designed.pipes and piping.pipes):
        return piping
    before = piping.model_copy(update={key: getattr(designed, key) or whole[key] for key in whole})
    pipes = []
    for pipe, (_, was), (_, now) in zip(
        piping.pipes, pieces_of(before).items(), pieces_of(piping).items(), strict=True
    ):
        seen = as_seen(was, designed, whole.get("material"), whole.get("size_in"))
        pipes.append(pipe if seen == now else pipe.model_copy(update=seen._asdict()))
    return piping.model_copy(update={"pipes": pipes})


def _to_the_moved(design: Dwelling, built: Dwelling, piping: Piping, moves: Mapping[str, float]) -> Piping:
    """The approved pipe stays where it is drawn, and an arm of its weakest kind there leads on. No move shortens it."""
    designed, found = drawn_sprinklers(design), drawn_sprinklers(built)
    taken = {*designed, *found, *(joint.id for joint in piping.joints)}
    free_ids = (f"M{number}" for number in count(1) if f"M{number}" not in taken)
    for name, feet in moves.items():
        laid = list(zip(piping.pipes or (), pieces_of(piping).items(), strict=True))
        if not (kinds := [kind for pipe, (_, kind) in laid if name in (pipe.from_, pipe.to)]):
            continue
        old = _joint_at(design, *designed[name], next(free_ids))
        new = _joint_at(design, designed[name][0], found[name][1], name)
        straight_ft = math.dist(*((it.x_ft, it.y_ft, it.elevation_ft) for it in (old, new)))
        arm = {"from": old.id, "to": name, "extra_ft": max(round(feet - straight_ft, 6), 0)}
        pipes = [
            pipe.model_copy(update={end: old.id for end in ("from_", "to") if getattr(pipe, end) == name})
            for pipe, _ in laid
        ]
        pipes.append(DrawnPipe.parse(arm | min(kinds, key=lambda it: it.capacity)._asdict()))
        piping = piping.model_copy(update={"joints": [*piping.joints, old], "pipes": pipes})
    return piping
