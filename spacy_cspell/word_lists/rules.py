"""The user's `rules`: wrong words and their right forms."""

import csv
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ..errors import ConfigError
from .lines import (
    ARROW,
    COLUMN_SPACE,
    FREQUENCY_AND_TAG,
    NUMBER,
    PADDING,
    RIGHT_HEADING,
    TITLE_ROWS,
    WRONG_HEADING,
    Entry,
    PathLike,
    bad_line,
    entries_of,
    read_text,
)

_ANY_SEPARATOR = re.compile(f"[,;]|{COLUMN_SPACE.pattern}|{ARROW.pattern}")
_THOUSANDS = re.compile(r"[^,]*\d,\d{3}(?!\d)")
_DELIMITER = re.compile(r"[\t,;]")
_CELL = r"""(?:"(?:[^"\t]|"")++"|[^"\t,;]++)"""
_QUOTED_CELL = re.compile(r"""(?:^|(?<=[\t,;]))"(?![\t,;])(?:[^"]|"")++"(?=[\t,;]|$)""")
_TAB_AFTER_CELLS = re.compile(rf"({_CELL})([,;])({_CELL})\2([^\t]*+)\t++([^\t]*+)")
# A spreadsheet quotes a note that has several lines. In the first two cells a quote may be a rule.
_ROW_WITH_NOTES = re.compile(
    r"""^(?!"?#)(?:(?:"(?:[^"\n]|"")*+"|[^"\n\t,;]*+)[\t,;]){2}"""
    r"""(?:(?<=[\t,;])"(?:[^"]|"")*+"(?=[\t,;]|$)|[^"\n]++)*+$""",
    re.MULTILINE,
)


def parse_rules(
    value: Mapping[str, str] | Iterable[Iterable[str]] | PathLike | None,
) -> dict[str, str]:
    """Return the `{wrong: right}` mapping of a `rules` setting, which may also be pairs."""
    if value is None:
        return {}
    if isinstance(value, str | os.PathLike):
        return read_rules(value)
    if isinstance(value, bytes) or not isinstance(value, Iterable):
        raise ConfigError(
            "`rules` must be a {wrong: right} mapping or a file's path, "
            f"not a {type(value).__name__}."
        )
    rules = {}
    for number, pair in enumerate(value.items() if isinstance(value, Mapping) else value, start=1):
        match pair:
            case [str(wrong), str(right)] if wrong:
                rules[wrong] = right
            case _:
                raise ConfigError(
                    f"Entry {number} of `rules` must be a wrong word and its right form, "
                    f"not {pair!r}."
                )
    return rules


def read_rules(path: PathLike) -> dict[str, str]:
    """Read a file of wrong words and their right forms. Of two rules for a word, the last holds."""
    # The line ends of a note move behind its row, so that later lines keep their numbers.
    text = _ROW_WITH_NOTES.sub(
        lambda m: m[0].replace("\n", " ") + "\n" * m[0].count("\n"), read_text("rules", path)
    )
    columns, entries = _under_heading(
        [(n, _without_quoted_tabs(line)) for n, line in entries_of(text)]
    )
    has_tabs = any("\t" in line and not _TAB_AFTER_CELLS.match(line) for _, line in entries)
    rules = {}
    for number, written in entries:
        line = _without_tab_in_note(written, has_tabs)
        if line is None:
            wanted = "one clear rule, having both commas and a tab. Quote the cell with the tab "
            raise bad_line("rules", path, number, written, f"{wanted}or with the commas")
        # Under a heading an empty cell keeps its place; elsewhere tabs may only align.
        ways = (_rule_of(cells, columns) for cells in _ways_to_split(line, bool(columns)))
        rule = (None if columns else _rule_before_notes(line)) or next(filter(None, ways), None)
        if rule is None:
            wanted = "a rule. Write the wrong word, a tab, comma or space, and the right word"
            raise bad_line("rules", path, number, line, wanted)
        rules[rule[0]] = rule[1]
    return rules


class _Columns(NamedTuple):
    wrong: int
    right: int
    total: int


def _under_heading(entries: list[Entry]) -> tuple[_Columns | None, list[Entry]]:
    """Return a heading's columns and the lines below it, or all lines if there is no heading."""
    for index, (_, line) in enumerate(entries):
        if (columns := _heading_columns(line)) and (not index or _DELIMITER.search(line)):
            return columns, entries[index + 1 :]
        # A spreadsheet's title fills one cell of its row.
        if index == TITLE_ROWS or _DELIMITER.search(line.strip(",;")) or ARROW.search(line):
            break
    return None, entries


def _heading_columns(line: str) -> _Columns | None:
    """Return the columns that a heading such as `wrong,right,note` names."""
    names = [name.strip('"') for name in re.split(r"[\s,;，；]+", line) if name]
    wrong = [n for n, name in enumerate(names) if WRONG_HEADING.fullmatch(name)]
    right = [n for n, name in enumerate(names) if RIGHT_HEADING.fullmatch(name)]
    return _Columns(wrong[0], right[0], len(names)) if wrong and right else None


