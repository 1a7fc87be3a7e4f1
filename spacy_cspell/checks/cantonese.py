"""Weighing the hits of `cantonese.tsv`, by what else their sentence has."""

import re
from collections.abc import Iterator

from ..finding import Finding
from ..model.folder import Model
from ..text.brackets import quoted_mask
from ..text.sentences import sentence_spans
from .rules.hits import Hit, RowIndex
from .rules.patterns import Scan
from .rules.tables import Row, table_of

_CONFIDENCE = {"safe": 0.9, "sure": 0.58, "likely": 0.5, "doubtful": 0.45}
# Speech and titles are quoted as they were, so only a proofreader wants to hear of them.
_QUOTED = 0.15
_BORROWED = 0.2
_LONGEST_SHORT_SENTENCE = 22
# In log10: how much better the language model must find the standard wording.
_LEAST_GAIN = 0.5
_LEAST_GAIN_IN_CONTEXT = -3.0
_LEAST_GAIN_OF_A_GUESS = 3.5
_SAFE_GAIN = 2.5
_LONGEST_SENTENCE = 5000
_NEAR = 20


def is_weak(row: Row) -> bool:
    """Say whether a row's forms are standard too, and count only beside other Cantonese."""
    return row.kind == "cantonese" and row.options.level == "doubtful"


class _Words:
    """The weak rows, and the table's classes that no condition uses."""

    def __init__(self, model: Model) -> None:
        table = table_of("cantonese", model)
        self.weak = RowIndex(filter(is_weak, table.rows))
        self.dialect, self.grammar, self.personal, self.moved = (
            re.compile(table.classes[name]) for name in ("dialect", "grammar", "personal", "moved")
        )
        rows = sorted(table.rows, key=is_weak)[::-1]
        self.standard = {form: row.suggestions for row in rows for form in row.forms}


def weigh(scan: Scan, hits: list[Hit]) -> Iterator[Finding]:
    """Yield a document's findings, given the hits of the rows that are not weak."""
    hits = [hit for hit in hits if _is_dialect(scan, hit) or hit.stands_apart(scan)]
    if not hits:
        return
    quoted = quoted_mask(scan.document.text)
    hits.sort(key=lambda hit: hit.form[0], reverse=True)
    for start, end in _sentences(scan.document.text):
        inside = []
        while hits and hits[-1].form[0] < end:
            inside.append(hits.pop())
        for hit, confidence in _rate_sentence(scan, inside, (start, end), quoted) if inside else []:
            yield from hit.findings(scan.document, _suggestions(scan, hit), confidence)


def _is_dialect(scan: Scan, hit: Hit) -> bool:
    return bool(scan.model.derived(_Words).dialect.search(scan.text, *hit.form))


def _suggestions(scan: Scan, hit: Hit) -> list[str]:
    """Put a word that a rule moves into standard Chinese too: 食緊 gives 正在吃."""
    words, texts = scan.model.derived(_Words), hit.texts(scan.document)
    for name in texts.keys() - {"0", "old"}:
        text = texts[name]
        for match in reversed(list(words.moved.finditer(scan.text[slice(*hit.groups[name])]))):
            standard = scan.document.say(
                scan.model.folding.fold(words.standard[match[0]][0], True),
                words.standard[match[0]][0],
            )
            texts[name] = text = text[: match.start()] + standard + text[match.end() :]
    return hit.suggestions(scan.document, scan.model, texts)


def _sentences(text: str) -> Iterator[tuple[int, int]]:
    """Yield the sentences, an endless one in pieces, since weighing its hits takes much memory."""
    for start, end in sentence_spans(text):
        for low in range(start, end, _LONGEST_SENTENCE):
            yield low, min(low + _LONGEST_SENTENCE, end)


def _rate_sentence(
    scan: Scan, hits: list[Hit], span: tuple[int, int], quoted: bytearray
) -> Iterator[tuple[Hit, float]]:
    """Yield a sentence's hits that do not overlap, with their confidences."""
    rated = [(hit, confidence) for hit in hits if (confidence := _rate(scan, hit))]
    proven = [hit for hit, _ in rated]
    if not proven:
        return
    if any(_is_dialect(scan, hit) or hit.start >= proven[0].end for hit in proven):
        # The sentence is Cantonese, so doubtful forms in it probably are too.
        rated += [
            (hit, _CONFIDENCE["doubtful"]) for hit in hits if hit.row.options.level != "likely"
        ]
        weak = scan.model.derived(_Words).weak.within(scan.document, *span)
        rated += [(h, _CONFIDENCE["doubtful"]) for h in weak if h.stands_apart(scan)]
    narrated = [hit for hit in proven if not quoted[hit.start]]
    ceiling = 1.0 if narrated else _QUOTED
    if narrated and _is_borrowing(scan, narrated, span):
        ceiling = _BORROWED
    taken: set[int] = set()
    kept = []
    # The sort is stable, so of one form's rules the first wins.
    for hit, confidence in sorted(rated, key=lambda entry: entry[0].start - entry[0].end):
        if taken.isdisjoint(range(hit.start, hit.end)):
            taken.update(range(hit.start, hit.end))
            kept.append((hit, confidence))
    # Fixing only the safe words would leave the sentence half translated.
    if any(confidence < _CONFIDENCE["safe"] for _, confidence in kept):
        ceiling = min(ceiling, _CONFIDENCE["sure"])
    for hit, confidence in kept:
        yield hit, _QUOTED if quoted[hit.start] else min(confidence, ceiling)


def _rate(scan: Scan, hit: Hit) -> float:
    """Return a hit's confidence on its own, or 0."""
    row, level = hit.row, hit.row.options.level
    if _is_dialect(scan, hit):
        return _CONFIDENCE[level]
    gain = hit.gain(scan, _suggestions(scan, hit))
    if level == "likely":
        return _CONFIDENCE[level] if gain >= _LEAST_GAIN_OF_A_GUESS else 0
    # The model has read some Cantonese, so it must not overrule a rule that knows the context.
    in_context = row.before.vouches or row.after.vouches
    if gain < (_LEAST_GAIN_IN_CONTEXT if in_context else _LEAST_GAIN):
        return 0
    return _CONFIDENCE[level if gain >= _SAFE_GAIN else "sure"]


def _is_borrowing(scan: Scan, hits: list[Hit], span: tuple[int, int]) -> bool:
    """Say whether a long, impersonal sentence has just one colloquial word, as the press likes."""
    words = scan.model.derived(_Words)
    first, word = hits[0], scan.text[slice(*hits[0].form)]
    near = max(span[0], first.start - _NEAR), min(span[1], first.end + _NEAR // 2)
    return (
        span[1] - span[0] > _LONGEST_SHORT_SENTENCE
        and all(hit.start < first.end or scan.text[slice(*hit.form)] == word for hit in hits)
        and not words.grammar.search(scan.text, first.start, first.end)
        and not words.personal.search(scan.text, *near)
    )
