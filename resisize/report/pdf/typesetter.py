"""Runs typst. This file imports nothing of resisize, so that it also starts quickly as a program of its own."""

import functools
import json
import os
import re
import subprocess
import sys
from typing import Any

_NO_GLYPH = re.compile(r'the text `"(.+?)"` could not be displayed')
_ESCAPE = re.compile(r"\\u\{([0-9a-f]+)\}|\\(.)")
_NO_GLYPH_STATUS = 3
# Only the math font has Devanagari, and it cannot join the letters.
_UNJOINED = re.compile("[\u0900-\u097f\ua8e0-\ua8ff]")
# A screen reader's tags are most of a long table's bytes: up to 23 for each character of the report.
_MOST_TAGGED_CHARACTERS = 400_000
# typst keeps the layout of whatever its last 10 runs made. With empty runs between them, that is 2 PDFs.
_EMPTY_RUNS = 4
_first_process: dict[str, int] = {}


class UnprintableError(Exception):
    """No font can print these characters."""

    def __init__(self, characters: list[str]) -> None:
        super().__init__(characters)
        self.characters = characters


def typeset(template: str, inputs: dict[str, str]) -> bytes:
    """A PDF from the template at this path. Raises UnprintableError."""
    if unjoined := _UNJOINED.findall(inputs["report"]):
        raise UnprintableError(list(dict.fromkeys(unjoined)))
    if _first_process.setdefault("pid", os.getpid()) == os.getpid():
        return _typeset_here(template, inputs)
    # typst starts its worker threads once. A fork loses them, and typst would wait on them for ever.
    child = subprocess.run(
        [sys.executable, "-P", __file__, template], input=json.dumps(inputs).encode(), capture_output=True, check=False
    )
    if child.returncode == _NO_GLYPH_STATUS:
        raise UnprintableError(json.loads(child.stdout))
    if child.returncode:
        raise RuntimeError(f"typst failed: {child.stderr.decode(errors='replace')}")
    return child.stdout


@functools.cache
def _embedded_fonts() -> Any:
    import typst

    return typst.Fonts(include_system_fonts=False)


def _typeset_here(template: str, inputs: dict[str, str]) -> bytes:
    import typst

    fonts = _embedded_fonts()
    for _ in range(_EMPTY_RUNS):
        typst.compile(b"", font_paths=fonts, ignore_system_fonts=True)
    tagged = len(inputs["report"]) <= _MOST_TAGGED_CHARACTERS
    try:
        # PDF/A-3 suits a permit office's archive, allows an attachment, and refuses to print an empty box.
        return typst.compile(
            template,
            font_paths=fonts,
            ignore_system_fonts=True,
            sys_inputs=inputs,
            pdf_standards=["a-3b"],
            pdf_tags=tagged,
        )
    except typst.TypstError as error:
        if missing := _NO_GLYPH.findall(error.diagnostic):
            raise UnprintableError([_unescaped(text) for text in dict.fromkeys(missing)]) from None
        raise


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: found[2] or chr(int(found[1], 16)), text)


if __name__ == "__main__":
    try:
        sys.stdout.buffer.write(_typeset_here(sys.argv[1], json.load(sys.stdin)))
    except UnprintableError as refused:
        print(json.dumps(refused.characters))
        sys.exit(_NO_GLYPH_STATUS)
