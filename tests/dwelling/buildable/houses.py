"""Make a house from a seed, as a document with no sprinklers or pipe."""

from dataclasses import dataclass
from random import Random

from tests.dwelling.buildable import documents
from tests.dwelling.buildable.floors import BACK, DAY_ROOMS, FRONT, NIGHT_ROOMS, Drawing, bounds, ceiling_of
from tests.dwelling.buildable.geometry import area
from tests.dwelling.buildable.spaces import Building

STYLES = ["ranch", "two-story", "split level", "ranch with a basement", "two-story with a basement"]
FLOOR_DEPTH_FT = 1
STAIR_WIDTH_FT = 4


@dataclass(frozen=True)
class House:
    """Hold a document, and whether it is known to have a design with no cold pipe and no sidewall on a cold wall."""

    style: str
    document: dict
    can_stay_warm: bool


def make_house(seed):
    """Make a house. Seeds take the styles in turn, and every third one keeps pipe out of the attic.

    Most of those are plain: flat ceilings, nothing in the way of sidewalls on interior walls, a lintel over every
    opening, and the valve in the utility room. A plain house can be piped with no cold pipe.
    """
    random = Random(seed)
    style = STYLES[seed % len(STYLES)]
    avoids_attic = seed % 3 == 0
    is_plain = avoids_attic and style != "split level" and random.random() < 0.85
    drawing = Drawing(random, is_plain)
    if style == "split level":
        levels = draw_split_level(drawing)
    else:
        levels = draw_stacked_levels(drawing, "two-story" in style, "basement" in style)
    if drawing.chance(0.5):
        for level in levels:
            level["joists_deg"] = random.choice([0, 90, 90])

    living_area = sum(area(room["outline_ft"]) for room in drawing.rooms if room["type"] not in ("garage", "basement"))
    stories = 1 if "ranch" in style else 2
    document = documents.home(levels, drawing.rooms, choose_valve(drawing, levels), stories, int(living_area))
    document["openings"] = drawing.openings
    document["piping"]["material"] = random.choice(["cpvc", "pex"])
    if seed % 4 == 1:
        document["piping"]["layout"] = "loop"
    if not is_plain:
        vault_a_bedroom(drawing, levels[-1])
    add_fixtures(drawing)
    if avoids_attic:
        keep_out_of_the_attic(drawing, document)
    return House(style, document, can_stay_warm=is_plain)


def level_over(name, level, ceiling_height_ft):
    return documents.level(name, ceiling_of(level) + FLOOR_DEPTH_FT, ceiling_height_ft)


def draw_stacked_levels(drawing, has_upper, has_basement):
    main = documents.level("Main", drawing.random.choice([0, 1, 2]), drawing.random.choice([8, 9]))
    upper = level_over("Upper", main, 8) if has_upper else None
    basement = documents.level("Basement", main["elevation_ft"] - 9, 8) if has_basement else None
    stair_left = drawing.feet(9, drawing.width - 14)
    stair = (stair_left, stair_left + STAIR_WIDTH_FT)
    lower_wells, upper_wells = {}, {}
    if basement:
        lower_wells[BACK] = stair
        drawing.add_well("Basement stair", basement, main, BACK, stair)
        if drawing.chance(0.5):
            drawing.add_floor(basement, [("Family room", "living"), *NIGHT_ROOMS], lower_wells, has_utility=True)
        else:
            drawing.add_floor(basement, [("Unfinished basement", "basement")], lower_wells, has_utility=True)
    if upper:
        upper_wells[FRONT] = stair
        drawing.add_well("Stair", main, upper, FRONT, stair)
        if drawing.width - stair[1] >= 14 and drawing.chance(0.6):
            foyer = (stair[1], stair[1] + 8)
            drawing.add_well("Two-story foyer", main, upper, FRONT, foyer, is_stair=False)
            upper_wells[FRONT] = (stair[0], foyer[1])
        drawing.add_floor(upper, NIGHT_ROOMS, upper_wells, has_utility=False)
    uses = DAY_ROOMS if upper else DAY_ROOMS[:2] + NIGHT_ROOMS * 3
    drawing.add_floor(main, uses, lower_wells | upper_wells, has_utility=not basement)
    # With no floor cavity, the wall of a full-depth wing is the only warm way from one side of the hall to the other.
    needs_a_full_wing = drawing.is_plain and not upper and not basement
    if needs_a_full_wing or drawing.chance(0.7):
        draw_wing(drawing, main, drawing.width, is_full_depth=needs_a_full_wing or drawing.chance(0.5))
    if drawing.chance(0.6):
        draw_garage(drawing, main, upper)
    return [level for level in (basement, main, upper) if level]


