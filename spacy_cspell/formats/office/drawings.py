"""DrawingML: the text of slides, of Excel's text boxes, and of charts and SmartArt."""

from collections.abc import Iterator

from ..coverage.reasons import Unread
from ..places import Place
from ..prose import PLACEHOLDER
from .elements import SOFT_BREAK, Break, Element, Item, Text, is_on, local_name
from .languages import is_japanese_tag, tagged_cells, without_japanese
from .package import Package
from .passage import Paragraph

_NOT_SHOWN = frozenset({"pPr", "endParaRPr", "extLst", ""})


def drawing_paragraphs(
    package: Package, part: str, place: Place, seen: set[str]
) -> Iterator[Paragraph]:
    """Yield the paragraphs of a part, then those of its charts and its SmartArt.

    Slides can share a part. It is read once, and added to those `seen`.
    """
    inner = [name for kind in ("chart", "diagramData") for name in package.related(part, kind)]
    for name in [part, *inner]:
        if name in seen:
            continue
        seen.add(name)
        root = package.tree(name)
        copies = {p for fallback in root.iter("{*}Fallback") for p in fallback.iter("{*}p")}
        languages = {p: tag for cell, tag in tagged_cells(root) for p in cell.iter("{*}p")}
        for paragraph in root.iter("{*}p"):
            language = languages.get(paragraph, "")
            if language == "ja":
                package.skipped[paragraph] = Unread.JAPANESE
            elif paragraph not in copies and (items := _items(paragraph, package)):
                yield Paragraph(name, items, place, language=language)


def _items(paragraph: Element, package: Package) -> list[Item]:
    items: list[Item] = []
    tagged = set()
    for child in paragraph:
        name = local_name(child)
        if name == "br":
            # An empty line parts paragraphs.
            items.append(Break("\n" if items[-1:] == [SOFT_BREAK] else SOFT_BREAK, Text.of(child)))
        elif name == "r":
            properties = {k: v for p in child.iterchildren("{*}rPr") for k, v in p.items()}
            for node in child.iterchildren("{*}t"):
                if is_on(properties.get("noProof")):
                    package.skipped[node] = Unread.UNPROOFED
                    items.append(PLACEHOLDER)
                else:
                    items.append(
                        Text.of(node, "", properties.get("strike", "noStrike") != "noStrike")
                    )
                if is_japanese_tag(properties.get("lang")):
                    tagged.add(node)
        elif name not in _NOT_SHOWN:
            # A field or an equation.
            items.append(PLACEHOLDER)
    return without_japanese(items, tagged, package)
