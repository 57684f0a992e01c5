"""Cuts a long workbook down to its first rows, so that they can be judged before the rest is unpacked."""

import io
import re
import zipfile

# At least 500 rows of 20 columns. A workbook of less than twice this is soon read whole.
_TOP_BYTES = 500_000
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_WORKSHEET = re.compile(r"worksheets/[^/]+$")


def top_of(content: bytes) -> bytes | None:
    """For an archive whose size has been checked. None where there is little to leave out."""
    top, room = io.BytesIO(), _TOP_BYTES
    with zipfile.ZipFile(io.BytesIO(content)) as whole, zipfile.ZipFile(top, "w") as archive:
        parts = {part.filename: part for part in whole.infolist()}
        if sum(part.file_size for name, part in parts.items() if _WORKSHEET.search(name)) < 2 * _TOP_BYTES:
            return None
        for name, part in parts.items():
            with whole.open(part) as file:
                xml = file.read(part.file_size)
            if _WORKSHEET.search(name):
                xml = _first_rows(xml, room)
                room = max(room - len(xml), 0)
            archive.writestr(name, xml)
    return top.getvalue()


def _first_rows(xml: bytes, room: int) -> bytes:
    """What follows the rows is kept, since it has the merges."""
    end = _ROW_END.search(xml, room)
    # In a comment, the end of a row would be no such thing.
    return xml[: end.end()] + xml.rpartition(end[0])[2] if end and b"<!" not in xml else xml
