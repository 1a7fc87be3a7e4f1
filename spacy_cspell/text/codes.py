"""Text as arrays of code points, so that numpy can work on it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
BMP_SIZE = 0x10000
HAN = "\u3400-\u4dbf\u4e00-\u9fff"  # For use inside a regular expression's brackets.


def to_codes(text: str) -> Array:
    """Return the text's code points, lone surrogates included."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)


def from_codes(codes: Array) -> str:
    """Return the text of an array of code points."""
    return codes.astype(np.uint32, copy=False).tobytes().decode("utf-32-le", "surrogatepass")


def look_up(table: Array, codes: Array) -> Array:
    """Index a table of the BMP; what lies beyond it gets the entry of U+FFFF, a non-character."""
    return table.take(codes, mode="clip")


def is_han(char: str) -> bool:
    """Say whether a character is a Han character of the BMP."""
    return "\u4e00" <= char <= "\u9fff" or "\u3400" <= char <= "\u4dbf"
