"""Findings on a Doc: a span group, and the extensions that read it.

The span group's attributes hold the findings, because they survive any DocBin and a retokenizer.
`Doc.from_docs` and a user's own filtering drop them, so each span has a copy of its finding too.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any

from spacy.attrs import IDX, LENGTH
from spacy.tokens import Doc, Span, SpanGroup

from ..finding import Finding, apply_findings
from .doc_text import text_of

_FINDINGS = "cspell_findings"
# A span's id is this, its finding's number and its group's key, as two spans may share a range.
_ID_PREFIX = "cspell/"


def register_extensions() -> None:
    """Add the `cspell_` attributes to Doc and Span."""
    Doc.set_extension("cspell_findings", getter=findings_of, force=True)
    Doc.set_extension("cspell_corrected", getter=_corrected, force=True)
    Span.set_extension("cspell_suggestions", getter=_suggestions, force=True)
    Span.set_extension("cspell_confidence", getter=_confidence, force=True)


def set_findings(doc: Doc, findings: Sequence[Finding], spans_key: str) -> None:
    """Store findings on a Doc, in place of any under that key."""
    records = [finding.to_dict() for finding in findings]
    spans = []
    for number, (start, end) in enumerate(_covering_tokens(doc, findings)):
        record, span_id = records[number], f"{_ID_PREFIX}{number}/{spans_key}"
        span = Span(doc, start, end, record["kind"], span_id=span_id)
        doc.user_data.setdefault(_key_of(span), {})[span_id] = _shifted(record, -span.start_char)
        spans.append(span)
    # The Doc's extensions read the group that was stored last.
    doc.spans.pop(spans_key, None)
    doc.spans[spans_key] = SpanGroup(doc, name=spans_key, spans=spans, attrs={_FINDINGS: records})


def findings_of(doc: Doc, spans_key: str | None = None) -> list[Finding]:
    """Return the findings under a key, by default those of the component that ran last."""
    for key, group in reversed(list(doc.spans.items())):
        if spans_key in (None, key):
            records = group.attrs.get(_FINDINGS)
            if records is not None and len(records) == len(group):
                return [Finding.from_dict(record) for record in records]
            findings = [finding for span in group if (finding := _finding_of(span))]
            if findings or records is not None:
                return sorted(findings, key=lambda finding: (finding.start, finding.end))
    return []


def _corrected(doc: Doc) -> str:
    return apply_findings(text_of(doc), findings_of(doc))


def _suggestions(span: Span) -> tuple[str, ...]:
    finding = _finding_of(span)
    return finding.suggestions if finding else ()


def _confidence(span: Span) -> float | None:
    finding = _finding_of(span)
    return finding.confidence if finding else None


def _finding_of(span: Span) -> Finding | None:
    copies = span.doc.user_data.get(_key_of(span), {})
    if span.id_ in copies:
        return Finding.from_dict(_shifted(copies[span.id_], span.start_char))
    if not span.id_.startswith(_ID_PREFIX):
        return None
    _, number, key = span.id_.split("/", 2)
    records = span.doc.spans[key].attrs.get(_FINDINGS, ()) if key in span.doc.spans else ()
    return Finding.from_dict(records[int(number)]) if int(number) < len(records) else None


def _key_of(span: Span) -> Any:
    """The key of a Span extension's value, which spaCy shifts when it joins Docs."""
    return "._.", "cspell_finding", span.start_char, span.end_char


def _shifted(record: dict[str, Any], by: int) -> dict[str, Any]:
    return {**record, "start": record["start"] + by, "end": record["end"] + by}


def _covering_tokens(doc: Doc, findings: Sequence[Finding]) -> list[tuple[int, int]]:
    """Return each finding's tokens. An insertion between two tokens has none."""
    if not findings:
        return []
    starts, lengths = doc.to_array([IDX, LENGTH]).T.tolist()
    length = starts[-1] + lengths[-1] + len(doc[-1].whitespace_) if starts else 0
    return [
        (
            len(starts) if finding.start == length else bisect_right(starts, finding.start) - 1,
            bisect_left(starts, finding.end),
        )
        for finding in findings
    ]
