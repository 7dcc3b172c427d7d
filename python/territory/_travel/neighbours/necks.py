"""Ways round the areas on which many others hang."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import depth_first_order

from .pairs import adjacency

_BRANCH = 12  # areas; a territory can take or leave so few as a whole
_REACH = 3  # around a neck, which pairs all of up to seven neighbours


def bypasses(pairs: np.ndarray, n: int) -> np.ndarray:
    """Pairs among the neighbours of each neck of a connected graph.

    A neck is an area whose loss would cut off more than a few others. Without a way round, only
    one territory could enter a dead end, and one that forks could not be shared out evenly.
    """
    graph = adjacency(np.vstack([pairs, pairs[:, ::-1]]), n)
    degree = np.diff(graph.indptr)
    if degree.max() <= 2:  # a plain chain can be cut anywhere
        return pairs[:0]
    necks = np.flatnonzero(_cut_off(graph) > _BRANCH)
    around = graph[necks]
    first, count = (np.repeat(each, degree[necks]) for each in (around.indptr[:-1], degree[necks]))
    place = np.arange(around.nnz) - first
    onward = [around.indices[first + (place + step + 1) % count] for step in range(_REACH)]
    return np.column_stack([np.tile(around.indices, _REACH), np.concatenate(onward)])


def _cut_off(graph: csr_matrix) -> np.ndarray:
    """How many areas would lie outside the largest piece without each. By Hopcroft and Tarjan."""
    n = graph.shape[0]
    order, above = depth_first_order(graph, 0)
    rank = np.argsort(order)
    # From here on areas go by their rank, so that each comes after its parent.
    parents = np.append(0, rank[above[order[1:]]])
    lows = np.minimum.reduceat(rank[graph.indices], graph.indptr[:-1])[order].tolist()
    sizes = [1] * n
    for child, parent in zip(range(n - 1, 0, -1), parents[:0:-1].tolist(), strict=True):
        sizes[parent] += sizes[child]
        lows[parent] = min(lows[parent], lows[child])
    hanging = np.flatnonzero(np.array(lows) >= parents)[1:]  # the root has no parent
    neck, size = parents[hanging], np.array(sizes)[hanging]
    largest = n - 1 - np.bincount(neck, size, n).astype(int)
    np.maximum.at(largest, neck, size)
    return (n - 1 - largest)[rank]
