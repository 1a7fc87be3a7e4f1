"""An Excel file's prose: each sheet's cells, row by row, then its notes, text boxes and charts."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import groupby

from ...text.encodings.charset import Replacement
from ...text.languages.japanese import KANA
from ..base import ALL_FIELDS
from ..coverage.reasons import Unread
from ..data.columns import cell_languages
from ..data.rows import DataRow, ValueGuard, header_guard
from ..office.drawings import drawing_paragraphs
from ..office.elements import Change, Element, all_text, is_on, local_name, number
from ..office.package import Application, Package
from ..office.passage import OfficePassage, Paragraph
from ..passage import Correction
from ..places import Place
from .areas import Region, areas_in
from .dependents import Dependents
from .header import Header
from .shared_strings import correct_shared_strings
from .sheets import Cell, Sheet, Workbook, address_of, position_of, string_items, text_nodes

EXCEL = Application("Excel", "an Excel file", "workbook", ".xls")
_ESCAPE_LOOKALIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


class ExcelPassage(OfficePassage):
    """Each row is a document. A position's line and column are the cell's."""

    def __init__(self, data: bytes, fields: tuple[str, ...] = ()) -> None:
        self._fields, self._fields_found = fields, set[str]()
        self._workbook = Workbook(Package(data, EXCEL))
        # Each cell, by the index of its paragraph.
        self._cells: dict[int, tuple[Sheet, Cell]] = {}
        super().__init__(self._workbook.package, self._paragraphs())
        self.prose.fields_found = self._fields_found
        self._has_password = any(
            sharing.get("hashValue") or sharing.get("reservationPassword", "").strip("0")
            for sharing in self._workbook.root.iterchildren("{*}fileSharing")
        )

    def write(self, corrections: Sequence[Correction], *, track_changes: bool = False) -> bytes:
        edits = [edit for correction in corrections for edit in correction.edits]
        shared: dict[Element, dict[tuple[Change, ...], list[tuple[Sheet, Cell]]]] = {}
        others: list[Replacement] = []
        changed: list[tuple[Sheet, Cell]] = []
        for index, group in groupby(edits, key=lambda edit: self._run_at(edit).paragraph):
            found = self._cells.get(index)
            changed += [found] if found else []
            if found and local_name(string := found[1].string) == "si":
                changes = tuple(map(self._change, group))
                shared.setdefault(string, {}).setdefault(changes, []).append(found)
            else:
                others += group
        if changed and self._dependents.are_read(changed):
            self._workbook.ask_for_recalculation()
        self._apply(others)
        correct_shared_strings(self._workbook, shared)
        return self._package.save()

    @cached_property
    def _dependents(self) -> Dependents:
        return Dependents(self._workbook)

    @property
    def _reads_all(self) -> bool:
        return not self._fields or ALL_FIELDS in self._fields

    def _paragraphs(self) -> Iterator[Paragraph]:
        package, seen = self._workbook.package, set[str]()
        for sheet in self._workbook.sheets:
            if not sheet.is_shown:
                strings = (cell.string for cell in sheet.cells if cell.string is not None)
                package.skipped |= dict.fromkeys(strings, Unread.HIDDEN)
                continue
            yield from self._cell_paragraphs(sheet)
            if self._reads_all:
                yield from _notes(package, sheet, seen)
                for part in package.related(sheet.part, "drawing"):
                    place = Place(f"a drawing on {sheet.name}", 1, 1)
                    yield from drawing_paragraphs(package, part, place, seen)

    def _cell_paragraphs(self, sheet: Sheet) -> Iterator[Paragraph]:
        cells = _written_cells(sheet)
        tags = cell_languages([(cell.row, cell.column, cell.text) for cell in cells])
        is_protected = any(
            is_on(p.get("sheet")) for p in sheet.root.iterchildren("{*}sheetProtection")
        )
        header = Header(self._workbook, sheet, self._fields)
        self._fields_found |= header.fields_found
        row, data = 0, None
        for cell in cells:
            is_header = cell.row <= header.last_row
            if not self._reads_all and (is_header or cell.column not in header.chosen):
                reason = Unread.KEYS if is_header else Unread.OTHER_FIELDS
                self._workbook.package.skipped[cell.string] = reason
                continue
            language = tags.get((cell.row, cell.column), "")
            if language == "ja" or KANA.search(_reading(cell.string)):
                self._workbook.package.skipped[cell.string] = Unread.JAPANESE
                continue
            style = number(cell.element.get("s"), 0)
            is_locked = is_protected and style not in self._workbook.unlocked_styles
            items = string_items(
                cell.string,
                "the cell is locked" if is_locked else "",
                style in self._workbook.struck_styles,
            )
            place = Place(
                f"{sheet.name}!{address_of(cell.row, cell.column)}", cell.row, cell.column
            )
            self._cells[len(self._parts)] = sheet, cell
            if cell.row != row:
                data = DataRow.of_cells(partial(header.row_of, cell))
            value = ValueGuard(data, f"{header.names.get(cell.column, '')}.", bool(self._fields))
            guard = header_guard if is_header else value
            yield Paragraph(sheet.part, items, place, cell.row != row, language, guard)
            row = cell.row

    def _writable(self, edit: Replacement) -> Replacement:
        edit = super()._writable(edit)
        return edit._replace(replacement=_ESCAPE_LOOKALIKE.sub("_x005F_", edit.replacement))

    def _why_kept(self, edit: Replacement) -> str:
        found = self._cells.get(self._run_at(edit).paragraph)
        if (reason := super()._why_kept(edit)) or not found:
            return reason
        sheet, cell = found
        if _reading(cell.string) and len(edit.replacement) != edit.end - edit.start:
            return "the cell's phonetic guide would be put out of step"
        node, start, end, _ = self._change(edit)
        corrected = "".join(
            f"{node.text[:start]}{edit.replacement}{node.text[end:]}" if n is node else n.text or ""
            for n in text_nodes(cell.string)
        )
        return self._dependents.why_kept(sheet, cell, corrected)


def _written_cells(sheet: Sheet) -> list[Cell]:
    """Return the cells whose text somebody wrote. An array formula fills more than its own."""
    arrays = (f for f in sheet.root.iter("{*}f") if f.get("t") in ("array", "dataTable"))
    filled = Region(area for formula in arrays for area in areas_in(formula.get("ref", ""), ""))
    return [
        cell
        for cell in sheet.cells
        if cell.string is not None and not filled.meets("", cell.column, cell.row, cell.row)
    ]


def _notes(package: Package, sheet: Sheet, seen: set[str]) -> Iterator[Paragraph]:
    for part in set(package.related(sheet.part, "comments")) - seen:
        seen.add(part)
        root = package.tree(part)
        # A threaded comment leaves a copy here, for older versions of Excel.
        is_copy = [(author.text or "").startswith("tc=") for author in root.iter("{*}author")]
        for note in root.iter("{*}comment"):
            author = number(note.get("authorId"), 0)
            if not any(is_copy[author : author + 1]):
                address = note.get("ref", "")
                place = Place(f"the note on {sheet.name}!{address}", *position_of(address))
                yield Paragraph(part, string_items(note), place, starts_document=True)


def _reading(string: Element) -> str:
    return "".join(map(all_text, string.iterchildren("{*}rPh")))
