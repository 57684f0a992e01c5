"""The rules of Section P2904. A rule whose inputs were not given is not checked, never passed."""

from collections.abc import Iterable

from resisize.core.checks import Checks, Rule, Tally
from resisize.dwelling.rules import (
    backflow,
    ceilings,
    coverage,
    data_sheet,
    drawn,
    drawn_hydraulics,
    house,
    locations,
    pipe,
    placement,
    resting_pressure,
    system,
    temperature,
    water,
)
from resisize.dwelling.rules.job import HomeRule, Job

ROOM_RULES = (*locations.RULES, *data_sheet.RULES, *coverage.RULES, *temperature.RULES, *placement.RULES)
PLAN_RULES = drawn.RULES
WATER_RULES = (*water.RULES, *pipe.RULES, *resting_pressure.RULES)
SYSTEM_RULES = (*system.RULES, *backflow.RULES)
PIPE_SIZED = "pipe_sizing"
"""The check that the method itself settles."""


def check_rules(job: Job) -> Checks:
    """Every check of a home, each judged but that of the pipe's sizing."""
    # Programs have known the rules of the rooms and the system at the head of the list since the first release.
    rules = (
        *ROOM_RULES,
        *SYSTEM_RULES,
        *ceilings.RULES,
        *drawn.RULES,
        *house.RULES,
        *WATER_RULES,
        *drawn_hydraulics.RULES,
    )
    sized = Rule(PIPE_SIZED, job.edition.cite("6"), "The pipe carries the design flow", essential=True)
    checks = Checks([*(rule.under(job.edition) for rule in rules), sized])
    for rule in rules:
        rule.judge(job, checks[rule.code])
    return checks


def hold(rules: Iterable[HomeRule], job: Job) -> bool:
    """Whether none of these rules is broken, and none that is essential is left unsettled."""
    for rule in rules:
        tally = Tally(rule.under(job.edition), [])
        rule.judge(job, tally)
        if tally.failed or (rule.essential and not tally.holds):
            return False
    return True
