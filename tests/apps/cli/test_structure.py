"""What `fix` leaves in data and in linked pages, in every mode."""

import json

import openpyxl
import pytest

from spacy_cspell.apps.cli.running import neighbours

from ...helpers import table

SENTENCE = "我们因该早点出发。"
# The rules shorten it before the name, and change it in place after.
TEXT = "嗯嗯我和张三因该去北京。"
IN_PLACE = TEXT.replace("因该", "应该")
TAGS = ["O"] * 4 + ["B-PER", "I-PER"] + ["O"] * 6


@pytest.fixture(autouse=True)
def rules(write):
    write("spacy-cspell.toml", 'kinds = ["custom"]\n[rules]\n"因该" = "应该"\n"嗯嗯" = "嗯"\n')


def line(row, **options):
    return json.dumps(row, **{"ensure_ascii": False, **options}) + "\n"


def fixed_sheet(command, rows, *options):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save("a.xlsx")
    result = command("fix", "a.xlsx", "--output", "b.xlsx", *options)
    assert result.code == 0
    return [list(row) for row in openpyxl.load_workbook("b.xlsx").active.values], result.err


LABELLED = {
    "a.csv": "号,店,评价\n1,因该小吃,{}\n",
    "a.tsv": "号\t店\t评价\n1\t因该小吃\t{}\n",
    "a.jsonl": '{{"店": "因该小吃", "评价": "{}"}}\n',
    "a.json": '{{"店": ["因该小吃"], "评价": "{}"}}',
    "a.po": 'msgid "a"\nmsgstr "因该小吃"\n\nmsgid "b"\nmsgstr "{}"\n',
}


@pytest.mark.parametrize("mode", ["precision", "balanced", "detection"])
@pytest.mark.parametrize("name", LABELLED)
def test_a_label_is_named_and_left_and_a_sentence_is_fixed(command, write, name, mode):
    write(name, LABELLED[name].format(SENTENCE))
    result = command("fix", name, "--mode", mode)
    assert (result.code, result.out) == (0, LABELLED[name].format("我们应该早点出发。"))
    [note] = result.err.splitlines()
    assert note.startswith(f"{name}:") and "“因该” to “应该”" in note and "--field" in note
    assert len(command("check", name, "--format", "json").findings) == 2


@pytest.mark.parametrize("name", LABELLED)
def test_a_named_field_has_its_labels_fixed(command, write, name):
    write(name, content := LABELLED[name].format(SENTENCE))
    result = command("fix", name, "--field", "*")
    assert (result.out, result.err) == (content.replace("因该", "应该"), "")


@pytest.mark.parametrize(
    ("key", "value", "is_fixed"),
    [
        ("a", "杭州因该服饰有限公司西湖分公司", False),
        ("a", "因该牌春季新款女装,纯棉宽松长袖衬衫,两件包邮", False),
        ("a", "红色，因该色，蓝色，绿色", False),
        ("shopName", SENTENCE, False),
        ("商品名称", SENTENCE, False),
        ("title", "我们因该在一起，第二季", False),
        ("file_path", "我们因该是这样的.docx", False),
        ("title", SENTENCE, True),
        ("a", "我们因该早点出发", True),
        ("a", "天快黑了，因该回家", True),
        ("a", "因该几点出发?", True),
    ],
)
def test_what_is_a_sentence(command, write, key, value, is_fixed):
    write("a.jsonl", line({key: value}))
    assert ("应该" in command("fix", "a.jsonl").out) == is_fixed


QUESTION = "您认为我们因该改进什么？"
# A table's first rows, which must stay.
HEADERS = [
    [["序号", QUESTION]],
    [[None, QUESTION]],
    [["2024", QUESTION]],
    [["序号", "请写下我们因该改进的地方。"]],
    [["这是我们因该填写的表格。", None], ["序号", QUESTION]],
]


