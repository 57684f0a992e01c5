"""Draw how a story is framed: its ridges and slopes, its stairs, and the direction of its joists."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.core.figures import figure
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.labels import Label, along, around, inside, readable
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE, OVER_A_PATTERN
from resisize.report.drawings.floor_plan.stories import Story
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import Drawing

# The treads are not known. This depth is for the eye.
_TREAD_FT = 10 / 12
_ARROWS_APART_FT = 1.1
_PAST_ANY_ROOM = 1e5
_ROOMS_TRIED_FOR_JOISTS = 3


def draw_ridges(drawing: Drawing, story: Story, canvas: Canvas) -> Iterator[Label]:
    """Draw each ridge. On a sheet, yield its height, and an arrow down each slope."""
    for own in story.rooms:
        room = own.room
        if not (room.ridge_ft and room.ceiling_slope_in_12):
            continue
        floor = canvas.shape(own.floor)
        start, end = canvas.view.points(room.ridge_ft)
        direction = (end - start) / np.hypot(*(end - start))
        endless = shapely.LineString([start - direction * _PAST_ANY_ROOM, start + direction * _PAST_ANY_ROOM])
        # The ridge of a shed ceiling is on the room's edge.
        ridge = endless.intersection(floor.buffer(1, join_style="mitre"))
        lines = symbols.lines_of(ridge)
        symbols.ridge(drawing, lines)
        canvas.explain(Key.RIDGE, ridge)
        canvas.lettering.avoid_shape(ridge, OVER_A_LINE)
        if not canvas.detailed:
            continue
        if lines:
            height = canvas.small(f"RIDGE {tape(room.ceiling_height_ft, canvas.show)}")
            yield along([height], np.array(lines[0][0]), np.array(lines[0][-1]), gap=2)
        yield from _slope_labels(floor, endless, f"{figure(room.ceiling_slope_in_12)}:12 DOWN", canvas)


def _slope_labels(floor: BaseGeometry, ridge: shapely.LineString, words: str, canvas: Canvas) -> Iterator[Label]:
    """Yield an arrow for each side of a ridge that has room for one. The room's own label has the slope too."""
    for side in shapely.get_parts(floor.difference(ridge.buffer(2))):
        on_ridge, middle = shapely.get_coordinates(shapely.shortest_line(ridge, side.representative_point()))
        downhill = (middle - on_ridge) / np.hypot(*(middle - on_ridge))
        reading = readable(downhill)
        text = f"{words} ─►" if reading @ downhill > 0 else f"◄─ {words}"
        lines = [canvas.small(text, symbols.DIMENSION)]
        yield Label(lines, tuple(middle), [inside(lines, side, reading)], needs_a_place=False)


def joist_labels(story: Story, canvas: Canvas) -> Iterator[Label]:
    """Yield, for each level whose joists are known, a double arrow along them in one of its larger rooms."""
    for level in story.levels:
        if level.joists_deg is None:
            continue
        flat = [own for own in story.rooms if own.level is level and not (own.room.ridge_ft or own.room.also_on)]
        # The joists matter where the pipe is.
        flat.sort(key=lambda own: (not own.room.sprinklers, -own.floor.area))
        floors = [canvas.shape(own.floor).intersection(canvas.view.own) for own in flat]
        floors = [floor for floor in floors if floor.area]
        if not floors:
            continue
        lines = [canvas.small("◄── JOISTS ABOVE ──►", symbols.DIMENSION)]
        reading = readable(canvas.view.direction(level.joists_deg))
        ways = [inside(lines, floor, reading)._replace(margin=3) for floor in floors[:_ROOMS_TRIED_FOR_JOISTS]]
        middle = floors[0].representative_point()
        yield Label(lines, (middle.x, middle.y), ways, needs_a_place=False)


def draw_stairs(drawing: Drawing, story: Story, canvas: Canvas) -> Iterator[Label]:
    """Draw each stair's treads, and an arrow that leads away from this story's floor. Yield UP or DN for its tail."""
    for own in story.rooms_shown:
        if not story.has_the_steps_of(own) or own.room.stair_up_deg is None:
            continue
        floor = canvas.shape(own.floor)
        upward = canvas.view.direction(own.room.stair_up_deg)
        if story.is_in_view(own):
            treads = symbols.hatching(floor, upward, _TREAD_FT * canvas.view.pt_per_ft)
            drawing.lines(treads, symbols.BACKGROUND, 0.5)
            canvas.lettering.avoid_shape(floor, OVER_A_PATTERN)
        goes_up = story.leads_up(own)
        tail, tip = _stair_arrow(floor, upward if goes_up else -upward)
        if not story.is_in_view(own):
            # The stair over it has its own arrow.
            aside = np.array([-upward[1], upward[0]]) * _ARROWS_APART_FT * canvas.view.pt_per_ft
            tail, tip = tail + aside, tip + aside
        symbols.arrow(drawing, tail, tip)
        canvas.lettering.avoid(np.array([[tail, tip]]), OVER_A_LINE)
        word = canvas.small("UP" if goes_up else "DN", symbols.DIMENSION)
        yield around([word], tuple(tail), 1)


def _stair_arrow(floor: BaseGeometry, direction: Floats) -> tuple[Floats, Floats]:
    """Return the tail and the tip of an arrow over the first treads."""
    middle = shapely.get_coordinates(floor.representative_point())[0]
    walk = shapely.LineString([middle - direction * _PAST_ANY_ROOM, middle + direction * _PAST_ANY_ROOM])
    distances = (shapely.get_coordinates(walk.intersection(floor)) - middle) @ direction
    first, length = distances.min(), np.ptp(distances)
    return middle + direction * (first + 0.1 * length), middle + direction * (first + 0.28 * length)
