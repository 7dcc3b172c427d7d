"""Improving a large plan group by group, with as many groups under way as there are lanes."""

from __future__ import annotations

import math
from collections import deque

import numpy as np

from .._methods.engine import Task
from .grouping import Grouping, group_size
from .pool import Pool
from .run import Run
from .standing import FEASIBLE, moved_stake, out_of_bounds, shortfall
from .subproblem import Group, Solved, solve_group

_SWEEPS = 8  # a sweep is as many groups as hold k territories
_COUNTED_SWEEPS = 3  # when `generations` is the limit
_SHORTEST, _LONGEST, _UNLIMITED = 0.1, 10.0, 0.25  # seconds of search for one group
_SETTLED = 5e-4  # without a limit, a sweep that gains less than this share is the last


class Sweeps:
    def __init__(self, task: Task, run: Run, pool: Pool) -> None:
        self._task, self._run, self._pool = task, run, pool
        self._k = len(task.lower)
        self._grouping = Grouping(task, run.random)
        self._underway: list[Group] = []
        self._ended: dict[Group, Solved | None] = {}
        self._overheads: deque[float] = deque([0.0], maxlen=8)
        self._budget = run.left
        self._swept = 0.0
        self._last_sweep = (0.0, run.shortfall, run.objective)
        self._sweeps = math.inf if run.settings.time_limit else _SWEEPS
        if run.settings.generations is not None:
            self._sweeps = _COUNTED_SWEEPS

    def improve(self) -> None:
        while not self._run.tick(self._swept / self._sweeps):
            size, lanes = group_size(len(self._task.mass), self._k, self._pool.lanes)
            while len(self._underway) < lanes and self._worth_starting():
                self._start(size, lanes)
            if not self._underway:
                return
            self._ended.update(self._pool.collect())
            ready = [group for group in self._underway if group in self._ended]
            if self._run.settings.generations is not None:
                # One at a time and in order, so that the plan does not depend on timing.
                ready = [group for group in ready if group is self._underway[0]]
            for group in ready:
                self._finish(group, self._ended.pop(group))

    def _worth_starting(self) -> bool:
        busy = sum(len(group.territories) for group in self._underway)
        enough_time = self._run.left > 1.5 * np.mean(self._overheads) + _SHORTEST
        return bool(self._swept < self._sweeps and busy < self._k and enough_time)

    def _start(self, size: int, lanes: int) -> None:
        task, run, labels = self._task, self._run, self._run.labels
        assert labels is not None
        territories = self._grouping.take(labels, size, out_of_bounds(task, labels) > 0)
        areas = np.flatnonzero(np.isin(labels, territories)).astype(np.int32)
        overhead = float(np.mean(self._overheads))
        timed = run.settings.time_limit is not None
        seconds: float | None = max(_UNLIMITED, overhead)
        if timed:
            fair = self._budget * lanes * size / (self._k * _SWEEPS) - overhead
            seconds = max(min(fair, _LONGEST), _SHORTEST, 2 * overhead)
        if run.settings.generations is not None:
            seconds = None
        group = Group(
            territories=territories,
            areas=areas,
            labels=np.searchsorted(territories, labels[areas]).astype(np.int32),
            allowance=self._allowance(labels, len(territories)),
            seed=run.new_seed(),
            threads=self._pool.threads_each(lanes),
            seconds=seconds,
            within=run.left - overhead / 2 - _SHORTEST / 2 if timed else None,
            generations=run.settings.generations,
        )
        self._underway.append(group)
        self._swept += max(len(territories), size / 2) / self._k
        self._pool.submit(solve_group, group)

    def _allowance(self, labels: np.ndarray, size: int) -> float:
        """A share of the move budget that no other group under way can spend."""
        if math.isinf(self._task.budget):
            return math.inf
        promised = sum(group.allowance for group in self._underway)
        spare = self._task.budget - moved_stake(self._task, labels) - promised
        # The first groups must not spend it all, unless that is what feasibility takes.
        share = max(2 * size / self._k, 0 if self._run.shortfall == FEASIBLE else 0.5)
        return max(spare, 0.0) * min(share, 1.0)

    def _finish(self, group: Group, solved: Solved | None) -> None:
        run = self._run
        assert run.labels is not None
        self._underway.remove(group)
        self._grouping.release(group.territories)
        if solved is None:
            return
        self._overheads.append(solved.overhead)
        if (solved.labels != group.labels).any():
            labels = run.labels.copy()
            labels[group.areas] = group.territories[solved.labels]
            # A group that was feasible stays so, and no other territory has changed.
            standing = FEASIBLE if run.shortfall == FEASIBLE else shortfall(self._task, labels)
            run.offer(labels, standing, run.objective + solved.change)
        if run.settings.time_limit is None and run.settings.generations is None:
            self._stop_if_settled()

    def _stop_if_settled(self) -> None:
        swept, standing, objective = self._last_sweep
        run = self._run
        if self._swept >= swept + 1:
            if run.shortfall == standing and run.objective >= (1 - _SETTLED) * objective:
                self._sweeps = self._swept
            self._last_sweep = (self._swept, run.shortfall, run.objective)
