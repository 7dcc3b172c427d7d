"""Where the pieces of a graph come closest to each other on the map."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

from .pairs import ranks_in

_CROSSINGS = 16  # places at which a way out of a piece is tried
_RUN = 48  # areas for which one is asked first
_ROUNDING = 1e-9


def shores(
    points: np.ndarray, piece: np.ndarray, order: np.ndarray, rim: np.ndarray
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """For each piece but the largest: its areas nearest to other pieces, and those facing them.

    In `order`, areas that follow each other lie close together. Only areas of `rim` can face any.
    """
    areas = order[piece[order] != np.bincount(piece).argmax()]
    runs = _Runs(points, piece, areas[np.argsort(piece[areas], kind="stable")])
    gap, facing = np.full(len(points), np.inf), np.zeros(len(points), int)
    # Two pieces differ in some bit of their numbers, so a few indexes serve every piece.
    for bit in range(int(piece.max()).bit_length()):
        side = np.arange(piece.max() + 1) >> bit & 1
        for own in (0, 1):
            others = rim[side[piece[rim]] != own]
            index = KDTree(points[others])
            asking = runs.promising(index, side == own, gap)
            distances, found = index.query(points[asking], 2)
            nearer = distances[:, 0] < gap[asking]
            asking, distances, found = asking[nearer], distances[nearer], found[nearer, 0]
            gap[asking], facing[asking] = distances[:, 0], others[found]
            if len(tied := asking[distances[:, 0] == distances[:, 1]]):
                # Stored plans rely on the choice that an index of all areas makes among equals.
                others = np.flatnonzero(side[piece] != own)
                facing[tied] = others[KDTree(points[others]).query(points[tied])[1]]
    areas = np.flatnonzero(np.isfinite(gap))
    areas = areas[np.lexsort((gap[areas], piece[areas]))]
    for members in np.split(areas, np.flatnonzero(np.diff(piece[areas])) + 1):
        yield members[:_CROSSINGS], np.unique(facing[members[:_CROSSINGS]])


class _Runs:
    """Spares most areas the slow search for a distant point: one of them bounds a whole run."""

    def __init__(self, points: np.ndarray, piece: np.ndarray, areas: np.ndarray) -> None:
        self._points, self._piece, self._areas = points, piece, areas
        self._starts = np.flatnonzero(ranks_in(piece[areas]) % _RUN == 0)
        self._sizes = np.diff(self._starts, append=len(areas))
        self._middles = areas[self._starts + self._sizes // 2]
        offsets = points[areas] - np.repeat(points[self._middles], self._sizes, axis=0)
        self._offsets = (1 + _ROUNDING) * np.linalg.norm(offsets, axis=1)
        self._radii = np.maximum.reduceat(self._offsets, self._starts)
        self._widest = np.full(piece.max() + 1, np.inf)  # no gap on a piece's shore is wider

    def promising(self, index: KDTree, pieces: np.ndarray, gap: np.ndarray) -> np.ndarray:
        """The areas of the marked `pieces` that a point of `index` may put on a shore."""
        owners = self._piece[self._middles]
        runs = np.flatnonzero(pieces[owners])
        middle = index.query(self._points[self._middles[runs]])[0]
        bound = np.where(self._sizes[runs] < _CROSSINGS, np.inf, middle + self._radii[runs])
        np.minimum.at(self._widest, owners[runs], bound)
        hopeful = (1 - _ROUNDING) * middle - self._radii[runs] <= self._widest[owners[runs]]

        runs, sizes = runs[hopeful], self._sizes[runs[hopeful]]
        at = np.repeat(self._starts[runs], sizes) + ranks_in(np.repeat(runs, sizes))
        areas, offsets = self._areas[at], self._offsets[at]
        middle, piece = np.repeat(middle[hopeful], sizes), self._piece[areas]
        most = np.minimum(middle + offsets, gap[areas])
        low = np.flatnonzero(most < self._widest[piece])
        low = low[np.lexsort((most[low], piece[low]))]
        last = low[ranks_in(piece[low]) == _CROSSINGS - 1]
        self._widest[piece[last]] = most[last]
        least = (1 - _ROUNDING) * middle - offsets
        return areas[least <= np.minimum(self._widest[piece], gap[areas])]
