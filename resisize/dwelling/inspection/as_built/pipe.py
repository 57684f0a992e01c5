"""Bring the pipe of a home as built into line with the record: of the kind and length seen, and to each sprinkler."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from resisize.core.errors import InputError
from resisize.core.figures import exact
from resisize.core.pipe import NOMINAL_INCHES
from resisize.dwelling.document import Dwelling, Piping, Segment
from resisize.dwelling.document.piping import DrawnPipe, Joint
from resisize.dwelling.house.pipes import HousePiping, PipeKind, pieces_of
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Sprinkler
from resisize.dwelling.inspection.as_built.credit import copy_with
from resisize.dwelling.inspection.as_built.sprinklers import Found, moved_sprinklers, tagged_entries

_OF_THE_WHOLE_RUN = ("length_ft", "material", "size_in")
_SHORTEST_SEGMENT_FT = Decimal("0.1")


def repiped(design: House, built: Dwelling, found: Mapping[str, Any]) -> dict[str, Any]:
    """Return the document of a home as built, with pipe to suit its sprinklers and `found`, the record's piping."""
    moved = moved_sprinklers(design, built)
    piping = built.piping
    if piping.pipes:
        piping = _drawn_as_seen(design.piping, piping, found)
        tags = {sprinkler.id for sprinkler in design.sprinklers} | set(tagged_entries(built))
        for sprinkler in moved:
            piping = _with_an_arm_to(sprinkler, piping, tags)

    document = built.as_document() | {"piping": piping.as_document()}
    was_measured = found.get("length_ft") is not None or found.get("run") is not None
    if moved and piping.developed_ft and not was_measured:
        # Any of them may be the farthest.
        longest_move_ft = max(sprinkler.moved_ft for sprinkler in moved)
        longer = {"length_ft": float(piping.developed_ft + exact(longest_move_ft))}
        document["piping"] = piping_to_build_on(piping, longer) | longer
    if piping.pipes:
        add_joints_for_the_missing(design, document)
    return document


def _as_seen(piece: PipeKind, designed: HousePiping, seen_material: str | None, seen_size: str | None) -> PipeKind:
    """Return one piece as found. Nothing says which piece differs, so each that could be meant is taken to."""
    material, size_in = piece
    if seen_size:
        smallest_in = min(NOMINAL_INCHES[kind.size_in] for kind in designed.kinds)
        if not smallest_in <= NOMINAL_INCHES[seen_size] <= NOMINAL_INCHES[size_in]:
            size_in = seen_size
    if seen_material and seen_material != designed.material:
        is_weaker = PipeKind(seen_material, size_in).capacity < PipeKind(material, size_in).capacity
        if is_weaker or seen_material not in designed.materials:
            material = seen_material
    return PipeKind(material, size_in)


def of_kind(pipe: DrawnPipe, kind: PipeKind) -> DrawnPipe:
    """Return a drawn pipe in another material and size."""
    return copy_with(pipe, material=kind.material, size_in=kind.size_in)


# A run of segments


def piping_to_build_on(designed: Piping, found: Mapping[str, Any]) -> dict[str, Any]:
    """Return the design's piping, with its run brought into line with what `found` says of the pipe as a whole."""
    piping = designed.as_document()
    if found.get("run") is not None:
        # The run that was found says these afresh.
        piping.pop("length_ft", None)
        if designed.run:
            piping.pop("material", None)
            piping.pop("size_in", None)
        return piping

    of_the_whole = {key: found[key] for key in _OF_THE_WHOLE_RUN if found.get(key) is not None}
    if not (designed.run and of_the_whole):
        return piping
    try:
        seen = Piping.parse({"length_ft": float(designed.developed_ft), **of_the_whole})
    except InputError:
        return piping  # Parsing the home as built reports it.
    designed_piping = HousePiping(designed, None)
    run = []
    for segment in designed.run:
        kind = _as_seen(PipeKind(segment.material, segment.size_in), designed_piping, seen.material, seen.size_in)
        run.append(copy_with(segment, material=kind.material, size_in=kind.size_in))
    if "length_ft" in of_the_whole:
        run = _of_length(run, seen.developed_ft)
    return piping | {"run": [segment.as_document() for segment in run]}


