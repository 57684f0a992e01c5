"""Check that the ridge, the beams and the height of a drawn ceiling agree, and that a sprinkler is near the ridge."""

from resisize.core.checks import Tally
from resisize.core.figures import counted, feet, position
from resisize.core.sentences import say
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT
from resisize.dwelling.house.geometry.slopes import NEAR_THE_RIDGE_FT, fall_ft, left_of_ridge_ft
from resisize.dwelling.house.needs import must_be_covered
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room

_ROUNDING_FT = 0.05
_SLACK_FT = 1e-4


def judge_drawn_ceiling(room: Room, plan: Plan, edition: Edition, tally: Tally) -> None:
    """Ask about whatever a drawn room's ceiling leaves open."""
    ceiling = room.ceiling
    if ceiling.has_ridge_without_slope:
        what = "the slope of a ceiling that has a ridge, or the ridge taken out"
        tally.needs(what, f"{room.pointer}/ceiling_slope_in_12", room.name)
    elif ceiling.ridge_ft:
        _ask_about_its_shape(room, tally)
        if room.sprinklers and must_be_covered(room, edition):
            _has_a_sprinkler_near_the_ridge(room, tally)
    elif ceiling.slope_in_12 and room.sprinklers:
        tally.needs(
            "the ridge of a sloped ceiling, to know each sprinkler's height", f"{room.pointer}/ridge_ft", room.name
        )
    _ask_about_drawn_beams(room, tally)
    if room.sprinklers and room in plan.stacked_stairs:
        tally.needs_declaration(
            f"{room.name} is under another flight, whose underside the plan does not show. Its sprinklers will be set "
            "on that underside, one of them near the top, and are listed for its slope at the flows used."
        )
    if room.stair_to and plan.ends_below_its_top(room):
        what = f"a ceiling height that takes the stair up to {room.stair_to.name}, or none"
        tally.needs(what, f"{room.pointer}/ceiling_height_ft", room.name)


def _ask_about_its_shape(room: Room, tally: Tally) -> None:
    """Ask about a ridge that misses its room, and a ceiling that it takes below the floor. An attic's may meet that."""
    ridge_ft = room.ceiling.ridge_ft
    offsets_ft = [left_of_ridge_ft(ridge_ft, x_ft, y_ft) for x_ft, y_ft in room.outline_ft]
    if max(min(offsets_ft), -max(offsets_ft)) > THICKEST_WALL_FT + _SLACK_FT:
        what = "a ridge that runs through the room or along its highest wall, with the ceiling's height there"
        tally.needs(what, f"{room.pointer}/ridge_ft", room.name)
        return
    x_ft, y_ft = max(room.outline_ft, key=lambda corner: abs(left_of_ridge_ft(ridge_ft, *corner)))
    lowest_ft = room.ceiling_ft - fall_ft(ridge_ft, room.ceiling.slope_in_12 or 0, x_ft, y_ft)
    if room.type != "attic" and lowest_ft < room.floor_ft - _ROUNDING_FT:
        what = "a higher ridge or a lesser slope: at {place}, the ceiling would be below the floor"
        tally.needs(say(what, place=position(x_ft, y_ft)), f"{room.pointer}/ceiling_height_ft", room.name)


def _has_a_sprinkler_near_the_ridge(room: Room, tally: Tally) -> None:
    tally.met()
    highest_ft = max(room.ceiling_at(sprinkler.spot.x_ft, sprinkler.spot.y_ft) for sprinkler in room.sprinklers)
    if room.ceiling_ft - highest_ft > NEAR_THE_RIDGE_FT + _SLACK_FT:
        what = say("a sprinkler no more than {near} below the ridge, where heat gathers", near=feet(NEAR_THE_RIDGE_FT))
        tally.needs(what, f"{room.pointer}/sprinklers", room.name)


def _ask_about_drawn_beams(room: Room, tally: Tally) -> None:
    """Ask about beams that are drawn on a ceiling whose flows are those of a smooth one."""
    count = sum(fixture.type == "beam" for fixture in room.fixtures)
    if not (count and room.sprinklers) or room.ceiling.has_beams:
        return
    if room.ceiling.has_beams is None:
        tally.needs("an answer on beams", f"{room.pointer}/ceiling_beams", room.name)
    else:
        tally.needs_declaration(
            f"{room.name} has {counted(count, 'beam')} drawn, and is said to have no beamed ceiling. "
            "The maker allows the flows for a smooth ceiling there."
        )