def draw_split_level(drawing):
    """Draw two stacked floors, a wing half way up them, and the two short stairs between."""
    lower = documents.level("Lower", 0, 8)
    main = documents.level("Main", 4.5, 8)
    upper = level_over("Upper", lower, 8)
    drawing.add_floor(lower, [("Family room", "living"), *NIGHT_ROOMS], {}, has_utility=True)
    drawing.add_floor(upper, NIGHT_ROOMS, {}, has_utility=False)
    across = (drawing.width, drawing.width + 7)
    stairs_back = drawing.hall_back + STAIR_WIDTH_FT
    drawing.add_room("Entry", "hall", main, across, (0, drawing.hall_front))
    for start, reached, deep, degrees in [
        (main, upper, (drawing.hall_front, drawing.hall_back), 180),
        (lower, main, (drawing.hall_back, stairs_back), 0),
    ]:
        height = ceiling_of(reached) - start["elevation_ft"]
        more = {"stair_to": reached["name"], "stair_up_deg": degrees, "ceiling_height_ft": height}
        drawing.add_room("Stair", "hall", start, across, deep, **more)
    drawing.add_room("Pantry", "pantry", main, across, (stairs_back, drawing.depth))
    draw_wing(drawing, main, across[1], is_full_depth=drawing.chance(0.5))
    if drawing.chance(0.5):
        draw_garage(drawing, lower, upper)
    return [lower, main, upper]


def draw_wing(drawing, level, left, is_full_depth):
    """Draw a one-story great room to the right. With no room behind it, the house is an L."""
    across = (left, left + drawing.feet(13, 16 if drawing.is_plain else 22))
    great_room = drawing.add_room("Great room", "living", level, across, (0, drawing.hall_back))
    drawing.add_archway(level, (left, drawing.hall_front + 0.5), (left, drawing.hall_back - 0.5))
    if is_full_depth:
        nook = drawing.add_room("Breakfast room", "dining", level, across, (drawing.hall_back, drawing.depth))
        if not drawing.is_plain and drawing.chance(0.5):
            nook["open_to"] = [great_room["name"]]
        else:
            drawing.add_archway(level, (left + 2, drawing.hall_back), (left + 8, drawing.hall_back))
    if drawing.is_plain:
        return
    ceiling = drawing.random.choice(["vault", "vault", "shed", "tall"])
    if ceiling == "tall":
        great_room["ceiling_height_ft"] = level["ceiling_height_ft"] + drawing.feet(1, 4)
    else:
        slope_ceiling(drawing, great_room, level, is_shed=ceiling == "shed")


def slope_ceiling(drawing, room, level, is_shed):
    """Raise a ceiling from its level's height to a ridge: down the middle, or along one wall for a shed."""
    left, front, right, back = bounds(room)
    share = 0 if is_shed else 0.5
    if drawing.chance(0.5):
        x = round(left + (right - left) * share, 3)
        ridge, run = [[x, front], [x, back]], right - x
    else:
        y = round(back - (back - front) * share, 3)
        ridge, run = [[left, y], [right, y]], y - front
    slope = drawing.random.choice([2, 3, 4] if is_shed else [4, 6, 8])
    height = round(level["ceiling_height_ft"] + run * slope / 12, 3)
    room.update(ridge_ft=ridge, ceiling_slope_in_12=slope, ceiling_height_ft=height)


