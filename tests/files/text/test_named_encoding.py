"""A user may name the code page, on the command line and over HTTP."""

import io
import json
import re

import pytest

from resisize.files.text.decoding import encoding_named
from resisize.web import create_app
from tests.command import run
from tests.files.samples import EXAMPLES, FIRST, HEADER, delimited, workbook
from tests.homes import example, home
from tests.web.forms.posting import Submission

NAMES = [
    ("Sarcină", "cp1250"),
    ("Rīga", "cp1257"),
    ("Doğan", "cp1254"),
    ("מטבח", "cp1255"),
    ("Peña", "mac-roman"),
    ("ครัว", "cp874"),
    ("Rīga", "utf-16-le"),
]


def sheet(maker):
    return delimited([HEADER, [maker, *FIRST[1:]]])


@pytest.fixture
def command(tmp_path):
    def on_file(name, content, *options):
        (tmp_path / "given").write_bytes(content)
        return run(name, tmp_path / "given", *options)

    return on_file


def imported(content, charset=""):
    media_type = f"text/csv; charset={charset}" if charset else "text/csv"
    return create_app().test_client().post("/api/v1/listings/import", data=content, content_type=media_type).json


@pytest.mark.parametrize(("maker", "page"), NAMES)
def test_a_named_page_is_used(command, maker, page):
    content, name = sheet(maker).encode(page), page.replace("cp", "Windows-")
    done = command("listings", content, "--encoding", name)
    assert (json.loads(done.stdout)["listings"][0]["maker"], done.stderr) == (maker, "")
    assert imported(content, name)["listings"][0]["maker"] == maker


def test_every_command_that_reads_a_file_takes_it(command, tmp_path):
    design, room = home(project={"name": "Doğan"}), example("room-layout")
    room["listing"]["maker"] = "Doğan"
    for name, given, *more in [
        ("size", design),
        ("checklist", design),
        ("inspect", {"design": design, "stage": "final", "answers": {}}),
        ("layouts", room),
        ("export", example("network-shop") | {"project": {"name": "Doğan"}}, tmp_path / "out.json"),
        ("batch", (EXAMPLES / "subdivision.csv").read_text().replace("Lot 1", "Doğan")),
    ]:
        text = given if isinstance(given, str) else json.dumps(given, ensure_ascii=False)
        named = command(name, text.encode("cp1254"), *more, "--encoding", "1254")
        assert named.exit_code < 2 and named.stdout == command(name, text.encode(), *more).stdout


def test_a_workbook_has_no_use_for_the_name(command):
    done = command("listings", workbook([HEADER, FIRST]), "--encoding", "cp1250")
    assert json.loads(done.stdout)["listings"][0]["maker"] == "Peña Fictional"


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8"])
@pytest.mark.parametrize("charset", ["UTF-8", "ISO-8859-1", "us-ascii", "binary"])
def test_a_charset_that_clients_send_unasked_is_passed_over(charset, encoding):
    maker = "Peña’s"
    assert imported(sheet(maker).encode(encoding), charset)["listings"][0]["maker"] == maker


@pytest.mark.parametrize(("name", "told"), [("utf-8", "This is not UTF-8"), ("punycode", "Give a code page")])
def test_a_name_that_cannot_be_right_is_refused(command, name, told):
    done = command("listings", sheet("Peña").encode("cp1252"), "--encoding", name)
    assert (done.exit_code, told in done.stderr) == (2, True)


UPLOADS = {
    "listings": ("import_listings", "listing_file", sheet("Rīga"), "dwelling"),
    "network": ("import_tables", "table_file", "Node,Elevation\nRīga,0\n", "network"),
}


@pytest.mark.parametrize("name", UPLOADS)
def test_the_page_reads_one_file_in_the_code_page_chosen(name):
    action, field, text, kind = UPLOADS[name]
    data = {"action": action, field: (io.BytesIO(text.encode("cp1257")), "given"), "/kind": kind}
    client = create_app().test_client()
    page = client.post("/", data=data | {"/_encoding": "windows-1257"}).text
    if name == "listings":  # What was read is first shown, to be confirmed.
        page = client.post("/", data=Submission(page).fields | {"action": "accept_table"}).text
    assert "Rīga F1" in page if name == "listings" else 'value="Rīga"' in page
    assert '"windows-1257" selected' not in page


def test_the_page_offers_only_encodings_that_it_knows():
    page = create_app().test_client().post("/", data={"action": "import_tables", "/kind": "network"}).text
    offered = re.findall('value="(.+?)"', page.partition("Unicode or Western")[2].partition("</select>")[0])
    assert "windows-1255" in offered and all(map(encoding_named, offered))
