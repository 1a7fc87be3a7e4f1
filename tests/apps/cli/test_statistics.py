import pytest


@pytest.fixture
def project(write):
    write(
        "spacy-cspell.toml",
        'kinds = ["custom", "date"]\n[rules]\n"帐号" = "账号"\n"帐单" = "账单"\n',
    )
    write("a.md", "那天是2月30日。\n\n请核对帐单。\n\n请输入帐号。\n")
    write("b.md", "这个帐号不存在。\n\n换一个帐号再试。\n")


def test_each_word_stands_once_commonest_first(command, project):
    result = command("check", ".", "--statistics")
    rows = [" ".join(line.split()) for line in result.out.splitlines()]
    assert rows[0] == "3 custom 帐号 → 账号 a.md:5:4, and 1 more file"
    assert rows[1].startswith("1 date 30: ") and rows[2:] == ["1 custom 帐单 → 账单 a.md:3:4"]
    assert result.code == 1 and "5 findings" in result.err


def test_explain_adds_the_rule(command):
    result = command("check", "-", "--statistics", "--explain", stdin="那天是2月30日。")
    assert result.out.rstrip().endswith("(date)")


def test_as_json_and_with_workers(command, project):
    first, *rest = command("check", ".", "--statistics", "--format", "json", "-j", "2").findings
    assert first == {
        **{"count": 3, "kind": "custom", "text": "帐号", "suggestion": "账号"},
        **{"message": first["message"], "sources": ["custom"]},
        **{"files": 2, "path": "a.md", "line": 5, "column": 4},
    }
    assert [row["count"] for row in rest] == [1, 1]


def test_what_the_baseline_knows_is_left_out(command, project):
    command("check", "b.md", "--write-baseline", "known.json")
    flags = "--statistics", "--baseline", "known.json"
    rows = command("check", ".", *flags, "--format", "json").findings
    assert [row["count"] for row in rows] == [1, 1, 1]
    clean = command("check", "b.md", *flags)
    assert (clean.code, clean.out) == (0, "")


def test_a_wrong_character_is_shown_in_its_word(command):
    text = "他对这件事一愁莫展。\n大家都一愁莫展了。"
    [row] = command("check", "-", "--statistics", "--format", "json", stdin=text).findings
    assert (row["count"], row["text"], row["suggestion"]) == (2, "一愁莫展", "一筹莫展")


def test_neighbours_that_are_no_word_do_not_tell_findings_apart(command, write):
    write("spacy-cspell.toml", 'kinds = ["custom"]\n[rules]\n"," = "，"\n')
    result = command("check", "-", "--statistics", "--format", "json", stdin="甲,乙。\n丙,丁。")
    assert [(row["count"], row["text"]) for row in result.findings] == [(2, ",")]
