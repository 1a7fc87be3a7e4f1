"""One run over a corpus: Ray reads and checks it, and this process writes the rows in order."""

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

from ...engine.llm.address import UNREAD
from ...errors import ConfigError, CspellError
from ...model.folder import load_model
from ...version import __version__
from . import files
from .progress import progress_of
from .workers import (
    CORRECTED,
    ERROR,
    FINDINGS,
    JsonLinesWorker,
    TableWorker,
    count_left,
    map_workers,
    portable_settings,
    with_added_columns,
)

_ROW_GROUP_BYTES = 64 << 20


@dataclass
class Totals:
    """What has been checked so far."""

    rows: int = 0
    characters: int = 0
    findings: int = 0
    # The findings that the corrected text lacks, because the rest of their row relies on it.
    left: int = 0
    bad_rows: int = 0
    # The bad rows that the LLM could not read.
    unread: int = 0
    first_error: str | None = None
    # The part of the above that an interrupted run had checked.
    earlier_rows: int = 0
    earlier_characters: int = 0

    def add(self, characters: pa.Array, findings: pa.Array, left: int, errors: pa.Array) -> None:
        """Count a block's rows."""
        causes = errors.drop_null()
        self.rows += len(errors)
        self.characters += pc.sum(characters, min_count=0).as_py()
        self.findings += pc.sum(findings, min_count=0).as_py()
        self.left += left
        self.bad_rows += len(causes)
        self.unread += sum(UNREAD in cause for cause in causes.to_pylist())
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
        """Check the corpus on the Ray that is running, from where an earlier run stopped.

        The output appears once it is whole.
        """
        totals = Totals()
        with progress_of(self._output, self._identity()) as progress:
            for block in progress.blocks():
                totals.add(*self._counts(block), block[ERROR])
            totals.earlier_rows, totals.earlier_characters = totals.rows, totals.characters
            try:
                for block in self._checked_blocks(workers, totals.rows):
                    progress.add(block)
                    totals.add(*self._counts(block), block[ERROR])
                    report(totals)
            except ray.exceptions.RayError as error:
                cause = str(error).strip().splitlines()[-1]
                raise CspellError(
                    f"The job failed after {totals.rows:,} rows, and the same command will go on "
                    f"from there: {cause}"
                ) from error
            write = self._write_json_lines if self._schema is None else self._write_parquet
            write(progress.blocks(), progress.draft)
        return totals

    def _identity(self) -> list[Any]:
        """All that decides the output."""
        stats = [(path, path.stat().st_size, path.stat().st_mtime_ns) for path in self._files]
        model = load_model(self._settings.get("model")).manifest["files"]
        counts = self._settings["context"]
        settings = sorted({**self._settings, "context": counts and counts.digest()}.items())
        return [__version__, stats, self._column, settings, model]

    def _counts(self, block: pa.Table) -> tuple[pa.Array, pa.Array, int]:
        if self._schema is None:
            return block["characters"], block["findings"], sum(block["left"].to_pylist())
        left = count_left(pc.list_flatten(block[FINDINGS]).to_pylist())
        return pc.utf8_length(block[CORRECTED]), pc.list_value_length(block[FINDINGS]), left

    def _checked_blocks(self, workers: int | None, done: int) -> Iterable[pa.Table]:
        cpus = int(ray.cluster_resources().get("CPU", 0))
        is_slow = self._settings.get("thorough") or self._settings.get("llm")
        size = files.THOROUGH_BLOCK_BYTES if is_slow else files.BLOCK_BYTES
        read = partial(files.read_json_lines, block_bytes=size)
        if self._schema is not None:
            read = partial(files.read_parquet, block_bytes=size, schema=self._schema)
        with _ordered_blocks(size):
            # One row, so that one reader gets all the files and can count the rows to skip.
            paths = ray.data.from_arrow(pa.table({"paths": [list(map(str, self._files))]}))
        read = partial(_read_after, read=read, done=done)
        # Reading is hundreds of times as fast as checking: one reader, with no CPU of its own.
        blocks = paths.map_batches(read, batch_size=None, batch_format="pyarrow", num_cpus=0)
        worker = JsonLinesWorker if self._schema is None else TableWorker
        checked = map_workers(blocks, worker, self._column, workers or cpus or None, self._settings)
        return filter(len, checked.iter_batches(batch_size=None, batch_format="pyarrow"))

    def _write_json_lines(self, blocks: Iterable[pa.Table], path: Path) -> None:
        with files.open_stream(path, "wb") as file:
            for block in blocks:
                file.write(b"".join(block["line"].to_pylist()))

    def _write_parquet(self, blocks: Iterable[pa.Table], path: Path) -> None:
        assert self._schema is not None
        schema = with_added_columns(self._schema.empty_table(), []).schema
        pending: list[pa.Table] = []
        with pq.ParquetWriter(path, schema) as writer:
            for block in blocks:
                pending.append(block.cast(schema))
                if sum(table.nbytes for table in pending) >= _ROW_GROUP_BYTES:
                    writer.write_table(pa.concat_tables(pending))
                    pending = []
            if pending:
                writer.write_table(pa.concat_tables(pending))


def _read_after(
    job: pa.Table, read: Callable[[list[str]], Iterator[pa.Table]], done: int
) -> Iterator[pa.Table]:
    for block in read(job["paths"][0].as_py()):
        if done < len(block):
            yield block.slice(done)
        done = max(done - len(block), 0)


@contextmanager
def _ordered_blocks(size: int) -> Iterator[None]:
    """Configure the Datasets made meanwhile: each keeps a copy of Ray's context."""
    context = ray.data.DataContext.get_current().copy()
    context.execution_options.preserve_order = True
    context.target_max_block_size = context.target_min_block_size = size
    context.enable_progress_bars = context.print_on_execution_start = False
    with ray.data.DataContext.current(context):
        yield
