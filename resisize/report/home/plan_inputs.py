"""List what was entered about a plan as a whole: its levels, and its doors, windows and openings."""

from collections import Counter
from math import dist

from resisize.core.figures import counted, joined
from resisize.core.units import FEET, INCHES
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.plan import OPENING_TYPES, Level
from resisize.dwelling.result.plan_models import FloorPlan, PlanLevel, PlanOpening
from resisize.report.blocks import Section, Table
from resisize.report.display import Display
from resisize.report.home.compass import compass_point


def plan_inputs_section(home: Dwelling, plan: FloorPlan | None, show: Display) -> list[Section]:
    """List each level of a drawn home, with its openings."""
    if not plan:
        return []
    names = {room.pointer: room.name for level in plan.levels for room in level.rooms}
    drawn = {level.name: level for level in plan.levels}
    rows = []
    for level in home.levels:
        lines = [_level(level, home.north_deg, show), *_openings(drawn[level.name], names, show)]
        rows.append((level.name, "\n".join(lines)))
    return [Section("The levels, as entered", [Table(("Level", "Answer"), rows)])]


def _level(level: Level, north_deg: float | None, show: Display) -> str:
    floor, ceiling = show.quantity(level.elevation_ft, FEET), show.quantity(level.ceiling_height_ft, FEET)
    sentences = [f"Floor at elevation {floor}, ceiling {ceiling} high."]
    if level.joists_deg is not None:
        ends = [compass_point(level.joists_deg + turn_deg, north_deg) for turn_deg in (0, 180)]
        sentences.append(f"The joists over it run {joined(sorted(ends))}.")
    if level.listing:
        sentences.append(f"Sprinkler model to design with: {level.listing}.")
    return " ".join(sentences)


def _openings(level: PlanLevel, names: dict[str, str], show: Display) -> list[str]:
    """Count a level's openings by kind. Then word each whose lintel may decide what is one compartment."""
    counts = Counter({opening.pointer: opening.type for opening in level.openings}.values())
    if not counts:
        return []
    kinds = [counted(counts[kind], kind) for kind in OPENING_TYPES.labels if counts[kind]]
    lines = [f"{joined(kinds)}, as drawn."]
    for opening in level.openings:
        if len(opening.rooms) > 1 and (opening.type == "opening" or opening.lintel_depth_in is not None):
            width = show.quantity(dist(opening.from_ft, opening.to_ft), FEET, 2)
            rooms = joined([names[pointer] for pointer in opening.rooms])
            lines.append(
                f"{OPENING_TYPES.labels[opening.type]} between {rooms}, {width} wide, {_lintel(opening, show)}."
            )
    return lines


def _lintel(opening: PlanOpening, show: Display) -> str:
    if opening.lintel_depth_in is None:
        return "its lintel not given"
    if opening.lintel_depth_in == 0:
        return "with no lintel"
    return f"with a lintel {show.quantity(opening.lintel_depth_in, INCHES)} deep"
