"""The built extension in code-server, which a browser drives. `.ci/run vscode` runs these."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

VSIX = Path(__file__).parents[1] / "spacy-cspell.vsix"
# Only a hang takes this long.
PATIENCE = 120
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
USER_SETTINGS = {
    "security.workspace.trust.startupPrompt": "never",
    "workbench.startupEditor": "none",
    "chat.disableAIFeatures": True,
    "files.autoSave": "off",
}
# It stands in for the Python extension, whose choice is the setting `environment`.
PYTHON_EXTENSION = """
const { workspace } = require("vscode");
exports.activate = () => ({ environments: {
  getActiveEnvironmentPath: () => workspace.getConfiguration().get("environment"),
  resolveEnvironment: async (sysPrefix) => sysPrefix && { executable: { sysPrefix } },
  onDidChangeActiveEnvironmentPath: (listener) => workspace.onDidChangeConfiguration(
    (event) => event.affectsConfiguration("environment") && listener()),
}});
"""


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
    return path


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return result


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="session")
def address(home):
    """code-server's. It has no marketplace, and finds the command only in `home/bin`."""
    program = shutil.which("code-server")
    assert program and VSIX.exists(), "These tests need code-server, and `npm run build`."
    path = os.pathsep.join([str(home / "bin"), os.path.dirname(program), "/usr/bin", "/bin"])
    environment = {"HOME": str(home), "PATH": path, "EXTENSIONS_GALLERY": "{}"}
    environment["VSCODE_CLI"] = "1"  # Or a login shell's PATH would replace this one.
    python = home / "data/extensions/ms-python.python-1.0.0"
    manifest = {"publisher": "ms-python", "name": "python", "version": "1.0.0", "main": "main.js"}
    write(python / "package.json", manifest | {"engines": {"vscode": "^1.91.0"}})
    write(python / "main.js", PYTHON_EXTENSION)
    command = [program, "--user-data-dir", home / "data", "--extensions-dir", python.parent]
    subprocess.run([*command, "--install-extension", VSIX], env=environment, check=True)
    command += ["--auth=none", "--bind-addr=127.0.0.1:0"]
    command += ["--disable-telemetry", "--disable-update-check", "--disable-proxy"]
    log = home / "code-server.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, env=environment, stdout=output, stderr=output, start_new_session=True
        )
    try:
        yield until(lambda: re.search(r"http://127\.0\.0\.1:\d+", log.read_text()))[0]
    finally:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait()


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)


class Editor:
    """A window on a folder that is not trusted yet."""

    write, until = staticmethod(write), staticmethod(until)

    def __init__(self, page, address, home, folder):
        self.page, self.address, self.home, self.folder = page, address, home, folder
        self.log = write(folder.parent / "runs.log", "")
        self.underlines = page.locator(".squiggly-warning")
        self.notices = page.locator(".notification-toast", has_text="spacy-cspell")
        write(home / "data/User/settings.json", USER_SETTINGS)
        self.configure({})
        shutil.rmtree(home / "bin", ignore_errors=True)

    def install(self, folder, body=None):
        """Put a command there that logs its run, and then is the real one or else `body`."""
        sources = Path(__file__).parents[3]
        real = f'PYTHONPATH="{sources}" exec "{sys.executable}" -m spacy_cspell "$@"'
        script = f'#!/bin/sh\necho "$$ $0 $*" >>"{self.log}"\n{body or real}\n'
        path = write(folder / "spacy-cspell", script)
        path.chmod(0o755)
        return path

    @property
    def runs(self):
        return [line.split(" ", 1)[1] for line in self.log.read_text().splitlines()]

    @property
    def processes(self):
        return [int(line.split()[0]) for line in self.log.read_text().splitlines()]

    def configure(self, settings):
        """Replace the settings of the machine, where a remote window has the user's paths."""
        write(self.home / "data/Machine/settings.json", settings)

    def open(self, text):
        write(self.folder / "文稿.md", text)
        self.page.goto(f"{self.address}/?folder={self.folder}")
        self.page.get_by_role("treeitem", name="文稿.md").click()
        expect(self.page.locator(".view-lines")).to_contain_text(text)

    def pick(self, label):
        self.page.locator(".quick-input-list .label-name", has_text=label).first.click()

    def run(self, command):
        self.page.keyboard.press("F1")
        self.page.locator(".quick-input-box input").fill(f">{command}")
        self.pick(command)

    def trust(self):
        self.page.get_by_role("button", name="Restricted Mode").click()
        self.page.get_by_role("button", name=re.compile(r"^Trust(,|$)")).click()
        expect(self.page.locator(".workspace-trust-editor.trusted")).to_be_visible()
        self.page.keyboard.press("Escape")

    def act(self, title):
        """Go to the next finding, and take one of its actions."""
        self.page.locator(".view-lines").click()
        for key in ("F8", "Escape", "Control+."):
            self.page.keyboard.press(key)
        self.page.locator(".action-widget").get_by_text(title).click(force=True)


@pytest.fixture
def editor(browser, address, home, tmp_path):
    with browser.new_context(locale="en-US") as context:
        context.set_default_timeout(PATIENCE * 1000)
        folder = tmp_path / "我的 书"
        write(folder / "spacy-cspell.toml", 'kinds = ["custom"]\n[rules]\n"因该" = "应该"\n')
        yield Editor(context.new_page(), address, home, folder)
