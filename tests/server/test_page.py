import base64
import csv
import io
import zipfile
from itertools import pairwise
from pathlib import Path

import pytest
from lxml import html
from playwright.sync_api import expect

from spacy_cspell import KINDS, Finding
from spacy_cspell.server.documents import causes

expect.set_options(timeout=30_000)

TEXT = "😀我们因该走了。\n𠮷祥，没有问提。"
CORRECTED = "😀我们应该走了。\n吉祥，没有问题。"


def write(page, text, *marks):
    page.fill("#text", text)
    settle(page, *marks)


def settle(page, *marks):
    expect(page.locator("#findings")).to_have_attribute("aria-busy", "false")
    assert page.locator("mark").all_text_contents() == list(marks)


def middle_of_mark(page, index):
    box = page.locator("mark").nth(index).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def click_mark(page, index):
    page.mouse.click(*middle_of_mark(page, index))
    expect(page.locator("#card")).to_be_visible()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def download(page, name="Download"):
    with page.expect_download() as event:
        press(page, name)
    return event.value.suggested_filename, Path(event.value.path()).read_bytes()


def drop(page, name, data):
    transfer = page.evaluate_handle(
        """([name, data]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([Uint8Array.from(atob(data), c => c.charCodeAt(0))], name));
            return transfer;
        }""",
        [name, base64.b64encode(data).decode()],
    )
    page.dispatch_event("#text", "drop", {"dataTransfer": transfer})


def test_click_accept_undo_and_accept_all_among_emoji(page):
    write(page, TEXT, "因该", "𠮷祥", "问提")
    click_mark(page, 2)
    expect(page.locator("#card-message")).to_contain_text("问题")
    page.click("#card-suggestions button")
    assert page.input_value("#text") == TEXT.replace("问提", "问题")
    press(page, "Undo")
    settle(page, "因该", "𠮷祥", "问提")
    press(page, "Accept all")
    assert page.input_value("#text") == CORRECTED
    expect(page.locator("#status")).to_have_text("Nothing found")
    press(page, "Undo")
    assert page.input_value("#text") == TEXT
    press(page, "Redo")
    assert page.input_value("#text") == CORRECTED


def test_markup_in_the_text_and_in_findings_stays_text(page):
    text = "</textarea><script>alert(1)</script>坏标签<b>&amp;"
    write(page, text, "坏标签")
    click_mark(page, 0)
    expect(page.locator("#card-suggestions")).to_have_text("<img src=x onerror=alert(1)>")
    assert page.locator("#marks").text_content() == text
    assert page.locator("body script, body img, body b").count() == 0


def test_insertions_deletions_and_findings_with_no_suggestion(page):
    findings = [
        Finding(2, 2, "", ("华",), "missing", 0.9, "漏字。", ("test",)),
        Finding(5, 6, "的", ("",), "extra", 0.9, "多字。", ("test",)),
        Finding(6, 7, "（", (), "bracket", 0.9, "括号。", ("test",)),
    ]
    answer = {"findings": [finding.to_dict() for finding in findings], "variety": "zh-CN"}
    page.route("**/api/check", lambda route: route.fulfill(json=answer), times=1)
    write(page, "😀中人民的的（", "", "的", "（")
    for index, offer in enumerate(["Insert 华", "Delete 的", "No suggestion"]):
        click_mark(page, index)
        expect(page.locator("#card-suggestions")).to_contain_text(offer)
    press(page, "Accept all")
    assert page.input_value("#text") == "😀中华人民的（"


def test_an_ignored_finding_stays_ignored_as_the_text_moves(page):
    write(page, "因该来，因该去。", "因该", "因该")
    click_mark(page, 0)
    press(page, "Ignore")
    page.focus("#text")
    page.keyboard.press("Control+Home")
    page.keyboard.insert_text("😀你")
    settle(page, "因该")
    press(page, "Accept all")
    assert page.input_value("#text") == "😀你因该来，应该去。"
    for _ in range(3):
        press(page, "Undo")
    settle(page, "因该", "因该")


