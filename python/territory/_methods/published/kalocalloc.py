"""KaLocAlloc, the location-allocation method of Ahuja and others (2015)."""

from __future__ import annotations

import math

import numpy as np

from ..._model.judge import judge
from .alternation import Alternation
from .centres import draw_spread_out
from .race import Race

_ALLOCATIONS_A_RUN = 20  # the paper's 15 s out of 300 s


class KaLocAlloc(Alternation):
    def __init__(
        self, race: Race, max_iterations: int | None, gap: float, seconds: float, screening: bool
    ) -> None:
        super().__init__(race, max_iterations)
        self._gap, self._screening = gap, screening
        share = self.clock.seconds / _ALLOCATIONS_A_RUN
        self._seconds = min(seconds, share) if screening else seconds
        self._record = math.inf, math.inf  # excess and objective of the best screened restart

    def restart(self, random: np.random.Generator) -> None:
        problem, bounds, clock = self.problem, self.race.bounds, self.clock
        centres, prices = draw_spread_out(problem, random), None
        if self._screening:
            last = self.converge(centres, bounds)
            plan = judge(problem, last.labels)
            result = bounds.excess(plan.loads), plan.objective
            if clock.expired or not (result < self._record or plan.objective < self._record[1]):
                return
            self._record = min(self._record, result)
            centres, prices = last.centres, last.prices
        for allocation in self.rounds(centres, bounds, prices):
            limit = clock.within(self._seconds)
            allocation.balance(bounds, clock)
            allocation.optimise(self._gap, limit)
            self.offer(allocation.labels)