def _without_quoted_tabs(line: str) -> str:
    """A tab inside a spreadsheet's quotes separates nothing, if the line has other cells."""
    return _QUOTED_CELL.sub(lambda m: line if m[0] == line else m[0].replace("\t", " "), line)


def _without_tab_in_note(line: str, has_tabs: bool) -> str | None:
    """Tell `云栖,云起,a<TAB>b`, whose note has a tab, from `一,二,三<TAB>一、二、三`.

    A correction resembles what it corrects. If neither reading's does, tabs in the file's other
    rules decide, and with none of those the line is in doubt: None.
    """
    match = _TAB_AFTER_CELLS.match(line)
    if not match or _THOUSANDS.match(line):
        return line
    wrong, _, right, note, after_tab = match.groups()
    by_comma = 0 if wrong == right else _likeness(wrong, right)
    by_tab = _likeness(wrong + right + note, after_tab)
    if by_comma > by_tab:
        return line.replace("\t", " ")
    return line if by_tab or has_tabs or after_tab == '""' else None


def _likeness(one: str, other: str) -> float:
    """Return the share of their letters that two texts have in common."""
    first, second = (set(re.findall(r"\w", text.lower())) for text in (one, other))
    return len(first & second) / max(len(first | second), 1)


def _ways_to_split(line: str, keep_empty: bool) -> Iterator[list[str]]:
    """Yield a line's columns under each separator, the least ambiguous first."""
    if "\t" in line:
        cells = line.split("\t")
        yield [_unquoted(cell) for cell in cells if keep_empty or cell.strip(PADDING)]
        return
    if ARROW.search(line):
        yield [_unquoted(cell) for cell in ARROW.split(line) if cell]
        return
    # In `好,世界 好，世界` the commas are part of the rule, and the space separates.
    if '"' in line or not (_has_both_widths(line) and COLUMN_SPACE.search(line)):
        for separator in ",;，；":
            if separator in line:
                yield _csv_cells(line.rstrip(separator + PADDING), separator)
    # `Our rules,` is a spreadsheet's row with one cell filled.
    if not line.endswith((",", ";")) or _has_both_widths(line):
        yield _space_cells(line)


def _rule_before_notes(line: str) -> tuple[str, str] | None:
    """Read `wrong,right,note` with no heading. A note may hold any separator.

    A number in the first column counts the rows, and then only a heading can name the others.
    """
    if "\t" in line:
        cells = [_unquoted(cell) for cell in line.split("\t") if cell.strip(PADDING)]
        return (cells[0], cells[1]) if len(cells) > 2 and not cells[0].isdecimal() else None
    # In `一,二,三 一、二、三` and `1,000,000 一百万` the commas are part of the rule.
    halves = [re.sub(r"\W", "", half) for half in ARROW.sub(" ", line).split()]
    if (len(halves) == 2 and halves[0] == halves[1]) or _THOUSANDS.match(line):
        return None
    for separator in ",;":
        cells = [cell.strip(PADDING) for cell in _csv_cells(line, separator)]
        if len(cells) > 2 and all(cells[:2]) and any(cells[2:]):
            bare = (cell for cell in cells[:2] if f'"{cell}"' not in line)
            if not cells[0].isdecimal() and not any(map(_ANY_SEPARATOR.search, bare)):
                return cells[0], cells[1]
    return None


def _has_both_widths(line: str) -> bool:
    return ("," in line and "，" in line) or (";" in line and "；" in line)


def _csv_cells(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


def _space_cells(line: str) -> list[str]:
    wide = re.split(r"\s{2,}", line)
    if len(wide) > 1 and not NUMBER.fullmatch(wide[1]):
        return [*wide[:-1], FREQUENCY_AND_TAG.sub("", wide[-1])]
    wrong, *right = line.split()
    # The last number is pycorrector's frequency, unless the rule is like `爱疯15 iPhone 15`.
    if len(right) > 1 and NUMBER.fullmatch(right[-1]) and not wrong.endswith(right[-1]):
        right.pop()
    return [_unquoted(wrong), *COLUMN_SPACE.split(_unquoted(" ".join(right)))] if right else []


def _unquoted(cell: str) -> str:
    cell = cell.strip(PADDING)
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _rule_of(cells: list[str], columns: _Columns | None) -> tuple[str, str] | None:
    if columns and max(columns.wrong, columns.right) < len(cells) <= columns.total:
        if len(cells) > 2 and not cells[columns.right].strip(PADDING):
            return None
        cells = [cells[columns.wrong], cells[columns.right]]
    elif columns and (columns.wrong, columns.right) != (0, 1):
        return None
    match [cell.strip(PADDING) for cell in cells]:
        case [wrong, right] if wrong:
            return wrong, right
        case [wrong, right, frequency] if wrong and right and NUMBER.fullmatch(frequency):
            return wrong, right
    return None
