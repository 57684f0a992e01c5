"""Read back the design that a permit packet carries as an attachment, and the record of what it printed."""

import io
import logging
import re
from collections.abc import Mapping
from typing import NamedTuple

from resisize.core.errors import InputError

ATTACHMENT_NAME = "design.json"
RECORD_NAME = "printed.json"
LARGEST_ATTACHMENT_MB = 16
# The page takes 16 MB, which includes the form that the PDF is sent with.
LARGEST_PDF_MB = 15
MOST_OBJECTS = 500_000
_LARGEST_BYTES = LARGEST_ATTACHMENT_MB * 2**20
_END = re.compile(rb"startxref\s+\d+\s+%%E")
_END_WITHIN_BYTES = 100_000
_MOST_OBJECTS_WITHOUT_AN_INDEX = 20_000
_DAMAGED = "This PDF is damaged, so its design cannot be read."
_ENCRYPTED = "This PDF is encrypted, so its design cannot be read."
_TOO_LARGE = f"This PDF unpacks to over {LARGEST_ATTACHMENT_MB} MB, too much for a design."

# pypdf logs each flaw of a damaged file, which Python would print beside our own message.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


class Attachments(NamedTuple):
    design: bytes
    printed: bytes
    """Empty if the PDF has no record that can be read."""


def attachments(content: bytes) -> Attachments:
    """Return the JSON attached to a packet or an inspection report. Raises InputError for any other PDF."""
    from pypdf import PdfReader, apply_configuration
    from pypdf.errors import DependencyError, FileNotDecryptedError, LimitReachedError

    if content.count(b" obj") > MOST_OBJECTS:
        raise _refused(f"This PDF has more than {MOST_OBJECTS:,} objects, the most that are read.")
    # pypdf would search the whole file, a byte at a time, for an end that is missing.
    if not _END.search(content[-_END_WITHIN_BYTES:]):
        raise _refused(_DAMAGED)
    try:
        with apply_configuration(zlib_maximum_output_length=_LARGEST_BYTES, lzw_maximum_output_length=_LARGEST_BYTES):
            reader = PdfReader(
                io.BytesIO(content),
                xref_stream_maximum_entries=MOST_OBJECTS,
                xref_rebuild_maximum_entries=_MOST_OBJECTS_WITHOUT_AN_INDEX,
            )
            files = reader.attachments
            designs = files.get(ATTACHMENT_NAME, [])
            record = _record_among(files)
    except (FileNotDecryptedError, DependencyError):  # For a file locked with AES, pypdf wants a cipher library.
        raise _refused(_ENCRYPTED) from None
    except LimitReachedError:
        raise _refused(_TOO_LARGE) from None
    except Exception:  # On a damaged file pypdf raises nearly any type, not only its own.
        raise _refused(_DAMAGED) from None
    if not designs:
        raise _refused("This PDF has no design attached. Printing or scanning a packet leaves the design behind.")
    if len(designs) > 1:
        raise _refused(f"This PDF has {len(designs)} designs attached, and it is unclear which one is meant.")
    if len(designs[0]) > _LARGEST_BYTES:
        raise _refused(_TOO_LARGE)
    return Attachments(designs[0], record)


def _record_among(files: Mapping[str, list[bytes]]) -> bytes:
    """Return the one record, or nothing. A record that is lost or damaged is no reason to refuse the design."""
    try:
        [record] = files[RECORD_NAME]
    except Exception:
        return b""
    return record


def _refused(cause: str) -> InputError:
    return InputError.at("", f"{cause} Use the PDF just as resisize wrote it, or the design's JSON file.")


def refuse_unopenable(*, design: str = "", pdf: bytes = b"") -> None:
    """Raise InputError for a PDF, or the JSON to attach to one, that is too large to be opened again."""
    if len(design) > _LARGEST_BYTES:
        cause = f"This design is over {LARGEST_ATTACHMENT_MB} MB"
    elif len(pdf) > LARGEST_PDF_MB * 2**20:
        cause = f"The report is over {LARGEST_PDF_MB} MB"
    else:
        return
    advice = "Use the JSON result, or split the job."
    raise InputError.at("", f"{cause}, too large for a PDF that can be reopened. {advice}")
