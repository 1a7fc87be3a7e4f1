"""How the standards write ranges of amounts."""

from collections.abc import Iterator

from ...text.patterns import lazy_pattern
from ..number.units import UNIT, starts_other_word
from ..rules.patterns import LIKELY, SURE, Fault, Match, Scan, rule
from .standards import HELD_TO, by_punctuation

_NUMBER = r"\d++(?:\.\d++)?"
_START = rf"(?<![\dA-Za-z.,:/_－–—~～-])({_NUMBER})"
_RANGE_MARK = by_punctuation("起止用一字线“—”或浪纹线“～”", "起止用連接號「—」或「～」")
# The number of a figure or a model has parts, and is no range.
_LABELLED = lazy_pattern(
    r"(?:(?<![代发地试意企])[图表]|[公算等]式|[示范案]例|清单|代码|习题|附[录件]|[编型]号) ?\Z"
)
_HANDBOOK_MARKS = ("–", "~")


@rule("range_mark", rf"{_START}({UNIT})?(——|--|[-－–~])(?=({_NUMBER}) ?({UNIT}))", HELD_TO)
def _range_mark(scan: Scan, match: Match) -> Iterator[Fault]:
    low, unit, mark, high, last_unit = match.groups()
    is_hyphen, is_time = mark in "-－", last_unit in "年月日时点"
    is_round = unit and (is_time or unit != last_unit)  # 11月-2月, 30分钟-1小时
    # A hyphen also joins the parts of an address, a score or a code.
    if is_hyphen and (last_unit in "号分" or (float(low) >= float(high) and not is_round)):
        return
    is_allowed = scan.document.traditional and mark in _HANDBOOK_MARKS
    if is_allowed or starts_other_word(scan, last_unit, match.end(5)):
        return
    if _LABELLED.search(scan.clause_before(match.start())):
        return
    if not scan.is_chinese_near(match.start(), match.end(4) + 2) or scan.is_code(match.start()):
        return
    right = "～" if mark == "~" or (len(mark) == 1 and not is_time) else "—"
    yield Fault(*match.span(3), [right, "—～".replace(right, "")], LIKELY, _RANGE_MARK)


@rule("range_unit", rf"{_START}(?=(?:——|[-－–—~～〜])({_NUMBER})([%％‰]|万亿|[万亿]))", ["zh-CN"])
def _range_unit(scan: Scan, match: Match) -> Iterator[Fault]:
    (start, end), (low, high, unit) = match.span(), match.groups()
    if not 0 < float(low) < float(high) or scan.is_code(start):
        return
    # 1～100万 may well start at one.
    is_shared = unit in "%％‰" or float(high) < 10 * float(low)
    if is_shared and scan.is_chinese_near(start, match.end(3)):
        message = f"按 GB/T 15835，范围中前一个数的“{unit}”不能省略。", ""
        yield Fault(start, end, [low + unit], SURE, message)


RULES = (_range_mark, _range_unit)
