"""The sandbox's memory. Every change is written at once, so `kill -9` loses nothing."""

import sqlite3
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel

Record = TypeVar("Record", bound=BaseModel)


class Store:
    def __init__(self, folder: Path | None) -> None:
        if folder:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._db = sqlite3.connect(
            folder / "sandbox.sqlite" if folder else ":memory:", isolation_level=None
        )
        self._db.executescript("""
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = NORMAL;
            CREATE TABLE IF NOT EXISTS records (kind TEXT, key TEXT, value, UNIQUE (kind, key));
        """)

    def write(self, kind: str, key: object, value: bytes) -> None:
        self._db.execute(
            "INSERT INTO records VALUES (?, ?, ?)"
            " ON CONFLICT (kind, key) DO UPDATE SET value = excluded.value",
            (kind, str(key), value),
        )

    def read(self, kind: str, key: object) -> bytes | None:
        query = "SELECT value FROM records WHERE kind = ? AND key = ?"
        row = self._db.execute(query, (kind, str(key))).fetchone()
        return row[0] if row else None

    def save(self, record: BaseModel, key: object = "") -> None:
        self.write(type(record).__name__, key, record.model_dump_json().encode())

    def load(self, kind: type[Record], key: object = "") -> Record | None:
        value = self.read(kind.__name__, key)
        return kind.model_validate_json(value) if value else None

    def load_all(self, kind: type[Record]) -> list[Record]:
        query = "SELECT value FROM records WHERE kind = ? ORDER BY rowid"
        return [
            kind.model_validate_json(row[0]) for row in self._db.execute(query, [kind.__name__])
        ]

    def forget(self, record: BaseModel, key: object) -> None:
        query = "DELETE FROM records WHERE kind = ? AND key = ?"
        self._db.execute(query, (type(record).__name__, str(key)))

    def close(self) -> None:
        self._db.close()


class NoStore(Store):
    """For what is read only at a start, in a sandbox that will not start again."""

    def __init__(self) -> None:
        pass

    def read(self, kind: str, key: object) -> None:
        return None

    def load_all(self, kind: type[Record]) -> list[Record]:
        return []

    def save(self, record: BaseModel, key: object = "") -> None:
        pass

    def forget(self, record: BaseModel, key: object) -> None:
        pass
