"""A sheet's header, and the columns that `--field` names."""

from itertools import groupby, islice

from ..base import ALL_FIELDS
from ..data.labels import HEADER_ROWS, find_header
from .sheets import Cell, Sheet, Workbook


class Header:
    """As in a CSV file, a field is a column's heading, or its number if there is no header."""

    def __init__(self, workbook: Workbook, sheet: Sheet, fields: tuple[str, ...]) -> None:
        self._workbook = workbook
        groups = islice(groupby(sheet.cells, key=lambda cell: cell.row), HEADER_ROWS)
        rows = {row: workbook.values(next(cells).element.getparent()) for row, cells in groups}
        columns = sorted({column for row in rows.values() for column in row if row[column]})
        table = [[row.get(column, "").strip() for column in columns] for row in rows.values()]
        wanted = {field.lower() for field in fields if not field.isdecimal()} - {ALL_FIELDS}
        count, names = next(
            ((n, row) for n, row in enumerate(table, 1) if wanted & set(map(str.lower, row))),
            find_header(table),
        )
        is_numbered = bool(fields) and all(map(str.isdecimal, fields))
        self.last_row = list(rows)[count - 1] if count and not is_numbered else 0
        self.names = dict(zip(columns, names, strict=False))
        self.chosen: set[int] = set()
        self.fields_found: set[str] = set()
        for field in fields:
            found = {n for n, name in self.names.items() if name.lower() == field.lower()}
            if found := found or {column for column in columns if str(column) == field}:
                self.chosen |= found
                self.fields_found.add(field)

    def row_of(self, cell: Cell) -> list[tuple[str, str]]:
        """Return the heading and the text of each cell in a cell's row."""
        values = self._workbook.values(cell.element.getparent())
        return [(self.names.get(column, ""), text) for column, text in values.items()]
