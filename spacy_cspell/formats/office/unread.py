"""Counting the Chinese in an Office file's text elements that its reader did not take."""

import re
from collections.abc import Collection

from lxml import etree

from ..coverage.counting import Coverage, count_han
from ..coverage.reasons import Unread
from .elements import Element, local_name
from .package import Package

# None is for a second copy of what is counted elsewhere.
_BY_ELEMENT = {
    "Fallback": None,
    **dict.fromkeys(("del", "moveFrom"), Unread.DELETED),
    **dict.fromkeys(("rt", "rPh"), Unread.READINGS),
    **dict.fromkeys(("instrText", "oMath", "fld", "f", "v", "definedName"), Unread.FORMULAS),
}
_BY_PART = {
    re.compile(r"diagrams/drawing|docProps/app", re.IGNORECASE): None,
    re.compile(r"comments", re.IGNORECASE): Unread.REMARKS,
    re.compile(r"master|layout|glossary/|docProps/|customXml/", re.IGNORECASE): Unread.TEMPLATES,
}


def count_unread(package: Package, taken: Collection[Element]) -> Coverage:
    """Count all but the text of the elements that were `taken`."""
    coverage, parsed = Coverage(), set(package.parts_read())
    for part in package.xml_parts():
        otherwise = next(
            (why for name, why in _BY_PART.items() if name.search(part)), Unread.OTHER_PARTS
        )
        if part in parsed:
            counts = (
                (_reason(node, package, otherwise), count)
                for node in package.tree(part).iter(etree.Element)
                if node not in taken and (count := count_han(node.text or ""))
            )
        else:
            counts = ((otherwise, count_han(text)) for text in package.stream_text(part))
        for reason, count in counts:
            if reason and count:
                coverage.unread[reason] += count
    return coverage


def _reason(node: Element, package: Package, otherwise: Unread | None) -> Unread | None:
    for element in (node, *node.iterancestors()):
        if element in package.skipped:
            return package.skipped[element]
        if local_name(element) in _BY_ELEMENT:
            return _BY_ELEMENT[local_name(element)]
    return otherwise
