"""Check that fans, lights, beams and the like do not block a sprinkler (P2904.2.4.2)."""

from math import hypot

from resisize.core.checks import Tally
from resisize.core.figures import feet, joined
from resisize.core.sentences import say
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.listing import LEAST_FROM_WALL_FT
from resisize.dwelling.document.room import LIGHTS, OBSTRUCTIONS
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.needs import must_be_covered
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.surroundings import Obstacle, blocked_within_ft
from resisize.dwelling.rules.coverage import off_the_walls_ft
from resisize.dwelling.rules.rule import HomeRule

_PARTS = {"pendent": "2.4.2.1", "sidewall": "2.4.2.2"}


def _fans_and_lights(house: Interior, tally: Tally) -> None:
    for sprinkler in house.sprinklers:
        room = sprinkler.room
        if sprinkler.near.obstacles is None:
            tally.needs("the fans and lights near each sprinkler", f"{sprinkler.pointer}/obstructions", room.name)
            continue
        tally.met()
        _lights_are_recessed(sprinkler, house.edition, tally)
        # A plan has put that fan among the obstacles.
        if room.has_center_fan and not room.is_drawn:
            _can_be_clear_of_the_middle(sprinkler, house.edition, tally)
        for obstacle in sprinkler.near.obstacles:
            _is_clear_of(obstacle, sprinkler, house.edition, tally)


def _lights_are_recessed(sprinkler: Sprinkler, edition: Edition, tally: Tally) -> None:
    """Ask about a light that is entered for its heat. It would block the spray too, unless it is recessed."""
    clear_ft = blocked_within_ft(sprinkler.orientation, edition) or edition.limits.sidewall_clear_ft
    if any(heat.type in LIGHTS and heat.farthest_in <= clear_ft * 12 for heat in sprinkler.near.heat or ()):
        statement = "In {room}, each light within {clear} of a sprinkler is recessed."
        tally.needs_declaration(say(statement, room=sprinkler.room.name, clear=feet(clear_ft)))


def _can_be_clear_of_the_middle(sprinkler: Sprinkler, edition: Edition, tally: Tally) -> None:
    room = sprinkler.room
    clear_ft = blocked_within_ft(sprinkler.orientation, edition) or edition.limits.pendent_clear_ft
    if not sprinkler.near.obstacles:
        tally.needs("the distance to the fan or light in the middle", f"{sprinkler.pointer}/obstructions", room.name)
    if not (room.width_ft and room.length_ft):
        return
    if _farthest_from_the_middle_ft(sprinkler, room.width_ft, room.length_ft) <= clear_ft:
        message = say(
            "A sprinkler in {room} cannot be over {clear} from the middle and still cover the room. "
            "Give it a wider coverage, use two, or move the fan or light.",
            room=room.name,
            clear=feet(clear_ft),
        )
        tally.broken(f"{sprinkler.pointer}/coverage_width_ft", message)


def _farthest_from_the_middle_ft(sprinkler: Sprinkler, width_ft: float, length_ft: float) -> float:
    """Return how far from its room's middle a sprinkler could be. A lone one must still cover the room from there."""
    is_sidewall = sprinkler.orientation == "sidewall"
    if sprinkler.room.sprinkler_count > 1 or not sprinkler.coverage_ft:
        if is_sidewall:
            return hypot(width_ft, length_ft) / 2
        return hypot(off_the_walls_ft(width_ft), off_the_walls_ft(length_ft)) / 2
    covered_along_ft, covered_across_ft = sprinkler.coverage_ft
    farthest_ft = 0.0
    for along_ft, across_ft in ((width_ft, length_ft), (length_ft, width_ft)):
        if along_ft > covered_along_ft or across_ft > covered_across_ft:
            continue
        spare_along_ft = min(covered_along_ft - along_ft, along_ft - 2 * LEAST_FROM_WALL_FT)
        spare_across_ft = min(covered_across_ft - across_ft, across_ft - 2 * LEAST_FROM_WALL_FT)
        if is_sidewall:
            spare_across_ft = across_ft
        farthest_ft = max(farthest_ft, hypot(spare_along_ft, spare_across_ft) / 2)
    return farthest_ft


