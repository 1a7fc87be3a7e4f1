"""Ranges of amounts or dates that run backwards."""

from collections.abc import Iterator

from ...text.numerals import parse_number
from ...text.patterns import lazy_pattern
from ..rules.patterns import LIKELY, SURE, Fault, Match, Scan, rule

_JOINT = "[-~～〜—–－至到]"
_NUMBER = r"\d{1,7}(?:\.\d{1,3})?"
# No unit that goes round, as hours and months do, or that may fall, as temperatures do.
_UNIT = "[%％]|[万亿]|公[里斤尺分顷]|[厘毫]米|毫[升克]|分钟|小时|[元米克吨斤岁倍天人个名次件页]"
_LOW = lazy_pattern(rf"(?<![\dA-Za-z.．,:/~～—–－+−-])({_NUMBER}) ?({_UNIT})? ?\Z")
_NUMERALS = "一二两三四五六七八九十"
_LOW_NUMERALS = lazy_pattern(f"(?<![{_NUMERALS}第初周期拜高大百千万点之])[{_NUMERALS}]{{1,3}}\\Z")
_DATE = r"(?:(\d{4})年)?(?:(\d{1,2})月)?(?:(\d{1,2})[日号])?"
_FIRST_DATE = lazy_pattern(rf"(?<![\d年月])(?=\d){_DATE}(?<=[年月日号])\Z")
_FIRST_YEAR = lazy_pattern(r"(?<![\dA-Za-z./-])(\d{4})()()\Z")
# A change from one value to another, a score or a sum is no range, and some scales count down.
_MAY_FALL = lazy_pattern(
    "[从由自溯降减跌缩落滑调变改压倒比分胜负=＝]|零下|[前距]今|公元前|西元前|前\\d|BC"
)
_EARLIER = lazy_pattern("[提前推追回溯倒改调]|距今|BC")
# Time that is counted back from today, as geological ages are.
_AGO = lazy_pattern("[万亿] ?年|.[年天]?以?前")
_MESSAGE = "这个范围的起点大于终点，请核对。", "這個範圍的起點大於終點，請核對。"


@rule(
    "backward_range",
    rf"{_JOINT}(?<=[\d%％ ].|[万亿元米克吨斤岁倍天人个名次件页].) ?({_NUMBER}) ?({_UNIT})",
)
def _amounts(scan: Scan, match: Match) -> Iterator[Fault]:
    before = scan.clause_before(match.start())
    low = _LOW.search(before)
    if not low or float(low[1]) <= float(match[1]) or _MAY_FALL.search(before):
        return
    # 8000～1万 and 30～1小时 change their unit on the way.
    if low[2] != match[2] and (low[2] or match[2] in ("万", "亿", "小时")):
        return
    # A hyphen may be a minus, or what is left of a power of ten.
    is_power = low[1] == "10" and match[2] not in "天人个名次件页岁元"
    is_sum = low[0][-1] == " " or match[2] in "%％" or "满" in before  # 满300元-50元
    is_minus = match[0][0] in "-－–" and (is_sum or is_power)
    is_past = _AGO.match(scan.text, match.end() - 1)
    if not (is_minus or is_past) and float(match[1]) and not scan.is_code(match.start()):
        yield Fault(match.start() - len(low[0]), match.end(), [], LIKELY, _MESSAGE)


@rule("backward_range", f"[至到～](?<=[{_NUMERALS}].)([{_NUMERALS}]{{1,3}})(?:{_UNIT}|[片粒周])")
def _numerals(scan: Scan, match: Match) -> Iterator[Fault]:
    before = scan.clause_before(match.start())
    low = _LOW_NUMERALS.search(before)
    if not low or _MAY_FALL.search(before) or match[0][-1] in "万亿":
        return
    first, last = parse_number(low[0]), parse_number(match[1])
    if first and last and len(low[0].replace("十", "")) == 1 and first > last:
        yield Fault(match.start() - len(low[0]), match.end(), [], LIKELY, _MESSAGE)


@rule("backward_range", rf"{_JOINT}(?<=[\d年月日号].)—?(?=\d){_DATE}(?<=[年月日号])")
def _dates(scan: Scan, match: Match) -> Iterator[Fault]:
    before = scan.clause_before(match.start())
    first = _FIRST_DATE.search(before) or _FIRST_YEAR.search(before)
    if not first or not any(match.groups()) or _EARLIER.search(before):
        return
    if scan.text.startswith(("前", "间的前"), match.end()) and match[1]:
        return
    if _runs_backwards(first.groups(""), match.groups("")):
        message = "起始的日期晚于结束的日期，请核对。", "起始的日期晚於結束的日期，請核對。"
        yield Fault(match.start() - len(first[0]), match.end(), [], SURE, message)


def _runs_backwards(first: tuple[str, ...], last: tuple[str, ...]) -> bool:
    """Compare two dates of year, month and day, either of which may leave some out."""
    shared = [(int(a), int(b)) for a, b in zip(first, last, strict=True) if a and b]
    if not shared or [a for a, _ in shared] <= [b for _, b in shared]:
        return False
    if last[0]:
        return bool(first[0]) and int(first[0]) < 2200 and int(last[0]) > 1000
    if last[1]:  # With no year, a range may run into the next.
        return bool(first[1] and first[2] and last[2]) and int(first[1]) == int(last[1])
    # With no month, it may run into the next: 30日至2日.
    return bool(first[1]) and not (int(first[2]) > 20 and int(last[2]) < 10)


RULES = (_amounts, _numerals, _dates)
