import re
import time

import pytest
from playwright.sync_api import expect

from spacy_cspell import Finding

from .actions import (
    TEXT,
    answer_with,
    click_mark,
    fill,
    middle_of,
    middle_of_mark,
    press,
    replace,
    select,
    settle,
    text_of,
    write,
)

CORRECTED = "😀我们应该走了。\n吉祥，没有问题。"


def test_click_accept_undo_and_accept_all_among_emoji(page):
    write(page, TEXT, "因该", "𠮷祥", "问提")
    click_mark(page, 2)
    expect(page.locator("#card-message")).to_contain_text("问题")
    page.click("#card-suggestions button")
    assert text_of(page) == TEXT.replace("问提", "问题")
    press(page, "Undo")
    settle(page, "因该", "𠮷祥", "问提")
    press(page, "Accept all")
    assert text_of(page) == CORRECTED
    expect(page.locator("#status")).to_have_text("Nothing found")
    press(page, "Undo")
    assert text_of(page) == TEXT
    press(page, "Redo")
    assert text_of(page) == CORRECTED


def test_markup_in_the_text_and_in_findings_stays_text(page):
    text = "</textarea><script>alert(1)</script>坏标签<b>&amp;"
    write(page, text, "坏标签")
    click_mark(page, 0)
    expect(page.locator("#card-suggestions")).to_have_text("<img src=x onerror=alert(1)>")
    assert page.text_content("#text") == text
    assert page.locator("body script, body img[src], body b").count() == 0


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
    assert text_of(page) == "😀中华人民的（"


def test_an_ignored_finding_stays_ignored_as_the_text_moves(page):
    write(page, "因该来，因该去。", "因该", "因该")
    click_mark(page, 0)
    press(page, "Ignore")
    page.focus("#text")
    page.keyboard.press("Control+Home")
    page.keyboard.insert_text("😀你")
    settle(page, "因该")
    press(page, "Accept all")
    assert text_of(page) == "😀你因该来，应该去。"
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
    assert text_of(page) == "应该😀，问提，应该，应该。"
    press(page, "Undo")
    settle(page, "因该", "问提", "因该", "因该")


def test_the_counts_by_kind_filter_the_list(page):
    fill(page, "因该是2月30日，没有问提。")
    expect(page.locator("#filter button")).to_have_text(["Date 1", "House rule 2"])
    press(page, "Date 1")
    expect(page.locator("#findings .kind")).to_have_text(["Date"])
    page.keyboard.press("F8")
    expect(page.locator("#card-kind")).to_have_text("Date")
    press(page, "House rule 2")
    press(page, "Accept these")
    assert text_of(page) == "应该是2月30日，没有问题。"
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
    assert page.evaluate("document.activeElement.id") != "text"  # Or the keyboard would rise.
    page.tap("#card-suggestions button")
    assert text_of(page).endswith("问题")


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
    assert text_of(page) == "甲二"


def test_a_double_click_on_a_tick_accepts_one_and_a_later_click_the_next(page):
    write(page, "因该，问提，告訢。", "因该", "问提", "告訢")
    place = middle_of(page.locator("#findings .accept").first)
    page.mouse.dblclick(*place)
    assert text_of(page) == "应该，问提，告訢。"
    page.wait_for_timeout(550)
    page.mouse.click(*place)
    assert text_of(page) == "应该，问题，告訢。"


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
    assert text_of(page) == "应该，问提。"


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
    assert text_of(page) == expected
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
    assert text_of(page) == "因该，问题。" * 150 + "告訢"
    press(page, "Undo")
    press(page, "Undo")
    settle(page, *["因该", "问提"] * 150, "告訢")


def test_a_row_opens_into_its_places_so_that_one_can_be_left_out(page):
    write(page, "一因该，二因该，三因该。", "因该", "因该", "因该")
    press(page, "3 alike")
    page.locator("#findings .place .ignore").nth(1).click()
    press(page, "Accept in 2 places: 应该")
    assert text_of(page) == "一应该，二因该，三应该。"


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
        line = page.locator(".cm-line:has(mark)").nth(index).bounding_box()
        assert line["x"] + line["width"] <= page.locator("#card").bounding_box()["x"]
        place = list(middle_of_mark(page, index))
        assert (
            page.evaluate("place => document.elementFromPoint(...place)?.tagName", place) == "MARK"
        )
        page.tap("#next")


