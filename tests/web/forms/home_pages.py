"""Fill in a home's page, and read what it says of the rooms and the plan."""

import html
import json
import re

from tests.web.forms.posting import Submission, press

HOUSE = {
    "/code_edition": "irc_2018",
    **{"/stories": "1", "/floor_area_sqft": "500", "/elevation_ft": "10", "/piping/length_ft": "90"},
    **{"/supply/source": "public", "/supply/pressure_psi": "56", "/meter/size_in": "3/4"},
    **{"/service/size_in": "1", "/service/length_ft": "55", "/piping/material": "cpvc", "/piping/size_in": "1"},
}
ROOMS = "Great room 22x18\nKitchen 12x14\nGarage 22x24"
NO = {f"/_tick_{key}": "true" for key in ("fans", "heat", "ceilings", "sun", "open_to", "freezing", "system")}


def house(client, rooms=ROOMS, changes=None):
    page = client.post("/", data={"action": "typical"})
    page = press(client, page, "add_rooms", HOUSE | {"/_lines": rooms} | (changes or {}))
    return press(client, page, "answer", {"/_tick_kinds": "true"})


def outcomes(page):
    return re.findall(r'class="outcome[^>]*>([^<]*)', page.text.partition('id="rooms-title"')[2])


def to_answer(page):
    return re.findall(r'<li class="open"><a href="#([^"]+)"', page.text)


def saved(client, page):
    return press(client, page, "save").json


def answered(client, page, changes=None):
    return client.post("/", data=Submission(page.text).fields | {"action": "answer", "planning": ""} | (changes or {}))


def state(page):
    return json.loads(html.unescape(re.search(r'id="plan-state" hidden data-state="([^"]*)"', page.text)[1]))
