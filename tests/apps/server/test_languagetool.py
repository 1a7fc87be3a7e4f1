import json

import language_tool_python
import pytest
from language_tool_python.exceptions import LanguageToolError

from spacy_cspell import KINDS, Finding
from spacy_cspell.apps.server.languagetool.annotated import AnnotatedText
from spacy_cspell.apps.server.languagetool.matches import matches
from spacy_cspell.apps.server.languagetool.rules import chosen_kinds, rule_of
from spacy_cspell.model.folder import load_model

TEXT = "😀因该是2月30日。\n😀😀没有问提。"


@pytest.fixture
def tool(server):
    with language_tool_python.LanguageTool("auto", remote_server=server.url) as tool:
        yield tool


def check(client, **parameters):
    response = client.post("/v2/check", data={"language": "auto", **parameters})
    assert response.status_code == 200, response.text
    return response.json()


def spans(found):
    return [(m["offset"], m["length"], [r["value"] for r in m["replacements"]]) for m in found]


def finding(start, end, text, *suggestions):
    return Finding(start, end, text, suggestions, "typo", 1.0, "错", ("test",))


def test_the_real_client_corrects_among_emoji(tool):
    assert tool.correct("😀我们因该走了，😀😀没有问提。") == "😀我们应该走了，😀😀没有问题。"
    assert tool.check("") == []


def test_the_real_client_reads_a_match(tool):
    match = tool.check(TEXT)[-1]
    assert (match.rule_id, match.category, match.replacements) == (
        "CSPELL_CUSTOM",
        "TYPOS",
        ["问题"],
    )
    assert match.matched_text == TEXT[match.offset : match.offset + match.error_length] == "问提"
    assert match.sentence == "😀😀没有问提。"


def test_the_real_client_switches_rules_off(tool):
    tool.disabled_rules = {"CSPELL_DATE", "WHITESPACE_RULE"}
    assert {match.rule_id for match in tool.check(TEXT)} == {"CSPELL_CUSTOM"}
    tool.disabled_rules = set()
    tool.disable_spellchecking()
    assert {match.rule_id for match in tool.check(TEXT)} == {"CSPELL_DATE"}


@pytest.mark.parametrize("language", ["zh", "zh-CN", "zh-TW", "zh-HK"])
def test_the_real_client_knows_every_variety(tool, language):
    tool.language = language
    assert str(tool.language) == language
    assert tool.correct("告訢") == "告訴"


def test_the_real_client_understands_an_error(tool):
    with pytest.raises(LanguageToolError, match="limit"):
        tool.check("a" * 300_001)


def test_get_and_post_agree_on_utf_16_offsets(client):
    by_get = client.get("/v2/check", params={"language": "auto", "text": "😀𠮷祥，因该"}).json()
    assert by_get == check(client, text="😀𠮷祥，因该")
    assert spans(by_get["matches"]) == [(2, 3, ["吉祥"]), (6, 2, ["应该"])]
    assert client.get("/v2/languages").json() == client.post("/v2/languages").json()


def test_a_lone_surrogate_counts_as_one_unit(client):
    assert spans(check(client, data='{"text": "\\ud83d因该"}')["matches"]) == [(1, 2, ["应该"])]


def test_the_language_is_as_chosen_and_also_detected(client):
    language = check(client, text="這個問題", language="zh_hk")["language"]
    assert (language["code"], language["detectedLanguage"]["code"]) == ("zh-HK", "zh-TW")


@pytest.mark.parametrize("language", ["en-US", "de", "ja-JP", "ca-ES-valencia"])
def test_another_language_gets_no_matches(client, language):
    result = check(client, text="因该", language=language)
    assert (result["matches"], result["language"]["code"]) == ([], language)


@pytest.mark.parametrize(
    ("language", "variety"), [("zh-SG", "zh-CN"), ("zh-Hant-MO", "zh-HK"), ("zh-Hant", "zh-TW")]
)
def test_every_tag_of_chinese_is_checked(client, language, variety):
    result = check(client, text="請告訢我這個問題", language=language)
    assert (len(result["matches"]), result["language"]["code"]) == (1, variety)


def test_the_software_has_every_field_that_languagetool_rust_requires(client):
    fields = {key: type(value) for key, value in check(client, text="")["software"].items()}
    strings = dict.fromkeys(("name", "version", "buildDate", "status"), str)
    assert fields == {**strings, "apiVersion": int, "premium": bool}


def test_speller_ids_are_a_choice_and_either_id_switches_a_rule(start_server):
    client = start_server("--speller-ids", "--kinds", "typo,date").client

    def ids(**more):
        found = check(client, text="我们因该在2月30日出发。", **more)["matches"]
        return [match["rule"]["id"] for match in found]

    assert ids() == ["CSPELL_TYPO_SPELLER_RULE", "CSPELL_DATE"]
    assert ids(disabledRules="CSPELL_TYPO") == ["CSPELL_DATE"]
    assert ids(disabledRules="CSPELL_TYPO_SPELLER_RULE") == ["CSPELL_DATE"]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([("我们因该走了", None)], (2, 2, ["应该"])),
        ([("我们因", None), ("<b>", ""), ("该走了", None)], (2, 1, ["应"])),
    ],
)
def test_a_speller_reports_the_word_so_that_a_dictionary_takes_no_lone_character(parts, expected):
    found = matches(AnnotatedText(parts), [finding(2, 3, "因", "应")], load_model())
    assert spans(found) == [expected]


