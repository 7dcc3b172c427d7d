"""Runs a published method in worker threads, repairs its plans, and keeps the best.

The caller's thread only watches. So progress, Ctrl-C and the time limit never wait for HiGHS.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..._base.clock import Clock
from .. import engine
from ..progress import Progress
from ..settings import Settings, finish
from .problem import Problem

if TYPE_CHECKING:
    from ..._model.instance import Instance
    from ..._model.plan import Plan

_TICK = 0.1
_HANDOVER = 0.05  # seconds that stopped workers get to hand in their plans
_LAST_REPAIR = 0.4  # seconds at most, so that Ctrl-C is answered within one


@dataclass(frozen=True)
class _Entry:
    labels: np.ndarray
    faults: tuple[float, float]  # surplus pieces (where they are repaired), then excess activity
    objective: float
    final: bool  # needs no repair, or has had it

    @property
    def rank(self) -> tuple:
        # The labels break ties, so that the order in which threads arrive does not matter.
        return *self.faults, self.objective, self.labels.tobytes()


class Race:
    def __init__(self, instance: Instance, method: str, settings: Settings, repair: bool) -> None:
        limit = math.inf if settings.time_limit is None else settings.time_limit
        self._overall = Clock(limit)
        self.problem = Problem.of(instance, method)
        self._instance, self._method, self.settings = instance, method, settings
        self._task = engine.Task.of(instance) if repair else None
        reserve = min(0.15 * limit, _LAST_REPAIR) if repair else 0.0
        self.clock = Clock(max(self._overall.left - reserve - min(0.1 * limit, _HANDOVER), 0.0))
        self.fraction = 0.0  # of the work, for methods that end by themselves
        self._lock = threading.Lock()
        self._draft: np.ndarray | None = None
        self._best: _Entry | None = None
        self._history: list[tuple[float, float]] = []

    def sketch(self, labels: np.ndarray) -> None:
        """Work in progress, returned only if time runs out before any plan is offered."""
        self._draft = labels.copy()

    def offer(self, labels: np.ndarray, to_beat: float = math.inf) -> float:
        """Enters a plan, and its repair if the plan is better than `to_beat`.

        Returns the objective of what came of it, or infinity if that has a fault.
        """
        entry = self._unrepaired(labels)
        self._keep(entry)
        if not entry.final and entry.objective < to_beat and not self.clock.expired:
            entry = self._repaired(labels, self.clock)
            self._keep(entry)
        return math.inf if any(entry.faults) else entry.objective

    def run(self, workers: Sequence[Callable[[], None]]) -> Plan:
        pool = ThreadPoolExecutor(len(workers))
        futures = [pool.submit(worker) for worker in workers]
        interrupted = False
        try:
            self._watch(futures)
        except KeyboardInterrupt:
            interrupted = True
        finally:
            self.clock.stop()
            pool.shutdown(wait=False)
        while _running(futures, _HANDOVER) and self._best is None and self._draft is None:
            pass
        try:
            self._conclude()
        except KeyboardInterrupt:
            interrupted = True
        with self._lock:
            labels = self._best.labels if self._best else self._draft
            history = list(self._history)
        assert labels is not None
        return finish(
            self._instance,
            labels,
            method=self._method,
            history=history,
            seconds=self._overall.elapsed,
            interrupted=interrupted,
        )

    def _watch(self, futures: list[Future]) -> None:
        from ..._model.judge import judge

        report, judged, feasible = self.settings.progress, None, False
        while True:
            running = _running(futures, min(_TICK, self.clock.left)) and not self.clock.expired
            if report is not None:
                best = self._best
                if best is not None and best is not judged:
                    judged, feasible = best, judge(self._instance, best.labels).feasible
                seconds = self._overall.elapsed
                fraction = max(self.fraction, seconds / self._overall.seconds) if running else 1.0
                objective = best.objective if best else math.inf
                if report(Progress(seconds, min(fraction, 1.0), objective, feasible)):
                    return
            if not running:
                return

    def _conclude(self) -> None:
        if self._best is None and self._draft is not None:
            self._keep(self._unrepaired(self._draft))
        best = self._best
        if best is not None and not best.final:
            self._keep(self._repaired(best.labels, self._overall.within(_LAST_REPAIR)))

    def _unrepaired(self, labels: np.ndarray) -> _Entry:
        final = self._task is None
        faults = 0 if final else math.inf, self.problem.excess(labels)
        return _Entry(labels.copy(), faults, self.problem.objective(labels), final)

    def _repaired(self, labels: np.ndarray, clock: Clock) -> _Entry:
        assert self._task is not None
        outcome = engine.run(
            self._task,
            seed=self.settings.seed,
            time_limit=None if math.isinf(clock.left) else max(clock.left, 0.02),
            starts=[labels],
            progress=lambda _: clock.expired,
            goal="repair",
        )
        faults = outcome.surplus_pieces, outcome.excess
        entry = _Entry(outcome.labels, faults, outcome.objective, final=True)
        if outcome.interrupted:
            self._keep(entry)
            raise KeyboardInterrupt
        return entry

    def _keep(self, entry: _Entry) -> None:
        with self._lock:
            if self._best is None or entry.rank < self._best.rank:
                self._best = entry
                if not any(entry.faults):
                    self._history.append((self._overall.elapsed, entry.objective))


def _running(futures: list[Future], seconds: float) -> bool:
    """Waits for the workers, and raises what any of them raised."""
    done, pending = wait(futures, seconds, FIRST_EXCEPTION)
    for future in done:
        future.result()
    return bool(pending)
