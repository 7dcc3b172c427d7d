"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import InputError

_PAUSES = (0.05, 0.2, 0.75)  # seconds


@contextmanager
def atomic(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A temporary path that replaces `path` once the block has succeeded, or never."""
    real = Path(os.path.realpath(os.path.expanduser(path)))
    try:
        # A folder lets the file keep its name, which some formats store, and catches side files.
        with _folder_beside(real) as folder:
            temporary = folder / Path(path).name
            yield temporary
            with temporary.open("r+b") as file:
                os.fsync(file.fileno())
            if real.exists():
                shutil.copymode(real, temporary)
            _replace(real, temporary)
    except OSError as error:
        raise unwritable(path, error) from None


@contextmanager
def _folder_beside(path: Path) -> Iterator[Path]:
    # Not tempfile's: on Windows its files are private to their owner, and stay so when moved.
    folder = path.with_name(f".territory-{secrets.token_hex(4)}")
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _replace(path: Path, new: Path) -> None:
    """Windows refuses while either file is open, if only in a virus scanner for a moment."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            new.replace(path)
            return
        time.sleep(pause)
    new.replace(path)


def unwritable(path: object, error: OSError) -> InputError:
    way_out = "Choose another place."
    if isinstance(error, PermissionError):
        way_out = "Close it if another program has it open, or choose another place."
    return InputError(f"Cannot write {path}: {error.strerror or error}. {way_out}")
