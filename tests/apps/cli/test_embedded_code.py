"""Code inside prose is left alone wherever the prose stands, even by the user's own rules."""

import csv
import io
import json

import docx
import openpyxl
import pytest

from spacy_cspell import Checker
from spacy_cspell.formats.blocks import read_prose
from spacy_cspell.formats.plain import PlainText

# 因该 is prose, and 问提 is code.
MESSAGE = """\
我们因该看[帮助](常见问提)和{常见问提}、{{ 常见问提 }}，<a title="常见问提">因该</a> #常见问提
```python
print(常见问提)

常见问提 = 1
```
参数是{"常见问提": ["常见问提", "这个问提很难，老师也不知道答案。"]}，公式是=IF(A1="常见问提",1,0)。
我们因该早点出发。"""
RULES = {"因该": "应该", "问提": "问题"}


def json_file(text):
    return json.dumps({"a": "```", "b": text}).encode()


def yaml_file(text):
    return ("a: |\n" + "".join(f"  {line}\n" for line in text.split("\n"))).encode()


def csv_file(text):
    csv.writer(file := io.StringIO()).writerows([["a", "b"], [1, text]])
    return file.getvalue().encode()


def word_file(text):
    document = docx.Document()
    for line in text.split("\n"):
        document.add_paragraph(line)
    document.save(file := io.BytesIO())
    return file.getvalue()


def excel_file(text):
    workbook = openpyxl.Workbook()
    workbook.active.append([text])
    workbook.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("a.txt", str.encode),
        ("a.md", str.encode),
        ("a.json", json_file),
        ("a.jsonl", json_file),
        ("a.csv", csv_file),
        ("a.docx", word_file),
        ("a.xlsx", excel_file),
    ],
)
def test_fix_corrects_only_the_prose(command, write, name, make):
    write("rules.csv", "".join(f"{wrong},{right}\n" for wrong, right in RULES.items()))
    path = write(name, make(MESSAGE))
    assert command("fix", "--in-place", "--rules", "rules.csv", name).code == 0
    assert read_prose(name, path.read_bytes()) == read_prose(
        name, make(MESSAGE.replace("因", "应"))
    )


def test_a_yaml_value_is_read_the_same_way(command, write):
    rules = write("rules.tsv", "".join(f"{old}\t{new}\n" for old, new in RULES.items()))
    result = command("fix", write("a.yaml", yaml_file(MESSAGE)), "--field", "a", "--rules", rules)
    assert result.data == yaml_file(MESSAGE.replace("因", "应"))


def test_a_string_is_read_the_same_way():
    assert Checker(mode="precision", rules=RULES).fix(MESSAGE) == MESSAGE.replace("因", "应")


def test_a_sentence_in_embedded_json_is_still_reported():
    assert [f.confidence < 0.75 for f in Checker().check('{"a": "他对这件事一愁莫展。"}')] == [True]


def test_a_block_of_a_long_text_does_not_end_inside_a_fence(
    command, write, monkeypatch, only_rules
):
    monkeypatch.setattr(PlainText, "block_bytes", 5000)
    content = ("因该\n" * 500 + "```\n" + "因该 = 1\n" * 300 + "```\n") * 4
    assert command("fix", write("a.txt", content)).out == content.replace("因该\n", "应该\n")
