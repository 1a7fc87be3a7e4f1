"""The user's `allow` and `terms`: lists of right words."""

import os
import re
from collections.abc import Iterable, Iterator

from ...errors import ConfigError
from ...settings import PathLike
from ...text.codes import HAN
from ...text.patterns import lazy_pattern
from .cells import (
    ARROW,
    BRACKETED,
    COLUMN_SPACE,
    DAMAGE,
    EXPLANATION,
    FREQUENCY_AND_TAG,
    LOCANTS,
    MARKER,
    NUMBER,
    PADDING,
    PLACEHOLDER,
    alternatives,
    quotation,
    split_note,
)
from .headings import Role, role_of
from .tables import Row, Table, entries_of, read_tables

_CELL = lazy_pattern(rf"(?:{BRACKETED}|{LOCANTS}|(?<=\d),(?=\d{{3}}\b)|[^\t\n，;；、,])+")
_WORD = lazy_pattern(rf"(?:\s*{BRACKETED}|(?!{COLUMN_SPACE.pattern}).)+")
# In jieba's dictionaries a Chinese word may have a tag alone, and a Latin word a frequency and tag.
_JIEBA_TAG = lazy_pattern(r"(?:(?<=[^\x00-\u024f])|(?<=\S) \d+) (?:n[rstzw]?|vn?|eng)$")
# Between Latin words an arrow may be part of a term, as in `p->next`.
_NO_TERM = lazy_pattern(rf"[{HAN}]\s*(?:{ARROW.pattern})\s*[{HAN}]|{DAMAGE}")
_SPACED_NAME = lazy_pattern(rf"([{HAN}])\s+([{HAN}])")
_ENCLOSED = lazy_pattern(f"{BRACKETED}|《[^《》]*》")
_OPEN_QUOTE = lazy_pattern(r'[^"]*(?<![^\t,;])"[^"]*')
_LATIN_NAME = lazy_pattern(r"[A-Za-z\d]*[A-Z][\w .&'+-]*", re.ASCII)
_WITHDRAWN = lazy_pattern("(?i)已?(?:[禁停弃棄]用|[废廢][弃棄止])|不推[荐薦]|deprecated|forbidden")
_RIGHT = (Role.TERM, Role.ENGLISH, Role.RIGHT, Role.NEW)


def parse_allow(value: Iterable[str] | PathLike | None) -> list[str]:
    """Return the words of an `allow` setting."""
    return _parse("allow", value)


def parse_terms(value: Iterable[str] | PathLike | None) -> list[str]:
    """Return the words of a `terms` setting."""
    return _parse("terms", value)


def _parse(key: str, value: object) -> list[str]:
    if isinstance(value, str | os.PathLike):
        return words_of(key, read_tables(key, value))
    words = entries_of(key, value, "a list of words or a file's path")
    for number, word in enumerate(words, start=1):
        if not isinstance(word, str) or not word.strip():
            raise ConfigError(f"Entry {number} of `{key}` must be a word, not {word!r}.")
    return [word.strip() for word in words]


def words_of(key: str, tables: list[Table]) -> list[str]:
    """Return the words of a file's tables.

    A term corrects, so nothing doubtful may pass for one. What may be an allowed word is one.
    """
    words = [word for table in tables for word in _words(key, table)]
    if not words and (headed := [table for table in tables if table.heading.cells and table.rows]):
        raise headed[0].unclear("the right words")
    return words


def word_columns(key: str, table: Table) -> list[int]:
    """Return the columns that have right words."""
    doubtful = (Role.ADVICE, Role.VAGUE, Role.UNKNOWN) if key == "allow" else ()
    # Beside their replacements, a list's words are the wrong ones.
    roles = (Role.RIGHT, Role.NEW) if table.columns(Role.NEW) else (*_RIGHT, *doubtful)
    columns = table.columns(*roles)
    if not columns and table.columns(Role.OLD, Role.ADVICE, Role.VAGUE, Role.UNKNOWN):
        raise table.unclear("the right words")
    return columns


