import json

import pytest

import resisize
from resisize.core.errors import InputError
from resisize.files.packet import attachments
from tests.dwelling.inspection.drawn_records import box, drawn
from tests.dwelling.inspection.records import COMPLETE
from tests.homes import home
from tests.pdfs import pages
from tests.report.cases import FOUND_DIFFERENT, inspection

ALL_PASS = dict.fromkeys(("sprinklers_unhindered", "no_added_devices", "sign_and_manual"), "pass")


def final(**fields):
    return {"design": home(), "stage": "final", "answers": ALL_PASS, **fields}


def test_a_failed_inspection_shows_what_was_expected_and_found():
    pdf, result = inspection(FOUND_DIFFERENT), resisize.inspect(FOUND_DIFFERENT)
    assert all("THIS INSPECTION FAILS" in page and result.design_id in page for page in pages(pdf))
    text = " ".join(pages(pdf)).replace("- ", "-")
    for item in result.items:
        assert item.text in text and item.expected in text and (item.message or "") in text
    assert "Pipe to the farthest sprinkler 110 ft 120 ft" in text and "Pipe size 1 in. 3/4 in." in text
    assert "Softener: Loss not entered 9 psi" in text
    assert all(it in text for it in ("Example Inspector", "2026-03-02", "Two hangers", "Inspector, signature"))
    assert resisize.size(json.loads(attachments(pdf).design)).design_id == result.design_id


def test_only_a_pass_goes_unmarked():
    (passed,), (still_open,) = (pages(inspection(final(design=COMPLETE, answers=it))) for it in (ALL_PASS, {}))
    assert "PASSES" in passed and "THIS INSPECTION" not in passed and "NOT COMPLETE" not in passed
    assert "THIS INSPECTION IS INCOMPLETE" in still_open and "Not answered" in still_open and "PASSES" not in still_open


def test_a_pass_on_an_incomplete_design_is_marked_and_lists_what_is_open():
    printed = pages(inspection(final(design=home({"/supply/pressure_psi": 80}, code_edition="irc_2021"))))
    assert all("THE DESIGN IS NOT COMPLETE" in page for page in printed)
    assert "Final inspection (P2904.8.2)" in printed[0] and "Needs an answer on the drain" in " ".join(printed)


def test_a_failing_design_is_marked_though_the_home_as_built_passes():
    record = final(design=home({"/piping/size_in": "3/4"}), as_built={"piping": {"size_in": "1"}})
    assert all("THE DESIGN ON FILE DOES NOT PASS" in page for page in pages(inspection(record)))


def test_only_the_room_that_differs_is_listed():
    found = {"rooms": [{"name": "Bedroom", "sprinklers": [{"flow_gpm": 18, "pressure_psi": 12}]}]}
    text = " ".join(pages(inspection(final(as_built=found))))
    differences = text[text.index("As built") : text.index("The pipe, sized again")]
    assert differences.strip() == "As built Bedroom: Sprinklers: Flow 17 gpm 18 gpm"


def test_a_sizing_that_rests_on_a_loss_at_another_flow_is_not_printed_as_a_pass():
    design = home({"/service/size_in": "1-1/4", "/meter/loss_psi": 6})
    found = {"rooms": [{"name": "Bedroom", "sprinklers": [{"flow_gpm": 17, "pressure_psi": 12, "count": 2}]}]}
    text = " ".join(pages(inspection(final(design=design, as_built=found))))
    assert "NOT SETTLED" in text and "PASSES" not in text


def test_text_that_cannot_print_points_into_the_record():
    with pytest.raises(InputError) as refused:
        inspection(final(notes="好", design=home(project={"name": "家"})))
    assert {fault.pointer for fault in refused.value.errors} == {"/notes", "/design/project/name"}


def test_the_report_has_each_room_and_each_marked_sprinkler():
    marks = [{"id": "A", "temperature_f": 165}, {"id": "B", "is_missing": True}, {"id": "C", "x_ft": 30}]
    redrawn = {"rooms": [{"name": "Den", "outline_ft": box(1, 12)}]}
    record = {"design": drawn(), "stage": "preconcealment", "rooms": {}, "sprinklers": marks, "as_built": redrawn}
    text = " ".join(pages(inspection(record)))
    assert "Den 1 sprinkler, 155 °F. Ground: A. Not marked." in text
    assert "A Den Rated 155 °F Rated 165 °F" in text and "B Hall At x = 19 ft, y = 6 ft Missing" in text
    assert "Moved to x = 30 ft, y = 6 ft" in text and "As built: Ground" in text
    assert "changes the approved plan (Den: Outline)" in text
