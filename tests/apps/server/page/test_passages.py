import csv
import io

import pytest
from playwright.sync_api import expect

from .actions import (
    download,
    fill,
    open_file,
    press,
    replace,
    select,
    settle,
    text_of,
)

LINES = ["我们明天", "早点出发", "路上小心", "到了再说", "没有问提了吧"]
SUBTITLES = (
    "1\n00:00:01,000 --> 00:00:02,000\n{}\n{}\n\n2\n00:00:03,000 --> 00:00:04,000\n{}\n\n"
    "3\n00:00:05,000 --> 00:00:06,000\n{}\n\n4\n00:00:07,000 --> 00:00:08,000\n{}\n"
)


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def make(name):
    if name == "a.srt":
        return SUBTITLES.format(*LINES).encode()
    if name == "a.md":
        return b"```\nx\n```\n\n" + "\n\n".join([*LINES, ""]).encode()
    if name == "a.xlsx":
        book = pytest.importorskip("openpyxl").Workbook()
        book.active.title = "意见"
        for row, line in enumerate(LINES, start=1):
            book.active.cell(2 * row, 2, line)
        return saved(book)
    if name == "a.pptx":
        deck = pytest.importorskip("pptx").Presentation()
        for line in LINES:
            deck.slides.add_slide(deck.slide_layouts[0]).shapes.title.text = line
        return saved(deck)
    document = pytest.importorskip("docx").Document()
    for line in LINES:
        document.add_paragraph(line)
    return saved(document)


def places(page):
    rows = csv.DictReader(io.StringIO(download(page, "CSV")[1].decode("utf-8-sig")))
    return [row["Place"].lstrip("'") for row in rows]


def passages(page, name, data):
    opened = page.request.post(f"{page.url}api/open?name={name}", data=data).json()
    return [passage["text"] for passage in opened["passages"] if passage["text"]]


def bold_runs(data):
    [paragraph] = pytest.importorskip("docx").Document(io.BytesIO(data)).paragraphs
    return paragraph.text, [run.text for run in paragraph.runs if run.bold]


@pytest.mark.parametrize(
    ("name", "first", "last"),
    [
        ("a.srt", "00:00:01,000", "00:00:07,000"),
        ("a.xlsx", "意见!B2", "意见!B10"),
        ("a.docx", "paragraph 1", "paragraph 5"),
        ("a.pptx", "slide 1", "slide 5"),
        ("a.md", "line 5", "line 13"),
    ],
)
def test_places_are_shown_and_outlast_cutting_all_and_pasting_it_back(page, name, first, last):
    open_file(page, name, data := make(name))
    settle(page, "问提")
    shown = [line.get_attribute("data-place") for line in page.locator(".passage").all()]
    assert first == shown[0] and last in shown
    select(page, 0)
    for keys in ("Control+a", "Control+x", "Control+v"):
        page.keyboard.press(keys)
    assert places(page) == [last]
    saved = download(page)[1]
    assert saved == data if name in ("a.srt", "a.md") else passages(page, name, saved) == LINES


def test_a_decision_outlasts_cutting_and_pasting_back(page):
    open_file(page, "a.srt", make("a.srt"))
    settle(page, "问提")
    page.click("#findings .show")
    press(page, "Ignore")
    for keys in ("Control+a", "Control+x", "Control+v"):
        page.keyboard.press(keys)
    settle(page)
    assert text_of(page).split() == LINES


def test_the_text_comes_back_to_its_cues_when_pasted_later_into_the_emptied_file(page):
    open_file(page, "a.srt", make("a.srt"))
    select(page, 0)
    for keys in ("Control+a", "Control+x", "a", "Backspace", "Control+End", "Control+v"):
        page.keyboard.press(keys)
    assert download(page)[1] == make("a.srt")


@pytest.mark.parametrize(
    ("pasted", "cues"),
    [
        (
            "我们明天早点出发\n路上小心\n到了再说\n没有问提\n了吧",
            "我们明天早点出发|路上小心|到了再说|没有问提\n了吧",
        ),
        (
            "我们明天早点出发\n路上要小心\n到了以后\n再说\n没有问题了吧\n",
            "我们明天早点出发|路上要小心|到了以后\n再说|没有问题了吧",
        ),
        (
            "我们明天\n早点出发\n到了再说吧\n没有问题\n了吧",
            "我们明天\n早点出发||到了再说吧|没有问题\n了吧",
        ),
        (
            "We will\nleave early\nTake care\nSee you\nAll right?",
            "We will\nleave early|Take care|See you|All right?",
        ),
    ],
)
def test_an_edited_copy_pasted_over_subtitles_keeps_each_sentence_at_its_time(page, pasted, cues):
    open_file(page, "a.srt", make("a.srt"))
    fill(page, pasted)
    expected = SUBTITLES.replace("{}\n{}", "{}").format(*cues.split("|"))
    assert download(page)[1].decode() == expected.replace("\n\n\n", "\n\n")


