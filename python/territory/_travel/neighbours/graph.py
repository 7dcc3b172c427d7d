"""Pairs of areas in the form that SciPy's graph algorithms take."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix


def adjacency(pairs: np.ndarray, n: int) -> csr_matrix:
    """One direction of each pair."""
    return csr_matrix((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(n, n))