def test_a_second_tap_puts_the_caret_in_the_word(phone):
    write(phone, "没有问提。", "问提")
    phone.touchscreen.tap(*middle_of_mark(phone, 0))
    expect(phone.locator("#card")).to_be_visible()
    phone.wait_for_timeout(600)
    phone.touchscreen.tap(*middle_of_mark(phone, 0))
    expect(phone.locator("#card")).to_be_hidden()
    expect(phone.locator("#text")).to_be_focused()


def test_the_card_stays_above_a_keyboard_that_lies_over_the_page(phone):
    write(phone, "没有问提。", "问提")
    phone.tap("#findings .show")
    phone.evaluate(
        """Object.defineProperty(visualViewport, "height", {value: 400});
           visualViewport.dispatchEvent(new Event("resize"))"""
    )
    box = phone.locator("#card").bounding_box()
    assert box["y"] >= 0 and box["y"] + box["height"] <= 401


def test_next_works_where_a_clicked_button_takes_no_focus(page):
    write(page, "因该，问提，告訢。", "因该", "问提", "告訢")
    click_mark(page, 0)
    for word in ("问提", "告訢"):
        page.evaluate("document.activeElement.blur(); next.click()")
        expect(page.locator("mark.chosen")).to_have_text(word)


def test_an_ignored_finding_stays_ignored_when_its_kind_or_suggestion_changes(page):
    other = Finding(4, 5, "丁", ("四",), "typo", 0.9, "错。", ())
    answer_with(page, Finding(1, 2, "乙", ("二",), "typo", 0.9, "错。", ()), other)
    write(page, "甲乙丙，丁", "乙", "丁")
    click_mark(page, 0)
    press(page, "Ignore")
    answer_with(page, Finding(0, 2, "甲乙", ("一二",), "idiom", 0.9, "错。", ()), other)
    replace(page, "", "。", before="丁")
    settle(page, "丁")
    press(page, "Accept all")
    assert text_of(page) == "甲乙丙，四。"


@pytest.mark.parametrize("kind", ["particle", "style"])
def test_no_word_is_offered_for_a_particle_or_a_comma(page, kind):
    press(page, "Settings")
    page.check(f"#kind-{kind}")
    page.check("#kind-punctuation")
    press(page, "Done")
    page.select_option("#mode", "detection")
    texts = {"particle": "老师耐心的解决了我们的困难。", "style": "请再试一次,然后告诉我们结果。"}
    write(page, texts[kind], "的" if kind == "particle" else ",")
    click_mark(page, 0)
    expect(page.locator("#allow")).to_be_hidden()


def test_one_correction_is_one_row_which_shows_what_changes(page):
    answer_with(
        page,
        Finding(4, 5, "在", ("再",), "typo", 0.9, "“在见”应为“再见”。", ()),
        Finding(11, 13, "在见", ("再见",), "custom", 0.9, "应写作“再见”。", ()),
    )
    write(page, "我们明天在见，我们后天在见。", "在", "在见")
    expect(page.locator("#findings .count")).to_have_text(["×2"])
    page.evaluate("document.querySelector('main').style.gridTemplateColumns = '1fr 14rem'")
    row, new = (page.locator(f"#findings {part}").bounding_box() for part in (".show", "ins"))
    assert new["x"] + new["width"] <= row["x"] + row["width"]


@pytest.mark.parametrize("field", ["#term", "#own-word"])
def test_undo_in_a_field_leaves_the_text_alone(page, field):
    page.click("#text")
    page.keyboard.type("我们因该走了。")
    settle(page, "因该")
    if field == "#term":
        press(page, "Settings")
        page.focus(field)
    else:
        click_mark(page, 0)
        press(page, "Edit word")
    before = page.input_value(field)
    page.keyboard.type("abc")
    page.evaluate("navigator.clipboard.writeText('甲\\n乙')")
    page.keyboard.press("Control+v")
    for _ in range(8):
        page.keyboard.press("Control+z")
    assert (page.input_value(field), text_of(page)) == (before, "我们因该走了。")


def test_undo_takes_back_an_allowed_word(page):
    write(page, "我们因该走了。", "因该")
    click_mark(page, 0)
    press(page, "Always allow 因该")
    settle(page)
    press(page, "Undo")
    settle(page, "因该")
    assert page.locator("#words li").count() == 0


def test_find_reaches_text_that_is_out_of_view(page):
    fill(page, "好\n" * 2000 + "end")
    select(page, 0)
    page.keyboard.press("Control+f")
    page.keyboard.type("end\n")
    expect(page.locator(".cm-searchMatch")).to_be_in_viewport()
