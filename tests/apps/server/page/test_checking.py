import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from spacy_cspell import Finding

from .actions import (
    answer,
    answer_with,
    click_mark,
    drop,
    fill,
    hold_slow_checks,
    is_slow,
    middle_of,
    press,
    select,
    settle,
    text_of,
    wait,
    write,
)


def test_an_answer_that_comes_late_follows_the_text(page):
    held = []
    page.route("**/api/check", lambda route: held.append(route))
    with page.expect_request("**/api/check"):
        fill(page, "没有问提。")
    page.keyboard.press("Control+Home")
    page.keyboard.insert_text("真的😀")
    held[0].continue_()
    expect(page.locator("mark")).to_have_text(["问提"])
    press(page, "Accept all")
    assert text_of(page) == "真的😀没有问题。"


def test_the_chinese_page_words_the_servers_errors_itself(phone):
    drop(phone, "作文.docx", b"broken")
    expect(phone.locator("#problem-text")).to_have_text(
        "無法開啟 作文.docx：檔案已損毀，或內容與副檔名不符。"
        "請用原本的軟體另存一份，或把文字貼到這裡。"
    )
    phone.route("**/api/check", lambda route: route.fulfill(status=503, json={"error": "Busy."}))
    fill(phone, "因该")
    expect(phone.locator("#problem-text")).to_have_text("未能校對：伺服器忙碌中，請稍後再試。")


def test_a_failed_check_is_not_shown_as_a_clean_text(page):
    page.route("**/api/check", lambda route: route.abort(), times=1)
    fill(page, "因该")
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
    held = hold_slow_checks(page)
    page.check("#thorough")
    with page.expect_request(is_slow):
        fill(page, "😀因该在见。")
    expect(page.locator("mark")).to_have_text(["因该"])
    expect(page.locator("#progress-bar")).to_be_visible()
    found = Finding(3, 4, "在", ("再",), "typo", 0.9, "错字。", ("test",))
    answer(held[0], found)
    settle(page, "在")
    expect(page.locator("#progress")).to_have_text("Thorough check done")
    page.uncheck("#thorough")
    settle(page, "因该")
    expect(page.locator("#progress")).to_be_hidden()


def test_a_long_text_is_read_in_parts_and_an_edit_costs_one(page):
    parts, text = thorough_parts(page), ("😀因该走了。" + "a" * 24 + "\n") * 400 + "问提"
    page.check("#thorough")
    drop(page, "a.txt", text.encode())
    expect(page.locator("#status")).to_have_text("401 findings")
    wait(page)
    assert (len(parts) > 5, parts[0][0], parts[-1][1]) == (True, 0, len(text))
    assert all(start <= reach for (_, reach), (start, _) in pairwise(parts))
    parts.clear()
    select(page, 8000)
    page.keyboard.insert_text("小猫")
    expect(page.locator("#status")).to_have_text("402 findings")
    wait(page)
    assert 0 < sum(end - start for start, end in parts) < 2500
    parts.clear()
    page.locator("#findings .show").last.click()
    press(page, "Always allow 问提")
    wait(page)
    assert page.locator("#findings ins").all_text_contents() == ["应该", "🐱"]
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
    held, aborted = hold_slow_checks(page), []
    page.on("requestfailed", note := lambda request: aborted.append(request))
    page.check("#thorough")
    with page.expect_request(is_slow):
        fill(page, ("a" * 30 + "\n") * 450)
    for _ in range(4):
        page.keyboard.type("bcd")
        with page.expect_request(is_slow):
            answer(held[-1])
    page.remove_listener("requestfailed", note)
    assert aborted == []
    expect(page.locator("#progress")).to_have_text(re.compile(r"Thorough check: 5\d%"))


@pytest.mark.parametrize("gap", [0, 200])
@pytest.mark.parametrize(
    ("kind", "before", "added", "after"),
    [
        ("bracket", "他说：“今天就到这里，{}明天再见。", "”", "\n\n我们走了。"),
        ("number", "一、准备材料\n\n二、填写表格\n\n", "三、提交申请\n\n", "{}\n\n四、等候通知"),
    ],
    ids=["quote", "numbering"],
)
def test_with_thorough_on_the_whole_text_is_checked_after_each_edit(
    page, gap, kind, before, added, after
):
    before, after = (text.format(("a" * 30 + "，") * gap) for text in (before, after))
    press(page, "Settings")
    page.check(f"#kind-{kind}")
    press(page, "Done")
    page.check("#thorough")
    fill(page, before + after)
    wait(page)
    expect(page.locator("#status")).to_have_text("1 finding")
    select(page, len(before))
    page.keyboard.insert_text(added)
    wait(page)
    request = {"text": text_of(page), "kinds": [kind], "thorough": True}
    assert page.request.post(f"{page.url}api/check", data=request).json()["findings"] == []
    assert page.text_content("#status") == "Nothing found"
    assert page.text_content("#progress-text") == "Thorough check done"


@pytest.mark.parametrize("suggestions", [("趾", "子"), ("趾",), ("子", "趾")])
def test_a_card_that_is_open_when_the_thorough_check_ends_writes_what_is_clicked(page, suggestions):
    held = hold_slow_checks(page)
    page.check("#thorough")
    answer_with(page, Finding(3, 4, "止", ("趾", "址"), "typo", 0.9, "错字。", ()))
    with page.expect_request(is_slow):
        fill(page, "我的地止。")
    click_mark(page, 0)
    place = middle_of(page.locator("#card-suggestions button").last)
    answer(held[0], Finding(3, 4, "止", suggestions, "typo", 0.8, "错。", ()))
    wait(page)
    page.mouse.click(*place)
    assert text_of(page) == "我的地址。"


@pytest.mark.parametrize("status", [None, 500])
def test_checking_resumes_after_the_server_stops_during_a_thorough_part(page, status):
    held = hold_slow_checks(page)
    page.check("#thorough")
    with page.expect_request(is_slow):
        fill(page, "因该\n" + ("a" * 30 + "\n") * 150 + "问提")
    page.wait_for_timeout(100)
    page.route("**/api/*", stopped := lambda route: route.abort("connectionrefused"))
    held[0].fulfill(status=status) if status else held[0].abort("connectionreset")
    expect(page.locator("#trouble")).to_contain_text("Trying again")
    page.wait_for_event("requestfailed", lambda request: request != held[0].request)
    page.unroute("**/api/check")
    page.unroute("**/api/*", stopped)
    expect(page.locator("#progress")).to_have_text("Thorough check done")
    expect(page.locator("#status")).to_have_text("2 findings")
    expect(page.locator("#problem")).to_be_hidden()


def test_too_long_a_text_or_file_is_told_the_limit(page):
    fill(page, "好\n" * 150_001)
    expect(page.locator("#problem")).to_contain_text("The limit is 300,000 characters")
    press(page, "Clear")
    drop(page, "a.txt", b"a" * 300_001)
    expect(page.locator("#problem")).to_contain_text("a.txt was not opened: The limit is 300,000")
