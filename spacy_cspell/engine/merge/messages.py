"""What a statistical finding says, in Simplified and in Traditional."""

from ...model.key_table import LONGEST_KEY
from ...model.lexicon import Lexicon
from ...text.document import Document
from ...text.layout import Span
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
    "particle": ("这里的“{old}”可能应是“{new}”。", "這裡的「{old}」可能應是「{new}」。"),
    "idiom": ("“{old}”通常写作“{new}”。", "「{old}」通常寫作「{new}」。"),
    "missing": ("这里可能漏了“{new}”字。", "這裡可能漏了「{new}」字。"),
    "extra": ("“{old}”可能是多余的，建议删去。", "「{old}」可能是多餘的，建議刪去。"),
    "order": (
        "“{old}”的字序可能颠倒了，建议改为“{new}”。",
        "「{old}」的字序可能顛倒了，建議改為「{new}」。",
    ),
}
_MISSING_IN_WORD = "“{word}”可能漏了“{new}”字。", "「{word}」可能漏了「{new}」字。"
_PARTICLES = {
    "的": ("修饰名词，或表示所属，用“的”。", "修飾名詞，或表示所屬，用「的」。"),
    "地": ("修饰后面的动作，说明怎样做，用“地”。", "修飾後面的動作，說明怎樣做，用「地」。"),
    "得": ("后面的话补充说明程度或结果，用“得”。", "後面的話補充說明程度或結果，用「得」。"),
}
_IN_PROJECT = ("本项目中“{wording}”出现了 {uses} 次。", "本專案中「{wording}」出現了 {uses} 次。")
_IN_DOCUMENT = ("本文中“{wording}”出现了 {uses} 次。", "本文中「{wording}」出現了 {uses} 次。")


def advice(document: Document, kind: str, span: Span, new: str, word: Span) -> str:
    """Say what to change, in the word that it makes."""
    (start, end), text = span, document.text
    old, whole = text[slice(*word)], text[word[0] : start] + new + text[end : word[1]]
    if kind == "particle":
        message = document.say(*_BY_KIND[kind]).format(old=text[start:end], new=new)
        return message + document.say(*_PARTICLES.get(new, ("", "")))
    if kind == "missing" and old:
        return document.say(*_MISSING_IN_WORD).format(word=whole, new=new)
    return document.say(*_BY_KIND[kind]).format(old=old, new=whole)


def word_made(folded: str, start: int, end: int, new: str, lexicon: Lexicon) -> Span:
    """Widen a folded edit's span to the word that it makes: an idiom, or else the commonest."""
    best, span = (False, 0), (start, end)
    room = LONGEST_KEY - len(new) if new else -1
    for first in range(max(start - room, 0), start + 1):
        for last in range(end, min(end + room - (start - first), len(folded)) + 1):
            word = folded[first:start] + new + folded[end:last]
            if (uses := lexicon.count(word)) and best < (rank := (lexicon.is_idiom(word), uses)):
                best, span = rank, (first, last)
    return span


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
