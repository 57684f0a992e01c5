"""Read the builder's plans for the editor. Nothing of them is kept or logged.

The browser keeps the sheet, and posts it back for each question about it. Every place here is in the sheet's own
units, with y up. All of it runs in a child, which does one job at a time, since PDFium is not safe among threads.
"""

import base64
from typing import Annotated, Any

from flask import Blueprint, request
from pydantic import BaseModel, Field

from resisize.files.plans.limits import FARTHEST, MOST_PENS
from resisize.files.plans.sheet import Box, Point, Ring, Sheet, sheet_box
from resisize.web.editor_calls import posted, refusing_in_words
from resisize.web.forms.plan.found import found_on
from resisize.web.long_work.hand_over import long_work

blueprint = Blueprint("tracing", __name__)
Scale = Annotated[float, Field(gt=0, le=FARTHEST)]


class _Search(BaseModel):
    sheet: Sheet
    feet_per_unit: Scale | None = None
    region: Box | None = None
    wall_pens: list[int] | None = Field(None, max_length=MOST_PENS)


class _Tap(BaseModel):
    sheet: Sheet
    feet_per_unit: Scale
    region: Box
    wall_pens: list[int] = Field(max_length=MOST_PENS)
    point: Point
    taken: list[Ring]


@blueprint.post("/plan/sheet")
@refusing_in_words
def sheet() -> dict[str, Any]:
    """Return one sheet of a file, with a picture if it is a PDF's. With no page asked for, also list the pages.

    The body is the file itself, since a form's file would be spooled to disk.
    """
    long_work()
    from resisize.files.plans.formats.picture import page_picture
    from resisize.files.plans.sheet_reader import likeliest_page, list_pages, read_sheet

    content = request.get_data()
    page = request.args.get("page", type=int)
    answer: dict[str, Any] = {}
    if page is None:
        summaries = list_pages(content)
        page = likeliest_page(summaries)
        answer["pages"] = [
            {"page": summary.page, "title": summary.title, "is_floor_plan": summary.is_floor_plan}
            for summary in summaries
        ]
    read = read_sheet(content, page)
    if read.is_pdf:
        answer["picture"] = "data:image/png;base64," + base64.b64encode(page_picture(content, page)).decode()
    return answer | {"sheet": read.model_dump()}


@blueprint.post("/plan/rooms")
@refusing_in_words
def rooms() -> dict[str, Any]:
    """Return what is found on one plan of a sheet."""
    long_work()
    from resisize.files.plans.finder import find_rooms

    asked = posted(_Search)
    region = None
    if asked.region:
        region = sheet_box(asked.sheet, asked.region)
    return found_on(asked.sheet, find_rooms(asked.sheet, asked.feet_per_unit, region, asked.wall_pens))


@blueprint.post("/plan/space")
@refusing_in_words
def space() -> dict[str, Any]:
    """Return the corners of the space that a point is in, or None if no walls close it."""
    long_work()
    from resisize.files.plans.finder import space_at

    asked = posted(_Tap)
    region = sheet_box(asked.sheet, asked.region)
    return {"corners": space_at(asked.sheet, region, asked.feet_per_unit, asked.wall_pens, asked.point, asked.taken)}
