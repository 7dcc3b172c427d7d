"""A problem as the engine's arrays."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _core
from .._model.objectives import OBJECTIVES
from .._model.problem import Problem


def engine_problem(problem: Problem) -> _core.Problem:
    rules, bounds, measures = problem.rules, problem.team.bounds, problem.areas.measures
    return _core.Problem(
        objective=OBJECTIVES[problem.objective.name].model,
        contiguous=rules.contiguous,
        times=None if problem.blockwise else problem.matrix,
        points=problem.layout,
        pairs=problem.neighbours,
        pair_lengths=problem.objective.split_costs,
        border_cost=float(problem.objective.split_costs is not None),
        mass=problem.objective.weights,
        measures=measures.shape[1],
        activity=measures,
        lower=bounds.lower,
        upper=bounds.upper,
        locked=rules.locked,
        current=rules.current,
        move_cost=rules.move_cost,
        move_budget=rules.move_budget,
        **_bases(problem),
    )


def _bases(problem: Problem) -> dict[str, Any]:
    """To a pair sum, a pinned base is only an area with more weight."""
    team, centred = problem.team, OBJECTIVES[problem.objective.name].centred
    owners = np.flatnonzero(team.has_base & (centred | ~team.pinned))
    if not len(owners) or not OBJECTIVES[problem.objective.name].counts_travel:
        return {}
    rows = np.full(problem.k, -1)
    fields = {"base_row": rows}
    if not centred:
        fields["base_weight"] = np.full(problem.k, problem.objective.base_weight)
    if problem.layout is None:
        bases = problem.base_table(owners, np.arange(problem.n))
        rows[owners], fields["base_times"] = bases.rows, bases.table
    else:
        nearest = [_nearest_to_base(problem, territory) for territory in owners.tolist()]
        rows[owners], fields["base_points"] = np.arange(len(owners)), problem.layout[nearest]
    return fields


def _nearest_to_base(problem: Problem, territory: int) -> int:
    area = problem.team.bases[territory]
    return int(area if area >= 0 else problem.from_base(territory, np.arange(problem.n)).argmin())
