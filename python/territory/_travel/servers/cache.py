"""A server's replies on disk, so that an interrupted run resumes."""

from __future__ import annotations

import os
import sqlite3
import time
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np

from ..._base.errors import warn
from ..replies import Reply

_KEPT_SECONDS = 30 * 86_400
_STORED = np.dtype("<f4")


def default_folder() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "~/.cache"
    return Path(os.path.expanduser(base)) / "territory"


class Cache:
    """A cache that fails is given up with a warning: it only ever saves time."""

    def __init__(self, folder: Path | None) -> None:
        self._file = folder and folder / "server-times-1.sqlite"
        self._run("CREATE TABLE IF NOT EXISTS tiles (key BLOB PRIMARY KEY, at REAL, numbers BLOB)")
        self._run("DELETE FROM tiles WHERE at < ?", time.time() - _KEPT_SECONDS)

    def get(self, key: bytes, height: int, width: int) -> Reply | None:
        found = self._run("SELECT numbers FROM tiles WHERE key = ?", key)
        cells = height * width
        if not found or len(found[0]) != _STORED.itemsize * (cells + 2 * (height + width)):
            return None
        numbers = np.frombuffer(found[0], _STORED)
        places = numbers[cells:].reshape(-1, 2)
        return Reply(numbers[:cells].reshape(height, width), places[:height], places[height:])

    def put(self, key: bytes, reply: Reply) -> None:
        numbers = b"".join(part.astype(_STORED).tobytes() for part in reply)
        self._run("INSERT OR REPLACE INTO tiles VALUES (?, ?, ?)", key, time.time(), numbers)

    def _run(self, statement: str, *values: Any) -> Any:
        file = self._file
        if file is None:
            return None
        try:
            file.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            with closing(sqlite3.connect(file, timeout=30)) as database, database:
                database.execute("PRAGMA synchronous = OFF")
                return database.execute(statement, values).fetchone()
        except (OSError, sqlite3.Error) as error:
            self._file = None
            warn(
                f"The cache {file} cannot be used ({error}), so this run could not be resumed. "
                "Delete that file, or name another folder with --cache."
            )
            return None
