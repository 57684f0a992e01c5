"""The options for the rooms of a plan: for each space, its sprinklers under each limit on the listing's rows."""

from contextlib import suppress
from decimal import Decimal
from math import dist, hypot

import shapely

from resisize.core.errors import InputError
from resisize.core.figures import figure
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.keep_aways import Clearances
from resisize.dwelling.designer.layouts.options import Option, mountings_for, option_of, worthwhile
from resisize.dwelling.designer.placement.layouts import layouts_by_cap
from resisize.dwelling.designer.placement.request import CoverageOption, PlacementRequest
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.listing import Listing, Setting, choose_row, no_row_fits
from resisize.dwelling.document.room import Room, Sprinkler
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.fixtures import DrawnFixture, Hanging
from resisize.dwelling.house.geometry.outlines import XY
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.openings import compartments
from resisize.dwelling.house.plan import Drawing
from resisize.dwelling.house.sprinklers import Head, Surroundings, heads_of
from resisize.dwelling.rules.locations import must_be_covered, need_of
from resisize.dwelling.rules.temperature import heat_that_may_be_near, hot_place
from resisize.dwelling.sizing.tables.lookup import heat_source_range_in

MOST_SPACE_SQFT = 10_000
"""Of rooms open to one another, for placing. The largest in a mansion are a third of it."""
_OFF_THE_WALLS_FT = 0.5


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
        request = self._request(may_raise_a_question=False)
        layouts = list(dict.fromkeys(layouts_by_cap(self.space, request)))
        # A closet may have no place but over its heater, whose height `size` then asks for.
        if not layouts[-1].covered and (bolder := self._request(may_raise_a_question=True)) != request:
            layouts = list(dict.fromkeys(layouts_by_cap(self.space, bolder)))
        covering = [layout for layout in layouts if layout.covered] or layouts[-1:]
        return worthwhile(self._option(list(layout.placed), has_neighbors) for layout in covering if layout.placed)

    def _over_the_heaters(self) -> list[PlanSprinkler]:
        """Return one sprinkler above each drawn appliance of an attic or crawl space, and none for another room."""
        room, key = self.brief.rooms[self.to_cover[0]], self.drawing.keys[self.to_cover[0]]
        if must_be_covered(room, self.edition) or self.to_cover[1:] or self._listing.orientation == "sidewall":
            return []
        least, spots = self._coverages()[0], list[PlanSprinkler]()
        for drawn in self.drawing.fixtures_near(*self.to_cover):
            place = self._place_over(drawn) if drawn.fixture in room.heaters else None
            if place and all(dist(place, (spot.x_ft, spot.y_ft)) >= self._listing.least_spacing_ft for spot in spots):
                spots.append(PlanSprinkler(key, *place, least.width_ft, least.length_ft))
        return spots

    def _place_over(self, drawn: DrawnFixture) -> XY | None:
        """Return the place right above an appliance, or just beside it where that could be too near its top."""
        heater, inside = drawn.fixture, self.drawing.floor_of(self.to_cover[0]).buffer(-_OFF_THE_WALLS_FT)
        if inside.is_empty:
            return None
        least_ft = heat_source_range_in(heater.type, self.edition)[0] / 12
        if not drawn.lacks_size and drawn.least_rise_ft(self._hanging()) < least_ft:
            # Half a foot beyond the least distance from its heat.
            away_ft = hypot(heater.width_ft, heater.length_ft) / 2 + least_ft + 0.5
            for east, north in ((1, 0), (-1, 0), (0, 1), (0, -1)):
                beside = heater.x_ft + away_ft * east, heater.y_ft + away_ft * north
                if shapely.contains_xy(inside, *beside):
                    return beside
        x_ft, y_ft = shapely.shortest_line(inside, shapely.Point(heater.x_ft, heater.y_ft)).coords[0]
        return x_ft, y_ft

    @property
    def _listing(self) -> Listing:
        return self.brief.chosen_listing()

    def _hanging(self) -> Hanging:
        """Return the heights between which any new sprinkler of the space could hang."""
        mountings = mountings_for(self._listing, False, self.edition)
        each = [self.drawing.hanging_of(mounting, index) for index in self.to_cover for mounting in mountings]
        return Hanging(min(hanging.lowest_ft for hanging in each), max(hanging.highest_ft for hanging in each))

    def _request(self, may_raise_a_question: bool) -> PlacementRequest:
        listing, first = self._listing, self.to_cover[0]
        if (area := sum(floor.area for floor in self.space.floors.values())) > MOST_SPACE_SQFT:
            message = (
                f"{self.brief.rooms[first].name}, with the rooms open to it, is {figure(area, 0)} sq ft, and at most "
                f"{MOST_SPACE_SQFT:,} can be designed at once. Check that the outline is in feet."
            )
            raise InputError.at(f"/rooms/{first}/outline_ft", message)
        options = self._coverages()
        # A place that needs the higher rating is open only if every coverage comes in it.
        may_be_hot = all(self._suits_heat(option) for option in options)
        clearances = Clearances(self.edition, listing.orientation, self._hanging(), may_be_hot, may_raise_a_question)
        keep_aways = [keep for drawn in self.drawing.fixtures_near(*self.to_cover) for keep in clearances.around(drawn)]
        for index in self.to_cover:
            keep_aways += clearances.beyond(index, self.drawing, listing.least_spacing_ft)
        return PlacementRequest(
            options=options,
            sidewall=listing.orientation == "sidewall",
            least_spacing_ft=listing.least_spacing_ft,
            keep_aways=tuple(dict.fromkeys(keep_aways)),
            fixed=tuple(placed.spot for placed in self.fixed),
            exempt=frozenset(self.space.rooms) - {self.drawing.keys[index] for index in self.to_cover},
        )

    def _coverages(self) -> tuple[CoverageOption, ...]:
        """Each coverage that the listing has, with the rooms whose ceiling it serves; the least demanding first."""
        listing, most_sqft = self._listing, self.edition.limits.coverage_sqft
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

    def _mounted(self, bare: Sprinkler, index: int, hot: bool) -> Head | None:
        """A sprinkler of this coverage in that room, at the rating and deflector distance that need the least."""
        assert bare.coverage_ft, "it is given its coverage first"
        room, listing, heads = self.brief.rooms[index], self._listing, []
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
            head = self._mounted(bare, index, hot=False)
            assert head, "only a coverage that suits the room is placed in it"
            near = self.drawing.with_what_is_near(head.entered, index)
            in_case = self.edition.limits.intermediate_serves_anywhere and heat_that_may_be_near(near, self.edition)
            if in_case or hot_place(near, room, self.edition):
                # Where the listing has no such rating, `size` will say so.
                head = self._mounted(bare, index, hot=True) or head
            heads.append(head)
            sprinklers.setdefault(index, list(room.sprinklers)).append(head.room.sprinklers[0])
        # Every option of a space counts the same rooms, so that those with fixed sprinklers compare fairly.
        kept = {it.room_index: self.brief.rooms[it.room_index].sprinklers for it in self.fixed}
        return option_of(kept | sprinklers, heads, has_neighbors or bool(self.fixed))
