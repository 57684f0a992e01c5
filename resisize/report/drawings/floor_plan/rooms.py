"""Draw a story's floors, with any that is not covered, and label its rooms."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import polylabel

from resisize.core.figures import figure
from resisize.dwelling.house.geometry.outlines import point_in
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas, short_name
from resisize.report.drawings.floor_plan.labels import UPWARD, Label, Line, inside
from resisize.report.drawings.floor_plan.lengths import inches, tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_PATTERN
from resisize.report.drawings.floor_plan.piping import StoryPiping
from resisize.report.drawings.floor_plan.stories import HEADROOM_FT, LevelRoom, Story
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.svg import MUTED, PAPER, Drawing, Point

# A name that stands in another room is easily misread.
_NAME_LED_IN_COST = 80


def draw_floors(drawing: Drawing, story: Story, canvas: Canvas) -> None:
    """Draw each room's floor as an element that carries its pointer, and over them all what is not covered."""
    for own in story.from_other_levels:
        if own.room.governs:
            symbols.area(drawing, canvas.shape(own.floor), symbols.GOVERNING)
    for own in story.rooms:
        with drawing.group(data_pointer=own.room.pointer):
            drawing.add("title", own.room.name)
            symbols.area(drawing, canvas.shape(own.floor), symbols.GOVERNING if own.room.governs else PAPER)
    for own in story.rooms_shown:
        if own.room.governs:
            canvas.explain(Key.GOVERNING, canvas.shape(own.floor))
    for own in story.rooms:
        for edge, *holes in own.room.dry_ft:
            patch = canvas.shape(shapely.Polygon(edge, holes)).buffer(0.01)
            with drawing.group(data_uncovered=own.room.pointer, pointer_events="none"):
                symbols.uncovered_floor(drawing, patch)
            canvas.explain(Key.UNCOVERED, patch)
            canvas.lettering.avoid_shape(patch, OVER_A_PATTERN)


def draw_unassigned_floor(drawing: Drawing, story: Story, canvas: Canvas) -> Iterator[Label]:
    """Hatch each piece of floor that is in no room, and yield its label."""
    for piece_ft in story.unassigned:
        piece = canvas.shape(piece_ft)
        symbols.unassigned_floor(drawing, piece)
        canvas.explain(Key.UNASSIGNED, piece)
        canvas.lettering.avoid_shape(piece, OVER_A_PATTERN)
        lines = [canvas.small("NO ROOM"), canvas.small("DRAWN")]
        yield Label(lines, canvas.view.point(point_in(piece_ft)), [inside(lines, piece)], leader_cost=_NAME_LED_IN_COST)


def draw_rooms_beneath(drawing: Drawing, beneath: Story, canvas: Canvas) -> Iterator[Label]:
    """Draw faintly the rooms under an attic, and yield their names."""
    for own in beneath.rooms:
        floor = canvas.shape(own.floor)
        with drawing.group(pointer_events="none"):
            symbols.area(drawing, floor, "none", symbols.BACKGROUND)
        canvas.explain(Key.BENEATH, floor)
        canvas.lettering.avoid_shape(floor.boundary, OVER_A_PATTERN)
        lines = [canvas.small(text, MUTED) for text in _wrapped(own.room.name, 10)]
        yield Label(lines, _clear_point(own, floor, canvas), [inside(lines, floor)], needs_a_place=False)


def room_labels(piping: StoryPiping, canvas: Canvas) -> Iterator[Label]:
    """Yield the name of each room in the window, with what is to be said of it."""
    story = piping.story
    for own in (*story.rooms, *filter(story.is_in_view, story.from_other_levels)):
        floor = canvas.shape(own.floor)
        if canvas.view.is_part:
            floor = max(shapely.get_parts(floor.intersection(canvas.view.own)), key=lambda part: part.area)
        if not floor.area:
            continue
        if own in story.from_other_levels:
            yield _label(own, floor, [canvas.note(_from_another_level(own, story))], [], canvas)
        else:
            notes = list(_notes(own, story, canvas))
            for head, room, place in piping.elsewhere:
                if room is own:
                    way = "ABOVE" if place.story.elevation_ft > story.elevation_ft else "BELOW"
                    notes.append(canvas.note(f"{head.id} {way}"))
            yield _label(own, floor, notes, _usual_notes(own, story, canvas), canvas)


