"""Reads back the design that a permit packet carries as an attachment, and the record of what it printed."""

import io
import logging
import re
import zlib
from typing import Any, NamedTuple

from resisize.core.errors import InputError

ATTACHMENT_NAME, RECORD_NAME = "design.json", "printed.json"
LARGEST_ATTACHMENT_MB = 16
# The page takes 16 MB, which includes the form that the PDF is sent with.
LARGEST_PDF_MB = 15
_LARGEST_BYTES = LARGEST_ATTACHMENT_MB * 2**20
MOST_OBJECTS = 500_000
_END = re.compile(rb"startxref\s+(\d{1,12})\s+%%E")
_END_WITHIN_BYTES = 100_000
_MOST_OBJECTS_SEARCHED = 20_000
_INDEX = re.compile(rb"\s*(?:xref|\d+ \d+ obj.{0,1000}?/XRef)", re.DOTALL)
_DAMAGED = "This PDF is damaged, so its design cannot be read."
_ENCRYPTED = "This PDF is encrypted, so its design cannot be read."
_ADVICE = "Use the PDF just as resisize wrote it, or the design's JSON file."

# pypdf logs each flaw of a damaged file, which Python would print beside our own message.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


class Attachments(NamedTuple):
    design: bytes
    printed: bytes
    """Empty if the PDF has no record that can be read."""


def attachments(content: bytes) -> Attachments:
    """Return the JSON attached to a packet or an inspection report. Raises InputError for any other PDF."""
    from pypdf import PdfReader
    from pypdf.errors import DependencyError

    _refuse_slow_to_open(content)
    try:
        reader = PdfReader(io.BytesIO(content))
        if reader.is_encrypted:
            raise _refused(_ENCRYPTED)
        designs = _named(reader, ATTACHMENT_NAME)
        if not designs:
            raise _refused("This PDF has no design attached. Printing or scanning a packet leaves the design behind.")
        if len(designs) > 1:
            raise _refused(f"This PDF has {len(designs)} designs attached, and it is unclear which one is meant.")
        return Attachments(_unpacked(designs[0]), _record(_named(reader, RECORD_NAME)))
    except InputError:
        raise
    except DependencyError:  # pypdf wants a cipher library as soon as it opens a file locked with AES.
        raise _refused(_ENCRYPTED) from None
    except Exception:  # On a damaged file pypdf raises nearly any type, not only its own.
        raise _refused(_DAMAGED) from None


def refuse_unopenable(*, design: str = "", pdf: bytes = b"") -> None:
    """Raise InputError for a PDF, or the JSON to attach to one, that is too large to be opened again."""
    if len(design) > _LARGEST_BYTES:
        cause = f"This design is over {LARGEST_ATTACHMENT_MB} MB"
    elif len(pdf) > LARGEST_PDF_MB * 2**20:
        cause = f"The report is over {LARGEST_PDF_MB} MB"
    else:
        return
    raise InputError.at(
        "", f"{cause}, too large for a PDF that can be reopened. Use the JSON result, or split the job."
    )


def _named(reader: Any, name: str) -> list[Any]:
    return [it.pdf_object for it in reader.attachment_list if name in (it.name, it.alternative_name)]


def _record(entries: list[Any]) -> bytes:
    """A record that is lost or damaged is no reason to refuse the design."""
    try:
        return _unpacked(entries[0]) if len(entries) == 1 else b""
    except Exception:  # As in `attachments`.
        return b""


def _refuse_slow_to_open(content: bytes) -> None:
    """pypdf searches the whole file for an end that is missing, and reads every object where the index is lost."""
    ends = _END.findall(content[-_END_WITHIN_BYTES:])
    objects = content.count(b" obj")
    if objects > MOST_OBJECTS:
        raise _refused(f"This PDF has more than {MOST_OBJECTS:,} objects, the most that are read.")
    if not ends or (objects > _MOST_OBJECTS_SEARCHED and not _INDEX.match(content, int(ends[-1]))):
        raise _refused(_DAMAGED)


def _refused(cause: str) -> InputError:
    return InputError.at("", f"{cause} {_ADVICE}")


def _unpacked(file_entry: Any) -> bytes:
    """Inflated here and not by pypdf, so as to stop at the limit."""
    from pypdf.generic import StreamObject

    stream = file_entry["/EF"]["/F"]
    data = StreamObject.get_data(stream)
    packing = stream["/Filter"] if "/Filter" in stream else []  # noqa: SIM401 (`get` does not follow a reference)
    if packing in ("/FlateDecode", ["/FlateDecode"]):
        inflater = zlib.decompressobj()
        data = inflater.decompress(data, _LARGEST_BYTES + 1)
        if len(data) <= _LARGEST_BYTES and not inflater.eof:
            raise zlib.error("cut short")
    elif packing:
        raise _refused("Another program has repacked the design in this PDF in a way that resisize does not read.")
    if len(data) > _LARGEST_BYTES:
        raise _refused(f"The attachment in this PDF unpacks to over {LARGEST_ATTACHMENT_MB} MB, too much for a design.")
    return data