def vault_a_bedroom(drawing, top_level):
    bedrooms = [room for room in drawing.rooms if room["level"] == top_level["name"] and room["type"] == "bedroom"]
    if bedrooms and drawing.chance(0.3):
        slope_ceiling(drawing, bedrooms[0], top_level, is_shed=False)


def draw_garage(drawing, level, upper):
    """Draw a garage to the left, perhaps standing forward of the house, and perhaps with a room over it."""
    width = drawing.feet(12, 22)
    front = drawing.random.choice([0, -6])
    door = ((0, drawing.hall_front + 0.75), (0, drawing.hall_back - 0.75))
    drawing.add_room("Garage", "garage", level, (-width, 0), (front, drawing.hall_back + 3))
    drawing.add_door(level, *door)
    if upper and drawing.chance(0.7):
        deep = (drawing.hall_back - 14, drawing.hall_back + 1)
        drawing.add_room("Bonus room", "living", upper, (-min(width, 16), 0), deep)
        drawing.add_door(upper, *door)


def choose_valve(drawing, levels):
    """Stand the valve 6 in. from a wall, in a garage or in a room of the lowest level."""
    kinds = ["utility"] if drawing.is_plain else ["utility", "garage", "closet", "basement", "living", "kitchen"]
    rooms = [room for room in drawing.rooms if room["level"] == levels[0]["name"] or room["type"] == "garage"]
    kind = drawing.random.choice([kind for kind in kinds if any(room["type"] == kind for room in rooms)])
    room = drawing.random.choice([room for room in rooms if room["type"] == kind])
    left, front, _, back = bounds(room)
    floor = next(level["elevation_ft"] for level in levels if level["name"] == room["level"])
    y = drawing.random.choice([front + 1, back - 1])
    return documents.place(round(left + 0.5, 3), round(y, 3), floor + drawing.feet(1.5, 4))


def add_fixtures(drawing):
    """Give some of the larger rooms one fixture each, clear of the left wall, where the valve may stand."""
    for room in drawing.rooms:
        is_large = room["type"] in ("living", "dining", "kitchen", "bedroom", "other")
        if drawing.is_plain or not is_large or len(room["outline_ft"]) > 4 or not drawing.chance(0.45):
            continue
        left, front, right, back = bounds(room)
        x, y = round((left + right) / 2, 3), round((front + back) / 2, 3)
        choices = [
            documents.box("chase", round(right - 0.75, 3), round(back - 0.75, 3), 1.5, 1.5),
            documents.box("no_pipe", x + drawing.feet(-1, 1), y + drawing.feet(-3, 3), 4, 2),
            documents.box("no_pipe", x + drawing.feet(-1, 2), y, 6, 1.5, facing_deg=90),
            {"type": "ceiling_fan", "x_ft": x, "y_ft": y},
        ]
        if "ridge_ft" not in room and right - left >= 13:
            choices += [documents.box("beam", x, y, round(back - front, 3), 0.5, facing_deg=90, depth_in=10)] * 2
        room["fixtures"] = [drawing.random.choice(choices)]


def keep_out_of_the_attic(drawing, document):
    """Ask for no attic pipe. Half of the houses also name the sidewall wherever a flat ceiling has attic over it."""
    document["piping"]["avoid_attic"] = True
    if drawing.chance(0.5):
        return
    top_level = document["levels"][-1]
    top_level["listing"] = documents.SIDEWALL
    building = Building(document)
    for room, volume in zip(document["rooms"], building.rooms, strict=True):
        left, front, right, back = bounds(room)
        middle = ((left + right) / 2, (front + back) / 2)
        is_under_attic = volume.is_heated and building.is_in_the_attic((*middle, volume.ceiling_at(middle)))
        if "ridge_ft" in room:
            room["listing"] = documents.PENDENT
        elif is_under_attic and room["level"] != top_level["name"]:
            room["listing"] = documents.SIDEWALL
