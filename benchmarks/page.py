"""Time one edit of the home's form on the server: reading it, designing or sizing it, and drawing all of it again.

Run it from the checkout: python -m benchmarks.page. It exits 1 if a target is missed.
"""

import html
import json
import re
import statistics
import sys
import time
from pathlib import Path
from urllib.parse import urlencode

from benchmarks.plans import two_story_plan
from resisize.web import create_app
from resisize.web.forms.draft import UNDRAWN, fields_of
from resisize.web.forms.home.form import DwellingForm
from tests.web.forms.posting import Submission

ROUNDS = 30
TARGET_MS = 150
EXAMPLES = Path(__file__).parent.parent / "examples"
FORM, JSON = "application/x-www-form-urlencoded", "application/json"
FROM_THE_SCRIPT = {"HX-Request": "true"}


def example(name):
    return json.loads((EXAMPLES / f"{name}.json").read_text())


def form_of(design):
    fields = json.dumps(dict(fields_of(DwellingForm().draft_of(design))))
    return {"/kind": "dwelling", UNDRAWN: fields, "action": "answer"}


def median_ms(client, body, path="/", media_type=FORM):
    """The time on the clock, since a child process may do the work."""
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        response = client.post(path, data=body, content_type=media_type, headers=FROM_THE_SCRIPT)
        times.append((time.perf_counter() - start) * 1000)
        assert " works: " in response.text
    return statistics.median(times)


def listed_homes(client):
    sized = example("from-a-data-sheet")
    listed = example("to-design/room-list") | {"code_edition": "irc_2018"}
    model = sized["listings"][0]
    library = [model | {"id": f"M{number}", "rows": (model["rows"] * 35)[:35]} for number in range(40)]
    forms = {
        "page, 12 rooms as entered": form_of(sized),
        f"page, {len(listed['rooms'])} rooms designed": form_of({"listings": [model]} | listed),
        "page, 12 rooms and 1,400 listing rows": form_of(sized | {"listings": [model, *library]}),
    }
    print(f"API, 12 rooms as entered: median {median_ms(client, json.dumps(sized), '/api/v1/size', JSON):.1f} ms")
    for name, form in forms.items():
        print(f"{name}: median {median_ms(client, urlencode(form)):.1f} ms")


def dragged(page):
    """The plan that the editor sends once the first sprinkler is dragged by 6 in."""
    plan = json.loads(html.unescape(re.search(r'data-state="([^"]*)"', page)[1]))["plan"]
    moved = plan["rooms"][0]["sprinklers"][0]
    for room in plan["rooms"]:
        room["sprinklers"] = []
    plan["rooms"][0]["sprinklers"] = [moved | {"x_ft": moved["x_ft"] + 0.5, "kept": True}]
    plan["piping"] = {"valve": plan["piping"]["valve"]}
    return json.dumps(without_what_is_shown(plan))


def without_what_is_shown(value):
    if isinstance(value, dict):
        return {key: without_what_is_shown(part) for key, part in value.items() if key != "shown"}
    if isinstance(value, list):
        return [without_what_is_shown(part) for part in value]
    return value


def drawn_edits(client):
    """The form for each edit of the designed two-story example, as the page's script would send it."""
    brief = two_story_plan() | {"declared": []}
    page = client.post("/", data=form_of(brief), headers=FROM_THE_SCRIPT).text
    form = Submission(page).fields | {"action": "answer"}
    in_the_editor = client.post("/", data=form | {"planning": ""}, headers=FROM_THE_SCRIPT).text
    return {
        "the owner's name": form | {"/project/owner": "Another owner"},
        "a sprinkler dragged": form | {"planning": "", "/_plan": dragged(in_the_editor)},
        "the supply pressure": form | {"/supply/pressure_psi": "61"},
    }


def main():
    client = create_app().test_client()
    listed_homes(client)
    times_ms = {name: median_ms(client, urlencode(form)) for name, form in drawn_edits(client).items()}
    for name, taken_ms in times_ms.items():
        print(f"page, the drawn two-story house, {name}: median {taken_ms:.0f} ms")
    print(f"The target for the first two is {TARGET_MS} ms. The third designs the whole house again.")
    return max(times_ms["the owner's name"], times_ms["a sprinkler dragged"]) >= TARGET_MS


if __name__ == "__main__":
    sys.exit(main())
