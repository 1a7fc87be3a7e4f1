import re
import time

import pytest
from playwright.sync_api import expect

from spacy_cspell import Finding

from .actions import TEXT, answer_with, click_mark, middle_of, middle_of_mark, press, settle, write

CORRECTED = "😀我们应该走了。\n吉祥，没有问题。"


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
    answer_with(page, *findings)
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


def double_tap(page, locator):
    """Playwright's own taps are as far apart as the machine is slow."""
    x, y = middle_of(locator)
    touch, now = page.context.new_cdp_session(page), time.time()
    for step, kind in enumerate(["touchStart", "touchEnd"] * 2):
        points = [{"x": x + step, "y": y}] * (kind == "touchStart")
        event = {"type": kind, "touchPoints": points, "timestamp": now + step * 0.08}
        touch.send("Input.dispatchTouchEvent", event)


def test_a_double_click_on_accept_these_accepts_only_that_kind(page):
    answer_with(
        page,
        Finding(0, 1, "甲", ("一",), "typo", 0.9, "错。", ()),
        Finding(1, 2, "乙", ("二",), "idiom", 0.9, "错。", ()),
    )
    write(page, "甲乙", "甲", "乙")
    press(page, "Idiom or poem 1")
    page.mouse.dblclick(*middle_of(page.locator("#accept-all")))
    assert page.input_value("#text") == "甲二"


def test_a_double_click_on_a_tick_accepts_one_and_a_later_click_the_next(page):
    write(page, "因该，问提，告訢。", "因该", "问提", "告訢")
    place = middle_of(page.locator("#findings .accept").first)
    page.mouse.dblclick(*place)
    assert page.input_value("#text") == "应该，问提，告訢。"
    page.wait_for_timeout(550)
    page.mouse.click(*place)
    assert page.input_value("#text") == "应该，问题，告訢。"


@pytest.mark.parametrize("target", ["#card-suggestions button", "#findings .accept"])
def test_a_double_tap_accepts_one(phone, target):
    write(phone, "因该，问提，告訢。", "因该", "问提", "告訢")
    if target.startswith("#card"):
        phone.touchscreen.tap(*middle_of_mark(phone, 0))
    phone.locator(target).first.scroll_into_view_if_needed()
    double_tap(phone, phone.locator(target).first)
    expect(phone.locator("mark")).not_to_have_count(3)
    settle(phone, "问提", "告訢")


def test_a_held_key_accepts_one(page):
    write(page, "因该，问提。", "因该", "问提")
    page.keyboard.press("Control+Home")
    page.keyboard.press("F8")
    for _ in range(4):
        page.keyboard.down("Enter")
    page.keyboard.up("Enter")
    assert page.input_value("#text") == "应该，问提。"


@pytest.mark.parametrize(
    ("button", "expected"),
    [
        ("#card-suggestions button", "应该a i1，问提，告訢。"),
        ("#ignore", "因该a i1，问提，告訢。"),
        ("#findings .accept", "应该，问提，告訢。a i1"),
        ("#accept-all", "应该，问题，告訴。a i1"),
    ],
)
def test_typing_after_a_click_is_text(page, button, expected):
    write(page, "因该，问提，告訢。", "因该", "问提", "告訢")
    if button in ("#card-suggestions button", "#ignore"):
        click_mark(page, 0)
    page.locator(button).first.click()
    page.keyboard.type("a i1")
    assert page.input_value("#text") == expected
    assert page.locator("#words li").count() == 0


def test_ignored_findings_stay_ignored_after_clear_and_undo(page):
    write(page, "因该来，问提。", "因该", "问提")
    click_mark(page, 0)
    press(page, "Ignore")
    press(page, "Clear")
    settle(page)
    press(page, "Undo")
    settle(page, "问提")
    press(page, "Undo")
    settle(page, "因该", "问提")


