"""One way to type in two browsers, each through its own interface for input methods."""

import socket
import time
from contextlib import contextmanager

# Firefox's input methods and keyboards come in through this interface of its own window.
_INPUT = """
const [action, value, control, shift] = arguments;
const input = window.typist ??= Cc["@mozilla.org/text-input-processor;1"]
    .createInstance(Ci.nsITextInputProcessor);
input.beginInputTransactionForTests(window);
if (action === "compose") {
    input.setPendingCompositionString(value);
    input.appendClauseToPendingComposition(value.length, input.ATTR_RAW_CLAUSE);
    input.setCaretInPendingComposition(value.length);
    input.flushPendingComposition();
} else if (action === "commit") {
    input.commitCompositionWith(value);
} else {
    const keys = [control && "Control", shift && "Shift", value].filter(Boolean);
    const codeOf = (key) => (key.length === 1 ? key.toUpperCase().charCodeAt() : 0);
    const events = keys.map((key) => new KeyboardEvent("", {key, keyCode: codeOf(key)}));
    events.forEach((event) => input.keydown(event));
    events.reverse().forEach((event) => input.keyup(event));
}
"""
# With no name resolved, Firefox reports to nobody.
_PREFERENCES = {"network.dns.disabled": True, "intl.accept_languages": "en-US"}


class Typist:
    def wait_until(self, expression, value):
        """Firefox passes input to the page a moment after it takes it."""
        deadline = time.monotonic() + 30
        while (found := self.evaluate(expression)) != value and time.monotonic() < deadline:
            time.sleep(0.03)
        assert found == value, found


class ChromiumTypist(Typist):
    def __init__(self, page):
        self._page, self._input = page, page.context.new_cdp_session(page)
        self.evaluate, self.click, self.press = page.evaluate, page.click, page.keyboard.press

    def compose(self, text):
        caret = {"selectionStart": len(text), "selectionEnd": len(text)}
        self._input.send("Input.imeSetComposition", {"text": text, **caret})

    def commit(self, text):
        self._input.send("Input.insertText", {"text": text})


class FirefoxTypist(Typist):
    def __init__(self, marionette, url):
        self._marionette = marionette
        marionette.navigate(url)
        self.wait_until("document.querySelector('#kinds input') !== null", True)
        self.click("#text")

    def evaluate(self, expression):
        return self._marionette.execute_script(f"return {expression}", sandbox=None)

    def click(self, selector):
        self._marionette.find_element("css selector", selector).click()

    def press(self, keys):
        *held, key = keys.split("+")
        self._send("key", key, "Control" in held, "Shift" in held)

    def compose(self, text):
        self._send("compose", text)

    def commit(self, text):
        self._send("commit", text)

    def _send(self, *arguments):
        with self._marionette.using_context("chrome"):
            self._marionette.execute_script(_INPUT, arguments, sandbox=None)


@contextmanager
def running_firefox(path, folder):
    from marionette_driver.marionette import Marionette

    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    marionette = Marionette(
        bin=path,
        port=port,
        headless=True,
        prefs=_PREFERENCES,
        app_args=["-remote-allow-system-access"],
        workspace=str(folder),
        gecko_log=str(folder / "gecko.log"),
    )
    try:
        marionette.start_session()
        yield marionette
    finally:
        marionette.cleanup()
