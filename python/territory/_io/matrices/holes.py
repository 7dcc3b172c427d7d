"""The ways in which a matrix says 'no route'."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

_NEGATIVE_MARKS = (-1, -9, -99, -999, -9_999, -99_999, -999_999, -(2**15), -(2**31))
NO_TIME = 1e15  # from here up, in any unit
# Routers count in fractions of a second, and their users turn that into minutes or hours: OSRM's
# largest integer is 214748364.7, and pandana's 4294967.295.
_LARGEST_INTEGERS = np.outer([2**31, 2**32], 1 / np.outer([1, 10, 100, 1000], [1, 60, 3600]))


@dataclass(frozen=True)
class Holes:
    found: bool  # whether any cell is no time: NaN, infinite, negative, or one of the below
    ceiling: float  # values from here up are sentinels
    blank_side: int  # 1 if only zeros stand above the diagonal, -1 if below, else 0
    blank_areas: np.ndarray  # whose row and column hold only zeros

    def punch(self, block: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> None:
        marked = (block >= self.ceiling) | (block == -np.inf) | np.isin(block, _NEGATIVE_MARKS)
        block[marked] = np.nan
        if self.blank_side:
            block[np.sign(columns - rows[:, None]) == self.blank_side] = np.nan
        block[self.blank_areas[rows]] = block[:, self.blank_areas[columns]] = np.nan


def find_holes(values: np.ndarray) -> Holes:
    """Reads in strips, for the matrix may be larger than the memory."""
    height, width = values.shape
    largest, odd, above, below = 0.0, False, False, False
    busy_rows, busy_columns = np.zeros(height, dtype=bool), np.zeros(width, dtype=bool)
    for start, strip in _strips(values):
        top = float(strip.max())
        if not (strip.min() >= 0 and top < NO_TIME):
            odd, top = True, float(strip.max(where=strip < NO_TIME, initial=0))
        largest = max(largest, top)
        busy = strip > 0
        busy_rows[start : start + len(strip)] = busy.any(axis=1)
        busy_columns |= busy.any(axis=0)
        above = above or bool(np.triu(busy, start + 1).any())
        below = below or bool(np.tril(busy, start - 1).any())
    ceiling = NO_TIME
    while (lower := _below_sentinel(largest, values)) is not None:
        ceiling, largest = largest, lower
    square = height == width > 2
    side = int(below) - int(above) if square else 0
    blank = np.zeros(max(height, width), dtype=bool)
    if square and (above or below):
        blank = ~(busy_rows | busy_columns)
    return Holes(odd or ceiling < NO_TIME or bool(side or blank.any()), ceiling, side, blank)


def _strips(values: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
    step = 1 + 1_000_000 // values.shape[1]
    for start in range(0, len(values), step):
        yield start, np.asarray(values[start : start + step])


def looks_like_a_mark(value: float) -> bool:
    """9999, 1e6, 2**31 - 1 and the like."""
    whole = int(value)
    nines = whole >= 999 and set(str(whole)) == {"9"}
    tens = whole >= 100_000 and str(whole).rstrip("0") == "1"
    short = any(abs(whole - 2**bits) <= 1 for bits in (15, 16))
    return nines or tens or short or bool(np.isclose(value, _LARGEST_INTEGERS, rtol=1e-5).any())


def _below_sentinel(largest: float, values: np.ndarray) -> float | None:
    """The next value, if the largest looks like a mark and is over twice that, or dwarfs it."""
    factor = 2 if looks_like_a_mark(largest) else 1000
    if factor > 2 and largest < 1e6:
        return None
    lower = max(float(strip.max(where=strip < largest, initial=0)) for _, strip in _strips(values))
    return lower if 0 < factor * lower < largest else None
