import json
import re

import docx
import openpyxl
import pytest

from spacy_cspell.apps.cli.reporting import sarif as module
from spacy_cspell.kinds import KINDS

pytestmark = pytest.mark.usefixtures("only_rules")


@pytest.fixture
def sarif(command):
    def check(*arguments, **more):
        log = json.loads(command("check", *arguments, "--format", "sarif", **more).out)
        assert log["version"] == "2.1.0"
        (run,) = log["runs"]
        return run

    return check


def physical(result):
    return result["locations"][0]["physicalLocation"]


def test_a_clean_run_has_rules_and_no_results(sarif):
    run = sarif("-", stdin="没有问题。")
    assert [rule["id"] for rule in run["tool"]["driver"]["rules"]] == list(KINDS)
    assert run["results"] == []
    assert run["invocations"][0]["executionSuccessful"]


def test_columns_count_code_points(sarif):
    run = sarif("-", stdin="\ufeff第一行\r😀𠮷因该")
    assert run["columnKind"] == "unicodeCodePoints"
    region = {"startLine": 2, "startColumn": 3, "endLine": 2, "endColumn": 5}
    assert physical(run["results"][0])["region"] == region


def test_uris_are_escaped_and_relative_to_the_working_folder(sarif, write, tmp_path, monkeypatch):
    inside, outside = write("in/文 #1%.txt", "因该"), write("out.txt", "因该")
    monkeypatch.chdir(tmp_path / "in")
    run = sarif(inside, "../out.txt")
    assert run["originalUriBaseIds"]["%SRCROOT%"]["uri"] == f"{inside.parent.as_uri()}/"
    assert [physical(result)["artifactLocation"] for result in run["results"]] == [
        {"uri": "%E6%96%87%20%231%25.txt", "uriBaseId": "%SRCROOT%"},
        {"uri": outside.as_uri()},
    ]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "😀因该\r\n嗯嗯好，再见"),
        ("a.md", "他**登**陆了，也因该来。\n"),
        ("a.html", "<p>&#22240;该 &amp; 登<b>陆</b></p>"),
        ("a.jsonl", json.dumps({"text": "我们因该走。"}) + "\n"),
    ],
)
def test_the_fixes_do_what_fix_does(sarif, command, write, name, text):
    write(name, text)
    write("rules.txt", '登陆 签到\n嗯嗯,""\n再见 再见了\n')
    starts = [0, *(match.end() for match in re.finditer("\n", text))]
    results = sarif(name, "--rules", "rules.txt", "--jobs", "2")["results"]
    assert results
    for result in reversed(results):
        for edit in reversed(result["fixes"][0]["artifactChanges"][0]["replacements"]):
            region = edit["deletedRegion"]
            start = starts[region["startLine"] - 1] + region["startColumn"] - 1
            end = starts[region["endLine"] - 1] + region["endColumn"] - 1
            text = text[:start] + edit["insertedContent"]["text"] + text[end:]
    assert text == command("fix", name, "--rules", "rules.txt").out


def test_fingerprints_differ_and_survive_moved_lines(sarif):
    def fingerprints(text):
        return [
            r["partialFingerprints"]["neighbours/v1"] for r in sarif("-", stdin=text)["results"]
        ]

    earlier = fingerprints("我因该走。\n我因该走。\n他因该来。")
    assert len(set(earlier)) == 3
    assert set(fingerprints("开头\n他因该来。\n我因该走。\n我因该走。")) == set(earlier)


def test_office_files_have_places_and_no_lines(sarif):
    document, book = docx.Document(), openpyxl.Workbook()
    for text in ("标题", "我们因该走。"):
        document.add_paragraph(text)
    book.active["B2"] = "见[此](x){0}，因该走。"
    document.save("a.docx")
    book.save("b.xlsx")
    results = sarif("a.docx", "b.xlsx")["results"]
    places = [result["locations"][0]["logicalLocations"][0]["name"] for result in results]
    assert places == ["paragraph 2", "Sheet!B2"]
    assert [physical(result)["region"]["startLine"] for result in results] == [1, 1]
    assert not any("fixes" in result for result in results)
    assert all(result["partialFingerprints"]["primaryLocationLineHash"] for result in results)
    assert results[1]["message"]["text"].endswith(r"见\[此\](x){{0}}，因该走。")


def test_an_unreadable_file_is_a_notification(sarif):
    run = sarif("gone.txt", "-", stdin="因该")
    (invocation,) = run["invocations"]
    assert len(run["results"]) == 1
    assert not invocation["executionSuccessful"]
    assert "gone.txt" in invocation["toolExecutionNotifications"][0]["message"]["text"]


def test_each_rule_has_what_github_requires(sarif):
    for rule in sarif("-")["tool"]["driver"]["rules"]:
        for name in ("shortDescription", "fullDescription", "help"):
            assert 0 < len(rule[name]["text"]) <= 1024


def line_hashes(run):
    return [result["partialFingerprints"]["primaryLocationLineHash"] for result in run["results"]]


def test_a_lines_hash_is_the_one_that_githubs_action_computes(sarif, write):
    write("a.txt", "\ufeff😀 他\t因该来。\r\n" + "我们因该早点出发。\r\n" * 14)
    hashes = line_hashes(sarif("a.txt"))
    assert [hashes[line] for line in (0, 1, 2, 14)] == [
        "7e7ce541e7b4a280:1",
        "4e0d262084f29126:1",
        "4e0d262084f29126:2",
        "fb4e065a8d8634e6:1",
    ]


def test_findings_on_one_line_stay_separate_alerts(sarif, write):
    write("a.txt", "他因该来，他因该来，你因该去。")
    earlier = line_hashes(sarif("a.txt"))
    write("a.txt", "开头\n他因该来，他因该来，你因该去。")
    assert len(set(earlier)) == 3 and line_hashes(sarif("a.txt")) == earlier


@pytest.mark.parametrize(("count", "is_warned"), [(2, False), (3, True)])
def test_more_results_than_github_keeps_get_a_warning(command, monkeypatch, count, is_warned):
    monkeypatch.setattr(module, "_KEPT_RESULTS", 2)
    result = command("check", "-", "--format", "sarif", stdin="因该。" * count)
    (run,) = json.loads(result.out)["runs"]
    notes = run["invocations"][0]["toolExecutionNotifications"]
    assert (len(run["results"]), len(notes)) == (count, is_warned)
    assert ("has 3 findings, and GitHub keeps only 2" in result.err) == is_warned


def test_results_past_githubs_limit_are_counted_and_left_out(command, monkeypatch):
    monkeypatch.setattr(module, "_KEPT_RESULTS", 1)
    monkeypatch.setattr(module, "_MOST_RESULTS", 2)
    result = command("check", "-", "--format", "sarif", stdin="因该。" * 3)
    (run,) = json.loads(result.out)["runs"]
    (note,) = run["invocations"][0]["toolExecutionNotifications"]
    assert (result.code, len(run["results"])) == (1, 2)
    assert "first 2 of 3" in note["message"]["text"] and "first 2 of 3" in result.err
