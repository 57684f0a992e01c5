"""Lets a test name checks, and what is declared, by their codes."""

import resisize


def check_of(document, code):
    return next(check for check in resisize.size(document).checks if check.code == code)


def by_id(sized, fields):
    """Return the result of `sized(**fields)`, with each code in `declared` vouching for what that check now says."""
    ids = {check.code: check.declaration_id for check in sized(**fields).checks}
    return sized(**fields | {"declared": [ids[code] or code for code in fields["declared"]]})
