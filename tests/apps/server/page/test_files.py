import base64
import csv
import io
import zipfile

import pytest
from lxml import etree, html
from playwright.sync_api import expect

from .actions import (
    TEXT,
    click_mark,
    download,
    drop,
    fill,
    from_source,
    middle_of,
    open_file,
    press,
    replace,
    settle,
    text_of,
    write,
)


def test_copy_and_download(page):
    fill(page, TEXT)
    press(page, "Copy")
    expect(page.locator("#toast")).to_have_text("Copied the text")
    assert page.evaluate("navigator.clipboard.readText()") == TEXT
    assert download(page) == ("proofread.txt", TEXT.encode())


def test_a_dropped_file_comes_back_in_its_encoding_and_the_draft_is_not_lost(page):
    fill(page, "草稿")
    drop(page, "作文.txt", "我们因该早点出发。\r\n明天再见。".encode("gb18030"))
    expect(page.locator("mark")).to_have_text(["因该"])
    press(page, "Accept all")
    expect(page.locator("mark")).to_have_count(0)
    assert download(page)[1] == "我们应该早点出发。\r\n明天再见。".encode("gb18030")
    press(page, "Undo")
    press(page, "Undo")
    assert download(page) == ("proofread.txt", "草稿".encode())
    drop(page, "<b>.docx", b"broken")
    expect(page.locator("#problem")).to_contain_text("<b>.docx")
    assert text_of(page) == "草稿"


def test_a_word_file_comes_back_as_one(page, essay):
    page.set_input_files("#file", {"name": "essay.docx", "mimeType": "", "buffer": essay})
    expect(page.locator("mark")).to_have_text(["因该", "问提"])
    page.locator("#findings .accept").first.click()
    name, data = download(page)
    paragraphs = pytest.importorskip("docx").Document(io.BytesIO(data)).paragraphs
    assert name == "essay-proofread.docx"
    assert [p.text for p in paragraphs] == ["我们应该早点出发。", "这样就没有问提了。"]
    assert download(page, "Download with tracked changes")[1] != data


def test_tracked_changes_mark_every_open_finding_and_no_ignored_one(page, essay):
    def comments():
        name, data = download(page, "Download with tracked changes")
        assert name == "essay-tracked.docx"
        return zipfile.ZipFile(io.BytesIO(data)).read("word/comments.xml").decode()

    drop(page, "essay.docx", essay)
    assert comments().count("<w:comment ") == 2  # Without waiting for the check.
    page.keyboard.press("Control+Home")
    page.keyboard.insert_text("😀")
    settle(page, "因该", "问提")
    click_mark(page, 0)
    press(page, "Ignore")
    assert ("应该" in (left := comments()), "问题" in left) == (False, True)


def test_the_file_is_sent_again_only_to_be_saved_and_a_double_click_saves_it_once(page, essay):
    sent = []
    page.route("**/api/save", lambda route: (sent.append(route), route.continue_()))
    open_file(page, "a.docx", essay)
    replace(page, "因", "应")
    settle(page, "问提")
    page.wait_for_timeout(600)
    assert sent == []
    page.on("download", note := lambda event: sent.append(event))
    for name in ("#download", "#export-csv"):
        with page.expect_download():
            page.dblclick(name)
        page.wait_for_timeout(600)
    page.remove_listener("download", note)
    assert len(sent) == 3  # One request and two files.


def test_the_findings_export_as_a_table_and_a_report(page):
    drop(page, "作文.md", '# 标题\n\n+1"1",😀因该\n\n那个那个\n'.encode())
    expect(page.locator("mark")).to_have_count(2)
    name, data = download(page, "CSV")
    assert (name, data[:3]) == ("作文-findings.csv", b"\xef\xbb\xbf")
    first, second = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert (first["Place"], first["Text"], first["Suggestions"]) == ("line 3", "因该", "应该")
    assert (first["Context"], second["Suggestions"]) == ('\'+1"1",😀【因该】', "Delete 那个那个")
    name, data = download(page, "HTML report")
    assert name == "作文-report.html"
    marks = html.fromstring(data.decode()).xpath("//span/text() | //mark/text()")
    assert marks == ["line 3", "因该", "line 5", "那个那个"]


