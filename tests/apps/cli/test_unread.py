import json
import re
import shlex

import pytest

WRONG = "我们因该早点出发。"
pytestmark = pytest.mark.usefixtures("only_rules")


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("a.md", f"# 示例\n\n```\n{WRONG}\n```\n", "code or formulas"),
        ("a.txt", f"示例：\n```\n{WRONG}\n```\n", "code inside text"),
        ("a.py", f'# 注释\nprint("{WRONG}")\n', "code and its strings"),
        ("a.html", f'<img alt="{WRONG}">', "markup"),
        ("a.tex", f"% {WRONG}\n", "comments"),
        ("a.po", f'msgid "{WRONG}"\nmsgstr "Leave early."\n', "source strings"),
        ("a.yaml", f"greeting: {WRONG}\n", "fields that --field does not name"),
        ("a.toml", f'greeting = "{WRONG}"\n', "fields that --field does not name"),
    ],
)
def test_a_notice_says_how_to_have_the_rest_read(command, write, name, content, reason):
    write(name, content)
    for result in (command("check", name), command("fix", name)):
        assert result.code == 0
        assert f"{name}: most of its Chinese was not read" in result.err
        assert reason in result.err
    advice = re.search(r"To have it read, .*(--\w+ [^ ,.]+)", result.err)[1]
    assert command("fix", name, *shlex.split(advice)).out == content.replace("因", "应")


@pytest.mark.parametrize(
    "content",
    [
        "今天天气很好，我们去散步。\n\n```\n示例\n```\n",
        f"{WRONG}\n\n```\n{WRONG * 5}\n```\n",
        "来年の会議は東京で開かれます。\n",
        "Only English.\n",
    ],
    ids=["mostly read", "a finding", "Japanese", "no Chinese"],
)
def test_other_files_get_no_notice(command, write, content):
    assert "not read" not in command("check", write("a.md", content)).err


def test_explain_gives_each_files_counts(command, write):
    write("a.md", f"---\ntags: [笔记]\n---\n{WRONG}`代码块`\n")
    write("b.jsonl", (json.dumps({"a": "你好", "b": "好"}) + "\n") * 9000)
    result = command("check", "a.md", "b.jsonl", "--explain", "--field", "a", "--format", "json")
    assert len(result.findings) == 1
    assert result.err.splitlines() == [
        "The settings: 2 rules: “因该” → “应该”, “因該” → “应該”.",
        "a.md: 8 Han characters read, 5 not read: 3 in code or formulas; 2 in metadata.",
        "b.jsonl: 18,000 Han characters read, 9,000 not read: "
        "9,000 in fields that --field does not name.",
    ]


def test_many_notices_are_summed_up(command, write):
    for number in range(23):
        write(f"{number}.md", "`代码`")
    result = command("check", ".")
    assert result.err.count("most of its Chinese") == 20
    assert "not read in 3 more files" in result.err
