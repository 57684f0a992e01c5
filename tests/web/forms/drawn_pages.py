"""Draw small homes as the editor sends them."""

import json

from tests.web.forms.home_pages import answered, state

LEVEL = {"name": "Ground", "elevation_ft": 1, "ceiling_height_ft": 8}
VALVE = {"x_ft": 1, "y_ft": 1, "elevation_ft": 1}
WATER = {
    **{"/stories": "1", "/floor_area_sqft": "400", "/supply/source": "public", "/supply/pressure_psi": "70"},
    **{"/service/size_in": "1", "/service/length_ft": "30", "/meter/size_in": "1", "/piping/material": "cpvc"},
}


def room(name, left, right, **more):
    outline = [[left, 0], [right, 0], [right, 14], [left, 14]]
    return {"name": name, "level": "Ground", "outline_ft": outline, "designed": True} | more


def plan(*rooms, level=LEVEL, **piping):
    rooms = rooms or (room("Den", 0, 14), room("Bedroom", 14.5, 28.5))
    return {"levels": [level], "rooms": rooms, "piping": {"valve": VALVE} | piping}


def held(x_ft, y_ft):
    """The den, with one 16 x 16 ft sprinkler of the user's."""
    model = {"listing": "Typical", "coverage_width_ft": 16, "coverage_length_ft": 16, "temperature_f": 155}
    return room("Den", 0, 14, designed=False, sprinklers=[model | {"id": "S1", "count": 1, "x_ft": x_ft, "y_ft": y_ft}])


def drawn(client, sent, fields=WATER):
    page = client.post("/", data={"action": "typical", "/code_edition": "irc_2021"})
    return answered(client, page, fields | {"/_plan": json.dumps(sent)})


def places(page):
    return [[(it["x_ft"], it["y_ft"]) for it in each["sprinklers"]] for each in state(page)["plan"]["rooms"]]


def around(x_ft, y_ft):
    """The den, designed around one 16 x 16 ft sprinkler that the user has moved."""
    [sprinkler] = held(x_ft, y_ft)["sprinklers"]
    return room("Den", 0, 14, sprinklers=[sprinkler | {"kept": True}])
