"""The text of a part's paragraphs, as a reader sees it with all tracked changes accepted."""

from collections.abc import Iterator

from lxml import etree

from ..prose import PLACEHOLDER
from .package import Element

_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
# A nested paragraph (a text box's) is read in its own turn. `rt` is a ruby reading.
_UNSEEN = frozenset({"p", "pPr", "rPr", "del", "moveFrom", "rt", "Fallback", "anchor", "pict"})
_FILLERS = {
    **dict.fromkeys(("br", "cr"), "\n"),
    **dict.fromkeys(("tab", "ptab"), "\t"),
    **dict.fromkeys(("oMath", "object", "inline", "sym"), PLACEHOLDER),
    "noBreakHyphen": "-",
}


def local_name(element: Element) -> str:
    """Return an element's name less its namespace, or "" for a comment."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def word_name(beside: Element, name: str) -> str:
    """Return a name in an element's namespace, which differs in Strict files."""
    return f"{{{etree.QName(beside).namespace}}}{name}"


def set_text(node: Element, text: str) -> None:
    """Set a text element's text, so that Word keeps any space at its ends."""
    node.text = text
    if text != text.strip():
        node.set(_XML_SPACE, "preserve")


def paragraphs(root: Element) -> Iterator[list[Element | str]]:
    """Yield each paragraph as its text elements, with fillers for breaks, tabs and objects."""
    text_tag = word_name(root, "t")
    for paragraph in root.iter(word_name(root, "p")):
        if next(paragraph.iterancestors("{*}Fallback", "{*}del", "{*}moveFrom"), None) is None:
            yield list(_contents(paragraph, text_tag))


def fallback_twins(root: Element) -> dict[Element, Element]:
    """Pair each text element of a text box with its copy for older versions of Word."""
    text_tag = word_name(root, "t")
    twins: dict[Element, Element] = {}
    for fallback in root.iter("{*}Fallback"):
        choice = fallback.getprevious()
        if choice is not None:
            shown, copies = list(choice.iter(text_tag)), list(fallback.iter(text_tag))
            if [node.text for node in shown] == [node.text for node in copies]:
                twins.update(zip(shown, copies, strict=True))
    return twins


def _contents(parent: Element, text_tag: str) -> Iterator[Element | str]:
    for child in parent:
        name = local_name(child)
        if child.tag == text_tag:
            if child.text:
                yield child
        elif name in _FILLERS:
            yield _FILLERS[name]
        elif name not in _UNSEEN:
            yield from _contents(child, text_tag)
