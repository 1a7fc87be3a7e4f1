"""BERT's stand-in is a rule that only the thorough checker has, and that waits for a file."""

import pytest

from spacy_cspell.apps.lsp.reviewer import MOST_THOROUGH_CHARACTERS

pytestmark = pytest.mark.asyncio

STAND_IN = """
import os, time
from spacy_cspell.apps.lsp import projects
class Checker(projects.Checker):
    def __init__(self, *, rules, thorough=False, **settings):
        self.waits = thorough
        super().__init__(rules=rules | {{"甲乙": "乙甲"}} if thorough else rules, **settings)
    def check_many(self, *texts, **layouts):
        while self.waits and not os.path.exists({go!r}):
            time.sleep(0.01)
        return super().check_many(*texts, **layouts)
projects.Checker = Checker
"""


@pytest.fixture
def go(tmp_path, write, only_rules):
    write("spacy-cspell.toml", f"thorough = true\n{only_rules}")
    return tmp_path / "go"


async def test_fast_findings_come_first_and_thorough_ones_replace_them(start, go):
    editor = await start(prelude=STAND_IN.format(go=str(go)))
    await editor.open("a.txt", "甲乙，因该")
    assert await editor.action("a.txt", "Change “因该”")
    editor.type("a.txt", "因该，甲乙")
    await editor.diagnostics("a.txt")
    assert editor.underlined("a.txt") == ["因该"]
    go.touch()
    await editor.until(lambda: editor.underlined("a.txt") == ["因该", "甲乙"])
    assert [each.version for each in editor.published] == [1, 2, 2]
    assert editor.edited("a.txt", await editor.action("a.txt", "Fix all")) == "应该，乙甲"


async def test_a_long_text_gets_the_fast_check_and_shutdown_waits_for_no_check(start, go):
    editor = await start(prelude=STAND_IN.format(go=str(go)))
    await editor.open("never-done.txt", "甲乙")
    assert await editor.open("a.txt", "因该" + "。" * MOST_THOROUGH_CHARACTERS)
    await editor.until(lambda: editor.messages)
    assert "only the fast check" in editor.messages[0]


async def test_failing_to_get_bert_is_one_message(start, go, write, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(write("not-a-folder", "") / "cache"))
    editor = await start()
    assert await editor.open("a.txt", "因该")
    await editor.until(lambda: editor.messages)
    editor.type("a.txt", "他因该")
    assert await editor.diagnostics("a.txt") and await editor.open("b.txt", "因该")
    [message] = editor.messages
    assert "BERT cannot be prepared" in message


@pytest.mark.bert
async def test_the_real_bert(start):
    editor = await start("--thorough")
    await editor.open("a.txt", "这个问提很难回答。")
    await editor.until(lambda: len(editor.history("a.txt")) == 2)
    assert (editor.underlined("a.txt"), editor.messages) == (["提"], [])
