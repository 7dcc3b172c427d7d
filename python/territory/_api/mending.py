"""A feasible plan as near as possible to one that is not."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from .._methods.settings import Progress, ProgressCallback
from .._model.hours.loads import with_fixed_loads
from .._model.judge import judge
from .._model.problem import Problem
from .._model.proofs import least_moved
from .instance import instance_of
from .search import improve

_REFINEMENTS = 3  # halvings of the gap between a budget that failed and one that did not
_SECONDS, _SECONDS_AN_AREA = 0.4, 1e-4  # for each budget
_FOR_A_NEWCOMER = 1.6  # times the fewest moves, which would give them a strip along the borders
_FOR_HOURS = 3  # times as long, as weeks are routed between the searches


def mend(
    problem: Problem, labels: np.ndarray, progress: ProgressCallback, **search: Any
) -> np.ndarray:
    """Doubles what may move until a plan is feasible, then narrows down. Else the nearest."""
    if (start := judge(problem, labels)).feasible:
        return labels
    cost = problem.rules.move_cost
    # Areas without activity would otherwise be free to wander.
    rules = replace(problem.rules.without_current(), move_cost=cost + 0.05 * cost.mean())
    nobody = np.full(problem.n, -1)
    rules = replace(rules, current=labels, leaving=nobody, regions=problem.rules.regions)
    failed = least_moved(with_fixed_loads(problem, labels, start.costs).replace(rules=rules))[0]
    if not start.sizes.all():
        failed *= _FOR_A_NEWCOMER
    budget, enough = min(1.1 * failed + 1 / problem.n, 1.0), 1.0
    best, found, refinements, tries, stopped = labels, False, 0, 0, False
    seconds = (_SECONDS + _SECONDS_AN_AREA * problem.n) * (_FOR_HOURS if start.weeks else 1)
    search["time_limit"] = None if search.get("generations") else seconds

    def report(now: Progress) -> bool:
        nonlocal stopped
        fraction = 1 - 0.7 ** (tries + now.fraction)  # the number of tries is not known
        stopped = stopped or bool(progress(replace(now, fraction=fraction, labels=best)))
        return stopped

    while True:
        instance = instance_of(problem.replace(rules=replace(rules, max_moved=budget)), None)
        plan = improve(instance, _names(problem, labels), progress=report, **search)
        tries, refinements = tries + 1, refinements + found
        if plan.feasible:
            best, found, enough = plan.labels, True, plan.moved or 0.0
        elif budget == 1:
            return plan.labels
        else:
            failed = budget
        close = found and enough <= 1.1 * failed + 1 / problem.n
        if stopped or close or refinements == _REFINEMENTS:
            return best
        budget = (failed + enough) / 2 if found else min(2 * budget, 1.0)


def _names(problem: Problem, labels: np.ndarray) -> np.ndarray:
    return np.array(problem.team.names, dtype=object)[labels]
