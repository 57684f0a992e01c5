"""Say how near its ridge a room's highest sprinkler is to be."""

import shapely

from resisize.dwelling.designer.placement.request import Ridge
from resisize.dwelling.designer.room_model import RoomModel
from resisize.dwelling.house.geometry.slopes import NEAR_THE_RIDGE_FT
from resisize.dwelling.house.rooms import Room

# Ours: what is left for the thickness of the ceiling, and for a ridge that is built a little off its line.
_MARGIN_FT = 0.25
_LEAST_FALL_FT = 0.5


def lacks_one_near_its_ridge(room: Room) -> bool:
    """Return whether a room has a ridge, and no sprinkler of its own within 3 ft of it, vertically."""
    if not room.ceiling.ridge_ft:
        return False
    return all(room.ceiling_ft - sprinkler.elevation_ft > NEAR_THE_RIDGE_FT for sprinkler in room.sprinklers)


def ridge_for(model: RoomModel) -> Ridge | None:
    """Return the ridge that a new sprinkler of this room must be near, if there is one."""
    room = model.room
    if not lacks_one_near_its_ridge(room):
        return None
    assert room.ceiling.slope_in_12, "only a ceiling that slopes has a ridge"
    fall_ft = max(NEAR_THE_RIDGE_FT - _MARGIN_FT - model.drops_in[1] / 12, _LEAST_FALL_FT)
    return Ridge(shapely.LineString(room.ceiling.ridge_ft), fall_ft * 12 / room.ceiling.slope_in_12)
