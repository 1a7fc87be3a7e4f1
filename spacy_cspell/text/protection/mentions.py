"""Mistakes that a text shows as mistakes, as a lesson or a list of errata does."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ..codes import HAN
from ..layout import Span
from ..patterns import lazy_pattern
from ..sentences import sentence_spans

_OPEN, _CLOSE = '“‘「『"', '”’」』"'
_QUOTED = re.compile(f"[{_OPEN}]([^{_OPEN}{_CLOSE}\r\n]{{1,30}}+)[{_CLOSE}]")
_ABOUT_MISTAKES = re.compile(
    "错别字|错字|别字|白字|笔误|误写|错写|写错|打错|拼错|拼写错误|讹|病句|勘误|常见的?错误"
    "|(?:错误|正确|规范)的?(?:写法|用法|拼写|示例)"
    f"|(?:[写打拼印][成作]|误[作为用]|[纠更订改]正[为成]?)了?[ :：]?[{_OPEN}]"
    f"|[（(]不是[{_OPEN}][^{_CLOSE}]{{2,4}}[{_CLOSE}][）)]"
    f"|[{_CLOSE}] ?[，,（(]?"
    "(?:应[该当]?(?:[为作是]|写|改)|当[为作]|改[为成作]|[是为]错|不对|有误|之误|系误)"
)
# A comma goes on with a list of quotations, and with an example.
_CLAUSE_END = re.compile(f"(?<![{_CLOSE}])[，,；;](?!如|例如|比如|像|即)")
_STILL_OPEN = re.compile(f"[{_OPEN}][^{_OPEN}{_CLOSE}]*+\\Z")
_SPEAKS = re.compile("[说问道喊答称叹][：:，,]?\\Z")
_LONGEST_WORD, _CLAUSE_REACH, _SIGN_REACH = 5, 200, 60
# Between a mistake and its correction, with no quotes: 迫不急待 → 迫不及待.
_LINK = (
    "[→⇒➡]|[-=]>|应[该当]?[写改]?[为作成]|[误错]?[写打拼印][成作]了?|误[作为]|改[为成]|而[非不]是?"
)
_PAIR = lazy_pattern(f"[ ，,（(]{{0,2}}(?:{_LINK})[ :：]{{0,2}}([{HAN}]{{2,30}}+)")
_RIGHT = r"(?:(?<!\w)(?:正确?|对|正确的?(?:写法|用法|示例|例句)|修?改[为后]|[改更]正)[：:】]|√)"
_EXAMPLE = re.compile(
    r"(?:[✗✘❌]\ufe0f?|(?:错误|不正确)的?(?:写法|用法|示例|例句)[：:]|(?:病句|错例|错别字)[：:]"
    # These have other uses, so they count only where the right form follows.
    r"|(?<!\w)(?:(?:错误?|误)[：:】]|错误的?(?:写法|用法|示例|例句)[：:]\s++"
    r"|原[文句][：:]|(?<!\w )×)"
    rf"(?=(?s:.){{1,120}}?{_RIGHT}))([^\r\n。√✓✔✅]{{1,80}})"
)
# A mark after the mistake. A quiz marks a false statement so too, but after its full stop.
_MARK_AFTER = re.compile(
    r"[（(][×✗✘❌错误][）)]|[✗✘❌](?=[^。]{1,40}?[√✓✔✅]|\ufe0f?[ \t]*+(?:[\r\n]|\Z))"
)
_MARKED = lazy_pattern(f"[{HAN}]++(?= ?\\Z)")
_LONGEST_MARKED = 30
# What each pattern needs, in a form that is quick to scan for: it starts with a class.
_EXAMPLE_HINT = re.compile("[×✗✘❌误错法例句字文](?:(?<=[×✗✘❌])|[：:】])")
_PAIR_HINT = re.compile("[→⇒➡>应写打拼印误改而](?:(?<=[→⇒➡>])|[该当写改为作成非不])")


def mentioned_mistakes(folded: str) -> list[Span]:
    """Return the spans of folded text that are cited for how they are spelt."""
    examples = _EXAMPLE.finditer(folded) if _EXAMPLE_HINT.search(folded) else ()
    spans = [match.span(1) for match in examples]
    for mark in _MARK_AFTER.finditer(folded):
        if marked := _MARKED.search(folded, max(mark.start() - _LONGEST_MARKED, 0), mark.start()):
            spans.append(marked.span())
    spans += _unquoted_pairs(folded) if _PAIR_HINT.search(folded) else ()
    for start, end in sentence_spans(folded) if _QUOTED.search(folded) else ():
        if not (quoted := list(_QUOTED.finditer(folded, start, end))):
            continue
        contrasts = (pair for pair in pairwise(quoted) if _are_near(pair[0][1], pair[1][1]))
        spans += [match.span(1) for pair in contrasts for match in pair]
        if _ABOUT_MISTAKES.search(folded, start, end):
            spans += [match.span(1) for match in quoted if _is_cited(folded, match, start, end)]
    return spans


def citation_signs(folded: str, offset: int) -> tuple[bool, bool]:
    """Say whether a quoted place has talk of mistakes near it, and whether someone says it."""
    start = max(offset - _SIGN_REACH, folded.rfind("\n", max(offset - _SIGN_REACH, 0), offset) + 1)
    opening = _STILL_OPEN.search(folded, start, offset)
    if not opening:
        return False, False
    near = folded[start : offset + _SIGN_REACH].partition("\n")[0]
    is_speech = _SPEAKS.search(folded, max(opening.start() - 2, 0), opening.start())
    return bool(_ABOUT_MISTAKES.search(near)), bool(is_speech)


def _is_cited(folded: str, quote: re.Match[str], start: int, end: int) -> bool:
    """Say whether a quotation in a sentence about mistakes is a word, or in that very clause."""
    if len(quote[1]) <= _LONGEST_WORD:
        return True
    first, last = max(start, quote.start() - _CLAUSE_REACH), min(end, quote.end() + _CLAUSE_REACH)
    before = _CLAUSE_END.split(folded[first : quote.start()])[-1]
    after = folded[quote.end() : last]
    after = after[:1] + _CLAUSE_END.split(after[1:])[0]
    return bool(_ABOUT_MISTAKES.search(before + quote[0] + after))


def _unquoted_pairs(folded: str) -> Iterator[Span]:
    for match in _PAIR.finditer(folded):
        end, after = match.start(), match[1]
        for length in range(min(len(after), end), 1, -1):
            before = folded[end - length : end]
            # Where the phrase's end is a guess, it must be the same in both.
            has_end = length == len(after) or before[-1] == after[length - 1]
            if has_end and _are_near(before, after[:length]):
                yield end - length, match.start(1) + length
                break


def _are_near(first: str, second: str) -> bool:
    """Say whether two phrases are two spellings of one: they differ in a character or two."""
    if len(first) != len(second) or len(first) < 2:
        return False
    return 0 < sum(map(str.__ne__, first, second)) <= (1 if len(first) < 5 else 2)
