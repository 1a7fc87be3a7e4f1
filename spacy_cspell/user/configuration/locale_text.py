"""Arguments and file names under a locale that cannot spell them, as ASCII cannot spell Chinese.

Their bytes are then taken for UTF-8.
"""

import os
from contextlib import suppress


def as_text(argument: str) -> str:
    """Return a command's argument as the text that was typed."""
    try:
        argument.encode()
    except UnicodeEncodeError:
        with suppress(UnicodeError):
            return os.fsencode(argument).decode()
    return argument


def as_file_name(text: str) -> str:
    """Return a settings file's text as the system names files."""
    try:
        os.fsencode(text)
    except UnicodeEncodeError:
        return os.fsdecode(text.encode(errors="surrogateescape"))
    return text
