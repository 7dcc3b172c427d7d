"""Where the pieces of a graph come closest to each other on the map."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

_CROSSINGS = 16  # places at which a way out of a piece is tried


def shores(points: np.ndarray, piece: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """For each piece but the largest: its areas nearest to other pieces, and those facing them."""
    areas = np.flatnonzero(piece != np.bincount(piece).argmax())
    gap, facing = np.full(len(points), np.inf), np.zeros(len(points), int)
    # Two pieces differ in some bit of their numbers, so a few indexes serve every piece.
    for bit in range(int(piece.max()).bit_length()):
        side = piece >> bit & 1
        for own in (0, 1):
            asking, others = areas[side[areas] == own], np.flatnonzero(side != own)
            distance, found = KDTree(points[others]).query(points[asking])
            nearer = distance < gap[asking]
            gap[asking[nearer]], facing[asking[nearer]] = distance[nearer], others[found[nearer]]
    areas = areas[np.lexsort((gap[areas], piece[areas]))]
    for members in np.split(areas, np.flatnonzero(np.diff(piece[areas])) + 1):
        yield members[:_CROSSINGS], np.unique(facing[members[:_CROSSINGS]])
