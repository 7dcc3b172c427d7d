"""The one place that says what a plan costs and whether it is feasible."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .borders import border_costs, compactness
from .bounds import Bounds
from .costs.centres import centre_sum
from .costs.cost import Cost
from .hours.loads import with_fixed_loads
from .hours.staffing import HeadCount
from .hours.week import Week
from .labels import members_of, totals
from .objectives import OBJECTIVES
from .problem import Problem
from .violations.basic import count_pieces
from .violations.find import violations_of
from .violations.shortfall import Violation


@dataclass(frozen=True, eq=False)
class Evaluation:
    problem: Problem
    labels: np.ndarray
    violations: tuple[Violation, ...]
    loads: np.ndarray  # (k, m)
    bounds: Bounds  # those of the team, but for hours they follow this plan's driving
    costs: np.ndarray  # (k,), like the rest: each territory's part of the objective
    tidiness_costs: np.ndarray
    trips: np.ndarray
    travel: np.ndarray  # the summed time of those trips
    own_centres: np.ndarray  # those of the objective, or -1 where it has none
    cost_details: tuple[Cost, ...]  # as the objective gave them, for judging an edit

    @property
    def objective(self) -> float:
        return float(self.costs.sum())

    @property
    def tidiness(self) -> float:
        return float(self.tidiness_costs.sum())

    @property
    def total(self) -> float:
        """What a search minimises."""
        return self.objective + self.tidiness

    @cached_property
    def pieces(self) -> np.ndarray:
        return count_pieces(self.problem, self.labels)[1]

    @property
    def compactness(self) -> np.ndarray:
        return compactness(self.problem, self.labels)

    @property
    def unit(self) -> str:
        """Of the objective."""
        definition, unit = OBJECTIVES[self.problem.objective.name], self.problem.times.unit
        if not definition.counts_travel:
            return "split pairs"
        return definition.unit.format(unit) if unit else ""

    @property
    def centred(self) -> bool:
        return OBJECTIVES[self.problem.objective.name].centred

    @cached_property
    def centres(self) -> np.ndarray:
        """Areas, or -1 if empty. Where the objective has none: the bases, or else the medians."""
        if self.centred:
            return self.own_centres
        territories = enumerate(members_of(self.labels, self.problem.k))
        return np.array([centre_sum(self.problem, *each).centre for each in territories])

    @property
    def centre_ids(self) -> list[str]:
        return [self.problem.areas.ids[at] if at >= 0 else "" for at in self.centres]

    @property
    def regions(self) -> np.ndarray | None:
        """Each territory's, numbered from 1."""
        regions = self.problem.rules.regions
        return None if regions is None or regions.of_territory is None else regions.of_territory + 1

    @property
    def weeks(self) -> tuple[Week, ...] | None:
        """Each territory's, if the problem has visits."""
        return tuple(cost.week for cost in self.cost_details if cost.week) or None

    @property
    def base_places(self) -> np.ndarray | None:
        """(k, 2): each territory's base, or else its centre. NaN if it has neither."""
        if (coordinates := self.problem.areas.coordinates) is None:
            return None
        places = np.where(self.centres[:, None] >= 0, coordinates[self.centres], np.nan)
        for t in np.flatnonzero(self.problem.team.base_times.rows >= 0).tolist():
            places[t] = self.problem.team.members[t].base
        return places

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.labels, minlength=self.problem.k)

    @property
    def mean_trips(self) -> np.ndarray:
        return self.travel / np.where(self.trips > 0, self.trips, 1)

    @property
    def mean_trip(self) -> float:
        return float(self.travel.sum() / (self.trips.sum() or 1))

    @property
    def deviations(self) -> np.ndarray:
        """(k, m): 0.03 is a load 3% above its target."""
        target = self.bounds.target
        return (self.loads - target) / np.where(target > 0, target, 1)


@dataclass(frozen=True, eq=False)
class Result:
    """A judged plan, and how it came about."""

    evaluation: Evaluation
    method: str = ""
    history: Sequence[tuple[float, float]] = ()  # seconds and objective at each improvement
    seconds: float = 0.0
    interrupted: bool = False
    advice: tuple[str, ...] = ()  # which rules bind, where no feasible plan was found
    notes: tuple[str, ...] = ()  # on what the method did
    lower_bound: float | None = None  # on the objective of any feasible plan
    head_counts: Sequence[HeadCount] = ()  # all that were tried, if the team's size was sought

    @property
    def gap(self) -> float | None:
        """The share by which the plan is above the optimum at most, where that is known."""
        bound, plan = self.lower_bound, self.evaluation
        if bound is None or not plan.feasible or bound == 0 < plan.objective:
            return None
        return plan.objective / bound - 1 if bound else 0.0


def judge(
    problem: Problem, labels: np.ndarray, earlier: Evaluation | None = None, threads: int = 1
) -> Evaluation:
    """`labels` must be positions among the problem's territories.

    `earlier` only saves time: territories that are as they were there are not costed again.
    """
    labels = np.array(labels, dtype=np.int64)
    labels.flags.writeable = False
    definition = OBJECTIVES[problem.objective.name]
    members, same = members_of(labels, problem.k), _unchanged(problem, labels, earlier)

    def cost_of(territory: int) -> Cost:
        return definition.cost(problem, territory, members[territory])

    anew = iter(problem.times.each(cost_of, np.flatnonzero(~same).tolist(), threads))
    costs = [
        earlier.cost_details[t] if earlier and same[t] else next(anew) for t in range(problem.k)
    ]
    values, borders = np.array([each.value for each in costs]), border_costs(problem, labels)
    fixed = with_fixed_loads(problem, labels, values)
    return Evaluation(
        problem=problem,
        labels=labels,
        violations=tuple(violations_of(fixed, labels)),
        loads=totals(labels, fixed.areas.measures, problem.k),
        bounds=fixed.team.bounds,
        costs=values if definition.counts_travel else borders,
        tidiness_costs=borders if definition.counts_travel else np.zeros(problem.k),
        trips=np.array([each.trips for each in costs]),
        travel=np.array([each.travel for each in costs]),
        own_centres=np.array([each.centre for each in costs]),
        cost_details=tuple(costs),
    )


def change_in_total(problem: Problem, old: np.ndarray, new: np.ndarray) -> float:
    """From one plan to another, in less time than judging both."""
    definition = OBJECTIVES[problem.objective.name]
    borders = float(border_costs(problem, new).sum() - border_costs(problem, old).sum())
    return borders + (definition.change(problem, old, new) if definition.counts_travel else 0.0)


def _unchanged(problem: Problem, labels: np.ndarray, earlier: Evaluation | None) -> np.ndarray:
    """For each territory, whether it has the same areas, weights and base as it had."""
    if earlier is None or earlier.problem.times is not problem.times:
        return np.zeros(problem.k, bool)
    then = earlier.problem
    ours, theirs = problem.objective, then.objective
    terms = [(each.name, each.base_weight, each.day) for each in (ours, theirs)]
    if terms[0] != terms[1] or problem.k != then.k:
        return np.zeros(problem.k, bool)
    bases = zip(problem.team.given_bases, then.team.given_bases, strict=True)
    same = np.array([now == was for now, was in bases]) & (problem.team.pinned == then.team.pinned)
    changed = (labels != earlier.labels) | (ours.weights != theirs.weights)
    changed |= problem.areas.activity != then.areas.activity
    same[labels[changed]] = same[earlier.labels[changed]] = False
    return same
