"""Place a sprinkler above each fuel-fired appliance of an attic or a crawl space (P2904.1.1)."""

from math import dist, hypot

import shapely

from resisize.dwelling.designer.room_model import RoomModel
from resisize.dwelling.house.fixtures import DrawnFixture
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.outlines import XY
from resisize.dwelling.house.needs import must_be_covered
from resisize.dwelling.house.surroundings import heat_source_range_in

_OFF_THE_WALLS_FT = 0.5
_BEYOND_THE_HEAT_FT = 0.5


def over_the_heaters(model: RoomModel) -> list[PlanSprinkler]:
    """Return one sprinkler above each drawn appliance of an attic or crawl space, and none for another room."""
    room = model.room
    if must_be_covered(room, model.edition) or model.is_sidewall:
        return []
    least = model.coverages[0]
    places: list[XY] = []
    for drawn in model.plan.fixtures_near(room):
        if drawn.fixture not in room.heaters:
            continue
        place = _place_over(drawn, model)
        if place and all(dist(place, other) >= model.listing.least_spacing_ft for other in places):
            places.append(place)
    return [PlanSprinkler(model.plan.key_of[room], *place, least.width_ft, least.length_ft) for place in places]


def _place_over(drawn: DrawnFixture, model: RoomModel) -> XY | None:
    """Return the place right above an appliance, or just beside it where that could be too near its top."""
    heater = drawn.fixture
    inside = model.plan.floor_of(model.room).buffer(-_OFF_THE_WALLS_FT)
    if inside.is_empty:
        return None
    least_in, _ = heat_source_range_in(heater.type, model.edition)
    if not drawn.lacks_size and drawn.least_rise_ft(model.hanging) < least_in / 12:
        away_ft = hypot(heater.width_ft, heater.length_ft) / 2 + least_in / 12 + _BEYOND_THE_HEAT_FT
        for east, north in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            beside = heater.x_ft + away_ft * east, heater.y_ft + away_ft * north
            if shapely.contains_xy(inside, *beside):
                return beside
    x_ft, y_ft = shapely.shortest_line(inside, shapely.Point(heater.x_ft, heater.y_ft)).coords[0]
    return x_ft, y_ft
