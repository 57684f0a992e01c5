"""Word how a drawn home's pipe is put in: the notes for the fitter, and the typical details."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from resisize.core.figures import degrees, figure, joined
from resisize.core.pipe import MATERIALS, NOMINAL_INCHES, PLASTICS
from resisize.core.tables import figure_rows
from resisize.core.units import FEET, INCHES
from resisize.dwelling.document import Piping
from resisize.dwelling.document.room import OBSTRUCTIONS
from resisize.dwelling.house.drawn_pipe import USUAL_BEND_DIAMETERS
from resisize.dwelling.house.locations import COLD, WORDING, Location
from resisize.dwelling.house.resolve import House
from resisize.dwelling.result.plan_models import FloorPlan, PlanPipe
from resisize.report.blocks import Bullets, Paragraph, Section, Table
from resisize.report.display import Display
from resisize.report.drawings.details import ATTIC_PIPE_AIM_F, attic_detail, sidewall_detail
from resisize.report.drawings.floor_plan.risers import Riser

_SUPPORTS_SOURCE = "IRC 2024, Table P2605.1"
_HOW_TO_READ = (
    "Dimensions on the plans are level, from the center of a sprinkler or riser to the face of the wall. AFF is above "
    "the finished floor, and CLG is the ceiling.",
    "Pipe sizes are nominal, in inches. Lengths are center to center, along any slope, with nothing taken off for "
    "fittings. Pipe with no height marked lies above the ceiling, and follows its slope. Pipe that is drawn along a "
    "wall, with a height, is inside that wall.",
    "Outside walls, stair treads and the swing of doors are only symbols. Check the route against the "
    "framing and the ducts before cutting.",
)
_HOW_TO_CUT = (
    "Pipe over a ceiling is drawn and measured at the ceiling's face. Lay it in or on the joists, and cut each drop "
    "and riser in the field to reach it.",
    "Where a sprinkler is drawn at a turn, a branch or the top of a riser, its own fitting keeps the dimensions. Set "
    "the other fitting just beside it, and feed a pendent from above.",
    "Go over each beam, and never drill or notch one. Bore joists, studs and plates only as the building code or their "
    "maker allows.",
)
_NOT_TO_SCALE = "Not to scale"


def notes_section(house: House, plan: FloorPlan, show: Display) -> Section:
    """List how the plans are read, and what this home's pipe and fixtures call for."""
    notes = [*_HOW_TO_READ, *_HOW_TO_CUT]
    if any(fixture.type in OBSTRUCTIONS.labels for room in house.rooms for fixture in room.fixtures):
        limits = house.edition.limits
        notes.append(
            "Tell the electrician: the center of each fan and ceiling light stays over "
            f"{show.quantity(limits.pendent_clear_ft, FEET)} from a pendent, and over "
            f"{show.quantity(limits.sidewall_clear_ft, FEET)} from a sidewall."
        )
    if house.system.type == "multipurpose":
        notes.append(
            "The plumbing's cold water branches tee off this pipe, and are not drawn. Size them by the plumbing code. "
            "Put their valves, and any device that this design does not count, on the branch."
        )
    notes += _notes_on_plastic(house.document.piping, plan)
    notes += _notes_on_the_cold(_locations_of(plan), show)
    return Section("Installation notes", [Bullets(notes)])


def _notes_on_plastic(piping: Piping, plan: FloorPlan) -> Iterator[str]:
    if plan.bends:
        diameters = figure(piping.bend_radius_diameters or USUAL_BEND_DIAMETERS)
        yield (
            "Where a bend is marked, the tube is bent and has no fitting. Keep its radius to at least "
            f"{diameters} times the outside diameter, and to no less than its maker allows."
        )
    if not any(pipe.material in PLASTICS for pipe in plan.pipes):
        return
    if piping.protection == "listed_exposed":
        yield "Leave plastic pipe in the open only on the conditions of its listing."
    else:
        yield (
            "Where plastic pipe would show in a space that has sprinklers, as at the valve or by an appliance, box it "
            "in with 3/8 in. gypsum board or its equal. It may stay bare in a space that needs no sprinklers."
        )


