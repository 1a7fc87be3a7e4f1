"""A space inside a word, as a slip of the thumb or a PDF's line end leaves."""

from collections.abc import Iterator

from ...text.codes import is_han
from ..rules.patterns import SURE, Fault, Match, Scan, rule

_COMMON_WORD = 100
# After these, a space may be where a name or a piece of code was lost.
_LEADS_IN = "用在和与或为是的到以将把从对"
_LEAST_GAIN = 3.5  # Over a pause there, in log10.


@rule("space_in_word", r" (?<=[^\x00-\u33ff].)(?=[^\x00-\u33ff]\S)")
def _space_in_word(scan: Scan, match: Match) -> Iterator[Fault]:
    (start, end), text, count = match.span(), scan.text, scan.model.lexicon.count
    uses = count(text[start - 1] + text[end])
    if uses < _COMMON_WORD or not is_han(scan.at(start - 2)) or text[start - 1] in _LEADS_IN:
        return
    # Two words that merely meet, or a row of them.
    if min(count(text[start - 2 : start]), count(text[end : end + 2])) * _COMMON_WORD > uses:
        return
    sentence = scan.clause_before(start) + scan.clause_after(end)
    if " " in sentence or not any(stop in scan.line_after(end) for stop in "，。？！"):
        return
    if scan.gain(start, end, "") - scan.gain(start, end, "，") > _LEAST_GAIN:
        word = scan.document.text[start - 1] + scan.document.text[end]
        message = f"“{word}”中间多了一个空格。", f"「{word}」中間多了一個空格。"
        # It covers the word, or the statistics would add a character to each half.
        yield Fault(start - 1, end + 1, [word], SURE, message)


RULES = (_space_in_word,)
