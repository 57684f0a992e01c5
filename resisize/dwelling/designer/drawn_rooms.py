"""Find the options for the rooms of a plan: for each space, its sprinklers under each limit on the listing's rows."""

from contextlib import suppress
from decimal import Decimal
from math import dist, hypot

import shapely

from resisize.core.errors import InputError
from resisize.core.figures import square_feet
from resisize.core.sentences import say
from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.keep_aways import Clearances
from resisize.dwelling.designer.options import Option, mountings_for, option_of, worthwhile
from resisize.dwelling.designer.placement.layouts import layouts_by_cap
from resisize.dwelling.designer.placement.request import CoverageOption, KeepAway, PlacementRequest
from resisize.dwelling.document.listing import Setting, choose_row, no_row_fits
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.fixtures import DrawnFixture, Hanging
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.outlines import XY
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.needs import must_be_covered
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.sprinklers import resolve_sprinklers
from resisize.dwelling.house.surroundings import heat_source_range_in, heat_that_may_be_near, hot_place

MOST_SPACE_SQFT = 10_000
"""Of rooms open to one another, for placing. The largest in a mansion are a third of it."""
_OFF_THE_WALLS_FT = 0.5
_BEYOND_THE_HEAT_FT = 0.5


def drawn_room_options(rooms: RoomsToDesign, plan: Plan) -> list[list[Option]]:
    """Return the options of each space with floor to cover. Raises InputError where the listing has no row for one."""
    by_space = []
    for space in plan.spaces:
        to_cover = [room for room in plan.rooms_in(space) if rooms.may_add_to(room)]
        has_sprinklers = any(sprinkler.coverage_ft for sprinkler in plan.sprinklers_in(space))
        if not to_cover or (has_sprinklers and all(plan.uncovered[room].covered for room in to_cover)):
            continue
        options = _SpaceDesigner(rooms, plan, space, to_cover).options()
        if options:
            by_space.append(options)
    return by_space


