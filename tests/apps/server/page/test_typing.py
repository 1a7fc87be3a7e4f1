"""Typing, in Chromium and in Firefox."""

import time

import pytest

from .typists import ChromiumTypist, FirefoxTypist, running_firefox

TEXT = "document.getElementById('text').value"
MARKS = "[...document.querySelectorAll('mark')].map(mark => mark.textContent)"
BUSY = "document.getElementById('findings').ariaBusy"
CHECKS = "performance.getEntriesByType('resource').filter(r => r.name.endsWith('/check')).length"


@pytest.fixture(scope="module")
def firefox(find_browser, tmp_path_factory):
    path = find_browser("firefox-esr", "firefox")
    with running_firefox(path, tmp_path_factory.mktemp("firefox")) as marionette:
        yield marionette


@pytest.fixture(params=["chromium", "firefox"])
def typist(request, server):
    if request.param == "chromium":
        return ChromiumTypist(request.getfixturevalue("page"))
    return FirefoxTypist(request.getfixturevalue("firefox"), server.url)


def expect(typist, text, *marks):
    typist.wait_until(f"[{TEXT}, {BUSY}, {MARKS}]", [text, "false", list(marks)])


def write(typist, text, *marks):
    typist.compose("a")
    typist.commit(text)
    expect(typist, text, *marks)


def test_an_input_method_is_left_alone(typist):
    write(typist, "没有问提。", "问提")
    typist.evaluate("text.setSelectionRange(0, 0)")
    checks = typist.evaluate(CHECKS)
    for typed in ("y", "yin", "yin'gai"):
        typist.compose(typed)
    typist.wait_until("marks.textContent", "yin'gai没有问提。")
    time.sleep(0.5)  # Longer than the pause that starts a check.
    assert typist.evaluate(f"[{CHECKS}, {MARKS}]") == [checks, ["问提"]]
    typist.commit("因该")
    expect(typist, "因该没有问提。", "因该", "问提")
    typist.press("Control+z")
    typist.wait_until(f"/因|y/.test({TEXT})", False)
    typist.press("Control+Shift+z")
    expect(typist, "因该没有问提。", "因该", "问提")


def test_undo_in_mid_composition_takes_back_only_what_was_typed(typist):
    write(typist, "没有问提。", "问提")
    typist.click("#accept-all")
    typist.compose("ni")
    typist.wait_until(TEXT, "没有问题。ni")
    typist.click("#undo")
    expect(typist, "没有问题。")


def test_a_composition_after_a_click_is_text(typist):
    write(typist, "因该，问提。", "因该", "问提")
    typist.click("#findings .show")
    typist.click("#card-suggestions button")
    typist.compose("ai")
    typist.commit("爱")
    typist.press("a")
    expect(typist, "应该爱a，问提。", "问提")


def test_a_composition_over_a_selection_is_one_step(typist):
    write(typist, "因该，问提。", "因该", "问提")
    typist.click("#findings .show")
    typist.click("#ignore")
    typist.evaluate("text.setSelectionRange(0, 3)")
    typist.compose("xiaomao")
    typist.commit("小猫")
    expect(typist, "小猫问提。", "小猫", "问提")
    typist.press("Control+z")
    expect(typist, "因该，问提。", "问提")


def test_keyboard_alone(typist):
    write(typist, "因该，问提，告訢，小猫。", "因该", "问提", "告訢", "小猫")
    typist.evaluate("text.setSelectionRange(0, 0)")
    for key in ("F8", "Enter", "i", "F8", "Shift+F8", "1", "Escape"):
        typist.press(key)
    expect(typist, "应该，问提，告訴，小猫。", "小猫")
    typist.wait_until("document.activeElement.id", "text")
    typist.press("Control+z")
    expect(typist, "应该，问提，告訢，小猫。", "告訢", "小猫")
