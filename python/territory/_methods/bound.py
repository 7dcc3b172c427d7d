"""A proved lower bound: the prices of a Lagrangian relaxation, raised by subgradient steps."""

from __future__ import annotations

import math

import numpy as np

from .._base.clock import Clock
from .._base.errors import InputError, listing
from .._base.memory import ensure_fits
from .._engine.relaxation import POWERS, Relaxation
from .._model.objectives import OBJECTIVES
from .._model.problem import Problem

_MOST_AREAS = 12_000  # each step reads the whole matrix
_FIRST_STEP, _LAST_STEP = 0.1, 1e-4  # in each area's typical cost
_MOMENTUM = 0.8
_PATIENCE = 20  # gains in a row before the step grows, and misses before it shrinks
_GROWTH, _SHRINKING = 1.5, 0.75
_GAIN = 1e-6  # of all typical costs: the least that counts as one
_NEAREST, _STRIP = 16, 256  # times that a typical cost rests on, and rows read at once


def check_bound(objective: str, n: int) -> None:
    if objective in OBJECTIVES and OBJECTIVES[objective].model not in POWERS:
        known = listing(name for name, each in OBJECTIVES.items() if each.model in POWERS)
        raise InputError(
            f"There is no lower bound for the {objective} objective, only for {known}. "
            "Choose one of those, or do without the bound."
        )
    if n > _MOST_AREAS:
        raise InputError(
            f"A lower bound is limited to {_MOST_AREAS:,} areas, and these are {n:,}. "
            "Do without it, or plan one region at a time."
        )


def prove_bound(problem: Problem, clock: Clock) -> float:
    """Infinite where the relaxation shows that no plan is feasible."""
    check_bound(problem.objective.name, problem.n)
    ensure_fits((12 if problem.blockwise else 4) * problem.n**2, "The lower bound")
    if problem.blockwise:
        problem = problem.with_matrix()
    relaxation = Relaxation(problem)
    scale = _typical_costs(problem, relaxation.power)
    prices, direction = scale.copy(), np.zeros(problem.n)
    best, step, streak = -math.inf, _FIRST_STEP, 0
    while step > _LAST_STEP and not clock.expired:
        value, taken = relaxation.solve(prices)
        if value > relaxation.dearest_plan:
            return math.inf
        gained = value - best > _GAIN * scale.sum()
        streak = max(streak, 0) + 1 if gained else min(streak, 0) - 1
        if abs(streak) == _PATIENCE:
            step, streak = step * (_GROWTH if gained else _SHRINKING), 0
        best = max(best, value)
        # An area that no knapsack takes pays more, and one that several take pays less.
        direction = _MOMENTUM * direction + (1 - _MOMENTUM) * (1 - taken)
        prices += step * scale * direction
    return max(best, 0.0)


def _typical_costs(problem: Problem, power: int) -> np.ndarray:
    """Of each area's trips to as many of its nearest as a territory holds."""
    size = max(problem.n // problem.k, 2)
    stride = max(size // _NEAREST, 1)
    strips = np.array_split(problem.matrix[:, ::stride], problem.n // _STRIP + 1)
    nearest = np.vstack([np.sort(strip, axis=1)[:, : size // stride].copy() for strip in strips])
    trips = (nearest.astype(float) ** power).mean(axis=1)
    # Areas that share one place need a scale too.
    return problem.objective.weights * (trips + 0.02 * (trips.mean() or 1))
