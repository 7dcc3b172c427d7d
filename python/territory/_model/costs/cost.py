"""What every kind of objective gives, and how each reads a territory's times."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._travel.times import Times
from ..hours.week import Week

_SIDE = 1024  # of the blocks in which a large territory's times are read


class Cost(NamedTuple):
    value: float
    trips: float  # how many trips it stands for, and their summed time, for the mean trip
    travel: float
    centre: int = -1  # the area that those trips start from, if any
    week: Week | None = None  # if they were routed


def blocks_of(times: Times, members: np.ndarray) -> Iterator[tuple[slice, slice, np.ndarray]]:
    """Rows, columns and times of the blocks on and below the diagonal of the members' matrix."""
    parts = [slice(first, first + _SIDE) for first in range(0, len(members), _SIDE)]
    for at, rows in enumerate(parts):
        yield rows, rows, times.among(members[rows])
        for columns in parts[:at]:
            yield rows, columns, times.between(members[rows], members[columns])


def row_sums(block: np.ndarray, weights: np.ndarray) -> np.ndarray:
    # einsum sums in double without a copy, and wakes no BLAS threads beside the search's own.
    return np.einsum("ij,j->i", block, weights)
