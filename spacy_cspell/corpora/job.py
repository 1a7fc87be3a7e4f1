"""One run over a corpus: Ray reads and checks it, and this process writes the rows in order."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import ray

from ..errors import ConfigError, CspellError
from . import files
from .workers import (
    CORRECTED,
    ERROR,
    FINDINGS,
    JsonLinesWorker,
    TableWorker,
    map_workers,
    portable_settings,
    with_added_columns,
)

_ROW_GROUP_BYTES = 64 << 20


@dataclass
class Totals:
    """What has been written so far."""

    rows: int = 0
    characters: int = 0
    findings: int = 0
    bad_rows: int = 0
    first_error: str | None = None

    def add(self, characters: pa.Array, findings: pa.Array, errors: pa.Array) -> None:
        """Count a block's rows."""
        causes = errors.drop_null()
        self.rows += len(errors)
        self.characters += pc.sum(characters, min_count=0).as_py()
        self.findings += pc.sum(findings, min_count=0).as_py()
        self.bad_rows += len(causes)
        if len(causes) and self.first_error is None:
            self.first_error = causes[0].as_py()


class CorpusJob:
    """A run whose files and settings are checked before Ray has to start."""

    def __init__(
        self, paths: Sequence[Path], output: Path, column: str, settings: Mapping[str, Any]
    ) -> None:
        self._files = files.corpus_files(paths)
        self._output = output
        self._column = column
        self._settings = portable_settings(settings)
        kind = files.format_of(self._files[0])
        if files.format_of(output) != kind:
            ending = ".parquet" if kind == "Parquet" else ".jsonl"
            raise ConfigError(f"The input is {kind}, so give --output a file ending in {ending}.")
        if output.exists():
            raise ConfigError(f"{output} exists. Remove it, or give another --output.")
        if not output.parent.is_dir():
            raise ConfigError(f"The folder {output.parent} does not exist.")
        self._schema = files.parquet_schema(self._files, column) if kind == "Parquet" else None
        if self._schema is None:
            files.check_json_lines(self._files)

    def run(self, workers: int | None, report: Callable[[Totals], None]) -> Totals:
        """Check the corpus on the Ray that is running. The output appears once it is whole."""
        totals = Totals()
        write = self._write_json_lines if self._schema is None else self._write_parquet
        try:
            with _once_whole(self._output) as path:
                for counts in write(self._checked_blocks(workers), path):
                    totals.add(*counts)
                    report(totals)
        except ray.exceptions.RayError as error:
            cause = str(error).strip().splitlines()[-1]
            raise CspellError(f"The job failed, and nothing was written: {cause}") from error
        return totals

    def _checked_blocks(self, workers: int | None) -> Iterable[pa.Table]:
        cpus = int(ray.cluster_resources().get("CPU", 0))
        read: Any = files.read_json_lines
        if self._schema is not None:
            read = partial(files.read_parquet, schema=self._schema)
        with _ordered_small_blocks():
            paths = ray.data.from_arrow(pa.table({"path": list(map(str, self._files))}))
        # Reading is hundreds of times as fast as checking: one reader, with no CPU of its own.
        blocks = paths.map_batches(read, batch_size=None, batch_format="pyarrow", num_cpus=0)
        worker = JsonLinesWorker if self._schema is None else TableWorker
        checked = map_workers(blocks, worker, self._column, workers or cpus or None, self._settings)
        return filter(len, checked.iter_batches(batch_size=None, batch_format="pyarrow"))

    def _write_json_lines(self, blocks: Iterable[pa.Table], path: Path) -> Iterator[tuple]:
        with files.open_stream(path, "wb") as file:
            for block in blocks:
                file.write(b"".join(block["line"].to_pylist()))
                yield block["characters"], block["findings"], block[ERROR]

    def _write_parquet(self, blocks: Iterable[pa.Table], path: Path) -> Iterator[tuple]:
        assert self._schema is not None
        schema = with_added_columns(self._schema.empty_table(), []).schema
        pending: list[pa.Table] = []
        with pq.ParquetWriter(path, schema) as writer:
            for block in blocks:
                pending.append(block.cast(schema))
                if sum(table.nbytes for table in pending) >= _ROW_GROUP_BYTES:
                    writer.write_table(pa.concat_tables(pending))
                    pending = []
                findings = pc.list_value_length(block[FINDINGS])
                yield pc.utf8_length(block[CORRECTED]), findings, block[ERROR]
            if pending:
                writer.write_table(pa.concat_tables(pending))


@contextmanager
def _ordered_small_blocks() -> Iterator[None]:
    """Configure the Datasets made meanwhile: each keeps a copy of Ray's context."""
    earlier = ray.data.DataContext.get_current()
    context = earlier.copy()
    context.execution_options.preserve_order = True
    context.target_max_block_size = context.target_min_block_size = files.BLOCK_BYTES
    context.enable_progress_bars = context.print_on_execution_start = False
    with ray.data.DataContext.current(context):
        yield


@contextmanager
def _once_whole(output: Path) -> Iterator[Path]:
    draft = output.with_name(f".{os.getpid()}.{output.name}")
    try:
        yield draft
        draft.replace(output)
    finally:
        draft.unlink(missing_ok=True)
