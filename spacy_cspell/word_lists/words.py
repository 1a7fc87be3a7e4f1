"""The user's `allow` and `terms`: lists of right words."""

import os
import re
from collections.abc import Callable, Iterable, Mapping

from ..errors import ConfigError
from ..text.codes import HAN
from ..text.patterns import lazy_pattern
from .lines import (
    ARROW,
    COLUMN_SPACE,
    FREQUENCY_AND_TAG,
    NUMBER,
    PADDING,
    PathLike,
    bad_line,
    entries_of,
    read_text,
)
from .term_tables import term_cells

_WORD_SEPARATOR = re.compile(r"[\t，;；、]|(?<!\d),|,(?!\d{3}\b)")
# In jieba's dictionaries a Chinese word may have a tag alone, and a Latin word a frequency and tag.
_JIEBA_TAG = re.compile(r"(?:(?<=[^\x00-\u024f])|(?<=\S) \d+) (?:n[rstzw]?|vn?|eng)$")
# Between Latin words an arrow may be part of a term, as in `p->next`.
_NO_TERM = lazy_pattern(rf"[{HAN}]\s*(?:{ARROW.pattern})\s*[{HAN}]|[\0-\x08\x0e-\x1f\ufffd]")


def parse_allow(value: Iterable[str] | PathLike | None) -> list[str]:
    """Return the words of an `allow` setting."""
    return _parse("allow", value, read_allow)


def parse_terms(value: Iterable[str] | PathLike | None) -> list[str]:
    """Return the words of a `terms` setting."""
    return _parse("terms", value, _read_terms)


def read_allow(path: PathLike) -> list[str]:
    """Read a file of words, one or several a line. Frequencies and word classes are ignored."""
    return [word for _, line in entries_of(read_text("allow", path)) for word in _words_in(line)]


def _read_terms(path: PathLike) -> list[str]:
    """Read such a file too, or a table. A term corrects, so nothing else may pass for one."""
    text = read_text("terms", path)
    cells = term_cells(text, path)
    terms: list[str] = []
    for number, line in entries_of(text) if cells is None else cells:
        if _NO_TERM.search(line):
            wanted = "a term. Write right spellings only, and give corrections as `rules`"
            raise bad_line("terms", path, number, line, wanted)
        terms += (word.replace("\xa0", " ") for word in _words_in(line))
    return terms


def _parse(key: str, value: object, read: Callable[[PathLike], list[str]]) -> list[str]:
    if value is None:
        return []
    if isinstance(value, str | os.PathLike):
        return read(value)
    if isinstance(value, Mapping | bytes) or not isinstance(value, Iterable):
        raise ConfigError(
            f"`{key}` must be a list of words or a file's path, not a {type(value).__name__}."
        )
    words = list(value)
    for number, word in enumerate(words, start=1):
        if not isinstance(word, str) or not word.strip():
            raise ConfigError(f"Entry {number} of `{key}` must be a word, not {word!r}.")
    return [word.strip() for word in words]


def _words_in(line: str) -> list[str]:
    words = []
    line = FREQUENCY_AND_TAG.sub("", _JIEBA_TAG.sub("", line))
    for column, cell in enumerate(_WORD_SEPARATOR.split(line)):
        cell = cell.strip(PADDING).strip('"')
        if column and NUMBER.fullmatch(cell):
            break
        words += COLUMN_SPACE.split(cell)
    return [word for word in words if word]
