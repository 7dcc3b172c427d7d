"""The table of objectives."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .costs.centres import centre_sum, inertia
from .costs.cost import Cost
from .costs.driving import driving
from .costs.pairs import pair_sum, pair_sum_change
from .labels import members_of
from .problem import Problem


def _recounted_change(problem: Problem, old: np.ndarray, new: np.ndarray) -> float:
    cost, moved = OBJECTIVES[problem.objective.name].cost, old != new
    before, after = members_of(old, problem.k), members_of(new, problem.k)
    changed = np.union1d(old[moved], new[moved])
    return sum(
        cost(problem, t, after[t]).value - cost(problem, t, before[t]).value for t in changed
    )


@dataclass(frozen=True)
class Definition:
    cost: Callable[[Problem, int, np.ndarray], Cost]
    model: str  # the engine's: a name in cpp/objectives/table.cpp
    by_activity: bool = False  # whether an area weighs its first measure, and not 1
    centred: bool = False  # whether its trips start at a centre, which a base then is
    unit: str = "{}"  # from that of the times
    change: Callable[[Problem, np.ndarray, np.ndarray], float] = _recounted_change
    counts_travel: bool = True  # else the split neighbour pairs count, and travel is only shown


OBJECTIVES = {
    "pairs": Definition(pair_sum, "pairs", change=pair_sum_change),
    "weighted": Definition(pair_sum, "pairs", by_activity=True, change=pair_sum_change),
    "median": Definition(centre_sum, "median", centred=True),
    "weighted-median": Definition(centre_sum, "median", by_activity=True, centred=True),
    "inertia": Definition(inertia, "inertia", by_activity=True, centred=True, unit="{}²"),
    "cut": Definition(pair_sum, "cut", counts_travel=False),
    # The engine never sees this one, only estimates of it.
    "driving": Definition(driving, "", centred=True, unit="h"),
}