def _from_another_level(own: LevelRoom, story: Story) -> str:
    if own.level.elevation_ft > story.elevation_ft:
        return "OPEN TO ABOVE"
    headroom_ft = own.level.elevation_ft + own.room.ceiling_height_ft - story.elevation_ft
    if story.has_the_steps_of(own) or headroom_ft >= HEADROOM_FT:
        return "OPEN TO BELOW"
    return "TOP OF ROOM BELOW"


def _label(own: LevelRoom, floor: BaseGeometry, notes: list[Line], usual: list[Line], canvas: Canvas) -> Label:
    """Return a room's label. A small room's is smaller, on its side, or without the usual notes."""
    wide, narrow = ([canvas.name(text) for text in _wrapped(own.room.name, letters)] for letters in (22, 10))
    shortest = _smaller([*narrow, *notes])
    ways = [inside([*wide, *notes, *usual], floor)._replace(margin=5)]
    for lines, cost in (
        ([*wide, *notes], 20),
        ([*narrow, *notes], 28),
        (shortest, 40),
        (_smaller([*wide, *notes]), 45),
    ):
        ways += [inside(lines, floor).dearer(cost), inside(lines, floor, UPWARD).dearer(cost + 30)]
    return Label(shortest, _clear_point(own, floor, canvas), ways, leader_cost=_NAME_LED_IN_COST)


def _wrapped(name: str, letters: int) -> list[str]:
    longest_word = min(max(map(len, name.split()), default=0), 22)
    return wrap(name, max(letters, longest_word), max_lines=4, placeholder="…") or [name[:1]]


def _smaller(lines: Sequence[Line]) -> list[Line]:
    return [line._replace(size=round(line.size * 0.85, 1)) for line in lines]


def _clear_point(own: LevelRoom, floor: BaseGeometry, canvas: Canvas) -> Point:
    """Return a point for a leader, which must not seem to name a sprinkler."""
    heads = shapely.MultiPoint([canvas.view.point(head.at_ft) for head in own.room.sprinklers])
    clear = floor.difference(heads.buffer(2 * symbols.RADIUS))
    tip = polylabel(max(shapely.get_parts(clear if clear.area else floor), key=lambda part: part.area), 1).coords[0]
    return tip[0], tip[1]


def _has_the_usual_ceiling(own: LevelRoom) -> bool:
    """Return whether the title block gives this room's ceiling height."""
    return own.room.ceiling_height_ft == own.level.ceiling_height_ft and not own.room.ridge_ft


def _usual_notes(own: LevelRoom, story: Story, canvas: Canvas) -> list[Line]:
    """Return what a small room can go without, since the title block or its tint says it too."""
    notes = []
    if len(story.levels) > 1 and own.level is story.levels[0]:
        notes.append(_floor_note(own, story, canvas))
    if canvas.detailed and _has_the_usual_ceiling(own):
        notes.append(_ceiling_note(own, canvas))
    if canvas.detailed and own.room.governs:
        notes.append(Line("GOVERNING", canvas.type_size, bold=True))
    return notes


def _floor_note(own: LevelRoom, story: Story, canvas: Canvas) -> Line:
    return canvas.note(f"FLOOR +{tape(own.level.elevation_ft - story.elevation_ft, canvas.show)}")


def _ceiling_note(own: LevelRoom, canvas: Canvas) -> Line:
    if own.room.under_a_flight:
        return canvas.note("UNDER STAIR")
    highest = tape(own.room.ceiling_height_ft, canvas.show)
    lowest = tape(max(own.lowest_ceiling_ft, 0), canvas.show)
    return canvas.note(f"CLG {highest}" if lowest == highest else f"CLG {lowest} TO {highest}")


def _notes(own: LevelRoom, story: Story, canvas: Canvas) -> Iterator[Line]:
    """Yield what must stand under a room's name."""
    room = own.room
    if own.level is not story.levels[0]:
        yield _floor_note(own, story, canvas)
    if canvas.detailed:
        if not _has_the_usual_ceiling(own):
            yield _ceiling_note(own, canvas)
        if room.ceiling_slope_in_12:
            yield canvas.note(f"SLOPE {figure(room.ceiling_slope_in_12)}:12")
        if room.ceiling_beams:
            depth = f" {inches(room.beam_depth_in, canvas.show)} DEEP" if room.beam_depth_in else ""
            yield canvas.note(f"BEAMS{depth}")
        if room.stair_to and room.stair_up_deg is None:
            yield canvas.note(f"STAIR TO {short_name(room.stair_to)}")
    if room.dry_ft:
        yield Line("NOT COVERED", canvas.type_size, bold=True, color=symbols.UNCOVERED)
