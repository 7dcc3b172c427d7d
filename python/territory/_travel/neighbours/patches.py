"""Small sets of areas whose times are enough to find the neighbours of some of them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import Delaunay, KDTree

from .pairs import adjacency

_HALO = 32  # by distance: the areas that an area's patch holds in any case
_LEAF = 128
_MOST_FACING = 32
_GRID = 2**21  # steps across the map; the triangulation cannot tell closer points apart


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
    """For each area, one at each place that faces its own, however far away.

    Places face each other in the Delaunay triangulation. On straight lines, that holds each pair
    that Gabriel's rule allows, and for any other pair an area that obstructs it.
    """
    steps = np.rint(
        (plane - plane.min(axis=0)) / (np.ptp(plane, axis=0).max() or 1) * _GRID
    ).astype(np.int64)
    codes, place, sizes = np.unique(steps @ (2 * _GRID, 1), return_inverse=True, return_counts=True)
    members, first = np.argsort(place, kind="stable"), sizes.cumsum() - sizes
    turn = np.empty_like(members)
    turn[members] = np.arange(len(members)) - np.repeat(first, sizes)
    facing = _triangulation(np.column_stack(np.divmod(codes, 2 * _GRID)))[place]
    turns = np.repeat(turn, np.diff(facing.indptr))
    others = members[first[facing.indices] + turns % sizes[facing.indices]]
    return csr_matrix((np.ones(len(others), bool), others, facing.indptr), (len(plane),) * 2)


def _triangulation(places: np.ndarray) -> csr_matrix:
    """Of whole-numbered points, with only the nearest of very many neighbours."""
    count = len(places)
    # Qhull fails on one line, and is slow on a lattice: hence a distant frame and a slight shake.
    frame = _GRID * np.array([(-2, -2), (-2, 3), (3, -2), (3, 3)])
    shaken = places + np.random.default_rng(0).uniform(-0.25, 0.25, places.shape)
    first, heads = Delaunay(np.vstack([shaken, frame]) - _GRID / 2).vertex_neighbor_vertices
    kept = heads < count
    for place in np.flatnonzero(np.diff(first[: count + 1]) > _MOST_FACING):
        arcs = first[place] + np.flatnonzero(kept[first[place] : first[place + 1]])
        lengths = np.linalg.norm(places[heads[arcs]] - places[place], axis=1)
        kept[arcs[np.argsort(lengths)[_MOST_FACING:]]] = False
    tails = np.repeat(np.arange(count + len(frame), dtype=np.int32), np.diff(first))
    return adjacency(np.column_stack([tails, heads])[kept & (tails < count)], count)
