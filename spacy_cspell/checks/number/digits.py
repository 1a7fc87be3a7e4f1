"""Other characters typed among digits: letters for 0 and 1, and 。 for the decimal point."""

from collections.abc import Iterator

from ...text.codes import is_han
from ...text.patterns import lazy_pattern
from ..common.pattern_rules import DOUBTFUL, LIKELY, SURE, Fault, Match, Scan, rule
from .units import UNIT, starts_other_word

_DIGITS = "0-9０-９"
_LETTERS = "OolIＯｏｌ"
_AS_DIGITS = str.maketrans(_LETTERS, "0011001")
_AS_WIDE_DIGITS = str.maketrans(_LETTERS, "００１１００１")
_HEAD = lazy_pattern(rf"(?:[{_DIGITS}]++[.:]?)*+\Z")
_JOINED = lazy_pattern(r"[A-Za-z_\\#@&=+^]|(?<=[A-Za-z])[-/.]")
_UNIT = lazy_pattern(f" ?({UNIT}|[多余届期章楼])")
_LITRES = lazy_pattern(r"(?<=\d[lｌ]) ?[升多余时]")
# Names that are made of the same letters and digits: O2O, O3, I5, l1, 6II, 0o17.
_TERM = lazy_pattern(r"[Oo].*|l[1-3]|I\d|\d+I+|0o\d+|I\d{3,}")
_DATE_UNIT = lazy_pattern(" ?[年月日时岁万亿%％元]")
_SHORTEST_BARE = 3
_MEASURED = lazy_pattern(
    " ?(?:[%％‰℃](?!的)|[万亿倍元米克吨斤升秒度亩]|公[里斤尺分顷]|[厘毫]米|[平立]方|小时|[美欧港]元"
    "|个百分点|分(?!\\w)|(?:[kcm]?m|k?g|[KMGT]B)(?![A-Za-z]))"
)
_ENDS = frozenset("，。；）\r\n")
# What leads up to a value, where a sentence could not end with the number before the point.
_LEADS_TO_VALUE = lazy_pattern(
    r"(?:[为是于约达至到了有长高宽重价仅近共需]"
    r"|增[长加]|下[降跌]|上[涨升]|提高|减少|超过) ?\d{1,4}\Z"
)
_NUMERALS = "一二三四五六七八九〇零"


@rule(
    "letter_for_digit",
    f"[{_LETTERS}](?<![A-Za-z].)[{_DIGITS}{_LETTERS}]{{0,20}}+(?:[.:][{_DIGITS}]++)?+(?![A-Za-z_])",
)
def _letter_for_digit(scan: Scan, match: Match) -> Iterator[Fault]:
    head = _HEAD.search(scan.text, max(match.start() - 20, 0), match.start())
    start, end = head.start() if head else match.start(), match.end()
    written = scan.text[start:end]
    has_digit = any(map(str.isdigit, written)) or written in ("lO", "lOO")
    if not has_digit or (start and _JOINED.match(scan.text, start - 1)):
        return
    unit = None if _LITRES.match(scan.text, end) else _UNIT.match(scan.text, end)
    is_counted = unit and not starts_other_word(scan, unit[1], unit.end())
    could_be_date = written[0] not in "Oo" and _DATE_UNIT.match(scan.text, end)
    if _TERM.fullmatch(written) and not could_be_date:
        return
    is_number = len(written) >= _SHORTEST_BARE and written[0].isdigit() and written[-1].isdigit()
    is_bare = is_number and is_han(scan.at(start - 1)) and scan.at(end) not in "-./"
    if (is_counted or is_bare) and scan.is_chinese_near(start, end) and not scan.is_code(start):
        is_wide = any("０" <= char <= "９" for char in written)
        right = written.translate(_AS_WIDE_DIGITS if is_wide else _AS_DIGITS)
        letter = next(char for char in written if char.isalpha())
        message = (
            f"数字中混入了字母“{letter}”，应写作“{right}”。",
            f"數字中混入了字母「{letter}」，應寫作「{right}」。",
        )
        yield Fault(start, end, [right], SURE if is_counted else LIKELY, message)


@rule("letter_for_digit", f"[OoＯ0０](?<=[一二].)[OoＯ0０{_NUMERALS}]{{2}}(?=年)")
def _letter_in_year(scan: Scan, match: Match) -> Iterator[Fault]:
    if match[0].isdigit() and match[0].isascii():
        return
    right = "".join(char if char in _NUMERALS else "〇" for char in match[0])
    message = (
        "汉字年份中的零应写作“〇”，不能用字母或阿拉伯数字。",
        "國字年份中的零應寫作「〇」，不能用字母或阿拉伯數字。",
    )
    yield Fault(*match.span(), [right], SURE, message)


@rule("decimal_point", r"。(?<=\d.)(\d{1,6}+)(?![.．、\d])")
def _decimal_point(scan: Scan, match: Match) -> Iterator[Fault]:
    start, end = match.span()
    before = scan.clause_before(start)
    unit = _MEASURED.match(scan.text, end) if len(match[1]) <= 3 else None
    whole = before[len(before.rstrip("0123456789")) :]
    lead = before.removesuffix(whole).rstrip()[-1:]
    if not is_han(lead) or lead in "图表第比式注章节" or len(whole) > 4:
        return
    message = "小数点应写作“.”，而不是句号。", "小數點應寫作「.」，而不是句號。"
    if unit and scan.at(unit.end()) not in _ENDS:
        # It may as well open a sentence: 答案是42。3小时后他才知道。
        yield Fault(start, start + 1, [], DOUBTFUL, message)
    elif unit or (scan.at(end) in _ENDS and _LEADS_TO_VALUE.search(before)):
        yield Fault(start, start + 1, ["."], SURE, message)


RULES = (_letter_for_digit, _letter_in_year, _decimal_point)
