"""The checks of punctuation, numbers and style rewrite ASCII signs, which markup is made of."""

import csv
import io
import json
import tomllib

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from spacy_cspell import Checker
from spacy_cspell.formats.file_types import type_of

from ..helpers import opened, table

LEAD = "今天天气很好，我们一起去公园散步。回来以后，大家都觉得很开心，也很累。"
WORDS = [
    "我们明天出发",
    "他说",
    ",",
    ", ",
    ":",
    ": ",
    ";",
    "!",
    "，",
    "。",
    " ",
    '"好的"',
    "'对'",
    "(注)",
]
CODE = ["`甲,乙`", "[文档](甲,乙.md)", "![图](a.png)", "{甲,乙}", '<b title="甲,乙">', ":smile:"]
MARKDOWN = [
    " **注意:** ",
    " *(好)* ",
    " _重点_ ",
    "<https://a.b>",
    "&amp;",
    "\n",
    "\n\n- ",
    "\n\n## ",
]


def texts(pieces):
    return st.lists(st.sampled_from(WORDS + pieces), max_size=12).map(lambda p: LEAD + "".join(p))


@pytest.fixture(scope="module")
def checker():
    return Checker(kinds=["punctuation", "number", "style"], mode="detection")


def fixed(checker, name, content):
    fields = ("*",) if name.endswith(("yaml", "toml")) else ()
    passage = opened(type_of(name), content, fields=fields)
    return passage.write(passage.plan(passage.check(checker))[0]).decode()


def skeleton(markdown):
    tokens = [t for block in MarkdownIt().parse(markdown) for t in block.children or [block]]
    return [(t.type, t.attrs, t.content * (t.type != "image")) for t in tokens if t.type != "text"]


@given(text=texts(CODE + MARKDOWN))
def test_markdown_keeps_its_structure(checker, text):
    assert skeleton(fixed(checker, "a.md", text)) == skeleton(text)


@pytest.mark.parametrize(
    ("name", "dump", "load"),
    [
        ("a.txt", str, str),
        ("a.json", json.dumps, json.loads),
        ("a.csv", lambda t: table(["ab", [t, 1]]), lambda t: [*csv.reader(io.StringIO(t))][1][0]),
        ("a.yaml", lambda t: yaml.dump(t, allow_unicode=True, default_style="'"), yaml.safe_load),
        ("a.toml", lambda t: f"a = {json.dumps(t)}", lambda text: tomllib.loads(text)["a"]),
    ],
)
@given(text=texts(CODE))
def test_data_stays_valid_and_keeps_its_code(checker, name, dump, load, text):
    after = load(fixed(checker, name, dump(text)))
    assert [after.count(code) for code in CODE] == [text.count(code) for code in CODE]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", "这是一句话，![图](a.png)，请访问<https://a.b>，或者[](b)，继续。"),
        ("a.md", "**注意:** 这是重点。好的:smile:我们走吧。"),
        ("a.html", "<p>你好，<input>，共有：<span id=n></span>，<i class=icon></i>，完毕。</p>"),
        ("a.rst", "请看 `文档 <a>`_ ，还有 **重点** 内容。"),
        ("a.tex", "他说---好。正文，\\label{a}，继续。"),
        ("a.py", '"""计算结果。\n\n参数:\n    名称: 用户的名字。\n"""\n# if 条件:\n'),
    ],
)
def test_markup_that_is_left_out_causes_no_finding(checker, name, content):
    lead = f"# {LEAD}" if name == "a.py" else LEAD
    assert opened(type_of(name), f"{lead}\n\n{content}").check(checker) == []
