"""How the standards write ranges, and the zero of a year."""

from collections.abc import Iterator

from ..common.pattern_rules import LIKELY, SAFE, SURE, Fault, Match, Scan, rule
from ..number.units import UNIT
from .standards import by_numbers, by_punctuation

_NUMBER = r"\d++(?:\.\d++)?"
_START = rf"(?<![\dA-Za-z.,:/_－–—~～-])({_NUMBER})"
_RANGE_MARK = by_punctuation("起止用一字线“—”或浪纹线“～”", "起止用連接號「—」或「～」")
_DIGITS = "〇○零一二三四五六七八九"


@rule("range_mark", rf"{_START}({UNIT})?(——|--|[-－–~])(?=({_NUMBER}) ?({UNIT}))")
def _range_mark(scan: Scan, match: Match) -> Iterator[Fault]:
    low, unit, mark, high, last_unit = match.groups()
    is_hyphen = mark in "-－"
    # A hyphen also joins the parts of an address, a score or a code.
    if is_hyphen and (last_unit in "号分" or (float(low) >= float(high) and not unit)):
        return
    if not scan.is_chinese_near(match.start(), match.end(4) + 2) or scan.is_code(match.start()):
        return
    is_time = last_unit in "年月日时点"
    right = "～" if mark == "~" or (len(mark) == 1 and not is_time) else "—"
    yield Fault(*match.span(3), [right, "—～".replace(right, "")], LIKELY, _RANGE_MARK)


@rule("range_mark", r"(?<![\d:-])\d\d?[:：]\d\d(——|--|[-－–~])(?=\d\d?[:：]\d\d(?![\d:]))")
def _range_of_times(scan: Scan, match: Match) -> Iterator[Fault]:
    if scan.is_chinese_near(match.start(), match.end() + 5) and not scan.is_code(match.start()):
        yield Fault(*match.span(1), ["—", "～"], LIKELY, _RANGE_MARK)


@rule("range_unit", rf"{_START}(?=(?:——|[-－–—~～〜])({_NUMBER})([%％‰]|万亿|[万亿]))")
def _range_unit(scan: Scan, match: Match) -> Iterator[Fault]:
    (start, end), (low, high, unit) = match.span(), match.groups()
    if scan.document.traditional or not 0 < float(low) < float(high) or scan.is_code(start):
        return
    if scan.is_chinese_near(start, match.end(3)):
        message = by_numbers(f"范围中前一个数的“{unit}”不能省略")
        yield Fault(start, end, [low + unit], SURE, message)


@rule("year_zero", f"[一二][{_DIGITS}]{{3}}(?=年)")
def _year_zero(scan: Scan, match: Match) -> Iterator[Fault]:
    right = match[0].replace("零", "〇").replace("○", "〇")
    if right != match[0] and not scan.document.traditional:
        yield Fault(*match.span(), [right], SAFE, by_numbers("年份中的零写作“〇”"))


@rule("year_zero", "[〇○](?<=[百千万].)(?=[一二三四五六七八九])")
def _amount_zero(scan: Scan, match: Match) -> Iterator[Fault]:
    if not scan.document.traditional:
        yield Fault(*match.span(), ["零"], SURE, by_numbers("计量的数中，零写作“零”"))


RULES = (_range_mark, _range_of_times, _range_unit, _year_zero, _amount_zero)