def test_the_word_to_allow_is_the_checkers_own(page):
    press(page, "Settings")
    page.check("#kind-idiom")
    press(page, "Done")
    write(page, "我今天买了咳不容缓糖浆。咳不容缓是一个牌子。", "咳", "咳")
    click_mark(page, 0)
    press(page, "Always allow 咳不容缓")
    settle(page)
    assert page.locator("#words li").all_text_contents() == ["咳不容缓 ×"]


def test_the_writer_can_edit_the_word_to_allow(page):
    write(page, "因该牌a1糖浆，因该好。", "因该", "因该")
    click_mark(page, 0)
    press(page, "Edit word")
    page.fill("#own-word", "糖浆")
    page.keyboard.press("Enter")
    assert "marked" in page.evaluate("document.activeElement.validationMessage")
    page.fill("#own-word", "因该牌")
    page.keyboard.type("a1\n")
    settle(page, "因该")
    assert page.locator("#words li").all_text_contents() == ["因该牌a1 ×"]


def test_no_word_is_offered_for_a_date_a_bracket_or_a_doubling(page):
    press(page, "Settings")
    page.check("#kind-bracket")
    press(page, "Done")
    write(page, "那个那个会在2月30日召开（名额有限。", "那个那个", "30", "（")
    for index in range(3):
        click_mark(page, index)
        expect(page.locator("#allow")).to_be_hidden()
        expect(page.locator("#edit-word")).to_be_hidden()


def test_the_same_finding_is_one_row_with_its_count(page):
    write(page, "因该，问提。" * 150 + "告訢", *["因该", "问提"] * 150, "告訢")
    expect(page.locator("#findings li")).to_have_count(3)
    expect(page.locator("#findings .count")).to_have_text(["×150", "×150"])
    press(page, "Ignore in 150 places")
    settle(page, *["问提"] * 150, "告訢")
    press(page, "Accept in 150 places: 问题")
    assert page.input_value("#text") == "因该，问题。" * 150 + "告訢"
    press(page, "Undo")
    press(page, "Undo")
    settle(page, *["因该", "问提"] * 150, "告訢")


def test_a_row_opens_into_its_places_so_that_one_can_be_left_out(page):
    write(page, "一因该，二因该，三因该。", "因该", "因该", "因该")
    press(page, "3 alike")
    page.locator("#findings .place .ignore").nth(1).click()
    press(page, "Accept in 2 places: 应该")
    assert page.input_value("#text") == "一应该，二因该，三应该。"


def test_the_evidence_is_chinese_on_the_chinese_page(phone):
    evidence = {"language_model_gain": 4.351, "is_word": 0.0, "from_a_later_model": 1.0}
    sources = ("templates", "channel", "some_rule")
    answer_with(phone, Finding(0, 1, "因", ("應",), "typo", 0.9, "錯。", sources, evidence))
    write(phone, "因該", "因")
    phone.tap("#findings .show")
    shown = phone.locator("#card-evidence dd").all_text_contents()
    assert shown == ["4.35", "否", "詞典、語言模型、錯別字"]
    assert not re.search("[A-Za-z]", phone.text_content("#card-evidence"))


@pytest.mark.parametrize(
    "phone_on_its_side",
    [{"width": 667, "height": 330}, {"width": 844, "height": 390}],
    indirect=True,
)
def test_in_landscape_the_card_leaves_its_sentence_in_view(phone_on_its_side):
    page = phone_on_its_side
    write(page, ("很长的一行。\n" * 12 + "很长的一行，" * 3 + "没有问提。\n") * 2, "问提", "问提")
    page.tap("#findings .show")
    for index in range(2):
        expect(page.locator("#card")).to_be_in_viewport(ratio=1)
        line = page.locator("#marks > div:has(mark)").nth(index).bounding_box()
        assert line["x"] + line["width"] <= page.locator("#card").bounding_box()["x"]
        place = list(middle_of_mark(page, index))
        assert page.evaluate("place => document.elementFromPoint(...place)?.id", place) == "text"
        page.tap("#next")
