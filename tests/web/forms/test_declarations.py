import html
import io
import json
import random
import re
from urllib.parse import urlencode

import pytest

import resisize
from resisize.files.documents import read_saved
from resisize.sizing import parse
from resisize.web.forms.view import element_id
from resisize.web.links import document_in, fragment_of
from tests.homes import DECLARATIONS, complete_home, designs, example, schedule_to_declare
from tests.pdfs import pages
from tests.web.forms.posting import Submission, opened, press, with_ids

pytestmark = pytest.mark.slow
NAME = "/project/prepared_by"
SIGNED = schedule_to_declare(project={"prepared_by": "Example Designer"})
BOX = re.compile(r'name="(/_declare_\w+)" value="([^"]+)" data-declares( checked)?><span>I declare: ([^<]*)')


def ticks(page):
    """Return the fields that tick every box."""
    return {name: value for name, value, _, _ in BOX.findall(page.text)}


def ticked(page):
    """Return the sentence beside each ticked box, by its id."""
    return {value: html.unescape(words) for _, value, checked, words in BOX.findall(page.text) if checked}


def linked(client, page, changes=None):
    return document_in(re.search(r'#(design=[^"]+)', press(client, page, "link", changes).text)[1])


def test_only_a_tick_declares_and_clearing_it_takes_that_back(client):
    page = opened(client, SIGNED)
    assert "declared" not in press(client, page, "save").json
    page = press(client, page, "size", ticks(page))
    assert "Ready for permit" in page.text and page.text.count("Declared by Example Designer") == 2
    fields = Submission(page.text).fields
    del fields["/_declare_placement"]
    left = with_ids(SIGNED | {"declared": ["method_allowed"]})["declared"]
    assert client.post("/", data=fields | {"action": "save"}).json["declared"] == left


@pytest.mark.parametrize("declared", [DECLARATIONS, DECLARATIONS[::-1], ["no_such_check", "placement"]])
def test_declarations_keep_their_order_through_a_fault_a_file_and_a_link(client, declared):
    design = SIGNED | {"declared": declared}
    faulty = press(client, opened(client, design), "size", {"/lines": "x"})
    assert "No answer yet" in faulty.text
    page = press(client, faulty, "size", {"/lines": "5"})
    assert parse(press(client, page, "save").json).design_id() == parse(with_ids(design)).design_id()
    assert linked(client, page)["declared"] == with_ids(design)["declared"]
    assert "no_such_check" not in page.text


def old_draft(client, design):
    """Return a draft as 0.2.0 stored it, with a bare code for each tick."""
    fields = Submission(opened(client, design).text).fields
    fields = {name: text for name, text in fields.items() if not name.startswith("/_sentence_")}
    fields |= {f"/_declare_{code}": code for code in design["declared"]}
    return urlencode(fields | {"/declared": "; ".join(design["declared"])})


@pytest.mark.parametrize("way", ["prefill", "open_link", "restore"])
@pytest.mark.parametrize("headers", [{}, {"HX-Request": "true"}], ids=["unscripted", "scripted"])
def test_bare_codes_open_ticked_and_do_not_follow_the_first_edit(client, way, headers):
    design = SIGNED | {"declared": DECLARATIONS}
    carried = {"prefill": json.dumps(design), "open_link": fragment_of(design), "restore": old_draft(client, design)}
    page = client.post("/embed", data={"action": way, "carried": carried[way]}, headers=headers)
    assert len(ticked(press(client, page, "size"))) == 2
    renamed = press(client, page, "size", {NAME: "Someone Else"})
    assert "2 items open" in renamed.text and not ticked(renamed)
    assert Submission(renamed.text).fields["/declared"] == "" and "not_declarable" not in renamed.text


def test_a_bare_code_in_a_design_with_faults_is_never_given_a_sentence(client):
    page = opened(client, SIGNED | {"declared": DECLARATIONS, "lines": "x"})
    assert "2 items open" in press(client, page, "size", {"/lines": "5"}).text


def test_what_no_longer_applies_is_in_no_file_link_or_pdf(client):
    page, renamed = opened(client, complete_home()), {NAME: "Someone Else"}
    assert ticked(page)
    packet = press(client, page, "pdf", renamed).data
    for design in (press(client, page, "save", renamed).json, linked(client, page, renamed), read_saved(packet)[0]):
        assert "declared" not in design
    assert "Declared by" not in " ".join(pages(packet))


def test_a_tick_is_under_the_name_that_is_sent_with_it(client):
    page = opened(client, schedule_to_declare())
    assert 'id="name-first"' in page.text and not ticked(press(client, page, "size", ticks(page)))
    signed = press(client, page, "size", ticks(page) | {NAME: " Pat Lee "})
    assert signed.text.count("Declared by Pat Lee") == 2 and 'id="name-first"' not in signed.text


