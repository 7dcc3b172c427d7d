"""Where work is saved: a folder for each piece, with the files that were dropped on the page."""

from __future__ import annotations

import hashlib
import json
import os
import re
import secrets
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import IO

from platformdirs import user_data_path

from .._api.loading import Options
from .._base.atomic import atomic, unwritable
from .._base.errors import InputError
from .store import Store

_STORE = "work.sqlite"
_LONGEST_NAME = 60  # characters, which may take four bytes each


def root() -> Path:
    chosen = os.environ.get("TERRITORY_WORK")
    return Path(chosen).expanduser().absolute() if chosen else user_data_path("territory", False)


def open_work(table_name: str, options: Options | None = None) -> Store:
    """The same `options` lead back to the same work. Without them it is new."""
    key = secrets.token_hex(6) if options is None else _digest(options)
    folder = root() / f"{_safe_name(table_name).split('.')[0]}-{key}"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot save work in {root()}: {error.strerror}. Set TERRITORY_WORK to another folder."
        ) from None
    return Store(folder / _STORE)


def saved_work() -> dict[str, Path]:
    """Each piece's file by its folder's name, the latest first."""
    files = sorted(root().glob(f"*/{_STORE}"), key=lambda file: -file.stat().st_mtime)
    return {file.parent.name: file for file in files}


def find_work(name: str) -> Path:
    if file := saved_work().get(name):
        return file
    raise InputError("That work is no longer there.")


def delete_work(name: str) -> None:
    file = find_work(name)
    Store(file).close()  # refuses what is open elsewhere, or not ours
    shutil.rmtree(file.parent)


def keep_files(store: Store, files: Iterable[tuple[str, IO[bytes]]]) -> Path:
    """Copies one file, or the parts of a shapefile, and returns the one to be read."""
    try:
        folder = Path(tempfile.mkdtemp(prefix="file-", dir=store.path.parent))
    except OSError as error:
        raise unwritable(store.path.parent, error) from None
    paths = []
    for name, content in files:
        paths.append(folder / _safe_name(name))
        with atomic(paths[-1]) as temporary, temporary.open("wb") as copy:
            shutil.copyfileobj(content, copy)
    return next((path for path in paths if path.suffix.lower() == ".shp"), paths[0])


def _safe_name(name: str) -> str:
    """Readers go by the ending, and their messages name the file, so both are kept."""
    return re.sub(r"[^\w.-]", "_", re.split(r"[/\\]", name)[-1])[-_LONGEST_NAME:].strip(".-") or "_"


def _digest(options: Options) -> str:
    digest = hashlib.sha256(json.dumps(options, sort_keys=True).encode())
    if os.path.isfile(plan := options.get("plan", "")):  # a new plan under the old name is new work
        digest.update(Path(plan).read_bytes())
    return digest.hexdigest()[:12]
