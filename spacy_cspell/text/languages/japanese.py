"""The Japanese in a text: whole lines, sentences and quotations, or a name inside Chinese."""

import re
from collections.abc import Iterator
from itertools import takewhile

from ..codes import HAN, is_han
from ..layout import Span
from ..patterns import lazy_pattern
from .national import is_only_chinese, japanese_form, traditional_lead

# The middle dot and the long vowel mark are left out: Chinese borrows them as punctuation.
KANA = re.compile("[ぁ-ゖァ-ヺｦ-ｯｱ-ﾝ]")
_KANA_RUN = re.compile("[ぁ-ゖァ-ヺｦ-ﾝ][ぁ-ゖァ-ヺｦ-ﾝー]*+")
_AFFIX = re.compile("[ぁ-ゖ]{1,3}|[ノヶケ]")
_HAN = lazy_pattern(f"[{HAN}]")
_CELL = re.compile(r"[^\r\n\t|]+")
_SENTENCE = re.compile(r"[^。！？!?]+[。！？!?]*")
_QUOTED = re.compile(r"""[“‘「『《〈（(【"]([^“”‘’「」『』《》〈〉（）()【】"]++)""")
_CALLED_JAPANESE = re.compile(
    "日(?:本?[语語]|文)[^，。\n“「『]{0,6}[“「『]([^”」』\n]{1,20})[”」』]"
)
_FIELD = re.compile(r"[^,:：/=]+")
# Japanese has most of these too, so they only count against what has no kana of its own.
_CHINESE_WORDS = frozenset("的了是在我你他她也都就把被叫有不和，")
_LEAST_KANA = 0.15
_KANA_PER_ODD_CHARACTER = 8
_LONGEST_STEM = 6
# With no form that marks them as Japanese, more characters than this are Chinese.
_LONGEST_PLAIN_STEM = 3


def japanese_spans(text: str) -> list[Span]:
    """Return the spans that are Japanese. They may overlap."""
    spans = [m.span(1) for m in _CALLED_JAPANESE.finditer(text) if not _has_chinese(m[1])]
    if not KANA.search(text) and not japanese_form().search(text):
        return spans
    cells = [match for match in _CELL.finditer(text) if not match[0].isascii()]
    is_whole = [_is_japanese(cell[0]) for cell in cells]
    has_kana = [whole and bool(KANA.search(c[0])) for c, whole in zip(cells, is_whole, strict=True)]
    is_mostly = 2 * sum(has_kana) >= len(cells)
    for index, cell in enumerate(cells):
        # A heading in kanji alone goes with the text around it.
        is_among = is_mostly or any(has_kana[max(index - 1, 0) : index + 2])
        if is_whole[index] or (is_among and not _has_chinese(cell[0])):
            spans.append(cell.span())
        elif KANA.search(cell[0]) or japanese_form().search(cell[0]):
            spans += [(cell.start() + a, cell.start() + b) for a, b in _inside_chinese(cell[0])]
    return spans


def _has_chinese(text: str) -> bool:
    return not _CHINESE_WORDS.isdisjoint(text) or any(map(is_only_chinese, text))


def _is_japanese(text: str) -> bool:
    kana = len(KANA.findall(text))
    if kana > text.count("の") and kana >= _LEAST_KANA * (kana + len(_HAN.findall(text))):
        odd = sum(map(is_only_chinese, text))
        # Chinese that quotes Japanese has its kana inside the quotes, and its own words outside.
        outside = _QUOTED.sub("", text)
        is_quoting = not KANA.search(outside) and _has_chinese(outside)
        is_beside = any(_has_chinese(s) and not KANA.search(s) for s in _SENTENCE.findall(outside))
        return odd * _KANA_PER_ODD_CHARACTER <= kana and not is_quoting and not is_beside
    return bool(kana or japanese_form().search(text)) and not _has_chinese(text)


def _inside_chinese(line: str) -> Iterator[Span]:
    found = [
        match.span(match.lastindex or 0)
        for pattern in (_SENTENCE, _QUOTED, _FIELD)
        for match in pattern.finditer(line)
        if _is_japanese(match[match.lastindex or 0])
    ]
    is_simplified = traditional_lead("".join(filter(is_only_chinese, line))) <= 0
    found += [_with_stems(line, run, is_simplified) for run in _KANA_RUN.finditer(line)]
    yield from found
    if KANA.search(line):
        # Beside Japanese, a Japanese form is a name from there and no slip.
        yield from (match.span() for match in japanese_form().finditer(line))


def _with_stems(line: str, kana: re.Match[str], is_simplified: bool) -> Span:
    """Widen a run of kana over the kanji on either side that are part of its word or name."""
    start, end = kana.span()
    before, after = line[max(start - _LONGEST_STEM, 0) : start], line[end : end + _LONGEST_STEM]
    # A particle or an ending is short and in hiragana. Other runs are words by themselves.
    is_affix = bool(_AFFIX.fullmatch(kana[0]))
    return (
        start - _stem_length(before[::-1], is_affix, is_simplified),
        end + _stem_length(after, is_affix, is_simplified),
    )


def _stem_length(side: str, has_affix: bool, is_simplified: bool) -> int:
    """Count the kanji at the start of the characters that lead away from some kana."""
    stem = "".join(takewhile(_may_be_kanji, side))
    if japanese_form().search(stem) or (is_simplified and traditional_lead(stem) > 0):
        return len(stem)
    is_half_a_word = len(stem) == 1 and any(map(is_only_chinese, side[1:2]))
    return len(stem) if has_affix and len(stem) <= _LONGEST_PLAIN_STEM and not is_half_a_word else 0


def _may_be_kanji(char: str) -> bool:
    return is_han(char) and not _has_chinese(char)