def test_a_spreadsheet_keeps_every_cell_as_text(page):
    kept = ["30", "因该", "3个"]
    guarded = ["+1", " @a", "＝1", "\t1", "007", "2月3日", "1-2", "TRUE"]
    source = from_source(page, "csv.js", "module.toCsv([value]).text()", kept + guarded)
    assert next(csv.reader([source])) == kept + [f"'{cell}" for cell in guarded]


def test_a_pdf_file_is_checked_across_its_wraps_and_comes_back_as_text(page, browser):
    printer = browser.new_page()
    printer.set_content(
        '<p style="width: 20.2em; font-family: Noto Sans CJK SC" lang="zh">'
        "周末我和朋友去了城南的旧书店老板说读书因该慢一点遇到不懂的地方不妨先放一放过几天再想。"
    )
    drop(page, "a.pdf", printer.pdf())
    printer.close()
    expect(page.locator("#findings li")).to_have_count(1)
    assert "因\n该" in text_of(page)
    assert "page 1" in download(page, "CSV")[1].decode()
    press(page, "Accept all")
    name, data = download(page, "Download as text")
    assert (name, "应\n该" in data.decode()) == ("a-proofread.txt", True)


def test_a_files_comments_switch_the_checker_off_through_edits(page):
    drop(page, "a.md", "因该 <!-- spacy-cspell: ignore -->\n\n问提\n".encode())
    expect(page.locator("mark")).to_have_text(["问提"])
    write(page, "走" + text_of(page).replace("问提", "没问提，告訢"), "问提", "告訢")


def word_file(body, header=""):
    document, file = pytest.importorskip("docx").Document(), io.BytesIO()
    if body:
        document.add_paragraph(body)
    if header:
        document.sections[0].header.paragraphs[0].text = header
    document.save(file)
    return file.getvalue()


def scan():
    document, file = pytest.importorskip("docx").Document(), io.BytesIO()
    document.add_picture(io.BytesIO(base64.b64decode("R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=")))
    document.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "make", "advice"),
    [
        ("a.txt", bytes, "It is blank"),
        ("a.txt", lambda: b" \n\n", "It is blank"),
        ("a.docx", lambda: word_file(""), "It is blank"),
        ("a.docx", scan, "run OCR"),
        ("a.docx", lambda: b"broken", "Save a new copy"),
        ("a.txt", lambda: b"\xef\xbb\xbf\xff", "Save it as UTF-8"),
        ("a.srt", lambda: "你好".encode(), "paste its text"),
    ],
)
def test_a_file_that_is_not_opened_leaves_the_text_and_gives_a_next_step(page, name, make, advice):
    fill(page, "草稿")
    drop(page, name, make())
    expect(page.locator("#problem")).to_contain_text(advice)
    assert "--" not in page.text_content("#problem")
    assert text_of(page) == "草稿"


def test_opening_is_shown_until_the_file_is_open(page):
    held = []
    page.route("**/api/open?*", lambda route: held.append(route))
    with page.expect_request("**/api/open?*"):
        drop(page, "a.txt", "你好".encode())
    page.wait_for_timeout(3100)  # Longer than other news stays.
    assert page.text_content("#toast") == "Opening a.txt…"
    held[0].continue_()
    expect(page.locator("#text")).to_have_text("你好")
    assert page.text_content("#toast") == ""


