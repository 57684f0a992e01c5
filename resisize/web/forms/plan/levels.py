"""Give the editor each level, with its outer walls and the floor inside them that belongs to no room."""

from typing import Any

from resisize.dwelling.designer.sketch import Sketch
from resisize.web.forms.draft import Draft
from resisize.web.forms.plan.doubts import doubts_for_the_editor
from resisize.web.forms.plan.entries import read_entry, read_point
from resisize.web.forms.plan.sketch import STAND_IN_HEIGHTS

_FIRST_LEVEL = {"name": "First floor"}


def levels_of(draft: Draft, document: dict[str, Any]) -> list[dict[str, Any]]:
    """Return the draft's levels with their figures read, or a first level if it has none."""
    stand_ins = {"floor_ft": STAND_IN_HEIGHTS["elevation_ft"], "ceiling_ft": STAND_IN_HEIGHTS["ceiling_height_ft"]}
    levels = []
    for entry, given in zip(draft["levels"] or [_FIRST_LEVEL], document.get("levels") or [{}], strict=True):
        outer_walls = []
        for outline in given.get("outer_walls_ft", ()):
            if isinstance(outline, list) and len(outline) > 2:
                outer_walls.append([read_point(corner) for corner in outline])
        level = {"name": ""} | read_entry(entry) | doubts_for_the_editor(entry)
        levels.append(level | {"outer_walls_ft": outer_walls, "shown": dict(stand_ins)})
    return levels


def add_unassigned_floor(level: dict[str, Any], rooms: list[dict[str, Any]], drawn: Sketch) -> None:
    """Give a level the outlines of its floor that is in no room. Each has no hole, so that it can become a room."""
    import shapely

    from resisize.dwelling.designer.redrawing.floors import corners_of, pieces_of, without_holes
    from resisize.dwelling.house.geometry.footprint import unassigned_floor

    if not level["outer_walls_ft"]:
        return
    judged = [each for each in (drawn.plan.levels if drawn.plan else ()) if each.name == level["name"]]
    if judged:
        patches = [shapely.Polygon(edge, holes) for edge, *holes in judged[0].unassigned_ft]
    else:
        # Nothing is judged until there is a sprinkler model, but a missed room should show at once.
        floors = []
        for room in rooms:
            if room["outline_ft"] and level["name"] in (room["level"], room.get("stair_to")):
                floors += pieces_of(shapely.make_valid(shapely.Polygon(room["outline_ft"]), method="structure"))
        patches = unassigned_floor([shapely.Polygon(outline) for outline in level["outer_walls_ft"]], floors)
    level["shown"]["unassigned_ft"] = [corners_of(piece) for patch in patches for piece in without_holes(patch)]
