"""The page's headline figures and tables, as text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._base.wording import amount, trip
from .._model.comparison import Change
from .._model.judge import Evaluation
from .._model.labels import members_of
from .summary import spread

_MOST_MOVES = 2000
_STRIP = 512  # rows of a territory's times that are held at once
_MINUTES = {"s": 1 / 60, "min": 1, "h": 60}


@dataclass(frozen=True)
class Figure:
    label: str
    value: str
    detail: str


@dataclass(frozen=True)
class Row:
    place: int  # the territory or area that a click finds on the map
    colour: str
    cells: Sequence[str]


@dataclass(frozen=True)
class Table:
    id: str
    title: str
    columns: Sequence[str]
    text_columns: int  # the rest are numbers
    rows: Sequence[Row]
    note: str


def figures(plan: Evaluation, change: Change | None) -> list[Figure]:
    problem, unit = plan.problem, plan.problem.times.unit
    before = change and change.before
    was = f"before: {trip(before.mean_trip, unit)}" if before else "inside a territory"
    result = [
        Figure("Territories", f"{problem.k:,}", f"of {problem.n:,} areas"),
        Figure("Mean trip", trip(plan.mean_trip, unit), was),
    ]
    for m, name in enumerate(problem.areas.measure_names):
        was = f"before: {spread(before, m)}" if before else "from the target"
        result.append(Figure(f"Balance of {name}", spread(plan, m), was))
    objective = f"{amount(plan.objective)} {plan.unit}"
    if not change:
        return [
            *result,
            Figure(
                "Objective",
                objective,
                f"counted as {problem.objective.name}"
                if plan.centred or problem.objective.name == "cut"
                else "the sum of those trips",
            ),
        ]
    moved = f"of the {problem.areas.measure_names[0]}; areas: {len(change.moved_areas):,}"
    return [
        *result,
        Figure("Travel", f"{-change.saved:+z.1%}", f"objective: {objective}"),
        Figure("Moved", f"{change.moved:.1%}", moved),
    ]


def territory_table(plan: Evaluation, before: Evaluation | None, colours: Sequence[str]) -> Table:
    problem, unit = plan.problem, plan.problem.times.unit
    scale = _MINUTES.get(unit, 1)
    in_unit = " (min)" if unit in _MINUTES else f" ({unit})" if unit else ""
    columns = [("Territory", list(problem.team.names)), ("Areas", [f"{n:,}" for n in plan.sizes])]
    for m, name in enumerate(problem.areas.measure_names):
        columns.append((name, [amount(load) for load in plan.loads[:, m]]))
        if before:
            columns.append(("before", [amount(load) for load in before.loads[:, m]]))
        columns.append(("vs target", [f"{off:+z.1%}" for off in plan.deviations[:, m]]))
    trips = [(f"Mean trip{in_unit}", plan.mean_trips)]
    if before:
        trips.append(("before", before.mean_trips))
    trips.append((f"Longest trip{in_unit}", _longest_trips(plan)))
    columns += [(title, [trip(scale * time, "") for time in times]) for title, times in trips]
    if (plan.pieces != 1).any():
        columns.append(("Pieces", [str(count) for count in plan.pieces]))
    if plan.centred:
        columns.append(("Centre", plan.centre_ids))
    rows = [Row(t, colours[t], [cells[t] for _, cells in columns]) for t in range(problem.k)]
    note = "A trip joins two areas of one territory."
    if plan.centred:
        note = "The mean trip is from the centre, the longest between any two areas."
    return Table("territories", "Territories", [title for title, _ in columns], 1, rows, note)


def shape_table(plan: Evaluation, before: Evaluation | None, colours: Sequence[str]) -> Table:
    problem = plan.problem
    columns = {"Territory": list(problem.team.names)}
    for title, each in (("Compactness", plan), ("before", before)):
        if each:
            columns[title] = [f"{value:.2f}" for value in each.compactness]
    if problem.objective.tidy:
        columns["Tidiness cost"] = [amount(cost) for cost in plan.tidiness_costs]
    rows = [Row(t, colours[t], [cells[t] for cells in columns.values()]) for t in range(problem.k)]
    note = "Compactness is a territory's area over that of a circle with the same perimeter."
    if problem.areas.shapes is None:
        note = "Compactness is the share of a territory's links to neighbours that stay inside it."
    return Table("shapes", "Shapes", list(columns), 1, rows, note)


def move_table(change: Change, colours: Sequence[str]) -> Table:
    plan, problem = change.after, change.after.problem
    areas = change.changed_areas
    shown = change.largest_first(areas)[:_MOST_MOVES]
    rows = [
        Row(
            area,
            colours[plan.labels[area]],
            [name, old or "(new)", new, *map(amount, problem.areas.measures[area])],
        )
        for area, (name, old, new) in zip(shown, change.moves(shown), strict=True)
    ]
    note = "" if rows else "No area changed hands."
    if len(shown) < len(areas):
        note = f"These are the {len(shown):,} largest of {len(areas):,}."
    columns = ["Area", "From", "To", *problem.areas.measure_names]
    return Table("moves", "What moved", columns, 3, rows, note)


def _longest_trips(plan: Evaluation) -> np.ndarray:
    travel, longest = plan.problem.times, np.zeros(plan.problem.k)
    for territory, members in enumerate(members_of(plan.labels, plan.problem.k)):
        for first in range(0, len(members), _STRIP):
            rows, earlier = members[first : first + _STRIP], members[:first]
            times = [travel.among(rows), *([travel.between(rows, earlier)] if first else [])]
            longest[territory] = max(longest[territory], *(block.max() for block in times))
    return longest
