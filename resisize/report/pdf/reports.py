"""Make a PDF: a home's permit packet, the report of any other design, and an inspector's report."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace

from resisize.core.document import Document
from resisize.core.errors import InputError
from resisize.core.figures import counted
from resisize.core.profile import NO_AMENDMENTS
from resisize.core.resources import TEMPLATES
from resisize.core.result import Result, open_checks
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.resolve import House
from resisize.dwelling.inspection.record import InspectionRecord, InspectionResult
from resisize.dwelling.result.models import DwellingResult
from resisize.files.packet import ATTACHMENT_NAME, RECORD_NAME, refuse_unopenable
from resisize.files.printed import Printed
from resisize.network.limits import fewest_open
from resisize.network.result import NetworkResult
from resisize.report.blocks import APPROVAL, VERDICTS, verdict_sentence
from resisize.report.checks import checks_section, open_items_section
from resisize.report.display import Display
from resisize.report.network.worksheet import longest_table
from resisize.report.pdf.common import DESIGN_SIGNATURES, banner, job_boxes
from resisize.report.pdf.home_packet import packet_sheets
from resisize.report.pdf.inspection_report import inspection_sheets
from resisize.report.pdf.layout import DrawingSheet, Item, PdfSheet, Title, items_of, sheet_json, sheets_of
from resisize.report.pdf.typesetter import UnprintableError, typeset
from resisize.report.pdf.unprintable import unprintable_input
from resisize.report.sections import sections_of
from resisize.report.wrapping import for_wrapping

_TEMPLATE = str(TEMPLATES / "pdf" / "report.typ")
MOST_TABLE_ROWS = 5000
_TITLES = {"placement": "Sprinkler placement checks", "standpipe": "Standpipe calculation"}
_DESIGN_MARKS = {
    "fail": "THIS DESIGN FAILS",
    "outside_tables": "OUTSIDE THE TABLES: THIS DESIGN HAS NOT PASSED",
    "calculated": "CALCULATED ONLY: THIS DESIGN HAS NOT PASSED",
}
_INSPECTION_MARKS = {"fail": "THIS INSPECTION FAILS", "incomplete": "THIS INSPECTION IS INCOMPLETE"}
_PRELIMINARY = "PRELIMINARY: NOT FOR PERMIT"
_LONGEST_JOB_IN_FOOTER = 40


def design_pdf(design: House | Document, result: Result) -> bytes:
    """Print a design, given its result. A home is given as its house. Raise InputError for text that cannot print."""
    document = design.document if isinstance(design, House) else design
    _require_own_result(document, result)
    _refuse_too_long(result)
    show = Display(document.display_units, type(document))
    sheets: Sequence[PdfSheet | DrawingSheet]
    if isinstance(result, DwellingResult):
        if not isinstance(design, House) or (result.profile and design.profile is NO_AMENDMENTS):
            raise ValueError("Give the house that this result was sized from, under the same profile.")
        title = "Fire sprinkler permit packet"
        sheets = packet_sheets(design, result, show)
    else:
        title = _TITLES.get(result.kind, "Fire sprinkler calculation")
        sheets = _commercial_sheets(title, document, result, show)
    return _pdf(title, sheets, _marks(result, _DESIGN_MARKS), document, result, entered=document)


def _commercial_sheets(title: str, document: Document, result: Result, show: Display) -> list[PdfSheet]:
    opening: list[Item] = [
        Title(title, f"By the {result.method} method. {APPROVAL}"),
        job_boxes(document.project),
        banner(result, verdict_sentence(result, show)),
        replace(DESIGN_SIGNATURES, at_foot=True),
    ]
    sheets = sheets_of(opening, sections_of(result, show))
    sheets[0].items.extend(items_of(open_items_section(result, show) + checks_section(result, show)))
    return sheets


def inspection_pdf(record: InspectionRecord, result: InspectionResult) -> bytes:
    """Print an inspection, given its result. Raise InputError for text that cannot print."""
    _require_own_result(record.design, result)
    sheets = inspection_sheets(record, result, Display(record.design.display_units, Dwelling))
    marks = _marks(result, _INSPECTION_MARKS)
    if result.state == "open":
        marks = ["THE DESIGN IS NOT COMPLETE"]
    if any(finding.code == "design_does_not_pass" for finding in result.findings):
        marks.append("THE DESIGN ON FILE DOES NOT PASS")
    return _pdf("Fire sprinkler inspection report", sheets, marks, record.design, result, entered=record)


def refuse_long_pdf(given: object) -> None:
    """Raise InputError if a design, not yet checked or sized, is sure to need too long a table.

    Counts of nodes and pipes prove nothing: the tables leave out those with no flow, which are most of a long grid.
    """
    if isinstance(given, Mapping) and given.get("kind") == "network" and fewest_open(given) > MOST_TABLE_ROWS:
        raise _too_long()


def _require_own_result(document: Document, result: Result) -> None:
    if result.design_id != document.design_id():
        raise ValueError("This result is of another design.")


def _refuse_too_long(result: Result) -> None:
    """Raise InputError if a calculation has too long a table. Only its flows tell how long they are."""
    network = result if isinstance(result, NetworkResult) else getattr(result, "hydraulics", None)
    if network and longest_table(network) > MOST_TABLE_ROWS:
        raise _too_long()


def _too_long() -> InputError:
    message = f"The PDF would have a table of over {MOST_TABLE_ROWS:,} rows. Use the JSON result, or split the job."
    return InputError.at("", message)


def _marks(result: Result, by_status: dict[str, str]) -> list[str]:
    """Return the warnings for the top of each page. Only what passes and is complete has none."""
    marks = []
    open_count = len(open_checks(result.checks))
    if result.state == "not_passing":
        marks.append(by_status.get(result.status, VERDICTS[result.status].upper()))
    elif open_count:
        marks.append(f"NOT READY FOR PERMIT: {counted(open_count, 'item').upper()} OPEN")
    if result.preliminary:
        marks.append(_PRELIMINARY)
    return marks


def _pdf(
    title: str,
    sheets: Sequence[PdfSheet | DrawingSheet],
    marks: list[str],
    document: Document,
    result: Result,
    entered: Document | InspectionRecord,
) -> bytes:
    """Typeset the sheets, with `document` and its verdict attached. Unprintable text is traced to `entered`."""
    job = document.project.address or document.project.name or ""
    report = {
        "title": f"{title}: {job}" if job else title,
        "job": job if len(job) <= _LONGEST_JOB_IN_FOOTER else f"{job[:_LONGEST_JOB_IN_FOOTER]}…",
        "mark": " · ".join(marks),
        "design_id": result.design_id,
        "program": f"resisize {result.version}",
        "edition": result.edition,
        "attachment_name": ATTACHMENT_NAME,
        "record_name": RECORD_NAME,
        "sheets": [sheet_json(sheet) for sheet in sheets],
    }
    content = json.dumps(_all_for_wrapping(report), ensure_ascii=False)
    design = json.dumps(document.as_document(), separators=(",", ":"))
    attached = {"design": design, "printed": Printed.of(result).model_dump_json()}
    refuse_unopenable(design=design)
    try:
        pdf = typeset(_TEMPLATE, {"report": content, **attached})
    except UnprintableError as error:
        raise unprintable_input(error.characters, entered.as_document()) from None
    refuse_unopenable(pdf=pdf)
    return pdf


def _all_for_wrapping(value: object) -> object:
    if isinstance(value, str):
        return for_wrapping(value)
    if isinstance(value, dict):
        return {key: part if key == "svg" else _all_for_wrapping(part) for key, part in value.items()}
    if isinstance(value, Sequence):
        return [_all_for_wrapping(part) for part in value]
    return value
