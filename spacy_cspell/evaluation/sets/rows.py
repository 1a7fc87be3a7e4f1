"""Decoding a data file, and reporting its malformed rows by line."""

import lzma
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

from ...errors import InputError
from ...text.encodings.detection import decode

Raw = TypeVar("Raw")
Row = TypeVar("Row")

_MOST_REPORTED = 10
_LINE_END = re.compile(r"\r\n?")


class MalformedRow(ValueError):
    """What is wrong with one row. `parse_rows` adds the file and the line."""


def read_data_file(path: Path) -> str:
    """Return a file's text with plain line ends. It may be xz-compressed."""
    try:
        data = path.read_bytes()
        if path.suffix.lower() == ".xz":
            data = lzma.decompress(data)
        text = decode(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from error
    except lzma.LZMAError as error:
        raise InputError(f"{path} is not a whole xz file: {error}.") from error
    return _LINE_END.sub("\n", text.lstrip("\ufeff"))


def numbered_lines(text: str) -> list[tuple[int, str]]:
    """Return the lines that are not blank, numbered from 1."""
    return [
        # Joining files leaves their byte-order marks at the start of lines.
        (number, line.lstrip("\ufeff"))
        for number, line in enumerate(text.split("\n"), start=1)
        if line.strip().strip("\ufeff\x1a")
    ]


def parse_rows(
    path: Path, rows: Iterable[tuple[int, Raw]], parse: Callable[[int, Raw], Row]
) -> list[Row]:
    """Parse every numbered row, or raise one InputError that lists the malformed ones."""
    parsed, faults = [], []
    for number, row in rows:
        try:
            parsed.append(parse(number, row))
        except MalformedRow as fault:
            faults.append(f"{path}:{number}: {fault}")
    if len(faults) > _MOST_REPORTED:
        faults[_MOST_REPORTED:] = [f"{len(faults) - _MOST_REPORTED} more rows are malformed."]
    if faults:
        raise InputError("\n".join(faults))
    return parsed