@pytest.mark.parametrize(
    "pasted",
    [
        "我们明天\n早点出发路上小心\n到了再说\n没有问提\n了吧",
        "我们明天\n早点出发\n到了再说\n路上小心\n没有问提了吧",
        "我们明天\n早点出发\n路上小心\n新的一句\n到了再说\n没有问提了吧",
        "别的\n文字",
    ],
)
def test_a_copy_whose_lines_have_no_clear_place_is_refused(page, pasted):
    open_file(page, "a.srt", make("a.srt"))
    fill(page, pasted)
    expect(page.locator("#problem")).to_contain_text("Nothing was pasted")
    assert download(page)[1] == make("a.srt")
    press(page, "Close the file and paste as new text")
    assert download(page) == ("proofread.txt", pasted.encode())


@pytest.mark.parametrize("name", ["a.srt", "a.xlsx", "a.docx", "a.pptx", "a.md"])
def test_lines_are_split_and_joined_inside_a_passage(page, name):
    open_file(page, name, data := make(name))
    before = passages(page, name, data)
    replace(page, "", "\n", before="路上")
    split = download(page)[1]
    assert passages(page, name, split) == [text.replace("路上", "路上\n") for text in before]
    open_file(page, f"b{name}", split)
    replace(page, "\n", "", before="路上")
    assert passages(page, name, download(page)[1]) == before


def test_passages_are_not_joined(page):
    open_file(page, "a.srt", make("a.srt"))
    replace(page, "\n", "", before="路上小心")
    expect(page.locator("#toast")).to_contain_text("cannot be changed here")
    replace(page, "小心\n到了", "慢走")
    assert download(page)[1].decode() == SUBTITLES.format(*LINES[:2], "路上慢走", "再说", LINES[4])


def test_an_emptied_line_does_not_end_its_cue(page):
    cue = "1\r\n00:00:01,000 --> 00:00:02,000\r\n{}Let's go.\r\n\r\n"
    open_file(page, "a.srt", (cue.format("我们走吧\r\n") + cue.format("好的\r\n")).encode())
    replace(page, "我们走吧", "")
    assert download(page)[1].decode() == cue.format("") + cue.format("好的\r\n")


@pytest.mark.parametrize("name", ["a.srt", "a.txt"])
def test_a_character_that_gbk_lacks_is_named_and_shown(page, name):
    open_file(page, name, make("a.srt").decode().encode("gbk"))
    replace(page, "路上", "♪路上")
    press(page, "Download")
    expect(page.locator("#problem")).to_contain_text("cannot hold “♪”")
    press(page, "Show me")
    assert page.evaluate("String(getSelection())") == "♪"
    assert download(page, "Save as UTF-8 text")[1].decode() == text_of(page)


def test_a_new_line_leaves_mixed_line_ends_as_they_were(page):
    open_file(page, "a.txt", "第一行\r\n第二行\n第三行\r\n第四行\n".encode())
    replace(page, "", "\n新的一行", before="第三行")
    saved = download(page)[1].decode()
    assert saved == "第一行\r\n第二行\n第三行\r\n新的一行\r\n第四行\n"


MARKDOWN = "请看**重要**的[说明](a.md)和`code`文件。\n\n第二段。\n"


def test_markdown_that_spans_bold_and_a_link_is_replaced_whole(page):
    open_file(page, "a.md", MARKDOWN.encode())
    replace(page, "看重要的说明", "读最新版手册全文")
    assert download(page)[1].decode() == MARKDOWN.replace(
        "看**重要**的[说明]", "读**最新**版[手册全文]"
    )


def test_or_else_not_at_all_and_with_the_true_reason(page):
    open_file(page, "a.md", MARKDOWN.encode())
    replace(page, "看重要的说明", "读")
    replace(page, "二", "2")
    press(page, "Download")
    expect(page.locator("#problem")).to_contain_text("Nothing was downloaded. The edit in line 1")
    expect(page.locator("#problem")).to_contain_text("an emphasis or a link with no text")
    press(page, "Restore the original there")
    assert download(page)[1].decode() == MARKDOWN.replace("二", "2")


def test_code_stays_when_the_text_around_it_is_replaced(page):
    open_file(page, "a.md", MARKDOWN.encode())
    replace(page, "和X文件", "及附录")
    assert download(page)[1].decode() == MARKDOWN.replace("和`code`文件", "及`code`附录")


@pytest.mark.parametrize("way", ["typed over", "deleted first"])
@pytest.mark.parametrize(
    ("bold", "plain"), [("非常紧要", "会"), ("急", "全体大会"), ("会议", "重要")]
)
def test_bold_stays_on_its_word(page, way, bold, plain):
    document = pytest.importorskip("docx").Document()
    paragraph = document.add_paragraph("这是")
    paragraph.add_run("重要").bold = True
    paragraph.add_run("会议。")
    open_file(page, "a.docx", saved(document))
    for old, new, before in (("会议", plain, "这是重要"), ("重要", bold, "这是")):
        replace(page, old, new if way == "typed over" else "", before)
        if way == "deleted first":
            page.keyboard.insert_text(new)
    assert bold_runs(download(page)[1]) == (f"这是{bold}{plain}。", [bold])
