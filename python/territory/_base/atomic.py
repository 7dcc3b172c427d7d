"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import InputError


@contextmanager
def atomic(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A temporary path that replaces `path` once the block has succeeded, or never."""
    real = Path(os.path.realpath(os.path.expanduser(path)))
    try:
        # A folder lets the file keep its name, which some formats store, and catches side files.
        with tempfile.TemporaryDirectory(dir=real.parent, prefix=".territory-") as folder:
            temporary = Path(folder, Path(path).name)
            yield temporary
            with temporary.open("r+b") as file:
                os.fsync(file.fileno())
            if real.exists():
                shutil.copymode(real, temporary)
            temporary.replace(real)
    except OSError as error:
        raise unwritable(path, error) from None


def unwritable(path: object, error: OSError) -> InputError:
    return InputError(f"Cannot write {path}: {error.strerror or error}. Choose another place.")
