import asyncio
import json

import pytest
from lsprotocol import types

from spacy_cspell.apps.lsp.reviewer import MOST_CHARACTERS

from ...helpers import run_command

pytestmark = pytest.mark.asyncio

ESSAY = "# 周记\n\n这个问提很难，他对这件事**一愁莫展**。`一愁莫展`\n\n会议定在2月30日（下午。\n"


async def test_findings_are_those_of_check(start, write):
    editor = await start()
    diagnostics = await editor.open("a.md", ESSAY)
    printed = run_command("check", "--format=json", write("a.md", ESSAY)).stdout
    rows = map(json.loads, printed.splitlines())
    assert len(diagnostics) >= 3
    assert [(*editor.span("a.md", d.range), d.code, d.message) for d in diagnostics] == [
        (row["start"], row["end"], row["kind"], row["message"]) for row in rows
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
async def test_positions_count_as_the_editor_does(start, only_rules, encoding):
    editor = await start(encoding=encoding)
    text = "\ufeffé𠮷😀因该\r\n一\x0c\x0b\x1c\x85\u2028\u2029因该\r\ud83d。因该\n\n因该"
    diagnostics = await editor.open("a.txt", text)
    assert [each.range.start.line for each in diagnostics] == [0, 1, 2, 4]
    assert editor.underlined("a.txt") == ["因该"] * 4
    fixed = editor.edited("a.txt", await editor.action("a.txt", "Fix all"))
    assert fixed == text.replace("因该", "应该")


async def test_a_change_with_a_range_is_applied(start, only_rules):
    editor = await start()
    await editor.open("a.txt", "\u2028😀应该\r\n因")

    def change(line, start, end, text):
        place = types.Range(types.Position(line, start), types.Position(line, end))
        return types.TextDocumentContentChangePartial(place, text)

    changes = [change(0, 3, 4, "因"), change(0, 99, 99, "。"), change(9, 0, 0, "该")]
    editor.type("a.txt", "\u2028😀因该。\r\n因该", changes)
    await editor.diagnostics("a.txt")
    assert editor.underlined("a.txt") == ["因该"] * 2


async def test_a_finding_runs_across_a_wrap(start, only_rules):
    editor = await start()
    text = "> 早上的路一定很堵，所以我觉得大家都因\n> 该早一点出发，免得赶不上那班火车。\n"
    await editor.open("a.md", text)
    assert editor.underlined("a.md") == ["因\n> 该"]
    assert editor.edited("a.md", await editor.action("a.md", "Change")) == text.replace("因", "应")
    await editor.run(await editor.action("a.md", "Allow “因该”"))
    await editor.until(lambda: not editor.underlined("a.md"))


@pytest.mark.parametrize(
    ("name", "language", "count"),
    [
        ("untitled:Untitled-1", "markdown", 1),
        ("untitled:Untitled-1", "plaintext", 2),
        ("vscode-notebook-cell:/a.ipynb#W0", "markdown", 1),
        ("笔记 #1.md", "plaintext", 1),
        ("notes", "markdown", 1),
    ],
)
async def test_the_type_is_the_name_s_or_the_language_s(start, only_rules, name, language, count):
    assert len(await (await start()).open(name, "因该`因该`", language)) == count


async def test_a_slow_check_never_lands_on_newer_text(start, only_rules, tmp_path):
    started, go = tmp_path / "started", tmp_path / "go"
    prelude = f"""
import os, time
from spacy_cspell.formats.passage import Passage
check = Passage.check
def slow(self, checker):
    print("a library's chatter")
    if "慢" in self.prose.text:
        open({str(started)!r}, "w").close()
        while not os.path.exists({str(go)!r}):
            time.sleep(0.01)
    return check(self, checker)
Passage.check = slow
"""
    editor = await start(prelude=prelude)
    await editor.open("a.txt", "")
    editor.type("a.txt", "慢因该")
    await editor.until(started.exists)
    document = types.TextDocumentIdentifier(editor.uri("a.txt"))
    everywhere = types.Range(types.Position(0, 0), types.Position(1, 0))
    params = types.CodeActionParams(document, everywhere, types.CodeActionContext([]))
    asked = editor.client.protocol.send_request(types.TEXT_DOCUMENT_CODE_ACTION, params)
    editor.type("a.txt", "我们都因该")
    assert not await asyncio.wrap_future(asked)
    await editor.diagnostics("a.txt")
    go.touch()
    await editor.open("b.txt", "慢")
    assert [p.version for p in editor.published if p.uri == document.uri] == [1, 3]
    assert editor.underlined("a.txt") == ["因该"]


async def test_closing_clears_the_diagnostics(start, only_rules):
    editor = await start()
    assert await editor.open("a.txt", "因该")
    document = types.TextDocumentIdentifier(editor.uri("a.txt"))
    editor.client.text_document_did_close(types.DidCloseTextDocumentParams(document))
    await editor.until(lambda: not editor.published[-1].diagnostics)
    assert not await editor.actions("a.txt")


async def test_what_cannot_be_read_is_noted_without_a_message(start, only_rules):
    editor = await start()
    [note] = await editor.open("a.po", 'msgid "a"\nmsgstr "因该')
    assert note.message.startswith("Not checked: line 2")
    finding, note = await editor.open("a.jsonl", '{"a": "因该"}\n{"a": 因该\n')
    assert (finding.code, note.range.start.line, editor.messages) == ("custom", 1, [])


async def test_a_huge_text_is_refused_once(start, only_rules):
    editor = await start()
    text = "因该" * (MOST_CHARACTERS // 2) + "。"
    assert await editor.open("a.txt", text) == []
    editor.type("a.txt", text + "。")
    await editor.diagnostics("a.txt")
    [message] = editor.messages
    assert "a.txt" in message and f"{MOST_CHARACTERS:,}" in message
