"""The lines of a word list's file, and what separates their columns."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from ..encoding import decode
from ..errors import ConfigError, InputError

PathLike = str | os.PathLike[str]
# A line, after its number.
Entry = tuple[int, str]

PADDING = " \t\f\v\x1a\xa0\u2003\u202f\u3000\u200b\ufeff"
NUMBER = re.compile(r"\d+(?:[.,\xa0\u202f]\d+)*(?:E[+-]\d+)?")
# A space belongs to a phrase only beside a Latin letter or a digit, as in "NovaPad Pro".
COLUMN_SPACE = re.compile(r"(?<=[^\s!-\u024f])\s+(?=[^\s!-\u024f])|\s{2,}")
FREQUENCY_AND_TAG = re.compile(r"(?<=[^\x00-\u024f])\s+\d+(?:\s+[a-z]{1,4})?$")
ARROW = re.compile(r"(?<![,\"])(?:-->|->|=>|→|\s=\s)")
# How many rows of a spreadsheet's title may stand above its heading.
TITLE_ROWS = 3
WRONG_HEADING = re.compile("(?i)wrong|error|typo|source|[错錯][误誤别別]?(?:[词詞字]|[写寫]法)?")
RIGHT_HEADING = re.compile("(?i)right|correct(?:ion)?|target|正[确確](?:[词詞字]|[写寫]法)?")

_LINE_END = re.compile(r"\r\n?|\n")
# Excel writes `sep=,` above a CSV file's rows, and a list that was pasted may keep its fences.
_NO_ENTRY = re.compile(r"""[\s,;"]*$|"?#|sep=.$|```[a-z]*$""")
_TRAILING_COMMENT = re.compile(r"\s#(?:\s.*|[^\x00-\x7f].*)$")


def read_text(key: str, path: PathLike) -> str:
    """Return the text of a setting's file, with one kind of line end."""
    name = os.fspath(path)
    try:
        return _LINE_END.sub("\n", decode(Path(name).expanduser().read_bytes()))
    except InputError as error:
        raise ConfigError(f"The `{key}` file {name}: {error}") from error
    except (OSError, ValueError, RuntimeError) as error:
        raise ConfigError(
            f"The `{key}` file {name!r} cannot be read: {getattr(error, 'strerror', error)}. "
            f"A string given to `{key}` is the path of a file."
        ) from error


def entries_of(text: str) -> Iterator[Entry]:
    """Yield the lines with their numbers, less blank lines and comments."""
    for number, line in enumerate(text.split("\n"), start=1):
        line = line.strip(PADDING)
        if not _NO_ENTRY.match(line):
            yield number, _TRAILING_COMMENT.sub("", line).rstrip(PADDING)


def bad_line(key: str, path: PathLike, number: int, line: str, wanted: str) -> ConfigError:
    """Return the error for a line that is not what is `wanted`."""
    return ConfigError(
        f"The `{key}` file {os.fspath(path)}, line {number}: {line[:60]!r} is not {wanted}."
    )
