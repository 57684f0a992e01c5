"""Give the editor the pipe: the user's own, what was routed, and where each part of it lies."""

import math
from collections import defaultdict
from typing import Any

from resisize.core.figures import feet, joined
from resisize.core.result import Result
from resisize.core.sentences import say
from resisize.dwelling.designer.sketch import Sketch
from resisize.dwelling.house.locations import COLD, WORDING, Location
from resisize.dwelling.result.plan_models import PlanPipe
from resisize.dwelling.rules.pipe_route import PIPE_ROUTE
from resisize.report.display import Display
from resisize.web.forms.draft import Draft
from resisize.web.forms.plan.entries import read_placed

# Pipe that only grazes a floor or a ceiling is too short to draw or to word.
_SHORTEST_FT = 0.05
_LOOKS = {Location.ATTIC: "attic", Location.EXPOSED: "exposed", **dict.fromkeys(COLD, "cold")}


def piping_of(draft: Draft, document: dict[str, Any], drawn: Sketch, is_sized: bool, show: Display) -> dict[str, Any]:
    """Return the valve, the joints and the pipes. Those that were routed are marked `designed`."""
    piping = draft["piping"]
    valve = None
    if any(piping["valve"].values()):
        valve = read_placed(piping["valve"], "elevation_ft")
    joints = [read_placed(joint, "elevation_ft") for joint in piping["joints"]]
    own_pipes = [dict(pipe) for pipe in document["piping"].get("pipes", ())]
    if not (drawn.piping and drawn.plan):
        return {"valve": valve, "joints": joints, "pipes": own_pipes}

    own_by_ends = {(pipe.get("from"), pipe.get("to")): pipe for pipe in own_pipes}
    # Where new pipe had to tee into the user's, the two can no longer be told apart.
    designed = own_by_ends.keys() <= {(pipe.start, pipe.end) for pipe in drawn.plan.pipes}
    pipes = []
    for pipe in drawn.plan.pipes:
        routed = {"from": pipe.start, "to": pipe.end, "designed": designed}
        # A sketch has no sizes, and its heights may be stand-ins.
        shown = _shown_of(pipe, show) if is_sized else {}
        pipes.append(own_by_ends.get((pipe.start, pipe.end), routed) | {"shown": shown})
    own_ids = {joint.get("id") for joint in joints}
    for joint in drawn.piping.joints:
        if joint.id not in own_ids:
            joints.append(joint.as_document() | {"designed": designed})
    return {"valve": valve, "joints": joints, "pipes": pipes}


def _shown_of(pipe: PlanPipe, show: Display) -> dict[str, Any]:
    return {
        "size_in": pipe.size_in,
        "material": pipe.material,
        "stretches": _marked_stretches(pipe),
        "lies": _where_it_lies(pipe, show),
    }


def _marked_stretches(pipe: PlanPipe) -> list[dict[str, Any]]:
    """Return the parts of a pipe that are drawn with a line of their own, each between two shares of its length."""
    whole_ft = math.dist(pipe.start_ft, pipe.end_ft) or 1
    marked = []
    for stretch in pipe.stretches:
        if stretch.location in _LOOKS and stretch.length_ft >= _SHORTEST_FT:
            shares = [math.dist(pipe.start_ft, end) / whole_ft for end in (stretch.start_ft, stretch.end_ft)]
            marked.append({"look": _LOOKS[stretch.location], "shares": shares})
    return marked


def _where_it_lies(pipe: PlanPipe, show: Display) -> str:
    lengths_ft: dict[Location, float] = defaultdict(float)
    for stretch in pipe.stretches:
        if stretch.length_ft >= _SHORTEST_FT:
            lengths_ft[stretch.location] += stretch.length_ft
    if not lengths_ft:
        return ""
    parts = []
    for location, length_ft in lengths_ft.items():
        parts.append(say("{length} {where}", length=feet(length_ft, 1), where=WORDING[location]))
    return show.sentence(say("It has {parts}.", parts=joined(parts)))


def must_hide_pipe(result: Result | None, drawn: Sketch) -> bool:
    """Return whether some pipe is exposed, while the check of the pipe's route asks for another."""
    if not (result and drawn.plan):
        return False
    is_open = any(check.code == PIPE_ROUTE and check.needs for check in result.checks)
    stretches = [stretch for pipe in drawn.plan.pipes for stretch in pipe.stretches]
    return is_open and any(stretch.location == Location.EXPOSED for stretch in stretches)
