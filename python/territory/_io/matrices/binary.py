"""Matrices saved by NumPy, and saved replies of routing servers."""

from __future__ import annotations

import json
import zipfile
import zlib
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np

from ..._base.errors import InputError, listing
from ..._base.memory import ensure_fits
from ..._geo.space import cartesian
from ..._travel.on_map import check_on_map, report_far
from ..._travel.replies import parse_reply
from ..area_table import AreaTable
from ..tables.cells import as_text
from ..tables.text import decode, read_bytes
from ..trip_columns import unit_of
from .matrix import Matrix
from .write import NPZ_VERSION

_DAMAGE = (ValueError, OSError, EOFError, TokenError, zipfile.BadZipFile, zlib.error)
_LARGEST_LOADED = 2**30  # bytes; a larger .npy stays on disk


def read_npy(path: Path) -> Matrix:
    try:
        values = np.lib.format.open_memmap(path, mode="r")
        # Reading anew, since copying from the map would hold the file in memory twice.
        return Matrix(values if values.nbytes > _LARGEST_LOADED else np.load(path))
    except _DAMAGE as error:
        raise _damaged(path, error) from None


def read_npz(path: Path) -> Matrix:
    try:
        with zipfile.ZipFile(path) as archive:
            size = sum(member.file_size for member in archive.infolist())
        ensure_fits(size, f"Unpacking {path.name} (a .npy file could stay on disk)")
        with np.load(path) as archive:
            arrays = {name: np.asarray(archive[name]) for name in archive.files}
    except InputError:
        raise
    except _DAMAGE as error:
        raise _damaged(path, error) from None
    if str(arrays.get("version", NPZ_VERSION)) != str(NPZ_VERSION) and "unit" in arrays:
        raise InputError(f"{path.name} was written by a later release of territory. Upgrade.")
    squares = [name for name, a in arrays.items() if a.ndim == 2 and a.shape[0] == a.shape[1]]
    usual = [name for name in ("times", "durations", "seconds", "minutes") if name in squares]
    if not usual and len(squares) != 1:
        raise InputError(
            f"{path.name} holds {listing(f'{name} {a.shape}' for name, a in arrays.items())}. "
            "Save one square matrix in it, or call the right one 'times'."
        )
    chosen = (usual or squares)[0]
    labels = next((arrays[name] for name in ("ids", "id", "labels") if name in arrays), None)
    ids = None if labels is None else [_text(label) for label in labels.ravel().tolist()]
    unit = _text(arrays["unit"].tolist()) if "unit" in arrays else unit_of(chosen)
    return Matrix(arrays[chosen], ids, ids, unit_of(unit))


def _text(value: Any) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else as_text(value)


def _damaged(path: Path, error: Exception) -> InputError:
    return InputError(
        f"{path.name} is damaged, or is not NumPy's format for plain numbers and text ({error}). "
        "Save it again, with no arrays of Python objects."
    )


def read_reply(path: Path, areas: AreaTable, *, lenient: bool) -> Matrix:
    ensure_fits(8 * path.stat().st_size, f"Reading {path.name}")
    text, _ = decode(read_bytes(path), path.name, None)
    try:
        content = json.loads(text)
        bare = isinstance(content, list)
        reply = parse_reply({"durations": content} if bare else content)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{path.name} is not a table reply of OSRM or Valhalla: {error}. Save the whole reply "
            "of /table or /sources_to_targets."
        ) from None
    n = len(areas.ids)
    if areas.coordinates is not None and areas.geographic and reply.seconds.shape == (n, n):
        points = cartesian(areas.coordinates, geographic=True)
        ends = np.array([cartesian(end, geographic=True) for end in reply[1:]])
        apart = np.nan_to_num(np.linalg.norm(ends - points, axis=2)).max(axis=0)
        check_on_map(apart, path.name, "A reply has no ids: ask for the areas in their order.")
        report_far(apart, areas.ids, path.name, lenient=lenient)
    return Matrix(reply.seconds, unit="" if bare else "s")
