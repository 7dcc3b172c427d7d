"""Improving a large plan group by group, with as many groups under way as there are lanes."""

from __future__ import annotations

import math
from collections import deque
from dataclasses import replace

import numpy as np

from ..._model.violations.find import violations_of
from ..pool import Pool
from ..run import Run
from .grouping import Grouping, group_size
from .subproblem import Group, Solved, solve_group

_SWEEPS = 8  # a sweep is as many groups as hold k territories
_COUNTED_SWEEPS = 3  # when `generations` is the limit
_SHORTEST, _LONGEST, _UNLIMITED = 0.1, 10.0, 0.25  # seconds of search for one group
_SETTLED = 5e-4  # without a limit, a sweep that gains less than this share is the last


class Sweeps:
    def __init__(self, run: Run, pool: Pool) -> None:
        self._problem, self._run, self._pool = run.problem, run, pool
        self._k = run.problem.k
        self._grouping = Grouping(run.problem, run.best.labels, run.random)
        self._underway: list[Group] = []
        self._ended: dict[Group, Solved | None] = {}
        self._overheads: deque[float] = deque([0.0], maxlen=8)
        self._budget = run.left
        self._swept = 0.0
        self._last_sweep = (0.0, run.best)
        self._sweeps = math.inf if run.settings.timed else _SWEEPS
        if run.settings.generations is not None:
            self._sweeps = _COUNTED_SWEEPS

    def improve(self) -> None:
        while not self._run.tick(self._swept / self._sweeps):
            size, lanes = group_size(self._problem.n, self._k, self._pool.lanes)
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
        run, labels = self._run, self._run.best.labels
        broken = [] if run.best.feasible else violations_of(self._problem, labels)
        urgent = [each.territory for each in broken if each.territory >= 0]
        territories = self._grouping.take(labels, size, urgent)
        areas = self._grouping.areas_of(territories)
        overhead = float(np.mean(self._overheads))
        timed = run.settings.timed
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
        rules = self._problem.rules
        if rules.max_moved is None:
            return math.inf
        promised = sum(group.allowance for group in self._underway)
        spare = rules.move_budget - rules.spent(labels) - promised
        # The first groups must not spend it all, unless that is what feasibility takes.
        share = max(2 * size / self._k, 0 if self._run.best.feasible else 0.5)
        return max(spare, 0.0) * min(share, 1.0)

    def _finish(self, group: Group, solved: Solved | None) -> None:
        self._underway.remove(group)
        if solved is not None:
            self._adopt(group, solved)
        self._grouping.release(group.territories, self._run.best.labels)

    def _adopt(self, group: Group, solved: Solved) -> None:
        run = self._run
        self._overheads.append(solved.overhead)
        if (solved.labels != group.labels).any():
            labels, objective = run.best.labels.copy(), run.best.objective + solved.change
            labels[group.areas] = group.territories[solved.labels]
            # The group is still feasible, and only regions depend on the other territories.
            if run.best.feasible and run.problem.rules.regions is None:
                run.offer(replace(run.best, labels=labels, objective=objective))
            else:
                run.offer(run.candidate(labels, objective))
        if not run.settings.timed and run.settings.generations is None:
            self._stop_if_settled()

    def _stop_if_settled(self) -> None:
        (swept, then), now = self._last_sweep, self._run.best
        if self._swept >= swept + 1:
            if now.shortfall == then.shortfall and now.objective >= (1 - _SETTLED) * then.objective:
                self._sweeps = self._swept
            self._last_sweep = (self._swept, now)
