"""Digits for the numerals of an idiom, as speech recognisers write: 乱78糟."""

from collections.abc import Iterator

from ..model.key_table import LONGEST_KEY
from .number.units import UNIT
from .rules.patterns import LIKELY, Fault, Match, Scan, rule

_NUMERALS = str.maketrans("123456789", "一二三四五六七八九")
_LEAST_GAIN = 1.0


@rule("sign_for_character", rf"[1-9](?<![ -~].)(?:[^\x00-\x7f]?[1-9])?+(?![ -~]|{UNIT})")
def _in_idiom(scan: Scan, match: Match) -> Iterator[Fault]:
    (start, end), spelt = match.span(), match[0].translate(_NUMERALS)
    for first in range(max(end - LONGEST_KEY, 0), start + 1):
        head, tail = scan.text[first:start], scan.text[end : first + LONGEST_KEY]
        idiom = head + spelt + tail
        is_idiom = len(idiom) == LONGEST_KEY and scan.model.lexicon.is_idiom(idiom)
        # The dictionary also tags phrases that do take digits, such as 二级缓存.
        if is_idiom and scan.gain(start, end, spelt) > _LEAST_GAIN:
            text = scan.document.text
            new = text[start:end].translate(_NUMERALS)
            right = text[first:start] + new + text[end : first + LONGEST_KEY]
            message = f"成语里的数字用汉字：“{right}”。", f"成語裡的數字用國字：「{right}」。"
            yield Fault(start, end, [new], LIKELY, message)
            return


RULES = (_in_idiom,)
