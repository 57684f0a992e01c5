"""Reads back the design that a permit packet carries as an attachment."""

import io
import logging
import re
import zlib
from typing import Any

from resisize.core.errors import InputError

ATTACHMENT_NAME = "design.json"
LARGEST_ATTACHMENT_MB = 5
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


def attached_design(content: bytes) -> bytes:
    """Return the JSON attached to a packet or an inspection report. Raises InputError for any other PDF."""
    from pypdf import PdfReader
    from pypdf.errors import DependencyError

    _refuse_slow_to_open(content)
    try:
        reader = PdfReader(io.BytesIO(content))
        if reader.is_encrypted:
            raise _refused(_ENCRYPTED)
        designs = [it.pdf_object for it in reader.attachment_list if ATTACHMENT_NAME in (it.name, it.alternative_name)]
        if not designs:
            raise _refused("This PDF has no design attached. Printing or scanning a packet leaves the design behind.")
        if len(designs) > 1:
            raise _refused(f"This PDF has {len(designs)} designs attached, and it is unclear which one is meant.")
        return _unpacked(designs[0])
    except InputError:
        raise
    except DependencyError:  # pypdf wants a cipher library as soon as it opens a file locked with AES.
        raise _refused(_ENCRYPTED) from None
    except Exception:  # On a damaged file pypdf raises nearly any type, not only its own.
        raise _refused(_DAMAGED) from None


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
