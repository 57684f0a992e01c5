"""Responses that a browser saves. File names are ours alone: no user's text goes into a header."""

from flask import Response

from resisize.core.document import Document
from resisize.core.result import Result
from resisize.dwelling.house.resolve import House
from resisize.dwelling.inspection.record import InspectionRecord, InspectionResult
from resisize.report.pdf.reports import design_pdf, inspection_pdf

WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(content: bytes, file_name: str, media_type: str) -> Response:
    """Return the content as an attachment."""
    return Response(
        content, mimetype=media_type, headers={"Content-Disposition": f'attachment; filename="{file_name}"'}
    )


def design_download(design: House | Document, result: Result) -> Response:
    """Return the permit packet as an attachment."""
    content = design_pdf(design, result)
    return download(content, f"sprinkler-packet-{result.design_id}.pdf", "application/pdf")


def inspection_download(record: InspectionRecord, result: InspectionResult) -> Response:
    """Return the inspection report as an attachment."""
    return download(inspection_pdf(record, result), f"sprinkler-inspection-{result.design_id}.pdf", "application/pdf")
