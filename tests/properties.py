"""Five properties that the verdict of every kind of design must have. Each kind supplies its own seeded documents.

A path names a field with its keys, and `*` for any entry of a list: "supply/static_psi", "pipes/*/length_ft".
"""

import copy
import json
from fnmatch import fnmatch
from typing import get_args

from pydantic import BaseModel

import resisize
from resisize.files.documents import read_document
from resisize.files.network_sheets import network_workbook
from resisize.sizing import parse

FAILS, UNSETTLED, OPEN, READY = range(4)
# They name the job, and every kind has them.
LABELS = ("format", "kind", "display_units", "project", "project/*")


def rank(result):
    """How good a verdict is. Higher is better."""
    if result.status == "pass":
        return READY if result.complete else OPEN
    return FAILS if result.status == "fail" else UNSETTLED


def sized(document, profile=None):
    """The result, or None where the document is refused."""
    try:
        return resisize.size(document, profile=profile)
    except resisize.InputError:
        return None


def with_all_declared(document, profile=None):
    """Return the document with a designer who vouches for everything that can be declared."""
    signed = document | {"project": document.get("project", {}) | {"prepared_by": "The designer"}}
    checks = resisize.size(signed, profile=profile).checks
    return signed | {"declared": [check.declaration_id for check in checks if check.declaration]}


def declaring(document, *codes, profile=None):
    """Return the document with a designer who also vouches for what these checks now say."""
    signed = document | {"project": {"prepared_by": "The designer"} | document.get("project", {})}
    ids = {check.code: check.declaration_id for check in resisize.size(signed, profile=profile).checks}
    return signed | {"declared": [*document.get("declared", []), *(ids[code] for code in codes)]}


def places(value, path=(), entries=2):
    """Yield the keys that lead to each field that is given. Of a list, only so many entries at each end are opened."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield (*path, key)
            yield from places(inner, (*path, key), entries)
    elif isinstance(value, list):
        for at, inner in enumerate(value):
            if min(at, len(value) - 1 - at) < entries:
                yield from places(inner, (*path, at), entries)


def path_of(place):
    return "/".join("*" if isinstance(step, int) else step for step in place)


def value_at(document, place):
    for step in place:
        document = document[step]
    return document


def changed(document, place, value):
    """A copy with another value there. None leaves the field out."""
    document = copy.deepcopy(document)
    owner = value_at(document, place[:-1])
    if value is None:
        del owner[place[-1]]
    else:
        owner[place[-1]] = value
    return document


def scaled(path, factor):
    """A change that multiplies every figure at this path."""

    def change(document):
        document = copy.deepcopy(document)
        for place in list(places(document, entries=float("inf"))):
            if path_of(place) == path:
                value_at(document, place[:-1])[place[-1]] *= factor
        return document

    return change


def _matches(path, patterns):
    return any(fnmatch(path, pattern) for pattern in patterns)


def _vouched_for(result):
    return {check.declaration for check in result.checks if check.declared_by}


def assert_leaving_out_never_completes(document, another_design=(), profile=None):
    """1. Leaving out an input never makes a design ready, unless its designer then vouches for something new.

    `another_design` has the paths whose absence is itself an answer: no such device, or a size that we are to choose.
    """
    before = resisize.size(document, profile=profile)
    if rank(before) == READY:
        return
    for place in places(document):
        if not _matches(path_of(place), another_design) and (after := sized(changed(document, place, None), profile)):
            assert rank(after) < READY or not _vouched_for(after) <= _vouched_for(before), f"without {place}"


def assert_worse_never_improves(document, changes, profile=None):
    """2. `changes` has, by name, functions that each return the document with an input made worse."""
    before = rank(resisize.size(document, profile=profile))
    if document["kind"] == "dwelling":
        # A home fails where another tabled pipe would reach, and is outside the tables where none would: no better.
        before = max(before, UNSETTLED)
    for name, change in changes.items():
        if after := sized(change(copy.deepcopy(document)), profile):
            assert rank(after) <= before, name


def assert_exports_never_improve(document, profile=None):
    """3. Saved and reopened it is the same. Its network is no better, as JSON, as a workbook, or with all declared."""
    result, saved = resisize.size(document, profile=profile), parse(document).as_document()
    reopened = resisize.size(read_document(json.dumps(saved).encode()), profile=profile)
    assert (rank(reopened), reopened.design_id) == (rank(result), result.design_id)
    if network := saved if result.kind == "network" else getattr(result, "network", None):
        alone = resisize.size(network, profile=profile)
        assert rank(alone) <= rank(result), "as a network"
        from_workbook = resisize.size(read_document(network_workbook(parse(network).as_document())), profile=profile)
        assert (rank(from_workbook), from_workbook.design_id) == (rank(alone), alone.design_id), "as a workbook"
        if rank(result) < OPEN:
            vouched = resisize.size(with_all_declared(network, profile), profile=profile)
            assert rank(vouched) <= rank(result), "as a network with all declared"


def input_paths(model, prefix=""):
    """Yield the path of every field that a model accepts, but for those that only hold other fields."""
    for name, field in model.model_fields.items():
        path, inner = prefix + (field.alias or name), list(_models_in(field.annotation))
        for step, part in inner:
            yield from input_paths(part, f"{path}/{step}")
        if not inner:
            yield path


def _models_in(annotation, step=""):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield step, annotation
    for argument in get_args(annotation):
        yield from _models_in(argument, "*/" if getattr(annotation, "__origin__", None) is list else step)


def assert_every_input_matters(model, documents, labels=(), other_values=None, profile=None, echoes=()):
    """4. Each field of `model` but the `labels` changes the result of one of the documents that give it.

    A field is left out, halved and enlarged. `other_values` has, by path, a value to try where none of that serves.
    `echoes` are the parts of a result that only repeat the input.
    """

    def outcome(document):
        result = sized(document, profile)
        return result and result.model_dump(exclude={"design_id", "network", *echoes})

    idle = {path for path in input_paths(model) if not _matches(path, (*LABELS, *labels))}
    for document in documents:
        before = outcome(document)
        assert before, "each document must be valid"
        for place in places(document):
            if (path := path_of(place)) not in idle:
                continue
            value = value_at(document, place)
            tries = [None, value / 2, value * 1.5, value + 1] if type(value) in (int, float) else [None]
            tries += [other_values[path]] if path in (other_values or {}) else []
            if any(outcome(changed(document, place, other)) not in (None, before) for other in tries):
                idle.remove(path)
    assert not idle, f"these changed no result: {sorted(idle)}"


def assert_declared_was_shown(document, changes, profile=None):
    """5. After each of the `changes`, or under another name, only sentences that their author saw are declared."""

    def declared(result):
        return {(check.declaration, check.declared_by) for check in result.checks if check.declared_by}

    signed = with_all_declared(document, profile)
    shown = declared(resisize.size(signed, profile=profile))
    renamed = changed(signed, ("project", "prepared_by"), "Another designer")
    assert not declared(resisize.size(renamed, profile=profile)), "under another name"
    for name, change in changes.items():
        if after := sized(change(copy.deepcopy(signed)), profile):
            assert declared(after) <= shown, name
