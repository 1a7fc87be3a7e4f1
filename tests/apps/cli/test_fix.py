import errno
import os
import stat
import zipfile

import docx
import pytest

from spacy_cspell.apps.cli.fixing.diff import unified_diff
from spacy_cspell.formats.plain import PlainText

pytestmark = pytest.mark.usefixtures("only_rules")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")

WRONG = "今天天气很好。\r\n我们因该出去走走。"
RIGHT = WRONG.replace("因", "应")


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
@pytest.mark.parametrize("text", [WRONG, RIGHT])
def test_standard_output_differs_only_in_the_errors(command, codec, text):
    result = command("fix", "-", stdin=text.encode(codec))
    assert (result.code, result.data, result.err) == (0, RIGHT.encode(codec), "")


def test_a_correction_that_cannot_be_encoded_is_named_and_left(command, write):
    data = "今天天氣很好。\n我們因該出去走走。".encode("cp950")
    write("a.txt", data)
    result = command("fix", "a.txt")
    assert (result.code, result.data) == (2, data)
    assert "a.txt:2" in result.err
    assert "Big5" in result.err


def test_a_bad_row_passes_through(command):
    rows = '{"a": "因该出发。"}\n因该\n{"a": "因该出发。"}\n'
    result = command("fix", "-", "--type", "jsonl", stdin=rows)
    assert (result.code, result.out) == (2, rows.replace('"因', '"应'))


def test_diff_shows_the_change_and_writes_nothing(command, write):
    path = write("a.txt", WRONG)
    no_end = "\n\\ No newline at end of file\n"
    assert command("fix", "a.txt", "--diff").out == (
        "--- a.txt\n+++ a.txt\n@@ -1,2 +1,2 @@\n 今天天气很好。\r\n"
        f"-我们因该出去走走。{no_end}+我们应该出去走走。{no_end}"
    )
    assert path.read_bytes() == WRONG.encode()


def test_hunks_do_not_depend_on_where_blocks_end():
    old = "".join(f"{n:02}{'x' if n in (1, 2, 9, 17, 39) else '.'}\n" for n in range(40))
    new = old.replace("x", "y")
    pieces = [(old[n : n + 7], new[n : n + 7]) for n in range(0, len(old), 7)]
    lines = list(unified_diff("a", pieces))
    assert lines == list(unified_diff("a", [(old, new)]))
    heads = [line.split()[1] for line in lines if line.startswith("@@")]
    assert heads == ["-1,13", "-15,7", "-37,4"]


def test_output_is_a_file_or_mirrors_a_folder(command, write, tmp_path):
    write("docs/a/b.md", WRONG)
    write("docs/c.txt", RIGHT)
    assert command("fix", "docs/a/b.md", "--output", "one.md").code == 0
    assert command("fix", "docs", "--output", "out").code == 0
    for name in ("one.md", "out/a/b.md", "out/c.txt"):
        assert (tmp_path / name).read_bytes() == RIGHT.encode()


def test_output_never_puts_one_file_over_another(command, write, tmp_path):
    write("a/x.txt", WRONG)
    other = write("b/x.txt", "别的")
    assert command("fix", "a", "b", "--output", "out").code == 2
    assert command("fix", "a", "b", "--output", "b").code == 2
    assert other.read_bytes() == "别的".encode()
    assert not (tmp_path / "out").exists()


