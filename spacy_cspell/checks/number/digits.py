"""Letters typed for the digits 0 and 1."""

from collections.abc import Iterator

from ...text.codes import is_han
from ...text.patterns import lazy_pattern
from ..rules.patterns import LIKELY, SURE, Fault, Match, Scan, rule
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


RULES = (_letter_for_digit,)
