"""The language of an Office file's text, by its tags or its column."""

from collections.abc import Collection, Iterator

from ...text.languages.japanese import KANA
from ...text.languages.national import is_only_chinese
from ..coverage.reasons import Unread
from ..data.columns import cell_languages
from ..prose import PLACEHOLDER
from .elements import Element, Item, Text, all_text, number, value_of
from .package import Package


def is_japanese_tag(tag: str | None) -> bool:
    """Say whether a language tag, such as `ja-JP`, means Japanese."""
    return (tag or "").lower().partition("-")[0] == "ja"


def without_japanese(
    items: list[Item], tagged: Collection[Element], package: Package
) -> list[Item]:
    """Turn a paragraph's text that is tagged as Japanese into fillers, if the tag can be true.

    Office takes tags from the keyboard and the template, so Chinese often has a Japanese one.
    """
    text = "".join(str(item) for item in items if isinstance(item, Text) and item.node in tagged)
    if not text or (not KANA.search(text) and any(map(is_only_chinese, text))):
        return items
    package.skipped |= dict.fromkeys(tagged, Unread.JAPANESE)
    return [
        _filler(str(item)) if isinstance(item, Text) and item.node in tagged else item
        for item in items
    ]


def _filler(text: str) -> str:
    # Kana stay, because they show that the rest of the sentence is Japanese too.
    return text if KANA.search(text) else PLACEHOLDER


def tagged_cells(root: Element) -> Iterator[tuple[Element, str]]:
    """Yield each cell of the tables of Word or DrawingML, with its column's language."""
    for table in root.iter("{*}tbl"):
        cells = []
        for row, element in enumerate(table.iterchildren("{*}tr")):
            column = number(value_of(element, "trPr/gridBefore"), 0)
            for cell in element.iterchildren("{*}tc"):
                text = "".join(map(all_text, cell.iterchildren("{*}p", "{*}txBody")))
                cells.append((cell, (row, column, text)))
                column += number(value_of(cell, "tcPr/gridSpan"), 1)
        tags = cell_languages([place for _, place in cells])
        yield from ((cell, tags.get((row, column), "")) for cell, (row, column, _) in cells)