def _is_clear_of(obstacle: Obstacle, sprinkler: Sprinkler, edition: Edition, tally: Tally) -> None:
    room = sprinkler.room
    # A sprinkler that may be either kind is surely blocked as near as a pendent is, and may be as far as a sidewall.
    clear_ft = blocked_within_ft(sprinkler.orientation, edition)
    surely_blocked_ft = clear_ft or edition.limits.pendent_clear_ft
    if obstacle.distance_ft > (clear_ft or edition.limits.sidewall_clear_ft):
        return
    if obstacle.has_extra_sprinkler and room.sprinkler_count > 1:
        _ask_about_the_extra_sprinkler(room, surely_blocked_ft, tally)
        return
    lead = say(
        "{sprinkler} is {distance} from the center of a {thing}",
        sprinkler=sprinkler.name,
        distance=feet(obstacle.distance_ft, 2),
        thing=OBSTRUCTIONS.labels[obstacle.type].lower(),
    )
    if obstacle.distance_ft > surely_blocked_ft:
        tally.needs("to know whether it is a pendent or a sidewall", f"{sprinkler.pointer}/orientation", room.name)
        tally.warn(obstacle.pointer, lead + ": clear for a pendent, blocked for a sidewall. This was not checked.")
        return
    way_on = ". Move it beyond {clear}, or add a sprinkler for the blocked area and say so here."
    if room.is_drawn:
        way_on = ". Move one of them, so that they are over {clear} apart."
    section = edition.cite(_PARTS.get(sprinkler.orientation or "", "2.4.2"))
    tally.broken(obstacle.pointer, lead + say(way_on, clear=feet(surely_blocked_ft)), section)


def _ask_about_the_extra_sprinkler(room: Room, blocked_ft: float, tally: Tally) -> None:
    """Ask which sprinkler covers for a blocked one, unless an entry shows that it is near no fan or light."""
    # On a plan a typed fan has no place, so nothing shows which sprinkler is clear of it.
    none_is_shown_clear = room.is_drawn or all(sprinkler.near.obstacles for sprinkler in room.sprinklers)
    if all(_is_shown_blocked(sprinkler, blocked_ft) for sprinkler in room.sprinklers):
        tally.needs("a sprinkler that is clear of every fan and light", f"{room.pointer}/sprinklers", room.name)
    elif none_is_shown_clear:
        tally.needs_declaration(f"In {room.name}, a sprinkler that is clear of it covers what a fan or light blocks.")


def _is_shown_blocked(sprinkler: Sprinkler, within_ft: float) -> bool:
    """Return whether an entry is one sprinkler, and is itself said to be this near a fan or light."""
    obstacles = sprinkler.own_surroundings.obstacles or ()
    return sprinkler.count == 1 and any(obstacle.distance_ft <= within_ft for obstacle in obstacles)


def _other_obstructions(house: Interior, tally: Tally) -> None:
    if house.plan:
        # As slow to import as the plan itself.
        from resisize.dwelling.rules.boxes import judge_boxes

        _ask_whether_the_plan_is_whole(house, tally)
        judge_boxes(house.plan, tally)
        if _covers_through_a_whole_wall(house):
            statement = "Where a sprinkler covers the next room, no header or lintel hangs between the two."
            tally.needs_declaration(statement, general=True)
    statement = (
        "Each sprinkler will be set at its maker's spacing, and clear of beams, soffits and other obstructions by "
        f"Figure {house.edition.cite('2.4.2')} or the maker's instructions."
    )
    tally.needs_declaration(statement, general=True)


def _covers_through_a_whole_wall(house: Interior) -> bool:
    """Return whether a room is covered from one that it is said to be open to. A drawn opening states its lintel."""
    assert house.plan, "only a plan shows what covers a room"
    for room in house.plan.covered_through_an_opening:
        is_through_a_whole_wall = any(other in room.wholly_open_rooms for other in house.plan.sprays.helpers[room])
        if is_through_a_whole_wall and must_be_covered(room, house.edition):
            return True
    return False


def _ask_whether_the_plan_is_whole(house: Interior, tally: Tally) -> None:
    left_off = [room.name for room in house.rooms if room.is_living_space and not room.is_drawn]
    lintel_in = house.edition.limits.lintel_in
    shown = f"every room, fan, light, heat source, skylight, and door or opening with a lintel under {lintel_in:g} in."
    if left_off:
        tally.needs_declaration(f"Apart from {joined(left_off)}, the plan shows {shown}")
    else:
        tally.needs_declaration(f"The plan shows {shown}", general=True)


RULES = (
    HomeRule("fans_and_lights", "2.4.2", "Fans and ceiling lights are clear of sprinklers", _fans_and_lights),
    HomeRule("obstructions", "2.4.2", "Beams, soffits and other obstructions are clear", _other_obstructions),
)
