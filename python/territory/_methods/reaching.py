"""Centres that have every area within the longest trip, as near to a plan's own as can be."""

from __future__ import annotations

import numpy as np

from .._model.judge import Evaluation
from .._model.organisation.reach import is_too_far, out_of_reach

_MOST_SWAPS = 100
_MOST_CANDIDATES = 200  # for one swap


def reaching_centres(plan: Evaluation) -> np.ndarray | None:
    """Swaps centres for other members of their territories, until no area is out of reach.

    An area gains weight while it stays out of reach, which leads the swaps out of a dead end.
    """
    problem, labels, most = plan.problem, plan.labels, plan.problem.rules.max_trip
    assert most is not None
    centres, has_base = plan.centres.copy(), problem.team.has_base
    free = ~has_base & (centres >= 0)
    reach = np.zeros((problem.k, problem.n), bool)
    reach[free] = ~is_too_far(problem.matrix[centres[free]], most)
    if has_base.any():
        reach[has_base] = ~out_of_reach(problem, most).T[has_base]
    weights = np.ones(problem.n, np.float32)
    for _ in range(_MOST_SWAPS):
        count = reach.sum(axis=0)
        if count.all():
            return centres
        weights[count == 0] += 1
        area = np.where(count == 0, weights, 0).argmax()
        candidates = np.flatnonzero(~is_too_far(problem.matrix[area], most) & free[labels])
        if not len(candidates):
            return None
        candidates = candidates[:: len(candidates) // _MOST_CANDIDATES + 1]
        owners, rows = labels[candidates], ~is_too_far(problem.matrix[candidates], most)
        missed = (~rows & (count == reach[owners])) @ weights
        best = np.lexsort((problem.matrix[candidates, plan.centres[owners]], missed))[0]
        centres[owners[best]], reach[owners[best]] = candidates[best], rows[best]
    return None
