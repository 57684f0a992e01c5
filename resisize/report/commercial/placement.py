"""The sections that explain a placement: one table of checks for each sprinkler."""

import re
from collections.abc import Sequence

from resisize.commercial.placement.document import CEILINGS, PLACEMENT_HAZARDS, SPRINKLER_TYPES
from resisize.commercial.placement.result import PlacementResult, RuleCheck
from resisize.core.units import FAHRENHEIT, INCHES
from resisize.report.blocks import VERDICTS, Block, Bullets, Facts, Section, Table, findings_section, profile_section
from resisize.report.display import Display

# A thread is a trade size, not a length.
_INCHES = re.compile(r"(?<![\w./])(\d[\d,]*(?:\.\d+)?) in\.(?! NPT)")


def placement_sections(result: PlacementResult, show: Display) -> list[Section]:
    """Several sprinklers are summed up on the first sheet, and their tables follow it."""
    several = len(result.sprinklers) > 1
    return [
        Section("The space", [Facts(_space(result, show))]),
        *findings_section(result, show),
        *([Section("The sprinklers", [_tally(result)])] if several else []),
        *(
            Section(
                f"{it.name}: {SPRINKLER_TYPES.labels[it.type]}",
                check_blocks(it.checks, show),
                new_page=several and not index,
            )
            for index, it in enumerate(result.sprinklers)
        ),
        *profile_section(result, show),
    ]


def _tally(result: PlacementResult) -> Table:
    statuses = ("pass", "fail", "not_checked")
    rows = [
        (it.name, *(str(sum(check.status == status for check in it.checks)) for status in statuses))
        for it in result.sprinklers
    ]
    return Table(("Sprinkler", "Checks passed", "Failed", "Not checked"), rows, (1, 2, 3))


def check_blocks(checks: Sequence[RuleCheck], show: Display) -> list[Block]:
    rows = [
        (
            *(_shown(text, show) for text in (it.subject, it.found, it.required)),
            VERDICTS[it.status],
            it.section.removeprefix("NFPA 13 "),
        )
        for it in checks
    ]
    table = Table(("Check", "Found", "Required", "Result", "NFPA 13"), rows)
    unchecked = [
        show.sentence(f"{it.subject}: not checked. {it.advice}", it.pointer)
        for it in checks
        if it.status == "not_checked"
    ]
    return [table, Bullets(unchecked)] if unchecked else [table]


def _shown(text: str, show: Display) -> str:
    if show.system == "si":
        text = _INCHES.sub(lambda it: f"{it[0]} ({show.quantity(float(it[1].replace(',', '')), INCHES)})", text)
    return show.sentence(text)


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
