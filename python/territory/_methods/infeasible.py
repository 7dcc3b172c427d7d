"""After a search that found no feasible plan: which rule binds, and the nearest plan to keep."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from .._base.wording import rounded_up, typed_trip
from .._model.bounds import exceeds, least_epsilon
from .._model.judge import Evaluation, judge
from .._model.labels import members_of
from .._model.organisation.reach import shortest_reach
from .._model.problem import Problem
from .._model.violations.find import violations_of
from .hours.estimates import searchable
from .run import Run
from .search import search

_GENERATIONS = 40
_HALVINGS = 3
_SHORTEST = 0.02  # seconds for one what-if
_PLACING_SECONDS = 0.05  # for the areas that have no territory
_ANY_EPSILON = 1e3


def explain(run: Run, seconds: float) -> None:
    """Loosens one rule at a time. What it finds is offered too, as it may be the nearest plan."""
    run.advice = tuple(_WhatIfs(run, 0 if run.problem.blockwise else seconds).advice())
    if run.best.shortfall.promises:
        run.judge_and_offer(_without_moves(run))


class _WhatIfs:
    def __init__(self, run: Run, seconds: float) -> None:
        self._run, self._problem, self._clock = run, run.problem, run.clock.within(seconds)
        self._nearest, self._routed = run.best.labels, run.best.evaluation

    def advice(self) -> Iterator[str]:
        problem, rules = self._problem, self._problem.rules
        given = float(problem.team.bounds.epsilon.min())
        if epsilon := self._least(self._with_epsilon, _epsilon_of, given, _ANY_EPSILON):
            yield f"Balance binds: a plan was found with epsilon {rounded_up(epsilon)}"
        if share := self._least(self._with_max_moved, _moved, rules.max_moved, 1):
            yield f"The move budget binds: a plan was found with max_moved {rounded_up(share)}"
        if trip := self._least(self._with_max_trip, _reach, rules.max_trip, None):
            typed = typed_trip(trip, problem.times.unit)
            yield f"The longest trip binds: a plan was found with max_trip {typed}"
        bases = np.isin(np.arange(problem.n), problem.team.bases[problem.team.pinned])
        unlocked = np.where(bases, rules.locked, -1)
        dropped: dict[str, tuple[object, dict[str, Any]]] = {
            "together": (rules.groups, {"groups": None}),
            "within": (rules.parts and any(rules.parts.values), {"parts": None}),
            "locked": ((unlocked != rules.locked).any(), {"locked": unlocked}),
        }
        for name, (in_use, changes) in dropped.items():
            if in_use and self._plan_for(problem.with_rules(**changes)):
                yield f"The rule {name} binds: a plan was found without it"

    def _least(
        self,
        loosened: Callable[[Any], Problem],
        needed: Callable[[Evaluation], float],
        given: float | None,
        loosest: float | None,
    ) -> float | None:
        """The least value that a plan needed, by halving the gap to the one that was given."""
        if given is None or (plan := self._plan_for(loosened(loosest))) is None:
            return None
        low, high = given, needed(plan)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            plan = self._plan_for(loosened(middle))
            low, high = (low, min(high, needed(plan))) if plan else (middle, high)
        return high if high > given else None

    def _plan_for(self, problem: Problem) -> Evaluation | None:
        labels, run = self._nearest, self._run
        if self._breaks(problem, labels) and not self._clock.expired and not run.stopped:
            counted = run.settings.generations is not None
            outcome = search(
                searchable(problem, self._routed),
                seed=run.new_seed(),
                time_limit=None if counted else max(self._clock.left / 4, _SHORTEST),
                generations=_GENERATIONS,
                starts=[self._nearest],
                goal="repair",
            )
            labels = run.labels_of(outcome)
            run.judge_and_offer(labels)
        return None if self._breaks(problem, labels) else judge(problem, labels, self._routed)

    def _breaks(self, problem: Problem, labels: np.ndarray) -> bool:
        if self._routed:
            return not judge(problem, labels, self._routed).feasible
        return bool(violations_of(problem, labels))

    def _with_epsilon(self, epsilon: float) -> Problem:
        bounds = self._problem.team.bounds
        wider = replace(bounds, epsilon=np.maximum(bounds.epsilon, epsilon))
        return self._problem.with_team(bounds=wider)

    def _with_max_moved(self, share: float) -> Problem:
        return self._problem.with_rules(max_moved=share)

    def _with_max_trip(self, trip: float | None) -> Problem:
        return self._problem.with_rules(max_trip=trip)


def _epsilon_of(plan: Evaluation) -> float:
    def holds(epsilon: float) -> bool:
        lower, upper = plan.bounds.at(epsilon)
        return not (exceeds(plan.loads, upper) | exceeds(lower, plan.loads)).any()

    return least_epsilon(holds) or math.inf


def _moved(plan: Evaluation) -> float:
    return plan.problem.rules.moved_share(plan.labels) or 0.0


def _reach(plan: Evaluation) -> float:
    territories = enumerate(members_of(plan.labels, plan.problem.k))
    return max(float(shortest_reach(plan.problem, *each)[1].max()) for each in territories)


def _without_moves(run: Run) -> np.ndarray:
    """Only areas without a territory are placed, and only locks and groups move any other."""
    problem, rules = run.problem, run.problem.rules
    frozen = replace(rules.without_current(), locked=rules.least_change(), max_trip=None)
    outcome = search(
        searchable(problem.replace(rules=frozen), run.best.evaluation),
        seed=run.new_seed(),
        time_limit=None if run.settings.generations else _PLACING_SECONDS,
        generations=_GENERATIONS,
    )
    return run.labels_of(outcome)
