"""The page's headline figures and tables, as text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._base.wording import amount, trip

if TYPE_CHECKING:
    from .._model.comparison import Comparison
    from .._model.plan import Plan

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


def figures(plan: Plan, comparison: Comparison | None) -> list[Figure]:
    instance, unit = plan.instance, plan.instance._travel.unit
    before = comparison and comparison.before
    was = f"before: {trip(before._mean_trip, unit)}" if before else "inside a territory"
    result = [
        Figure("Territories", f"{instance.k:,}", f"of {instance.n:,} areas"),
        Figure("Mean trip", trip(plan._mean_trip, unit), was),
    ]
    for m, name in enumerate(instance._measure_names):
        was = f"before: {_spread(before, m)}" if before else "from the target"
        result.append(Figure(f"Balance of {name}", _spread(plan, m), was))
    objective = f"{amount(plan.objective)} {unit}"
    if not comparison:
        return [*result, Figure("Objective", objective, "the sum of those trips")]
    moved = f"of the {instance._measure_names[0]}; areas: {len(comparison.moved_areas):,}"
    return [
        *result,
        Figure("Travel", f"{-comparison.saved:+z.1%}", f"objective: {objective}"),
        Figure("Moved", f"{comparison.moved:.1%}", moved),
    ]


def territory_table(plan: Plan, before: Plan | None, colours: Sequence[str]) -> Table:
    instance, unit = plan.instance, plan.instance._travel.unit
    scale = _MINUTES.get(unit, 1)
    in_unit = " (min)" if unit in _MINUTES else f" ({unit})" if unit else ""
    columns = [("Territory", list(instance.names)), ("Areas", [f"{n:,}" for n in plan._sizes])]
    for m, name in enumerate(instance._measure_names):
        columns.append((name, [amount(load) for load in plan._loads[:, m]]))
        if before:
            columns.append(("before", [amount(load) for load in before._loads[:, m]]))
        columns.append(("vs target", [f"{off:+z.1%}" for off in plan._deviations[:, m]]))
    trips = [(f"Mean trip{in_unit}", plan._mean_trips)]
    if before:
        trips.append(("before", before._mean_trips))
    trips.append((f"Longest trip{in_unit}", _longest_trips(plan)))
    columns += [(title, [trip(scale * time, "") for time in times]) for title, times in trips]
    if (plan._pieces != 1).any():
        columns.append(("Pieces", [str(count) for count in plan._pieces]))
    rows = [Row(t, colours[t], [cells[t] for _, cells in columns]) for t in range(instance.k)]
    note = "A trip joins two areas of one territory."
    return Table("territories", "Territories", [title for title, _ in columns], 1, rows, note)


def move_table(comparison: Comparison, colours: Sequence[str]) -> Table:
    plan, instance = comparison.after, comparison.after.instance
    areas = np.union1d(comparison.moved_areas, comparison.new_areas)
    shown = areas[np.argsort(-instance._stake[areas], kind="stable")][:_MOST_MOVES]
    rows = [
        Row(
            area,
            colours[plan.labels[area]],
            [name, old or "(new)", new, *map(amount, instance._measures[area])],
        )
        for area, (name, old, new) in zip(shown, comparison._routes(shown), strict=True)
    ]
    note = "" if rows else "No area changed hands."
    if len(shown) < len(areas):
        note = f"These are the {len(shown):,} largest of {len(areas):,}."
    columns = ["Area", "From", "To", *instance._measure_names]
    return Table("moves", "What moved", columns, 3, rows, note)


def _spread(plan: Plan, m: int) -> str:
    deviations = plan._deviations[plan._sizes > 0, m]
    return f"{deviations.min():+z.1%} to {deviations.max():+z.1%}"


def _longest_trips(plan: Plan) -> np.ndarray:
    travel, longest = plan.instance._travel, np.zeros(plan.instance.k)
    for territory in range(plan.instance.k):
        members = np.flatnonzero(plan.labels == territory)
        for first in range(0, len(members), _STRIP):
            rows, earlier = members[first : first + _STRIP], members[:first]
            times = [travel.among(rows), *([travel.between(rows, earlier)] if first else [])]
            longest[territory] = max(longest[territory], *(block.max() for block in times))
    return longest
