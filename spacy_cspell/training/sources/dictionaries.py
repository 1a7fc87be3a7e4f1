"""Reading the Unihan database, and the dictionaries of OpenCC, jieba and other packages."""

import bz2
import subprocess
import tempfile
from collections import defaultdict
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from ...errors import InputError


@cache
def read_unihan(folder: Path) -> dict[str, dict[str, str]]:
    """Return each field's values by character, from the readings and the dictionary-like data."""
    fields: dict[str, dict[str, str]] = defaultdict(dict)
    for name in ("Readings", "DictionaryLikeData"):
        path = next(folder.glob(f"Unihan_{name}.txt*"), None)
        if path is None:
            raise InputError(
                f"{folder} has no Unihan_{name}.txt: install Debian's unicode-data, or give "
                "--unihan the folder of an unpacked Unihan.zip."
            )
        data = bz2.decompress(path.read_bytes()) if path.suffix == ".bz2" else path.read_bytes()
        for line in data.decode().splitlines():
            if line.startswith("U+"):
                code, field, value = line.split("\t")
                fields[field][chr(int(code[2:], 16))] = value
    return fields


@cache
def opencc_table(name: str) -> dict[str, list[str]]:
    """Return one of OpenCC's dictionaries, such as `TSCharacters`."""
    import opencc

    library = Path(opencc.__file__).parent / "clib"
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder) / "table.txt"
        source = library / "share" / "opencc" / f"{name}.ocd2"
        command: list[str | Path] = [library / "bin" / "opencc_dict", "-f", "ocd2", "-t", "text"]
        subprocess.run([*command, "-i", source, "-o", text], check=True)
        rows = [line.split() for line in text.read_text(encoding="utf-8").splitlines()]
    return {row[0]: row[1:] for row in rows if row and not row[0].startswith("#")}


def package_file(package: str, name: str) -> Path:
    """Return the path of a data file in an installed package, without importing it."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name=package)
    return Path(spec.origin).parent / name


def jieba_entries() -> list[tuple[str, int, str]]:
    """Return the words of jieba's dictionary, each with its count and its part of speech."""
    lines = package_file("jieba", "dict.txt").read_text(encoding="utf-8").splitlines()
    return [(word, int(count), tag) for word, count, tag in map(str.split, lines)]
