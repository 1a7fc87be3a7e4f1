"""What a file's format knows of its text reaches the checker."""

import pytest

from spacy_cspell import Checker
from spacy_cspell.formats.data.columns import column_language
from spacy_cspell.formats.markup.marked_prose import MarkedProse, width
from spacy_cspell.formats.prose import Prose
from spacy_cspell.text.lines import line_spans

from ..helpers import opened


def fixed(passage, **settings):
    corrections, problems = passage.plan(passage.check(Checker(**settings)))
    assert not problems
    return passage.corrected_source(corrections)


def by_lines(source, end_line=Prose.soft_break):
    """Return a passage of lines that each start with a mark of two characters."""
    passage = opened("text", source)
    passage.prose = prose = MarkedProse(source)
    for start, end in line_spans(source):
        prose.copy(start + 2, end)
        end_line(prose)
    return passage


def cues(*texts):
    return "".join(f"{n}\n00:00:0{n},000 --> 00:00:0{n},900\n{t}\n\n" for n, t in enumerate(texts))


def test_only_a_soft_break_is_read_through():
    source = "> 这个问\r\n> 提很难回答。"
    assert fixed(by_lines(source)) == source.replace("提", "题")
    assert fixed(by_lines(source, Prose.end_line), kinds=["custom"], rules={"问提": "x"}) == source


@pytest.mark.parametrize(
    ("right", "expected"),
    [("提问", "提\n> 问"), ("", "\n> "), ("问", "问\n> "), ("大的难题", "大\n> 的难题")],
)
def test_a_correction_across_a_wrap_leaves_the_markup(right, expected):
    source = "> 这个问\n> 提很难回答。"
    result = fixed(by_lines(source), kinds=["custom"], rules={"问提": right})
    assert result == source.replace("问\n> 提", expected)


def test_a_held_span_is_reported_and_not_fixed_unattended():
    source = "# 我们因该早点出发\n  这个问提很难回答。"
    passage = by_lines(source, Prose.end_line)
    passage.prose.hold(0, source.index("\n"))
    assert fixed(passage, mode="precision") == source.replace("问提", "问题")
    assert [f.confidence < 0.75 for f in passage.check(Checker())] == [True, False]


def test_the_innermost_language_counts():
    source = "  我们因该早点出发。\n  这个问提很难回答。\n  他们己经完成了任务。"
    passage = by_lines(source)
    passage.prose.mark_language(source.index("这"), source.index("答"), "zh-CN")
    passage.prose.mark_language(0, len(source), "ja-JP")
    assert fixed(passage) == source.replace("问提", "问题")


def test_a_tag_that_its_text_contradicts_is_not_believed():
    passage = by_lines("  這個問題很難回答，請稍後再試。\n  設定\n  以後", Prose.end_line)
    passage.prose.mark_language(0, len(passage.prose.source), "zh-CN")
    assert passage.check(Checker()) == []


@pytest.mark.parametrize(
    ("file_type", "text"),
    [
        ("json", '{"cn": "中国大陆", "tw": "台湾", "hk": "香港地区"}'),
        ("csv", "key,简体,繁體\nsave,保存设置,儲存設定\nadmin,后台,後臺管理與設定\n"),
        (
            "csv",
            "key,简体,繁體,日本語\nnet,网络连接失败,網路連線失敗,接続失敗\nid,身份验证,認證,会員登録\n",
        ),
        ("csv", "词汇表,,\n,,\n,中文,日本語\n1,电话号码,電話番号\n2,开始时间,開始時間\n"),
        ("csv", "图书馆,図書館\n每天散步,毎日散歩\n请选择国际会议,国際会議\n"),
        ("jsonl", '{"zh": "网络连接失败，请稍后再试", "tw": "網路連線失敗，請稍後再試"}\n'),
        ("jsonl", '{"zh_CN": "请选择您要参加的国际会议", "title_ja": "国際会議，東京"}\n'),
        ("json", '{"zh-CN": {"a": "以后"}, "zh-TW": {"a": "以後再說，謝謝"}, "ja": {"a": "学習"}}'),
        (
            "srt",
            cues(
                "请准备好证件（比如护照\nGet papers (a passport", "或者身份证）再排队\nor ID) ready"
            ),
        ),
        ("srt", cues("这件事情不能怪我", "我也是刚刚才知道", "知道了又能怎么样")),
        ("html", "<div lang=ja><table><tr><td>電話番号<tr><td>開始時間<tr><td>問題</table></div>"),
        ("markdown", "<div lang=ja>\n\n|a|\n|-|\n|電話番号|\n|開始時間|\n|問題|\n\n</div>\n"),
        ("vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\n这里写着<lang ja>電話<b>番号</b></lang>。\n"),
    ],
)
def test_right_files_have_no_finding(file_type, text):
    assert opened(file_type, text).check(Checker()) == []


