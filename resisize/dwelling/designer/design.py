"""Designs a home: the fewest sprinklers with which it passes. It only proposes a document, which `size` then judges."""

from collections.abc import Callable, Iterator
from typing import Any

from pydantic import Field

from resisize.core.errors import InputError
from resisize.core.figures import counted
from resisize.core.pipe import NOMINAL_INCHES, pipe_name
from resisize.core.pointers import with_changes
from resisize.core.profile import Profile
from resisize.core.result import Output
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.pipe_choice import with_nearest_pipe, with_passing_pipe
from resisize.dwelling.designer.room_list import listed_room_options
from resisize.dwelling.document import Dwelling
from resisize.dwelling.edition import edition_in_force
from resisize.dwelling.layouts.options import Option, whole_home_options
from resisize.dwelling.result import DwellingResult, Remedy

_MOST_ALTERNATIVES = 4


class Alternative(Output):
    summary: str = Field(description="How it differs from the design, in a line.")
    design: dict[str, Any] = Field(description="A finished document that passes.")
    sprinkler_count: int
    changes: dict[str, Any] = Field(description="JSON pointers and their new values, but for the sprinklers and pipes.")
    confirm: str | None = Field(None, description="Set where a new value is a target that someone must first confirm.")


class Design(Output):
    design: dict[str, Any] = Field(description="The finished document. Where nothing passes, the nearest.")
    result: DwellingResult = Field(description="Exactly what sizing `design` gives.")
    sprinkler_count: int
    alternatives: list[Alternative]


def design_home(brief: DesignBrief, profile: Profile, size: Callable[[Dwelling], DwellingResult]) -> Design:
    """The design, its result and its alternatives. Raises InputError where a room cannot be designed."""
    brief = brief.with_a_listing()
    options = whole_home_options(listed_room_options(brief, edition_in_force(brief.code_edition, profile)))
    if not any(room.sprinklers for room in options[0].put_in(brief).rooms):
        raise InputError.at("/rooms", "None of these rooms needs a sprinkler. List the living space too.")
    passing = ((option, with_passing_pipe(option.put_in(brief), profile)) for option in options)
    chosen, home = next(((option, home) for option, home in passing if home), (_least_demanding(options), None))
    finished = Dwelling.parse(home or with_nearest_pipe(chosen.put_in(brief)))
    fewer = (with_nearest_pipe(it.put_in(brief)) for it in options if it.count < chosen.count)
    more = (it.put_in(brief) for it in options if it.count > chosen.count)
    result = size(finished)
    alternatives: dict[str, Alternative] = {}
    for other in fewer:
        for alternative in _with_a_remedy(Dwelling.parse(other), finished, size):
            # Of those that take the same change, only the fewest sprinklers is worth a line.
            alternatives.setdefault(repr(alternative.changes), alternative)
    smaller_pipe = _with_smaller_pipe(more, finished, profile) if result.status == "pass" else ()
    return Design(
        design=finished.as_document(),
        result=result,
        sprinkler_count=_count(finished),
        alternatives=[*alternatives.values(), *smaller_pipe][-_MOST_ALTERNATIVES:],
    )


def _count(home: Dwelling) -> int:
    return sum(room.sprinkler_count for room in home.rooms)


def _least_demanding(options: list[Option]) -> Option:
    return min(options, key=lambda option: (option.flow_gpm, option.pressure_psi, option.count))


def _with_a_remedy(
    home: Dwelling, chosen: Dwelling, size: Callable[[Dwelling], DwellingResult]
) -> Iterator[Alternative]:
    """A home of fewer sprinklers, with the first change that makes it pass. One that needs no confirming is better."""
    remedies = [it for it in size(home).remedies if not any(at.startswith("/rooms") for at in it.changes)]
    if remedy := min(remedies, key=lambda it: it.confirm is not None, default=None):
        yield Alternative(
            summary=f"{counted(_count(chosen) - _count(home), 'fewer sprinkler')}, {_condition(remedy)}",
            design=with_changes(home.as_document(), remedy.changes),
            sprinkler_count=_count(home),
            changes=remedy.changes,
            confirm=remedy.confirm,
        )


def _condition(remedy: Remedy) -> str:
    """A remedy's summary, to follow a comma."""
    if all(part.startswith("use ") for part in remedy.summary.lower().split(", and ")):
        return "with " + remedy.summary.removeprefix("Use ").replace(", and use ", " and ").replace(", use ", ", ")
    return f"if you {remedy.summary[0].lower()}{remedy.summary[1:]}"


def _with_smaller_pipe(homes: Iterator[Dwelling], chosen: Dwelling, profile: Profile) -> Iterator[Alternative]:
    """The first of these homes, which have more sprinklers, that passes on a smaller pipe."""
    if chosen.piping.run or not chosen.piping.size_in:
        return
    open_size = {"/piping/material": chosen.piping.material, "/piping/size_in": None}
    for home in filter(None, (with_passing_pipe(with_changes(it, open_size), profile) for it in homes)):
        material, size_in = str(home.piping.material), str(home.piping.size_in)
        if NOMINAL_INCHES[size_in] < NOMINAL_INCHES[chosen.piping.size_in]:
            more = counted(_count(home) - _count(chosen), "more sprinkler")
            yield Alternative(
                summary=f"{more}, with {pipe_name(material, size_in)}",
                design=home.as_document(),
                sprinkler_count=_count(home),
                changes={"/piping/size_in": size_in},
            )
            return
