"""Small sets of areas whose times are enough to find the neighbours of some of them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

_HALO = 32  # by distance: the areas that an area's patch holds in any case
_LEAF = 128


def patches(points: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """A few areas that lie together, and the same with their surroundings."""
    index, halo = KDTree(points, leafsize=_LEAF), min(_HALO, len(points))
    nodes = [index.tree]
    while nodes:
        node = nodes.pop()
        if isinstance(node, KDTree.innernode):
            nodes += [node.less, node.greater]
            continue
        areas = node.idx
        # A leaf of areas that all lie at one place can have any size.
        around = index.query(points[areas if len(areas) <= _LEAF else areas[:1]], halo)[1]
        for leaf in np.array_split(areas, -(-len(areas) // _LEAF)):
            yield leaf, np.union1d(leaf, around)
