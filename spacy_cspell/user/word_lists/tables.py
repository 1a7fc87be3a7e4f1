"""A word list's file as tables: plain lines, CSV, TSV, Markdown or Excel."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import ConfigError, InputError, missing_extra
from ...formats.document_types import DOCUMENT_SUFFIXES, EXCEL
from ...settings import PathLike
from ...text.patterns import lazy_pattern
from .cells import ARROW, LOCANTS, MARKER, PADDING, unquoted, without_markup
from .encoding import text_of
from .headings import KNOWN_HEADINGS, Role, is_heading, names_both_sides, role_of

_TITLE_ROWS = 10
_QUOTED = r'"(?![\t,;\n])(?:[^"]|"")*+"'
# A spreadsheet quotes a cell that has several lines.
_RECORD = lazy_pattern(rf"^(?:#.*|(?:(?<![^\n\t,;]){_QUOTED}(?![^\n\t,;])|.[^\"\n]*+)*+)", re.M)
# Excel writes `sep=,` above a CSV file's rows, and a list that was pasted may keep its fences.
_NO_ENTRY = lazy_pattern(
    r"""[\s,;"]*$|"?#(?!N/A|[A-Z/0]+[!?])|// \w|sep=.$|```[a-z]*$|(?:-{3,}|={3,}|\*{3,})$"""
)
_TRAILING_COMMENT = lazy_pattern(rf"((?<![^\t,;]){_QUOTED})|\s#(?:\s.*|[^\x00-\x7f].*)$")
_ROW_NUMBER = lazy_pattern(r'(?:\d+\.)*0*(\d+)[\s,;，]+(?="?(\w+))')
_DELIMITERS = "\t,;，；|"
_TABLE_RULE = lazy_pattern(r"(?=.*\|)(?=.*-)[-|:\s]+")
_NOT_SHOWN = lazy_pattern(r"\A---\n(?:[\w-]+:.*\n(?:[ -] .*\n)*)+---$|<!--(?s:.*?)(?:-->|\Z)", re.M)
_PROSE = lazy_pattern(r">|.*[。！？：:]$")
_NO_LIST = lazy_pattern(
    "(?i)(?:填[写寫表]|使用)?[说說]明|(?:修[订訂改]|更新|[变變]更|版本)(?:[记記紀][录錄]|[历歷]史)"
    "|readme|notes|about|changelog"
)


class Row(NamedTuple):
    """A line with its number, and its cells if a heading says what separates them."""

    number: int
    line: str
    cells: tuple[str, ...] = ()
    # The bullet or number that the line starts with.
    marker: str = ""

    @property
    def item(self) -> str:
        """The line less its bullet or number."""
        return self.line[len(self.marker) :]


@dataclass
class Table:
    """The rows below a heading, or those that have none."""

    # What an error puts before a row's number.
    place: str
    rows: list[Row]
    heading: Row = Row(0, "")
    delimiter: str = ""
    # The name of its sheet, or of its section in Markdown.
    title: str = ""
    # Whether it is from CSV, TSV or Excel, and whether from Excel.
    has_columns: bool = False
    is_sheet: bool = False
    # True of a title above a table, and of the text around one.
    is_aside: bool = False

    def columns(self, *roles: Role) -> list[int]:
        """Return the columns that are headed as any of these."""
        return [at for at, name in enumerate(self.heading.cells) if name and role_of(name) in roles]

    def refusal(self, row: Row, cause: str) -> ConfigError:
        """Return the error that names a row."""
        return ConfigError(f"{self.place} {row.number}: {row.line[:60]!r} {cause}.")

    def unclear(self, wanted: str) -> ConfigError:
        """Return the error for a table that does not show where it has what is `wanted`."""
        cause = f"does not say which column has {wanted}. If it is an entry, put a heading above it"
        row = self.heading if self.heading.cells else self.rows[0]
        return self.refusal(row, f"{cause}. {KNOWN_HEADINGS}")


def entries_of(key: str, value: object, wanted: str, advice: str = "") -> list[Any]:
    """Return the entries of a setting that is given in Python, or say what is `wanted`."""
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable | None):
        raise ConfigError(f"`{key}` must be {wanted}, not a {type(value).__name__}.{advice}")
    return [] if value is None else list(value)


def is_workbook(path: PathLike) -> bool:
    """Say whether a file's name is an Excel file's."""
    return Path(path).suffix.lower() in DOCUMENT_SUFFIXES[EXCEL].split()


def read_tables(key: str, path: PathLike) -> list[Table]:
    """Return the tables of the file that a setting names."""
    name = os.fspath(path)
    place = f"The `{key}` file {name}"
    try:
        data = Path(name).expanduser().read_bytes()
    except (OSError, ValueError, RuntimeError) as error:
        raise ConfigError(
            f"The `{key}` file {name!r} cannot be read: {getattr(error, 'strerror', error)}. "
            f"A string given to `{key}` is the path of a file."
        ) from error
    try:
        if is_workbook(name):
            return _sheet_tables(place, data)
        return tables_in(text_of(data), f"{place}, line", Path(name).suffix)
    except InputError as error:
        raise ConfigError(f"{place}: {error}") from error


