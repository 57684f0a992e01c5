"""Name directions on a plan by the compass. With no north given, that is the plan's y."""

from collections.abc import Sequence
from math import atan2, degrees

_POINTS = ("north", "northwest", "west", "southwest", "south", "southeast", "east", "northeast")


def compass_point(direction_deg: float, north_deg: float | None) -> str:
    """Name the nearest of the eight points to a direction, which is counterclockwise from x.

    >>> compass_point(0, None), compass_point(0, 0), compass_point(-135, 90)
    ('east', 'north', 'southwest')
    """
    from_north_deg = direction_deg - (90 if north_deg is None else north_deg)
    return _POINTS[round(from_north_deg / 45) % len(_POINTS)]


def way_to(end_ft: Sequence[float], start_ft: Sequence[float], north_deg: float | None) -> str:
    """Name the direction in which one point lies from another."""
    return compass_point(degrees(atan2(end_ft[1] - start_ft[1], end_ft[0] - start_ft[0])), north_deg)