def _words(key: str, table: Table) -> Iterator[str]:
    columns, statuses = word_columns(key, table), table.columns(Role.NOTE)
    is_wrong = role_of(table.title) is Role.WRONG
    has_sides = table.columns(Role.WRONG, Role.RIGHT, Role.NEW)
    if is_wrong and (table.is_sheet or table.heading.cells) and not has_sides:
        return
    # 标准,卷积层 may be a heading or two words.
    unknown = table.columns(Role.UNKNOWN)
    if unknown and len(table.columns(Role.RIGHT)) == len(table.heading.cells) - len(unknown) == 1:
        raise table.unclear("right words and which has others")
    explained = sum(bool(EXPLANATION.search(row.line)) for row in table.rows)
    for row in table.rows:
        if is_wrong and row.marker and not row.cells:
            continue
        if key == "allow" and len(row.cells) < 2 and not row.line.startswith("|"):
            yield from _allowed_in(row)
        elif row.cells:
            if not any(_WITHDRAWN.fullmatch(c) for at in statuses for c in row.cells[at : at + 1]):
                words = _words_in_columns(table, row, columns)
                yield from _terms(table, row, words, " ".join(words)) if key == "terms" else words
        elif row.marker or not table.is_aside:
            if table.is_sheet and "\t" in row.item:
                raise table.unclear("the terms")
            is_explained = row.marker or 2 * explained > len(table.rows)
            line = _explained(row.item) if is_explained else row.item
            yield from _terms(table, row, _words_in_line(line, row), line)


def _terms(table: Table, row: Row, words: list[str], source: str) -> list[str]:
    if _NO_TERM.search(source):
        wanted = "Write right spellings only, and give corrections as `rules`"
        raise table.refusal(row, f"is not a term. {wanted}")
    return [word.replace("\xa0", " ") for word in words]


def _allowed_in(row: Row) -> list[str]:
    """Brackets and colons may be part of the words, so those are allowed as written too."""
    has_marks = not row.marker and re.search(r"[^\w\s]", row.line)
    written = _split(_without_frequency(row.line)) if has_marks else []
    return list(dict.fromkeys(written + _words_in_line(_explained(row.item), row)))


def _words_in_columns(table: Table, row: Row, columns: list[int]) -> list[str]:
    if table.delimiter in ",;\t" and _OPEN_QUOTE.fullmatch(row.line):
        raise table.refusal(row, "is not a row. Close its quotes, and double those inside a cell")
    if table.delimiter == " " and 1 < len(table.heading.cells) < len(row.cells):
        raise table.refusal(row, "has more cells than the heading. Put tabs between them")
    words = []
    for cell in (row.cells[at] for at in columns if at < len(row.cells)):
        # A name of two characters is often padded to the width of three.
        if name := _SPACED_NAME.fullmatch(cell):
            words.append(name[1] + name[2])
        elif not PLACEHOLDER.fullmatch(cell):
            marker = MARKER.match(cell)
            words += _bare(_split(cell[marker.end() if marker else 0 :]))
    return words


def _words_in_line(line: str, row: Row) -> list[str]:
    line = (line if row.marker else _without_frequency(line)).rstrip("。")
    return [line] if line.isalnum() else _bare(_split(line))


def _explained(line: str) -> str:
    """Return the word of `卷积层：一种网络层`, or the words of `人名：林瑾舟、单雨桐`."""
    colon = EXPLANATION.search(_ENCLOSED.sub(lambda match: "_" * len(match[0]), line))
    if not colon:
        return line
    head, tail = line[: colon.start()], line[colon.end() :]
    return tail if role_of(head) in _RIGHT else head


def _without_frequency(line: str) -> str:
    return FREQUENCY_AND_TAG.sub("", _JIEBA_TAG.sub("", line))


def _split(text: str) -> list[str]:
    words: list[str] = []
    for column, cell in enumerate(_CELL.findall(text)):
        cell = cell.strip(PADDING).strip('"')
        if column and NUMBER.fullmatch(cell):
            break
        words += (word.strip(PADDING) for word in _WORD.findall(cell))
    return [word for word in words if word]


def _bare(words: list[str]) -> list[str]:
    """Return words less their notes. A note that is the word's name in Latin letters counts too."""
    bare = []
    for written in words:
        word, note = split_note(written)
        forms = alternatives(word)
        # One character beside a slash is no term: 输入/输出 has two, but 读/写 and 米/秒 have one.
        for form in forms if all(len(form) > 1 for form in forms) else [word]:
            form = split_note(form)[0]
            bare.append(quotation(form) or re.sub(r"\A《([^《》]+)》\Z", r"\1", form))
        if _LATIN_NAME.fullmatch(note) and not word.isascii():
            bare.append(note)
    return bare
