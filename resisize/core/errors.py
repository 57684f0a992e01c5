"""Bad input, with the place and the cause of every fault."""

from collections.abc import Iterable, Mapping

from pydantic import BaseModel, ConfigDict

from resisize.core.sentences import Prose, phrase

# The codes of the phrases in a fault's message that a form puts in its own terms.
WHY_NEEDED, CHOICES, AN_OBJECT = "why_needed", "choices", "an_object"


class Fault(BaseModel):
    """One thing wrong with the input. `pointer` is a JSON pointer; it is empty for the input as a whole."""

    model_config = ConfigDict(frozen=True)

    pointer: str
    message: Prose

    def __str__(self) -> str:
        return f"{self.pointer}: {self.message}" if self.pointer else self.message


class InputError(ValueError):
    """The input cannot be judged. `errors` holds every fault that was found."""

    def __init__(self, errors: Iterable[Fault]) -> None:
        self.errors = list(errors)
        super().__init__(self.errors)

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))

    @classmethod
    def at(cls, pointer: str, message: str) -> "InputError":
        return cls([Fault(pointer=pointer, message=message)])

    def under(self, prefix: str) -> "InputError":
        """The same faults, for input that sits at `prefix` in a larger document."""
        return InputError(Fault(pointer=prefix + fault.pointer, message=fault.message) for fault in self.errors)


def needed(why: str, advice: str) -> str:
    """Word the fault for a field that was left out. `why` is empty for one that is always needed.

    >>> needed("for CMSA", "Give a count."), needed("", "Choose one.")
    ('This is needed for CMSA. Give a count.', 'This is needed. Choose one.')
    """
    lead = "This is needed " if why else "This is needed"
    return lead + phrase(WHY_NEEDED, why) + ". " + advice


def give(what: str) -> str:
    """Word the advice to give something, with one period at its end.

    >>> give("a count"), give("a number from 0 to 240 in.")
    ('Give a count.', 'Give a number from 0 to 240 in.')
    """
    if what.endswith("."):
        return "Give " + what
    return "Give " + what + "."


def pointer_to(path: Iterable[str | int]) -> str:
    """Write a path as a JSON pointer (RFC 6901).

    >>> pointer_to(["rooms", 0, "a/b"])
    '/rooms/0/a~1b'
    """
    return "".join("/" + str(part).replace("~", "~0").replace("/", "~1") for part in path)


def quoted(value: object) -> str:
    """Name a refused value briefly, and in characters that any output can carry."""
    if isinstance(value, str):
        text = value if len(value) <= 40 else value[:40] + "..."
        return '"' + "".join(char if char.isprintable() else "?" for char in text) + '"'
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int | float):
        return "a very large number" if abs(value) > 1e15 and isinstance(value, int) else f"{value:g}"
    if isinstance(value, list | Mapping):
        return "a list" if isinstance(value, list) else "an object"
    return f"a Python {type(value).__name__}"