def test_a_locked_cell_is_left_by_accept_all_and_an_edit_of_it_is_named(page):
    openpyxl = pytest.importorskip("openpyxl")
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["问提清单"])
    book.active.append(["我们因该走了。"])
    book.active["A2"].protection = openpyxl.styles.Protection(locked=False)
    book.active.protection.sheet = True
    book.save(file)
    open_file(page, "a.xlsx", file.getvalue())
    settle(page, "问提", "因该")
    press(page, "Accept all")
    expect(page.locator("#problem")).to_contain_text("Left for you to decide one by one: 1.")
    replace(page, "清单", "列表")
    press(page, "Download")
    expect(page.locator("#problem")).to_contain_text("The edit in Sheet!A1 cannot be saved")
    expect(page.locator("#problem")).to_contain_text("locked")
    press(page, "Restore the original there")
    saved = openpyxl.load_workbook(io.BytesIO(download(page)[1]))
    assert [cell.value for cell in saved.active["A"]] == ["问提清单", "我们应该走了。"]


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.md", "# 常见问提\n\n我们因该看[这里](#常见问提)。\n"),
        ("a.csv", "问提,编号\n我们因该先把这件事情说清楚，再往下走。,1\n"),
    ],
)
def test_accept_all_leaves_what_fix_leaves_and_the_card_does_not(page, name, source):
    open_file(page, name, source.encode())
    settle(page, "问提", "因该")
    press(page, "Accept all")
    expect(page.locator("#problem")).to_contain_text("one by one: 1.")
    assert download(page)[1].decode() == source.replace("因该", "应该")
    click_mark(page, 0)
    page.click("#card-suggestions button")
    assert "问题" in text_of(page)


def test_a_banner_goes_with_its_file(page):
    for leave in (lambda: press(page, "Clear"), lambda: open_file(page, "b.txt", b"b")):
        open_file(page, "a.txt", "我们明天早点出发，路上小心。".encode("gbk"))
        replace(page, "小心", "♪")
        press(page, "Download")
        expect(page.locator("#problem")).to_be_visible()
        leave()
        expect(page.locator("#problem")).to_be_hidden()


def test_a_dropped_folder_is_called_one(page, tmp_path):
    x, y = middle_of(page.locator("#text"))
    data = {"items": [], "files": [str(tmp_path)], "dragOperationsMask": 1}
    mouse = page.context.new_cdp_session(page)
    for kind in ("dragEnter", "dragOver", "drop"):
        mouse.send("Input.dispatchDragEvent", {"type": kind, "x": x, "y": y, "data": data})
    expect(page.locator("#problem")).to_contain_text("A folder cannot be opened")


def test_a_header_is_named_and_only_what_is_marked_is_counted(page):
    open_file(page, "a.docx", word_file("我们因该走了。", header="2月30日的问提"))
    settle(page, "因该", "30", "问提")
    rows = csv.DictReader(io.StringIO(download(page, "CSV")[1].decode("utf-8-sig")))
    assert [row["Place"] for row in rows] == ["paragraph 1", "header", "header"]
    download(page, "Download with tracked changes")
    expect(page.locator("#toast")).to_have_text("Open findings marked in the file: 2")
    expect(page.locator("#problem")).to_contain_text("Findings not marked: 1.")


def test_rejecting_every_tracked_change_gives_the_original_text(page, essay):
    open_file(page, "a.docx", essay)
    replace(page, "早点", "在2月30日因该")
    replace(page, "这样", "")
    settle(page, "因该", "30", "因该", "问提")
    archive = zipfile.ZipFile(io.BytesIO(download(page, "Download with tracked changes")[1]))

    def text_without(revision):
        body = etree.XML(archive.read("word/document.xml"))
        etree.strip_elements(body, f"{{*}}{revision}")
        return ["".join(p.itertext("{*}t", "{*}delText")) for p in body.iter("{*}p")]

    assert len(etree.XML(archive.read("word/comments.xml"))) >= 2
    assert text_without("ins") == ["我们因该早点出发。", "这样就没有问提了。"]
    assert text_without("del") == ["我们应该在2月30日应该出发。", "就没有问题了。"]
