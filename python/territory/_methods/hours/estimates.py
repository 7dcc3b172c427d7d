"""Problems that the engine can search, and whose hours agree with the routed ones of one plan."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..._model.bases import BaseTimes
from ..._model.borders import split_costs
from ..._model.judge import Evaluation, judge
from ..._model.labels import members_of, totals
from ..._model.loads import pools_of, with_fixed_loads
from ..._model.problem import Objective, Problem
from .margins import aim
from .visit_costs import added_driving, shares_of_driving

_MOST_DETOURS = 5_000_000  # pairs of a territory and an area


def layout_objectives(problem: Problem) -> tuple[str, ...]:
    """Each is a fair stand-in for driving, and which is best differs from map to map."""
    rows = problem.base_table(np.arange(problem.k), np.zeros(1, int)).rows
    if np.bincount(rows + 1)[1:].max(initial=0) > 1:
        return ("weighted",)  # the others would not care who serves what from a shared depot
    return ("weighted-median", "weighted", "inertia")


def without_driving(problem: Problem) -> Problem:
    """For a first plan, before any is routed."""
    bounds = problem.team.bounds
    bounds = bounds.for_hours(bounds.target[:, 0], pools_of(problem))
    plain = problem.replace(team=replace(problem.team, bounds=bounds))
    return _under(plain, layout_objectives(problem)[0])


def by_place(plan: Evaluation, objective: str) -> Problem:
    """Each area keeps its share of the driving wherever it goes. That suits any layout."""
    fixed = with_fixed_loads(plan.problem, plan.labels, plan.costs, shares_of_driving(plan))
    return _under(fixed.replace(team=replace(fixed.team, bounds=aim(plan))), objective)


def searchable(problem: Problem, routed: Evaluation | None) -> Problem:
    """The problem itself, or if it has hours, their estimate from a plan of a similar one."""
    if routed is None or not problem.objective.day:
        return problem
    return by_place(judge(problem, routed.labels, routed), layout_objectives(problem)[0])


def fits_detours(problem: Problem) -> bool:
    """Their table is large, and takes the place of the times that a longest trip is held to."""
    small = not problem.blockwise and problem.n * problem.k <= _MOST_DETOURS
    return small and problem.rules.max_trip is None


def by_detour(plan: Evaluation) -> Problem:
    """An area costs each territory what it would add to its trips. That suits similar plans."""
    problem, labels = plan.problem, plan.labels
    visits = problem.objective.weights
    table = np.array(
        [added_driving(plan, *own) for own in enumerate(members_of(labels, problem.k))]
    )
    priced = totals(labels, visits * table[labels, np.arange(problem.n)], problem.k)
    # Visits share their trips, so what each adds sums to less than the whole.
    fixed = with_fixed_loads(problem, labels, np.maximum(plan.costs - priced, 0), visits)
    bases = BaseTimes(np.arange(problem.k), table)
    return fixed.replace(
        team=replace(problem.team, bounds=aim(plan), base_times=bases),
        objective=replace(problem.objective, name="weighted-median", day=None),
    )


def _under(problem: Problem, name: str) -> Problem:
    """Longer visits fill more days, and so weigh more. A base weighs as much as a territory."""
    weights, team = problem.areas.activity, problem.team
    objective = Objective(name, weights, weights.sum() / problem.k, problem.objective.tidy)
    problem = problem.replace(objective=objective, team=replace(team, pinned=team.pinned & False))
    return problem.replace(objective=replace(objective, split_costs=split_costs(problem)))
