"""Numbers, in Arabic or Chinese numerals."""

import re
from collections.abc import Iterator

_DIGITS = "〇○零一二三四五六七八九"
_CHINESE = f"{_DIGITS}十廿卅两"
# Regular expressions: one numeral, and a whole number of up to four numerals of one system.
NUMERAL = f"[0-9０-９{_CHINESE}]"
NUMBER = f"(?<![0-9０-９])[0-9０-９]{{1,4}}|(?<![{_CHINESE}百千万])[{_CHINESE}]{{1,4}}"

# Digits as they are read out or written on a cheque, with what stands between them.
_SPOKEN = f"[{_CHINESE}幺百千万亿壹贰叁肆伍陆柒捌玖拾佰仟]"
_RUN = re.compile(f"{_SPOKEN}(?:[点杠]?{_SPOKEN})+")
HAS_VALUE = re.compile(f"[0-9０-９{_CHINESE}百千万亿]")
# Each is a character, and the numeral that it is written for by its shape.
MISREAD_NUMERALS = ("干千",)

_AS_ARABIC = str.maketrans(f"{_DIGITS}两", "0001234567892")
_TENS = re.compile("([1-9]?)十([1-9]?)")


def numeral_runs(folded: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Yield the spans of two or more Chinese numerals in a stretch of folded text."""
    return (match.span() for match in _RUN.finditer(folded, max(start, 0), end))


def parse_number(numerals: str) -> int | None:
    """Read 23, 二三, 二十三 or 廿三. An estimate such as 二十三四 gives None."""
    digits = numerals.replace("廿", "二十").replace("卅", "三十").translate(_AS_ARABIC)
    if digits.isdecimal():
        return int(digits)
    match = _TENS.fullmatch(digits)
    return 10 * int(match[1] or 1) + int(match[2] or 0) if match else None


def is_estimate(numerals: str) -> bool:
    """Say whether two Chinese digits may mean one or the next, as 三四 does."""
    return len(numerals) == 2 and numerals in "一二三四五六七八九十 两三"
