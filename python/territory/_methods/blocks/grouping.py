"""Choosing the next group of adjacent territories."""

from __future__ import annotations

import heapq

import numpy as np

from ..._model.labels import members_of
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
    """Grows round groups about the territory that has had the least attention.

    It keeps each territory's areas, so that a group costs the same however large the plan is.
    """

    def __init__(self, problem: Problem, labels: np.ndarray, random: np.random.Generator) -> None:
        pairs = problem.connections
        self._graph = adjacency(np.vstack([pairs, pairs[:, ::-1]]), problem.n)
        self._members = members_of(labels, problem.k)
        ends = labels[pairs]
        self._perimeter = np.bincount(ends[ends[:, 0] != ends[:, 1]].ravel(), minlength=problem.k)
        self._random = random
        self._busy = np.zeros(problem.k, bool)
        self._attention = np.zeros(problem.k)

    def take(self, labels: np.ndarray, size: int, urgent: list[int]) -> np.ndarray:
        """Up to `size` free territories; fewer where the free ones are hemmed in by busy ones."""
        k = len(self._busy)
        need = self._attention + self._random.random(k)
        need[urgent] -= 2
        seed = int(np.argmin(np.where(self._busy, np.inf, need)))

        chosen: list[int] = []
        contact = np.zeros(k)  # the share of a territory's border that it has with the group
        queue, areas = [(0.0, seed)], 0
        hops = np.full(k, np.inf)
        hops[seed] = 0
        while queue and len(chosen) < size:
            territory = heapq.heappop(queue)[1]
            if self._busy[territory]:
                continue
            areas += len(self._members[territory])
            if len(chosen) >= _FEWEST_TERRITORIES and areas > 1.5 * GROUP_AREAS:
                break
            chosen.append(territory)
            self._busy[territory] = True
            beside = np.unique(self._across_border(territory, labels), return_counts=True)
            for other, length in zip(*beside, strict=True):
                contact[other] += length / self._perimeter[other]
                hops[other] = min(hops[other], hops[territory] + 1)
                priority = hops[other] - 2 * contact[other] + self._random.random()
                heapq.heappush(queue, (priority, int(other)))
        # A territory on the rim was solved on one side only.
        self._attention[chosen] += np.maximum(contact[chosen], 0.3) ** 2
        self._attention[seed] += 0.5
        return np.array(sorted(chosen), np.int32)

    def areas_of(self, territories: np.ndarray) -> np.ndarray:
        return np.sort(np.concatenate([self._members[t] for t in territories])).astype(np.int32)

    def release(self, territories: np.ndarray, labels: np.ndarray) -> None:
        """They may have exchanged areas among themselves."""
        areas = self.areas_of(territories)
        for territory in territories:
            self._members[territory] = areas[labels[areas] == territory]
            self._perimeter[territory] = len(self._across_border(territory, labels))
        self._busy[territories] = False

    def _across_border(self, territory: int, labels: np.ndarray) -> np.ndarray:
        """The territory at the far end of each pair that leaves this one."""
        others = labels[self._graph[self._members[territory]].indices]
        return others[others != territory]
