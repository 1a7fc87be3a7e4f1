"""Regions that are not prose, which no built-in check touches."""

import re

from .paths import path_spans

_URL_END = r"\s<>\"'，。；！？、（）【】《》“”「」"
_HOST = r"[A-Za-z0-9\-._~:@%]"
_NOT_PROSE = re.compile(
    # Han characters belong to a URL only after a slash or an equals sign: prose often follows
    # a link with no space between.
    rf"://{_HOST}*+(?:[!-~]*[/=#][^\x00-\x7f{_URL_END}]+)*+[!#-&(-;=?-~]*+"
    rf"|www\.[!#-&(-;=?-~]++"
    r"|@[\w\-]{1,20}+(?:\.[A-Za-z0-9.\-]++)?"
    r"|`[^`\n]{1,200}+`"
)


def protected_spans(text: str) -> list[tuple[int, int]]:
    """Return the spans of file names, paths, URLs, mail domains, @handles and `code`."""
    spans = list(path_spans(text))
    if any(sign in text for sign in ("://", "www.", "@", "`")):
        spans += [match.span() for match in _NOT_PROSE.finditer(text)]
    return spans
