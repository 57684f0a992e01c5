"""What a rule can say about one room, sprinkler or system."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from resisize.core.result import Finding, Severity
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import Demand


class Met:
    """The rule was checked here, and holds."""


@dataclass(slots=True)
class Remark:
    """A finding, less the code and section, which its rule supplies. An error is a broken rule."""

    severity: Severity
    pointer: str
    message: str
    section: str = ""

    def finding(self, code: str, section: str) -> Finding:
        cited = self.section or section
        return Finding(code=code, severity=self.severity, section=cited, message=self.message, pointer=self.pointer)


MET = Met()
Unchecked: TypeAlias = tuple[str, str]
Outcome: TypeAlias = Met | Unchecked | Remark


class Rule(NamedTuple):
    """A rule that yields nothing does not apply to the home."""

    code: str
    section: str
    title: str
    judge: Callable[[Dwelling, Demand], Iterable[Outcome]]


def unchecked(needs: str, where: str = "") -> Unchecked:
    """The rule could not be checked for want of `needs`, in the room called `where`."""
    return needs, where


def broken(pointer: str, message: str, section: str = "") -> Remark:
    return Remark("error", pointer, message, section)


def doubt(pointer: str, message: str) -> Remark:
    return Remark("warning", pointer, message)


def stated(holds: bool | None, needs: str, pointer: str, message: str) -> Iterator[Outcome]:
    """For a rule that rests on one answer from the user."""
    yield unchecked(needs) if holds is None else MET if holds else broken(pointer, message)
