"""A page of a PDF becomes a picture, and a large scan does so in little memory or is refused."""

import io
import os
import zlib
from concurrent.futures import wait

import loky
import psutil
import pytest
from PIL import Image

import resisize
from resisize.files.plans.formats.picture import page_picture
from tests.builders_plans import LOWER, LOWER_PAGE, point_on_page, two_story_pdf
from tests.builders_plans.faulty import FAULTY_PDFS
from tests.builders_plans.scans import pdf_of_picture, scanned_pdf

pytestmark = pytest.mark.slow


def picture_of(content, page=1):
    return Image.open(io.BytesIO(page_picture(content, page)))


def refusal(content, page=1):
    with pytest.raises(resisize.InputError) as refused:
        page_picture(content, page)
    return str(refused.value)


def jpeg_stating(width_px, height_px, progressive):
    """Return a small JPEG whose header states this size."""
    file = io.BytesIO()
    Image.new("RGB", (257, 258), "gray").save(file, "JPEG", progressive=progressive)
    return file.getvalue().replace(b"\x01\x02\x01\x01", height_px.to_bytes(2) + width_px.to_bytes(2), 1)


@pytest.mark.parametrize("rotation", [0, 90])
def test_the_picture_is_the_whole_page_as_it_is_displayed(rotation):
    picture = picture_of(two_story_pdf(walls="solid", rotation=rotation), LOWER_PAGE)
    assert (picture.format, picture.mode) == ("PNG", "L")
    assert picture.size == pytest.approx((4000, 2667), abs=1)

    def shade_at(point_in):
        # The page is 22 in. wide.
        x_px, y_px = (round(points * 4000 / (22 * 72)) for points in point_on_page(LOWER, point_in))
        return picture.getpixel((x_px, y_px))

    # The garage's back wall is filled with 25% gray, and its floor is bare.
    assert (shade_at((560, 219)), shade_at((560, 190))) == (64, 255)


@pytest.mark.parametrize(
    ("encoding", "mode", "width_px"),
    [("jpeg", "RGB", 4000), ("progressive", "RGB", 4000), ("flate", "1", 4000), ("jpeg2000", "L", 2800)],
)
def test_each_kind_of_scan_is_shown(encoding, mode, width_px):
    picture = picture_of(scanned_pdf(encoding, 40, mode))
    darkest, lightest = picture.getextrema()
    assert picture.width == pytest.approx(width_px, abs=1)
    assert darkest < 100 and lightest == 255


def test_a_color_sheet_at_600_dpi_is_never_unpacked_whole():
    packer = zlib.compressobj(1)
    data = b"".join(packer.compress(b"\x80" * 3 * 21_600) for _ in range(14_400)) + packer.flush()
    scan = pdf_of_picture(data, "flate", (21_600, 14_400))
    with loky.ProcessPoolExecutor(1) as executor:
        child = psutil.Process(executor.submit(os.getpid).result())
        drawing = executor.submit(page_picture, scan, 1)
        peak_bytes = 0
        while not wait([drawing], 0.01).done:
            peak_bytes = max(peak_bytes, child.memory_info().rss)
    assert drawing.result().startswith(b"\x89PNG")
    # Unpacked, it is 21,600 x 14,400 x 3 bytes, or 890 MB.
    assert 0 < peak_bytes < 500 * 2**20


def test_a_scan_of_too_many_pixels_is_refused_with_the_way_on():
    message = refusal(pdf_of_picture(zlib.compress(b"\0"), "flate", (43_200, 28_800)))
    assert "43,200 by 28,800 pixels" in message and "300 dpi" in message


def test_a_large_jpeg_is_refused_only_if_it_is_progressive():
    size = (12_000, 8_000)
    assert "progressive JPEG" in refusal(pdf_of_picture(jpeg_stating(*size, progressive=True), "jpeg", size))
    assert picture_of(pdf_of_picture(jpeg_stating(*size, progressive=False), "jpeg", size)).width >= 4000


@pytest.mark.parametrize("encoding", ["jpeg", "jpeg2000"])
def test_a_damaged_scan_is_not_shown_as_a_blank_page(encoding):
    assert "blank or damaged" in refusal(pdf_of_picture(b"no picture", encoding, (300, 200)))


@pytest.mark.parametrize("name", FAULTY_PDFS)
def test_a_faulty_file_is_refused_with_its_cause(name):
    make, cause = FAULTY_PDFS[name]
    assert cause in refusal(make())


@pytest.mark.parametrize("page", [0, 5])
def test_a_page_that_is_not_there_is_refused(page):
    assert f"no page {page}. Choose from 1 to 4." in refusal(two_story_pdf(), page)
