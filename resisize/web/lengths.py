"""Read a length that is typed in the plan editor, so that it takes the same spellings as every other field."""

from flask import Blueprint, request

from resisize.core.units import FEET

blueprint = Blueprint("lengths", __name__)
_ADVICE = "Type a length, such as 12.5 or 12'6\"."


@blueprint.post("/plan/length")
def read_length() -> dict[str, float | str]:
    """Return the feet, or what is wrong. As on the form, an error status would only fill the browser's console."""
    typed = request.form.get("typed", "").strip()
    if not typed:
        return {"error": _ADVICE}
    try:
        return {"feet": FEET.read(typed)}
    except ValueError as error:
        return {"error": f"{error} {_ADVICE}"}
