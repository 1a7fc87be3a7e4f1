"""What a writer does on the page."""

import base64
from pathlib import Path

from playwright.sync_api import expect

expect.set_options(timeout=30_000)

TEXT = "😀我们因该走了。\n𠮷祥，没有问提。"
SOURCES = Path(__file__).parents[4] / "page/src"


def from_source(page, name, expression, value=None):
    """Evaluate with one of the page's modules, as it is before bundling."""
    page.route(f"**/static/{name}", lambda route: route.fulfill(path=SOURCES / name))
    start = f"const module = await import('./static/{name}')"
    return page.evaluate(f"async value => {{ {start}; return {expression} }}", value)


def text_of(page):
    return page.evaluate("editor.text")


def select(page, start, end=None):
    page.evaluate("span => editor.select(...span)", [start, start if end is None else end])


def paste(page, text):
    page.evaluate(
        """pasted => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", pasted);
            text.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));
        }""",
        text,
    )


def fill(page, text):
    """Select everything, and paste over it."""
    page.evaluate("editor.select(0, editor.text.length)")
    paste(page, text)


def write(page, text, *marks):
    fill(page, text)
    settle(page, *marks)


def wait(page):
    expect(page.locator("#findings")).to_have_attribute("aria-busy", "false")


def settle(page, *marks):
    wait(page)
    assert page.locator("mark").all_text_contents() == list(marks)


def hold_slow_checks(page):
    """Return a list that gathers the requests for BERT or the LLM, which are left unanswered."""
    held = []
    page.route("**/api/check", lambda r: held.append(r) if is_slow(r.request) else r.continue_())
    return held


def is_slow(request):
    return any(f'"{key}":true' in (request.post_data or "") for key in ("thorough", "use_llm"))


def answer(route, *findings):
    route.fulfill(
        json={"findings": [finding.to_dict() for finding in findings], "variety": "zh-CN"}
    )


def middle_of(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def middle_of_mark(page, index):
    return middle_of(page.locator("mark").nth(index))


def click_mark(page, index):
    page.mouse.click(*middle_of_mark(page, index))
    expect(page.locator("#card")).to_be_visible()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def download(page, name="Download"):
    with page.expect_download() as event:
        # A second click so soon would be half of a double click.
        page.get_by_role("button", name=name, exact=True).first.press("Enter")
    return event.value.suggested_filename, Path(event.value.path()).read_bytes()


def drop(page, name, data):
    transfer = page.evaluate_handle(
        """([name, data]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([Uint8Array.from(atob(data), c => c.charCodeAt(0))], name));
            return transfer;
        }""",
        [name, base64.b64encode(data).decode()],
    )
    page.dispatch_event("#text", "drop", {"dataTransfer": transfer})


def open_file(page, name, data):
    drop(page, name, data)
    expect(page.locator("#facts")).to_contain_text(name)


def replace(page, old, new, before=""):
    """Select `old` where it first follows `before`, and type over it."""
    start = text_of(page).index(before + old) + len(before)
    select(page, start, start + len(old))
    if new:
        page.keyboard.insert_text(new)
    else:
        page.keyboard.press("Delete")


def answer_with(page, *findings):
    page.route("**/api/check", lambda route: answer(route, *findings), times=1)
