"""KaTeD without the matrix: a layout on straight lines, then groups on true times."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np

from .._methods import engine
from .._methods.engine import Task
from .._model.judge import judge
from .._travel.layout import places
from .._travel.straight import StraightLines
from .limits import index_fits
from .pool import Pool
from .run import Run
from .standing import FEASIBLE, shortfall
from .subproblem import Shared
from .sweeps import Sweeps

if TYPE_CHECKING:
    from .._model.instance import Instance

# Shares of the time left: for a first plan, and for a better layout where straight lines are the
# true times and where they are not.
_FEASIBLE_SHARE, _EXACT_SHARE, _ROUGH_SHARE = 0.7, 0.7, 0.2
_LONGEST = 60.0  # seconds for that layout, during which a cluster waits


class Blocks:
    def __init__(self, instance: Instance, run: Run) -> None:
        index_fits(instance.n, instance.k, run.settings.threads)
        self._instance, self._run = instance, run
        points = places(instance._travel, instance.coordinates, instance.geographic)
        self._task = Task.of(instance, points=points)
        self.shared = Shared(self._task, instance._travel)

    def solve(self, starts: Sequence[np.ndarray], pool: Pool) -> None:
        task, run = self._task, self._run
        for labels in starts:
            self._offer(labels)
        if run.shortfall != FEASIBLE:
            # Feasible if at all possible, for groups cannot carry a surplus across the map.
            today = [task.home] if math.isfinite(task.budget) else []
            self._lay_out([*starts, *today], "feasible", _FEASIBLE_SHARE * run.left)
            if not starts and not today and run.settings.generations is None:
                self._lay_out_again()
        if not run.stopped and self._instance.k > 1:
            Sweeps(task, run, pool).improve()

    def _lay_out_again(self) -> None:
        """Nor can groups mend a poor spread of territories over the map."""
        run = self._run
        exact = isinstance(self._instance._travel, StraightLines)
        seconds = (_EXACT_SHARE if exact else _ROUGH_SHARE) * (run.left - run.reserve)
        if seconds > run.elapsed and not run.stopped:
            self._lay_out([], "best", seconds if math.isinf(seconds) else min(seconds, _LONGEST))

    def _lay_out(
        self, starts: Sequence[np.ndarray], goal: Literal["best", "feasible"], seconds: float
    ) -> None:
        run = self._run
        outcome = engine.run(
            self._task,
            threads=run.settings.threads,
            seed=run.new_seed(),
            time_limit=None if math.isinf(seconds) else seconds,
            generations=run.settings.generations,
            starts=starts,
            progress=lambda _: run.tick(0) and run.stopped,
            goal=goal,
        )
        if outcome.interrupted:
            run.stopped = run.interrupted = True
        self._offer(outcome.labels)

    def _offer(self, labels: np.ndarray) -> None:
        run = self._run
        standing = shortfall(self._task, labels)
        if standing > run.shortfall or (run.labels is not None and (labels == run.labels).all()):
            return
        began = run.elapsed
        objective = judge(self._instance, labels).objective
        run.reserve = 1.2 * (run.elapsed - began)
        run.offer(labels, standing, objective)
