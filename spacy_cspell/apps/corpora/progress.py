"""The blocks that a job has checked, kept on disk so that it can go on after an interruption."""

import hashlib
import json
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

import pyarrow as pa

from ...errors import ConfigError, CspellError

_COMPRESSED = pa.ipc.IpcWriteOptions(compression="zstd")


class Progress:
    """Blocks in order. Each is one transaction, so a killed job leaves none half written."""

    def __init__(self, database: sqlite3.Connection, draft: Path) -> None:
        self._database = database
        # Where to write the output until it is whole.
        self.draft = draft

    def add(self, block: pa.Table) -> None:
        """Keep a block."""
        sink = pa.BufferOutputStream()
        with pa.ipc.new_stream(sink, block.schema, options=_COMPRESSED) as writer:
            writer.write_table(block)
        self._database.execute("INSERT INTO blocks VALUES (?)", [sink.getvalue().to_pybytes()])

    def blocks(self) -> Iterator[pa.Table]:
        """Yield the blocks kept so far."""
        for (data,) in self._database.execute("SELECT data FROM blocks ORDER BY rowid"):
            yield pa.ipc.open_stream(data).read_all()


@contextmanager
def progress_of(output: Path, job: Any) -> Iterator[Progress]:
    """Open a job's progress. If the block ends well, its draft becomes the output.

    `job` is whatever decides the output, as JSON data. Another job starts from the beginning, and
    leaves this one's progress alone until the output exists.
    """
    folder = output.with_name(f".{output.name}.unfinished")  # Hidden, so not taken for input.
    folder.mkdir(exist_ok=True)
    name = hashlib.sha256(json.dumps(job, default=str).encode()).hexdigest()[:16]
    path, draft = folder / f"{name}.sqlite", folder / f"{name}.{output.name}"
    try:
        with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as database:
            database.executescript(
                "PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE;"
                "CREATE TABLE IF NOT EXISTS blocks (data BLOB); COMMIT;"
            )
            try:
                yield Progress(database, draft)
                draft.replace(output)
            finally:
                with suppress(OSError):
                    draft.unlink()
    except sqlite3.Error as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            raise ConfigError(f"The same job is already running, and writing {output}.") from error
        raise CspellError(
            f"The job's progress cannot be kept in {path}: {error}. Run the command again to go "
            "on, or first remove that file to start from the beginning."
        ) from error
    shutil.rmtree(folder, ignore_errors=True)
