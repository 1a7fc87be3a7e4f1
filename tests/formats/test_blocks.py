import csv
import io
import json

import pytest

from spacy_cspell import InputError
from spacy_cspell.formats import limits
from spacy_cspell.formats.blocks import read_blocks
from spacy_cspell.formats.data.table import Csv
from spacy_cspell.formats.plain import PlainText


def passages(data, file_type, *fields):
    data = data.encode() if isinstance(data, str) else data
    return [block.open() for block in read_blocks(io.BytesIO(data), file_type, fields=fields)]


def documents(data, file_type, *fields):
    return [
        passage.prose.text[start:end].rstrip("\n")
        for passage in passages(data, file_type, *fields)
        for start, end in passage.prose.documents()
    ]


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr("spacy_cspell.formats.blocks._EVIDENCE_BYTES", 50)
    monkeypatch.setattr(PlainText, "block_bytes", 101)
    monkeypatch.setattr(Csv, "block_bytes", 101)


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-be", "gb18030"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", ""])
def test_blocks_join_up_to_the_file(small_blocks, codec, line_end):
    text = f"今天天气很好😀 我们出去走走吧{line_end}" * 100
    blocks = passages(text.encode(codec), "text")
    assert len(blocks) > 10
    assert b"".join(block.write([]) for block in blocks) == text.encode(codec)
    for block in blocks:
        assert text.startswith(block.prose.text, block.start.offset)
        assert block.start.line == 1 + (text[: block.start.offset].count("吧") if line_end else 0)


@pytest.mark.parametrize("start", ["plain line\n" * 100, ""], ids=["after ASCII", "at once"])
@pytest.mark.parametrize("end", ["", "呢個係我嘅朋友。\n"], ids=["Big5", "HKSCS later"])
def test_the_encoding_is_chosen_where_the_ascii_ends(small_blocks, start, end):
    text = start + "今天天氣很好，我們出去走走。\n" * 50 + end
    assert "".join(block.prose.text for block in passages(text.encode("big5hkscs"), "text")) == text


def test_a_late_bad_byte_is_named_by_its_line(small_blocks):
    with pytest.raises(InputError, match="line 501 is not valid UTF-8"):
        passages("今天天气很好。\n".encode() * 500 + b"\xff\n", "text")


@pytest.mark.parametrize(("file_type", "delimiter"), [("csv", ","), ("csv", ";"), ("tsv", "\t")])
def test_cells_are_read_as_the_csv_module_wrote_them(small_blocks, file_type, delimiter):
    cells = [f'第{n}行{delimiter}"引文"\r\n' * (n % 4) + "完" for n in range(200)]
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows([("id", "正文"), *enumerate(cells)])
    assert documents(file.getvalue(), file_type, "正文") == cells


@pytest.mark.parametrize(
    "table",
    [
        "id,text\n1,一\n2,二",
        "sep=|\nid|text\n1|一\n2|二\n",
        "报表\n\nid, Text \n1,一\n\n,\n2,二\n3\n",
        'id, "text"\r1, "一"\r5" 盘,二\r',
    ],
)
def test_a_column_is_found_as_spreadsheets_save_it(table):
    assert documents(table, "csv", "text") == documents(table, "tsv", "text") == ["一", "二"]


def test_a_stray_nul_does_not_make_a_table_binary():
    assert documents("id,text\n1,今天天气很好\0我们出去\n", "csv", "text") == [
        "今天天气很好\0我们出去"
    ]


def test_a_column_can_be_a_number_and_by_default_all_are_read():
    assert documents("一,二\n三,四\n", "csv", "2") == ["二", "四"]
    assert documents("一,二\n三,四\n", "csv") == ["一\n二", "三\n四"]


def test_an_unknown_column_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match="no column 'body'.*id, text"):
        passages("id,text\n1,一\n", "csv", "body")


def test_an_unclosed_quote_costs_one_row_of_csv_and_none_of_tsv():
    [passage] = passages('a,b\n1,"一\n2,二\n', "csv", "b")
    assert (passage.prose.text, len(passage.prose.problems)) == ("二\n", 1)
    assert documents('a\tb\n1\t"一\n2\t二\n', "tsv", "b") == ['"一', "二"]


def test_csv_corrections_respect_quoting(correct):
    assert correct("a.csv", 'a,b\n1,"""因该"""\n', right='"应",') == 'a,b\n1,"""""应"","""\n'
    with pytest.raises(InputError, match="quotes"):
        correct("a.csv", "a,b\n1,因该\n", right="应,该")


def test_json_fields_are_paths_that_pass_through_lists():
    row = {"text": "一", "meta": {"text": "二"}, "对话": [{"说": "三", "谁": "四"}, {"说": "五"}]}
    line = json.dumps(row)
    assert documents(line, "jsonl", "text") == ["一"]
    assert documents(line, "jsonl", "meta", "对话.说") == ["二\n三\n五"]
    assert documents(f"{line}\n\n{line}", "jsonl") == ["一\n二\n三\n四\n五"] * 2


@pytest.mark.parametrize("ensure_ascii", [True, False])
@pytest.mark.parametrize("name", ["a.jsonl", "a.json"])
def test_json_keeps_its_keys_numbers_and_escapes(correct, name, ensure_ascii):
    def line(word):
        key, value = (json.dumps(s, ensure_ascii=ensure_ascii) for s in ("因该", f'😀\n"{word}\\'))
        return f'{{ {key} :{value},"n":1.50e1, "u":"\\/\\ud800"}}\r\n'

    assert correct(name, line("因该")) == line("应该")


@pytest.mark.parametrize("bad", ['{"text": "二', "[" * 50_000], ids=["cut", "deep"])
def test_a_bad_json_line_costs_only_itself(bad):
    [passage] = passages(f'{{"text": "一"}}\n{bad}\n{{"text": "三"}}\n', "jsonl", "text")
    assert passage.prose.text == "一\n三\n"
    assert [place.line for place in passage.positions([passage.prose.problems[0].offset])] == [2]


@pytest.mark.parametrize(("limit", "file_type"), [("ROW", "jsonl"), ("WHOLE_FILE", "markdown")])
def test_input_past_a_limit_is_refused_unread(monkeypatch, limit, file_type):
    monkeypatch.setattr(limits, limit, limits.MEGABYTE)
    stream = io.BytesIO(b"a" * 4 * limits.MEGABYTE)
    with pytest.raises(InputError, match="the limit is 1 MB"):
        list(read_blocks(stream, file_type))
    assert file_type == "markdown" or stream.tell() < 2 * limits.MEGABYTE
