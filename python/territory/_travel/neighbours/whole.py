"""The survey of a whole matrix. It reads a row at a time and sorts only near pairs."""

from __future__ import annotations

import heapq
from collections.abc import Iterator

import numpy as np

from ..._graphs import meet_gabriel, scan_partners, spanning_forest
from .rules import NEAREST

_BATCH = 32


class WholeSurvey:
    def __init__(self, matrix: np.ndarray) -> None:
        self._matrix, self._n = matrix, len(matrix)

    def spanning_tree(self) -> tuple[np.ndarray, np.ndarray]:
        """Prim's. Ties go to the newest area, so that coincident areas form a chain, not a star."""
        tree = np.empty((self._n - 1, 2), np.int64)
        reach, parent = np.full(self._n, np.inf, self._matrix.dtype), np.zeros(self._n, np.int64)
        outside, area = np.ones(self._n, bool), 0
        for pair in tree:
            outside[area], reach[area] = False, np.inf
            closer = ((self._matrix[area] <= reach) & outside).nonzero()[0]
            reach[closer], parent[closer] = self._matrix[area, closer], area
            area = int(reach.argmin())
            pair[:] = parent[area], area
        return tree, self._matrix[tuple(tree.T)]

    def unobstructed(self) -> np.ndarray:
        found = []
        for rows in self._batches():
            near = np.array([_smallest(self._matrix[row], NEAREST + 1, around=row) for row in rows])
            row, column = meet_gabriel(self._matrix, rows, near).nonzero()
            found.append(np.column_stack([rows[row], near[row, column]]))
        return np.vstack(found)

    def partners(self) -> np.ndarray:
        return np.vstack([scan_partners(self._matrix, rows) for rows in self._batches()])

    def rising(self, longest: float, room: np.ndarray) -> Iterator[tuple[int, int]]:
        offers = (self._offers(area, longest, room) for area in range(self._n))
        return ((area, other) for _, area, other in heapq.merge(*offers))

    def bridges(self, piece: np.ndarray) -> np.ndarray:
        tree, times = self.spanning_tree()  # it holds the shortest trip out of any set of areas
        tree = tree[np.argsort(times, kind="stable")]
        return tree[spanning_forest(piece[tree], piece.max() + 1)]

    def _batches(self) -> list[np.ndarray]:
        return np.array_split(np.arange(self._n), -(-self._n // _BATCH))

    def _offers(
        self, area: int, longest: float, room: np.ndarray
    ) -> Iterator[tuple[float, int, int]]:
        """Its pairs with later areas, shortest first, for as long as they stand a chance."""
        time, other = -1.0, area
        while room[area] > 0:
            batch = self._batch_after(area, time, other, longest, room)
            for time, other in batch:
                if room[area] > 0 and room[other] > 0:
                    yield time, area, other
            if len(batch) < _BATCH:
                return

    def _batch_after(
        self, area: int, time: float, other: int, longest: float, room: np.ndarray
    ) -> list[tuple[float, int]]:
        row, later = self._matrix[area, area + 1 :].astype(float), np.arange(area + 1, self._n)
        unseen = (row > time) | ((row == time) & (later > other))
        open_ = np.flatnonzero(unseen & (row <= longest) & (room[area + 1 :] > 0))
        batch = open_[_smallest(row[open_], _BATCH, around=0)]
        return sorted(zip(row[batch].tolist(), later[batch].tolist(), strict=True))


def _smallest(values: np.ndarray, count: int, around: int) -> np.ndarray:
    """Positions of the `count` smallest values. Ties go to the positions nearest to `around`."""
    if len(values) <= count:
        return np.arange(len(values))
    last = np.partition(values, count - 1)[count - 1]
    chosen = (values <= last).nonzero()[0]
    if len(chosen) > count:
        rank = np.where(values[chosen] < last, -1, np.abs(chosen - around))
        chosen = chosen[np.argsort(rank, kind="stable")[:count]]
    return chosen
