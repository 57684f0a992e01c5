"""Turn a page of a PDF into a picture to draw over, in bounded memory."""

import io

import pypdfium2
from PIL import Image, JpegImagePlugin

from resisize.files.plans.formats.pdf_pages import opened_pdf, page_of
from resisize.files.text.places import UnreadableError

# On a 36 in. sheet at 1/4 in. to the foot, a pixel is under half an inch of the house.
_LONGEST_SIDE_PX = 4000
# PDFium unpacks JPEG 2000 whole, at up to twice the size that it draws. Most else it unpacks a line at a time.
_LONGEST_SIDE_WITH_JPEG_2000_PX = 2800
# It holds each line of a scan at the width that it draws. This is 50 in. at 600 dpi.
_LONGEST_SCAN_PX = 30_000
# A progressive JPEG is unpacked whole, at two bytes for each color of each pixel. This is 36 x 24 in. at 300 dpi.
_MOST_PROGRESSIVE_SAMPLES = 240_000_000
_BLANK = (255, 255)
_ADVICE = "Scan it again at 300 dpi or less, or open a screenshot of the floor plan."


def page_picture(content: bytes, page: int) -> bytes:
    """Return a grayscale PNG of a whole page as it is displayed. Raise InputError if it cannot be drawn."""
    with opened_pdf(content) as pdf:
        shown = page_of(pdf, page)
        picture = gray_picture(shown, page, _LONGEST_SIDE_PX)
        has_scans = any(shown.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    if has_scans and picture.getextrema() == _BLANK:
        raise UnreadableError.at("", f"The scan on page {page} is blank or damaged. {_ADVICE}")
    file = io.BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()


def gray_picture(page: pypdfium2.PdfPage, number: int, longest_side_px: int) -> Image.Image:
    """Draw a page at this size, or smaller if its scans need that. Raise InputError if one is too large."""
    for scan in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
        _refuse_too_large(scan, number)
        if "JPXDecode" in scan.get_filters():
            longest_side_px = _LONGEST_SIDE_WITH_JPEG_2000_PX
    # To draw in gray, PDFium would unpack a color scan whole. Its cache would keep every strip of a scan in strips.
    bitmap = page.render(scale=longest_side_px / max(page.get_size()), limit_image_cache=True)
    picture: Image.Image = bitmap.to_pil().convert("L")
    return picture


def _refuse_too_large(scan: pypdfium2.PdfImage, page: int) -> None:
    width_px, height_px = scan.get_px_size()
    what = f"Page {page} is a scan of {width_px:,} by {height_px:,} pixels"
    if max(width_px, height_px) > _LONGEST_SCAN_PX:
        raise UnreadableError.at("", f"{what}, which is too large to show. {_ADVICE}")
    if _progressive_samples(scan) > _MOST_PROGRESSIVE_SAMPLES:
        raise UnreadableError.at("", f"{what}, which is too large to show as a progressive JPEG. {_ADVICE}")


def _progressive_samples(scan: pypdfium2.PdfImage) -> int:
    """Return a progressive JPEG's pixels times its colors, or 0 for any other scan. Only its header is read."""
    if "DCTDecode" not in scan.get_filters():
        return 0
    try:
        # `Image.open` would refuse any picture of this many pixels.
        header = JpegImagePlugin.JpegImageFile(io.BytesIO(scan.get_data(decode_simple=True)))
    except (SyntaxError, OSError):
        # PDFium leaves out a picture that is damaged, and draws the rest of the page.
        return 0
    if not header.info.get("progressive"):
        return 0
    return header.width * header.height * len(header.getbands())
