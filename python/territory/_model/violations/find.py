"""Whether a plan is feasible: a function for each rule."""

from __future__ import annotations

import numpy as np

from ..hours.loads import with_fixed_loads
from ..problem import Problem
from .basic import broken_bounds, broken_budget, broken_locks, broken_territories
from .organisation import broken_regions, crossed_parts, long_trips, split_groups
from .shortfall import Shortfall, Violation


def shortfall_of(problem: Problem, labels: np.ndarray) -> Shortfall:
    return Shortfall.of(violations_of(problem, labels))


def violations_of(problem: Problem, labels: np.ndarray) -> list[Violation]:
    problem = with_fixed_loads(problem, labels)
    return [violation for rule in _RULES for violation in rule(problem, labels)]


_RULES = (
    broken_territories,
    broken_bounds,
    broken_locks,
    broken_budget,
    split_groups,
    crossed_parts,
    long_trips,
    broken_regions,
)
