"""The probe, and what is remembered."""

import json
import os
import sys
from pathlib import Path

from spacy_cspell import Checker


def test_every_error_of_the_probe_can_be_fixed_within_the_guards(llm):
    score = Checker(**llm.settings).llm.reader.score()
    assert score.fixed == score.faulty and score.changed == 0 and score.right > 2 * score.faulty


def test_a_model_that_rewrites_right_text_adds_nothing_and_the_user_is_told_once(llm, caplog):
    llm.rewrite_everything()
    for _ in range(2):
        assert Checker(**llm.settings).check(llm.faulty) == []
    [warning] = caplog.messages
    assert "did badly" in warning and "right ones" in warning and not llm.lines
    found = Checker(**llm.settings, mode="detection").check(llm.faulty)
    assert all(each.confidence < 0.35 for each in found) and llm.lines


def test_the_silence_of_a_model_that_finds_nothing_lowers_nothing(llm):
    llm.intercept = lambda body: llm.completion('{"edits": []}')
    text = "我们因该早点出发。"
    assert Checker(**llm.settings).check(text) == Checker().check(text) != []


def test_a_model_that_runs_on_is_distrusted_and_not_asked_again(llm):
    edit = json.dumps({"line": 1, "wrong": "的的", "right": "{}"})
    llm.intercept = lambda body: llm.completion('{"edits": [' + f"{edit}, " * 9, "length")
    assert not Checker(**llm.settings).llm.reader.score().is_trusted
    assert len(llm.requests) < 10


def test_a_second_run_sends_only_what_changed(llm):
    Checker(**llm.settings).check(f"{llm.faulty}\n天已经黑了。")
    llm.requests.clear()
    assert Checker(**llm.settings).fix(f"雨已经停了。\n{llm.faulty}").endswith(llm.fixed)
    assert llm.lines == ["雨已经停了。"] and len(llm.requests) == 1


def test_another_model_is_measured_anew(llm):
    Checker(**llm.settings).check(llm.faulty)
    llm.rewrite_everything()
    assert Checker(llm="other", llm_url=llm.url).check(llm.faulty) == []


def test_the_cache_is_private_and_has_neither_the_line_nor_the_key(llm, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_LLM_KEY", "sk-secret")
    Checker(**llm.settings).check(llm.faulty)
    [path] = Path(os.environ["SPACY_CSPELL_CACHE"], "llm").iterdir()
    for secret in ("sk-secret", "钥匙", ascii("钥匙")[1:-1]):
        assert secret.encode() not in path.read_bytes()
    assert sys.platform == "win32" or not (path.stat().st_mode | path.parent.stat().st_mode) & 0o077


def test_a_cache_that_cannot_be_used_changes_no_result(llm, write, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(write("a-file", "")))
    assert Checker(**llm.settings).fix(llm.faulty) == llm.fixed
