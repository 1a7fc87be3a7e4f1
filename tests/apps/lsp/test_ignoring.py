"""Each case is the text after "ignore here", with what was added between « and »."""

import re
from dataclasses import replace

import pytest

from spacy_cspell.apps.lsp.buffers import Buffer
from spacy_cspell.apps.lsp.ignoring import ignore_edit
from spacy_cspell.checker import Checker
from spacy_cspell.formats.code.languages import LANGUAGES

CHECKER = Checker(kinds=["custom"], rules={"因该": "应该"})
CUE = "00:01.000 --> 00:02.000\n"


def ignored(file_type, text):
    """Return the text with its first finding ignored, marked as in the cases."""
    buffer = Buffer("untitled:1", file_type, "utf-16", 1, text)
    passage = buffer.open()
    first, *others = passage.check(CHECKER)
    edit = ignore_edit(buffer, passage.prose, first)
    if edit is None:
        return text
    before, after = text[: edit.start], text[edit.end :]
    edited = replace(buffer, text=before + edit.replacement + after)
    assert len(edited.open().check(CHECKER)) == len(others)
    return f"{before}«{edit.replacement}»{after}".replace("spacy-cspell: ignore", "@")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("file_type", "case"),
    [
        ("markdown", "一\n**因该**«<!-- @ -->»\n因该"),
        ("markdown", "因该«<!-- @ -->»  \n一"),
        ("markdown", "因该«<!-- @ -->»\\\n一"),
        ("markdown", "一\n«<!-- @ -->\n»# 因该 {#id}\n因该"),
        ("markdown", "因该«<!-- @ -->»\n===\n"),
        ("markdown", "> # 因该«<!-- @ -->» #\n"),
        ("markdown", "| 因该 | 一«<!-- @ -->» |\n|---|---|\n| 因该 | 二 |\n"),
        ("markdown", "- 一\n  - 因该«<!-- @ -->»\n- 因该\n"),
        ("markdown", "因该«<!-- @ -->»`code\nmore`因该"),
        ("markdown", '«<!-- @ -->\n»!!! note "因该"\n    因该\n'),
        ("markdown", '---\ntitle: "因该"« # @»\n---\n因该'),
        ("markdown", "---\ntitle: 因该« # @»\n---\n"),
        ("markdown", "---\nsummary: |\n  因该\n---\n"),
        ("markdown", "![一\n因该\n二](a.png)"),
        ("mdx", "因该« {/* @ */}»\n\n因该"),
        ("html", "<p>因该</p>« <!-- @ -->»\n<p>因该</p>"),
        ("html", '«  <!-- @ -->\n»  <p>因该<a\nhref="a">因该</a>'),
        ("html", "<title>\n因该\n</title>"),
        ("latex", "因该« % @»\n因该"),
        ("latex", "«% @\n»因该\\begin{verbatim}\na\n\\end{verbatim}"),
        ("rst", "一\n\n«.. @\n\n»====\n因该\n====\n\n因该"),
        ("rst", ".. note::\n\n«   .. @\n\n»   一\n   因该\n\n因该"),
        ("rst", "#. 一\n\n«   .. @\n\n»#. 因该\n\n#. 因该"),
        ("po", 'msgid "a"\nmsgstr "一"\n\n«# @\n»#: a.c:1\nmsgid "b"\nmsgstr ""\n"因该"\n'),
        ("vtt", f"WEBVTT\n\n«NOTE @\n\n»1\n{CUE}因该\n\n{CUE}因该\n"),
        ("vtt", f"WEBVTT\n{CUE}因该\n"),
        ("ass", "Dialogue: 0,0:00:01.00,0:00:02.00,a,,0,0,0,,因该«{@}»\n"),
        ("python", "a = 1  # 因该«  # @»\n# 因该"),
        ("python", 'def f():\n    """因该"""«  # @»\n'),
        ("c", "#define A /* 因该« @» */ \\\n  1\n"),
        ("css", "/* 因该« @»\n */\na {}"),
        ("jsx", "a = <p>\n{/* 因该« @» */}\n</p>"),
        ("php", "<?php // 因该 « @»?>\n"),
        ("text", "因该"),
        ("srt", "1\n00:00:01,000 --> 00:00:02,000\n因该\n"),
        ("json", '["因该"]'),
        ("csv", "a\n因该"),
    ],
)
def test_the_comment_goes_where_it_does_no_harm(file_type, case, line_end):
    case = case.replace("\n", line_end)
    text = re.sub("«[^»]*»", "", case)
    # A text of one line has no line end to follow.
    assert ignored(file_type, text) == (case if "\n" in text else case.replace("\r", ""))


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_language_can_be_silenced(language):
    comment = LANGUAGES[language][1]
    text = "<?php\n" * (language == "php") + f"{comment.opening}因该{comment.closing}\n" * 2
    assert "@" in ignored(language, text)
