import io
import logging

import pypdf
import pytest
from PIL import Image

pytestmark = pytest.mark.slow


def sheets(password=None):
    writer, content = pypdf.PdfWriter(), io.BytesIO()
    writer.add_blank_page(600, 400)
    writer.add_blank_page(300, 600)
    if password:
        writer.encrypt(password)
    writer.write(content)
    return content.getvalue()


def picture_of(client, content, page):
    return client.post(f"/plan/pdf-page?page={page}", data=content, content_type="application/pdf")


def test_a_page_becomes_a_picture_that_is_neither_cached_nor_logged(client, caplog):
    with caplog.at_level(logging.INFO):
        response = picture_of(client, sheets(), 2)
    assert (response.mimetype, response.headers["X-Page-Count"]) == ("image/png", "2")
    picture = Image.open(io.BytesIO(response.data))
    assert (picture.format, picture.size, picture.getextrema()) == ("PNG", (1500, 3000), (255, 255))
    assert response.headers["Cache-Control"] == "no-store" and "PDF-" not in caplog.text


@pytest.mark.parametrize(
    ("content", "page", "cause"),
    [
        (sheets(), 3, "no page 3"),
        (sheets(), 0, "no page 0"),
        (b"%PDF-1.7 cut", 1, "damaged"),
        (b"", 1, "damaged"),
        (sheets("x"), 1, "password"),
    ],
    ids=["past the end", "page 0", "cut short", "empty", "locked"],
)
def test_what_cannot_be_drawn_says_why(client, content, page, cause):
    response = picture_of(client, content, page)
    assert response.mimetype == "text/plain" and cause in response.text
