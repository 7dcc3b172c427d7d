"""The page's tables, as text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._base.wording import amount, trip
from .._model.comparison import Change
from .._model.costs.cost import blocks_of
from .._model.judge import Evaluation, Result
from .._model.labels import members_of
from .._travel.units import convert, is_time
from .weeks import head_count_rows, weeks_columns

_MOST_MOVES = 2000

Columns = list[tuple[str, list[str]]]  # titles may repeat


@dataclass(frozen=True)
class Row:
    place: int | None  # the territory or area that a click finds on the map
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


def territory_table(plan: Evaluation, before: Evaluation | None, colours: Sequence[str]) -> Table:
    problem = plan.problem
    columns = [("Territory", list(problem.team.names)), ("Areas", [f"{n:,}" for n in plan.sizes])]
    for m, name in enumerate(problem.areas.measure_names):
        written = "{:,.1f}".format if plan.weeks and m == 0 else amount
        columns.append((name, [written(load) for load in plan.loads[:, m]]))
        if before:
            columns.append(("before", [written(load) for load in before.loads[:, m]]))
        columns.append(("vs target", [f"{off:+z.1%}" for off in plan.deviations[:, m]]))
    more, note = _week_columns(plan, before) if plan.weeks else _trip_columns(plan, before)
    columns += more
    if (plan.pieces != 1).any():
        columns.append(("Pieces", [str(count) for count in plan.pieces]))
    rows = [Row(t, colours[t], [cells[t] for _, cells in columns]) for t in range(problem.k)]
    return Table("territories", "Territories", [title for title, _ in columns], 1, rows, note)


def head_count_table(result: Result) -> Table:
    verdict, header, cells = head_count_rows(result)
    rows = [Row(None, "", row) for row in cells]
    columns = [title.capitalize() for title in header]
    return Table("head-counts", "Head count", columns, 1, rows, f"Hours a week. {verdict}")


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


def _week_columns(plan: Evaluation, before: Evaluation | None) -> tuple[Columns, str]:
    now = weeks_columns(plan)
    columns = [("Visiting", now["visiting"]), ("Driving", now["driving"])]
    if before:
        columns.append(("before", weeks_columns(before)["driving"]))
    return [*columns, ("Base", now["base"])], "Hours a week, as the mean of routed sample weeks."


def _trip_columns(plan: Evaluation, before: Evaluation | None) -> tuple[Columns, str]:
    scale, unit = 1.0, plan.problem.times.unit
    if is_time(unit):
        scale, unit = convert(1, unit, "min"), "min"
    in_unit = f" ({unit})" if unit else ""
    trips = [(f"Mean trip{in_unit}", plan.mean_trips)]
    if before:
        trips.append(("before", before.mean_trips))
    trips.append((f"Longest trip{in_unit}", _longest_trips(plan)))
    columns = [(title, [trip(scale * time, "") for time in times]) for title, times in trips]
    if not plan.centred:
        return columns, "A trip joins two areas of one territory."
    note = "The mean trip is from the centre, the longest between any two areas."
    return [*columns, ("Centre", plan.centre_ids)], note


def _longest_trips(plan: Evaluation) -> np.ndarray:
    longest = np.zeros(plan.problem.k)
    for territory, members in enumerate(members_of(plan.labels, plan.problem.k)):
        for _, _, block in blocks_of(plan.problem.times, members):
            longest[territory] = max(longest[territory], block.max())
    return longest
