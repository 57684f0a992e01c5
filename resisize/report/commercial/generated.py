"""What the reports of generated networks have in common."""

from collections.abc import Iterable
from itertools import takewhile

from resisize.commercial.result import Basis
from resisize.network.result import NetworkResult
from resisize.report.blocks import Section, Table
from resisize.report.display import Display
from resisize.report.network.sections import network_sections


def network_parts(result: NetworkResult, show: Display) -> tuple[Section, list[Section], list[Section]]:
    """A network's sections in three parts: the summary, the others on its sheet, and the calculation."""
    summary, *rest = network_sections(result, show)
    beside = list(takewhile(lambda section: not section.new_page, rest))
    return summary, beside, rest[len(beside) :]


def basis_table(basis: Iterable[Basis], show: Display) -> Table:
    """A table of the design criteria and where each came from."""
    rows = [(it.subject, show.sentence(it.text), it.origin.capitalize()) for it in basis]
    return Table(("Item", "How it was found", "From"), rows)
