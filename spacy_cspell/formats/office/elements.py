"""The XML elements that hold an Office file's text."""

from collections.abc import Iterable
from copy import deepcopy
from typing import NamedTuple, TypeAlias

from lxml import etree

from ...finding import spliced

Element: TypeAlias = etree._Element

_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class Text(NamedTuple):
    """A span of a text element."""

    node: Element
    start: int
    end: int
    # Why a correction here must be left to the writer, if it must.
    kept_because: str = ""
    is_struck_out: bool = False

    @classmethod
    def of(cls, node: Element, kept_because: str = "", is_struck_out: bool = False) -> "Text":
        """Return all of an element's text."""
        return cls(node, 0, len(node.text or ""), kept_because, is_struck_out)

    def __str__(self) -> str:
        return (self.node.text or "")[self.start : self.end]


# A string is a filler: it is read, but it cannot be corrected.
Item = Text | str
# The filler for a line break that a sentence may be read through. In a change, any line break.
SOFT_BREAK = "\v"


class Break(str):
    """The filler for a line break that a writer can take out: an element, or a span of one."""

    text: Text

    def __new__(cls, filler: str, text: Text) -> "Break":
        self = super().__new__(cls, filler)
        self.text = text
        return self


class Change(NamedTuple):
    """A span of one text element. With no replacement, it is only commented on."""

    node: Element
    start: int
    end: int
    replacement: str | None


def local_name(element: Element) -> str:
    """Return an element's name less its namespace, or "" for a comment."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def name_like(beside: Element, name: str) -> str:
    """Return a name in an element's namespace, which differs in Strict files."""
    return f"{beside.tag[: beside.tag.find('}') + 1]}{name}"


def value_of(parent: Element | None, path: str) -> str:
    """Return the `w:val` of the element at a path, such as `pPr/pStyle`, or ""."""
    element = None if parent is None else parent.find("{*}" + path.replace("/", "/{*}"))
    return "" if element is None else element.get(name_like(element, "val"), "")


def is_on(value: str | None) -> bool:
    """Read a Boolean attribute."""
    return value in ("1", "true", "on")


def number(value: str | None, default: int) -> int:
    """Read an attribute that counts something."""
    value = (value or "").strip()
    return int(value) if value.isdecimal() and len(value) < 10 else default


def all_text(element: Element) -> str:
    """Return the text of the runs in an element."""
    return "".join(element.itertext("{*}t", with_tail=False))


def set_text(node: Element, text: str) -> None:
    """Set a text element's text, so that any space at its ends is kept."""
    node.text = text
    # DrawingML keeps spaces anyway, and its schema has no such attribute.
    if text != text.strip() and "drawingml" not in node.tag:
        node.set(_XML_SPACE, "preserve")


def apply_changes(changes: Iterable[Change]) -> None:
    """Make changes that come in the order of the text."""
    by_node: dict[Element, list[Change]] = {}
    for change in changes:
        by_node.setdefault(change.node, []).append(change)
    for node, its_changes in by_node.items():
        if local_name(node) != "t":  # A line break.
            node.getparent().remove(node)
            continue
        edits = ((start, end, new or "") for _, start, end, new in its_changes)
        _set_lines(node, spliced(node.text, edits).split(SOFT_BREAK))


def _set_lines(node: Element, lines: list[str]) -> None:
    """A cell's lines share its text. Word breaks a line inside a run, and DrawingML between two."""
    if "spreadsheetml" in node.tag:
        lines = ["\n".join(lines)]
    holder = node.getparent() if "drawingml" in node.tag else node
    for line in reversed(lines[1:]):
        set_text(node, line)
        holder.addnext(deepcopy(holder))
        holder.addnext(node.makeelement(name_like(node, "br")))
    set_text(node, lines[0])
