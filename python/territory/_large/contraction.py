"""Cells of areas that stand in for a group too large for one block of times."""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra

from .._methods.engine import Task
from .._travel.neighbours.graph import adjacency


def cells(task: Task, labels: np.ndarray, count: int, random: np.random.Generator) -> np.ndarray:
    """Each area's cell, of about `count`. A cell is connected and has one territory and one home.

    Cells are small along the borders, where areas move, and grow towards the interior.
    """
    n = len(labels)
    first, second = task.pairs.T
    inside = labels[first] == labels[second]
    graph = adjacency(task.pairs[inside & (task.home[first] == task.home[second])], n)
    border = np.unique(task.pairs[~inside])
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


def contract(task: Task, cell: np.ndarray) -> tuple[Task, np.ndarray]:
    """The task on cells, and the most central area of each, whose times stand for the cell's."""
    assert task.points is not None
    count = int(cell.max()) + 1

    def total(values: np.ndarray) -> np.ndarray:
        sums = np.zeros((count, *values.shape[1:]))
        np.add.at(sums, cell, values)
        return sums

    weight = task.mass + 1e-9 * (task.mass.mean() or 1)  # a cell without mass has a centre too
    centre = total(task.points * weight[:, None]) / total(weight)[:, None]
    order = np.lexsort((np.linalg.norm(task.points - centre[cell], axis=1), cell))
    central = order[np.searchsorted(cell[order], np.arange(count))]
    locked = np.full(count, -1, task.locked.dtype)
    np.maximum.at(locked, cell, task.locked)
    ends = np.sort(cell[task.pairs], axis=1)
    contracted = Task(
        times=None,
        points=task.points[central],
        pairs=np.unique(ends[ends[:, 0] != ends[:, 1]], axis=0),
        measures=total(task.measures),
        lower=task.lower,
        upper=task.upper,
        mass=total(task.mass),
        locked=locked,
        home=task.home[central],
        stake=total(task.stake),
        budget=task.budget,
    )
    return contracted, central
