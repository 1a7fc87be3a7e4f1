from functools import cache

import pytest

from spacy_cspell import Checker
from spacy_cspell.checks.rules import engine
from spacy_cspell.checks.rules.engine import RuleEngine
from spacy_cspell.checks.rules.hits import filled
from spacy_cspell.checks.rules.tables import read_table, simplified, table_of
from spacy_cspell.finding import apply_findings
from spacy_cspell.kinds import KINDS
from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document

MODEL = load_model()
TABLES = {kind: table_of(kind, MODEL) for kind in KINDS}
EXAMPLES = [
    pytest.param(example, variety, id=f"{kind}-{example.row.name}-{variety}")
    for kind, table in TABLES.items()
    for example in table.examples
    for variety in example.row.options.varieties
]


@cache
def checker(kind, variety):
    return Checker(kinds=[kind], variety=variety, mode="detection")


@pytest.mark.parametrize(("example", "variety"), EXAMPLES)
def test_example(example, variety):
    text, fixed = example.text, example.fixed or example.text
    if variety == "zh-CN":
        text, fixed = (simplified(each, MODEL.folding) for each in (text, fixed))
    found = checker(example.row.kind, variety).check(text)
    found = [finding for finding in found if example.row.name in finding.sources]
    assert bool(found) == example.is_wrong, text
    regional = str.maketrans("裏着", "裡著")
    assert apply_findings(text, found).translate(regional) == fixed.translate(regional)


@pytest.mark.parametrize("kind", KINDS)
def test_every_rule_is_well_formed(kind):
    table = TABLES[kind]
    for row in table.rows:
        patterns = [pattern for side in (row.before, row.after) for pattern, _ in side.tests]
        names = {name for pattern in patterns for name in pattern.groupindex}
        count = sum(pattern.groups - len(pattern.groupindex) for pattern in patterns)
        texts = dict.fromkeys([*names, *map(str, range(count + 1)), "old", "new"], "")
        for template in (*row.message, *row.suggestions):
            assert "{" not in filled(template, texts)
        assert row.suggestions or row.options.gain is None, row.forms
        assert row.options.level != "safe" or kind not in ("grammar", "region", "number")
    shown = {(example.row.name, example.is_wrong) for example in table.examples}
    assert shown == {(row.name, is_wrong) for row in table.rows for is_wrong in (True, False)}


def found_by(monkeypatch, rows, *texts):
    rows = [["rule", "mine"], ["says", "「{old}」→「{new}」"], *(row.split("\t") for row in rows)]
    table = read_table("grammar", rows, MODEL.folding)
    monkeypatch.setattr(engine, "table_of", lambda *_: table)
    documents = [Document.read(text, MODEL.folding) for text in texts]
    return RuleEngine(MODEL, ["grammar"]).find(documents)


def test_one_row_serves_both_scripts(monkeypatch):
    found = found_by(monkeypatch, ["find\t軟件\t軟體"], "这个软件", "這個軟件")
    assert [own[0].message for own in found] == ["“软件”→“软体”", "「軟件」→「軟體」"]


def test_a_condition_does_not_see_the_next_text(monkeypatch):
    found = found_by(monkeypatch, ["find\t甲\t乙\t\t(?s:.*)丙"], "甲", "丙", "", "😀\ud800甲丙")
    assert [[finding.start for finding in own] for own in found] == [[], [], [], [2]]


@pytest.mark.parametrize(
    ("row", "text", "fixed"),
    [
        ("[甲乙]{digit}\t{0}號", "乙７", "乙７号"),
        ("甲\t{2}{0}{1}\t(乙)\t(丙)", "乙甲丙", "丙甲乙"),
        ("甲\t丁\t\t乙(?P<here>)丙", "甲乙丙", "甲乙丁丙"),
        ("甲\t_\t乙 & !丙乙", "乙甲，丙乙甲", "乙，丙乙甲"),
        ("=係\t是\t\t\tanywhere", "這係那系", "這是那系"),
        ("甲(乙)丙 丁()戊\t己", "甲乙丙，丁戊", "甲己丙，丁己戊"),
        ("<\t《{kept}》\t\t(?P<kept>.)(>)", "<甲>", "《甲》"),
        ("甲\t乙\t丙.{50}\t\treach=60", f"丙{'，' * 50}甲", f"丙{'，' * 50}乙"),
        ("甲\t乙\t\t\tunless=digit", "甲，1", "甲，1"),
        ("甲\t乙\t\t\thabit", "甲，甲，甲", "甲，甲，甲"),
        ("甲\t乙\t\t\thabit", "甲，甲，甲，乙乙乙", "乙，乙，乙，乙乙乙"),
        ("(甲)⏎\t乙", "甲\r\n甲\n甲", "乙\r\n乙\n甲"),
        ("學\t習", "大学，学", "大学，习"),
        ("甲\t乙\t\t\tin=zh-TW", "这甲", "这甲"),
        ("甲\t乙\t\t\tunless=quoted", "“甲”，甲", "“甲”，乙"),
        ("提\t題\t\t\tanywhere gain=1", "这个问提，提高", "这个问题，提高"),
    ],
)
def test_the_parts_of_a_row(monkeypatch, row, text, fixed):
    (found,) = found_by(monkeypatch, [f"find\t{row}"], text)
    assert apply_findings(text, found) == fixed


@pytest.mark.parametrize(
    "row", ["fnid\t甲\t乙", "find\t甲", "find\t{nothing}\t乙", "find\t甲\t乙\t\t\tsuer"]
)
def test_a_bad_row_is_quoted(monkeypatch, row):
    with pytest.raises(ValueError, match=r"In grammar\.tsv, the row `f"):
        found_by(monkeypatch, [row])


def test_a_tables_rule_can_be_ignored_by_its_name():
    text = "他把作业没做完就出去了。"
    assert [finding.kind for finding in Checker().check(text)] == ["grammar"]
    assert Checker(ignore=["negation_after_ba"]).check(text) == []
    assert Checker(mode="precision").check(text) == []
