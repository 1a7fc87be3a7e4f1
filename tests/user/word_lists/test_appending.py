import pytest

from spacy_cspell import InputError
from spacy_cspell.user.configuration.allowing import add_word
from spacy_cspell.user.word_lists import parse_allow


@pytest.mark.parametrize(
    ("name", "text", "added"),
    [
        ("a.txt", "", "青枫\n"),
        ("a.txt", "松涛\r屏溪", "\r青枫\r"),
        ("a.txt", "1. 松涛\n2. 屏溪\n", "3. 青枫\n"),
        ("a.csv", "序号,易错写法,名称\r\n1,松滔,松涛\r\n", ",,青枫\r\n"),
        ("a.tsv", "说明\t术语\n", "\t青枫\n"),
        ("a.md", "# 名称\n\n- 松涛\n", "- 青枫\n"),
        ("a.md", "| 说明 | 名称 |\n|---|---|\n| 公司 | 松涛 |\n", "|  | 青枫 |\n"),
        ("a.md", "| 名称 |\n|---|\n| 松涛 |\n\n每月更新。\n", "\n## Allowed\n\n- 青枫\n"),
        ("a.md", "- 松涛\n\n## 禁用词\n\n- 松滔\n", "\n## Allowed\n\n- 青枫\n"),
    ],
)
def test_a_word_is_added_in_the_layout_of_the_list(write, name, text, added):
    path = write(name, text.encode())
    before = parse_allow(path)
    add_word(path, "青枫")
    assert path.read_bytes().decode() == text + added
    assert parse_allow(path) == [*before, "青枫"]


@pytest.mark.parametrize(
    ("text", "word", "cause"),
    [
        ("松涛\n", "青枫，屏溪", "that one word"),
        ("松涛\n", "#青枫", "that one word"),
        ("松涛\n", "=青枫", "formula"),
        ("错误,备注\n松滔,人名\n", "青枫", "Known headings"),
    ],
)
def test_a_word_that_would_be_misread_is_not_added(write, text, word, cause):
    path = write("a.csv", text.encode())
    with pytest.raises(InputError, match=cause):
        add_word(path, word)
    assert path.read_bytes().decode() == text
