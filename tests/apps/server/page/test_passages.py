import csv
import io

import pytest
from playwright.sync_api import expect

from .actions import download, open_file, press, replace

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
    return [row["Place"] for row in rows]


def expect_refusal(page):
    downloads = []
    page.on("download", note := lambda event: downloads.append(event))
    press(page, "Download")
    expect(page.locator("#problem")).to_contain_text("Lines cannot be added, removed or joined")
    page.remove_listener("download", note)
    assert downloads == []


@pytest.mark.parametrize("name", ["a.srt", "a.xlsx", "a.docx"])
def test_a_join_here_and_a_split_there_are_refused_until_undone(page, name):
    data = make(name)
    open_file(page, name, data)
    replace(page, "\n", "")
    replace(page, "", "\n", before="没有问提")
    expect_refusal(page)
    while page.input_value("#text").split() != LINES:
        press(page, "Undo")
    again = page.request.post(f"{page.url}api/open?name={name}", data=download(page)[1])
    assert again.json()["text"].split() == LINES


@pytest.mark.parametrize("split", ["路上", "没有问提"])
def test_so_are_they_in_a_text_pasted_over_the_whole(page, split):
    open_file(page, "a.srt", make("a.srt"))
    page.fill("#text", page.input_value("#text").replace("\n", "", 1).replace(split, f"{split}\n"))
    expect_refusal(page)


def test_a_deleted_line_does_not_pass_its_time_to_half_of_the_next(page):
    open_file(page, "a.srt", make("a.srt"))
    replace(page, "路上小心\n", "")
    replace(page, "", "\n", before="到了")
    expect_refusal(page)


def test_a_joined_line_is_not_pushed_into_the_next_cue(page):
    open_file(page, "a.srt", make("a.srt"))
    replace(page, "\n", "", before="路上小心")
    replace(page, "路上", "")
    page.keyboard.press("Enter")
    expect_refusal(page)


def test_a_cue_can_be_broken_elsewhere_and_a_line_typed_anew(page):
    open_file(page, "a.srt", make("a.srt"))
    replace(page, "\n", "")
    replace(page, "", "\n", before="我们")
    replace(page, "路上小心\n", "")
    page.keyboard.type("OK\n")
    expected = SUBTITLES.format("我们", "明天早点出发", "OK", *LINES[3:])
    assert download(page)[1].decode() == expected


@pytest.mark.parametrize(
    ("name", "place"), [("a.xlsx", "意见!B10"), ("a.pptx", "slide 5"), ("a.md", "line 13")]
)
def test_places_outlast_lines_that_come_and_go(page, name, place):
    open_file(page, name, make(name))
    page.fill("#text", page.input_value("#text").removesuffix("\n"))
    assert places(page) == [place]
    replace(page, "\n", "")
    page.fill("#text", "一\n二\n" + page.input_value("#text") + "\n三")
    assert places(page) == [place]


def test_an_emptied_line_does_not_end_its_cue(page):
    cue = "1\r\n00:00:01,000 --> 00:00:02,000\r\n{}Let's go.\r\n\r\n"
    open_file(page, "a.srt", (cue.format("我们走吧\r\n") + cue.format("好的\r\n")).encode())
    replace(page, "我们走吧", "")
    assert download(page)[1].decode() == cue.format("") + cue.format("好的\r\n")


@pytest.mark.parametrize("name", ["a.srt", "a.txt"])
def test_a_character_that_gbk_lacks_is_refused(page, name):
    open_file(page, name, make("a.srt").decode().encode("gbk"))
    replace(page, "路上", "♪路上")
    expect(page.locator("#problem")).to_contain_text("♪路上小心")
    expect(page.locator("#problem")).to_contain_text("encoding")


def test_a_new_line_leaves_mixed_line_ends_as_they_were(page):
    open_file(page, "a.txt", "第一行\r\n第二行\n第三行\r\n第四行\n".encode())
    replace(page, "", "\n新的一行", before="第三行")
    saved = download(page)[1].decode()
    assert saved == "第一行\r\n第二行\n第三行\r\n新的一行\r\n第四行\n"
