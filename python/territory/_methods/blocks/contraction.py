"""Cells of areas that stand in for a group too large for one block of times."""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra

from ..._model.labels import totals
from ..._model.problem import Problem
from ..._travel.neighbours.pairs import adjacency


def cells(
    problem: Problem, labels: np.ndarray, count: int, random: np.random.Generator
) -> np.ndarray:
    """Each area's cell, of about `count`. A cell is connected, and whole in `labels` and today.

    Cells are small along the borders, where areas move, and grow towards the interior.
    """
    n, pairs = problem.n, problem.neighbours
    today = labels if problem.rules.current is None else problem.rules.current
    first, second = pairs.T
    inside = labels[first] == labels[second]
    graph = adjacency(pairs[inside & (today[first] == today[second])], n)
    border = np.unique(pairs[~inside])
    depth = dijkstra(graph, directed=False, indices=border, unweighted=True, min_only=True)
    # Sorting exponential draws samples without replacement, with weight 1 / (1 + depth)^2.
    order = np.argsort(random.exponential(size=n) * (1 + np.minimum(depth, 8)) ** 2)
    piece = connected_components(graph, directed=False)[1]
    one_per_piece = order[np.unique(piece[order], return_index=True)[1]]
    seeds = np.union1d(order[:count], one_per_piece)
    nearest = dijkstra(
        graph,
        directed=False,
        indices=seeds,
        unweighted=True,
        min_only=True,
        return_predecessors=True,
    )[2]
    return np.searchsorted(seeds, nearest)


def central_areas(problem: Problem, cell: np.ndarray) -> np.ndarray:
    """The most central area of each cell, whose times stand for the cell's."""
    points, weights, count = problem.layout, problem.objective.weights, int(cell.max()) + 1
    assert points is not None
    weights = weights + 1e-9 * (weights.mean() or 1)  # a cell without weight has a centre too
    centre = totals(cell, points * weights[:, None], count) / totals(cell, weights, count)[:, None]
    order = np.lexsort((np.linalg.norm(points - centre[cell], axis=1), cell))
    return order[np.searchsorted(cell[order], np.arange(count))]
