"""Read what the plan editor posts as JSON, and tell it in words what cannot be done."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from flask import request
from pydantic import BaseModel, ValidationError

from resisize.core.errors import InputError

Model = TypeVar("Model", bound=BaseModel)


def posted(model: type[Model]) -> Model:
    """Return the request's body as this model. Raises InputError, which quotes nothing of the body."""
    try:
        return model.model_validate_json(request.get_data())
    except ValidationError:
        raise InputError.at("", "The server could not use that. It is too large, too far out, or damaged.") from None


def refusing_in_words(view: Callable[[], dict[str, Any]]) -> Callable[[], dict[str, Any]]:
    """Return a view that answers an InputError with its words. An error status would only fill the console."""

    @wraps(view)
    def refusing_view() -> dict[str, Any]:
        try:
            return view()
        except InputError as error:
            return {"error": " ".join(fault.message for fault in error.errors)}

    return refusing_view