@pytest.mark.parametrize("options", [(), ("--field", "*")])
@pytest.mark.parametrize("header", HEADERS)
def test_a_header_stays_though_it_is_a_sentence(command, write, header, options):
    rows, right = [*header, [1, SENTENCE]], [*header, [1, "我们应该早点出发。"]]
    result = command("fix", write("a.csv", table(rows)), *options)
    assert result.out == table(right) and "header" in result.err
    assert fixed_sheet(command, rows, *options)[0] == right


@pytest.mark.parametrize(
    "rows",
    [[[1, SENTENCE], [2, SENTENCE]], [[SENTENCE], ["好。"]], [["好评", SENTENCE], ["好评", "好"]]],
)
def test_a_first_row_of_data_is_fixed(command, write, rows):
    assert command("fix", write("a.csv", table(rows))).out == table(rows).replace("因该", "应该")


def test_the_header_of_a_joined_file_stays_in_a_later_block(command, write):
    part = table([["序号", QUESTION], *[[1, "a" * 1000]] * 100])
    assert command("fix", write("a.csv", part * 3), "--jobs", "2").out == part * 3


def test_a_sheet_keeps_its_labels_unless_their_column_is_named(command):
    rows = [["因该店", "备注"], ["因该小吃", SENTENCE]]
    fixed, notes = fixed_sheet(command, rows)
    assert fixed == [rows[0], ["因该小吃", "我们应该早点出发。"]]
    assert len(notes.splitlines()) == 3 and "in Sheet!A2, it is a name" in notes
    assert fixed_sheet(command, rows, "--field", "因该店")[0] == [rows[0], ["应该小吃", SENTENCE]]
    assert fixed_sheet(command, rows[1:] * 2, "--field", "1")[0] == [["应该小吃", SENTENCE]] * 2
    result = command("check", "a.xlsx", "--field", "价格")
    assert result.code == 2 and "价格" in result.err


ANNOTATED = {
    "spacy": [TEXT, {"entities": [[4, 6, "PER"]]}],
    "objects": {"text": TEXT, "spans": [{"start": 4, "end": 6, "label": "PER"}]},
    "strings": {"text": TEXT, "marks": [{"startPos": "4", "endPos": "6"}]},
    "doccano": {"id": 1, "text": TEXT, "label": [[4, 6, "人名"]]},
    "relations": {"text": TEXT, "entities": [{"id": 0, "start_offset": 4, "end_offset": 6}]},
    "label studio": {
        "data": {"text": TEXT},
        "annotations": [{"result": [{"value": {"start": 4, "end": 6, "text": "张三"}}]}],
    },
    "cluener": {"text": TEXT, "label": {"name": {"张三": [[4, 5]]}}},
    "squad": {"paragraphs": [{"context": TEXT, "qas": [{"answers": [{"answer_start": 4}]}]}]},
    "columns": {"context": TEXT, "answers": {"text": ["张三"], "answer_start": [4]}},
    "tags": {"text": TEXT, "labels": TAGS},
    "plain tags": {"text": TEXT, "labels": [tag[2:] or "无" for tag in TAGS]},
    "numbered tags": {"text": TEXT, "y": [int(tag != "O") for tag in TAGS]},
    "spaced tags": {"text": TEXT, "y": " ".join(TAGS)},
    "joined tags": {"text": TEXT, "y": "".join(tag[0] for tag in TAGS)},
    "odd keys": {"t": TEXT, "x": [{"l": 4, "r": 6}]},
    "a place and a length": {"t": TEXT, "x": [{"p": 4, "n": 2}]},
    "a range as a key": {"t": TEXT, "x": {"4-6": "PER"}},
    "flat keys": {"句子": TEXT, "头": 4, "尾": 6},
    "one number": {"t": TEXT, "w": "张三", "at": 4},
    "positions": {"text": TEXT, "wrong_ids": [6]},
}


