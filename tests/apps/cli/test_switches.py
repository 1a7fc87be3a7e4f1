"""In each template {0} is switched off and {1} is not."""

import json

import pytest

from spacy_cspell.formats.code.languages import LANGUAGES
from spacy_cspell.formats.file_types import comment_of

pytestmark = pytest.mark.usefixtures("only_rules")

CUE = "00:01.000 --> 00:02.000\n"
EVENT = "Dialogue: 0,0:00:01.00,0:00:02.00,a,,0,0,0,,"
# A unit of prose in each type, with a place for a comment at its end.
UNITS = {
    "markdown": "@ {}\n\n",
    "mdx": "@ {}\n\n",
    "html": "<p>@</p>{}\n",
    "latex": "@ {}\n\n",
    "rst": "一\n@{}\n\n",
    "po": 'msgid "a"\nmsgstr ""\n"@出发。"{}\n\n',
    "vtt": CUE + "一\n@{}\n\n",
    "ass": EVENT + "@{}\n",
    "python": "# @ {}\n",
    "c": "/* @ */ {}\n",
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("file_type", UNITS)
def test_each_type_obeys_the_comment_that_it_says_it_writes(command, file_type, line_end):
    comment, unit = comment_of(file_type), UNITS[file_type]
    ignore, disable, enable = map(comment.saying, ("ignore", "disable", "enable"))
    on, off = unit.format("").replace("@", "因该"), unit.format("").replace("@", "因該")
    parts = [on, f"{ignore}\n", off, on, f"{disable}\n", off, off, f"{enable}\n", on]
    if not comment.goes_above:
        parts += [unit.format(ignore).replace("@", "因該"), on]
    text = "".join([*parts, f"{disable}\n", off]).replace("\n", line_end)
    result = command("fix", "-", "--type", file_type, stdin=text)
    assert result.out == text.replace("因该", "应该")


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_language_has_its_comments_read(command, language):
    comment = comment_of(language)
    remark = f"{comment.opening}因该{comment.closing}\n"
    start = "<?php\n" * (language == "php")
    text = f"{start}{remark}{comment.saying('ignore')}\n{remark.replace('该', '該')}"
    assert command("fix", "-", "--type", language, stdin=text).out == text.replace("因该", "应该")


@pytest.mark.parametrize(
    ("name", "template"),
    [
        (
            "a.md",
            "`<!-- spacy-cspell: disable -->`{1}\n```\n<!-- spacy-cspell: disable -->\n```\n{1}",
        ),
        ("a.md", "spacy-cspell: ignore {1}"),
        ("a.md", "{1}\n{0}<!--spacy-cspell:ignore-->{0}\n{1}"),
        ("a.md", "<!-- spacy-cspell: ignore 这是引文 -->\n{0}\n{1}"),
        ("a.md", "| 一 |\n|---|\n| {0} <!-- spacy-cspell: ignore --> |\n| {1} |\n"),
        ("a.md", "---\ntitle: {0} # spacy-cspell: ignore\nsummary: {1}\n---\n"),
        ("a.html", "{1}<!-- spacy-cspell: disable -->{0}<!-- spacy-cspell: enable -->{1}"),
        ("a.html", "<script>'<!-- spacy-cspell: disable -->'</script>{1}"),
        ("a.py", 'a = "# spacy-cspell: disable"\n# {1}\na = 1  # spacy-cspell: ignore\n# {1}\n'),
        ("a.tex", "\\verb|% spacy-cspell: disable|{1}"),
        ("a.ass", f"Comment: 0,,spacy-cspell: ignore\n{EVENT}{{0}}\n{EVENT}{{1}}\n"),
    ],
)
def test_only_a_real_comment_counts_and_only_as_far_as_it_says(command, write, name, template):
    write(name, template.format("因该", "因该"))
    assert command("fix", name).out == template.format("因该", "应该")


def test_a_notebook_counts_the_lines_of_its_cells(command, write):
    cells = ["因該 <!-- spacy-cspell: ignore -->\n因该", "<!-- spacy-cspell: disable -->", "因該"]
    cells = [{"cell_type": "markdown", "source": cell} for cell in cells]
    text = json.dumps({"cells": cells}, ensure_ascii=False)
    write("a.ipynb", text)
    assert command("fix", "a.ipynb").out == text.replace("因该", "应该")


@pytest.mark.parametrize("text", ["原因\n====\n", "==== ====\n原因 一\n==== ====\n"])
def test_an_rst_title_or_cell_keeps_its_width(command, write, text):
    write("longer.txt", "原因 原因是\n")
    result = command("fix", "-", "--type", "rst", "--rules", "longer.txt", stdin=f"{text}\n原因")
    assert (result.code, result.out) == (2, f"{text}\n原因是")
    assert "line up" in result.err
