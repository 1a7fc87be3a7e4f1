"""The wrong form and the right one in a line of `rules` that no heading explains."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...text.patterns import lazy_pattern
from .cells import (
    ARROW,
    COLUMN_SPACE,
    FREQUENCY_AND_TAG,
    NUMBER,
    PADDING,
    is_alike,
    likeness,
    unquoted,
)
from .tables import Row, Table, split

_ANY_SEPARATOR = lazy_pattern(f"[,;]|{COLUMN_SPACE.pattern}|{ARROW.pattern}")
_THOUSANDS = lazy_pattern(r"[^,]*\d,\d{3}(?!\d)")
_DELIMITER = lazy_pattern(r"[\t,;]")
_CELL = r"""(?:"(?:[^"\t]|"")++"|[^"\t,;]++)"""
_QUOTED_CELL = lazy_pattern(r"""(?:^|(?<=[\t,;]))"(?![\t,;])(?:[^"]|"")++"(?=[\t,;]|$)""")
_TAB_AFTER_CELLS = lazy_pattern(rf"({_CELL})([,;])({_CELL})\2([^\t]*+)\t++([^\t]*+)")
_KEY_AND_VALUE = lazy_pattern(r"(\w+)[:：]\s+(?!\1)(\w+)")
_NUMERAL = lazy_pattern(r"[\d〇一二两三四五六七八九十百千万]")
_LATIN_WORD = lazy_pattern(r"[!-~]*[A-Za-z][!-~]*")
_LATIN_OR_NUMBER = lazy_pattern(r"[!-~]*[A-Za-z\d][!-~]*")
# What pycorrector's files give a rule as its frequency.
_USUAL_FREQUENCY = "100"


class UnclearLine(Exception):
    """A line is no rule, or can be read as two. The message follows the line in an error."""


class Habits(NamedTuple):
    """How a table's lines are written, which settles one that could be read in two ways."""

    has_tabs: bool
    has_frequencies: bool
    has_bare_pairs: bool

    @classmethod
    def of(cls, table: Table) -> "Habits":
        """Return the habits of a table."""
        lines = [_without_quoted_tabs(row.item) for row in table.rows]
        return cls(
            any("\t" in line and not _TAB_AFTER_CELLS.match(line) for line in lines),
            any(len(line.split()) > 2 and FREQUENCY_AND_TAG.search(line) for line in lines),
            any(len(line.split()) < 3 for line in lines),
        )


def pair_in(row: Row, habits: Habits) -> tuple[str, str]:
    """Return a row's two forms. In `① (1)` and `(2)班 （2）班` the number is part of the rule."""
    if row.marker:
        try:
            wrong, right = _pair(row.item, habits)
            number = re.sub(r"\W", "", row.marker)
            if row.marker[-1].isspace() or not re.match(rf"\W*{number or '(?!)'}\W", right):
                return wrong, right
        except UnclearLine:
            if len(row.item.split()) > 1 or row.marker[-1].isspace() and len(row.item) > 2:
                raise
    return _pair(row.line, habits)


def _pair(written: str, habits: Habits) -> tuple[str, str]:
    line = _without_tab_in_note(_without_quoted_tabs(written.replace("\n", " ")), habits.has_tabs)
    if line is None:
        raise UnclearLine(
            "is not one clear rule, having both commas and a tab. "
            "Quote the cell with the tab or with the commas"
        )
    if pair := _rule_before_notes(line):
        return pair
    for cells in _ways_to_split(line, habits):
        match [cell.strip(PADDING) for cell in cells]:
            case [wrong, right] if wrong:
                return wrong, right
            case [wrong, right, frequency] if wrong and right and NUMBER.fullmatch(frequency):
                return wrong, right
    raise UnclearLine(
        "is not a rule. Write the wrong word, a tab, comma or space, and the right word, "
        "or put # before it"
    )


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
    by_comma = 0 if wrong == right else likeness(wrong, right)
    by_tab = likeness(wrong + right + note, after_tab)
    if by_comma > by_tab:
        return line.replace("\t", " ")
    return line if by_tab or has_tabs or after_tab == '""' else None


