"""Travel times from a whole matrix, in memory or on disk."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._base.errors import InputError
from .._base.memory import ensure_fits
from .mapped import KeepsItsFile
from .times import Times

_MOST_IN_DOUBLE = 4096  # areas; a larger matrix is worth halving
_TILE = 256  # a tile and its mirror image stay in cache
_LONGEST = 1e18  # sums of such times still fit single precision


def precision(areas: int) -> Any:
    return np.float64 if areas <= _MOST_IN_DOUBLE else np.float32


class DenseTimes(Times):
    """A large matrix that is already symmetric is shared with its owner, not copied.

    `ids` name the areas of a faulty time. Without them the values are taken as checked.
    """

    def __init__(
        self,
        values: np.ndarray,
        *,
        ids: Sequence[str] | None,
        unit: str = "",
        description: str = "",
    ) -> None:
        self.n, self.unit, self.description = len(values), unit, description
        self.matrix = (values if ids is None else _symmetric(np.asarray(values), ids)).view()
        self.matrix.flags.writeable = False
        self.origin: Times | None = None

    @classmethod
    def of(cls, source: Times, ids: Sequence[str]) -> DenseTimes:
        """Asks `source` for every time, once."""
        if isinstance(source, DenseTimes):
            return source
        mapped = source.values if isinstance(source, MappedTimes) else None
        values = source.among(np.arange(source.n)) if mapped is None else mapped
        dense = cls(values, ids=ids, unit=source.unit, description=source.description)
        dense.origin, dense.notes = source, source.notes
        return dense

    def for_engine(self) -> DenseTimes:
        """In single precision, and without the roads, which a cluster need not be sent."""
        light = copy.copy(self)
        light.matrix, light.origin = np.ascontiguousarray(self.matrix, np.float32), None
        return light

    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self.matrix[np.ix_(rows, columns)]

    def from_places(self, coordinates: np.ndarray, geographic: bool) -> np.ndarray | None:
        return None if self.origin is None else self.origin.from_places(coordinates, geographic)

    def road_lines(self) -> np.ndarray | None:
        return None if self.origin is None else self.origin.road_lines()


class MappedTimes(KeepsItsFile, Times):
    """A matrix that stays in its file. Each block is checked as it is read."""

    def __init__(
        self, values: np.ndarray, *, ids: Sequence[str], unit: str = "", description: str = ""
    ) -> None:
        self.n, self.unit, self.description = len(values), unit, description
        self.values, self._ids = values, ids

    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return (self._one_way(rows, columns) + self._one_way(columns, rows).T) / 2

    def among(self, areas: np.ndarray) -> np.ndarray:
        block = self._one_way(areas, areas)
        return (block + block.T) / 2

    def _one_way(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        kind = np.result_type(np.float32, self.values.dtype)
        block = np.array(self.values[np.ix_(rows, columns)], dtype=kind)
        block[np.equal.outer(rows, columns)] = 0
        _check(block, rows, columns, self._ids)
        return block


def _symmetric(values: np.ndarray, ids: Sequence[str]) -> np.ndarray:
    """The mean of both directions, with a zero diagonal."""
    n = len(values)
    positions = np.arange(n)
    mirrored = True
    for rows, columns in _tiles(n):
        there, back = values[rows, columns], values[columns, rows]
        _check(there, positions[rows], positions[columns], ids)
        if not np.array_equal(there, back.T):
            _check(back, positions[columns], positions[rows], ids)
            mirrored = False
    ready = values.dtype in (np.float32, np.float64) and values.flags.c_contiguous
    if mirrored and ready and not values.diagonal().any():
        return values.copy() if n <= _MOST_IN_DOUBLE else values

    ensure_fits(n * n * np.dtype(precision(n)).itemsize, f"The matrix of {n:,} areas")
    mean = np.empty((n, n), precision(n))
    for rows, columns in _tiles(n):
        tile = np.add(values[rows, columns], values[columns, rows].T, dtype=float) / 2
        mean[rows, columns], mean[columns, rows] = tile, tile.T
    np.fill_diagonal(mean, 0)
    return mean


def _tiles(n: int) -> Iterator[tuple[slice, slice]]:
    for top in range(0, n, _TILE):
        for left in range(top, n, _TILE):
            yield slice(top, top + _TILE), slice(left, left + _TILE)


def _check(block: np.ndarray, rows: np.ndarray, columns: np.ndarray, ids: Sequence[str]) -> None:
    if block.size and not 0 <= float(block.min()) <= float(block.max()) <= _LONGEST:
        block = block.astype(float)
        row, column = np.argwhere(~((block >= 0) & (block <= _LONGEST)))[0]
        value = block[row, column]
        fault = "negative" if value < 0 else "too large" if value > 0 else "missing"
        raise InputError(
            f"The time from {ids[rows[row]]!r} to {ids[columns[column]]!r} is {fault}: {value:g}. "
            f"Give a number from 0 to {_LONGEST:g}."
        )
