"""KaLocAlloc, the location-allocation method of Ahuja and others (2015)."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from .progress import ProgressCallback
from .published.alternation import Alternation, run_restarts
from .published.centres import draw_spread_out
from .published.problem import check_count, check_number
from .published.race import Race
from .settings import Settings

if TYPE_CHECKING:
    from .._model.instance import Instance
    from .._model.plan import Plan

_PUBLISHED_SECONDS = 300.0
_RESTARTS_WITHOUT_LIMIT = 32
_ALLOCATIONS_A_RUN = 20  # the paper's 15 s out of 300 s


def kalocalloc(
    instance: Instance,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    progress: ProgressCallback | None = None,
    repair: bool = True,
    restarts: int | None = None,
    max_iterations: int | None = None,
    gap: float = 0.001,
    allocation_time_limit: float = 15.0,
    screening: bool = True,
) -> Plan:
    """Alternates centres of gravity with an integer allocation, from many k-means++ starts.

    It ends at `time_limit` or after `restarts`; with neither, after 32 restarts or 300 s. Each
    allocation is solved to the relative `gap`, for at most `allocation_time_limit` seconds, and
    a restart takes at most `max_iterations` rounds. With `screening`, a restart first converges
    on linear programs, and only the best so far go on to integer ones. `repair=False` gives the
    published method, whose territories may be in pieces.
    """
    if restarts is not None:
        check_count("restarts", restarts, 1)
    elif time_limit is None:
        restarts, time_limit = _RESTARTS_WITHOUT_LIMIT, _PUBLISHED_SECONDS
    check_number("gap", gap, 1)
    check_number("allocation_time_limit", allocation_time_limit)
    settings = Settings(threads, seed, time_limit, None, progress)
    race = Race(instance, "kalocalloc", settings, repair)
    return run_restarts(
        race,
        lambda: _KaLocAlloc(race, max_iterations, gap, allocation_time_limit, screening),
        restarts,
    )


class _KaLocAlloc(Alternation):
    def __init__(
        self, race: Race, max_iterations: int | None, gap: float, seconds: float, screening: bool
    ) -> None:
        super().__init__(race, max_iterations)
        self._gap, self._screening = gap, screening
        share = self.clock.seconds / _ALLOCATIONS_A_RUN
        self._seconds = min(seconds, share) if screening else seconds
        self._record = math.inf, math.inf  # excess and objective of the best screened restart

    def restart(self, random: np.random.Generator) -> None:
        problem, clock = self.problem, self.clock
        centres, prices = draw_spread_out(problem, random), None
        if self._screening:
            last = self.converge(centres, problem.bounds)
            result = problem.excess(last.labels), problem.objective(last.labels)
            if clock.expired or not (result < self._record or result[1] < self._record[1]):
                return
            self._record = min(self._record, result)
            centres, prices = last.centres, last.prices
        for allocation in self.rounds(centres, problem.bounds, prices):
            limit = clock.within(self._seconds)
            allocation.balance(problem.bounds, clock)
            allocation.optimise(self._gap, limit)
            self.offer(allocation.labels)
