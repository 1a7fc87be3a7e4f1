"""A workbook's sheets, and the text in their cells."""

import re
from collections.abc import Iterator
from functools import cached_property, reduce
from typing import NamedTuple

from ...errors import InputError
from ..office.elements import Break, Element, Item, Text, is_on, local_name, name_like, number
from ..office.package import Package

_ADDRESS = re.compile(r"([A-Za-z]{1,3})(\d{1,7})")
# Excel spells the characters that XML cannot hold as `_x000D_`.
_NOT_PROSE = re.compile(r"_x([0-9A-Fa-f]{4})_|[\r\n]")
# The elements that the schema puts before `calcPr`, and that can be the last of those.
_BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames")


class Cell(NamedTuple):
    """A cell with text or a formula. Rows and columns count from 1."""

    row: int
    column: int
    element: Element
    # Its `si` or `is` element, if the text is its own and no formula's result.
    string: Element | None
    text: str


class Sheet(NamedTuple):
    """A sheet of cells, or a chart's."""

    name: str
    part: str
    root: Element
    is_shown: bool
    cells: list[Cell]


class Workbook:
    """The sheets in order, hidden ones too."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.strings_part = next(iter(package.related(package.main, "sharedStrings")), "")
        table = package.tree(self.strings_part).iterchildren("{*}si") if self.strings_part else ()
        self._strings = [(string, plain_text(string)) for string in table]
        self.root = package.tree(package.main)
        sheets: dict[str, Sheet] = {}
        for entry in self.root.iterfind("{*}sheets/{*}sheet"):
            part = package.target(package.main, entry)
            if part not in sheets:
                root = package.tree(part)
                is_shown = entry.get("state", "visible") == "visible"
                is_shown &= local_name(root) != "macrosheet"
                cells = list(self._cells(root))
                sheets[part] = Sheet(entry.get("name", ""), part, root, is_shown, cells)
        self.sheets = list(sheets.values())

    @cached_property
    def unlocked_styles(self) -> set[int]:
        """The styles of the cells that can be edited on a protected sheet."""
        return {
            index
            for index, style in enumerate(self._in_styles("{*}cellXfs/{*}xf"))
            if any(not is_on(p.get("locked", "1")) for p in style.iterchildren("{*}protection"))
        }

    @cached_property
    def struck_styles(self) -> set[int]:
        """The styles of the cells that are struck out."""
        fonts = {n for n, font in enumerate(self._in_styles("{*}fonts/{*}font")) if _strikes(font)}
        styles = enumerate(self._in_styles("{*}cellXfs/{*}xf"))
        return {index for index, style in styles if number(style.get("fontId"), 0) in fonts}

    @cached_property
    def number_styles(self) -> set[int]:
        """The styles that show a number otherwise than it is stored: all but General and Text."""
        styles = enumerate(self._in_styles("{*}cellXfs/{*}xf"))
        return {index for index, style in styles if number(style.get("numFmtId"), 0) not in (0, 49)}

    def ask_for_recalculation(self) -> None:
        """Have Excel work out its formulas on opening, since it would show their stored results."""
        settings = self.root.find("{*}calcPr")
        if settings is None:
            settings = self.root.makeelement(name_like(self.root, "calcPr"))
            [e for e in self.root if local_name(e) in _BEFORE_CALCULATION][-1].addnext(settings)
        if not is_on(settings.get("fullCalcOnLoad")):
            settings.set("fullCalcOnLoad", "1")
            self.package.mark_changed(self.package.main)

    def values(self, row: Element) -> dict[int, str]:
        """Return what a row's cells show, numbers too, by column."""
        values, column = {}, 0
        for element in row.iterchildren("{*}c"):
            column = position_of(element.get("r", ""), (0, column + 1))[1]
            text = self._string(element.get("t"), {local_name(c): c for c in element})[1]
            values[column] = text or element.findtext("{*}v") or ""
        return values

    def _in_styles(self, path: str) -> list[Element]:
        parts = self.package.related(self.package.main, "styles")
        return list(self.package.tree(parts[0]).iterfind(path)) if parts else []

    def _cells(self, root: Element) -> Iterator[Cell]:
        row = 0
        for row_element in root.iterfind("{*}sheetData/{*}row"):
            row, column = number(row_element.get("r"), row + 1), 0
            for element in row_element.iterchildren("{*}c"):
                column = position_of(element.get("r", ""), (row, column + 1))[1]
                children = {local_name(child): child for child in element}
                string, text = self._string(element.get("t"), children)
                if "f" in children:
                    yield Cell(row, column, element, None, text)
                elif string is not None:
                    yield Cell(row, column, element, string, text)

    def _string(self, kind: str | None, children: dict[str, Element]) -> tuple[Element | None, str]:
        value = children["v"].text or "" if "v" in children else ""
        if kind == "inlineStr" and "is" in children:
            return children["is"], plain_text(children["is"])
        if kind == "s" and value:
            index = number(value, len(self._strings))
            if index >= len(self._strings):
                raise InputError("this Excel file is damaged: a cell's text is missing from it.")
            return self._strings[index]
        if kind == "str" and value:
            return children["v"], value
        return None, ""


def text_nodes(string: Element) -> list[Element]:
    """Return a string's text elements, less its phonetic readings."""
    if local_name(string) == "v":
        return [string]
    return [node for node in string.iter("{*}t") if local_name(node.getparent()) != "rPh"]


def plain_text(string: Element) -> str:
    """Return a string's text, as the file spells it."""
    return "".join(node.text or "" for node in text_nodes(string))


def string_items(
    string: Element, kept_because: str = "", is_struck_out: bool = False
) -> list[Item]:
    """Return a string's runs, with fillers for line ends and escapes."""
    items: list[Item] = []
    for node in text_nodes(string):
        text, position = node.text or "", 0
        font = node.getprevious()
        whole = Text.of(node, kept_because, is_struck_out if font is None else _strikes(font))
        for match in _NOT_PROSE.finditer(text):
            char = chr(int(match[1], 16)) if match[1] else "\n"
            own = whole._replace(start=match.start(), end=match.end())
            items += [
                whole._replace(start=position, end=match.start()),
                char if char.isprintable() else Break("\n", own),
            ]
            position = match.end()
        items.append(whole._replace(start=position))
    return items


def _strikes(font: Element) -> bool:
    return any(is_on(strike.get("val", "1")) for strike in font.iterchildren("{*}strike"))


def position_of(address: str, default: tuple[int, int] = (1, 1)) -> tuple[int, int]:
    """Return the row and column of an address such as `B2`."""
    match = _ADDRESS.fullmatch(address)
    return (int(match[2]), column_number(match[1])) if match else default


def column_number(letters: str) -> int:
    """Return 28 for `AB`."""
    return reduce(lambda total, letter: total * 26 + ord(letter) - 64, letters.upper(), 0)


def address_of(row: int, column: int) -> str:
    """Return an address such as `B2`."""
    letters = ""
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(65 + rest) + letters
    return f"{letters}{row}"
