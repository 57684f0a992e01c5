"""Load the edition of the code that a home is under: its section numbers, tables, limits and options.

The source names a part of the sprinkler section by what follows its root, so "6.2.2" is P2904.6.2.2 in the IRC.
"""

from functools import cache
from typing import Literal

from pydantic import BaseModel, ConfigDict

from resisize.core.editions import edition_data
from resisize.core.profile import LOCAL_RULE, Profile

DEFAULT_EDITION = "ohio_2019"
"""For a document that names none: the only one that the first release had."""
LOCAL_OPTIONS = {
    "garage_sprinklers": "Attached garages need sprinklers.",
    "habitable_attic_sprinklers": "Only an uninhabitable attic may go without sprinklers.",
    "stand_alone_backflow_preventer": "Every stand-alone system needs a backflow preventer.",
}
"""The rule options that a profile can turn on, each with its wording."""
# Matters that most editions put in a part that has other matters too.
_USUAL_PARTS = {"backflow": "1", "garages": "1.1"}


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Sections(_Part):
    root: str
    pipe_test: str
    renumbered: dict[str, str]


class TableFiles(_Part):
    service: str
    meter: str
    elevation: str
    length: str
    heat_sources: str


class CodeLimits(_Part):
    coverage_sqft: int
    bathroom_sqft: int
    closet_sqft: int
    closet_narrow_ft: float
    lintel_in: float
    usual_rating_f: tuple[int, int]
    intermediate_rating_f: tuple[int, int]
    pendent_clear_ft: float
    sidewall_clear_ft: float
    least_pipe_in: str
    duration_min: int
    small_home_duration_min: int
    small_home_sqft: int
    shared_service_gpm: int
    domestic_gpm: int

    @property
    def intermediate_serves_anywhere(self) -> bool:
        """Return whether an intermediate rating is allowed away from heat. Before 2021 it is not."""
        return self.usual_rating_f[1] >= self.intermediate_rating_f[1]


class CeilingLimits(_Part):
    height_ft: float
    slope_in_12: float
    level_slope_in_12: float
    beam_depth_in: float
    beamed_sqft: int


class RuleOptions(_Part):
    sprinkler_valves: tuple[str, ...]
    backflow_exemption: Literal["four_conditions", "stand_alone"]
    stand_alone_backflow_preventer: bool
    garage_sprinklers: bool
    carport_sprinklers: bool
    habitable_attic_sprinklers: bool
    dry_pipe_systems: bool
    stand_alone_tank_items: bool
    newer_meter_edition: str


class EditionWording(_Part):
    actual_meter_loss: str
    freezing_pipe: str
    other_standards: str
    floor_area: str


class Edition(_Part):
    key: str
    name: str
    title: str
    year: int
    sections: Sections
    tables: TableFiles
    limits: CodeLimits
    ceilings: CeilingLimits | None = None
    rules: RuleOptions
    wording: EditionWording
    local: frozenset[str] = frozenset()
    """The rule options that only a profile turned on."""

    def cite(self, part: str = "") -> str:
        """Return this edition's number for a part of the sprinkler section, or for one of its tables.

        >>> [load_edition(key).cite("6.2(2)") for key in ("ohio_2019", "irc_2021", "california_2025")]
        ['2904.6.2(2)', 'P2904.6.2(2)', 'R309.3.6.2(2)']
        """
        if part in self.sections.renumbered:
            return self.sections.renumbered[part]
        if part in _USUAL_PARTS:
            return self.cite(_USUAL_PARTS[part])
        if not part:
            return self.sections.root
        return f"{self.sections.root}.{part}"

    def cite_option(self, option: str, part: str) -> str:
        """Return what to cite for a rule option: the part that has it, or the local rule that added it."""
        if option in self.local:
            return LOCAL_RULE
        return self.cite(part)


@cache
def load_edition(key: str) -> Edition:
    """Return an edition as its file gives it."""
    return Edition(key=key, **edition_data(key))


def edition_in_force(named: str | None, profile: Profile) -> Edition:
    """Return the profile's edition, else the one that the home names, with the profile's amendments laid over it."""
    edition = load_edition(profile.code_edition or named or DEFAULT_EDITION)
    added = {}
    for option in LOCAL_OPTIONS:
        if getattr(profile, option) and not getattr(edition.rules, option):
            added[option] = True
    if not added:
        return edition
    amended_rules = edition.rules.model_copy(update=added)
    return edition.model_copy(update={"rules": amended_rules, "local": frozenset(added)})
