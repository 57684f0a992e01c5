"""What a rule finds in each room, sprinkler or system, and what that comes to."""

from collections.abc import Callable, Iterator
from typing import Any, Generic, NamedTuple, TypeVar

from resisize.core.figures import joined
from resisize.core.result import Finding, error, warning
from resisize.dwelling.flow import Demand, Head
from resisize.dwelling.result import Check

Subject = TypeVar("Subject")
_ROOMS_NAMED = 4


class Tally:
    """Collects what one rule finds."""

    def __init__(self, code: str, section: str, findings: list[Finding]) -> None:
        self._code, self._section, self._findings, self._met = code, section, findings, False
        self._errors: list[str] = []
        self._lacking: dict[str, dict[str, None]] = {}

    def met(self) -> None:
        """The rule was checked here, and holds."""
        self._met = True

    def unchecked(self, needs: str, where: str = "") -> None:
        """The rule could not be checked for want of `needs`, in the room called `where`."""
        self._lacking.setdefault(needs, {})[where] = None

    def answered(self, demand: Demand, answer_of: Callable[[Head], Any], needs: str) -> Iterator[tuple[Head, Any]]:
        """Each sprinkler that has an answer, with it. At the others the rule is unchecked, for want of `needs`."""
        for head in demand.heads:
            if (answer := answer_of(head)) is None:
                self.unchecked(needs, head.room.name)
            else:
                yield head, answer

    def broken(self, pointer: str, message: str, section: str = "") -> None:
        self._errors.append(message)
        self._findings.append(error(self._code, section or self._section, pointer, message))

    def warn(self, pointer: str, message: str) -> None:
        self._findings.append(warning(self._code, self._section, pointer, message))

    def stated(self, holds: bool | None, needs: str, pointer: str, message: str) -> None:
        """For a rule that rests on one answer from the user."""
        if holds is None:
            self.unchecked(needs)
        elif holds:
            self.met()
        else:
            self.broken(pointer, message)

    def status_and_message(self) -> tuple[str, str]:
        if self._errors:
            return "fail", " ".join(self._errors)
        if self._lacking:
            return "not_checked", f"Not checked: needs {'; '.join(map(_lack, self._lacking.items()))}."
        return ("pass", "Met, as entered.") if self._met else ("not_applicable", "Does not apply.")


def _lack(lacking: tuple[str, dict[str, None]]) -> str:
    needs, rooms = lacking[0], [*filter(None, lacking[1])]
    if len(rooms) > _ROOMS_NAMED:
        return f"{needs} ({', '.join(rooms[: _ROOMS_NAMED - 1])} and {len(rooms) - _ROOMS_NAMED + 1} more rooms)"
    return f"{needs} ({joined(rooms)})" if rooms else needs


class Rule(NamedTuple, Generic[Subject]):
    """A rule that tallies nothing does not apply to the home."""

    code: str
    section: str
    title: str
    judge: Callable[[Subject, Tally], None]

    def check(self, subject: Subject, findings: list[Finding]) -> Check:
        """Its row in the result. What it finds is added to `findings`."""
        tally = Tally(self.code, self.section, findings)
        self.judge(subject, tally)
        status, message = tally.status_and_message()
        return Check(code=self.code, section=self.section, title=self.title, status=status, message=message)
