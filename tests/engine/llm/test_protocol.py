"""Servers' dialects and faults, and where the text may go."""

import threading

import pytest

from spacy_cspell import Checker, ConfigError, CspellError
from spacy_cspell.engine.llm import client


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    taken = []
    monkeypatch.setattr(client.time, "sleep", taken.append)
    return taken


def refusal(message, status=400, **headers):
    return status, {"error": {"message": message}}, headers


def text_of(body):
    return body["messages"][-1]["content"]


def test_a_request_has_only_numbered_lines_in_its_last_message(llm):
    list(Checker(**llm.settings).check_many(["天已经黑了。", "雨已经停了。\n\n风还很大。"]))
    body = llm.requests[-1]
    assert text_of(body) == "1\t天已经黑了。\n2\t雨已经停了。\n3\t风还很大。"
    assert (body["model"], body["stream"]) == ("mock", False)
    assert llm.headers[-1]["path"] == "/v1/chat/completions"


def test_a_long_text_goes_in_several_requests_at_once(llm):
    checker, both = Checker(**llm.settings), threading.Barrier(2, timeout=60)
    checker.llm.reader.score()
    llm.requests.clear()
    llm.intercept = lambda body: both.wait() and None
    text = (
        "".join(f"第{number}天，太阳照常从山的那一边升起来了。" for number in range(100))
        + llm.faulty
    )
    assert checker.fix(text) == text.replace("锁", "关") and len(llm.requests) == 2
    assert max(len(text_of(body)) for body in llm.requests) < 2000


def openai(body):
    unknown = body.keys() & {"chat_template_kwargs", "thinking", "enable_thinking"}
    if unknown:
        return refusal(f"Unknown parameter: '{min(unknown)}'.")
    if "max_tokens" in body:
        return refusal("Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.")
    return refusal("'temperature' does not support 0.") if "temperature" in body else None


def without(kind, message):
    return lambda body: body.get("response_format", {}).get("type") == kind and refusal(message)


@pytest.mark.parametrize(
    "dialect",
    [
        openai,
        without("json_schema", "This response_format type is unavailable now"),
        without("json_schema", "Bad request"),
        without("json_object", "'response_format.type' must be 'json_schema'"),
    ],
)
def test_a_servers_dialect_is_learnt_once(llm, dialect):
    llm.intercept = dialect
    checker = Checker(**llm.settings)
    assert checker.fix(llm.faulty) == llm.fixed
    assert llm.lines == [llm.faulty]
    assert llm.requests[-1].keys() & {"max_tokens", "max_completion_tokens"}


@pytest.mark.parametrize("frame", ['<think>{"edits": []}</think>@', "好的：\n```json\n@\n```"])
def test_thoughts_and_fences_around_an_answer_are_passed_over(llm, frame):
    llm.intercept = lambda body: llm.completion(frame.replace("@", llm.content(body)))
    assert Checker(**llm.settings).fix(llm.faulty) == llm.fixed


@pytest.mark.parametrize("is_refused", [False, True])
def test_what_is_cut_short_or_too_long_is_asked_in_parts(llm, is_refused):
    fault = refusal("exceeds the context size") if is_refused else llm.completion("{", "length")
    llm.intercept = lambda body: len(text_of(body)) > 150 and fault
    text = "天已经黑了，路上一个人也没有，只有风吹着树叶。" * 9 + llm.faulty
    assert Checker(**llm.settings).fix(text) == text.replace("锁", "关")


def test_a_busy_server_is_waited_for_as_it_asks(llm, pauses):
    checker = Checker(**llm.settings)
    checker.llm.reader.score()
    faults = [refusal("busy", 503), refusal("slow down", 429, **{"Retry-After": "7"})]
    llm.intercept = lambda body: faults and faults.pop()
    assert checker.fix(llm.faulty) == llm.fixed and pauses[0] == 7


@pytest.mark.parametrize(
    ("reply", "message", "tries"),
    [
        (refusal("down", 500), "answered 500", 6),
        (refusal("wrong key sk-secret", 401), "SPACY_CSPELL_LLM_KEY", 1),
        (refusal("no balance", 402), "no balance", 1),
        (refusal("no such model", 404), "model's name", 1),
        ((200, "<html>"), "no chat completion", 1),
        ((200, {"choices": [{"message": {"content": "看起来没问题"}}]}), "not the JSON", 1),
        ((200, {"choices": [{"message": {}, "finish_reason": "length"}]}), "cut short", 1),
    ],
)
def test_a_passage_that_is_not_read_is_an_error(llm, monkeypatch, reply, message, tries):
    monkeypatch.setenv("SPACY_CSPELL_LLM_KEY", "sk-secret")
    checker = Checker(**llm.settings)
    checker.llm.reader.score()
    llm.intercept = lambda body: reply
    with pytest.raises(CspellError, match=message) as raised:
        checker.check(llm.faulty)
    assert "sk-secret" not in str(raised.value) and len(llm.lines) == tries
    llm.intercept = lambda body: None
    assert checker.fix(llm.faulty) == llm.fixed


def test_a_server_that_is_not_running_is_named(llm):
    llm.shutdown()
    llm.server_close()
    with pytest.raises(CspellError, match=f"127.0.0.1:{llm.server_port}.*running"):
        Checker(**llm.settings).check(llm.faulty)


def test_no_redirect_is_followed(llm, start_llm):
    elsewhere = start_llm()
    llm.intercept = lambda body: (307, "", {"Location": f"{elsewhere.url}/chat/completions"})
    with pytest.raises(CspellError, match="redirects"):
        Checker(**llm.settings).check(llm.faulty)
    assert not elsewhere.requests


def test_loopback_has_no_proxy_and_only_our_own_key_is_sent(llm, start_llm, monkeypatch):
    proxy = start_llm()
    for name in ("http_proxy", "HTTP_PROXY", "ALL_PROXY", "OPENAI_BASE_URL", "OPENAI_API_KEY"):
        monkeypatch.setenv(name, proxy.url)
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("SPACY_CSPELL_LLM_URL", llm.url)
    Checker(llm="mock").check("天已经黑了。")
    assert "Authorization" not in llm.headers[-1]
    monkeypatch.setenv("SPACY_CSPELL_LLM_KEY", "sk-secret")
    Checker(llm="mock").check("雨已经停了。")
    assert llm.headers[-1]["Authorization"] == "Bearer sk-secret" and not proxy.requests


def test_an_address_in_the_environment_switches_nothing_on(llm, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_LLM_URL", llm.url)
    assert Checker().check(llm.faulty) == [] and not llm.requests


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"llm": "mock"}, "no server"),
        ({"llm_url": "http://localhost/v1"}, "no model"),
        ({"llm": "mock", "llm_url": "localhost:11434"}, "http or https"),
        ({"llm": "mock", "llm_url": "http://me:secret@localhost/v1"}, "no password"),
        ({"llm": True}, "must be a string"),
    ],
)
def test_settings_that_name_no_reader_are_refused(llm, settings, message):
    with pytest.raises(ConfigError, match=message):
        Checker(**settings)
