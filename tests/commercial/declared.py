"""Lets a test name what is declared by its codes."""


def by_id(sized, fields):
    """Return the result of `sized(**fields)`, with each code in `declared` vouching for what that check now says."""
    ids = {check.code: check.declaration_id for check in sized(**fields).checks}
    return sized(**fields | {"declared": [ids[code] or code for code in fields["declared"]]})
