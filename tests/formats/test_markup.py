import pytest

from spacy_cspell import InputError
from spacy_cspell.formats.blocks import read_prose

MARKDOWN_PROSE = [
    "# 因该\n",
    "因该\r\n===\r\n",
    "> - [x] 因该\n",
    "- 一\n\n    因该\n",
    "因**该**",
    "_因_~~该~~",
    "[因该](http://a.cn/x_(1) '题')",
    "[因](a)该",
    "[因该][a]\n\n[a]: /x\n",
    "![因该](a.png)",
    "[![因该](a.png)](b)",
    "[因该]",
    "| 一 | 因该 |\n|---|---|\n| 因该 | 二 |\n",
    "<div>\n因该\n</div>\n",
    "因<b>该</b>",
    "一个 ` 因该",
    "价格 $5，因该是 $6",
    "一[^1]\n\n[^1]: 因该\n",
    "---\n\n因该\n\n---\n",
    "a < b 因该 c > d",
]
MARKDOWN_OTHER = [
    "```\n因该\n```\n",
    "~~~py\r\n因该\r\n",
    "> ```\n> 因该\n> ```\n",
    "一\n\n    因该\n",
    "`因该`",
    "``a ` 因该\n因该``",
    "[一](因该.md)",
    '[一](a "因该")',
    "[![一](因该.png)](因该.md)",
    "[一][因该]\n\n[因该]: /因该\n",
    "[因该]\n\n[因该]: /x\n",
    "[[因该]]",
    "<http://a.cn/因该>",
    "---\nslug: 因该\n---\n",
    "+++\r\nslug = '因该'\r\n+++\r\n",
    "<!-- 因该 -->",
    "一 <code>因该</code> <a title='因该'>",
    "$因该$ $$\n因该\n$$",
    "{{ 因该 }}",
    "| 因 | 该 |\n|---|---|\n",
    "因`x`该",
    "因\n\n该",
]
HTML_PROSE = [
    "<title>因该</title>",
    "<P CLASS=a>因<B>该</B>",
    "<p title='a>b'>因该</p>",
    "<p>1 < 2，因该</p>",
    "<script>if (a<b) {}</script>因该",
    "<pre><pre></pre></pre>因该",
    "<ruby>因<rt>yīn</rt>该<rt>gāi</ruby>",
    "<body spellcheck=false>因该",
    "因<!-- 注 -->该",
    "<svg/>因该",
]
HTML_OTHER = [
    "<script>'<script>因该'</script>",
    "<STYLE>/* 因该 */</STYLE>",
    "<pre><b>因该</b></pre>",
    "<code>因该</code>",
    '<a href="/因该" title="a > 因该">一</a>',
    "<!-- 因该 -->",
    "<!-- 因该",
    "<?php echo $a->b . '因该' ?>",
    '<div spellcheck="false"><div></div>因该</div>',
    "<td>因</td><td>该</td>",
    "因<br>该",
]
SRT = (
    "1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>因</i>该\r\n<font face='宋体'>因该</font>\r\n"
)
VTT = "WEBVTT {0}\n\nNOTE {0}\n\n{0}\n00:01.000 --> 00:02.000 line:0\n<v {0}>{1}&amp;\n"
ASS = (
    "[Script Info]\nTitle: {0}\n[V4+ Styles]\nFormat: Name, Fontname\n"
    "[Events]\nFormat: Layer, Name, Text,\nComment: 0,,{0}\n"
    "Dialogue: 0,{0},{{\\fn{0}}}好,{1}\\N{1}\n"
)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        *(("a.md", content) for content in MARKDOWN_PROSE),
        *(("a.html", content) for content in HTML_PROSE),
        ("a.srt", SRT),
        ("a.srt", SRT.replace("\r\n", "\r\r\n")),
    ],
)
def test_fixes_prose_and_keeps_its_markup(correct, name, content):
    assert correct(name, content) == content.replace("因", "应")


