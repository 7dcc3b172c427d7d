"""Saved work: one SQLite file, changed only in transactions. docs/app.md has the format."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .._base.errors import InputError
from .draft import Draft

_APPLICATION = int.from_bytes(b"TERR")
_VERSION = 1
_MOST_STEPS = 100
_SCHEMA = f"""
BEGIN;
PRAGMA application_id = {_APPLICATION};
PRAGMA user_version = {_VERSION};
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE areas (number INTEGER PRIMARY KEY, ids TEXT NOT NULL);
CREATE TABLE steps (number INTEGER PRIMARY KEY, areas INTEGER NOT NULL, draft TEXT NOT NULL);
CREATE TABLE scenarios (name TEXT PRIMARY KEY, areas INTEGER NOT NULL, draft TEXT NOT NULL);
COMMIT;
"""


class Store:
    """Holds the file locked until it is closed, or the process ends. One thread at a time."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._ids: Sequence[str] = ()
        self._areas = 0
        with self._explained():
            self._database = sqlite3.connect(path, timeout=0.2, check_same_thread=False)
        try:
            self._take()
        except InputError:
            self.close()
            raise

    def close(self) -> None:
        self._database.close()

    def setting(self, name: str) -> Any:
        rows = self._read("SELECT value FROM settings WHERE name = ?", name)
        with self._explained():
            return json.loads(rows[0][0]) if rows else None

    def set(self, name: str, value: Any) -> None:
        with self._transaction():
            self._set(name, value)

    def use_areas(self, ids: Sequence[str]) -> None:
        """From now on drafts come and go in the order of these ids."""
        text = json.dumps(list(ids))
        if not self._read("SELECT 1 FROM areas WHERE ids = ?", text):
            with self._transaction() as database:
                database.execute("INSERT INTO areas (ids) VALUES (?)", [text])
        self._ids, self._areas = (
            ids,
            self._read("SELECT number FROM areas WHERE ids = ?", text)[0][0],
        )

    @property
    def step(self) -> int:
        """The number of the one on the screen; 0 before the first."""
        return self.setting("step") or 0

    def has_step(self, number: int) -> bool:
        return bool(self._read("SELECT 1 FROM steps WHERE number = ?", number))

    def draft_at(self, number: int) -> Draft | None:
        return self._draft("SELECT areas, draft FROM steps WHERE number = ?", number)

    def add_step(self, draft: Draft, *, amend: bool = False) -> None:
        """Drops the steps that were undone. With `amend`, it replaces the present one."""
        number = self.step + (not amend)
        with self._transaction() as database:
            kept = (number - _MOST_STEPS, number - 1)
            database.execute("DELETE FROM steps WHERE number NOT BETWEEN ? AND ?", kept)
            database.execute("INSERT INTO steps VALUES (?, ?, ?)", [number, *self._row(draft)])
            self._set("step", number)

    def scenario_names(self) -> list[str]:
        return [name for (name,) in self._read("SELECT name FROM scenarios ORDER BY rowid")]

    def scenario(self, name: str) -> Draft:
        if draft := self._draft("SELECT areas, draft FROM scenarios WHERE name = ?", name):
            return draft
        raise InputError(f"There is no scenario {name!r}.")

    def add_scenario(self, name: str, draft: Draft) -> None:
        with self._transaction() as database:
            database.execute("INSERT INTO scenarios VALUES (?, ?, ?)", [name, *self._row(draft)])

    def delete_scenario(self, name: str) -> None:
        with self._transaction() as database:
            database.execute("DELETE FROM scenarios WHERE name = ?", [name])

    def _take(self) -> None:
        with self._explained():
            self._database.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; END;")
            if not self._read("SELECT 1 FROM sqlite_master"):
                self._database.executescript(_SCHEMA)
        if self._read("PRAGMA application_id") != [(_APPLICATION,)]:
            raise self._damaged()
        if (version := self._read("PRAGMA user_version")[0][0]) > _VERSION:
            raise InputError(
                f"{self.path} is saved work in format {version}, from a newer release. "
                "Upgrade territory."
            )

    def _set(self, name: str, value: Any) -> None:
        self._database.execute("REPLACE INTO settings VALUES (?, ?)", [name, json.dumps(value)])

    def _row(self, draft: Draft) -> tuple[int, str]:
        return self._areas, json.dumps(draft.to_json(), separators=(",", ":"))

    def _draft(self, query: str, key: Any) -> Draft | None:
        for areas, text in self._read(query, key):
            with self._explained():
                draft = Draft.from_json(json.loads(text))
                if areas == self._areas:
                    return draft
                [(then,)] = self._read("SELECT ids FROM areas WHERE number = ?", areas)
                return draft.moved_to(json.loads(then), self._ids)
        return None

    def _read(self, query: str, *values: Any) -> list[Any]:
        with self._explained():
            return self._database.execute(query, values).fetchall()

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with self._explained(), self._database:
            yield self._database

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                reason = "another territory app has it open. Use that one, or end it first"
            else:
                reason = f"{error}. Make room there, or set TERRITORY_WORK to another folder"
            raise InputError(f"Cannot save the work in {self.path}: {reason}.") from None
        except (sqlite3.DatabaseError, ValueError, LookupError, TypeError):
            raise self._damaged() from None

    def _damaged(self) -> InputError:
        return InputError(
            f"The saved work in {self.path} is damaged. It is left as it is. "
            "Move that file away to start again."
        )
