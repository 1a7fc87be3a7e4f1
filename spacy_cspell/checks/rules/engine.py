"""The rules of the kinds that are on, run over a batch of documents."""

from collections.abc import Collection, Sequence

from ...finding import Finding
from ...model.folder import Model
from ...resources import table_rows
from ...text.document import Document
from ..common.pattern_rules import Scan
from .hits import Hit, RowIndex, filled
from .tables import GUARDS, LEVELS, Table, read_table


class RuleEngine:
    """Finds what the tables describe."""

    def __init__(self, model: Model, kinds: Collection[str], ignore: Collection[str] = ()) -> None:
        self._model = model
        tables = (table_of(kind, model) for kind in sorted(kinds))
        self._index = RowIndex(row for t in tables for row in t.rows if row.name not in ignore)

    def find(self, documents: Sequence[Document]) -> list[list[Finding]]:
        """Return each document's findings. They may overlap, and the longer come first."""
        found: list[list[Finding]] = [[] for _ in documents]
        taken = set()
        for owner, hit in sorted(self._index.hits(documents), key=lambda h: h[1].start - h[1].end):
            place = owner, hit.start, hit.end, hit.row.kind
            if place not in taken and (
                finding := _judged(Scan(documents[owner], self._model), hit)
            ):
                taken.add(place)
                found[owner].append(finding)
        return found


def table_of(kind: str, model: Model) -> Table:
    """Return a kind's table, which is read once for a model. It is empty if the kind has none."""
    tables = model.derived(_tables)
    if kind not in tables:
        tables[kind] = read_table(kind, table_rows(kind), model.folding)
    return tables[kind]


def _tables(_: Model) -> dict[str, Table]:
    return {}


def _judged(scan: Scan, hit: Hit) -> Finding | None:
    document, model, row, options = scan.document, scan.model, hit.row, hit.row.options
    if not (options.anywhere or hit.stands_apart(document, model)):
        return None
    if any(GUARDS[name](scan, hit.form[0]) for name in options.unless):
        return None
    texts = hit.texts(document)
    suggestions = hit.suggestions(document, model, texts)
    if options.gain is not None:
        folded = (model.folding.fold(each, document.traditional) for each in suggestions)
        if max(scan.gain(hit.start, hit.end, each) for each in folded) < options.gain:
            return None
    return document.finding(
        hit.start,
        hit.end,
        suggestions,
        kind=row.kind,
        confidence=LEVELS[options.level],
        message=filled(document.say(*row.message), texts | {"new": "".join(suggestions[:1])}),
        source=row.name,
    )
