import json
import zipfile

import docx
import pytest

from spacy_cspell.engine.llm import usage


@pytest.mark.parametrize("jobs", [1, 2])
def test_check_says_where_the_text_went_and_what_it_cost(command, write, llm, jobs):
    write("a.txt", llm.faulty)
    usage.take()  # What earlier tests used.
    write("b.md", "天已经黑了。\n\n```\n秘密的代码\n```\n")
    result = command("check", ".", *llm.flags, "--format", "json", "--jobs", jobs)
    assert result.code == 1 and [each["text"] for each in result.findings] == ["锁"]
    sent = len(llm.requests)
    assert f"'mock' at 127.0.0.1:{llm.server_port}: {sent}, with {77 * sent} tokens" in result.err
    assert sorted(llm.lines) == [llm.faulty, "天已经黑了。"]
    again = command("check", ".", *llm.flags)
    assert "Nothing new" in again.err and "measuring" in result.err and "measuring" not in again.err


def test_what_a_comment_switches_off_is_not_sent(command, write, llm):
    off, on, ignore = (f"<!-- spacy-cspell: {word} -->" for word in ("disable", "enable", "ignore"))
    write("a.md", f"{off}\n\n秘密的段落。\n\n{on}\n\n{llm.faulty}\n\n秘密的一行。{ignore}\n")
    result = command("check", "a.md", *llm.flags, "--format", "json")
    assert [each["text"] for each in result.findings] == ["锁"]
    assert llm.lines == [llm.faulty]


def test_nor_is_a_term_that_only_such_text_has(command, write, llm):
    off, on = (f"<!-- spacy-cspell: {word} -->" for word in ("disable", "enable"))
    write("a.md", f"今天开会讨论{off}星澜云仓{on}和青禾分部。\n")
    command("check", "a.md", *llm.flags, "--terms", write("terms.lst", "星澜云仓\n青禾分部\n"))
    request = json.dumps(llm.requests[-1], ensure_ascii=False)
    assert request.count("青禾分部") == 2 and "星澜" not in request


def test_a_settings_file_names_the_model_and_never_the_address(command, write, llm):
    write("a.txt", llm.faulty)
    write("spacy-cspell.toml", f'llm = "mock"\nllm-url = "{llm.url}"\n')
    result = command("check", "a.txt")
    assert result.code == 2 and "llm-url" in result.err and not llm.requests
    write("spacy-cspell.toml", 'llm = "mock"\n')
    assert command("check", "a.txt").code == 2
    assert command("check", "a.txt", "--llm", "").code == 0
    assert command("check", "a.txt", "--llm-url", llm.url).code == 1


def test_fix_applies_the_llms_word_alone_only_if_asked(command, write, llm):
    path = write("a.txt", llm.faulty)
    command("fix", path, "--in-place", *llm.flags)
    assert path.read_text("utf-8") == llm.faulty
    command("fix", path, "--in-place", *llm.flags, "--mode", "balanced")
    assert path.read_text("utf-8") == llm.fixed


def test_fix_asks_about_its_edit_with_its_reason(command, write, llm):
    path = write("a.txt", llm.faulty)
    flags = "--in-place", "--interactive", "--mode", "balanced", *llm.flags
    assert "用词有误" in command("fix", path, *flags, stdin="n\n").err
    assert path.read_text("utf-8") == llm.faulty
    command("fix", path, *flags, stdin="y\n")
    assert path.read_text("utf-8") == llm.fixed


def test_its_reason_is_text_in_a_tracked_change(command, llm, tmp_path):
    llm.edits[0]["reason"] = "<w:p>&\x00用词"
    document = docx.Document()
    document.add_paragraph(llm.faulty)
    document.save(tmp_path / "a.docx")
    command("fix", "a.docx", "--in-place", "--track-changes", "--mode", "balanced", *llm.flags)
    with zipfile.ZipFile(tmp_path / "a.docx") as package:
        assert "锁</w:delText>" in package.read("word/document.xml").decode()
        assert "&lt;w:p&gt;&amp;" in package.read("word/comments.xml").decode()


@pytest.mark.parametrize("is_down", [False, True])
def test_a_file_that_was_not_read_is_an_error_and_stays_as_it_is(command, write, llm, is_down):
    path = write("a.txt", "我们因该早点出发，不然就来不及了。")
    fault = (403, "no") if is_down else llm.completion("抱歉")
    llm.intercept = lambda body: "不然就来不及" in body["messages"][-1]["content"] and fault
    result = command("fix", path, "--in-place", *llm.flags)
    assert result.code == 2 and "The LLM" in result.err and "Traceback" not in result.err
    assert "因该" in path.read_text("utf-8")


def test_evaluate_measures_a_users_model(command, write, llm):
    write("set.jsonl", json.dumps({"source": llm.faulty, "target": llm.fixed}))
    result = command("evaluate", "set.jsonl", "--format", "json", *llm.flags)
    assert json.loads(result.out)["strict_correction_f"] == 1 and "changed 0 of" in result.err
