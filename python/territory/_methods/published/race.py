"""Lets a published method's workers race for the best plan, and repairs what they offer.

The caller's thread only watches. So progress, Ctrl-C and the time limit never wait for HiGHS.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace

import numpy as np

from ..._base.clock import Clock
from ..._engine.search import search
from ..._model.judge import Result, judge
from ..._model.problem import Problem
from ..._model.violations.shortfall import FEASIBLE, Shortfall
from ..candidate import Candidate
from ..pool import POLL_SECONDS, ThreadPool
from ..run import Run
from ..settings import Settings
from .load_range import LoadRange
from .plain import check_plain

_LAST_REPAIR = 0.4  # seconds at most, so that Ctrl-C is answered within one


class Race:
    def __init__(self, problem: Problem, method: str, settings: Settings, repair: bool) -> None:
        check_plain(problem, method, instead="the default method, kated")
        self.problem, self.settings, self.bounds = problem, settings, LoadRange.of(problem)
        self.fraction = 0.0  # of the work, for methods that end by themselves
        self._run, self._method = Run(problem, settings), method
        self._for_repair = problem.for_engine() if repair else None
        limit = settings.clock.seconds
        handover = min(0.1 * limit, POLL_SECONDS)  # for stopped workers to hand in their plans
        self._run.reserve = handover + (min(0.15 * limit, _LAST_REPAIR) if repair else 0.0)
        self.clock = Clock(max(self._run.left, 0.0))

    def sketch(self, labels: np.ndarray) -> None:
        """Work in progress, returned only if time runs out before any plan is offered."""
        self._run.draft = Candidate(labels.copy())

    def offer(self, labels: np.ndarray, to_beat: float = math.inf) -> float:
        """Enters a plan, and its repair if the plan is better than `to_beat`.

        Returns the objective of what came of it, or infinity if that falls short.
        """
        entry = self._enter(labels)
        if entry.objective < to_beat and not self.clock.expired:
            entry = self._repair(entry, self.clock)
        return entry.objective if entry.shortfall == FEASIBLE else math.inf

    def run(self, workers: Sequence[Callable[[], None]]) -> Result:
        run, running = self._run, len(workers)
        with closing(ThreadPool(None, running)) as pool:
            try:
                for worker in workers:
                    pool.submit(lambda _, job, __: job(), worker)
                with run.interruptible():
                    while running and not run.tick(self.fraction):
                        running -= len(pool.collect())
            finally:
                self.clock.stop()
            running -= len(pool.collect())
            while running and not len(run.leader.labels):
                running -= len(pool.collect())
        with run.interruptible():
            best = run.best if run.has_plan else self._enter(run.draft.labels)
            self._repair(best, run.clock.within(_LAST_REPAIR))
        return run.result(self._method)

    def _enter(self, labels: np.ndarray) -> Candidate:
        entry = self._run.candidate(labels.copy(), judge(self.problem, labels).objective)
        # The labels break ties, so that the order in which threads arrive does not matter.
        entry = replace(entry, tiebreak=labels.tobytes())
        if self._for_repair is None:  # as published, the methods do not mind pieces
            entry = replace(entry, shortfall=Shortfall(excess=entry.shortfall.excess))
        self._run.offer(entry)
        return entry

    def _repair(self, entry: Candidate, clock: Clock) -> Candidate:
        if self._for_repair is None or entry.feasible:
            return entry
        outcome = search(
            self._for_repair,
            seed=self.settings.seed,
            time_limit=None if math.isinf(clock.left) else max(clock.left, 0.02),
            starts=[entry.labels],
            watch=lambda *_: clock.expired,
            goal="repair",
        )
        return self._enter(self._run.labels_of(outcome))
