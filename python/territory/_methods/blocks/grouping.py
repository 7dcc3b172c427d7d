"""Choosing the next group of adjacent territories."""

from __future__ import annotations

import heapq

import numpy as np

from ..._model.problem import Problem
from ..._travel.neighbours.pairs import adjacency

GROUP_AREAS = 1500
_FEWEST_TERRITORIES = 4  # however large they are: a pair alone can only shift one border
_MOST_TERRITORIES = 40


def group_size(n: int, k: int, lanes: int) -> tuple[int, int]:
    """The usual number of territories in a group, and how many groups to solve at once.

    Some territories are always left free. Otherwise a group that ends could only form again.
    """
    lanes = max(1, min(lanes, k // _FEWEST_TERRITORIES - 1))
    size = int(np.clip(GROUP_AREAS * k / n, _FEWEST_TERRITORIES, _MOST_TERRITORIES))
    return min(size, k if lanes == 1 else k // (lanes + 1)), lanes


class Grouping:
    """Grows round groups about the territory that has had the least attention."""

    def __init__(self, problem: Problem, random: np.random.Generator) -> None:
        self._neighbours = problem.connections
        self._random = random
        self._busy = np.zeros(problem.k, bool)
        self._attention = np.zeros(problem.k)

    def take(self, labels: np.ndarray, size: int, urgent: list[int]) -> np.ndarray:
        """Up to `size` free territories; fewer where the free ones are hemmed in by busy ones."""
        k = len(self._busy)
        ends = labels[self._neighbours]
        borders = adjacency(ends[ends[:, 0] != ends[:, 1]], k)
        borders = (borders + borders.T).tocsr()
        counts = np.bincount(labels, minlength=k)
        need = self._attention + self._random.random(k)
        need[urgent] -= 2
        seed = int(np.argmin(np.where(self._busy, np.inf, need)))

        members: list[int] = []
        contact = np.zeros(k)  # the share of a territory's border that it has with the group
        whole = np.asarray(borders.sum(axis=1)).ravel()
        queue, areas = [(0.0, seed)], 0
        hops = np.full(k, np.inf)
        hops[seed] = 0
        while queue and len(members) < size:
            territory = heapq.heappop(queue)[1]
            if self._busy[territory]:
                continue
            if (
                len(members) >= _FEWEST_TERRITORIES
                and areas + counts[territory] > 1.5 * GROUP_AREAS
            ):
                break
            members.append(territory)
            areas += counts[territory]
            self._busy[territory] = True
            row = slice(borders.indptr[territory], borders.indptr[territory + 1])
            for other, length in zip(borders.indices[row], borders.data[row], strict=True):
                contact[other] += length / whole[other]
                hops[other] = min(hops[other], hops[territory] + 1)
                priority = hops[other] - 2 * contact[other] + self._random.random()
                heapq.heappush(queue, (priority, int(other)))
        # A territory on the rim was solved on one side only.
        self._attention[members] += np.maximum(contact[members], 0.3) ** 2
        self._attention[seed] += 0.5
        return np.array(sorted(members), np.int32)

    def release(self, territories: np.ndarray) -> None:
        self._busy[territories] = False
