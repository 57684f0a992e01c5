"""Binds a declaration to its sentence and its author, so that a change to either asks for it again."""

import hashlib
import json

_DIGEST_LENGTH = 10


def declaration_id(code: str, sentence: str, designer: str | None) -> str:
    """Return what a document lists in `declared` to say that this designer vouches for this sentence."""
    digest = hashlib.sha256(json.dumps([sentence, designer]).encode()).hexdigest()
    return f"{code}:{digest[:_DIGEST_LENGTH]}"


def code_of(entry: str) -> str:
    """Return the code of the check that an entry of `declared` is for.

    >>> code_of("devices:0123456789"), code_of("devices")
    ('devices', 'devices')
    """
    return entry.partition(":")[0]


def is_declared(own_id: str, is_general: bool, declared: list[str]) -> bool:
    """Return whether `declared` lists this id, or the bare code where the sentence is a general one."""
    return own_id in declared or (is_general and code_of(own_id) in declared)
