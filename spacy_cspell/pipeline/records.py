"""Records of stretches of a Doc's text, kept so that they outlast whatever spaCy does to the Doc.

A record is JSON data with a `start` and an `end`, and has a span in a group. Each way of copying a
Doc keeps something else, so it is stored three times:

| Where | For |
|---|---|
| The group's attributes | Reading quickly |
| Its span's `kb_id` | `Doc.to_json`, `Doc.from_docs` and filtering, which keep only the spans |
| `user_data`, by its span's offsets | `Span.as_doc`, which keeps no spans |
"""

import json
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from typing import Any

from spacy.tokens import Doc, Span, SpanGroup

from ..migrations import record_anchor
from .doc_text import text_of

Record = dict[str, Any]

# A span's id is this, its record's number and its group's key, as two spans may share a range.
_ID_PREFIX = "cspell/"


class RecordStore:
    """The records of one sort."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._attribute = f"{name}s"
        # displaCy copies a `kb_id` into its page as it is, and a comment does not show there.
        self._opening, self._closing = f"<!--{name} ", "-->"

    def write(self, doc: Doc, key: str, records: list[Record]) -> None:
        """Store records, in text order, in place of any under that key."""
        if doc.user_data:
            self._drop_copies(doc, key)
        spans = []
        for number, record in enumerate(records):
            span_id, label = f"{_ID_PREFIX}{number}/{key}", record.get("kind", "edit")
            span = _covering(doc, record["start"], record["end"], label=label, span_id=span_id)
            anchor = span.text or doc[span.start : span.start + 1].text
            copy = {**_shifted(record, -span.start_char), "anchor": anchor}
            doc.user_data.setdefault(self._place_of(span), {})[span_id] = copy
            spans.append(span)
        group = _Group(doc, name=key, spans=spans, attrs={self._attribute: records})
        group.store = self
        groups = doc.spans
        if key in groups:  # `read` takes the group that was stored last.
            del groups[key]
        groups[key] = group

    def read(self, doc: Doc, key: str | None = None) -> Sequence[Record]:
        """Return the records under a key, by default those that were stored last."""
        for name in reversed(list(doc.spans)):
            group = doc.spans[name]
            if key in (None, name) and getattr(group, "store", self) is self:
                whole: Sequence[Record] | None = group.attrs.get(self._attribute)
                if whole is not None and len(whole) == len(group):
                    return whole
                records = list(filter(None, map(self.record_of, spans_in(group))))
                if records or whole is not None:
                    return sorted(records, key=_range_of)
        return self._read_copies(doc, key)

    def record_of(self, span: Span) -> Record | None:
        """Return a span's record, if it has one."""
        doc = span.doc
        strings: Any = doc.vocab.strings  # It takes hashes too, which its stubs do not say.
        if span.kb_id in strings and span.kb_id_.startswith(self._opening):
            record = json.loads(span.kb_id_[len(self._opening) : -len(self._closing)])
            return _shifted(record, span.start_char)
        if span.id not in strings or not span.id_.startswith(_ID_PREFIX):
            return None
        if copy := doc.user_data.get(self._place_of(span), {}).get(span.id_):
            return _shifted(copy, span.start_char)
        _, number, key = span.id_.split("/", 2)
        records = doc.spans[key].attrs.get(self._attribute, ()) if key in doc.spans else ()
        return records[int(number)] if int(number) < len(records) else None

    def renewed(self, span: Span) -> Span:
        """Return a span over the tokens that its text has now, with its record in its `kb_id`."""
        record = self.record_of(span)
        start, end = _range_of(record) if record else (span.start_char, span.end_char)
        span = _covering(span.doc, start, end, label=span.label, kb_id=span.kb_id, span_id=span.id)
        if record:
            record = _shifted(record, -span.start_char)
            record.pop("anchor", None)
            data = json.dumps(record).replace("<", r"\u003c").replace(">", r"\u003e")
            span.kb_id_ = f"{self._opening}{data}{self._closing}"
        return span

    def wrote(self, group: SpanGroup) -> bool:
        """Say whether a group is one of these records, or a copy that has lost its attributes."""
        if self._attribute in group.attrs:
            return True
        return len(group) > 0 and all(map(self.record_of, spans_in(group)))

    def owns(self, place: Any) -> bool:
        """Say whether a key of `user_data` holds copies of these records."""
        return isinstance(place, tuple) and place[:2] == ("._.", self.name)

    def _place_of(self, span: Span) -> Any:
        """The key of a Span extension's value, which spaCy shifts when it cuts or joins Docs."""
        return "._.", self.name, span.start_char, span.end_char

    def _drop_copies(self, doc: Doc, key: str) -> None:
        for place in list(filter(self.owns, doc.user_data)):
            copies = doc.user_data.pop(place)
            if kept := {name: copy for name, copy in copies.items() if _key_in(name) != key}:
                doc.user_data[place] = kept

    def _read_copies(self, doc: Doc, key: str | None) -> list[Record]:
        by_key: dict[str, list[Record]] = {}
        text = None
        places: Iterable[Any] = filter(self.owns, doc.user_data)
        for place in places:
            for span_id, copy in doc.user_data[place].items():
                name = _key_in(span_id)
                if key in (None, name) and name not in doc.spans:
                    text = text or text_of(doc)
                    # `as_doc` also copies what lies outside the span.
                    if _is_at(text, place[2], copy):
                        by_key.setdefault(name, []).append(_shifted(copy, place[2]))
        return sorted(by_key.popitem()[1], key=_range_of) if by_key else []


