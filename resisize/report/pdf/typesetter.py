"""Run typst. Its threads do not survive a fork, so a process that has made a PDF must not fork one that makes more."""

import functools
import re
from typing import Any

_NO_GLYPH = re.compile(r'the text `"(.+?)"` could not be displayed')
_ESCAPE = re.compile(r"\\u\{([0-9a-f]+)\}|\\(.)")
# Only the math font has Devanagari, and it cannot join the letters.
_UNJOINED = re.compile("[\u0900-\u097f\ua8e0-\ua8ff]")
# A screen reader's tags are most of a long table's bytes: up to 23 for each character of the report.
_MOST_TAGGED_CHARACTERS = 400_000
# typst keeps the layout of whatever its last 10 runs made. With empty runs between them, that is 2 PDFs.
_EMPTY_RUNS = 4


class UnprintableError(Exception):
    """No font can print these characters."""

    def __init__(self, characters: list[str]) -> None:
        super().__init__(characters)
        self.characters = list(dict.fromkeys(characters))


def typeset(template: str, inputs: dict[str, str]) -> bytes:
    """Return a PDF from the template at this path. Raises UnprintableError."""
    import typst

    unjoined = _UNJOINED.findall(inputs["report"])
    if unjoined:
        raise UnprintableError(unjoined)
    fonts = _embedded_fonts()
    for _ in range(_EMPTY_RUNS):
        typst.compile(b"", font_paths=fonts, ignore_system_fonts=True)
    try:
        # PDF/A-3 suits a permit office's archive, allows an attachment, and refuses to print an empty box.
        return typst.compile(
            template,
            font_paths=fonts,
            ignore_system_fonts=True,
            sys_inputs=inputs,
            pdf_standards=["a-3b"],
            pdf_tags=len(inputs["report"]) <= _MOST_TAGGED_CHARACTERS,
        )
    except typst.TypstError as error:
        missing = _NO_GLYPH.findall(error.diagnostic)
        if missing:
            raise UnprintableError([_ESCAPE.sub(_unescaped, text) for text in missing]) from None
        raise


@functools.cache
def _embedded_fonts() -> Any:
    import typst

    return typst.Fonts(include_system_fonts=False)


def _unescaped(escape: re.Match[str]) -> str:
    """Return the character that typst wrote as an escape in its error."""
    code_point, character = escape.groups()
    if code_point:
        return chr(int(code_point, 16))
    return character
