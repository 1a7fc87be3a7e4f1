"""A project's terms, context and ignored kinds hold in the editor as on the command line."""

import json

import pytest
from lsprotocol import types

from ...helpers import run_command

pytestmark = pytest.mark.asyncio

PAGE = "医生给他开了阿莫西淋胶囊。\n\n我们用 TensorBord 查看曲线。\n\n那天是2月30日。\n"
OTHERS = "".join(
    f"{opening} TensorBoard {ending}。\n\n"
    for opening in ("先安装", "然后启动", "你可以打开", "不要关闭", "新版本的")
    for ending in ("来记录损失", "并观察梯度的变化", "以便比较两次实验", "的网页界面")
)


@pytest.fixture(autouse=True)
def project(write, tmp_path, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path / ".cache"))
    write("docs/a.md", PAGE)
    write("docs/b.md", OTHERS)
    write("terms.txt", "阿莫西林\n")


@pytest.mark.parametrize("by_flags", [False, True])
async def test_a_file_gets_the_same_findings_everywhere(start, write, tmp_path, by_flags):
    settings = {"terms": str(tmp_path / "terms.txt"), "context": str(tmp_path / "docs")}
    flags = [f"--{key}={value}" for key, value in (settings | {"ignore": "date"}).items()]
    if not by_flags:
        write("spacy-cspell.toml", 'terms = "terms.txt"\ncontext = "docs"\nignore = ["date"]')
        flags = []
    editor = await start(*flags)
    shown = [(each.code, each.message) for each in await editor.open("docs/a.md", PAGE)]
    assert [kind for kind, _ in shown] == ["term", "term"]
    for arguments in (["docs/a.md"], ["docs", "--jobs", "2"]):
        lines = run_command("check", "--format=json", *arguments, *flags, cwd=tmp_path).stdout
        assert [(f["kind"], f["message"]) for f in map(json.loads, lines.splitlines())] == shown


async def test_changes_to_the_terms_and_the_context_are_followed(start, write):
    write("spacy-cspell.toml", 'terms = "terms.txt"\ncontext = "docs"\nkinds = ["term"]')
    editor = await start()
    assert len(await editor.open("docs/a.md", PAGE)) == 2
    saved = types.TextDocumentIdentifier(write("docs/b.md", "没有别的了。").as_uri())
    editor.client.text_document_did_save(types.DidSaveTextDocumentParams(saved))
    await editor.until(lambda: len(editor.underlined("docs/a.md")) == 1)
    write("terms.txt", "阿莫西淋\n")
    await editor.until(lambda: not editor.underlined("docs/a.md"))


async def test_a_missing_context_is_named_until_it_is_there(start, write):
    write("spacy-cspell.toml", 'context = "notes"')
    editor = await start()
    assert await editor.open("docs/a.md", PAGE) == []
    await editor.until(lambda: editor.messages)
    assert "notes" in editor.messages[0]
    write("notes/b.md", OTHERS)
    await editor.until(lambda: editor.underlined("docs/a.md"))
