"""Graphs as (e, 2) arrays of positions."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components


def tidy(pairs: np.ndarray) -> np.ndarray:
    """Each pair once, as u < v, in order."""
    low, high = np.sort(np.asarray(pairs, np.int64).reshape(-1, 2), axis=1).T
    codes = np.unique((low << 32 | high)[low != high])
    return np.column_stack([codes >> 32, codes & 0xFFFFFFFF])


def pieces_of(pairs: np.ndarray, n: int) -> np.ndarray:
    """The number of each area's connected piece."""
    graph = csr_matrix((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(n, n))
    return connected_components(graph, directed=False)[1]