def test_allowed_words_outlast_a_reload_and_the_text_does_not(page):
    write(page, "我们因该走了，没有问提。", "因该", "问提")
    click_mark(page, 0)
    press(page, "Always allow 因该")
    settle(page, "问提")
    assert "走了" not in page.evaluate("JSON.stringify([localStorage, sessionStorage])")
    page.reload()
    write(page, "因该，问提。", "问提")
    press(page, "Settings")
    press(page, "Remove 因该")
    page.fill("#word", "问提")
    page.keyboard.press("Enter")
    settle(page, "因该")


def test_the_word_to_allow_is_never_one_character_of_a_longer_one(page):
    words = page.evaluate(
        """async () => {
            const { wordAround } = await import("./static/words.js");
            return [
                wordAround("我们因该走了", {start: 2, end: 3, text: "因", suggestions: ["应"]}),
                wordAround("甲，乙丙", {start: 2, end: 2, text: "", suggestions: ["丁"]}),
                wordAround("我的的书", {start: 2, end: 3, text: "的", suggestions: [""]}),
                wordAround("在2月30日", {start: 3, end: 5, text: "30", suggestions: []}),
            ];
        }"""
    )
    assert words == ["因该", "，乙", "的的书", "月30日"]


def test_an_input_method_is_left_alone(page):
    write(page, "没有问提。", "问提")
    page.keyboard.press("Control+Home")
    requests = []
    page.on("request", lambda request: requests.append(request.post_data))
    keyboard = page.context.new_cdp_session(page)
    for typed in ("y", "yin", "yin'gai"):
        caret = {"selectionStart": len(typed), "selectionEnd": len(typed)}
        keyboard.send("Input.imeSetComposition", {"text": typed, **caret})
        page.wait_for_timeout(450)  # Longer than the pause that starts a check.
    assert requests == []
    assert page.locator("#marks").text_content() == "yin'gai没有问提。"
    assert page.locator("mark").all_text_contents() == ["问提"]
    keyboard.send("Input.insertText", {"text": "因该"})
    settle(page, "因该", "问提")
    assert page.input_value("#text") == "因该没有问提。"
    page.keyboard.press("Control+z")
    assert "yin" not in page.input_value("#text")


def test_undo_in_mid_composition_takes_back_only_what_was_typed(page):
    write(page, "没有问提。", "问提")
    press(page, "Accept all")
    page.focus("#text")
    composition = {"text": "ni", "selectionStart": 2, "selectionEnd": 2}
    page.context.new_cdp_session(page).send("Input.imeSetComposition", composition)
    press(page, "Undo")
    assert page.input_value("#text") == "没有问题。"
    settle(page)


def test_an_answer_that_comes_late_follows_the_text(page):
    held = []
    page.route("**/api/check", lambda route: held.append(route))
    with page.expect_request("**/api/check"):
        page.fill("#text", "没有问提。")
    page.keyboard.press("Control+Home")
    page.keyboard.insert_text("真的😀")
    held[0].continue_()
    expect(page.locator("mark")).to_have_text(["问提"])
    press(page, "Accept all")
    assert page.input_value("#text") == "真的😀没有问题。"


def test_keyboard_alone(page):
    write(page, "因该，问提，告訢，小猫。", "因该", "问提", "告訢", "小猫")
    for key in ("Control+Home", "F8", "Enter", "i", "F8", "Shift+F8", "1", "Escape"):
        page.keyboard.press(key)
    assert page.input_value("#text") == "应该，问提，告訴，小猫。"
    expect(page.locator("#text")).to_be_focused()
    settle(page, "小猫")
    page.keyboard.press("Control+z")
    assert page.input_value("#text") == "应该，问提，告訢，小猫。"