@pytest.mark.parametrize("shape", ANNOTATED)
def test_a_row_with_offsets_keeps_its_length(command, write, shape):
    row, free = ANNOTATED[shape], {"id": 3, "stars": 5, "start_time": 4, "text": TEXT}
    for name, content in [
        ("a.jsonl", line(row) + line(free)),
        ("a.json", line([row, free], indent=1)),
    ]:
        result = command("fix", write(name, content), "--mode", "detection")
        assert result.out == content.replace(TEXT, IN_PLACE, 1).replace(TEXT, IN_PLACE[1:])
        assert result.code == 0 and result.err.count("“嗯嗯” to “嗯”: it would change the len") == 1
    result = command("fix", write("a.json", line(row, ensure_ascii=True)), "--field", "*")
    assert json.loads(result.out) == json.loads(line(row).replace(TEXT, IN_PLACE))


@pytest.mark.parametrize(
    "row",
    [
        {"text": TEXT, "label": {"name": {"张三因该": [[4, 7]]}}},
        {"text": TEXT, "mention": "张三因该", "offset": 4},
        {"context": TEXT, "answers": [{"text": TEXT[4:], "answer_start": 4}]},
        {"text": TEXT, "entities": [{"text": TEXT, "start": 0}]},
        {"text": TEXT, "chars": list(TEXT), "tags": TAGS},
        {"text": TEXT, "spans": str([{"start": 4, "text": TEXT[4:]}])},
        {"text": TEXT[1:], "spo": [{"subject": "张三因该"}]},
    ],
)
@pytest.mark.parametrize("options", [(), ("--field", "*")])
def test_an_entity_and_its_copy_stay_the_same(command, write, row, options):
    result = command("fix", write("a.jsonl", line(row)), "--mode", "balanced", *options)
    assert result.out == line(row) and "would no longer match" in result.err


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        (["start", "end"], [4, 6]),
        (["起始位置", "结束位置"], ["4.0", "6.0"]),
        (["answer_start"], [4]),
        (["a"], ["[(4, 6, 'PER')]"]),
        (["a"], ["{'text': ['张三'], 'answer_start': array([4], dtype=int32)}"]),
        (["a"], ['[{"start": 4, "end": 6}]']),
        (["a"], ["人名:4-6;地名:9-11"]),
        (["a"], [" ".join(TAGS)]),
        (["a"], [str(TAGS)]),
        (["a", "b", "c"], [4, 6, "PER"]),
        ([], [4, 6, "PER"]),
    ],
)
def test_offsets_in_another_column(command, write, headings, cells):
    header = [["text", *headings]] if headings else []
    rows, right = [*header, [TEXT, *cells]], [*header, [IN_PLACE, *cells]]
    for options in ((), ("--field", "text" if headings else "1")):
        assert command("fix", write("a.csv", table(rows)), *options).out == table(right)
        assert fixed_sheet(command, rows, *options)[0] == right


def test_other_numbers_in_a_table_are_no_offsets(command, write):
    content = table([["id", "stars", "at", "text"], [1, 5, "2024-01-05 08:10:00", TEXT]])
    assert command("fix", write("a.csv", content)).out == content.replace(TEXT, IN_PLACE[1:])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.yml", f"- text: {TEXT}\n  entities:\n  - {{start: 4, end: 6}}\n"),
        ("a.toml", f'text = "{TEXT}"\nentities = [[4, 6, "PER"]]\n'),
    ],
)
def test_offsets_in_yaml_and_toml(command, write, name, content):
    result = command("fix", write(name, content), "--field", "text")
    assert result.out == content.replace(TEXT, IN_PLACE)


@pytest.mark.parametrize(
    "layout",
    [
        *("{}\t4\t6\tPER", "{}|||4    5    per|||", "text,a,b\n{},4,6", "{}\n1\t4\t6\t张三"),
        *("{} 4 6 PER", "{}|4|6|PER", "{}\n张三 4 6 PER", "{} " + " ".join(TAGS)),
        *("('{}', [(4, 6, 'PER')])", "{}\t" + " ".join(TAGS), "{}\r\n" + " ".join(TAGS) + "\r\n"),
    ],
)
def test_offsets_in_a_plain_text(command, write, layout):
    assert command("fix", write("a.txt", layout.format(TEXT))).out == layout.format(IN_PLACE)


