"""The language of an Office file's text, by its tags."""

from collections.abc import Collection

from ...text.languages.japanese import KANA
from ...text.languages.national import is_only_chinese
from ..coverage.reasons import Unread
from ..prose import PLACEHOLDER
from .elements import Element, Item, Text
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
