"""The one place that says what a plan costs and whether it is feasible."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .labels import members_of, totals
from .objectives import OBJECTIVES
from .problem import Problem
from .violations import Violation, count_pieces, violations_of


@dataclass(frozen=True, eq=False)
class Evaluation:
    problem: Problem
    labels: np.ndarray
    violations: tuple[Violation, ...]
    loads: np.ndarray  # (k, m)
    costs: np.ndarray  # (k,), like the next two: each territory's part of the objective
    trips: np.ndarray
    pieces: np.ndarray

    @property
    def objective(self) -> float:
        return float(self.costs.sum())

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.labels, minlength=self.problem.k)

    @property
    def mean_trips(self) -> np.ndarray:
        return self.costs / np.where(self.trips > 0, self.trips, 1)

    @property
    def mean_trip(self) -> float:
        return float(self.objective / (self.trips.sum() or 1))

    @property
    def deviations(self) -> np.ndarray:
        """(k, m): 0.03 is a load 3% above its target."""
        target = self.problem.team.bounds.target
        return (self.loads - target) / np.where(target > 0, target, 1)


@dataclass(frozen=True, eq=False)
class Result:
    """A judged plan, and how it came about."""

    evaluation: Evaluation
    method: str = ""
    history: Sequence[tuple[float, float]] = ()  # seconds and objective at each improvement
    seconds: float = 0.0
    interrupted: bool = False


def judge(problem: Problem, labels: np.ndarray) -> Evaluation:
    """`labels` must be positions among the problem's territories."""
    labels = np.array(labels, dtype=np.int64)
    labels.flags.writeable = False
    cost = OBJECTIVES[problem.objective.name].cost
    territories = list(enumerate(members_of(labels, problem.k)))
    costs = problem.times.each(lambda territory: cost(problem, *territory), territories)
    return Evaluation(
        problem=problem,
        labels=labels,
        violations=tuple(violations_of(problem, labels)),
        loads=totals(labels, problem.areas.measures, problem.k),
        costs=np.array([each.value for each in costs]),
        trips=np.array([each.trips for each in costs]),
        pieces=count_pieces(problem, labels)[1],
    )