def test_the_two_requests_of_an_add_on_do_not_repeat_a_match(client):
    assert len(check(client, text="因该", mode="allButTextLevelOnly")["matches"]) == 1
    assert check(client, text="因该", mode="textLevelOnly")["matches"] == []


def test_annotated_offsets_count_the_markup_which_is_not_checked(client):
    annotation = [
        {"markup": '<p title="😀问提">', "interpretAs": "\n\n"},
        {"text": "我们因"},
        {"text": "该走了"},
        {"markup": "&x;", "interpretAs": "问提"},
    ]
    result = check(client, data=json.dumps({"annotation": annotation}))
    assert spans(result["matches"]) == [(18, 2, ["应该"])]


def test_a_replacement_never_swallows_markup():
    text = AnnotatedText([("因", None), ("<b>", ""), ("该", None)])
    assert spans(matches(text, [finding(0, 2, "因该", "应该")])) == [(0, 1, ["应"])]
    assert spans(matches(text, [finding(0, 2, "因该", "因为")])) == [(4, 1, ["为"])]
    assert spans(matches(text, [finding(0, 2, "因该", "该因")])) == [(0, 5, [])]


@pytest.mark.parametrize(
    ("source", "findings", "expected"),
    [
        ("中国", [finding(1, 1, "", "华")], [(0, 1, ["中华"])]),
        ("国人", [finding(0, 0, "", "中")], [(0, 1, ["中国"])]),
        ("😀国", [finding(1, 1, "", "中")], [(2, 1, ["中国"])]),
        ("😀", [finding(1, 1, "", "）")], [(2, 0, ["）"])]),
        (
            "中国",
            [finding(0, 1, "中", ""), finding(1, 1, "", "华"), finding(1, 2, "国")],
            [(0, 1, [""]), (1, 0, ["华"]), (1, 1, [])],
        ),
    ],
)
def test_an_insertion_takes_in_a_free_neighbour(source, findings, expected):
    assert spans(matches(AnnotatedText([(source, None)]), findings)) == expected


def test_a_match_stays_small_in_a_text_with_no_punctuation(client):
    [match] = check(client, text="字" * 800 + "因该" + "字" * 800)["matches"]
    assert "因该" in match["sentence"]
    assert len(json.dumps(match, ensure_ascii=False)) < 1000


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({}, {"typo", "date"}),
        ({"enabledRules": "CSPELL_VARIANT"}, {"typo", "date", "variant"}),
        ({"enabledCategories": "STYLE", "enabledOnly": "true"}, {"variant", "style", "region"}),
        ({"disabledCategories": "TYPOS, SEMANTICS"}, set()),
        ({"disabledCategories": "TYPOS", "enabledRules": "CSPELL_IDIOM"}, {"idiom", "date"}),
        ({"disabledRules": "CSPELL_TYPO", "enabledRules": "CSPELL_TYPO"}, {"date"}),
    ],
)
def test_rules_and_categories_choose_the_kinds(parameters, expected):
    assert chosen_kinds(parameters, frozenset({"typo", "date"})) == expected


def test_every_kind_is_described():
    assert [kind for kind in KINDS if rule_of(kind)["description"] == kind] == []


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("language=auto", "`text` or `data`"),
        ("language=auto&text=a&data={}", "`text` or `data`"),
        ('{"language": "auto", "text": "a"}', "x-www-form-urlencoded"),
        ("text=a", "`language` is missing"),
        ("text=a&language=Chinese!", "zh-TW"),
        ("language=auto&text=%D2%F2", "not UTF-8"),
        ("language=auto&text=a&enabledOnly=true", "enabledRules"),
        ("language=auto&text=a&mode=some", "`mode`"),
        pytest.param("a=1&" * 200, "too many", id="many fields"),
        ("language=auto&data={", "not valid JSON"),
        pytest.param("language=auto&data=" + "[" * 10_000, "`data` is", id="deep"),
        ("language=auto&data={}", "`text` or `annotation`"),
        ('language=auto&data={"annotation": 1}', "must be a list"),
        ('language=auto&data={"annotation": [{"text": "a"}, 1]}', "Part 2"),
        ('language=auto&data={"annotation": [{"text": "a", "markup": "b"}]}', "Part 1"),
    ],
)
def test_a_malformed_request_is_400_in_plain_text(client, body, cause):
    response = client.post("/v2/check", content=body)
    assert response.status_code == 400
    assert response.headers["content-type"].startswith("text/plain")
    assert cause in response.text
