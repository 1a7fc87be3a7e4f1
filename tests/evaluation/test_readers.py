import lzma

import pytest

from spacy_cspell import InputError
from spacy_cspell.evaluation.sets.bakeoff import format_result, read_truth_and_result
from spacy_cspell.evaluation.sets.example import Example
from spacy_cspell.evaluation.sets.marks import Place
from spacy_cspell.evaluation.sets.readers import read_clean_text, read_examples

PAIRS = [("我因該去。", "我應該去。"), ("下雨了。", "下雨了。")]
JSON_LINES = (
    '{"id": "a", "source": "我因該去。", "target": "我應該去。", "domain": "chat"}\n\n'
    '{"source": "下雨了。", "target": "下雨了。"}\n'
)
TSV = "我因該去。\t我應該去。\n下雨了。\t下雨了。\n"
ESSAY = """<ESSAY title="出門 & 回家">
<TEXT>
<PASSAGE id="A-1">我因該去。</PASSAGE>
<PASSAGE id="A-2">下雨了。</PASSAGE>
</TEXT>
<MISTAKE id="A-1" location="2">
<WRONG>我因該</WRONG>
<CORRECTION>我應該</CORRECTION>
</MISTAKE>
</ESSAY>
"""
DOCS = """<DOC Nid="01">
<p>我因該去。 </p>
<TEXT><MISTAKE wrong_position=2><wrong>因該</wrong><correct>應該</correct></MISTAKE></TEXT>
</DOC>
<DOC Nid="02">
<P>下雨了。</P>
<TEXT>
<MISTAKE wrong_position=0>
</MISTAKE>
</TEXT>
</DOC>
"""
INPUT = "(pid=A-1)\t我因該去。\n(NID=A-2) 下雨了。 \n"


def sides(examples):
    return [(example.source, example.target) for example in examples]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("set.jsonl", JSON_LINES),
        ("set.txt", JSON_LINES),
        ("set.jsonl.xz", lzma.compress(JSON_LINES.encode())),
        ("set.tsv", TSV),
        ("set.tsv", "\ufeff" + TSV.replace("\n", "\r\n")),
        ("set.txt", TSV.encode("utf-16")),
        ("set.tsv", "# A comment\nSource\tTarget\n" + TSV),
        ("set.tsv", "正確\t錯誤\n我應該去。\t我因該去。\n下雨了。\t下雨了。"),
        ("set.tsv", "1\t我因該去。\t我應該去。\n0\t下雨了。\t下雨了。\n"),
        ("set.tsv", '"我因該去。"\t"我應該去。"\t\n\t\n"下雨了。"\t"下雨了。"\t\n'),
        ("set.sgml", ESSAY),
        ("set.txt", DOCS),
    ],
)
def test_every_form_gives_the_same_rows(write, name, content):
    assert sides(read_examples(write(name, content))) == PAIRS


def test_json_rows_keep_their_ids_and_other_fields(write):
    first, second = read_examples(write("set.jsonl", JSON_LINES))
    assert (first.id, first.positions, first.extra) == ("a", (1,), {"domain": "chat"})
    assert (second.id, second.positions) == ("3", ())


def test_a_row_may_have_positions_only(write):
    path = write("set.jsonl", '{"source": "我因該去", "target": null, "positions": [1]}')
    assert read_examples(path) == [Example("1", "我因該去", None, (1,))]


