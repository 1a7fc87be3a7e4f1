"""Writing users' text to a terminal, as text."""

import re
import sys

# Control characters could move the cursor, and direction marks could reorder what is shown.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Return the text on one line and at the same length, with nothing a terminal would obey."""
    return _UNSAFE.sub(lambda match: " " if match.group().isspace() else "\ufffd", text)


def tell(message: str) -> None:
    """Write a line to standard error."""
    print(printable(message), file=sys.stderr, flush=True)


def count(number: int, noun: str) -> str:
    """Return "1 file" or "2 files"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
