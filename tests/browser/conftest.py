from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.pages import DESKTOP, launch
from tests.homes import EXAMPLES
from tests.servers import listening_socket, served


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark every test in this folder, before `-m` chooses among them."""
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="package")
def portal_socket():
    """Held from the start: the service must know the portal's port before the portal can be made."""
    with listening_socket() as listener:
        yield listener


@pytest.fixture(scope="package")
def site(portal_socket):
    portal_port = portal_socket.getsockname()[1]
    with served("--allow-origin", f"http://localhost:{portal_port}", "--listings", EXAMPLES / "listings") as address:
        yield address


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        yield chromium
        chromium.close()


@pytest.fixture
def console():
    """Errors in the browser's console. A test that provokes some clears them; any left fail the test."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def visit(browser, site, console):
    contexts = []

    def open_page(path="/", viewport=DESKTOP, before=None, **options):
        contexts.append(browser.new_context(viewport=viewport, base_url=site, **options))
        if before:
            contexts[-1].add_init_script(before)
        page = contexts[-1].new_page()
        page.on("console", lambda message: console.append(message.text) if message.type == "error" else None)
        page.on("pageerror", lambda error: console.append(str(error)))
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
