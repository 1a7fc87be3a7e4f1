"""Reading an error set, in any of the forms in which such sets are published."""

import json
import os
from pathlib import Path
from typing import Any

from ...errors import InputError
from .bakeoff import is_bakeoff_input, read_bakeoff_input
from .example import Example
from .rows import MalformedRow, numbered_lines, parse_rows, read_data_file
from .sgml import read_sgml

PathLike = str | os.PathLike[str]
_HEADERS = {
    **dict.fromkeys(("src", "wrong", "original", "原文", "原句", "错误", "錯誤"), "source"),
    **dict.fromkeys(("tgt", "right", "correct", "corrected", "改正", "正确", "正確"), "target"),
}


def read_examples(path: PathLike, truth: PathLike | None = None) -> list[Example]:
    """Read JSON lines, TSV, a bake-off's SGML, or a bake-off's input with its `truth` file.

    Any of them may be xz-compressed. An InputError lists the malformed rows by line.
    """
    path = Path(path)
    text = read_data_file(path)
    lines = numbered_lines(text)
    if not lines:
        raise InputError(f"{path} holds no rows.")
    suffixes = {suffix.lower() for suffix in path.suffixes[-2:]}
    first = lines[0][1].lstrip()
    if truth is not None:
        return read_bakeoff_input(path, lines, Path(truth))
    if is_bakeoff_input(first):
        raise InputError(f"{path} is a bake-off's input: give its truth file too, with --truth.")
    if ".tsv" in suffixes:
        return _read_table(path, lines)
    if suffixes & {".jsonl", ".ndjson", ".json"} or first.startswith("{"):
        if first.startswith("["):
            raise InputError(f"{path}:{lines[0][0]}: expected one object a line, not an array.")
        return parse_rows(path, lines, _json_row)
    return read_sgml(path, text) if first.startswith("<") else _read_table(path, lines)


def read_clean_text(path: PathLike) -> list[Example]:
    """Read a text that is taken to have no errors, one example a line."""
    lines = numbered_lines(read_data_file(Path(path)))
    if not lines:
        raise InputError(f"{path} holds no text.")
    return [Example(str(number), line, line) for number, line in lines]


def _json_row(number: int, line: str) -> Example:
    try:
        row = json.loads(line)
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", "it is too large")
        raise MalformedRow(f"this is not JSON ({cause}). Write one object a line.") from error
    if not isinstance(row, dict):
        raise MalformedRow('expected one object a line, like {"source": "…", "target": "…"}.')
    name, source = row.pop("id", None), row.pop("source", None)
    target, positions = row.pop("target", None), row.pop("positions", None)
    if not isinstance(source, str):
        raise MalformedRow("`source` must be the text as written, a string.")
    if target is None and positions is None:
        raise MalformedRow("give `target`, the corrected text, or the errors' `positions`.")
    if not isinstance(target, str | None):
        raise MalformedRow("`target` must be the corrected text, a string.")
    if not _is_list_of(row.get("alternatives", []), str):
        raise MalformedRow("`alternatives` must be a list of corrected texts.")
    name = str(number if name is None else name)
    if target is not None:
        return Example(name, source, target, extra=row)
    if not _is_list_of(positions, int) or not all(0 <= p < len(source) for p in positions):
        raise MalformedRow(f"`positions` must be a list of offsets from 0 to {len(source) - 1}.")
    return Example(name, source, None, tuple(sorted(set(positions))), row)


def _is_list_of(value: Any, kind: type) -> bool:
    return isinstance(value, list) and all(type(item) is kind for item in value)


def _read_table(path: Path, lines: list[tuple[int, str]]) -> list[Example]:
    # A row may start with a Weibo #topic#, so only a line with no tab is a comment.
    rows = [(n, _cells(line)) for n, line in lines if "\t" in line or not line.startswith("#")]
    if all(_is_quoted(cell) for _, cells in rows for cell in cells):
        rows = [(number, [_unquoted(cell) for cell in cells]) for number, cells in rows]
    columns = [_HEADERS.get(cell.lower(), cell.lower()) for cell in rows[0][1]] if rows else []
    if {"source", "target"} <= set(columns):
        rows = rows[1:]
    elif len(columns) == 3 and columns[0].isdecimal():
        columns = ["label", "source", "target"]  # As CSCD-NS and ECSpell are published.
    else:
        columns = ["source", "target"]
    if not rows:
        raise InputError(f"{path} holds no rows.")

    def parse(number: int, cells: list[str]) -> Example:
        row = dict(zip(columns, cells, strict=False))
        if len(cells) > len(columns) or not row.get("source") or not row.get("target"):
            raise MalformedRow(
                f"expected the columns {', '.join(columns)}, separated by tabs, "
                f"and found {sum(map(bool, cells))} filled."
            )
        row.pop("alternatives", None)
        return Example(row.pop("id", str(number)), row.pop("source"), row.pop("target"), extra=row)

    return parse_rows(path, rows, parse)


def _cells(line: str) -> list[str]:
    cells = [cell.strip() for cell in line.rstrip().split("\t")]
    # A spreadsheet quotes a cell that holds a quotation mark, and doubles the mark.
    return [_unquoted(cell) if _is_quoted(cell) and '""' in cell[1:-1] else cell for cell in cells]


def _is_quoted(cell: str) -> bool:
    return len(cell) > 1 and cell[0] == cell[-1] == '"' and '"' not in cell[1:-1].replace('""', "")


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"')
