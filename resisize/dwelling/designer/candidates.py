"""The sets of sprinklers that a brief could take, each with the pipe that could serve it."""

from collections.abc import Iterator
from copy import copy
from itertools import tee

from resisize.core.errors import InputError
from resisize.core.profile import Profile
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.layouts.options import Option, whole_home_options
from resisize.dwelling.designer.pipe_choice import PipeTrials
from resisize.dwelling.designer.remedies.trial import passes_by_tables
from resisize.dwelling.designer.room_list import listed_room_options, rooms_to_design
from resisize.dwelling.document.edition import Edition, edition_in_force
from resisize.dwelling.sizing.flow import drawing_of


class Candidate:
    """One set of sprinklers. Routing is slow, so each route is found once, and only when it is asked for."""

    def __init__(self, option: Option, brief: DesignBrief, profile: Profile) -> None:
        self.option, self.profile, self._brief = option, profile, brief
        self.home = option.put_in(brief)
        self.sprinkler_count = sum(room.sprinkler_count for room in self.home.rooms)
        self.is_routed = bool(brief.is_drawn and brief.piping.valve and not brief.piping.run)
        (self._routes,) = tee(self._find_routes(), 1)

    def routes(self) -> Iterator[PipeTrials]:
        """With the least pipe first. A home with no plan has only its own."""
        return copy(self._routes)

    def _find_routes(self) -> Iterator[PipeTrials]:
        if not self.home.is_drawn:
            yield PipeTrials(self.home, self.profile)
            return
        # As slow to import as the drawing itself.
        from resisize.dwelling.designer.drawn_pipe import routed, with_ids
        from resisize.dwelling.designer.lining_up import lined_up

        tagged = with_ids(lined_up(self.home, self._brief))
        for home in routed(tagged) if self.is_routed else [tagged]:
            yield PipeTrials(home, self.profile)

    def could_pass_by_tables(self) -> bool:
        """Whether it would with a straight pipe to the farthest sprinkler, which no route can better."""
        unrouted = self.home.model_copy(update={"piping": self.home.piping.model_copy(update={"pipes": None})})
        return bool(PipeTrials(unrouted, self.profile).smallest_that(passes_by_tables))


def candidates_of(brief: DesignBrief, profile: Profile) -> list[Candidate]:
    """Fewest sprinklers first. Raises InputError where a room cannot be designed."""
    edition = edition_in_force(brief.code_edition, profile)
    by_room = [*_drawn_options(brief, edition), *listed_room_options(brief, edition)]
    candidates = [Candidate(option, brief, profile) for option in whole_home_options(by_room)]
    if not candidates[0].sprinkler_count:
        why = "No sprinkler fits in these rooms." if brief.is_drawn else "None of these rooms needs a sprinkler."
        raise InputError.at("/rooms", f"{why} Give the living space too.")
    return candidates


def _drawn_options(brief: DesignBrief, edition: Edition) -> list[list[Option]]:
    if not (drawing := drawing_of(brief)):
        return []
    if not (brief.piping.valve or brief.piping.developed_ft):
        raise InputError.at(
            "/piping/valve", "Pipe is routed from the service valve. Give its x_ft, y_ft and elevation_ft."
        )
    if brief.piping.valve:
        for index, room in enumerate(brief.rooms):
            if not room.outline_ft and (room.sprinklers or index in rooms_to_design(brief, edition)):
                message = f"{room.name} needs sprinklers, so pipe must reach it. Draw its outline."
                raise InputError.at(f"/rooms/{index}/outline_ft", message)
    from resisize.dwelling.designer.drawn_rooms import drawn_room_options

    return drawn_room_options(brief, drawing, edition)
