"""Where the pieces of a graph come closest to each other on the map."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

_CROSSINGS = 16  # places at which a way out of a piece is tried
_RUN = 48  # areas for which one is asked first


def shores(
    points: np.ndarray, piece: np.ndarray, order: np.ndarray
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """For each piece but the largest: its areas nearest to other pieces, and those facing them.

    In `order`, areas that follow each other lie close together.
    """
    areas = order[piece[order] != np.bincount(piece).argmax()]
    runs = _Runs(points, piece, areas[np.argsort(piece[areas], kind="stable")])
    gap, facing = np.full(len(points), np.inf), np.zeros(len(points), int)
    # Two pieces differ in some bit of their numbers, so a few indexes serve every piece.
    for bit in range(int(piece.max()).bit_length()):
        side = piece >> bit & 1
        for own in np.unique(side[areas]):
            others = np.flatnonzero(side != own)
            index = KDTree(points[others])
            asking = runs.promising(index, side == own, gap)
            distance, found = index.query(points[asking])
            nearer = distance < gap[asking]
            gap[asking[nearer]], facing[asking[nearer]] = distance[nearer], others[found[nearer]]
    areas = np.flatnonzero(np.isfinite(gap))
    areas = areas[np.lexsort((gap[areas], piece[areas]))]
    for members in np.split(areas, np.flatnonzero(np.diff(piece[areas])) + 1):
        yield members[:_CROSSINGS], np.unique(facing[members[:_CROSSINGS]])


class _Runs:
    """Spares most areas the slow search for a distant point: one of them bounds a whole run."""

    def __init__(self, points: np.ndarray, piece: np.ndarray, areas: np.ndarray) -> None:
        place = np.arange(len(areas)) - np.searchsorted(piece[areas], piece[areas])
        starts = np.flatnonzero(place % _RUN == 0)
        sizes = np.diff(starts, append=len(areas))
        self._points, self._piece, self._areas = points, piece, areas
        self._run, self._middles = (
            np.repeat(np.arange(len(starts)), sizes),
            areas[starts + sizes // 2],
        )
        self._offsets = np.linalg.norm(points[areas] - points[self._middles][self._run], axis=1)
        self._enough = np.full(piece.max() + 1, np.inf)  # no gap on a piece's shore is wider

    def promising(self, index: KDTree, asked: np.ndarray, gap: np.ndarray) -> np.ndarray:
        """Of the `asked`, those that may be near enough to a point of `index` to be on a shore."""
        middles, distances = self._middles, np.full(len(self._middles), np.inf)
        distances[asked[middles]] = index.query(self._points[middles[asked[middles]]])[0]
        areas, middle, piece = self._areas, distances[self._run], self._piece[self._areas]
        most = np.minimum(middle + self._offsets, gap[areas])
        low = np.flatnonzero(most < self._enough[piece])
        low = low[np.lexsort((most[low], piece[low]))]
        last = low[np.arange(len(low)) - np.searchsorted(piece[low], piece[low]) == _CROSSINGS - 1]
        self._enough[piece[last]] = most[last]
        least = middle * (1 - 1e-9) - self._offsets * (1 + 1e-9)
        return areas[asked[areas] & (least <= np.minimum(self._enough[piece], gap[areas]))]
