"""CSV and TSV: the cells of the chosen columns. Python's csv module gives no offsets."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice, zip_longest
from operator import eq
from typing import ClassVar

from ...errors import InputError
from ..base import ALL_FIELDS, ROW_BLOCK_BYTES, TextFormat
from ..coverage.reasons import Unread
from ..limits import MEGABYTE
from ..prose import Problem, Prose, Unwritable
from .columns import Columns
from .labels import HEADER_ROWS, find_header
from .rows import DataRow, ValueGuard, header_guard

Cell = re.Match[str]

_LONGEST_HEADING = 24
_QUOTED = r'(?:[^"]++|"")*+'
_QUOTE = re.compile('""')
_EXCEL_HINT = re.compile(r'"?sep=([^\r\n"])"?[\r\n]')


@dataclass(frozen=True)
class Csv(TextFormat):
    """Each row is a document. A field is a column's name, or its number counted from 1."""

    delimiter: str = ","
    # None means every column.
    columns: frozenset[int] | None = None
    header_end: int = 0
    # The header's cells, if it has one.
    header: tuple[str, ...] = ()
    # What the columns are called, or the first row if that is not known.
    headings: tuple[str, ...] = ()

    block_bytes = ROW_BLOCK_BYTES
    unread = Unread.OTHER_FIELDS
    # Many programs write TSV with no quoting at all, so a stray quote there is only text.
    quotes_must_close: ClassVar[bool] = True

    def fitted(self, head: str) -> "Csv":
        hint = _EXCEL_HINT.match(head)
        tables = {
            delimiter: list(islice(_rows(head, delimiter), HEADER_ROWS))
            for delimiter in (hint[1] if hint else self._delimiters(head))
        }
        likeliest = sorted(tables, key=lambda d: _regularity(tables[d]), reverse=True)
        if not self.fields or ALL_FIELDS in self.fields or not head.strip():
            return self._with_header(likeliest[0], tables[likeliest[0]])
        for delimiter in likeliest:
            for row in tables[delimiter]:
                if columns := self._columns_named(row):
                    return replace(
                        self,
                        delimiter=delimiter,
                        columns=columns,
                        header_end=row[-1].end(),
                        header=tuple(map(_value, row)),
                        headings=_headings([row]),
                    )
        rows = tables[likeliest[0]]
        widest = max(rows, key=len)
        if all(field.isdecimal() and 1 <= int(field) <= len(widest) for field in self.fields):
            columns = frozenset(int(field) - 1 for field in self.fields)
            return replace(self._with_header(likeliest[0], rows), columns=columns, header_end=0)
        names = [_value(cell) for cell in widest]
        unknown = [field for field in self.fields if field not in names] or self.fields
        raise InputError(
            f"there is no column {unknown[0]!r}. Give --field a column's number, or one of: "
            f"{', '.join(name[:30] for name in names[:20])}."
        )

    def cut(self, text: str) -> int:
        end = super().cut(text)
        if '"' not in text:
            return end
        complete = _complete_rows(self.delimiter).match(text, 0, end)
        rows_end = complete.end() if complete else 0
        gives_up = not self.quotes_must_close and len(text) > MEGABYTE
        return rows_end or (end if gives_up else 0)

    def extract(self, prose: Prose, offset: int) -> None:
        prose.fields_found.update(self.fields)
        escape_bare = partial(_escape_bare, self.delimiter)
        columns, headings = Columns(prose), dict(enumerate(self.headings))
        names = dict(enumerate(self.header))
        for row in _rows(prose.source, self.delimiter):
            is_header = offset + row[0].start() < self.header_end
            if is_header and self.columns is not None:
                prose.skip(row[0].start(), row[-1].end(), Unread.KEYS)
                continue
            if self.quotes_must_close and any(map(_is_unclosed, row)):
                message = "skipped, a cell opens a quote that it does not close."
                prose.problems.append(Problem(row[0].start(), message))
                prose.skip(row[0].start(), row[-1].end(), Unread.INVALID_ROWS)
                continue
            # Files that were joined end to end have their header again.
            is_header |= (
                self.header_end > 0
                and len(row) == len(self.header)
                and all(map(eq, map(_value, row), self.header))
            )
            data = DataRow.of_cells(partial(self._headed, row))
            for index, cell in enumerate(row):
                if self.columns is not None and index not in self.columns:
                    continue
                path = f"{names.get(index, '')}."
                prose.guard(
                    header_guard if is_header else ValueGuard(data, path, bool(self.fields))
                )
                if cell["quoted"] is None:
                    prose.copy(*cell.span("bare"), escape_bare)
                else:
                    for quote in prose.copy_around(_QUOTE, *cell.span("quoted"), _escape_quoted):
                        prose.add_decoded(*quote.span(), '"', _escape_quoted)
                prose.end_line()
                columns.add(index, headings.get(index, ""), *cell.span(), _value(cell))
            prose.end_document()
        columns.mark_languages()

    def _with_header(self, delimiter: str, rows: list[list[Cell]]) -> "Csv":
        count, header = find_header([list(map(_value, row)) for row in rows])
        return replace(
            self,
            delimiter=delimiter,
            header_end=rows[count - 1][-1].end() if count else 0,
            header=tuple(header),
            headings=_headings(rows),
        )

    def _headed(self, row: list[Cell]) -> list[tuple[str, str]]:
        return list(zip_longest(self.header, map(_value, row), fillvalue=""))

    def _delimiters(self, head: str) -> str:
        return ",;\t|"

    def _columns_named(self, row: list[Cell]) -> frozenset[int] | None:
        names = [_value(cell) for cell in row]
        columns: set[int] = set()
        for field in self.fields:
            exact = {index for index, name in enumerate(names) if name == field}
            found = exact or {i for i, name in enumerate(names) if name.lower() == field.lower()}
            if not found or (field.isdecimal() and row[0].start() > 0):
                return None
            columns |= found
        return frozenset(columns)


