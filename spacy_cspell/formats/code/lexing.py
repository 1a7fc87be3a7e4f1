"""Source code as tokens, and the signs that a lexer has taken a string for a comment."""

import re
import time
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from pygments.lexers import get_lexer_by_name
from pygments.token import Error, String

from ...errors import InputError
from ...finding import spliced

# Pygments' own lexer for Vue does not read the script.
_LEXERS = {"vue": "html"}
# Some lexers take quadratic time over what never closes, so they get an allowance.
_SECONDS_AT_LEAST, _SECONDS_A_CHARACTER = 5.0, 1e-4
_WITH_HERE_DOCUMENTS = ("bash", "docker", "make", "perl", "php", "ruby", "terraform")
_WITH_JSX = ("javascript", "jsx", "typescript", "tsx")

_HERE_DOCUMENT = re.compile(
    r"""^[ \t]*+(?:#|//).*+|<<[<~-]?[ \t]*+(?:\\?(\w[\w.-]*+)|"([^"\n]++)"|'([^'\n]++)')""",
    re.MULTILINE,
)
_LAST_LINE = re.compile(r"^[ \t]*+(\S.*?)[;,)]{0,3}$", re.MULTILINE)
_APOSTROPHE = re.compile(r"(?<=[A-Za-z])'(?:s|t|re|ll|ve|d|m) ")
# A tag's attribute may have several lines, but JavaScript's string may not.
_BROKEN_STRING = re.compile(r"""(?<!\w=)["'](?:[^\\\n]++|\\(?s:.))*+\n""")
_ESCAPED_END = re.compile(r"""["'](?:[^\\]++|\\(?s:.)(?!\Z))*+\\["']\Z""")
_LAST_QUOTE = re.compile(r"""(["'`])[)\]}]{0,9}[,;)]\Z""")
_AFTER_TAG = re.compile(r"(?:<[A-Za-z][^<>]*+|</[\w.]*+|<)(?<!=)>[^<>{}();,=]*+\Z")
_BEFORE_TAG = re.compile(r"[^\n<>{}]*+\s*+</?[A-Za-z>]")


class Token(NamedTuple):
    """A span of the source that is not blank, and its kind in Pygments."""

    start: int
    end: int
    kind: Any


def tokens_of(source: str, language: str) -> Iterator[Token]:
    """Yield the tokens of a source whose lines end in LF. A here-document has none."""
    lexer = get_lexer_by_name(_LEXERS.get(language, language))
    text, position = source + "\n", 0
    if language in _WITH_HERE_DOCUMENTS and "<<" in text:
        text = _without_here_documents(text)
    deadline = time.process_time() + _SECONDS_AT_LEAST + _SECONDS_A_CHARACTER * len(text)
    # The offsets that lexers give are wrong wherever one hands over to another.
    for _, kind, value in lexer.get_tokens_unprocessed(text):
        if not text.startswith(value, position) or time.process_time() > deadline:
            raise InputError(
                f"this cannot be read as {language}. To check it anyway, use --type raw."
            )
        if value.strip():
            yield Token(position, min(position + len(value), len(source)), kind)
        position += len(value)


def trusted_up_to(source: str, tokens: list[Token], language: str) -> int:
    """Return the offset of the first quote that the lexer may have paired wrongly, or the end."""
    for start, end, kind in tokens:
        if kind is Error:
            is_doubtful = source[start] in "\"'`"
        elif kind not in String or source[start] not in "\"'":
            continue
        elif language == "sql":
            # The standard ends a string at \', and MySQL does not.
            is_doubtful = bool(_ESCAPED_END.match(source, start, end))
        else:
            # JSX has bare text, which lexers read as code.
            is_doubtful = language in _WITH_JSX and bool(
                _APOSTROPHE.match(source, start) or _BROKEN_STRING.match(source, start, end)
            )
        if is_doubtful:
            return start
    return len(source)


def may_be_text(source: str, start: int, end: int, language: str) -> bool:
    """Say whether a comment looks like the end of a string, or stands between two tags of JSX."""
    quote = _LAST_QUOTE.search(source, max(start, end - 12), end)
    if quote and source.count(quote[1], start, end) % 2:
        return True
    if language not in _WITH_JSX or not _AFTER_TAG.search(source, max(start - 300, 0), start):
        return False
    return source.find("</", start, end) >= 0 or bool(_BEFORE_TAG.match(source, end))


def _without_here_documents(text: str) -> str:
    """Blank them, since lexers miss some ways to open one, and end others too soon."""
    line_starts = defaultdict(list)
    for line in _LAST_LINE.finditer(text):
        line_starts[line[1]].append(line.start())
    blanks: list[tuple[int, int, str]] = []
    done = line_end = 0
    for opening in _HERE_DOCUMENT.finditer(text):
        # Two that open on one line follow each other. One inside another opens nothing.
        if not opening.lastindex or line_end <= opening.start() < done:
            continue
        ends = line_starts.get(opening[opening.lastindex], [])
        if (index := bisect_left(ends, max(opening.end(), done + 1))) < len(ends):
            line_end = text.index("\n", opening.end())
            start = max(line_end, text.index("\n", done) if blanks else 0)
            done = ends[index]
            blanks.append((start, done, re.sub(".", " ", text[start:done])))
    return spliced(text, blanks)
