"""Draw a story's sprinklers, and tag them."""

from collections.abc import Iterator

from resisize.dwelling.result.plan_models import PlanHead
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas, short_name
from resisize.report.drawings.floor_plan.labels import Label, Line, around
from resisize.report.drawings.floor_plan.lengths import inches, tape
from resisize.report.drawings.floor_plan.piping import Head, StoryPiping
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import Drawing, Point


def throw_of(head: PlanHead, canvas: Canvas) -> Floats | None:
    """Return the way that a sidewall throws, in the window."""
    return canvas.view.direction(head.facing_deg) if head.orientation == "sidewall" else None


def _middle_of(head: PlanHead, canvas: Canvas) -> Point:
    """Return the middle of a sprinkler's symbol. A sidewall's stands in front of its wall."""
    at, throw = canvas.view.point(head.at_ft), throw_of(head, canvas)
    if throw is None:
        return at
    x, y = (at + throw * 4.5).tolist()
    return x, y


def note_sprinklers(piping: StoryPiping, canvas: Canvas) -> None:
    """Keep the labels off their symbols."""
    for placed in piping.sprinklers:
        canvas.lettering.keep_clear(_middle_of(placed.head, canvas), symbols.RADIUS)


def draw_sprinklers(drawing: Drawing, piping: StoryPiping, canvas: Canvas) -> None:
    """Draw each as an element that carries its id."""
    for head, own, _ in piping.sprinklers:
        with drawing.group(data_sprinkler=head.id, data_pointer=head.pointer):
            drawing.add("title", f"Sprinkler {head.id}, {own.room.name}")
            symbols.sprinkler(drawing, canvas.view.point(head.at_ft), head.rating, throw_of(head, canvas))


def tags(piping: StoryPiping, farthest: str | None, canvas: Canvas) -> Iterator[Label]:
    """Yield each sprinkler's id, with what sets it apart."""
    for placed in piping.sprinklers:
        lines = [canvas.name(placed.head.id)]
        if canvas.detailed:
            lines += _notes(placed, piping, placed.head.id == farthest, canvas)
        yield around(lines, _middle_of(placed.head, canvas), symbols.RADIUS)


def _notes(placed: Head, piping: StoryPiping, is_farthest: bool, canvas: Canvas) -> Iterator[Line]:
    head, own, place = placed
    show = canvas.show
    if not piping.story.is_in_view(own):
        yield canvas.small(f"IN {short_name(own.room.name)}")
    under_ceiling_in = round((own.level.elevation_ft + own.ceiling_at(head.at_ft) - head.at_ft[2]) * 12)
    # A sidewall that was given no height stands at the ceiling on the plan, which is no figure to build by.
    # In a stair that goes down under another, the ceiling is not at its height above the room's level.
    is_on_its_level = place.level.elevation_ft >= own.level.elevation_ft
    if head.orientation == "sidewall" and under_ceiling_in > 0 and is_on_its_level:
        yield canvas.small(f"{inches(under_ceiling_in, show)} BELOW CLG")
    if own.room.under_a_flight:
        yield canvas.small("SET IN FIELD, ON THE")
        yield canvas.small("UNDERSIDE OF THE STAIR")
    elif own.room.ridge_ft or own.room.also_on:
        yield canvas.small(f"{tape(head.at_ft[2] - place.level.elevation_ft, show)} AFF")
    if drop := piping.drops.get(head.id):
        yield canvas.of_pipe(f'{drop.size_in}" × {tape(drop.length_ft, show)} DROP', is_small=True)
    if is_farthest and head.run_ft is not None:
        yield canvas.small("FARTHEST")
        yield canvas.small(f"RUN {tape(head.run_ft, show)}")
