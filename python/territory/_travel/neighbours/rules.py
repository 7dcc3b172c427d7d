"""Neighbour graphs from a whole matrix. Each reads a row at a time and sorts only near pairs."""

from __future__ import annotations

import heapq
from collections.abc import Iterator

import numpy as np

from .pairs import tidy

_NEAREST = 24  # the partners of an area that Gabriel's rule looks at
_BATCH = 32


def spanning_tree(times: np.ndarray) -> np.ndarray:
    """Prim's. Ties go to the newest area, so that coincident areas form a chain, not a star."""
    n = len(times)
    tree = np.empty((n - 1, 2), np.int64)
    reach, parent = np.full(n, np.inf, times.dtype), np.zeros(n, np.int64)
    outside = np.ones(n, bool)
    area = 0
    for step in range(n - 1):
        outside[area], reach[area] = False, np.inf
        closer = ((times[area] <= reach) & outside).nonzero()[0]
        reach[closer], parent[closer] = times[area, closer], area
        area = int(reach.argmin())
        tree[step] = parent[area], area
    return tree


def gabriel(times: np.ndarray) -> np.ndarray:
    """The tree, plus near pairs with no third area w where d(u,w)² + d(w,v)² < d(u,v)²."""
    partners = []
    for area, row in enumerate(times):
        near = _smallest(row, _NEAREST + 1, around=area)
        reach = np.square(row[near], dtype=float)
        among = np.square(times[near[:, None], near], dtype=float)
        partners.append(near[(reach[:, None] + among >= reach).all(axis=0)])
    areas = np.repeat(np.arange(len(times)), [len(each) for each in partners])
    return tidy(np.vstack([spanning_tree(times), np.c_[areas, np.concatenate(partners)]]))


def kruskal(times: np.ndarray, beta: float, gamma: int) -> np.ndarray:
    """The tree, then pairs in rising order while they are short and both ends have room."""
    tree = tidy(spanning_tree(times))
    if not len(tree):
        return tree
    longest = beta * times[tree[:, 0], tree[:, 1]].mean(dtype=float)
    room = gamma - np.bincount(tree.ravel(), minlength=len(times))
    pairs = set(map(tuple, tree.tolist()))

    def batch_after(area: int, time: float, other: int) -> list[tuple[float, int]]:
        row, later = times[area, area + 1 :].astype(float), np.arange(area + 1, len(times))
        unseen = (row > time) | ((row == time) & (later > other))
        open_ = np.flatnonzero(unseen & (row <= longest) & (room[area + 1 :] > 0))
        batch = open_[_smallest(row[open_], _BATCH, around=0)]
        return sorted(zip(row[batch].tolist(), later[batch].tolist(), strict=True))

    def offers(area: int) -> Iterator[tuple[float, int, int]]:
        """Its pairs with later areas, shortest first, for as long as they stand a chance."""
        batch = batch_after(area, -1, area)
        while batch:
            for time, other in batch:
                if room[area] > 0 and room[other] > 0:
                    yield time, area, other
            more = len(batch) == _BATCH and room[area] > 0
            batch = batch_after(area, *batch[-1]) if more else []

    for _, area, other in heapq.merge(*map(offers, range(len(times)))):
        if room[area] > 0 and room[other] > 0 and (area, other) not in pairs:
            pairs.add((area, other))
            room[area] -= 1
            room[other] -= 1
    return tidy(np.array(list(pairs)))


def _smallest(values: np.ndarray, count: int, around: int) -> np.ndarray:
    """Positions of the `count` smallest values. Ties go to the positions nearest to `around`."""
    if len(values) <= count:
        return np.arange(len(values))
    last = np.partition(values, count - 1)[count - 1]
    chosen = (values <= last).nonzero()[0]
    if len(chosen) > count:
        rank = np.where(values[chosen] < last, -1, np.abs(chosen - around))
        chosen = chosen[np.argsort(rank, kind="stable")[:count]]
    return chosen