def _notes_on_the_cold(locations: set[Location], show: Display) -> Iterator[str]:
    if Location.ATTIC in locations:
        yield (
            "In an attic that can freeze, insulation goes over the pipe, and never between it and the heated room. "
            "Under blown insulation, tack a sheet over the pipe first. No wet pipe may stand above the insulation "
            f"there. The aim is to keep the pipe at {show.sentence(degrees(ATTIC_PIPE_AIM_F))} or more. This is trade "
            "practice, not the code's text."
        )
    cold = [WORDING[location] for location in COLD if location in locations]
    if cold:
        yield (
            f"Keep from freezing the pipe that is {', and that '.join(cold)}. Run it in a chase that is insulated on "
            "its cold sides and open to the house's heat. Insulation alone, with no heat, only delays freezing."
        )


def supports_section(pipes: Sequence[PlanPipe], show: Display, makers_ft: float | None = None) -> Section:
    """List the most distance between supports for each pipe that is used, with like sizes on one row.

    `makers_ft` is the maker's own spacing for plastic pipe, which P2904.3 allows.
    """
    sizes = defaultdict[tuple[str, str, str], list[str]](list)
    kinds = {(pipe.material, pipe.size_in) for pipe in pipes}
    for material, size_in in sorted(kinds, key=lambda kind: (kind[0], NOMINAL_INCHES[kind[1]])):
        spacings_in = figure_rows("pipe/supports", keys=2).get((material, size_in))
        horizontal = vertical = "See the table"
        if spacings_in:
            horizontal, vertical = (_spacing(spacing_in, show) for spacing_in in spacings_in)
        if makers_ft and material in PLASTICS:
            horizontal = f"{_spacing(round(makers_ft * 12, 3), show)}, by its maker"
        sizes[material, horizontal, vertical].append(size_in)
    rows = []
    for (material, horizontal, vertical), alike in sizes.items():
        rows.append((f"{joined(alike)} in. {MATERIALS.labels[material]}", horizontal, vertical))
    source = f"From {_SUPPORTS_SOURCE}."
    if any(material in PLASTICS for material, _ in kinds):
        source += (
            " For plastic pipe, its maker's instructions govern, with any support that they ask for at a sprinkler."
        )
    return Section("Supports", [Table(("Pipe", "Horizontal, at most", "Vertical, at most"), rows), Paragraph(source)])


def _spacing(spacing_in: float, show: Display) -> str:
    if spacing_in % 12 and show.system == "us":
        return show.quantity(spacing_in, INCHES)
    return show.quantity(spacing_in / 12, FEET)


def detail_sections(plan: FloorPlan, risers: Sequence[Riser], show: Display) -> list[Section]:
    """Return the typical details that this home has a use for."""
    sections = []
    if Location.ATTIC in _locations_of(plan):
        sections.append(Section("Typical section: pipe in the attic", [attic_detail(show)], aside=_NOT_TO_SCALE))
    if any(_rises_to_a_sidewall(riser) for riser in risers):
        sections.append(Section("Typical section: sidewall fed from below", [sidewall_detail()], aside=_NOT_TO_SCALE))
    return sections


def _rises_to_a_sidewall(riser: Riser) -> bool:
    """Return whether a riser comes up a wall from under a floor, to a level that has sidewall sprinklers."""
    level = riser.top.place.level
    has_sidewalls = any(head.orientation == "sidewall" for room in level.rooms for head in room.sprinklers)
    is_in_a_wall = riser.stands[-1].stretch.location == Location.INTERIOR_WALL
    return is_in_a_wall and riser.bottom.at_ft[2] < level.elevation_ft and has_sidewalls


def _locations_of(plan: FloorPlan) -> set[Location]:
    return {stretch.location for pipe in plan.pipes for stretch in pipe.stretches}
