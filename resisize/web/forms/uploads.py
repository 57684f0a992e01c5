"""What the user uploads or pastes, and what to tell them where its code page had to be guessed."""

from typing import NamedTuple

from flask import request

from resisize.core.errors import InputError
from resisize.files.text.decoding import out_of_code_page
from resisize.files.text.encoding_names import encoding_named, shown_name
from resisize.web.forms.draft import Draft


class Given(NamedTuple):
    content: bytes | str
    guess: str = ""
    """Sentences to follow the notice."""


def take_sheet(draft: Draft, file_field: str) -> Given:
    """The file that was chosen, or else the rows that were pasted. A chosen encoding holds for this file only."""
    pasted, named = draft.pop("_pasted", ""), encoding_named(draft.pop("_encoding", ""))
    upload = request.files.get(file_field)
    content: bytes | str = upload.read() if upload else pasted
    if not content.strip():
        raise InputError.at("", "Paste the rows of a sheet, or choose a file, first.")
    if isinstance(content, str):
        return Given(content)
    content, page = out_of_code_page(content, named, 'choose its "File encoding" and import it again')
    return Given(content, "" if named else _guess(page, 'undo, choose its "File encoding" and import it again'))


def given_design() -> Given:
    if not (upload := request.files.get("design_file")):
        raise InputError.at("", "Choose a saved design or a permit packet first.")
    content, page = out_of_code_page(upload.read())
    return Given(content, _guess(page, "save it as UTF-8 and open it again"))


def _guess(page: str | None, mend: str) -> str:
    return f" The file was read as {shown_name(page)}. If names look wrong, {mend}." if page else ""
