import codecs
import gzip
import random
from contextlib import suppress

import pytest

from spacy_cspell import ConfigError, InputError
from spacy_cspell.text.encodings.charset import Charset
from spacy_cspell.text.encodings.detection import decode, detect

SIMPLIFIED = "今天天气很好。\r\n我们因该出去走走。"
TRADITIONAL = "今天天氣很好。\r\n我們因該出去走走。"
CANTONESE = "佢哋今日好開心。\n呢個係我嘅朋友。"


@pytest.mark.parametrize("text", [SIMPLIFIED, TRADITIONAL, "他的朋友来了\r\n", "hello\n"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be", "gb18030"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_detects_the_encoding_of_a_short_file(text, codec, mark):
    assert decode((mark + text).encode(codec)) == text


@pytest.mark.parametrize(
    ("text", "codec"), [(TRADITIONAL, "cp950"), (CANTONESE, "big5hkscs"), (SIMPLIFIED, "utf-32")]
)
def test_detects_big5_hkscs_and_utf_32(text, codec):
    assert decode(text.encode(codec)) == text


def test_gbk_that_is_also_valid_utf_8_reads_as_chinese():
    data = "学习".encode("gbk")
    assert data.decode("utf-8") == "ѧϰ"
    assert decode(data) == "学习"


@pytest.mark.parametrize("text", ["", "café à Genève", "Привет, мир", "\x1b[1mbold\x1b[0m", "25°"])
def test_utf_8_with_no_chinese_stays_utf_8(text):
    assert decode(text.encode()) == text


def test_chinese_after_a_long_stretch_of_ascii_decides():
    text = "x = 1;\n" * 5000 + TRADITIONAL
    assert decode(text.encode("cp950")) == text


def test_colour_codes_do_not_make_a_file_binary():
    text = f"\x1b[32m{SIMPLIFIED}\x1b[0m"
    assert decode(text.encode("gbk")) == text


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        ("Café naïve résumé", "cp1252"),
        ("これは日本語の文章です。今日は天気がいい。", "shift_jis"),
        ("これは日本語の文章です。今日は天気がいい。", "euc_jp"),
        ("안녕하세요 오늘 날씨가 좋습니다", "euc_kr"),
        ("วันนี้อากาศดีมากเราจึงไปเดินเล่น", "cp874"),
    ],
)
def test_another_language_is_not_taken_for_chinese(text, codec):
    with pytest.raises(InputError, match="--encoding"):
        detect(text.encode(codec))
    assert decode(text.encode(codec), codec) == text


def test_an_ambiguous_file_is_refused_until_its_encoding_is_named():
    data = "2014鑫".encode("gbk")
    with pytest.raises(InputError, match="cannot be told.*--encoding"):
        decode(data)
    assert decode(data, "gb2312") == "2014鑫"


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_a_name_without_a_byte_order_is_enough(codec):
    assert decode(SIMPLIFIED[:6].encode(codec), codec[:6]) == SIMPLIFIED[:6]


@pytest.mark.parametrize(
    ("codec", "cause"), [("utf-8", "line 2 is not valid UTF-8"), ("gb18030", "damaged.*--encoding")]
)
def test_a_damaged_file_is_not_read_as_another_encoding(codec, cause):
    data = SIMPLIFIED.encode(codec) + b"\xff" + SIMPLIFIED.encode(codec)
    with pytest.raises(InputError, match=cause):
        decode(data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (random.Random(0).randbytes(3000), "binary"),
        (bytes(100), "binary"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (SIMPLIFIED.encode() + b"\0\0\0", "binary"),
        (b"%PDF-1.7\n", "PDF"),
        (gzip.compress(b"text"), "gzip"),
    ],
    ids=["random", "zeros", "png", "padded", "pdf", "gzip"],
)
def test_a_binary_file_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        decode(data)


@pytest.mark.parametrize("name", ["klingon", "iso2022_jp", "base64"])
def test_an_unusable_encoding_is_refused(name):
    with pytest.raises(ConfigError, match=name):
        decode(b"text", name)


@pytest.mark.parametrize("encoding", [None, "big5", "big5-hkscs"])
@pytest.mark.parametrize(
    ("code", "char"),
    [
        (b"\x9d\xef", "嘅"),
        (b"\xa3\xe1", "€"),
        (b"\x87\x7a", "\U0010877a"),
        (b"\x81\x40", "\U00108140"),
    ],
)
def test_big5_has_the_codes_that_python_lacks(encoding, code, char):
    assert decode(code + TRADITIONAL.encode("cp950"), encoding) == char + TRADITIONAL


@pytest.mark.parametrize("encoding", [None, "gbk", "gb2312", "cp936"])
@pytest.mark.parametrize(
    ("code", "char"),
    [(b"\xfe\x9f", "䶮"), (b"\xa2\xe3", "€"), (b"\xaa\xa1", "\ue000"), (b"\x95\x34\xb2\x35", "𠮷")],
)
def test_gbk_has_the_codes_of_gb18030(encoding, code, char):
    assert decode(code + SIMPLIFIED.encode("gbk"), encoding) == char + SIMPLIFIED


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
