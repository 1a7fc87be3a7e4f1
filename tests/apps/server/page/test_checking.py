import re
from itertools import pairwise

from playwright.sync_api import expect

from spacy_cspell import Finding

from .actions import click_mark, drop, press, settle, write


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


def test_the_chinese_page_words_the_servers_errors_itself(phone):
    drop(phone, "作文.docx", b"broken")
    expect(phone.locator("#problem-text")).to_have_text(
        "無法開啟 作文.docx：檔案已損毀，或內容與副檔名不符。"
        "請用原本的軟體另存一份，或把文字貼到這裡。"
    )
    phone.route("**/api/check", lambda route: route.fulfill(status=503, json={"error": "Busy."}))
    phone.fill("#text", "因该")
    expect(phone.locator("#problem-text")).to_have_text("未能校對：伺服器忙碌中，請稍後再試。")


def test_a_failed_check_is_not_shown_as_a_clean_text(page):
    page.route("**/api/check", lambda route: route.abort(), times=1)
    page.fill("#text", "因该")
    expect(page.locator("#status")).to_have_text("Not checked")
    press(page, "Try again")
    expect(page.locator("mark")).to_have_text(["因该"])
    expect(page.locator("#problem")).to_be_hidden()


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


def test_checking_resumes_when_the_server_is_back_and_says_so_until_then(page):
    write(page, "问提，", "问提")
    page.route("**/api/*", lambda route: route.abort("connectionrefused"))
    page.keyboard.insert_text("因该")
    expect(page.locator("#problem")).to_contain_text("cannot be reached")
    with page.expect_event("requestfailed"):  # The page's own next try.
        page.click("#dismiss")
    expect(page.locator("#trouble")).to_contain_text("not checked")
    expect(page.locator("#problem")).to_be_hidden()
    page.unroute("**/api/*")
    expect(page.locator("mark")).to_have_text(["问提", "因该"])
    expect(page.locator("#trouble")).to_be_hidden()


def test_a_frozen_server_is_shown(page):
    write(page, "问提，", "问提")
    held = []
    page.route("**/api/*", lambda route: held.append(route))
    page.keyboard.insert_text("因该")
    expect(page.locator("#trouble")).to_contain_text("the server does not answer")
    held[0].continue_()
    expect(page.locator("mark")).to_have_text(["问提", "因该"])
    expect(page.locator("#trouble")).to_be_hidden()


def test_the_thorough_check_goes_on_while_someone_types(page):
    held, aborted = [], []

    def hold_thorough(route):
        return held.append(route) if route.request.post_data_json["thorough"] else route.continue_()

    def is_thorough(request):
        return '"thorough":true' in (request.post_data or "")

    page.route("**/api/check", hold_thorough)
    page.on("requestfailed", note := lambda request: aborted.append(request))
    page.check("#thorough")
    with page.expect_request(is_thorough):
        page.fill("#text", ("a" * 30 + "\n") * 450)
    for _ in range(4):
        page.keyboard.type("bcd")
        with page.expect_request(is_thorough):
            held[-1].fulfill(json={"findings": [], "variety": "zh-CN"})
    page.remove_listener("requestfailed", note)
    assert aborted == []
    expect(page.locator("#progress")).to_have_text(re.compile(r"Thorough check: 5\d%"))
