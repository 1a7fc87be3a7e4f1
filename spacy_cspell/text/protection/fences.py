"""Fenced code in a text that is not Markdown: a chat message, a cell, some paragraphs of Word."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator

from ..layout import Span

# Chat often opens a fence at the end of a sentence, and closes it at the end of the code.
_FENCE = re.compile(
    r"(?P<ticks>(?<!`)`{3,}+|(?<![^\r\n \t>])~{3,}+)"
    r"(?P<info>[ \t]*+(?:[A-Za-z{][^`\r\n，。]{0,99}+)?)(?![^\r\n])"
    r"|(?<![^\r\n])[ \t]*+(?P<bare>`{3,}+)(?=[^`\r\n]*+(?![^\r\n]))"
)
_CODE_SIGN = re.compile(r"[=;{}]|[A-Za-z]\(")


def fenced_spans(text: str, hard_breaks: Collection[int] = ()) -> Iterator[Span]:
    """Yield each block of code with its fences. One left open ends with its string or cell."""
    limits = sorted(hard_breaks)
    fences = list(_FENCE.finditer(text))
    done = 0
    for index, opening in enumerate(fences):
        if opening.start() < done or _closes_inline_code(text, opening):
            continue
        next_limit = bisect_left(limits, opening.end())
        limit = limits[next_limit] if next_limit < len(limits) else len(text)
        closing = _closing(fences, index)
        if closing and closing.end() > limit:
            # Code goes on past the end of a paragraph only if each of its lines is one.
            paragraphs = bisect_left(limits, closing.start()) - next_limit
            if paragraphs != text.count("\n", opening.end(), closing.start()):
                closing = None
        if _marks(opening)[0] == "`":
            # A message that was cut short leaves its code open.
            done = closing.end() if closing else limit
        # Writers also rule off their scenes with tildes.
        elif closing and (_info(opening) or _CODE_SIGN.search(text, opening.end(), closing.end())):
            done = closing.end()
        else:
            continue
        yield opening.start(), done


def _closing(fences: list[re.Match[str]], index: int) -> re.Match[str] | None:
    marks = _marks(fences[index])
    # Code that shows a fence has few of them, so the search takes linear time.
    for fence in fences[index + 1 : index + 50]:
        if _marks(fence).startswith(marks) and not _info(fence):
            return fence
    return None


def _closes_inline_code(text: str, fence: re.Match[str]) -> bool:
    line_start = max(
        text.rfind(sign, max(fence.start() - 999, 0), fence.start()) for sign in "\r\n"
    )
    return text.count("```", max(line_start, fence.start() - 999, 0), fence.start()) % 2 == 1


def _marks(fence: re.Match[str]) -> str:
    return fence["ticks"] or fence["bare"]


def _info(fence: re.Match[str]) -> str:
    return (fence["info"] or "").strip()
