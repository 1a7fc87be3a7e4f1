import os
from pathlib import Path

import docx
import pytest

from spacy_cspell import Checker, ConfigError
from spacy_cspell.user.configuration.context_files import ContextFiles
from spacy_cspell.user.context import limits
from spacy_cspell.user.context.files import stamp_of


def test_reads_the_prose_of_each_format_and_encoding(write, words):
    write("docs/a.md", "卷积层。\n\n```\n代码里的字。\n```\n")
    write("docs/b.html", "<p>损失函数。</p><script>脚本里的字</script>")
    write("docs/more/c.txt", "我们今天学习梯度下降的方法。".encode("gb18030"))
    write("docs/d.txt", "我們明天學習神經網路的結構。".encode("big5"))
    write("docs/e.jsonl", '{"键": "第一行。"}\n{"键": "第二行。"}\n')
    document = docx.Document()
    document.add_paragraph("文档里的话。")
    document.save("docs/f.docx")
    assert set(words("docs")) == {
        *("卷积层", "损失函数", "第一行", "第二行", "文档里的话"),
        *("我们今天学习梯度下降的方法", "我们明天学习神经网路的结构"),
    }


def test_a_folder_stands_for_what_check_would_read(write, words, tmp_path):
    write("spacy-cspell.toml", 'exclude = ["built"]\ninclude = ["*.tex"]\nrules = "rules.txt"')
    write(".gitignore", "draft.md")
    write("rules.txt", "因该 应该")
    write("a.md", "正文")
    write("b.tex", "论文")
    for name in ("built/c.md", "draft.md", ".hidden/d.md", "node_modules/e.md", "f.png"):
        write(name, "不读")
    write("g.py", "# 注释")
    assert words(".") == words(tmp_path) == ["正文", "论文"]
    assert words([".", "g.py", "a.md"]) == ["正文", "注释", "论文"]
    assert words(ContextFiles((Path("."),), include=("*.py",))) == ["正文", "注释", "论文"]


def test_a_named_folder_is_evidence_even_if_it_is_not_checked(write, words):
    write("spacy-cspell.toml", 'exclude = ["reference", "*.gen.md"]')
    write(".gitignore", "downloads/")
    write("reference/deep/a.md", "参考")
    write("reference/b.gen.md", "不读")
    write("downloads/c.md", "下载")
    assert words(["reference", "downloads"]) == ["下载", "参考"]


def test_copies_count_once(write, words):
    for name in ("a.md", "b.md", "c.txt"):
        write(name, "同一句话。")
    write("d.md", "另一句话。同一句话。")
    assert words([".", "."]) == ["另一句话", "同一句话"]


def test_a_folders_bad_file_is_named_each_time_and_passed_over(write, words, caplog):
    write("docs/good.md", "正文")
    write("docs/bad.docx", b"not a document")
    assert words("docs") == words("docs") == ["正文"]
    assert [message.count("bad.docx") for message in caplog.messages] == [1, 1]
    with pytest.raises(ConfigError, match=r"`context` file .*bad\.docx"):
        Checker(context=["docs", "docs/bad.docx"])


def test_a_folder_with_nothing_to_read_is_named(write, caplog):
    write("docs/a.png", b"")
    assert Checker(context="docs").fix("这个问提很难。") == "这个问题很难。"
    assert "docs has no file to read" in caplog.text


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"context": "no-such-folder"}, "'no-such-folder' cannot be read"),
        ({"context": [".", "a\0"]}, "cannot be read"),
        ({"context": ["这是一段正文。" * 100]}, "`context_texts` takes strings"),
        ({"context": 5}, "`context` must be a path"),
        ({"context": [".", ""]}, "Entry 2 of `context`"),
        ({"context_texts": "正文"}, "`context_texts` must be a list"),
        ({"context_texts": ["正文", None]}, "Entry 2 of `context_texts`"),
    ],
)
def test_a_bad_setting_is_named(settings, cause):
    with pytest.raises(ConfigError, match=cause):
        Checker(**settings)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_not_waited_for():
    os.mkfifo("pipe")
    with pytest.raises(ConfigError, match="neither a file nor a folder"):
        Checker(context="pipe")


def test_too_many_bytes_are_refused_unread(write, parsed):
    write("a.md", "正文")
    with write("crawl.jsonl", "").open("wb") as file:
        file.truncate(limits.TEXT_FILES)
    with pytest.raises(ConfigError, match=r"limit is 100 MB\. The largest is crawl\.jsonl"):
        Checker(context=".")
    assert parsed == []


def test_too_many_characters_are_refused_even_if_some_are_cached(write, monkeypatch):
    monkeypatch.setattr(limits, "CHARACTERS", 10)
    write("a.txt", "一二三四五六")
    Checker(context=".", context_texts=["一二三四五六"])
    write("b.txt", "六五四三二一")
    with pytest.raises(ConfigError, match="`context` is past the limit of 10 characters"):
        Checker(context=".")
    with pytest.raises(ConfigError, match="`context_texts` is past the limit"):
        Checker(context_texts=["一二三四五六"] * 2)


@pytest.mark.parametrize("texts", [[], [""], ["English only"], ["\ud800"], iter(["正文"])])
def test_any_strings_will_do(texts):
    assert Checker(context=[], context_texts=texts).fix("这个问提很难。") == "这个问题很难。"


def test_the_stamp_follows_the_files(write):
    context = ContextFiles.parse(".")
    write("a.md", "正文")
    stamps = [stamp_of(context)]
    write("a.png", "图")
    assert stamp_of(context) == stamps[0]
    for name in ("a.md", "b.md"):
        write(name, "新的正文")
        stamps.append(stamp_of(context))
    assert len(set(stamps)) == 3
