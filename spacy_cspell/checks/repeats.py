"""A phrase that was typed or pasted twice, or looped. Shorter ones are the engine's to propose."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from .. import registry
from ..finding import Finding
from ..model.folder import Model
from ..text.codes import HAN, is_han, to_codes
from ..text.document import Document
from ..text.numerals import numeral_runs
from ..text.sentences import may_open_heading
from .cued import Cue, Cued

_LONGEST = 16
_REPEAT = re.compile(rf"([{HAN}][{HAN}0-9]{{2,{_LONGEST - 1}}}?)\1+")
# Counting (一个词一个词), stress and exclamations (又来了又来了) repeat on purpose.
_DELIBERATE = re.compile(
    "[一两几][^般定些直样起致旦]|很|好[^像]|太|真|非常|特别|越|怎么|什么|.{1,3}[了啊呀吧啦着]$"
)
# What follows a phrase that is doubled for stress: 反复练习反复练习再反复练习.
_STRESSED = re.compile("[，,]?[再又]|地(?![方区点址图球面位铁])")
_LONGEST_LOOP = 6
_COMMON_WORD = 300
_CONFIDENCE = 0.55


def _copies(folded: str, _: Model) -> Iterator[Cue]:
    """Yield the places whose three characters come again within a phrase's length."""
    codes = to_codes(folded).astype(np.uint64)
    heads = codes[:-2] << 42 | codes[1:-1] << 21 | codes[2:]
    recurs = np.zeros(len(heads), np.bool_)
    for length in range(3, _LONGEST + 1):
        recurs[:-length] |= heads[:-length] == heads[length:]
    return ((start, 0) for start in recurs.nonzero()[0].tolist())


def _judge(document: Document, model: Model, cues: list[Cue]) -> Iterable[Finding]:
    """Report every copy of a phrase but the first."""
    text, end = document.folded, 0
    for start, _ in cues:
        if start < end or not (match := _REPEAT.match(text, start)):
            continue
        phrase, end = match[1], match.end()
        before, after = text[start - 1 : start], text[end : end + 1]
        is_exclaimed = not is_han(before) and not is_han(after)
        # In 行政区行政区域 the second is the start of a longer word.
        runs_on = model.lexicon.count(phrase[-1] + after) >= _COMMON_WORD
        is_chant = len(set(phrase)) < 3
        # A recogniser loops on a word or two. A whole clause that goes on is a refrain.
        is_chant |= len(phrase) > _LONGEST_LOOP and end - start > 2 * len(phrase)
        is_number = any(a < end and start < b for a, b in numeral_runs(text, start - 2, end + 2))
        is_deliberate = _DELIBERATE.match(phrase) or may_open_heading(text, start)
        if stress := _STRESSED.match(text, end):
            is_chant |= stress[0] == "地" or text.startswith(phrase[:2], stress.end())
        # 上一级目录的上一级目录的上一级 is a chain, which goes on with the same words.
        is_chant |= "的" in phrase and text.startswith(phrase[:2], end)
        if not (is_exclaimed or runs_on or is_chant or is_deliberate or is_number):
            written = document.text[match.end(1) : end]
            message = document.say(
                f"“{written}”重复了，建议删去。", f"「{written}」重複了，建議刪去。"
            )
            yield document.finding(
                match.end(1), end, [""], kind="extra", confidence=_CONFIDENCE, message=message
            )


check_repeats = Cued(_copies, _judge)
registry.checks.register("repeats", func=check_repeats)
