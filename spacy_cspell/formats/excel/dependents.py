"""The texts that must stay as they are, because something in the workbook matches them."""

from collections import Counter
from collections.abc import Iterator

from ...text.phrases import Phrases
from ..office.elements import Element, local_name, number
from .areas import Area, Names, Region, areas_in
from .formulas import COMPUTED, Formula, read_formula
from .sheets import Cell, Sheet, Workbook

# How many formulas deep a key is followed to the cells that it is made from.
_CHAIN = 8
_FORMULAS = ("f", "formula", "formula1", "formula2", "calculatedColumnFormula", "totalsRowFormula")
_COMPARED = "a formula, a list, a filter or a pivot table matches this text"


class Dependents:
    """Excel compares text whatever its case, so all is kept in lower case."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook, self._names = workbook, Names(workbook)
        self._keys: set[str] = set()
        self._fragments: set[str] = set()
        self._formulas: list[tuple[Formula, Area]] = []
        self._compared: set[Area] = set()
        self._headings: list[Area] = []
        for name in workbook.root.iterfind("{*}definedNames/{*}definedName"):
            self._add_formula(name.text, Area("", 1, 1, 1, 1))
        for sheet in workbook.sheets:
            self._read_sheet(sheet)
        for part in workbook.package.related(workbook.package.main, "pivotCacheDefinition"):
            for element in workbook.package.tree(part).iter("{*}cacheField", "{*}s"):
                self._keys.add(element.get("name", element.get("v", "")).lower())
        compared = self._follow_keys()
        self._keys.update(
            cell.text.lower()
            for sheet in workbook.sheets
            for cell in sheet.cells
            if _is_in(compared, sheet, cell)
        )
        self._keys.discard("")
        self._searched = Phrases(self._fragments)
        self._heading_region = Region(self._headings)

    def why_kept(self, sheet: Sheet, cell: Cell, corrected: str) -> str:
        """Say why a cell cannot be given a new text, or return "" if it can."""
        if _is_in(self._heading_region, sheet, cell):
            return "it names a table's column or total, which only Excel can rename"
        old, new = cell.text.lower(), corrected.lower()
        if old in self._keys or new in self._keys or self._found(old) != self._found(new):
            return _COMPARED
        return ""

    def are_read(self, cells: list[tuple[Sheet, Cell]]) -> bool:
        """Say whether a formula reads any of some cells."""
        read = Region(
            area
            for formula, home in self._formulas
            if home.sheet
            for area in self._names.areas(formula.references, home)
        )
        return any(_is_in(read, sheet, cell) for sheet, cell in cells)

    def _found(self, text: str) -> Counter[str]:
        return Counter(text[start:end] for start, end in self._searched.spans(text))

    def _read_sheet(self, sheet: Sheet) -> None:
        name, package = sheet.name.lower(), self._workbook.package
        for cell in sheet.cells:
            for formula in cell.element.iterchildren("{*}f") if cell.string is None else ():
                own = Area(name, cell.row, cell.column, cell.row, cell.column)
                self._add_formula(formula.text, [*areas_in(formula.get("ref", ""), name), own][0])
        for child in sheet.root:
            if local_name(child) not in ("sheetData", ""):
                self._read_rules(child, name)
        for table in map(package.tree, package.related(sheet.part, "table")):
            self._read_rules(table, name)
            for area in areas_in(table.get("ref", ""), name):
                if number(table.get("headerRowCount"), 1):
                    self._headings.append(area._replace(bottom=area.top))
                if number(table.get("totalsRowCount"), 0):
                    self._headings.append(area._replace(top=area.bottom))

    def _read_rules(self, root: Element, sheet: str) -> None:
        """Read filters, validations, conditional formats and the formulas of a table's columns."""
        for element in root.iter("{*}filter", "{*}customFilter"):
            self._add_formula(
                '"{}"'.format(element.get("val", "").replace('"', '""')), Area(sheet, 1, 1, 1, 1)
            )
        for rule in root.iter("{*}dataValidation", "{*}conditionalFormatting", "{*}tableColumn"):
            homes = areas_in(rule.get("sqref") or rule.findtext("{*}sqref") or "A1", sheet)
            for source in _formulas_in(rule) if homes else ():
                _, tops, lefts, bottoms, rights = zip(*homes, strict=True)
                home = Area(sheet, min(tops), min(lefts), max(bottoms), max(rights))
                formula = self._add_formula(source, home)
                if rule.get("type") == "list":
                    self._compared.update(self._names.areas(formula.references, home))
                    self._compared.update(homes if COMPUTED in formula.references else ())
                    entries = (e for string in formula.strings for e in string.split(","))
                    self._keys.update(entry.strip().lower() for entry in entries)

    def _add_formula(self, source: str | None, home: Area) -> Formula:
        formula = read_formula(source or "")
        self._keys.update(string.lower() for string in formula.strings)
        self._fragments.update(fragment.lower() for fragment in formula.fragments)
        self._compared.update(self._names.areas(formula.compared, home))
        if formula.references:
            self._formulas.append((formula, home))
        return formula

    def _follow_keys(self) -> Region:
        """Return the compared cells, with those that formulas make compared cells from."""
        region = Region(self._compared)
        for _ in range(_CHAIN):
            size = len(self._compared)
            for formula, home in self._formulas:
                if region.meets(home.sheet, home.left, home.top, home.bottom):
                    self._compared.update(self._names.areas(formula.references, home))
            if len(self._compared) == size:
                break
            region = Region(self._compared)
        return region


def _formulas_in(rule: Element) -> Iterator[str]:
    return (e.text for e in rule.iter(*(f"{{*}}{name}" for name in _FORMULAS)) if e.text)


def _is_in(region: Region, sheet: Sheet, cell: Cell) -> bool:
    return region.meets(sheet.name.lower(), cell.column, cell.row, cell.row)
