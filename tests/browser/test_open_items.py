import json

import pytest
from playwright.sync_api import expect

from tests.browser.pages import DESKTOP, PHONE, assert_usable, downloaded, field, open_design, pdf_text, says
from tests.homes import home, schedule_to_declare

GREEN = "rgb(20, 102, 58)"
both_widths = pytest.mark.parametrize("viewport", [PHONE, DESKTOP], ids=["phone", "desktop"])


@both_widths
def test_an_answer_that_remains_leads_to_its_question(visit, viewport):
    page = visit(viewport=viewport)
    open_design(page, home())
    says(page, "items open")
    expect(page.locator("#verdict")).not_to_have_css("background-color", GREEN)
    box, link = field(page, "/_tick_system"), page.locator('.open-items a[href="#f-_ask-system"]')
    before = page.locator(".open-items .open").count()
    link.click()
    expect(box).to_be_focused()
    expect(box).to_be_in_viewport(ratio=1)
    box.press("Space")
    expect(link).to_have_count(0)
    expect(page.locator("#next")).to_contain_text(f"{before - 1} answers to go")
    assert_usable(page)


@both_widths
def test_a_designer_declares_by_keyboard_and_it_outlasts_a_fault_and_a_reload(visit, viewport):
    page = visit(viewport=viewport)
    open_design(page, schedule_to_declare())
    says(page, "Passes, with 2 items open")
    boxes = page.locator(".open-items input")
    expect(page.locator("#name-first")).to_be_visible()
    assert_usable(page)
    boxes.first.press("Space")
    expect(field(page, "/project/prepared_by")).to_be_focused()
    page.keyboard.type("Example Designer")
    for box in boxes.all():
        expect(box).not_to_be_checked()
        box.press("Space")
    says(page, "Ready for permit")
    expect(boxes.last).to_be_focused()
    expect(page.locator("#verdict")).to_have_css("background-color", GREEN)

    field(page, "/lines").fill("x")
    says(page, "No answer yet")
    page.reload()
    says(page, "No answer yet")
    field(page, "/lines").fill("5")
    says(page, "Ready for permit")
    assert "Declared by Example Designer" in pdf_text(downloaded(page, "Get the permit PDF"))

    page.locator("#f-_declare-placement").uncheck()
    says(page, "Passes, with 1 item open")
    left = page.locator("#f-_declare-method_allowed").get_attribute("value")
    assert json.loads(downloaded(page, "Save as a file"))["declared"] == [left]
