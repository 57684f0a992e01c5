"""Builds an input model straight from its fields' readers and validators, in half the time that pydantic takes.

It holds no rule of its own, and gives up at the first thing amiss: pydantic then finds and words the faults.
"""

import sys
from collections.abc import Callable
from functools import cache
from types import NoneType, SimpleNamespace, UnionType
from typing import Annotated, Any, TypeAlias, TypeVar, Union, get_args, get_origin

from annotated_types import MaxLen, MinLen
from pydantic import BaseModel, Strict

from resisize.core.fields import Reader
from resisize.core.input import Input

_Model = TypeVar("_Model", bound=Input)
_Read: TypeAlias = Callable[[Any], Any]
# What `model_construct` sets. That itself is slower than validation.
_set_values, _set_given, _set_extra, _set_private = (
    vars(BaseModel)[slot].__set__
    for slot in ("__dict__", "__pydantic_fields_set__", "__pydantic_extra__", "__pydantic_private__")
)


def if_faultless(model: type[_Model], given: object) -> _Model | None:
    """What validation would make of plain dicts and lists, or None. A model that it cannot build is a TypeError."""
    build = _builder(model)
    try:
        built: _Model = build(given)
    except (ValueError, KeyError):
        return None
    return built


@cache
def _builder(model: type[Input]) -> _Read:
    fields, key_faults, new = model.model_fields, model.key_faults, object.__new__
    if model.__pydantic_post_init__ or any(info.alias or info.default_factory for info in fields.values()):
        raise _unbuildable(model)
    readers, last = _field_readers(model)
    defaults = {name: info.default for name, info in fields.items()}
    needed = {name for name, info in fields.items() if info.is_required()}
    nullable = {name for name, info in fields.items() if NoneType in get_args(info.annotation)}
    lists = [name for name, default in defaults.items() if isinstance(default, list)]

    def build(given: Any) -> Input:
        if type(given) is not dict or not needed <= (keys := {*given}):
            raise ValueError
        values = defaults.copy()
        for key in lists:
            values[key] = [*values[key]]
        for key, value in given.items():
            values[key] = None if value is None and key in nullable else readers[key](value)
        for key, validator, read in last:
            values[key] = validator(values[key], read, SimpleNamespace(data=values))
        for _ in key_faults(given):
            raise ValueError
        _set_values(built := new(model), values)
        _set_given(built, keys)
        _set_extra(built, None)
        _set_private(built, None)
        return built

    return _with_model_validators(model, build)


def _with_model_validators(model: type[Input], build: _Read) -> _Read:
    for name, validator in model.__pydantic_decorators__.model_validators.items():
        if validator.info.mode == "after":
            build = _in_turn(build, validator.func)
        elif name not in Input.__pydantic_decorators__.model_validators:
            raise _unbuildable(model, name)
    return build


def _field_readers(model: type[Input]) -> tuple[dict[str, _Read], list[tuple[str, Callable[..., Any], _Read]]]:
    """Each field's reader; and the validators that wrap one, which come last since they see the other fields."""
    fields, last = model.model_fields, []
    readers = {name: _reader(info.annotation, *info.metadata) for name, info in fields.items()}
    for validator in model.__pydantic_decorators__.field_validators.values():
        mode, names = validator.info.mode, validator.info.fields
        for name in fields if "*" in names else names:
            if mode == "before":
                readers[name] = _in_turn(validator.func, readers[name])
            elif mode == "after":
                readers[name] = _in_turn(readers[name], validator.func)
            elif mode == "wrap" and fields[name].is_required():
                last.append((name, validator.func, readers[name]))
                readers[name] = lambda value: value
            else:
                raise _unbuildable(model, name)
    return readers, last


def _reader(annotation: Any, *rules: Any) -> _Read:
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _reader(*parts, *rules)
    if origin in (Union, UnionType) and parts[1:] == (NoneType,):
        return _reader(parts[0], *rules)
    if origin is list and all(isinstance(rule, MinLen | MaxLen | Strict) for rule in rules):
        return _list_reader(_reader(*parts), rules)
    if len(rules) == 1 and isinstance(rules[0], Reader):
        return rules[0].read
    if not rules and isinstance(annotation, type) and issubclass(annotation, Input):
        return _builder(annotation)
    raise _unbuildable(annotation, *rules)


def _list_reader(read: _Read, rules: tuple[Any, ...]) -> _Read:
    least = max((rule.min_length for rule in rules if isinstance(rule, MinLen)), default=0)
    most = min((rule.max_length for rule in rules if isinstance(rule, MaxLen)), default=sys.maxsize)

    def read_each(entries: Any) -> list[Any]:
        if type(entries) is not list or not least <= len(entries) <= most:
            raise ValueError
        return [*map(read, entries)]

    return read_each


def _in_turn(first: _Read, second: _Read) -> _Read:
    return lambda value: second(first(value))


def _unbuildable(*what: object) -> TypeError:
    return TypeError(f"Only pydantic can validate {what}")
