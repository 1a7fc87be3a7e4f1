"""Deciding what a text is, once, before any check runs.

A text is read through its wraps and stray spaces, and becomes a document for each script that it
has passages in. Each document is as long as the whole text, with the Han characters of the other
script's passages and of Japanese blanked, so a check only ever sees Chinese of one script.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import Flag, auto
from itertools import pairwise, starmap

from ..finding import Finding
from .codes import HAN
from .document import Document
from .folding import SIMPLIFIED_ONLY, TRADITIONAL_ONLY, Folding
from .languages.japanese import japanese_spans
from .languages.scripts import OTHER, OWN, other_script_spans
from .languages.variety import is_foreign, variety_of_tag
from .layout import NO_LAYOUT, Layout, Span, with_edges
from .patterns import lazy_pattern
from .protection.allow_list import AllowList
from .protection.deliberate import deliberate_spans
from .protection.embedded import embedded_code
from .protection.mentions import mentioned_mistakes
from .protection.regions import protected_spans
from .spaces.joined import Joined
from .spaces.spacing import stray_spaces
from .spaces.wraps import wraps

BLANK = "〓"
_HAN_RUN = lazy_pattern(f"[{HAN}]+")
# For a Simplified text and a Traditional one: from a character's script to `OWN` or `OTHER`.
_ROLES = [
    bytes.maketrans(bytes([SIMPLIFIED_ONLY, TRADITIONAL_ONLY]), bytes(roles))
    for roles in ([OWN, OTHER], [OTHER, OWN])
]


class Strength(Flag):
    """How firmly a span is protected."""

    HELD = auto()  # No finding in it is sure enough to be fixed unattended.
    GUARDED = auto()  # Only the user's own rules touch it.
    CLOSED = auto()  # Nothing touches it.
    UNSENT = auto()  # No LLM is shown it.


Protected = list[tuple[Span, Strength]]
_UNREAD, _GUARDED_CODE = Strength.CLOSED | Strength.UNSENT, Strength.GUARDED | Strength.UNSENT


def spans_of(protected: Protected, strengths: Strength) -> list[Span]:
    """Return the spans that have one of some strengths."""
    return [span for span, strength in protected if strength & strengths]


class PreparedText:
    """One text, as `documents`: nearly always one, and two if it has passages in both scripts."""

    def __init__(
        self,
        written: str,
        folding: Folding,
        variety: str = "auto",
        names: Sequence[Span] = (),
        layout: Layout = NO_LAYOUT,
    ) -> None:
        self.joined = joined = Joined(
            written, sorted(wraps(written, layout) + stray_spaces(written))
        )
        text, names = joined.text, [joined.span(*span) for span in names]
        tagged = [(*joined.span(start, end), tag) for start, end, tag in layout.languages]
        foreign = japanese_spans(text) + [(a, b) for a, b, tag in tagged if is_foreign(tag)]
        chinese = Document.read(_blanked(text, foreign), folding, variety, names)
        whole = Document.read(text, folding, chinese.variety) if foreign else chinese
        parts = _by_script(chinese, folding, variety, tagged)
        self.documents, self._elsewhere = zip(*parts, strict=True)
        self._whole, self._foreign, self._layout = whole, foreign, layout

    def protected(self, allowed: AllowList) -> list[Protected]:
        """Return each document's protected spans, which may overlap."""
        whole, joined = self._whole, self.joined
        code, values = embedded_code(joined.written, self._layout.hard_breaks)
        closed = [*allowed.spans(whole), *self._foreign, *mentioned_mistakes(whole.folded)]
        held = [
            *starmap(joined.span, (*self._layout.held, *values)),
            *deliberate_spans(whole.folded),
        ]
        unread = [*code, *with_edges(self._layout.switched_off)]
        shared = [(joined.span(*span), _UNREAD) for span in unread]
        shared += [(span, _GUARDED_CODE) for span in protected_spans(whole.text)]
        shared += [(span, Strength.GUARDED) for span in self.documents[0].names]
        shared += [(span, Strength.HELD) for span in held]
        return [
            shared + [(span, Strength.CLOSED) for span in closed + other]
            for other in self._elsewhere
        ]

    def restore(self, by_document: Iterable[list[Finding]]) -> list[Finding]:
        """Return the documents' findings as findings on the text as written, in order."""
        findings = [finding for found in by_document for finding in found]
        if len(self.documents) > 1:
            # Where two passages meet, both may want an insertion.
            by_span = {(finding.start, finding.end): finding for finding in findings}
            findings = [by_span[span] for span in sorted(by_span)]
        return list(map(self.joined.restore, findings))


def _by_script(
    main: Document, folding: Folding, variety: str, tagged: Sequence[tuple[int, int, str]]
) -> list[tuple[Document, list[Span]]]:
    """Return a document for each script, with the spans that it leaves to the other."""
    text = main.text
    marks = folding.votes(text).translate(_ROLES[main.traditional])
    said = [(a, b, named) for a, b, tag in tagged if (named := variety_of_tag(tag))]
    if OTHER not in marks and not said:
        return [(main, [])]
    declared = [(a, b, OWN if (v != "zh-CN") == main.traditional else OTHER) for a, b, v in said]
    other = other_script_spans(text, marks, declared, variety != "auto")
    edges = [0, *(edge for span in other for edge in span), len(text)]
    own = [span for span in list(pairwise(edges))[::2] if span[0] < span[1]]
    regions = {named for _, _, named in said} & {"zh-TW", "zh-HK"}
    documents = []
    for is_own, elsewhere in [(True, other), (False, own)][: 1 + bool(other)]:
        part = _blanked(text, elsewhere)
        if is_own and variety != "auto":
            chosen = variety
        elif is_own != main.traditional:
            chosen = "zh-CN"
        else:
            chosen = min(regions) if len(regions) == 1 else "zh-Hant"
        document = Document.read(part, folding, chosen, main.names)
        documents.append(
            (document if is_own else replace(document, main_variety=main.variety), elsewhere)
        )
    return documents


def _blanked(text: str, spans: Iterable[Span]) -> str:
    pieces, position = [], 0
    for start, end in sorted(spans):
        if position < end:
            start = max(start, position)
            blanks = _HAN_RUN.sub(lambda run: BLANK * len(run[0]), text[start:end])
            pieces += [text[position:start], blanks]
            position = end
    return "".join([*pieces, text[position:]])