def test_mode_variety_and_kinds_reach_the_server(page):
    page.fill("#text", "因该是2月30日。")
    expect(page.locator("mark[data-kind=date]")).to_have_count(1)
    page.select_option("#mode", "detection")
    page.select_option("#variety", "zh-HK")
    press(page, "Settings")
    with page.expect_request(lambda request: '"kinds"' in (request.post_data or "")) as event:
        page.uncheck("#kind-date")
    sent = event.value.post_data_json
    assert (sent["mode"], sent["variety"], sent["kinds"]) == ("detection", "zh-HK", ["custom"])
    settle(page, "因该")
    expect(page.locator("#facts")).to_contain_text("Hong Kong")


def test_copy_and_download(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.fill("#text", TEXT)
    press(page, "Copy")
    expect(page.locator("#toast")).to_have_text("Copied the text")
    assert page.evaluate("navigator.clipboard.readText()") == TEXT
    assert download(page) == ("proofread.txt", TEXT.encode())


def test_a_dropped_file_comes_back_in_its_encoding_and_the_draft_is_not_lost(page):
    page.fill("#text", "草稿")
    drop(page, "作文.txt", "我们因该早点出发。\r\n明天再见。".encode("gb18030"))
    expect(page.locator("mark")).to_have_text(["因该"])
    press(page, "Accept all")
    assert download(page)[1] == "我们应该早点出发。\r\n明天再见。".encode("gb18030")
    press(page, "Undo")
    press(page, "Undo")
    assert download(page) == ("proofread.txt", "草稿".encode())
    drop(page, "<b>.docx", b"broken")
    expect(page.locator("#problem")).to_contain_text("<b>.docx")
    assert page.input_value("#text") == "草稿"


def test_a_word_file_comes_back_as_one_or_else_as_text(page, essay):
    page.set_input_files("#file", {"name": "essay.docx", "mimeType": "", "buffer": essay})
    expect(page.locator("mark")).to_have_text(["因该", "问提"])
    page.locator("#findings .accept").first.click()
    name, data = download(page)
    paragraphs = pytest.importorskip("docx").Document(io.BytesIO(data)).paragraphs
    assert name == "essay-proofread.docx"
    assert [p.text for p in paragraphs] == ["我们应该早点出发。", "这样就没有问提了。"]
    assert download(page, "Download with tracked changes")[1] != data
    page.fill("#text", "一\n二\n三\n四")
    press(page, "Download")
    assert download(page, "Save as UTF-8 text") == (
        "essay-proofread.txt",
        "一\n二\n三\n四".encode(),
    )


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


def test_an_edit_that_does_not_fit_the_file_is_shown_at_once(page, essay):
    page.select_option("#language", "zh-Hans")
    drop(page, "essay.docx", essay)
    expect(page.locator("mark")).to_have_count(2)
    page.fill("#text", page.input_value("#text").replace("没有", "没有\n"))
    expect(page.locator("#problem-text")).to_have_text(
        "第 2 段（“这样就没有”）的改动无法存回原文件：这种文件不能在这里增删段落或换行。"
    )
    press(page, "查看")
    assert page.evaluate("text.value.slice(text.selectionStart, text.selectionEnd)") == "这样就没有"
    press(page, "撤销")
    expect(page.locator("#problem")).to_be_hidden()


def test_the_chinese_page_words_the_servers_errors_itself(phone):
    drop(phone, "作文.docx", b"broken")
    expect(phone.locator("#problem-text")).to_have_text(
        "無法開啟 作文.docx：檔案已損毀，或內容與副檔名不符。"
    )
    phone.route("**/api/check", lambda route: route.fulfill(status=503, json={"error": "Busy."}))
    phone.fill("#text", "因该")
    expect(phone.locator("#problem-text")).to_have_text("未能校對：伺服器忙碌中，請稍後再試。")


def test_identical_findings_are_decided_at_once_and_undone_at_once(page):
    write(page, "因该😀，问提，因该，因该。", "因该", "问提", "因该", "因该")
    click_mark(page, 1)
    expect(page.locator("#alike")).to_be_hidden()
    click_mark(page, 2)
    press(page, "Ignore all 3")
    settle(page, "问提")
    press(page, "Undo")
    click_mark(page, 0)
    press(page, "Accept all 3")
    assert page.input_value("#text") == "应该😀，问提，应该，应该。"
    press(page, "Undo")
    settle(page, "因该", "问提", "因该", "因该")


def test_the_counts_by_kind_filter_the_list(page):
    page.fill("#text", "因该是2月30日，没有问提。")
    expect(page.locator("#filter button")).to_have_text(["Date 1", "House rule 2"])
    press(page, "Date 1")
    expect(page.locator("#findings .kind")).to_have_text(["Date"])
    page.keyboard.press("F8")
    expect(page.locator("#card-kind")).to_have_text("Date")
    press(page, "House rule 2")
    press(page, "Accept these")
    assert page.input_value("#text") == "应该是2月30日，没有问题。"
    expect(page.locator("#findings .kind")).to_have_text(["Date"])


def test_the_findings_export_as_a_table_and_a_report(page):
    drop(page, "作文.md", '# 标题\n\n=1+"1",😀因该\n\n那个那个\n'.encode())
    expect(page.locator("mark")).to_have_count(2)
    name, data = download(page, "CSV")
    assert (name, data[:3]) == ("作文-findings.csv", b"\xef\xbb\xbf")
    first, second = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert (first["Place"], first["Text"], first["Suggestions"]) == ("line 3", "因该", "应该")
    assert (first["Context"], second["Suggestions"]) == ('\'=1+"1",😀【因该】', "Delete 那个那个")
    name, data = download(page, "HTML report")
    assert name == "作文-report.html"
    marks = html.fromstring(data.decode()).xpath("//span/text() | //mark/text()")
    assert marks == ["line 3", "因该", "line 5", "那个那个"]


def test_a_spreadsheet_keeps_every_cell_as_text(page):
    kept = ["30", "因该", "3个"]
    guarded = ["+1", " @a", "＝1", "\t1", "007", "2月3日", "1-2", "TRUE"]
    source = page.evaluate(
        "async row => (await import('./static/csv.js')).toCsv([row]).text()", kept + guarded
    )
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
    assert "因\n该" in page.input_value("#text")
    assert "page 1" in download(page, "CSV")[1].decode()
    press(page, "Accept all")
    name, data = download(page, "Download as text")
    assert (name, "应\n该" in data.decode()) == ("a-proofread.txt", True)


def test_a_failed_check_is_not_shown_as_a_clean_text(page):
    page.route("**/api/check", lambda route: route.abort(), times=1)
    page.fill("#text", "因该")
    expect(page.locator("#status")).to_have_text("Not checked")
    press(page, "Try again")
    expect(page.locator("mark")).to_have_text(["因该"])
    expect(page.locator("#problem")).to_be_hidden()


def test_the_page_speaks_the_browsers_language_until_told_otherwise(phone):
    expect(phone.locator("#accept-all")).to_have_text("全部採用")
    phone.select_option("#language", "zh-Hans")
    phone.reload()
    expect(phone.locator("#accept-all")).to_have_text("全部采纳")


def test_every_string_is_in_every_language(page):
    strings = page.evaluate("import('./static/strings.js').then(module => module.STRINGS)")
    assert [key for key, row in strings.items() if len(row) != 3 or not all(row)] == []
    assert {f"error.{code}" for code in causes._NOT_READ | causes._NOT_WRITTEN} <= {*strings}
    used = page.evaluate(
        """[...document.querySelectorAll('[data-say], [data-label]')]
           .map(node => node.dataset.say ?? node.dataset.label)"""
    )
    assert {*used, *(f"{part}.{kind}" for kind in KINDS for part in ("kind", "about"))} <= {
        *strings
    }


def test_on_a_phone_the_underlines_stay_on_their_words(phone):
    page = phone
    text = (
        "他说：“好！”（see https://a.test/long-long-path）  😀\t因该，\n\n" * 3
        + "很长的一行，" * 9
        + "问提"
    )
    write(page, text, "因该", "因该", "因该", "问提")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.locator("mark").last.scroll_into_view_if_needed()
    page.touchscreen.tap(*middle_of_mark(page, 3))
    expect(page.locator("#card")).to_be_in_viewport(ratio=1)
    assert page.evaluate("text.value.slice(text.selectionStart)") == "提"
    page.tap("#card-suggestions button")
    assert page.input_value("#text").endswith("问题")


def thorough_parts(page):
    """Return a list that gathers the `part` of each thorough request."""
    parts = []

    def note(route):
        if route.request.post_data_json["thorough"]:
            parts.append(route.request.post_data_json["part"])
        route.continue_()

    page.route("**/api/check", note)
    return parts


def test_the_fast_findings_come_first_and_the_thorough_ones_replace_them(page):
    held = []

    def hold_thorough(route):
        return held.append(route) if route.request.post_data_json["thorough"] else route.continue_()

    page.route("**/api/check", hold_thorough)
    page.check("#thorough")
    with page.expect_request(lambda request: '"thorough":true' in (request.post_data or "")):
        page.fill("#text", "😀因该在见。")
    expect(page.locator("mark")).to_have_text(["因该"])
    expect(page.locator("#progress-bar")).to_be_visible()
    found = Finding(3, 4, "在", ("再",), "typo", 0.9, "错字。", ("test",))
    held[0].fulfill(json={"findings": [found.to_dict()], "variety": "zh-CN"})
    settle(page, "在")
    expect(page.locator("#progress")).to_have_text("Thorough check done")
    page.uncheck("#thorough")
    settle(page, "因该")
    expect(page.locator("#progress")).to_be_hidden()


def test_a_long_text_is_read_in_parts_and_an_edit_costs_one(page):
    parts, text = thorough_parts(page), ("😀因该走了。" + "a" * 24 + "\n") * 400 + "问提"
    page.check("#thorough")
    drop(page, "a.txt", text.encode())
    expect(page.locator("mark")).to_have_count(401)
    settle(page, *["因该"] * 400, "问提")
    assert (len(parts) > 5, parts[0][0], parts[-1][1]) == (True, 0, len(text))
    assert all(start <= reach for (_, reach), (start, _) in pairwise(parts))
    parts.clear()
    page.evaluate("text.focus(); text.setSelectionRange(8000, 8000)")
    page.keyboard.insert_text("小猫")
    settle(page, *["因该"] * 250, "小猫", *["因该"] * 150, "问提")
    assert 0 < sum(end - start for start, end in parts) < 2500
    parts.clear()
    page.locator("mark").last.scroll_into_view_if_needed()
    click_mark(page, 401)
    press(page, "Always allow 问提")
    settle(page, *["因该"] * 250, "小猫", *["因该"] * 150)
    assert 0 < sum(end - start for start, end in parts) < 2500


def test_without_bert_the_page_keeps_the_fast_findings_and_says_what_to_run(phone):
    def refuse_thorough(route):
        if route.request.post_data_json["thorough"]:
            return route.fulfill(status=501, json={"error": "No BERT.", "code": "needs_bert"})
        return route.continue_()

    phone.route("**/api/check", refuse_thorough)
    phone.check("#thorough")
    write(phone, "因该", "因该")
    expect(phone.locator("#problem code")).to_have_text("spacy-cspell download")
    write(phone, "因该，问提", "因该", "问提")
    press(phone, "關閉深度校對")
    expect(phone.locator("#problem")).to_be_hidden()
    expect(phone.locator("#thorough")).not_to_be_checked()


def test_a_files_comments_switch_the_checker_off_through_edits(page):
    drop(page, "a.md", "因该 <!-- spacy-cspell: ignore -->\n\n问提\n".encode())
    expect(page.locator("mark")).to_have_text(["问提"])
    write(page, "走\n" + page.input_value("#text").replace("问提", "没问提，告訢"), "问提", "告訢")