def test_a_packet_with_bare_codes_opens_as_it_was_printed(client):
    packet = client.post("/api/v1/report", json=complete_home()).data
    page = client.post("/", data={"action": "open", "design_file": (io.BytesIO(packet), "packet.pdf")})
    assert "Ready for permit" in page.text and "differs_from_packet" not in page.text


# For each design, the values that its fields are edited to. "x" is a typo, which leaves the form with no answer.
EDITS = {
    "two-story": {
        "/floor_area_sqft": ["2400", "2600", "3000", "x"],
        "/code_edition": ["ohio_2019", "irc_2018"],
        "/rooms/5/length_ft": ["8", "9"],
    },
    "drawn-house": {"/code_edition": ["ohio_2019", "irc_2018", "irc_2021"], "/stories": ["2", "2", "x"]},
    "building-office": {"/system": ["wet", "dry"], "/underground/length_ft": ["60", "80", "x"]},
    "network-shop": {"/pipes/0/c_factor": ["", "155", "160"], "/density_gpm_sqft": ["0.15", "0.16", "x"]},
    "standpipe": {"/height_ft": ["88", "70", "x"], "/supply/static_psi": ["65", "75", "85"]},
}


@pytest.mark.parametrize("name", EDITS)
def test_each_sentence_printed_as_declared_was_shown_to_its_author_when_ticked(client, name):
    chance = random.Random(name)
    edits = EDITS[name] | {NAME: ["Ann", "Bo"], "/display_units": ["us", "si"]}
    page = press(client, opened(client, example(name) | {"declared": []}), "size", {NAME: "Ann"})
    seen, asked_again = set(), 0
    for _ in range(8):
        author = Submission(page.text).fields[NAME]
        to_tick = {box: value for box, value in ticks(page).items() if chance.random() < 0.8}
        for box, _, _, words in BOX.findall(page.text):
            if box in to_tick:
                seen.add((author, in_us_units(html.unescape(words))))
        pointer = chance.choice(list(edits))
        edit = {pointer: chance.choice(edits[pointer])}
        # A tick may go with the edit, as one made while an answer is pending does. A new name clears the boxes first.
        if pointer == NAME:
            page = press(client, page, "size", to_tick)
            page = press(client, page, "size", edit)
        else:
            page = press(client, page, "size", to_tick | edit)
        if "No answer yet" in page.text:
            page = press(client, page, "size", {pointer: edits[pointer][0]})

        author, now = Submission(page.text).fields[NAME], ticked(page)
        assert {(author, in_us_units(words)) for words in now.values()} <= seen
        assert set(filter(None, Submission(page.text).fields["/declared"].split("; "))) == set(now)
        asked_again += len(set(to_tick.values()) - set(now))
    assert asked_again, "no edit changed a sentence or its author"

    page = press(client, page, "size", ticks(page))
    packet = press(client, page, "pdf").data
    printed, sentences = " ".join(pages(packet)), ticked(page)
    declared = [check for check in resisize.size(read_saved(packet)[0]).checks if check.declared_by]
    assert {(check.declaration_id, check.declared_by) for check in declared} == {(key, author) for key in sentences}
    passed = [check for check in declared if check.status == "pass"]
    assert passed
    for check in passed:
        assert f"Declared by {author}, not calculated: {sentences[check.declaration_id]}" in printed
        assert check.declaration_id not in printed


def in_us_units(sentence):
    """Return the sentence without the SI figures that follow its own."""
    return re.sub(r" \([\d.,x ]+ (m|m²|bar|L/min)\)", "", sentence)


def test_an_example_declares_nothing_for_the_user(client, monkeypatch):
    monkeypatch.setattr("resisize.web.forms.actions.example", lambda name: SIGNED | {"declared": DECLARATIONS})
    assert "2 items open" in client.post("/", data={"action": "example"}).text


@pytest.mark.parametrize("name", [name for name, design in designs().items() if design["kind"] != "dwelling"])
def test_every_open_item_leads_to_a_field_or_has_a_tick_box(client, name):
    page = opened(client, designs()[name]).text
    ids = set(re.findall(r'id="([^"]+)"', page))
    # A network's table draws the row and the column when its link is followed.
    paged = tuple(element_id(table) for table in ("/nodes/", "/pipes/", "/design_areas/"))
    for code, item in re.findall(r'<li id="item-(\w+)" class="open">(.*?)</li>', page, re.DOTALL):
        link = re.search(r'href="#([^"]+)"', item)
        assert link[1] in ids or link[1].startswith(paged) if link else 'type="checkbox"' in item, code
