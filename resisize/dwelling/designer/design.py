"""Designs a home: the fewest sprinklers with which it passes. It only proposes a document, which `size` then judges."""

from collections.abc import Callable
from typing import Any

from pydantic import Field

from resisize.core.profile import Profile
from resisize.core.result import Output
from resisize.dwelling.designer.alternatives import Alternative, alternatives_to
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.candidates import Candidate, candidates_of
from resisize.dwelling.designer.pipe_choice import Piped
from resisize.dwelling.designer.remedies.trial import passes_by_tables, pipe_and_water_pass
from resisize.dwelling.document import Dwelling
from resisize.dwelling.result.models import DwellingResult


class Design(Output):
    design: dict[str, Any] = Field(description="The finished document. Where nothing passes, the nearest.")
    result: DwellingResult = Field(description="Exactly what sizing `design` gives.")
    sprinkler_count: int
    alternatives: list[Alternative]


def design_home(brief: DesignBrief, profile: Profile, size: Callable[[Dwelling], DwellingResult]) -> Design:
    """The design, its result and its alternatives. Raises InputError where a room cannot be designed."""
    candidates = candidates_of(brief.with_a_listing(), profile)
    chosen, piped = _first_that_passes(candidates) or _nearest(candidates)
    finished = Dwelling.parse(piped.home)
    result = size(finished)
    return Design(
        design=finished.as_document(),
        result=result,
        sprinkler_count=chosen.sprinkler_count,
        alternatives=alternatives_to(chosen, piped, result, candidates, size),
    )


def _first_that_passes(candidates: list[Candidate]) -> tuple[Candidate, Piped] | None:
    # Any reviewer can check the tables. A typed run was given for hydraulics, so there the fewest by either wins.
    methods = [passes_by_tables, pipe_and_water_pass] if candidates[0].is_routed else [pipe_and_water_pass]
    for passes in methods:
        for candidate in candidates:
            if passes is passes_by_tables and not candidate.could_pass_by_tables():
                continue
            for trials in candidate.routes():
                if piped := trials.smallest_that(passes):
                    return candidate, piped
    return None


def _nearest(candidates: list[Candidate]) -> tuple[Candidate, Piped]:
    least = min(candidates, key=lambda it: (it.option.flow_gpm, it.option.pressure_psi, it.sprinkler_count))
    return least, next(least.routes()).nearest()
