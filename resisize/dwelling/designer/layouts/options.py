"""The ways to put sprinklers of one model in a room, and the sets of those ways that a whole home can take."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product

from resisize.core.errors import InputError
from resisize.core.figures import figure
from resisize.dwelling.designer.layouts.grids import SprinklerGrid, grids_of
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.listing import Listing, Setting, choose_row, no_row_fits
from resisize.dwelling.document.room import Obstruction, Room, Sprinkler
from resisize.dwelling.house.ceilings import UNDER_A_BEAM_IN
from resisize.dwelling.house.sprinklers import Head, Surroundings, heads_of
from resisize.dwelling.rules.locations import must_be_covered
from resisize.dwelling.rules.placement import blocked_within_ft
from resisize.dwelling.rules.temperature import hot_place
from resisize.dwelling.sizing.flow import design_sprinklers

# The usual bulbs, for a listing whose rows serve any rating.
_ORDINARY_F, _INTERMEDIATE_F = 155.0, 175.0
# More than any listing's design sprinklers, for a room whose open neighbors are not yet counted.
_MANY = 20


@dataclass(frozen=True)
class Option:
    """Sprinklers for one or more rooms, and the most that they ask of the supply."""

    sprinklers: dict[int, list[Sprinkler]]
    """By the index of the room."""
    flow_gpm: Decimal
    pressure_psi: Decimal

    @property
    def count(self) -> int:
        return sum(sprinkler.count for entries in self.sprinklers.values() for sprinkler in entries)

    def put_in(self, home: Dwelling) -> Dwelling:
        """The home with these sprinklers in place of any that those rooms had."""
        rooms = [
            room.model_copy(update={"sprinklers": self.sprinklers[index]}) if index in self.sprinklers else room
            for index, room in enumerate(home.rooms)
        ]
        return home.model_copy(update={"rooms": rooms})


def option_of(sprinklers: dict[int, list[Sprinkler]], heads: list[Head], has_neighbors: bool) -> Option:
    """With its flow as P2904.4.2 finds it. `has_neighbors` says that other sprinklers share its compartment."""
    together = design_sprinklers(heads * _MANY if has_neighbors else heads)
    return Option(sprinklers, together * max(it.flow_gpm for it in heads), max(it.pressure_psi for it in heads))


def worthwhile(options: Iterable[Option]) -> list[Option]:
    """Fewest sprinklers first, each gaining in flow or in pressure on all before it."""
    kept: list[Option] = []
    for option in sorted(options, key=lambda it: (it.count, it.flow_gpm, it.pressure_psi)):
        if all(option.flow_gpm < other.flow_gpm or option.pressure_psi < other.pressure_psi for other in kept):
            kept.append(option)
    return kept


def whole_home_options(by_room: Sequence[list[Option]]) -> list[Option]:
    """One of each room's `worthwhile` options, in every way that is worthwhile for the home.

    The home needs its greatest flow and its greatest pressure, wherever they are. So under each limit on the two,
    every room takes its fewest sprinklers that keep to it.
    """
    flows = {option.flow_gpm for options in by_room for option in options}
    pressures = {option.pressure_psi for options in by_room for option in options}
    found = [] if by_room else [Option({}, Decimal(0), Decimal(0))]
    for most_gpm, most_psi in product(sorted(flows), sorted(pressures)):
        within = (
            next((it for it in options if it.flow_gpm <= most_gpm and it.pressure_psi <= most_psi), None)
            for options in by_room
        )
        if len(chosen := list(filter(None, within))) == len(by_room):
            sprinklers = {index: entries for option in chosen for index, entries in option.sprinklers.items()}
            found.append(Option(sprinklers, max(it.flow_gpm for it in chosen), max(it.pressure_psi for it in chosen)))
    return worthwhile(found)


def ratings_for(listing: Listing, hot: bool, edition: Edition) -> list[float]:
    """The listing's ratings that suit the place, lowest first. If none does, all, for `size` to fault."""
    least, most = edition.limits.intermediate_rating_f if hot else edition.limits.usual_rating_f
    listed = sorted({row.temperature_f or (_INTERMEDIATE_F if hot else _ORDINARY_F) for row in listing.rows})
    return [rating for rating in listed if least <= rating <= most] or listed


