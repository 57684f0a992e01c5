import re

import pytest

from resisize.sizing import parse
from resisize.web.forms.view import element_id
from resisize.web.links import document_in
from tests.homes import DECLARATIONS, designs, schedule_to_declare
from tests.web.forms.test_forms import Submission, opened, press

pytestmark = pytest.mark.slow
SIGNED = schedule_to_declare(project={"prepared_by": "Example Designer"})
TICKS = {f"/_declare_{code}": code for code in DECLARATIONS}


def test_only_a_tick_declares_and_clearing_it_takes_that_back(client):
    page = opened(client, SIGNED)
    assert "declared" not in press(client, page, "save").json
    page = press(client, page, "size", TICKS)
    assert "Ready for permit" in page.text and page.text.count("Declared by Example Designer") == 2
    fields = Submission(page.text).fields
    del fields["/_declare_placement"]
    assert client.post("/", data=fields | {"action": "save"}).json["declared"] == ["method_allowed"]


@pytest.mark.parametrize("declared", [DECLARATIONS, DECLARATIONS[::-1], ["no_such_check", "placement"]])
def test_declarations_keep_their_order_through_a_fault_a_file_and_a_link(client, declared):
    design = SIGNED | {"declared": declared}
    faulty = press(client, opened(client, design), "size", {"/lines": "x"})
    assert "No answer yet" in faulty.text
    page = press(client, faulty, "size", {"/lines": "5"})
    assert parse(press(client, page, "save").json).design_id() == parse(design).design_id()
    assert document_in(re.search(r'#(design=[^"]+)', press(client, page, "link").text)[1])["declared"] == declared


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
