"""Data that is saved as plain text: a row on each line, or brat's offsets in a file beside it."""

import os
import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from ...errors import InputError
from ...finding import Finding
from ...text.encodings.detection import decode
from .labels import is_sentence
from .rows import DataRow

_LABEL = 'it is a header or a short label in a table. To change labels, give --type tsv --field "*"'
_TAGS = re.compile(r"(?:(?:O|[BIMESLU][-_]\S++)(?:\s++|\Z)){2,}?")
# A tab, bars, the end of a string in Python or JSON, or what comes before two numbers or tags.
_SEPARATOR = re.compile(
    r"""\t|\|\|+|['"] ?[,:](?= ?[\[{("'\d])|(?<![\d\[(,])[, |](?=\d+[, |]\d+\b)"""
    rf"|(?<![ -~]) (?={_TAGS.pattern})"
)
# Two lines with a tab, which neither indents nor follows an item's number.
_TABLE = re.compile(r"(?:\S[^\t\n]*+(?<![.、)）])\t[^\n]*+(?:\n|\Z)){2}")
_LONGEST_ROW = 20_000


def text_guard(text: str, finding: Finding) -> str:
    """Guard a line as a row, if it has cells or if the next line has its tags or offsets."""
    start = text.rfind("\n", 0, finding.start) + 1
    line, below, *_ = *text[start : start + _LONGEST_ROW].split("\n", 2), ""
    cells, at = _SEPARATOR.split(line), finding.start - start
    notes = _SEPARATOR.split(below) if _SEPARATOR.search(below) or _TAGS.fullmatch(below) else []
    if at > len(line) or (len(cells) < 2 and not notes):
        return ""
    before = [match.end() for match in _SEPARATOR.finditer(line) if match.end() <= at]
    cell, shift = cells[len(before)], start + max(before, default=0)
    if "\t" in line and _TABLE.match(text) and not is_sentence(cell):
        return _LABEL
    row = DataRow.of_cells(
        lambda: [("", each.strip()) for each in cells + notes * (len(cells) < 2)]
    )
    return row.why_left(
        "", cell, replace(finding, start=finding.start - shift, end=finding.end - shift)
    )


def why_annotated(name: str | os.PathLike[str], text: str, finding: Finding) -> str:
    """Say what a correction of a text file would break in its `.ann` file, or return ""."""
    path = Path(os.path.abspath(name)).with_suffix(".ann")
    if not (finding.suggestions and os.path.isfile(path)):
        return ""
    return _standoff(path, path.stat().st_mtime_ns, path.stat().st_size).why_left("", text, finding)


@lru_cache(1)
def _standoff(path: Path, *version: int) -> DataRow:
    cells = []
    with suppress(OSError, InputError):
        cells = re.split("[\t\r\n]", decode(path.read_bytes()))
    return DataRow(lambda: {"start": 0, "entities": cells})
