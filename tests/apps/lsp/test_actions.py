import subprocess
import sys

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

pytestmark = pytest.mark.asyncio

ALLOW_LIST = "spacy-cspell-allow.txt"


async def test_fixing_all_leaves_labels_and_headings(start, write):
    write("spacy-cspell.toml", '[rules]\n"因该" = "应该"\n')
    editor = await start()
    for name, text in [("a.md", "# 因该\n\n因该走。\n"), ("a.json", '["因该", "我因该走。"]')]:
        await editor.open(name, text)
        [action] = await editor.actions(name, only=["source.fixAll"])
        assert editor.edited(name, action) == text.replace("因该走", "应该走")


async def test_fixing_all_keeps_the_offsets_of_a_file_beside_the_text(start, write):
    write("spacy-cspell.toml", '[rules]\n"因该" = "应该"\n"嗯嗯" = "嗯"\n')
    write("a.ann", "T1\tPER 2 4\t张三\n")
    editor = await start()
    await editor.open("a.txt", "嗯嗯张三因该走。")
    [action] = await editor.actions("a.txt", only=["source.fixAll"])
    assert editor.edited("a.txt", action) == "嗯嗯张三应该走。"


async def test_fixing_all_is_what_fix_does(start, write):
    rules = '[rules]\n"甲乙" = "甲<乙"\n"一愁莫展" = "一筹莫展"\n'
    write("spacy-cspell.toml", f'mode = "detection"\n{rules}')
    text = "# 一愁莫展\r\n\r\n[见上](#一愁莫展)他对这件事一**愁**莫展。甲乙两人在见。\r\n"
    editor = await start()
    await editor.open("a.md", "")
    # As on saving: asked before the pause after typing is over.
    editor.type("a.md", text)
    [action] = await editor.actions("a.md", only=["source.fixAll"])
    command = [sys.executable, "-m", "spacy_cspell", "fix", write("a.md", text)]
    fixed = subprocess.run(command, capture_output=True).stdout.decode()
    assert editor.edited("a.md", action) == fixed
    assert fixed.startswith("# 一愁莫展") and "一**筹**莫展" in fixed
    [named] = await editor.actions("a.md", only=["source.fixAll.spacy-cspell"])
    # VS Code drops an action that is set to `never` by its kind.
    assert (named.kind, named) == ("source.fixAll.spacy-cspell", action)


async def test_code_of_an_unknown_type_is_never_fixed_all_at_once(start, only_rules):
    editor = await start()
    assert await editor.open("a.xml", "<a>因该</a>", "xml")
    assert not await editor.actions("a.xml", only=["source"])


async def test_quick_fixes_are_for_the_finding_at_the_cursor(start, only_rules):
    editor = await start()
    first, second = await editor.open("a.json", '["\\u56e0\\u8be5", "因该"]')
    at_first = types.Range(first.range.end, first.range.end)
    change, allow = await editor.actions("a.json", at_first, only=["quickfix"])
    assert (change.title, change.is_preferred) == ("Change “因该” to “应该”", True)
    assert editor.edited("a.json", change) == '["\\u5e94\\u8be5", "因该"]'
    assert list(allow.diagnostics) == [first]
    nowhere = types.Range(types.Position(0, 0), types.Position(0, 0))
    assert not await editor.actions("a.json", nowhere, only=["quickfix"])
    change, *_ = await editor.actions("a.json", nowhere, diagnostics=[second])
    assert editor.edited("a.json", change) == '["\\u56e0\\u8be5", "应该"]'


async def test_an_editor_without_versions_gets_plain_edits(start, only_rules):
    editor = await start(capabilities=types.ClientCapabilities())
    await editor.open("a.txt", "因该")
    [edit] = (await editor.action("a.txt", "Change")).edit.changes[editor.uri("a.txt")]
    assert (editor.span("a.txt", edit.range), edit.new_text) == ((0, 1), "应")


async def test_ignoring_silences_one_line(start, only_rules):
    editor = await start()
    await editor.open("a.md", "他因该来。\r\n\r\n你因该去。\r\n")
    editor.type("a.md", editor.edited("a.md", await editor.action("a.md", "Ignore")))
    [left] = await editor.diagnostics("a.md")
    assert left.range.start.line == 2


async def test_allowing_makes_a_list_that_every_buffer_obeys(start, tmp_path):
    editor = await start()
    for name in ("docs/a.md", "untitled:1"):
        assert await editor.open(name, "他对这件事一愁莫展。")
    await editor.run(await editor.action("docs/a.md", "Allow “一愁莫展”"))
    assert (tmp_path / ALLOW_LIST).read_bytes().decode() == "一愁莫展\n"
    await editor.until(
        lambda: editor.underlined("docs/a.md") + editor.underlined("untitled:1") == []
    )


async def test_allowing_keeps_the_list_as_it_was_saved(start, write, only_rules):
    write("spacy-cspell.toml", f'allow = "words.txt"\n{only_rules}')
    old = "# 我们公司的产品名称\r\n码上行动"
    words = write("words.txt", old.encode("gbk"))
    editor = await start()
    await editor.open("a.md", "因该")
    await editor.run(await editor.action("a.md", "Allow “因该” in words.txt"))
    assert words.read_bytes() == f"{old}\r\n因该\r\n".encode("gbk")


async def test_a_word_that_cannot_be_written_is_a_message(start, only_rules, tmp_path):
    (tmp_path / ALLOW_LIST).mkdir()
    editor = await start()
    await editor.open("a.md", "因该")
    action = await editor.action("a.md", "Allow")
    await editor.run(action)
    [message] = editor.messages
    assert "could not write" in message and ALLOW_LIST in message
    action.command.arguments = [editor.uri("a.md"), "两\n行"]
    with pytest.raises(JsonRpcInvalidParams):
        await editor.run(action)