@posix_only
def test_in_place_keeps_permissions_and_links_and_spares_clean_files(command, write, tmp_path):
    path, clean = write("a.txt", WRONG), write("b.txt", RIGHT)
    path.chmod(0o751)
    (tmp_path / "link.txt").symlink_to("a.txt")
    before = clean.stat()
    assert command("fix", "link.txt", "b.txt", "--in-place").code == 0
    assert path.read_bytes() == RIGHT.encode()
    assert stat.S_IMODE(path.stat().st_mode) == 0o751
    assert (tmp_path / "link.txt").is_symlink()
    assert (clean.stat().st_ino, clean.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_in_place_keeps_the_clean_blocks_before_the_first_error(command, write, monkeypatch):
    monkeypatch.setattr(PlainText, "block_bytes", 5000)
    clean = f"{RIGHT}\n" * 300
    path = write("a.txt", (clean + WRONG + clean).encode("utf-16"))
    command("fix", "a.txt", "--in-place")
    assert path.read_bytes() == (clean + RIGHT + clean).encode("utf-16")


def test_a_file_that_is_damaged_further_on_is_left_whole(command, write, monkeypatch):
    monkeypatch.setattr(PlainText, "block_bytes", 5000)
    data = f"{WRONG}\n".encode() * 300 + b"\xff"
    path = write("docs/a.txt", data)
    assert command("fix", "docs", "--in-place").code == 2
    assert (path.read_bytes(), os.listdir(path.parent)) == (data, ["a.txt"])


def test_a_full_disk_loses_nothing(command, write, monkeypatch):
    def fail(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    path = write("docs/a.txt", WRONG)
    result = command("fix", "docs", "--in-place")
    assert result.code == 2
    assert "No space left" in result.err
    assert (path.read_bytes(), os.listdir(path.parent)) == (WRONG.encode(), ["a.txt"])


def test_an_edit_made_meanwhile_is_not_overwritten(command, write, monkeypatch):
    path = write("a.txt", WRONG)

    def edit_then_accept(prompt):
        path.write_bytes(b"new work")
        return "y"

    monkeypatch.setattr("spacy_cspell.apps.cli.fixing.interactive._read", edit_then_accept)
    assert command("fix", "a.txt", "--in-place", "--interactive").code == 2
    assert path.read_bytes() == b"new work"


@pytest.mark.parametrize(
    "arguments",
    [
        "a.txt --in-place --diff",
        "- --in-place",
        "- --interactive",
        "a.txt --interactive --jobs 2",
        "a.txt --in-place --track-changes",
    ],
)
def test_options_that_clash_are_refused(command, write, arguments):
    path = write("a.txt", WRONG)
    result = command("fix", *arguments.split())
    assert (result.code, result.out, path.read_bytes()) == (2, "", WRONG.encode())


def test_word_files_are_fixed_or_tracked(command, tmp_path):
    document = docx.Document()
    document.add_paragraph("我们因").add_run("该出去。").bold = True
    document.save(tmp_path / "a.docx")
    assert "+我们应该出去。" in command("fix", "a.docx", "--diff").out
    assert command("fix", "a.docx", "--output", "b.docx").code == 0
    assert docx.Document("b.docx").paragraphs[0].text == "我们应该出去。"
    assert command("fix", "a.docx", "--in-place", "--track-changes").code == 0
    [comment] = docx.Document("a.docx").comments
    assert "应该" in comment.text
    with zipfile.ZipFile("a.docx") as archive:
        assert "<w:delText>因</w:delText>" in archive.read("word/document.xml").decode()


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ("y\nn\n1\n", "应该，因该，应该"),
        ("what\ne\n本该\ne 就该\nn\n", "本该，就该，因该"),
        ("y\nq\ny\n", "应该，因该，因该"),
        ("y\n", "应该，因该，因该"),
    ],
)
def test_interactive_does_as_it_is_told(command, write, answers, expected):
    write("a.txt", "因该，因该，因该")
    assert command("fix", "a.txt", "--interactive", stdin=answers).out == expected


def test_an_allowed_word_is_not_asked_about_again(command, write, tmp_path):
    write("a.txt", "因该，因该")
    assert command("fix", "a.txt", "--interactive", stdin="a\ny\n").out == "因该，因该"
    assert (tmp_path / "spacy-cspell-allow.txt").read_text("utf-8") == "因该\n"
    assert command("check", ".").code == 0


def test_a_word_joins_the_given_list_in_its_own_encoding(command, write):
    write("a.txt", "他因该病住院")
    words = write("words.txt", "人工智能\r\n机器学习".encode("gbk"))
    command("fix", "a.txt", "--interactive", "--allow", "words.txt", stdin="a 别的\na 因该病\n")
    assert words.read_bytes().decode("gbk") == "人工智能\r\n机器学习\r\n因该病\r\n"


@pytest.mark.parametrize(
    ("name", "code", "word"),
    [
        ("a.md.bak", 2, "因该"),
        ("a.py.in", 2, "因该"),
        ("a.txt.bak", 0, "应该"),
        ("v1.2.final", 0, "应该"),
        *((name, 0, "应该") for name in ("README", "notes.log", "第1.2章")),
    ],
)
def test_an_unknown_file_is_text_unless_a_copy_of_code(command, tmp_path, name, code, word):
    (tmp_path / name).write_bytes("我们因该早点出发。".encode())
    assert command("fix", "--in-place", name).code == code
    assert (tmp_path / name).read_bytes().decode() == f"我们{word}早点出发。"
