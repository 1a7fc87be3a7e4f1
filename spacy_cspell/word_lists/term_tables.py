"""A glossary that is a spreadsheet: its heading tells the terms from their definitions."""

import csv
import re
from itertools import islice

from .lines import (
    PADDING,
    RIGHT_HEADING,
    TITLE_ROWS,
    WRONG_HEADING,
    Entry,
    PathLike,
    bad_line,
    entries_of,
)

_TERM_HEADING = re.compile(
    r"(?i)(?:中文|英文|英[语語]|[简簡繁][体體](?:中文)?|[标標][准準]|[规規][范範]|推[荐薦])"
    r"(?:[术術][语語]|名[称稱词詞]?|[译譯][名法文]|翻[译譯]|[写寫]法|用[语語词詞])?"
    r"|[术術][语語](?:名[称稱])?|[词詞][条條语語汇彙]|名[称稱词詞]|[译譯][名法文]"
    r"|(?:中文|英文)?(?:[简簡全][称稱]|[缩縮][写寫]|[别別]名)"
    r"|(?:(?:chinese|english)[ _])?(?:terms?|words?|names?)|chinese|english|abbreviation|acronym"
    r"|en|zh(?:[-_]\w+)?"
)
_NOTE_HEADING = re.compile(
    r"(?i)[说說]明|[备備][注註]|定[义義]|[释釋含][义義]|解[释釋]|描述|示?例子?|例句|[来來]源|出[处處]"
    r"|[类類][别別型]|分[类類]|[领領]域|[词詞][性频頻]|[序编編][号號]"
    r"|notes?|comments?|definition|description|meaning|example|category|frequency|count|id|no\.?"
)


def term_cells(text: str, path: PathLike) -> list[Entry] | None:
    """Return the cells of the columns that are headed as terms, or None if there is no heading."""
    lines = text.split("\n")
    for number, _ in islice(entries_of(text), TITLE_ROWS + 1):
        delimiter = max("\t,;，", key=lines[number - 1].count)
        names = [name.strip(PADDING + '"') for name in lines[number - 1].split(delimiter)]
        # A spreadsheet's title fills one cell of its row.
        if sum(map(bool, names)) < 2:
            continue
        columns = [at for at, name in enumerate(names) if _heads_terms(name)]
        others = [name for name in names if _heads_notes(name)]
        # One such word may be a term among others, as 名称 is.
        if not columns or len(columns) + len(others) < 2:
            return None
        return _cells(lines, number, delimiter, columns, path)
    return None


def _heads_terms(name: str) -> bool:
    return bool(_TERM_HEADING.fullmatch(name) or RIGHT_HEADING.fullmatch(name))


def _heads_notes(name: str) -> bool:
    return bool(_NOTE_HEADING.fullmatch(name) or WRONG_HEADING.fullmatch(name))


def _cells(
    lines: list[str], heading: int, delimiter: str, columns: list[int], path: PathLike
) -> list[Entry]:
    rows = csv.reader((f"{line}\n" for line in lines[heading:]), delimiter=delimiter, strict=True)
    cells, number = [], heading + 1
    try:
        for row in rows:
            if row and not row[0].startswith("#"):
                text = "\n".join(row[at] for at in columns if at < len(row))
                cells += [(number, line) for _, line in entries_of(text)]
            number = heading + rows.line_num + 1
    except csv.Error as error:
        wanted = f"a row of the table ({error}). Close its quotes, and double those inside a cell"
        raise bad_line("terms", path, number, lines[number - 1], wanted) from error
    return cells
