"""Spellings that the mainland's standard advises against, and words spelt two ways in one text."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from .. import registry
from ..finding import Finding
from ..model.folder import Model
from ..model.traditional import equal_forms, spell_suggestion
from ..resources import rule_rows
from ..text.document import Document
from ..text.phrases import Phrases
from .common import surroundings

_CONTEXT = 4


class _Spellings:
    def __init__(self, variety: str) -> None:
        standard = rule_rows("variants.tsv")
        self.recommended = {word: row[0] for row in standard for word in row[1:]}
        apart = {word for (line,) in rule_rows("different_senses.txt") for word in line.split()}
        accepted = [
            group
            for where, *group in rule_rows("accepted.tsv")
            if (where == "all" or variety in where) and group[0] not in apart
        ]
        self.group = {word: row[0] for row in accepted + standard for word in row}
        self.phrases = Phrases(self.group)


_spellings = cache(_Spellings)


@registry.checks.register("variant")
def check_variant(document: Document, model: Model) -> Iterable[Finding]:
    """Find non-recommended spellings in Simplified text, and inconsistent ones in any."""
    spellings = _spellings(document.variety)
    groups = defaultdict(list)
    for start, end in spellings.phrases.spans(document.folded):
        if _stands_as_word(document, start, end, model):
            groups[spellings.group[document.folded[start:end]]].append((start, end))
    for first, spans in groups.items():
        uses = Counter(document.folded[start:end] for start, end in spans)
        usual = max(uses, key=lambda word: (uses[word], word == first))
        # Taiwan and Hong Kong have standards of their own, and are only held to their own choice.
        recommended = {} if document.traditional else spellings.recommended
        for start, end in spans:
            word = document.folded[start:end]
            better = recommended.get(word) or recommended.get(usual, usual)
            if better != word and _fits(document, start, end, better, model):
                right = spell_suggestion(document, start, end, better, model)
                if right != document.text[start:end]:
                    yield _finding(document, start, end, right, word in recommended)
    if document.traditional:
        yield from _mixed_forms(document)


def _stands_as_word(document: Document, start: int, end: int, model: Model) -> bool:
    low = max(start - _CONTEXT, 0)
    words = model.lexicon.segment(document.folded[low : end + _CONTEXT])
    straddles = any(
        first < start - low < last < end - low or start - low < first < end - low < last
        for first, last in words
    )
    return not straddles and not surroundings.is_cited(document, start)


def _fits(document: Document, start: int, end: int, word: str, model: Model) -> bool:
    """Say whether the other spelling suits the neighbours about as well as the writer's does."""
    left = document.folded[max(start - _CONTEXT, 0) : start]
    right = document.folded[end : end + _CONTEXT]
    written, other = (
        model.log_probability(left + middle + right) - model.log_probability(middle)
        for middle in (document.folded[start:end], word)
    )
    return other > written - 2.5


def _mixed_forms(document: Document) -> Iterator[Finding]:
    """Find forms such as 裏 in a text that mostly has 裡."""
    present = equal_forms().keys() & set(document.text)
    # 台 and 著 have uses that 臺 and 着 lack.
    for forms in sorted({tuple(equal_forms()[form]) for form in present - set("台臺著着檯枱")}):
        usual = max(forms, key=document.text.count)
        for form in present.intersection(forms) - {usual}:
            position = -1
            while (position := document.text.find(form, position + 1)) >= 0:
                if not surroundings.is_cited(document, position):
                    yield _finding(document, position, position + 1, usual, False)


def _finding(document: Document, start: int, end: int, right: str, by_standard: bool) -> Finding:
    written = document.text[start:end]
    if by_standard:
        message = f"“{written}”是异形词，推荐写作“{right}”。"
    else:
        message = document.say(
            f"文中“{written}”与“{right}”并用，建议统一。",
            f"文中「{written}」與「{right}」並用，建議統一。",
        )
    confidence = 0.55 if by_standard else 0.4
    return document.finding(
        start, end, [right], kind="variant", confidence=confidence, message=message
    )
