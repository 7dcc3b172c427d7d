"""Whether a result may be written to a path."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Collection, Iterable
from pathlib import Path

from .._base.atomic import unwritable
from .._base.errors import InputError
from .layers.files import sidecars


def check_output(
    path: str | os.PathLike[str],
    inputs: Iterable[str | os.PathLike[str]] = (),
    suffixes: Collection[str] | None = None,
) -> Path:
    """Refuses, before any work is done, a path that cannot or must not be written."""
    path = Path(os.path.expanduser(path))
    if suffixes and path.suffix.lower() not in suffixes and not os.path.isdir(path):
        raise InputError(f"Cannot write {path}: its name must end in {', '.join(suffixes)}.")
    protected = [part for source in inputs for part in sidecars(Path(os.path.expanduser(source)))]
    try:
        _check_target(path, protected)
    except OSError as error:
        raise unwritable(path, error) from None
    return path


def _check_target(path: Path, protected: list[Path]) -> None:
    real = Path(os.path.realpath(path))
    if not real.parent.is_dir():
        raise InputError(f"Cannot write {path}: the folder {real.parent} does not exist.")
    if real.exists():
        if not real.is_file():
            raise InputError(f"Cannot write {path}: it is a folder or device. Name a file.")
        if any(source.exists() and real.samefile(source) for source in protected):
            raise InputError(f"Writing {path} would overwrite an input. Choose another name.")
        real.open("r+b").close()  # fails if read-only, or open in Excel
    with tempfile.TemporaryDirectory(dir=real.parent, prefix=".territory-") as folder:
        Path(folder, real.name).touch()
