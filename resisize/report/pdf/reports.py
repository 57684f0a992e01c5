"""Reports as PDF: a home's permit packet, the report of any other design, and an inspector's report."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from resisize.core.document import Document
from resisize.core.errors import Fault, InputError, pointer_to
from resisize.core.figures import joined
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.resources import TEMPLATES
from resisize.core.result import Result
from resisize.dwelling.document import Dwelling
from resisize.dwelling.inspection.record import InspectionRecord, InspectionResult
from resisize.dwelling.result import DwellingResult
from resisize.files.packet import ATTACHMENT_NAME
from resisize.network.limits import fewest_open
from resisize.network.result import NetworkResult
from resisize.report.blocks import APPROVAL, VERDICTS, verdict_sentence
from resisize.report.display import Display
from resisize.report.network.worksheet import longest_table
from resisize.report.pdf.common import DESIGN_SIGNATURES, banner, job_boxes
from resisize.report.pdf.home_packet import packet_sheets
from resisize.report.pdf.inspection import inspection_sheets
from resisize.report.pdf.layout import Item, Sheet, Title, sheet_json, sheets_of
from resisize.report.pdf.typesetter import UnprintableError, typeset
from resisize.report.sections import sections_of
from resisize.report.wrapping import for_wrapping

_TEMPLATE = str(TEMPLATES / "pdf" / "report.typ")
MOST_TABLE_ROWS = 5000
_TITLES = {"placement": "Sprinkler placement checks", "standpipe": "Standpipe calculation"}
_DESIGN_MARKS = {
    "fail": "THIS DESIGN FAILS",
    "outside_tables": "OUTSIDE THE TABLES: THIS DESIGN HAS NOT PASSED",
    "calculated": "NOT CHECKED AGAINST A WATER SUPPLY",
}
_INSPECTION_MARKS = {"fail": "THIS INSPECTION FAILS", "incomplete": "THIS INSPECTION IS INCOMPLETE"}
_PRELIMINARY = "PRELIMINARY: NOT FOR PERMIT"
_LONGEST_JOB_IN_FOOTER, _CHARACTERS_NAMED = 40, 8


def design_pdf(document: Document, result: Result, profile: Profile | None = None) -> bytes:
    """The report of a design, given its result under this profile. Raises InputError for text that cannot print."""
    _require_own_result(document, result)
    _refuse_too_long(result)
    show = Display(document.display_units, type(document))
    if isinstance(document, Dwelling) and isinstance(result, DwellingResult):
        if result.profile and not profile:
            raise ValueError("This result was sized under a profile. Give that profile too, for its checklist.")
        title, sheets = "Fire sprinkler permit packet", packet_sheets(document, result, profile or NO_AMENDMENTS, show)
    else:
        title, sections = _TITLES.get(result.kind, "Fire sprinkler calculation"), sections_of(result, show)
        opening: list[Item] = [
            Title(title, f"By the {result.method} method. {APPROVAL}"),
            job_boxes(document.project),
            banner(result, verdict_sentence(result, show)),
        ]
        sheets = sheets_of(opening, sections)
        sheets[0].items.append(DESIGN_SIGNATURES)
    try:
        return _pdf(title, sheets, _mark(result, _DESIGN_MARKS), document, result)
    except UnprintableError as error:
        raise _unprintable(error.characters, document.as_document()) from None


def inspection_pdf(record: InspectionRecord, result: InspectionResult) -> bytes:
    """The report of an inspection, given its result. Raises InputError for text that cannot print."""
    _require_own_result(record.design, result)
    sheets = inspection_sheets(record, result, Display(record.design.display_units, Dwelling))
    mark = _mark(result, _INSPECTION_MARKS)
    if any(finding.code == "design_does_not_pass" for finding in result.findings):
        mark = f"{mark} · THE DESIGN ON FILE DOES NOT PASS".removeprefix(" · ")
    try:
        return _pdf("Fire sprinkler inspection report", sheets, mark, record.design, result)
    except UnprintableError as error:
        raise _unprintable(error.characters, record.as_document()) from None


def refuse_long_pdf(given: object) -> None:
    """For a design that is not yet checked or sized.

    Counts of nodes and pipes prove nothing: the tables leave out those with no flow, which are most of a long grid.
    """
    if isinstance(given, Mapping) and given.get("kind") == "network" and fewest_open(given) > MOST_TABLE_ROWS:
        raise _too_long()


def _require_own_result(document: Document, result: Result) -> None:
    if result.design_id != document.design_id():
        raise ValueError("This result is of another design.")


def _refuse_too_long(result: Result) -> None:
    """Only a calculation's tables can be so long, and only its flows tell how long they are."""
    network = result if isinstance(result, NetworkResult) else getattr(result, "hydraulics", None)
    if network and longest_table(network) > MOST_TABLE_ROWS:
        raise _too_long()


def _too_long() -> InputError:
    message = f"The PDF would have a table of over {MOST_TABLE_ROWS:,} rows. Use the JSON result, or split the job."
    return InputError.at("", message)


def _mark(result: Result, marks: dict[str, str]) -> str:
    """What each page must say. Only a plain pass goes unmarked."""
    status = "" if result.status == "pass" else marks.get(result.status, VERDICTS[result.status].upper())
    return " · ".join(filter(None, [status, _PRELIMINARY if result.preliminary else ""]))


def _pdf(title: str, sheets: list[Sheet], mark: str, document: Document, result: Result) -> bytes:
    job = document.project.address or document.project.name or ""
    report = {
        "title": f"{title}: {job}" if job else title,
        "job": job if len(job) <= _LONGEST_JOB_IN_FOOTER else f"{job[:_LONGEST_JOB_IN_FOOTER]}…",
        "mark": mark,
        "design_id": result.design_id,
        "program": f"resisize {result.version}",
        "edition": result.edition,
        "attachment_name": ATTACHMENT_NAME,
        "sheets": [sheet_json(sheet) for sheet in sheets],
    }
    content = json.dumps(_readied(report))
    return typeset(_TEMPLATE, {"report": content, "design": json.dumps(document.as_document())})


def _readied(value: object) -> object:
    if isinstance(value, str):
        return for_wrapping(value)
    if isinstance(value, dict):
        return {key: part if key == "svg" else _readied(part) for key, part in value.items()}
    return list(map(_readied, value)) if isinstance(value, Sequence) else value


def _unprintable(missing: list[str], given: dict[str, Any]) -> InputError:
    faults, placed = [], set()
    for path, text in _texts(given):
        if held := [it for it in missing if it in text]:
            faults.append(Fault(pointer=pointer_to(path), message=_cannot_print(held, "this")))
            placed.update(held)
    if others := [it for it in missing if it not in placed]:
        faults.append(Fault(pointer="", message=_cannot_print(others, "the profile of local rules")))
    return InputError(faults)


def _cannot_print(characters: list[str], place: str) -> str:
    names = [f'"{it}"' if it.isprintable() else f"U+{ord(it[0]):04X}" for it in characters[:_CHARACTERS_NAMED]]
    more = [f"{len(characters) - len(names)} more"] if len(characters) > len(names) else []
    return f"The PDF's fonts cannot print {joined(names + more)}. Write {place} in Latin, Greek or Cyrillic letters."


def _texts(value: object, path: tuple[str | int, ...] = ()) -> Iterator[tuple[tuple[str | int, ...], str]]:
    if isinstance(value, str) and not value.isascii():
        yield path, value
    elif isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _texts(part, (*path, key))
