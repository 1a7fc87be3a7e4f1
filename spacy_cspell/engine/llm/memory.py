"""Answers and scores on disk, by a hash of their question. No line itself is kept.

The cache only saves time: whatever goes wrong with it, an entry is just absent.
"""

import hashlib
import json
import sqlite3
import time
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from typing import Any, TypeVar

from ...resources import private_cache

Question = TypeVar("Question", bound=Hashable)

# A server can put another model behind a name, so use does not make an entry last longer.
MOST_DAYS = 30
_SCHEMA = """
PRAGMA secure_delete = ON;
PRAGMA synchronous = OFF;
CREATE TABLE IF NOT EXISTS answers (key BLOB PRIMARY KEY, answer TEXT, made REAL);
CREATE INDEX IF NOT EXISTS by_age ON answers (made);
"""

may_ask = ContextVar("may_ask", default=True)


@contextmanager
def from_memory_alone() -> Iterator[None]:
    """Send nothing meanwhile, in this thread: a line with no remembered answer stays unread."""
    token = may_ask.set(False)
    try:
        yield
    finally:
        may_ask.reset(token)


class Memory:
    """What one model at one server answered to one prompt."""

    def __init__(self, *asked_of: str) -> None:
        self._prefix = hashlib.sha256(json.dumps(asked_of).encode()).digest()

    def recall(self, questions: Iterable[Question]) -> dict[Question, Any]:
        """Return the answers that are known."""
        known = {}
        with suppress(OSError, ValueError, RuntimeError, sqlite3.Error), _database() as database:
            database.execute(
                "DELETE FROM answers WHERE made < ?", [time.time() - MOST_DAYS * 86400]
            )
            for question in questions:
                query = "SELECT answer FROM answers WHERE key = ?"
                if row := database.execute(query, [self._key(question)]).fetchone():
                    known[question] = json.loads(row[0])
        return known

    def keep(self, answers: Mapping[Question, object]) -> None:
        """Remember answers that are JSON data."""
        rows = [
            (self._key(asked), json.dumps(said), time.time()) for asked, said in answers.items()
        ]
        with suppress(OSError, RuntimeError, sqlite3.Error), _database() as database:
            database.executemany("REPLACE INTO answers VALUES (?, ?, ?)", rows)

    def _key(self, question: Hashable) -> bytes:
        return hashlib.sha256(self._prefix + ascii(question).encode()).digest()


@contextmanager
def _database() -> Iterator[sqlite3.Connection]:
    """A connection cannot cross a fork, so none is kept."""
    path = private_cache("llm") / "answers.sqlite"
    path.touch(0o600)
    with closing(sqlite3.connect(path, timeout=30)) as database, database:
        database.executescript(_SCHEMA)
        yield database
