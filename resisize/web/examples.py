"""The example designs that the pages and the API docs offer."""

import json
from typing import Any

from resisize.core.resources import DATA


def example(name: str) -> Any:
    """Return the document in `examples/NAME.json`."""
    return json.loads((DATA.parent / "examples" / f"{name}.json").read_text(encoding="utf-8"))
