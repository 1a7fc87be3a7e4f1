import json
from urllib.parse import quote

import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio


async def test_changes_on_disk_are_followed_with_no_word_from_the_editor(start, write, only_rules):
    editor = await start(capabilities=types.ClientCapabilities())
    await editor.open("docs/a.md", "因该，甲乙，丙丁")

    async def becomes(*words):
        await editor.until(lambda: editor.underlined("docs/a.md") == list(words))

    write("rules.txt", "甲乙 乙甲\n")
    write("spacy-cspell.toml", f'rules-files = ["rules.txt"]\n{only_rules}')
    await becomes("因该", "甲乙")
    write("rules.txt", "丙丁 丁丙\n")
    await becomes("因该", "丙丁")
    allow_list = write("docs/spacy-cspell-allow.txt", "因该\n")
    await becomes("丙丁")
    allow_list.unlink()
    await becomes("因该", "丙丁")
    assert not editor.registered


async def test_an_editor_that_watches_files_is_asked_to(start, write, only_rules):
    prelude = "import spacy_cspell.apps.lsp.server as s; s._SECONDS_BETWEEN_LOOKS = 1e6"
    editor = await start(prelude=prelude)
    assert await editor.open("a.md", "因该")
    [registration] = editor.registered[0].registrations
    assert "**/spacy-cspell-allow.txt" in str(registration.register_options)
    event = types.FileEvent(
        write("spacy-cspell-allow.txt", "因该").as_uri(), types.FileChangeType.Created
    )
    editor.client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([event]))
    await editor.until(lambda: not editor.underlined("a.md"))


async def test_excluded_files_and_word_lists_are_left_alone(start, write, only_rules):
    write("spacy-cspell.toml", f'exclude = ["old/", "*.draft.md"]\n{only_rules}')
    write("old/inner/spacy-cspell.toml", only_rules)
    write("new/spacy-cspell.toml", only_rules)
    write("spacy-cspell-allow.txt", "")
    editor = await start()
    left = "old/a.md", "old/inner/a.md", "a.draft.md", "spacy-cspell-allow.txt", "spacy-cspell.toml"
    for name in (*left, "a.docx"):
        assert await editor.open(name, "# 因该") == []
    for name in ("a.md", "new/a.draft.md"):
        assert await editor.open(name, "# 因该")


async def test_a_files_versions_and_cells_have_its_settings(start, write, only_rules, tmp_path):
    write("spacy-cspell.toml", f'exclude = ["旧/", "*.draft.md"]\n{only_rules}')
    write("new/spacy-cspell-allow.txt", "因该")
    editor = await start()
    for name, count in (("旧/a.md", 0), ("a.draft.md", 0), ("new/a.md", 0), ("a.md", 1)):
        path = editor.uri(name).removeprefix("file://")
        query = quote(json.dumps({"path": str(tmp_path / name), "ref": "~"}))
        uris = f"git:{path}", f"git:{path}.git?{query}", f"vscode-notebook-cell:{path}#W0"
        for uri in uris:
            assert len(await editor.open(uri, "因该", "markdown")) == count, uri


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("mode = ", "not valid TOML"),
        ('allow = "gone.txt"', "gone.txt"),
        ('allow = "a\\u0000"', "null byte"),
    ],
)
async def test_bad_settings_are_one_message_until_mended(start, write, only_rules, bad, cause):
    write("spacy-cspell.toml", bad)
    editor = await start()
    assert await editor.open("a.md", "因该") == await editor.open("b.md", "因该") == []
    editor.type("a.md", "他因该")
    await editor.diagnostics("a.md")
    [message] = editor.messages
    assert cause in message
    write("spacy-cspell.toml", only_rules)
    await editor.until(lambda: editor.underlined("a.md") == editor.underlined("b.md") == ["因该"])


async def test_flags_override_the_settings(start, write, only_rules):
    editor = await start("--kinds", "custom,date", "--allow", str(write("mine.txt", "因该")))
    assert [each.code for each in await editor.open("a.txt", "因该在2月30日")] == ["date"]
