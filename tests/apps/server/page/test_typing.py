"""Typing, in Chromium and in Firefox."""

import json
import time

import pytest

from .typists import ChromiumTypist, FirefoxTypist, running_firefox

TEXT = "editor.text"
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
    typist.evaluate("editor.select(0)")
    checks = typist.evaluate(CHECKS)
    for typed in ("y", "yin", "yin'gai"):
        typist.compose(typed)
    typist.wait_until("text.textContent", "yin'gai没有问提。")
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
    typist.evaluate("editor.select(0, 3)")
    typist.compose("xiaomao")
    typist.commit("小猫")
    expect(typist, "小猫问提。", "小猫", "问提")
    typist.press("Control+z")
    expect(typist, "因该，问提。", "问提")


def test_keyboard_alone(typist):
    write(typist, "因该，问提，告訢，小猫。", "因该", "问提", "告訢", "小猫")
    typist.evaluate("editor.select(0)")
    for key in ("F8", "Enter", "i", "F8", "Shift+F8", "1", "Escape"):
        typist.press(key)
    expect(typist, "应该，问提，告訴，小猫。", "小猫")
    typist.wait_until("document.activeElement.id", "text")
    typist.press("Control+z")
    expect(typist, "应该，问提，告訢，小猫。", "告訢", "小猫")


def test_a_composition_across_cues_goes_into_the_first(typist, server):
    cues = "".join(f"{n}\n00:00:0{n},000 --> 00:00:0{n},900\n{{}}\n\n" for n in range(2))
    data = cues.format("我们明天", "早点出发").encode()
    file = server.client.post("/api/open?name=a.srt", content=data).json()
    typist.evaluate(f"(file => editor.replace(file.text, file))({json.dumps(file)})")
    typist.evaluate("editor.select(2, 7)")
    for typed in ("y", "yin", "yin'gai"):
        typist.compose(typed)
    typist.commit("因该")
    expect(typist, "我们因该\n出发", "因该")


def test_an_input_method_in_the_middle_of_a_long_text(typist):
    line = "我们因该先把这件事情说清楚，再往下走。" * 5 + "\n"
    typist.evaluate(f"editor.replace({json.dumps(line)}.repeat(1050))")
    typist.wait_until(BUSY, "false")
    typist.evaluate(f"editor.select({500 * len(line) + 3})")
    for typed in ("n", "ni", "ni'hao"):
        typist.compose(typed)
    typist.commit("你好")
    edited = line[:3] + "你好" + line[3:]
    typist.wait_until(TEXT, line * 500 + edited + line * 549)
    typist.wait_until("document.querySelector('#status').textContent", "5,249 findings")
    # Only what is in view is drawn, which keeps typing smooth.
    assert typist.evaluate("document.querySelectorAll('.cm-line').length") < 100
