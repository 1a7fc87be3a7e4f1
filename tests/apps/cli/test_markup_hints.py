"""What markup tells the checker: wraps, languages, links to headings, and places."""

import json

import pytest

WRAPPED = "每天早晨我都会沿着河边散步，这是我多年以来养成的生活习{}贯，从来没有间断过。\n"
TYPO = "我们因该早点出发"


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "markdown", "source": cell} for cell in cells]})


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", WRAPPED.format("\n")),
        ("a.md", "> - " + WRAPPED.format(" \r\n>   ")),
        ("a.md", f"---\ndescription: >\n  {WRAPPED.format(chr(10) + '  ')}---\n"),
        ("a.html", "<p>\n  " + WRAPPED.format("\n  ")),
        ("a.tex", WRAPPED.format("\n  ")),
        ("a.tex", WRAPPED.format("% 注\n  ")),
        ("a.rst", "- " + WRAPPED.format("\n  ")),
        ("a.po", 'msgid "a"\nmsgstr "' + WRAPPED.format('"\n"').strip() + '"\n'),
    ],
)
def test_a_wrap_is_read_through_and_stays(command, write, name, content):
    write(name, content)
    assert command("fix", name, "--mode", "balanced").out == content.replace("贯", "惯")


@pytest.mark.usefixtures("only_rules")
class TestWithRules:
    @pytest.mark.parametrize(
        ("name", "line_break"),
        [
            *(("a.md", each) for each in ("  \n", "\\\n", "\n\n", "\n- ", "\n::: tip\n")),
            ("a.html", "<br>\n"),
            ("a.html", "</a>\n<a>"),
            ("a.tex", "\\\\\n"),
            ("a.tex", "\n\n"),
            ("a.rst", "\n| "),
        ],
    )
    def test_a_line_break_is_not_a_wrap(self, command, write, name, line_break):
        write(
            name,
            f"每天早晨我都会沿着河边散步，多年以来从不间断，这是有原因{line_break}该说的都说了。",
        )
        assert command("check", name).code == 0

    @pytest.mark.parametrize(
        ("name", "template"),
        [
            ("a.html", '<p lang="ja">{0}<p>{1}'),
            ("a.html", "<div LANG=ja-JP><b>{0}</b><i lang='zh'>{1}</i>{0}</div>{1}"),
            ("a.html", '<html xml:lang="ko"><body>{0}'),
            ("a.md", '<div lang="ja">\n\n{0}\n\n</div>\n\n{1}，<span lang="ja">{0}</span>'),
            ("a.po", 'msgid ""\nmsgstr "Language: ja\\n"\n\nmsgid "a"\nmsgstr "{0}"\n'),
        ],
    )
    def test_another_language_is_left_alone(self, command, write, name, template):
        write(name, template.format("因该", "因该"))
        assert command("fix", name).out == template.format("因该", "应该")

    @pytest.mark.parametrize(
        ("name", "content"),
        [
            ("a.md", f"[去](#{TYPO})\n\n## {TYPO}\n"),
            ("a.md", "[去](a.md#1-%E5%9B%A0%E8%AF%A5-git-1)\n\n1\\. 因该 `Git`？\n---\n"),
            ("a.md", '<a href="#因该">去</a>\n\n> # [因该](b.md) #\n'),
            ("a.md", "[[#一 因该]]\n\n# 一 因该\n"),
            ("a.md", "[去][a]\n\n# 因该\n\n[a]: #因该\n"),
            ("a.rst", "见 `因该`_\n\n因该\n====\n"),
            ("a.rst", "见 :ref:`这里 <a:因该>`\n\n因该\n====\n"),
            ("a.ipynb", notebook("[去](#因该)", "# 因该")),
        ],
    )
    def test_a_linked_heading_is_reported_but_not_fixed(self, command, write, name, content):
        write(name, content)
        assert command("fix", name).out == content
        assert len(command("check", name, "--format", "json").findings) == 1

    def test_a_link_from_another_file_holds_only_its_heading(self, command, write):
        page = write("guide/a.md", "# 因该\n\n因该\n\n# 不因该\n")
        write("b.md", "[去](guide/a.md#因该)\n")
        command("fix", "--in-place", ".")
        assert page.read_text() == "# 因该\n\n应该\n\n# 不应该\n"

    def test_a_cell_is_named_and_shown_in_the_diff(self, command, tmp_path):
        book = pytest.importorskip("openpyxl").Workbook()
        book.active["B3"] = TYPO
        book.save(tmp_path / "a.xlsx")
        [finding] = command("check", "a.xlsx", "--format", "json").findings
        assert (finding["place"], finding["line"]) == ("Sheet!B3", 3)
        for report in ("text", "github", "html"):
            assert "Sheet!B3" in command("check", "a.xlsx", "--format", report).out
        assert f" [Sheet!B3]\n-{TYPO}\n" in command("fix", "a.xlsx", "--diff").out
        assert "cannot be printed" in command("fix", "a.xlsx", "-").err

    def test_fix_passes_over_the_pdf_files_of_a_folder(self, command, write):
        write("a.pdf", b"%PDF-")
        result = command("fix", "--in-place", ".", "--include", "*.pdf")
        assert result.code == 0
        assert "Passed over 1 PDF file" in result.err
