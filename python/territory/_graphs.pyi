"""The C++ inner loops of the neighbour rules. A `block` is a square of times."""

import numpy as np

def meet_gabriel(block: np.ndarray, rows: np.ndarray, near: np.ndarray) -> np.ndarray:
    """For each row u and each v near it: is no w near it with d(u,w)² + d(w,v)² < d(u,v)²?"""

def scan_partners(block: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Pairs of one of `rows` with an area of the block that no third area obstructs."""

def spanning_forest(ranked: np.ndarray, n: int) -> np.ndarray:
    """Positions of the pairs that join two pieces, if they are taken in their order."""
