"""Settle the facts of one room from what was entered."""

import math
from decimal import Decimal
from itertools import pairwise

from resisize.core.figures import exact
from resisize.dwelling.document.plan import Level, level_named, stands_on
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.document.room import area_sqft
from resisize.dwelling.house.rooms import Ceiling, Room
from resisize.dwelling.house.surroundings import entered_surroundings


def resolve_room(entry: RoomEntry, index: int = 0, levels: list[Level] | None = None) -> Room:
    """Settle the facts of one room by itself. Where two answers disagree, the more demanding one counts."""
    levels = levels or []
    level = stands_on(entry, levels)
    outline_ft = [(x_ft, y_ft) for x_ft, y_ft in entry.outline_ft or ()]
    room = Room(
        index=index,
        name=entry.name,
        type=entry.type,
        level=level,
        ceiling=_ceiling(entry, index, level, levels),
        outline_ft=outline_ft,
        width_ft=entry.width_ft,
        length_ft=entry.length_ft,
        stated_sqft=entry.area_sqft,
        floor_sqft=_floor_sqft(entry, outline_ft),
        narrow_side_ft=_narrow_side_ft(entry, outline_ft),
        lintel_depth_in=entry.lintel_depth_in,
        open_to_names=entry.open_to,
        can_freeze=entry.freezing,
        has_gypsum_surfaces=entry.gypsum_surfaces,
        has_fuel_fired_appliance=_has_fuel_fired_appliance(entry),
        is_habitable=entry.habitable,
        has_living_space_above=entry.living_space_above,
        has_center_fan=bool(entry.center_fan),
        fixtures=entry.fixtures,
        near=entered_surroundings(entry, f"/rooms/{index}"),
        stated_flow_gpm=exact(entry.design_flow_gpm) if entry.design_flow_gpm else None,
        sprinkler_count=entry.sprinkler_count,
        stair_to=level_named(entry.stair_to, levels),
        stair_up_deg=entry.stair_up_deg,
        is_unfinished=bool(entry.unfinished),
    )
    room.compartment = [room]
    return room


def _ceiling(entry: RoomEntry, index: int, level: Level | None, levels: list[Level]) -> Ceiling:
    height_ft = entry.ceiling_height_ft
    height_pointer = f"/rooms/{index}/ceiling_height_ft"
    if height_ft is None and level:
        height_ft = level.ceiling_height_ft
        height_pointer = f"/levels/{levels.index(level)}/ceiling_height_ft"
    own_height_ft = entry.ceiling_height_ft
    stair_to = level_named(entry.stair_to, levels)
    if own_height_ft is None and level and stair_to and stair_to.elevation_ft > level.elevation_ft:
        height_ft = round(stair_to.elevation_ft + stair_to.ceiling_height_ft - level.elevation_ft, 6)
        height_pointer = f"/levels/{levels.index(stair_to)}/ceiling_height_ft"
    top_ft = None
    if level and height_ft:
        top_ft = round(level.elevation_ft + height_ft, 6)
    ridge_ft = []
    if entry.ceiling_slope_in_12:
        ridge_ft = [(x_ft, y_ft) for x_ft, y_ft in entry.ridge_ft or ()]
    return Ceiling(
        ridge_ft=ridge_ft,
        has_ridge_without_slope=bool(entry.ridge_ft and not entry.ceiling_slope_in_12),
        slope_in_12=entry.ceiling_slope_in_12,
        has_beams=entry.has_beams,
        beam_depth_in=_deepest_beam_in(entry),
        own_height_ft=own_height_ft,
        height_ft=height_ft,
        top_ft=top_ft,
        height_pointer=height_pointer,
    )


def _deepest_beam_in(entry: RoomEntry) -> float | None:
    """Return the depth that was typed, or that of a drawn beam where it is more."""
    if entry.beam_depth_in is None:
        return None
    drawn_in = [fixture.depth_in or 0 for fixture in entry.fixtures if fixture.type == "beam"]
    return max([entry.beam_depth_in, *drawn_in])


def _has_fuel_fired_appliance(entry: RoomEntry) -> bool | None:
    """Count a coal or wood stove as a fuel-fired appliance, whatever else was answered."""
    for thing in (*entry.fixtures, *(entry.heat_sources or ())):
        if thing.type == "wood_stove":
            return True
    return entry.fuel_fired_appliance


def _floor_sqft(entry: RoomEntry, outline_ft: list[tuple[float, float]]) -> Decimal | None:
    """Return the stated area, or else that of the sides. Return the outline's where that is more."""
    areas = []
    if entry.area_sqft:
        areas.append(exact(entry.area_sqft))
    elif entry.width_ft and entry.length_ft:
        areas.append(area_sqft(entry.width_ft, entry.length_ft))
    if outline_ft:
        # The shoelace formula spares a caller that has no use for a plan the import of shapely.
        edges = pairwise([*outline_ft, outline_ft[0]])
        twice_the_area = sum(x * next_y - next_x * y for (x, y), (next_x, next_y) in edges)
        areas.append(round(Decimal(abs(twice_the_area) / 2), 6))
    return max(areas, default=None) or None


def _narrow_side_ft(entry: RoomEntry, outline_ft: list[tuple[float, float]]) -> float | None:
    """Return the shorter typed side, or the narrowest band that holds the outline, whichever is more."""
    sides_ft = []
    if entry.width_ft and entry.length_ft:
        sides_ft.append(min(entry.width_ft, entry.length_ft))
    if outline_ft:
        bands_ft = []
        for (x, y), (next_x, next_y) in pairwise([*outline_ft, outline_ft[0]]):
            east, north = next_x - x, next_y - y
            edge_ft = math.hypot(east, north)
            if edge_ft:
                offsets_ft = [(east * corner_y - north * corner_x) / edge_ft for corner_x, corner_y in outline_ft]
                bands_ft.append(round(max(offsets_ft) - min(offsets_ft), 4))
        sides_ft.append(min(bands_ft, default=0))
    return max(sides_ft, default=None)