class _SpaceDesigner:
    """Place the sprinklers of one space, around any that it has."""

    def __init__(self, rooms: RoomsToDesign, plan: Plan, space: Space, to_cover: list[Room]) -> None:
        self.plan = plan
        self.space = space
        self.to_cover = to_cover
        self.edition = rooms.interior.edition
        self.listing = rooms.listing
        self.fixed = [sprinkler for sprinkler in plan.sprinklers_in(space) if sprinkler.coverage_ft]
        beyond = [room for room in to_cover[0].compartment if room not in plan.rooms_in(space)]
        self.has_neighbors = bool(self.fixed) or any(room.sprinklers or rooms.needs_cover(room) for room in beyond)
        """True where the compartment has or needs sprinklers besides those that are being placed here."""

    def options(self) -> list[Option]:
        """Return the `worthwhile` ways to cover the space, or the nearest where none does."""
        over_heaters = self._over_the_heaters()
        if over_heaters:
            return [self._option(over_heaters)]
        request = self._request(may_raise_a_question=False)
        layouts = list(dict.fromkeys(layouts_by_cap(self.space, request)))
        if not layouts[-1].covered:
            # A closet may have no place but over its heater, whose height `size` then asks for.
            bolder = self._request(may_raise_a_question=True)
            if bolder != request:
                layouts = list(dict.fromkeys(layouts_by_cap(self.space, bolder)))
        covering = [layout for layout in layouts if layout.covered] or layouts[-1:]
        return worthwhile(self._option(list(layout.placed)) for layout in covering if layout.placed)

    def _over_the_heaters(self) -> list[PlanSprinkler]:
        """Return one sprinkler above each drawn appliance of an attic or crawl space, and none for another room."""
        room = self.to_cover[0]
        if must_be_covered(room, self.edition) or len(self.to_cover) > 1 or self.listing.orientation == "sidewall":
            return []
        least = self._coverages()[0]
        places: list[XY] = []
        for drawn in self.plan.fixtures_near(room):
            if drawn.fixture not in room.heaters:
                continue
            place = self._place_over(drawn, room)
            if place and all(dist(place, other) >= self.listing.least_spacing_ft for other in places):
                places.append(place)
        return [PlanSprinkler(self.plan.key_of[room], *place, least.width_ft, least.length_ft) for place in places]

    def _place_over(self, drawn: DrawnFixture, room: Room) -> XY | None:
        """Return the place right above an appliance, or just beside it where that could be too near its top."""
        heater = drawn.fixture
        inside = self.plan.floor_of(room).buffer(-_OFF_THE_WALLS_FT)
        if inside.is_empty:
            return None
        least_in, _ = heat_source_range_in(heater.type, self.edition)
        if not drawn.lacks_size and drawn.least_rise_ft(self._hanging()) < least_in / 12:
            away_ft = hypot(heater.width_ft, heater.length_ft) / 2 + least_in / 12 + _BEYOND_THE_HEAT_FT
            for east, north in ((1, 0), (-1, 0), (0, 1), (0, -1)):
                beside = heater.x_ft + away_ft * east, heater.y_ft + away_ft * north
                if shapely.contains_xy(inside, *beside):
                    return beside
        x_ft, y_ft = shapely.shortest_line(inside, shapely.Point(heater.x_ft, heater.y_ft)).coords[0]
        return x_ft, y_ft

    def _hanging(self) -> Hanging:
        """Return the heights between which any new sprinkler of the space could hang."""
        hangings = []
        for mounting in mountings_for(self.listing, False, self.edition):
            hangings += [self.plan.hanging_of(room, mounting, self.listing.orientation) for room in self.to_cover]
        lowest_ft = min(hanging.lowest_ft for hanging in hangings)
        return Hanging(lowest_ft, max(hanging.highest_ft for hanging in hangings))

    def _request(self, may_raise_a_question: bool) -> PlacementRequest:
        self._refuse_too_large()
        coverages = self._coverages()
        # A place that needs the higher rating is open only if every coverage comes in it.
        may_be_hot = all(self._comes_intermediate(coverage) for coverage in coverages)
        orientation = self.listing.orientation
        clearances = Clearances(self.edition, orientation, self._hanging(), may_be_hot, may_raise_a_question)
        keep_aways: list[KeepAway] = []
        for drawn in self.plan.fixtures_near(*self.to_cover):
            keep_aways += clearances.around(drawn)
        for room in self.to_cover:
            keep_aways += clearances.beyond(room, self.plan, self.listing.least_spacing_ft)
        return PlacementRequest(
            options=coverages,
            sidewall=orientation == "sidewall",
            least_spacing_ft=self.listing.least_spacing_ft,
            keep_aways=tuple(dict.fromkeys(keep_aways)),
            fixed=tuple(sprinkler.spot for sprinkler in self.fixed),
            exempt=frozenset(self.space.rooms) - {self.plan.key_of[room] for room in self.to_cover},
        )

    def _refuse_too_large(self) -> None:
        area_sqft = sum(floor.area for floor in self.space.floors.values())
        if area_sqft > MOST_SPACE_SQFT:
            message = say(
                "{room}, with the rooms open to it, is {area}, and at most {most} can be designed at once. "
                "Check that the outline is in feet.",
                room=self.to_cover[0].name,
                area=square_feet(area_sqft, 0),
                most=f"{MOST_SPACE_SQFT:,}",
            )
            raise InputError.at(f"{self.to_cover[0].pointer}/outline_ft", message)

    def _coverages(self) -> tuple[CoverageOption, ...]:
        """Return each coverage of the listing, with the rooms whose ceiling it serves, the least demanding first."""
        most_sqft = self.edition.limits.coverage_sqft
        rank_of: dict[CoverageOption, tuple[Decimal, Decimal, float]] = {}
        for width_ft, listed_ft in dict.fromkeys((row.width_ft, row.length_ft) for row in self.listing.rows):
            length_ft = min(listed_ft, most_sqft // width_ft)
            bare = SprinklerEntry.model_construct(coverage_width_ft=width_ft, coverage_length_ft=length_ft)
            mounted = [self._mounted(bare, room, is_hot=False) for room in self.to_cover]
            sprinklers = [sprinkler for sprinkler in mounted if sprinkler]
            if sprinklers:
                keys = frozenset(self.plan.key_of[sprinkler.room] for sprinkler in sprinklers)
                flow_gpm, pressure_psi = max(_demand_of(sprinkler) for sprinkler in sprinklers)
                rank_of[CoverageOption(width_ft, length_ft, keys)] = flow_gpm, pressure_psi, width_ft * listed_ft
        for room in self.to_cover:
            if not any(coverage.suits(self.plan.key_of[room]) for coverage in rank_of):
                setting = Setting(None, room.ceiling.slope_in_12, room.ceiling.has_beams)
                message = f"{room.name}: " + no_row_fits(self.listing, "this room", setting)
                raise InputError.at(f"{room.pointer}/sprinklers", message)
        return tuple(sorted(rank_of, key=lambda coverage: rank_of[coverage]))

    def _comes_intermediate(self, coverage: CoverageOption) -> bool:
        """Return whether the listing has this coverage in the intermediate rating, for each room that it serves."""
        least_f, most_f = self.edition.limits.intermediate_rating_f
        bare = SprinklerEntry.model_construct(
            coverage_width_ft=coverage.width_ft, coverage_length_ft=coverage.length_ft
        )
        for room in self.to_cover:
            if coverage.suits(self.plan.key_of[room]):
                sprinkler = self._mounted(bare, room, is_hot=True)
                if not sprinkler or not least_f <= (sprinkler.temperature_f or 0) <= most_f:
                    return False
        return True

    def _mounted(self, bare: SprinklerEntry, room: Room, is_hot: bool) -> Sprinkler | None:
        """Return a sprinkler of this coverage in that room, at the rating and deflector distance that need least."""
        assert bare.coverage_ft, "it is given its coverage first"
        width_ft, length_ft = bare.coverage_ft
        sprinklers = []
        for mounting in mountings_for(self.listing, is_hot, self.edition):
            entry = bare.model_copy(update=mounting.model_dump(exclude_unset=True))
            own_setting = room.ceiling.setting_of(entry)
            settings = own_setting, own_setting.as_flat()
            if all(choose_row(self.listing, width_ft, length_ft, setting, 1) is None for setting in settings):
                continue
            # The edition may not let a flat ceiling's row serve.
            with suppress(InputError):
                sprinklers += resolve_sprinklers(room, [entry], {self.listing.id: self.listing}, self.edition)
        return min(sprinklers, key=_demand_of, default=None)

    def _option(self, spots: list[PlanSprinkler]) -> Option:
        # Every option of a space counts the same rooms, so that those with fixed sprinklers compare fairly.
        entries = {sprinkler.room.index: sprinkler.room.entries for sprinkler in self.fixed}
        sprinklers = [self._at(spot) for spot in spots]
        for sprinkler in sprinklers:
            entries.setdefault(sprinkler.room.index, sprinkler.room.entries).append(sprinkler.entry)
        return option_of(entries, sprinklers, self.has_neighbors)

    def _at(self, spot: PlanSprinkler) -> Sprinkler:
        """Return the sprinkler for a spot, with the rating that suits what is near it."""
        room = self.plan.room_of[spot.room]
        bare = SprinklerEntry.model_construct(
            x_ft=round(spot.x_ft, 6),
            y_ft=round(spot.y_ft, 6),
            facing_deg=round(spot.facing_deg, 6),
            coverage_width_ft=spot.width_ft,
            coverage_length_ft=spot.length_ft,
        )
        ordinary = self._mounted(bare, room, is_hot=False)
        assert ordinary, "only a coverage that suits the room is placed in it"
        near = self.plan.placed(ordinary).near
        just_in_case = self.edition.limits.intermediate_serves_anywhere and heat_that_may_be_near(near, self.edition)
        if just_in_case or hot_place(near, room.type, self.edition):
            # Where the listing has no such rating, `size` will say so.
            return self._mounted(bare, room, is_hot=True) or ordinary
        return ordinary


def _demand_of(sprinkler: Sprinkler) -> tuple[Decimal, Decimal]:
    return sprinkler.flow_gpm, sprinkler.pressure_psi