def test_a_row_may_start_with_a_topic_or_hold_a_line_separator(write):
    path = write("set.tsv", "#話題#甲\u2028乙\t#話題#甲\u2028乙\n")
    assert sides(read_examples(path)) == [("#話題#甲\u2028乙",) * 2]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("s.jsonl", JSON_LINES + "{oops\n", r"s.jsonl:4: this is not JSON"),
        ("s.json", "[\n{}\n]", r":1: .* not an array.$"),
        ("s.jsonl", "1", r":1: expected one object"),
        ("s.jsonl", '{"target": "甲"}', r":1: `source` must"),
        ("s.jsonl", '{"source": "甲"}', r":1: give `target`"),
        ("s.jsonl", '{"source": "甲", "target": 1}', r":1: `target` must"),
        ("s.jsonl", '{"source": "甲", "positions": [1]}', r":1: `positions` must .* 0 to 0"),
        ("s.tsv", TSV + "只有一欄\n" + "甲\t乙\t丙\n", r"(?s):3: expected.*:4: expected"),
        ("s.tsv", "甲\n" * 25, r"15 more rows"),
        ("s.tsv", TSV.encode() + b"\xff", r"s.tsv: line 3 is not valid UTF-8"),
        ("s.tsv", "\n", r"holds no rows"),
        ("s.tsv.xz", b"plain", r"not a whole xz file"),
        ("s.txt", INPUT, r"--truth"),
        ("s.sgml", ESSAY.replace('"2"', '"4"'), r":6: position 4"),
        ("s.sgml", ESSAY.replace('"A-1" loc', '"B" loc'), r":6: no passage"),
        ("s.sgml", ESSAY.replace("我應該<", "應該<"), r":6: .* same length"),
        ("s.sgml", ESSAY.replace("了。</PASSAGE>", "了。"), r":4: <PASSAGE> is not closed"),
        ("s.sgml", "<html></html>", r"holds no <PASSAGE>"),
    ],
)
def test_a_malformed_row_is_reported_with_its_line(write, name, content, message):
    with pytest.raises(InputError, match=message):
        read_examples(write(name, content))


def test_a_missing_file_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        read_examples(tmp_path / "none.jsonl")


def test_clean_text_has_no_errors(write):
    assert sides(read_clean_text(write("t.txt", "甲。\n\n乙。"))) == [("甲。",) * 2, ("乙。",) * 2]


def test_input_with_its_truth(write):
    path = write("input.txt", INPUT)
    assert sides(read_examples(path, write("t.txt", "\tA-2, 0 \nA-1, 2, 應"))) == PAIRS
    located = read_examples(path, write("t.txt", "A-1, 2, 3,\nA-2, 0"))
    assert [(e.target, e.positions) for e in located] == [(None, (1, 2)), (None, ())]


@pytest.mark.parametrize(
    ("truth", "message"),
    [
        ("A-1, 2, 應", r"input.txt:2: .* no line for 'A-2'"),
        ("A-1, 0\nA-2, 0\nA-3, 0", r"t.txt:3: .* no line for 'A-3'"),
        ("A-1, 9, 應\nA-2, 0", r"t.txt:1: a position lies past"),
        ("A-1, 0, 應\nA-2, 0", r"t.txt:1: .* count from 1"),
        ("A-1, 2, 應, 3\nA-2, 0", r"t.txt:1: expected"),
        ("A-1, 2, 應, 2, 英\nA-2, 0", r"t.txt:1: one position has two"),
        ("A-1, 2, 應\nA-2, 1", r"t.txt:2: the positions have no corrections"),
        ("A-1, 0\nA-1, 0", r"t.txt:2: .* used twice"),
    ],
)
def test_a_truth_that_does_not_fit_is_refused(write, truth, message):
    with pytest.raises(InputError, match=message):
        read_examples(write("input.txt", INPUT), write("t.txt", truth))


def test_a_written_result_reads_back(write):
    examples = [Example("A-1", *PAIRS[0]), Example("A-2", *PAIRS[1])]
    answers = [{Place(3): ("趣",), Place(1): ("應", "英")}, {}]
    assert format_result(examples, answers, corrections=False) == "A-1, 2, 4\nA-2, 0\n"
    text = format_result(examples, answers)
    assert text == "A-1, 2, 應, 4, 趣\nA-2, 0\n"
    pairs = read_truth_and_result(write("t.txt", "A-1, 2, 應\nA-3, 0\nA-2, 0"), write("r", text))
    assert [answer for _, answer in pairs] == [{Place(1): ("應",), Place(3): ("趣",)}, {}, {}]


def test_what_the_result_format_cannot_say_stays_flagged():
    answer = {Place(0): (), Place(1): ("",), Place(2): (",",), Place(4, True): ("。",)}
    text = format_result([Example("A", "甲乙丙丁", "甲乙丙丁")], [answer])
    assert text == "A, 1, 甲, 2, 乙, 3, \ufffd, 4, 丁\n"
