import os
import shutil

import pytest

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="session")
def find_browser():
    def find(*names):
        path = next(filter(None, map(shutil.which, names)), None)
        if not path:
            give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
            give_up(f"The page's tests need `{names[0]}` on the PATH.")
        return path

    return find


# Playwright's event loop must not outlive the module: other tests call asyncio.run.
@pytest.fixture(scope="module")
def browser(find_browser):
    chromium = find_browser("chromium", "chromium-browser")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def desktop_tab(browser):
    return browser.new_page(locale="en-US", permissions=["clipboard-read", "clipboard-write"])


@pytest.fixture(scope="module")
def phone_tab(browser):
    size = {"width": 360, "height": 700}
    return browser.new_page(locale="zh-HK", viewport=size, is_mobile=True, has_touch=True)


@pytest.fixture
def page(desktop_tab, server):
    yield from visit(desktop_tab, server.url)


@pytest.fixture
def phone(phone_tab, server):
    yield from visit(phone_tab, server.url)


@pytest.fixture
def phone_on_its_side(phone, request):
    upright = phone.viewport_size
    phone.set_viewport_size(request.param)
    yield phone
    phone.set_viewport_size(upright)


def visit(tab, url):
    """Load the page afresh. A script error, a broken policy or a foreign request fails the test."""
    faults = []

    def watch_request(request):
        if not request.url.removeprefix("blob:").startswith(url):
            faults.append(request.url)

    def watch_console(message):
        if message.type == "error" and "Failed to load resource" not in message.text:
            faults.append(message.text)

    def watch_dialog(dialog):
        if dialog.type != "beforeunload":
            faults.append(dialog.message)
        dialog.accept()

    listeners = {
        "request": watch_request,
        "console": watch_console,
        "dialog": watch_dialog,
        "pageerror": lambda error: faults.append(error),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    tab.goto(url, timeout=120_000)  # A new browser is slow to start on a busy machine.
    tab.locator("#kinds input").first.wait_for(state="attached")
    yield tab
    tab.unroute_all(behavior="ignoreErrors")
    tab.evaluate("localStorage.clear()")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert faults == []
