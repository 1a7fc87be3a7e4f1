"""Quotes that face the wrong way, or whose two ends are of different sorts."""

import re
from collections.abc import Iterator

from ...text.codes import is_han
from ..rules.patterns import SAFE, SURE, Fault, Match, PatternRule, Scan, rule

_LONGEST_TERM = 20
_LONGEST_QUOTATION = 200
_STOPS = "，。；：？！、…,.;:?!"
_TURNED = "引号的方向反了，这里应该用 {}。", "引號的方向反了，這裡應該用 {}。"
_MIXED = "前后引号不是一对，这里应该用 {}。", "前後引號不是一對，這裡應該用 {}。"


def _quote_rule(opener: str, closer: str, straight: str) -> PatternRule:
    marks = opener + closer + straight
    inside = f"[^{marks}\r\n]*+"
    any_mark = re.compile(f"[{marks}]")

    # A good pair matches whole. At any other quote, the rest of the line is looked at.
    @rule(
        "quote_pair",
        f"[{marks}](?:(?<={opener}){inside}{closer}|(?<=[{straight}]){inside}[{straight}]|(.*))",
    )
    def judge(scan: Scan, match: Match) -> Iterator[Fault]:
        if match[1] is None:
            return
        places = [mark.start() for mark in any_mark.finditer(scan.text, *match.span())]
        written = "".join(scan.text[place] for place in places)
        if len(places) % 2 or _is_nested(written, opener, closer):
            return
        pairs = list(zip(places[::2], places[1::2], strict=True))
        if all(_is_quotation(scan, start, end) for start, end in pairs):
            for start, end in pairs:
                yield from _mend(scan, start, end, opener + closer)

    return judge


def _is_nested(written: str, opener: str, closer: str) -> bool:
    """Say whether the marks pair as they stand, with one quotation inside another."""
    depth = 0
    for mark in written:
        depth += (mark == opener) - (mark == closer)
        if depth < 0:
            return False
    return depth == 0


def _is_quotation(scan: Scan, start: int, end: int) -> bool:
    """Say whether two marks enclose a quotation, and not the words between two quotations."""
    inside, before = scan.text[start + 1 : end], scan.at(start - 1)
    if not 0 < len(inside) <= _LONGEST_QUOTATION or inside[0] in _STOPS:
        return False
    if scan.text[start] in "“‘「" and scan.text[end] in "”’」":
        return True
    opens = scan.text[start] in "“‘「"
    is_between = inside.rstrip()[-1:] in "：:，、" and scan.text[end] in "“‘「"
    # An apostrophe, inches, or the end of speech that began on an earlier line.
    closes = not opens and (before in "。！？…" or (before.isascii() and before.isalnum()))
    is_open_ended = scan.text[end] in "“‘「" and len(inside) > _LONGEST_TERM
    opens_next = inside[-1] not in _STOPS or is_han(scan.at(end + 1))
    return not (is_between or closes or (is_open_ended and opens_next))


def _mend(scan: Scan, start: int, end: int, pair: str) -> Iterator[Fault]:
    written, inside = scan.text[start] + scan.text[end], scan.text[start + 1 : end]
    if not set(written) & set(pair) or not scan.is_chinese_near(start, end, 2):
        return
    if scan.speaks_of_marks(start) or (scan.is_code(start) and not any(map(is_han, inside))):
        return
    is_term = len(inside) <= _LONGEST_TERM and all(map(is_han, inside))
    for place, right in zip((start, end), pair, strict=True):
        if scan.text[place] != right:
            simplified, traditional = _TURNED if scan.text[place] in pair else _MIXED
            # With two marks on the line, and one of them right, there is one way to mend it.
            line = scan.line_before(start) + scan.line_after(end + 1)
            is_safe = is_term and written in (f'{pair[0]}"', f'"{pair[1]}') and '"' not in line
            message = simplified.format(right), traditional.format(right)
            yield Fault(place, place + 1, [right], SAFE if is_safe else SURE, message)


RULES = (_quote_rule("“", "”", '"＂'), _quote_rule("‘", "’", "'"))
