"""Define what a user enters: a home, its water, its rooms and its pipe."""

from resisize.dwelling.document.home import Dwelling
from resisize.dwelling.document.piping import SAME_LENGTH_FT, VALVE_ID, DrawnPipe, Joint, Piping, Segment, System
from resisize.dwelling.document.water import SUPPLY_FIELDS, Booster, Device, Meter, Service, Supply

__all__ = [
    "SAME_LENGTH_FT",
    "SUPPLY_FIELDS",
    "VALVE_ID",
    "Booster",
    "Device",
    "DrawnPipe",
    "Dwelling",
    "Joint",
    "Meter",
    "Piping",
    "Segment",
    "Service",
    "Supply",
    "System",
]
