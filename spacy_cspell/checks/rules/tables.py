"""Reading a kind's table of rules, whose format `docs/rules.md` describes."""

import re
from collections import ChainMap
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...model.folder import Model
from ...resources import rule_rows, table_rows
from ...text.folding import Folding
from ...text.languages.variety import VARIETIES
from ...text.layout import Span
from .conditions import Classes, Side, spellings, written_out
from .patterns import DOUBTFUL, LIKELY, SAFE, SURE, Scan

LEVELS = {"safe": SAFE, "sure": SURE, "likely": LIKELY, "doubtful": DOUBTFUL}
Guard = Callable[[Scan, int], bool]

_GUARDS = {"code": Scan.is_code, "quoted": Scan.is_quoted, "marks": Scan.speaks_of_marks}
_SIMPLIFIED_QUOTES = str.maketrans("「」『』", "“”‘’")
_PART = re.compile(r"\(([^)]*)\)")
_SIGNS = str.maketrans("⏎␣", "\n ")
# In a set of characters, the neighbours of 著 say nothing of its sense.
_PARTICLE_IN_SET = re.compile(r"著(?=[^\[\]\t\n]*\])")


@dataclass(frozen=True)
class Options:
    """The last column of a `rule` row, or of a `find` row, which overrides it."""

    level: str = "likely"
    gain: float | None = None
    varieties: tuple[str, ...] = tuple(VARIETIES)
    unless: tuple[Guard, ...] = ()
    reach: int = 40
    # Whether the form may lie in or across a word of the lexicon.
    anywhere: bool = False
    # Whether a writer who usually writes so is left alone.
    habit: bool = False

    def updated(self, column: str, classes: Classes) -> "Options":
        """Return these options with a column's."""
        changes: dict[str, Any] = {}
        for option in column.split():
            key, _, value = option.partition("=")
            values = tuple(value.split(","))
            if option in LEVELS:
                changes["level"] = option
            elif option in ("anywhere", "habit"):
                changes[option] = True
            elif key == "gain":
                changes["gain"] = float(value)
            elif key == "reach":
                changes["reach"] = int(value)
            elif key == "in" and set(values) <= set(VARIETIES):
                changes["varieties"] = values
            elif key == "unless":
                changes["unless"] = tuple(
                    _GUARDS.get(v) or _Having(written_out(classes[v], classes)) for v in values
                )
            else:
                raise ValueError(f"there is no option {option}")
        return replace(self, **changes) if changes else self


class _Having(NamedTuple):
    """The guard against a document that has a match of a class."""

    source: str

    def __call__(self, scan: Scan, _: int) -> bool:
        return scan.derived(self._has_one)

    def _has_one(self, scan: Scan) -> bool:
        return bool(re.search(self.source, scan.text))


class Form(NamedTuple):
    """A form's only spelling, if it has one, and the part of it that the finding covers."""

    exact: str = ""
    part: Span | None = None


_WHOLE = Form()


@dataclass(frozen=True, eq=False)
class Row:
    """A `find` row, with what the rows above say of it. Only its suggestions are not folded."""

    name: str
    kind: str
    forms: dict[str, Form]
    suggestions: list[str]
    before: Side
    after: Side
    options: Options
    # In Simplified and in Traditional characters.
    message: tuple[str, str]


class Example(NamedTuple):
    """A `wrong` or a `right` row, and the `find` row above it."""

    row: Row
    is_wrong: bool
    text: str
    # Empty where nothing is suggested.
    fixed: str


@dataclass
class Table:
    """The rules of one kind."""

    classes: Classes
    rows: list[Row] = field(default_factory=list)
    examples: list[Example] = field(default_factory=list)


def simplified(text: str, folding: Folding) -> str:
    """Return a table's sentence as Simplified text would have it."""
    return folding.fold(text, True).translate(_SIMPLIFIED_QUOTES)


def table_of(kind: str, model: Model) -> Table:
    """Return a kind's table, which is read once for a model. It is empty if the kind has none."""
    tables = model.derived(_tables)
    if kind not in tables:
        tables[kind] = read_table(kind, table_rows(kind), model.folding)
    return tables[kind]


def _tables(_: Model) -> dict[str, Table]:
    return {}


def read_table(kind: str, rows: list[list[str]], folding: Folding) -> Table:
    """Read the rows of a kind's table. An error quotes the row at fault."""
    classes = ChainMap({}, dict(_folded(rule_rows("classes.tsv"), folding)))
    table, name, shared, message = Table(classes), kind, Options(), ("", "")
    for row, folded_row in zip(rows, _folded(rows, folding), strict=True):
        (head, *cells), folded = row + [""] * 5, folded_row[1:] + [""] * 5
        try:
            if head == "class":
                classes[cells[0]] = folded[1]
            elif head == "rule":
                name, shared, message = cells[0], Options().updated(cells[1], classes), ("", "")
            elif head == "says":
                message = cells[1] or folded[0].translate(_SIMPLIFIED_QUOTES), cells[0]
            elif head == "find" and cells[1] and message[0] and len(row) <= 6:
                forms = _forms(cells[0], folded[0], classes)
                suggestions = [each.translate(_SIGNS) for each in cells[1].split() if each != "-"]
                options = shared.updated(cells[4], classes)
                sides = Side(folded[2], classes, options.reach), Side(folded[3], classes)
                table.rows.append(Row(name, kind, forms, suggestions, *sides, options, message))
            elif head in ("wrong", "right"):
                text, fixed = (cell.translate(_SIGNS) for cell in cells[:2])
                table.examples.append(Example(table.rows[-1], head == "wrong", text, fixed))
            else:
                raise ValueError("it is no known row, or it lacks a suggestion or a `says` above")
        except (KeyError, ValueError) as error:
            raise ValueError(f"In {kind}.tsv, the row `{' '.join(row)}`: {error!r}") from None
    return table


def _forms(written: str, folded: str, classes: Classes) -> dict[str, Form]:
    forms = {}
    for exact, form in zip(written.split(), folded.split(), strict=True):
        if form[0] == "=" and form[1:]:
            forms[form[1:]] = Form(exact[1:])
            continue
        for phrase in spellings(form.replace("⏎", "[\r\n]").replace("␣", " "), classes):
            if part := _PART.search(phrase):
                forms[_PART.sub(r"\1", phrase)] = Form(part=(part.start(), part.end() - 2))
            else:
                forms[phrase] = _WHOLE
    return forms


def _folded(rows: list[list[str]], folding: Folding) -> list[list[str]]:
    text = _PARTICLE_IN_SET.sub("着", "\n".join(map("\t".join, rows)))
    return [line.split("\t") for line in folding.fold(text, True).split("\n")] if rows else []