def _ways_to_split(line: str, habits: Habits) -> Iterator[list[str]]:
    """Yield a line's columns under each separator, the least ambiguous first."""
    if "\t" in line:
        cells = line.split("\t")
        yield [unquoted(cell) for cell in cells if cell.strip(PADDING)]
        return
    if ARROW.search(line):
        yield [unquoted(cell) for cell in ARROW.split(line) if cell]
        return
    # In `好,世界 好，世界` the commas are part of the rule, and the space separates.
    if '"' in line or not (_has_both_widths(line) and COLUMN_SPACE.search(line)):
        for separator in ",;，；":
            if separator in line:
                yield list(split(line.rstrip(separator + PADDING), separator))
    # `Our rules,` is a spreadsheet's row with one cell filled.
    if not line.endswith((",", ";")) or _has_both_widths(line):
        yield _space_cells(line, habits)


def _rule_before_notes(line: str) -> tuple[str, str] | None:
    """Read `wrong,right,note` with no heading. A note may hold any separator.

    A number in the first column counts the rows, and then only a heading can name the others.
    """
    if "\t" in line:
        cells = [unquoted(cell) for cell in line.split("\t") if cell.strip(PADDING)]
        return (cells[0], cells[1]) if len(cells) > 2 and not cells[0].isdecimal() else None
    # In `一,二,三 一、二、三` and `1,000,000 一百万` the commas are part of the rule.
    halves = [re.sub(r"\W", "", half) for half in ARROW.sub(" ", line).split()]
    if (len(halves) == 2 and halves[0] == halves[1]) or _THOUSANDS.match(line):
        return None
    for separator in ",;":
        cells = list(split(line, separator))
        if len(cells) > 2 and all(cells[:2]) and any(cells[2:]):
            bare = (cell for cell in cells[:2] if f'"{cell}"' not in line)
            if not cells[0].isdecimal() and not any(map(_ANY_SEPARATOR.search, bare)):
                return cells[0], cells[1]
    return None


def _has_both_widths(line: str) -> bool:
    return ("," in line and "，" in line) or (";" in line and "；" in line)


def _space_cells(line: str, habits: Habits) -> list[str]:
    if match := _KEY_AND_VALUE.fullmatch(line):
        return list(match.groups())
    wide = re.split(r"\s{2,}", line)
    if len(wide) > 1 and not NUMBER.fullmatch(wide[1]):
        return [*wide[:-1], FREQUENCY_AND_TAG.sub("", wide[-1])]
    words = line.split()
    # Two halves that spell the same are the two forms, as in `Nova Pad NovaPad`.
    for at in range(2, min(len(words), 5)):
        wrong, right = " ".join(words[:at]), " ".join(words[at:])
        if _LATIN_OR_NUMBER.fullmatch(words[at - 1]) and likeness(wrong, right) > 0.85:
            return [wrong, right]
    if len(words) > 2 and NUMBER.fullmatch(words[-1]) and _is_frequency(words, habits):
        words.pop()
    if len(words) > 2 and (
        not re.search(r"\w", words[1])
        or all(map(_LATIN_OR_NUMBER.fullmatch, words[:2]))
        and not words[-1].isascii()
        and not is_alike(*words[:2])
    ):
        raise UnclearLine("does not show where its wrong form ends. Put a tab or comma there")
    rest = unquoted(" ".join(words[1:]))
    return [unquoted(words[0]), *COLUMN_SPACE.split(rest)] if words[1:] else []


def _is_frequency(words: list[str], habits: Habits) -> bool:
    """Tell pycorrector's `因该 应该 100` from `视窗十 Windows 10`."""
    wrong, right, number = words[0], words[-2], words[-1]
    if wrong.endswith(number):
        return False
    if not _LATIN_WORD.fullmatch(right):
        return not (wrong.startswith(right) and _NUMERAL.match(wrong[len(right) :]))
    if number in wrong and number not in right:
        return False
    if is_alike(wrong, "".join(words[1:-1])):
        return True
    if _NUMERAL.match(wrong[-1]) and number != _USUAL_FREQUENCY:
        return False
    if habits.has_frequencies and (number == _USUAL_FREQUENCY or not habits.has_bare_pairs):
        return True
    if habits.has_frequencies or not habits.has_bare_pairs or number == _USUAL_FREQUENCY:
        raise UnclearLine(
            f"may end in a frequency, or {number} may be part of its right form. "
            "Put a tab or comma between the columns"
        )
    return False
