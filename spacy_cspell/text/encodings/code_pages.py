"""The codes that real GBK and Big5 files have, and Python's codecs lack."""

import codecs
from contextlib import suppress
from functools import cache

# Error handlers. The second also reads bad bytes, as U+FFFD.
EXTRAS = "spacy-cspell-extras"
EXTRAS_OR_REPLACE = "spacy-cspell-extras-or-replace"

# Not "€", which GB18030 would write back as two bytes.
_LONE_EURO = "\udc80"
_OTHER_BIG5 = {"cp950": "big5hkscs", "big5hkscs": "cp950"}
_TRAIL_BYTES = (*range(0x40, 0x7F), *range(0xA1, 0xFF))
# From 87 7A on. Python's HKSCS is the edition of 2004.
_HKSCS_2008 = (
    "㡵𡵓𣚞𦀡㻬𥣞㫵竼龗𤅡𨤍𣇪𠪊𣉞䌊蒄龖鐯䤰蘓墖靊鈘秐稲晠権袝瑌篅枂稬剏遆"
    "㓦珄𥶹瓆鿇垳䤯呌䄱𣚎堘穲𧭥讏䚮𦺈䆁𥶙箮𢒼鿈𢓁𢓉𢓌鿉蔄𣖻䂴鿊䓡𪷿拁灮鿋"
)
# Where users draw characters of their own. Windows gives these the private code points, in order.
_USER_DEFINED = ((0xFA40, 0xFEFE), (0x8E40, 0xA0FE), (0x8140, 0x8DFE), (0xC6A1, 0xC8FE))
# HKSCS has one code each for Ê and ê under these.
_ACCENTS = ("\u0304", "\u030c")


def _big5_codes(first: int, last: int) -> list[bytes]:
    return [code.to_bytes(2) for code in range(first, last + 1) if code & 0xFF in _TRAIL_BYTES]


@cache
def _big5_characters() -> dict[bytes, str]:
    private = (code for span in _USER_DEFINED for code in _big5_codes(*span))
    characters = {code: chr(point) for point, code in enumerate(private, start=0xE000)}
    return characters | dict(zip(_big5_codes(0x877A, 0x87DF), _HKSCS_2008, strict=True))


@cache
def _big5_bytes() -> dict[str, bytes]:
    return {char: code for code, char in _big5_characters().items()}


def _decoded(error: UnicodeDecodeError) -> tuple[str, int] | None:
    pair = bytes(error.object[error.start : error.start + 2])
    if error.encoding in _OTHER_BIG5:
        with suppress(UnicodeError):
            return pair.decode(_OTHER_BIG5[error.encoding]), error.start + 2
        if pair in _big5_characters():
            return _big5_characters()[pair], error.start + 2
    elif error.encoding == "gb18030" and pair[0] == 0x80:
        return _LONE_EURO, error.start + 1
    return None


def _encoded(error: UnicodeEncodeError) -> tuple[bytes, int] | None:
    text, end = error.object, error.start + 1
    if error.encoding in _OTHER_BIG5:
        end += text[end : end + 1] in _ACCENTS
        with suppress(UnicodeError):
            return text[error.start : end].encode(_OTHER_BIG5[error.encoding]), end
        if code := _big5_bytes().get(text[error.start]):
            return code, error.start + 1
    elif error.encoding == "gb18030" and text[error.start] == _LONE_EURO:
        return b"\x80", end
    return None


def _extras(error: UnicodeError) -> tuple[str | bytes, int]:
    if isinstance(error, UnicodeDecodeError) and (decoded := _decoded(error)):
        return decoded
    if isinstance(error, UnicodeEncodeError) and (encoded := _encoded(error)):
        return encoded
    raise error


def _extras_or_replace(error: UnicodeError) -> tuple[str | bytes, int]:
    decoded = _decoded(error) if isinstance(error, UnicodeDecodeError) else None
    return decoded or codecs.replace_errors(error)


codecs.register_error(EXTRAS, _extras)
codecs.register_error(EXTRAS_OR_REPLACE, _extras_or_replace)
