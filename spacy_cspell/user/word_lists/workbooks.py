"""The cells of an Excel file. Needs the extra `formats`."""

from bisect import bisect_right
from collections.abc import Iterator

from ...errors import InputError
from ...formats import limits
from ...formats.excel.areas import areas_in
from ...formats.excel.passage import EXCEL
from ...formats.excel.sheets import Sheet, Workbook, position_of, string_items
from ...formats.office.elements import Text, number
from ...formats.office.package import Package


def sheets_of(data: bytes) -> Iterator[tuple[str, dict[int, list[str]]]]:
    """Yield the name and rows of each sheet that is shown, less the columns that are empty."""
    workbook = Workbook(Package(data, EXCEL))
    for sheet in workbook.sheets:
        if not sheet.is_shown:
            continue
        _require_small(sum(len(cell.text) for cell in sheet.cells))
        cells = {place: text for place, text in _texts(workbook, sheet) if text.strip()}
        rows, columns = (sorted({place[axis] for place in cells}) for axis in (0, 1))
        _require_small(len(rows) * len(columns))
        # A cell that is merged downwards holds for each of its rows.
        for merged in sheet.root.iterfind("{*}mergeCells/{*}mergeCell"):
            for area in areas_in(merged.get("ref", ""), ""):
                for row in rows[bisect_right(rows, area.top) : bisect_right(rows, area.bottom)]:
                    cells[row, area.left] = cells.get((area.top, area.left), "")
        yield sheet.name, {row: [cells.get((row, at), "") for at in columns] for row in rows}


def _require_small(characters: int) -> None:
    if characters > limits.DOCUMENT_TEXT:
        raise InputError(f"a sheet is past the limit of {limits.DOCUMENT_TEXT:,} characters.")


def _texts(workbook: Workbook, sheet: Sheet) -> Iterator[tuple[tuple[int, int], str]]:
    """Leave out what is struck out, and dates and the like, which are not stored as they show."""
    for element in sheet.root.iterfind("{*}sheetData/{*}row/{*}c[@r]"):
        is_formatted = number(element.get("s"), 0) in workbook.number_styles
        if element.get("t", "n") == "n" and not is_formatted:
            yield position_of(element.get("r")), element.findtext("{*}v", "")
    for cell in sheet.cells:
        is_struck_out = number(cell.element.get("s"), 0) in workbook.struck_styles
        if cell.string is not None:
            items = string_items(cell.string, is_struck_out=is_struck_out)
            shown = (item for item in items if not (isinstance(item, Text) and item.is_struck_out))
            yield (cell.row, cell.column), "".join(map(str, shown))
        elif cell.text and not is_struck_out:
            yield (cell.row, cell.column), cell.text
