"""Put each doubt about a plan as a question, with the gravest first."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from scipy.cluster.hierarchy import DisjointSet
from shapely.geometry.base import BaseGeometry

from resisize.core.errors import quoted
from resisize.core.figures import counted, joined, sides, square_feet
from resisize.core.sentences import say
from resisize.dwelling.house.geometry.outlines import Floats, point_in
from resisize.files.plans.reading import Question, QuestionCode
from resisize.files.plans.rooms.found import UNNAMED, FoundRoom
from resisize.files.plans.rooms.leftovers import missed_names
from resisize.files.plans.rooms.outlines import rounded, sides_of
from resisize.files.plans.scale.figures import SAME_SCALE
from resisize.files.plans.scale.guess import stated_scales
from resisize.files.plans.survey import Survey
from resisize.files.rooms.kinds import EXCEPTED_KINDS

# All are ours.
_MOST_SHORTFALL_FT = 0.5
_MOST_SHORTFALL_SQFT = 2
_MOST_SHORTFALL_SHARE = 0.1
_LOOK_FOR_FIXTURES = (
    "Only plainly marked fixtures are read. Look for any other fireplace, stove, furnace, water heater, fan, "
    "skylight, beam or soffit, and add it."
)


@dataclass(frozen=True, eq=False)
class Doubts:
    """Hold a survey, and what else the questions rest on."""

    survey: Survey
    corner: Floats
    unassigned: list[shapely.Polygon]
    plan_count: int
    confirmed_scale: float | None
    is_checked: bool
    is_scale_given: bool

    def at(self, code: QuestionCode, message: str, place: BaseGeometry, **details: str) -> Question:
        """Return a question about a point or an area."""
        point = shapely.get_coordinates(place)[0]
        if place.area:
            point = point_in(place)
        return Question(code=code, message=message, at_ft=rounded(point - self.corner), **details)

    def about(self, room: FoundRoom, code: QuestionCode, message: str, **details: str) -> Question:
        """Return a question about a room."""
        return self.at(code, message, room.floor, pointer=f"/rooms/{self.survey.rooms.index(room)}", **details)


def questions_of(doubts: Doubts) -> list[Question]:
    """Return every question that the reading leaves."""
    askers = (
        _about_the_sheet,
        _about_missed_floor,
        _about_sizes,
        _about_kinds,
        _about_openings,
        _about_ways_in,
        _about_ceilings,
        _about_stairs,
        _about_fixtures,
    )
    return [question for ask in askers for question in ask(doubts)]


def _about_the_sheet(doubts: Doubts) -> Iterator[Question]:
    survey, sheet = doubts.survey, doubts.survey.drawing.sheet
    if not survey.rooms:
        cause = "No rooms were found here."
        if not sheet.pens:
            cause = "This page has no lines to read: it is a scan, or blank."
        yield Question(code="no_rooms", message=f"{cause} Choose another sheet, or trace the rooms over it.")
    if not doubts.is_checked:
        yield Question(code="scale", message=_scale_message(doubts))
    if survey.rooms and survey.has_mixed_pens:
        cause = "The walls are drawn like other things, so a shelf or a cabinet may have been taken for a wall."
        yield Question(code="walls", message=f"{cause} Check that each room reaches its walls.")
    if sheet.skipped_count:
        cause = f"This drawing has {counted(sheet.skipped_count, 'part')} that could not be read, or in other files."
        yield Question(code="unread_parts", message=f"{cause} Compare it with the builder's printed plans.")
    if doubts.plan_count > 1 and len(survey.plans) == 1:
        yield Question(
            code="other_plans", message=f"This sheet seems to have {doubts.plan_count} plans. Read each floor."
        )
    elif len(survey.plans) > 1:
        message = f"These rooms are in {len(survey.plans)} separate groups. Check that they are all on one floor."
        yield Question(code="other_plans", message=message)


def _scale_message(doubts: Doubts) -> str:
    drawing = doubts.survey.drawing
    if doubts.confirmed_scale and doubts.is_scale_given:
        share = drawing.feet_per_unit / doubts.confirmed_scale - 1
        how = f"{abs(share):.1%} {'longer' if share > 0 else 'shorter'}"
        return f"At the scale that was given, lengths are {how} than the drawing's own dimensions say. Check the scale."
    cause = "The drawing has too few dimensions that can be read to confirm"
    if doubts.is_scale_given:
        return f"{cause} the scale that was given."
    if any(abs(stated / drawing.feet_per_unit - 1) < SAME_SCALE for stated in stated_scales(drawing.sheet)):
        return f"{cause} the scale that it states, and a stated scale is often false. Give one known length."
    return f"{cause} its scale, so every size is a guess. Give one known length."


def _about_missed_floor(doubts: Doubts) -> Iterator[Question]:
    survey = doubts.survey
    for name in missed_names(survey.rooms, survey.drawing):
        message = f"The drawing names {quoted(name.name)}, but no walls were found around it. Add that room."
        yield doubts.at("missed_room", message, name.point)
    for piece in doubts.unassigned:
        nearest = min(survey.rooms, key=lambda room: room.floor.distance(piece))
        words = "{area} of floor beside {room} belongs to no room. Add the room, or check that there is none."
        yield doubts.at("unassigned_floor", say(words, area=square_feet(piece.area, 0), room=nearest.name), piece)


def _about_sizes(doubts: Doubts) -> Iterator[Question]:
    """Ask about each room that was found smaller than it is printed, since its sprinklers would fall short."""
    if not (doubts.is_checked or doubts.is_scale_given):
        return
    for room in doubts.survey.rooms:
        if room.is_whole_space and not room.is_outdoors and (sizes := _short_sizes(room, doubts.survey.along)):
            words = "{room} was found as {found}, but the drawing prints {printed}. Check its walls."
            yield doubts.about(room, "room_size", say(words, room=room.name, found=sizes[0], printed=sizes[1]))


def _short_sizes(room: FoundRoom, along: Floats) -> tuple[str, str] | None:
    """Return a room's size as found and as printed, if it was found well short of that."""
    if room.label is None:
        return None
    if room.label.size_ft:
        width_ft, length_ft = sides_of(room.floor, along)
        printed_width_ft, printed_length_ft = sorted(room.label.size_ft)
        if max(printed_width_ft - width_ft, printed_length_ft - length_ft) > _MOST_SHORTFALL_FT:
            return sides(width_ft, length_ft, 1), sides(printed_width_ft, printed_length_ft, 1)
    elif printed_sqft := room.label.area_sqft:
        shortfall_sqft = printed_sqft - room.floor.area
        if shortfall_sqft > _MOST_SHORTFALL_SQFT + _MOST_SHORTFALL_SHARE * printed_sqft:
            return square_feet(room.floor.area, 0), square_feet(printed_sqft, 0)
    return None