@dataclass(frozen=True)
class Tsv(Csv):
    """Tab-separated values."""

    quotes_must_close = False

    def _delimiters(self, head: str) -> str:
        # A spreadsheet may have saved it as CSV under its old name.
        return "\t,;" if self.fields and "\t" not in head else "\t"


@cache
def _cell(delimiter: str) -> re.Pattern[str]:
    sign = re.escape(delimiter)
    return re.compile(
        rf'(?: *+"(?P<quoted>{_QUOTED})" *+|(?P<bare>[^{sign}\r\n]*+))'
        rf"(?:(?P<more>{sign})|\r\n|\r|\n|\Z)"
    )


@cache
def _complete_rows(delimiter: str) -> re.Pattern[str]:
    """Match rows up to the first whose quote may close in text that is not read yet."""
    sign = re.escape(delimiter)
    cell = rf'(?> *+"{_QUOTED}" *+(?=[{sign}\r\n])|(?! *+"{_QUOTED}\Z)[^{sign}\r\n]*+)'
    return re.compile(rf"(?:{cell}(?:{sign}{cell})*+(?:\r\n|\r|\n))*")


def _rows(text: str, delimiter: str) -> Iterator[list[Cell]]:
    row: list[Cell] = []
    for cell in _cell(delimiter).finditer(text):
        row.append(cell)
        if not cell["more"]:
            yield row
            row = []


def _regularity(rows: list[list[Cell]]) -> tuple[int, int]:
    """Return how many rows have the commonest number of columns, if above 1, and that number."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


def _headings(rows: list[list[Cell]]) -> tuple[str, ...]:
    """Return the first of the widest rows, less any cell that is too long for a heading."""
    values = [[_value(cell) for cell in row] for row in rows]
    # A spreadsheet pads a title's row with empty cells.
    names = max(values, key=lambda row: (sum(map(bool, row)) > 1, len(row)), default=[])
    return tuple(name if len(name) <= _LONGEST_HEADING else "" for name in names)


def _value(cell: Cell) -> str:
    return (cell["bare"] if cell["quoted"] is None else cell["quoted"].replace('""', '"')).strip()


def _is_unclosed(cell: Cell) -> bool:
    bare = cell["bare"]
    return bool(bare) and bare.lstrip(" ").startswith('"') and bare.count('"') % 2 == 1


def _escape_quoted(text: str) -> str:
    return text.replace('"', '""')


def _escape_bare(delimiter: str, text: str) -> str:
    if delimiter in text or '"' in text:
        raise Unwritable("the cell would need quotes around it")
    return text
