import json

import jsonschema
import pytest

from spacy_cspell import KINDS, Checker
from spacy_cspell.apps.server import limits


def check(client, text, **fields):
    response = client.post("/api/check", content=json.dumps({"text": text, **fields}))
    assert response.status_code == 200, response.text
    return response.json()


def test_offsets_count_code_points(client):
    result = check(client, "😀我们因该走了。")
    [finding] = result["findings"]
    assert (finding["start"], finding["end"], finding["suggestions"]) == (3, 5, ["应该"])
    assert (result["corrected"], result["variety"]) == ("😀我们应该走了。", "zh-CN")


def test_empty_text(client):
    assert check(client, "") == {"findings": [], "corrected": "", "variety": "zh-CN"}


def test_a_lone_surrogate_is_checked_around_and_kept(client):
    result = check(client, "\ud83d我们因该走了。\udc00")
    assert result["corrected"] == "\ud83d我们应该走了。\udc00"


def test_variety_is_detected_or_chosen(client):
    assert check(client, "這個問題請告訢我。")["variety"] == "zh-TW"
    assert check(client, "這個問題請告訢我。", variety="zh-HK")["variety"] == "zh-HK"


def test_kinds_replace_the_servers(client):
    text = "因该是2月30日。"
    assert [f["kind"] for f in check(client, text)["findings"]] == ["custom", "date"]
    assert [f["kind"] for f in check(client, text, kinds=["date"])["findings"]] == ["date"]
    assert check(client, text, kinds=[])["findings"] == []


def test_allow_adds_to_the_servers_list_for_one_request(client):
    text = "问提斯因该来了。"
    assert check(client, text, allow=["因该"])["findings"] == []
    assert check(client, text)["corrected"] == "问提斯应该来了。"


@pytest.mark.parametrize("key", ["allow", "terms"])
def test_a_list_of_words_is_never_a_path(client, tmp_path, key):
    words = tmp_path / "words.txt"
    words.write_text("因该\n", "utf-8")
    response = client.post("/api/check", json={"text": "因该", key: str(words)})
    assert response.status_code == 400
    assert "list of strings" in response.json()["error"]


@pytest.mark.parametrize("every", ["all", ["all"]])
def test_all_and_ignore_choose_among_the_kinds(client, every):
    def kinds(**fields):
        return {f["kind"] for f in check(client, "2月30日请登录您的帐号。", **fields)["findings"]}

    assert kinds(kinds=every) >= {"date", "variant"}
    assert kinds(kinds=every, ignore=["date"]) == kinds(kinds=every) - {"date"}


@pytest.mark.parametrize("mode", ["precision", "balanced", "detection"])
def test_findings_are_the_checkers(client, mode):
    text = "我们应该认真地讨论这个问题，他说的很对，我门明天在见。"
    expected = [finding.to_dict() for finding in Checker(mode=mode, kinds=KINDS).check(text)]
    assert check(client, text, mode=mode, kinds=KINDS)["findings"] == expected


