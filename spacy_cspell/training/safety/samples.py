"""The texts that the second stage learns from, and what is known of the findings in each."""

import random
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...evaluation.sets.genres import FALSE, RIGHT, finding_key, text_key
from ...evaluation.sets.marks import marks_between, marks_of_findings
from ...finding import Finding
from ...text.codes import HAN
from ...text.sentences import sentence_spans
from ..sources.real_errors import Correction

Verdicts = Mapping[tuple[int, int, str], str]
WHOLE = "whole"

_CLAUSE = re.compile(r"[^\W_]+")
_SHORTEST_CLAUSE = 4
_AROUND_A_SEAM = 2


@dataclass(frozen=True)
class Sample:
    """A text, or an excerpt that starts `shift` into one. Those of one `group` share a fold."""

    origin: str
    form: str
    text: str
    group: str
    verdicts: Verdicts = field(default_factory=dict)
    shift: int = 0
    # The corrected text, if all its errors are known.
    meant: str | None = None
    # Spans that were made up, each with the verdict on any finding in it.
    made: Sequence[tuple[int, int, str]] = ()

    def verdict(self, finding: Finding) -> str | None:
        """Return the verdict on a finding, if there is one."""
        if verdict := self.verdicts.get(finding_key(finding, self.shift)):
            return verdict
        if self.meant is not None:
            marks = marks_of_findings(self.text, [finding])
            truth = marks_between(self.text, self.meant)
            is_right = all(new[:1] == truth.get(place) for place, new in marks.items())
            return RIGHT if is_right else FALSE
        near = (verdict for a, b, verdict in self.made if finding.start < b and a < finding.end)
        return next(near, None)


def labelled(origin: str, texts: Iterable[str], verdicts: Mapping[str, Verdicts]) -> list[Sample]:
    """Return the texts that have verdicts."""
    keyed = ((text, text_key(text)) for text in texts)
    return [Sample(origin, WHOLE, t, key, verdicts[key]) for t, key in keyed if key in verdicts]


def corrected(row: Correction, verdicts: Mapping[str, Verdicts]) -> Sample:
    """Return a row of a set of errors. A verdict overrules the set, which misses some."""
    form, own = "right" if row.written == row.meant else "faulty", text_key(row.written)
    return Sample(row.origin, form, row.written, row.meant, verdicts.get(own, {}), meant=row.meant)


def excerpts(sample: Sample) -> Iterator[Sample]:
    """Yield the sentences and clauses that have verdicts, since users check those alone too."""
    starts = [start for start, _, _ in sample.verdicts]
    clauses = (m.span() for m in _CLAUSE.finditer(sample.text) if len(m[0]) >= _SHORTEST_CLAUSE)
    seen = {(0, len(sample.text))}
    for form, spans in (("sentence", sentence_spans(sample.text)), ("clause", clauses)):
        for first, last in spans:
            if (first, last) not in seen and any(first <= start < last for start in starts):
                seen.add((first, last))
                yield replace(sample, form=form, text=sample.text[first:last], shift=first)


def run_together(keywords: Sequence[str], count: int, chance: random.Random) -> Iterator[Sample]:
    """Yield titles that are made of keywords. Where two meet, nothing is wrong."""
    by_start: dict[str, list[str]] = {}
    for keyword in keywords:
        for length in (1, 2):
            by_start.setdefault(keyword[:length], []).append(keyword)
    for _ in range(count):
        text, seams = chance.choice(keywords), []
        for _ in range(chance.randint(1, 3)):
            seams.append((len(text) - _AROUND_A_SEAM, len(text) + _AROUND_A_SEAM, FALSE))
            # Sellers pile up keywords on one theme, so one often starts as the last ended.
            text += chance.choice(by_start.get(text[-chance.randint(1, 8) :]) or keywords)
        yield Sample("made-up", "keywords", text, text, made=seams)


def with_other_names(
    sentences: Iterable[str], known: re.Pattern[str], names: Sequence[str], chance: random.Random
) -> Iterator[Sample]:
    """Yield sentences in which a known person's name is replaced by a stranger's."""
    for sentence in sentences:
        if match := known.search(sentence):
            name = chance.choice(names)
            text = sentence[: match.start()] + name + sentence[match.end() :]
            span = match.start(), match.start() + len(name), FALSE
            yield Sample("made-up", "name", text, sentence, made=[span])


def with_slips(
    texts: Sequence[str], slips: Iterable[Sequence[str]], count: int, chance: random.Random
) -> Iterator[Sample]:
    """Yield plain prose with a rule's error put in: the genres show some only where it is meant."""
    for right, wrong in slips:
        pattern = re.compile(f"(?<![^{HAN}]){re.escape(right)}")
        fitting = [text for text in texts if right in text and pattern.search(text)]
        for text in chance.sample(fitting, min(count, len(fitting))):
            start, end = chance.choice(list(pattern.finditer(text))).span()
            span = start, start + len(wrong), RIGHT
            yield Sample("made-up", "slip", text[:start] + wrong + text[end:], text, made=[span])
