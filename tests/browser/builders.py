"""What the browser tests do with the builder's plans. Places on a drawing are in inches of the true house."""

import io

import numpy as np
import pypdfium2
import pytest
import shapely
from PIL import Image
from playwright.sync_api import expect

from tests.browser.pages import settled
from tests.browser.plans import Plan
from tests.builders_plans import LOWER, LOWER_PAGE, point_on_page, two_story_pdf

SCAN_PX_PER_POINT = 2
_TO_FEET = """async ([x, down]) => {
    const placed = (await import('/static/plan/builder/drawings.js')).placement();
    return (await import('/static/plan/model/placement.js')).toFeet(placed, [x, placed.bounds[3] - down]);
}"""
_IS_PAINTED = """() => {
    const canvas = document.getElementById('plan-drawing');
    return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
}"""


def as_file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


class BuildersPlan(Plan):
    """The editor, with a drawing under it."""

    def has_read(self):
        super().has_read()
        settled(self.page)

    def press(self, name):
        super().press(name)
        self.has_read()

    def says(self, words):
        expect(self.page.locator("#plan-hint")).to_contain_text(words)
        self.has_read()

    def in_feet(self, from_top_left):
        """Return the place on the plan of a point of the drawing, in its own units from its top left."""
        return self.page.evaluate(_TO_FEET, list(from_top_left))

    def on_pdf(self, point_in, floor=LOWER, **options):
        return self.in_feet(point_on_page(floor, point_in, **options))

    def shows_the_drawing(self):
        expect(self.page.locator("#plan-drawing")).to_be_visible()
        for _ in range(200):
            if self.page.evaluate(_IS_PAINTED):
                return
            self.page.wait_for_timeout(100)
        raise AssertionError("the drawing is never painted")

    def floors(self):
        return self.canvas.locator(".floor")


def open_plans(page, name, content):
    settled(page)
    page.get_by_label("Open the builder's plans").set_input_files(as_file(name, content))
    plan = BuildersPlan(page)
    plan.has_read()
    return plan


def scan():
    """Return a picture of the lower floor's sheet."""
    with pypdfium2.PdfDocument(two_story_pdf()) as pdf:
        return pdf[LOWER_PAGE - 1].render(scale=SCAN_PX_PER_POINT, grayscale=True).to_pil().convert("L")


def on_scan(point_in):
    return np.multiply(point_on_page(LOWER, point_in), SCAN_PX_PER_POINT)


def photographed(perspective):
    """Return the scan as a PNG, with each of its points taken to another by this 3 x 3 matrix."""
    picture, file = scan(), io.BytesIO()
    back = np.linalg.inv(perspective)
    terms = (back / back[2, 2]).flatten()[:8].tolist()
    picture.transform(picture.size, Image.Transform.PERSPECTIVE, terms, fillcolor=255).save(file, "PNG")
    return file.getvalue()


def size_of(room):
    left, bottom, right, top = shapely.Polygon(room["outline_ft"]).bounds
    return right - left, top - bottom


def to_the_inch(size_ft):
    return pytest.approx(size_ft, abs=1 / 12)