def tables_in(text: str, place: str, suffix: str) -> list[Table]:
    """Return the tables of a text file that has this suffix."""
    text, suffix = re.sub(r"\r\n?", "\n", text), suffix.lower()
    has_rule = "|" in text and any(map(_TABLE_RULE.fullmatch, re.findall(".*---.*", text)))
    if suffix in (".md", ".markdown") or has_rule:
        return _markdown_tables(place, text)
    rows, number = [], 1
    for record in _RECORD.findall(text):
        rows.append(Row(number, record))
        number += record.count("\n") + 1
    return _tables(Table(place, rows, has_columns=suffix in (".csv", ".tsv")))


def quoted(cell: str) -> str:
    """Return a cell as a spreadsheet writes it in a text file."""
    return '"' + cell.replace('"', '""') + '"' if re.search(r'["\s,;]', cell) else cell


def split(line: str, delimiter: str, whole: str = "(?!)") -> tuple[str, ...]:
    """Return a line's cells. Only quotes, and what matches `whole`, can hold the delimiter."""
    cell = rf' *"(?:[^"]|"")*+" *(?![^{delimiter}])|(?:{whole}|[^{delimiter}])*'
    cells = re.findall(rf"[{delimiter}]({cell})", delimiter + line)
    return tuple(unquoted(text).strip(PADDING) for text in cells)


def _sheet_tables(place: str, data: bytes) -> list[Table]:
    if not find_spec("lxml"):
        raise InputError(missing_extra("A list in Excel", "lxml", "formats"))
    from .workbooks import sheets_of

    sheets = [(name, rows) for name, rows in sheets_of(data) if rows]
    tables = []
    for name, cells in [sheet for sheet in sheets if not _NO_LIST.fullmatch(sheet[0])] or sheets:
        rows = [
            Row(number, "\t".join(map(quoted, cells.get(number, ()))))
            for number in sorted({*cells, *(number + 1 for number in cells)})
        ]
        where = f"{place}, sheet {name}, row"
        tables += _tables(Table(where, rows, title=name, has_columns=True, is_sheet=True))
    return tables


def _markdown_tables(place: str, text: str) -> list[Table]:
    text = _NOT_SHOWN.sub(lambda match: "\n" * match[0].count("\n"), text)
    lines = (Row(number, line.strip(PADDING)) for number, line in enumerate(text.split("\n"), 1))
    tables, sections = [], [Table(place, [])]
    for has_bars, group in groupby(lines, key=lambda row: "|" in row.line):
        rows = list(group)
        if has_bars and len(rows) > 1 and _TABLE_RULE.fullmatch(rows[1].line):
            heading, _, *body = (row._replace(cells=_markdown_cells(row.line)) for row in rows)
            tables.append(Table(place, body, heading, "|", sections[-1].title))
            continue
        for row in rows:
            line = without_markup(row.line)
            if line.startswith("#") and not _reverses(line.lstrip("# ")):
                title = line.strip("# ")
                sections.append(Table(place, [], title=MARKER.sub("", title, count=1)))
            elif MARKER.match(line) or ARROW.search(line) or not _PROSE.match(line):
                sections[-1].rows.append(row._replace(line=line))
    lists = [table for table in tables if not _NO_LIST.fullmatch(table.title)] or tables[:]
    others = [t for section in sections for t in _tables(replace(section, is_aside=bool(tables)))]
    # Beside a list, the lines that have no bullet are aside too.
    has_items = any(row.marker for table in others for row in table.rows)
    for table in others:
        if has_items and not table.heading.cells:
            lists.append(
                replace(table, rows=[r for r in table.rows if not r.marker], is_aside=True)
            )
            table.rows = [row for row in table.rows if row.marker]
        lists.append(table)
    return lists


def _markdown_cells(line: str) -> tuple[str, ...]:
    cells = re.split(r"(?<!\\)\|", re.sub(r"^\||(?<!\\)\|$", "", line))
    return tuple(without_markup(re.sub(r"<br ?/?>", "\n", cell)).strip(PADDING) for cell in cells)


