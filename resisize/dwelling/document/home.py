"""A whole home as entered, and what must agree between its parts."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import (
    Field,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from resisize.core.document import Document
from resisize.core.editions import CodeEdition
from resisize.core.fields import Choice, Count, Line, Quantity
from resisize.core.figures import figure
from resisize.core.input import MOST_FAULTS, Located, refusal, refuse_repeated_ids, unknown_name
from resisize.core.units import SQUARE_FEET
from resisize.dwelling.document.listing import Listing, fitting_rows, no_row_fits
from resisize.dwelling.document.piping import Piping, System
from resisize.dwelling.document.plan import Level, level_of, plan_faults, stands_on, unsized_pipes
from resisize.dwelling.document.room import Direction, Height, Room, Sprinkler, has_sprinklers, sprinklers_of
from resisize.dwelling.document.water import Device, Meter, Service, Supply

METHODS = Choice(
    {
        "auto": "The tables, then hydraulics if they do not pass it",
        "prescriptive": "The tables only",
        "hydraulic": "Hydraulic calculation (NFPA 13D)",
    }
)
_MOST_ROOMS, _MOST_SPRINKLERS = 300, 600


class Dwelling(Document):
    kind: Annotated[str, Choice({"dwelling": "A one- or two-family home or townhouse"})]
    stories: Annotated[int, Count(1, 10)] = Field(title="Stories")
    floor_area_sqft: Annotated[float, Quantity(SQUARE_FEET, above=0, most=200_000)] = Field(title="Floor area")
    supply: Supply
    service: Service | None = None
    meter: Meter | None = None
    devices: list[Device] = Field([], title="Devices", max_length=30)
    elevation_ft: Height | None = Field(
        None, title="Height of the highest sprinkler", description="Above the point where the pressure was measured."
    )
    listings: list[Listing] = Field([], title="Sprinkler models", max_length=50)
    rooms: list[Room] = Field(title="Rooms", max_length=_MOST_ROOMS, strict=True)
    piping: Piping
    system: System = System()
    method: Annotated[str, METHODS] = Field(
        "auto", title="Size the pipe by", description="Hydraulics needs the run, segment by segment, with its fittings."
    )
    code_edition: CodeEdition | None = Field(
        None,
        title="Code edition",
        description="The one that your building department enforces. Ask them, or look on the permit application.",
    )
    default_listing: Line | None = Field(
        None, title="Sprinkler model for the house", description="The id of the listing that `design` chooses from."
    )
    levels: list[Level] = Field([], title="Levels of the plan", max_length=12)
    north_deg: Direction | None = Field(None, title="North on the plan", description="Counterclockwise from x.")
    lowest_sprinkler_ft: Height | None = Field(
        None,
        title="Height of the lowest sprinkler",
        description="Above the point where the pressure was measured. Negative if below it.",
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        yield from cls._elevation_faults(given)
        rooms = given.get("rooms")
        if isinstance(rooms, list) and not any(map(has_sprinklers, rooms)):
            yield ("rooms",), "The home has no sprinkler. Give at least one room with a sprinkler."

    @classmethod
    def _elevation_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        if given.get("elevation_ft") is None and not given.get("levels"):
            yield cls.missing("elevation_ft")

    @model_validator(mode="after")
    def _plan_holds_together(self) -> Self:
        if faults := list(plan_faults(self.levels, self.rooms, self.piping)) or list(self._left_unfinished()):
            raise refusal(list(dict.fromkeys(faults))[: MOST_FAULTS + 1])
        return self

    def _left_unfinished(self) -> Iterator[Located]:
        """What the plan does not show, and so must be typed."""
        if self.elevation_ft is None and any(room.sprinklers and not room.outline_ft for room in self.rooms):
            yield self.missing("elevation_ft", "until every room with sprinklers is drawn")
        if not (self.piping.pipes or self.piping.developed_ft):
            yield ("piping", "length_ft"), Piping.missing("length_ft", "until the pipes are drawn")[1]
        yield from unsized_pipes(self.piping)

    @property
    def is_drawn(self) -> bool:
        return bool(self.levels) and any(room.outline_ft for room in self.rooms)

    @field_validator("default_listing")
    @classmethod
    def _names_a_listing(cls, name: str | None, info: ValidationInfo) -> str | None:
        ids = [listing.id for listing in info.data.get("listings", ())]
        if name and "listings" in info.data and name not in ids:
            raise refusal([((), unknown_name("listing in this design with the id", name, ids))])
        return name

    @field_validator("listings")
    @classmethod
    def _ids_differ(cls, listings: list[Listing]) -> list[Listing]:
        refuse_repeated_ids([listing.id for listing in listings])
        return listings

    @field_validator("rooms", mode="wrap")
    @classmethod
    def _listings_cover_their_sprinklers(
        cls, given: Any, validate: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> Any:
        if not (isinstance(given, list) and len(given) <= _MOST_ROOMS):
            return validate(given)
        # An entry is at least one sprinkler, so too many of them are refused before any is read.
        _refuse_too_many(sum(len(entries) for entries in map(sprinklers_of, given) if isinstance(entries, list)))
        if "listings" not in info.data:
            return validate(given)
        try:
            rooms = validate(given)
        except ValidationError as error:
            # One bad room must not hide the listing faults of the others.
            faults = [(found["loc"], found["msg"]) for found in error.errors()]
            bad = {path[0] for path, _ in faults}
            valid = ((index, Room.model_validate(room)) for index, room in enumerate(given) if index not in bad)
            raise refusal([*faults, *_listing_faults(valid, info.data["listings"])]) from None
        _refuse_too_many(sum(room.sprinkler_count for room in rooms))
        if faults := [*_listing_faults(enumerate(rooms), info.data["listings"]), *_unknown_neighbors(rooms)]:
            raise refusal(faults)
        return rooms


def _refuse_too_many(sprinklers: int) -> None:
    if sprinklers > _MOST_SPRINKLERS:
        message = (
            f"A home may have at most {_MOST_SPRINKLERS} sprinklers, and this has more. Check the counts, or enter "
            "the system as a pipe network."
        )
        raise refusal([((), message)])


def _listing_faults(rooms: Iterable[tuple[int, Room]], listings: list[Listing]) -> Iterator[Located]:
    by_id = {listing.id: listing for listing in listings}
    for room_index, room in rooms:
        for index, sprinkler in enumerate(room.sprinklers):
            if sprinkler.listing is None or sprinkler.coverage_ft is None:
                continue
            width, length = sprinkler.coverage_ft
            path, setting = (room_index, "sprinklers", index, "listing"), room.setting_of(sprinkler)
            if not (listing := by_id.get(sprinkler.listing)):
                yield path, unknown_name("listing in this design with the id", sprinkler.listing, by_id)
            # Whether a flat ceiling's row may serve depends on the edition, which a profile can set.
            elif not any(any(fitting_rows(listing, width, length, it)) for it in (setting, setting.as_flat())):
                yield path, no_row_fits(listing, f"{figure(width)} x {figure(length)} ft", setting)


def _unknown_neighbors(rooms: list[Room]) -> Iterator[Located]:
    names = {room.name.casefold(): room.name for room in rooms}
    for room_index, room in enumerate(rooms):
        for index, name in enumerate(room.open_to or ()):
            if name.casefold() not in names:
                yield (room_index, "open_to", index), unknown_name("room named", name, list(names.values()))