@pytest.mark.parametrize(
    ("file_type", "text", "wrong", "right"),
    [
        ("csv", "简体,日本語\n我们因该早点出发,早く出発\n", "因该", "应该"),
        ("csv", "简体,繁體\n这是我们的同學,他是我的同窗\n", "學", "学"),
        (
            "srt",
            cues("如果在安装时遇到问\nIf it fails,", "提，请联系管理员。\nask us."),
            "提",
            "题",
        ),
        ("vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\n \n我们因该早点出发。\n", "因该", "应该"),
        ("ass", "[Events]\nDialogue: 0,0,1,,,0,0,0,,安装时遇到问\\N提，请联系我们。\n", "提", "题"),
        ("markdown", "> 我们因\n> 该早点出发。", "因", "应"),
    ],
)
def test_errors_are_found(file_type, text, wrong, right):
    assert fixed(opened(file_type, text)) == text.replace(wrong, right)


@pytest.mark.parametrize(
    ("heading", "cells", "tag"),
    [
        ("nameJa", [], "ja"),
        ("每日语录", ["学習"], ""),
        ("日语成绩评语", ["进步很大", "还要努力"], ""),
        ("java", [], ""),
        ("zh_TW", [], "zh-Hant"),
        ("", ["開啟", "關閉", "后"], "zh-Hant"),
        ("", ["開啟", "关闭"], ""),
    ],
)
def test_a_column_has_a_language(heading, cells, tag):
    assert column_language(heading, cells) == tag


def padded(cell):
    return cell + " " * (24 - width(cell))


def drawn(rows, border, row_form):
    lines = [row_form.format(*map(padded, row)) for row in rows]
    return "\n".join([border, lines[0], border, *lines[1:], border, ""])


TABLES = {
    "pipes": (
        "markdown",
        lambda rows: "".join(f"> | {a} | {b} |\n" for a, b in [rows[0], ("---", "---"), *rows[1:]]),
    ),
    "html": (
        "html",
        lambda rows: "<table>" + "".join(f"<tr><td>{a}<td><b>{b}</b>" for a, b in rows),
    ),
    "html-spans": (
        "html",
        lambda rows: (
            "<table><tr><td rowspan=9 colspan=2>id"
            + "<tr>".join(f"<td>{a}<td>{b}" for a, b in rows)
        ),
    ),
    "simple": ("rst", lambda rows: drawn(rows, f"{'=' * 24} {'=' * 24}", "{} {} ")),
    "grid": ("rst", lambda rows: drawn(rows, f"+{'-' * 26}+{'-' * 26}+", "| {} | {} |")),
    "listed": (
        "rst",
        lambda rows: ".. list-table::\n\n" + "".join(f"   * - {a}\n     - {b}\n" for a, b in rows),
    ),
    "latex": (
        "latex",
        lambda rows: (
            r"\begin{tabular}{ll}\hline "
            + r" \\ ".join(rf"{a} & \textbf{{{b}}}" for a, b in rows)
            + r"\end{tabular}"
        ),
    ),
    "csv": ("csv", lambda rows: "".join(f"{a},{b}\n" for a, b in rows)),
    "jsonl": (
        "jsonl",
        lambda rows: "".join(
            f'{{"{rows[0][0]}": "{a}", "{rows[0][1]}": "{b}"}}\n' for a, b in rows[1:]
        ),
    ),
}


@pytest.mark.parametrize("form", TABLES)
@pytest.mark.parametrize(
    "rows",
    [
        [("中文", "日本語"), ("电话号码", "電話番号"), ("这个问提很难", "難問")],
        [("日语", "中文"), ("電話番号", "电话号码"), ("難問", "这个问提很难")],
        [("错误写法", "正确写法"), ("迫不急待", "迫不及待"), ("这个难以经", "这个问提很难")],
        [("correct", "wrong"), ("迫不及待", "迫不急待"), ("这个问提很难", "很难")],
        [("大陆", "台湾"), ("这个问提很难", "軟體"), ("内存", "記憶體"), *[("信息", "資訊")] * 9],
        # Neither a program's errors nor a quiz's wrong answers are misspellings.
        [("错误", "原因"), ("我们需要解决这个问提", "我们需要解决这个")],
        [("错误", "正确"), ("这个问提很难", "明天会下雨")],
    ],
)
def test_a_column_keeps_its_language_its_script_and_its_cited_mistakes(form, rows):
    file_type, write = TABLES[form]
    text = write(rows)
    assert fixed(opened(file_type, text), mode="precision") == text.replace("问提", "问题")


@pytest.mark.parametrize(
    ("file_type", "form"),
    [
        ("markdown", "~~{}~~ {}"),
        ("markdown", "<del>{}</del>{}"),
        ("html", "<p><s>{}</s>{}"),
        ("html", "<select><option>{}<option value=1>{}</select>"),
    ],
)
def test_struck_out_text_and_a_form_value_are_not_fixed_unattended(file_type, form):
    passage = opened(file_type, form.format("他迫不急待地走了。", "这个问提很难。"))
    assert fixed(passage, mode="precision") == form.format("他迫不急待地走了。", "这个问题很难。")
    assert [finding.text for finding in passage.check(Checker())] == ["急", "提"]
