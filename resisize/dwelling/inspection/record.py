"""Describe what an inspector records, and the result of an inspection."""

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import Field

from resisize.core.fields import Choice, Flag, Line, Text
from resisize.core.input import Input
from resisize.core.profile import STAGES
from resisize.core.result import OpenItem, Result
from resisize.core.sentences import Prose
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.listing import Temperature
from resisize.dwelling.document.room import Coordinate, PointId
from resisize.dwelling.inspection.checklist import ChecklistItem, ChecklistRoom
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan

ANSWERS = Choice({"pass": "Pass", "fail": "Fail", "not_applicable": "Does not apply"})
TICKS = Choice({"pass": "Pass", "fail": "Fail"})
ItemStatus: TypeAlias = Literal["pass", "fail", "not_applicable", "unanswered"]
# These are the codes of a result's checks, beside one for each item of the checklist.
SIZED_AS_BUILT = "as_built_sizing"
DATA_SHEETS = "data_sheets"
DESIGN_COMPLETE = "design_complete"


class SprinklerMark(Input):
    """One sprinkler of the plan, as it was found. What is left out is as designed."""

    id: PointId = Field(title="Sprinkler", description="Its id in the checklist.")
    is_missing: Flag = Field(False, title="It is missing")
    x_ft: Coordinate | None = Field(None, title="Moved to x")
    y_ft: Coordinate | None = Field(None, title="Moved to y")
    temperature_f: Temperature | None = Field(None, title="Rating found")

    @property
    def changes(self) -> dict[str, float]:
        """Return the fields of the sprinkler that this mark sets."""
        return self.model_dump(include={"x_ft", "y_ft", "temperature_f"}, exclude_none=True)


class InspectionRecord(Input):
    design: Dwelling
    stage: Annotated[str, STAGES] = Field(title="Inspection")
    answers: dict[str, Annotated[str, ANSWERS]] = Field({}, description="By checklist item id.", max_length=200)
    as_built: dict[str, Any] | None = Field(None, description="Any fields of the design that were found different.")
    inspector: Line | None = Field(None, title="Inspector")
    date: Line | None = Field(None, title="Date")
    notes: Annotated[str, Text(2000)] | None = Field(None, title="Notes")
    rooms: dict[str, Annotated[str, TICKS]] | None = Field(
        None,
        description="By the checklist's room id. With this, `sprinkler_locations` passes only if every room does too.",
        max_length=300,
    )
    sprinklers: list[SprinklerMark] = Field(
        [], description="The drawn sprinklers that are missing, moved or of another rating.", max_length=600
    )
    missing_devices: list[Line] = Field(
        [], description="The names of the design's devices that are not there.", max_length=30
    )


class JudgedItem(ChecklistItem):
    answer: str | None
    status: ItemStatus
    message: Prose | None = Field(description="Why the status is not simply the answer.")


class JudgedRoom(ChecklistRoom):
    answer: str | None
    status: Literal["pass", "fail", "unanswered"]
    message: Prose | None = Field(description="What fails in it as built, whatever its tick.")


class InspectionResult(Result):
    kind: Literal["inspection"] = "inspection"
    status: Literal["pass", "fail", "incomplete"]
    stage: str
    code_edition: str
    items: list[JudgedItem] = Field(description="The items of this stage, and any of the other that failed.")
    as_built: DwellingResult | None = Field(
        description="The home sized again as it was found, with no credit for a retyped figure. Null if nothing "
        "differs, or if what was found cannot be sized."
    )
    design_open_items: list[OpenItem] = Field(description="What is open in the design, or in the home as built.")
    rooms: list[JudgedRoom] = Field([], description="The design's rooms, each with its tick.")
    plan: FloorPlan | None = Field(None, description="Of a drawn home as it was found, with any uncovered floor.")
