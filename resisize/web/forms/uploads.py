"""What the user uploads or pastes, and what to tell them of its code page, or of what a PDF printed."""

from typing import NamedTuple

from flask import request

from resisize.core.document import Document
from resisize.core.errors import InputError
from resisize.core.result import Finding, Result
from resisize.files.printed import packet_findings
from resisize.files.text.decoding import out_of_code_page
from resisize.files.text.encoding_names import encoding_named, shown_name
from resisize.web.forms.draft import Draft
from resisize.web.long_work import measures
from resisize.web.long_work.hand_over import long_work


class Upload(NamedTuple):
    content: bytes | str
    encoding_note: str = ""
    """Says which code page was guessed, if one was."""


def take_sheet(draft: Draft, file_field: str) -> Upload:
    """Return the chosen file, or else the pasted rows. The rows and the chosen encoding leave the draft."""
    pasted = draft.pop("_pasted", "")
    named = encoding_named(draft.pop("_encoding", ""))
    upload = request.files.get(file_field)
    content: bytes | str = upload.read() if upload else pasted
    if not content.strip():
        raise InputError.at("", "Paste the rows of a sheet, or choose a file, first.")
    long_work(measures.to_read(content))
    if isinstance(content, str):
        return Upload(content)
    content, page = out_of_code_page(content, named, 'choose its "File encoding" and import it again')
    return Upload(
        content, "" if named else _encoding_note(page, 'undo, choose its "File encoding" and import it again')
    )


def uploaded_design() -> Upload:
    """Return the design file that was chosen."""
    if not (upload := request.files.get("design_file")):
        raise InputError.at("", "Choose a saved design or a permit packet first.")
    file = upload.read()
    long_work(measures.to_read(file))
    content, page = out_of_code_page(file)
    return Upload(content, _encoding_note(page, "save it as UTF-8 and open it again"))


def _encoding_note(page: str | None, fix: str) -> str:
    return f" The file was read as {shown_name(page)}. If names look wrong, {fix}." if page else ""


def remember_packet(draft: Draft, printed: str, opened: Document, declared: list[str]) -> None:
    """Keep a PDF's record in the draft, with the id of the design that was opened from it.

    `declared` is that list as the PDF has it. Opening turns it into ids, which is no difference from the PDF.
    """
    draft["_packet"] = f"{opened.design_id()} {printed}"
    draft["_packet_design_id"] = opened.model_copy(update={"declared": declared}).design_id()


def against_packet(draft: Draft, result: Result) -> list[Finding]:
    """Return how a design's result differs from the PDF that it came from. Once edited, it is no longer the PDF's."""
    design_id, _, printed = draft.get("_packet", "").partition(" ")
    if design_id != result.design_id:
        return []
    return packet_findings(printed, result.model_copy(update={"design_id": draft.get("_packet_design_id", design_id)}))