@pytest.mark.parametrize(
    ("name", "content"),
    [*(("a.md", text) for text in MARKDOWN_OTHER), *(("a.html", text) for text in HTML_OTHER)],
)
def test_skips_what_is_not_prose(name, content):
    assert "因该" not in read_prose(name, content.encode())


@pytest.mark.parametrize(("name", "template"), [("a.vtt", VTT), ("a.ass", ASS)])
def test_subtitles_change_only_in_their_cues(correct, name, template):
    assert correct(name, template.format("因该", "因该")) == template.format("因该", "应该")


@pytest.mark.parametrize("name", ["a.srt", "a.vtt", "a.ass"])
def test_a_file_with_no_cues_is_not_passed_as_clean(name):
    with pytest.raises(InputError, match="--type text"):
        read_prose(name, "我们因该出去。".encode())


def test_references_are_read_and_written_as_references(correct):
    assert correct("a.html", "<p>&#22240;&#x8be5;&nbsp;") == "<p>&#24212;&#x8be5;&nbsp;"


@pytest.mark.parametrize(
    ("name", "right", "expected"),
    [("a.html", "<b>&", "&lt;b&gt;&amp;"), ("a.md", "*[a]", r"\*\[a\]"), ("a.txt", "<*", "<*")],
)
def test_a_correction_stays_text(correct, name, right, expected):
    assert correct(name, "因该", right=right) == expected


@pytest.mark.parametrize(
    ("wrong", "right", "expected"),
    [
        ("甲乙丙", "丁", "<b>丁</b><i></i>。"),
        ("甲乙", "一二三", "<b>一</b><i>二三丙</i>。"),
        ("甲乙丙", "甲丙", "<b>甲</b><i>丙</i>。"),
        ("(?<=甲)", "丁", "<b>甲丁</b><i>乙丙</i>。"),
        ("(?=甲)", "丁", "<b>丁甲</b><i>乙丙</i>。"),
        ("乙", None, "<b>甲</b><i>乙丙</i>。"),
    ],
)
def test_corrections_of_any_length_cross_tags(correct, wrong, right, expected):
    assert correct("a.html", "<b>甲</b><i>乙丙</i>。", wrong, right) == expected


def test_a_correction_cannot_replace_code_or_a_line_end(correct):
    with pytest.raises(InputError, match="markup"):
        correct("a.md", "用`code`写", "X", "它")
    with pytest.raises(InputError, match="line end"):
        correct("a.txt", "因\n该", "因\n该")


@pytest.mark.parametrize("name", ["a.md", "a.html"])
@pytest.mark.parametrize("opener", ["<a ", "<a b='", "[", "](", "`", "{{", "{% ", "$a ", "_"])
def test_markup_that_never_closes_leaves_the_prose_readable(name, opener):
    assert "因该" in read_prose(name, f"因该{opener * 5000}".encode())


@pytest.mark.parametrize(
    ("name", "text", "advice"), [("a.odt", "因该", ".docx"), ("a.jsonl", '[\n"因该"\n]', "array")]
)
def test_a_file_in_memory_is_refused_as_the_commands_refuse_it(name, text, advice):
    with pytest.raises(InputError, match=advice):
        read_prose(name, text.encode())


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.md", "我的**的**朋友", "我**的**朋友"),
        ("a.md", "我的[的](a)朋友", "我[的](a)朋友"),
        ("a.md", "我的**的朋友**", "我的**朋友**"),
        ("a.txt", "我的*的*朋友", "我的**朋友"),
    ],
)
def test_a_deletion_does_not_empty_its_marks(correct, name, content, expected):
    assert correct(name, content, wrong=r"(?<!我)的", right="") == expected


def test_a_deletion_that_must_empty_its_marks_is_refused(correct):
    with pytest.raises(InputError, match="emphasis or link empty"):
        correct("a.md", "非常重**了**要", wrong="了", right="")
