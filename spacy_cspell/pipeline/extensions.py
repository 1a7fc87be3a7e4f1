"""Findings and corrections on a Doc, and the extensions that read them."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Span

from ..finding import Finding, JsonFinding, apply_findings
from ..text.encodings.charset import Replacement
from .alignment import Alignment
from .doc_text import text_of
from .records import Record, RecordStore

FINDINGS = RecordStore("cspell_finding")
# On a corrected Doc: each changed stretch, and the `text` that was written there.
EDITS = RecordStore("cspell_edit")
EDITS_KEY = "cspell_edits"
# On a corrected Doc, a finding's record has the range of its correction, and under this key how
# far the finding starts past that range's place in the original: deletions may lie between.
LEAD = "lead"

_alignments: WeakKeyDictionary[Doc, Alignment] = WeakKeyDictionary()


def register_extensions() -> None:
    """Add the `cspell_` attributes to Doc and Span."""
    Doc.set_extension("cspell_findings", getter=findings_of, force=True)
    Doc.set_extension("cspell_corrected", getter=_corrected, force=True)
    Doc.set_extension("cspell_original", getter=_original, force=True)
    Span.set_extension("cspell_suggestions", getter=_suggestions, force=True)
    Span.set_extension("cspell_confidence", getter=_confidence, force=True)
    Span.set_extension("cspell_original_offsets", getter=_original_offsets, force=True)


def set_findings(doc: Doc, findings: Sequence[Finding], spans_key: str) -> None:
    """Store findings on a Doc, in place of any under that key."""
    FINDINGS.write(doc, spans_key, [finding.to_dict() for finding in findings])


def findings_of(doc: Doc, spans_key: str | None = None) -> list[Finding]:
    """Return the findings under a key, by default those of the component that ran last."""
    return [_finding(doc, record) for record in FINDINGS.read(doc, spans_key)]


def checked_text(doc: Doc, spans_key: str | None = None) -> str:
    """Return the text that the findings' offsets refer to."""
    is_applied = any(LEAD in record for record in FINDINGS.read(doc, spans_key))
    return _original(doc) if is_applied else text_of(doc)


def alignment_of(doc: Doc) -> Alignment:
    """Return how a Doc's text lines up with the text as it was written."""
    alignment = _alignments.get(doc)
    if alignment is None:
        edits = [Replacement(r["start"], r["end"], r["text"]) for r in EDITS.read(doc, EDITS_KEY)]
        alignment = Alignment(text_of(doc), edits)
        if len(doc):  # An empty Doc may yet be filled.
            _alignments[doc] = alignment
    return alignment


def _finding(doc: Doc, record: Record) -> Finding:
    if LEAD in record:
        start = alignment_of(doc).end(record["start"]) + record[LEAD]
        record = {**record, "start": start, "end": start + len(record["text"])}
    return JsonFinding.from_dict(record)


def _corrected(doc: Doc) -> str:
    pending = [Finding.from_dict(record) for record in FINDINGS.read(doc) if LEAD not in record]
    return apply_findings(text_of(doc), pending)


def _original(doc: Doc) -> str:
    return alignment_of(doc).other


def _original_offsets(span: Span) -> tuple[int, int]:
    return alignment_of(span.doc).span(span.start_char, span.end_char)


def _suggestions(span: Span) -> tuple[str, ...]:
    record = FINDINGS.record_of(span)
    return tuple(record["suggestions"]) if record else ()


def _confidence(span: Span) -> float | None:
    record = FINDINGS.record_of(span)
    return record["confidence"] if record else None
