"""PDFs under threads, as a server makes them."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from resisize import InputError
from tests.homes import ROOT, home
from tests.pdfs import pages
from tests.report.cases import packet


def printed_by(program):
    return subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True).stdout


@pytest.mark.slow
def test_threads_each_get_their_own_packet():
    with ThreadPoolExecutor(4) as pool:
        pdfs = pool.map(lambda number: packet(home(project={"name": f"Job{number}"})), range(8))
    for number, pdf in enumerate(pdfs):
        assert all(f"Job{number}" in page for page in pages(pdf))


@pytest.mark.slow
def test_typst_and_pypdf_wait_until_they_are_needed():
    program = "import sys, resisize.report.pdf.reports; print({'typst', 'pypdf'} & sys.modules.keys())"
    assert printed_by(program).strip() == "set()"


@pytest.mark.parametrize("name", ["राम शर्मा", "श्रेष्ठ"])
def test_devanagari_is_refused_since_no_font_joins_its_letters(name):
    with pytest.raises(InputError, match=f'/project/owner: The PDF.s fonts cannot print "{name[0]}"'):
        packet(home(project={"owner": name}))
