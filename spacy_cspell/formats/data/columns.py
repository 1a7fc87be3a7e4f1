"""The language and script of a table's column or a JSON field, which a short cell does not show."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import islice

from ...text.languages.japanese import KANA
from ...text.languages.national import is_only_chinese, japanese_form, traditional_lead
from ...text.languages.variety import NO_LANGUAGE
from ..prose import Prose

_HEADINGS = {
    "ja": re.compile(
        r"日本[語语]|(?<![\u4e00-\u9fff])日[文語语]|(?<![A-Za-z])(?i:ja|jpn?|japanese)(?![a-z])"
        r"|(?<=[a-z])J[aApP](?![a-z])"
    ),
    "zh-Hant": re.compile(
        r"[繁正][體体]|繁中|(?<![a-z])(?:zh)?(?:tw|hk|hant|cht|traditional)(?![a-z])", re.I
    ),
    "zh-Hans": re.compile(
        r"[简簡][體体中]|(?<![a-z])(?:zh)?(?:cn|hans|chs|simplified)(?![a-z])", re.I
    ),
}
_OF_SPELLING = "(?:的?(?:[写寫用]法|拼[写寫]|示例|例句|[词詞][语語]?|[字句例]|句子))?"
_WRONG = re.compile(
    f"(?:常[见見])?(?:[错錯][误誤别別]?|[误誤]|不正[确確]|不[规規][范範]|易[错錯]|病){_OF_SPELLING}"
    "|原[文句]|修改前|wrong|incorrect|typo|error",
    re.IGNORECASE,
)
_RIGHT = re.compile(
    f"(?:正[确確]?|[规規][范範]){_OF_SPELLING}|[改更订訂纠糾修]正[后後为為]?|修改[后後为為]"
    "|[应應]改?[为為作]|改[为為]|right|correct(?:ed|ion)?",
    re.IGNORECASE,
)
_MARKUP = re.compile(r"<[^<>]*+>|\\[A-Za-z]++")
_LONGEST_HEADING = 24
# A cell with more than this lays out a page, and is no entry of a column.
_LONGEST_CELL = 2_000
_SAMPLE = 200
_LEAST_CELLS = 2
_NEARLY_ALL = 0.9


def column_language(heading: str, cells: Iterable[str]) -> str:
    """Return a column's language tag by its heading or key and its first cells, or ""."""
    written = list(islice((cell for cell in cells if not cell.isascii()), _SAMPLE))
    chinese = sum(any(map(is_only_chinese, cell)) for cell in written)
    japanese = sum(bool(KANA.search(cell) or japanese_form().search(cell)) for cell in written)
    named = next((tag for tag, pattern in _HEADINGS.items() if pattern.search(heading)), "")
    if named == "ja":
        return "ja" if 2 * chinese <= len(written) or japanese >= chinese else ""
    if japanese >= max(_LEAST_CELLS, len(written) / 4) and chinese <= japanese / 4:
        return "ja"
    leads = [lead for lead in map(traditional_lead, written) if lead]
    if named or len(leads) < _LEAST_CELLS:
        return named
    traditional = sum(lead > 0 for lead in leads) / len(leads)
    return "zh-Hant" if traditional >= _NEARLY_ALL else "zh-Hans" * (traditional <= 1 - _NEARLY_ALL)


def cell_languages(cells: Sequence[tuple[int, int, str]]) -> dict[tuple[int, int], str]:
    """Return the tags that cells take from their columns, given each one's row, column and text."""
    cells = [cell for cell in cells if cell[2].strip()]
    # A title may stand above the headings.
    widths = Counter(row for row, _, _ in cells)
    heading_row = next((row for row, width in widths.items() if width > 1), min(widths, default=0))
    headings = {
        column: text
        for row, column, text in cells
        if row == heading_row and len(text) <= _LONGEST_HEADING
    }
    columns: dict[int, list[str]] = {}
    for row, column, text in cells:
        if row >= heading_row:
            columns.setdefault(column, []).append(text)
    headed = [(headings.get(n, ""), texts[n in headings :]) for n, texts in columns.items()]
    tags = dict(zip(columns, _tags(headed), strict=True))
    return {
        (row, column): tags[column]
        for row, column, _ in cells
        if row > heading_row or (row == heading_row and _covers_heading(tags[column]))
    }


def _covers_heading(tag: str) -> bool:
    """Headings are in the reader's script: 台湾 may stand over Traditional words."""
    return not tag.startswith("zh")


def _tags(columns: Sequence[tuple[str, list[str]]]) -> list[str]:
    """Tag each of a table's columns. In a list of errata, the mistakes are there to be shown."""
    right = {char for column in columns for char in _characters_under(_RIGHT, *column)}
    tags = []
    for column in columns:
        wrong = _characters_under(_WRONG, *column) if right else set()
        # Unlike a quiz's wrong answers, misspellings share most characters with the right ones.
        is_cited = wrong and 2 * len(wrong & right) >= len(wrong)
        tags.append(NO_LANGUAGE if is_cited else column_language(*column))
    return tags


def _characters_under(pattern: re.Pattern[str], heading: str, cells: list[str]) -> set[str]:
    """Return the characters of a column's first cells, if its heading or last key matches."""
    names = re.findall(r"[^\W_]+", heading.rstrip(".").rpartition(".")[2])
    if not names or not pattern.fullmatch(names[0]):
        return set()
    return {char for cell in cells[:_SAMPLE] for char in cell if not char.isascii()}


class Grid:
    """Gathers the cells of a table in markup, to mark each with its column's language."""

    def __init__(self, prose: Prose) -> None:
        self._prose = prose
        self._cells: list[tuple[int, int, int, int]] = []

    def add(self, row: int, column: int, start: int, end: int) -> None:
        """Note a cell, and its span of the source."""
        if end - start <= _LONGEST_CELL:
            self._cells.append((row, column, start, end))

    def mark_languages(self) -> None:
        """Tell the prose of every cell whose column has a language."""
        source = self._prose.source
        tags = cell_languages(
            [(r, c, _MARKUP.sub("", source[a:b]).strip()) for r, c, a, b in self._cells]
        )
        for row, column, start, end in self._cells:
            if tag := tags.get((row, column)):
                self._prose.mark_language(start, end, tag)


class Columns:
    """Gathers the cells of a block by column, to mark each with its column's language."""

    def __init__(self, prose: Prose) -> None:
        self._prose = prose
        self._cells: dict[tuple[Hashable, str], list[tuple[int, int, str]]] = {}

    def add(self, column: Hashable, heading: str, start: int, end: int, text: str) -> None:
        """Note a cell: its span of the source, and what that spells."""
        if not text.isascii():
            self._cells.setdefault((column, heading), []).append((start, end, text))

    def mark_languages(self) -> None:
        """Tell the prose of every cell whose column has a language."""
        columns = [(key[1], [text for _, _, text in cells]) for key, cells in self._cells.items()]
        for tag, ((_, heading), cells) in zip(_tags(columns), self._cells.items(), strict=True):
            for start, end, text in cells if tag else ():
                if text != heading or _covers_heading(tag):
                    self._prose.mark_language(start, end, tag)
