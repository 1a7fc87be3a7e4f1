import json
import os
import re
import signal
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).parents[1]
TEXT = "我们因该走了。"
# A server that never answers.
SILENT = "while read -r line; do :; done"


def test_a_writer_fixes_allows_and_switches(editor):
    command = editor.install(editor.home / "bin")
    editor.open("😀我们因该走了，他也因该来。")
    expect(editor.underlines).to_have_count(2)
    editor.run("spacy-cspell: Choose the Mode")
    editor.pick("precision")
    editor.until(lambda: editor.runs[-1] == f"{command} lsp --mode=precision")
    editor.run("spacy-cspell: Switch the Thorough Check")
    editor.pick("Off")
    editor.until(lambda: editor.runs[-1].endswith("--mode=precision --no-thorough"))
    editor.run("spacy-cspell: Choose the Mode")
    editor.pick("As the project says")
    editor.until(lambda: editor.runs[-1] == f"{command} lsp --no-thorough")
    editor.until(lambda: not any(map(psutil.pid_exists, editor.processes[:-1])))

    expect(editor.underlines).to_have_count(2)
    editor.act("Change “因该” to “应该”")
    expect(editor.page.locator(".view-lines")).to_have_text("😀我们应该走了，他也因该来。")
    expect(editor.underlines).to_have_count(1)
    editor.act("Allow “因该”")
    expect(editor.underlines).to_have_count(0)
    assert (editor.folder / "spacy-cspell-allow.txt").read_text("utf-8") == "因该\n"
    expect(editor.notices).to_have_count(0)


def test_each_failure_is_explained_and_can_be_mended(editor):
    def mend(message):
        notice = editor.notices.filter(has_text=message)
        expect(notice).to_have_count(1)
        expect(editor.notices).to_have_count(1)
        editor.install(editor.home / "bin")
        return notice.get_by_role("button", name="Try Again")

    editor.open("No Chinese yet. ")
    editor.run("spacy-cspell: Choose the Mode")
    expect(editor.page.get_by_text("Fewest false alarms")).to_be_visible()
    editor.page.keyboard.press("Escape")
    expect(editor.notices).to_have_count(0)
    editor.page.locator(".view-lines").click()
    editor.page.keyboard.insert_text(TEXT)
    again = mend('run pip install ".[lsp]"')
    editor.install(editor.home / "bin", "echo 'error: 缺少 pygls' >&2; exit 2")
    again.click()
    mend("has stopped: error: 缺少 pygls").click()
    expect(editor.underlines).to_have_count(1)

    os.kill(editor.processes[-1], signal.SIGKILL)
    expect(editor.underlines).to_have_count(0)
    mend("has stopped: SIGKILL").click()
    expect(editor.underlines).to_have_count(1)

    editor.write(editor.folder / "spacy-cspell.toml", 'mode = "[Help](command:help)"')
    expect(editor.notices).to_contain_text("[Help] (command:help)")
    editor.run("Clear All Notifications")
    editor.configure({"spacy-cspell.command": "/no/such"})
    expect(editor.notices).to_contain_text("names /no/such, which is not a program")


def test_a_workspace_names_the_command_only_if_trusted_and_the_llms_url_never(editor):
    users = editor.install(editor.home / "bin", SILENT)
    own = editor.install(editor.folder / "tools", SILENT)
    editor.install(editor.folder / ".venv/bin", SILENT)
    editor.install(editor.folder, SILENT)
    values = {"command": str(own), "llm": "theirs", "llmUrl": "http://theirs.invalid"}
    flat = {f"spacy-cspell.{key}": value for key, value in values.items()}
    editor.write(editor.folder / ".vscode/settings.json", {"spacy-cspell": values, **flat})
    editor.open(TEXT)
    assert editor.until(lambda: editor.runs) == [f"{users} lsp"]

    editor.configure({"spacy-cspell.command": "./spacy-cspell"})
    expect(editor.notices).to_contain_text("only once you trust it")
    assert len(editor.runs) == 1
    editor.trust()
    assert editor.until(lambda: editor.runs[1:])[0] == f"{own} lsp --llm=theirs"
    editor.configure({"spacy-cspell.llmUrl": "http://mine.invalid"})
    editor.until(lambda: editor.runs[-1] == f"{own} lsp --llm=theirs --llm-url=http://mine.invalid")


def test_the_setting_comes_first_then_the_environments_then_the_path(editor):
    def expect_run(folder, settings):
        command = editor.install(folder, SILENT)
        editor.configure(settings)
        editor.until(lambda: editor.runs[-1] == f"{command} lsp")

    on_path = editor.install(editor.home / "bin", SILENT)
    in_venv = editor.install(editor.folder / ".venv/bin", SILENT)
    editor.open(TEXT)
    assert editor.until(lambda: editor.runs) == [f"{on_path} lsp"]
    editor.trust()
    editor.until(lambda: editor.runs[-1] == f"{in_venv} lsp")
    expect_run(editor.home / "conda/bin", {"environment": str(editor.home / "conda")})
    expect_run(editor.home / "a b", {"spacy-cspell.command": ' "~/a b/spacy-cspell"'})
    expect_run(editor.folder / "c", {"spacy-cspell.command": "${workspaceFolder}/c/spacy-cspell"})
    expect_run(editor.home / "bin", {"spacy-cspell.command": "spacy-cspell"})
    editor.until(lambda: not any(map(psutil.pid_exists, editor.processes[:-1])))
    expect(editor.notices).to_have_count(0)


@pytest.mark.parametrize("language", ["zh-cn", "zh-tw"])
def test_every_phrase_is_translated(language):
    def read(name):
        return (ROOT / name).read_text("utf-8")

    keys = set(re.findall('"%(.+?)%"', read("package.json")))
    assert keys == json.loads(read("package.nls.json")).keys()
    assert keys == json.loads(read(f"package.nls.{language}.json")).keys()
    phrases = re.findall(r'l10n\.t\(\s*"(.+?)"', "".join(map(read, ROOT.glob("src/*.ts"))))
    assert set(phrases) == json.loads(read(f"l10n/bundle.l10n.{language}.json")).keys()