def _tables(whole: Table) -> list[Table]:
    """Part a run of lines at its headings. The first may follow a title, and later ones a gap."""
    tables, in_title, follows_gap = [replace(whole, rows=[])], True, False
    for at, (number, written, *_) in enumerate(whole.rows):
        table = tables[-1]
        if "#" in written:
            if in_title and _reverses(written.lstrip("# ")):
                written = written.lstrip("# ")
            written = _TRAILING_COMMENT.sub(r"\1", written)
        line = written.strip(PADDING)
        is_comment = _NO_ENTRY.match(line)
        # The column of numbers may be headed #.
        if is_comment and not (in_title and re.match(r'"?#"?[\t,]', line)):
            follows_gap = True
            continue
        in_title &= len(table.rows) <= _TITLE_ROWS
        is_near_top = len(table.rows) <= _TITLE_ROWS
        if is_near_top or follows_gap or line == table.heading.line:
            delimiter, cells = _names_in(written)
            names = [name for name in cells if name]
            if in_title and (delimiter != " " or not table.rows):
                below = whole.rows[at + 1 : at + _TITLE_ROWS]
                heads = _heads_first(cells, delimiter, below, whole.has_columns)
            else:
                may_differ = follows_gap and bool(table.heading.cells)
                heads = line == table.heading.line or _heads_another(names, may_differ)
            if heads:
                table.is_aside |= in_title
                heading = Row(number, line, cells)
                tables.append(replace(whole, rows=[], heading=heading, delimiter=delimiter))
                tables[-1].is_aside = in_title = follows_gap = False
                continue
            in_title &= len(names) < 2 or delimiter == " " or bool(re.search("[：:]", line))
            in_title &= not ARROW.search(line)
        follows_gap = False
        if not is_comment:
            table.rows.append(Row(number, line, _cells(table, written)))
    return [_with_markers(table) for table in tables if table.rows or table is tables[-1]]


def _reverses(line: str) -> bool:
    """A comment is the heading too, if it says that the right forms come first."""
    names = [name for name in _names_in(line)[1] if name]
    return _heads_another(names, may_differ=False) and role_of(names[0]) is Role.RIGHT


def _names_in(line: str) -> tuple[str, tuple[str, ...]]:
    """Return what would separate a heading's names, and those names."""
    delimiter = "\t" if "\t" in line else max(_DELIMITERS, key=line.count)
    if delimiter in line:
        return delimiter, split(line, delimiter)
    return " ", tuple(unquoted(name) for name in ARROW.sub(" ", line).split())


def _heads_first(cells: tuple[str, ...], delimiter: str, below: list[Row], in_sheet: bool) -> bool:
    names = [name for name in cells if name]
    if delimiter != " ":
        rows = [row for row in (split(r.line, delimiter) for r in below) if len(row) == len(cells)]
        # A note such as 常见错误 comes again below.
        fits_rows = bool(rows) and not (cells[-1] and any(row[-1] == cells[-1] for row in rows))
        return len(names) > 1 and is_heading(names, fits_rows=fits_rows, in_sheet=in_sheet)
    if len(names) == 1:
        has_one_column = not any(re.search("[\t,;]", row.line) for row in below)
        return in_sheet and is_heading(names, fits_rows=has_one_column)
    return names_both_sides(names) or _heads_another(names, may_differ=True)


def _heads_another(names: list[str], may_differ: bool) -> bool:
    """Among entries, only a row that has nothing but known names is a heading."""
    if len(names) < 2 or any(role_of(name) is Role.UNKNOWN for name in names):
        return False
    return names_both_sides(names) or (may_differ and is_heading(names, fits_rows=False))


def _cells(table: Table, line: str) -> tuple[str, ...]:
    """Return a row's cells: as many as its heading has, if any way of parting it gives that."""
    width = len(table.heading.cells)
    if width < 2:
        return (unquoted(line),) * width
    ways = list(_ways_to_part(line, table.delimiter, width))
    return next((cells for cells in ways if len(cells) == width), ways[0])


def _ways_to_part(line: str, delimiter: str, width: int) -> Iterator[tuple[str, ...]]:
    if delimiter != " " and delimiter in line:
        yield (cells := split(line, delimiter))
        if len(cells) > width:
            yield split(line, delimiter, LOCANTS)
    elif delimiter != " ":
        yield (unquoted(line),)
        yield from (split(line, other) for other in "\t,，" if width > 2)
    elif "\t" in line:
        yield split(line, "\t")
    else:
        for gap in (r"\s+", ARROW.pattern, r"\s{2,}", r"(?<![!-~])\s+|\s+(?![!-~])"):
            yield tuple(map(unquoted, re.split(gap, line.strip(PADDING))))


def _with_markers(table: Table) -> Table:
    """Bare numbers count the rows if they start with 1 and 2, unless in 1 号线 and 2 号线."""
    starts = (_ROW_NUMBER.match(row.line) for row in table.rows[:2])
    numbers = [match.groups() for match in starts if match and not match[2].isdecimal()]
    is_numbered = [n for n, _ in numbers] == ["1", "2"] and numbers[0][1] != numbers[1][1]
    for at, row in enumerate(table.rows):
        if match := MARKER.match(row.line) or (is_numbered and _ROW_NUMBER.match(row.line)):
            table.rows[at] = row._replace(marker=match[0])
    return table
