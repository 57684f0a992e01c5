"""The sections that explain a placement: one table of checks for each sprinkler."""

from collections import Counter
from collections.abc import Sequence

from resisize.commercial.checks import RuleCheck
from resisize.commercial.placement.document import CEILINGS, PLACEMENT_HAZARDS, SPRINKLER_TYPES
from resisize.commercial.placement.result import PlacementResult
from resisize.core.units import FAHRENHEIT
from resisize.report.blocks import (
    VERDICTS,
    Block,
    Facts,
    Section,
    Table,
    findings_section,
    profile_section,
)
from resisize.report.display import Display


def placement_sections(result: PlacementResult, show: Display) -> list[Section]:
    """A placement's report. Several sprinklers are summed up on the first sheet, and their tables follow it."""
    sections = [Section("The space", [Facts(_space(result, show))]), *findings_section(result, show)]
    several = len(result.sprinklers) > 1
    if several:
        sections.append(Section("The sprinklers", [_check_counts(result)]))
    for index, sprinkler in enumerate(result.sprinklers):
        title = f"{sprinkler.name}: {SPRINKLER_TYPES.labels[sprinkler.type]}"
        sections.append(Section(title, check_blocks(sprinkler.checks, show), new_page=several and index == 0))
    return [*sections, *profile_section(result, show)]


def _check_counts(result: PlacementResult) -> Table:
    rows = []
    for sprinkler in result.sprinklers:
        counts = Counter("declared" if check.declared_by else check.status for check in sprinkler.checks)
        rows.append((sprinkler.name, *(str(counts[it]) for it in ("pass", "declared", "fail", "not_checked"))))
    return Table(("Sprinkler", "Checks passed", "Declared", "Failed", "Not checked"), rows, (1, 2, 3, 4))


def check_blocks(checks: Sequence[RuleCheck], show: Display) -> list[Block]:
    """A table of each figure against its limit. The open items say what an unchecked one needs."""
    rows = []
    for check in checks:
        texts = [show.sentence(text) for text in (check.title, check.found, check.required)]
        outcome = "Declared" if check.declared_by and check.status == "pass" else VERDICTS[check.status]
        rows.append((*texts, outcome, check.section.removeprefix("NFPA 13 ")))
    return [Table(("Check", "Found", "Required", "Result", "NFPA 13"), rows)]


def _space(result: PlacementResult, show: Display) -> list[tuple[str, str]]:
    pairs = [
        ("Hazard", PLACEMENT_HAZARDS.labels[result.hazard]),
        ("Construction", CEILINGS.labels[result.construction]),
    ]
    if needed := result.temperature:
        ratings = dict.fromkeys(show.number(it, FAHRENHEIT) for it in (needed.least_rating_f, needed.most_rating_f))
        pairs += [
            ("Ceiling temperature", show.quantity(needed.ceiling_temperature_f, FAHRENHEIT, 1)),
            ("Lowest class", f"{needed.classification.capitalize()}, {' to '.join(ratings)} {show.symbol(FAHRENHEIT)}"),
            ("Its colors", f"Code: {needed.color}. Bulb: {needed.bulb_color}."),
        ]
    return pairs
