"""The record of a census on disk, from which a killed run resumes.

SQLite makes each entry all or nothing, keeps a second run out, and holds the lists that would otherwise grow in memory.
"""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from certhom.errors import InputError

Row = dict[str, Any]


class Ledger:
    """Rows by the key of their complex, and the queue of keys that wait for their turn in the table."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def row(self, key: str) -> Row | None:
        found = self._database.execute("SELECT row FROM rows WHERE key = ?", (key,)).fetchone()
        return json.loads(found[0]) if found else None

    def record(self, key: str, row: Row) -> None:
        self._database.execute("REPLACE INTO rows VALUES (?, ?)", (key, json.dumps(row)))

    def forget(self, key: str) -> None:
        self._database.execute("DELETE FROM rows WHERE key = ?", (key,))

    def enqueue(self, key: str) -> None:
        self._database.execute("INSERT INTO queue (key) VALUES (?)", (key,))

    def ready(self) -> Iterator[Row]:
        """Take from the queue the rows that have no unfinished one before them."""
        while first := self._database.execute("SELECT position, key FROM queue ORDER BY position LIMIT 1").fetchone():
            if (row := self.row(first[1])) is None:
                return
            self._database.execute("DELETE FROM queue WHERE position = ?", first[:1])
            yield row


@contextmanager
def open_ledger(path: str, question: str, description: str) -> Iterator[Ledger]:
    """The ledger at `path`, which is made if need be and must be about the same `question`."""
    try:
        with closing(sqlite3.connect(path, timeout=1, isolation_level=None)) as database:
            database.executescript(
                """
                PRAGMA locking_mode = EXCLUSIVE;
                PRAGMA temp_store = FILE;
                BEGIN EXCLUSIVE;
                CREATE TABLE IF NOT EXISTS question (key TEXT, description TEXT);
                CREATE TABLE IF NOT EXISTS rows (key TEXT PRIMARY KEY, row TEXT);
                CREATE TEMP TABLE queue (position INTEGER PRIMARY KEY, key TEXT);
                COMMIT;
                """
            )
            earlier = database.execute("SELECT key, description FROM question").fetchone()
            if earlier is None:
                database.execute("INSERT INTO question VALUES (?, ?)", (question, description))
            elif earlier[0] != question:
                changed = ", whose other space has changed since" if earlier[1] == description else ""
                raise InputError(
                    f"{path}: this census is about a different question, `{earlier[1]}`{changed}; "
                    "name another folder with -o"
                )
            yield Ledger(database)
    except sqlite3.Error as error:
        cause = "another run is working in this folder" if "locked" in str(error) else f"cannot be used: {error}"
        raise InputError(f"{path}: {cause}") from None
