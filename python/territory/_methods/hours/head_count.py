"""The least number of people such that nobody works longer than their limit."""

from __future__ import annotations

import math

import numpy as np

from ..._model.bounds import exceeds
from ..._model.definition.define import redefine
from ..._model.hours.staffing import HeadCount
from ..._model.judge import Evaluation
from ..._model.organisation.reach import far_apart, longest_trip
from ..._model.violations.organisation import long_trips
from ..run import Portion, Run
from .rounds import Search, even_out

_MOST_TRIALS = 8
_TRIAL_SHARE, _TRIAL_EFFORT = 0.22, 0.3  # of the time that is left, and of a usual search
_USUAL_DRIVING = 0.3  # beside an hour of visits, for the first guess
_MOST_GROWTH = 1.25  # of the head count, from one trial to the next
_EVENNESS = 0.99  # the mean week over the longest, where a plan is as even as can be


def find_head_count(run: Run, search: Search) -> np.ndarray:
    """Turns `run` into one for that many people, and returns a plan for them."""
    trials = _Trials(run, search)
    try:
        trials.close_in()
        trials.try_neighbours()
    finally:  # an interrupted search keeps its answer so far
        if trials.plans:
            run.begin_anew(trials.answer)
            run.head_counts = tuple(trials.row(trials.plans[k]) for k in sorted(trials.plans))
    return run.best.labels


class _Trials:
    def __init__(self, run: Run, search: Search) -> None:
        assert run.problem.staffing is not None
        self._run, self._search = run, search
        self._problem, self._staffing = run.problem, run.problem.staffing
        self.plans: dict[int, Evaluation] = {}

    @property
    def answer(self) -> Evaluation:
        """The largest team, if none was enough."""
        enough = [k for k, plan in self.plans.items() if _is_enough(plan)]
        return self.plans[min(enough, default=max(self.plans))]

    def close_in(self) -> None:
        short, enough = self._staffing.fewest - 1, self._problem.n + 1
        work = self._problem.areas.activity.sum()
        guess = self._staffing.people_for((1 + _USUAL_DRIVING) * work)
        if (most := self._problem.rules.max_trip) and not self._problem.blockwise:
            guess = max(guess, len(far_apart(self._problem, most)))
        while enough - short > 1 and self._may_go_on():
            plan = self._try(k := int(np.clip(guess, short + 1, enough - 1)))
            guess = self._staffing.people_for(plan.loads[:, 0].sum() / _EVENNESS)
            if _is_enough(plan):
                enough = k
            else:
                short, guess = k, guess if guess > k else math.floor(k * _growth(plan))

    def try_neighbours(self) -> None:
        answer = self.answer.problem.k
        for k in (answer + 1, answer - 1):
            possible = self._staffing.fewest <= k <= self._problem.n
            if possible and k not in self.plans and self._may_go_on():
                self._try(k)

    def row(self, plan: Evaluation) -> HeadCount:
        hours, new = plan.loads[:, 0], self._staffing.newcomers(plan.problem.team.names)
        bases = tuple(plan.centre_ids[t] for t in new)
        mean, longest = float(hours.mean()), float(hours.max())
        return HeadCount(len(hours), mean, longest, plan.objective, _is_enough(plan), bases)

    def _may_go_on(self) -> bool:
        run = self._run
        return not self.plans or (
            len(self.plans) < _MOST_TRIALS and not run.stopped and run.left > 0
        )

    def _try(self, k: int) -> Evaluation:
        problem = redefine(self._problem.areas, self._staffing.controls_for(k), self._problem)
        portion = Portion(_TRIAL_SHARE * self._run.left, _TRIAL_EFFORT, 0.15)
        with self._run.step(problem, portion) as step:
            even_out(step, [], self._search)
        assert step.best.evaluation is not None
        self.plans[k] = step.best.evaluation
        return self.plans[k]


def _growth(plan: Evaluation) -> float:
    """How much a team should grow whose hours would suffice, but do not divide or reach."""
    growth = (plan.loads[:, 0] / plan.bounds.max[:, 0]).max()
    if most := plan.problem.rules.max_trip:  # the ground that one covers goes with its square
        growth = max(growth, (longest_trip(plan.problem, plan.labels) / most) ** 2)
    return min(float(growth), _MOST_GROWTH)


def _is_enough(plan: Evaluation) -> bool:
    """By the rules that more people help to keep."""
    overtime = exceeds(plan.loads[:, 0], plan.bounds.max[:, 0]).any()
    return not overtime and not any(long_trips(plan.problem, plan.labels))
