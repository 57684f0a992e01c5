"""The routes that read the builder's plans for the editor."""

import base64
import io
import logging

import pypdf
import pytest
import shapely
from PIL import Image

from tests.builders_plans import FEET_PER_POINT, LOWER, LOWER_PAGE, UPPER, UPPER_PAGE, dxf, point_on_page, two_story_pdf

pytestmark = pytest.mark.slow


def blank_sheet(password=None, crop_box=None):
    writer, content = pypdf.PdfWriter(), io.BytesIO()
    page = writer.add_blank_page(600, 400)
    if crop_box:
        page.cropbox = pypdf.generic.RectangleObject(crop_box)
    if password:
        writer.encrypt(password)
    writer.write(content)
    return content.getvalue()


def opened(client, content, query=""):
    return client.post(f"/plan/sheet{query}", data=content, content_type="application/octet-stream")


def on_the_sheet(sheet, floor, point_in, **options):
    x, down = point_on_page(floor, point_in, **options)
    return x, sheet["bounds"][3] - down


def test_a_set_gives_its_floor_plan_with_a_picture_and_is_neither_cached_nor_logged(client, caplog):
    with caplog.at_level(logging.INFO):
        response = opened(client, two_story_pdf())
    assert response.json["sheet"]["page"] == LOWER_PAGE
    assert [each["page"] for each in response.json["pages"] if each["is_floor_plan"]] == [LOWER_PAGE, UPPER_PAGE]
    picture = Image.open(io.BytesIO(base64.b64decode(response.json["picture"].partition(",")[2])))
    assert picture.width / picture.height == pytest.approx(36 / 24, abs=0.01)
    assert response.headers["Cache-Control"] == "no-store" and "PDF-" not in caplog.text
    assert "pages" not in opened(client, two_story_pdf(), f"?page={UPPER_PAGE}").json


def test_a_cad_drawing_has_no_picture(client):
    answer = opened(client, dxf()).json
    assert answer["sheet"]["pens"] and "picture" not in answer


@pytest.mark.parametrize(
    ("content", "query", "cause"),
    [
        (blank_sheet(), "?page=3", "no page 3"),
        (blank_sheet(), "?page=0", "no page 0"),
        (b"%PDF-1.7 cut", "", "damaged"),
        (b"", "", "empty"),
        (blank_sheet("x"), "", "password"),
        (blank_sheet(crop_box=(700, 500, 900, 800)), "", "crop box"),
    ],
    ids=["past the end", "page 0", "cut short", "empty", "locked", "cropped away"],
)
def test_what_cannot_be_read_says_why(client, content, query, cause):
    assert cause in opened(client, content, query).json["error"]


def test_rooms_regions_and_taps_are_all_in_the_sheets_own_terms(client):
    sheet = opened(client, two_story_pdf(one_sheet=True)).json["sheet"]
    plans = client.post("/plan/rooms", json={"sheet": sheet}).json["plans"]
    in_the_bedroom = on_the_sheet(sheet, UPPER, (340, 290), one_sheet=True)
    [region] = [plan["region"] for plan in plans if shapely.contains_xy(shapely.box(*plan["region"]), *in_the_bedroom)]
    found = client.post("/plan/rooms", json={"sheet": sheet, "region": region}).json
    assert found["level_name"] == "Second floor"
    assert found["origin"] == pytest.approx(on_the_sheet(sheet, UPPER, (0, 48), one_sheet=True), abs=1)

    walls = [pen["index"] for pen in found["pens"] if pen["is_wall"]]
    tap = {"sheet": sheet, "region": region, "feet_per_unit": FEET_PER_POINT, "wall_pens": walls, "taken": []}
    corners = client.post("/plan/space", json=tap | {"point": in_the_bedroom}).json["corners"]
    true_sqft = UPPER.room("BEDROOM 3").floor.area / 144
    assert shapely.Polygon(corners).area * FEET_PER_POINT**2 == pytest.approx(true_sqft, rel=0.02)


def test_a_kind_that_could_spare_a_room_comes_as_a_guess(client):
    sheet = opened(client, two_story_pdf()).json["sheet"]
    rooms = client.post("/plan/rooms", json={"sheet": sheet}).json["rooms"]
    guessed = {room["name"].upper(): room["_guessed"] for room in rooms if "_guessed" in room}
    assert guessed == {"POWDER": "bathroom", "PANTRY": "pantry", "GARAGE": "garage"}
    assert all(room.get("type") not in guessed.values() for room in rooms if "_guessed" not in room)
    assert len(rooms) >= len(LOWER.walled_rooms)


@pytest.mark.parametrize("view", ["rooms", "space", "join", "split", "stair", "stack"])
@pytest.mark.parametrize("body", [b"", b"[]", b'{"sheet": 1, "first": [[0, 0]], "outline": "x"}'])
def test_a_damaged_request_is_refused_in_words(client, view, body):
    assert "damaged" in client.post(f"/plan/{view}", data=body).json["error"]