class _Group(SpanGroup):
    """A group whose spans follow their text when tokens are merged or split: spaCy's do not.

    A span gets its `kb_id` when first read, since the vocabulary keeps every such string.
    """

    store: RecordStore

    def __getitem__(self, index: int) -> Span:
        try:
            span = super().__getitem__(index)
        except IndexError:
            if not -len(self) <= index < len(self):
                raise
            for number, span in enumerate(spans_in(self)):
                self[number] = self.store.renewed(span)  # type: ignore[index]
            span = super().__getitem__(index)
        if not span.kb_id or _has_moved(span):
            span = self[index] = self.store.renewed(span)  # type: ignore[index]
        return span

    def to_bytes(self) -> bytes:
        for index in range(len(self)):
            self[index]
        return super().to_bytes()

    def copy(self, doc: Doc | None = None) -> SpanGroup:
        plain = super().copy(doc)
        group = _Group(plain.doc, name=plain.name, spans=list(plain), attrs=plain.attrs)
        group.store = self.store
        return group


def spans_in(group: SpanGroup) -> list[Span]:
    """Return a group's spans with the characters that they were made for, whatever its tokens are.

    After a merge a span may lie past the last token, and only a longer Doc can then read it.
    """
    doc = group.doc
    try:
        return [SpanGroup.__getitem__(group, index) for index in range(len(group))]
    except IndexError:
        longer = Doc(doc.vocab, [doc[0].text] * len(text_of(doc)))
    spans = []
    for old in SpanGroup(longer).from_bytes(SpanGroup.to_bytes(group)):
        span = Span(doc, 0, 0, label=old.label, kb_id=old.kb_id, span_id=old.id)
        span.start_char, span.end_char = old.start_char, old.end_char
        spans.append(span)
    return spans


def _covering(doc: Doc, start: int, end: int, **attributes: Any) -> Span:
    """Return the tokens that cover a range of characters."""
    tokens = range(len(doc))
    first = max(bisect_right(tokens, start, key=lambda index: doc[index].idx) - 1, 0)
    last = bisect_left(tokens, end, lo=first, key=lambda index: doc[index].idx)
    # spaCy can copy an empty span only where two tokens touch.
    if first == last < len(doc) and (first == 0 or doc[first - 1].whitespace_):
        last += 1
    return Span(doc, first, last, **attributes)


def _has_moved(span: Span) -> bool:
    now = span.doc[span.start : span.end]
    return (now.start_char, now.end_char) != (span.start_char, span.end_char)


def _is_at(text: str, start: int, copy: Record) -> bool:
    anchor, offset = record_anchor(copy)
    return start >= 0 and text.startswith(anchor, start + offset)


def _key_in(span_id: str) -> str:
    return span_id.split("/", 2)[2]


def _range_of(record: Record) -> tuple[int, int]:
    return record["start"], record["end"]


def _shifted(record: Record, by: int) -> Record:
    return {**record, "start": record["start"] + by, "end": record["end"] + by}