def _of_length(run: Sequence[Segment], length_ft: Decimal) -> list[Segment]:
    """Return the run at this length. More goes to the weakest pipe, and what is saved comes off the strongest."""
    lengths_ft = [exact(segment.length_ft) for segment in run]
    capacities = [PipeKind(segment.material, segment.size_in).capacity for segment in run]
    change_ft = length_ft - sum(lengths_ft)
    for index in sorted(range(len(run)), key=lambda index: capacities[index], reverse=change_ft < 0):
        spare_ft = max(lengths_ft[index] - _SHORTEST_SEGMENT_FT, Decimal(0))
        taken_ft = max(change_ft, -spare_ft)
        lengths_ft[index] += taken_ft
        change_ft -= taken_ft
    return [copy_with(segment, length_ft=float(lengths_ft[index])) for index, segment in enumerate(run)]


# Drawn pipe


def _drawn_as_seen(designed: HousePiping, piping: Piping, found: Mapping[str, Any]) -> Piping:
    """Return the piping, with each drawn pipe brought into line with what `found` says of the pipe as a whole."""
    seen = {key: getattr(piping, key) for key in ("material", "size_in") if found.get(key) is not None}
    if not (seen and designed.is_drawn):
        return piping
    designed_defaults = {key: getattr(designed, key) or seen[key] for key in seen}
    kinds_before = pieces_of(copy_with(piping, **designed_defaults)).values()
    kinds_now = pieces_of(piping).values()
    pipes = []
    for pipe, before, now in zip(piping.pipes or (), kinds_before, kinds_now, strict=True):
        kind = _as_seen(before, designed, seen.get("material"), seen.get("size_in"))
        if kind != now:
            pipe = of_kind(pipe, kind)
        pipes.append(pipe)
    return copy_with(piping, pipes=pipes)


def _with_an_arm_to(moved: Found, piping: Piping, tags: set[str]) -> Piping:
    """Leave the approved pipe where it is drawn, and lead on to a moved sprinkler in the weakest kind that is there.

    So no move shortens the pipe.
    """
    tag = moved.designed.id
    joint = _joint_at(moved.designed, _free_id(tags | {joint.id for joint in piping.joints}))
    pipes = []
    kinds_there = []
    for pipe, kind in zip(piping.pipes or (), pieces_of(piping).values(), strict=True):
        ends_there = [end for end in ("from_", "to") if getattr(pipe, end) == tag]
        if ends_there:
            kinds_there.append(kind)
        pipes.append(copy_with(pipe, **dict.fromkeys(ends_there, joint.id)))
    if not kinds_there:
        return piping
    straight_ft = math.dist(moved.designed.position_ft, moved.position_ft)
    arm = DrawnPipe.parse({"from": joint.id, "to": tag, "extra_ft": max(round(moved.moved_ft - straight_ft, 6), 0)})
    pipes.append(of_kind(arm, min(kinds_there, key=lambda kind: kind.capacity)))
    return copy_with(piping, joints=[*piping.joints, joint], pipes=pipes)


def _free_id(taken: set[str]) -> str:
    """Return the first of M1, M2 and so on that is not taken."""
    number = 1
    while f"M{number}" in taken:
        number += 1
    return f"M{number}"


def add_joints_for_the_missing(design: House, document: dict[str, Any]) -> None:
    """Put a joint in place of each sprinkler on the approved pipe that a document lacks. It may be unreadable."""
    piping = document["piping"]
    if not (design.piping.is_drawn and isinstance(piping, dict)):
        return
    joints = piping.get("joints", [])
    if not isinstance(joints, list):
        return
    points = _readable(joints)
    for room in _readable(document["rooms"]):
        points += _readable(room.get("sprinklers"))
    taken = {str(point.get("id")) for point in points}
    missing = [sprinkler for sprinkler in design.sprinklers if sprinkler.id not in taken]
    piping["joints"] = joints + [_joint_at(sprinkler, sprinkler.id).as_document() for sprinkler in missing]


def _readable(entries: object) -> list[Mapping[str, Any]]:
    if not isinstance(entries, list | tuple):
        return []
    return [entry for entry in entries if isinstance(entry, Mapping)]


def _joint_at(sprinkler: Sprinkler, joint_id: str) -> Joint:
    x_ft, y_ft, elevation_ft = sprinkler.position_ft
    return Joint(id=joint_id, x_ft=x_ft, y_ft=y_ft, elevation_ft=elevation_ft)