@pytest.mark.parametrize(
    "layout", ["{}见[1,2]和第3-5页，点(1,2,3)。", "1.\t{}\n2.\t因该", "\t{}\n\t因该", "{}\n1 2"]
)
def test_numbers_and_tabs_in_prose_are_no_data(command, write, layout):
    result = command("fix", write("a.txt", layout.format(TEXT)))
    assert result.out == layout.format(TEXT[1:]).replace("因该", "应该")


def test_a_table_that_is_saved_as_text_keeps_its_labels(command, write):
    content = "因该店\t评价\n因该小吃\t{}\n"
    result = command("fix", write("a.txt", content.format(SENTENCE)))
    assert result.out == content.format("我们应该早点出发。") and "--type tsv" in result.err


def test_offsets_in_brats_file_beside_a_text(command, write):
    write("a.ann", "T1\tPER 4 6\t张三\n")
    assert command("fix", write("a.txt", TEXT)).out == IN_PLACE
    write("a.ann", "T1\tPER 4 8\t张三因该\n")
    assert command("fix", "a.txt").out == TEXT


def test_asking_gives_the_reason_and_takes_the_answer(command, write):
    path = write("a.jsonl", line({"店": "因该小吃"}))
    result = command("fix", path, "--in-place", "--interactive", stdin="y\n")
    assert "short label" in result.err and "应该小吃" in path.read_bytes().decode()


def test_sarif_offers_no_fix_that_fix_leaves(command, write):
    write("a.jsonl", line({"店": "因该小吃", "评价": SENTENCE}))
    [run] = json.loads(command("check", "a.jsonl", "--format", "sarif").out)["runs"]
    assert ["fixes" in result for result in run["results"]] == [False, True]


PAGE = "# 因该去哪\n\n因该\n\n# 不因该\n"
LINKED = "# 因该去哪\n\n应该\n\n# 不应该\n"


@pytest.mark.parametrize("mode", ["precision", "detection"])
@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("README.md", "[去](docs/faq.md#因该去哪)"),
        ("blog/a.html", '<a href="/faq/#%E5%9B%A0%E8%AF%A5%E5%8E%BB%E5%93%AA">去</a>'),
        (".github/help.md", "[[faq#因该去哪]]"),
        ("docs/.vitepress/config.ts", "export default {link: '/faq#因该去哪'}"),
        ("docs/old.md", "[请先看这里的常见问题和说明](faq.md#因该去哪)".encode("gbk")),
        ("docs/index.rst", ":ref:`faq:因该去哪`"),
    ],
)
def test_one_file_keeps_a_heading_that_the_project_links_to(command, write, name, link, mode):
    write(name, link)
    page = write("docs/faq.md", PAGE)
    result = command("fix", "--in-place", "--force-exclude", "docs/faq.md", "--mode", mode)
    assert (result.code, page.read_bytes().decode()) == (0, LINKED)
    assert "docs/faq.md:1: did not change" in result.err


def test_the_project_is_the_repository_less_what_git_ignores(command, write, monkeypatch):
    for name, content in [
        (".git/HEAD", ""),
        (".gitignore", "built/"),
        ("blog/a.md", "[去](faq#因该去哪)"),
        ("built/faq.html", '<a href="#不因该">'),
    ]:
        write(f"site/{name}", content)
    write("elsewhere.md", "[去](faq#不因该)")
    monkeypatch.chdir(write("site/docs/faq.md", PAGE).parent)
    assert command("fix", "faq.md").out == LINKED


def test_in_a_project_too_large_to_search_all_headings_stay(command, write, monkeypatch):
    monkeypatch.setattr(neighbours, "_MOST_READ", 1)
    assert command("fix", write("faq.md", PAGE)).out == PAGE.replace("\n因该\n", "\n应该\n")


def test_a_title_that_another_file_refers_to_stays(command, write):
    write("index.rst", "见 :ref:`因该去哪` 一节。\n")
    assert command("fix", write("a.rst", "因该去哪\n========\n\n因该\n")).out.endswith(
        "因该去哪\n========\n\n应该\n"
    )
