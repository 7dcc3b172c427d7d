"""Location and allocation in turn, from many starts: the loop of Hess and of KaLocAlloc."""

from __future__ import annotations

import itertools
import math
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from ..._model.judge import Result
from .allocation import Allocation
from .centres import locate
from .load_range import LoadRange
from .race import Race


class Alternation(ABC):
    """One thread's restarts. It learns nothing from other threads, which keeps runs repeatable."""

    def __init__(self, race: Race, max_iterations: int | None) -> None:
        self.race, self.problem, self.clock = race, race.problem, race.clock
        self._max_iterations = max_iterations
        self._best = math.inf

    @abstractmethod
    def restart(self, random: np.random.Generator) -> None: ...

    def converge(self, centres: np.ndarray, bounds: LoadRange) -> Allocation:
        """Alternates on linear programs, and offers the last allocation with its splits settled."""
        last = deque(self.rounds(centres, bounds), maxlen=1)[0]
        last.balance(self.race.bounds, self.clock)
        self.offer(last.labels)
        return last

    def rounds(
        self, centres: np.ndarray, bounds: LoadRange, prices: np.ndarray | None = None
    ) -> Iterator[Allocation]:
        """Yields relaxed allocations for the caller to refine, until centres come round again."""
        seen: set[bytes] = set()
        while centres.tobytes() not in seen and len(seen) != self._max_iterations:
            seen.add(centres.tobytes())
            times = self.problem.matrix[centres].T
            allocation = Allocation(self.problem.areas.activity, times, centres, bounds, prices)
            if len(seen) == 1:
                self.race.sketch(allocation.labels)
            allocation.relax(self.clock)
            self.race.sketch(allocation.labels)
            yield allocation
            if self.clock.expired:
                return
            centres, prices = locate(self.problem, allocation.labels), allocation.prices

    def offer(self, labels: np.ndarray) -> None:
        self._best = min(self._best, self.race.offer(labels, self._best))


def run_restarts(race: Race, make: Callable[[], Alternation], restarts: int | None) -> Result:
    """`restarts` in all, or with None as many as the race's clock allows."""
    threads, seed = race.settings.threads, race.settings.seed
    threads = min(threads, restarts or threads)
    finished = itertools.count(1)

    def work(first: int) -> None:
        search = make()
        for number in itertools.islice(itertools.count(), first, restarts, threads):
            search.restart(np.random.default_rng([seed, number]))
            if restarts:
                race.fraction = next(finished) / restarts
            if race.clock.expired:
                return

    return race.run([partial(work, first) for first in range(threads)])
