"""Small sets of areas whose times are enough to find the neighbours of some of them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import KDTree

from ..._geo.voronoi import Voronoi
from .stacks import Stacks

_HALO = 32  # by distance: the areas that an area's patch holds in any case
_LEAF = 128
_MOST_FACING = 32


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


def facing_areas(plane: np.ndarray) -> csr_matrix:
    """For each area, one at each site whose Voronoi cell touches its own, however far away.

    On straight lines, these hold each partner that Gabriel's rule allows, and for any other area
    one that obstructs it.
    """
    diagram = Voronoi.of(plane)
    sites, pairs = diagram.sites, diagram.pairs[diagram.pairs[:, 1] >= 0]
    tails, heads = np.vstack([pairs, pairs[:, ::-1]]).T
    touching = csr_matrix((np.ones(len(tails), bool), (tails, heads)), (len(sites),) * 2)
    for site in np.flatnonzero(np.diff(touching.indptr) > _MOST_FACING):
        arcs = np.arange(*touching.indptr[site : site + 2])
        gaps = np.linalg.norm(sites[touching.indices[arcs]] - sites[site], axis=1)
        touching.data[arcs[np.argsort(gaps)[_MOST_FACING:]]] = False
    touching.eliminate_zeros()
    stacks, facing = Stacks(diagram.site_of), touching[diagram.site_of]
    others = stacks.member(facing.indices, np.repeat(stacks.turns(), np.diff(facing.indptr)))
    return csr_matrix((facing.data, others, facing.indptr), (len(plane),) * 2)
