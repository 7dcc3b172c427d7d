"""The nearest point on any of many segments."""

from __future__ import annotations

import numpy as np
from scipy.spatial import KDTree

_MOST_CANDIDATES = 512  # reached only far from all roads, where they are all about as near


class SegmentIndex:
    """Nearest segments, through an index of marks set along them at a bounded spacing."""

    def __init__(self, starts: np.ndarray, ends: np.ndarray) -> None:
        self._starts, self._spans = starts, ends - starts
        lengths = np.linalg.norm(self._spans, axis=1)
        self._spacing = 2 * lengths.mean() or 1
        marks = np.maximum(1, np.ceil(lengths / self._spacing)).astype(np.intp)
        self._owner = np.repeat(np.arange(len(starts)), marks)
        nth = np.arange(len(self._owner)) - (np.cumsum(marks) - marks)[self._owner]
        along = ((nth + 0.5) / marks[self._owner])[:, None] * self._spans[self._owner]
        self._tree = KDTree(starts[self._owner] + along, balanced_tree=False)

    def nearest(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each point: the segment, the share of the way along it, and the distance."""
        answers = np.empty((4, len(points)))
        unsure, count = np.arange(len(points)), 8
        while len(unsure) and count <= _MOST_CANDIDATES:
            for batch in np.array_split(unsure, 1 + len(unsure) * count // 500_000):
                answers[:, batch] = self._best_of(points[batch], min(count, self._tree.n))
            # A segment with no mark among those tried is at least this far away.
            untried = np.sqrt(np.maximum(answers[3, unsure] ** 2 - (self._spacing / 2) ** 2, 0))
            unsure, count = unsure[untried < answers[2, unsure]], count * 4
        return answers[0].astype(np.intp), answers[1], answers[2]

    def _best_of(self, points: np.ndarray, count: int) -> list[np.ndarray]:
        reach, marks = self._tree.query(points, list(range(1, count + 1)))
        segments = self._owner[marks]
        spans, offsets = self._spans[segments], points[:, None] - self._starts[segments]
        squares = np.maximum((spans * spans).sum(axis=2), np.finfo(float).tiny)
        shares = np.clip((offsets * spans).sum(axis=2) / squares, 0, 1)
        distances = np.linalg.norm(offsets - shares[..., None] * spans, axis=2)
        best = np.arange(len(points)), distances.argmin(axis=1)
        return [segments[best], shares[best], distances[best], reach[:, -1]]
