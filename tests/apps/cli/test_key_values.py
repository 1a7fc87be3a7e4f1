"""In each sample 因该 is in a value or a comment, and 问提 in a key or in code."""

import json

import pytest

YAML = """\
# 因该先翻译
zh:
  问提: 因该 # 因该先翻译
  home: &home
    plain: 我们都觉得因
      该早点出发。
    quoted: ["因该\\n\\"因该\\"", '因该''因该', {问提: 因该}]
    literal: | # note
      因该
      # 因该
    folded: >-
      因该

      因该
    include: !include 问提
    named: &a "因该"
  again: *home
  ? [问提]
  : 因该
---
- 问提: 因该
"""
TOML = """\
title = "因该" # 因该
["问提".a]
"问提" = '因该'
list = [
  ["因该"],
  { "问提" = "\\"因该\\"", b = 1979-05-27 },
]
[[b]]
c.d = \"""
因\\
  该\"\"\"\"
e = '''因该 # 因该'''
"""


@pytest.fixture(autouse=True)
def rules(write):
    write("spacy-cspell.toml", 'kinds = ["custom"]\n[rules]\n"因该" = "应该"\n"问提" = "问题"\n')


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.yml", YAML),
        ("a.toml", TOML),
        ("a.json", '{"问提": "因该"}'),
        ("a.csv", "a,b\n因该,因该\n"),
    ],
    ids=["yaml", "toml", "json", "csv"],
)
def test_a_star_names_every_value(command, write, name, content, line_end):
    content = content.replace("\n", line_end)
    result = command("fix", write(name, content), "--field", "*")
    assert (result.err, result.out) == ("", content.replace("因", "应"))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.yaml", "a:\n  b: [因该]\n  c: 问提\nb: 问提\n"),
        ("a.toml", 'b = "问提"\n[a]\nb = ["因该"]\nc = "问提"\n'),
        ("a.toml", 'a = { b = { c = "因该" }, c = "问提" }\n'),
    ],
)
def test_a_field_is_a_path_of_keys(command, write, name, content):
    path = write(name, content)
    assert command("fix", path, "--field", "a.b").out == content.replace("因", "应")
    assert command("fix", path).out == content
    assert "no row has the field 'd'" in command("check", path, "--field", "d").err


def test_a_value_in_escapes_is_corrected_in_escapes(command, write):
    path = write("a.yaml", f"a: {json.dumps('因该')}\n")
    assert command("fix", path, "--field", "a").out == f"a: {json.dumps('应该')}\n"


def test_a_key_that_names_japanese_is_left_alone(command, write):
    path = write("a.yaml", "ja:\n  a: 問題\n")
    write("rules.csv", "問題,話題\n")
    assert command("check", path, "--field", "*", "--rules", "rules.csv").code == 0


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.yaml", "a: 1\nb: c: 因该\n", "line 2 is not valid YAML"),
        ("a.yaml", "a: \x07", "line 1 is not valid YAML"),
        ("a.yaml", 'a: "\\UFFFFFFFF"', "not valid YAML"),
        ("a.toml", "a = 因该\n", "not valid TOML: Invalid value (at line 1"),
    ],
)
def test_a_file_that_is_not_valid_is_refused(command, write, name, content, cause):
    result = command("check", write(name, content), "--field", "*")
    assert result.code == 2
    assert cause in result.err
