"""The text of a part's paragraphs, as a reader sees it with all tracked changes accepted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...text.languages.japanese import KANA
from ..coverage.reasons import Unread
from ..office.elements import Break, Element, Item, Text, all_text, local_name, name_like, value_of
from ..office.languages import tagged_cells, without_japanese
from ..office.package import Package
from ..prose import PLACEHOLDER
from .styles import Look, Styles

_GONE = frozenset({"del", "moveFrom", "Fallback"})
# `rt` is a ruby reading. What is anchored floats beside the text.
_NOT_IN_LINE = frozenset({"p", "pPr", "rPr", "sdtPr", "rt", "anchor", "pict"})
_FILLERS = {
    **dict.fromkeys(("br", "cr"), "\n"),
    **dict.fromkeys(("tab", "ptab"), "\t"),
    **dict.fromkeys(("oMath", "object", "inline", "contentPart", "sym", "symEx"), PLACEHOLDER),
    **dict.fromkeys(("pgNum", "dayShort", "dayLong", "monthShort", "monthLong"), PLACEHOLDER),
    **dict.fromkeys(("yearShort", "yearLong"), PLACEHOLDER),
    "noBreakHyphen": "-",
}
_LAYOUT_BREAKS = ("page", "column")
_OFF = ("0", "false", "off")
_FLOATING = re.compile(r"position\s*:\s*absolute")
_KEPT_CONTROLS = {
    "dataBinding": "it is in a data-bound control, which Word would fill again from its data",
    "dropDownList": "it is an entry of a drop-down list",
}
# Marks for an index or a table of contents, and instructions: they take no room on the page.
_UNSEEN = frozenset({"XE", "TC", "TA", "RD", "SET", "ASK", "PRIVATE", "ADDIN", "ADVANCE", "NEXT"})
_FIELD_NAME = re.compile(r"\s*([A-Za-z]*)")
# Text with a reading above it, `EQ \o\ad(\s\up 9(yīn),因)`, or a mark below it.
_PHONETIC_GUIDE = re.compile(r"(?i)\\s\s*\\(?:up|do)[\s\d-]*+\([^()]*+\)\s*[,;]([^()\\]++)\)\s*$")


@dataclass
class _Field:
    """A field that is being read."""

    # How many items its paragraph had when it began.
    start: int
    code: list[str] = field(default_factory=list)
    in_result: bool = False

    def stand_in(self) -> str:
        """Return the filler for the field, which Word draws from its code."""
        code = "".join(self.code)
        name = _FIELD_NAME.findall(code)[0].upper()
        if name == "EQ" and (guide := _PHONETIC_GUIDE.search(code)):
            return guide[1]
        return "" if name in _UNSEEN else PLACEHOLDER


class _Scope(NamedTuple):
    """What the elements around some text say of it."""

    unread: Unread | None = None
    is_japanese: bool = False
    kept_because: str = ""
    table_style: str = ""
    language: str = ""


def paragraphs(root: Element, styles: Styles, package: Package) -> Iterator[tuple[list[Item], str]]:
    """Yield each paragraph's items and its column's language. A text box follows its paragraph."""
    tag, languages = name_like(root, "p"), dict(tagged_cells(root))
    waiting = [(root, _Scope())]
    while waiting:
        element, scope = waiting.pop()
        if element.tag == tag:
            lines = [_ParagraphText(element, scope, styles, package)]
            while (
                _runs_on(element)
                and waiting
                and waiting[-1][0] is next(element.itersiblings(tag), None)
            ):
                element = waiting.pop()[0]
                lines.append(_ParagraphText(element, scope, styles, package))
            yield [item for line in lines for item in line.items], scope.language
            waiting += reversed([each for line in lines for each in line.beside])
        elif local_name(element) not in _GONE:
            scope = _within(element, scope)
            if language := languages.get(element):
                unread = Unread.JAPANESE if language == "ja" else scope.unread
                scope = scope._replace(unread=unread, language=language)
            # Bookmarks and the like may lie between two paragraphs that are one.
            waiting += (
                (child, scope) for child in reversed(element) if len(child) or child.tag == tag
            )


def _runs_on(paragraph: Element) -> bool:
    """Say whether a paragraph's mark is deleted, so that the next one is part of it."""
    return any(local_name(child) in _GONE for child in paragraph.iterfind("{*}pPr/{*}rPr/*"))


