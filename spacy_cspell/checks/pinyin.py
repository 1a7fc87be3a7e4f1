"""A syllable that was left in pinyin inside a word, as in 图书guan."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache

from ..model.traditional import spell_suggestion
from ..resources import rule_rows
from ..text.codes import is_han
from ..text.patterns import lazy_pattern
from .rules.patterns import LIKELY, SURE, Fault, Match, Scan, rule

_MARKED = "āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜü"
_LETTER = f"[a-z{_MARKED}]"
_TONES = dict.fromkeys(map(ord, "\u0304\u0301\u030c\u0300"))
_LEAST_COUNT = 20
# How much better than a Latin word the character must fit, in log10.
_GAIN, _GAIN_OVER_ENGLISH, _GAIN_WITH_TONE = 0.5, 3.5, -2.0
_CLOSE = 1.0
_ALSO_ENGLISH = lazy_pattern(
    "[bcfmnprtw]an|[bdghmpt]en|[bkmp]in|[dfgrs]un|[dlpt]ie|[bfgh]ang|[pdr]ing|[lp]ong|you|sin"
)
_MOST_SUGGESTIONS = 3


@cache
def _characters() -> dict[str, str]:
    """Map each syllable, with its tone mark and without, to the characters that are read so."""
    characters: dict[str, str] = defaultdict(str)
    for syllable, read_so in rule_rows("syllables.tsv"):
        bare = unicodedata.normalize(
            "NFC", unicodedata.normalize("NFD", syllable).translate(_TONES)
        )
        for spelling in {syllable, bare, bare.replace("ü", "v")}:
            characters[spelling] += read_so
    return {spelling: "".join(dict.fromkeys(own)) for spelling, own in characters.items()}


@rule(
    "pinyin", rf"{_LETTER}(?<![!-~{_MARKED}].){_LETTER}{{0,5}}+(?![A-Za-z0-9_(/=@{_MARKED}-]|\.\w)"
)
def _syllable(scan: Scan, match: Match) -> Iterator[Fault]:
    (start, end), syllable = match.span(), match[0]
    before, after = scan.at(start - 1), scan.at(end)
    if not (is_han(before) or is_han(after)) or " " in (before, after):
        return
    has_tone = not syllable.isascii()
    read_so = _characters().get(syllable, "") if has_tone or len(syllable) > 1 else ""
    if not read_so or (has_tone and (before in read_so or after in read_so)):
        return  # A reading that is given beside its character.
    gains = _gains(scan, start, end, read_so)
    least = (
        _GAIN_WITH_TONE if has_tone else _GAIN_OVER_ENGLISH if _is_word(scan, syllable) else _GAIN
    )
    best = max(gains.values(), default=least - 1)
    if best < least or scan.is_code(start):
        return
    close = sorted(
        (char for char in gains if gains[char] > best - _CLOSE), key=lambda char: -gains[char]
    )
    spelt = [spell_suggestion(scan.document, start, end, char, scan.model) for char in close]
    message = (
        f"拼音“{syllable}”没有转成汉字，可能是“{spelt[0]}”。",
        f"拼音「{syllable}」沒有轉成漢字，可能是「{spelt[0]}」。",
    )
    yield Fault(start, end, spelt[:_MOST_SUGGESTIONS], SURE if len(close) == 1 else LIKELY, message)


def _gains(scan: Scan, start: int, end: int, read_so: str) -> dict[str, float]:
    """Return the characters that make a common word, with their gains over a Latin word."""
    left, right = scan.text[max(start - 3, 0) : start], scan.text[end : end + 3]
    model, chars = scan.model, scan.model.lexicon.fillers(left, read_so, right, _LEAST_COUNT)
    if not chars:
        return {}
    ids = model.alphabet.ids("".join(left + char + right for char in f"A{chars}"))
    latin, *scores = model.language_model.score(ids.reshape(len(chars) + 1, -1)).tolist()
    return {char: score - latin for char, score in zip(chars, scores, strict=True)}


def _uses(scan: Scan) -> Counter[str]:
    return Counter(re.findall("[a-z]++", scan.text))


def _is_word(scan: Scan, syllable: str) -> bool:
    """Say whether a syllable may as well be English, a command or a variable."""
    is_english = _ALSO_ENGLISH.fullmatch(syllable)
    return len(syllable) == 2 or bool(is_english) or scan.derived(_uses)[syllable] > 2


RULES = (_syllable,)
