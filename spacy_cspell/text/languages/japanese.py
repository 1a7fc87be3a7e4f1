"""The Japanese in a text: whole lines, sentences and quotations, or a name inside Chinese."""

import re
from collections.abc import Iterator

from ..codes import HAN, is_han
from ..layout import Span
from ..patterns import lazy_pattern
from .national import is_only_chinese, japanese_form

# The middle dot and the long vowel mark are left out: Chinese borrows them as punctuation.
KANA = re.compile("[ぁ-ゖァ-ヺｦ-ｯｱ-ﾝ]")
_KANA_RUN = re.compile("[ぁ-ゖァ-ヺｦ-ﾝ][ぁ-ゖァ-ヺｦ-ﾝー]*+")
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
    found += [_with_stems(line, *run.span()) for run in _KANA_RUN.finditer(line)]
    yield from found
    if KANA.search(line):
        # Beside Japanese, a Japanese form is a name from there and no slip.
        yield from (match.span() for match in japanese_form().finditer(line))


def _with_stems(line: str, start: int, end: int) -> Span:
    """Widen a run of kana over the kanji on either side."""
    low, high = max(start - _LONGEST_STEM, 0), min(end + _LONGEST_STEM, len(line))
    while start > low and _may_be_kanji(line[start - 1]):
        start -= 1
    while end < high and _may_be_kanji(line[end]):
        end += 1
    return start, end


def _may_be_kanji(char: str) -> bool:
    return is_han(char) and not _has_chinese(char)
