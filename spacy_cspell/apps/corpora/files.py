"""A corpus's files: finding them, and reading them a small block at a time."""

import codecs
import io
import lzma
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from ...errors import InputError

# A few seconds of checking: what a killed worker loses, and the grain of the sharing out.
BLOCK_BYTES, THOROUGH_BLOCK_BYTES = 1 << 19, 1 << 14
_COMPRESSED = (".gz", ".bz2", ".xz", ".zst")
_JSON_LINES = (".jsonl", ".ndjson", ".json")
_SURROGATE = re.compile("[\ud800-\udfff]")
_PARQUET = (".parquet", ".pq")
_LINES = pa.schema(
    {"file": pa.string(), "number": pa.int64(), "line": pa.large_binary(), "damage": pa.string()}
)


def format_of(path: Path) -> str | None:
    """Return `JSON lines` or `Parquet`, by the file's name."""
    name = path.name.lower()
    if path.suffix in _COMPRESSED:
        return "JSON lines" if path.stem.lower().endswith(_JSON_LINES) else None
    if name.endswith(_JSON_LINES):
        return "JSON lines"
    return "Parquet" if name.endswith(_PARQUET) else None


def corpus_files(paths: Iterable[Path]) -> list[Path]:
    """Return the files given, and those under the folders given. They must be of one format."""
    files = []
    for path in paths:
        if not path.exists():
            raise InputError(f"{path} does not exist.")
        found = sorted(_files_under(path)) if path.is_dir() else [path]
        for file in found:
            if _SURROGATE.search(str(file.resolve())):
                raise InputError(f"{file}: Ray cannot take a path that is not UTF-8. Rename it.")
        if not found or not format_of(found[0]):
            raise InputError(f"{path}: expected .jsonl files, compressed or not, or .parquet.")
        files += [file.resolve() for file in found]
    if len(set(map(format_of, files))) > 1:
        raise InputError("The input mixes JSON lines and Parquet. Give one format at a time.")
    return list(dict.fromkeys(files))


def open_stream(path: Path, mode: str) -> Any:
    """Open a file for `rb` or `wb`, compressed as its name says."""
    if path.suffix == ".xz":
        return lzma.open(path, mode)
    if path.suffix not in _COMPRESSED:
        return path.open(mode)
    return pa.output_stream(path) if mode == "wb" else io.BufferedReader(pa.input_stream(path))


def check_json_lines(files: Sequence[Path]) -> None:
    """Refuse now a file in which no line could be read."""
    for path in files:
        try:
            with open_stream(path, "rb") as file:
                start = file.read(4)
        except (OSError, EOFError, lzma.LZMAError) as error:
            raise InputError(f"{path} cannot be read: {error}") from error
        if b"\0" in start:
            raise InputError(f"{path} is UTF-16 or binary. Save JSON lines as UTF-8.")


def parquet_schema(files: Sequence[Path], column: str) -> pa.Schema:
    """Return the schema that holds every file's columns."""
    schemas = []
    for path in files:
        try:
            schemas.append(pq.read_schema(path))
        except (OSError, pa.ArrowException) as error:
            raise InputError(f"{path} cannot be read as Parquet: {error}") from error
        if column not in schemas[-1].names:
            raise InputError(
                f"{path} has no column {column!r}. Give --column one of "
                f"{', '.join(schemas[-1].names)}."
            )
    try:
        schema = pa.unify_schemas(schemas, promote_options="permissive")
    except pa.ArrowException as error:
        raise InputError(f"The Parquet files' columns do not agree: {error}") from error
    # pandas' own metadata describes the first file only.
    return pa.schema([field.with_nullable(True) for field in schema])


def read_json_lines(paths: Iterable[str], block_bytes: int) -> Iterator[pa.Table]:
    """Yield the files' lines unparsed. Ray's readers end the job at one bad line."""
    for path in map(Path, paths):
        rows: list[dict[str, Any]] = []
        size = number = 0
        try:
            with open_stream(path, "rb") as file:
                for number, line in enumerate(file, start=1):
                    if line := line.removeprefix(codecs.BOM_UTF8).strip():
                        rows.append({"file": path.name, "number": number, "line": line})
                        size += len(line)
                    if size >= block_bytes:
                        yield pa.Table.from_pylist(rows, _LINES)
                        rows, size = [], 0
        except (OSError, EOFError, lzma.LZMAError) as error:
            damage = f"the file cannot be read from here on ({error})."
            rows.append({"file": path.name, "number": number + 1, "line": b"", "damage": damage})
        yield pa.Table.from_pylist(rows, _LINES)


def read_parquet(paths: Iterable[str], block_bytes: int, schema: pa.Schema) -> Iterator[pa.Table]:
    """Yield the files' rows, in order and in one schema."""
    for path in paths:
        try:
            with pq.ParquetFile(path) as file:
                for batch in file.iter_batches(batch_size=1024):
                    tables = [schema.empty_table(), pa.Table.from_batches([batch])]
                    table = pa.concat_tables(tables, promote_options="permissive")
                    rows = max(len(table) * block_bytes // max(table.nbytes, 1), 1)
                    yield from (table.slice(row, rows) for row in range(0, len(table), rows))
        except (OSError, pa.ArrowException) as error:
            raise InputError(f"{path} cannot be read as Parquet: {error}") from error


def _files_under(folder: Path) -> Iterator[Path]:
    for path in folder.rglob("*"):
        # Spark and others keep their own records in names that start with these.
        hidden = any(part.startswith((".", "_")) for part in path.relative_to(folder).parts)
        if not hidden and format_of(path) and path.is_file():
            yield path
