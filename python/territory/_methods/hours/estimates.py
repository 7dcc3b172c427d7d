"""Problems that the engine can search, and whose hours agree with the routed ones of one plan."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._model.bases import BaseTimes
from ..._model.borders import split_costs
from ..._model.hours.loads import pools_of, with_fixed_loads
from ..._model.judge import Evaluation, judge
from ..._model.labels import members_of, totals
from ..._model.problem import Objective, Problem
from ..._travel.dense import DenseTimes
from .margins import aim
from .visit_costs import added_driving, shares_of_driving

_MOST_DETOURS = 5_000_000  # pairs of a territory and an area
_MOST_COPIED = 4000  # areas, for a second matrix
_WAYS, _LEAST_LEFT = 1.4, 0.3  # out and back, less the part that passes visits; and of a day


class StandIn(NamedTuple):
    objective: str
    with_driving: bool = False  # whether an area weighs its driving beside its visits
    long_trips_dearer: bool = False


def stand_ins(problem: Problem) -> tuple[StandIn, ...]:
    """Each is a fair stand-in for driving, and which is best differs from map to map."""
    rows = problem.base_table(np.arange(problem.k), np.zeros(1, int)).rows
    if np.bincount(rows + 1)[1:].max(initial=0) > 1:
        return (StandIn("weighted"),)  # the others would not care who serves what from one depot
    median = StandIn("weighted-median", with_driving=True)
    return median._replace(long_trips_dearer=True), StandIn("inertia"), median, StandIn("weighted")


def without_driving(problem: Problem) -> Problem:
    """For a first plan, before any is routed."""
    bounds = problem.team.bounds
    bounds = bounds.for_hours(bounds.target[:, 0], pools_of(problem))
    return _under(
        problem.with_team(bounds=bounds), stand_ins(problem)[0].objective, problem.areas.activity
    )


def by_place(plan: Evaluation, stand_in: StandIn) -> Problem:
    """Each area keeps its share of the driving wherever it goes. That suits any layout."""
    fixed = with_fixed_loads(plan.problem, plan.labels, plan.costs, shares_of_driving(plan))
    fixed = fixed.with_team(bounds=aim(plan))
    if stand_in.long_trips_dearer:
        fixed = _with_dear_long_trips(fixed)
    weighed = fixed if stand_in.with_driving else plan.problem
    return _under(fixed, stand_in.objective, weighed.areas.activity)


def searchable(problem: Problem, routed: Evaluation | None) -> Problem:
    """The problem itself, or if it has hours, their estimate from a plan of a similar one."""
    if routed is None or not problem.objective.day:
        return problem
    return by_place(judge(problem, routed.labels, routed), stand_ins(problem)[0])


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


def _with_dear_long_trips(problem: Problem) -> Problem:
    """A long way out leaves less of the day for visits, so it has to be driven more often."""
    day, bases = problem.objective.day, problem.team.base_times
    assert day is not None
    if problem.blockwise or problem.n > _MOST_COPIED or problem.rules.max_trip is not None:
        return problem

    def dearer(times: np.ndarray) -> np.ndarray:
        left = 1 - _WAYS * day.hours_a_unit / day.hours * times.astype(np.float32)
        return times.astype(np.float32) / left.clip(min=_LEAST_LEFT)

    return problem.replace(
        times=DenseTimes(dearer(problem.matrix), ids=None, unit=problem.times.unit),
        team=replace(problem.team, base_times=replace(bases, table=dearer(bases.table))),
    )


def _under(problem: Problem, name: str, weights: np.ndarray) -> Problem:
    """A base weighs as much as a territory."""
    objective = Objective(name, weights, weights.sum() / problem.k, problem.objective.tidy)
    problem = problem.replace(objective=objective).with_team(pinned=np.zeros(problem.k, bool))
    return problem.replace(objective=replace(objective, split_costs=split_costs(problem)))
