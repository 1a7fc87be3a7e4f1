"""Keeping BERT's results on disk, so that a long job can stop and go on."""

import sqlite3
from pathlib import Path
from threading import Lock

PASSES_FILE = "bert.sqlite"


def remember_passes(path: Path) -> None:
    """Have this process's BERT keep its results in a file."""
    from ...engine.thorough.bert import load_bert

    load_bert().memory = StoredPasses(path)


class StoredPasses:
    """A memory for `Bert` that outlives the process, and that several can share."""

    def __init__(self, path: Path) -> None:
        self._lock = Lock()
        self._store = sqlite3.connect(path, 600, isolation_level=None, check_same_thread=False)
        self._store.execute("PRAGMA journal_mode = WAL")
        self._store.execute("PRAGMA synchronous = NORMAL")
        self._store.execute("CREATE TABLE IF NOT EXISTS runs (run BLOB PRIMARY KEY, result BLOB)")

    def get(self, tokens: bytes) -> bytes | None:
        """Return a pass's result, if it is stored."""
        with self._lock:
            row = self._store.execute("SELECT result FROM runs WHERE run = ?", (tokens,)).fetchone()
        return row[0] if row else None

    def put(self, tokens: bytes, result: bytes) -> None:
        """Store a result."""
        with self._lock:
            self._store.execute("INSERT OR REPLACE INTO runs VALUES (?, ?)", (tokens, result))