def deflectors_for(listing: Listing) -> list[float | None]:
    """A distance within each range that the listing's rows have. None where a row has no range."""
    ranges = dict.fromkeys((row.min_deflector_in, row.max_deflector_in) for row in listing.rows)
    return [None if (low, high) == (None, None) else _deflector_in(low or 0, high or low or 0) for low, high in ranges]


def _deflector_in(least_in: float, most_in: float) -> float:
    """The middle of the range, unless it holds a distance that suits a beam too."""
    return UNDER_A_BEAM_IN[1] if least_in <= UNDER_A_BEAM_IN[1] <= most_in else (least_in + most_in) / 2


def mountings_for(listing: Listing, hot: bool, edition: Edition) -> list[Sprinkler]:
    """The model at each rating and deflector distance that could serve in such a place, still without a coverage."""
    return [
        Sprinkler.model_construct(listing=listing.id, temperature_f=rating, deflector_distance_in=deflector)
        for rating in ratings_for(listing, hot, edition)
        for deflector in deflectors_for(listing)
    ]


def room_options(
    room: Room, index: int, listing: Listing, around: Surroundings, has_neighbors: bool, like: Sprinkler | None = None
) -> list[Option]:
    """The `worthwhile` options for a room. `like` is a sprinkler whose rating and mounting are to be kept.

    Raises InputError where the room has no size, or the listing no row for it.
    """
    pointer, found, refused = f"/rooms/{index}", [], None
    for sprinkler in _candidates(room, pointer, listing, around.edition, like):
        try:
            heads = heads_of(room.model_copy(update={"sprinklers": [sprinkler]}), index, around)
        except InputError as no_row:
            refused = no_row.errors[0].message
        else:
            found.append(option_of({index: [sprinkler]}, heads, has_neighbors))
    if not found:
        size = f"{figure(room.width_ft or 0)} x {figure(room.length_ft or 0)} ft at a permitted spacing"
        setting = Setting(slope_in_12=room.ceiling_slope_in_12, beams=room.has_beams)
        if (
            room.center_fan
            and not refused
            and room_options(room.model_copy(update={"center_fan": None}), index, listing, around, has_neighbors, like)
        ):
            refused = "no sprinkler can be clear of a fan or light in the middle of so small a room. Move or recess it."
        raise InputError.at(f"{pointer}/sprinklers", f"{room.name}: {refused or no_row_fits(listing, size, setting)}")
    return worthwhile(found)


def _candidates(
    room: Room, pointer: str, listing: Listing, edition: Edition, like: Sprinkler | None
) -> Iterator[Sprinkler]:
    hot = bool(hot_place(room.with_its_answers(Sprinkler.model_construct()), room, edition))
    mountings = [like] if like else mountings_for(listing, hot, edition)
    for mounting in mountings:
        own = room.setting_of(mounting)
        for setting in dict.fromkeys([own, own.as_flat()] if room.ceiling_slope_in_12 or room.has_beams else [own]):
            for grid in _grids(room, pointer, listing, setting, edition):
                if choose_row(listing, grid.width_ft, grid.length_ft, setting, grid.count) is not None:
                    yield _entry(mounting, grid)


def _grids(room: Room, pointer: str, listing: Listing, setting: Setting, edition: Edition) -> list[SprinklerGrid]:
    if room.has_fuel_fired_appliance and not must_be_covered(room, edition):
        # One sprinkler, over the appliance.
        return [SprinklerGrid(0, 0, 1, 1, row.width_ft, row.length_ft) for row in filter(setting.allows, listing.rows)]
    if room.width_ft is None or room.length_ft is None:
        field = "width_ft" if room.width_ft is None else "length_ft"
        raise InputError.at(f"{pointer}/{field}", f"{room.name} needs sprinklers. Give its width and length.")
    clear_ft = blocked_within_ft(listing.orientation, edition) or edition.limits.sidewall_clear_ft
    sides_ft = room.width_ft, room.length_ft
    return grids_of(listing, setting, sides_ft, edition.limits.coverage_sqft, clear_ft if room.center_fan else None)


def _entry(mounting: Sprinkler, grid: SprinklerGrid) -> Sprinkler:
    entry: dict[str, object] = {
        "count": grid.count,
        "coverage_width_ft": grid.width_ft,
        "coverage_length_ft": grid.length_ft,
    }
    if grid.from_the_middle_ft is not None:
        entry["obstructions"] = [Obstruction(type="ceiling_fan", distance_ft=min(grid.from_the_middle_ft, 100))]
    return mounting.model_copy(update=entry)
