"""A new Doc of the corrected text, which remembers the text as written."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from spacy.tokens import Doc

from ..finding import Finding
from ..text.encodings.charset import Replacement
from .alignment import Alignment
from .carried_spans import CarriedSpans, moved_range
from .extensions import EDITS, EDITS_KEY, FINDINGS, LEAD, alignment_of
from .records import Record


def corrected_doc(
    doc: Doc, findings: Sequence[Finding], tokenizer: Callable[[str], Doc], spans_key: str
) -> Doc:
    """Apply each finding's first suggestion. The Doc may itself be a corrected one."""
    edits = [Replacement(f.start, f.end, f.suggestions[0]) for f in findings if f.suggestions]
    before = alignment_of(doc)
    after = before.then(edits)
    forward = Alignment(before.text, edits)
    new = CarriedSpans(doc, forward).onto(tokenizer(after.text))
    new.user_data.update(_moved_user_data(doc, forward))
    new.cats = dict(doc.cats)
    new._context = doc._context  # Where `nlp.pipe` keeps the context of `as_tuples`.
    if after.edits:
        records = [{"start": start, "end": end, "text": text} for start, end, text in after.edits]
        EDITS.write(new, EDITS_KEY, records)
    FINDINGS.write(new, spans_key, list(_applied(findings, before, after)))
    return new


def _applied(findings: Sequence[Finding], before: Alignment, after: Alignment) -> Iterator[Record]:
    shift = 0
    for finding in findings:
        start = finding.start + shift
        length = len(finding.suggestions[0] if finding.suggestions else finding.text)
        lead = before.start(finding.start) - after.end(start)
        yield {**finding.to_dict(), "start": start, "end": start + length, LEAD: lead}
        shift += length - len(finding.text)


def _moved_user_data(doc: Doc, alignment: Alignment) -> Iterator[tuple[Any, Any]]:
    """spaCy keys the values of Token and Span extensions by their offsets."""
    for key, value in doc.user_data.items():
        match key:
            case _ if FINDINGS.owns(key) or EDITS.owns(key):
                pass
            case ("._.", name, int(start), None):
                if alignment.start(start) < alignment.end(start + 1):  # Or it was deleted.
                    yield ("._.", name, alignment.start(start), None), value
            case ("._.", name, int(start), int(end)):
                yield ("._.", name, *moved_range(alignment, start, end)), value
            case _:
                yield key, value
