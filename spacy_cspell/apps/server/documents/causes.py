"""Codes for the causes that the formats give in English, so that the page can word them itself."""

import re
from typing import Any

# The first that fits is taken.
_NOT_READ = {
    "other_format": "^this is an? .*[.] (In [A-Za-z]+, save|Save|Export|Unzip|Convert|Check) ",
    "needs_extra": "Install the extra",
    "file_too_large": "the limit",
    "protected": "password|encrypted",
    "scanned": "no text that can be read",
    "encoding": "encoding",
    "not_text": "binary file|, not text|RTF file",
}
_NOT_WRITTEN = {
    "unwritable_character": "cannot write|cannot hold|no way to write|meaning of its own",
    "needs_tracking": "only tracked changes",
    "empties_markup": "emphasis or link empty",
    "line_end": "line end",
    "needs_quotes": "need quotes",
    "markup": "markup|line up|in a string",
}


def why_not_read(message: str) -> dict[str, Any]:
    """Describe an InputError that opening a file raised."""
    limit = re.search(r"the limit(?: is|,) ([\d,]+(?: MB)?)", message)
    return {"code": _code(message, _NOT_READ, "damaged"), "limit": limit and limit[1]}


def why_not_written(reason: str) -> dict[str, str]:
    """Describe why an edit is refused. Most other reasons guard a formula, a field or a lock."""
    cause = {"reason": reason, "code": _code(reason, _NOT_WRITTEN, "kept")}
    if cause["code"] == "unwritable_character" and (named := re.search("“(.)”", reason)):
        cause["character"] = named[1]
    return cause


def _code(message: str, patterns: dict[str, str], otherwise: str) -> str:
    return next((code for code, words in patterns.items() if re.search(words, message)), otherwise)
