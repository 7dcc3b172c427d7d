"""How much activity any feasible plan has to move."""

from __future__ import annotations

import numpy as np

from ..._base.errors import InputError, listing
from ..._base.wording import amount, rounded_up
from ..labels import totals
from ..problem import Problem


def check_budget(problem: Problem) -> None:
    if problem.rules.max_moved is None:
        return
    share, reasons = least_moved(problem)
    if share > problem.rules.max_moved + 1e-11:
        raise InputError(
            f"max_moved is {problem.rules.max_moved:g}, but more must move: {'; '.join(reasons)}. "
            f"Raise max_moved to at least {rounded_up(share)}, or loosen the bounds."
        )


def least_moved(problem: Problem) -> tuple[float, list[str]]:
    """A share that no feasible plan stays below, and why."""
    rules, measures, bounds = problem.rules, problem.areas.measures, problem.team.bounds
    current, locked, cost = rules.current, rules.locked, rules.move_cost
    assert current is not None
    reasons = []
    if rules.orphans.any():
        reasons.append(f"the areas of {listing(map(repr, rules.leavers))} need a new territory")
    if (pulled := (current >= 0) & (locked >= 0) & (locked != current)).any():
        areas = listing(repr(problem.areas.ids[at]) for at in np.flatnonzero(pulled))
        reasons.append(f"locks or bases take {areas} elsewhere")
    forced = cost[rules.orphans | pulled].sum()

    start = np.where(locked >= 0, locked, current)
    loads = totals(start, measures, problem.k)
    movable = np.flatnonzero((locked < 0) & (current >= 0))
    surplus, shed = loads - bounds.upper, np.zeros(problem.k)
    for t, measure in np.argwhere(surplus > 1e-12 * loads):
        own = movable[current[movable] == t]
        shed[t] = max(shed[t], _cheapest(problem, own, measure, surplus[t, measure]))
    # Areas without a territory fill the light ones at no further cost.
    lack = np.maximum(bounds.lower - loads, 0)
    wanted = lack.sum(axis=0) - measures[start < 0].sum(axis=0)
    gain = max(_cheapest(problem, movable, m, need) for m, need in enumerate(wanted))

    gaps, verb = (surplus, "shed") if shed.sum() >= gain else (lack, "gain")
    if max(shed.sum(), gain) > 0:
        names, titles = problem.team.names, problem.areas.measure_names
        changes = (
            f"{names[t]!r} must {verb} {amount(gaps[t, m])} {titles[m]}"
            for t, m in np.argwhere(gaps > 0)
        )
        reasons.append(listing(changes))
    gathered = rules.spent(rules.least_change()) - cost[pulled].sum()
    if rules.groups and gathered > max(shed.sum(), gain):
        strays = (current >= 0) & ~pulled & (rules.least_change() != current)
        split = np.unique(rules.groups.of_area[strays])
        reasons.append(f"today's plan splits {listing(repr(rules.groups.names[g]) for g in split)}")
    return float((forced + max(shed.sum(), gain, gathered)) / cost.sum()), reasons


def _cheapest(problem: Problem, areas: np.ndarray, measure: int, need: float) -> float:
    """The least move cost that carries `need` of a measure, if areas could be split."""
    areas = areas[problem.areas.measures[areas, measure] > 0]
    values, cost = problem.areas.measures[areas, measure], problem.rules.move_cost[areas]
    order = np.argsort(cost / values)
    need -= 1e-12 * problem.areas.measures[:, measure].sum()
    return float(np.interp(need, np.r_[0, values[order].cumsum()], np.r_[0, cost[order].cumsum()]))
