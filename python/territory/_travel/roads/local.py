"""Roads that are closed to through traffic: private ones, and those for access only."""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import dijkstra

from .graph import from_arcs, main_part


def without_through_traffic(
    tails: np.ndarray, heads: np.ndarray, costs: np.ndarray, local: np.ndarray
) -> np.ndarray:
    """The arcs' costs, infinite for local arcs but those on a node's shortest way in or out.

    So all that lies on or behind local roads is still reached, and they are no short cuts.
    """
    if not local.any():
        return costs
    nodes = 1 + int(max(tails.max(), heads.max()))
    public = main_part(from_arcs(tails[~local], heads[~local], costs[~local], nodes))
    if public.sum() < 2:
        return costs
    # Ties must fall alike in both directions, or the way in and the way out would join up.
    jitter = np.random.default_rng(0).uniform(1, 1.001, nodes)
    # Public roads behind local ones are nearly free, so that they all share one entrance.
    weights = (costs + 1e-9) * jitter[tails] * jitter[heads] * np.where(local, 1, 1e-6)
    beyond = ~(public[tails] & public[heads])
    graph = from_arcs(tails[beyond], heads[beyond], weights[beyond], nodes)
    before, after = (
        dijkstra(way, indices=np.flatnonzero(public), min_only=True, return_predecessors=True)[1]
        for way in (graph, graph.T)
    )
    needed = (before[heads] == tails) | (after[tails] == heads)
    return np.where(local & ~needed, np.inf, costs)
