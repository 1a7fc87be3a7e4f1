import codecs
from contextlib import suppress

import pytest

from spacy_cspell import InputError
from spacy_cspell.text.encodings.charset import Charset

SIMPLIFIED = "今天天气很好。\r\n我们因该出去走走。"
TRADITIONAL = "今天天氣很好。\r\n我們因該出去走走。"
CANTONESE = "佢哋今日好開心。\n呢個係我嘅朋友。"


@pytest.mark.parametrize(
    ("mark", "codec"),
    [(b"", "gb18030"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be")],
)
def test_fixing_keeps_the_encoding_mark_and_line_ends(correct, mark, codec):
    text = "😀𠮷" + SIMPLIFIED + "\r\n\n\r"
    expected = mark + text.replace("因该", "应该").encode(codec)
    assert correct("a.txt", mark + text.encode(codec)) == expected


@pytest.mark.parametrize(
    ("codec", "text", "odd_bytes"),
    [
        ("cp950", TRADITIONAL, b"\xa2\xcc"),  # The second code of 十.
        ("big5hkscs", CANTONESE + TRADITIONAL, b"\xa3\xe1\x88\x62"),  # Windows' €, and Ê̄.
        ("gbk", TRADITIONAL, b"\x80"),  # Windows' €.
    ],
)
def test_fixing_keeps_bytes_that_would_not_encode_back(correct, codec, text, odd_bytes):
    fixed = correct("a.txt", odd_bytes + text.encode(codec), "因該", "應該")
    assert fixed == odd_bytes + text.replace("因該", "應該").encode(codec)


def test_a_correction_that_the_encoding_lacks_is_refused(correct):
    with pytest.raises(InputError, match="Big5, cannot write “应”"):
        correct("a.txt", TRADITIONAL.encode("cp950"), "因該", "应該")


def test_html_writes_a_reference_for_what_the_encoding_lacks(correct):
    fixed = correct("a.html", TRADITIONAL.encode("cp950"), "因該", "应該")
    assert fixed.decode("cp950") == TRADITIONAL.replace("因", "&#24212;")


@pytest.mark.parametrize(
    ("codec", "encoding"),
    [("cp950", None), ("cp950", "big5"), ("cp950", "big5-hkscs"), ("gbk", None), ("gbk", "gbk")],
)
def test_fixing_keeps_the_codes_that_python_lacks(correct, codec, encoding):
    rare = b"\xfe\x9f\x80\xaa\xa1" if codec == "gbk" else b"\x87\x7a\x88\x62\x87\xdf\x81\x40"
    data = rare + TRADITIONAL.encode(codec) * 3 + rare
    fixed = correct("a.txt", data, "因該", "應該", encoding=encoding)
    assert fixed == data.replace("因該".encode(codec), "應該".encode(codec))


@pytest.mark.parametrize("codec", ["gbk", "cp950", "big5hkscs"])
def test_every_code_that_is_read_is_written_as_long(codec):
    charset, read = Charset(codec), 0
    for code in range(0x8140, 0xFEFF):
        with suppress(UnicodeDecodeError):
            assert len(charset.encode(charset.decode(code.to_bytes(2)))) == 2, hex(code)
            read += 1
    assert read > 19_000


@pytest.mark.parametrize(("codec", "char"), [("gbk", "䶮"), ("cp950", "嘅"), ("cp950", "㡵")])
def test_a_correction_brings_in_no_code_of_a_larger_set(codec, char):
    assert not Charset(codec).can_write(char)
