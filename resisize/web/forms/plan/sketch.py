"""Show sprinklers and pipe on a plan that cannot be sized yet, so that they appear while it is drawn."""

from typing import Any

from resisize.core.errors import InputError
from resisize.dwelling.designer.sketch import Sketch, SketchRequest, sketch_of
from resisize.web.long_work.hand_over import Takes, long_work
from resisize.web.settings import amendments

STAND_IN_HEIGHTS = {"elevation_ft": 0, "ceiling_height_ft": 8}
"""For a level whose heights are not typed yet. The editor shows them as such."""


def sketch_for(document: dict[str, Any]) -> Sketch:
    """Return the sketch of a form's document.

    It is empty while the levels or the sprinkler model cannot be read, or the plan is past a limit.
    """
    if not any("outline_ft" in room for room in document["rooms"]):
        return Sketch()
    given = {key: document[key] for key in SketchRequest.model_fields if key in document}
    given["levels"] = [STAND_IN_HEIGHTS | level for level in document.get("levels", ())]
    try:
        request = SketchRequest.parse(given)
    except InputError:
        return Sketch()
    long_work(Takes.SECONDS)
    return sketch_of(request, amendments())
