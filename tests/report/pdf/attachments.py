"""Build PDFs that carry attachments."""

import io

from pypdf import PdfWriter
from pypdf.generic import NameObject


def written(writer):
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()


def pdf_with(*attachments, packing=None):
    writer = PdfWriter()
    writer.add_blank_page(612, 792)
    for name, data in attachments:
        entry = writer.add_attachment(name, data)
        if packing:
            entry.pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject(packing)
    return written(writer)
