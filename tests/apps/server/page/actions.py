"""What a writer does on the page."""

import base64
from pathlib import Path

from playwright.sync_api import expect

expect.set_options(timeout=30_000)

TEXT = "😀我们因该走了。\n𠮷祥，没有问提。"


def write(page, text, *marks):
    page.fill("#text", text)
    settle(page, *marks)


def settle(page, *marks):
    expect(page.locator("#findings")).to_have_attribute("aria-busy", "false")
    assert page.locator("mark").all_text_contents() == list(marks)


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
        press(page, name)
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
    start = page.input_value("#text").index(before + old) + len(before)
    page.evaluate(
        "span => { text.focus(); text.setSelectionRange(...span) }", [start, start + len(old)]
    )
    if new:
        page.keyboard.insert_text(new)
    else:
        page.keyboard.press("Delete")


def answer_with(page, *findings):
    answer = {"findings": [finding.to_dict() for finding in findings], "variety": "zh-CN"}
    page.route("**/api/check", lambda route: route.fulfill(json=answer), times=1)
