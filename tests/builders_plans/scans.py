"""Make the PDFs that a scanner does: one picture of the lower floor's sheet, on a page of 36 x 24 in."""

import io
import random
import zlib

import pypdfium2
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, NameObject, NumberObject, StreamObject

from tests.builders_plans.house import LOWER
from tests.builders_plans.marks import Dimension, Label, floor_marks
from tests.builders_plans.sheets import LOWER_PAGE, STATED_FEET_PER_POINT, bytes_of, sheet_of, two_story_pdf

WIDTH_PT, HEIGHT_PT = 36 * 72, 24 * 72
_COLOR_SPACES = {"RGB": "/DeviceRGB", "L": "/DeviceGray", "1": "/DeviceGray"}
_FILTERS = {"jpeg": "/DCTDecode", "progressive": "/DCTDecode", "flate": "/FlateDecode", "jpeg2000": "/JPXDecode"}


def scanned_pdf(encoding: str, dpi: float, mode: str = "RGB") -> bytes:
    """Return a scan. `encoding` is jpeg, progressive, flate or jpeg2000, and `mode` is RGB, L or 1."""
    with pypdfium2.PdfDocument(two_story_pdf(feet_per_point=STATED_FEET_PER_POINT)) as pdf:
        picture = pdf[LOWER_PAGE - 1].render(scale=dpi / 72, grayscale=True).to_pil()
    picture = picture.convert(mode, dither=Image.Dither.NONE)
    return pdf_of_picture(_encoded(picture, encoding), encoding, picture.size, mode)


def printed_as_pixels() -> bytes:
    """Return the lower floor as some programs print it: a picture, under text and dimensions that are still lines."""
    marks = floor_marks(LOWER, "pairs", True, 0)
    notes = [mark for mark in marks if isinstance(mark, Dimension | Label)]
    drawn = [mark for mark in marks if not isinstance(mark, Dimension | Label)]
    with pypdfium2.PdfDocument(sheet_of(drawn, LOWER, STATED_FEET_PER_POINT)) as pdf:
        picture = pdf[0].render(scale=300 / 72, grayscale=True).to_pil()
    writer = PdfWriter()
    _add_picture_page(writer, _encoded(picture, "flate"), "flate", picture.size, "L")
    writer.pages[0].merge_page(PdfReader(io.BytesIO(sheet_of(notes, LOWER, STATED_FEET_PER_POINT))).pages[0])
    return bytes_of(writer)


def _encoded(picture: Image.Image, encoding: str) -> bytes:
    if encoding == "flate":
        return zlib.compress(picture.tobytes(), 1)
    file = io.BytesIO()
    if encoding == "jpeg2000":
        picture.save(file, "JPEG2000", tile_size=(1024, 1024))
    else:
        picture.save(file, "JPEG", progressive=encoding == "progressive")
    return file.getvalue()


def pdf_of_picture(data: bytes, encoding: str, size: tuple[int, int], mode: str = "RGB") -> bytes:
    """Return a page that this picture fills. Its size is stated as given, whatever the data holds."""
    writer = PdfWriter()
    _add_picture_page(writer, data, encoding, size, mode)
    return bytes_of(writer)


def large_set(megabytes: int = 50, clutter: int = 0) -> bytes:
    """Return the two-story set, and then as many more sheets as make 40. Each of those is a picture of noise."""
    writer = PdfWriter(clone_from=io.BytesIO(two_story_pdf(clutter=clutter)))
    count = 40 - len(writer.pages)
    width_px, height_px = 1024, megabytes * 1024 // count
    chance = random.Random(0)
    for _ in range(count):
        noise = zlib.compress(chance.randbytes(width_px * height_px), 0)
        _add_picture_page(writer, noise, "flate", (width_px, height_px), "L")
    return bytes_of(writer)


def _add_picture_page(writer: PdfWriter, data: bytes, encoding: str, size: tuple[int, int], mode: str) -> None:
    picture = StreamObject()
    picture.set_data(data)
    names = {"/Subtype": "/Image", "/ColorSpace": _COLOR_SPACES[mode], "/Filter": _FILTERS[encoding]}
    numbers = {"/Width": size[0], "/Height": size[1], "/BitsPerComponent": 1 if mode == "1" else 8}
    picture.update({NameObject(key): NameObject(name) for key, name in names.items()})
    picture.update({NameObject(key): NumberObject(number) for key, number in numbers.items()})
    pictures = DictionaryObject({NameObject("/Scan"): writer._add_object(picture)})
    page = writer.add_blank_page(WIDTH_PT, HEIGHT_PT)
    page[NameObject("/Resources")] = DictionaryObject({NameObject("/XObject"): pictures})
    content = StreamObject()
    content.set_data(f"{WIDTH_PT} 0 0 {HEIGHT_PT} 0 0 cm /Scan Do".encode())
    page.replace_contents(content)
