"""What a statistical finding says, in Simplified and in Traditional."""

from ...text.document import Document
from ..proposals.confused_words import differences

_BY_KIND = {
    "typo": (
        "“{old}”可能是错别字，建议改为“{new}”。",
        "「{old}」可能是錯別字，建議改為「{new}」。",
    ),
    "term": (
        "“{old}”与项目中的写法不同，建议改为“{new}”。",
        "「{old}」與專案中的寫法不同，建議改為「{new}」。",
    ),
    "particle": ("这里的“{old}”应当用“{new}”。", "這裡的「{old}」應當用「{new}」。"),
    "idiom": ("成语中的“{old}”应写作“{new}”。", "成語中的「{old}」應寫作「{new}」。"),
    "missing": ("这里可能漏了“{new}”字。", "這裡可能漏了「{new}」字。"),
    "extra": ("“{old}”可能是多余的，建议删去。", "「{old}」可能是多餘的，建議刪去。"),
    "order": (
        "“{old}”的字序可能颠倒了，建议改为“{new}”。",
        "「{old}」的字序可能顛倒了，建議改為「{new}」。",
    ),
}
_IN_PROJECT = ("本项目中“{wording}”出现了 {uses} 次。", "本專案中「{wording}」出現了 {uses} 次。")
_IN_DOCUMENT = ("本文中“{wording}”出现了 {uses} 次。", "本文中「{wording}」出現了 {uses} 次。")


def advice(document: Document, kind: str, old: str, new: str) -> str:
    """Say what to change."""
    return document.say(*_BY_KIND[kind]).format(old=old, new=new)


def usage(document: Document, wording: str, uses: int, has_project: bool) -> str:
    """Say how often the suggested wording is written elsewhere."""
    message = document.say(*(_IN_PROJECT if has_project else _IN_DOCUMENT))
    return message.format(wording=wording, uses=uses)


def difference(document: Document, start: int, end: int, new: str) -> str:
    """Say how two words differ, if a folded edit changes one of `confused.tsv` for another."""
    text, lines = document.folded, differences()
    # The longer word first: the edit may be either half of it.
    for first, last in ((start - 1, end), (start, end + 1), (start, end)):
        words = text[max(first, 0) : last], text[max(first, 0) : start] + new + text[end:last]
        if words in lines:
            return document.say(*lines[words])
    return ""