class _ParagraphText:
    """One paragraph, read. `beside` has the elements in it that may hold more paragraphs."""

    def __init__(self, paragraph: Element, scope: _Scope, styles: Styles, package: Package) -> None:
        self._skipped = package.skipped
        self.items: list[Item] = []
        self.beside: list[tuple[Element, _Scope]] = []
        self._styles, self._around = styles, styles.around(paragraph, scope.table_style)
        self._text_tag = name_like(paragraph, "t")
        self._fields: list[_Field] = []
        self._japanese: set[Element] = set()
        self._read(paragraph, scope, Look())
        self.items = without_japanese(self.items, self._japanese, package)

    def _read(self, parent: Element, scope: _Scope, look: Look) -> None:
        # An element that is asked for its name keeps it, which takes more room than its text.
        texts = set(parent.iterchildren(self._text_tag))
        for child in parent:
            name = "t" if child in texts else local_name(child)
            if name == "fldChar":
                self._mark_field(child.get(name_like(child, "fldCharType")), look)
            elif name == "instrText" and self._fields:
                self._fields[-1].code.append(child.text or "")
            elif child in texts and child.text:
                if unread := self._why_unread(scope, look):
                    self._skipped[child] = unread
                    self._add(PLACEHOLDER, look)
                else:
                    self._add(Text.of(child, scope.kept_because, look.is_struck_out), look)
                if scope.is_japanese or look.is_japanese:
                    self._japanese.add(child)
            elif name in ("br", "cr") and child.get(name_like(child, "type")) not in _LAYOUT_BREAKS:
                self._add(Break("\n", Text(child, 0, 1, scope.kept_because)), look)
            elif name in _FILLERS or name in _NOT_IN_LINE:
                self._add(
                    PLACEHOLDER if _is_inline_picture(child) else _FILLERS.get(name, ""), look
                )
                if name not in ("pPr", "rPr", "rt"):
                    unread = Unread.HIDDEN if look.is_hidden else scope.unread
                    self.beside.append((child, scope._replace(unread=unread)))
            elif name == "r":
                self._read(child, scope, self._styles.look(child, self._around))
            elif name == "fldSimple":
                self._fields.append(
                    _Field(len(self.items), [child.get(name_like(child, "instr"), "")], True)
                )
                self._read(child, scope, look)
                self._mark_field("end", look)
            elif name not in _GONE:
                self._read(child, _within(child, scope), look)

    def _mark_field(self, mark: str | None, look: Look) -> None:
        if mark == "begin":
            self._fields.append(_Field(len(self.items)))
        elif mark == "separate" and self._fields:
            self._fields[-1].in_result = True
        elif mark == "end" and self._fields:
            ended = self._fields.pop()
            if len(self.items) == ended.start:
                self._add(ended.stand_in(), look)

    def _add(self, item: Item, look: Look) -> None:
        if item and not look.is_hidden and not self._is_in_code():
            self.items.append(item)

    def _why_unread(self, scope: _Scope, look: Look) -> Unread | None:
        if look.is_hidden:
            return Unread.HIDDEN
        if self._is_in_code():
            return Unread.FORMULAS
        return scope.unread or (Unread.UNPROOFED if look.is_unproofed else None)

    def _is_in_code(self) -> bool:
        return bool(self._fields) and not (self._fields[0].in_result and self._fields[-1].in_result)


def _within(element: Element, scope: _Scope) -> _Scope:
    match local_name(element):
        case "tbl":
            return scope._replace(table_style=value_of(element, "tblPr/tblStyle"))
        case "ruby" if any(KANA.search(all_text(rt)) for rt in element.iterchildren("{*}rt")):
            return scope._replace(is_japanese=True)
        case "sdt":
            return _within_control(element, scope)
    return scope


def _within_control(control: Element, scope: _Scope) -> _Scope:
    names = {local_name(child) for child in control.iterfind("{*}sdtPr/*")}
    is_locked = value_of(control, "sdtPr/lock") in ("contentLocked", "sdtContentLocked")
    is_prompt = "showingPlcHdr" in names and value_of(control, "sdtPr/showingPlcHdr") not in _OFF
    reasons = (reason for name, reason in _KEPT_CONTROLS.items() if name in names)
    return scope._replace(
        unread=Unread.CONTROLS if is_locked or is_prompt else scope.unread,
        kept_because=next(reasons, scope.kept_because),
    )


def _is_inline_picture(element: Element) -> bool:
    return local_name(element) == "pict" and not any(
        _FLOATING.search(shape.get("style", "")) for shape in element.iterchildren("*")
    )
