"""A packet that does not now give what it printed says so, wherever it is opened."""

import io
import json
from functools import cache

import pytest
from click.testing import CliRunner

import resisize
from resisize.cli import main
from resisize.files.documents import read_saved
from resisize.files.printed import Printed, packet_findings
from resisize.web import create_app
from tests.homes import EXAMPLES, ROOT, home
from tests.pdfs import pages
from tests.report.cases import inspection, packet
from tests.report.pdf.attachments import pdf_with
from tests.web.forms.posting import press

pytestmark = pytest.mark.slow
TOWN = EXAMPLES / "profile.toml"


@cache
def printed_in_town():
    """The town's 5 gpm and its margin leave the plain home too little pressure for the tables."""
    pdf = packet(home(), resisize.load_profile(TOWN))
    assert "OUTSIDE THE TABLES" in pages(pdf)[0]
    return pdf


def run(pdf, *arguments):
    return CliRunner().invoke(main, [*arguments, "-"], input=pdf, catch_exceptions=False)


def about_the_packet(pdf, *options):
    findings = json.loads(run(pdf, "size", "--json", *options).stdout)["findings"]
    return [finding for finding in findings if "packet" in finding["code"]]


def upload(client, path, pdf):
    return client.post(path, data={"action": "open", "design_file": (io.BytesIO(pdf), "packet.pdf")})


def test_the_command_says_what_was_printed_and_under_whose_rules():
    (finding,) = about_the_packet(printed_in_town())
    assert (finding["code"], finding["severity"]) == ("differs_from_packet", "warning")
    assert all(part in finding["message"] for part in ("outside the tables", "Town of Example", "no local rules"))
    assert "not what the PDF printed" in run(printed_in_town(), "size").stdout
    assert "not what the PDF printed" in run(printed_in_town(), "checklist").stderr
    assert about_the_packet(printed_in_town(), "--profile", str(TOWN)) == []


def test_the_page_says_so_until_the_design_is_edited():
    client = create_app().test_client()
    page = press(client, upload(client, "/", printed_in_town()), "refresh")
    assert page.text.count("This is not what the PDF printed") == 1
    assert "PDF printed" not in " ".join(pages(press(client, page, "pdf").data))
    assert "the PDF printed" not in press(client, page, "size", {"/piping/length_ft": "80"}).text
    assert "the PDF printed" not in upload(create_app(profile=TOWN).test_client(), "/", printed_in_town()).text


def test_the_inspectors_page_and_report_say_so():
    client = create_app().test_client()
    page = upload(client, "/inspect", printed_in_town())
    assert page.text.count("This is not what the PDF printed") == 1
    assert "not what the PDF printed" in " ".join(pages(press(client, page, "pdf", path="/inspect").data))


@pytest.mark.parametrize(
    ("change", "severity", "told"),
    [
        ({"status": "fail"}, "warning", "Printed: does not pass."),
        ({"complete": True}, "warning", "Printed: ready for permit."),
        ({"summary": "1 in. PEX works."}, "warning", "1 in. PEX works."),
        ({"open_items": ["drain"]}, "warning", "it printed 1,"),
        ({"edition": "An older code"}, "warning", "printed under An older code"),
        ({"design_id": "0123"}, "warning", "printed for design 0123"),
        ({"version": "0.1.9"}, "note", "printed by resisize 0.1.9"),
    ],
)
def test_each_difference_is_told(change, severity, told):
    result = resisize.size(home())
    (finding,) = packet_findings(Printed.of(result).model_copy(update=change).model_dump_json(), result)
    assert (finding.code, finding.severity) == ("differs_from_packet", severity) and told in finding.message


def test_an_inspections_verdict_is_not_held_against_its_design():
    design, printed = read_saved(inspection({"design": home(), "stage": "final"}))
    assert packet_findings(printed, resisize.size(design)) == []


@pytest.mark.parametrize("record", [None, b"{", b"[]", b"\xff"])
def test_a_packet_with_no_readable_record_opens_and_is_not_said_to_match(record):
    pdf = (ROOT / "tests/released/0.1.0/packet.pdf").read_bytes()
    if record:
        pdf = pdf_with(("design.json", json.dumps(home()).encode()), ("printed.json", record))
    assert [finding["code"] for finding in about_the_packet(pdf)] == ["packet_not_compared"]
    assert "no record of what it printed" in upload(create_app().test_client(), "/", pdf).text
