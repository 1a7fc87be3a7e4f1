"""Findings as LanguageTool's matches, whose offsets count UTF-16 units of the client's source."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ....finding import Finding
from ....model.folder import Model
from ....text.sentences import sentence_spans
from ....text.trimming import trimmed
from ..words import word_around
from .annotated import AnnotatedText
from .rules import is_spelling, rule_of

_ASTRAL = re.compile("[\U00010000-\U0010ffff]")
_CONTEXT = 40
# A text with no full stop is one sentence, which must not be repeated whole in every match.
_SENTENCE_REACH = 100


def matches(
    text: AnnotatedText, findings: Sequence[Finding], speller: Model | None = None
) -> Iterator[dict[str, Any]]:
    """Yield a match for each finding on `text.prose` that has a place in `text.source`.

    With `speller`, the model that knows the words, spelling is reported as a speller reports it.
    """
    astral = [match.start() for match in _ASTRAL.finditer(text.source)]
    taken = 0
    for index, finding in enumerate(findings):
        following = findings[index + 1].start if index + 1 < len(findings) else len(text.prose)
        finding = _around_markup(finding, text)
        if finding.start == finding.end:
            finding = _with_neighbour(finding, text, range(taken, following))
        as_speller = speller is not None and is_spelling(finding.kind)
        if speller and as_speller:
            finding = _whole_word(finding, text, range(taken, following), speller)
        place = text.locate(finding.start, finding.end)
        if place is None:
            continue
        taken = finding.end
        start, end = (offset + bisect_left(astral, offset) for offset in place)
        rule = rule_of(finding.kind, as_speller)
        yield {
            "message": finding.message,
            "shortMessage": rule["description"],
            "offset": start,
            "length": end - start,
            "replacements": [{"value": value} for value in finding.suggestions],
            "context": _context(text.source, *place, length=end - start),
            "sentence": _sentence(text.prose, finding),
            "type": {"typeName": "Other"},
            "rule": rule,
            "ignoreForIncompleteSentence": finding.kind == "bracket",
            "contextForSureMatch": 0,
        }


def _around_markup(finding: Finding, text: AnnotatedText) -> Finding:
    """Replacing 因<b>该 would delete the tag: narrow it to what changes, or else offer nothing."""
    if finding.start == finding.end or text.is_unbroken(finding.start, finding.end):
        return finding
    head, tail, (old, *new) = trimmed(finding.text, *finding.suggestions)
    start, end = finding.start + head, finding.end - tail
    if not finding.suggestions or (start < end and not text.is_unbroken(start, end)):
        return replace(finding, suggestions=())
    return replace(finding, start=start, end=end, text=old, suggestions=tuple(new))


def _with_neighbour(finding: Finding, text: AnnotatedText, free: range) -> Finding:
    """Editors cannot underline an empty match, so an insertion takes in a character beside it."""
    for offset in (finding.start - 1, finding.start):
        if offset not in free or not text.is_unbroken(offset, offset + 1):
            continue
        character = text.prose[offset]
        if character.isspace() or _ASTRAL.match(character):
            continue
        before, after = (character, "") if offset < finding.start else ("", character)
        values = tuple(before + value + after for value in finding.suggestions)
        return replace(finding, start=offset, end=offset + 1, text=character, suggestions=values)
    return finding


def _whole_word(finding: Finding, text: AnnotatedText, free: range, model: Model) -> Finding:
    """A client adds the match to its dictionary, where one character would excuse every word."""
    if not finding.suggestions or not finding.suggestions[0]:
        return finding
    start, end = word_around(text.prose, finding, model, free)
    before, after = text.prose[start : finding.start], text.prose[finding.end : end]
    if not text.is_unbroken(start, end):
        return finding
    values = tuple(before + value + after for value in finding.suggestions)
    return replace(finding, start=start, end=end, text=text.prose[start:end], suggestions=values)


def _context(source: str, start: int, end: int, length: int) -> dict[str, Any]:
    # It starts after the last emoji, so that its offset is right in code points too: some clients
    # use it unconverted.
    before = _ASTRAL.split(source[max(0, start - _CONTEXT) : start])[-1]
    line = re.sub(r"[\r\n\t]", " ", before + source[start : end + _CONTEXT])
    return {"text": line, "offset": len(before), "length": length}


def _sentence(prose: str, finding: Finding) -> str:
    origin = max(0, finding.start - _SENTENCE_REACH)
    window = prose[origin : finding.end + _SENTENCE_REACH]
    spans = (span for span in sentence_spans(window) if span[1] >= finding.end - origin)
    return window[slice(*next(spans, (0, 0)))].strip()
