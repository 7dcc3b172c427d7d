"""Loads that depend on the plan, as a territory's driving is part of its working hours."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..labels import members_of, totals
from ..objectives import OBJECTIVES
from ..problem import Problem


def with_fixed_loads(
    problem: Problem,
    labels: np.ndarray,
    costs: np.ndarray | None = None,
    weights: np.ndarray | None = None,
) -> Problem:
    """The problem in which each area's load includes a part of its territory's cost in this plan.

    `costs` spares working them out. It is spread by `weights`, or else evenly.
    """
    if not problem.objective.adds_to_load:
        return problem
    if costs is None:
        cost, members = OBJECTIVES[problem.objective.name].cost, members_of(labels, problem.k)
        costs = np.array([cost(problem, *territory).value for territory in enumerate(members)])
    weights = np.ones(problem.n) if weights is None else weights + 1e-9 * (weights.mean() or 1)
    measures = problem.areas.measures.copy()
    measures[:, 0] += weights * costs[labels] / totals(labels, weights, problem.k)[labels]
    hours = totals(labels, measures[:, 0], problem.k)
    bounds = problem.team.bounds.for_hours(hours, pools_of(problem))
    return problem.replace(
        areas=replace(problem.areas, measures=measures),
        team=replace(problem.team, bounds=bounds),
        objective=replace(problem.objective, adds_to_load=False),
    )


def pools_of(problem: Problem) -> np.ndarray:
    """A number for each territory, which those that are balanced with each other have in common."""
    apart = problem.rules.parts is not None and problem.rules.parts.balanced_apart
    within = [member.within if apart and member.within else "" for member in problem.team.members]
    return np.unique(within, return_inverse=True)[1]
