"""KaTeD without the matrix: a layout on straight lines, then groups on true times."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._methods import engine
from .._methods.engine import Task
from .._model.judge import judge
from .layout import lay_out
from .limits import index_fits
from .places import places
from .pool import Pool
from .run import Run
from .standing import FEASIBLE, shortfall
from .subproblem import Shared
from .sweeps import Sweeps

if TYPE_CHECKING:
    from .._model.instance import Instance

_LAYOUTS = 3
_REPAIR_SHARE = 0.5  # of the time left


class Blocks:
    def __init__(self, instance: Instance, run: Run) -> None:
        index_fits(instance.n, instance.k, run.settings.threads)
        self._instance, self._run = instance, run
        points = places(instance._travel, instance.coordinates, instance.geographic)
        self._task = Task.of(instance, points=points)
        self.shared = Shared(self._task, instance._travel)

    def solve(self, starts: Sequence[np.ndarray], pool: Pool) -> None:
        run = self._run
        for labels in starts:
            self._offer(labels)
        if run.shortfall != FEASIBLE:
            self._offer(self._first_plan(starts))
        import os

        if sh := float(os.environ.get("SH", 0)):
            o = engine.run(
                self._task,
                threads=run.settings.threads,
                time_limit=sh * run.left,
                starts=[run.labels] if not os.environ.get("FRESH") else [],
            )
            self._offer(o.labels)
        if not run.stopped and self._instance.k > 1:
            Sweeps(self._task, run, pool).improve()

    def _first_plan(self, starts: Sequence[np.ndarray]) -> np.ndarray:
        """Feasible if at all possible, for groups cannot carry a surplus across the map."""
        task, run = self._task, self._run
        if (task.home >= 0).any():
            starts = [*starts, task.home]
        outcomes = [self._repair(starts)] if starts else []
        # A new layout would spend far more than a move budget.
        for _ in range(_LAYOUTS if math.isinf(task.budget) or not outcomes else 0):
            if outcomes and (outcomes[-1].feasible or run.stopped or run.left <= 0):
                break
            labels = lay_out(task, run.random)
            if shortfall(task, labels) == FEASIBLE:
                return labels
            outcomes.append(self._repair([labels]))
        return min(outcomes, key=lambda outcome: outcome.rank).labels

    def _repair(self, starts: Sequence[np.ndarray]) -> engine.Outcome:
        run = self._run
        outcome = engine.run(
            self._task,
            threads=run.settings.threads,
            seed=run.new_seed(),
            time_limit=None if math.isinf(run.left) else _REPAIR_SHARE * run.left,
            generations=run.settings.generations,
            starts=starts,
            progress=lambda _: run.tick(0) and run.stopped,
            goal="feasible",
        )
        if outcome.interrupted:
            run.stopped = run.interrupted = True
        return outcome

    def _offer(self, labels: np.ndarray) -> None:
        run = self._run
        standing = shortfall(self._task, labels)
        if standing > run.shortfall or (run.labels is not None and (labels == run.labels).all()):
            return
        began = run.elapsed
        objective = judge(self._instance, labels).objective
        run.reserve = 1.2 * (run.elapsed - began)
        run.offer(labels, standing, objective)
