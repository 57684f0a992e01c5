"""Check the beams, soffits, cabinets and chases of a plan, and the sprinklers that stand within them (P2904.2.4.2)."""

from resisize.core.checks import Tally
from resisize.core.figures import figure
from resisize.dwelling.document.room import FIXTURES, PIPE_PLACES, SPRAY_BLOCKS, Fixture
from resisize.dwelling.house.fixtures import has_size
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room, Sprinkler


def judge_boxes(plan: Plan, tally: Tally) -> None:
    """Ask for what each box lacks, and check that no sprinkler is hidden in one."""
    for room in plan.rooms:
        for index, fixture in enumerate(room.fixtures):
            if fixture.type in SPRAY_BLOCKS or fixture.type in PIPE_PLACES:
                _ask_for_its_size(fixture, f"{room.pointer}/fixtures/{index}", room, plan, tally)
        for sprinkler in room.sprinklers:
            for pointer, box in room.boxes_at(sprinkler.spot.x_ft, sprinkler.spot.y_ft).items():
                _hangs_below(sprinkler, box, pointer, tally)


def ask_what_hangs_lower(room: Room, plan: Plan, tally: Tally) -> bool:
    """Ask for the depths that could show an uncovered room to be covered, and return whether there are any."""
    undecided = plan.sprays.undecided(room)
    for other in undecided.rooms:
        for index, fixture in enumerate(other.fixtures):
            if fixture.type in SPRAY_BLOCKS and fixture.depth_in is None:
                _ask_for_its_depth(fixture, f"{other.pointer}/fixtures/{index}", other, tally)
    for sprinkler in undecided.sprinklers:
        _ask_for_the_deflector(sprinkler, tally)
    return bool(undecided.rooms or undecided.sprinklers)


def _noun_of(fixture: Fixture) -> str:
    return FIXTURES.labels[fixture.type].lower()


def _ask_for_its_size(fixture: Fixture, pointer: str, room: Room, plan: Plan, tally: Tally) -> None:
    if not has_size(fixture):
        side = "length_ft" if fixture.width_ft else "width_ft"
        tally.needs(f"the width and length of each {_noun_of(fixture)}", f"{pointer}/{side}", room.name)
    elif fixture.type == "chase" and plan.takes_too_much(fixture, room):
        what = "a smaller chase, or a room on each side of one that cuts its room in two"
        tally.needs(what, f"{pointer}/length_ft", room.name)


def _ask_for_its_depth(box: Fixture, pointer: str, room: Room, tally: Tally) -> None:
    what = f"the depth of each {_noun_of(box)} below the ceiling, to know whether it stops the spray"
    tally.needs(what, f"{pointer}/depth_in", room.name)


def _ask_for_the_deflector(sprinkler: Sprinkler, tally: Tally) -> None:
    what = "the deflector's distance below the ceiling, to know whether it clears a beam, soffit or cabinet"
    tally.needs(what, f"{sprinkler.pointer}/deflector_distance_in", sprinkler.room.name)


def _hangs_below(sprinkler: Sprinkler, box: Fixture, pointer: str, tally: Tally) -> None:
    """Check that a sprinkler within a box's footprint is no higher than its underside."""
    least_in, most_in = sprinkler.drop_range_in
    if box.depth_in is None:
        _ask_for_its_depth(box, pointer, sprinkler.room, tally)
    elif box.depth_in > most_in:
        message = (
            f"{sprinkler.name} is inside a {_noun_of(box)} that hangs {figure(box.depth_in)} in. below the ceiling. "
            "Move it clear. If it hangs under that, give its height."
        )
        tally.broken(sprinkler.pointer, message)
    elif box.depth_in > least_in:
        _ask_for_the_deflector(sprinkler, tally)
