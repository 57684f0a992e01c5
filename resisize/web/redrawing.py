"""Give the plan editor the outlines of rooms that are joined, split, cut by a stair, or stood over another floor."""

from dataclasses import asdict
from typing import Annotated, Any

from flask import Blueprint
from pydantic import BaseModel, Field

from resisize.dwelling.document.home import MOST_ROOMS
from resisize.dwelling.document.room import PlanPoint
from resisize.web.editor_calls import posted, refusing_in_words

blueprint = Blueprint("redrawing", __name__)
Outline = Annotated[list[PlanPoint], Field(min_length=3, max_length=200)]
Outlines = Annotated[list[Outline], Field(max_length=MOST_ROOMS)]


class _Join(BaseModel):
    first: Outline
    second: Outline


class _Split(BaseModel):
    outline: Outline
    ends: tuple[PlanPoint, PlanPoint]


class _Stair(BaseModel):
    flight: Outline
    lower: Outlines
    upper: Outlines


class _Floors(BaseModel):
    rooms: Outlines
    below: Outlines
    stairs: Outlines
    stairs_below: Outlines


# Each view imports its own work, since that needs shapely and a home with no plan does without.
@blueprint.post("/plan/join")
@refusing_in_words
def join() -> dict[str, Any]:
    """Return the outline of two rooms as one."""
    from resisize.dwelling.designer.redrawing.dividing import joined

    asked = posted(_Join)
    return {"outline": joined(asked.first, asked.second)}


@blueprint.post("/plan/split")
@refusing_in_words
def split() -> dict[str, Any]:
    """Return the outlines of the pieces that a line cuts a room into."""
    from resisize.dwelling.designer.redrawing import dividing

    asked = posted(_Split)
    return {"pieces": dividing.split(asked.outline, asked.ends)}


@blueprint.post("/plan/stair")
@refusing_in_words
def stair() -> dict[str, Any]:
    """Return a stair's outline, and what it leaves of the rooms on its two floors."""
    from resisize.dwelling.designer.redrawing.stairs import stairwell_for

    asked = posted(_Stair)
    return asdict(stairwell_for(asked.flight, asked.lower, asked.upper))


@blueprint.post("/plan/stack")
@refusing_in_words
def stack() -> dict[str, Any]:
    """Return the move that lines up one floor with another."""
    from resisize.dwelling.designer.redrawing.stacking import move_onto

    asked = posted(_Floors)
    return {"move": move_onto(asked.rooms, asked.below, asked.stairs, asked.stairs_below)}
