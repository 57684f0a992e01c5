"""Write small plans, and place their sprinklers without routing any pipe."""

from resisize.core.profile import NO_AMENDMENTS
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.candidates import candidates_of
from resisize.dwelling.house.resolve import resolve
from resisize.dwelling.rules import ceilings, coverage, locations, obstructions, places, temperature
from resisize.dwelling.rules.book import check_rules
from resisize.dwelling.sizing.method import Sizing
from tests.dwelling.buildable import documents
from tests.dwelling.buildable.documents import level, place, rectangle

LEVELS = [level("Main", 0, 8), level("Upper", 9, 8)]


def room(name, *sides_ft, on="Main", kind="living", **more):
    return documents.room(name, kind, on, rectangle(*sides_ft), **more)


def plan(*rooms, avoid_attic=False, **more):
    levels = [dict(each) for each in LEVELS if each["name"] in {entry["level"] for entry in rooms}]
    document = documents.home(levels, list(rooms), place(1, 1, 1), len(levels), 400) | more
    document["piping"]["avoid_attic"] = avoid_attic
    return document


def placed_houses(document):
    """Give the house with each set of sprinklers that could be proposed, the fewest first."""
    brief = resolve(DesignBrief.parse(document), NO_AMENDMENTS)
    for candidate in candidates_of(brief, marked_only=False):
        unfinished = candidate.house.document
        rooms = candidate.drawn.finished(dict(enumerate(unfinished.rooms)))
        yield brief.revised(unfinished.model_copy(update={"rooms": list(rooms.values())}))


def placed(document):
    """Give each room's sprinklers by its name, for the fewest, which must leave no placement rule open."""
    house = next(placed_houses(document))
    left_open = unsettled(house)
    assert not left_open, left_open
    return {room.name: room.sprinklers for room in house.rooms}


def unsettled(house):
    """Give what the placement rules find wrong, or ask for."""
    modules = (locations, coverage, temperature, obstructions, ceilings)
    codes = {rule.code for module in modules for rule in module.RULES} | {places.SPRINKLER_PLACES.code}
    checks = check_rules(Sizing(house)).verdict(None, "incomplete")["checks"]
    return [check.message for check in checks if check.code in codes and (check.status == "fail" or check.needs)]


def points(sprinklers):
    return sorted((round(sprinkler.spot.x_ft, 2), round(sprinkler.spot.y_ft, 2)) for sprinkler in sprinklers)


def models(sprinklers):
    return {sprinkler.listing.id for sprinkler in sprinklers}
