import json

import pytest
from playwright.sync_api import expect

from spacy_cspell.apps.server.documents import causes
from spacy_cspell.kinds import KINDS

from .actions import (
    answer,
    click_mark,
    fill,
    from_source,
    hold_slow_checks,
    is_slow,
    press,
    settle,
    write,
)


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


def test_mode_variety_and_kinds_reach_the_server(page):
    fill(page, "因该是2月30日。")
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


def test_the_page_speaks_the_browsers_language_until_told_otherwise(phone):
    expect(phone.locator("#accept-all")).to_have_text("全部採用")
    phone.select_option("#language", "zh-Hans")
    phone.reload()
    expect(phone.locator("#accept-all")).to_have_text("全部采纳")


def test_every_string_is_in_every_language(page):
    strings = from_source(page, "strings.js", "module.STRINGS")
    assert [key for key, row in strings.items() if len(row) != 3 or not all(row)] == []
    assert {f"error.{code}" for code in causes._NOT_READ | causes._NOT_WRITTEN} <= {*strings}
    used = page.evaluate(
        """[...document.querySelectorAll('[data-say], [data-label]')]
           .map(node => node.dataset.say ?? node.dataset.label)"""
    )
    assert {*used, *(f"{part}.{kind}" for kind in KINDS for part in ("kind", "about"))} <= {
        *strings
    }


def test_a_choice_made_before_the_servers_settings_come_keeps_the_stored_ones(page):
    press(page, "Settings")
    page.fill("#word", "因该")
    page.keyboard.press("Enter")
    held = []
    page.route("**/api/settings", lambda route: held.append(route))
    with page.expect_request("**/api/settings"):
        page.reload()
    page.select_option("#mode", "detection")
    held[0].continue_()
    write(page, "因该，问提。", "问提")
    expect(page.locator("#mode")).to_have_value("detection")
    assert page.evaluate("JSON.parse(localStorage['spacy-cspell.settings']).allow") == ["因该"]


def test_several_words_are_added_at_once(page):
    press(page, "Settings")
    page.fill("#word", "因该，问提、告訢 小猫; NovaPad Pro")
    page.keyboard.press("Enter")
    words = ["因该", "问提", "告訢", "小猫", "NovaPad Pro"]
    expect(page.locator("#words li")).to_have_text([f"{word} ×" for word in words])
    page.fill("#word", "好，" + "长" * 51)
    page.keyboard.press("Enter")
    assert "50" in page.evaluate("word.validationMessage")
    assert page.locator("#words li").count() == len(words)


def test_a_pasted_column_of_terms_reaches_the_server_and_outlasts_a_reload(page):
    press(page, "Settings")
    page.evaluate("navigator.clipboard.writeText('因该牌\\r\\nPyTorch\\nNumPy\\n')")
    page.focus("#term")
    page.keyboard.press("Control+v")
    page.keyboard.press("Enter")
    page.reload()
    with page.expect_request("**/api/check") as event:
        write(page, "因该牌，问提。", "问提")
    assert event.value.post_data_json["terms"] == ["因该牌", "PyTorch", "NumPy"]


def test_publishing_style_switches_two_kinds(page):
    write(page, "请登录您的帐号。")
    with page.expect_request("**/api/check") as event:
        page.check("#publishing")
    assert {*event.value.post_data_json["kinds"]} == {"custom", "date", "style", "variant"}
    expect(page.locator("#filter")).to_contain_text("Variant form")
    press(page, "Settings")
    page.uncheck("#kind-style")
    expect(page.locator("#publishing")).not_to_be_checked()


def test_the_last_releases_choice_of_kinds_holds_and_hides_no_new_kind(page):
    stored = json.dumps({"kinds": ["typo"], "allow": ["因该"]})
    page.evaluate("stored => localStorage['spacy-cspell.settings'] = stored", stored)
    defaults = page.request.get(f"{page.url}api/settings").json() | {"kinds": ["date", "number"]}
    page.route("**/api/settings", lambda route: route.fulfill(json=defaults))
    page.reload()
    with page.expect_request("**/api/check") as event:
        fill(page, "因该")
    sent = event.value.post_data_json
    assert (sent["kinds"], sent["allow"]) == (["typo", "number"], ["因该"])


