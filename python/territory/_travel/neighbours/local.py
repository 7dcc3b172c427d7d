"""The neighbour graph without the matrix: a spatial index proposes pairs, true times decide."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree
from scipy.spatial import KDTree

from ..layout import places
from ..times import Times
from .graph import adjacency

_NEAREST = 24  # by time: the candidates of one area
_HALO = 32  # by distance: the areas that its patch holds in any case
_LEAF = 128
_CROSSINGS = 16  # places at which a way out of a piece is tried


def local_pairs(
    travel: Times,
    coordinates: np.ndarray | None,
    geographic: bool,
    rule: str,
    beta: float,
    gamma: int,
) -> np.ndarray:
    """A connected graph by the rule "gabriel" or "kruskal", as pairs with the lower area first."""
    n = travel.n
    if n == 1:
        return np.empty((0, 2), np.int32)
    points = places(travel, coordinates, geographic)
    found = travel.each(lambda both: _candidates(travel, *both), _patches(points))
    pairs, times, open_circle = (np.concatenate(part) for part in zip(*found, strict=True))
    chosen = pairs[open_circle]
    first = np.unique(_codes(pairs, n), return_index=True)[1]
    crossings, crossing_times = _join(pairs[first], travel, points)
    pairs, times = np.vstack([pairs[first], crossings]), np.append(times[first], crossing_times)
    tree = _spanning_tree(pairs, times, n)
    if rule == "kruskal":
        chosen = _kruskal(pairs, times, tree, beta, gamma)
    codes = np.union1d(_codes(chosen, n), _codes(pairs[tree], n))
    return np.column_stack(np.divmod(codes, n)).astype(np.int32)


def bridges(
    pairs: np.ndarray, travel: Times, coordinates: np.ndarray | None, geographic: bool
) -> np.ndarray:
    """The short trips that join the pieces of a graph, one fewer than there are pieces."""
    return _join(pairs, travel, places(travel, coordinates, geographic))[0]


def _codes(pairs: np.ndarray, n: int) -> np.ndarray:
    return pairs[:, 0].astype(np.int64) * n + pairs[:, 1]


def _patches(points: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """A few areas that lie together, and the same with their surroundings."""
    index = KDTree(points, leafsize=_LEAF)
    nodes = [index.tree]
    while nodes:
        node = nodes.pop()
        if isinstance(node, KDTree.innernode):
            nodes += [node.less, node.greater]
            continue
        # A leaf of areas that all lie at one place can have any size.
        for leaf in np.array_split(node.idx, -(-len(node.idx) // _LEAF)):
            yield leaf, np.union1d(leaf, index.query(points[leaf], min(_HALO, len(points)))[1])


def _candidates(
    travel: Times, leaf: np.ndarray, patch: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Pairs of each area with its nearest, their times, and which of them meet Gabriel's rule."""
    block = travel.among(patch)
    rows = np.searchsorted(patch, leaf)
    # Ties go to the next areas in turn, so that coincident areas form a ring, not a star.
    others = (rows[:, None] + np.arange(1, len(patch))) % len(patch)
    ranking = np.argsort(block[rows[:, None], others], axis=1, kind="stable")[:, :_NEAREST]
    near = np.take_along_axis(others, ranking, axis=1)
    times = block[rows[:, None], near]
    squares = np.square(times, dtype=float)
    onward = np.square(block, dtype=float).take(near[:, :, None] * len(patch) + near[:, None, :])
    open_circle = (squares[:, :, None] + onward >= squares[:, None, :]).all(axis=1)
    pairs = np.column_stack([np.repeat(leaf, near.shape[1]), patch[near.ravel()]])
    return np.sort(pairs, axis=1).astype(np.int32), times.ravel(), open_circle.ravel()


def _spanning_tree(pairs: np.ndarray, times: np.ndarray, n: int) -> np.ndarray:
    """Positions in `pairs`, which are distinct. Ranks stand in for times, as SciPy drops zeros."""
    order = np.argsort(times, kind="stable")
    ranks = csr_matrix((np.arange(1.0, len(order) + 1), tuple(pairs[order].T)), shape=(n, n))
    return order[minimum_spanning_tree(ranks).data.astype(int) - 1]


def _kruskal(
    pairs: np.ndarray, times: np.ndarray, tree: np.ndarray, beta: float, gamma: int
) -> np.ndarray:
    degree = np.bincount(pairs[tree].ravel()).tolist()
    short = times <= beta * times[tree].mean()
    short[tree] = False
    ranked = pairs[short][np.argsort(times[short], kind="stable")]
    taken = np.zeros(len(ranked), bool)
    for position, (u, v) in enumerate(zip(*ranked.T, strict=True)):
        if degree[u] < gamma and degree[v] < gamma:
            degree[u] += 1
            degree[v] += 1
            taken[position] = True
    return ranked[taken]


def _join(pairs: np.ndarray, travel: Times, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Borůvka's rounds: every piece but the largest takes its shortest way out."""
    count, piece = connected_components(adjacency(pairs, len(points)), directed=False)
    added, added_times = np.empty((0, 2), np.int32), np.empty(0)
    while count > 1:
        ways = [_shortest(travel, *sides) for sides in _shores(points, piece)]
        crossings = np.sort([way[0] for way in ways], axis=1)
        times = np.array([way[1] for way in ways])
        order = np.argsort(times, kind="stable")
        links = np.sort(piece[crossings], axis=1)
        distinct = order[np.unique(_codes(links[order], count), return_index=True)[1]]
        taken = distinct[_spanning_tree(links[distinct], times[distinct], count)]
        added = np.vstack([added, crossings[taken]]).astype(np.int32)
        added_times = np.append(added_times, times[taken])
        count, merged = connected_components(adjacency(links[taken], count), directed=False)
        piece = merged[piece]
    return added, added_times


def _shores(points: np.ndarray, piece: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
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


def _shortest(
    travel: Times, inside: np.ndarray, outside: np.ndarray
) -> tuple[tuple[int, int], float]:
    block = travel.between(inside, outside)
    row, column = np.unravel_index(block.argmin(), block.shape)
    return (inside[row], outside[column]), float(block[row, column])
