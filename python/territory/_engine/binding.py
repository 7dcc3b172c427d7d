"""A problem as the engine's arrays."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _core
from .._model.objectives import OBJECTIVES
from .._model.organisation.reach import out_of_reach
from .._model.organisation.share_out import ShareOut
from .._model.problem import Problem
from .._model.rules import Rules
from .._travel.layout import places

_MOST_FORBIDDEN = 50_000_000  # pairs of an area and a territory


def engine_problem(problem: Problem, start: np.ndarray | None = None) -> _core.Problem:
    """Territories keep the parts that they have in `start`, if the workloads allow it."""
    rules, bounds, measures = problem.rules, problem.team.bounds, problem.areas.measures
    points, areas = problem.layout, problem.areas
    if points is None and not OBJECTIVES[problem.objective.name].counts_travel:
        # Only the first plans need distances then, and points are far cheaper to coarsen.
        points = places(problem.times, areas.coordinates, areas.geographic)
    return _core.Problem(
        objective=OBJECTIVES[problem.objective.name].model,
        contiguous=rules.contiguous,
        times=problem.matrix if points is None else None,
        points=points,
        pairs=problem.neighbours,
        pair_lengths=problem.objective.split_costs,
        border_cost=float(problem.objective.split_costs is not None),
        mass=problem.objective.weights,
        measures=measures.shape[1],
        activity=measures,
        lower=bounds.lower,
        upper=bounds.upper,
        travel_load=np.ones(problem.k) if problem.objective.adds_to_load else None,
        locked=rules.locked,
        together=None if rules.groups is None else rules.groups.first,
        part=None if rules.parts is None else rules.parts.of_area,
        territory_part=None if rules.parts is None else ShareOut(problem).choose(start),
        forbidden=_forbidden(problem),
        **_budget(rules),
        **_bases(problem),
    )


def _budget(rules: Rules) -> dict[str, Any]:
    """A group is where most of it is today. The rest of it has moved before the search begins."""
    current, cost, budget = rules.current, rules.move_cost, rules.move_budget
    if current is not None and rules.groups is not None:
        gathered = np.where(rules.groups.of_area >= 0, rules.least_change(), current)
        budget = max(budget - rules.spent(gathered), 0.0)
        current, cost = gathered, np.where(gathered == current, cost, 0.0)
    return {"current": current, "move_cost": cost, "move_budget": budget}


def _forbidden(problem: Problem) -> np.ndarray | None:
    """Past a size, the first plan ignores the longest trip, and its groups see to that."""
    most, large = problem.rules.max_trip, problem.n * problem.k > _MOST_FORBIDDEN
    if most is None or not problem.team.has_base.any() or (problem.blockwise and large):
        return None
    return out_of_reach(problem, most)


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