def test_with_every_kind_off_the_text_is_not_called_clean(page):
    press(page, "Settings")
    page.uncheck("#kind-date")
    page.uncheck("#kind-custom")
    press(page, "Done")
    write(page, "因该")
    expect(page.locator("#status")).to_have_text("Not checked")
    expect(page.locator("#findings-note")).to_contain_text("Every kind of finding is off")


def test_a_comma_inside_a_term_does_not_part_it(page):
    terms = [
        "1,25-二羟维生素D3",
        "N,N-二甲基甲酰胺",
        "3',5'-环腺苷酸",
        "维生素B1",
        "PyTorch",
        "NumPy",
    ]
    press(page, "Settings")
    page.fill("#term", ",".join(terms[:2]).replace(",N,", "，N,") + "，" + ",".join(terms[2:]))
    page.keyboard.press("Enter")
    expect(page.locator("#terms li")).to_have_text([f"{term} ×" for term in terms])


def test_done_keeps_a_typed_word_and_a_list_can_be_cleared(page):
    press(page, "Settings")
    page.fill("#term", "甲乙，丙丁")
    press(page, "Done")
    press(page, "Settings")
    expect(page.locator("#terms li")).to_have_count(2)
    for name, count in (("Remove all", 0), ("Put them back", 2)):
        page.get_by_role("button", name=name).press("Enter")
        expect(page.locator("#terms li")).to_have_count(count)


def with_llm(page, host):
    defaults = page.request.get(f"{page.url}api/settings").json()
    offered = defaults | {"llm": {"model": "reader", "host": host}}
    page.route("**/api/settings", lambda route: route.fulfill(json=offered))


def answer_all(page):
    """Answer every check with no finding, and gather the requests."""
    sent = []
    page.route("**/api/check", lambda r: (sent.append(r.request.post_data_json), answer(r)))
    return sent


def test_a_final_read_is_thorough_and_strict_and_leaves_the_other_choices(page):
    sent = answer_all(page)
    expect(page.locator("#llm-choice")).to_be_hidden()
    page.check("#final")
    write(page, "你好")
    assert (sent[-1]["mode"], sent[-1]["thorough"]) == ("detection", True)
    assert {"style", "variant"} <= {*sent[-1]["kinds"]}
    page.uncheck("#final")
    settle(page)
    assert (sent[-1]["thorough"], {"mode", "kinds", "use_llm"} & {*sent[-1]}) == (False, set())


def test_without_bert_a_final_read_goes_on_and_says_so(page):
    held = hold_slow_checks(page)
    page.check("#final")
    with page.expect_request(is_slow):
        fill(page, "因该")
    page.wait_for_timeout(100)
    held[0].fulfill(status=501, json={"error": "No BERT.", "code": "needs_bert"})
    expect(page.locator("#problem")).to_contain_text("goes without the thorough check")
    settle(page, "因该")
    assert (page.is_checked("#final"), page.is_checked("#thorough")) == (True, False)


@pytest.mark.parametrize("switch", ["#llm", "#final"])
def test_text_goes_to_the_llm_only_where_the_writer_was_told(page, switch):
    with_llm(page, "one.test")
    sent = answer_all(page)
    page.reload()
    expect(page.locator("#llm-note")).to_contain_text("send the text to reader at one.test")
    write(page, "你好")
    assert [request["use_llm"] for request in sent] == [False]
    page.check(switch)
    settle(page)
    assert (sent[-1]["use_llm"], sent[-1]["thorough"]) == (True, False)
    expect(page.locator("#llm-note")).to_contain_text("is being sent to reader at one.test")
    sent.clear()
    with_llm(page, "two.test")
    write(page, "再见")
    assert {request["use_llm"] for request in sent} == {False}
    expect(page.locator(switch)).not_to_be_checked()
