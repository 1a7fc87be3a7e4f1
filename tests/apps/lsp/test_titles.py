import pytest

from spacy_cspell.apps.lsp.titles import Titles


@pytest.mark.asyncio
async def test_every_action_is_in_the_editors_language(start, write):
    write("spacy-cspell.toml", 'kinds = ["custom"]\n[rules]\n"因该" = "应{0}该"\n')
    editor = await start(locale="zh-tw")
    await editor.open("a.md", "我们因该走了。")
    assert [action.title for action in await editor.actions("a.md")] == [
        "將「因该」改為「应{0}该」",
        "一律允許「因该」（加入 spacy-cspell-allow.txt）",
        "略過此處（加上註解）",
        "更正所有確定的錯誤",
    ]


@pytest.mark.parametrize(
    ("locale", "environment", "title"),
    [
        ("zh-cn", {}, "删除“了”"),
        ("zh-Hans-HK", {}, "删除“了”"),
        ("zh-Hant", {}, "刪除「了」"),
        ("en", {"LANG": "zh_CN.UTF-8"}, "Delete “了”"),
        (None, {"LANG": "zh_HK.UTF-8"}, "刪除「了」"),
        (None, {"LANG": "zh_CN.UTF-8", "LC_MESSAGES": "C"}, "Delete “了”"),
        (None, {"LANG": "en_US.UTF-8", "LANGUAGE": "zh_CN:zh_TW"}, "删除“了”"),
        (None, {}, "Delete “了”"),
    ],
)
def test_the_locale_is_the_editors_or_else_the_environments(
    monkeypatch, locale, environment, title
):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, environment.get(name, ""))
    assert Titles.for_locale(locale).of_edit("了", "") == title
