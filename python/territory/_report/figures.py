"""A plan's headline figures, as text."""

from __future__ import annotations

from dataclasses import dataclass

from .._base.wording import amount, trip
from .._model.comparison import Change
from .._model.judge import Evaluation
from .summary import spread


@dataclass(frozen=True)
class Figure:
    label: str
    value: str
    detail: str


def figures(plan: Evaluation, change: Change | None) -> list[Figure]:
    problem, before = plan.problem, change.before if change else None
    names = problem.areas.measure_names
    result = [
        Figure("Territories", f"{problem.k:,}", f"of {problem.n:,} areas"),
        _weeks(plan, before) if plan.weeks else _mean_trip(plan, before),
    ]
    for m, name in enumerate(names):
        was = f"before: {spread(before, m)}" if before else "from the target"
        result.append(Figure(f"Balance of {name}", spread(plan, m), was))
    result.append(_driving(plan, change) if plan.weeks else _objective(plan, change))
    if change:
        moved = f"of the {names[0]}; areas: {len(change.moved_areas):,}"
        result.append(Figure("Moved", f"{change.moved:.1%}", moved))
    return result


def _mean_trip(plan: Evaluation, before: Evaluation | None) -> Figure:
    unit = plan.problem.times.unit
    was = f"before: {trip(before.mean_trip, unit)}" if before else "inside a territory"
    return Figure("Mean trip", trip(plan.mean_trip, unit), was)


def _objective(plan: Evaluation, change: Change | None) -> Figure:
    objective, name = f"{amount(plan.objective)} {plan.unit}", plan.problem.objective.name
    if change:
        return Figure("Travel", f"{-change.saved:+z.1%}", f"objective: {objective}")
    summed = not plan.centred and name != "cut"
    detail = "the sum of those trips" if summed else f"counted as {name}"
    return Figure("Objective", objective, detail)


def _weeks(plan: Evaluation, before: Evaluation | None) -> Figure:
    def span(plan: Evaluation) -> str:
        hours = plan.loads[plan.sizes > 0, 0]
        return f"{hours.min():,.1f} to {hours.max():,.1f} h"

    was = f"before: {span(before)}" if before else "visits and driving"
    return Figure("Weeks", span(plan), was)


def _driving(plan: Evaluation, change: Change | None) -> Figure:
    detail = f"{plan.objective / (plan.loads[:, 0].sum() or 1):.0%} of the team's hours"
    if change:
        detail = f"before: {change.before.objective:,.1f} h ({-change.saved:+z.1%})"
    return Figure("Driving a week", f"{plan.objective:,.1f} h", detail)
