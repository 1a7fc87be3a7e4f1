"""The rules of the kinds that are on, run over a batch of documents."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from importlib import import_module

from ...finding import Finding
from ...kinds import KIND_TABLE
from ...model.folder import Model
from ...text.document import Document
from ...text.run import Run
from .. import cantonese
from .hits import Hit, RowIndex
from .patterns import PatternRule, Scan
from .tables import LEVELS, table_of

_HABIT = 3


class RuleEngine:
    """Finds what the tables describe, and what the rules with code do."""

    def __init__(self, model: Model, kinds: Collection[str], ignore: Collection[str] = ()) -> None:
        self._model, self._arguments = model, (model, kinds, ignore)
        rows = (row for kind in sorted(kinds) for row in table_of(kind, model).rows)
        self._index = RowIndex(r for r in rows if r.name not in ignore and not cantonese.is_weak(r))
        self._patterns: list[tuple[str, PatternRule]] = [
            (kind, rule)
            for kind in sorted(kinds)
            for module in KIND_TABLE[kind].patterns
            for rule in import_module(f"...{module}", __name__).RULES
            if rule.name not in ignore
        ]

    def __reduce__(self) -> tuple[type["RuleEngine"], tuple[object, ...]]:
        return RuleEngine, self._arguments

    def find(self, documents: Sequence[Document]) -> list[list[Finding]]:
        """Return each document's findings. They may overlap, and a table's come first."""
        scans = [Scan(document, self._model) for document in documents]
        found: list[list[Finding]] = [[] for _ in documents]
        run, hits = Run([scan.text for scan in scans]), defaultdict(list)
        for owner, hit in self._index.hits(documents, run):
            hits[owner, hit.row.kind].append(hit)
        for (owner, kind), own in hits.items():
            found[owner] += (cantonese.weigh if kind == "cantonese" else _judge)(scans[owner], own)
        for kind, rule in self._patterns:
            for owner in run.having(rule.pattern):
                found[owner] += rule.findings(kind, scans[owner])
        return found


def _judge(scan: Scan, hits: list[Hit]) -> Iterator[Finding]:
    """Yield the findings of one kind's hits, the longer first."""
    document, model, taken = scan.document, scan.model, set()
    by_rule = defaultdict(list)
    for hit in sorted(hits, key=lambda hit: hit.start - hit.end):
        options = hit.row.options
        if (hit.start, hit.end) in taken or not (options.anywhere or hit.stands_apart(scan)):
            continue
        if any(guard(scan, hit.form[0]) for guard in options.unless):
            continue
        suggestions = hit.suggestions(document, model, hit.texts(document))
        if options.gain is None or hit.gain(scan, suggestions) >= options.gain:
            taken.add((hit.start, hit.end))
            by_rule[hit.row.name].append((hit, suggestions))
    for own in by_rule.values():
        first, advice = own[0]
        may_be_habit = first.row.options.habit and len(own) >= _HABIT
        if not (may_be_habit and len(own) > document.text.count(advice[0])):
            for hit, suggestions in own:
                yield from hit.findings(document, suggestions, LEVELS[hit.row.options.level])
