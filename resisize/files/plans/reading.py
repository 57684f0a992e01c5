"""Hold what was found on a floor plan, and what is still in doubt."""

from typing import Any, Literal, TypeAlias

from pydantic import Field, SerializerFunctionWrapHandler, field_serializer

from resisize.core.result import Output
from resisize.core.sentences import Prose
from resisize.dwelling.document.plan import Opening
from resisize.dwelling.document.room import Room

Corners: TypeAlias = list[tuple[float, float]]
QuestionCode: TypeAlias = Literal[
    "scale",
    "no_rooms",
    "unassigned_floor",
    "walls",
    "missed_room",
    "unnamed_room",
    "room_size",
    "room_kind",
    "lintel",
    "no_way_in",
    "ceiling",
    "fixture",
    "other_fixtures",
    "stair",
    "other_plans",
    "unread_parts",
]


class Question(Output):
    """A doubt that a person must settle by looking at the drawing."""

    code: QuestionCode
    message: Prose
    pointer: str = Field("", description="The room or opening that it is about, as a JSON pointer into the reading.")
    at_ft: tuple[float, float] | None = Field(None, description="Its place on the plan.")
    suggested_type: str | None = Field(None, description="The kind of room or fixture that the drawing suggests.")


class FoundPlan(Output):
    """One floor plan on the sheet."""

    title: str = Field(description="As it is printed near the plan, or empty.")
    region: tuple[float, float, float, float] = Field(description="Give this as `region` to read it.")
    room_count: int


class FoundPen(Output):
    """A pen or layer that could be drawing the walls."""

    index: int = Field(description="Its place among the sheet's pens.")
    label: str
    is_wall: bool


class FoundStair(Output):
    """A flight of steps. Only the designer knows which level it reaches."""

    outline_ft: Corners
    leads: Literal["up", "down"] | None = Field(description="As the drawing labels it.")
    up_deg: float | None = Field(description="The direction in which it climbs, if the label shows that.")


class PlanReading(Output):
    """One floor plan. Positions are in feet, with x to the right and y up, from the corner of its rooms."""

    rooms: list[Room] = Field(description="A room whose name suggests an exception has no `type`, and has a question.")
    openings: list[Opening]
    feet_per_unit: float = Field(description="A unit is a PDF point, or the CAD drawing's own unit.")
    scale_checked: bool = Field(description="True only where the drawing's own dimensions confirm the scale.")
    questions: list[Question]
    outer_walls_ft: list[Corners] = Field(description="The inside of the outer walls. Give it to the rooms' level.")
    unassigned_ft: list[Corners] = Field(description="Floor inside the outer walls that belongs to no room.")
    stairs: list[FoundStair]
    title: str
    page: int
    page_count: int
    region: tuple[float, float, float, float] = Field(description="The part of the sheet that was read.")
    origin: tuple[float, float] = Field(description="The point that is at 0, 0 ft, measured as `region` is.")
    plans: list[FoundPlan] = Field(description="Each plan on the sheet, or in the region if one was given.")
    pens: list[FoundPen]

    @field_serializer("rooms", "openings", mode="wrap")
    def _as_a_home_has_them(self, entries: list[Room | Opening], _: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        documents: list[dict[str, Any]] = [entry.as_document() for entry in entries]
        return documents
