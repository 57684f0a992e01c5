"""What is printed under one edition cites no other."""

import re

import pytest

import resisize
from resisize.core.editions import CODE_EDITIONS
from resisize.report.display import Display
from resisize.report.text import checklist_text, result_text
from tests.dwelling.troubled_homes import ANY_ROOT, ROOTS, troubled_homes
from tests.homes import home
from tests.pdfs import pages
from tests.report.cases import packet

PLUMBING = {"2904": {"2503", "2603"}, "P2904": {"P2503", "P2603"}, "R309.3": set()}


@pytest.mark.slow
@pytest.mark.parametrize(("edition", "name"), CODE_EDITIONS.labels.items())
def test_a_packet_and_the_terminal_cite_their_own_edition_alone(edition, name):
    root = ROOTS.get(edition, "P2904")
    for design in troubled_homes():
        design = design | {"code_edition": edition}
        result, printed = resisize.size(design), pages(packet(design))
        terminal = result_text(result, Display()) + checklist_text(resisize.checklist(design), result, Display())
        for text in (" ".join(printed), terminal):
            assert set(ANY_ROOT.findall(text.replace(result.design_id, ""))) - PLUMBING[root] == {root}
        assert f"Dwelling under {name}, by" in printed[0] and "amendments are yours to check" in printed[0]
        assert re.search(rf"the sign nor the owner's manual of Section {root}\.7", printed[-1])


def test_an_edition_that_nobody_chose_is_marked():
    assert "under Ohio 2019 (assumed: none was chosen)" in pages(packet(home()))[0]
