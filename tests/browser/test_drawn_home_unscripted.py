"""A drawn home on the page, with no script."""

from playwright.sync_api import expect

from tests.browser.pages import PHONE, downloaded
from tests.homes import EXAMPLES
from tests.report.floor_plan.houses import sheets


def test_a_drawn_home_opens_shows_and_prints(visit):
    page = visit(java_script_enabled=False, viewport=PHONE)
    page.set_input_files("#design-file", EXAMPLES / "drawn-house.json")
    page.get_by_role("button", name="Open this file").click()
    upstairs = page.locator("#answer").get_by_role("img", name="Plan of Second floor: 7 rooms, 7 sprinklers.")
    expect(upstairs.locator("[data-sprinkler]")).to_have_count(7)
    expect(page.get_by_role("row", name="Pipe, 1 in. CPVC")).to_be_visible()
    expect(page.get_by_role("row", name="In an interior wall")).to_be_visible()
    assert len(sheets(downloaded(page, "Get the permit PDF"))) == 2
