"""Dates that do not exist, and weekdays that contradict their date."""

import calendar
import re
from collections.abc import Iterator

from ... import registry
from ...finding import Finding
from ...model.folder import Model
from ...text.document import Document
from ...text.numerals import NUMBER, NUMERAL, is_estimate, parse_number
from ...text.patterns import lazy_pattern
from .times import impossible_times

_CERTAIN = 0.9
_WRONG_WEEKDAY = 0.55
_LIKELY = 0.5

# Every date and time has a numeral before one of these, and a search for them is fast.
_LANDMARK = lazy_pattern(rf"[月点时:：/.\-](?:(?<={NUMERAL}.)|(?<={NUMERAL} .))")
_YEAR_AND_MONTH = lazy_pattern(rf"(?:(?P<year>{NUMBER}) ?年 ?)?(?P<month>{NUMBER}) ?\Z")
_DAY = lazy_pattern(rf" ?(?P<day>{NUMBER}) ?(?:日|号(?![文令楼线馆院台风房机车公通店位]))")
_NUMERIC_DATE = lazy_pattern(
    r"(?<![0-9A-Za-z_/.\-=#])(?P<year>(?:19|20)\d\d)(?P<mark>[/.\-])(?P<month>[01]?\d)(?P=mark)"
    r"(?P<day>[0-3]?\d)(?![0-9A-Za-z_/\-]|\.\w)"
)
_WEEKDAY = lazy_pattern(
    r"(?:[ ，,]{0,2}|[是为]| ?[（(] ?)(?:星期|礼拜|周)(?P<weekday>[一二三四五六七八日天])"
    r"(?![至到、~～\-—次个期周])"
)
_WEEKDAYS = "一二三四五六日"

_OTHER_CALENDAR = lazy_pattern(
    "[农阴旧夏藏回古皇黄]历|闰.{1,2}月|[正腊]月|月初[一二三四五六七八九十]|历法"
)
_SAID_NOT_TO_EXIST = lazy_pattern("不存在|[没哪]有(?:.{4}年)?.{1,2}月|没有这|无效日期")
_SERIAL_NUMBER = lazy_pattern("(?:[编型批证账帐单案]号|版本|电话|代码|编码)[是为:： ]{0,2}$")
# Before a number, these make it a count of months or part of a name.
_NOT_A_MONTH_BEFORE = lazy_pattern(
    r"(?:[A-Za-z] ?|[第.．/+~～\-—至到满达约近共计期限龄刑岁双歼每逾过历续均长短时月]"
    "|[期限龄间]为) ?$"
)
_NOT_A_MONTH_AFTER = lazy_pattern(
    "[龄薪供租销活大内期刊季饼球亮光卡票费均度产收工利息以个后前余左圆儿明色]"
)
_ROUGHLY = lazy_pattern("[左前]|之?间|两[天日]")
_NAMED_YEAR = lazy_pattern("[今去明前后同当次翌本]年$")

_ROC_EPOCH = 1911
_FIRST_GREGORIAN_YEAR = 1583
_CONTEXT = 20


@registry.checks.register("date")
def check_date(document: Document, model: Model) -> Iterator[Finding]:
    """Find impossible dates and times, and weekdays that contradict their date."""
    for landmark in _LANDMARK.finditer(document.folded):
        position = landmark.start()
        if landmark[0] == "月":
            yield from _written_date(document, position)
        elif landmark[0] in "/.-":
            if position >= 4 and (date := _NUMERIC_DATE.match(document.folded, position - 4)):
                yield from _numeric_date(document, date)
        else:
            yield from impossible_times(document, position)


def _written_date(document: Document, position: int) -> Iterator[Finding]:
    text = document.folded
    head = _YEAR_AND_MONTH.search(text, max(0, position - 11), position)
    if head is None or (month := parse_number(head["month"])) is None:
        return
    tail = _DAY.match(text, position + 1)
    if 1 <= month <= 12 and tail is None:
        return
    before = text[max(0, head.start() - _CONTEXT) : head.start()]
    if before.endswith("《"):
        return
    year = _common_era_year(head["year"], before, document.variety)
    if not 1 <= month <= 12:
        is_dated = bool(year or tail or _NAMED_YEAR.search(before))
        if _is_meant_as_month(head, month, before, is_dated):
            yield from _no_such_month(document, head, _CERTAIN if year and tail else _LIKELY)
        return
    if tail is None or (day := parse_number(tail["day"])) is None or day > 99:
        return
    is_chinese = not tail["day"].isdecimal()
    # Chinese numerals after a reign's year, or before the Republic, give a lunar date.
    is_old = is_chinese and (year < _ROC_EPOCH if year else bool(head["year"]) or "元年" in before)
    if 1 <= day <= _days_in(month, year):
        if year and not is_old:
            yield from _wrong_weekday(document, (year, month, day), tail.end())
    elif is_estimate(tail["day"]):
        if not (is_old or _ROUGHLY.match(text, tail.end()) or re.search("每年|约", before)):
            yield from _no_such_day(document, tail, month, year, _LIKELY)
    elif not (is_old and day <= 30):
        sure = not is_chinese or day > 30
        yield from _no_such_day(document, tail, month, year, _CERTAIN if sure else _LIKELY)