def _about_kinds(doubts: Doubts) -> Iterator[Question]:
    for room in doubts.survey.rooms:
        if room.name.startswith(UNNAMED):
            message = f"{room.name} has no name on the drawing. Name it, or it is designed as living space."
            yield doubts.about(room, "unnamed_room", message)
        elif room.kind in EXCEPTED_KINDS:
            message = f"By its name, {room.name} may need no sprinkler. Say what kind of room it is."
            yield doubts.about(room, "room_kind", message, suggested_type=room.kind)


def _about_openings(doubts: Doubts) -> Iterator[Question]:
    survey = doubts.survey
    for index, doorway in enumerate(survey.doorways):
        if doorway.type == "opening":
            where = "in the wall of" if len(doorway.rooms) == 1 else "between"
            names = joined([room.name for room in doorway.rooms])
            message = f"The gap {where} {names} has no door swing. Say whether it is a door, or how deep its lintel is."
            yield doubts.at("lintel", message, shapely.Point(doorway.gap.middle), pointer=f"/openings/{index}")


def _about_ways_in(doubts: Doubts) -> Iterator[Question]:
    """Ask about each group of rooms that nothing joins to the rest. An opening that is missed understates the flow."""
    survey = doubts.survey
    joined_rooms = DisjointSet(room for room in survey.rooms if not room.is_outdoors)
    for room in joined_rooms:
        beyond = [other for doorway in survey.doorways if room in doorway.rooms for other in doorway.rooms]
        for other in (*room.open_to, *beyond):
            if other in joined_rooms:
                joined_rooms.merge(room, other)
    groups = [max(group, key=lambda room: (room.floor.area, room.name)) for group in joined_rooms.subsets()]
    for room in sorted(groups, key=lambda room: -joined_rooms.subset_size(room))[1:]:
        message = f"No door or opening was found from {room.name} to the rest of the house. Add any that there is."
        yield doubts.about(room, "no_way_in", message)


def _about_ceilings(doubts: Doubts) -> Iterator[Question]:
    for room in doubts.survey.rooms:
        if room.ceiling.doubt:
            message = f"{room.name} is marked {quoted(room.ceiling.doubt)}. Give its ceiling's height and slope."
            yield doubts.about(room, "ceiling", message)


def _about_stairs(doubts: Doubts) -> Iterator[Question]:
    for flight in doubts.survey.flights:
        yield doubts.at("stair", "There are steps here. If they lead to another level, say which.", flight.floor)


def _about_fixtures(doubts: Doubts) -> Iterator[Question]:
    if doubts.survey.rooms:
        yield Question(code="other_fixtures", message=_LOOK_FOR_FIXTURES)
    for index, room in enumerate(doubts.survey.rooms):
        pointer = f"/rooms/{index}"
        for obstacle in room.obstacles:
            message = f"In {room.name}, what looks like a free wall was added as a chase. Remove it if it is no wall."
            yield doubts.at("fixture", message, obstacle, pointer=pointer, suggested_type="chase")
        for fixture in doubts.survey.fixtures_by_room[room]:
            note = quoted(fixture.words.replace('"', ""))
            if fixture.footprint:
                message = f"In {room.name}, a {fixture.noun} was found. Check its place and size."
            elif fixture.is_in_the_attic:
                advice = "Add the attic as a room, with the appliance in it, since that may need a sprinkler."
                message = f"At {room.name}, the drawing says {note}. {advice}"
            else:
                message = f"At {room.name}, the drawing says {note}. Add the {fixture.noun} where it stands."
            yield doubts.at("fixture", message, fixture.point, pointer=pointer, suggested_type=fixture.type)
