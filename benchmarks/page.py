"""Time one edit of the home's form on the server: reading it, designing or sizing it, and drawing all of it again.

python benchmarks/page.py
"""

import json
import statistics
import time
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from resisize.web import create_app
from resisize.web.forms.draft import UNDRAWN, fields_of
from resisize.web.forms.home.form import DwellingForm

ROUNDS = 100
EXAMPLES = Path(__file__).parent.parent / "examples"
FORM, JSON = "application/x-www-form-urlencoded", "application/json"


def _edit_of(design: dict[str, Any]) -> tuple[str, str, str]:
    fields = json.dumps(dict(fields_of(DwellingForm().draft_of(design))))
    return "/", urlencode({"/kind": "dwelling", UNDRAWN: fields, "action": "answer"}), FORM


def main() -> None:
    sized = json.loads((EXAMPLES / "from-a-data-sheet.json").read_text())
    listed = json.loads((EXAMPLES / "to-design" / "room-list.json").read_text()) | {"code_edition": "irc_2018"}
    model = sized["listings"][0]
    library = [model | {"id": f"M{number}", "rows": (model["rows"] * 35)[:35]} for number in range(40)]
    requests = {
        "page, 12 rooms as entered": _edit_of(sized),
        "API, the same home": ("/api/v1/size", json.dumps(sized), JSON),
        f"page, {len(listed['rooms'])} rooms designed": _edit_of({"listings": [model]} | listed),
        "page, 12 rooms and 1,400 listing rows": _edit_of(sized | {"listings": [model, *library]}),
    }
    client = create_app().test_client()
    for name, (path, body, media_type) in requests.items():
        times = []
        for _ in range(ROUNDS):
            start = time.perf_counter()
            response = client.post(path, data=body, content_type=media_type, headers={"HX-Request": "true"})
            times.append((time.perf_counter() - start) * 1000)
            assert " works: " in response.text
        print(f"{name}: median {statistics.median(times):.1f} ms")


if __name__ == "__main__":
    main()