def _numeric_date(document: Document, date: re.Match[str]) -> Iterator[Finding]:
    year, month, day = (int(date[part]) for part in ("year", "month", "day"))
    if 1 <= month <= 12 and 1 <= day <= _days_in(month, year):
        yield from _wrong_weekday(document, (year, month, day), date.end())
        return
    # Versions are numbered by year too, and zeros stand for what is unknown.
    is_version = date["mark"] == "." and not 28 < day <= 32
    if is_version or not month or not day:
        return
    if _SERIAL_NUMBER.search(document.folded, max(0, date.start() - 6), date.start()):
        return
    if month > 12:
        yield from _no_such_month(document, date, _LIKELY)
    else:
        yield from _no_such_day(document, date, month, year, _LIKELY)


def _common_era_year(numerals: str | None, before: str, variety: str) -> int | None:
    year = parse_number(numerals) if numerals else None
    if not year or numerals is None or before.endswith("前"):
        return None
    if before.rstrip().endswith("民国") or (variety == "zh-TW" and 100 <= year <= 130):
        return None if before.endswith(("公元", "西元")) else year + _ROC_EPOCH
    return year if len(numerals) == 4 and 1000 <= year <= 2400 else None


def _days_in(month: int, year: int | None) -> int:
    if month != 2:
        return calendar.monthrange(2000, month)[1]
    if year is None:
        return 29
    return 28 + (calendar.isleap(year) if year >= _FIRST_GREGORIAN_YEAR else year % 4 == 0)


def _is_meant_as_month(head: re.Match[str], month: int, before: str, is_dated: bool) -> bool:
    numerals = head["month"]
    if is_estimate(numerals) or month > 99:
        return False
    if is_dated:
        return bool(_DAY.match(head.string, head.end() + 1)) or not _counts_months(head)
    is_near_miss = (numerals.isdecimal() or "十" in numerals) and 13 <= month <= 19
    if head["year"] or not is_near_miss:
        return False
    return not (_NOT_A_MONTH_BEFORE.search(before) or _counts_months(head))


def _counts_months(head: re.Match[str]) -> bool:
    return bool(_NOT_A_MONTH_AFTER.match(head.string, head.end() + 1))


def _is_excused(document: Document, match: re.Match[str], lunar: bool) -> bool:
    """Say whether the words around speak of another calendar, or deny that the date exists."""
    start, end = max(0, match.start() - _CONTEXT), match.end() + _CONTEXT // 2
    if lunar and _OTHER_CALENDAR.search(document.folded, start, end):
        return True
    return bool(_SAID_NOT_TO_EXIST.search(document.folded, start, end))


def _no_such_month(document: Document, date: re.Match[str], confidence: float) -> Iterator[Finding]:
    if not _is_excused(document, date, lunar=True):
        message = document.say("月份只能是1到12。", "月份只能是1到12。")
        span = date.span("month")
        yield document.finding(*span, [], kind="date", confidence=confidence, message=message)


def _no_such_day(
    document: Document, date: re.Match[str], month: int, year: int | None, confidence: float
) -> Iterator[Finding]:
    if not _is_excused(document, date, lunar=parse_number(date["day"]) in (29, 30)):
        name = f"{year}年2月" if year and month == 2 else f"{month}月"
        limit = f"{name}{'最多' if month == 2 and not year else '只有'}{_days_in(month, year)}天"
        message = document.say(f"{limit}，没有这一天。", f"{limit}，沒有這一天。")
        span = date.span("day")
        yield document.finding(*span, [], kind="date", confidence=confidence, message=message)


def _wrong_weekday(document: Document, date: tuple[int, int, int], end: int) -> Iterator[Finding]:
    match = _WEEKDAY.match(document.folded, end)
    if match is None or date[0] < _FIRST_GREGORIAN_YEAR:
        return
    right = _WEEKDAYS[calendar.weekday(*date)]
    is_lunar = _OTHER_CALENDAR.search(document.folded, max(0, end - _CONTEXT), end)
    if match["weekday"].replace("天", "日") != right and not is_lunar:
        fact = "{}年{}月{}日是星期{}".format(*date, right)
        yield document.finding(
            *match.span("weekday"),
            [],  # The date may be what is wrong.
            kind="date",
            confidence=_WRONG_WEEKDAY,
            message=document.say(f"{fact}，请核对日期和星期。", f"{fact}，請核對日期和星期。"),
        )