@pytest.mark.parametrize("repeats", [1000, 20_000])
def test_worker_processes_have_the_servers_settings(client, repeats):
    result = check(client, "问提斯因该来了。" * repeats)
    assert result["corrected"] == "问提斯应该来了。" * repeats


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"", "not valid JSON"),
        (b'{"text": "a"', "not valid JSON"),
        (b'["text"]', "JSON object"),
        (b"{}", "`text` is missing"),
        (b'{"text": 1}', "must be a string"),
        ('{"text": "因该"}'.encode("gbk"), "not UTF-8"),
        pytest.param(b"[" * 10_000, "nested too deeply|not valid JSON", id="deep"),
        pytest.param(b'{"a":' * 200_000, "nested too deeply|not valid JSON", id="deep and long"),
        pytest.param(b'{"text": ' + b"1" * 5000 + b"}", "number", id="long number"),
        (b'{"text": "", "mode": "precison"}', "Did you mean 'precision'"),
        (b'{"text": "", "mode": ""}', "`mode` cannot be"),
        (b'{"text": "", "mode": []}', "must be a string"),
        (b'{"text": "", "mode": "\\ud800"}', "`mode` cannot be"),
        (b'{"text": "", "variety": "en"}', "zh-HK"),
        (b'{"text": "", "kinds": "typo"}', "list of strings"),
        (b'{"text": "", "kinds": ["tpyo"]}', "Did you mean 'typo'"),
        (b'{"text": "", "allow": [[]]}', "list of strings"),
        (b'{"text": "", "allow": [""]}', "from 1 to 50"),
        (json.dumps({"text": "", "allow": ["a" * 51]}), "from 1 to 50"),
        pytest.param(json.dumps({"text": "", "allow": ["a"] * 2001}), "2,000", id="many words"),
        (b'{"text": "", "ignore": ["dtae"]}', "Did you mean 'date'"),
        (b'{"text": "", "terms": [" "]}', "from 1 to 50"),
        pytest.param(json.dumps({"text": "", "terms": ["a"] * 5001}), "5,000", id="many terms"),
        (b'{"text": "", "context": ["docs"]}', "no field 'context'"),
        (b'{"text": "", "layout": [[1, 0]]}', "`layout`"),
        (b'{"text": "", "layout": {"text": "a", "marks": ""}}', "`layout`"),
        (b'{"text": "", "thorough": "yes"}', "true or false"),
        (b'{"text": "a", "part": [0, 2]}', "`part`"),
        (b'{"text": "a", "part": [1, 0]}', "`part`"),
        (b'{"text": "a", "part": 1}', "`part`"),
        (b'{"text": "", "model": "folder"}', "no field 'model'"),
        (b'{"text": "", "rules": "rules.txt"}', "no field 'rules'"),
    ],
)
def test_a_malformed_body_is_400_and_names_the_cause(client, body, cause):
    response = client.post("/api/check", content=body)
    assert response.status_code == 400
    assert any(words in response.json()["error"] for words in cause.split("|"))


def test_a_text_at_the_limit_is_checked_and_one_past_it_is_413(client):
    text = "a" * (limits.TEXT_CHARACTERS - 2) + "因该"
    assert len(check(client, text)["findings"]) == 1
    response = client.post("/api/check", json={"text": text + "a"})
    assert response.status_code == 413
    assert "300,000" in response.json()["error"]


def test_unknown_routes_and_methods_are_json_errors(client):
    assert "openapi.json" in client.get("/api/nothing").json()["error"]
    assert client.get("/static/..%2fapp.py").status_code == 404
    response = client.get("/api/check")
    assert (response.status_code, response.headers["allow"]) == (405, "POST")


def test_answers_match_the_openapi_description(client):
    description = client.get("/openapi.json").json()
    form = {"language": "auto", "text": "因该是2月30日。"}
    file = {"name": "a.txt", "file": "YQ==", "text": "b"}
    requests = {
        ("/api/check", "post"): {"json": {"text": form["text"], "words": True}},
        ("/api/open", "post"): {"params": {"name": "a.txt"}, "content": b"a"},
        ("/api/save", "post"): {"json": file},
        ("/api/report", "post"): {"json": dict.fromkeys(("text", "title", "name", "summary"), "a")},
        ("/v2/check", "get"): {"params": form},
        ("/v2/check", "post"): {"data": form},
    }
    described = {(path, method) for path, item in description["paths"].items() for method in item}
    assert described > set(requests)

    def validate(data, part):
        if schema := part["content"].get("application/json", {}).get("schema"):
            jsonschema.validate(data(), {**schema, "components": description["components"]})

    for path, method in described:
        operation, request = description["paths"][path][method], requests.get((path, method), {})
        if "json" in request:
            validate(request["json"].copy, operation["requestBody"])
        response = client.request(method, path, **request)
        assert response.status_code == 200
        assert response.headers["content-type"] in operation["responses"]["200"]["content"]
        validate(response.json, operation["responses"]["200"])


def test_settings_do_not_reveal_the_word_lists(client):
    response = client.get("/api/settings")
    assert response.json()["kinds"] == ["date", "custom"]
    assert "问提" not in response.text
