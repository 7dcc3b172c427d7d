"""Where an instance's times come from, and whether it holds them all."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._base.errors import InputError
from .._base.memory import available_bytes, ensure_fits
from .._travel.dense import DenseTimes, MappedTimes
from .._travel.straight import StraightLines
from .._travel.times import Times
from .checks import numbers

_ALWAYS_WHOLE = 2_500  # areas; a block is as large as that
_MOST_WHOLE = 12_000


def source_of(
    times: Any, coordinates: np.ndarray | None, geographic: bool, ids: Sequence[str]
) -> Times:
    if isinstance(times, Times):
        return times
    if times is None:
        if coordinates is None:
            raise InputError("Give times, a matrix of travel times, or coordinates, or both.")
        return StraightLines(coordinates, geographic)
    n, matrix = len(ids), numbers("times", times)
    if matrix.shape != (n, n):
        raise InputError(
            f"times must have the shape ({n}, {n}), a row and a column for each area, "
            f"not {matrix.shape}."
        )
    if hasattr(times, "columns"):
        matrix = _by_labels(matrix, times, ids)
    kind = MappedTimes if isinstance(matrix, np.memmap) else DenseTimes
    return kind(matrix, ids=ids, description="from the given matrix")


def _by_labels(matrix: np.ndarray, frame: Any, ids: Sequence[str]) -> np.ndarray:
    """A data frame that is labelled with the ids may list them in another order."""
    order = []
    for labels in (getattr(frame, "index", ()), frame.columns):
        where = {str(label): at for at, label in enumerate(labels)}
        labelled = where.keys() == set(ids) and list(where) != list(map(str, range(len(ids))))
        order.append([where[area] for area in ids] if labelled else list(range(len(ids))))
    return matrix[np.ix_(*order)]


def needs_blocks(source: Times, blocks: bool | None) -> bool:
    if blocks not in (None, True, False):
        raise InputError(f"blocks must be True, False or None, not {blocks!r}.")
    n = source.n
    # Ours, the engine's in single precision, and the one that converts between them.
    if isinstance(source, DenseTimes):
        size, large = source.matrix.itemsize * n * n, False
    else:
        size, large = 8 * n * n, n > _MOST_WHOLE
    if blocks is None:
        return n > _ALWAYS_WHOLE and (large or size > 0.7 * available_bytes())
    if not blocks:
        ensure_fits(size, f"A search on the whole matrix of {n:,} areas (blocks=False)")
    return bool(blocks)
