"""Where the rows of some tables hold, in a whole batch of documents at once."""

import re
from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple

from ...finding import Finding
from ...model.folder import Model
from ...model.key_table import LONGEST_KEY
from ...text.codes import is_han
from ...text.document import Document
from ...text.layout import Span
from ...text.phrases import Phrases
from ...text.run import Run
from .patterns import Scan
from .tables import Row

_FIELD = re.compile(r"\{(\w+)\}")
_HONG_KONG_FORMS = str.maketrans("裡著", "裏着")


class Hit(NamedTuple):
    """A place where a row's form and conditions match. The span is the finding's."""

    start: int
    end: int
    form: Span
    # What `{0}`, `{1}` and `{name}` stand for.
    groups: dict[str, Span]
    row: Row

    def texts(self, document: Document) -> dict[str, str]:
        """Return what each group matched, as it is written."""
        return {name: document.text[start:end] for name, (start, end) in self.groups.items()}

    def suggestions(self, document: Document, model: Model, texts: dict[str, str]) -> list[str]:
        """Return the row's suggestions in the document's script, given the groups' texts."""
        own = ["" if each == "_" else each for each in self.row.suggestions]
        if not document.traditional:
            own = [model.folding.fold(each, True) for each in own]
        elif document.variety == "zh-HK" and "裡" not in document.text:
            own = [each.translate(_HONG_KONG_FORMS) for each in own]
        return [filled(each, texts) for each in own]

    def gain(self, scan: Scan, suggestions: list[str]) -> float:
        """Return how much likelier the language model finds the best suggestion, in log10."""
        folded = (scan.model.folding.fold(each, scan.document.traditional) for each in suggestions)
        return max((scan.gain(self.start, self.end, each) for each in folded), default=inf)

    def findings(
        self, document: Document, suggestions: list[str], confidence: float
    ) -> Iterator[Finding]:
        """Yield the finding, or one on each side of the group `kept`."""
        row, texts = self.row, self.texts(document)
        message = filled(document.say(*row.message), texts | {"new": "".join(suggestions[:1])})
        parts = [(self.start, self.end, suggestions)]
        if kept := self.groups.get("kept"):
            opener, closer = suggestions[0][0], suggestions[0][-1]
            parts = [(self.start, kept[0], [opener]), (kept[1], self.end, [closer])]
        for part in parts:
            yield document.finding(
                *part, kind=row.kind, confidence=confidence, message=message, source=row.name
            )

    def stands_apart(self, scan: Scan) -> bool:
        """Say whether no word of the lexicon runs across an edge that no condition vouches for."""
        (start, end), text, model = self.form, scan.text, scan.model
        sides = (start, self.row.before), (end, self.row.after)
        edges = [at for at, side in sides if not side.vouches and _is_amid_han(text, at)]
        if not edges:
            return True
        low = max(0, start - LONGEST_KEY + 1)
        ids = model.alphabet.ids(text[low : end + LONGEST_KEY - 1])
        return not any(
            word_end - length < edge < word_end
            for word_end, length in enumerate(model.lexicon.longest_words(ids).tolist(), low + 1)
            for edge in edges
        )


def filled(template: str, texts: dict[str, str]) -> str:
    """Put texts in place of a suggestion's or a message's `{fields}`."""
    return _FIELD.sub(lambda field: texts[field[1]], template)


def _is_amid_han(text: str, position: int) -> bool:
    return 0 < position < len(text) and is_han(text[position - 1]) and is_han(text[position])


class RowIndex:
    """Rows by their folded forms, which are searched for together."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self.by_form: dict[str, list[Row]] = {}
        for row in rows:
            for form in row.forms:
                self.by_form.setdefault(form, []).append(row)
        self._forms = Phrases(self.by_form)

    def hits(self, documents: Sequence[Document], run: Run) -> Iterator[tuple[int, Hit]]:
        """Yield every hit, overlapping ones too, after its document's place in the batch."""
        for low, high in self._forms.spans(run.text):
            owner, start = run.place(low)
            for hit in self._at(documents[owner], start, start + high - low):
                yield owner, hit

    def within(self, document: Document, start: int, end: int) -> Iterator[Hit]:
        """Yield the hits whose forms lie in a span."""
        for low, high in self._forms.spans(document.folded[start:end]):
            yield from self._at(document, start + low, start + high)

    def _at(self, document: Document, low: int, high: int) -> Iterator[Hit]:
        form = document.folded[low:high]  # Cut short, if it ran on into the next text.
        for row in self.by_form[form] if len(form) == high - low else ():
            if (
                document.variety in row.options.varieties
                and (after := row.after.matches(document.folded, high)) is not None
                and (before := row.before.matches(document.folded, low)) is not None
                and document.text.startswith(row.forms[form].exact, low)
            ):
                yield _hit(row, (low, high), row.forms[form].part, before + after)


def _hit(row: Row, form: Span, part: Span | None, matches: list[re.Match[str]]) -> Hit:
    numbered, named = [form], {"here": (form[0] + part[0], form[0] + part[1])} if part else {}
    for match in matches:
        names = match.re.groupindex
        named |= {name: match.span(name) for name in names}
        numbered += [
            match.span(n + 1) for n in range(match.re.groups) if n + 1 not in names.values()
        ]
    # A group that took no part has the span (-1, -1), and so no text.
    starts, ends = zip(*(span for span in numbered if span[0] >= 0), strict=True)
    start, end = named.get("here", (min(starts), max(ends)))
    groups = {str(number): span for number, span in enumerate(numbered)}
    return Hit(start, end, form, groups | named | {"old": (start, end)}, row)
