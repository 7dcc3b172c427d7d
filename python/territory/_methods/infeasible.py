"""After a search that found no feasible plan: which rule binds, and the nearest plan to keep."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from .._base.wording import rounded_up, typed_trip
from .._model.bounds import exceeds, least_epsilon
from .._model.judge import Evaluation, judge
from .._model.organisation.reach import longest_trip
from .._model.problem import Problem
from .._model.violations.find import violations_of
from .hours.estimates import searchable
from .run import Run
from .search import search

_GENERATIONS = 40
_HALVINGS = 3
_ESTIMATES = 3  # of hours for one what-if, each corrected by the routed weeks of the last
_SHORTEST = 0.02  # seconds for one what-if
_PLACING_SECONDS = 0.05  # for the areas that have no territory
_ANY_EPSILON = 1e3


def explain(run: Run, seconds: float) -> None:
    """Loosens one rule at a time. What it finds is offered too, as it may be the nearest plan."""
    what_ifs = _WhatIfs(run, 0 if run.problem.blockwise else seconds)
    run.advice = tuple(what_ifs.advice()) or tuple(what_ifs.joint_advice())
    if run.best.shortfall.promises:
        run.judge_and_offer(_without_moves(run))


class _WhatIfs:
    def __init__(self, run: Run, seconds: float) -> None:
        self._run, self._problem, self._clock = run, run.problem, run.clock.within(seconds)
        self._nearest, self._routed = run.best.labels, run.best.evaluation
        self._epsilon = run.problem.team.bounds.epsilon

    def advice(self) -> Iterator[str]:
        problem, rules = self._problem, self._problem.rules
        if epsilon := self._least_epsilon(problem):
            yield f"Balance binds: a plan was found with epsilon {epsilon}"
            if rules.parts and any(rules.parts.values) and not rules.parts.balanced_apart:
                yield "--balance-within (balance_within=True) balances each part by itself"
        if share := self._least(self._with_max_moved, _moved, rules.max_moved, 1):
            yield f"The move budget binds: a plan was found with max_moved {rounded_up(share)}"
        if trip := self._least(self._with_max_trip, _reach, rules.max_trip, None):
            typed = typed_trip(trip, problem.times.unit)
            yield f"The longest trip binds: a plan was found with max_trip {typed}"
        if not epsilon:
            yield from self._advice_on_limits()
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

    def joint_advice(self) -> Iterator[str]:
        """What the nearest plan would need, where no one rule was enough to loosen."""
        problem, rules = self._problem, self._problem.rules
        loose = _with_epsilon(problem, _ANY_EPSILON).with_rules(max_moved=None, max_trip=None)
        if not (plan := _if_feasible(loose, self._nearest, self._routed)):
            return
        needs = []
        if (epsilon := self._epsilon_of(plan)) > self._epsilon.min():
            needs.append(f"epsilon {self._typed_epsilon(epsilon)}")
        if rules.max_moved is not None and _moved(plan) > rules.max_moved:
            needs.append(f"max_moved {rounded_up(_moved(plan))}")
        if rules.max_trip is not None and (trip := _reach(plan)) > rules.max_trip:
            needs.append(f"max_trip {typed_trip(trip, problem.times.unit)}")
        if len(needs) > 1:
            yield f"Several rules bind: a plan was found with {' and '.join(needs)}"

    def _advice_on_limits(self) -> Iterator[str]:
        """Those on hours and the team's own, which no epsilon loosens."""
        bounds = self._problem.team.bounds
        if np.isnan([bounds.min, bounds.max]).all():
            return
        none = np.full_like(bounds.min, np.nan)
        unlimited = self._problem.with_team(bounds=replace(bounds, min=none, max=none))
        limits = "The limits on hours" if bounds.first_is_hours else "The team's min and max"
        found = f"{limits} bind: a plan was found without them"
        if plan := self._plan_for(unlimited):
            longest = rounded_up(plan.loads[:, 0].max())
            yield f"{found}, with weeks of up to {longest} hours" if plan.weeks else found
        elif epsilon := self._least_epsilon(unlimited):
            yield f"{found} and with epsilon {epsilon}"

    def _least_epsilon(self, problem: Problem) -> str | None:
        loosened, given = partial(_with_epsilon, problem), float(self._epsilon.min())
        epsilon = self._least(loosened, self._epsilon_of, given, _ANY_EPSILON)
        return self._typed_epsilon(epsilon) if epsilon else None

    def _epsilon_of(self, plan: Evaluation) -> float:
        """A measure that was given more keeps it."""

        def holds(epsilon: float) -> bool:
            lower, upper = plan.bounds.at(np.maximum(self._epsilon, epsilon))
            return not (exceeds(plan.loads, upper) | exceeds(lower, plan.loads)).any()

        return least_epsilon(holds) or math.inf

    def _typed_epsilon(self, least: float) -> str:
        each = [f"{given:g}" if given >= least else rounded_up(least) for given in self._epsilon]
        return ",".join(each) if len(set(each)) > 1 else each[0]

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
        run, labels, routed = self._run, self._nearest, self._routed
        plan = _if_feasible(problem, labels, routed)
        for _ in range(_ESTIMATES if routed else 1):
            if plan or self._clock.expired or run.stopped:
                break
            estimate = searchable(problem, routed)
            labels = self._repaired(estimate, labels)
            if routed:
                run.offer_judged(routed := judge(self._problem, labels, routed))
            else:
                run.judge_and_offer(labels)
            plan = _if_feasible(problem, labels, routed)
            if routed and violations_of(estimate, labels):  # then a better estimate will not help
                break
        return plan

    def _repaired(self, problem: Problem, labels: np.ndarray) -> np.ndarray:
        counted = self._run.settings.generations is not None
        outcome = search(
            problem,
            seed=self._run.new_seed(),
            time_limit=None if counted else max(self._clock.left / 4, _SHORTEST),
            generations=_GENERATIONS,
            starts=[labels],
            goal="repair",
        )
        return self._run.labels_of(outcome)

    def _with_max_moved(self, share: float) -> Problem:
        return self._problem.with_rules(max_moved=share)

    def _with_max_trip(self, trip: float | None) -> Problem:
        return self._problem.with_rules(max_trip=trip)


def _if_feasible(
    problem: Problem, labels: np.ndarray, routed: Evaluation | None
) -> Evaluation | None:
    """Only hours need the travel times for a verdict. `routed` has weeks that may be used again."""
    if not routed and violations_of(problem, labels):
        return None
    plan = judge(problem, labels, routed)
    return plan if not routed or plan.feasible else None


def _with_epsilon(problem: Problem, epsilon: float) -> Problem:
    bounds = problem.team.bounds
    return problem.with_team(bounds=replace(bounds, epsilon=np.maximum(bounds.epsilon, epsilon)))


def _moved(plan: Evaluation) -> float:
    return plan.problem.rules.moved_share(plan.labels) or 0.0


def _reach(plan: Evaluation) -> float:
    return longest_trip(plan.problem, plan.labels)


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
