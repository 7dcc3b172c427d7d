"""Graphs as (e, 2) arrays of positions."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components


def pair_codes(pairs: np.ndarray) -> np.ndarray:
    """One integer for each pair, the same in both directions."""
    u, v = np.asarray(pairs, np.int64).reshape(-1, 2).T
    return np.minimum(u, v) << 32 | np.maximum(u, v)


def unique_pairs(*lists: np.ndarray) -> np.ndarray:
    """Each pair of the lists once, as u < v, in order."""
    codes = np.sort(np.concatenate([pair_codes(pairs) for pairs in lists]))
    codes = codes[np.diff(codes, prepend=-1) != 0]  # np.unique hashes, which is many times slower
    low, high = codes >> 32, codes & 0xFFFFFFFF
    return np.column_stack([low, high])[low != high]


def adjacency(pairs: np.ndarray, n: int) -> csr_matrix:
    """One direction of each pair, in the form that SciPy's graph algorithms take."""
    return csr_matrix((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(n, n))


def pieces_of(pairs: np.ndarray, n: int) -> np.ndarray:
    """The number of each area's connected piece."""
    return connected_components(adjacency(pairs, n), directed=False)[1]


def rank_trips(pairs: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Positions of each pair once: shortest first, and equal ones in the order of their areas."""
    first = np.unique(pair_codes(pairs), return_index=True)[1]
    return first[np.argsort(times[first], kind="stable")]


def ranks_in(groups: np.ndarray) -> np.ndarray:
    """For sorted numbers, how many equal ones come before each."""
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    return np.arange(len(groups)) - np.repeat(starts, np.diff(starts, append=len(groups)))
