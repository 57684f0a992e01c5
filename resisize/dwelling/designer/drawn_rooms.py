"""The options for the rooms of a plan: for each space, its sprinklers under each limit on the listing's rows."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from math import dist, hypot

import shapely

from resisize.core.errors import InputError
from resisize.core.figures import figure
from resisize.dwelling.compartments import compartments
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.placement.layouts import layouts_by_cap
from resisize.dwelling.designer.placement.request import CoverageOption, KeepAway, PlacementRequest
from resisize.dwelling.edition import Edition
from resisize.dwelling.floor_plan.coverage import PlanSprinkler
from resisize.dwelling.floor_plan.distances import LEAST_SPACING_FT
from resisize.dwelling.floor_plan.drawing import Drawing, footprint_of, under_skylight_within_ft
from resisize.dwelling.floor_plan.spaces import Space
from resisize.dwelling.heads import Head, Surroundings, heads_of
from resisize.dwelling.layouts.options import Option, mountings_for, option_of, worthwhile
from resisize.dwelling.listing import Setting, choose_row, no_row_fits
from resisize.dwelling.prescriptive.tables import heat_source_range_in
from resisize.dwelling.room import OBSTRUCTIONS, Fixture, Room, Sprinkler
from resisize.dwelling.rules.locations import must_be_covered, need_of
from resisize.dwelling.rules.placement import blocked_within_ft
from resisize.dwelling.rules.temperature import hot_place

MOST_SPACE_SQFT = 10_000
"""Of rooms open to one another, for placing. The largest in a mansion are a third of it."""


def drawn_room_options(brief: DesignBrief, drawing: Drawing, edition: Edition) -> list[list[Option]]:
    """The options of each space that has a room to cover. Raises InputError where the listing has no row for one."""
    members_of = {index: members for members in compartments(brief.rooms, edition) for index in members}
    found = []
    for space in drawing.spaces:
        indexes = [drawing.index_of[key] for key in space.rooms]
        left_open = (index for index in indexes if brief.may_add_to(brief.rooms[index]))
        if to_cover := [index for index in left_open if _needs_cover(brief.rooms[index], edition)]:
            members = members_of[indexes[0]]
            beyond = (brief.rooms[index] for index in members if index not in indexes)
            has_neighbors = any(room.sprinklers or _needs_cover(room, edition) for room in beyond)
            designer = _SpaceDesigner(brief, drawing, space, Surroundings.of(brief, members, edition), to_cover)
            found.append(designer.options(has_neighbors))
    return [options for options in found if options]


def _needs_cover(room: Room, edition: Edition) -> bool:
    return must_be_covered(room, edition) if room.sprinklers else bool(need_of(room, edition).because)


class _SpaceDesigner:
    def __init__(
        self, brief: DesignBrief, drawing: Drawing, space: Space, around: Surroundings, to_cover: list[int]
    ) -> None:
        self.brief, self.drawing, self.space, self.around, self.to_cover = brief, drawing, space, around, to_cover
        self.edition = around.edition
        self.fixed = [placed for placed in drawing.sprinklers_in(space) if placed.entered.coverage_ft]

    def options(self, has_neighbors: bool) -> list[Option]:
        """None where the space is covered as it is drawn."""
        if self.fixed and all(self.drawing.dry[index].covered for index in self.to_cover):
            return []
        if over_heaters := self._over_the_heaters():
            return [self._option(over_heaters, has_neighbors)]
        layouts = list(dict.fromkeys(layouts_by_cap(self.space, self._request())))
        covering = [layout for layout in layouts if layout.covered] or layouts[-1:]
        return worthwhile(
            self._option([it.sprinkler for it in layout.placed], has_neighbors) for layout in covering if layout.placed
        )

    def _over_the_heaters(self) -> list[PlanSprinkler]:
        """An attic or crawl space takes one just beside each drawn appliance. Empty for any other room."""
        room, key = self.brief.rooms[self.to_cover[0]], self.drawing.keys[self.to_cover[0]]
        if (
            must_be_covered(room, self.edition)
            or self.to_cover[1:]
            or self.brief.chosen_listing().orientation == "sidewall"
        ):
            return []
        inside, least, spots = self.space.floors[key].buffer(-0.5), self._coverages()[0], list[PlanSprinkler]()
        for heater in room.heaters:
            # Half a foot beyond the least distance from its heat.
            away_ft = (
                hypot(heater.width_ft, heater.length_ft) / 2
                + heat_source_range_in(heater.type, self.edition)[0] / 12
                + 0.5
            )
            around = (
                (heater.x_ft + away_ft * dx, heater.y_ft + away_ft * dy)
                for dx, dy in ((1, 0), (-1, 0), (0, 1), (0, -1))
            )
            spot = next((it for it in around if shapely.contains_xy(inside, *it)), None)
            if spot and all(dist(spot, (it.x_ft, it.y_ft)) >= LEAST_SPACING_FT for it in spots):
                spots.append(PlanSprinkler(key, *spot, least.width_ft, least.length_ft))
        return spots

    def _request(self) -> PlacementRequest:
        listing, first = self.brief.chosen_listing(), self.to_cover[0]
        if (area := sum(floor.area for floor in self.space.floors.values())) > MOST_SPACE_SQFT:
            message = (
                f"{self.brief.rooms[first].name}, with the rooms open to it, is {figure(area, 0)} sq ft, and at most "
                f"{MOST_SPACE_SQFT:,} can be designed at once. Check that the outline is in feet."
            )
            raise InputError.at(f"/rooms/{first}/outline_ft", message)
        options = self._coverages()
        # A place that needs the higher rating is open only if every coverage comes in it.
        may_be_hot = all(self._suits_heat(option) for option in options)
        return PlacementRequest(
            options=options,
            sidewall=listing.orientation == "sidewall",
            least_spacing_ft=listing.min_spacing_ft or LEAST_SPACING_FT,
            keep_aways=tuple(
                it for each in self.drawing.fixtures_in(self.space) for it in self._keep_aways(each, may_be_hot)
            ),
            fixed=tuple(placed.spot for placed in self.fixed),
            exempt=frozenset(self.space.rooms) - {self.drawing.keys[index] for index in self.to_cover},
        )

    def _coverages(self) -> tuple[CoverageOption, ...]:
        """Each coverage that the listing has, with the rooms whose ceiling it serves; the least demanding first."""
        listing, most_sqft = self.brief.chosen_listing(), self.edition.limits.coverage_sqft
        ranked: dict[CoverageOption, tuple[Decimal, Decimal, float]] = {}
        for width, length in dict.fromkeys((row.width_ft, row.length_ft) for row in listing.rows):
            allowed = Sprinkler.model_construct(
                coverage_width_ft=width, coverage_length_ft=min(length, most_sqft // width)
            )
            heads = {index: head for index in self.to_cover if (head := self._mounted(allowed, index, hot=False))}
            if heads and allowed.coverage_ft:
                option = CoverageOption(*allowed.coverage_ft, frozenset(self.drawing.keys[index] for index in heads))
                demand = max((head.flow_gpm, head.pressure_psi) for head in heads.values())
                ranked[option] = *demand, width * length
        for index in self.to_cover:
            if not any(option.suits(self.drawing.keys[index]) for option in ranked):
                room = self.brief.rooms[index]
                message = no_row_fits(listing, "this room", Setting(None, room.ceiling_slope_in_12, room.has_beams))
                raise InputError.at(f"/rooms/{index}/sprinklers", f"{room.name}: {message}")
        return tuple(sorted(ranked, key=ranked.__getitem__))

    def _suits_heat(self, option: CoverageOption) -> bool:
        bare = Sprinkler.model_construct(coverage_width_ft=option.width_ft, coverage_length_ft=option.length_ft)
        least_f, most_f = self.edition.limits.intermediate_rating_f
        heads = (self._mounted(bare, at, hot=True) for at in self.to_cover if option.suits(self.drawing.keys[at]))
        return all(head and least_f <= (head.temperature_f or 0) <= most_f for head in heads)

    def _keep_aways(self, fixture: Fixture, may_be_hot: bool) -> Iterator[KeepAway]:
        footprint, limits = footprint_of(fixture), self.edition.limits
        if fixture.type in OBSTRUCTIONS.labels:
            orientation = self.brief.chosen_listing().orientation
            yield KeepAway(footprint, blocked_within_ft(orientation, self.edition) or limits.sidewall_clear_ft)
        elif fixture.type == "skylight":
            yield KeepAway(footprint, under_skylight_within_ft(fixture), hard=not may_be_hot)
        else:
            least_in, most_in = heat_source_range_in(fixture.type, self.edition)
            yield KeepAway(footprint, least_in / 12)
            yield KeepAway(footprint, most_in / 12, hard=not may_be_hot)

    def _mounted(self, bare: Sprinkler, index: int, hot: bool) -> Head | None:
        """A sprinkler of this coverage in that room, at the rating and deflector distance that need the least."""
        assert bare.coverage_ft, "it is given its coverage first"
        room, listing, heads = self.brief.rooms[index], self.brief.chosen_listing(), []
        for mounting in mountings_for(listing, hot, self.edition):
            sprinkler = bare.model_copy(update=mounting.model_dump(exclude_unset=True))
            settings = room.setting_of(sprinkler), room.setting_of(sprinkler).as_flat()
            if any(choose_row(listing, *bare.coverage_ft, setting, 1) is not None for setting in settings):
                # The edition may not let a flat ceiling's row serve.
                with suppress(InputError):
                    heads += heads_of(room.model_copy(update={"sprinklers": [sprinkler]}), index, self.around)
        return min(heads, key=lambda head: (head.flow_gpm, head.pressure_psi), default=None)

    def _option(self, spots: list[PlanSprinkler], has_neighbors: bool) -> Option:
        sprinklers: dict[int, list[Sprinkler]] = {}
        heads = []
        for spot in spots:
            index = self.drawing.index_of[spot.room]
            room = self.brief.rooms[index]
            bare = Sprinkler.model_construct(
                x_ft=round(spot.x_ft, 6),
                y_ft=round(spot.y_ft, 6),
                facing_deg=round(spot.facing_deg, 6),
                coverage_width_ft=spot.width_ft,
                coverage_length_ft=spot.length_ft,
            )
            hot = hot_place(self.drawing.with_what_is_near(room.with_its_answers(bare), index), room, self.edition)
            # Where the listing has no such rating, `size` will say so.
            head = self._mounted(bare, index, bool(hot)) or self._mounted(bare, index, hot=False)
            assert head, "only a coverage that suits the room is placed in it"
            heads.append(head)
            sprinklers.setdefault(index, list(room.sprinklers)).append(head.room.sprinklers[0])
        # Every option of a space counts the same rooms, so that those with fixed sprinklers compare fairly.
        kept = {it.room_index: self.brief.rooms[it.room_index].sprinklers for it in self.fixed}
        return option_of(kept | sprinklers, heads, has_neighbors or bool(self.fixed))
